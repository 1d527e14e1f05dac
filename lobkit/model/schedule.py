"""Eq. 1-6: the earliest schedule in which no crew ever waits."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from . import limits
from .errors import InputError
from .exact import Number, apart, count, counted
from .project import Project
from .shown import Shown


class Task(NamedTuple):
    """One activity in one unit. Units and crews count from 1."""

    activity: str
    unit: int
    crew: int
    start: Fraction
    finish: Fraction


@dataclass(frozen=True, repr=False)
class Schedule(Shown):
    """A plan: the crews of each activity and the times that follow. Make one with `schedule`."""

    project: Project
    crews: tuple[int, ...]
    paces: tuple[Fraction, ...]  # time from one unit's start to the next
    starts: tuple[Fraction, ...] = field(init=False)  # of unit 1
    duration: Fraction = field(init=False)

    def __post_init__(self) -> None:
        p = self.project
        scale, times = self.in_whole_numbers()
        vars(self)["starts"] = tuple(Fraction(start, scale) for start in p.forward_pass(*times))
        vars(self)["duration"] = max(self.start(j, p.units) + p.durations[j] for j in p.last_activities)

    def in_whole_numbers(self) -> tuple[int, list[list[int]]]:
        """A common denominator, and over it the durations, buffers and paces: as exact, and much quicker."""
        times = self.project.durations, self.project.buffers, self.paces
        scale = math.lcm(*{time.denominator for row in times for time in row})
        return scale, [[time.numerator * (scale // time.denominator) for time in row] for row in times]

    def start(self, j: int, unit: int) -> Fraction:
        """Eq. 2."""
        return self.starts[j] + (unit - 1) * self.paces[j]

    @property
    def total_crews(self) -> int:
        """Eq. 3."""
        return sum(self.crews)

    @property
    def rates(self) -> tuple[Fraction, ...]:
        """Eq. 1."""
        return tuple(1 / pace for pace in self.paces)

    @cached_property
    def finishes(self) -> tuple[Fraction, ...]:
        """Of unit n."""
        return tuple(self.start(j, self.project.units) + d for j, d in enumerate(self.project.durations))

    @property
    def on_time(self) -> bool:
        """Eq. 5. A project with no deadline cannot be late."""
        return self.project.deadline is None or self.duration <= self.project.deadline

    @property
    def cost(self) -> Fraction | None:
        """The crews' cost, if every activity has a `crew_cost`."""
        costs = [x * a.crew_cost for x, a in zip(self.crews, self.project.activities) if a.crew_cost]
        return sum(costs, Fraction(0)) if len(costs) == len(self.crews) else None

    @cached_property
    def floats(self) -> tuple[Fraction, ...]:
        """How long each activity could be put off, at its present rate, without delaying the end."""
        floats = [self.duration - finish for finish in self.finishes]
        for j in reversed(self.project.order):
            for i in self.project.predecessors[j]:
                floats[i] = min(floats[i], self.gap(i, j) + floats[j])
        return tuple(floats)

    def gap(self, i: int, j: int) -> Fraction:
        """The least wait beyond the buffer between i and its successor j. Zero makes the link tight."""
        p = self.project
        return min(self.start(j, k) - self.start(i, k) for k in (1, p.units)) - p.durations[i] - p.buffers[j]

    def tasks(self) -> Iterator[Task]:
        """Every activity in every unit, with the crews taking the units in rotation."""
        for j, activity in enumerate(self.project.activities):
            start = self.starts[j]
            for k in range(self.project.units):
                yield Task(activity.name, k + 1, k % self.crews[j] + 1, start, start + activity.duration)
                start += self.paces[j]

    def progress(self, j: int, time: Fraction) -> tuple[int, int]:
        """How many units activity j has finished and begun at `time`."""

        def begun(by: Fraction) -> int:
            return max(0, min(self.project.units, (by - self.starts[j]) // self.paces[j] + 1))

        return begun(time - self.project.durations[j]), begun(time)

    def crews_on_site(self) -> list[tuple[Fraction, int]]:
        """(time, crews at work from then on). A crew never waits, so it comes once and leaves once."""
        scale, (durations, buffers, paces) = self.in_whole_numbers()
        n, changes = self.project.units, Counter[int]()
        for j, start in enumerate(self.project.forward_pass(durations, buffers, paces)):
            for k in range(min(self.crews[j], n)):
                changes[start + k * paces[j]] += 1
                changes[start + (n - 1 - k) * paces[j] + durations[j]] -= 1
        times = sorted(changes)
        return [(Fraction(time, scale), crews) for time, crews in zip(times, accumulate(changes[t] for t in times))]

    def with_crews(self, activity: str | int, crews: int) -> "Schedule":
        """The same plan with another number of crews on one activity."""
        j = self.project.index(activity)
        return schedule(self.project, [*self.crews[:j], crews, *self.crews[j + 1 :]])

    def with_rate(self, j: int, rate: Fraction) -> "Schedule":
        """The same plan with any rate on activity j, as in Propositions 1-4. Its crews are rounded up."""
        crews, paces = list(self.crews), list(self.paces)
        crews[j], paces[j] = math.ceil(rate * self.project.durations[j]), 1 / rate
        return Schedule(self.project, tuple(crews), tuple(paces))

    def outcome(self) -> str:
        """'12 crews finish in 56.33 days, within the deadline of 59'."""
        due = self.project.deadline
        took, limit = apart(self.duration, due or self.duration)
        unit = self.project.time_unit.removesuffix("s" if self.duration == 1 else "")
        text = f"{counted(self.total_crews, 'crews')} finish{'es' * (self.total_crews == 1)} in {took} {unit}"
        return f"{text}, {'within' if self.on_time else 'past'} the deadline of {limit}" if due else text

    def __repr__(self) -> str:
        return f"Plan {list(self.crews)}: {self.outcome()}"


def schedule(project: Project, crews: Iterable[Number] | None = None) -> Schedule:
    """Schedule `project` with these crews: by default those in its file, or one each."""
    if crews is None:
        crews = [a.crews or 1 for a in project.activities]
    if isinstance(crews, str | dict | set) or not isinstance(crews, Iterable):
        raise InputError("Give the crews as a list with one number for each activity, like [1, 2, 2, 1].")
    given, checked = list(crews), []
    if len(given) != len(project.activities):
        raise InputError(f"Give {len(project.activities)} crew counts, one for each activity, not {len(given)}.")
    for value, a, cap in zip(given, project.activities, project.caps):
        try:
            checked.append(count(value, limits.CREWS))
        except InputError as error:
            raise InputError(error.problem, a.name, "crews") from None
        if checked[-1] > cap:
            which = "cap" if a.max_crews else "default cap"
            problem = f"{value} crews exceed the {which} of {cap} (Eq. 6). Lower them or raise max_crews."
            raise InputError(problem, a.name, "crews")
    return plan_of(project, checked)


def crews_in(text: str) -> list[str]:
    """Typed crews, like "1, 2, 2" or "[1 2 2]", as a list for `schedule`."""
    return re.findall(r"[^\s,;，\[\]()]+", text)


def plan_of(project: Project, crews: Iterable[int]) -> Schedule:
    """`schedule` without the checks, for crews that a solver chose."""
    crews = tuple(crews)
    return Schedule(project, crews, tuple(d / x for d, x in zip(project.durations, crews)))
