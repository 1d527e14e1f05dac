"""The Line-of-Balance chart: each activity a band through the units, and what can be drawn over it."""

from collections.abc import Sequence
from fractions import Fraction

import networkx as nx

from ..drawing.axes import Box, Panel, Value
from ..drawing.picture import Picture
from ..drawing.shapes import Area, Line, Mark, Point, Text, badge, rectangle
from ..drawing.style import GRID, INK, MUTED, NOW, PAPER, RULE, WIDTH
from ..drawing.text import fit, spread, text_width
from ..model.controlling import Type, classify, controlling_path
from ..model.exact import counted, show
from ..model.project import Project
from ..model.schedule import Schedule
from .meanings import PLAIN, TYPE_COLOUR, TYPE_LETTER


def lanes(project: Project) -> list[int]:
    """A lane for each activity, such that two which may run side by side never share one."""
    lane_of, ends = [0] * len(project.activities), list[int]()
    for j in project.order if not project.is_chain or min(project.buffers) < 0 else ():
        overlapped = project.predecessors[j] if project.buffers[j] < 0 else ()
        free = [lane for lane, end in enumerate(ends) if end in project.predecessors[j] and not overlapped]
        if not free:
            before = nx.ancestors(project.graph, j).difference(overlapped)
            free = [lane for lane, end in enumerate(ends) if end in before]
        lane_of[j] = free[0] if free else len(ends)
        ends[lane_of[j] : lane_of[j] + 1] = [j]
    return lane_of


def horizon_of(*plans: Schedule) -> float:
    """Room for the plans, and for the deadline unless it is so far off that it would squash them."""
    longest = max(plan.duration for plan in plans)
    deadline = plans[0].project.deadline or 0
    return 1.04 * float(max(longest, deadline if deadline < 3 * longest else 0))


