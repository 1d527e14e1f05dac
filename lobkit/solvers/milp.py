"""The integer programmes, solved by HiGHS where the paper uses Lingo. They cover networks, costs and every flow.

HiGHS works in floating point, so it gets a slightly generous deadline and cannot lose an exact fit.
Each plan it returns is then rescheduled exactly. If the plan is late, it is forbidden and HiGHS runs again.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..model.controlling import classify
from ..model.flows import Flow
from ..model.project import Project
from ..model.schedule import Schedule, plan_of
from .highs import Model, Terms
from .result import Clock
from .windows import Windows

SPAN = 1000  # times are rescaled so that the deadline is this, whatever their unit
SLACK = 1e-3  # a thousand times HiGHS's tolerance


class Answer(NamedTuple):
    """The best plan found, and a cost that no plan can beat. With neither `plan` nor `stopped_by`, none is on time."""

    plan: Schedule | None
    bound: float = -math.inf
    stopped_by: str = ""


class Programme(Model):
    """What all flows share: a binary y_ix that is 1 if activity i has x crews, and the duration T."""

    def __init__(self, project: Project, deadline: Fraction, options: Iterable[Iterable[int]], flow: Flow):
        super().__init__()
        self.project, self.deadline, self.flow = project, deadline, flow
        self.end = self.column(SPAN + SLACK)  # Eq. 5
        self.y = [{x: self.binary() for x in counts} for counts in options]
        for choice in self.y:
            self.require(dict.fromkeys(choice.values(), 1.0), least=1, most=1)

    def crews(self, weights: Sequence[int]) -> Terms:
        """Return the sum of Eq. 3, with each crew counted at its activity's weight."""
        return {y: float(weight * x) for weight, choice in zip(weights, self.y) for x, y in choice.items()}

    def follows(self, later: Terms, earlier: Terms, lag: float) -> None:
        """Require that `later` is at least `lag` after `earlier`."""
        row = dict(later)
        for column, factor in earlier.items():
            row[column] = row.get(column, 0) - factor
        self.require(row, least=lag)

    def remedies(self, late: Schedule) -> list[int]:
        """List binaries of which any plan on time must use one. In general that is any change to the late plan."""
        return [y for choice, crews in zip(self.y, late.crews) for x, y in choice.items() if x != crews]

    def minimise(self, objective: Terms, clock: Clock, start: Schedule | None = None) -> Answer:
        """Find the best plan that is on time in exact arithmetic. `start` is a known plan for HiGHS to begin with."""
        known = None
        if start:
            known = {y: float(x == crews) for choice, crews in zip(self.y, start.crews) for x, y in choice.items()}
        while True:
            values, bound, stopped_by = self.run(objective, clock, known)
            if values is None:
                return Answer(None, bound, stopped_by)
            crews = [max((values[y], x) for x, y in choice.items())[1] for choice in self.y]
            plan = plan_of(self.project, crews, self.flow)
            if plan.duration <= self.deadline:
                return Answer(plan, bound, stopped_by)
            if stopped_by or not (remedies := self.remedies(plan)):
                return Answer(None, bound, stopped_by)
            self.require(dict.fromkeys(remedies, 1.0), least=1)


class EvenProgramme(Programme):
    """The paper's model, with a start s_i1 for each activity."""

    def __init__(self, project: Project, deadline: Fraction, options: Sequence[Sequence[int]] | None = None):
        steps, scale = project.units - 1, SPAN / deadline
        # A count that is too slow on its own is left out, which also keeps huge numbers away from HiGHS.
        options = options or [
            [x for x in range(1, cap + 1) if steps * d <= deadline * x]
            for d, cap in zip(project.durations, project.caps)
        ]
        super().__init__(project, deadline, options, "even")
        first = [{self.column(SPAN + SLACK): 1.0} for _ in options]
        last = [  # s_in = s_i1 + (n − 1) · p_i, by Eq. 1 and 2
            start | {y: float(steps * d / x * scale) for x, y in choice.items()}
            for start, d, choice in zip(first, project.durations, self.y)
        ]
        for j, before in enumerate(project.predecessors):
            for i in before:  # Eq. 4 at units 1 and n; the units between follow
                lag = float((project.durations[i] + project.buffers[j]) * scale)
                self.follows(first[j], first[i], lag)
                self.follows(last[j], last[i], lag)
        for j in project.last_activities:
            self.follows({self.end: 1.0}, last[j], float(project.durations[j] * scale))

    def remedies(self, late: Schedule) -> list[int]:
        """By Eq. 9 the path stays too long, unless a positive activity gains a crew or a reverse one loses one."""
        remedies = []
        for choice, crews, kind in zip(self.y, late.crews, classify(late)):
            if kind == "positive":
                remedies += [y for x, y in choice.items() if x > crews]
            elif kind == "reverse":
                remedies += [y for x, y in choice.items() if x < crews]
        return remedies


class UnitProgramme(Programme):
    """The model for unbroken or waiting flow, with a start for every unit."""

    def __init__(self, windows: Windows):
        work, project = windows.work, windows.work.project
        super().__init__(project, Fraction(windows.due, work.scale), windows.options, work.flow)
        self.windows = windows
        durations = [self._rescaled(row) for row in work.durations]
        starts_of = self._waiting_starts if work.flow == "waiting" else self._unbroken_starts
        starts = [starts_of(j, row) for j, row in enumerate(durations)]
        for j, buffer in enumerate(self._rescaled(work.buffers)):
            for i in project.predecessors[j]:
                for k in range(project.units):  # Eq. 4
                    self.follows(starts[j][k], starts[i][k], durations[i][k] + buffer - SLACK / len(starts))
        for j in project.last_activities:
            for start, duration in zip(starts[j], durations[j]):
                self.follows({self.end: 1.0}, start, duration)

    def _rescaled(self, ticks: Iterable[int]) -> list[float]:
        """Turn ticks into the scale on which the deadline is SPAN."""
        return [SPAN * int(time) / self.windows.due for time in ticks]

    def _waiting_starts(self, j: int, durations: list[float]) -> list[Terms]:
        """Give activity j a start in each unit. If it has x crews, unit k + x waits until unit k is finished.

        For the counts that are not chosen, that wait is shortened by the whole SPAN, so that it asks for nothing.
        """
        starts = [{self.column(SPAN + SLACK): 1.0} for _ in durations]
        for x, y in self.y[j].items():
            for start, later, duration in zip(starts, starts[x:], durations):
                self.follows(later, start | {y: SPAN}, lag=duration - SPAN)
        return starts

    def _unbroken_starts(self, j: int, durations: list[float]) -> list[Terms]:
        """Give activity j a start in each unit, as the sum of one copy for each crew count.

        A copy is zero unless its count is chosen, and is otherwise the earliest start plus a delay for each crew.
        In this flow, that gives HiGHS far better bounds than the form above does.
        """
        windows, work = self.windows, self.windows.work
        starts: list[Terms] = [{} for _ in durations]
        for x, y in self.y[j].items():
            earliest = self._rescaled(work.finishes(j, x, windows.heads[j]) - work.durations[j])
            latest = self._rescaled(windows.due - work.finishes(j, x, windows.tails[j], backwards=True))
            for first in range(x):
                room = latest[first] - earliest[first] + SLACK
                delay = self.column(room)
                self.require({delay: 1.0, y: -room}, most=0)
                for k in range(first, len(starts), x):
                    starts[k] |= {y: earliest[k], delay: 1.0}
        return starts
