"""The three flows compared: one plan's chart beside its three durations, and what more crews do in each."""

from collections.abc import Iterable
from itertools import groupby

from ..drawing.axes import Panel
from ..drawing.picture import Picture
from ..drawing.shapes import Area, Line, Mark, Point, Text, badge, rectangle
from ..drawing.style import PAPER, WIDTH
from ..drawing.text import fit, spread, text_width
from ..model.controlling import classify
from ..model.exact import show
from ..model.flows import FLOWS, Flow
from ..model.schedule import Schedule, plan_of
from .meanings import TYPE_COLOUR, TYPE_LETTER

FLOW_COLOUR = {"even": "#1a1a1a", "unbroken": "#5b3a9e", "waiting": "#a66a00"}
FLOW_SHAPE = {"even": "square", "unbroken": "diamond", "waiting": "circle"}
CURVES = (62, 40, WIDTH - 150, 300)  # left, top, right, bottom


def flow_mark(place: Point, flow: Flow, radius: float = 5, tip: str = "") -> Mark:
    return Mark(*place, radius, FLOW_COLOUR[flow], PAPER, FLOW_SHAPE[flow], tip, role=flow)


def flow_key(picture: Picture, x: float, y: float, flows: Iterable[Flow]) -> None:
    for flow in flows:
        picture.add(Mark(x, y, 6, FLOW_COLOUR[flow], shape=FLOW_SHAPE[flow]), Text(x + 13, y, flow))
        x += text_width(flow, 14) + 36


def flow_curves(plan: Schedule, activity: str | int) -> Picture:
    """The duration against one activity's crews in each flow, over the types that the paper gives that activity."""
    project, j = plan.project, plan.project.index(activity)
    project.need_identical_units("A comparison with the paper's flow")
    crews = range(1, project.caps[j] + 1)
    trials = {flow: [plan_of(project, plan.crews, flow).with_crews(j, x) for x in crews] for flow in FLOWS}
    times = [trial.duration for row in trials.values() for trial in row]
    room = (max(times) - min(times)) / 8 or 1
    words = "; ".join(f"{flow}: {', '.join(show(t.duration) for t in row)}" for flow, row in trials.items())
    picture = Picture(f"The duration with 1 to {crews[-1]} crews on {project.names[j]}, in each flow. {words}", 345)
    panel = Panel(picture, CURVES, (0.5, crews[-1] + 0.5), (min(times) - room, max(times) + room))
    _type_stripes(picture, panel, trials["even"], j)
    panel.x_axis(f"crews of {fit(project.names[j], 300)}", whole=True, grid=False)
    panel.y_axis(f"duration ({project.time_unit})")
    ends = sorted(FLOWS, key=lambda flow: -trials[flow][-1].duration)
    heights = spread([panel.y(trials[flow][-1].duration) for flow in ends], [20] * 3, panel.top, panel.bottom)
    for flow, y, radius in zip(ends, heights, (7, 6, 4.5)):  # nested, so that marks at one place all show
        points = [panel.at(x, trial.duration) for x, trial in zip(crews, trials[flow])]
        picture.add(Line(points, FLOW_COLOUR[flow], 2.5), *(flow_mark(point, flow, radius) for point in points))
        picture.add(Text(panel.right + 10, y, f"{flow} flow", 15, colour=FLOW_COLOUR[flow], bold=True))
    return picture


def _type_stripes(picture: Picture, panel: Panel, plans: list[Schedule], j: int) -> None:
    """Shade each run of crew counts over which j has one type in the paper's flow."""
    for kind, run in groupby(plans, key=lambda plan: classify(plan)[j]):
        crews = [plan.crews[j] for plan in run]
        left, right = panel.x(crews[0] - 0.5), panel.x(crews[-1] + 0.5)
        picture.add(Area([rectangle(left, panel.top, right, panel.bottom)], TYPE_COLOUR[kind], PAPER, 0.1))
        picture.add(*badge(left + 14, panel.top - 15, TYPE_LETTER[kind], TYPE_COLOUR[kind]))
        picture.add(Text(left + 27, panel.top - 15, fit(kind or "off the path", right - left - 27)))
