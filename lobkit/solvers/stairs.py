"""What is known of a staircase. A network's is found one solve at a time, in whatever order it is wanted."""

import math
from bisect import bisect_left
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..model.project import Project
from ..model.schedule import plan_of
from .result import NO_HIGHS, TIME_LIMIT, Clock, Frontier, Hunt, Result, Step

if TYPE_CHECKING:
    from .milp import Answer
    from .windows import Work

STRIDE = Fraction(103, 100)  # how far past the known deadlines the next solve is tried


class KnownStep(NamedTuple):
    """The plan of `step` is optimal for every deadline from its own duration up to, but not at, `until`."""

    step: Step
    until: Fraction | float


class Stairs:
    """What is known so far: `known`, by rising crew total, and that no plan is shorter than `floor`."""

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
        from .windows import Work

        return Work(self.project, "even")

    @property
    def shortest(self) -> Step | None:
        """The last step, once it is known to be the last."""
        if self.known and self.known[-1].step.duration == self.floor:
            return self.known[-1].step
        return None

    def at(self, deadline: Fraction) -> Step | None:
        """The optimum for this deadline, if it is known."""
        place = bisect_left(self.known, True, key=lambda entry: entry.step.duration <= deadline)
        if place < len(self.known) and deadline < self.known[place].until:
            return self.known[place].step
        return None

    def knows(self, deadline: Fraction) -> bool:
        return deadline < self.floor or self.at(deadline) is not None

    def result(self, project: Project, clock: Clock) -> Result:
        """The optimum of this staircase's project with any deadline. It solves only if that is not known."""
        deadline = project.need_deadline()
        if not self.knows(deadline):
            plan, bound, stopped_by = self.solve(deadline, clock, quickest=False)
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
                self._hunt(clock)
        if step := self.at(deadline):
            return Result(project, "optimal", plan_of(project, step.crews), bound=step.total_crews)
        if self.shortest:
            return Result(project, "infeasible", hunt=Hunt(plan_of(project, self.shortest.crews)))
        return Result(project, "infeasible")

    def _hunt(self, clock: Clock) -> None:
        """Look briefly for the last step."""
        from .optimum import hunt

        found = hunt(self.project, "even", clock)
        if not found.stopped_by:
            self.floor = found.plan.duration
            self._add(Step(found.plan.total_crews, self.floor, found.plan.crews), self.floor + self.work.tick)

    def fill(self, near: Fraction, up_to: Fraction, clock: Clock, longest: float) -> bool:
        """Solve outwards from `near` while the clock runs, for `longest` seconds a step. Says if more is left."""
        while deadlines := self.unknown(near, up_to):
            if not clock.left():
                return True
            if self.solve(deadlines[0], Clock(longest)).stopped_by:
                if longest <= clock.seconds:  # it has not had a fair try yet
                    return True
                self.too_hard.add(deadlines[0])
        return False

    def solve(self, deadline: Fraction, clock: Clock, quickest: bool = True) -> "Answer":
        """Solve for one deadline, and keep what that proves."""
        from .optimum import fewest

        answer = fewest(self.work, deadline, [1] * len(self.project.activities), clock, quickest)
        until = (deadline // self.work.tick + 1) * self.work.tick
        if answer.plan and not answer.stopped_by:
            self._add(Step(answer.plan.total_crews, answer.plan.duration, answer.plan.crews), until)
        elif not answer.stopped_by:
            self.floor = max(self.floor, until)
        return answer

    def _add(self, step: Step, until: Fraction | float) -> None:
        if step.total_crews == len(step.crews):
            until = math.inf  # no deadline needs less than one crew each
        known = {entry.step.total_crews: entry for entry in self.known}
        if same := known.get(step.total_crews):  # the optimum never rises with the deadline, so the two join up
            step, until = min(same.step, step), max(same.until, until)
        known[step.total_crews] = KnownStep(step, until)
        self.known = sorted(known.values())

    def unknown(self, near: Fraction, up_to: Fraction) -> list[Fraction]:
        """A deadline to solve for in each gap of the staircase below `up_to`, the gap nearest to `near` first."""
        highs: list[Fraction | float] = [math.inf, *(entry.step.duration for entry in self.known)]
        lows = [*(entry.until for entry in self.known), self.floor]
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
