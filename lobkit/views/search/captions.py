"""The search in words: a caption for each frame, with the numbers that decided it."""

from collections.abc import Sequence

from ...model.exact import apart, counted, show
from ...solvers.search import (
    RULES,
    Node,
    Time,
    ceiling,
    crews_to_come,
    duration_bound,
    duration_so_far,
    late_already,
)
from ...solvers.strategy import FIRST_OWN, LATE
from ...solvers.trace import Trace


def node_name(node: Node) -> str:
    """Name a node by the crews that it fixes. A deep node goes by its id and its last two."""
    crews = node.crews
    if len(crews) > 6:
        return f"#{node.id} […, {crews[-2]}, {crews[-1]}]"
    return str(list(crews)) if crews else "the root"


def activity_name(node: Node, level: int | None = None) -> str:
    """Name the activity on this level of the node's tree, which by default is the node's own."""
    return node.project.names[node.project.order[(level or node.level) - 1]]


def best_paces(node: Node) -> dict[int, Time]:
    """Return, by its level, the pace that each later activity has with all its crews."""
    tree = node.tree
    return {j: tree.pace[j][tree.up[j]] for j in range(node.level + 1, tree.m + 1)}


def bottleneck(node: Node) -> int:
    """Return the level of the later activity that is slowest when it has all its crews."""
    paces = best_paces(node)
    return max(paces, key=paces.__getitem__)


def added_up(numbers: Sequence[int]) -> str:
    """Write out the terms of a sum, or just the total if the terms are many."""
    return " + ".join(map(str, numbers)) if 0 < len(numbers) <= 8 else str(sum(numbers))


def why_cut(node: Node, rule: int) -> str:
    """Give the comparison by which rule 1, 2 or 3 cuts a node, or by which it is late already."""
    if rule in (2, 3):
        spare, neighbour = (node.parent, node) if rule == 2 else (node, node.parent)
        pace, other = apart(node.tree.pace[spare.level][spare.x - 1], neighbour.pace)
        return (
            f"with {counted(spare.x - 1, 'crews')}, not {spare.x}, {activity_name(spare)} would still keep up with "
            f"{activity_name(neighbour)} (pace {pace} ≤ {other}). The profile would climb no more, so a crew is wasted"
        )
    took, due = apart(duration_bound(node) if rule == 1 else duration_so_far(node), node.tree.T_d)
    if late_already(node):
        climb, budget = apart(node.climb, node.tree.budget)
        cause = f"it has already climbed {climb}, on a budget of {budget}"
    else:
        pace, limit = apart(node.tree.forced[node.level], ceiling(node))
        name = activity_name(node, bottleneck(node))
        cause = f"even with all its crews {name} has pace {pace}, above the ceiling of {limit}"
    return f"{cause}. Every plan under it takes at least {took} {node.project.time_unit}, and the deadline is {due}"


def _why_bound(node: Node) -> str:
    """Work out a node's bound in words, from its ceiling."""
    tree = node.tree
    if node.level == tree.m:
        took, due = apart(duration_so_far(node), tree.T_d)
        return f"It is a complete plan of {counted(node.total, 'crews')} that ends at {took}, in time for {due}"
    to_come = crews_to_come(tree, node.level, ceiling(node))
    reason = "With one unit any pace will do" if tree.n == 1 else f"The ceiling is {show(ceiling(node))}"
    if node.level:
        terms = f"{node.total} fixed + {sum(to_come)} to come = "
    else:
        terms = f"{added_up(to_come)} = " if 1 < tree.m <= 8 else ""
    return f"{reason}, so a plan under it that is on time has at least {terms}{counted(node.bound, 'crews')}"


def frame_caption(trace: Trace, frame: int) -> str:
    """Say what happens in this frame, and why."""
    kind, id = trace.frames[frame]
    node, own_bound = trace.nodes[id], trace.strategy.own_bound
    name = node_name(node)
    match kind:
        case "root" | "branch":
            made = f"Put {counted(node.x, 'crews')} on {activity_name(node)}" if id else "Create the root"
            why = f"Your {own_bound.name} gives it the bound {show(node.bound)}" if own_bound else _why_bound(node)
            said = f"{made}: no rule cuts {name}, so it joins the queue. {why}." if id else f"{made}. {why}."
        case "select":
            said = f"Select {name}: {_why_selected(trace, frame, node)}."
        case "prune":
            said = _cut(trace, node)
        case "close":
            children = trace.children(node)
            survivors = sum(child.cut is None for child in children)
            said = f"Mark {name} as expanded: {survivors} of its {len(children)} children survived."
        case "incumbent":
            before = trace.incumbent(frame - 1)
            which = (
                f"it beats the incumbent's {before.total} and takes its place"
                if before
                else "it is the first incumbent"
            )
            said = (
                f"Select {name}, a complete plan of {counted(node.total, 'crews')}: {which}. "
                f"From now on, a selected node is cut if its bound is {node.total} or more."
            )
        case "outbid":
            said = f"Select {name}, and cut it by its bound: {_why_outbid(trace, frame, node)}."
        case _:
            said = _ending(trace, frame, node)
    return said + _lost_optimum(trace, frame)


