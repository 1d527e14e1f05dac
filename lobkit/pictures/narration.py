"""The search in words: one sentence a frame, with the numbers that decided it."""

from collections.abc import Sequence

from ..drawing.text import subscript
from ..model.exact import apart, counted, show
from ..solvers.bnb import LATE, Node
from ..solvers.bounds import PartialPlan
from ..solvers.trace import Trace


def node_name(node: Node) -> str:
    """A node is known by the crews it fixes."""
    crews = node.crews
    if len(crews) > 6:
        return f"#{node.id} […, {crews[-2]}, {crews[-1]}]"
    return str(list(crews)) if crews else "the root"


def _sum(numbers: Sequence[int]) -> str:
    return " + ".join(map(str, numbers)) if 0 < len(numbers) <= 8 else str(sum(numbers))


def why_cut(part: PartialPlan, rule: int, rival: Node | None = None) -> str:
    """The comparison that deletes a node under `rule`."""
    j, unit = part.j, part.project.time_unit
    if rule in (1, LATE):
        took, due = apart(part.duration_bound if rule == 1 else part.duration, part.deadline)
        if rule == 1 and part.duration <= part.deadline:
            return (
                f"even with all its crews {part.bottleneck[0]} will force at least {took} {unit}, "
                f"and {took} > {due}, the deadline"
            )
        return f"no plan that begins this way ends in under {took} {unit}, and {took} > {due}, the deadline"
    if rule in (2, 3):
        spare, other = (j - 1, j) if rule == 2 else (j, j - 1)
        rate, against = apart(part.rate(spare, fewer=1), part.rate(other))
        return (
            f"with {counted(part.crews[spare - 1] - 1, 'crews')}, not {part.crews[spare - 1]}, "
            f"{part.names[spare - 1]} would still keep up "
            f"with {part.names[other - 1]} {'after' if rule == 2 else 'before'} it (rate {rate} ≥ {against}), "
            "so a crew is wasted"
        )
    assert rival
    theirs, ours = apart(PartialPlan(part.project, rival.crews).duration, part.duration)
    return (
        f"{node_name(rival)} also has {counted(rival.x, 'crews')} on {part.names[j - 1]}, with no more crews in all "
        f"({rival.total} ≤ {sum(part.crews)}) and no greater T{subscript(j)} ({theirs} ≤ {ours})"
    )


def why_selected(node: Node, runner_up: Node | None) -> str:
    if runner_up is None:
        return f"it is the only open node, with bound {node.bound}"
    if node.bound < runner_up.bound:
        return f"its bound is the least in the queue, {node.bound} < {runner_up.bound} for {node_name(runner_up)}"
    return (
        f"its bound, {node.bound}, ties with that of {node_name(runner_up)}, "
        f"and the {'deeper' if node.left < runner_up.left else 'older'} node goes first"
    )


def sentence(trace: Trace, frame: int) -> str:
    kind, node = trace.frames[frame].kind, trace.nodes[trace.frames[frame].node]
    name, part, queue = node_name(node), PartialPlan(trace.project, node.crews), trace.queue(frame)
    others = [trace.nodes[i] for i in queue[:2] if i != node.id]
    if kind == "root":
        return (
            "Create the root: "
            f"the deadline lets no activity be slower than {counted(part.slowest_pace, trace.project.time_unit)} "
            "a unit, so every plan needs at least "
            f"{_sum(part.crews_to_come) + ' = ' if 1 < node.left <= 8 else ''}{counted(node.bound, 'crews')}."
        )
    if kind == "select":
        return f"Select {name}: {why_selected(node, others[0] if others else None)}."
    if kind == "branch":
        given = f"Put {counted(node.x, 'crews')} on {part.names[part.j - 1]}"
        if not node.left:
            return (
                f"{given}: {name} is a complete plan of {counted(node.total, 'crews')} that ends at "
                f"{' ≤ '.join(apart(part.duration, part.deadline))}, and it joins the queue."
            )
        return (
            f"{given}: no rule cuts {name}, which joins the queue with bound {node.total} "
            f"fixed + {node.bound - node.total} to come = {node.bound}."
        )
    if kind == "prune":
        assert node.cut is not None
        return (
            f"{f'Rule {node.cut}' if node.cut else 'Even without rule 1, lateness'} cuts {name}: "
            f"{why_cut(part, node.cut, node.rival)}."
        )
    if kind == "close":
        children = trace.children[node.id]
        return (
            f"Mark {name} as expanded: {sum(c.cut is None for c in children)} of its {len(children)} "
            f"branches survived, and the queue holds {counted(len(queue), 'nodes')}."
        )
    if trace.result.status != "optimal":
        return trace.result.message
    rest = (
        f"no other open node can do better (least bound {others[0].bound} ≥ {node.bound})"
        if others
        else "no other node is open"
    )
    return (
        f"Optimal: {name} is a complete plan of {counted(node.total, 'crews')} in "
        f"{counted(part.duration, trace.project.time_unit)}, {rest}, "
        f"and every pruned node was {'late, wasteful or dominated' if 4 in trace.rules else 'late or wasted a crew'}."
    )


def arithmetic(trace: Trace, node: Node) -> list[str]:
    """Eq. 13 and 14 worked for one node."""
    part, steps = PartialPlan(trace.project, node.crews), trace.project.units - 1
    symbol, due = f"T{subscript(part.j)}" if part.j > 1 else "T so far", show(part.deadline)
    lines = [
        f"{symbol} = {show(trace.project.one_unit_duration)} + {steps} × "
        f"{show(part.climb)} (climb) = {show(part.duration)}"
    ]
    took, limit = apart(part.duration_bound, part.deadline)
    ahead = f"{show(part.duration)} + {show(part.duration_bound - part.duration)} ahead"
    lines.append(f"Eq. 14: {ahead} = {took} {'>' if part.duration_bound > part.deadline else '≤'} {limit}")
    if part.duration > part.deadline or not part.slowest_pace:
        return [*lines, "Late already, so it has no crew bound."]
    if not node.left:
        return [*lines, f"Complete: {_sum(part.crews)} = {node.total} crews"]
    lines.append(
        f"L = {show(part.pace)} + ({due} − {show(part.duration)}) / {steps} = {show(part.slowest_pace)}"
        if steps
        else "With one unit, any pace will do."
    )
    return [*lines, f"Eq. {13 if part.j else 12}: {node.total} fixed + {_sum(part.crews_to_come)} = {part.crew_bound}"]