class Chart:
    """A LOB chart's axes in `box`. Labels take 46 pixels above it or, with `time_up`, 170 to its right."""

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
        self.n = plan.project.units
        time, units = (0, horizon or horizon_of(plan)), (0.5, self.n + 0.5)
        self.panel = Panel(picture, box, *((units, time) if time_up else (time, units)))
        self.types: Sequence[Type | None] | None = classify(plan) if types else None
        self.starts, self.paces = [float(s) for s in plan.starts], [float(p) for p in plan.paces]
        self.durations = [float(d) for d in self.project.durations]
        self.lanes = lanes(self.project)
        self.lane_count = max(self.lanes) + 1
        self.row = self.panel.x_scale if time_up else self.panel.y_scale  # pixels for one unit
        self.crowded = len(self.starts) > 12  # thick bars would then run together into rows
        self.thickness = (
            min(0.3 if self.crowded else 0.56, 30 / self.row) if self.lane_count == 1 else 0.84 / self.lane_count
        )
        self.shown: list[int] = []

    def at(self, time: Value, unit: float) -> Point:
        return self.panel.at(unit, time) if self.time_up else self.panel.at(time, unit)

    def level(self, j: int, unit: int) -> float:
        return unit + ((self.lane_count - 1) / 2 - self.lanes[j]) * self.thickness

    def start(self, j: int, unit: int) -> float:
        return self.starts[j] + (unit - 1) * self.paces[j]

    def colour(self, j: int) -> str:
        return PLAIN[j % 2] if self.types is None else TYPE_COLOUR[self.types[j]]

    def block(self, start: Value, finish: Value, level: float) -> list[Point]:
        return rectangle(*self.at(start, level + self.thickness / 2), *self.at(finish, level - self.thickness / 2))

    def axes(self, time_label: bool = True) -> "Chart":
        time = f"time ({self.project.time_unit})" if time_label else ""
        if self.time_up:
            self.panel.y_axis(time)
            self.panel.x_axis("unit", whole=True, grid=False)
        else:
            self.panel.x_axis(time)
            self.panel.y_axis("unit", whole=True, grid=False)
        return self

    def bands(self, activities: Sequence[int] | None = None, crew_numbers: bool = False) -> "Chart":
        add, n = self.picture.add, self.n
        self.shown = list(self.project.order if activities is None else activities)
        bars = self.row * self.thickness >= (13 if self.crowded else 2.5) and len(self.shown) <= 60  # else a blur
        off_path = {j for j in self.shown if self.types and not self.types[j]}
        for place, j in sorted(enumerate(self.shown), key=lambda pair: pair[1] not in off_path):
            d, colour, first, last = self.durations[j], self.colour(j), self.level(j, 1), self.level(j, n)
            kind = "" if self.types is None else f", {self.types[j] or 'off the controlling path'}"
            start, end = self.start(j, 1), self.start(j, n)
            tip = (
                f"{j + 1} {self.project.names[j]}: "
                f"{counted(self.plan.crews[j], 'crews')}{kind}, from {start:.6g} to {end + d:.6g}"
            )
            band = [self.at(start, first), self.at(start + d, first), self.at(end + d, last), self.at(end, last)]
            strong = (self.crowded or not bars) and j not in off_path
            opacity = (0.6, 0.3)[place % 2] if strong else 0.2 if len(off_path) <= 20 or j not in off_path else 0.05
            add(Area([band], colour, colour if strong else "" if bars else GRID, opacity, tip, role="band"))
            if bars:
                blocks = [self.block(self.start(j, k), self.start(j, k) + d, self.level(j, k)) for k in range(1, n + 1)]
                wide = d * (self.panel.y_scale if self.time_up else self.panel.x_scale)
                add(Area(blocks, colour, PAPER if wide > 5 and not strong else "", tip=tip, role="units"))
                for k in range(1, n + 1) if crew_numbers and min(wide, self.row * self.thickness) >= 13 else ():
                    crew = str((k - 1) % self.plan.crews[j] + 1)
                    add(
                        Text(
                            *self.at(self.start(j, k) + d / 2, self.level(j, k)), crew, 13, "middle", PAPER, role="crew"
                        )
                    )
        return self

    def labels(self) -> bool:
        """Name each band where it ends, or number it if names will not fit. Returns whether names did."""
        panel, add, names = self.panel, self.picture.add, self.project.names
        anchors = {
            j: self.at(self.start(j, self.n) + self.durations[j] / 2, self.level(j, self.n) + self.thickness / 2)
            for j in self.shown
        }
        along = int(self.time_up)
        order = sorted(anchors, key=lambda j: anchors[j][along])
        low, high = (panel.top - 6, panel.bottom) if self.time_up else (panel.left - 30, panel.right + 8)
        texts, size = {j: fit(names[j], 135) for j in order}, 14 if panel.right - panel.left > 600 else 13
        sizes = [19 if self.time_up else max(20, text_width(texts[j], size) + 9) for j in order]
        if not (named := sum(sizes) <= high - low):
            room = 15 if self.time_up else max(19, 8 * len(str(len(names))) + 4)
            if self.types and len(order) * room > high - low:
                order = [j for j in order if self.types[j]]  # the controlling ones matter most
            order = order[:: -int(-len(order) * room // (high - low))]
            texts, sizes, size = {j: str(j + 1) for j in order}, [room] * len(order), 13
        for j, place in zip(order, spread([anchors[j][along] for j in order], sizes, low, high)):
            x, y = (panel.right + 20, place) if self.time_up else (place, panel.top - 16)
            end = (x - 9, y) if self.time_up else (x, y + 9)
            edge = (panel.right, anchors[j][1]) if self.time_up else (anchors[j][0], panel.top + 3)
            add(Line([anchors[j], edge, end], RULE))
            if self.types is not None:
                add(
                    *badge(
                        x,
                        y,
                        TYPE_LETTER[self.types[j]],
                        self.colour(j),
                        9 if named else 7.5 if self.time_up else 8.5,
                        f"{j + 1} {names[j]}",
                    )
                )
                x, y = (x + 20, y) if self.time_up else (x, y - 20)
            add(Text(x - 6 * along, y, texts[j], size, "start" if self.time_up else "middle", role="label"))
        return named

    def time_line(
        self, time: Value, colour: str = INK, width: float = 1.5, dashed: bool = True, role: str = ""
    ) -> None:
        self.picture.add(Line([self.at(time, 0.5), self.at(time, self.n + 0.5)], colour, width, dashed, role))

    def deadline(self) -> "Chart":
        due, panel = self.project.deadline, self.panel
        if due is not None and due <= (panel.y1 if self.time_up else panel.x1):
            self.time_line(due, role="deadline")
            x, y = self.at(due, 0.5)
            label = Text(x - 9 if x > panel.left + 18 else x + 9, y - 5, f"deadline {show(due)}", 13, upright=True)
            if self.time_up:
                label = Text(x + 6, y + 10 if y < panel.bottom - 18 else y - 10, label.text, 13)
            self.picture.uncover(label.box)
            left, top, right, bottom = label.box
            self.picture.add(Area([rectangle(left - 1, top - 2, right + 1, bottom + 2)], PAPER, opacity=0.85), label)
        return self

    def cursor(self, time: Fraction) -> None:
        self.time_line(time, NOW, 5, False, "cursor")
        self.time_line(time, INK, 1, False)

    def path(self) -> "Chart":
        """The controlling path, with a ring on each tight link. A tie is tight all along, and is dashed."""
        controls, points, add = controlling_path(self.plan), [], self.picture.add
        for c in controls:
            j, enters, leaves = c.activity, *(1 if side == "first" else self.n for side in (c.enters, c.leaves))
            points += [
                self.at(self.start(j, enters), self.level(j, enters)),
                self.at(self.start(j, leaves) + self.durations[j], self.level(j, leaves)),
            ]
            if len(controls) <= 40 and c.before is not None and self.plan.paces[c.before] == self.plan.paces[j]:
                add(Line([self.at(self.start(j, k), self.level(j, k)) for k in (1, self.n)], INK, 1.5, True, "tie"))
        bold = 3 if len(controls) <= 12 else 1.8 if len(controls) <= 40 else 0.7
        add(Line(points, PAPER, bold * 1.8), Line(points, INK, bold, role="path"))
        if len(controls) <= 40:
            add(*(Mark(*point, 1.7 * bold, PAPER, INK, tip="tight link", role="link") for point in points[2::2]))
        return self


def type_key(picture: Picture, y: float, off_path: bool = False, path: bool = True, x: float = 52) -> None:
    """The legend of the four types."""
    for kind, colour in TYPE_COLOUR.items():
        if kind or off_path:
            label = kind or "off the path"
            picture.add(*badge(x, y, TYPE_LETTER[kind], colour), Text(x + 14, y, label))
            x += text_width(label, 14) + 40
    if path:
        picture.add(Line([(x - 6, y), (x + 20, y)], INK, 3), Text(x + 26, y, "controlling path"))
        picture.add(Mark(x + 146, y, 5, PAPER, INK), Text(x + 157, y, "tight link"))
        if picture.find("tie"):
            picture.add(Line([(x + 230, y), (x + 256, y)], INK, 1.5, True), Text(x + 262, y, "tie"))


def lob_chart(plan: Schedule, *, types: bool = True, time_up: bool = False) -> Picture:
    """A plan's chart, with its types and controlling path or, without `types`, each unit's crew."""
    project = plan.project
    picture = Picture(f"Line-of-Balance chart of {counted(project.units, 'units')}", 372, f"{plan.outcome()}.")
    box = (58, 14, WIDTH - 180, 330) if time_up else (58, 52, WIDTH - 20, 330)
    chart = Chart(picture, box, plan, types=types, time_up=time_up).axes().bands(crew_numbers=not types)
    named = chart.labels()
    (chart.path() if types else chart).deadline()
    if types:
        type_key(picture, 384, not project.is_chain)
        picture.height += 28
    if not named and len(plan.crews) <= 40:
        rows = -(-len(plan.crews) // 4)
        for j, name in enumerate(project.names):
            text = f"{j + 1} {fit(name, 165, 13)} ×{plan.crews[j]}"
            picture.add(Text(20 + 220 * (j // rows), picture.height + 12 + 17 * (j % rows), text, 13, colour=MUTED))
        picture.height += 17 * rows + 10
    return picture


def side_by_side(plans: dict[str, Schedule | None], *, types: bool = True) -> Picture:
    """Charts under their titles, on one time scale. Titles with no plan are left out."""
    shown = {title: plan for title, plan in plans.items() if plan}
    named = all(len(plan.crews) <= 12 for plan in shown.values())
    types = types and named  # with no room for letters, colour alone would have to tell the types
    columns = 2 if len(shown) > 1 else 1
    picture = Picture(
        "Line-of-Balance charts. " + "; ".join(f"{title}: {plan.outcome()}" for title, plan in shown.items()), 0
    )
    for place, (title, plan) in enumerate(shown.items()):
        width, top = WIDTH / columns, 290 * (place // columns)
        left = width * (place % columns)
        heading = (
            f"{title}: {counted(plan.total_crews, 'crews')}, "
            f"{counted(plan.duration, plan.project.time_unit)}{'' if plan.on_time else ', late'}"
        )
        picture.add(Text(left + 14, top + 16, fit(heading, width - 20, 15, True), 15, bold=True))
        box = (left + 46, top + (36 if not named else 80 if types else 60), left + width - 12, top + 246)
        chart = (
            Chart(picture, box, plan, horizon_of(*shown.values()), types=types)
            .axes()
            .bands(crew_numbers=not types)
            .deadline()
        )
        if named:
            chart.labels()
        if types:
            chart.path()
        picture.height = top + 290
    if types:
        type_key(picture, picture.height + 12, any(not p.project.is_chain for p in shown.values()))
        picture.height += 30
    return picture
