"""A node's picture: the verdict and its sums, and under them the node's profile with its gauges."""

from ...drawing.axes import Value
from ...drawing.picture import Picture
from ...drawing.shapes import Box, Text
from ...drawing.style import INK, MUTED, NOW, WIDTH
from ...drawing.text import text_width
from ...solvers.search import Node
from ..chart.handles import MOST_SLIDERS
from . import node_gauges as gauges
from .captions import node_caption
from .node_profile import ROOM_FOR_CHOICES, NodeProfile
from .node_reasons import Reason, budget_reason, forced_climb, spare_crew_reason
from .symbols import LOOKS

HEIGHT, MARGIN = 380, 10  # of a node by itself
AXIS, NAMES = 38, 42  # the room to the left of a profile, and below it
HEADROOM = 1.22  # the scale reaches this many times the highest thing


def one_node_picture(node: Node, rule: int | None) -> Picture:
    """Draw a node by itself, under one rule's test or none. Its points can be pulled, and those to come clicked."""
    reason = spare_crew_reason(node, rule) if rule in (2, 3) else budget_reason(node, with_caps=rule == 1)
    project = node.project
    picture = Picture("One node of the search, as a pace profile", HEIGHT, node_caption(node, rule))
    view = draw_reason(picture, (MARGIN, MARGIN, WIDTH - MARGIN, HEIGHT), reason)
    for mark, j in zip(picture.find("to come"), view.later):
        mark.key, mark.tip = str(j), f"{mark.tip}. Click to fix it."
    for step, row in zip(node.path(), project.order):
        if node.tree.m <= MOST_SLIDERS and project.caps[row] > 1:
            view.point(step.level, step.x, fill=NOW, ink=INK, role="handle")
            view.pull(row, step.pace)
    return picture


def draw_reason(picture: Picture, box: Box, reason: Reason) -> NodeProfile:
    """Draw the verdict, the profile, and whichever gauges suit the reason."""
    left, top, right, bottom = draw_verdict(picture, box, reason)
    node, tree, right = reason.node, reason.node.tree, right - gauges.ROOM
    places = tree.m
    if reason.rival and (right - left) / (places + 1) < ROOM_FOR_CHOICES:
        places = node.level + 1  # a close-up, since the activities to come play no part
    climb = node.climb + (forced_climb(node) if reason.show_caps else 0)
    view = NodeProfile(picture, (left, top, right, bottom), reason, _top_of_scale(reason, climb), places)
    view.draw()
    if reason.rival:
        gauges.draw_two_climbs(view.panel, node, reason.rival, view.rival_look)
    elif reason.incumbent:
        gauges.draw_two_bounds(view.panel, node, reason.incumbent)
    elif reason.show_budget and tree.n > 1 and tree.budget > 0:
        gauges.draw_budget(view.panel, node, needed=climb)
    return view


def draw_small_profile(picture: Picture, box: Box, node: Node) -> None:
    """Draw only the profile, the ceiling and the crews, which is enough to count the bound."""
    drawn, reason = Picture("", 0), Reason(node, "open", "", show_ceiling=True)
    view = NodeProfile(drawn, box, reason, top=HEADROOM * node.tree.budget, places=node.tree.m)
    drawn.shapes.clear()  # of its axes
    view.draw()
    picture.add(*(shape for shape in drawn.shapes if shape.role not in ("label", "rise", "ceiling label")))


def draw_verdict(picture: Picture, box: Box, reason: Reason) -> Box:
    """Write the verdict and its sums at the top of `box`, and return the room that is left for a pair of axes."""
    left, top, right, bottom = box
    for row, words in enumerate([reason.verdict, *reason.sums]):
        bold = row == 0
        size, colour, role = (17, LOOKS[reason.outcome].ink, "verdict") if bold else (14, MUTED, "arithmetic")
        fitted = max(12, min(size, (right - left) / text_width(words, 1, bold)))
        line = Text(left, top + 10 + 18 * row, words, fitted, colour=colour, bold=bold, role=role)
        picture.add(line.within(right - left + 1))
    return left + AXIS, top + 68, right, bottom - NAMES


def _top_of_scale(reason: Reason, climb: Value) -> float:
    """Return a top that suits the budget, and that holds still from node to node unless something would not fit."""
    node, tree = reason.node, reason.node.tree
    needs = [HEADROOM * max((reason.lost or node).paces, default=0), climb]  # a point needs room for its label
    if reason.rival:
        needs.append(HEADROOM * max(climb, reason.rival.climb))
    top = HEADROOM * max(tree.budget if tree.n > 1 else 0, tree.forced[0])
    while top < max(needs):
        top *= 1.2
    return top
