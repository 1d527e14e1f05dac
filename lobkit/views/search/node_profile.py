"""A node's pace profile so far, and the layers that show what it means for the activities to come."""

from fractions import Fraction
from itertools import pairwise

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Box, Line, Mark, Point, Text, arrowhead, rectangle
from ...drawing.style import INK, MUTED, PAPER, WARNING
from ...drawing.text import text_width
from ...model.exact import counted, show
from ...solvers.search import Node, Time, crews_to_come, slowest_pace
from ..chart.profile import Profile
from ..common.meanings import CLIMB, topic
from .narration import activity_name
from .node_gauges import FORCED, LEFT_OVER, LEFT_OVER_PALE
from .node_reasons import Reason
from .plans_bar import FATES

DISC, SMALLEST_DISC = 11, 5.5  # radii of a point with its crews inside
ROOM_FOR_LABELS, ROOM_FOR_RUNGS = 30, 70  # pixels between two activities
POST = 0.22  # half the width of a cap's post, in activities
TOO_SLOW, POST_GREY = "#fbf0ef", "#cfcfcc"


class NodeProfile(Profile):
    """Activity j, counted from 1 along the chain, stands at place j."""

    def __init__(self, picture: Picture, box: Box, node: Node, top: float, places: int):
        super().__init__(picture, box, node.project, node.project.order[:places], top)
        self.node, self.tree, self.add = node, node.tree, picture.add
        self.later = range(node.level + 1, node.tree.m + 1)
        self.radius = min(DISC, 0.52 * self.step)

    def draw(self, reason: Reason) -> None:
        node = self.node
        if reason.ceiling:
            self.too_slow()
        if reason.caps:
            self.posts()
        self.ridge(_paces(node))
        for earlier, later in pairwise(self.picture.find("rise")):
            if _touch(earlier.box, later.box):
                self.picture.shapes.remove(earlier)
        if reason.caps:
            self.forced_climb(reason.ceiling)
        if reason.ceiling:
            self.ceiling(reason.caps)
        if reason.rival:
            self.rival(reason.rival, reason.fate)
        if reason.lost:
            self.lost(reason.lost)
        elif reason.ceiling and reason.fate != "late":
            self.crews_to_come()
        for step in node.path():
            self.disc(step.level, step.x, INK, PAPER, "fixed")
        self.names()

    def topic(self, j: int) -> str:
        return topic(self.activities[j - 1])

    def least_pace(self, j: int) -> Time:
        return self.tree.pace[j][self.tree.up[j]]

    def place(self, j: int, x: int) -> Point:
        """Where activity j's point lies with x crews, even if that is more than its cap."""
        return self.panel.at(j, Fraction(self.tree.d[j], x))

    def disc(self, j: int, x: int, fill: str, ink: str, role: str, edge: str = INK) -> None:
        """A point of a profile, with its crews inside."""
        (px, py), name = self.place(j, x), self.project.names[self.activities[j - 1]]
        tip = f"{name} with {counted(x, 'crews')}: pace {show(Fraction(self.tree.d[j], x))}"
        if self.radius < SMALLEST_DISC:
            self.add(Mark(px, py, max(1.5, self.radius), edge, tip=tip, role=role, topic=self.topic(j)))
            return
        size = min(1.25 * self.radius + 2, 15, 3.2 * self.radius / len(str(x)))
        label = Text(px, py, str(x), size, "middle", ink, True, role="crew", topic=self.topic(j))
        if self.radius == DISC or 0 <= self.node.level - j < 2:  # it is slow, and small discs hide no labels
            self.picture.uncover(label.box)
        self.add(Mark(px, py, self.radius, fill, edge, tip=tip, role=role, topic=self.topic(j)), label)

    def _ceiling_begins(self) -> float:
        return self.panel.x(self.node.level + 0.5)

    def too_slow(self) -> None:
        """Shade the paces that the budget cannot reach."""
        panel = self.panel
        ring = rectangle(self._ceiling_begins(), panel.top, panel.right, panel.y(slowest_pace(self.node)))
        self.add(Area([ring], TOO_SLOW, tip="A pace up here would be late", role="too slow"))

    def ceiling(self, caps: bool) -> None:
        """What is left of the budget, set on the present pace, reaches up to L."""
        node, panel, slowest = self.node, self.panel, slowest_pace(self.node)
        x, low, high = self._ceiling_begins(), panel.y(node.pace), panel.y(slowest)
        half = min(5, 0.12 * self.step + 1)
        self.add(Line([(panel.x(node.level), low), (x, low)], LEFT_OVER, 1.5, role="foothold"))
        self.add(Area([rectangle(x - half, high, x + half, low)], LEFT_OVER_PALE, LEFT_OVER, role="reach"))
        self.add(Line([(x - half, high), (panel.right, high)], LEFT_OVER, 3.5, role="ceiling"))
        self._name_ceiling(caps)

    def _name_ceiling(self, caps: bool) -> None:
        """In as many words as fit on the line, to the right of any post that stands through it."""
        node, panel, slowest = self.node, self.panel, slowest_pace(self.node)
        short, terms = f"L = {show(slowest)}", f"ceiling L = {show(node.pace)} + {show(slowest - node.pace)}"
        wordings = [f"ceiling {short}", short]
        if node.level:
            wordings = [f"{terms} left = {show(slowest)}", f"{terms} = {show(slowest)}", *wordings]
        through = [j for j in self.later if caps and self.least_pace(j) > slowest]
        begins = panel.x(through[-1]) + self.radius + 4 if through else self._ceiling_begins()
        fitting = [words for words in wordings if text_width(words, 14, True) < panel.right - begins - 2]
        y = panel.y(slowest) - (11 if through else DISC + 9)  # a point may lie right on the ceiling
        if through and not fitting:
            y = panel.y(self.tree.forced[node.level]) - DISC - 11
        label = Text(panel.right - 2, max(panel.top, y), [*fitting, short][0], 14, "end", LEFT_OVER, True, role="L")
        self.picture.uncover(label.box)
        self.add(label)

    def crews_to_come(self) -> None:
        """Each later activity's points are rungs, one for each count of crews. It takes the first under the ceiling."""
        needs = crews_to_come(self.tree, self.node.level, slowest_pace(self.node))
        for j, needed in zip(self.later, needs):
            if self.step > ROOM_FOR_RUNGS:
                self._rungs(j, needed)
            ink = INK if needed <= self.tree.up[j] else WARNING
            self.disc(j, needed, PAPER, ink, "to come", ink)

    def _rungs(self, j: int, needed: int) -> None:
        last = self.panel.top - DISC
        for x in range(1, self.tree.up[j] + 1):
            px, py = self.place(j, x)
            if x != needed and py - last > DISC + 2 and abs(py - self.place(j, needed)[1]) > 1.5 * DISC:
                self.add(Mark(px, py, 3, WARNING if x < needed else MUTED, role="rung", topic=self.topic(j)))
                label = Text(px + 7, py, str(x), 12, colour=MUTED)
                if not any(_touch(label.box, other.box) for other in self.picture.find("L")):
                    self.add(label)
                last = py

    def _post(self, j: int, low: Time, high: Time) -> list[Point]:
        return rectangle(*self.panel.at(j - POST, high), *self.panel.at(j + POST, low))

    def posts(self) -> None:
        """No later point can sink into its post, whose top is its pace with all its crews."""
        for j in self.later:
            least = self.least_pace(j)
            tip = f"With all {counted(self.tree.up[j], 'crews')}, the pace is still {show(least)}"
            self.add(Area([self._post(j, 0, least)], POST_GREY, tip=tip, role="post", topic=self.topic(j)))

    def _name_post(self, j: int, up_to: Time) -> None:
        """Say what the tallest post is, if there is room."""
        x, y = self.panel.at(j, up_to)
        label = Text(x, self.panel.bottom - 5, f"cap: {counted(self.tree.up[j], 'crews')}", 12, upright=True)
        if self.step > ROOM_FOR_LABELS and label.box[1] > max(y, self.place(j, self.tree.up[j])[1] + self.radius):
            self.add(label)

    def forced_climb(self, ceiling: bool) -> None:
        """The tallest post must be climbed, and what stands above the ceiling cannot be paid for."""
        node, panel, forced = self.node, self.panel, self.tree.forced[self.node.level]
        if forced <= node.pace:
            return
        j = next(j for j in self.later if self.least_pace(j) == forced)
        level = [panel.at(node.level, node.pace), panel.at(j + POST, node.pace)]
        if node.level:
            self.add(Line(level, CLIMB, 1.5, role="forced from", dotted=True))
        self.add(Area([self._post(j, node.pace, forced)], FORCED, role="forced climb", topic=self.topic(j)))
        if ceiling and forced > slowest_pace(node):
            self.add(Area([self._post(j, slowest_pace(node), forced)], WARNING, role="too tall", topic=self.topic(j)))
            self.disc(j, self.tree.up[j], WARNING, PAPER, "capped", PAPER)
        self._name_post(j, min(forced, slowest_pace(node)) if ceiling else forced)

    def rival(self, rival: Node, fate: str) -> None:
        """The other profile where it differs. If it is a crew short, an arrow shows the point that has moved."""
        inks = FATES["dominated" if fate == "dominated" else "wasteful"]
        ours, theirs = self.points(_paces(self.node)), self.points(_paces(rival))
        moved = [step for step, own in zip(rival.path(), self.node.path()) if step.x != own.x]
        stretch = theirs[moved[0].level - 1 : min(moved[-1].level + 1, rival.level) + 1]
        for shape in self.picture.find("rise"):  # the gauges add the climbs up
            self.picture.shapes.remove(shape)
        self.add(Line(stretch, inks.strong, 4 if self.step > ROOM_FOR_LABELS else 2, role="rival"))
        if fate != "dominated":
            (step,) = moved
            self._keeps_up(self.node if step.level < rival.level else self.node.parent, step.level)
            (x, low), (_, high) = ours[step.level], theirs[step.level]
            if low - high > 2 * self.radius + 8:
                tip = (x, high + self.radius + 1)
                self.add(Line([(x, low), (x, tip[1] + 6)], inks.text, 2, role="spared"))
                self.add(Area([arrowhead((x, low), tip, 9)], inks.text, role="spared"))
        for step in moved:
            self.disc(step.level, step.x, inks.pale, inks.text, "rival point", inks.text)

    def _keeps_up(self, neighbour: Node, j: int) -> None:
        """The neighbour's pace: a point that stays at or under this line adds no climb."""
        panel, y = self.panel, self.panel.y(neighbour.pace)
        begins, ends = panel.x(min(j, neighbour.level) - 0.5), panel.x(max(j, neighbour.level) + 0.6)
        self.add(Line([(begins, y), (ends, y)], INK, 1.5, role="neighbour", dotted=True))
        words = f"pace of {activity_name(neighbour)}"
        if text_width(words, 13) < panel.right - ends - 4:
            self.add(Text(ends + 4, y, words, 13, role="neighbour"))

    def lost(self, plan: Node) -> None:
        """The rest of an optimal plan that lay under the node."""
        colour = FATES["best"].strong
        self.add(Line(self.points(_paces(plan))[self.node.level : -1], colour, 2.5, role="lost", dotted=True))
        for step in plan.path()[self.node.level :]:
            self.disc(step.level, step.x, colour, PAPER, "lost point", colour)
        words = f"the optimum is lost: {counted(plan.total, 'crews')}"
        self.add(Text(self.panel.left + 8, self.panel.top - 2, words, 14, colour=colour, bold=True, role="loss"))


def _paces(node: Node) -> list[Fraction]:
    return [Fraction(pace) for pace in node.paces]


def _touch(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
