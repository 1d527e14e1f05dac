"""Checks for lesson 06: what pruning buys."""

from functools import wraps
from itertools import product
from typing import Any

from ...examples import example
from ...model.errors import InputError
from ...model.project import Project
from ...solvers.search import Node, can_spare_a_crew
from ...solvers.solve import solve
from ...studies.refutation import Trial
from ...studies.sensitivity import fewest_crews
from ..functions import call_within_limit, function, has_dots
from ..verdict import Mark, Unanswered, exercise

HIGHWAY = example("highway")
MOST_NODES = 40_000  # of a search with a learner's function, which is slower


@exercise("6.2")
def dominance(answer: Any) -> Mark:
    """Try the function on every pair of nodes in which each of the three numbers is less, equal or greater."""
    nodes = list(product((1, 2), (5, 6), (50, 51)))
    return function(
        answer,
        (({"earlier": a, "new": b}, a[0] == b[0] and a[1] <= b[1] and a[2] <= b[2]) for a, b in product(nodes, nodes)),
    )


def crewed_valley(node: Node) -> bool:
    """Cut a node if the activity before the newest is a valley with several crews. This is the wrong rule of 6.7."""
    return node.level > 2 and node.crews[-2] > 1 and node.paces[-2] < min(node.paces[-3], node.paces[-1])


@exercise("6.7")
def break_a_tempting_rule(answer: Any) -> Mark:
    """Search the learner's project with the tempting rule, and see whether that loses the optimum."""
    if not isinstance(answer, Project):
        raise InputError("Give a project, like lobkit.Project.chain([4, 1, 3], units=5, deadline=20, max_crews=2).")
    result = solve(answer, rules={1, crewed_valley}, node_limit=MOST_NODES)
    if result.status == "stopped":
        return False, "That project is too large to check. Three activities are enough."
    best, found = solve(answer).schedule, result.schedule
    if not best:
        return False, "No plan of that project is on time, so there is no optimum to lose. Give it a later deadline."
    if found and found.total_crews == best.total_crews:
        return False, (
            f"The search with the rule still finds an optimal plan, {list(found.crews)}. "
            "Every optimal plan must have a valley with two crews or more."
        )
    ends = f"{found.total_crews} crews" if found else "no plan"
    return True, f"The optimum is {list(best.crews)}, with {best.total_crews} crews, but the search ends with {ends}."


def _spare_crew(node: Node) -> bool:
    """Cut what rule 2 would without its first test. This is the worked answer to 6.8."""
    return node.level > 1 and can_spare_a_crew(node.parent, node)


@exercise("6.8")
def beat_our_rebuilding(answer: Any) -> Mark:
    """Look for a counterexample to the rule, and then count its nodes on the highway."""
    if not callable(answer):
        raise InputError("Give the function itself: its name, with no brackets after it.")
    if has_dots(answer):
        raise Unanswered
    rule = wraps(answer)(lambda node: call_within_limit(answer, node))
    trial = Trial(rule, progress=True)
    if trial.failure:
        return False, trial.verdict()
    result = solve(HIGHWAY, rules=[1, 2, 3, rule], node_limit=MOST_NODES)
    fewest = fewest_crews(HIGHWAY)
    if not result.schedule or result.schedule.total_crews != fewest:
        return False, f"It passes on small projects, but loses the highway's optimum of {fewest} crews. {result}"
    without = solve(HIGHWAY, "bnb").nodes
    target = solve(HIGHWAY, rules=[1, 2, 3, _spare_crew]).nodes or 0
    made = f"With your rule the highway takes {result.nodes:,} nodes, against {without:,} with our rules 1-3 alone"
    if (result.nodes or 0) > target:
        return False, f"{made}. A rule that cuts every wasted crew that they miss brings it to {target:,}."
    return True, f"{made}, and it lost no optimum in {trial.projects:,} small projects."
