"""The back end for stills and export: geometry on a matplotlib Axes. Figures never touch pyplot."""

import base64
import io
from functools import cache
from typing import Any

from ..model.errors import InputError, quote
from .shapes import Area, Line, Mark, Sheet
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
    from matplotlib.collections import PolyCollection
    from matplotlib.colors import to_rgba
    from matplotlib.lines import Line2D

    ax.set(xlim=(0, picture.width), ylim=(picture.height, 0), aspect="equal")
    ax.set_axis_off()
    ax.apply_aspect()
    point = ax.bbox.width / picture.width * 72 / ax.figure.dpi  # one of the picture's pixels
    narrow = 0.87 if fonts()[0] == "DejaVu Sans" else 1  # labels were measured in Arial
    for z, shape in enumerate(picture.shapes):
        if isinstance(shape, Line):
            line = Line2D(
                [x for x, _ in shape.points],
                [y for _, y in shape.points],
                linewidth=shape.width * point,
                color=shape.colour,
                zorder=z,
                solid_capstyle="butt",
            )
            if shape.dashed:
                line.set_dashes([6 / shape.width, 4 / shape.width])
            ax.add_artist(line)
        elif isinstance(shape, Area | Mark):
            rings, opacity, width = (
                (shape.rings, shape.opacity, 1.0) if isinstance(shape, Area) else ([shape.corners()], 1, 1.5)
            )
            ax.add_collection(
                PolyCollection(
                    rings,
                    facecolors=[to_rgba(shape.fill, opacity)],
                    edgecolors=shape.edge or "none",
                    linewidths=width * point,
                    zorder=z,
                ),
                autolim=False,
            )
        else:
            drop = 0.35 * shape.size
            ax.text(
                shape.x + drop * shape.upright,
                shape.y + drop * (not shape.upright),
                shape.text,
                fontsize=shape.size * point * narrow,
                fontfamily=fonts(),
                fontweight="bold" if shape.bold else "normal",
                color=shape.colour,
                ha={"start": "left", "middle": "center", "end": "right"}[shape.anchor],
                rotation=90 * shape.upright,
                rotation_mode="anchor",
                parse_math=False,
                usetex=False,
                zorder=z,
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
