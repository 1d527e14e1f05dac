"""The columns beside a node's profile. Climbs are stacked on the profile's own scale, so that lengths compare."""

from fractions import Fraction
from typing import NamedTuple

from ...drawing.axes import Panel, Value
from ...drawing.shapes import Area, Line, Text, rectangle
from ...drawing.style import INK, MUTED, PAPER, RULE, WARNING
from ...drawing.text import spread, text_width
from ...model.equations import rise
from ...model.exact import counted, show
from ...solvers.search import Node
from ..common.meanings import CLIMB
from .narration import both

LEFT_OVER, LEFT_OVER_PALE = "#1e7a3c", "#cfe9d5"  # the budget that is left, and the ceiling that it reaches
FORCED = "#b7a3e3"  # a climb that is still to come
ROOM, LABEL_ROOM = 122, 80  # for the columns with their labels, and for a label
COLUMN, PITCH, GAP, LINE = 28, 60, 6, 17


class Label(NamedTuple):
    height: Value
    text: str
    colour: str


def _block(panel: Panel, left: float, low: Value, high: Value, fill: str, role: str, edge: str = PAPER) -> None:
    if high > low:
        ring = rectangle(left, panel.y(high), left + COLUMN, panel.y(low))
        panel.picture.add(Area([ring], fill, edge, role=role))


def _foot(panel: Panel, left: float, *lines: str, colour: str = MUTED) -> None:
    for row, line in enumerate(lines):
        panel.picture.add(
            Text(left + COLUMN / 2, panel.bottom + 13 + LINE * row, line, 13, "middle", colour, role="foot")
        )


def _stack(panel: Panel, left: float, node: Node, fill: str = CLIMB, role: str = "spent") -> None:
    """Each climb of the node's profile, on top of the one before."""
    steps = [step for step in node.path() if step.climb > step.parent.climb]
    for step in steps:
        _block(panel, left, step.parent.climb, step.climb, fill, role, PAPER if len(steps) < 9 else "")


def budget_gauge(panel: Panel, left: float, node: Node, caps: bool) -> None:
    """The climb spent and what is left of the budget. `caps` adds the climb that is forced."""
    budget, right = node.tree.budget, left + COLUMN
    reach = node.climb + (rise(node.pace, node.tree.forced[node.level]) if caps else 0)
    labels = [Label(budget, f"budget {show(budget)}", INK)]
    if node.climb:
        labels.append(Label(node.climb / 2, f"spent {show(node.climb)}", CLIMB))
    if node.climb <= budget:
        _block(panel, left, node.climb, budget, LEFT_OVER_PALE, "left over", LEFT_OVER)
        if reach <= budget:
            labels.append(Label((reach + budget) / 2, f"left {show(budget - node.climb)}", LEFT_OVER))
    _stack(panel, left, node)
    if reach > node.climb:
        inset = GAP if reach <= budget else 0  # it lies within what is left
        ring = rectangle(left + inset, panel.y(reach), right - inset, panel.y(node.climb))
        panel.picture.add(Area([ring], FORCED, role="forced"))
        middle = (node.climb + max(node.climb, min(reach, budget))) / 2
        labels.append(Label(middle, f"forced {show(reach - node.climb)}", CLIMB))
    if reach > budget:
        _block(panel, left, budget, reach, WARNING, "overrun")
        labels.append(Label(reach, f"over by {show(reach - budget)}", WARNING))
    y = panel.y(budget)
    panel.picture.add(Line([(left - GAP, y), (right + GAP, y)], INK, 2, dashed=True, role="budget"))
    _label(panel, right + GAP + 2, labels)
    _foot(panel, left, "climb")


def _label(panel: Panel, x: float, labels: list[Label]) -> None:
    labels = sorted(labels, key=lambda label: -label.height)
    heights = spread([panel.y(label.height) for label in labels], [LINE] * len(labels), panel.top, panel.bottom)
    for label, y in zip(labels, heights):
        topic, size = label.text.split()[0], min(14, 14 * LABEL_ROOM / text_width(label.text, 14, True))
        panel.picture.add(Text(x, y, label.text, size, colour=label.colour, bold=True, role="gauge", topic=topic))


def rival_gauges(panel: Panel, left: float, node: Node, rival: Node, colour: str, ink: str) -> None:
    """The climbs of two profiles, side by side."""
    left += GAP
    ours, theirs = both(node.climb, rival.climb)
    for x, which, climb, fill, text in ((left, node, ours, CLIMB, CLIMB), (left + PITCH, rival, theirs, colour, ink)):
        _stack(panel, x, which, fill, "spent" if which is node else "rival spent")
        y = panel.y(which.climb)
        panel.picture.add(Text(x + COLUMN / 2, y - 29, "climb", 13, "middle", text, role="head"))
        panel.picture.add(Text(x + COLUMN / 2, y - 12, climb, 16, "middle", text, True, role="climbed"))
        _foot(panel, x, counted(which.total, "crews"), colour=text)
    y = panel.y(node.climb)
    panel.picture.add(Line([(left - GAP, y), (left + PITCH + COLUMN + GAP, y)], INK, 1.5, role="level"))


def crew_gauges(profile: Panel, left: float, node: Node, incumbent: Node, colour: str) -> None:
    """A node's bound beside the incumbent's crews, with a block for each crew if there is room."""
    left += GAP
    panel = Panel(profile.picture, profile.box, (0, 1), (0, Fraction(6, 5) * max(node.bound, node.total)))
    columns = ((left, node.bound, node.total, INK), (left + PITCH, incumbent.total, incumbent.total, colour))
    for x, crews, fixed, fill in columns:
        _block(panel, x, 0, crews, PAPER, "crews needed", fill)
        _block(panel, x, 0, min(fixed, crews), fill, "crews fixed", fill)
        if panel.y_scale > GAP:
            for k in range(1, int(crews)):
                panel.picture.add(Line([(x, panel.y(k)), (x + COLUMN, panel.y(k))], RULE))
        panel.picture.add(Text(x + COLUMN / 2, panel.y(crews) - 12, show(crews), 16, "middle", fill, True, role="bid"))
    _foot(panel, left, "crews", "at least")
    _foot(panel, left + PITCH, "best", "plan", colour=colour)
    y = panel.y(incumbent.total)
    panel.picture.add(Line([(left - GAP, y), (left + PITCH + COLUMN + GAP, y)], colour, 2, role="level"))
