"""The stepper's tree: whole if it is small, and folded if not. A node's place never depends on the frame."""

from bisect import bisect_right
from collections.abc import Set

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Point, Text, rectangle
from ...drawing.style import GRID, INK, MUTED, NOW, PANEL, PAPER, RULE
from ...drawing.text import fit, spread, wrap
from ...model.exact import show
from ...solvers.search import Node
from ...solvers.trace import Trace
from ..common.meanings import topic
from .captions import node_name
from .symbols import SAVED, cut_label, symbol

MARGIN, LEFT = 6, 87  # where the activities' names begin, and where the tree does
TOP, BOTTOM = 48, 348  # the heights of the first row and the last
CLEAR = 7  # from the middle of the number above a node to the end of the edge that leads to it
# A folded tree shows a node, this many levels under it, and at most this many children of each parent.
FOLDED_LEVELS, FOLDED_COLUMNS = 4, 12


def is_folded(trace: Trace) -> bool:
    """Tell whether the tree is too large to be drawn whole."""
    return len(trace.nodes) > 200 or len(trace.project.activities) > 8 or max(map(len, trace.on_level)) > 24


class TreeView:
    """The tree at one frame, between LEFT and `right`. The node in `focus` is yellow, and the way to it is bold."""

    def __init__(self, picture: Picture, trace: Trace, frame: int, focus: Node | None, right: float):
        self.add, self.trace, self.frame, self.focus, self.right = picture.add, trace, frame, focus, right
        self.folded, self.width = is_folded(trace), right - LEFT
        self.rows: dict[int, float] = {}  # the height of each level in view
        self.places: dict[Node, Point] = {}  # with the top node first
        self.radius = 13.0
        if self.folded:
            self._place_folded(focus or trace.nodes[0])
        else:
            self._place_whole()
        self.above = 1.3 * self.radius + 6  # from a node's middle to that of its crews, which clear a diamond's tip

    def _place_whole(self) -> None:
        """Place every node, with each family as near under its parent as its level allows."""
        trace, row_height = self.trace, (BOTTOM - TOP) / len(self.trace.project.activities)
        room = self.width / max(8, *map(len, trace.on_level))  # for one node
        self.radius = min(18, room / 2 - 0.5, row_height / 4)
        self.rows = {level: TOP + level * row_height for level in range(len(trace.on_level))}
        self.places[trace.nodes[0]] = (LEFT + self.width / 2, TOP)
        for above, ids in zip(trace.on_level, trace.on_level[1:]):
            parents = sorted((trace.nodes[id] for id in above if id in trace.families), key=self.places.__getitem__)
            gap = min(14, (self.width - room * len(ids)) / max(1, len(parents)))
            widths = [room * len(trace.families[parent.id]) + gap for parent in parents]
            centres = spread([self.places[parent][0] for parent in parents], widths, LEFT, self.right)
            for parent, centre in zip(parents, centres):
                children = trace.children(parent)
                for child in children:
                    self.places[child] = (centre + room * (child.x - (len(children) + 1) / 2), self.rows[child.level])

    def _place_folded(self, focus: Node) -> None:
        """Place a few levels of the way to `focus`, with a row for each level and a column for each number of crews."""
        path = [self.trace.nodes[0], *focus.path()]
        lowest = focus.level + (self.trace.outcome(focus, self.frame) == "expanded")
        top = max(0, lowest - 1) // FOLDED_LEVELS * FOLDED_LEVELS
        self.rows = {
            level: TOP + (level - top) * 68 for level in range(top, min(focus.tree.m, top + FOLDED_LEVELS) + 1)
        }
        columns = min(FOLDED_COLUMNS, max(focus.project.caps))
        self.places[path[top]] = (LEFT + self.width / 2, TOP)
        for parent in path[top : top + FOLDED_LEVELS]:
            skipped = 0 if parent is focus else (path[parent.level + 1].x - 1) // columns * columns
            for child in self.trace.children(parent)[skipped : skipped + columns]:
                self.places[child] = (LEFT + self.width / columns * (child.x - skipped - 0.5), self.rows[child.level])

    def draw(self, baseline: Trace | None = None, secret: Set[Node] = frozenset()) -> None:
        """Draw the nodes made so far. Those that `baseline` lacks are shaded, and those in `secret` show only a ?."""
        top, *others = (node for node in self.places if self.trace.born[node.id] <= self.frame)
        self._name_rows()
        self._draw_edges(others)
        radius = self.radius
        for node in (top, *others):
            x, y = self.places[node]
            if baseline and not baseline.find(node.crews):
                ring = rectangle(x - radius - 1, y - self.above - CLEAR, x + radius + 1, y + radius + 7)
                self.add(Area([ring], SAVED, role="saved"))
            if node is self.focus:
                self.add(Mark(x, y, radius + 7, NOW, role="focus"))
            if node is not top:
                self.add(Text(x, y - self.above, str(node.x), anchor="middle", bold=True, role="crews"))
            outcome, label, tip = ("open", "?", "") if node in secret else self._describe(node)
            self.add(
                *symbol(outcome, label, radius, at=(x, y), tip=node_name(node) + tip, key=str(node.id), role="node")
            )
            if self.folded:
                self._count_hidden(node)
        if self.folded:
            self._draw_level_sizes()
        if top.parent:
            ring = rectangle(self.right - 125, TOP - 11, self.right - 5, TOP + 11)
            self.add(Area([ring], PANEL, RULE, tip="Show the rows above", key=str(top.parent.id)))
            self.add(Text(self.right - 65, TOP, "↑ rows above", 13, "middle"))
        else:
            for y, words in ((TOP - 8, "above a node: its crews"), (TOP + 8, "inside it: its bound")):
                self.add(Text(self.right, y, words, 13, "end", MUTED))

    def _describe(self, node: Node) -> tuple[str, str, str]:
        """Return the outcome that the node is drawn with, its label, and the end of its tip."""
        outcome, bound = self.trace.outcome(node, self.frame), show(node.bound)
        if node.cut is not None:
            return outcome, cut_label(node.cut), f" is cut: {self.trace.strategy.names[node.cut]}"
        if node.level == node.tree.m and outcome != "outbid":
            return "best", bound, f" is a complete plan, with bound {bound}"
        return outcome, f"≥{bound}", f" is {outcome}, with bound {bound}"

    def _name_rows(self) -> None:
        """Draw each level's line, and the name of the activity whose crews it fixes."""
        project, room, size = self.trace.project, LEFT - MARGIN, 12 if self.folded else 14
        for level, y in self.rows.items():
            row = project.order[level - 1]
            name = fit(project.names[row], 1.9 * room, size) if level else "root"
            lines = wrap(f"{level} {name}" if self.folded and level else name, room, size)
            if level:
                self.add(Line([(LEFT, y), (self.right, y)], PANEL, 2))
            for number, line in enumerate(lines):
                middle = y + size * (number - (len(lines) - 1) / 2)
                self.add(Text(MARGIN, middle, line, size, role="label", topic=topic(row) if level else ""))

    def _draw_edges(self, nodes: list[Node]) -> None:
        """Join each node to its parent. An edge stops short of the number above the node, so as not to hide it.

        It first drops clear of the parent's row and, in a folded tree, of the counts under that row.
        """
        way, drop = self.focus.path() if self.focus else [], self.radius + (17 if self.folded else 2)
        for node in sorted(nodes, key=way.count):  # the bold edges go on top
            (x, y), (x0, y0) = self.places[node], self.places[node.parent]
            points = [(x0, y0), (x0, y0 + drop), (x, y - self.above - CLEAR)]
            self.add(Line(points, INK, 2.5) if node in way else Line(points, RULE))

    def _count_hidden(self, node: Node) -> None:
        """If the node's children are out of view, write under it how many nodes hang there."""
        in_view = any(other.parent is node for other in self.places)
        if not in_view and (count := self.trace.below(node, self.frame)):
            x, y = self.places[node]
            words = f"+{count}" if count < 1000 else f"+{count // 1000}k"
            text = Text(x, y + self.radius + 7, words, 12, "middle", PAPER, bold=True, role="folded")
            left, top, right, bottom = text.box
            badge = rectangle(left - 2, top - 2, right + 2, bottom + 1)
            self.add(Area([badge], MUTED, PAPER, tip=f"Unfold {node_name(node)}", key=str(node.id)), text)

    def _draw_level_sizes(self) -> None:
        """Draw a small bar chart of the nodes so far on every level. The levels in view are dark."""
        counts = [bisect_right(ids, self.trace.generated(self.frame)) for ids in self.trace.on_level]
        width, base = self.width / len(counts), BOTTOM + 20
        self.add(Text(MARGIN, base - 6, "row sizes", 13, colour=MUTED))
        for level, count in enumerate(counts):
            left, top = LEFT + level * width, base - 2 - 18 * count / max(counts)
            fill, tip = MUTED if level in self.rows else GRID, f"row {level}: {count:,} nodes"
            self.add(Area([rectangle(left, top, left + 0.85 * width, base)], fill, tip=tip))
