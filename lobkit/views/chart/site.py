"""The chart with each unit's crew and, beside a cursor, the site itself on that day."""

import math
from fractions import Fraction

from ...drawing.axes import Panel
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Mark, Text, rectangle
from ...drawing.style import INK, MUTED, NOW, PANEL, PAPER, RULE, WIDTH
from ...drawing.text import fit
from ...model.exact import counted, show
from ...model.schedule import Schedule
from ..common.meanings import topic
from .bands import Chart
from .change import difference, say_change
from .handles import Span, drag_deadline, drag_line, tilt_bands
from .layers import draw_chart

HEIGHT, TOP, FOOT = 366, 34, 322
SITE_LEFT, SITE_RIGHT = WIDTH - 222, WIDTH - 18
MOST_ROWS = 30  # of more units than this, the site shows an even sample
MOST_LAYERS = 60  # of more activities than this, a unit shows only the share that is done


def site_picture(
    plan: Schedule,
    day: Fraction | None,
    time_up: bool,
    horizon: float,
    before: Schedule | None = None,
    deadlines: Span | None = None,
) -> Picture:
    """Draw the chart with handles to drag and, if a `day` is given, a cursor and the site on that day.

    The plan `before` is drawn as a ghost, and the deadline can be dragged through the span `deadlines`.
    """
    picture = Picture("Line-of-Balance chart; the number on a bar is its crew", HEIGHT, f"{plan.outcome()}.")
    right = WIDTH - 20 if day is None else SITE_LEFT - 42
    box = (58, 14, right - 130, FOOT) if time_up else (58, TOP, right, FOOT)
    chart = draw_chart(picture, box, plan, horizon, before=before, time_up=time_up)
    if day is not None:
        _draw_cursor(chart, day)
        _draw_site(chart, day)
        progress = [plan.progress(j, day) for j in chart.shown]
        at_work, finished = sum(begun - done for done, begun in progress), min(done for done, _ in progress)
        picture.caption += (
            f" At {plan.project.time_unit[:-1]} {show(day)}: "
            f"{counted(at_work, 'crews')} at work, {counted(finished, 'units')} complete."
        )
    tilt_bands(chart)  # after the cursor, so that the knobs are drawn over it
    if deadlines:
        drag_deadline(chart, deadlines)
    if before:
        say_change(picture, WIDTH - 6, HEIGHT - 12, difference(before, plan))
    return picture


def _draw_cursor(chart: Chart, day: Fraction) -> None:
    """Draw a yellow line across the chart on this day, which can be dragged."""
    lines = [chart.time_line(day, colour=NOW, width=5, role="cursor"), chart.time_line(day, role="cursor")]
    handle = chart.at(day, chart.n + 0.5 - 4 / chart.row)
    drag_line(chart, "cursor", lines, handle, (Fraction(0), Fraction(chart.horizon)))


def _draw_site(chart: Chart, day: Fraction) -> None:
    """Draw the panel that shows the site on this day, with each unit level with its row of the chart."""
    picture, n = chart.picture, chart.n
    picture.add(Area([rectangle(SITE_LEFT - 28, 6, WIDTH - 6, FOOT + 12)], PANEL))
    picture.add(Text(SITE_LEFT - 18, 20, f"The site at {chart.project.time_unit[:-1]} {show(day)}", 15, bold=True))
    floor = 0.5 if chart.time_up else chart.floor
    panel = Panel(picture, (SITE_LEFT, TOP, SITE_RIGHT, FOOT), (0, 1), (floor, n + 0.5))
    every = math.ceil(n / MOST_ROWS)
    for unit in range((every + 1) // 2, n + 1, every):
        _draw_unit(chart, panel, unit, day, every * panel.y_scale)


def _draw_unit(chart: Chart, panel: Panel, unit: int, day: Fraction, row: float) -> None:
    """Draw a bar that fills as the unit's work is done, with a worker where each crew has got to."""
    plan, add, roomy = chart.plan, chart.add, row >= 44
    middle, half = panel.y(unit) + (13 if roomy else 0), min(7, 0.3 * row)
    top, bottom = middle - half, middle + half
    add(Area([rectangle(SITE_LEFT, top, SITE_RIGHT, bottom)], PAPER, RULE))
    if row >= 14 and unit < 100:
        add(Text(SITE_LEFT - 8, middle, str(unit), 13, "end", MUTED))
    times = {j: plan.finish(j, unit) - plan.start(j, unit) for j in chart.shown}
    done = {j: min(max(day - plan.start(j, unit), Fraction(0)), times[j]) for j in times}
    whole, laid, crews = sum(times.values()), Fraction(0), []
    share_done = sum(done.values()) / whole
    if len(times) > MOST_LAYERS:
        add(Area([rectangle(SITE_LEFT, top, panel.x(share_done), bottom)], MUTED, opacity=0.6, role="done"))
    for j, time in times.items():
        reached, name = panel.x((laid + done[j]) / whole), plan.project.names[j]
        if done[j] and len(times) <= MOST_LAYERS:
            layer = rectangle(panel.x(laid / whole), top, reached, bottom)
            add(Area([layer], chart.colour(j), tip=name, role="done", topic=topic(j)))
        if plan.start(j, unit) <= day and done[j] < time:
            crews.append(f"{name}, crew {plan.crew(j, unit)}")
            _draw_worker(chart.picture, reached, middle, half, unit)
        laid += time
    if roomy:
        empty = "not begun" if share_done == 0 else "finished" if share_done == 1 else "standing empty"
        words = fit("; ".join(crews) or empty, SITE_RIGHT - SITE_LEFT + 8, bold=True)
        add(Text(SITE_LEFT, top - 19, words, colour=INK if crews else MUTED, bold=bool(crews), role="state"))


def _draw_worker(picture: Picture, x: float, y: float, half: float, unit: int) -> None:
    """Draw a head in a yellow hat, on a pair of shoulders."""
    body = [(x + across * half, y + down * half) for across, down in ((-1, 1), (-0.6, -0.5), (0.6, -0.5), (1, 1))]
    picture.add(Area([body], INK, PAPER, role="worker", topic=f"unit-{unit}"))
    picture.add(Mark(x, y - 1.25 * half, 0.7 * half, NOW, INK, role="worker", topic=f"unit-{unit}"))
