"""One frame of the stepper: the paper's step, the tree, one node's reason, the queue, and the bar of all plans."""

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Text, rectangle
from ...drawing.style import GRID, INK, MUTED, NOW, PANEL, PAPER, RULE, WIDTH
from ...drawing.text import fit, text_width
from ...model.exact import show
from ...solvers.search import Node
from ...solvers.strategy import FIRST_OWN, LATE
from ...solvers.trace import PAPER_STEP, Trace
from ..common.meanings import SAVED
from . import tree
from .closing import draw_closing
from .narration import node_name, sentence, why_outbid
from .node_chart import draw_node_chart
from .node_picture import AXIS, NAMES, draw_reason, draw_verdict
from .node_reasons import reason_in
from .plans_bar import draw_account, fate, fate_of_cut, is_over
from .tree import cut_label, draw_tree, glyph

STEPS = ("Create the root", "Select least bound", "Stop if finished", "Branch", "Prune", "Mark expanded")
VIEWS = {"profile": "the node's pace profile", "chart": "its Line-of-Balance chart", "progress": "bound and best plan"}

# From the top down: the steps, the tree beside the node, the key, the status, the bar, and a learner's rules.
STEPS_BOTTOM, TITLE, KEY, CUTS, STATUS, BAR, HEIGHT = 26, 43, 378, 398, 421, 436, 482
MARGIN, SIDE = 8, 455  # the node's half begins at SIDE
NODE_BOX = (SIDE, 66, WIDTH - 4, 408)
TAB_WIDTH, TALLY_WIDTH, TALLY_HEIGHT = 64, 296, 24


def search_picture(
    trace: Trace, frame: int, picked: int | None = None, baseline: Trace | None = None, view: str = "profile"
) -> Picture:
    """`picked` is the id of a node to inspect in place of the frame's own."""
    node = trace.nodes[trace.frames[frame].node if picked is None else picked]
    picture = overview(trace, frame, node, baseline)
    inspect(picture, trace, frame, node, view)
    return picture


def overview(trace: Trace, frame: int, node: Node, baseline: Trace | None) -> Picture:
    """All but the node's half of the picture."""
    kind, own = trace.frames[frame]
    caption = sentence(trace, frame) if node.id == own else picked_sentence(trace, frame, node)
    picture = Picture(f"Branch-and-bound tree, frame {frame + 1:,} of {len(trace.frames):,}", HEIGHT, caption)
    draw_steps(picture, PAPER_STEP[kind], trace.strategy.order)
    draw_tree(picture, trace, frame, node, baseline)
    draw_key(picture)
    _cuts(picture, trace, frame)
    _status(picture, trace, frame, baseline)
    draw_account(picture, BAR, trace, frame, node)
    _own_cuts(picture, trace, frame)
    return picture


def picked_sentence(trace: Trace, frame: int, node: Node) -> str:
    if fate(trace, node, frame) == "outbid":
        return f"The node {node_name(node)} is outbid: {why_outbid(trace, frame, node)}."
    return f"Earlier, in frame {trace.born[node.id] + 1:,}. {sentence(trace, trace.born[node.id])}"


def inspect(picture: Picture, trace: Trace, frame: int, node: Node, view: str) -> None:
    """The node's half: one of the `VIEWS`, under a tab for each."""
    left, top, right, bottom = NODE_BOX
    tabs = right - TAB_WIDTH * len(VIEWS)
    for place, (name, tip) in enumerate(VIEWS.items()):
        x, chosen = tabs + TAB_WIDTH * place, name == view
        ring = rectangle(x, TITLE - 11, x + TAB_WIDTH, TITLE + 11)
        picture.add(Area([ring], MUTED if chosen else PANEL, RULE, tip=f"Show {tip}", key=name))
        picture.add(Text(x + TAB_WIDTH / 2, TITLE, name, 13, "middle", PAPER if chosen else INK, chosen))
    if view == "progress":
        picture.add(Text(left, TITLE, "Bound and best plan", 16, bold=True))
        draw_closing(picture, (left + AXIS, top, right - MARGIN, bottom - NAMES), trace, frame)
        return
    name_node(picture, node, tabs - left)
    reason = reason_in(trace, node, frame)
    if view == "chart":
        draw_node_chart(picture, draw_verdict(picture, NODE_BOX, reason), node)
    else:
        draw_reason(picture, NODE_BOX, reason)


def name_node(picture: Picture, node: Node, room: float) -> None:
    words = f"Node {node_name(node)}" if node.level else "The root: no crews fixed"
    picture.add(Text(SIDE, TITLE, fit(words, room, 16, True), 16, bold=True, role="inspected"))


def draw_steps(picture: Picture, current: int, order: str = "best") -> None:
    width = (WIDTH - 4) / len(STEPS)
    for number, label in enumerate(STEPS, 1):
        if number == 2 and order == "depth":
            label = "Select deepest"
        left, now = 4 + (number - 1) * width, number == current
        fill, edge, ink, role = (NOW, INK, INK, "step") if now else (PANEL, "", MUTED, "")
        picture.add(Area([rectangle(left, 3, left + width - 4, STEPS_BOTTOM)], fill, edge))
        picture.add(Text(left + width / 2 - 2, 15, f"{number} {label}", 14, "middle", ink, now, role=role))
    picture.add(Line([(SIDE - 6, STEPS_BOTTOM + 6), (SIDE - 6, NODE_BOX[3])], GRID, 1.5))


