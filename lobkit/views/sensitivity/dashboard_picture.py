"""The sensitivity dashboard: the optimum's chart and crews on site, beside the staircase and what has changed."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ...drawing.axes import Panel
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Grip, Line, Mark, Point, Text, around, knob, rectangle
from ...drawing.style import INK, MUTED, PANEL, PAPER, WARNING, WIDTH
from ...drawing.text import fit, wrap
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import Schedule
from ...solvers.result import Result
from ...solvers.stairs import Stairs
from ..chart.bands import Chart
from ..chart.change import difference, draw_ghost, say_change
from ..chart.handles import REACH, drag_deadline
from ..chart.stills import type_key
from ..common.meanings import GHOST, PLAIN
from .staircase import deadline_line, draw_stairs

HEIGHT = 400
CHART, ON_SITE, KEY = (52, 48, 540, 240), (52, 254, 540, 328), 384
HEADLINE, STAIRS, NOTES = (735, 22), (612, 48, WIDTH - 16, 212), (566, 256, WIDTH - 6, 396)
NOTE_ROWS, NOTE_ROW, NOTE_WIDTH = 6, 17, 312
NAMED = 4  # activities whose crews moved; more are given by number

Span = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Setting:
    """The optimum for one position of the dashboard's controls, and the staircase that it was read from."""

    result: Result
    stairs: Stairs

    @property
    def project(self) -> Project:
        return self.result.project

    @property
    def plan(self) -> Schedule | None:
        """One that is on time or, if none is, the shortest."""
        return self.result.schedule or self.result.known_shortest

    @cached_property
    def on_site(self) -> list[tuple[float, int]]:
        return [(float(time), crews) for time, crews in self.plan.crews_on_site()] if self.plan else []

    @cached_property
    def headline(self) -> str:
        plan, status = self.plan, self.result.status
        if status == "infeasible":
            return f"Impossible: needs {show(plan.duration)}" if plan else "Impossible"
        if not plan:
            return "Stopped: not solved"
        size = f"{counted(plan.total_crews, 'crews')}, {counted(plan.duration, plan.project.time_unit)}"
        return size if status == "optimal" else f"Unproved: {size}"


def dashboard_picture(now: Setting, old: Setting | None, span: Span, pinned: bool = False) -> Picture:
    """`old` is drawn as a ghost: it is the baseline if one is `pinned`, and otherwise what was on show before."""
    picture = Picture("Sensitivity dashboard: chart, crews on site and staircase", HEIGHT, now.result.message)
    old_plan = old.plan if old else None
    if now.plan:
        horizon = 1.03 * float(max(span[1], now.plan.duration, old_plan.duration if old_plan else 0))
        chart = Chart(picture, CHART, now.plan, horizon, types=True)
        chart.panel.x_axis("", numbers=False)
        chart.panel.y_axis("unit", whole=True, grid=False, least=1)
        chart.bands().deadline().labels()
        draw_ghost(chart, old_plan)
        drag_deadline(chart, span)
        _draw_on_site(picture, horizon, now, old if pinned else None)
        type_key(picture, KEY, not now.project.is_chain, path=False)
    else:
        left, top, right, bottom = CHART
        picture.add(Text((left + right) / 2, (top + bottom) / 2, "No plan to show", 15, "middle", MUTED))
    _draw_stairs(picture, span, now, old)
    colour = INK if now.result.status == "optimal" else WARNING
    picture.add(Text(*HEADLINE, fit(now.headline, NOTE_WIDTH, 22, True), 22, "middle", colour, True, role="headline"))
    _draw_notes(picture, now, old, "Baseline" if pinned else "Before")
    return picture


def _draw_on_site(picture: Picture, horizon: float, now: Setting, baseline: Setting | None) -> None:
    old_on_site = baseline.on_site if baseline else []
    peak = max(crews for _, crews in now.on_site)
    top = max([peak, *(crews for _, crews in old_on_site)])
    panel = Panel(picture, ON_SITE, (0, horizon), (0, 1.1 * top))
    panel.x_axis(f"time ({now.project.time_unit})")
    panel.y_axis("crews on site", whole=True)
    picture.add(Area([_skyline(panel, now.on_site)], PLAIN[0], opacity=0.55, role="on site"))
    if old_on_site:
        picture.add(Line(_skyline(panel, old_on_site), GHOST, 1.1, dotted=True))
    picture.add(Text(panel.right - 2, panel.top + 8, f"peak {peak}", 13, "end"))


