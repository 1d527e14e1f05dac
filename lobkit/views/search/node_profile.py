"""A node's pace profile so far, and the layers that show what it means for the activities to come."""

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Box, Line, Mark, Point, Text, arrowhead, rectangle
from ...drawing.style import INK, MUTED, PAPER, WARNING
from ...drawing.text import text_width
from ...model.exact import counted, show
from ...solvers.search import Node, Time, ceiling, crews_to_come
from ..chart.profile import Profile
from ..common.meanings import CLIMB, topic
from .captions import activity_name, best_paces, bottleneck
from .node_gauges import FORCED, GREEN, PALE_GREEN
from .node_reasons import Reason
from .symbols import LOOKS, PLAN

RADIUS = 11  # of a point with its crews inside, where there is room
ROOM_FOR_LABELS, ROOM_FOR_CHOICES = 30, 70  # pixels between two activities
POST = 0.22  # half the width of a cap's post, in activities
TOO_SLOW, POST_GREY = "#fbf0ef", "#cfcfcc"


class NodeProfile(Profile):
    """The profile of a reason's node, with room for `places` activities. Activity j of the chain stands at place j."""

    def __init__(self, picture: Picture, box: Box, reason: Reason, top: float, places: int):
        node = self.node = reason.node
        super().__init__(picture, box, node.project, node.project.order[:places], top)
        self.reason, self.tree, self.at = reason, node.tree, self.panel.at
        self.later = best_paces(node)
        self.ceiling, self.forced = ceiling(node), node.tree.forced[node.level]
        self.radius = min(RADIUS, 0.52 * self.step)
        self.rival_look = LOOKS["dominated" if reason.outcome == "dominated" else "wasteful"]

    def draw(self) -> None:
        """Draw the layers that the reason asks for, from the back to the front."""
        node, reason, panel = self.node, self.reason, self.panel
        if reason.show_ceiling:
            ring = rectangle(*self.at(node.level + 0.5, self.ceiling), panel.right, panel.top)
            self.add(Area([ring], TOO_SLOW, tip="A pace up here would be late", role="too slow"))
        self.ridge(node.paces)
        for label in self.picture.find("rise"):  # of two labels that touch, the later stays
            self.picture.shapes.remove(label)
            if not reason.rival:  # with a rival, the gauges add the climbs up
                self.picture.label(label)
        if reason.show_caps:
            self._draw_caps()
        if reason.show_ceiling:
            self._draw_ceiling()
        if reason.rival:
            self._draw_rival(reason.rival)
        if reason.lost:
            self._draw_lost_optimum(reason.lost)
        elif reason.show_ceiling and reason.outcome != "late":
            self._draw_crews_to_come()
        for step in node.path():
            self.point(step.level, step.x, fill=INK, ink=PAPER, role="fixed")
        self.names()

    def _topic(self, j: int) -> str:
        """Return the topic by which activity j's shapes light up together."""
        return topic(self.activities[j - 1])

    def _place(self, j: int, x: int) -> Point:
        """Return where activity j's point lies with x crews, even if that is more than its cap."""
        return self.at(j, self.tree.d[j] / x)

    def point(self, j: int, x: int, *, fill: str, ink: str, role: str, edge: str = INK) -> None:
        """Draw activity j's point for x crews, with that number inside if there is room."""
        at, about = self._place(j, x), self._topic(j)
        tip = f"{activity_name(self.node, j)} with {counted(x, 'crews')}: pace {show(self.tree.d[j] / x)}"
        if self.radius < RADIUS / 2:
            self.add(Mark(*at, max(1.5, self.radius), edge, tip=tip, role=role, topic=about))
            return
        size = min(1.25 * self.radius + 2, 15, 3.2 * self.radius / len(str(x)))
        label = Text(*at, str(x), size, "middle", ink, bold=True, role="crew", topic=about)
        if self.radius == RADIUS or 0 <= self.node.level - j < 2:  # it is slow, and small points hide no labels
            self.picture.uncover(label.box)
        self.add(Mark(*at, self.radius, fill, edge, tip=tip, role=role, topic=about), label)

    def _draw_ceiling(self) -> None:
        """Stand what is left of the budget on the newest pace, as a pillar that holds up the ceiling."""
        node, panel = self.node, self.panel
        (x, low), high, half = self.at(node.level + 0.5, node.pace), panel.y(self.ceiling), min(5, 0.12 * self.step + 1)
        self.add(
            Line([self.at(node.level, node.pace), (x, low)], GREEN, 1.5, role="foot of pillar"),
            Area([rectangle(x - half, high, x + half, low)], PALE_GREEN, GREEN, role="pillar"),
            Line([(x - half, high), (panel.right, high)], GREEN, 3.5, role="ceiling"),
        )
        words = f"ceiling = {show(node.pace)} + {show(self.ceiling - node.pace)} left = {show(self.ceiling)}"
        if not node.level or text_width(words, 14, bold=True) > panel.right - x:
            words = f"ceiling = {show(self.ceiling)}"
        y = high - RADIUS - 9  # clear of a point that lies right on the line
        if self.reason.show_caps and self.forced > self.ceiling:  # beside the post that pokes through, or else above it
            beside = panel.right - panel.x(bottleneck(node) + POST) > text_width(words, 14, bold=True) + RADIUS
            y = high - 11 if beside else panel.y(self.forced) - RADIUS - 9
        label = Text(panel.right - 2, max(panel.top, y), words, 14, "end", GREEN, bold=True, role="ceiling label")
        self.picture.label(label, insist=True)

    def _draw_crews_to_come(self) -> None:
        """Give each later activity a white point at the fewest crews under the ceiling, and dots for other choices."""
        for j, needed in zip(self.later, crews_to_come(self.tree, self.node.level, self.ceiling)):
            last = self.panel.top - RADIUS  # the height of the last dot
            for crews in self.tree.pace[j] if self.step > ROOM_FOR_CHOICES else ():
                x, y = self._place(j, crews)
                if y - last > RADIUS + 2 and abs(y - self._place(j, needed)[1]) > 1.5 * RADIUS:
                    self.add(Mark(x, y, 3, WARNING if crews < needed else MUTED, role="choice", topic=self._topic(j)))
                    self.picture.label(Text(x + 7, y, str(crews), 12, colour=MUTED))
                    last = y
            ink = INK if needed <= self.tree.up[j] else WARNING
            self.point(j, needed, fill=PAPER, ink=ink, role="to come", edge=ink)

    def _draw_post(self, j: int, low: Time, high: Time, colour: str, role: str, tip: str = "") -> None:
        """Draw a stretch of activity j's post."""
        ring = rectangle(*self.at(j - POST, high), *self.at(j + POST, low))
        self.add(Area([ring], colour, tip=tip, role=role, topic=self._topic(j)))

    def _draw_caps(self) -> None:
        """Draw a post up to each later activity's best pace, and on the tallest the climb that it forces."""
        node, up = self.node, self.tree.up
        for j, best in self.later.items():
            tip = f"With all {counted(up[j], 'crews')}, the pace is still {show(best)}"
            self._draw_post(j, 0, best, POST_GREY, "post", tip)
        if self.forced <= node.pace:
            return
        j = bottleneck(node)
        self.add(
            Line([self.at(node.level, node.pace), self.at(j, node.pace)], CLIMB, 1.5, role="forced from", dotted=True)
        )
        self._draw_post(j, node.pace, self.forced, FORCED, "forced climb")
        label = Text(self.panel.x(j), self.panel.bottom - 5, f"cap: {counted(up[j], 'crews')}", 12, upright=True)
        if self.step > ROOM_FOR_LABELS and label.box[1] > self.panel.y(self.forced) + RADIUS:
            self.add(label)
        if self.reason.show_ceiling and self.forced > self.ceiling:
            self._draw_post(j, self.ceiling, self.forced, WARNING, "too tall")
            self.point(j, up[j], fill=WARNING, ink=PAPER, role="capped", edge=PAPER)

    def _draw_rival(self, rival: Node) -> None:
        """Draw the other profile where it differs from the node's."""
        look = self.rival_look
        moved = [step for step, own in zip(rival.path(), self.node.path()) if step.x != own.x]
        stretch = self.points(rival.paces)[moved[0].level - 1 : min(moved[-1].level + 1, rival.level) + 1]
        self.add(Line(stretch, look.strong, 4 if self.step > ROOM_FOR_LABELS else 2, role="rival"))
        if self.reason.outcome != "dominated":
            self._draw_crew_taken_away(moved[0].level, moved[0].x)
        for step in moved:
            self.point(step.level, step.x, fill=look.fill, ink=look.ink, role="rival point", edge=look.ink)

    def _draw_crew_taken_away(self, j: int, fewer: int) -> None:
        """Draw an arrow to activity j's point with a crew fewer, and a dotted line at the pace that it must keep."""
        neighbour = self.node if j < self.node.level else self.node.parent
        begins, ends = self.at(self.node.level - 1.5, neighbour.pace), self.at(self.node.level + 0.6, neighbour.pace)
        self.add(Line([begins, ends], INK, 1.5, role="neighbour", dotted=True))
        label = Text(ends[0] + 4, ends[1], f"pace of {activity_name(neighbour)}", 13, role="neighbour")
        if label.box[2] < self.panel.right:
            self.add(label)
        (x, low), (_, high), ink = self._place(j, fewer + 1), self._place(j, fewer), self.rival_look.ink
        if low - high > 2 * self.radius + 8:
            tip = high + self.radius + 1
            self.add(
                Line([(x, low), (x, tip + 6)], ink, 2, role="spared"),
                Area([arrowhead((x, low), (x, tip), 9)], ink, role="spared"),
            )

    def _draw_lost_optimum(self, plan: Node) -> None:
        """Draw the rest of an optimal plan that lay under the node."""
        self.add(Line(self.points(plan.paces)[self.node.level : -1], PLAN, 2.5, role="lost", dotted=True))
        for step in plan.path()[self.node.level :]:
            self.point(step.level, step.x, fill=PLAN, ink=PAPER, role="lost point", edge=PLAN)
        words = f"the optimum is lost: {counted(plan.total, 'crews')}"
        label = Text(self.panel.left + 8, self.panel.top - 2, words, colour=PLAN, bold=True, role="loss")
        self.picture.label(label, insist=True)
