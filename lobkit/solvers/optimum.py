"""Method "milp" has two tools: the sweep of sweep.py, and the integer programmes that HiGHS solves.

The sweep is much the quicker on a chain or a narrow network, and HiGHS where many activities run side by side.
So the network's breadth decides how long the sweep goes on before HiGHS takes over from its best plan.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from ..model.flows import Flow
from ..model.project import Project
from ..model.schedule import Schedule, plan_of
from . import highs
from .milp import Answer, EvenProgramme, Programme, UnitProgramme
from .result import INTERRUPT, NO_HIGHS, TIME_LIMIT, Clock, Result, ShortestPlan, Status
from .sweep import keep_promising, merge_neighbours, sweep
from .windows import Windows, Work

EFFORTS = (20_000_000, 400_000_000, 8_000_000_000, 160_000_000_000)  # of ever wider sweeps
# For each flow: the greatest breadth that counts as narrow, and how many sweeps a narrow and a broad network get.
# HiGHS finds waiting flow much the easiest. tests/benchmarks/plain_programme.py measures these choices.
SWEEPS = {"even": (8, 3, 1), "unbroken": (7, 4, 0), "waiting": (3, 3, 0)}
PROGRAMME_COLUMNS = 200_000  # beyond this, HiGHS cannot even read the programme within its time limit
FIRST_LOOK = 0.5  # seconds that `solve` spends on a shortest plan that nobody has asked for


def solve(project: Project, weights: Sequence[int], clock: Clock, flow: Flow) -> Result:
    """Find the plan of least total weight that meets the deadline, and say how much is proved about it."""
    deadline = project.need_deadline()
    if flow == "even" and highs.installed():
        plan, bound, stopped_by = _by_highs_alone(project, deadline, weights, clock)
    else:
        plan, bound, stopped_by = cheapest_plan(Work(project, flow), deadline, weights, clock)
    without_highs = stopped_by == NO_HIGHS or (flow == "even" and not highs.installed())
    least = max(sum(weights), _whole(bound))
    if stopped_by:
        return Result(project, "stopped", plan, bound=least, stopped_by=stopped_by, without_highs=without_highs)
    status: Status = "infeasible"
    if plan:
        status = "optimal" if _cost(plan, weights) <= least else "feasible"
    return Result(project, status, plan, without_highs=without_highs)


def _cost(plan: Schedule, weights: Sequence[int]) -> int:
    """Add up a plan's crews, each at its activity's weight."""
    return sum(weight * x for weight, x in zip(weights, plan.crews))


def _whole(bound: float) -> int:
    """Round a bound up, since weights are whole. One from HiGHS is a float, so first allow for its rounding."""
    if isinstance(bound, int):
        return bound
    return math.ceil(bound - 1e-4 - bound / 2**50) if math.isfinite(bound) else 0


def _by_highs_alone(project: Project, deadline: Fraction, weights: Sequence[int], clock: Clock) -> Answer:
    """Solve the paper's model with no sweep, so that lessons 06 and 07 compare HiGHS itself, in Lingo's place."""
    if deadline < project.one_unit_duration:
        return Answer(None)
    try:
        programme = EvenProgramme(project, deadline)
        return programme.minimise(programme.crews(weights), clock)
    except KeyboardInterrupt:
        return Answer(None, stopped_by=INTERRUPT)


def cheapest_plan(
    work: Work, deadline: Fraction, weights: Sequence[int], clock: Clock, *, then_shortest: bool = False
) -> Answer:
    """Find a plan of least total weight that ends by `deadline`. With `then_shortest`, ties go to the shorter plan."""
    bounds = Bounds(weights, clock)
    try:
        stopped_by = bounds.close(Windows(work, deadline, clock), then_shortest)
    except KeyboardInterrupt:
        stopped_by = INTERRUPT
    except TimeoutError:
        stopped_by = TIME_LIMIT
    return Answer(bounds.best, bounds.bound, stopped_by)


class Bounds:
    """The optimum lies between `bound`, which no plan can beat, and the `cost` of the `best` plan so far."""

    def __init__(self, weights: Sequence[int], clock: Clock):
        self.weights, self.clock = weights, clock
        self.best: Schedule | None = None
        self.cost: float = math.inf
        self.bound: float = 0

    def close(self, windows: Windows, then_shortest: bool) -> str:
        """Sweep, and then ask HiGHS, until the bound meets the cost. Return what stopped that sooner, if anything."""
        if not windows.possible:
            return ""
        self.bound = sum(weight * options[0] for weight, options in zip(self.weights, windows.options))
        obstacle = _obstacle(windows)
        for effort in EFFORTS if obstacle else EFFORTS[: _sweeps_before_highs(windows.work)]:
            exact = self._sweep(windows, effort)
            if exact or self.bound == math.inf or (self.bound >= self.cost and not then_shortest):
                return ""
            if not self.clock.left():
                return TIME_LIMIT
        stopped_by = obstacle or self._highs(_programme(windows), then_shortest)
        if stopped_by == TIME_LIMIT and not self.best:
            self._sweep(windows, effort=0)  # so as to have some plan to give
        return stopped_by

    def _offer(self, plan: Schedule | None) -> None:
        """Keep this plan if it is cheaper than the best so far, or as cheap and shorter."""
        if plan is None:
            return
        cost = _cost(plan, self.weights)
        if self.best is None or (cost, plan.duration) < (self.cost, self.best.duration):
            self.best, self.cost = plan, cost

    def _sweep(self, windows: Windows, effort: int) -> bool:
        """Sweep for a plan, and then for a bound. Say whether the first sweep settled everything."""
        found = sweep(windows, self.weights, self.clock, effort, most=self.cost, thin=keep_promising)
        if found.crews:
            self._offer(plan_of(windows.work.project, found.crews, windows.work.flow))
        if found.exact:
            self.bound = self.cost
        elif self.bound < self.cost:
            least = sweep(windows, self.weights, self.clock, effort, most=self.cost - 1, thin=merge_neighbours).cost
            self.bound = max(self.bound, least)
        return found.exact

    def _highs(self, programme: Programme, then_shortest: bool) -> str:
        """Let HiGHS go on from the best plan. Return what stopped it, if anything."""
        crews, stopped_by = programme.crews(self.weights), ""
        if self.bound < self.cost:
            plan, bound, stopped_by = programme.minimise(crews, self.clock, start=self.best)
            self._offer(plan)
            self.bound = max(self.bound, _whole(bound))
        if then_shortest and self.best and not stopped_by:
            programme.require(crews, most=self.cost)
            plan, _, stopped_by = programme.minimise({programme.end: 1.0}, self.clock, start=self.best)
            self._offer(plan)
        return stopped_by


def _sweeps_before_highs(work: Work) -> int:
    """Choose by the network's breadth, which is the most activities that a sweep must keep times for at once."""
    narrow, if_narrow, if_broad = SWEEPS[work.flow]
    waiting: set[int] = set()
    for j in work.project.order:
        waiting = waiting.union(work.successors[j]) - {j}
        if len(waiting) > narrow:
            return if_broad
    return if_narrow


