"""Pictures of how a line of balance comes about: the bar chart, and the bands sliding together."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ...drawing.axes import Panel, nice_step
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Grip, Line, Mark, Point, Text, around, knob, rectangle
from ...drawing.style import INK, MUTED, NOW, PAPER, WARNING, WIDTH
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import Schedule
from ..common.meanings import plain_colour, topic
from .bands import Chart
from .handles import Span

MOST_GAPS = 20  # units; with more, only the first and the last show their gap


def bar_chart(project: Project, starts: Sequence[Sequence[Fraction]]) -> Picture:
    """Draw a bar chart with one crew on each activity, and mark the time for which each crew stands idle.

    `starts` has a row for each activity, which holds its start in every unit.
    """
    row = max(16, min(40, 260 / len(starts)))
    picture = Picture("Bar chart with one crew on each activity", 76 + row * len(starts))
    end = max(times[-1] + d for times, d in zip(starts, project.durations))
    panel = Panel(picture, (130, 28, WIDTH - 90, picture.height - 48), (0, end), (len(starts) - 0.5, -0.5))
    panel.x_axis(f"time ({project.time_unit})")
    picture.add(Text(WIDTH - 14, 14, f"idle {project.time_unit}", anchor="end", bold=True))
    total = Fraction(0)
    for j, (times, d) in enumerate(zip(starts, project.durations)):
        y, idle = panel.y(j), times[-1] + d - times[0] - d * len(times)
        total += idle
        picture.add(
            Text(122, y, project.names[j], anchor="end").within(116),
            Text(WIDTH - 14, y, show(idle), anchor="end", colour=WARNING if idle else MUTED, bold=idle > 0),
        )
        bars = [rectangle(panel.x(t), y - 0.33 * row, panel.x(t + d), y + 0.33 * row) for t in times]
        picture.add(Line([panel.at(times[0], j), panel.at(times[-1], j)], WARNING, 2, dashed=True))
        picture.add(Area(bars, plain_colour(j), PAPER))
        if d * panel.x_scale >= 14 and row > 18:
            for k, time in enumerate(times, 1):
                picture.add(Text(panel.x(time + d / 2), y, str(k), 13, "middle", PAPER))
    picture.caption = (
        "Bars are numbered by unit, and dashes mark a crew that waits. "
        f"The project takes {counted(end, project.time_unit)}, and the crews stand idle for {show(total)} in all."
    )
    return picture


class Step(NamedTuple):
    """One step of building the chart. The activity's band is put down at `start`, and can be slid through `span`."""

    activity: int
    stage: str
    start: Fraction
    span: Span


def slide_steps(plan: Schedule) -> list[Step]:
    """List the steps of building the chart.

    A band is first put down "apart" from its predecessors, and ends "tight" against them. In between, a faster one is
    shown to "clash" if it starts as soon as unit 1 is ready.
    """
    steps = []
    for j in plan.project.order:
        tight = plan.starts[j]
        apart = tight + _room(plan)
        if plan.project.predecessors[j]:
            steps.append(Step(j, "apart", apart, (tight, apart)))
            if (too_soon := _ready(plan, j, 1)) < tight:
                steps.append(Step(j, "clash", too_soon, (too_soon, tight)))
        steps.append(Step(j, "tight", tight, (tight, apart)))
    return steps


def _ready(plan: Schedule, j: int, unit: int) -> Fraction:
    """Return the time at which this unit is ready for activity j."""
    return max(plan.finish(i, unit) for i in plan.project.predecessors[j]) + plan.project.buffers[j]


def _room(plan: Schedule) -> Fraction:
    """Return how far to the right of its final place a band is first put down."""
    return nice_step(plan.duration / 6)


