"""A node's picture: its profile, the gauges beside it, and the verdict below."""

from fractions import Fraction

from ...drawing.picture import Picture
from ...drawing.shapes import Box, Text
from ...drawing.style import INK, MUTED, NOW, WIDTH
from ...drawing.text import fit, text_width
from ...model.equations import rise
from ...solvers.search import Node
from ..chart.handles import MOST_SLIDERS, crew_stops, crews_of
from . import node_gauges as gauges
from .narration import node_sentence
from .node_profile import ROOM_FOR_RUNGS, NodeProfile
from .node_reasons import Reason, bounded, wasted_crew
from .plans_bar import FATES

HEIGHT, MARGIN = 380, 10  # of a node by itself
AXIS, NAMES = 38, 42  # the room to the left of a profile, and below it
VERDICT, SUM = 22, 17  # the heights of those lines
HEADROOM, GROWTH = 1.22, 1.2  # of the scale: above the highest thing, and when it has to grow


def draw_reason(picture: Picture, box: Box, reason: Reason) -> NodeProfile:
    """The profile and its gauges, above the verdict and its sums."""
    left, top, right, bottom = draw_verdict(picture, box, reason)
    node, plot = reason.node, (left, top, right - gauges.ROOM, bottom)
    places = node.tree.m
    if reason.rival and (right - gauges.ROOM - left) / (places + 1) < ROOM_FOR_RUNGS:
        places = node.level + 1  # a close-up, since the activities to come play no part
    view = NodeProfile(picture, plot, node, _top(reason), places)
    view.draw(reason)
    _gauges(view, right - gauges.ROOM + 8, reason)
    return view


def one_node_picture(node: Node, rule: int | None) -> Picture:
    """A node under one rule's test, or none. Its points can be pulled, and those to come can be clicked."""
    reason = wasted_crew(node, rule) if rule in (2, 3) else bounded(node, caps=rule == 1)
    picture = Picture("One node of the search, as a pace profile", HEIGHT, node_sentence(node, rule))
    project = node.project
    view = draw_reason(picture, (MARGIN, 2 * MARGIN, WIDTH - MARGIN, HEIGHT), reason)
    for mark, j in zip(picture.find("to come"), view.later):
        mark.key, mark.tip = str(j), f"{mark.tip}. Click to fix it."
    for step, row in zip(node.path(), project.order):
        if node.tree.m <= MOST_SLIDERS and project.caps[row] > 1:
            view.disc(step.level, step.x, NOW, INK, "handle")
            view.pull(row, Fraction(step.pace), crews_of(project, row), crew_stops(project, row))
    return picture


def thumbnail(picture: Picture, box: Box, node: Node) -> None:
    """Only the profile, the ceiling and the crews: enough to count the bound."""
    drawn = Picture("", picture.height)
    view = NodeProfile(drawn, box, node, HEADROOM * float(node.tree.budget), node.tree.m)
    drawn.shapes.clear()  # of its axes
    view.draw(Reason(node, "open", "", ceiling=True))
    picture.add(*(shape for shape in drawn.shapes if shape.role not in ("label", "rise", "L")))


def draw_verdict(picture: Picture, box: Box, reason: Reason) -> Box:
    """The verdict and its sums, at the foot of `box`. Returns the box that this leaves for a pair of axes."""
    left, top, right, bottom = box
    foot = bottom - VERDICT - 2 * SUM

    def line(y: float, text: str, size: float, colour: str, role: str) -> Text:
        bold, room = role == "verdict", right - left
        size = max(12, min(size, size * room / text_width(text, size, bold)))
        return Text(left, y, fit(text, room + 1, size, bold), size, colour=colour, bold=bold, role=role)

    picture.add(line(foot + VERDICT / 2 - 1, reason.verdict, 17, FATES[reason.fate].text, "verdict"))
    for row, text in enumerate(reason.sums):
        picture.add(line(foot + VERDICT + (row + 0.5) * SUM, text, 14, MUTED, "arithmetic"))
    return left + AXIS, top, right, foot - NAMES


def _top(reason: Reason) -> float:
    """The scale suits the budget, and holds still unless something would not fit."""
    node, tree = reason.node, reason.node.tree
    needs = [HEADROOM * max(node.paces, default=0), node.climb]  # a point needs room for its label
    if reason.rival:
        needs.append(HEADROOM * max(node.climb, reason.rival.climb))
    if reason.caps:
        needs.append(node.climb + rise(node.pace, tree.forced[node.level]))
    top = HEADROOM * float(max(tree.budget if tree.n > 1 else 0, tree.forced[0]))
    while top < max(needs):
        top *= GROWTH
    return top


def _gauges(view: NodeProfile, left: float, reason: Reason) -> None:
    node = reason.node
    if reason.rival:
        inks = FATES["dominated" if reason.fate == "dominated" else "wasteful"]
        gauges.rival_gauges(view.panel, left, node, reason.rival, inks.strong, inks.text)
    elif reason.incumbent:
        gauges.crew_gauges(view.panel, left, node, reason.incumbent, FATES["best"].strong)
    elif reason.gauge and node.tree.n > 1 and node.tree.budget > 0:
        gauges.budget_gauge(view.panel, left, node, reason.caps)
