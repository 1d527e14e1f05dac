"""The tree of every plan, with nothing cut, as far as a learner has grown it."""

import math
from collections.abc import Set

from ...drawing.legend import legend
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Point, Text, rectangle
from ...drawing.style import GRID, MUTED, NOW, PANEL, PAPER, RULE, WIDTH
from ...drawing.text import fit
from ...model.exact import apart, counted, show
from ...solvers.search import Node, Tree, branch, duration_so_far, late_already, root
from .captions import activity_name, node_name
from .plans_bar import draw_bar
from .symbols import LOOKS, symbol

HEIGHT, MARGIN = 420, 8
LEFT, RIGHT = 100, WIDTH - 98  # of the tree
TOP, BOTTOM = 54, 310
LABELLED, SMALLEST = 7.5, 2.5  # the least radius of a node that has a label, and of one that is more than a tick
UNGROWN = "#d4d4d4"

Crews = tuple[int, ...]


def width_of(tree: Tree, level: int) -> int:
    """Count the nodes on this level of the full tree."""
    return math.prod(list(tree.up.values())[:level])


class GrownTree:
    """The tree of the first `levels` activities, in which the nodes with the crews in `expanded` have their children.

    Those activities count as a project of their own, whose deadline leaves just enough time for the others.
    """

    def __init__(self, tree: Tree, levels: int, expanded: Set[Crews]):
        self.tree, self.levels, self.expanded, self.plans = tree, levels, expanded, width_of(tree, levels)
        self.rows = [[root(tree)]]
        for _ in range(levels):
            self.rows.append([child for node in self.rows[-1] if node.crews in expanded for child in branch(node)])
        self.on_time = [node for node in self.rows[-1] if not late_already(node)]
        project = tree.project
        # What the later activities take in the last unit, however many crews they have.
        self.time_for_the_rest = sum(project.durations[row] + project.buffers[row] for row in project.order[levels:])
        self.deadline = tree.T_d - self.time_for_the_rest

    def picture(self, clicked: Crews | None) -> Picture:
        """Draw the tree under its deadline, with a key and the bar of all plans. The caption explains the click."""
        picture, top = Picture("The tree of all plans", HEIGHT, self._caption(clicked)), self.rows[0][0]
        heading = f"Deadline: {show(self.deadline)}"
        if self.time_for_the_rest:
            heading = (
                f"Deadline for this part: {show(self.deadline)}, "
                f"which leaves {show(self.time_for_the_rest)} for the later activities"
            )
        picture.add(Text(MARGIN, 15, heading, 15, bold=True, role="deadline"))
        for level in range(self.levels + 1):
            y, name = self._height(level), activity_name(top, level) if level else "root"
            picture.add(
                Line([(LEFT, y), (RIGHT, y)], PANEL, 2), Text(MARGIN, y, fit(name, LEFT - MARGIN), colour=MUTED)
            )
            if level:
                choices = self.tree.up[level]
                count = f"× {choices} = {width_of(self.tree, level):,}" if level > 1 else counted(choices, "choices")
                picture.add(Text(WIDTH - MARGIN, y, count, 15, "end", bold=level == self.levels, role="width"))
        self._draw_edges(picture, top)
        for row in self.rows:
            for node in sorted(row, key=late_already, reverse=True):  # in a crowd, those on time are on top
                self._draw_node(picture, node, node.crews == clicked)
        key = {
            "click to branch": symbol("open", "+"),
            "a plan on time": symbol("best", radius=8),
            "a late plan": symbol("late", radius=8),
            "Above a node: its crews. Inside a plan: its crews in all.": (),
        }
        legend(picture, 2 * MARGIN, BOTTOM + 42, key, size=13)
        tried, on_time = len(self.rows[-1]), len(self.on_time)
        words = {"late": "late", "best": "on time", "open": "not tried yet"}
        counts = {"late": tried - on_time, "best": on_time, "open": self.plans - tried}
        draw_bar(picture, BOTTOM + 60, words, counts, framed={})
        return picture

    def _height(self, level: int) -> float:
        """Return the height of a level's row."""
        return TOP + (BOTTOM - TOP) * level / self.levels

    def _place(self, node: Node) -> Point:
        """Return the middle of the node's own stretch of its level in the full tree."""
        before = 0
        for step in node.path():
            before = before * self.tree.up[step.level] + step.x - 1
        return LEFT + (RIGHT - LEFT) * (before + 0.5) / width_of(self.tree, node.level), self._height(node.level)

    def _radius(self, level: int) -> float:
        """Return the largest radius at which a full level's nodes keep apart."""
        return min(18, (RIGHT - LEFT) / width_of(self.tree, level) / 2.6, (BOTTOM - TOP) / self.levels / 4.4)

    def _draw_edges(self, picture: Picture, node: Node) -> None:
        """Draw all the edges under a node, as one line out to each child and back. What is not grown yet is faint."""
        radius, points, grown = self._radius(node.level + 1), [], node.crews in self.expanded
        for child in branch(node):
            x, y = self._place(child)
            points += [self._place(node), (x, y - radius - 16 if grown and radius >= LABELLED else y)]
            if child.level < self.levels:
                self._draw_edges(picture, child)
            if not grown and radius >= SMALLEST:
                picture.add(Mark(x, y, radius / 2, GRID))
        picture.add(Line(points, MUTED if grown and radius >= SMALLEST else UNGROWN, min(1.5, 0.3 + radius)))

    def _draw_node(self, picture: Picture, node: Node, clicked: bool) -> None:
        """Draw a node with as much detail as its size allows."""
        (x, y), radius, name = self._place(node), self._radius(node.level), node_name(node)
        if node.level == self.levels:
            outcome, label, tip = "late" if late_already(node) else "best", str(node.total), self._verdict(node)
        elif node.crews in self.expanded:
            outcome, label, tip, clicked = "expanded", "", name, False
        else:
            outcome, label, tip = "open", "+", f"Branch on {name}"
        if radius < SMALLEST:
            half, tall = max(0.6, radius), {"late": 6, "best": 16}.get(outcome, 2)
            colour = RULE if outcome == "open" else LOOKS[outcome].strong
            picture.add(Area([rectangle(x - half, y - tall, x + half, y + tall)], colour))
            return
        if outcome == "open" or clicked:
            picture.add(Mark(x, y, radius * 1.3 + 1, NOW, shape="square" if outcome == "open" else "circle"))
        key = ",".join(map(str, (0, *node.crews)))
        picture.add(*symbol(outcome, label if radius >= LABELLED else "", radius, at=(x, y), tip=tip, key=key))
        if radius >= LABELLED and node.level:
            above = y - radius * 1.3 - 9
            picture.add(Mark(x, above, 7, PAPER), Text(x, above, str(node.x), anchor="middle", bold=True))

    def _verdict(self, plan: Node) -> str:
        """Say when a plan of these activities ends, and whether that is in time."""
        ends, due = apart(duration_so_far(plan) - self.time_for_the_rest, self.deadline)
        verdict = "too late" if late_already(plan) else "in time"
        return f"{node_name(plan)} has {counted(plan.total, 'crews')} and ends at {ends}, {verdict} for {due}"

    def _caption(self, clicked: Crews | None) -> str:
        """Explain the node that was clicked, or sum up a full tree, or else say how to begin."""
        node = next((node for row in self.rows for node in row if node.crews == clicked), None)
        if node and node.level == self.levels:
            return f"The plan {self._verdict(node)}."
        if len(self.rows[-1]) == self.plans:
            best = min(self.on_time, key=lambda plan: plan.total, default=None)
            found = f"The best: {self._verdict(best)}." if best else "None is on time."
            clicks = counted(sum(map(len, self.rows[:-1])), "clicks")
            return f"All {self.plans:,} plans are tried, which by hand is {clicks}. {found}"
        if node:
            name = activity_name(node, node.level + 1)
            return f"You branched on {node_name(node)}: it has a child for each number of crews on {name}."
        return "How few crews can meet this deadline? Click a node with a + to branch on it."
