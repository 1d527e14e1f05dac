"""The pace profile: the paces in order, as a mountain range whose total climb gives the duration."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from ...drawing.axes import Panel, Value
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Box, Grip, Line, Mark, Point, Text, around, arrowhead, two_arrows
from ...drawing.style import GRID, INK, NOW, RULE, WIDTH
from ...drawing.text import text_width
from ...model.controlling import controlling_path
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import Schedule
from ..common.meanings import CLIMB, GHOST, topic, type_badge
from .bands import FEW, Chart
from .handles import Paces, crew_stops, crews_of
from .stills import type_key

HEADROOM = 1.15  # above the highest peak, for its label
ROOM_FOR_LETTERS, ROOM_FOR_CLIMBS, ROOM_FOR_NAMES = 11, 30, 36  # pixels between two activities

Pace = Fraction | int


def _rises(paces: Sequence[Pace]) -> dict[int, Pace]:
    """Return the height of each step up, under the position of the pace that it leads to."""
    heights: list[Pace] = [0, *paces]
    return {place: p_j - p_i for place, (p_i, p_j) in enumerate(pairwise(heights)) if p_j > p_i}


class Profile:
    """A profile's axes in `box`, for these activities in order. Place 0 is the ground, and place 1 the first activity.

    Names take 38 pixels below the box, and the axis 44 to its left.
    """

    def __init__(self, picture: Picture, box: Box, project: Project, activities: Sequence[int], top: float):
        self.picture, self.project, self.activities = picture, project, activities
        self.panel = Panel(picture, box, (0, len(activities) + 1), (0, top))
        self.add = picture.add
        self.step = self.panel.x_scale
        self.panel.y_axis(f"pace ({project.time_unit} per unit)")
        self.add(Line([self.panel.at(0, 0), self.panel.at(self.panel.x1, 0)], RULE))

    def points(self, paces: Sequence[Pace]) -> list[Point]:
        """Return the points from the ground through these paces, and back to the ground if no activity is left."""
        heights: list[Pace] = [0, *paces]
        if len(paces) == len(self.activities):
            heights.append(0)
        return [self.panel.at(place, pace) for place, pace in enumerate(heights)]

    def ridge(self, paces: Sequence[Pace]) -> None:
        """Draw the mountains, or the first few, with each climb picked out."""
        points, add = self.points(paces), self.add
        land = [*points, (points[-1][0], self.panel.bottom)]
        add(Area([land], GRID, opacity=0.6, role="land"), Line(points, RULE, 2, role="ridge"))
        rises = _rises(paces)
        for place, height in rises.items():
            about, (x, y) = topic(self.activities[place]), points[place + 1]
            add(Line(points[place : place + 2], CLIMB, 4 if self.step > 10 else 1, role="climb", topic=about))
            if self.step > ROOM_FOR_CLIMBS:
                label = Text(x, y - 27, f"+{show(height)}", 14, "middle", CLIMB, bold=True, role="rise", topic=about)
                if place + 1 in rises and (y - points[place + 2][1]) / self.step * (label.box[2] - x) > 15:
                    label.x, label.anchor = x + 2, "end"  # clear of the next climb's line
                add(label)

    def names(self) -> None:
        """Write each activity's name under its place, or its number if names will not fit."""
        names = [self.project.names[j] for j in self.activities]
        two_rows = max(text_width(name, 13) for name in names) > self.step - 4
        for place, (j, name) in enumerate(zip(self.activities, names)):
            x, y = self.panel.x(place + 1), self.panel.bottom + 13
            if self.step > ROOM_FOR_NAMES:
                y += 17 if two_rows and place % 2 else 0
                self.add(Text(x, y, name, 13, "middle", role="label", topic=topic(j)).within(min(1.9 * self.step, 150)))
            elif place % math.ceil(26 / self.step) == 0:
                self.add(Text(x, y, str(j + 1), 13, "middle", role="label", topic=topic(j)))

    def pull(self, j: int, pace: Pace, any_crews: Paces = ()) -> None:
        """Let activity j's point be pulled up or down, to whole numbers of crews or else to those in `any_crews`."""
        stops = any_crews or crew_stops(self.project, j)
        if len(stops) == 1:
            return
        at = x, _ = self.panel.at(self.activities.index(j) + 1, pace)
        track = []
        for height, value in sorted(stops):
            track.append(((x, max(self.panel.y(height), self.panel.top)), value))
            if height >= self.panel.y1:  # the first that is off the scale waits at its top
                break
        held, tip = [Mark(*at, 11, NOW, INK)], f"Pull {self.project.names[j]} up or down"
        area = around(at, min(18, self.step / 2))
        self.picture.grips.append(
            Grip(
                crews_of(self.project, j),
                area=area,
                at=at,
                track=track,
                held=held,
                axis="y",
                numbered=not any_crews,
                on_top=True,
                tip=tip,
                topic=topic(j),
            )
        )
        if len(self.activities) <= FEW:
            self.add(two_arrows(at, "y", 18, "pull", topic(j)))


