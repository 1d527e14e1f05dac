"""The back end for live pictures: geometry to SVG, one element a line."""

from collections.abc import Iterable
from html import escape

from .shapes import Area, Line, Mark, Point, Shape, Sheet
from .style import FONTS, PAPER


def render(picture: Sheet) -> str:
    w, h = picture.width, picture.height
    clickable = any(isinstance(shape, Area | Mark) and shape.key for shape in picture.shapes)
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {w:g} {h:g}" width="{w:g}" height="{h:g}" '
        f'role="{"group" if clickable else "img"}" aria-label="{escape(picture.title)}" '
        f'font-family="{", ".join(FONTS)}, sans-serif" stroke-linejoin="round">'
    )
    return "\n".join(
        [head, f'<rect width="{w:g}" height="{h:g}" fill="{PAPER}"/>', *map(element, picture.shapes), "</svg>"]
    )


def _points(points: Iterable[Point]) -> str:
    return " ".join([f"{x:.1f},{y:.1f}" for x, y in points])


def element(shape: Shape) -> str:
    role = f' data-role="{shape.role}"' if shape.role else ""
    if isinstance(shape, Line):
        dash = ' stroke-dasharray="6 4"' if shape.dashed else ""
        return (
            f'<path d="M{_points(shape.points)}" fill="none" stroke="{shape.colour}" '
            f'stroke-width="{shape.width:g}"{dash}{role}/>'
        )
    if isinstance(shape, Area | Mark):
        if isinstance(shape, Area):
            tag, place = (
                "path",
                f'd="{"".join([f"M{_points(ring)}Z" for ring in shape.rings])}" fill-opacity="{shape.opacity:g}"',
            )
        elif shape.shape == "circle":
            tag, place = "circle", f'cx="{shape.x:.1f}" cy="{shape.y:.1f}" r="{shape.radius:.1f}"'
        else:
            tag, place = "path", f'd="M{_points(shape.corners())}Z"'
        edge = f' stroke="{shape.edge}"' + ' stroke-width="1.5"' * isinstance(shape, Mark) if shape.edge else ""
        key = f' data-key="{escape(shape.key)}" tabindex="-1" role="button"' if shape.key else ""
        tip = f"<title>{escape(shape.tip)}</title>" if shape.tip else ""
        return f'<{tag} {place} fill="{shape.fill}"{edge}{key}{role}>{tip}</{tag}>'
    turn = f' transform="rotate(-90 {shape.x:.1f} {shape.y:.1f})"' if shape.upright else ""
    weight = ' font-weight="bold"' if shape.bold else ""
    return (
        f'<text x="{shape.x:.1f}" y="{shape.y + 0.35 * shape.size:.1f}" font-size="{shape.size:.3g}" '
        f'text-anchor="{shape.anchor}" fill="{shape.colour}"{weight}{turn}{role}>{escape(shape.text, False)}</text>'
    )
