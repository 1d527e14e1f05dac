"""Look an exercise up in its lesson's file, and give the verdict."""

import importlib
import importlib.util
from collections.abc import Callable
from typing import Any, NamedTuple

from ..drawing.table import escape
from ..model.errors import InputError, quote

Mark = tuple[bool, str]  # right or not, and why
Check = Callable[[Any], Mark]
EXERCISES: dict[str, Check] = {}  # those of the lessons loaded so far
OPENING = {True: "✓ Right. ", False: "× Not yet. ", None: ""}
COLOUR = {True: "#00825f", False: "#d1383d", None: "#999999"}


class Unanswered(Exception):
    """The three dots are still there."""


class Verdict(NamedTuple):
    right: bool | None  # None: not answered yet
    message: str

    def __bool__(self) -> bool:
        return bool(self.right)

    def __repr__(self) -> str:
        return OPENING[self.right] + self.message

    def _repr_html_(self) -> str:
        style = f"border-left:4px solid {COLOUR[self.right]};padding:4px 10px;font-size:15px"
        return f'<div style="{style}">{escape(repr(self))}</div>'


def exercise(name: str) -> Callable[[Check], Check]:
    """Register the function below as the check of this exercise. That of "6.1" belongs in lesson06.py."""

    def register(function: Check) -> Check:
        EXERCISES[name] = function
        return function

    return register


def find(name: str) -> Check:
    """An exercise's check. Only its own lesson's file is loaded."""
    lesson = name.partition(".")[0]
    folder = f"{__package__}.lesson{lesson.zfill(2)}"
    if lesson.isdigit() and importlib.util.find_spec(folder) and importlib.util.find_spec(f"{folder}.checks"):
        importlib.import_module(f"{folder}.checks")
    if name not in EXERCISES:
        raise InputError(f'There is no exercise {quote(name)}. Name one as in the lesson, like "1.2".')
    return EXERCISES[name]


def check(exercise: str, answer: object = ..., *more: object) -> Verdict:
    """Mark `answer` against what the model gives, and explain it if it is wrong."""
    judge = find(str(exercise))
    if more:  # a list typed without its brackets
        answer = [answer, *more]
    try:
        if answer is ... or answer is None:
            raise Unanswered
        return Verdict(*judge(answer))
    except Unanswered:
        return Verdict(None, f"Exercise {exercise} is not answered yet: replace the three dots and run the cell.")
    except InputError as error:
        return Verdict(False, str(error))
