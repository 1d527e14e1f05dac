"""Why a node is kept or cut: what its picture must show, a verdict, and the sums behind it."""

from dataclasses import dataclass, replace

from ...model.exact import counted, show
from ...solvers.search import (
    RULES,
    Node,
    branch,
    crew_bound,
    crews_to_come,
    duration_bound,
    duration_so_far,
    late_already,
    slowest_pace,
)
from ...solvers.strategy import FIRST_OWN
from ...solvers.trace import Trace
from .narration import activity_name, added_up, both, bottleneck
from .plans_bar import fate


@dataclass(frozen=True)
class Reason:
    node: Node
    fate: str  # one of fates.FATES
    verdict: str
    sums: tuple[str, ...] = ()
    ceiling: bool = False  # show L, and the crews that it forces
    caps: bool = False  # show the least paces to come, and the climb that they force
    gauge: bool = True  # a question goes without, since it would give the answer away
    rival: Node | None = None  # a profile to set beside it
    incumbent: Node | None = None  # the plan that outbids it
    lost: Node | None = None  # an optimal plan under it, which the search throws away


def descendant(node: Node, crews: tuple[int, ...]) -> Node:
    """The node that these further crews lead to, whether or not a search would make it."""
    for x in crews:
        node = branch(node)[x - 1]
    return node


def one_fewer(node: Node, spared: Node) -> Node:
    """The same node with a crew fewer on the activity that `spared`, the node or its parent, fixes."""
    return descendant(spared.parent, (spared.x - 1, *node.crews[spared.level :]))


def reason_in(trace: Trace, node: Node, frame: int) -> Reason:
    """What the search knows of a node at this frame."""
    strategy = trace.strategy
    if node.cut in (2, 3):
        return wasted_crew(node, node.cut)
    if node.cut == 4:
        return _dominated(node, trace.rival(node))
    reason = bounded(node, caps=1 in strategy.rules)
    if node.cut is not None and node.cut >= FIRST_OWN:
        reason = replace(reason, fate="cut on trust", verdict=f"Cut on trust, by your {strategy.names[node.cut]}")
    elif node.cut is None and strategy.own_bound and node.level < node.tree.m:
        reason = replace(
            reason, fate="open", verdict=f"Your bound is {show(node.bound)}; the paper's is {crew_bound(node)}"
        )
    incumbent = trace.incumbent(frame)
    if incumbent and fate(trace, node, frame) == "outbid":
        verdict = f"Outbid: it cannot beat a plan of {counted(incumbent.total, 'crews')}"
        if strategy.own_bound:
            verdict = f"Outbid on trust: {' ≥ '.join(both(node.bound, incumbent.total))} crews"
        reason = replace(reason, fate="outbid", verdict=verdict, incumbent=incumbent)
    if trace.loss and trace.loss.node is node:
        reason = replace(reason, lost=descendant(node, trace.loss.crews[node.level :]))
    return reason


def bounded(node: Node, caps: bool) -> Reason:
    """The budget and the ceiling. With `caps` it looks ahead, as rule 1 does."""
    tree, sums = node.tree, (_duration_sum(node, caps),)
    if tree.budget <= 0 or tree.T_d < tree.T_1:
        return Reason(node, "late", "Late: the deadline leaves no time to climb", sums)
    if late_already(node):
        return Reason(node, "late", "Late: it has climbed more than the budget", sums, caps=caps)
    if caps and RULES[1](node):
        verdict = f"Late: {bottleneck(node)[0]} cannot get under the ceiling"
        return Reason(node, "late", verdict, sums, ceiling=True, caps=True)
    if node.level == tree.m:
        total = f"Crews: {' + '.join(map(str, node.crews))}" if tree.m <= 8 else f"Crews: {node.total}"
        return Reason(node, "best", f"A complete plan: on time with {counted(node.total, 'crews')}", (*sums, total))
    to_come = added_up(crews_to_come(tree, node.level, slowest_pace(node)))
    crews = f"Eq. 13: {node.total} fixed + {to_come}" if node.level else f"Eq. 12: {to_come}"
    verdict = f"To be on time it needs at least {counted(crew_bound(node), 'crews')}"
    climbs = tree.n > 1  # with one unit, any pace will do
    return Reason(node, "open", verdict, (*sums, f"{crews} = {crew_bound(node)}"), climbs, caps and climbs)


def _duration_sum(node: Node, caps: bool) -> str:
    tree = node.tree
    took = duration_bound(node) if caps else duration_so_far(node)
    name, climb = "Duration" if node.level == tree.m else "So far", f"{show(node.climb)} spent"
    if caps and tree.forced[node.level] > node.pace:
        name, climb = "Eq. 14", f"({climb} + {show(tree.forced[node.level] - node.pace)} forced)"
    sign = " > " if took > tree.T_d else " ≤ "
    return f"{name}: {show(tree.T_1)} + {tree.n - 1} × {climb} = {sign.join(both(took, tree.T_d))}"


def wasted_crew(node: Node, rule: int) -> Reason:
    """The test of rule 2 or 3, whichever way it goes: the same profile with one crew fewer."""
    if node.level < 2:
        return Reason(node, "open", f"Rule {rule} is silent until two activities are fixed")
    spared, neighbour = (node.parent, node) if rule == 2 else (node, node.parent)
    name = activity_name(spared)
    if spared.x == 1:
        return Reason(node, "open", f"Rule {rule} is silent: {name} has only one crew")
    if rule == 2 and spared.pace < spared.parent.pace:
        return Reason(node, "open", f"Rule 2 is silent: {name} is lower than the point before it")
    rival, cuts = one_fewer(node, spared), RULES[rule](node)
    pace, theirs = both(node.tree.pace[spared.level][spared.x - 1], neighbour.pace)
    d, fewer = show(node.tree.d[spared.level]), spared.x - 1
    test = (
        f"{name} with {counted(fewer, 'crews')}: pace {d} / {fewer} = {pace}",
        f"Rule {rule}: {pace} {'≤' if cuts else '>'} {theirs}, the pace of {activity_name(neighbour)}",
    )
    if cuts:
        return Reason(node, "wasteful", "Wasteful: one crew fewer, and no more climb", test, rival=rival)
    return Reason(node, "open", f"Rule {rule} keeps it: one crew fewer would climb more", test, rival=rival)


def _dominated(node: Node, rival: Node) -> Reason:
    sums = (
        f"Both end at pace {show(node.pace)}, so they have the same future.",
        f"Rule 4: crews {rival.total} ≤ {node.total}, and climb {' ≤ '.join(both(rival.climb, node.climb))}",
    )
    return Reason(node, "dominated", "Dominated: an earlier node got here as cheaply", sums, rival=rival)
