"""A plan of any flow, and all that can be asked of it.

The arithmetic is in equations.py, flows.py and least_idle.py."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from math import ceil, floor
from typing import NamedTuple

from . import equations, limits
from .errors import InputError
from .exact import Number, apart, count, counted
from .flows import Flow, choose_flow
from .project import Project
from .shown import Shown
from .times import EvenTimes, UnitTimes


class Task(NamedTuple):
    """One activity in one unit. Units and crews count from 1."""

    activity: str
    unit: int
    crew: int
    start: Fraction
    finish: Fraction


class IdleGap(NamedTuple):
    """A crew of the activity at this position stands idle from `start` to `finish`, waiting for `unit`."""

    activity: int
    unit: int
    crew: int
    start: Fraction
    finish: Fraction


class TightLink(NamedTuple):
    """In `unit`, activity `after` starts at `time`, the very moment that `before` and the buffer allow."""

    before: int
    after: int
    unit: int
    time: Fraction


@dataclass(frozen=True, repr=False)
class Schedule(Shown):
    """A plan: the crews of each activity and the times that follow. Make one with `schedule`.

    In its methods, i and j are activities' positions, and units count from 1.
    """

    project: Project
    crews: tuple[int, ...]
    flow: Flow = "even"
    free_paces: tuple[Fraction, ...] = ()  # set by `with_rate`, whose rate need not come from whole crews
    held_back: bool = False  # set by `with_least_idle`

    @cached_property
    def _times(self) -> EvenTimes | UnitTimes:
        """Work out every start, once, when the first is asked for."""
        if self.flow == "even":
            return EvenTimes(self.project, self.paces)
        if self.held_back:
            end = max(self.at_earliest().duration, self.project.deadline or Fraction(0))
            return UnitTimes(self.project, self.crews, self.flow, hold_until=end)
        return UnitTimes(self.project, self.crews, self.flow)

    def _time(self, ticks: int) -> Fraction:
        """Turn ticks back into the project's time unit."""
        return Fraction(ticks, self._times.scale)

    def _units_by_crew(self, j: int) -> list[range]:
        """List the units that each of j's crews takes. Crews beyond the number of units are left out."""
        x, n = self.crews[j], self.project.units
        return [range(first, n + 1, x) for first in range(1, min(x, n) + 1)]

    def _wait(self, i: int, j: int, unit: int) -> int:
        """Count the ticks beyond the buffer between i's finish and j's start in one unit."""
        return self._times.start(j, unit) - self._times.finish(i, unit) - self._times.b[j]

    def start(self, j: int | str, unit: int) -> Fraction:
        """Return the time at which an activity, given by its position or its name, starts in one unit."""
        return self._time(self._times.start(self.project.index(j), self.project.check_unit(unit)))

    def finish(self, j: int | str, unit: int) -> Fraction:
        """Return the time at which an activity, given by its position or its name, finishes one unit."""
        return self._time(self._times.finish(self.project.index(j), self.project.check_unit(unit)))

    def crew(self, j: int, unit: int) -> int:
        """Say which of j's crews does this unit. They take the units in rotation."""
        return (unit - 1) % self.crews[j] + 1

    @cached_property
    def starts(self) -> tuple[Fraction, ...]:
        """Give each activity's first start. In the paper's flow it is that of unit 1."""
        times = self._times
        return tuple(self._time(min(times.start(j, k) for k in times.deciding_units)) for j in range(len(self.crews)))

    @cached_property
    def finishes(self) -> tuple[Fraction, ...]:
        """Give each activity's last finish. In the paper's flow it is that of unit n."""
        times = self._times
        return tuple(self._time(max(times.finish(j, k) for k in times.deciding_units)) for j in range(len(self.crews)))

    @cached_property
    def duration(self) -> Fraction:
        """Give the time at which the whole project ends, T."""
        times = self._times  # quicker than max(self.finishes), and the solvers ask often
        return self._time(max(times.finish(j, k) for j in self.project.last_activities for k in times.deciding_units))

    @property
    def total_crews(self) -> int:
        """Count the crews hired, which is what Eq. 3 makes least."""
        return equations.total_crews(self.crews)

    @property
    def on_time(self) -> bool:
        """Say whether the plan meets its deadline (Eq. 5). A project with no deadline cannot be late."""
        return self.project.deadline is None or equations.on_time(self.duration, self.project.deadline)

    @property
    def cost(self) -> Fraction | None:
        """Add up the crews' cost. It is None unless every activity has a `crew_cost`."""
        costs = [x * a.crew_cost for x, a in zip(self.crews, self.project.activities) if a.crew_cost is not None]
        return sum(costs, Fraction(0)) if len(costs) == len(self.crews) else None

    def tasks(self) -> Iterator[Task]:
        """List every activity in every unit, with its crew and its times."""
        for j, name in enumerate(self.project.names):
            for unit in range(1, self.project.units + 1):
                start, finish = self._times.start(j, unit), self._times.finish(j, unit)
                yield Task(name, unit, self.crew(j, unit), self._time(start), self._time(finish))

    def idle_gaps(self) -> Iterator[IdleGap]:
        """List every wait of a crew between two of its units. Only the waiting flow has any."""
        if self.flow != "waiting":
            return
        for j, x in enumerate(self.crews):
            for unit in range(x + 1, self.project.units + 1):
                free, begins = self._times.finish(j, unit - x), self._times.start(j, unit)
                if free < begins:
                    yield IdleGap(j, unit, self.crew(j, unit), self._time(free), self._time(begins))

    @cached_property
    def idle(self) -> Fraction:
        """Add up, over all the crews, the time that each stands idle between its first start and its last finish."""
        return sum((gap.finish - gap.start for gap in self.idle_gaps()), Fraction(0))

    def tight_links(self) -> Iterator[TightLink]:
        """List every link, in every unit where Eq. 4 holds with no time to spare."""
        for i, j in self.project.links:
            for unit in range(1, self.project.units + 1):
                if self._wait(i, j, unit) == 0:
                    yield TightLink(i, j, unit, self.start(j, unit))

    def gap(self, i: int, j: int) -> Fraction:
        """Find the least wait beyond the buffer between i and its successor j. Zero makes the link tight."""
        return self._time(min(self._wait(i, j, unit) for unit in self._times.deciding_units))

    def progress(self, j: int, time: Fraction) -> tuple[int, int]:
        """Count the units that activity j has finished at `time`, and those that it has begun."""
        times, finished, begun = self._times, 0, 0
        now = floor(time * times.scale)
        for units in self._units_by_crew(j):
            finished += bisect_right(units, now, key=lambda unit: times.finish(j, unit))
            begun += bisect_right(units, now, key=lambda unit: times.start(j, unit))
        return finished, begun

    def crews_on_site(self) -> list[tuple[Fraction, int]]:
        """List pairs of a time and the crews on site from then on.

        Each crew comes for its first unit and leaves after its last."""
        times, changes = self._times, Counter[int]()
        for j in range(len(self.crews)):
            for units in self._units_by_crew(j):
                changes[times.start(j, units[0])] += 1
                changes[times.finish(j, units[-1])] -= 1
        moments = sorted(changes)
        return list(zip(map(self._time, moments), accumulate(changes[moment] for moment in moments)))

    def with_crews(self, activity: str | int, crews: int) -> "Schedule":
        """Return the plan with another number of crews on one activity. If it was held back, so is the new one."""
        j = self.project.index(activity)
        changed = schedule(self.project, [*self.crews[:j], crews, *self.crews[j + 1 :]], flow=self.flow)
        return changed.with_least_idle() if self.held_back else changed

    def with_least_idle(self) -> "Schedule":
        """Return the plan with the same crews, held back so that they stand idle for the least time in all.

        It may end later than this plan, but by the deadline. If this plan is late or has no deadline, it ends at the
        same time. Nothing is held back further than is needed. In even and unbroken flow no crew is ever idle, so
        those plans come back unchanged.
        """
        return replace(self, held_back=self.flow == "waiting")

    def at_earliest(self) -> "Schedule":
        """Undo `with_least_idle`: return the plan in which everything starts as early as it can."""
        return replace(self, held_back=False)

    @property
    def unused_crews(self) -> int:
        """Count the crews that never get a unit. Eq. 1-2 let them quicken the pace all the same."""
        return sum(max(0, x - self.project.units) for x in self.crews)

    @property
    def notes(self) -> list[str]:
        """Say what a planner must know beyond the figures: one sentence if some crews never work, or else nothing."""
        if not self.unused_crews:
            return []
        names = [name for name, x in zip(self.project.names, self.crews) if x > self.project.units]
        who = f"{names[0]} has" if len(names) == 1 else f"{len(names)} activities have"
        return [f"{self.unused_crews} of the crews would never work, as {who} more crews than there are units."]

    def idle_in_words(self) -> str:
        """Give the idle time with its unit, as in '41 idle crew-days'."""
        return counted(self.idle, f"idle crew-{self.project.time_unit}")

    def outcome(self) -> str:
        """Sum the plan up, as in '12 crews finish in 56.33 days, within the deadline of 59'."""
        due, unit = self.project.deadline, self.project.time_unit
        took, limit = apart(self.duration, due or self.duration)
        verb = "finishes" if self.total_crews == 1 else "finish"
        text = f"{counted(self.total_crews, 'crews')} {verb} in {took} {unit[:-1] if self.duration == 1 else unit}"
        if self.flow == "unbroken":
            text += " of unbroken flow"
        if self.flow == "waiting":
            text += f" of waiting flow, {'held back to' if self.held_back else 'with'} {self.idle_in_words()}"
        if due:
            text += f", {'within' if self.on_time else 'past'} the deadline of {limit}"
        for note in self.notes:
            text += f" ({note.removesuffix('.')})"
        return text

    def __repr__(self) -> str:
        return f"Plan {list(self.crews)}: {self.outcome()}"

    # The rest holds for the paper's flow alone. Each part refuses any other flow, or reads one that does.

    def need_even(self, what: str) -> None:
        """Refuse `what` unless this plan has the paper's even flow, and say what to do instead."""
        if self.flow != "even":
            instead = "use the plan's tight_links() and idle, or try other crews with with_crews()"
            if self.project.identical_units:
                instead = f'schedule with flow="even", or {instead}'
            raise InputError(f"{what} belongs to the paper's even flow, not to {self.flow} flow: {instead}.")

    @cached_property
    def paces(self) -> tuple[Fraction, ...]:
        """Give each activity's pace: the time from one unit's start to the next."""
        self.need_even("A pace or a rate")
        return self.free_paces or tuple(map(equations.pace, self.project.durations, self.crews))

    @cached_property
    def rates(self) -> tuple[Fraction, ...]:
        """Give each activity's rate (Eq. 1): the units that it finishes in one time unit."""
        return tuple(1 / pace for pace in self.paces)

    def in_ticks(self) -> tuple[list[int], list[int], list[int]]:
        """Return the durations, buffers and paces as whole numbers, from which the controlling path is traced."""
        self.need_even("The controlling path, with its four types,")
        assert isinstance(self._times, EvenTimes)
        return self._times.d, self._times.b, self._times.p

    @cached_property
    def floats(self) -> tuple[Fraction, ...]:
        """Say how long each activity could be put off, at its present rate, without delaying the end."""
        self.need_even("An activity's float")
        floats = [self.duration - finish for finish in self.finishes]
        for i, j in reversed(self.project.links):
            floats[i] = min(floats[i], self.gap(i, j) + floats[j])
        return tuple(floats)

    def with_rate(self, j: int, rate: Fraction) -> "Schedule":
        """Return the plan with any rate on activity j, as in Propositions 1-4. Its crews are rounded up."""
        crews, paces = list(self.crews), list(self.paces)
        crews[j], paces[j] = ceil(rate * self.project.durations[j]), 1 / rate
        return replace(self, crews=tuple(crews), free_paces=tuple(paces))


