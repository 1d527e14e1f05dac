"""Checks for lesson 05: branch and bound."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

from ...examples import example
from ...model.equations import pace
from ...model.exact import show
from ...model.project import Project
from ...solvers import search
from ...solvers.bnb import node_of
from ...solvers.solve import solve
from ...solvers.trace import Trace
from ...views.search.narration import bottleneck, node_name, why_cut
from ..figures import CREWS, DAYS, node
from ..kinds import Case, function, number, small_chains
from ..verdict import Mark, exercise
from ..words import rule_named

HOUSES = example("townhouses")


@exercise("5.1")
def root_bound(answer: Any) -> Mark:
    root = node_of(HOUSES.replace(deadline=55))
    slowest = search.slowest_pace(root)
    ideal = sum(HOUSES.durations) / Fraction(slowest)
    why = (
        f"No activity of a plan that is on time has a pace above {show(slowest)}, "
        "so in such a plan each has at least ⌈d / pace⌉ crews."
    )
    slips = dict.fromkeys([ideal, math.ceil(ideal)], "Round each activity's crews up before you add them.")
    return number(answer, search.crew_bound(root), why, slips, unit=f"{CREWS}, at least, bound")


@exercise("5.2")
def crew_bound(answer: Any) -> Mark:
    def cases() -> Iterator[Case]:
        for durations, crews, n in small_chains(2):
            project = Project.chain(durations, n, 1000, max_crews=3)
            for fixed, spare in product({1, len(crews) - 1}, (0, 3)):
                deadline = search.duration_so_far(node_of(project, crews[:fixed])) + spare
                bound = search.crew_bound(node_of(project.replace(deadline=deadline), crews[:fixed]))
                yield {"durations": durations, "crews": crews[:fixed], "n": n, "deadline": deadline}, bound

    return function(answer, cases())


@exercise("5.3")
def duration_bound(answer: Any) -> Mark:
    asked = node_of(HOUSES, [3, 4, 4])
    name, pace = bottleneck(asked)
    why = (
        f"After the climb so far, the profile must still rise from {show(asked.pace)} to at least {show(pace)}, "
        f"the best pace of {name}."
    )
    slips = {search.duration_so_far(asked): "That is T₃. Add the climb that a later activity is sure to force."}
    return number(answer, search.duration_bound(asked), why, slips, unit=DAYS)


@exercise("5.4")
def which_rule(answer: Any) -> Mark:
    asked, given = node_of(HOUSES, [3, 2]), rule_named(answer, also="cut, delete, prune")
    if search.RULES[given](asked):
        return True, f"Rule {given}: {why_cut(asked, given)}."
    if given == 1:
        bound = search.duration_bound(asked)
        return False, f"Rule 1 does not: the duration bound is {show(bound)}, within the deadline."
    foundations, framing = pace(HOUSES.durations[0], 3), pace(HOUSES.durations[1], 1)
    return False, (
        "Rule 3 does not: with a crew fewer, "
        f"Framing's pace of {show(framing)} would be above the {show(foundations)} of Foundations."
    )


@exercise("5.5")
def rule_3(answer: Any) -> Mark:
    def cases() -> Iterator[Case]:
        for durations, crews, n in small_chains():
            if n == 5:
                asked = node_of(Project.chain(durations, n, 1000, max_crews=3), crews)
                yield {"durations": durations, "crews": crews}, search.rule_3(asked)

    return function(answer, cases())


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
