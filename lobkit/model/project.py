"""A repetitive project: m activities, each done once in every one of n units."""

import dataclasses
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from numbers import Integral
from typing import Any, TypeVar

from . import limits
from .activity import Activity as Activity
from .activity import tidy_name as tidy_name
from .equations import earliest_starts
from .errors import InputError, quote, suggest
from .exact import Number, count, counted, positive, show
from .shown import Shown

TIME_UNITS = ("hours", "days", "weeks", "months")
T = TypeVar("T")
Record = TypeVar("Record", "Activity", "Project")


@dataclass(frozen=True, init=False, repr=False)
class Project(Shown):
    """Activities, units and a deadline. If no activity names predecessors, they form a chain.

    `units` may be left out if an activity has a duration for each unit.
    """

    activities: tuple[Activity, ...]
    units: int
    deadline: Fraction | None
    time_unit: str
    notes: tuple[str, ...] = field(compare=False)  # how its file was read
    warnings: tuple[str, ...] = field(compare=False)  # what in its file was left out or is in doubt

    def __init__(
        self,
        activities: Iterable[Activity],
        units: Number | None = None,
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
        linked = any(a.predecessors is not None for a in activities)
        vars(self).update(  # a frozen dataclass refuses plain assignment
            activities=tuple(_in_one_form(a, linked) for a in activities),
            units=_units(activities, units),
            deadline=None if deadline is None else setting("deadline", deadline, positive, limits.DEADLINE),
            time_unit=time_unit,
            notes=tuple(notes),
            warnings=tuple(warnings),
        )
        if not self.identical_units:
            self.need_few_cells()
        _check_names(self)
        _check_denominator(self)
        _check_overlaps(self)

    @classmethod
    def chain(
        cls,
        durations: Sequence[Number | Iterable[Number]],
        units: Number | None = None,
        deadline: Number | None = None,
        *,
        max_crews: int | Sequence[int] | None = None,
    ) -> "Project":
        """Make a chain of activities named A, B, C…, with one cap for all or one each."""
        m = len(durations)
        caps = max_crews if isinstance(max_crews, Sequence) else [max_crews] * m
        if len(caps) != m:
            raise InputError(f"There are {m} durations but {len(caps)} caps. Give one cap for each.")
        names = [chr(ord("A") + i) if m <= 26 else f"A{i + 1}" for i in range(m)]
        return cls([Activity(a, d, max_crews=up) for a, d, up in zip(names, durations, caps)], units, deadline)

    def replace(self, **changes: Any) -> "Project":
        """Make a copy with other `units`, `deadline` or `activities`."""
        return _changed(self, changes)

    def edit(self, activity: str | int, **changes: Any) -> "Project":
        """Make a copy in which one activity has another `duration`, `max_crews`, `buffer`…"""
        activities = list(self.activities)
        j = self.index(activity)
        activities[j] = _changed(activities[j], changes)
        return self.replace(activities=activities)

    def index(self, activity: str | int) -> int:
        """Return an activity's position, given its name or its position."""
        if isinstance(activity, int | Integral) and 0 <= activity < len(self.activities):
            return int(activity)
        if isinstance(activity, str) and activity in self.names:
            return self.names.index(activity)
        raise InputError(f"There is no activity {quote(activity)}.{suggest(str(activity), self.names)}")

    def need_deadline(self) -> Fraction:
        """Return the deadline, or refuse a project that has none."""
        if self.deadline is None:
            raise InputError("The project has no deadline. Give one: deadline=… or --deadline.")
        return self.deadline

    def need_chain(self, what: str) -> None:
        """Refuse all but the paper's own case, a chain of identical units."""
        self.need_identical_units(what)
        if not self.is_chain:
            raise InputError(f'{what} works on chains only, and this is a network. Solve it with method "milp".')

    def need_identical_units(self, what: str) -> None:
        """Refuse a project whose units differ. `what` names the thing that was asked for."""
        if not self.identical_units:
            uneven = next(a for a in self.activities if isinstance(a.duration, tuple))
            raise InputError(
                f"{what} needs identical units, but {quote(uneven.name)} differs from unit to unit: "
                'use schedule or solve, with the flow "unbroken" or "waiting".'
            )

    def need_few_cells(self) -> None:
        """Refuse a project that is too large to schedule unit by unit."""
        m, n = len(self.activities), self.units
        if m * n > limits.UNIT_CELLS:
            raise InputError(
                f"There are too many cells to schedule unit by unit: {m:,} × {n:,} activities and units make "
                f"{m * n:,}, over the limit of {limits.UNIT_CELLS:,}. Join some units, or use identical units in "
                "even flow."
            )

    def check_unit(self, unit: int) -> int:
        """Return a unit's number, or refuse one that the project does not have."""
        if not isinstance(unit, int | Integral) or not 1 <= unit <= self.units:
            raise InputError(f"There is no unit {quote(unit)}. They count from 1 to {self.units:,}.")
        return unit

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The activities' names, in the file's order."""
        return tuple(a.name for a in self.activities)

    @cached_property
    def identical_units(self) -> bool:
        """True if every activity takes the same time in each unit, as the paper assumes."""
        return not any(isinstance(a.duration, tuple) for a in self.activities)

    @cached_property
    def durations(self) -> tuple[Fraction, ...]:
        """Each activity's time for one unit, d_i. Where units differ this refuses, and so does all that uses it."""
        self.need_identical_units("The paper's method")
        return tuple(a.times[0] for a in self.activities)

    @cached_property
    def unit_durations(self) -> tuple[tuple[Fraction, ...], ...]:
        """A row for each activity, with its duration in each unit."""
        self.need_few_cells()
        return tuple(a.times if len(a.times) == self.units else a.times * self.units for a in self.activities)

    @cached_property
    def caps(self) -> tuple[int, ...]:
        """The most crews that each activity may have: up_i of Eq. 6."""
        return tuple(a.max_crews or min(self.units, limits.DEFAULT_CAP) for a in self.activities)

    @cached_property
    def buffers(self) -> tuple[Fraction, ...]:
        """The buffers in force: an activity with no predecessor has nothing to wait for."""
        return tuple(a.buffer if before else Fraction(0) for a, before in zip(self.activities, self.predecessors))

    @cached_property
    def predecessors(self) -> tuple[tuple[int, ...], ...]:
        """For each activity, the positions of those that it waits for."""
        if self.activities[0].predecessors is None:
            return ((), *((i,) for i in range(len(self.activities) - 1)))
        position = {name: i for i, name in enumerate(self.names)}
        for j, a in enumerate(self.activities):
            for name in a.predecessors or ():
                if name not in position:
                    raise InputError(unknown_predecessor(name, self.names), a.name, "predecessors", position=j)
        return tuple(tuple(position[name] for name in a.predecessors or ()) for a in self.activities)

    @cached_property
    def order(self) -> tuple[int, ...]:
        """The activities' positions, each after its predecessors and otherwise as listed. A cycle is refused."""
        positions = range(len(self.activities))
        links = [(i, j) for j in positions for i in self.predecessors[j]]
        if all(i < j for i, j in links):
            return tuple(positions)
        import networkx as nx

        graph: nx.DiGraph[int] = nx.empty_graph(positions, nx.DiGraph)
        graph.add_edges_from(links)
        if nx.is_directed_acyclic_graph(graph):
            return tuple(nx.lexicographical_topological_sort(graph))
        cycle = [i for i, _ in nx.find_cycle(graph)]
        problem = (
            f"The links form a cycle, {' → '.join(self.names[i] for i in [*cycle, cycle[0]])}. Remove one of them."
        )
        raise InputError(problem, self.names[cycle[0]], "predecessors", position=cycle[0])

    @cached_property
    def links(self) -> tuple[tuple[int, int], ...]:
        """Every (predecessor, successor), with the links into an activity before those out of it."""
        return tuple((i, j) for j in self.order for i in self.predecessors[j])

    @cached_property
    def last_activities(self) -> tuple[int, ...]:
        """The positions of the activities that nothing follows."""
        followed = {i for before in self.predecessors for i in before}
        return tuple(j for j in range(len(self.activities)) if j not in followed)

    @cached_property
    def is_chain(self) -> bool:
        """True if each activity waits for just the one before it."""
        return all(self.predecessors[j] == (i,) for i, j in zip(self.order, self.order[1:]))

    @cached_property
    def one_unit_duration(self) -> Fraction:
        """T_1: the time from the first start to the last finish if there were one unit."""
        starts = earliest_starts(
            self.links, d=self.durations, b=self.buffers, p=self.durations, n=1
        )  # any pace will do
        return max(starts[j] + self.durations[j] for j in self.last_activities)

    def __repr__(self) -> str:
        m, shape = len(self.activities), "chain" if self.is_chain else "network"
        activities = "1 activity" if m == 1 else f"{m} activities"
        units = counted(self.units, "units" if self.identical_units else "unequal units")
        due = "no deadline" if self.deadline is None else f"deadline {show(self.deadline)} {self.time_unit}"
        return f"A {shape} of {activities}, {units}, {due}"


def _in_one_form(activity: Activity, linked: bool) -> Activity:
    """Write what means the same in the same way, so that equal projects compare equal."""
    if linked and activity.predecessors is None:
        activity = dataclasses.replace(activity, predecessors=())
    if isinstance(activity.duration, tuple) and len(set(activity.duration)) == 1:
        activity = dataclasses.replace(activity, duration=activity.duration[0])
    return activity


def _units(activities: Sequence[Activity], stated: Number | None) -> int:
    """Work out the number of units, on which the stated figure and every list of durations must agree."""
    units = None if stated is None else setting("units", stated, count, limits.UNITS)
    lists = [(j, a) for j, a in enumerate(activities) if isinstance(a.duration, tuple)]
    if not lists:
        if units is None:
            raise InputError("The number of units is missing. Give units=…, or a duration for each unit.")
        return units
    place, first = lists[0]
    n = len(first.times)
    for j, a in lists:
        if len(a.times) != n:
            problem = f"It has {counted(len(a.times), 'durations')}, but {quote(first.name)} has {n}."
            advice = "Give one for every unit, or a single number for all."
            raise InputError(f"{problem} {advice}", a.name, "duration", position=j)
    if units not in (None, n):
        problem = f"It has durations for {counted(n, 'units')}, but units is {units}. Change one, or leave units out."
        raise InputError(problem, first.name, "duration", position=place)
    return n


def _check_names(project: Project) -> None:
    """Refuse two activities of one name."""
    seen = set()
    for j, name in enumerate(project.names):
        if name in seen:
            raise InputError("This name is a duplicate. Rename one of the two.", name, "activity", position=j)
        seen.add(name)


def _check_denominator(project: Project) -> None:
    """Refuse times whose common denominator is so enormous that exact arithmetic would slow to a crawl."""
    denominator = 1
    for j, a in enumerate(project.activities):
        for time in (a.buffer, *a.times):
            denominator = math.lcm(denominator, time.denominator)
            if denominator > limits.DENOMINATOR:
                problem = f"The times need a common denominator of over {limits.DENOMINATOR_DIGITS:,} digits."
                raise InputError(f"{problem} Round them.", a.name, "duration", position=j)


def _check_overlaps(project: Project) -> None:
    """Refuse an overlap that would let an activity start or finish a unit before its predecessor does."""
    for i, j in project.links:
        a, before = project.activities[j], project.activities[i]
        if a.buffer < 0 and -a.buffer > (room := min(a.times + before.times)):
            unit = "one unit" if project.identical_units else "the shortest unit"
            problem = (
                f"The overlap {show(a.buffer)} is longer than {unit} of this activity or of "
                f"{quote(before.name)}. Use {show(-room)} or more."
            )
            raise InputError(problem, a.name, "buffer", position=j)


def _changed(old: Record, changes: dict[str, Any]) -> Record:
    """Make a copy with these fields changed, and check it again."""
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
    """Say that no activity has this name, and suggest the nearest that does."""
    return f"The predecessor {quote(name)} is unknown.{suggest(name, names) or ' Name one of the activities.'}"