def picked_caption(trace: Trace, frame: int, node: Node) -> str:
    """Explain a node that was clicked: why it is outbid, or else what happened when it was made."""
    if trace.outcome(node, frame) == "outbid":
        lost = _lost_optimum(trace, frame) if trace.loss and trace.loss.node is node else ""
        return f"The node {node_name(node)} is outbid: {_why_outbid(trace, frame, node)}.{lost}"
    born = trace.born[node.id]
    return f"Earlier, in frame {born + 1:,}. {frame_caption(trace, born)}"


def node_caption(node: Node, rule: int | None) -> str:
    """Explain a node by itself, under one rule's test or none."""
    name, budget = node_name(node), node.tree.budget
    if rule and node.level:
        if RULES[rule](node):
            return f"Rule {rule} cuts {name}: {why_cut(node, rule)}."
        return f"Rule {rule} does not cut {name}."
    if late_already(node):
        return f"Nothing under {name} is on time: {why_cut(node, LATE)}."
    if node.tree.n == 1 or node.level == node.tree.m:
        return f"The node {name} has {counted(node.total, 'crews')} so far."
    return (
        f"The budget is {show(budget)}, and {name} has spent {show(node.climb)}. From a pace of {show(node.pace)} "
        f"it may climb {show(budget - node.climb)} more, so the ceiling is {show(ceiling(node))}."
    )


def _runner_up(trace: Trace, frame: int, node: Node) -> Node | None:
    """Return the first open node other than this one, if there is any."""
    return next((trace.nodes[id] for id in trace.queue(frame) if id != node.id), None)


def _why_selected(trace: Trace, frame: int, node: Node) -> str:
    """Compare a selected node with the one that came second."""
    second, depth_first = _runner_up(trace, frame, node), trace.strategy.order == "depth"
    if second is None:
        return f"it is the only open node, with bound {show(node.bound)}"
    ours, theirs = apart(node.bound, second.bound)
    other, deeper = node_name(second), node.level > second.level
    if depth_first and deeper:
        return f"it is the deepest open node, in row {node.level}, and {other} waits in row {second.level}"
    if node.bound < second.bound:
        among = "among the deepest open nodes" if depth_first else "in the queue"
        return f"its bound, {ours}, is the least {among}. The next is {theirs}, for {other}"
    return f"its bound, {ours}, ties with that of {other}, and the {'deeper' if deeper else 'older'} node goes first"


def _cut(trace: Trace, node: Node) -> str:
    """Say which rule cut a node, and why."""
    rule, name = node.cut or LATE, node_name(node)
    if rule >= FIRST_OWN:
        paces = ("…, " if node.level > 6 else "") + ", ".join(map(show, node.paces[-6:]))
        return f"Your rule {trace.strategy.names[rule]} cuts {name}: it returned True for the paces {paces}."
    if rule == 4:
        rival = trace.rival(node)
        return (
            f"Rule 4 cuts {name}: {node_name(rival)} also has {counted(node.x, 'crews')} on {activity_name(node)}, "
            f"with no more crews in all ({rival.total} ≤ {node.total}) "
            f"and no more climb ({' ≤ '.join(apart(rival.climb, node.climb))})."
        )
    cutter = "Even without rule 1, lateness" if rule == LATE else f"Rule {rule}"
    return f"{cutter} cuts {name}: {why_cut(node, rule)}."


def _why_outbid(trace: Trace, frame: int, node: Node) -> str:
    """Compare a node's bound with the best plan so far."""
    best = trace.incumbent(frame)
    assert best  # only a plan can outbid
    verdict = "no plan under it that is on time has fewer crews than the best plan so far"
    if node.level == node.tree.m:
        verdict = "it has no fewer crews than the best plan so far"
    elif own := trace.strategy.own_bound:
        verdict = f"if your {own.name} is right, {verdict}"
    return f"{' ≥ '.join(apart(node.bound, best.total))}, so {verdict}"


def _ending(trace: Trace, frame: int, node: Node) -> str:
    """Say how the search ended and, if its plan is optimal, why."""
    if trace.result.status != "optimal":
        return trace.result.message
    second = _runner_up(trace, frame, node)
    rest = f"The nodes left are outbid, as their least bound is {second.bound}" if second else "No other node is left"
    return (
        f"Optimal: {node_name(node)} is a complete plan of {counted(node.total, 'crews')} in "
        f"{counted(duration_so_far(node), trace.project.time_unit)}. {rest}, and no cut has lost a better plan."
    )


def _lost_optimum(trace: Trace, frame: int) -> str:
    """Return a further sentence if a learner's function loses the optimum in this frame, or else nothing."""
    loss, found = trace.loss, trace.result.schedule
    if not loss or loss.frame != frame:
        return ""
    culprit = "This cut"
    if loss.node.cut is None:
        culprit = f"The bound {show(loss.node.bound)} of {node_name(loss.node)} is too high, and"
    plan = list(loss.crews) if len(loss.crews) <= 8 else "a plan"
    return (
        f" {culprit} loses the optimum: {plan} is on time with {counted(sum(loss.crews), 'crews')}, "
        f"but this search ends with {counted(found.total_crews, 'crews') if found else 'no plan'}."
    )