def _skyline(panel: Panel, changes: list[tuple[float, int]]) -> list[Point]:
    points = [panel.at(0, 0)]
    for time, crews in changes:
        x, y = panel.at(time, crews)
        points += [(x, points[-1][1]), (x, y)]
    return points


def _draw_stairs(picture: Picture, span: Span, now: Setting, old: Setting | None) -> None:
    """The staircase, with a knob at the present deadline that can be dragged along it."""
    due, view = now.project.need_deadline(), (float(span[0]), float(span[1]))
    panel = draw_stairs(picture, STAIRS, view, now.stairs, old.stairs if old else None, due)
    if old and old.result.status == "optimal" and span[0] <= (old_due := old.project.need_deadline()) <= span[1]:
        picture.add(Mark(*panel.at(old_due, old.result.bound or 0), 5, PAPER, GHOST, tip=old.headline, role="was"))
    line, step = deadline_line(panel, due), now.stairs.at(due)
    x = panel.x(due)
    handle = x, panel.y(step.total_crews) if step else panel.top
    picture.add(line, *knob(handle, role="now"))
    track = [((panel.x(end), handle[1]), end) for end in view]
    for area in (rectangle(x - REACH, panel.top, x + REACH, panel.bottom), around(handle)):
        picture.grips.append(Grip("deadline", area=area, at=handle, track=track, held=[line], tip="Drag the deadline"))


def _draw_notes(picture: Picture, now: Setting, old: Setting | None, name: str) -> None:
    """The difference from the ghost in words, and under it what was changed and which crews moved."""
    left, top, right, _ = NOTES
    picture.add(Area([rectangle(*NOTES)], PANEL))
    if old is None:
        heading, lines = "Drag the deadline, or move a slider", ["What changes will be listed here."]
    else:
        heading, lines = f"{name}: {old.headline}", changed_inputs(old.project, now.project)
        if old.result.schedule and now.result.schedule:
            lines += moved_crews(old.result.schedule, now.result.schedule)
            say_change(picture, right - 4, top + 15, difference(old.result.schedule, now.result.schedule))
            top += 26
    rows = [heading, *(row for line in lines for row in wrap(line, NOTE_WIDTH, 13))]
    if len(rows) > NOTE_ROWS:
        rows[NOTE_ROWS - 1 :] = [f"{rows[NOTE_ROWS - 1]} …"]
    for place, row in enumerate(rows):
        bold = place == 0
        y = top + 14 + NOTE_ROW * place
        picture.add(Text(left + 8, y, fit(row, NOTE_WIDTH, 13, bold), 13, bold=bold, role="change"))


def changed_inputs(old: Project, new: Project) -> list[str]:
    """'units 10 → 12', and the like."""
    inputs: list[tuple[str, Fraction | int, Fraction | int]] = [("deadline", old.need_deadline(), new.need_deadline())]
    inputs.append(("units", old.units, new.units))
    for j, name in enumerate(new.names):
        if old.activities[j] != new.activities[j]:
            inputs.append((f"{name}, duration", old.durations[j], new.durations[j]))
            inputs.append((f"{name}, cap", old.caps[j], new.caps[j]))
            inputs.append((f"{name}, buffer", old.buffers[j], new.buffers[j]))
    return [f"{name} {show(was)} → {show(value)}" for name, was, value in inputs if was != value]


def moved_crews(old: Schedule, new: Schedule) -> list[str]:
    """'1 crew more: Culverts, Guardrail', and the like."""
    moved = {j: y - x for j, (x, y) in enumerate(zip(old.crews, new.crews)) if x != y}
    lines = []
    for by in sorted(set(moved.values()), reverse=True):
        which = [j for j in moved if moved[j] == by]
        if len(moved) <= NAMED:
            names = ", ".join(new.project.names[j] for j in which)
        else:
            names = "no. " + ", ".join(str(j + 1) for j in which)
        lines.append(f"{counted(abs(by), 'crews')} {'more' if by > 0 else 'fewer'}: {names}")
    return lines or ["Every activity keeps its crews."]
