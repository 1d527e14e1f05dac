"""The search in words: one sentence a frame, with the numbers that decided it."""

from collections.abc import Sequence
from fractions import Fraction

from ..drawing.text import subscript
from ..model.exact import apart, counted, show
from ..solvers.bnb import node_of
from ..solvers.search import Node, crew_bound, crews_to_come, duration_bound, duration_so_far, slowest_pace
from ..solvers.strategy import FIRST_OWN, LATE
from ..solvers.trace import Loss, Trace


def node_name(node: Node) -> str:
    """A node is known by the crews it fixes."""
    crews = node.crews
    if len(crews) > 6:
        return f"#{node.id} […, {crews[-2]}, {crews[-1]}]"
    return str(list(crews)) if crews else "the root"


def activity_name(node: Node) -> str:
    """The name of the node's newest activity."""
    return node.project.names[node.project.order[node.level - 1]]


def bottleneck(node: Node) -> tuple[str, Fraction]:
    """The later activity that is slowest with all its crews, and that pace."""
    tree, project = node.tree, node.project
    for i in range(node.level + 1, tree.m + 1):
        if tree.pace[i][tree.up[i]] == tree.forced[node.level]:
            return project.names[project.order[i - 1]], Fraction(tree.forced[node.level])
    return "", Fraction(0)


def _sum(numbers: Sequence[int]) -> str:
    return " + ".join(map(str, numbers)) if 0 < len(numbers) <= 8 else str(sum(numbers))


def _apart(a: Fraction | int, b: Fraction | int) -> tuple[str, str]:
    return apart(Fraction(a), Fraction(b))


def why_cut(node: Node, rule: int, rival: Node | None = None) -> str:
    """The comparison that deletes a node under one of rules 1-4, or as late already."""
    if not isinstance(node, Node):  # a PartialPlan
        node = node_of(node.project, node.crews)
    if rule in (1, LATE):
        return _why_late(node, looks_ahead=rule == 1)
    if rule == 2:
        return _why_wasteful(node.parent, node, "after")
    if rule == 3:
        return _why_wasteful(node, node.parent, "before")
    assert rival
    theirs, ours = _apart(duration_so_far(rival), duration_so_far(node))
    return (
        f"{node_name(rival)} also has {counted(rival.x, 'crews')} on {activity_name(node)}, with no more crews in all "
        f"({rival.total} ≤ {node.total}) and no greater T{subscript(node.level)} ({theirs} ≤ {ours})"
    )


def _why_late(node: Node, looks_ahead: bool) -> str:
    unit, deadline = node.project.time_unit, node.tree.T_d
    took, due = _apart(duration_bound(node) if looks_ahead else duration_so_far(node), deadline)
    if duration_so_far(node) <= deadline:
        return (
            f"even with all its crews {bottleneck(node)[0]} will force at least {took} {unit}, "
            f"and {took} > {due}, the deadline"
        )
    return f"no plan that begins this way ends in under {took} {unit}, and {took} > {due}, the deadline"


def _why_wasteful(node: Node, neighbour: Node, side: str) -> str:
    rate, against = apart(Fraction(1, node.tree.pace[node.level][node.x - 1]), Fraction(1, neighbour.pace))
    return (
        f"with {counted(node.x - 1, 'crews')}, not {node.x}, {activity_name(node)} would still keep up "
        f"with {activity_name(neighbour)} {side} it (rate {rate} ≥ {against}), so a crew is wasted"
    )


def why_selected(node: Node, runner_up: Node | None, order: str = "best") -> str:
    if runner_up is None:
        return f"it is the only open node, with bound {show(node.bound)}"
    ours, theirs = _apart(node.bound, runner_up.bound)
    other = node_name(runner_up)
    if order == "depth" and node.level > runner_up.level:
        return f"it is the deepest open node, on level {node.level}, and {other} waits on level {runner_up.level}"
    if node.bound < runner_up.bound:
        among = "among the deepest open nodes" if order == "depth" else "in the queue"
        return f"its bound is the least {among}, {ours} < {theirs} for {other}"
    first = "deeper" if node.level > runner_up.level else "older"
    return f"its bound, {ours}, ties with that of {other}, and the {first} node goes first"


def sentence(trace: Trace, frame: int) -> str:
    """What happens in this frame, and why."""
    kind, id = trace.frames[frame]
    said = SENTENCES[kind](trace, frame, trace.nodes[id])
    if trace.loss and trace.loss.frame == frame:
        return f"{said} {_loss(trace, trace.loss)}"
    return said


def _loss(trace: Trace, loss: Loss) -> str:
    found = trace.result.schedule
    ends = counted(found.total_crews, "crews") if found else "no plan"
    plan = str(list(loss.crews)) if len(loss.crews) <= 8 else "a plan"
    lost = f"{plan} is on time with {counted(sum(loss.crews), 'crews')}, but this search ends with {ends}."
    if loss.node.cut is None:
        return f"The bound {show(loss.node.bound)} of {node_name(loss.node)} is too high, and loses the optimum: {lost}"
    return f"This cut loses the optimum: {lost}"


def _runner_up(trace: Trace, frame: int, node: Node) -> Node | None:
    return next((trace.nodes[id] for id in trace.queue(frame)[:2] if id != node.id), None)


def _root(trace: Trace, frame: int, node: Node) -> str:
    if own := trace.strategy.own_bound:
        return f"Create the root: your bound {own.name} gives it {show(node.bound)}."
    tree, slowest = node.tree, slowest_pace(node)
    terms = f"{_sum(crews_to_come(tree, 0, slowest))} = " if 1 < tree.m <= 8 else ""
    reason = f"the deadline lets no activity be slower than {counted(slowest, trace.project.time_unit)} a unit"
    if tree.n == 1:
        reason = "with one unit any pace will do"
    needs = terms + counted(node.bound, "crews")
    return f"Create the root: {reason}, so every plan that is on time needs at least {needs}."


