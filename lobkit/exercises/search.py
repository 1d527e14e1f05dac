"""Checks for lessons 04-06: the deadline problem, branch and bound, and the table."""

import math
import re
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from typing import Any

from ..model.conditions import audit
from ..model.exact import show
from ..model.project import Project
from ..model.schedule import schedule
from ..pictures.dp_table import layers
from ..pictures.narration import node_name, why_cut
from ..solvers.bounds import PartialPlan
from ..solvers.dp import Table
from ..solvers.solve import solve
from ..solvers.trace import Trace
from ..studies.sensitivity import fewest_crews
from .cases import HIGHWAY
from .kinds import (
    Check,
    Mark,
    activity,
    effect,
    function,
    number,
    one_or_more,
    plan,
    register,
    small_chains,
    why_late,
    word,
)
from .schedules import HOUSES

EXERCISES: dict[str, Check] = {}
exercise = partial(register, EXERCISES)


@exercise("4.1")
def win_the_game(answer: Any) -> Mark:
    found = plan(answer, HOUSES)
    if not found.on_time:
        return False, why_late(found)
    if found.total_crews == fewest_crews(HOUSES):
        return True, f"{found.outcome()}, and no plan does it with fewer."
    return (
        False,
        f"{found.outcome()}, but fewer can do it. "
        f"{'Look for a crew that saves less time than there is to spare.' if audit(found).passes else audit(found)}",
    )


@exercise("4.2")
def count_the_plans(answer: Any) -> Mark:
    caps = Project.chain([1] * 10, units=2, max_crews=5).caps
    return number(
        answer,
        math.prod(caps),
        "Each activity multiplies the count by its cap.",
        {sum(caps): "The choices multiply; they do not add.", 10**5: "Base and exponent are the wrong way round."},
    )


@exercise("4.3")
def condition_2(answer: Any) -> Mark:
    project = Project.chain([1, 12, 10], units=5, max_crews=10)
    needed = max(x for x in range(1, 11) if not audit(schedule(project, [1, x, 3])).findings[1].drop)
    return number(
        answer,
        needed,
        "It needs the fewest whole crews that keep up with its successor: ⌈d × rate⌉.",
        {Fraction("3.6"): "Crews come whole.", 3: "Three crews give a rate of 0.25, which falls behind."},
    )


@exercise("4.4")
@one_or_more
def which_crew_can_go(answer: Any) -> Mark:
    finding = audit(schedule(HOUSES, [3, 3, 3, 1, 2, 2])).findings[activity(answer, HOUSES)]
    return finding.drop, f"{finding.activity} is {finding.type}. {finding.reason}"


@exercise("4.5")
def passes_but_is_not_optimal(answer: Any) -> Mark:
    found, fewest = plan(answer, HOUSES), fewest_crews(HOUSES)
    if not found.on_time:
        return False, why_late(found)
    if not audit(found).passes:
        return False, f"That plan fails the audit. {audit(found)}"
    if found.total_crews == fewest:
        return False, f"That plan is optimal. Find one that passes with more than {fewest} crews."
    return True, f"It passes the audit with {found.total_crews} crews, and the optimum is {fewest}."


@exercise("5.1")
def root_bound(answer: Any) -> Mark:
    root = PartialPlan(HOUSES.replace(deadline=55))
    ideal = sum(root.durations) / root.slowest_pace
    slips = dict.fromkeys([ideal, math.ceil(ideal)], "Round each activity's crews up before you add them.")
    return number(
        answer,
        root.crew_bound,
        f"The slowest affordable pace is {show(root.slowest_pace)}; each activity needs ⌈d / pace⌉ crews.",
        slips,
    )


@exercise("5.2")
def crew_bound(answer: Any) -> Mark:
    def cases() -> Iterator[tuple[dict[str, Any], object]]:
        for durations, crews, n in small_chains(2):
            project = Project.chain(durations, n, max_crews=3)
            for fixed, spare in product({1, len(crews) - 1}, (0, 3)):
                part = PartialPlan(project.replace(deadline=1), crews[:fixed])
                part = PartialPlan(project.replace(deadline=part.duration + spare), crews[:fixed])
                yield (
                    {"durations": durations, "crews": crews[:fixed], "n": n, "deadline": part.deadline},
                    part.crew_bound,
                )

    return function(answer, cases())


@exercise("5.3")
def duration_bound(answer: Any) -> Mark:
    part = PartialPlan(HOUSES, [3, 4, 4])
    name, pace = part.bottleneck
    return number(
        answer,
        part.duration_bound,
        f"After the climb so far, the profile must still rise from {show(part.pace)} to {show(pace)}, "
        f"the best pace of {name}.",
        {part.duration: "That is T₃. Add the climb that a later activity is sure to force."},
    )


@exercise("5.4")
def which_rule(answer: Any) -> Mark:
    part, given = PartialPlan(HOUSES, [3, 2]), int(word(answer, ["1", "2", "3"]))
    if given in part.cutting_rules():
        return True, f"Rule {given}: {why_cut(part, given)}."
    if given == 1:
        return False, f"Rule 1 does not: the duration bound is {show(part.duration_bound)}, within the deadline."
    return (
        False,
        "Rule 3 does not: with a crew fewer, "
        f"Framing's rate of {show(part.rate(2, fewer=1))} would fall below the {show(part.rate(1))} of Foundations.",
    )


@exercise("5.5")
def rule_3(answer: Any) -> Mark:
    parts = (
        PartialPlan(Project.chain(durations, n, 1000, max_crews=3), crews)
        for durations, crews, n in small_chains()
        if n == 5
    )
    return function(
        answer,
        (({"durations": part.durations, "crews": list(part.crews)}, 3 in part.cutting_rules()) for part in parts),
    )


@exercise("5.6")
def next_node(answer: Any) -> Mark:
    trace = Trace(HOUSES)
    queue = [trace.nodes[i] for i in trace.queue(11)]
    crews = tuple(map(int, re.findall(r"\d{1,3}", str(answer))))
    bounds = ", ".join(f"{node_name(node)} {node.bound}" for node in queue)
    right = any(node.crews == crews and node.bound == queue[0].bound for node in queue)
    return right, f"The open node with the least bound goes next. The open nodes' bounds are {bounds}."


@exercise("5.7")
def what_rule_2_saves(answer: Any) -> Mark:
    with_it, without = (solve(HOUSES, "bnb", rules=rules).nodes or 0 for rules in ({1, 2, 3}, {1, 3}))
    slips = {
        without: "That is the whole tree. How many of its nodes are new?",
        1: "It cuts one node, which is generated anyway. What it saves hangs below that node.",
    }
    return number(
        answer,
        without - with_it,
        "A rule saves the nodes that would have been generated below the ones it cuts.",
        slips,
    )


@exercise("6.1")
def which_rule_saves_more(answer: Any) -> Mark:
    nodes = {str(rule): solve(HIGHWAY, "bnb", rules={1, rule}).nodes or 0 for rule in (2, 3)}
    return nodes[word(answer, list(nodes))] == min(
        nodes.values()
    ), f"Rules 1 and 2 need {nodes['2']:,} nodes; rules 1 and 3 need {nodes['3']:,}."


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
    )


@exercise("6.4")
def read_the_staircase(answer: Any) -> Mark:
    return number(
        answer,
        fewest_crews(HOUSES.replace(deadline=65)) or 0,
        "The first step of the frontier that lasts 65 days or less decides.",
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
