"""The picture of the sensitivity dashboard: a plan's chart and crews on site, the staircase, and what has changed."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...drawing.axes import Panel
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Grip, Line, Mark, Text, around, knob, rectangle
from ...drawing.style import INK, MUTED, PANEL, PAPER, WARNING, WIDTH
from ...drawing.text import wrap
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import Schedule, plan_of
from ...solvers.result import Result
from ...solvers.stairs import Stairs
from ..chart.change import difference, say_change
from ..chart.handles import REACH, Span, drag_deadline
from ..chart.layers import draw_chart
from ..chart.stills import type_key
from ..common.meanings import GHOST, PLAIN
from .staircase import deadline_line, draw_stairs

HEIGHT = 400
# Where each part stands: left, top, right and bottom, in pixels
CHART = (52, 48, 540, 240)
ON_SITE = (52, 254, 540, 328)
STAIRS = (612, 48, WIDTH - 16, 212)
NOTES = (566, 256, WIDTH - 6, 396)

NOTE_ROWS = 6
NOTE_WIDTH = 312


@dataclass(frozen=True)
class Setting:
    """One position of the dashboard's controls, with its optimum and the staircase that this was read from."""

    result: Result
    stairs: Stairs
    percent: int  # of all the durations
    hired: tuple[int, ...]  # the crews that are kept, if any

    @property
    def project(self) -> Project:
        return self.result.project

    @cached_property
    def chosen(self) -> Schedule | None:
        """The plan of the crews that are kept or, if none are, the best plan that is on time."""
        return plan_of(self.project, self.hired) if self.hired else self.result.schedule

    @property
    def plan(self) -> Schedule | None:
        """The plan to draw: the chosen one or, if the deadline is impossible, the shortest."""
        return self.chosen or self.result.known_shortest

    @cached_property
    def headline(self) -> str:
        """The plan's crews and duration, in a few words."""
        plan = self.plan
        if not self.hired and self.result.status == "infeasible":
            return f"Impossible: needs {show(plan.duration)}" if plan else "Impossible"
        if not plan:
            return "Stopped: not solved"
        size = f"{counted(plan.total_crews, 'crews')}, {counted(plan.duration, self.project.time_unit)}"
        if self.hired:
            return size if plan.on_time else f"Late: {size}"
        return size if self.result.status == "optimal" else f"Unproved: {size}"


def dashboard_picture(now: Setting, old: Setting | None, span: Span, pinned: bool = False) -> Picture:
    """Draw the dashboard for the deadlines in `span`, with `old` as a ghost.

    `old` is the baseline if one is `pinned`, and otherwise what was on show before.
    """
    picture = Picture("Sensitivity dashboard: chart, crews on site and staircase", HEIGHT, now.result.message)
    plan, old_plan, all_is_well = now.plan, old.plan if old else None, now.result.status == "optimal"
    if plan:
        horizon = 1.03 * max(span[1], plan.duration, (old_plan or plan).duration)
        chart = draw_chart(
            picture, CHART, plan, horizon, types=True, before=old_plan, time_label=False, time_numbers=False, path=False
        )
        drag_deadline(chart, span)
        _draw_on_site(picture, horizon, plan, baseline=old_plan if pinned else None)
        type_key(picture, off_path=not now.project.is_chain, path=False)
        if now.hired:
            picture.caption = f"Crews kept: {plan.outcome()}. What if you hired afresh? {picture.caption}"
            all_is_well = plan.on_time
    else:
        picture.add(Text(296, 144, "No plan to show", 15, "middle", MUTED))
    _draw_stairs(picture, span, now, old)
    ink = INK if all_is_well else WARNING
    picture.add(Text(735, 22, now.headline, 22, "middle", ink, bold=True, role="headline").within(NOTE_WIDTH))
    _draw_notes(picture, now, old, pinned)
    return picture


def _draw_on_site(picture: Picture, horizon: float, plan: Schedule, baseline: Schedule | None) -> None:
    """Draw how many crews are on site at each moment, and the baseline's as a dotted line."""
    on_site, old_on_site = plan.crews_on_site(), baseline.crews_on_site() if baseline else []
    peak = max(crews for _, crews in on_site)
    top = max(crews for _, crews in on_site + old_on_site)
    panel = Panel(picture, ON_SITE, x=(0, horizon), y=(0, 1.1 * top))
    panel.x_axis(f"time ({plan.project.time_unit})")
    panel.y_axis("crews on site", whole=True)
    picture.add(Area([panel.stairs([(0, 0), *on_site])], PLAIN[0], opacity=0.55, role="on site"))
    if baseline:
        picture.add(Line(panel.stairs([(0, 0), *old_on_site]), GHOST, 1.1, dotted=True))
    picture.add(Text(panel.right - 2, panel.top + 8, f"peak {peak}", 13, "end"))


