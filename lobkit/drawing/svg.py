"""The back end for live pictures: shapes to SVG, one element a line."""

import json
from collections.abc import Iterable
from functools import lru_cache
from html import escape

from .shapes import Area, Drawing, Grip, Line, Mark, Point, Shape, Text
from .style import FONTS, PAPER


def render(picture: Drawing) -> str:
    """Return a picture as SVG, with one element on each line, as patch.js expects."""
    w, h = picture.width, picture.height
    clickable = any(isinstance(shape, Area | Mark) and shape.key for shape in picture.shapes)
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {w:g} {h:g}" width="{w:g}" height="{h:g}" '
        f'role="{"group" if clickable else "img"}" aria-label="{escape(picture.title)}" '
        f'font-family="{", ".join(FONTS)}, sans-serif" stroke-linejoin="round">'
    )
    paper = f'<rect width="{w:g}" height="{h:g}" fill="{PAPER}"/>'
    grips = sorted(picture.grips, key=lambda grip: grip.on_top)
    return "\n".join([head, paper, *map(element, picture.shapes), *map(_grip, grips), "</svg>"])


def element(shape: Shape) -> str:
    """Return the SVG element of one shape."""
    names = _names(shape.role, shape.topic)
    if isinstance(shape, Text):
        return _text(shape, names)
    if isinstance(shape, Line):
        return _line(shape, names)
    return _filled(shape, names)


@lru_cache(maxsize=4096)
def _names(role: str, topic: str) -> str:
    """Return the attributes that carry a shape's role and topic."""
    return "".join(f' data-{name}="{escape(text)}"' for name, text in (("role", role), ("topic", topic)) if text)


def _points(points: Iterable[Point]) -> str:
    """Write points as the coordinates of a path."""
    return " ".join(["%.1f,%.1f" % point for point in points])  # noqa: UP031 (quicker, and this is the hot spot)


def _tip(text: str) -> str:
    """Return the element that shows this text when the pointer rests on a shape."""
    return f"<title>{escape(text)}</title>" if text else ""


def _line(line: Line, names: str) -> str:
    """Return the element of a line. `names` holds the attributes of its role and topic."""
    dash = ' stroke-dasharray="{} {}"'.format(*line.dashes) if line.dashes else ""
    return (
        f'<path d="M{_points(line.points)}" fill="none" stroke="{line.colour}" '
        f'stroke-width="{line.width:g}"{dash}{names}/>'
    )


def _filled(shape: Area | Mark, names: str) -> str:
    """Return the element of an area or a mark. One with a key becomes a button."""
    if isinstance(shape, Area):
        rings = "".join([f"M{_points(ring)}Z" for ring in shape.rings])
        tag, looks = "path", f'd="{rings}" fill-opacity="{shape.opacity:g}"'
    elif shape.shape == "circle":
        tag, looks = "circle", f'cx="{shape.x:.1f}" cy="{shape.y:.1f}" r="{shape.radius:.1f}"'
    else:
        tag, looks = "path", f'd="M{_points(shape.corners())}Z"'
    if shape.edge:
        looks += f' stroke="{shape.edge}" stroke-width="{1.5 if isinstance(shape, Mark) else 1}"'
    if shape.key:
        names += f' data-key="{escape(shape.key)}" tabindex="-1" role="button"'
    return f'<{tag} {looks} fill="{shape.fill}"{names}>{_tip(shape.tip)}</{tag}>'


def _text(text: Text, names: str) -> str:
    """Return the element of a text, which is escaped so that it stays text."""
    looks = ' font-weight="bold"' if text.bold else ""
    if text.upright:
        looks += f' transform="rotate(-90 {text.x:.1f} {text.y:.1f})"'
    return (
        f'<text x="{text.x:.1f}" y="{text.y + 0.35 * text.size:.1f}" font-size="{text.size:.3g}" '
        f'text-anchor="{text.anchor}" fill="{text.colour}"{looks}{names}>{escape(text.text, False)}</text>'
    )


def _grip(grip: Grip) -> str:
    """Return an invisible element that carries all that drag.js needs to know about a grip."""
    facts = {
        "at": grip.at,
        "track": [[round(x, 1), round(y, 1), float(value)] for (x, y), value in grip.track],
        "held": "".join(map(element, grip.held)),
        "pivot": grip.pivot,
        "numbered": grip.numbered,
    }
    names = _names("", grip.topic)
    return (
        f'<path d="M{_points(grip.area)}Z" fill="none" data-grip="{escape(grip.control)}" data-axis="{grip.axis}" '
        f'data-facts="{escape(json.dumps(facts))}"{names}>{_tip(grip.tip)}</path>'
    )