def _obstacle(windows: Windows) -> str:
    """Say what keeps HiGHS from taking over, if anything."""
    if not highs.installed():
        return NO_HIGHS
    if sum(map(len, windows.options)) * windows.heads.shape[1] > PROGRAMME_COLUMNS:
        return "the size of the project"
    return ""


def _programme(windows: Windows) -> Programme:
    """Build the integer programme for this flow, with only the crew counts that may be on time."""
    work = windows.work
    if work.flow == "even":
        return EvenProgramme(work.project, windows.due * work.tick, windows.options)
    return UnitProgramme(windows)


def look_for_shortest(project: Project, flow: Flow, clock: Clock) -> ShortestPlan:
    """Look briefly for the shortest plan. The rest of the search waits until it is asked for."""
    shortest = ShortestPlan(plan_of(project, project.caps, flow), proved=False, resume=_shorten, seconds=clock.seconds)
    _shorten(shortest, clock.within(FIRST_LOOK))
    return shortest


def _shorten(shortest: ShortestPlan, clock: Clock) -> None:
    """Beat the shortest plan so far until none can, and then find the fewest crews that equal it."""
    work = Work(shortest.plan.project, shortest.plan.flow)
    crews_are_free, crews_count_alike = ([weight] * len(shortest.plan.crews) for weight in (0, 1))
    while not shortest.proved:
        sooner = shortest.plan.duration - work.tick
        plan, _, shortest.stopped_by = cheapest_plan(work, sooner, crews_are_free, clock, then_shortest=True)
        shortest.plan = plan or shortest.plan
        if shortest.stopped_by or (plan and not clock.left()):
            shortest.stopped_by = shortest.stopped_by or TIME_LIMIT
            return
        shortest.proved = plan is None
    plan, _, shortest.stopped_by = cheapest_plan(work, shortest.plan.duration, crews_count_alike, clock)
    if plan and plan.total_crews <= shortest.plan.total_crews:
        shortest.plan = plan
