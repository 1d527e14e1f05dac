"""The one error that bad input raises, and the one warning that a doubtful file draws."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message says where it is, what is wrong and how to mend it."""

    def __init__(self, problem: str, activity: str = "", column: str = "", position: int | None = None):
        super().__init__(problem)
        self.problem, self.activity, self.column = problem, activity, column
        self.position = position  # of the activity; the file reader turns it into a row
        self.row: int | None = None

    def __str__(self) -> str:
        parts = [
            f"row {self.row}" if self.row else "",
            f"activity {quote(self.activity)}" if self.activity else "",
            f"column {quote(self.column)}" if self.column else "",
        ]
        place = ", ".join(filter(None, parts))
        return f"{place[0].upper()}{place[1:]}: {self.problem}" if place else self.problem


class ReadWarning(UserWarning):
    """A file loaded, but something in it was left out or is in doubt. The message says how to use it."""


def quote(value: object) -> str:
    """Put a user's value in quotes, short and printable enough for a message."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "a huge number"
    text = "".join(c if c.isprintable() else " " for c in str(value)[:61])
    return f'"{text[:57]}…"' if len(text) > 60 else f'"{text}"'


def suggest(word: str, known: Iterable[str]) -> str:
    """Return ' Did you mean …?' with the nearest known word, or nothing if none is near."""
    folded = {name.casefold(): name for name in known}
    near = get_close_matches(word.casefold()[:200], folded, n=1, cutoff=0.5)
    return f" Did you mean {quote(folded[near[0]])}?" if near else ""
