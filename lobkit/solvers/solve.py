"""`solve` and `frontier`: check the request and hand it to a method.

The methods that need numpy or HiGHS are imported where they are called, since loading is slow in a browser.
"""

import math
import warnings
from dataclasses import replace
from fractions import Fraction

from ..model.errors import InputError, quote, suggest
from ..model.exact import count, positive
from ..model.flows import Flow, choose_flow
from ..model.progress import status_line
from ..model.project import Project, setting
from . import bnb, heuristics, stairs
from .result import Clock, Frontier, Result, ShortestPlan, advice_after
from .search import Bound
from .strategy import Rules, Strategy

EXACT = ("dp", "bnb", "milp")
HEURISTICS = ("cpm-lob", "add-to-slowest", "greedy", "random-greedy")
QUICK_COST_CELLS = 20_000_000  # finely graded costs make the table so wide that HiGHS is quicker


def solve(
    project: Project,
    method: str | None = None,
    *,
    objective: str = "crews",
    flow: str | None = None,
    rules: Rules | None = None,
    bound: Bound | None = None,
    order: str | None = None,
    node_limit: int | None = 10_000_000,
    time_limit: float | None = 60,
    seed: int = 0,
    progress: bool = False,
) -> Result:
    """Find the fewest crews, or the least crew cost, that meet the project's deadline.

    By default the fastest exact method that applies is used. `flow` is "even" (the paper's, and the default for
    identical units), "unbroken" (the default otherwise) or "waiting"; the last two need method "milp".
    `rules`, `bound`, `order` and `node_limit` are for "bnb": rules are drawn from 1-4 and your own functions of
    a node, `bound` is your own function in place of Eq. 13, and `order` is "best" (the default) or "depth".
    `seed` is for "random-greedy" and `progress` is for "milp".
    `time_limit`, in seconds, stops any method but "dp", whose work is limited by the size of its table.
    """
    project.need_deadline()
    flow, seconds = choose_flow(project, flow), _seconds(time_limit)
    weights, worth = _weights(project, objective)
    for_bnb = rules is not None or bound is not None or order is not None
    if method is None:
        method = "bnb" if for_bnb else "dp" if _table_suits(project, flow, weights) else "milp"
    _check(method, flow, objective, for_bnb)

    with status_line(progress and method == "milp") as report:
        clock = Clock(seconds, report)
        if method == "dp":
            from . import dp

            result = dp.solve(project, weights)
        elif method == "bnb":
            limit = None if node_limit is None else setting("node_limit", node_limit, count, 10**12)
            result = bnb.solve(project, Strategy.of(rules, bound, order), limit, clock)
        elif method == "milp":
            from . import optimum

            result = optimum.solve(project, weights, clock, flow)
        else:
            result = heuristics.solve(project, method, seed, clock)
        if result.status == "infeasible" and not result.quickest:
            result = replace(result, quickest=_look_for_shortest(project, flow, clock))

    least = result.bound and result.bound * worth
    if result.status == "optimal" and result.schedule:
        least = result.schedule.cost if objective == "cost" else result.schedule.total_crews
    return replace(result, method=method, objective=objective, bound=least)


def frontier(project: Project, *, time_limit: float | None = 60, progress: bool = False) -> Frontier:
    """List every crew total that shortens the project, and so the optimum for every deadline."""
    project.need_identical_units("The staircase")
    seconds = _seconds(time_limit)
    if project.is_chain:
        from . import dp

        return dp.frontier(project)
    with status_line(progress) as report:
        steps = stairs.frontier(project, Clock(seconds, report))
    if not steps.complete:
        advice = advice_after(steps.stopped_by)
        warnings.warn(f"The frontier was stopped after {len(steps)} steps by {advice}", stacklevel=2)
    return steps


def _check(method: str, flow: Flow, objective: str, for_bnb: bool) -> None:
    """Refuse a method that is unknown, or that cannot do what is asked."""
    known = EXACT + HEURISTICS
    if method not in known:
        raise InputError(f"The method {quote(method)} is not one of {', '.join(known)}.{suggest(str(method), known)}")
    if for_bnb and method != "bnb":
        raise InputError(f'Pruning rules, a bound and an order belong to method "bnb", not {quote(method)}.')
    if flow != "even" and method != "milp":
        raise InputError(
            f"The method {quote(method)} holds only for the paper's even flow of identical units: "
            f'for {flow} flow, use method "milp".'
        )
    if objective == "cost" and method not in ("dp", "milp"):
        raise InputError(f'The method {quote(method)} only counts crews. For costs use method "milp".')


def _table_suits(project: Project, flow: Flow, weights: list[int] | None = None) -> bool:
    """Say whether the dynamic programme applies, and its table is small enough to be the quickest exact method."""
    if flow != "even" or not project.is_chain:
        return False
    from .dp import Table

    table = Table(project, weights)
    return table.cells <= (table.limit if max(table.weights) == 1 else QUICK_COST_CELLS)


def _look_for_shortest(project: Project, flow: Flow, clock: Clock) -> ShortestPlan | None:
    """Find the shortest plan of a chain, or make a start on that of a network."""
    if _table_suits(project, flow):
        from . import dp

        return dp.solve(project).quickest
    from . import optimum

    return optimum.look_for_shortest(project, flow, clock)


def _weights(project: Project, objective: str) -> tuple[list[int], int | Fraction]:
    """Return what one crew of each activity counts for, as the least whole numbers, and what a weight of 1 costs."""
    if objective == "crews":
        return [1] * len(project.activities), 1
    if objective != "cost":
        raise InputError(f'The objective {quote(objective)} is neither "crews" nor "cost".')
    costs = []
    for a in project.activities:
        if a.crew_cost is None:
            raise InputError("The cost is missing. Give every activity one to minimise cost.", a.name, "crew_cost")
        costs.append(a.crew_cost)
    worth = Fraction(math.gcd(*(c.numerator for c in costs)), math.lcm(*(c.denominator for c in costs)))
    if max(costs) / worth > 10**15:
        raise InputError("The crew costs span more than 15 digits, too many to compare exactly. Round them.")
    return [int(cost / worth) for cost in costs], worth


def _seconds(time_limit: float | None) -> float | None:
    """Check a time limit. None and infinity both mean that there is none."""
    if time_limit in (None, 0, math.inf):
        return time_limit
    return float(setting("time_limit", time_limit, positive, 10**12))
