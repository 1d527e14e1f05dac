"""Pictures of how a line of balance comes about: the bar chart, and the bands sliding together."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ...drawing.axes import Panel, nice_step
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Grip, Line, Mark, Point, Text, around, knob, rectangle
from ...drawing.style import INK, MUTED, NOW, PAPER, WARNING, WIDTH
from ...drawing.text import fit
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import Schedule
from ..common.meanings import plain_colour, topic
from .bands import Chart

MOST_GAPS = 20  # units; with more, only the first and the last show their gap


def bar_chart(project: Project, starts: Sequence[Sequence[Fraction]]) -> Picture:
    """A row for each activity's one crew, given the start of every unit, with its idle time marked."""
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
            Text(122, y, fit(project.names[j], 116), anchor="end"),
            Text(WIDTH - 14, y, show(idle), anchor="end", colour=WARNING if idle else MUTED, bold=idle > 0),
        )
        picture.add(Line([panel.at(times[0], j), panel.at(times[-1], j)], WARNING, 2, True))
        picture.add(
            Area(
                [rectangle(panel.x(t), y - 0.33 * row, panel.x(t + d), y + 0.33 * row) for t in times],
                plain_colour(j),
                PAPER,
            )
        )
        if d * panel.x_scale >= 14 and row > 18:
            for k, time in enumerate(times, 1):
                picture.add(Text(panel.x(time + d / 2), y, str(k), 13, "middle", PAPER))
    picture.caption = (
        "Bars are numbered by unit, and dashes mark a crew that waits. "
        f"The project takes {counted(end, project.time_unit)}, and the crews stand idle for {show(total)} in all."
    )
    return picture


@lru_cache(maxsize=4)
def slide_steps(plan: Schedule) -> list[tuple[int, str]]:
    """(activities placed before this one, stage) for every step of building the chart."""
    project, steps = plan.project, []
    for place, j in enumerate(project.order):
        if before := project.predecessors[j]:
            steps.append((place, "apart"))
            if plan.starts[j] > _after(plan, before, j, 1):
                steps.append((place, "clash"))
        steps.append((place, "tight"))
    return steps


def _after(plan: Schedule, before: Sequence[int], j: int, unit: int) -> Fraction:
    """When `unit` is ready for activity j."""
    return max(plan.start(i, unit) + plan.project.durations[i] for i in before) + plan.project.buffers[j]


def slide_range(plan: Schedule, step: int) -> tuple[Fraction, Fraction, Fraction]:
    """The newest band's start at this step, and the earliest and latest that it can be slid to by hand."""
    place, stage = slide_steps(plan)[step]
    j = plan.project.order[place]
    tight, apart = plan.starts[j], plan.starts[j] + _room(plan)
    if stage == "clash":
        too_soon = _after(plan, plan.project.predecessors[j], j, 1)
        return too_soon, too_soon, tight
    return apart if stage == "apart" else tight, tight, apart


def _room(plan: Schedule) -> Fraction:
    """How far to the right of its place a band is first put down."""
    return nice_step(plan.duration / 6)


def slide_picture(plan: Schedule, step: int, start: Fraction | None = None) -> Picture:
    """One step of sliding each activity up against its predecessors. `start` is where a hand has slid it to."""
    place, _ = slide_steps(plan)[step]
    j, (put, earliest, latest) = plan.project.order[place], slide_range(plan, step)
    start = put if start is None else start
    picture = Picture("Building a Line-of-Balance chart, one activity at a time", 380)
    chart = Chart(picture, (58, 34, WIDTH - 20, 336), plan, 1.02 * float(plan.duration + _room(plan))).axes()
    chart.starts[j] = float(start)
    chart.bands(plan.project.order[: place + 1], crew_numbers=True)
    held = [shape for shape in picture.shapes if shape.topic == topic(j)]
    chart.labels()
    if plan.project.predecessors[j]:
        _mark_gaps(chart, j, start)
    disc = knob(chart.middle(j, (chart.n + 1) // 2 + 0.5 if chart.n > 1 else 1.4), topic=topic(j))
    picture.add(*disc)
    track = [(chart.at(time, 1), time) for time in (earliest, latest)]
    areas = [chart.band(j), around((disc[0].x, disc[0].y))]
    areas += [chart.bar(j, k) for k in range(1, chart.n + 1) if chart.n <= MOST_GAPS]
    tip = f"Slide {plan.project.names[j]}"
    picture.grips += [
        Grip("start", area=a, at=chart.at(start, 1), track=track, held=[*held, *disc], tip=tip, topic=topic(j))
        for a in areas
    ]
    picture.caption = _slide_caption(plan, j, start)
    if step == len(slide_steps(plan)) - 1 and start == plan.starts[j]:
        picture.caption += f" The project takes {counted(plan.duration, plan.project.time_unit)}."
    return picture


def _gap(plan: Schedule, j: int, start: Fraction, unit: int) -> Fraction:
    """How long `unit` waits for activity j, if that begins at `start`. Below zero they clash."""
    return start + (unit - 1) * plan.paces[j] - _after(plan, plan.project.predecessors[j], j, unit)


def _mark_gaps(chart: Chart, j: int, start: Fraction) -> None:
    """In each unit: the room that is left, or the ring where the bands touch, or their clash."""
    picture, n = chart.picture, chart.n
    for k in range(1, n + 1) if n <= MOST_GAPS else (1, n):
        gap, begins, level = float(_gap(chart.plan, j, start, k)), chart.start(j, k), chart.level(j, k)
        (x, y), (ready, _) = chart.at(begins, level), chart.at(begins - gap, level)
        if gap < 0:
            half = chart.row * chart.thickness / 2 + 5  # taller than the bar, so that it shows behind one in hand
            picture.add(Area([rectangle(x, y - half, ready, y + half)], WARNING, WARNING, 0.55, role="clash"))
            picture.uncover((x - 19, y - 8, ready, y + 8))
            picture.add(Mark(x - 11, y, 8, WARNING), Text(x - 11, y, "!", 13, "middle", PAPER, True))
        elif gap > 0:
            picture.add(Line([(ready, y), (x, y)], MUTED, 1, role="gap", topic=f"unit-{k}"))
        elif start == chart.plan.starts[j]:
            picture.add(Area([_burst(x, y)], NOW, INK, role="collision"), Mark(x, y, 5, PAPER, INK, role="link"))


def _burst(x: float, y: float) -> list[Point]:
    """An eight-pointed star."""
    reaches = [17, 9] * 8
    return [(x + r * math.cos(k * math.pi / 8), y + r * math.sin(k * math.pi / 8)) for k, r in enumerate(reaches)]


def _slide_caption(plan: Schedule, j: int, start: Fraction) -> str:
    project, n, unit = plan.project, plan.project.units, plan.project.time_unit
    name, pace = project.names[j], plan.paces[j]
    if not project.predecessors[j]:
        return (
            f"{name} has nothing to wait for and can start at 0. "
            f"With {counted(plan.crews[j], 'crews')} it begins a unit every {counted(pace, unit)}."
        )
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
