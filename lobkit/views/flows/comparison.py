"""The three flows compared: one plan's chart beside its three durations, and what more crews do in each."""

from collections.abc import Sequence
from itertools import groupby

from ...drawing.axes import Panel
from ...drawing.legend import legend
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Point, Shape, Text, arrowhead, rectangle
from ...drawing.style import INK, PAPER, WIDTH
from ...drawing.text import fit, spread, text_width
from ...model.controlling import classify
from ...model.exact import counted, show
from ...model.flows import FLOWS, Flow
from ...model.schedule import Schedule, plan_of
from ..chart.bands import Chart
from ..chart.change import difference, draw_ghost, say_change
from ..chart.handles import tilt_bands
from ..chart.stills import IDLE_SIGN
from ..common.meanings import TYPE_COLOUR, type_badge

FLOW_COLOUR = {"even": "#3d4a5c", "unbroken": "#0b7285", "waiting": "#9c5f00"}
FLOW_SHAPE = {"even": "square", "unbroken": "diamond", "waiting": "circle"}
HELD_BACK = "#0068a8"
CHART = (58, 34, WIDTH - 20, 300)  # left, top, right, bottom
CURVES = (62, 40, WIDTH - 150, 300)
FLOWS_HEIGHT = 422
ROW = 21  # the height of one flow's bar


def flow_mark(place: Point, flow: Flow, radius: float, tip: str = "") -> Mark:
    """Make a mark with the colour and the shape that stand for this flow."""
    return Mark(*place, radius, FLOW_COLOUR[flow], edge=PAPER, shape=FLOW_SHAPE[flow], tip=tip, role=flow)


def flows_picture(plan: Schedule, others: Sequence[Schedule], horizon: float, before: Schedule | None) -> Picture:
    """Draw the plan's chart and, on the same time scale, when each of `others` ends. `before` is drawn as a ghost."""
    picture = Picture(f"Line-of-Balance chart in {plan.flow} flow", FLOWS_HEIGHT, f"{plan.outcome()}.")
    chart = Chart(picture, CHART, plan, horizon).axes(time_label=False).bands(crew_numbers=True)
    chart.deadline().idle().labels()
    tilt_bands(chart)
    for row, other in enumerate(others):
        _duration_bar(chart, other, CHART[3] + 40 + row * ROW)
    key: dict[str, Sequence[Shape]] = {}
    if plan.idle:
        key["a crew stands idle"] = [IDLE_SIGN]
    if plan.held_back:
        _later_arrivals(chart)
        key["a crew comes later"] = _arrow((-9, 0), (9, 0))
    legend(picture, CHART[0] + 10, FLOWS_HEIGHT - 12, key)
    if before:
        if before.crews == plan.crews:  # then every band moves, and all their ghosts would hide the idle lines
            chart.shown = list(plan.project.last_activities)
        draw_ghost(chart, before)
        say_change(picture, WIDTH - 6, FLOWS_HEIGHT - 12, difference(before, plan))
    return picture


def _later_arrivals(chart: Chart) -> None:
    """Draw an arrow over the first bar of each crew that is held back, from when it could have begun."""
    earliest = chart.plan.at_earliest()
    for j, crews in enumerate(chart.plan.crews):
        for unit in range(1, min(crews, chart.n) + 1):
            top = chart.level(j, unit) + chart.thickness / 2
            level = top + (1 + j % 3) / 12  # neighbours are often held back at the same time
            could, does = (chart.at(plan.start(j, unit), level) for plan in (earliest, chart.plan))
            if could != does:
                down_to_bar = Line([does, chart.at(chart.start(j, unit), top)], HELD_BACK, role="held back")
                chart.add(*_arrow(could, does), down_to_bar)


def _arrow(tail: Point, tip: Point) -> list[Shape]:
    """Make the arrow that shows a crew coming later."""
    return [Line([tail, tip], HELD_BACK, width=2), Area([arrowhead(tail, tip, size=8)], HELD_BACK)]


def _duration_bar(chart: Chart, plan: Schedule, y: float) -> None:
    """Draw a bar as long as the plan. A click on it shows that plan."""
    left, end = chart.panel.left, chart.panel.x(plan.duration)
    shown = plan.flow == chart.plan.flow
    words = f"{plan.flow} flow: {counted(plan.duration, plan.project.time_unit)}"
    if plan.idle or plan.held_back:
        words += f", {'held back to' if plan.held_back else 'and'} {plan.idle_in_words()}"
    bar = rectangle(left, y - ROW / 2 + 1, end, y + ROW / 2 - 1)
    fits_inside = text_width(words, 13, bold=shown) + 12 < end - left
    x, ink = (left if fits_inside else end) + 6, PAPER if shown and fits_inside else INK
    chart.add(
        Area([bar], FLOW_COLOUR[plan.flow], opacity=1 if shown else 0.16, tip=f"Show {plan.flow} flow", key=plan.flow),
        Text(x, y, words, size=13, colour=ink, bold=shown, role="finish"),
    )


def flow_curves(plan: Schedule, activity: str | int) -> Picture:
    """Plot the duration against one activity's crews in each flow, over the types that the paper gives it."""
    project, j = plan.project, plan.project.index(activity)
    project.need_identical_units("A comparison with the paper's flow")
    crews = range(1, project.caps[j] + 1)
    trials = {flow: [plan_of(project, plan.crews, flow).with_crews(j, x) for x in crews] for flow in FLOWS}
    times = [trial.duration for row in trials.values() for trial in row]
    room = (max(times) - min(times)) / 8 or 1
    words = "; ".join(f"{flow}: {', '.join(show(t.duration) for t in row)}" for flow, row in trials.items())
    picture = Picture(f"The duration with 1 to {crews[-1]} crews on {project.names[j]}, in each flow. {words}", 345)
    panel = Panel(picture, CURVES, x=(0.5, crews[-1] + 0.5), y=(min(times) - room, max(times) + room))
    _type_stripes(panel, trials["even"], j)
    panel.x_axis(f"crews of {fit(project.names[j], 300)}", whole=True, grid=False)
    panel.y_axis(f"duration ({project.time_unit})")
    heights = spread([panel.y(trials[flow][-1].duration) for flow in FLOWS], [20] * 3, panel.top, panel.bottom)
    for flow, y, radius in zip(FLOWS, heights, (7, 6, 4.5)):  # nested, so that marks at one place all show
        points = [panel.at(trial.crews[j], trial.duration) for trial in trials[flow]]
        picture.add(
            Line(points, FLOW_COLOUR[flow], 2.5),
            *(flow_mark(point, flow, radius) for point in points),
            Text(panel.right + 10, y, f"{flow} flow", 15, colour=FLOW_COLOUR[flow], bold=True),
        )
    return picture


def _type_stripes(panel: Panel, plans: list[Schedule], j: int) -> None:
    """Shade each run of crew counts over which j has one type in the paper's flow."""
    for kind, run in groupby(plans, key=lambda plan: classify(plan)[j]):
        crews = [plan.crews[j] for plan in run]
        left, right = panel.x(crews[0] - 0.5), panel.x(crews[-1] + 0.5)
        panel.picture.add(
            Area([rectangle(left, panel.top, right, panel.bottom)], TYPE_COLOUR[kind], edge=PAPER, opacity=0.1),
            *type_badge((left + 14, panel.top - 15), kind),
            Text(left + 27, panel.top - 15, kind or "off the path").within(right - left - 27),
        )
