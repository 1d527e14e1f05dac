"""Checks for lesson 06: what pruning buys."""

from functools import cache
from itertools import product
from typing import Any

from ...examples import example
from ...model.errors import InputError
from ...model.project import Project
from ...solvers.bnb import node_of
from ...solvers.dp import Table
from ...solvers.search import Node, can_spare_a_crew
from ...solvers.solve import solve
from ...studies.refutation import Trial
from ...studies.sensitivity import fewest_crews
from ...views.search.dp_table import layers
from ..figures import CREWS, PACE
from ..kinds import effect, function, number
from ..verdict import Mark, Unanswered, exercise
from ..words import rule_named

HOUSES = example("townhouses")
HIGHWAY = example("highway")
MOST_NODES = 40_000  # of a search with a learner's function, which is slower


@cache  # it takes seconds, and a learner may try again
def _highway_nodes(rule: int) -> int:
    return solve(HIGHWAY, "bnb", rules={1, rule}).nodes or 0


@exercise("6.1")
def which_rule_saves_more(answer: Any) -> Mark:
    given = rule_named(answer, (2, 3), also="1, +, add, give, smaller tree")
    nodes = {rule: _highway_nodes(rule) for rule in (2, 3)}
    why = f"Rules 1 and 2 need {nodes[2]:,} nodes; rules 1 and 3 need {nodes[3]:,}."
    return nodes[given] == min(nodes.values()), why


@exercise("6.2")
def dominance(answer: Any) -> Mark:
    nodes = list(product((1, 2), (5, 6), (50, 51)))
    return function(
        answer,
        (({"earlier": a, "new": b}, a[0] == b[0] and a[1] <= b[1] and a[2] <= b[2]) for a, b in product(nodes, nodes)),
    )


@exercise("6.3")
def one_cell(answer: Any) -> Mark:
    return number(
        answer,
        layers(HOUSES)[3][2, 7],
        "It is the least, down column 5 of Framing's layer, of a cell plus the climb to Roofing's pace of 3.",
        unit=f"{PACE}, climb",
    )


@exercise("6.4")
def read_the_staircase(answer: Any) -> Mark:
    return number(
        answer,
        fewest_crews(HOUSES.replace(deadline=65)) or 0,
        "The first step of the frontier that lasts 65 days or less decides.",
        unit=CREWS,
    )


@exercise("6.5")
def table_and_units(answer: Any) -> Mark:
    few, many = (Table(HOUSES.replace(units=n)).cells for n in (5, 500))
    return effect(
        answer,
        few,
        many,
        "The table holds climbs, and n enters only when a climb is turned into a duration.",
        "The number of cells",
    )


def crewed_valley(node: Node) -> bool:
    """The tempting rule of 6.7: the activity before the newest is a valley with more than one crew."""
    return node.level > 2 and node.crews[-2] > 1 and node.paces[-2] < min(node.paces[-3], node.paces[-1])


@exercise("6.7")
def break_a_tempting_rule(answer: Any) -> Mark:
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
    """The model answer to 6.8: rule 2 without its first test."""
    return node.level > 1 and can_spare_a_crew(node.parent, node)


def _is_blank(rule: Any) -> bool:
    """Does it still return the three dots?"""
    try:
        return rule(node_of(HOUSES, [2, 2])) is ...
    except Exception:
        return False  # the trial reports it, with the node


@exercise("6.8")
def beat_the_paper(answer: Any) -> Mark:
    if not callable(answer):
        raise InputError("Give the function itself: its name, with no brackets after it.")
    if _is_blank(answer):
        raise Unanswered
    trial = Trial(answer, progress=True)
    if trial.failure:
        return False, trial.verdict()
    result = solve(HIGHWAY, rules=[1, 2, 3, answer], node_limit=MOST_NODES)
    fewest = fewest_crews(HIGHWAY)
    if not result.schedule or result.schedule.total_crews != fewest:
        return False, f"It passes on small projects, but loses the highway's optimum of {fewest} crews. {result}"
    paper = solve(HIGHWAY, rules=[1, 2, 3]).nodes or 0
    audit = solve(HIGHWAY, rules=[1, 2, 3, _spare_crew]).nodes or 0
    made = f"With your rule the highway takes {result.nodes:,} nodes, against the paper's {paper:,}"
    if (result.nodes or 0) > audit:
        return False, f"{made}. A rule that catches all that the audit does brings it to {audit:,}."
    return True, f"{made}, and it lost no optimum in {trial.projects:,} small projects."
