"""Crews against deadline, and the dashboard built round that staircase."""

from fractions import Fraction
from typing import NamedTuple

from ..drawing.axes import Box, Panel
from ..drawing.picture import Picture
from ..drawing.shapes import Area, Line, Mark, Point, Text, rectangle
from ..drawing.style import INK, MUTED, NOW, PANEL, PAPER, RULE, WARNING, WIDTH
from ..drawing.text import fit, wrap
from ..model.exact import counted, show
from ..model.project import Project
from ..model.schedule import Schedule, plan_of
from ..solvers.result import Frontier, Hunt, Result
from .lob import Chart, type_key
from .meanings import PLAIN


class Setting(NamedTuple):
    """A project with its frontier, from which its optimum is read."""

    project: Project
    steps: Frontier

    def result(self) -> Result:
        if step := self.steps.at(self.project.need_deadline()):
            return Result(self.project, "optimal", plan_of(self.project, step.crews))
        last = plan_of(self.project, self.steps[-1].crews if self.steps else [1] * len(self.project.activities))
        if self.steps.complete:
            return Result(self.project, "infeasible", hunt=Hunt(last))
        return Result(self.project, "stopped", last, stopped_by="the time limit")


def staircase(steps: Frontier) -> Picture:
    """The fewest crews for every deadline."""
    unit, first, last = steps.project.time_unit, steps[0], steps[-1]
    caption = (
        f"From {counted(first.total_crews, 'crews')} for {counted(first.duration, unit)} to "
        f"{last.total_crews} for {show(last.duration)}, in {counted(len(steps), 'steps')}."
    )
    picture = Picture("Fewest crews against deadline", 320, caption)
    margin = float(first.duration - last.duration or first.duration) / 12
    _draw_staircase(
        picture,
        (58, 14, WIDTH - 20, 276),
        Setting(steps.project, steps),
        None,
        (max(0, float(last.duration) - margin), float(first.duration) + margin),
    )
    return picture


def _draw_staircase(
    picture: Picture, box: Box, now: Setting, pinned: Setting | None, span: tuple[float, float]
) -> None:
    settings = [s for s in (pinned, now) if s and s.steps]
    totals = [step.total_crews for s in settings for step in s.steps if float(step.duration) <= span[1]] or [
        len(now.project.activities)
    ]
    panel = Panel(picture, box, span, (max(0, 0.9 * min(totals) - 1), 1.04 * max(totals) + 1))
    if now.steps and now.steps.complete and (edge := min(panel.x(now.steps[-1].duration), panel.right)) > panel.left:
        picture.add(
            Area(
                [rectangle(panel.left, panel.top, edge, panel.bottom)],
                WARNING,
                opacity=0.1,
                tip="No plan is this short",
            )
        )
        if edge > panel.left + 16:
            in_the_way = panel.x(now.project.deadline or 0) < panel.left + 20 and edge > panel.left + 36
            picture.add(
                Text(
                    panel.left + 10 + 20 * in_the_way, panel.bottom - 6, "impossible", 13, colour=WARNING, upright=True
                )
            )
    panel.x_axis(f"deadline ({now.project.time_unit})")
    panel.y_axis("fewest crews", whole=True)
    for setting in settings:
        points: list[Point] = []
        for step in setting.steps:
            x, y = max(panel.left, panel.x(step.duration)), panel.y(step.total_crews)
            if x <= panel.right and not (points and points[-1][0] == panel.left):
                points += [(points[-1][0] if points else panel.right, y), (x, y)]
        if points:
            picture.add(
                Line(points, INK, 2, role="staircase") if setting is now else Line(points, RULE, 2, True, "pinned")
            )
        due = setting.project.deadline
        if due and span[0] <= due <= span[1]:
            if found := setting.steps.at(due):
                place, tip = panel.at(due, found.total_crews), f"{found.total_crews} crews for {show(due)}"
                picture.add(
                    Mark(*place, 7, NOW, INK, tip=tip, role="now")
                    if setting is now
                    else Mark(*place, 6, PAPER, MUTED, "diamond", tip)
                )
            elif setting is now:
                picture.add(Line([(panel.x(due), panel.top), (panel.x(due), panel.bottom)], INK, 1.5, True))


