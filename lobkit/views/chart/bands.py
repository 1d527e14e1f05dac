"""The Line-of-Balance chart: each activity a band through the units, and what can be drawn over it."""

import math
from collections.abc import Sequence
from itertools import islice, pairwise
from typing import Any, Literal

from ...drawing.axes import Panel, Value
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Box, Line, Mark, Point, Text, arrowhead, rectangle
from ...drawing.style import GRID, INK, PAPER, RULE, WARNING
from ...drawing.text import fit, spread, text_width
from ...model.controlling import classify, controlling_path
from ...model.exact import counted, show
from ...model.schedule import Schedule
from ..common.lanes import lanes
from ..common.meanings import TYPE_COLOUR, plain_colour, topic, type_badge

FEW, SOME, MANY = 12, 40, 60  # activities: with more, a chart leaves out more detail
STRIP = 14  # pixels kept clear below unit 1, for the deadline's label
THICKEST_BAR = 30  # pixels
DIGIT = 13  # the room that a crew's number needs
BENDS = 200  # at most, in the edge of a band whose units do not start evenly
MOST_MARKS = 600  # tight links or idle gaps; more would be a blur
TIE_RINGS = 10  # at most, along a tie


def horizon_of(*plans: Schedule) -> float:
    """Return the end of a time axis that holds these plans, and the deadline unless it would squash them."""
    longest = max(plan.duration for plan in plans)
    deadline = plans[0].project.deadline or 0
    return 1.04 * float(max(longest, deadline if deadline < 3 * longest else 0))


