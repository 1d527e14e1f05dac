"""The search in words: one sentence a frame, with the numbers that decided it."""

from collections.abc import Sequence
from fractions import Fraction

from ...model.exact import apart, counted, show
from ...solvers.search import RULES, Node, crews_to_come, duration_bound, duration_so_far, late_already, slowest_pace
from ...solvers.strategy import FIRST_OWN, LATE
from ...solvers.trace import Loss, Trace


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


def added_up(numbers: Sequence[int]) -> str:
    """The terms of a sum, or the total if the terms are many."""
    return " + ".join(map(str, numbers)) if 0 < len(numbers) <= 8 else str(sum(numbers))


def both(a: Fraction | int, b: Fraction | int) -> tuple[str, str]:
    """Two numbers, with enough places to tell them apart."""
    return apart(Fraction(a), Fraction(b))


def why_cut(node: Node, rule: int, rival: Node | None = None) -> str:
    """The comparison that deletes a node under one of rules 1-4, or as late already."""
    if rule in (1, LATE):
        return _why_late(node, looks_ahead=rule == 1)
    if rule == 2:
        return _why_wasteful(node.parent, node, "after")
    if rule == 3:
        return _why_wasteful(node, node.parent, "before")
    assert rival
    theirs, ours = both(rival.climb, node.climb)
    return (
        f"{node_name(rival)} also has {counted(rival.x, 'crews')} on {activity_name(node)}, with no more crews in all "
        f"({rival.total} ≤ {node.total}) and no more climb ({theirs} ≤ {ours})"
    )


def _why_late(node: Node, looks_ahead: bool) -> str:
    unit, deadline = node.project.time_unit, node.tree.T_d
    took, due = both(duration_bound(node) if looks_ahead else duration_so_far(node), deadline)
    if late_already(node):
        climb, budget = both(node.climb, node.tree.budget)
        cause = f"it has already climbed {climb}, on a budget of {budget}"
    else:
        name, least = bottleneck(node)
        pace, ceiling = both(least, slowest_pace(node))
        cause = f"even with all its crews {name} has pace {pace}, above the ceiling of {ceiling}"
    return f"{cause}. Every plan under it takes at least {took} {unit}, and {took} > {due}, the deadline"


def _why_wasteful(node: Node, neighbour: Node, side: str) -> str:
    pace, against = both(node.tree.pace[node.level][node.x - 1], neighbour.pace)
    return (
        f"with {counted(node.x - 1, 'crews')}, not {node.x}, {activity_name(node)} would still keep up with "
        f"{activity_name(neighbour)} {side} it (pace {pace} ≤ {against}). "
        "The profile would climb no more, so a crew is wasted"
    )


def why_selected(node: Node, runner_up: Node | None, order: str = "best") -> str:
    if runner_up is None:
        return f"it is the only open node, with bound {show(node.bound)}"
    ours, theirs = both(node.bound, runner_up.bound)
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
    terms = f"{added_up(crews_to_come(tree, 0, slowest))} = " if 1 < tree.m <= 8 else ""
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
            f"{' ≤ '.join(both(duration_so_far(node), node.tree.T_d))}, and it joins the queue."
        )
    joins = f"{given}: no rule cuts {name}, which joins the queue"
    if own := trace.strategy.own_bound:
        return f"{joins} with the bound {show(node.bound)} from your {own.name}."
    return (
        f"{joins}. A plan under it that is on time has at least "
        f"{node.total} fixed + {node.bound - node.total} to come = {counted(node.bound, 'crews')}."
    )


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


def why_outbid(trace: Trace, frame: int, node: Node) -> str:
    incumbent = trace.incumbent(frame)
    assert incumbent
    verdict = "no plan under it that is on time has fewer crews than the best plan so far"
    if node.level == node.tree.m:
        verdict = "it has no fewer crews than the best plan so far"
    elif own := trace.strategy.own_bound:
        verdict = f"if your {own.name} is right, {verdict}"
    return f"{' ≥ '.join(both(node.bound, incumbent.total))}, so {verdict}"


def _outbid(trace: Trace, frame: int, node: Node) -> str:
    return f"Select {node_name(node)}, and cut it by its bound: {why_outbid(trace, frame, node)}."


def _end(trace: Trace, frame: int, node: Node) -> str:
    if trace.result.status != "optimal":
        return trace.result.message
    runner_up = _runner_up(trace, frame, node)
    if runner_up:
        rest = f"it outbids the rest of the queue (least bound {runner_up.bound} ≥ {node.bound})"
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


def node_sentence(node: Node, rule: int | None) -> str:
    """A node by itself, under one rule's test or none."""
    name, tree = node_name(node), node.tree
    if rule and node.level and RULES[rule](node):
        return f"Rule {rule} cuts {name}: {why_cut(node, rule)}."
    if rule in (2, 3):
        return f"Rule {rule} does not cut {name}."
    if late_already(node):
        return f"Nothing under {name} is on time: {why_cut(node, LATE)}."
    if tree.n == 1 or node.level == tree.m:
        return f"The node {name} has {counted(node.total, 'crews')} so far."
    return (
        f"The budget is {show(tree.budget)}, and {name} has spent {show(node.climb)}. "
        f"From a pace of {show(node.pace)}, the {show(tree.budget - node.climb)} that is left "
        f"can climb no higher than {show(slowest_pace(node))}."
    )
