"""The verdict on an answer, and the list of the checks that give one."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..drawing.table import escape

Mark = tuple[bool | None, str]  # right, wrong or (None) right so far; and why
Check = Callable[[Any], Mark]
EXERCISES: dict[str, Check] = {}  # those of the lessons loaded so far
OPENING = {True: "✓ Right. ", False: "× Not yet. ", None: ""}
COLOUR = {True: "#00825f", False: "#d1383d", None: "#999999"}


class Unanswered(Exception):
    """The three dots are still there."""


class Verdict(NamedTuple):
    """Whether an answer is right, and why. It shows itself under the exercise's cell."""

    right: bool | None  # None: not answered yet, or not finished
    message: str

    def __bool__(self) -> bool:
        return bool(self.right)

    def __repr__(self) -> str:
        return OPENING[self.right] + self.message

    def _repr_html_(self) -> str:
        style = f"border-left:4px solid {COLOUR[self.right]};padding:4px 10px;font-size:15px"
        return f'<div style="{style}">{escape(repr(self))}</div>'


def exercise(name: str) -> Callable[[Check], Check]:
    """Register the function below as the check of this exercise. That of "6.1" belongs in lesson06/checks.py."""

    def register(function: Check) -> Check:
        EXERCISES[name] = function
        return function

    return register
