"""Pictures of how a line of balance comes about: the bar chart, the slide, and the site on one day."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ..drawing.axes import Panel
from ..drawing.picture import Picture
from ..drawing.shapes import Area, Line, Mark, Text, rectangle
from ..drawing.style import INK, MUTED, PANEL, PAPER, WARNING, WIDTH
from ..drawing.text import fit
from ..model.exact import counted, show
from ..model.project import Project
from ..model.schedule import Schedule
from .lob import Chart
from .meanings import PLAIN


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
                PLAIN[j % 2],
                PAPER,
            )
        )
        for k, time in enumerate(times, 1) if d * panel.x_scale >= 14 and row > 18 else ():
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


def slide_picture(plan: Schedule, step: int) -> Picture:
    """One step of sliding each activity up against its predecessors."""
    project, n, unit = plan.project, plan.project.units, plan.project.time_unit
    place, stage = slide_steps(plan)[step]
    j = project.order[place]
    name, before, pace = project.names[j], project.predecessors[j], plan.paces[j]
    room = plan.duration / 7
    picture = Picture("Building a Line-of-Balance chart, one activity at a time", 380)
    chart = Chart(picture, (58, 34, WIDTH - 20, 336), plan, 1.02 * float(plan.duration + room)).axes()
    start = {"apart": plan.starts[j] + room, "clash": _after(plan, before, j, 1) if before else 0}.get(
        stage, plan.starts[j]
    )
    chart.starts[j] = float(start)
    chart.bands(project.order[: place + 1], crew_numbers=True).labels()
    if not before:
        picture.caption = (
            f"{name} has nothing to wait for and starts at 0. "
            f"With {counted(plan.crews[j], 'crews')} it begins a unit every {counted(pace, unit)}."
        )
        return picture

    gaps = {k: start + (k - 1) * pace - _after(plan, before, j, k) for k in (range(1, n + 1) if n <= 20 else (1, n))}
    for k, gap in gaps.items():
        begins, level = start + (k - 1) * pace, chart.level(j, k)
        if gap < 0:
            picture.add(Area([chart.block(begins, begins - gap, level)], WARNING, PAPER, role="clash"))
            x, y = chart.at(begins, level)
            picture.uncover((x - 19, y - 8, chart.at(begins - gap, level)[0], y + 8))
            picture.add(Mark(x - 11, y, 8, WARNING), Text(x - 11, y, "!", 13, "middle", PAPER, True))
        elif gap > 0:
            picture.add(Line([chart.at(begins - gap, level), chart.at(begins, level)], INK, 1.5, True, "gap"))
        else:
            picture.add(Mark(*chart.at(begins, level), 6, PAPER, INK, role="link"))
    i = min(before, key=lambda i: plan.gap(i, j))
    other = project.names[i]
    speed = "slower than" if pace > plan.paces[i] else "faster than" if pace < plan.paces[i] else "as fast as"
    where = "unit 1" if pace > plan.paces[i] else f"unit {n}" if pace < plan.paces[i] else "every unit at once: a tie"
    buffer = f", after its buffer of {counted(project.buffers[j], unit)}" if project.buffers[j] else ""
    picture.caption = {
        "apart": f"{name} (pace {show(pace)}) is {speed} {other} (pace {show(plan.paces[i])}). "
        "When it slides to the left, in which unit will it touch first?",
        "clash": f"Too far. Starting {name} as soon as unit 1 is ready, at {show(start)}, "
        f"would bring it to unit {n} too early, by {counted(-gaps[n], unit)}. A ! marks each clash.",
        "tight": f"{name} starts at {show(start)}{buffer}. It is {speed} {other}, so the link is tight in {where}.",
    }[stage] + (f" The project takes {counted(plan.duration, unit)}." if step == len(slide_steps(plan)) - 1 else "")
    return picture


def site_picture(plan: Schedule, day: Fraction | None, time_up: bool, horizon: float) -> Picture:
    """The chart with each unit's crew and, at a cursor, the state of the site."""
    project = plan.project
    picture = Picture("Line-of-Balance chart; the number on a bar is its crew", 366, f"{plan.outcome()}.")
    right = WIDTH - 20 if day is None else WIDTH - 265
    box = (58, 14, right - 130, 322) if time_up else (58, 34, right, 322)
    chart = Chart(picture, box, plan, horizon, time_up=time_up).axes().bands(crew_numbers=True).deadline()
    chart.labels()
    if day is None:
        return picture
    chart.cursor(day)
    progress = {j: plan.progress(j, day) for j in project.order}
    busy = [j for j, (done, begun) in progress.items() if begun > done]
    listed = project.order if len(progress) <= 7 else busy[:7]
    left, at_work = WIDTH - 232, sum(begun - done for done, begun in progress.values())
    picture.add(Area([rectangle(left - 10, 8, WIDTH - 6, 358)], PANEL))
    picture.add(Text(left, 26, f"The site at {project.time_unit[:-1]} {show(day)}", 15, bold=True))
    for row, j in enumerate(listed):
        done, begun = progress[j]
        units = f"unit {begun}" if begun == done + 1 else f"units {done + 1}–{begun}"
        state = "finished" if done == project.units else f"{done} done, working in {units}" if begun else "not started"
        picture.add(
            Text(
                left,
                54 + 41 * row,
                fit(project.names[j], 215, 14, True),
                bold=j in busy,
                colour=INK if j in busy else MUTED,
            )
        )
        picture.add(Text(left, 71 + 41 * row, fit(state, 220), colour=INK if j in busy else MUTED, role="state"))
    if len(busy) > len(listed):
        picture.add(Text(left, 344, f"and {len(busy) - len(listed)} more at work", colour=MUTED))
    finished = min(done for done, _ in progress.values())
    picture.caption += (
        f" At {project.time_unit[:-1]} {show(day)}: "
        f"{counted(at_work, 'crews')} at work, {counted(finished, 'units')} complete."
    )
    return picture