def draw_key(picture: Picture) -> None:
    x = 2.0 * MARGIN
    for look in ("open", "expanded", "complete"):
        picture.add(*glyph((x, KEY), 6, look, ""), Text(x + 12, KEY, look, 13, colour=MUTED))
        x += text_width(look, 13) + 32
    picture.add(Text(tree.RIGHT, KEY, "crews above, bound inside", 13, "end", MUTED))


def _cuts(picture: Picture, trace: Trace, frame: int) -> None:
    """How many nodes each of rules 1-4 has cut, and in depth first the bound."""
    strategy, cuts = trace.strategy, trace.cuts(frame)
    picture.add(Text(MARGIN, CUTS, "cut", 13, colour=MUTED))
    x = 5.5 * MARGIN
    for rule in (1, 2, 3, 4):
        counted = LATE if rule == 1 and 1 not in strategy.rules else rule
        words = f"{cuts[counted]:,}" if counted == LATE or rule in strategy.rules else "off"
        picture.add(*glyph((x, CUTS), 10, fate_of_cut(counted), cut_label(counted)))
        picture.add(Text(x + 14, CUTS, words, 13, role=f"rule {rule}"))
        x += max(56, text_width(words, 13) + 30)
    if strategy.order == "depth":
        picture.add(*glyph((x, CUTS), 10, "outbid", "≥"))
        picture.add(Text(x + 14, CUTS, f"by bound: {trace.outbid(frame):,}", 13, role="by bound"))


def _status(picture: Picture, trace: Trace, frame: int, baseline: Trace | None) -> None:
    bound, best, strategy = trace.bound(frame), trace.incumbent(frame), trace.strategy
    facts = {
        "nodes": f"{trace.generated(frame):,}",
        "least open" if strategy.trusted else "bound": "–" if bound is None else show(bound),
        "incumbent" if strategy.order == "depth" else "best plan": str(best.total) if best else "–",
    }
    picture.add(Area([rectangle(4, STATUS - 11, WIDTH - 4, STATUS + 11)], PANEL))
    x, right = float(MARGIN), float(WIDTH - MARGIN)
    for label, value in facts.items():
        picture.add(Text(x, STATUS, label, 14, colour=MUTED))
        x += text_width(label, 14) + 6
        picture.add(Text(x, STATUS, value, 16, bold=True, role=label))
        x += max(20, text_width(value, 16, True)) + 14
    if baseline and len(baseline.nodes) != len(trace.nodes):
        right = _saving(picture, trace, baseline)
    _queue(picture, trace, frame, x, right)


def _saving(picture: Picture, trace: Trace, baseline: Trace) -> float:
    """What the rules that are off would have saved, in the colour of those nodes. Returns its left edge."""
    words = f"{len(trace.nodes) - 1:,} nodes in all, not {len(baseline.nodes) - 1:,}"
    if trace.result.status == "stopped":
        words = f"at least {words}"
    text = Text(WIDTH - MARGIN, STATUS, words, 14, "end", role="saving")
    left = text.box[0] - MARGIN
    picture.add(Area([rectangle(left, STATUS - 11, WIDTH - 4, STATUS + 11)], SAVED), text)
    return left


def _queue(picture: Picture, trace: Trace, frame: int, x: float, right: float) -> None:
    """The open nodes and their bounds, next first, for as many as fit."""
    if is_over(trace, frame):
        picture.add(Text(x, STATUS, "the search is over", 14, colour=MUTED))
        return
    queue = trace.queue(frame)
    words = f"queue of {len(queue):,}:" if queue else "the queue is empty"
    picture.add(Text(x, STATUS, words, 14, colour=MUTED))
    x += text_width(words, 14) + 18
    for id in queue:
        node = trace.nodes[id]
        name = Text(x + 14, STATUS, node_name(node), role="queue", topic=f"node-{id}")
        if name.box[2] > right - MARGIN:
            break
        picture.add(*glyph((x, STATUS), 10, "open", show(node.bound)), name)
        x = name.box[2] + 24


def _own_cuts(picture: Picture, trace: Trace, frame: int) -> None:
    """Under the picture: the cuts of each of the learner's rules."""
    strategy, cuts = trace.strategy, trace.cuts(frame)
    for place, own in enumerate(strategy.own_rules):
        rule, (row, column) = FIRST_OWN + place, divmod(place, 3)
        x, y = 18 + column * TALLY_WIDTH, HEIGHT + (row + 0.5) * TALLY_HEIGHT
        count = f"{cuts[rule]:,}" if rule in strategy.rules else "off"
        picture.add(*glyph((x, y), 10, fate_of_cut(rule), cut_label(rule)))
        picture.add(Text(x + 14, y, f"{fit(own.name, TALLY_WIDTH - 100, 13)}: {count}", 13, role="tally"))
        picture.height = HEIGHT + (row + 1) * TALLY_HEIGHT + 2