def _draw_stairs(picture: Picture, span: Span, now: Setting, old: Setting | None) -> None:
    """Draw the staircase, with a knob at the present deadline that can be dragged along it."""
    due = now.project.need_deadline()
    panel = draw_stairs(picture, STAIRS, span, now.stairs, due, ghost=old.stairs if old else None)
    if old and old.result.status == "optimal" and span[0] <= (old_due := old.project.need_deadline()) <= span[1]:
        picture.add(Mark(*panel.at(old_due, old.result.bound or 0), 5, PAPER, GHOST, tip="before", role="was"))
    line, step, x = deadline_line(panel, due), now.stairs.at(due), panel.x(due)
    handle = x, panel.y(step.total_crews) if step else panel.top
    picture.add(line, *knob(handle, role="now"))
    track = [((panel.x(end), handle[1]), end) for end in span]
    for area in (rectangle(x - REACH, panel.top, x + REACH, panel.bottom), around(handle)):
        picture.grips.append(Grip("deadline", area=area, at=handle, track=track, held=[line], tip="Drag the deadline"))


def _draw_notes(picture: Picture, now: Setting, old: Setting | None, pinned: bool) -> None:
    """Write how the plan differs from the ghost, which inputs were changed, and which activities' crews."""
    left, top, right, _ = NOTES
    picture.add(Area([rectangle(*NOTES)], PANEL))
    heading, lines = "Drag the deadline, or move a slider", ["What changes will be listed here."]
    if old:
        heading, lines = f"{'Baseline' if pinned else 'Before'}: {old.headline}", _changed_inputs(old, now)
        if old.chosen and now.chosen:
            lines += _changed_crews(old.chosen, now.chosen, room=NOTE_ROWS - 1 - len(_wrapped(lines)))
            say_change(picture, right - 4, top + 15, difference(old.chosen, now.chosen))
            top += 26
    rows = [heading, *_wrapped(lines)]
    if len(rows) > NOTE_ROWS:
        rows[NOTE_ROWS - 1 :] = [f"{rows[NOTE_ROWS - 1]} …"]
    for place, row in enumerate(rows):
        picture.add(Text(left + 8, top + 14 + 17 * place, row, 13, bold=place == 0, role="change").within(NOTE_WIDTH))


def _wrapped(lines: list[str]) -> list[str]:
    """Break these lines into rows that fit the notes."""
    return [row for line in lines for row in wrap(line, NOTE_WIDTH, 13)]


def _changed_inputs(old: Setting, new: Setting) -> list[str]:
    """List the inputs that differ between two settings, in words like 'units 10 → 12'."""
    a, b = old.project, new.project
    inputs: list[Any] = [
        ("deadline", a.deadline, b.deadline),
        ("units", a.units, b.units),
        ("all durations (%)", old.percent, new.percent),
    ]
    for j, name in enumerate(b.names):
        if a.activities[j] != b.activities[j]:
            # Give the durations as their own slider does, without the change to all of them.
            inputs += [
                (f"{name}, duration", a.durations[j] * 100 / old.percent, b.durations[j] * 100 / new.percent),
                (f"{name}, cap", a.caps[j], b.caps[j]),
                (f"{name}, buffer", a.buffers[j], b.buffers[j]),
            ]
    return [f"{name} {show(was)} → {show(value)}" for name, was, value in inputs if was != value]


def _changed_crews(old: Schedule, new: Schedule, room: int) -> list[str]:
    """List the activities whose crews differ between two plans, in words like '1 crew more: Culverts, Guardrail'.

    If their names would take more than `room` rows, their numbers are given instead.
    """
    changes = {j: y - x for j, (x, y) in enumerate(zip(old.crews, new.crews)) if x != y}
    named, numbered = [], []
    for by in sorted(set(changes.values()), reverse=True):
        which = [j for j in changes if changes[j] == by]
        change = f"{counted(abs(by), 'crews')} {'more' if by > 0 else 'fewer'}"
        named.append(f"{change}: {', '.join(new.project.names[j] for j in which)}")
        numbered.append(f"{change}: no. {', '.join(str(j + 1) for j in which)}")
    lines = named if len(_wrapped(named)) <= room else numbered
    return lines or ["Every activity keeps its crews."]
