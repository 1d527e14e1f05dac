"""The paper's best-first branch and bound, with Eq. 12-14 and pruning rules 1-4.

This is the only search: `solve` counts its events and the stepper replays them. It works in whole
ticks for speed; bounds.py has the same formulas in fractions, as the paper writes them.
"""

import gc
from collections.abc import Callable, Collection, Iterator
from fractions import Fraction
from functools import cache
from heapq import heappop, heappush
from typing import NamedTuple

from ..model.errors import InputError, quote
from ..model.project import Project
from ..model.schedule import plan_of
from .result import Clock, Result
from .ticks import Ticks

PAPER_RULES = frozenset({1, 2, 3})
LATE = 0  # with rule 1 off, a node whose own activities already overrun still goes: Eq. 13 needs that


class Node(NamedTuple):
    """The first three fields order the queue: least bound, then deepest, then oldest."""

    bound: int  # Eq. 13; 0 for a pruned node, which never needs one
    left: int  # activities still to fix
    id: int
    parent: "Node | None"
    x: int
    total: int
    climb: int
    cut: int | None = None  # the rule that pruned it
    rival: "Node | None" = None  # the node that dominates it, for rule 4

    @property
    def crews(self) -> tuple[int, ...]:
        """The crews fixed so far, along the chain."""
        crews, node = [], self
        while node.parent:
            crews.append(node.x)
            node = node.parent
        return tuple(crews[::-1])


Event = tuple[Node, list[Node]]  # a selected node and its children; a complete plan has none


def search(project: Project, rules: Collection[int] = PAPER_RULES) -> Iterator[Event]:
    """Select the open node with the least bound, again and again, until it is a complete plan."""
    project.need_chain("Branch and bound")
    if not isinstance(rules, Collection) or any(rule not in (1, 2, 3, 4) for rule in rules):
        raise InputError(f"The rules {quote(rules)} are not a set drawn from 1, 2, 3 and 4, like {{1, 3}}.")
    ticks, m = Ticks(project), len(project.activities)
    spare = (project.need_deadline() - project.one_unit_duration) * ticks.scale
    if spare < 0 or (spare == 0 and project.units > 1):
        return
    # The climb that the deadline can pay for. With one unit, climbing is free.
    affordable = spare / (project.units - 1) if project.units > 1 else Fraction(2 * sum(ticks.durations))
    budget, finer = affordable.numerator, affordable.denominator
    durations = [ticks.durations[j] * finer for j in project.order]
    caps = [project.caps[j] for j in project.order]
    ahead = [0] * (m + 1)  # the slowest pace forced on an activity from here on, for Eq. 14
    for j in reversed(range(m)) if 1 in rules else ():
        ahead[j] = max(ahead[j + 1], durations[j] // caps[j])

    @cache
    def crews_to_come(j: int, slowest: int) -> int:
        """The sum in Eq. 12 and 13."""
        return -sum([-d // slowest for d in durations[j:]])

    @cache
    def branches(j: int, x_before: int, x_earlier: int) -> list[tuple[int, int, int, int, int | None]]:
        """(x, pace, climb, climb with look-ahead, rule 2 or 3): these depend on the last two choices only."""
        before = durations[j - 1] // x_before if x_before else 0
        earlier = durations[j - 2] // x_earlier if x_earlier else 0
        rows = []
        for x in range(1, caps[j] + 1):
            pace, cut = durations[j] // x, None
            if 2 in rules and x_before > 1 and before >= earlier and durations[j - 1] <= pace * (x_before - 1):
                cut = 2
            elif 3 in rules and x_before and durations[j] <= before * (x - 1):
                cut = 3
            rise = max(0, pace - before)
            rows.append((x, pace, rise, rise + max(0, ahead[j + 1] - pace), cut))
        return rows

    late, dominance = 1 if 1 in rules else LATE, 4 in rules
    survivors: dict[tuple[int, int], list[Node]] = {}
    queue, number = [Node(crews_to_come(0, budget), m, 0, None, 0, 0, 0)], 0  # step 1
    while queue:  # step 3
        node = heappop(queue)  # step 2
        _, left, _, parent, x_before, total, climb, _, _ = node
        if not left:
            yield node, []
            return
        j, room, children = m - left, budget - climb, []
        for x, pace, rise, least_rise, cut in branches(j, x_before, parent.x if parent else 0):  # step 4
            number += 1
            bound, rival = 0, None
            if least_rise > room:  # step 5
                cut = late
            elif cut is None and dominance:
                peers = survivors.setdefault((j, x), [])
                rival = next((p for p in peers if p.total <= total + x and p.climb <= climb + rise), None)
                cut = 4 if rival else None
            if cut is None:
                bound = total + x + crews_to_come(j + 1, pace + room - rise)
            child = Node(bound, left - 1, number, node, x, total + x, climb + rise, cut, rival)
            children.append(child)
            if cut is None:
                heappush(queue, child)
                if dominance:
                    peers.append(child)
        yield node, children  # step 6


def solve(
    project: Project,
    rules: Collection[int],
    node_limit: int | None,
    clock: Clock,
    record: Callable[[Event], object] | None = None,
) -> Result:
    nodes, bound, best, stopped_by = 0, None, None, ""
    collecting = gc.isenabled()
    gc.disable()  # nodes form no cycles, and scanning them for some would take half the time
    try:
        for event in search(project, rules):
            node, children = event
            bound = node.bound  # no open node has a smaller one
            if children and node_limit is not None and nodes + len(children) > node_limit:
                stopped_by = "the node limit"
            elif children and not clock.left():
                stopped_by = "the time limit"
            if stopped_by:
                break
            nodes += len(children)
            if record:
                record(event)
            if node.left <= 1:
                plans = [child for child in children if child.cut is None] if children else [node]
                best = min([best, *plans] if best else plans, default=None)
    except KeyboardInterrupt:
        stopped_by = "an interrupt"
    finally:
        if collecting:
            gc.enable()
    plan = plan_of(project, (x for _, x in sorted(zip(project.order, best.crews)))) if best else None
    if stopped_by:
        return Result(project, "stopped", plan, nodes=nodes, bound=bound, stopped_by=stopped_by)
    return Result(project, "optimal" if plan else "infeasible", plan, nodes=nodes)
