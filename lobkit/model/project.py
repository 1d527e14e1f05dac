"""A repetitive project: m activities, each done once in every one of n identical units."""

import dataclasses
import math
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar

import networkx as nx

from . import limits
from .errors import InputError, quote, suggest
from .exact import Number, count, exact, positive, show
from .shown import Shown

TIME_UNITS = ("hours", "days", "weeks", "months")
T = TypeVar("T")
Record = TypeVar("Record", "Activity", "Project")
Time = TypeVar("Time", int, Fraction)


def tidy_name(name: object) -> str:
    """One line of text with single spaces, safe to put in any file format."""
    text = unicodedata.normalize("NFC", str(name))
    kept = (" " if unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff" else c for c in text)
    return " ".join("".join(kept).replace("\u200b", "").replace("\ufeff", "").split())


def _buffer(value: object, most: int) -> Fraction:
    if abs(number := exact(value)) > most:
        raise InputError(f"{quote(value)} is beyond the limit of {most:,}. Check the figure and its unit.")
    return number


@dataclass(frozen=True, init=False)
class Activity:
    """One kind of work. `duration` is the time one crew needs for one unit."""

    name: str
    duration: Fraction
    max_crews: int | None
    crews: int | None
    buffer: Fraction
    predecessors: tuple[str, ...] | None
    crew_cost: Fraction | None

    def __init__(
        self,
        name: str,
        duration: Number,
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

        def read(column: str, value: object, reader: Callable[[object, int], T], most: int) -> T | None:
            try:
                return None if value is None and column not in ("duration", "buffer") else reader(value, most)
            except InputError as error:
                raise InputError(error.problem, name, column) from None

        if isinstance(predecessors, str):
            predecessors = [predecessors]
        vars(self).update(
            name=name,
            duration=read("duration", duration, positive, limits.DURATION),
            max_crews=read("max_crews", max_crews, count, limits.CREWS),
            crews=read("crews", crews, count, limits.CREWS),
            buffer=read("buffer", buffer, _buffer, limits.DURATION),
            predecessors=None if predecessors is None else tuple(dict.fromkeys(map(tidy_name, predecessors))),
            crew_cost=read("crew_cost", crew_cost, positive, limits.COST),
        )
        if self.crews and self.max_crews and self.crews > self.max_crews:
            problem = f"{self.crews} crews exceed the cap of {self.max_crews}. Lower them or raise max_crews."
            raise InputError(problem, name, "crews")


@dataclass(frozen=True, init=False, repr=False)
class Project(Shown):
    """Activities, units and a deadline. If no activity names predecessors, they form a chain."""

    activities: tuple[Activity, ...]
    units: int
    deadline: Fraction | None
    time_unit: str
    notes: tuple[str, ...] = field(compare=False)  # how its file was read
    warnings: tuple[str, ...] = field(compare=False)  # what in its file was left out or is in doubt

    def __init__(
        self,
        activities: Iterable[Activity],
        units: Number,
        deadline: Number | None = None,
        time_unit: str = "days",
        notes: Iterable[str] = (),
        warnings: Iterable[str] = (),
    ):
        activities = tuple(activities)
        if not 1 <= len(activities) <= limits.ACTIVITIES:
            raise InputError(f"A project needs 1 to {limits.ACTIVITIES:,} activities, not {len(activities):,}.")
        if not all(isinstance(a, Activity) for a in activities):
            raise InputError("Give Activity objects, or use Project.chain for a list of durations.")
        if time_unit not in TIME_UNITS:
            raise InputError(f"The time unit {quote(time_unit)} is not one of {', '.join(TIME_UNITS)}.")
        if any(a.predecessors is not None for a in activities):
            activities = tuple(
                dataclasses.replace(a, predecessors=()) if a.predecessors is None else a for a in activities
            )
        vars(self).update(
            activities=activities,
            units=setting("units", units, count, limits.UNITS),
            deadline=None if deadline is None else setting("deadline", deadline, positive, limits.DEADLINE),
            time_unit=time_unit,
            notes=tuple(notes),
            warnings=tuple(warnings),
        )
        self._check()

    @classmethod
    def chain(
        cls,
        durations: Sequence[Number],
        units: Number,
        deadline: Number | None = None,
        *,
        max_crews: int | Sequence[int] | None = None,
    ) -> "Project":
        """A chain of activities named A, B, C…, with one cap for all or one each."""
        m = len(durations)
        caps = max_crews if isinstance(max_crews, Sequence) else [max_crews] * m
        if len(caps) != m:
            raise InputError(f"There are {m} durations but {len(caps)} caps. Give one cap for each.")
        names = [chr(ord("A") + i) if m <= 26 else f"A{i + 1}" for i in range(m)]
        return cls([Activity(a, d, max_crews=up) for a, d, up in zip(names, durations, caps)], units, deadline)

    def replace(self, **changes: Any) -> "Project":
        """A copy with other `units`, `deadline` or `activities`."""
        return _changed(self, changes)

    def edit(self, activity: str | int, **changes: Any) -> "Project":
        """A copy in which one activity has another `duration`, `max_crews`, `buffer`…"""
        activities = list(self.activities)
        j = self.index(activity)
        activities[j] = _changed(activities[j], changes)
        return self.replace(activities=activities)

    def index(self, activity: str | int) -> int:
        """An activity's position, from its name or its position."""
        if isinstance(activity, int) and 0 <= activity < len(self.activities):
            return activity
        if isinstance(activity, str) and activity in self.names:
            return self.names.index(activity)
        raise InputError(f"There is no activity {quote(activity)}.{suggest(str(activity), self.names)}")

    def need_deadline(self) -> Fraction:
        if self.deadline is None:
            raise InputError("The project has no deadline. Give one: deadline=… or --deadline.")
        return self.deadline

    def need_chain(self, what: str) -> None:
        if not self.is_chain:
            raise InputError(f'{what} works on chains only, and this is a network. Solve it with method "milp".')

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(a.name for a in self.activities)

    @cached_property
    def durations(self) -> tuple[Fraction, ...]:
        return tuple(a.duration for a in self.activities)

    @cached_property
    def caps(self) -> tuple[int, ...]:
        """up_i of Eq. 6."""
        return tuple(a.max_crews or min(self.units, limits.DEFAULT_CAP) for a in self.activities)

    @cached_property
    def buffers(self) -> tuple[Fraction, ...]:
        """The buffers in force: an activity with no predecessor has nothing to wait for."""
        return tuple(a.buffer if before else Fraction(0) for a, before in zip(self.activities, self.predecessors))

    @cached_property
    def predecessors(self) -> tuple[tuple[int, ...], ...]:
        if self.activities[0].predecessors is None:
            return ((), *((i,) for i in range(len(self.activities) - 1)))
        position = {name: i for i, name in enumerate(self.names)}
        for j, a in enumerate(self.activities):
            for name in a.predecessors or ():
                if name not in position:
                    raise InputError(unknown_predecessor(name, self.names), a.name, "predecessors", j)
        return tuple(tuple(position[name] for name in a.predecessors or ()) for a in self.activities)

    @cached_property
    def graph(self) -> "nx.DiGraph[int]":
        """The precedence network, on the activities' positions."""
        graph: nx.DiGraph[int] = nx.DiGraph()
        graph.add_nodes_from(range(len(self.activities)))
        graph.add_edges_from((i, j) for j, before in enumerate(self.predecessors) for i in before)
        return graph

    @cached_property
    def order(self) -> tuple[int, ...]:
        """Positions, with every activity after its predecessors."""
        if all(i < j for j, before in enumerate(self.predecessors) for i in before):
            return tuple(range(len(self.activities)))
        try:
            return tuple(nx.lexicographical_topological_sort(self.graph))
        except nx.NetworkXUnfeasible:
            cycle = [link[0] for link in nx.find_cycle(self.graph)]
        loop = " → ".join(self.names[i] for i in [*cycle, cycle[0]])
        problem = f"The links form a cycle, {loop}. Remove one of them."
        raise InputError(problem, self.names[cycle[0]], "predecessors", cycle[0])

    @cached_property
    def last_activities(self) -> tuple[int, ...]:
        followed = {i for before in self.predecessors for i in before}
        return tuple(j for j in range(len(self.activities)) if j not in followed)

    @cached_property
    def is_chain(self) -> bool:
        return all(self.predecessors[j] == (i,) for i, j in zip(self.order, self.order[1:]))

    @cached_property
    def one_unit_duration(self) -> Fraction:
        """T_1: the time from the first start to the last finish if there were one unit."""
        starts = self.forward_pass(self.durations, self.buffers, [Fraction(0)] * len(self.activities))
        return max(starts[j] + self.durations[j] for j in self.last_activities)

    def forward_pass(self, durations: Sequence[Time], buffers: Sequence[Time], paces: Sequence[Time]) -> list[Time]:
        """Each activity's earliest start in unit 1 that keeps Eq. 4 in every unit."""
        starts = [0 * durations[0]] * len(durations)
        for j in self.order:
            for i in self.predecessors[j]:
                start = starts[i] + durations[i] + buffers[j]
                if paces[i] > paces[j]:  # j is faster, so it would catch i up: the last unit decides
                    start += (self.units - 1) * (paces[i] - paces[j])
                if start > starts[j]:
                    starts[j] = start
        return starts

    def _check(self) -> None:
        seen: set[str] = set()
        denominator, most = 1, 10**limits.DENOMINATOR_DIGITS
        for j, a in enumerate(self.activities):
            if a.name in seen:
                raise InputError("This name is a duplicate. Rename one of the two.", a.name, "activity", j)
            seen.add(a.name)
            denominator = math.lcm(denominator, a.duration.denominator, a.buffer.denominator)
            if denominator > most:
                problem = f"The times need a common denominator of over {limits.DENOMINATOR_DIGITS:,} digits."
                raise InputError(f"{problem} Round them.", a.name, "duration", j)
        for j in self.order:
            a = self.activities[j]
            for i in self.predecessors[j] if a.buffer < 0 else ():
                if -a.buffer > (room := min(a.duration, self.durations[i])):
                    problem = (
                        f"The overlap {show(a.buffer)} is longer than one unit of this activity or of "
                        f"{quote(self.names[i])}. Use {show(-room)} or more."
                    )
                    raise InputError(problem, a.name, "buffer", j)

    def __repr__(self) -> str:
        m, shape = len(self.activities), "chain" if self.is_chain else "network"
        due = "no deadline" if self.deadline is None else f"deadline {show(self.deadline)} {self.time_unit}"
        size = f"{m} activit{'y' if m == 1 else 'ies'}, {self.units} unit{'s' * (self.units != 1)}"
        return f"A {shape} of {size}, {due}"


def _changed(old: Record, changes: dict[str, Any]) -> Record:
    known = [f.name for f in dataclasses.fields(old)]
    for name in changes:
        if name not in known:
            raise InputError(f"There is no {quote(name)} to change. Choose from {', '.join(known)}.")
    return dataclasses.replace(old, **changes)


def setting(name: str, value: object, reader: Callable[[object, int], T], most: int) -> T:
    """Read one argument, naming it if it is bad."""
    try:
        return reader(value, most)
    except InputError as error:
        raise InputError(f"Check {name}: {error.problem}") from None


def unknown_predecessor(name: str, names: Iterable[str]) -> str:
    return f"The predecessor {quote(name)} is unknown.{suggest(name, names) or ' Name one of the activities.'}"
