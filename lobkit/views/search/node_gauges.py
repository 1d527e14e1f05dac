"""The columns to the right of a node's profile. Climbs are stacked on the profile's scale, so that lengths compare."""

from itertools import pairwise

from ...drawing.axes import Panel, Value
from ...drawing.shapes import Area, Line, Text, rectangle
from ...drawing.style import INK, MUTED, PAPER, WARNING
from ...drawing.text import spread, text_width
from ...model.exact import apart, counted, show
from ...solvers.search import Node
from ..common.meanings import CLIMB
from .symbols import PLAN, Look

GREEN, PALE_GREEN = "#1e7a3c", "#cfe9d5"  # the budget that is left, and the ceiling that it reaches
FORCED = "#b7a3e3"  # a climb that is still to come
ROOM = 122  # for the columns with their labels
COLUMN = 28  # a column's width
GAP = 6
SECOND = 60  # from the first of two columns to the second


class Column:
    """A column that stands `offset` pixels to the right of a profile's panel."""

    def __init__(self, panel: Panel, offset: float = 0):
        self.y, self.add = panel.y, panel.picture.add
        self.left = panel.right + 2 * GAP + offset
        self.right = self.left + COLUMN

    def block(self, low: Value, high: Value, fill: str, role: str, edge: str = PAPER, inset: float = 0) -> None:
        """Fill the column between two heights, unless there is nothing between them."""
        if high > low:
            ring = rectangle(self.left + inset, self.y(high), self.right - inset, self.y(low))
            self.add(Area([ring], fill, edge, role=role))

    def stack(self, node: Node, fill: str) -> None:
        """Stack a block for each climb of the node's profile. Many blocks merge into one."""
        heights = sorted({0, *(step.climb for step in node.path())})
        for low, high in pairwise(heights):
            self.block(low, high, fill, "spent", edge=PAPER if len(heights) < 10 else "")

    def write(self, words: str, y: float, colour: str, size: float = 13, role: str = "") -> None:
        """Write a line of words, centred on the column."""
        self.add(Text(self.left + COLUMN / 2, y, words, size, "middle", colour, bold=size > 13, role=role))

    def line(self, height: Value, longer_by: float = 0) -> None:
        """Rule a level line across the column. One that runs on to a second column is solid."""
        points = [(self.left - GAP, self.y(height)), (self.right + GAP + longer_by, self.y(height))]
        self.add(Line(points, INK, 2, dashed=not longer_by, role="level"))


def draw_budget(panel: Panel, node: Node, needed: Value) -> None:
    """Draw the climb spent, the further climb that is forced if more is `needed`, and what is left of the budget."""
    column, budget, spent = Column(panel, -4), node.tree.budget, node.climb
    column.block(spent, budget, PALE_GREEN, "left over", edge=GREEN)
    column.stack(node, CLIMB)
    column.block(spent, needed, FORCED, "forced", edge="", inset=GAP if needed <= budget else 0)
    column.block(budget, needed, WARNING, "overrun")
    column.line(budget)
    column.write("climb", panel.bottom + 13, MUTED)

    labels: list[tuple[Value, str, Value, str]] = [(budget, "budget", budget, INK)]  # height, word, amount, colour
    if spent:
        labels.append((spent / 2, "spent", spent, CLIMB))
    if needed > spent:
        labels.append(((spent + max(spent, min(needed, budget))) / 2, "forced", needed - spent, CLIMB))
    if needed > budget:
        labels.append((needed, "over by", needed - budget, WARNING))
    else:
        labels.append(((needed + budget) / 2, "left", budget - spent, GREEN))
    labels.sort(key=lambda label: -label[0])
    heights = spread([panel.y(label[0]) for label in labels], [17] * len(labels), panel.top, panel.bottom)
    for (_, word, amount, colour), y in zip(labels, heights):
        words = f"{word} {show(amount)}"
        size = min(14, 80 / text_width(words, 1, bold=True))
        column.add(Text(column.right + 8, y, words, size, colour=colour, bold=True, role="gauge", topic=word))


def draw_two_climbs(panel: Panel, node: Node, rival: Node, look: Look) -> None:
    """Draw the climbs of two profiles side by side, each with its crews below."""
    ours, theirs = apart(node.climb, rival.climb)
    for offset, which, climb, fill, ink in (
        (0, node, ours, CLIMB, CLIMB),
        (SECOND, rival, theirs, look.strong, look.ink),
    ):
        column, top = Column(panel, offset), panel.y(which.climb)
        column.stack(which, fill)
        column.write("climb", top - 29, ink)
        column.write(climb, top - 12, ink, size=16, role="climbed")
        column.write(counted(which.total, "crews"), panel.bottom + 13, ink)
    Column(panel).line(node.climb, longer_by=SECOND)


def draw_two_bounds(profile: Panel, node: Node, incumbent: Node) -> None:
    """Draw a node's bound beside the crews of the best plan, on a scale of their own."""
    panel = Panel(profile.picture, profile.box, (0, 1), (0, 1.2 * node.bound))
    for offset, crews, name, colour in ((0, node.bound, "bound", INK), (SECOND, incumbent.total, "best plan", PLAN)):
        column = Column(panel, offset)
        column.block(0, crews, colour, "spent")
        column.write(show(crews), panel.y(crews) - 12, colour, size=16, role="bid")
        column.write(name, panel.bottom + 13, colour)
    Column(panel).line(incumbent.total, longer_by=SECOND)
