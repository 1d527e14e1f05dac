"""`solve` and `frontier`: check the request and hand it to a method."""

import math
import random
import warnings
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction

from ..model.errors import InputError, quote, suggest
from ..model.exact import count, positive
from ..model.project import Project, setting
from . import bnb, dp, heuristics
from .result import Clock, Frontier, Result

EXACT = ("dp", "bnb", "milp")
HEURISTICS = ("cpm-lob", "add-to-slowest", "greedy", "random-greedy")
QUICK_COST_CELLS = 20_000_000  # finely graded costs make the table so wide that HiGHS is quicker


def solve(
    project: Project,
    method: str | None = None,
    *,
    objective: str = "crews",
    rules: Collection[int] | None = None,
    node_limit: int | None = 10_000_000,
    time_limit: float | None = 60,
    seed: int = 0,
    progress: bool = False,
) -> Result:
    """The fewest crews, or the least crew cost, that meet the project's deadline.

    By default the fastest exact method that applies is used. `rules` and `node_limit` are for "bnb",
    `seed` is for "random-greedy" and `progress` is for "milp". `time_limit`, in seconds, stops any
    method but "dp", whose work is limited by the size of its table.
    """
    project.need_deadline()
    clock = _clock(time_limit)
    weights, worth = _weights(project, objective)
    if method is None:
        method = "bnb" if rules is not None else _fastest(project, weights, objective)
    if method not in EXACT + HEURISTICS:
        known = EXACT + HEURISTICS
        raise InputError(f"The method {quote(method)} is not one of {', '.join(known)}.{suggest(str(method), known)}")
    if rules is not None and method != "bnb":
        raise InputError(f'Pruning rules belong to method "bnb", not {quote(method)}.')
    if objective == "cost" and method not in ("dp", "milp"):
        raise InputError(f'The method {quote(method)} only counts crews. For costs use method "milp".')

    with _progress(progress and method == "milp") as report:
        if method == "dp":
            result = dp.solve(project, weights)
        elif method == "bnb":
            limit = None if node_limit is None else setting("node_limit", node_limit, count, 10**12)
            result = bnb.solve(project, bnb.PAPER_RULES if rules is None else rules, limit, clock)
        elif method == "milp":
            from . import milp  # HiGHS is loaded only when it is needed

            result = milp.solve(project, weights, clock, report)
        else:
            plans = {
                "cpm-lob": heuristics.cpm_lob(project),
                "add-to-slowest": heuristics.add_to_slowest(project),
                "greedy": heuristics.greedy(project),
                "random-greedy": heuristics.greedy(project, random.Random(seed)),
            }
            result = heuristics.run(project, plans[method], clock)
        if result.status == "infeasible" and not result.shortest:
            from . import milp

            by_table = _fastest(project, None, "crews") == "dp"
            shortest = dp.solve(project).shortest if by_table else milp.shortest(project, clock, report)
            result = replace(result, shortest=shortest)

    bound = result.bound and result.bound * worth
    if result.status == "optimal" and result.schedule:
        bound = result.schedule.cost if objective == "cost" else result.schedule.total_crews
    return replace(result, method=method, objective=objective, bound=bound)


def frontier(project: Project, *, time_limit: float | None = 60, progress: bool = False) -> Frontier:
    """Every crew total that shortens the project, and so the optimum for every deadline."""
    clock = _clock(time_limit)
    if project.is_chain:
        return dp.frontier(project)
    from . import milp

    with _progress(progress) as report:
        steps = milp.frontier(project, clock, report)
    if not steps.complete:
        warnings.warn(
            f"The frontier was stopped after {len(steps)} steps. Raise time_limit for the rest.", stacklevel=2
        )
    return steps


def _fastest(project: Project, weights: list[int] | None, objective: str) -> str:
    if not project.is_chain:
        return "milp"
    if objective == "crews" and sum(project.caps) < 1000:
        return "dp"  # too small to need measuring
    table = dp.Table(project, weights)
    return "dp" if table.cells <= (table.limit if objective == "crews" else QUICK_COST_CELLS) else "milp"


def _weights(project: Project, objective: str) -> tuple[list[int], int | Fraction]:
    """What one crew of each activity counts for, as the least whole numbers, and what 1 is worth."""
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


def _clock(time_limit: float | None) -> Clock:
    if time_limit in (None, 0, math.inf):
        return Clock(time_limit)
    return Clock(float(setting("time_limit", time_limit, positive, 10**12)))


@contextmanager
def _progress(wanted: bool) -> Iterator[Callable[[str], object] | None]:
    if not wanted:
        yield None
        return
    from tqdm.auto import tqdm

    with tqdm(bar_format="HiGHS, {elapsed}: {desc}", leave=False) as bar:
        yield bar.set_description_str
