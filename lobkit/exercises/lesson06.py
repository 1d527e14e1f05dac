"""Checks for lesson 06: what pruning buys."""

from functools import cache
from itertools import product
from typing import Any

from ..files.bundled import example
from ..pictures.dp_table import layers
from ..solvers.dp import Table
from ..solvers.solve import solve
from ..studies.sensitivity import fewest_crews
from .figures import CREWS, PACE
from .kinds import effect, function, number
from .verdict import Mark, exercise
from .words import rule_named

HOUSES = example("townhouses")
HIGHWAY = example("highway")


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
