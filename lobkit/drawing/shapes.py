"""A picture as plain shapes, in pixels from the top left. svg.py and still.py draw it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from .style import INK, PAPER, WIDTH
from .text import text_width

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


@dataclass(slots=True)
class Line:
    points: Sequence[Point]
    colour: str = INK
    width: float = 1
    dashed: bool = False
    role: str = ""


@dataclass(slots=True)
class Area:
    """One or more polygons of one colour. With a `key` it can be clicked."""

    rings: Sequence[Sequence[Point]]
    fill: str
    edge: str = ""
    opacity: float = 1
    tip: str = ""
    key: str = ""
    role: str = ""


@dataclass(slots=True)
class Mark:
    x: float
    y: float
    radius: float
    fill: str
    edge: str = ""
    shape: str = "circle"
    tip: str = ""
    key: str = ""
    role: str = ""

    def corners(self) -> list[Point]:
        sides, reach, turn = {
            "circle": (36, 1, 0),
            "square": (4, 1.3, 0.5),
            "diamond": (4, 1.3, 0),
            "octagon": (8, 1.06, 0.5),
        }[self.shape]
        angles = [2 * math.pi * (k + turn) / sides for k in range(sides)]
        return [
            (self.x + reach * self.radius * math.cos(a), self.y + reach * self.radius * math.sin(a)) for a in angles
        ]


@dataclass(slots=True)
class Text:
    """`y` is the middle of the line."""

    x: float
    y: float
    text: str
    size: float = 14
    anchor: Anchor = "start"
    colour: str = INK
    bold: bool = False
    upright: bool = False  # turned to read from bottom to top
    role: str = ""

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Left, top, right, bottom."""
        length, half = text_width(self.text, self.size, self.bold), 0.42 * self.size
        before = length * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]
        if self.upright:
            return self.x - half, self.y + before - length, self.x + half, self.y + before
        return self.x - before, self.y - half, self.x - before + length, self.y + half


Shape = Line | Area | Mark | Text


def rectangle(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


@dataclass(repr=False)
class Sheet:
    """`title` says what it shows and `caption` what to read from it; together they are its alternative text."""

    title: str
    height: float
    caption: str = ""
    shapes: list[Shape] = field(default_factory=list)
    width: float = WIDTH

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    def find(self, role: str) -> list[Any]:
        return [shape for shape in self.shapes if shape.role == role]

    def uncover(self, box: tuple[float, float, float, float]) -> None:
        """Make room for a label: crew numbers under `box` give way."""

        def under(text: Text) -> bool:
            left, top, right, bottom = text.box
            return left < box[2] and right > box[0] and top < box[3] and bottom > box[1]

        self.shapes = [s for s in self.shapes if not (isinstance(s, Text) and s.role == "crew" and under(s))]

    @property
    def alt(self) -> str:
        return f"{self.title}. {self.caption}".strip()


def badge(x: float, y: float, letter: str, colour: str, radius: float = 9, tip: str = "") -> tuple[Mark, Text]:
    return Mark(x, y, radius, colour, tip=tip), Text(x, y, letter, 1.4 * radius, "middle", PAPER, True, role="letter")