def _on_site(panel: Panel, changes: list[tuple[Fraction, int]]) -> list[Point]:
    points = [panel.at(0, 0)]
    for time, crews in changes:
        points += [(panel.x(time), points[-1][1]), panel.at(time, crews)]
    return points


def changes_from(old: Schedule, new: Schedule) -> list[str]:
    """What was changed since the baseline, and what the optimum did about it."""
    a, b = old.project, new.project
    inputs = [(name, getattr(a, name), getattr(b, name)) for name in ("deadline", "units")]
    for j, name in enumerate(b.names) if a.activities != b.activities else ():
        inputs += [
            (f"{name}, duration", a.durations[j], b.durations[j]),
            (f"{name}, cap", a.caps[j], b.caps[j]),
            (f"{name}, buffer", a.buffers[j], b.buffers[j]),
        ]
    lines = [f"{name} {show(before)} → {show(after)}" for name, before, after in inputs if before != after]
    moved = {j: y - x for j, (x, y) in enumerate(zip(old.crews, new.crews)) if x != y}
    for by in sorted(set(moved.values()), reverse=True):
        which = [b.names[j] if len(moved) <= 4 else f"no. {j + 1}" for j in moved if moved[j] == by]
        lines.append(
            f"{counted(abs(by), 'crews')} {'more' if by > 0 else 'fewer'}: {', '.join(which).replace(', no.', ',')}"
        )
    return lines if moved else [*lines, "Every activity keeps its crews."]


def dashboard_picture(now: Setting, pinned: Setting | None, span: tuple[float, float]) -> Picture:
    """The optimum's chart and crews on site, beside the staircase and the changes from a pinned baseline."""
    result, before = now.result(), pinned.result() if pinned else None
    plan, old = result.schedule or result.shortest, before and (before.schedule or before.shortest)
    assert plan
    picture = Picture("Sensitivity dashboard: chart, crews on site and staircase", 396, result.message)
    horizon = 1.03 * max(span[1], float(plan.duration), float(old.duration if old else 0))
    chart = Chart(picture, (52, 48, 540, 236), plan, horizon, types=True)
    chart.panel.x_axis("", numbers=False)
    chart.panel.y_axis("unit", whole=True, grid=False)
    chart.bands().deadline().labels()
    on_site, old_on_site = plan.crews_on_site(), old.crews_on_site() if old else []
    peak = max(crews for _, crews in on_site)
    panel = Panel(
        picture, (52, 250, 540, 326), (0, horizon), (0, 1.1 * max([peak, *(crews for _, crews in old_on_site)]))
    )
    panel.x_axis(f"time ({plan.project.time_unit})")
    panel.y_axis("crews on site", whole=True)
    picture.add(
        Area([_on_site(panel, on_site)], PLAIN[0], opacity=0.55, role="on site"),
        Text(538, 258, f"peak {peak}", 13, "end"),
    )
    if old:
        picture.add(Line(_on_site(panel, old_on_site), INK, 1, True))
    type_key(picture, 380, not plan.project.is_chain, path=False)

    _draw_staircase(picture, (612, 48, WIDTH - 16, 216), now, pinned, span)
    headline = f"{counted(plan.total_crews, 'crews')}, {counted(plan.duration, plan.project.time_unit)}"
    if result.status != "optimal":
        headline = (
            f"Impossible: needs {show(plan.duration)}" if result.status == "infeasible" else "Stopped: not solved"
        )
    picture.add(
        Text(
            735,
            22,
            fit(headline, 320, 22, True),
            22,
            "middle",
            INK if result.status == "optimal" else WARNING,
            True,
            role="headline",
        )
    )
    picture.add(Area([rectangle(566, 264, WIDTH - 6, 392)], PANEL))
    if not (old and before):
        lines = ["No baseline", "Pin one, then move a slider to compare."]
    else:
        was = (
            f"{counted(old.total_crews, 'crews')}, {counted(old.duration, old.project.time_unit)}"
            if before.status == "optimal"
            else "deadline not met"
        )
        lines = [
            f"Baseline (dashed): {was}",
            *(part for line in changes_from(old, plan) for part in wrap(line, 310, 13)),
        ]
    for row, line in enumerate(lines[:7]):
        picture.add(
            Text(
                574,
                278 + 17 * row,
                fit(line + " …" * (row == 6 < len(lines) - 1), 314, 13, not row),
                13,
                bold=not row,
                role="change",
            )
        )
    return picture
