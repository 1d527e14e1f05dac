"""A network's staircase, which has to be found one solve at a time, in whatever order it is wanted."""

import math
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..model.project import Project
from .result import TIME_LIMIT, Clock, Frontier, Step

if TYPE_CHECKING:
    from .milp import Answer
    from .windows import Work

STRIDE = Fraction(103, 100)  # how far past the known deadlines the next solve is tried


class Tread(NamedTuple):
    """The plan of `step` is optimal for every deadline from its own duration up to, but not at, `until`."""

    step: Step
    until: Fraction | float


class Stairs:
    """What is known so far: `treads`, by rising crew total, and that no plan is shorter than `floor`."""

    def __init__(self, project: Project, whole: Frontier | None = None):
        self.project = project
        self.treads: list[Tread] = []
        self.floor = Fraction(0)
        if whole:
            ends: list[Fraction | float] = [math.inf, *(step.duration for step in whole)]
            self.treads = [Tread(step, until) for step, until in zip(whole, ends)]
            self.floor = whole[-1].duration

    @cached_property
    def work(self) -> "Work":
        from .windows import Work

        return Work(self.project, "even")

    @property
    def shortest(self) -> Step | None:
        """The last step, once it is known to be the last."""
        if self.treads and self.treads[-1].step.duration == self.floor:
            return self.treads[-1].step
        return None

    def at(self, deadline: Fraction) -> Step | None:
        """The optimum for this deadline, if it is known."""
        for step, until in self.treads:
            if step.duration <= deadline:
                return step if deadline < until else None
        return None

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
        treads = {tread.step.total_crews: tread for tread in self.treads}
        if same := treads.get(step.total_crews):  # the optimum never rises with the deadline, so the two join up
            step, until = min(same.step, step), max(same.until, until)
        treads[step.total_crews] = Tread(step, until)
        self.treads = sorted(treads.values())

    def unknown(self, near: Fraction, up_to: Fraction) -> list[Fraction]:
        """A deadline to solve for in each gap of the staircase below `up_to`, the gap nearest to `near` first."""
        highs: list[Fraction | float] = [math.inf, *(tread.step.duration for tread in self.treads)]
        lows = [*(tread.until for tread in self.treads), self.floor]
        gaps = []
        for low, high in zip(lows, highs):
            if low < high and low <= up_to:
                nearest = max(low, min(near, high))
                deadline = min(nearest * STRIDE, high - self.work.tick)
                gaps.append((abs(nearest - near), Fraction(deadline)))
        return [deadline for _, deadline in sorted(gaps)]


def frontier(project: Project, clock: Clock) -> Frontier:
    """Walk down from one crew each. A step stands once the next shorter plan is known to need more crews."""
    stairs, stopped_by = Stairs(project), ""
    deadline = stairs.work.horizon * stairs.work.tick
    while not stairs.shortest and not stopped_by:
        stopped_by = stairs.solve(deadline, Clock(clock.left())).stopped_by if clock.left() else TIME_LIMIT
        if stairs.treads:
            last = stairs.treads[-1].step
            clock.report(f"{len(stairs.treads)} steps, up to {last.total_crews} crews")
            deadline = last.duration - stairs.work.tick
    steps = [tread.step for tread in stairs.treads]
    return Frontier(project, steps[:-1] if stopped_by else steps, stopped_by)
