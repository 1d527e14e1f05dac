"""One frame of the stepper. From the top: the steps, the tree beside one node, the key, the queue and the bar."""

import math
from collections.abc import Collection

from ...drawing.legend import legend
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Text, rectangle
from ...drawing.style import INK, MUTED, NOW, PANEL, PAPER, RULE, WIDTH
from ...drawing.text import fit, text_width
from ...model.exact import counted, show
from ...solvers.search import Node
from ...solvers.trace import BY_BOUND, PAPER_STEP, Trace, outcome_of_cut
from . import plans_bar
from .captions import frame_caption, node_name, picked_caption
from .closing import draw_closing
from .node_chart import draw_node_chart
from .node_picture import AXIS, NAMES, draw_reason, draw_verdict
from .node_reasons import reason_in
from .stepper_tree import TreeView
from .symbols import SAVED, cut_label, symbol

# What a stepper can show, in the order in which the lessons bring it in. Each layer adds to those before it.
LAYERS = ("tree", "reasons", "bar", "rules", "all")
STEPS = ("Create the root", "Select least bound", "Stop if finished", "Branch", "Prune", "Mark expanded")
TABS = {"profile": "the node's pace profile", "chart": "its Line-of-Balance chart", "progress": "bound and best plan"}

MARGIN = 8
SIDE = 455  # where the node's half begins
TITLE = 43  # the height of the node's name, and of the tabs
NODE_BOX = (SIDE, 57, WIDTH - 4, 376)
ROW = 24  # the height of each row under the tree. The picture grows as they are added.


def search_picture(
    trace: Trace,
    frame: int,
    *,
    picked: int | None = None,
    baseline: Trace | None = None,
    tab: str = "profile",
    layers: Collection[str] = ("tree", "reasons"),
) -> Picture:
    """Draw one frame. `picked` is the id of a node to explain in place of the frame's own.

    `baseline` is the search with the rules that are switched off here, to show what they would have saved.
    """
    node = trace.nodes[trace.frames[frame].node if picked is None else picked]
    picture = without_node_half(trace, frame, node, baseline, layers)
    draw_node_half(picture, trace, frame, node, tab, layers)
    return picture


def without_node_half(trace: Trace, frame: int, node: Node, baseline: Trace | None, layers: Collection[str]) -> Picture:
    """Draw all of a frame but the half that explains `node`."""
    kind, own = trace.frames[frame]
    caption = frame_caption(trace, frame) if node.id == own else picked_caption(trace, frame, node)
    picture = Picture(f"Branch-and-bound tree, frame {frame + 1:,} of {len(trace.frames):,}", NODE_BOX[3], caption)
    TreeView(picture, trace, frame, node, right=(SIDE if "reasons" in layers else WIDTH) - MARGIN).draw(baseline)
    add_key(picture, trace, frame)
    status, colour = "", PANEL
    if baseline and len(baseline.nodes) != len(trace.nodes):
        at_least = "at least " if trace.result.status == "stopped" else ""
        made, needed = len(trace.nodes) - 1, len(baseline.nodes) - 1
        status, colour = f"This search makes {at_least}{made:,} nodes in all, not {needed:,}. ", SAVED
    if "reasons" in layers:
        draw_steps(picture, PAPER_STEP[kind], trace.strategy.order)
        status += f"{_progress(trace, frame)} "
    else:
        picture.add(Text(MARGIN, 15, fit(project_facts(trace), WIDTH - 2 * MARGIN)))
    add_strip(picture, _with_queue(status, trace, frame), colour)
    if "bar" in layers:
        plans_bar.draw_plans_of_search(picture, picture.height + 3, trace, frame, node)
        picture.height += plans_bar.HEIGHT + 3
    return picture


def draw_node_half(picture: Picture, trace: Trace, frame: int, node: Node, tab: str, layers: Collection[str]) -> None:
    """Draw the right half of a frame: a row of tabs, and what the chosen one shows of the node."""
    if "reasons" not in layers:
        return
    left, top, right, bottom = NODE_BOX
    x = right
    for name in reversed(TABS):
        if name != "progress" or "all" in layers:
            x, chosen = x - 64, name == tab
            ring = rectangle(x, TITLE - 11, x + 64, TITLE + 11)
            picture.add(
                Area([ring], MUTED if chosen else PANEL, RULE, tip=f"Show {TABS[name]}", key=name),
                Text(x + 32, TITLE, name, 13, "middle", PAPER if chosen else INK, bold=chosen),
            )
    if tab == "progress":
        draw_title(picture, "Bound and best plan")
        draw_closing(picture, (left + AXIS, top + MARGIN, right - MARGIN, bottom - NAMES), trace, frame)
        return
    draw_title(picture, f"Node {node_name(node)}" if node.level else "The root: no crews fixed")
    reason = reason_in(trace, node, frame)
    if tab == "chart":
        draw_node_chart(picture, draw_verdict(picture, NODE_BOX, reason), node)
    else:
        draw_reason(picture, NODE_BOX, reason)


