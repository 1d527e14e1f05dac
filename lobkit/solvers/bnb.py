"""Runs the search of search.py within limits, and says what it found."""

import gc
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction

from ..model.errors import InputError
from ..model.project import Project
from ..model.schedule import Schedule, plan_of
from .result import INTERRUPT, TIME_LIMIT, Clock, Result, Status
from .search import Event, Node, Tree, branch, climb_budget, root, search
from .strategy import Strategy
from .ticks import Ticks

OUTBID = "by bound"  # among the names of what cut nodes


def node_of(project: Project, crews: Sequence[int] = ()) -> Node:
    """The node with these crews along the chain, in Fractions. With no crews it is the root."""
    project.need_chain("A bound")
    node = root(Tree(project))
    caps = list(node.tree.up.values())
    if len(crews) > len(caps) or any(x not in range(1, cap + 1) for x, cap in zip(crews, caps)):
        raise InputError(f"The crews {list(crews)} do not fit the caps {caps}.")
    for x in crews:
        node = branch(node)[int(x) - 1]
    return node


def plan_at(node: Node) -> Schedule:
    """A complete node's plan. Nodes follow the chain, and plans the rows of the project's file."""
    by_row = dict(zip(node.project.order, node.crews))
    return plan_of(node.project, [by_row[row] for row in sorted(by_row)])


def solve(
    project: Project,
    strategy: Strategy,
    node_limit: int | None,
    clock: Clock,
    record: Callable[[Event], object] | None = None,
) -> Result:
    """`record` is given every event. Its nodes may count in ticks."""
    project.need_chain("Branch and bound")
    rules, bound, order = strategy.functions()
    nodes, outbid, stopped_by = 0, 0, ""
    cuts = dict.fromkeys(rules, 0)
    with _planted(project, strategy) as tree:
        try:
            for event in search(tree, rules, bound, order):
                fate, _, children = event
                if children and node_limit is not None and nodes + len(children) > node_limit:
                    stopped_by = "the node limit"
                    break
                if children and not clock.left():
                    stopped_by = TIME_LIMIT
                    break
                nodes += len(children)
                for node in children:
                    if node.cut is not None:
                        cuts[node.cut] += 1
                if fate == "outbid":
                    outbid += 1
                if record:
                    record(event)
        except KeyboardInterrupt:
            stopped_by = INTERRUPT
        plan = _best_plan(tree, nodes)
        proved = _least_bound(tree) if stopped_by and not strategy.trusted else None
    named = {strategy.names[number]: cut for number, cut in cuts.items()}
    if strategy.order == "depth":
        named[OUTBID] = outbid
    status = "stopped" if stopped_by else _status(plan, strategy)
    return Result(
        project, status, plan, nodes=nodes, bound=proved, stopped_by=stopped_by, cuts=named, own=strategy.trusted
    )


@contextmanager
def _planted(project: Project, strategy: Strategy) -> Iterator[Tree]:
    """A tree in whole ticks, for speed, unless a learner's function is to see it. It is freed afterwards."""
    tree = Tree(project) if strategy.trusted else Tree(project, _in_ticks(project))
    collecting = gc.isenabled()
    gc.disable()  # scanning the nodes for cycles would take half the time
    try:
        yield tree
    finally:
        tree.survivors.clear()  # the only cycle
        if collecting:
            gc.enable()


def _in_ticks(project: Project) -> Callable[[Fraction], int]:
    """A measure so fine that every time in the search is a whole number."""
    scale = math.lcm(Ticks(project).scale, project.need_deadline().denominator, climb_budget(project).denominator)
    return lambda time: time.numerator * (scale // time.denominator)


def _best_plan(tree: Tree, newest: int) -> Schedule | None:
    """The fewest crews among the complete nodes so far, and of those the oldest."""
    complete = [node for x in range(1, tree.up[tree.m] + 1) for node in tree.survivors[tree.m, x] if node.id <= newest]
    if not complete:
        return None
    return plan_at(min(complete, key=lambda node: (node.total, node.id)))


def _least_bound(tree: Tree) -> Fraction | int | None:
    """An optimal plan, if there is one, lies under a survivor that has not been expanded."""
    return min((node.bound for nodes in tree.survivors.values() for node in nodes if not node.expanded), default=None)


def _status(plan: Schedule | None, strategy: Strategy) -> Status:
    """What a finished search may claim."""
    if strategy.trusted:
        return "feasible" if plan else "undecided"
    return "optimal" if plan else "infeasible"
