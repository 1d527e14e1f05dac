"""The verdict on an answer, and the list of the checks that give one."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..drawing.table import escape

Mark = tuple[bool | None, str]  # right, wrong or (None) right so far; and why
Check = Callable[[Any], Mark]
EXERCISES: dict[str, Check] = {}  # those of the lessons loaded so far
OWN: dict[str, Any] = {}  # the entries of an instructor's file, once `use` has read it
OPENING = {True: "✓ Right. ", False: "× Not yet. ", None: ""}
COLOUR = {True: "#00825f", False: "#d1383d", None: "#999999"}


class Unanswered(Exception):
    """The three dots are still there."""


class Verdict(NamedTuple):
    """Whether an answer is right, and why. `check` shows it under the exercise's cell."""

    right: bool | None  # None: not answered yet, or not finished
    message: str

    def __bool__(self) -> bool:
        return bool(self.right)

    def __repr__(self) -> str:
        return OPENING[self.right] + self.message

    def show(self) -> None:
        """Show the verdict at once, if this is a notebook. Jupyter itself would show only a cell's last line."""
        from IPython.core.getipython import get_ipython
        from IPython.display import publish_display_data

        if get_ipython():
            style = f"border-left:4px solid {COLOUR[self.right]};padding:4px 10px;font-size:15px"
            publish_display_data(
                {"text/plain": repr(self), "text/html": f'<div style="{style}">{escape(repr(self))}</div>'}
            )

    def _ipython_display_(self) -> None:
        """Show nothing more as a cell's last line, since `check` has already shown the verdict."""


def exercise(name: str) -> Callable[[Check], Check]:
    """Register the function below as the check of this exercise. That of "6.1" belongs in lesson06/checks.py."""

    def register(function: Check) -> Check:
        EXERCISES[name] = function
        return function

    return register