class Chart:
    """A LOB chart in `box`, with a method to draw each layer. `layers.draw_chart` draws the usual ones.

    The time axis ends at `horizon`. Labels take 46 pixels above the box or, with `time_up`, 170 to its right.
    """

    def __init__(
        self,
        picture: Picture,
        box: Box,
        plan: Schedule,
        horizon: float | None = None,
        *,
        types: bool = False,
        time_up: bool = False,
    ):
        self.picture, self.plan, self.project, self.time_up = picture, plan, plan.project, time_up
        self.add = picture.add
        self.time_axis: Literal["x", "y"] = "y" if time_up else "x"
        self.n, self.horizon = plan.project.units, horizon or horizon_of(plan)
        left, top, right, bottom = box
        strip = STRIP if self.project.deadline else 0
        self.row = ((right - left if time_up else bottom - top) - strip) / self.n  # pixels for one unit
        self.floor = 0.5 - strip / self.row
        time, units = (0, self.horizon), (self.floor, self.n + 0.5)
        self.panel = Panel(picture, box, units, time) if time_up else Panel(picture, box, time, units)
        self.day = self.panel.y_scale if time_up else self.panel.x_scale  # pixels for one unit of time
        self.types = classify(plan) if types else []
        self.even = plan.flow == "even"
        if self.even:  # floats are much quicker, and exact enough to draw
            self.starts, self.paces = [float(s) for s in plan.starts], [float(p) for p in plan.paces]
            self.durations = [float(d) for d in self.project.durations]
        self.lanes = lanes(self.project)
        self.lane_count = max(self.lanes) + 1
        self.crowded = len(plan.crews) > FEW  # thick bars would then run together into rows
        if self.lane_count == 1:
            self.thickness = min(0.3 if self.crowded else 0.56, THICKEST_BAR / self.row)
        else:
            self.thickness = 0.84 / self.lane_count
        self.bar_height = self.row * self.thickness  # in pixels
        self.shown: list[int] = []
        self.named = False  # whether the labels are names, and not just numbers

    def at(self, time: Value, unit: float) -> Point:
        """Return the point for this time and this place on the units' axis."""
        return self.panel.at(unit, time) if self.time_up else self.panel.at(time, unit)

    def level(self, j: int, unit: float) -> float:
        """Return the place on the units' axis where activity j's bar lies in this unit, given its lane."""
        return unit + ((self.lane_count - 1) / 2 - self.lanes[j]) * self.thickness

    def start(self, j: int, unit: float) -> float:
        """Return when activity j starts this unit. In the paper's flow, the unit need not be whole."""
        return self.starts[j] + (unit - 1) * self.paces[j] if self.even else float(self.plan.start(j, int(unit)))

    def finish(self, j: int, unit: float) -> float:
        """Return when activity j finishes this unit."""
        return self.start(j, unit) + self.durations[j] if self.even else float(self.plan.finish(j, int(unit)))

    def middle(self, j: int, unit: float, above: float = 0) -> Point:
        """Return the point in the middle of activity j's bar in this unit, or `above` it by part of a row."""
        return self.at((self.start(j, unit) + self.finish(j, unit)) / 2, self.level(j, unit) + above)

    def start_point(self, j: int, unit: float) -> Point:
        """Return the point where activity j's bar begins in this unit."""
        return self.at(self.start(j, unit), self.level(j, unit))

    def finish_point(self, j: int, unit: float) -> Point:
        """Return the point where activity j's bar ends in this unit."""
        return self.at(self.finish(j, unit), self.level(j, unit))

    def colour(self, j: int) -> str:
        """Return activity j's colour, which is that of its type if the chart shows types."""
        return TYPE_COLOUR[self.types[j]] if self.types else plain_colour(j)

    def block(self, start: Value, finish: Value, level: float) -> list[Point]:
        """Return the corners of a bar from `start` to `finish`, at this place on the units' axis."""
        return rectangle(*self.at(start, level + self.thickness / 2), *self.at(finish, level - self.thickness / 2))

    def bar(self, j: int, unit: int) -> list[Point]:
        """Return the corners of activity j's bar in this unit."""
        return self.block(self.start(j, unit), self.finish(j, unit), self.level(j, unit))

    def band(self, j: int) -> list[Point]:
        """Return the outline of activity j's band, which runs up its finishes and down its starts."""
        units = [1, self.n] if self.even else [*range(1, self.n, math.ceil(self.n / BENDS)), self.n]
        return [self.finish_point(j, k) for k in units] + [self.start_point(j, k) for k in reversed(units)]

    def axes(self, time_label: bool = True, time_numbers: bool = True) -> "Chart":
        """Draw the axes of time and of units."""
        time = f"time ({self.project.time_unit})" if time_label else ""
        if self.time_up:
            self.panel.y_axis(time)
            self.panel.x_axis("unit", whole=True, grid=False, least=1)
        else:
            self.panel.x_axis(time, numbers=time_numbers)
            self.panel.y_axis("unit", whole=True, grid=False, least=1)
        return self

    def bands(self, activities: Sequence[int] | None = None, crew_numbers: bool = False) -> "Chart":
        """Draw the bands of these activities, or of all, and their bars unless those would be a blur."""
        self.shown = list(self.project.order if activities is None else activities)
        bars = self.bar_height >= (13 if self.crowded else 2.5) and len(self.shown) <= MANY
        off_path = {j for j, kind in enumerate(self.types) if not kind}
        for place, j in sorted(enumerate(self.shown), key=lambda pair: pair[1] not in off_path):
            colour, tip = self.colour(j), self._tip(j)
            strong = (self.crowded or not bars) and j not in off_path
            if strong:
                edge, opacity = colour, 0.3 if place % 2 else 0.6
            else:
                edge, opacity = "" if bars else GRID, 0.05 if j in off_path and len(off_path) > 20 else 0.2
            self.add(Area([self.band(j)], colour, edge, opacity, tip, role="band", topic=topic(j)))
            if bars:
                edge = PAPER if (self.finish(j, 1) - self.start(j, 1)) * self.day > 5 and not strong else ""
                blocks = [self.bar(j, k) for k in range(1, self.n + 1)]
                self.add(Area(blocks, colour, edge, tip=tip, role="units", topic=topic(j)))
                if crew_numbers:
                    self._number_crews(j)
        return self

    def _tip(self, j: int) -> str:
        """Describe activity j, for when the pointer rests on its band."""
        kind = f", {self.types[j] or 'off the controlling path'}" if self.types else ""
        first, last = self.start(j, 1), self.finish(j, self.n)
        if not self.even:  # then units may begin out of their order
            first, last = float(self.plan.starts[j]), float(self.plan.finishes[j])
        return (
            f"{j + 1} {self.project.names[j]}: {counted(self.plan.crews[j], 'crews')}{kind}, "
            f"from {first:.6g} to {last:.6g}"
        )

    def _number_crews(self, j: int) -> None:
        """Write its crew's number on each bar of activity j that has room for it."""
        for k in range(1, self.n + 1):
            if min((self.finish(j, k) - self.start(j, k)) * self.day, self.bar_height) >= DIGIT:
                crew = str(self.plan.crew(j, k))
                self.add(Text(*self.middle(j, k), crew, 13, "middle", PAPER, role="crew", topic=topic(j)))

    def labels(self) -> None:
        """Name each band where it ends, or number it if names will not fit."""
        panel, names = self.panel, self.project.names
        anchors = {j: self.middle(j, self.n, above=self.thickness / 2) for j in self.shown}
        along = {j: y if self.time_up else x for j, (x, y) in anchors.items()}
        order = sorted(along, key=lambda j: along[j])
        low, high = (panel.top - 6, panel.bottom) if self.time_up else (panel.left - 30, panel.right + 8)
        texts, size = {j: fit(names[j], 135) for j in order}, 14 if panel.right - panel.left > 600 else 13
        rooms = [19 if self.time_up else max(20, text_width(texts[j], size) + 9) for j in order]
        self.named, radius = sum(rooms) <= high - low, 9.0
        if not self.named:
            room, radius = (15, 7.5) if self.time_up else (max(19, 8 * len(str(len(names))) + 4), 8.5)
            if self.types and len(order) * room > high - low:
                order = [j for j in order if self.types[j]]  # the controlling ones matter most
            order = order[:: math.ceil(len(order) * room / (high - low))]
            texts, rooms, size = {j: str(j + 1) for j in order}, [room] * len(order), 13
        for j, place in zip(order, spread([along[j] for j in order], rooms, low, high)):
            self._label(j, texts[j], size, radius, anchors[j], place)

    def _label(self, j: int, text: str, size: float, radius: float, anchor: Point, place: float) -> None:
        """Draw a line from the end of activity j's band to `place`, and there its type's letter and its name."""
        right, top, past_letter = self.panel.right, self.panel.top, 20 if self.types else 0
        if self.time_up:
            x, y = right + 20, place
            leader = [anchor, (right, anchor[1]), (x - 9, y)]
            name = Text(x + past_letter - 6, y, text, size, role="label", topic=topic(j))
        else:
            x, y = place, top - 16
            leader = [anchor, (anchor[0], top + 3), (x, y + 9)]
            name = Text(x, y - past_letter, text, size, "middle", role="label", topic=topic(j))
        self.add(Line(leader, RULE, role="leader", topic=topic(j)))
        if self.types:
            tip = f"{j + 1} {self.project.names[j]}"
            self.add(*type_badge((x, y), self.types[j], radius, tip=tip, topic=topic(j)))
        self.add(name)

    def time_line(self, time: Value, **looks: Any) -> Line:
        """Draw a line across all the units at this time, and return it. `looks` are passed on to `Line`."""
        line = Line([self.at(time, self.floor), self.at(time, self.n + 0.5)], **looks)
        self.add(line)
        return line

    def deadline(self) -> "Chart":
        """Draw the deadline as a dashed line, if it is in view, with its label in the strip where no bar lies."""
        due = self.project.deadline
        if due and due <= self.horizon:
            self.time_line(due, width=1.5, dashed=True, role="deadline")
            text, (x, y) = f"deadline {show(due)}", self.at(due, self.floor + 10 / self.row)
            way = -1 if float(due) * self.day > text_width(text, 13) + 16 else 1  # before the line, if it fits
            x, y = (x, y - 14 * way) if self.time_up else (x + 14 * way, y)
            self.add(Text(x, y, text, 13, "end" if way < 0 else "start", upright=self.time_up, role="due"))
        return self

    def path(self) -> "Chart":
        """Draw the controlling path, with arrowheads and a ring on each tight link. A tie has a ring in every unit.

        The pairs of activities that tie are kept in `ties`.
        """
        controls, points, add = controlling_path(self.plan), [], self.add
        unit = {"first": 1, "last": self.n}
        for c in controls:
            points += [self.start_point(c.activity, unit[c.enters]), self.finish_point(c.activity, unit[c.leaves])]
        paces = self.plan.paces
        self.ties = [(i, j) for i, j in pairwise(c.activity for c in controls) if paces[i] == paces[j]]
        if len(controls) > SOME:
            add(Line(points, PAPER, 1.3, role="under path"), Line(points, INK, 0.7, role="path"))
            return self
        bold = 3 if len(controls) <= FEW else 1.8
        for _, j in self.ties:
            self._tie(j, bold)
        add(Line(points, PAPER, 1.8 * bold, role="under path"), Line(points, INK, bold, role="path"))
        for c, (x0, y0), (x1, y1) in zip(controls, points[::2], points[1::2]):
            length, size = math.dist((x0, y0), (x1, y1)), 5.5 * bold
            if length > 2 * size:
                share = 0.5 + size / 2 / length
                head = arrowhead((x0, y0), (x0 + share * (x1 - x0), y0 + share * (y1 - y0)), size)
                add(Area([head], INK, PAPER, role="arrow", topic=f"path-{c.activity}"))
        add(*(Mark(*point, 1.7 * bold, PAPER, INK, tip="tight link", role="link") for point in points[2::2]))
        return self

    def links(self) -> "Chart":
        """Draw a ring on each tight link, in the unit where it lies. Unlike `path`, this works in any flow."""
        links = list(islice(self.plan.tight_links(), MOST_MARKS + 1))
        radius = min(2.5 if self.crowded else 5, self.row / 4)
        if len(links) <= MOST_MARKS:
            for link in links:
                tip = f"tight link in unit {link.unit}"
                self.add(
                    Mark(
                        *self.start_point(link.after, link.unit),
                        radius,
                        PAPER,
                        INK,
                        tip=tip,
                        role="link",
                        topic=topic(link.after),
                    )
                )
        return self

    def idle(self) -> "Chart":
        """Draw each wait of a crew as a line that runs along under a row, and up to the bar that it waits for."""
        gaps = list(islice(self.plan.idle_gaps(), MOST_MARKS + 1))
        if len(gaps) > MOST_MARKS:
            return self
        room = 1 - self.thickness if self.lane_count == 1 else self.thickness / 2
        for gap in gaps:
            j, edge = gap.activity, self.level(gap.activity, gap.unit) - self.thickness / 2
            level = edge - room * (1 + j % 3) / 4  # neighbours often wait at the same time
            points = [self.at(gap.start, level), self.at(gap.finish, level), self.at(gap.finish, edge)]
            self.add(Line(points, WARNING, 1.2 if self.crowded else 2.5, role="idle", topic=topic(j)))
        return self

    def _tie(self, j: int, bold: float) -> None:
        """Draw a row of rings along the start of activity j, which ties with its predecessor."""
        count = min(self.n, TIE_RINGS)
        places = [self.start_point(j, 1 + k * (self.n - 1) / max(1, count - 1)) for k in range(count)]
        self.add(Line(places, INK, role="tie"))
        self.add(*(Mark(*place, 1.2 * bold, PAPER, INK, tip="tie", role="tie ring") for place in places))
