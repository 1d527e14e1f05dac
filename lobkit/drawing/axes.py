"""A pair of axes inside a picture."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from .shapes import Box, Drawing, Line, Point, Text
from .style import GRID, MUTED, RULE
from .text import fit, text_width

Value = float | Fraction


@lru_cache(maxsize=256)
def ticks(low: float, high: float, most: int, whole: bool) -> list[float]:
    """Return round numbers that cut the range into at most `most` parts.

    matplotlib can do this too, but it takes seconds to load in a browser.
    """
    about = (high - low) / max(3, most)
    if about <= 0:
        return []
    power = 10.0 ** math.floor(math.log10(about))
    step = next(k * power for k in (1, 2, 5, 10) if k * power >= about * (1 - 1e-9))
    if whole:
        step = max(step, 1)
    return [k * step for k in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def tick_label(value: float) -> str:
    """Write a number briefly for an axis, such as 20k for 20,000."""
    for size, suffix in ((1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= max(size, 1e4):
            return f"{value / size:g}{suffix}"
    return f"{round(value, 9):g}"


class Panel:
    """A rectangle of a picture, which turns values in the ranges `x` and `y` into pixels and draws its axes."""

    def __init__(self, picture: Drawing, box: Box, x: tuple[Value, Value], y: tuple[Value, Value]):
        self.picture, self.box = picture, box
        self.left, self.top, self.right, self.bottom = box
        self.x0, self.x1, self.y0, self.y1 = map(float, (*x, *y))
        self.x_scale = (self.right - self.left) / (self.x1 - self.x0 or 1)
        self.y_scale = (self.bottom - self.top) / (self.y1 - self.y0 or 1)

    def x(self, value: Value) -> float:
        """Return the pixel at which this value lies, from left to right."""
        return self.left + (float(value) - self.x0) * self.x_scale

    def y(self, value: Value) -> float:
        """Return the pixel at which this value lies, from top to bottom."""
        return self.bottom - (float(value) - self.y0) * self.y_scale

    def at(self, x: Value, y: Value) -> Point:
        """Return the point at which this pair of values lies."""
        return self.x(x), self.y(y)

    def stairs(self, changes: Sequence[tuple[Value, Value]]) -> list[Point]:
        """Return the corners of a line that is level from each (x, y) to the next."""
        corners = [self.at(*changes[0])]
        for change in changes[1:]:
            x, y = self.at(*change)
            corners += [(x, corners[-1][1]), (x, y)]
        return corners

    def x_axis(
        self, label: str, whole: bool = False, grid: bool = True, numbers: bool = True, least: float = -math.inf
    ) -> None:
        """Draw the axis along the bottom. With `whole` it marks only whole numbers, and it marks none below `least`."""
        add, room = self.picture.add, 34 if whole and self.x1 < 30 else 48
        for tick in ticks(self.x0, self.x1, int((self.right - self.left) / room), whole):
            if tick >= least:
                x = self.x(tick)
                add(Line([(x, self.top if grid else self.bottom), (x, self.bottom + 4)], GRID if grid else RULE))
                if numbers:
                    add(Text(x, self.bottom + 13, tick_label(tick), 13, "middle", MUTED))
        add(Line([(self.left, self.bottom), (self.right, self.bottom)], RULE))
        if label:
            add(Text((self.left + self.right) / 2, self.bottom + 31, label, 14, "middle", MUTED))

    def y_axis(self, label: str, whole: bool = False, grid: bool = True, least: float = -math.inf) -> None:
        """Draw the axis up the left side. With `whole` it marks only whole numbers, and it marks none below `least`."""
        add, room, widest = self.picture.add, 17 if whole and self.y1 < 13 else 28, 0.0
        for tick in ticks(self.y0, self.y1, int((self.bottom - self.top) / room), whole):
            if tick >= least:
                y, widest = self.y(tick), max(widest, text_width(tick_label(tick), 13))
                add(Line([(self.left - 4, y), (self.right if grid else self.left, y)], GRID if grid else RULE))
                add(Text(self.left - 7, y, tick_label(tick), 13, "end", MUTED))
        add(Line([(self.left, self.top), (self.left, self.bottom)], RULE))
        if label and self.left - widest >= 21:  # else the numbers have taken its room
            x, y = max(8, self.left - widest - 19), (self.top + self.bottom) / 2
            add(Text(x, y, fit(label, self.bottom - self.top + 20), 14, "middle", MUTED, upright=True))


def nice_step(about: Fraction) -> Fraction:
    """Return the largest of …, 0.5, 1, 2, 5, 10, … that is at most `about`."""
    power = Fraction(10) ** math.floor(math.log10(about))
    return max((k * power for k in (1, 2, 5) if k * power <= about), default=power)


def round_numbers(low: Fraction, high: Fraction, step: Fraction) -> list[Fraction]:
    """Return the multiples of `step` from `low` to `high`."""
    return [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
