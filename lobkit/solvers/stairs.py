"""The staircase shows the fewest crews for each deadline, and this file keeps as much of it as is known.

A chain's comes whole from the dynamic programme. A network's is found one solve at a time, in any order.
"""

import math
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..model.project import Project
from ..model.schedule import Schedule, plan_of
from .result import NO_HIGHS, TIME_LIMIT, Clock, Frontier, Result, ShortestPlan, Step

if TYPE_CHECKING:
    from .milp import Answer
    from .windows import Work

STRIDE = Fraction(103, 100)  # how far past the known deadlines the next solve is tried


class KnownStep(NamedTuple):
    """The plan of `step` is optimal for every deadline from its own duration up to, but not at, `until`."""

    step: Step
    until: Fraction | float


class Stairs:
    """Holds the `known` steps, by rising crew total, and a `floor`: no plan is shorter than that."""

    def __init__(self, project: Project, steps: Frontier | None = None):
        self.project = project
        self.known: list[KnownStep] = []
        self.floor = Fraction(0)
        self.too_hard: set[Fraction] = set()  # deadlines on which `fill` gave up
        if steps:
            ends: list[Fraction | float] = [math.inf, *(step.duration for step in steps)]
            self.known = [KnownStep(step, until) for step, until in zip(steps, ends)]
            if steps.complete:
                self.floor = steps[-1].duration

    @cached_property
    def work(self) -> "Work":
        """The project's durations in ticks, which every solve shares."""
        from .windows import Work

        return Work(self.project, "even")

    @property
    def shortest(self) -> Step | None:
        """The last step, once it is known to be the last."""
        if self.known and self.known[-1].step.duration == self.floor:
            return self.known[-1].step
        return None

    def at(self, deadline: Fraction) -> Step | None:
        """Return the optimum for this deadline, if it is known."""
        return next((step for step, until in self.known if step.duration <= deadline < until), None)

    def knows(self, deadline: Fraction) -> bool:
        """Say whether this deadline can be answered without solving."""
        return deadline < self.floor or self.at(deadline) is not None

    def result(self, project: Project, clock: Clock) -> Result:
        """Return the optimum of `project`, which may differ from ours in its deadline. Solve only if it is unknown."""
        deadline = project.need_deadline()
        if not self.knows(deadline):
            plan, bound, stopped_by = self.solve(deadline, clock, then_shortest=False)
            if stopped_by:
                return Result(
                    project,
                    "stopped",
                    plan and plan_of(project, plan.crews),
                    bound=int(bound),
                    stopped_by=stopped_by,
                    without_highs=stopped_by == NO_HIGHS,
                )
            if plan is None:
                self._look_for_shortest(clock)
        if step := self.at(deadline):
            return Result(project, "optimal", plan_of(project, step.crews), bound=step.total_crews)
        quickest = ShortestPlan(plan_of(project, self.shortest.crews)) if self.shortest else None
        return Result(project, "infeasible", quickest=quickest)

    def _look_for_shortest(self, clock: Clock) -> None:
        """Look briefly for the last step."""
        from .optimum import look_for_shortest

        found = look_for_shortest(self.project, "even", clock)
        if not found.stopped_by:
            self.floor = found.plan.duration
            self._add(found.plan, until=self.floor + self.work.tick)

    def fill(self, near: Fraction, up_to: Fraction, clock: Clock, longest: float) -> bool:
        """Solve outwards from `near` while the clock runs, for `longest` seconds a step. Say whether more is left."""
        while deadlines := self.unknown(near, up_to):
            if not clock.left():
                return True
            if self.solve(deadlines[0], Clock(longest)).stopped_by:
                if longest <= clock.seconds:  # it has not had a fair try yet
                    return True
                self.too_hard.add(deadlines[0])
        return False

    def solve(self, deadline: Fraction, clock: Clock, then_shortest: bool = True) -> "Answer":
        """Solve for one deadline, and keep what that proves."""
        from .optimum import cheapest_plan

        weights = [1] * len(self.project.activities)
        answer = cheapest_plan(self.work, deadline, weights, clock, then_shortest=then_shortest)
        until = (deadline // self.work.tick + 1) * self.work.tick
        if answer.plan and not answer.stopped_by:
            self._add(answer.plan, until)
        elif not answer.stopped_by:
            self.floor = max(self.floor, until)
        return answer

    def _add(self, plan: Schedule, until: Fraction | float) -> None:
        """Record that this plan is optimal for every deadline from its own duration up to `until`."""
        step = Step(plan.total_crews, plan.duration, plan.crews)
        if step.total_crews == len(step.crews):
            until = math.inf  # no deadline needs less than one crew each
        known = {entry.step.total_crews: entry for entry in self.known}
        if same := known.get(step.total_crews):  # the optimum never rises with the deadline, so the two join up
            step, until = min(same.step, step), max(same.until, until)
        known[step.total_crews] = KnownStep(step, until)
        self.known = sorted(known.values())

    def unknown(self, near: Fraction, up_to: Fraction) -> list[Fraction]:
        """List a deadline to solve for in each gap of the staircase below `up_to`, the gap nearest to `near` first."""
        highs: list[Fraction | float] = [math.inf, *(step.duration for step, _ in self.known)]
        lows = [*(until for _, until in self.known), self.floor]
        gaps = []
        for low, high in zip(lows, highs):
            if low < high and (low <= up_to or not self.known):
                nearest = max(low, min(near, high))
                deadline = min(nearest * STRIDE, high - self.work.tick)
                gaps.append((abs(nearest - near), Fraction(deadline)))
        return [deadline for _, deadline in sorted(gaps) if deadline not in self.too_hard]


def frontier(project: Project, clock: Clock) -> Frontier:
    """Walk down from one crew each. A step stands once the next shorter plan is known to need more crews."""
    stairs, stopped_by = Stairs(project), ""
    deadline = stairs.work.horizon * stairs.work.tick
    while not stairs.shortest and not stopped_by:
        stopped_by = stairs.solve(deadline, Clock(clock.left())).stopped_by if clock.left() else TIME_LIMIT
        if stairs.known:
            last = stairs.known[-1].step
            clock.report(f"{len(stairs.known)} steps, up to {last.total_crews} crews")
            deadline = last.duration - stairs.work.tick
    steps = [entry.step for entry in stairs.known]
    return Frontier(project, steps[:-1] if stopped_by else steps, stopped_by)