def _select(trace: Trace, frame: int, node: Node) -> str:
    return f"Select {node_name(node)}: {why_selected(node, _runner_up(trace, frame, node), trace.strategy.order)}."


def _branch(trace: Trace, frame: int, node: Node) -> str:
    given, name = f"Put {counted(node.x, 'crews')} on {activity_name(node)}", node_name(node)
    if node.level == node.tree.m:
        return (
            f"{given}: {name} is a complete plan of {counted(node.total, 'crews')} that ends at "
            f"{' ≤ '.join(_apart(duration_so_far(node), node.tree.T_d))}, and it joins the queue."
        )
    bound = f"bound {node.total} fixed + {node.bound - node.total} to come = {node.bound}"
    if own := trace.strategy.own_bound:
        bound = f"the bound {show(node.bound)} from your {own.name}"
    return f"{given}: no rule cuts {name}, which joins the queue with {bound}."


def _prune(trace: Trace, frame: int, node: Node) -> str:
    assert node.cut is not None
    if node.cut >= FIRST_OWN:
        return (
            f"Your rule {trace.strategy.names[node.cut]} cuts {node_name(node)}: it returned True for the paces "
            f"{'…, ' if node.level > 6 else ''}{', '.join(map(show, node.paces[-6:]))}."
        )
    cutter = "Even without rule 1, lateness" if node.cut == LATE else f"Rule {node.cut}"
    rival = trace.rival(node) if node.cut == 4 else None
    return f"{cutter} cuts {node_name(node)}: {why_cut(node, node.cut, rival)}."


def _close(trace: Trace, frame: int, node: Node) -> str:
    children = trace.children(node)
    return (
        f"Mark {node_name(node)} as expanded: {sum(child.cut is None for child in children)} of its {len(children)} "
        f"branches survived, and the queue holds {counted(len(trace.queue(frame)), 'nodes')}."
    )


def _incumbent(trace: Trace, frame: int, node: Node) -> str:
    before = trace.incumbent(frame - 1)
    which = f"it beats the incumbent's {before.total} and takes its place" if before else "it is the first incumbent"
    return (
        f"Select {node_name(node)}, a complete plan of {counted(node.total, 'crews')}: {which}. "
        f"From now on, a selected node is cut if its bound is {node.total} or more."
    )


def _outbid(trace: Trace, frame: int, node: Node) -> str:
    incumbent = trace.incumbent(frame)
    assert incumbent
    verdict = "no plan under it that is on time has fewer crews than the incumbent"
    if node.level == node.tree.m:
        verdict = "it has no fewer crews than the incumbent"
    elif own := trace.strategy.own_bound:
        verdict = f"if your {own.name} is right, {verdict}"
    bound, crews = _apart(node.bound, incumbent.total)
    return f"Select {node_name(node)}, and cut it by its bound: {bound} ≥ {crews}, so {verdict}."


def _end(trace: Trace, frame: int, node: Node) -> str:
    if trace.result.status != "optimal":
        return trace.result.message
    runner_up = _runner_up(trace, frame, node)
    if runner_up:
        rest = f"no other open node can do better (least bound {runner_up.bound} ≥ {node.bound})"
    elif outbid := trace.outbid(frame):
        rest = f"no node is open, {counted(outbid, 'nodes')} could not beat an incumbent"
    else:
        rest = "no other node is open"
    faults = "late, wasteful or dominated" if 4 in trace.strategy.rules else "late or wasted a crew"
    return (
        f"Optimal: {node_name(node)} is a complete plan of {counted(node.total, 'crews')} in "
        f"{counted(duration_so_far(node), trace.project.time_unit)}, {rest}, and every pruned node was {faults}."
    )


SENTENCES = {
    "root": _root,
    "select": _select,
    "branch": _branch,
    "prune": _prune,
    "close": _close,
    "incumbent": _incumbent,
    "outbid": _outbid,
    "end": _end,
}


def arithmetic(trace: Trace, node: Node) -> list[str]:
    """Eq. 13 and 14 worked for one node."""
    tree, so_far, at_least = node.tree, duration_so_far(node), duration_bound(node)
    symbol = f"T{subscript(node.level)}" if node.level > 1 else "T so far"
    took, limit = _apart(at_least, tree.T_d)
    sign = ">" if at_least > tree.T_d else "≤"
    lines = [
        f"{symbol} = {show(tree.T_1)} + {tree.n - 1} × {show(node.climb)} (climb) = {show(so_far)}",
        f"Eq. 14: {show(so_far)} + {show(at_least - so_far)} ahead = {took} {sign} {limit}",
    ]
    slowest = slowest_pace(node)
    if so_far > tree.T_d or not slowest:
        return [*lines, "Late already, so it has no crew bound."]
    if node.level == tree.m:
        return [*lines, f"Complete: {_sum(node.crews)} = {node.total} crews"]
    if tree.n == 1:
        lines.append("With one unit, any pace will do.")
    else:
        lines.append(f"L = {show(node.pace)} + ({show(tree.T_d)} − {show(so_far)}) / {tree.n - 1} = {show(slowest)}")
    if trace.strategy.own_bound and node.cut is None:
        return [*lines, f"Your bound: {show(node.bound)}; Eq. {13 if node.level else 12} gives {crew_bound(node)}"]
    to_come = _sum(crews_to_come(tree, node.level, slowest))
    return [*lines, f"Eq. {13 if node.level else 12}: {node.total} fixed + {to_come} = {crew_bound(node)}"]
