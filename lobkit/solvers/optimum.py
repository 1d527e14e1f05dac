"""Method "milp": the sweep finds a good plan, and often proves it best; HiGHS takes it from there."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from ..model.flows import Flow
from ..model.project import Project
from ..model.schedule import Schedule, plan_of
from . import highs
from .milp import Answer, EvenProgramme, Programme, UnitProgramme
from .result import INTERRUPT, NO_HIGHS, TIME_LIMIT, Clock, Hunt, Result
from .sweep import EFFORTS, sweep
from .windows import Windows, Work

PROGRAMME_COLUMNS = 200_000  # beyond this, HiGHS cannot even read the programme within its time limit
FIRST_HUNT = 1  # seconds that `solve` spends on a shortest plan that nobody has asked for


def solve(project: Project, weights: Sequence[int], clock: Clock, flow: Flow) -> Result:
    """The least total weight of crews that meets the deadline."""
    deadline = project.need_deadline()
    if flow == "even" and highs.installed():
        plan, bound, stopped_by = _by_highs_alone(project, deadline, weights, clock)
    else:
        plan, bound, stopped_by = fewest(Work(project, flow), deadline, weights, clock)
    without_highs = stopped_by == NO_HIGHS or (flow == "even" and not highs.installed())
    least = max(sum(weights), _whole(bound))
    if stopped_by:
        return Result(project, "stopped", plan, bound=least, stopped_by=stopped_by, without_highs=without_highs)
    if plan is None:
        return Result(project, "infeasible", without_highs=without_highs)
    return Result(
        project, "optimal" if _cost(plan, weights) <= least else "feasible", plan, without_highs=without_highs
    )


def _cost(plan: Schedule, weights: Sequence[int]) -> int:
    return sum(weight * x for weight, x in zip(weights, plan.crews))


def _whole(bound: float) -> int:
    """Weights are whole, so a bound rounds up. One from HiGHS is a float, and first gives way for its rounding."""
    if isinstance(bound, int):
        return bound
    return math.ceil(bound - 1e-4 - bound / 2**50) if math.isfinite(bound) else 0


def _by_highs_alone(project: Project, deadline: Fraction, weights: Sequence[int], clock: Clock) -> Answer:
    """The paper's model as Lingo had it, with no help, so that lessons 06 and 07 compare HiGHS itself."""
    if deadline < project.one_unit_duration:
        return Answer(None)
    try:
        programme = EvenProgramme(project, deadline)
        return programme.minimise(programme.crews(weights), clock)
    except KeyboardInterrupt:
        return Answer(None, stopped_by=INTERRUPT)


def fewest(work: Work, deadline: Fraction, weights: Sequence[int], clock: Clock, quickest: bool = False) -> Answer:
    """A plan of least total weight that ends by `deadline`; if `quickest`, about the shortest of those."""
    best, bound = None, 0
    try:
        windows = Windows(work, deadline, clock)
        if not windows.possible:
            return Answer(None)
        bound = sum(weight * options[0] for weight, options in zip(weights, windows.options))
        for effort in EFFORTS:
            crews, exact = sweep(windows, weights, clock, effort, _cost(best, weights) if best else math.inf)
            if crews:
                best = _better(best, plan_of(work.project, crews, work.flow), weights)
            if exact:
                return Answer(best, _cost(best, weights) if best else bound)
            if not clock.left():
                return Answer(best, bound, TIME_LIMIT)
        if obstacle := _obstacle(windows):
            return Answer(best, bound, obstacle)
        programme = _programme(windows)
        found = programme.minimise(programme.crews(weights), clock, best)
        best, bound = _better(best, found.plan, weights), max(bound, _whole(found.bound))
        if quickest and best and not found.stopped_by:
            programme.require(programme.crews(weights), most=_cost(best, weights))
            found = programme.minimise({programme.end: 1.0}, clock, best)
        return Answer(_better(best, found.plan, weights), bound, found.stopped_by)
    except KeyboardInterrupt:
        return Answer(best, bound, INTERRUPT)


def _better(old: Schedule | None, new: Schedule | None, weights: Sequence[int]) -> Schedule | None:
    plans = [plan for plan in (old, new) if plan]
    return min(plans, key=lambda plan: (_cost(plan, weights), plan.duration), default=None)


def _obstacle(windows: Windows) -> str:
    """What keeps HiGHS from taking over, if anything."""
    if not highs.installed():
        return NO_HIGHS
    if sum(map(len, windows.options)) * windows.heads.shape[1] > PROGRAMME_COLUMNS:
        return "the size of the project"
    return ""


def _programme(windows: Windows) -> Programme:
    work = windows.work
    if work.flow == "even":
        return EvenProgramme(work.project, windows.due * work.tick, windows.options)
    return UnitProgramme(windows)


def hunt(project: Project, flow: Flow, clock: Clock) -> Hunt:
    """Look briefly for the shortest plan. The rest of the search waits until it is asked for."""
    state = Hunt(plan_of(project, project.caps, flow), proved=False, resume=partial(_resume, seconds=clock.seconds))
    _carry_on(state, clock.within(FIRST_HUNT))
    return state


def _resume(state: Hunt, seconds: float) -> None:
    _carry_on(state, Clock(seconds))


def _carry_on(state: Hunt, clock: Clock) -> None:
    """Beat the quickest plan so far until none can, and then find the fewest crews that equal it."""
    work, m = Work(state.plan.project, state.plan.flow), len(state.plan.crews)
    while not state.proved:
        plan, _, state.stopped_by = fewest(work, state.plan.duration - work.tick, [0] * m, clock, quickest=True)
        state.plan = plan or state.plan
        if state.stopped_by or (plan and not clock.left()):
            state.stopped_by = state.stopped_by or TIME_LIMIT
            return
        state.proved = plan is None
    plan, _, state.stopped_by = fewest(work, state.plan.duration, [1] * m, clock)
    state.plan = _better(plan, state.plan, [1] * m) or state.plan
