"""Look an exercise up and give the verdict."""

from typing import NamedTuple

from ..drawing.table import escape
from ..model.errors import InputError, quote
from . import cases, schedules, search
from .kinds import Unanswered

EXERCISES = schedules.EXERCISES | search.EXERCISES | cases.EXERCISES


class Verdict(NamedTuple):
    right: bool | None  # None: not answered yet
    message: str

    def __bool__(self) -> bool:
        return bool(self.right)

    def __repr__(self) -> str:
        return {True: "✓ Right. ", False: "× Not yet. ", None: ""}[self.right] + self.message

    def _repr_html_(self) -> str:
        colour = {True: "#00825f", False: "#d1383d", None: "#999999"}[self.right]
        return f'<div style="border-left:4px solid {colour};padding:4px 10px;font-size:15px">{escape(repr(self))}</div>'


def check(exercise: str, answer: object = ..., *more: object) -> Verdict:
    """Mark `answer` against what the model gives, and explain it if it is wrong."""
    if str(exercise) not in EXERCISES:
        raise InputError(f'There is no exercise {quote(exercise)}. Name one as in the lesson, like "1.2".')
    answer = [answer, *more] if more else answer  # a list typed without its brackets
    try:
        if answer is ... or answer is None:
            raise Unanswered
        return Verdict(*EXERCISES[str(exercise)](answer))
    except Unanswered:
        return Verdict(None, f"Exercise {exercise} is not answered yet: replace the three dots and run the cell.")
    except InputError as error:
        return Verdict(False, str(error))