def slide_picture(plan: Schedule, step: Step, start: Fraction) -> Picture:
    """Draw one step of sliding each activity up against its predecessors. The newest band is at `start`."""
    project, j = plan.project, step.activity
    picture = Picture("Building a Line-of-Balance chart, one activity at a time", 380)
    chart = Chart(picture, (58, 34, WIDTH - 20, 336), plan, 1.02 * float(plan.duration + _room(plan))).axes()
    chart.starts[j] = float(start)
    chart.bands(project.order[: project.order.index(j) + 1], crew_numbers=True)
    held = [shape for shape in picture.shapes if shape.topic == topic(j)]
    chart.labels()
    if project.predecessors[j]:
        _mark_gaps(chart, j, start)
    handle = chart.middle(j, (chart.n + 1) // 2 + 0.5 if chart.n > 1 else 1.4)
    disc = knob(handle, topic=topic(j))
    picture.add(*disc)
    track = [(chart.at(time, 1), time) for time in step.span]
    areas = [chart.band(j), around(handle)]
    if chart.n <= MOST_GAPS:
        areas += [chart.bar(j, k) for k in range(1, chart.n + 1)]
    tip = f"Slide {project.names[j]}"
    picture.grips += [
        Grip("start", area=a, at=chart.at(start, 1), track=track, held=[*held, *disc], tip=tip, topic=topic(j))
        for a in areas
    ]
    picture.caption = _slide_caption(plan, j, start)
    if j == project.order[-1] and step.stage == "tight" and start == step.start:
        picture.caption += f" The project takes {counted(plan.duration, project.time_unit)}."
    return picture


def _mark_gaps(chart: Chart, j: int, start: Fraction) -> None:
    """Mark in each unit whether activity j, begun at `start`, leaves a gap, touches or clashes."""
    picture, plan, n = chart.picture, chart.plan, chart.n
    for k in range(1, n + 1) if n <= MOST_GAPS else (1, n):
        gap = start + (k - 1) * plan.paces[j] - _ready(plan, j, k)
        (x, y), ready = chart.start_point(j, k), chart.panel.x(_ready(plan, j, k))
        if gap < 0:
            half = chart.bar_height / 2 + 5  # taller than the bar, so that it shows behind one in hand
            picture.add(Area([rectangle(x, y - half, ready, y + half)], WARNING, WARNING, opacity=0.55, role="clash"))
            picture.uncover((x - 19, y - 8, ready, y + 8))
            picture.add(Mark(x - 11, y, 8, WARNING), Text(x - 11, y, "!", 13, "middle", PAPER, bold=True))
        elif gap > 0:
            picture.add(Line([(ready, y), (x, y)], MUTED, 1, role="gap", topic=f"unit-{k}"))
        elif start == plan.starts[j]:
            picture.add(Area([_burst(x, y)], NOW, INK, role="collision"), Mark(x, y, 5, PAPER, INK, role="link"))


def _burst(x: float, y: float) -> list[Point]:
    """Return the corners of an eight-pointed star about this point."""
    reaches = [17, 9] * 8
    return [(x + r * math.cos(k * math.pi / 8), y + r * math.sin(k * math.pi / 8)) for k, r in enumerate(reaches)]


def _slide_caption(plan: Schedule, j: int, start: Fraction) -> str:
    """Say how activity j, begun at `start`, stands to its predecessor, and what to do next."""
    project, n, unit = plan.project, plan.project.units, plan.project.time_unit
    name, pace = project.names[j], plan.paces[j]
    if not project.predecessors[j]:
        advice = "Slide it back to 0." if start else ""
        return (
            f"{name} starts at {show(start)}, and has nothing to wait for. "
            f"With {counted(plan.crews[j], 'crews')} it begins a unit every {counted(pace, unit)}. {advice}"
        ).strip()
    i = min(project.predecessors[j], key=lambda i: plan.gap(i, j))
    if pace > plan.paces[i]:
        speed, where = "slower than", "unit 1"
    elif pace < plan.paces[i]:
        speed, where = "faster than", f"unit {n}"
    else:
        speed, where = "as fast as", "every unit at once: a tie"
    if start > plan.starts[j]:
        return (
            f"{name} (pace {show(pace)}) is {speed} {project.names[i]} (pace {show(plan.paces[i])}). "
            "In which unit will it touch first? Slide it to the left and see."
        )
    if start < plan.starts[j]:
        return (
            f"Starting at {show(start)}, {name} is too early: it runs into {project.names[i]} at each red mark. "
            "Slide it to the right until no clash is left."
        )
    buffer = f", after its buffer of {counted(project.buffers[j], unit)}" if project.buffers[j] else ""
    return f"{name} starts at {show(start)}{buffer}. It is {speed} {project.names[i]}, so the link is tight in {where}."
