"""One kind of work, with its figures read exactly and checked."""

import unicodedata
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from . import limits
from .errors import InputError
from .exact import Number, count, positive, signed

T = TypeVar("T")


def tidy_name(name: object) -> str:
    """Make a name into one line of text with single spaces, which is safe to put in any file format."""
    text = unicodedata.normalize("NFC", str(name))
    kept = (" " if unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff" else c for c in text)
    return " ".join("".join(kept).replace("\u200b", "").replace("\ufeff", "").split())


@dataclass(frozen=True, init=False)
class Activity:
    """One kind of work. `duration` is the time one crew needs for one unit, or a list with a time for each unit."""

    name: str
    duration: Fraction | tuple[Fraction, ...]
    max_crews: int | None
    crews: int | None
    buffer: Fraction
    predecessors: tuple[str, ...] | None
    crew_cost: Fraction | None

    def __init__(
        self,
        name: str,
        duration: Number | Iterable[Number],
        *,
        max_crews: Number | None = None,
        crews: Number | None = None,
        buffer: Number = 0,
        predecessors: Iterable[str] | None = None,
        crew_cost: Number | None = None,
    ):
        name = tidy_name(name)
        if not 0 < len(name) <= limits.NAME_LENGTH:
            raise InputError(f"Give a name of 1 to {limits.NAME_LENGTH} characters.", name, "activity")

        def read(column: str, value: object, reader: Callable[[object, int], T], most: int) -> T:
            try:
                return reader(value, most)
            except InputError as error:
                raise InputError(error.problem, name, column) from None

        if isinstance(predecessors, str):
            predecessors = [predecessors]
        vars(self).update(  # a frozen dataclass refuses plain assignment
            name=name,
            duration=read("duration", duration, _duration, limits.DURATION),
            max_crews=None if max_crews is None else read("max_crews", max_crews, count, limits.CREWS),
            crews=None if crews is None else read("crews", crews, count, limits.CREWS),
            buffer=read("buffer", buffer, signed, limits.DURATION),
            predecessors=None if predecessors is None else tuple(dict.fromkeys(map(tidy_name, predecessors))),
            crew_cost=None if crew_cost is None else read("crew_cost", crew_cost, positive, limits.COST),
        )
        if self.crews and self.max_crews and self.crews > self.max_crews:
            problem = f"{self.crews} crews exceed the cap of {self.max_crews}. Lower them or raise max_crews."
            raise InputError(problem, name, "crews")

    @property
    def times(self) -> tuple[Fraction, ...]:
        """The durations as given: one for each unit, or a single one for them all."""
        return self.duration if isinstance(self.duration, tuple) else (self.duration,)


def _duration(value: object, most: int) -> Fraction | tuple[Fraction, ...]:
    """Read one time, or a time for each unit."""
    if isinstance(value, Mapping | Set):
        raise InputError("Give the durations as a list in the order of the units, like [2, 5, 6].")
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        return positive(value, most)
    times = []
    for unit, time in enumerate(value, 1):
        if unit > limits.UNIT_CELLS:
            raise InputError(f"There are too many durations: the limit is {limits.UNIT_CELLS:,}. Join some units.")
        if time is None or (isinstance(time, str) and not time.strip()):
            raise InputError(f"Unit {unit} is blank. Give a duration for every unit.")
        try:
            times.append(positive(time, most))
        except InputError as error:
            raise InputError(f"In unit {unit}, {error.problem}") from None
    if not times:
        raise InputError("The list of durations is empty. Give one for every unit.")
    return tuple(times)
