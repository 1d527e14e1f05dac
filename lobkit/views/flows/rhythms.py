"""Units that differ, with one crew each: bars to stretch and, level with each unit, the largest-difference rule."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, product

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Grip, Line, Text, rectangle, two_arrows
from ...drawing.style import INK, MUTED, NOW, PANEL, PAPER, RULE, WIDTH
from ...drawing.text import text_width
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import Schedule
from ..chart.bands import Chart
from ..chart.change import difference, draw_ghost, say_change
from ..common.meanings import topic

HEIGHT = 372
LEFT, TOP, FOOT = 50, 44, 322  # of the chart
COLUMN = 138  # the width of one link's sums
TAB_WIDTH, TAB_HEIGHT = 17, 13  # of the handle under a bar's end


def slider_of(project: Project, j: int, unit: int) -> str:
    """Name the slider for activity j's duration in one unit."""
    return f"{project.names[j]} {unit}"


def bar_topic(j: int, unit: int) -> str:
    """Give the label that a bar's handle and its slider share, so that they light up together."""
    return f"bar-{j}-{unit}"


def running_totals(project: Project, i: int, j: int) -> list[tuple[Fraction, Fraction]]:
    """List, for each unit, i's work up to the end of that unit and j's work before it."""
    before, after = project.unit_durations[i], project.unit_durations[j]
    return list(zip(accumulate(before), accumulate(after, initial=Fraction(0))))


def rhythm_chart(plan: Schedule) -> Picture:
    """Draw the bars with their durations, and a ring on each tight link."""
    title = "Line-of-Balance chart with one crew each; a bar's number is its duration"
    picture = Picture(title, HEIGHT, _caption(plan))
    _bars(Chart(picture, (LEFT, TOP, WIDTH - 20, FOOT), plan))
    return picture


def rhythm_picture(plan: Schedule, horizon: float, stops: Sequence[Fraction], before: Schedule | None) -> Picture:
    """Draw the bars beside their sums. Each can be dragged through `stops`, and `before` is drawn as a ghost."""
    links = plan.project.links
    picture = Picture("Line-of-Balance chart with one crew each, and the largest differences", HEIGHT, _caption(plan))
    right = WIDTH - COLUMN * len(links) - 20
    chart = _bars(Chart(picture, (LEFT, TOP, right, FOOT), plan, horizon))
    for column, (i, j) in enumerate(links):
        _sums(chart, i, j, right + 16 + column * COLUMN)
    for j, unit in product(chart.shown, range(1, chart.n + 1)):
        _handle(chart, j, unit, stops)
    if before:
        draw_ghost(chart, before)
        say_change(picture, right, HEIGHT - 14, difference(before, plan).removeprefix("as many crews, "))
    return picture


def _bars(chart: Chart) -> Chart:
    """Draw the chart, with each bar's duration written on it where that fits."""
    chart.axes().bands().labels()
    for j in chart.shown:
        for unit, d in enumerate(chart.project.unit_durations[j], 1):
            if d * chart.day >= text_width(show(d), 13) + 4:
                chart.add(Text(*chart.middle(j, unit), show(d), 13, "middle", PAPER, role="duration", topic=topic(j)))
    return chart.links()


def _caption(plan: Schedule) -> str:
    """Say in which units each activity touches the one before, and how long the project takes."""
    project, sentences = plan.project, []
    for i, j in project.links:
        units = [str(link.unit) for link in plan.tight_links() if link.after == j]
        where = f"unit {units[0]}" if len(units) == 1 else f"units {', '.join(units[:-1])} and {units[-1]}"
        sentences.append(f"{project.names[j]} touches {project.names[i]} in {where}.")
    return " ".join([*sentences, f"The project takes {counted(plan.duration, project.time_unit)}."])


def _handle(chart: Chart, j: int, unit: int, stops: Sequence[Fraction]) -> None:
    """Draw a tab under a bar's end. Dragging the tab or the bar stretches the bar."""
    bar, own, project = chart.bar(j, unit), bar_topic(j, unit), chart.project
    x, top = bar[2]  # its bottom right corner
    tab = rectangle(x - TAB_WIDTH / 2, top, x + TAB_WIDTH / 2, top + TAB_HEIGHT)
    chart.add(Area([tab], NOW, INK, role="tab", topic=own), two_arrows((x, top + TAB_HEIGHT / 2), "x", 7, "tab", own))
    left, y = chart.start_point(j, unit)
    for area in (bar, rectangle(x - TAB_WIDTH, top, x + TAB_WIDTH, top + 1.7 * TAB_HEIGHT)):
        chart.picture.grips.append(
            Grip(
                slider_of(project, j, unit),
                area=area,
                at=(x, y),
                track=[((left + stop * chart.day, y), stop) for stop in (stops[0], stops[-1])],
                held=[Area([bar], NOW, INK, 0.45)],
                pivot=(left, y),
                tip=f"Drag to stretch {project.names[j]} in unit {unit}",
                topic=own,
            )
        )


def _sums(chart: Chart, i: int, j: int, left: float) -> None:
    """Write one link's differences, each level with its unit. The largest is the lag between the two starts."""
    project, right = chart.project, left + COLUMN - 8

    def write(y: float, words: str, bold: bool, size: float = 14, role: str = "") -> None:
        """Write a line in the middle of the column, either in bold or in grey."""
        ink = INK if bold else MUTED
        chart.add(Text((left + right) / 2, y, words, size, "middle", ink, bold, role=role).within(COLUMN - 12))

    totals = running_totals(project, i, j)
    largest = max(done - used for done, used in totals)
    chart.add(Area([rectangle(left, 8, right, HEIGHT - 4)], PANEL), Line([(left + 8, FOOT), (right - 8, FOOT)], RULE))
    write(26, f"{project.names[i]} − {project.names[j]}", bold=True)
    for unit, (done, used) in enumerate(totals, 1):
        y, wins = chart.panel.y(unit), done - used == largest
        if wins:
            frame = rectangle(left + 4, y - 13, right - 4, y + 13)
            chart.add(Area([frame], PAPER, INK, role="largest", topic=topic(j)))
        write(y, f"{show(done)} − {show(used)} = {show(done - used)}", bold=wins, role="sum")
    buffer = f", buffer {show(project.buffers[j])}" if project.buffers[j] else ""
    write(FOOT + 14, f"lag {show(largest)}{buffer}", bold=True, role="lag")
    write(FOOT + 33, f"starts at {show(chart.plan.starts[j])}", bold=False, size=13)
