"""Checks for lesson 05: branch and bound."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from ...examples import example
from ...model.project import Project
from ...solvers import search
from ...solvers.bnb import node_of
from ...solvers.trace import Trace
from ...views.search.narration import node_name
from ..figures import node
from ..functions import Case, function, small_chains
from ..verdict import Mark, exercise

HOUSES = example("townhouses")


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


@exercise("5.5")
def rule_3(answer: Any) -> Mark:
    def cases() -> Iterator[Case]:
        for durations, crews, n in small_chains():
            if n == 5:
                project = Project.chain(durations, n, 1000, max_crews=3)
                for level in {len(crews), max(1, len(crews) - 1), 1}:  # most nodes fix only some of the activities
                    fixed = crews[:level]
                    yield {"durations": durations, "crews": fixed}, search.rule_3(node_of(project, fixed))

    return function(answer, cases())


@exercise("5.6")
def next_node(answer: Any) -> Mark:
    trace = Trace(HOUSES)
    queue = [trace.nodes[i] for i in trace.queue(11)]
    crews = node(answer)
    bounds = ", ".join(f"{node_name(waiting)} {waiting.bound}" for waiting in queue)
    right = any(waiting.crews == crews and waiting.bound == queue[0].bound for waiting in queue)
    return right, f"The open node with the least bound goes next. The open nodes' bounds are {bounds}."
