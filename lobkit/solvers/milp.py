"""The integer programme, solved by HiGHS where the paper uses Lingo. It covers networks and costs.

HiGHS works in floating point, so it gets a slightly generous deadline and cannot lose an exact fit.
Each plan it returns is then rescheduled exactly. If the plan is late, Eq. 9 says which other plans are
late for the same reason; they are all forbidden and HiGHS runs again.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import highspy
import numpy as np

from ..model.controlling import classify
from ..model.project import Project
from ..model.schedule import Schedule, plan_of
from .result import Clock, Frontier, Result, Step
from .ticks import Ticks

SPAN = 1000  # times are rescaled so that the deadline is this, whatever their unit
SLACK = 1e-3  # a thousand times HiGHS's tolerance

Report = Callable[[str], object]


class Answer(NamedTuple):
    plan: Schedule | None
    bound: float = -math.inf
    stopped_by: str = ""


class Programme:
    """A binary y_ix for each activity and crew count, a start s_i for each activity, and the duration T."""

    def __init__(self, project: Project, deadline: Fraction):
        self.project, self.deadline = project, deadline
        self.highs = highspy.Highs()
        self.highs.silent()
        self.highs.setOptionValue("mip_rel_gap", 0.0)
        self.highs.HandleUserInterrupt = True
        m, n, scale = len(project.activities), project.units, SPAN / deadline
        self.end = m  # columns: the starts, T, then the binaries
        self.y: list[range] = []
        for cap in project.caps:
            first = self.y[-1].stop if self.y else m + 1
            self.y.append(range(first, first + cap))
        upper = np.ones(self.y[-1].stop)
        upper[: m + 1] = SPAN + SLACK

        last_start = []  # s_in = s_i1 + (n − 1) · p_i, by Eq. 1 and 2
        for i, d in enumerate(project.durations):
            run = {y: (n - 1) * d / x * scale for x, y in enumerate(self.y[i], 1)}
            upper[[y for y in run if run[y] > SPAN]] = 0  # too slow on its own; keeps huge numbers out
            last_start.append({i: 1.0} | {y: float(time) for y, time in run.items() if time <= SPAN})
        self.highs.addVars(len(upper), np.zeros(len(upper)), upper)
        binaries = np.arange(m + 1, len(upper), dtype=np.int32)
        self.highs.changeColsIntegrality(len(binaries), binaries, np.ones(len(binaries), np.uint8))

        for j, before in enumerate(project.predecessors):
            self.require(dict.fromkeys(self.y[j], 1.0), 1, 1)
            for i in before:  # Eq. 4 at units 1 and n; the units between follow
                lag = float((project.durations[i] + project.buffers[j]) * scale)
                self.require({j: 1.0, i: -1.0}, lag)
                self.require(last_start[j] | {k: -v for k, v in last_start[i].items()}, lag)
        for j in project.last_activities:  # Eq. 5
            self.require(
                {self.end: 1.0} | {k: -v for k, v in last_start[j].items()}, float(project.durations[j] * scale)
            )

    def require(self, terms: dict[int, float], least: float, most: float = math.inf) -> None:
        self.highs.addRow(least, most, len(terms), np.array([*terms], np.int32), np.array([*terms.values()]))

    def crews(self, weights: Sequence[int] | None = None) -> dict[int, float]:
        """Eq. 3, or with weights the cost."""
        weights = weights or [1] * len(self.y)
        return {y: float(w * x) for w, ys in zip(weights, self.y) for x, y in enumerate(ys, 1)}

    def minimise(self, terms: dict[int, float], clock: Clock, report: Report | None) -> Answer:
        self.highs.changeColsCost(len(terms), np.array([*terms], np.int32), np.array([*terms.values()]))
        while True:
            answer = self._run(clock, report)
            if answer.plan is None or answer.plan.duration <= self.deadline:
                return answer
            if answer.stopped_by:
                return answer._replace(plan=None)
            # Its path stays too long unless a positive activity gains a crew or a reverse one loses one.
            escapes: list[int] = []
            for ys, x, kind in zip(self.y, answer.plan.crews, classify(answer.plan)):
                escapes += ys[x:] if kind == "positive" else ys[: x - 1] if kind == "reverse" else []
            if not escapes:
                return Answer(None)
            self.require(dict.fromkeys(escapes, 1.0), 1)

    def _run(self, clock: Clock, report: Report | None) -> Answer:
        if not clock.left():
            return Answer(None, stopped_by="the time limit")
        highs, stopped_by = self.highs, ""
        highs.setOptionValue("time_limit", min(highs.getRunTime() + clock.left(), 1e9))
        highs.startSolve()  # in its own thread, so that an interrupt gets through
        try:
            while not highs.wait(0.2)[0]:
                if report:
                    report("solving")
        except KeyboardInterrupt:
            highs.cancelSolve()
            highs.wait()
            stopped_by = "an interrupt"
        status: Any = highs.getModelStatus()
        if status == highspy.HighsModelStatus.kTimeLimit:
            stopped_by = stopped_by or "the time limit"
        elif status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible):
            stopped_by = stopped_by or f"HiGHS ({highs.modelStatusToString(status)})"
        info, plan = highs.getInfo(), None
        if info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
            values = np.array(highs.getSolution().col_value)
            plan = plan_of(self.project, (int(values[ys.start : ys.stop].argmax()) + 1 for ys in self.y))
        return Answer(plan, info.mip_dual_bound, stopped_by)


def fewest(
    project: Project, deadline: Fraction, clock: Clock, report: Report | None, weights: Sequence[int] | None = None
) -> Answer:
    if deadline < project.one_unit_duration or deadline <= 0:
        return Answer(None)
    programme = Programme(project, deadline)
    return programme.minimise(programme.crews(weights), clock, report)


def quickest(plan: Schedule, total: int, clock: Clock, report: Report | None) -> Answer:
    """A plan of at most `total` crews, no longer than `plan` and within a tolerance of the shortest."""
    programme = Programme(plan.project, plan.duration)
    programme.require(programme.crews(), 0, total)
    return programme.minimise({programme.end: 1.0}, clock, report)


def shorter(plan: Schedule, clock: Clock, report: Report | None) -> Answer:
    """The fewest crews that beat `plan` by any time at all: no gap is smaller than a tick."""
    return fewest(plan.project, plan.duration - Fraction(1, Ticks(plan.project).scale), clock, report)


def shortest(project: Project, clock: Clock, report: Report | None) -> Schedule | None:
    """The shortest plan there is, with the fewest crews; None if a limit stops the search."""
    answer = Answer(plan_of(project, project.caps))
    while answer.plan and not answer.stopped_by:
        near = quickest(answer.plan, sum(project.caps), clock, report)
        if near.stopped_by:
            return None
        best = near.plan or answer.plan
        answer = shorter(best, clock, report)
    return None if answer.stopped_by else fewest(project, best.duration, clock, report).plan or best


def solve(project: Project, weights: Sequence[int], clock: Clock, report: Report | None) -> Result:
    plan, bound, stopped_by = fewest(project, project.need_deadline(), clock, report, weights)
    # Weights are whole, so the bound rounds up; the margin allows for HiGHS's own rounding.
    least = max(sum(weights), math.ceil(bound - 1e-4) if math.isfinite(bound) else 0)
    if stopped_by:
        return Result(project, "stopped", plan, bound=least, stopped_by=stopped_by)
    if plan is None:
        return Result(project, "infeasible")
    value = sum(w * x for w, x in zip(weights, plan.crews))
    return Result(project, "optimal" if value <= least and value < 2**50 else "feasible", plan)


def frontier(project: Project, clock: Clock, report: Report | None) -> Frontier:
    """Walk down the staircase. A step stands once the next shorter plan is known to need more crews."""
    steps: list[Step] = []
    plan = plan_of(project, [1] * len(project.activities))
    while not (answer := shorter(plan, clock, report)).stopped_by:
        if answer.plan is None or answer.plan.total_crews > plan.total_crews:
            steps.append(Step(plan.total_crews, plan.duration, plan.crews))
            if report:
                report(f"{len(steps)} steps, up to {plan.total_crews} crews")
        if answer.plan is None:
            return Frontier(project, steps)
        near = quickest(answer.plan, answer.plan.total_crews, clock, report)
        if near.stopped_by:
            break
        plan = near.plan or answer.plan
    return Frontier(project, steps, complete=False)
