"""Runs the search of search.py within limits, and says what it found."""

import gc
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
    """Make the node that has these crews along the chain, in Fractions. With no crews it is the root."""
    node = root(Tree(project))
    caps = list(node.tree.up.values())
    if len(crews) > len(caps) or any(x not in range(1, cap + 1) for x, cap in zip(crews, caps)):
        raise InputError(f"The crews {list(crews)} do not fit the caps {caps}.")
    for x in crews:
        node = branch(node)[int(x) - 1]
    return node


def plan_at(node: Node) -> Schedule:
    """Make the plan of a complete node. A node lists its crews along the chain, and a plan in the file's order."""
    return plan_of(node.project, [x for _, x in sorted(zip(node.project.order, node.crews))])


def solve(
    project: Project,
    strategy: Strategy,
    node_limit: int | None,
    clock: Clock,
    record: Callable[[Event], object] | None = None,
) -> Result:
    """Search until the end or a limit, and count the nodes. `record` gets each event, whose nodes may be in ticks."""
    project.need_chain("Branch and bound")
    rules, bound, order = strategy.functions()
    nodes, outbid, stopped_by = 0, 0, ""
    cuts = dict.fromkeys(rules, 0)
    with _tree_for(project, strategy) as tree:
        try:
            for event in search(tree, rules, bound, order):
                outcome, _, children = event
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
                if outcome == "outbid":
                    outbid += 1
                if record:
                    record(event)
        except KeyboardInterrupt:
            stopped_by = INTERRUPT
        plan = _best_plan(tree, newest=nodes)
        proved = _least_bound(tree) if stopped_by and not strategy.trusted else None
    named = {strategy.names[number]: cut for number, cut in cuts.items()}
    if strategy.order == "depth":
        named[OUTBID] = outbid
    status = "stopped" if stopped_by else _status(plan, strategy)
    return Result(
        project, status, plan, nodes=nodes, bound=proved, stopped_by=stopped_by, cuts=named, own=strategy.trusted
    )


@contextmanager
def _tree_for(project: Project, strategy: Strategy) -> Iterator[Tree]:
    """Make a tree and free it afterwards. It counts in ticks, for speed, unless a learner's function will see it."""
    ticks = Ticks(project, also=[project.need_deadline(), climb_budget(project)])
    tree = Tree(project, measure=Fraction if strategy.trusted else ticks.floor)
    collecting = gc.isenabled()
    gc.disable()  # scanning the nodes for cycles would take half the time
    try:
        yield tree
    finally:
        tree.survivors.clear()  # the only cycle
        if collecting:
            gc.enable()


def _best_plan(tree: Tree, newest: int) -> Schedule | None:
    """Return the complete plan with the fewest crews, and of those the oldest, among the nodes up to `newest`."""
    complete = [node for x in range(1, tree.up[tree.m] + 1) for node in tree.survivors[tree.m, x] if node.id <= newest]
    if not complete:
        return None
    return plan_at(min(complete, key=lambda node: (node.total, node.id)))


def _least_bound(tree: Tree) -> Fraction | int | None:
    """Return the bound that a stopped search has proved: an optimal plan lies under a node not yet expanded."""
    return min((node.bound for nodes in tree.survivors.values() for node in nodes if not node.expanded), default=None)


def _status(plan: Schedule | None, strategy: Strategy) -> Status:
    """Say what a finished search may claim. With a learner's function it proves nothing."""
    if strategy.trusted:
        return "feasible" if plan else "undecided"
    return "optimal" if plan else "infeasible"
