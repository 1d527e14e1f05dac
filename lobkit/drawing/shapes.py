"""A picture as plain shapes, in pixels from the top left. svg.py and still.py draw it.

A shape's `role` says what it is, and its `topic` what it is about. Pointing at a shape lights all that share its
topic. In a live picture, a shape with a role, topic or key glides from where its like stood in the picture before.
"""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from fractions import Fraction
from typing import Any, Literal

from .style import INK, NOW, WIDTH
from .text import fit, text_width

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom
Anchor = Literal["start", "middle", "end"]

# A mark's sides, its reach in radii, and its turn in sides.
OUTLINES = {"circle": (36, 1, 0), "square": (4, 1.3, 0.5), "diamond": (4, 1.3, 0), "octagon": (8, 1.06, 0.5)}


@dataclass(slots=True)
class Line:
    """Straight strokes that join the points in order."""

    points: Sequence[Point]
    colour: str = INK
    width: float = 1
    dashed: bool = False
    role: str = ""
    topic: str = ""
    dotted: bool = False

    @property
    def dashes(self) -> tuple[float, ...]:
        """Return the lengths of a dash and of a gap, or nothing for a solid line."""
        if self.dotted:
            return 2, 2.5
        return (6, 4) if self.dashed else ()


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
    topic: str = ""


@dataclass(slots=True)
class Mark:
    """A circle or a regular polygon. With a `key` it can be clicked."""

    x: float
    y: float
    radius: float
    fill: str
    edge: str = ""
    shape: str = "circle"
    tip: str = ""
    key: str = ""
    role: str = ""
    topic: str = ""

    def corners(self) -> list[Point]:
        """Return the corners of the mark's outline. A circle has many."""
        sides, reach, turn = OUTLINES[self.shape]
        angles = [2 * math.pi * (k + turn) / sides for k in range(sides)]
        return [
            (self.x + reach * self.radius * math.cos(a), self.y + reach * self.radius * math.sin(a)) for a in angles
        ]


@dataclass(slots=True)
class Text:
    """One line of text, whose middle is at the height `y`."""

    x: float
    y: float
    text: str
    size: float = 14
    anchor: Anchor = "start"
    colour: str = INK
    bold: bool = False
    upright: bool = False  # turned to read from bottom to top
    role: str = ""
    topic: str = ""

    @property
    def box(self) -> Box:
        """Return the rectangle that the text covers."""
        length, half = text_width(self.text, self.size, self.bold), 0.42 * self.size
        before = length * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]
        if self.upright:
            return self.x - half, self.y + before - length, self.x + half, self.y + before
        return self.x - before, self.y - half, self.x - before + length, self.y + half

    def within(self, width: float) -> "Text":
        """Cut this text short with … if it is wider than `width`, and return it."""
        self.text = fit(self.text, width, self.size, self.bold)
        return self


Shape = Line | Area | Mark | Text


@dataclass(slots=True)
class Grip:
    """A place where a live picture can be taken hold of, to move one of its explorer's sliders.

    The browser moves `held` with the pointer by itself, and tells the explorer the value that it has reached.
    """

    control: str  # the slider's name
    _: KW_ONLY
    area: Sequence[Point]  # where it can be grabbed; it is not drawn
    at: Point  # the point of the track that the picture shows now
    track: Sequence[tuple[Point, float | Fraction]]  # places and their values, with straight lines between
    held: Sequence[Shape]  # while they are in hand, the picture's shapes of the same role and topic are hidden
    axis: Literal["x", "y"] = "x"  # the way that the pointer counts
    pivot: Point | None = None  # it stays still, so that `held` tilts or, if it is level with `at`, stretches
    numbered: bool = False  # show the track's values while it is held
    on_top: bool = False  # it is a knob, which no line or band may cover
    tip: str = ""
    topic: str = ""


@dataclass(repr=False)
class Drawing:
    """A list of shapes, of which later ones cover earlier ones.

    `title` says what it shows, and `caption` says what to read from it.
    """

    title: str
    height: float
    caption: str = ""
    shapes: list[Shape] = field(default_factory=list)
    width: float = WIDTH
    grips: list[Grip] = field(default_factory=list)

    def add(self, *shapes: Shape) -> None:
        """Put these shapes on top of those that are there."""
        self.shapes += shapes

    def find(self, role: str) -> list[Any]:
        """Return the shapes that have this role."""
        return [shape for shape in self.shapes if shape.role == role]

    def add_under(self, role: str, shapes: Sequence[Shape]) -> None:
        """Put these shapes under all that have this role, of which there must be some."""
        first = [shape.role for shape in self.shapes].index(role)
        self.shapes[first:first] = shapes

    def label(self, text: Text, insist: bool = False) -> None:
        """Add a label, unless it touches other text. With `insist`, that other text goes instead."""
        box = text.box
        if insist:
            self.uncover(box)
        elif any(isinstance(shape, Text) and touch(shape.box, box) for shape in self.shapes):
            return
        self.add(text)

    def uncover(self, box: Box) -> None:
        """Remove all text that touches `box`, to make room for something else."""
        self.shapes = [shape for shape in self.shapes if not (isinstance(shape, Text) and touch(shape.box, box))]

    @property
    def alt(self) -> str:
        """Return the text that stands in for the picture, for a reader who cannot see it."""
        return f"{self.title}. {self.caption}".strip()


def touch(a: Box, b: Box) -> bool:
    """Say whether two boxes overlap."""
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def rectangle(left: float, top: float, right: float, bottom: float) -> list[Point]:
    """Return the four corners of a rectangle."""
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def around(point: Point, reach: float = 16) -> list[Point]:
    """Return the corners of a square about a point. By default it is big enough for a finger."""
    x, y = point
    return rectangle(x - reach, y - reach, x + reach, y + reach)


def arrowhead(tail: Point, tip: Point, size: float = 11) -> list[Point]:
    """Return the triangle at the `tip` of an arrow that comes from `tail`."""
    x, y = tip
    angle = math.atan2(y - tail[1], x - tail[0])
    return [tip, *((x - size * math.cos(angle + turn), y - size * math.sin(angle + turn)) for turn in (0.45, -0.45))]


def knob(point: Point, axis: str = "x", role: str = "knob", topic: str = "") -> tuple[Mark, Area]:
    """Return the sign that something can be dragged: a yellow disc with two arrows. It also needs a `Grip`."""
    return Mark(*point, 9.5, NOW, INK, role=role, topic=topic), two_arrows(point, axis, 7, role, topic)


def two_arrows(point: Point, axis: str, reach: float, role: str, topic: str) -> Area:
    """Return two arrowheads that point away from a point, and whose tips lie `reach` from it."""
    x, y = point
    heads = [[(way * reach, 0), (way * (reach - 5.5), -4), (way * (reach - 5.5), 4)] for way in (-1, 1)]
    rings = [
        [(x + along, y + across) if axis == "x" else (x + across, y + along) for along, across in head]
        for head in heads
    ]
    return Area(rings, INK, role=role, topic=topic)
