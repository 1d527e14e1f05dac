"""Why a node is kept or cut: a verdict, the sums behind it, and what its picture must show."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...model.equations import rise
from ...model.exact import apart, counted, show
from ...solvers.bnb import node_of
from ...solvers.search import (
    RULES,
    Node,
    Time,
    ceiling,
    crew_bound,
    crews_to_come,
    duration_bound,
    duration_so_far,
    late_already,
)
from ...solvers.trace import Trace
from .captions import activity_name, added_up, bottleneck


@dataclass
class Reason:
    """All that node_picture.py needs in order to explain a node."""

    node: Node
    outcome: str  # one of symbols.LOOKS
    verdict: str
    sums: Sequence[str] = ()
    show_ceiling: bool = False  # and the crews that it forces
    show_caps: bool = False  # and the climb that they force
    show_budget: bool = True  # a question goes without, since it would give the answer away
    rival: Node | None = None  # a profile to set beside it
    incumbent: Node | None = None  # the plan that outbids it
    lost: Node | None = None  # an optimal plan under it, which the search throws away


def forced_climb(node: Node) -> Time:
    """Return the climb that is still to come, because some later activity is slower even with all its crews."""
    return rise(node.pace, node.tree.forced[node.level])


def reason_in(trace: Trace, node: Node, frame: int) -> Reason:
    """Explain a node by what the search knows of it at this frame."""
    strategy, outcome = trace.strategy, trace.outcome(node, frame)
    if node.cut in (2, 3):
        return spare_crew_reason(node, node.cut)
    if node.cut == 4:
        rival = trace.rival(node)
        sums = (
            f"Both end at pace {show(node.pace)}, so they have the same future.",
            f"Rule 4: crews {rival.total} ≤ {node.total}, and climb {' ≤ '.join(apart(rival.climb, node.climb))}",
        )
        return Reason(node, outcome, "Dominated: an earlier node got here as cheaply", sums, rival=rival)
    reason = budget_reason(node, with_caps=1 in strategy.rules)
    if outcome == "cut on trust":
        reason.outcome, reason.verdict = outcome, f"Cut on trust, by your {strategy.names[node.cut or 0]}"
    elif outcome == "outbid" and (best := trace.incumbent(frame)):
        reason.outcome, reason.incumbent = outcome, best
        reason.verdict = f"Outbid: it cannot beat a plan of {counted(best.total, 'crews')}"
        if strategy.own_bound:
            reason.verdict = f"Outbid on trust: {' ≥ '.join(apart(node.bound, best.total))} crews"
    elif strategy.own_bound and reason.outcome == "open":
        reason.verdict = f"Your bound is {show(node.bound)}; Eq. 13 gives {crew_bound(node)}"
    if trace.loss and trace.loss.node is node:
        reason.lost = node_of(trace.project, trace.loss.crews)
    return reason


def budget_reason(node: Node, with_caps: bool) -> Reason:
    """Explain a node by its budget and ceiling. `with_caps` looks ahead to the later caps, as rule 1 does."""
    tree, sums = node.tree, [_duration_sum(node, with_caps)]
    if tree.budget <= 0 or tree.T_d < tree.T_1:
        return Reason(node, "late", "Late: the deadline leaves no time to climb", sums)
    if late_already(node):
        return Reason(node, "late", "Late: it has climbed more than the budget", sums, show_caps=with_caps)
    if with_caps and RULES[1](node):
        verdict = f"Late: {activity_name(node, bottleneck(node))} cannot get under the ceiling"
        return Reason(node, "late", verdict, sums, show_ceiling=True, show_caps=True)
    if node.level == tree.m:
        sums.append(f"Crews: {added_up(node.crews)}")
        return Reason(node, "best", f"A complete plan: on time with {counted(node.total, 'crews')}", sums)
    climbs, bound = tree.n > 1, crew_bound(node)  # with one unit, any pace will do
    if climbs and not with_caps:
        sums = [f"Budget: (deadline {show(tree.T_d)} − {show(tree.T_1)}) / {tree.n - 1} = {show(tree.budget)}"]
    fixed = f"{node.total} fixed + " if node.level else ""
    sums.append(f"Bound: {fixed}{added_up(crews_to_come(tree, node.level, ceiling(node)))} = {bound}")
    verdict = f"To be on time it needs at least {counted(bound, 'crews')}"
    return Reason(node, "open", verdict, sums, show_ceiling=climbs, show_caps=with_caps and climbs)


def _duration_sum(node: Node, with_caps: bool) -> str:
    """Work out the soonest that a plan under the node can end, and compare it with the deadline."""
    tree, climb = node.tree, f"{show(node.climb)} spent"
    took = duration_bound(node) if with_caps else duration_so_far(node)
    if with_caps and forced_climb(node):
        climb = f"({climb} + {show(forced_climb(node))} forced)"
    name, sign = "Duration" if node.level == tree.m else "At best", " > " if took > tree.T_d else " ≤ "
    rounded = 100 * node.climb % 1 or (with_caps and 100 * forced_climb(node) % 1)  # so it may not add up by hand
    equals = "≈" if rounded else "="
    return f"{name}: {show(tree.T_1)} + {tree.n - 1} × {climb} {equals} {sign.join(apart(took, tree.T_d))}"


def spare_crew_reason(node: Node, rule: int) -> Reason:
    """Explain the test of rule 2 or 3, whichever way it goes, by the same profile with one crew fewer."""
    if node.level < 2:
        return Reason(node, "open", f"Rule {rule} does not apply until two activities are fixed")
    spare, neighbour = (node.parent, node) if rule == 2 else (node, node.parent)
    name, fewer = activity_name(spare), spare.x - 1
    if not fewer:
        return Reason(node, "open", f"Rule {rule} does not apply: {name} has only one crew")
    if rule == 2 and spare.pace < spare.parent.pace:
        return Reason(node, "open", f"Rule 2 does not apply: {name} is lower than the point before it")
    twin = node_of(node.project, [fewer if step is spare else step.x for step in node.path()])
    cuts = RULES[rule](node)
    pace, other = apart(node.tree.pace[spare.level][fewer], neighbour.pace)
    sums = (
        f"{name} with {counted(fewer, 'crews')}: pace {show(node.tree.d[spare.level])} / {fewer} = {pace}",
        f"Rule {rule}: {pace} {'≤' if cuts else '>'} {other}, the pace of {activity_name(neighbour)}",
    )
    if cuts:
        return Reason(node, "wasteful", "Wasteful: one crew fewer, and no more climb", sums, rival=twin)
    return Reason(node, "open", f"Rule {rule} keeps it: one crew fewer would climb more", sums, rival=twin)
