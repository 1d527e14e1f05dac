"""The back end for stills and export: geometry on a matplotlib Axes. Figures never touch pyplot."""

import base64
import io
from dataclasses import dataclass
from functools import cache
from typing import Any

from ..model.errors import InputError, quote
from .shapes import Area, Drawing, Line, Mark, Text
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
    """Return the font families to try, in order. Only installed ones are listed, since matplotlib warns of the rest."""
    from matplotlib.font_manager import fontManager

    installed = {font.name for font in fontManager.ttflist}
    return [*[f for f in FONTS if f in installed][:1], "DejaVu Sans", *[f for f in CJK if f in installed][:1]]


def draw(picture: Drawing, ax: Any) -> None:
    """Draw a picture's shapes so that they fill a matplotlib Axes."""
    ax.set(xlim=(0, picture.width), ylim=(picture.height, 0), aspect="equal")
    ax.set_axis_off()
    ax.apply_aspect()
    pixel = ax.bbox.width / picture.width * 72 / ax.figure.dpi  # one of the picture's, in points
    for layer, shape in enumerate(picture.shapes):
        draw_shape: Any = {Line: _line, Text: _text}.get(type(shape), _filled)
        draw_shape(ax, shape, pixel).set_zorder(layer)


def _line(ax: Any, line: Line, pixel: float) -> Any:
    """Add a line to the Axes, and return its artist. `pixel` is the size of one of the picture's pixels, in points."""
    from matplotlib.lines import Line2D

    xs, ys = zip(*line.points) if line.points else ((), ())
    artist = Line2D(xs, ys, linewidth=line.width * pixel, color=line.colour, solid_capstyle="butt")
    if line.dashes:
        artist.set_dashes([length / line.width for length in line.dashes])
    return ax.add_artist(artist)


def _filled(ax: Any, shape: Area | Mark, pixel: float) -> Any:
    """Add an area or a mark to the Axes, and return its artist."""
    from matplotlib.collections import PolyCollection
    from matplotlib.colors import to_rgba

    if isinstance(shape, Area):
        rings, fill, width = shape.rings, to_rgba(shape.fill, shape.opacity), pixel
    else:
        rings, fill, width = [shape.corners()], to_rgba(shape.fill), 1.5 * pixel
    polygons = PolyCollection(rings, facecolors=[fill], edgecolors=shape.edge or "none", linewidths=width)
    return ax.add_collection(polygons, autolim=False)


def _text(ax: Any, text: Text, pixel: float) -> Any:
    """Add a text to the Axes, never as a formula, and return its artist."""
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


@dataclass
class Still:
    """A matplotlib figure with its alternative text."""

    figure: Any
    alt: str

    @classmethod
    def of(cls, picture: Drawing, alt: str) -> "Still":
        """Draw a picture on a new figure of its own size."""
        from matplotlib.figure import Figure

        figure = Figure(figsize=(picture.width / DPI, picture.height / DPI), dpi=DPI)
        figure.set_layout_engine("none")
        draw(picture, figure.add_axes((0, 0, 1, 1)))
        return cls(figure, alt)

    def to_bytes(self, form: str) -> bytes:
        """Return the contents of a "png", "svg" or "pdf" file of the figure."""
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
