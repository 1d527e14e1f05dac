"""A node's picture: its pace profile so far, and what that means for the activities to come."""

from fractions import Fraction

from ..drawing.picture import Picture
from ..drawing.shapes import Area, Box, Line, Mark, Point, Text, arrowhead, rectangle
from ..drawing.style import INK, MUTED, NOW, PAPER, WARNING, WIDTH
from ..drawing.text import fit, text_width
from ..model.equations import rise
from ..model.exact import counted, show
from ..solvers.search import Node, crews_to_come, slowest_pace
from . import gauges
from .fates import FATES
from .gauges import FORCED, LEFT_OVER, LEFT_OVER_PALE
from .handles import MOST_SLIDERS, crew_stops, crews_of
from .meanings import CLIMB, topic
from .narration import activity_name, node_sentence
from .profile import Profile
from .reasons import Reason, bounded, wasted_crew

HEIGHT, MARGIN = 380, 10  # of a node by itself
AXIS, NAMES = 38, 42  # the room to the left of a profile, and below it
VERDICT, SUM = 22, 17  # the heights of those lines
DISC, SMALLEST_DISC = 11, 5.5  # radii of a point with its crews inside
ROOM_FOR_LABELS, ROOM_FOR_RUNGS = 30, 70  # pixels between two activities
HEADROOM, GROWTH = 1.22, 1.3  # of the scale: above the highest thing, and when it has to grow
POST = 0.22  # half the width of a cap's post, in activities
TOO_SLOW, POST_GREY = "#fbf0ef", "#cfcfcc"
CAP_LABEL = 72  # pixels along a post


def draw_reason(picture: Picture, box: Box, reason: Reason) -> "NodeProfile":
    """The profile and its gauges, above the verdict and its sums."""
    left, top, right, bottom = draw_verdict(picture, box, reason)
    node, plot = reason.node, (left, top, right - gauges.ROOM, bottom)
    close_up = reason.rival and right - gauges.ROOM - left < ROOM_FOR_RUNGS * (
        node.tree.m + 1
    )  # the rest plays no part
    view = NodeProfile(picture, plot, node, _top(reason), node.level + 1 if close_up else node.tree.m)
    view.draw(reason)
    _gauges(view, right - gauges.ROOM + 8, reason)
    return view


def one_node_picture(node: Node, rule: int | None) -> Picture:
    """A node under one rule's test, or none. Its points can be pulled, and those to come can be clicked."""
    reason = wasted_crew(node, rule) if rule in (2, 3) else bounded(node, caps=rule == 1)
    picture, project = (
        Picture("One node of the search, as a pace profile", HEIGHT, node_sentence(node, rule)),
        node.project,
    )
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
    view.radius = 10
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

    if reason.verdict:
        picture.add(line(foot + VERDICT / 2 - 1, reason.verdict, 17, FATES[reason.fate].text, "verdict"))
    for row, text in enumerate(reason.sums):
        picture.add(line(foot + VERDICT + (row + 0.5) * SUM, text, 14, MUTED, "arithmetic"))
    return left + AXIS, top, right, foot - NAMES


def _top(reason: Reason) -> float:
    """The scale suits the budget, and holds still unless something would not fit."""
    node, tree = reason.node, reason.node.tree
    tallest = max(node.climb, reason.rival.climb if reason.rival else 0, tree.forced[0])
    if reason.caps:
        tallest = max(tallest, node.climb + rise(node.pace, tree.forced[node.level]))
    top = HEADROOM * float(tree.budget if tree.n > 1 and tree.budget > 0 else tallest)
    while top < (1 + HEADROOM) / 2 * tallest or (reason.rival and top < HEADROOM * tallest):
        top *= GROWTH
    return top


def _gauges(view: "NodeProfile", left: float, reason: Reason) -> None:
    node = reason.node
    if reason.rival:
        inks = FATES["dominated" if reason.fate == "dominated" else "wasteful"]
        gauges.rival_gauges(view.panel, left, node, reason.rival, inks.strong, inks.text)
    elif reason.incumbent:
        gauges.crew_gauges(view.panel, left, node, reason.incumbent, FATES["best"].strong)
    elif node.tree.n > 1 and node.tree.budget > 0:
        gauges.budget_gauge(view.panel, left, node, reason.caps, rest=True)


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
        if self.step > ROOM_FOR_LABELS or 0 <= self.node.level - j < 2:  # elsewhere there are no labels to give way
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
        short = f"L = {show(slowest)}"
        wordings = [f"ceiling {short}"]
        if node.level:
            terms = f"ceiling L = {show(node.pace)} + {show(slowest - node.pace)}"
            wordings = [f"{terms} left = {show(slowest)}", f"{terms} = {show(slowest)}", *wordings]
        words = next((text for text in wordings if text_width(text, 14, True) < panel.right - x - 2), short)
        above = high
        if caps and self.tree.forced[node.level] > slowest:
            above = panel.y(self.tree.forced[node.level]) - 2
        label = Text(panel.right - 2, max(panel.top, above - 21), words, 14, "end", LEFT_OVER, True, role="L")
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

    def _post(self, j: int, low: Fraction | int, high: Fraction | int) -> list[Point]:
        return rectangle(*self.panel.at(j - POST, high), *self.panel.at(j + POST, low))

    def posts(self) -> None:
        """No later point can sink into its post, whose top is its pace with all its crews."""
        for j in self.later:
            least = self.tree.pace[j][self.tree.up[j]]
            tip = f"With all {counted(self.tree.up[j], 'crews')}, the pace is still {show(least)}"
            self.add(Area([self._post(j, 0, least)], POST_GREY, tip=tip, role="post", topic=self.topic(j)))

    def _name_post(self, j: int) -> None:
        """Say what the tallest post is, if there is room."""
        x, y = self.place(j, self.tree.up[j])
        label = Text(x, self.panel.bottom - 5, f"cap: {counted(self.tree.up[j], 'crews')}", 12, upright=True)
        if self.step > ROOM_FOR_LABELS and label.box[1] > y + self.radius:
            self.add(label)

    def forced_climb(self, ceiling: bool) -> None:
        """The tallest post must be climbed, and what stands above the ceiling cannot be paid for."""
        node, panel, forced = self.node, self.panel, self.tree.forced[self.node.level]
        if forced <= node.pace:
            return
        j = next(j for j in self.later if self.tree.pace[j][self.tree.up[j]] == forced)
        level = [panel.at(node.level, node.pace), panel.at(j + POST, node.pace)]
        if node.level:
            self.add(Line(level, CLIMB, 1.5, role="forced from", dotted=True))
        self.add(Area([self._post(j, node.pace, forced)], FORCED, role="forced climb", topic=self.topic(j)))
        if ceiling and forced > slowest_pace(node):
            self.add(Area([self._post(j, slowest_pace(node), forced)], WARNING, role="too tall", topic=self.topic(j)))
            self.disc(j, self.tree.up[j], WARNING, PAPER, "capped", PAPER)
        if not self.picture.find("too tall") or panel.y(slowest_pace(node)) < panel.bottom - CAP_LABEL:
            self._name_post(j)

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
