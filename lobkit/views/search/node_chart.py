"""A node as a Line-of-Balance chart, which ends where Eq. 14 says that its plans end at the soonest."""

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Box, Line, Text
from ...drawing.style import GRID, MUTED, RULE, WARNING
from ...drawing.text import text_width
from ...model.exact import show
from ...model.schedule import plan_of
from ...solvers.search import Node, duration_bound
from ..chart.bands import Chart
from ..common.meanings import topic
from .captions import best_paces
from .node_gauges import GREEN

HEADING, MARGIN = 34, 8  # above the chart, and to its right


def draw_node_chart(picture: Picture, box: Box, node: Node) -> None:
    """Draw the bands of the activities fixed, the outlines of those to come, and a line where the last one ends."""
    project, tree, end = node.project, node.tree, duration_bound(node)
    fixed = dict(zip(project.order, node.crews))
    plan = plan_of(project, (fixed.get(row, 1) for row in range(tree.m)))
    left, top, right, bottom = box
    chart = Chart(picture, (left, top + HEADING, right - MARGIN, bottom), plan, 1.05 * max(tree.T_d, end))
    chart.axes().bands(list(fixed))
    _draw_bands_to_come(chart, node)
    chart.deadline()
    colour, words = WARNING if end > tree.T_d else GREEN, f"it ends at {show(end)}"
    if node.level < tree.m:
        words = f"at best {words}"
        picture.add(Text(left, top + 4, "In outline: the activities to come, at their soonest", 13, colour=MUTED))
    x = max(chart.panel.x(end) + 4, left + text_width(words, 14, True))
    picture.add(
        Line([chart.at(end, 0.5), chart.at(end, tree.n + 0.5)], colour, 3, role="end line"),
        Text(x, top + HEADING - 10, words, 14, "end", colour, bold=True, role="end"),
    )


def _draw_bands_to_come(chart: Chart, node: Node) -> None:
    """Outline each later band at the pace before it, since a faster one gains nothing, or slower if its cap forces."""
    project, pace = node.project, node.pace
    for j, best in best_paces(node).items():
        row, pace = project.order[j - 1], max(pace, best)
        chart.paces[row] = float(pace)
        for before in project.predecessors[row]:  # it is no faster than that, so the two touch in the first unit
            chart.starts[row] = chart.finish(before, 1) + project.buffers[row]
        outline, tip = chart.band(row) if chart.n > 1 else chart.bar(row, 1), f"{project.names[row]}, at its soonest"
        chart.add(Area([outline], GRID, RULE, opacity=0.5, tip=tip, role="soonest", topic=topic(row)))
