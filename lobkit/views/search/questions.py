"""The stepper stopped part-way, for a prediction or a drill, without what would give its next move away."""

from collections.abc import Sequence

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Text, rectangle
from ...drawing.style import MUTED, PAPER, RULE
from ...model.exact import show
from ...solvers.search import Node
from ...solvers.trace import Trace
from .captions import best_paces, node_name
from .node_picture import draw_reason, draw_small_profile
from .node_reasons import Reason
from .stepper_picture import MARGIN, NODE_BOX, SIDE, add_key, add_strip, draw_steps, draw_title, project_facts
from .stepper_tree import TreeView

NAME_ROOM = 128  # for a node's name, beside its small profile


def _begin(trace: Trace, frame: int, question: str, step: int) -> Picture:
    """Draw what both questions share: the paper's steps, the key and the project's figures."""
    picture = Picture("A branch-and-bound tree, part-way through its search", NODE_BOX[3], question)
    draw_steps(picture, step)
    add_key(picture, trace, frame)
    add_strip(picture, project_facts(trace))
    return picture


def which_node(trace: Trace, frame: int, question: str, offered: Sequence[Node]) -> Picture:
    """Ask which node is next. Those on offer hide their bounds, and show the profiles from which to count them."""
    picture = _begin(trace, frame, question, step=2)
    TreeView(picture, trace, frame, focus=None, right=SIDE - MARGIN).draw(secret=set(offered))
    _, _, right, bottom = NODE_BOX
    height = (bottom - 32) / len(offered)
    for place, node in enumerate(offered):
        top, name = 32 + place * height, node_name(node)
        picture.add(
            Text(SIDE + MARGIN, top + height / 2 - 12, name, 16, bold=True).within(NAME_ROOM),
            Text(SIDE + MARGIN, top + height / 2 + 8, "bound: ?", colour=MUTED),
        )
        draw_small_profile(picture, (SIDE + NAME_ROOM, top + 4, right - MARGIN, top + height - 8), node)
        card = rectangle(SIDE, top, right, top + height - 4)  # clear, and on top, so that it takes the click
        picture.add(Area([card], PAPER, RULE, opacity=0, tip=f"Choose {name}", key=str(node.id)))
    return picture


def which_rule(trace: Trace, frame: int, question: str, child: Node) -> Picture:
    """Ask which rule cuts `child`, which the next frame makes. Its profile has no ceiling and no verdict."""
    picture = _begin(trace, frame, question, step=5)
    TreeView(picture, trace, frame + 1, focus=child, right=SIDE - MARGIN).draw(secret={child})
    draw_title(picture, f"Node {node_name(child)}")
    sums = [f"Paces: {', '.join(map(show, child.paces))}. Budget: {show(child.tree.budget)}"]
    if to_come := best_paces(child).values():
        sums.append(f"Paces to come, with all their crews: {', '.join(map(show, to_come))}")
    draw_reason(picture, NODE_BOX, Reason(child, "open", "Which rule cuts it, if any?", sums, show_budget=False))
    return picture
