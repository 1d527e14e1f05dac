"""A Line-of-Balance chart with its usual layers, in one call."""

from ...drawing.picture import Picture
from ...drawing.shapes import Box
from ...model.schedule import Schedule
from .bands import Chart
from .change import draw_ghost


def draw_chart(
    picture: Picture,
    box: Box,
    plan: Schedule,
    horizon: float | None = None,
    *,
    types: bool = False,
    before: Schedule | None = None,
    time_up: bool = False,
    time_label: bool = True,
    time_numbers: bool = True,
    deadline: bool = True,
    labels: bool = True,
    path: bool = True,
) -> Chart:
    """Draw a plan's axes, bands, deadline and labels in `box`, and return the chart, on which more can be drawn.

    With `types`, the bands are coloured by type and carry the controlling `path`. Without, each bar shows its crew.
    A plan that is not in the paper's flow shows its idle time and tight links. `before` is drawn as a ghost.
    """
    chart = Chart(picture, box, plan, horizon, types=types, time_up=time_up)
    chart.axes(time_label, time_numbers).bands(crew_numbers=not types)
    draw_ghost(chart, before)
    if deadline:
        chart.deadline()
    if labels:
        chart.labels()
    if types and path:
        chart.path()
    if not chart.even:
        chart.idle().links()
    return chart