def schedule(project: Project, crews: Iterable[Number] | None = None, *, flow: str | None = None) -> Schedule:
    """Schedule `project` with these crews: by default those in its file, or one each.

    In the paper's "even" flow, units start at equal steps. In "unbroken" flow each crew begins when it can and
    then never waits; that is the default if the units differ. In "waiting" flow a crew may stand idle.
    """
    flow = choose_flow(project, flow)
    if crews is None:
        crews = [a.crews or 1 for a in project.activities]
    if isinstance(crews, str | dict | set) or not isinstance(crews, Iterable):
        raise InputError("Give the crews as a list with one number for each activity, like [1, 2, 2, 1].")
    given = list(crews)
    if len(given) != len(project.activities):
        raise InputError(f"Give {len(project.activities)} crew counts, one for each activity, not {len(given)}.")
    return plan_of(project, [_checked_crews(project, j, value) for j, value in enumerate(given)], flow)


def _checked_crews(project: Project, j: int, value: object) -> int:
    """Read the crews given for activity j, and refuse all but a whole number within its cap."""
    activity, cap = project.activities[j], project.caps[j]
    try:
        x = count(value, limits.CREWS)
    except InputError as error:
        raise InputError(error.problem, activity.name, "crews") from None
    if not equations.within_cap(x, cap):
        which = "cap" if activity.max_crews else "default cap"
        problem = f"{value} crews exceed the {which} of {cap} (Eq. 6). Lower them or raise max_crews."
        raise InputError(problem, activity.name, "crews")
    return x


def crews_in(text: str) -> list[str]:
    """Split typed crews, like "1, 2, 2" or "[1 2 2]", into a list for `schedule`."""
    return re.findall(r"[^\s,;，\[\]()]+", text)


def plan_of(project: Project, crews: Iterable[int], flow: Flow = "even") -> Schedule:
    """Schedule crews that a solver chose. Unlike `schedule`, this does not check them."""
    return Schedule(project, tuple(crews), choose_flow(project, flow))
