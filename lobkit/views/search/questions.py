"""The stepper stopped part-way, without what would give its next move away."""

from collections.abc import Sequence

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Text, rectangle
from ...drawing.style import MUTED, PANEL, PAPER, RULE, WIDTH
from ...drawing.text import fit
from ...model.exact import show
from ...solvers.search import Node
from ...solvers.trace import Trace
from .narration import node_name
from .node_picture import draw_reason, thumbnail
from .node_reasons import Reason
from .plans_bar import draw_account, fate_of_cut
from .stepper_picture import (
    BAR,
    CUTS,
    HEIGHT,
    MARGIN,
    NODE_BOX,
    SIDE,
    STATUS,
    STEPS_BOTTOM,
    draw_key,
    draw_steps,
    name_node,
)
from .tree import cut_label, draw_tree, glyph

KEY_ENTRY = 116
LABEL_ROOM = 128  # for a node's name, beside its small profile


def _stopped(trace: Trace, frame: int, question: str, step: int) -> Picture:
    picture, project = Picture("A branch-and-bound tree, part-way through its search", HEIGHT, question), trace.project
    draw_steps(picture, step)
    draw_key(picture)
    for rule in (1, 2, 3):
        x = 2 * MARGIN + KEY_ENTRY * (rule - 1)
        picture.add(*glyph((x, CUTS), 10, fate_of_cut(rule), cut_label(rule)))
        picture.add(Text(x + 14, CUTS, f"cut by rule {rule}", 13, colour=MUTED))
    facts = (
        f"{project.units} units, deadline {show(project.need_deadline())}, T₁ = {show(project.one_unit_duration)}. "
        f"Durations: {', '.join(map(show, project.durations))}. Caps: {', '.join(map(str, project.caps))}."
    )
    picture.add(Area([rectangle(4, STATUS - 11, WIDTH - 4, STATUS + 11)], PANEL))
    picture.add(Text(MARGIN, STATUS, fit(facts, WIDTH - 2 * MARGIN)))
    draw_account(picture, BAR, trace, frame, trace.nodes[0])
    return picture


def which_node(trace: Trace, frame: int, question: str, offered: Sequence[Node]) -> Picture:
    """The nodes on offer hide their bounds, and show the profiles from which these can be counted."""
    picture = _stopped(trace, frame, question, 2)
    draw_tree(picture, trace, frame, None, secret={node.id for node in offered})
    _, _, right, bottom = NODE_BOX
    first = STEPS_BOTTOM + 6
    height = (bottom - first) / len(offered)
    for place, node in enumerate(offered):
        top, name = first + place * height, node_name(node)
        picture.add(Text(SIDE + MARGIN, top + height / 2 - 12, fit(name, LABEL_ROOM, 16, True), 16, bold=True))
        picture.add(Text(SIDE + MARGIN, top + height / 2 + 8, "bound: ?", 14, colour=MUTED))
        thumbnail(picture, (SIDE + LABEL_ROOM, top + 4, right - MARGIN, top + height - 8), node)
        card = rectangle(SIDE, top, right, top + height - 4)
        picture.add(Area([card], PAPER, RULE, 0, f"Choose {name}", str(node.id)))  # clear, and on top, to be clicked
    return picture


def which_rule(trace: Trace, frame: int, question: str, child: Node) -> Picture:
    """`child` is about to be tested. Its profile has no ceiling and no verdict."""
    picture, tree = _stopped(trace, frame, question, 5), child.tree
    draw_tree(picture, trace, frame + 1, child, secret={child.id})
    name_node(picture, child, WIDTH - SIDE)
    sums = [f"Paces: {', '.join(map(show, child.paces))}. Budget: {show(tree.budget)}"]
    if child.level < tree.m:
        least = [show(tree.pace[j][tree.up[j]]) for j in range(child.level + 1, tree.m + 1)]
        sums.append(f"Paces to come, with all their crews: {', '.join(least)}")
    draw_reason(picture, NODE_BOX, Reason(child, "open", "Which rule cuts it, if any?", tuple(sums), gauge=False))
    return picture