def draw_profile(
    picture: Picture, box: Box, plan: Schedule, slowest: Value = 0, before: Schedule | None = None
) -> Profile:
    """Draw the paces along a plan's controlling path in `box`, with each activity's type.

    The scale also has room for the pace `slowest`, and the plan `before` is drawn as a dotted line.
    """
    controls = controlling_path(plan)
    path = [c.activity for c in controls]
    paces = [plan.paces[j] for j in path]
    profile = Profile(picture, box, plan.project, path, top=HEADROOM * max(slowest, *paces))
    profile.ridge(paces)
    if before:
        old = profile.points([before.paces[j] for j in path])
        within_scale = [(x, max(y, profile.panel.top)) for x, y in old]
        picture.add(Line(within_scale, GHOST, 1.5, role="ghost ridge", dotted=True))
    if profile.step > ROOM_FOR_LETTERS:
        radius = min(10, max(7, profile.step / 2))
        for c, point in zip(controls, profile.points(paces)[1:]):
            tip = f"{plan.project.names[c.activity]}: pace {show(plan.paces[c.activity])}"
            picture.add(*type_badge(point, c.type, radius, tip, topic(c.activity)))
    profile.names()
    return profile


def climbs_of(plan: Schedule) -> dict[int, Pace]:
    """Return the climb up to each controlling activity that is slower than the one before it."""
    path = [c.activity for c in controlling_path(plan)]
    return {path[place]: height for place, height in _rises([plan.paces[j] for j in path]).items()}


def climb_sum(plan: Schedule) -> str:
    """Write out how the climbs give the plan's duration."""
    climbs, steps = climbs_of(plan).values(), plan.project.units - 1
    climb = sum(climbs)
    # The climb that is multiplied gets more decimal places, or the sum would not add up by hand.
    parts = f"{' + '.join(map(show, climbs))} = " if 1 < len(climbs) <= 8 else ""
    return (
        f"Total climb {parts}{show(climb)}, so T = T₁ + (n − 1) × climb = {show(plan.duration - steps * climb)} "
        f"+ {steps} × {show(climb, 2 + len(str(steps)))} = {counted(plan.duration, plan.project.time_unit)}."
    )


def mark_waits(chart: Chart) -> None:
    """Mark where the last unit stands empty: before each slower activity, for n − 1 times the climb to it."""
    n, add = chart.n, chart.add
    for j, climb in climbs_of(chart.plan).items():
        if wait := (n - 1) * climb:
            block = chart.block(chart.start(j, n) - float(wait), chart.start(j, n), chart.level(j, n))
            x0, (x1, y) = block[0][0], chart.start_point(j, n)
            tip = f"Unit {n} waits {n - 1} × {show(climb)} = {show(wait)} for {chart.project.names[j]}"
            add(Area([block], CLIMB, opacity=0.16, tip=tip, role="wait", topic=topic(j)))
            fitting = [t for t in (f"{n - 1} × {show(climb)}", show(wait)) if text_width(t, 13, True) < x1 - x0 - 2]
            if fitting and chart.bar_height >= 24:
                add(Text((x0 + x1) / 2, y - 5, fitting[0], 13, "middle", CLIMB, bold=True, role="wait", topic=topic(j)))
                y += 8
            heads = [arrowhead((x0, y), (x1, y), 7), arrowhead((x1, y), (x0, y), 7)] if x1 - x0 > 16 else []
            add(Line([(x0, y), (x1, y)], CLIMB, 2, role="wait line", topic=topic(j)))
            add(Area(heads, CLIMB, role="wait line", topic=f"wait-{j}"))


def pace_profile(plan: Schedule, *, against: Schedule | None = None) -> Picture:
    """Draw the paces along the controlling path as a mountain range. The scale also holds the plan `against`."""
    plan.need_even("The pace profile")
    picture = Picture("Pace profile", 330, " ".join([climb_sum(plan), *plan.notes]))
    draw_profile(picture, (58, 20, WIDTH - 20, 262), plan, slowest=max(against.paces) if against else 0)
    type_key(picture, path=False)
    return picture