def draw_title(picture: Picture, words: str) -> None:
    """Write the title of the node's half, clear of the tabs."""
    picture.add(Text(SIDE, TITLE, words, 16, bold=True, role="inspected").within(245))


def draw_steps(picture: Picture, current: int, order: str = "best") -> None:
    """Draw the paper's six steps along the top, with the current one in yellow."""
    width = (WIDTH - 4) / len(STEPS)
    for number, label in enumerate(STEPS, 1):
        if number == 2 and order == "depth":
            label = "Select deepest"
        left, now = 4 + (number - 1) * width, number == current
        fill, edge, ink, role = (NOW, INK, INK, "step") if now else (PANEL, "", MUTED, "")
        picture.add(
            Area([rectangle(left, 3, left + width - 4, 26)], fill, edge),
            Text(left + width / 2 - 2, 15, f"{number} {label}", 14, "middle", ink, bold=now, role=role),
        )


def add_key(picture: Picture, trace: Trace, frame: int) -> None:
    """Add the key to the tree's symbols, with how many nodes each rule in use has cut so far."""
    strategy, cuts = trace.strategy, trace.cuts(frame)
    entries = {
        "open": symbol("open", radius=7),
        "expanded": symbol("expanded", radius=7),
        "complete plan": symbol("best", radius=7),
    }
    names = ["lateness", *strategy.names[1:], "bound"]  # in the order of `cuts`
    rules, _, _ = strategy.functions()  # those in use, in order
    for rule in [*rules, BY_BOUND] if strategy.order == "depth" else rules:
        words = f"cut by {fit(names[rule], 200)}: {cuts[rule]:,}"
        entries[words] = symbol(outcome_of_cut(rule), cut_label(rule))
    x = math.inf
    for words, shapes in entries.items():
        if x + text_width(words, 13) > WIDTH - 2 * MARGIN:  # begin a row
            x, picture.height = 2 * MARGIN, picture.height + ROW
        x = legend(picture, x, picture.height - ROW / 2, {words: shapes}, size=13) + MARGIN


def add_strip(picture: Picture, words: str, colour: str = PANEL) -> None:
    """Add a row of words on a coloured strip."""
    top = picture.height
    picture.height += ROW
    picture.add(
        Area([rectangle(4, top + 1, WIDTH - 4, top + ROW - 1)], colour),
        Text(MARGIN, top + ROW / 2, words, role="strip").within(WIDTH - 2 * MARGIN),
    )


def project_facts(trace: Trace) -> str:
    """List all that a reader needs to work the search out by hand."""
    project = trace.project
    return (
        f"{counted(project.units, 'units')}, deadline {show(project.need_deadline())}, "
        f"T₁ = {show(project.one_unit_duration)}. "
        f"Durations: {', '.join(map(show, project.durations))}. Caps: {', '.join(map(str, project.caps))}."
    )


def _progress(trace: Trace, frame: int) -> str:
    """Say how many nodes have been made, and give the least bound and the best plan's crews once they exist."""
    bound, best = trace.bound(frame), trace.incumbent(frame)
    words = f"Nodes made: {trace.generated(frame):,}."
    if bound is not None and not trace.is_over(frame):
        words += f" Least bound: {show(bound)}."
    if best:
        words += f" {'Incumbent' if trace.strategy.order == 'depth' else 'Best plan'}: {best.total}."
    return words


def _with_queue(words: str, trace: Trace, frame: int) -> str:
    """Follow these words with as many of the open nodes as fit on a strip, beginning with the next to be selected."""
    if trace.is_over(frame):
        return f"{words}The search is over."
    queue = trace.queue(frame)
    words += f"Queue of {len(queue):,}: " if queue else "The queue is empty for now."
    for id in queue:
        node = trace.nodes[id]
        entry = f"{node_name(node)} with bound {show(node.bound)}; "
        if text_width(words + entry, 14) > WIDTH - 4 * MARGIN:
            return words + "…"
        words += entry
    return words.removesuffix("; ")
