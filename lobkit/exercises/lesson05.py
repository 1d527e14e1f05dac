"""Checks for lesson 05: branch and bound."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

from ..files.bundled import example
from ..model.exact import show
from ..model.project import Project
from ..pictures.narration import node_name, why_cut
from ..solvers.bounds import PartialPlan
from ..solvers.solve import solve
from ..solvers.trace import Trace
from .figures import CREWS, DAYS, node
from .kinds import Case, function, number, small_chains
from .verdict import Mark, exercise
from .words import rule_named

HOUSES = example("townhouses")


@exercise("5.1")
def root_bound(answer: Any) -> Mark:
    root = PartialPlan(HOUSES.replace(deadline=55))
    ideal = sum(root.durations) / root.slowest_pace
    slips = dict.fromkeys([ideal, math.ceil(ideal)], "Round each activity's crews up before you add them.")
    return number(
        answer,
        root.crew_bound,
        f"No activity of a plan that is on time has a pace above {show(root.slowest_pace)}, "
        "so in such a plan each has at least ⌈d / pace⌉ crews.",
        slips,
        unit=f"{CREWS}, at least, bound",
    )


@exercise("5.2")
def crew_bound(answer: Any) -> Mark:
    def cases() -> Iterator[Case]:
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
        f"After the climb so far, the profile must still rise from {show(part.pace)} to at least {show(pace)}, "
        f"the best pace of {name}.",
        {part.duration: "That is T₃. Add the climb that a later activity is sure to force."},
        unit=DAYS,
    )


@exercise("5.4")
def which_rule(answer: Any) -> Mark:
    part, given = PartialPlan(HOUSES, [3, 2]), rule_named(answer, also="cut, delete, prune")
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
    crews = node(answer)
    bounds = ", ".join(f"{node_name(waiting)} {waiting.bound}" for waiting in queue)
    right = any(waiting.crews == crews and waiting.bound == queue[0].bound for waiting in queue)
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
        unit="node, save, fewer",
    )
