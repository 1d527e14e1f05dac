"""The back end for stills and export: geometry on a matplotlib Axes. Figures never touch pyplot."""

import base64
import io
from functools import cache
from typing import Any

from ..model.errors import InputError, quote
from .shapes import Area, Line, Mark, Sheet, Text
from .style import FONTS, PAPER

DPI = 100  # of a picture's pixels; a PNG is drawn finer
CJK = (
    "Noto Sans CJK SC",
    "Noto Sans CJK JP",
    "Microsoft YaHei",
    "PingFang SC",
    "Hiragino Sans GB",
    "SimHei",
    "Source Han Sans SC",
    "WenQuanYi Zen Hei",
    "WenQuanYi Micro Hei",
    "Arial Unicode MS",
    "Droid Sans Fallback",
)


@cache
def fonts() -> list[str]:
    """Only installed ones, because matplotlib complains of the rest."""
    from matplotlib.font_manager import fontManager

    installed = {font.name for font in fontManager.ttflist}
    return [*[f for f in FONTS if f in installed][:1], "DejaVu Sans", *[f for f in CJK if f in installed][:1]]


def draw(picture: Sheet, ax: Any) -> None:
    ax.set(xlim=(0, picture.width), ylim=(picture.height, 0), aspect="equal")
    ax.set_axis_off()
    ax.apply_aspect()
    pixel = ax.bbox.width / picture.width * 72 / ax.figure.dpi  # one of the picture's, in points
    for layer, shape in enumerate(picture.shapes):
        if isinstance(shape, Line):
            artist = _line(ax, shape, pixel)
        elif isinstance(shape, Text):
            artist = _text(ax, shape, pixel)
        else:
            artist = _filled(ax, shape, pixel)
        artist.set_zorder(layer)


def _line(ax: Any, line: Line, pixel: float) -> Any:
    from matplotlib.lines import Line2D

    xs, ys = [x for x, _ in line.points], [y for _, y in line.points]
    artist = Line2D(xs, ys, linewidth=line.width * pixel, color=line.colour, solid_capstyle="butt")
    if line.dashes:
        artist.set_dashes([length / line.width for length in line.dashes])
    return ax.add_artist(artist)


def _filled(ax: Any, shape: Area | Mark, pixel: float) -> Any:
    from matplotlib.collections import PolyCollection
    from matplotlib.colors import to_rgba

    if isinstance(shape, Area):
        rings, fill, width = shape.rings, to_rgba(shape.fill, shape.opacity), pixel
    else:
        rings, fill, width = [shape.corners()], to_rgba(shape.fill), 1.5 * pixel
    polygons = PolyCollection(rings, facecolors=[fill], edgecolors=shape.edge or "none", linewidths=width)
    return ax.add_collection(polygons, autolim=False)


def _text(ax: Any, text: Text, pixel: float) -> Any:
    drop = 0.35 * text.size  # from the line's middle to its base
    x, y = (text.x + drop, text.y) if text.upright else (text.x, text.y + drop)
    narrow = 0.87 if fonts()[0] == "DejaVu Sans" else 1  # labels were measured in Arial
    return ax.text(
        x,
        y,
        text.text,
        fontsize=text.size * pixel * narrow,
        fontfamily=fonts(),
        fontweight="bold" if text.bold else "normal",
        color=text.colour,
        ha={"start": "left", "middle": "center", "end": "right"}[text.anchor],
        rotation=90 if text.upright else 0,
        rotation_mode="anchor",
        parse_math=False,
        usetex=False,
    )


class Still:
    """A matplotlib figure with its alternative text."""

    def __init__(self, figure: Any, alt: str):
        self.figure, self.alt = figure, alt

    @classmethod
    def of(cls, picture: Sheet) -> "Still":
        from matplotlib.figure import Figure

        figure = Figure(figsize=(picture.width / DPI, picture.height / DPI), dpi=DPI)
        figure.set_layout_engine("none")
        draw(picture, figure.add_axes((0, 0, 1, 1)))
        return cls(figure, picture.alt)

    def to_bytes(self, form: str) -> bytes:
        import matplotlib

        if form not in ("png", "svg", "pdf"):
            raise InputError(
                f"A chart is saved as .png, .svg or .pdf, and a schedule as .csv or .xlsx, not {quote('.' + form)}."
            )
        out = io.BytesIO()
        with matplotlib.rc_context({"savefig.bbox": None, "svg.fonttype": "none"}):
            self.figure.savefig(
                out, format=form, dpi=1.5 * DPI, facecolor=PAPER, metadata={"Software": None} if form == "png" else None
            )
        return out.getvalue()

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data = {"image/png": base64.b64encode(self.to_bytes("png")).decode("ascii"), "text/plain": self.alt}
        return data, {"image/png": {"width": round(self.figure.get_figwidth() * DPI), "alt": self.alt}}

    def __repr__(self) -> str:
        return self.alt
