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
from .sweep import keep_promising, merge_neighbours, sweep
from .windows import Windows, Work

EFFORTS = (20_000_000, 400_000_000, 8_000_000_000, 160_000_000_000)  # of ever wider sweeps
SWEEPS = {"even": 3, "waiting": 3, "unbroken": 4}  # HiGHS finds unbroken flow much the hardest
PROGRAMME_COLUMNS = 200_000  # beyond this, HiGHS cannot even read the programme within its time limit
FIRST_HUNT = 0.5  # seconds that `solve` spends on a shortest plan that nobody has asked for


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
    proved = _cost(plan, weights) <= least
    return Result(project, "optimal" if proved else "feasible", plan, without_highs=without_highs)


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
    squeeze = Squeeze(weights, clock)
    try:
        stopped_by = squeeze.run(Windows(work, deadline, clock), quickest)
    except KeyboardInterrupt:
        stopped_by = INTERRUPT
    except TimeoutError:
        stopped_by = TIME_LIMIT
    return Answer(squeeze.best, squeeze.bound, stopped_by)


class Squeeze:
    """The best plan so far, and a bound that no plan can beat. Each stage brings the two closer."""

    def __init__(self, weights: Sequence[int], clock: Clock):
        self.weights, self.clock = weights, clock
        self.best: Schedule | None = None
        self.cost: float = math.inf
        self.bound: float = 0

    def run(self, windows: Windows, quickest: bool) -> str:
        """Go on until the two meet. Gives what stopped it sooner, if anything."""
        if not windows.possible:
            return ""
        self.bound = sum(weight * options[0] for weight, options in zip(self.weights, windows.options))
        for effort in EFFORTS[: SWEEPS[windows.work.flow]]:
            exact = self._sweep(windows, effort)
            if exact or self.bound == math.inf or (self.bound >= self.cost and not quickest):
                return ""
            if not self.clock.left():
                return TIME_LIMIT
        return _obstacle(windows) or self._highs(_programme(windows), quickest)

    def _offer(self, plan: Schedule | None) -> None:
        if plan is None:
            return
        cost = _cost(plan, self.weights)
        if self.best is None or (cost, plan.duration) < (self.cost, self.best.duration):
            self.best, self.cost = plan, cost

    def _sweep(self, windows: Windows, effort: int) -> bool:
        """Sweep for a plan, and then for a bound. Says whether the first sweep settled everything."""
        found = sweep(windows, self.weights, self.clock, effort, self.cost, keep_promising)
        if found.crews:
            self._offer(plan_of(windows.work.project, found.crews, windows.work.flow))
        if found.exact:
            self.bound = self.cost
        elif self.bound < self.cost:
            least = sweep(windows, self.weights, self.clock, effort, self.cost - 1, merge_neighbours).cost
            self.bound = max(self.bound, least)
        return found.exact

    def _highs(self, programme: Programme, quickest: bool) -> str:
        """Hand the best plan to HiGHS."""
        crews, stopped_by = programme.crews(self.weights), ""
        if self.bound < self.cost:
            plan, bound, stopped_by = programme.minimise(crews, self.clock, self.best)
            self._offer(plan)
            self.bound = max(self.bound, _whole(bound))
        if quickest and self.best and not stopped_by:
            programme.require(crews, most=self.cost)
            plan, _, stopped_by = programme.minimise({programme.end: 1.0}, self.clock, self.best)
            self._offer(plan)
        return stopped_by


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
    if plan and plan.total_crews <= state.plan.total_crews:
        state.plan = plan
