"""A search's bound rising and its incumbent falling, until they meet at the optimum."""

from collections.abc import Sequence
from fractions import Fraction

from ...drawing.axes import Panel
from ...drawing.picture import Picture
from ...drawing.shapes import Anchor, Area, Box, Line, Mark, Point, Text
from ...drawing.style import INK, MUTED, WIDTH
from ...model.exact import counted, show
from ...model.project import Project
from ...solvers.strategy import ORDERS, Rules, Strategy
from ...solvers.trace import Trace
from .symbols import PLAN

Change = tuple[int, Fraction | int]  # nodes made, and the value from then on

HEIGHT = 330
TOP, BOTTOM = 36, 284  # of the axes
MARGIN, GUTTER = 56, 20  # to the left and right of each half
LINE_WIDTH = 2.5
MARK_RADIUS = 4
LABEL_OFFSET = 14
HEADROOM = 0.14  # of the range of crews, above and below the lines, for their labels


def closing_plot(project: Project, rules: Rules | None = None) -> Picture:
    """Plot the bound and the incumbent against the nodes made, for best first and depth first on the same scales."""
    traces = [Trace(project, Strategy.of(rules, order=order)) for order in ORDERS]
    picture = Picture("The bound and the incumbent, in both orders of search", HEIGHT, " ".join(map(_story, traces)))
    for trace in traces:
        draw_closing(picture, titled_box(picture, trace.strategy.order), trace, len(trace.frames) - 1, traces)
    return picture


def titled_box(picture: Picture, order: str) -> Box:
    """Head one order's half of the picture, and give the room under the heading."""
    edge = list(ORDERS).index(order) * WIDTH / 2
    picture.add(Text(edge + MARGIN, TOP / 2, f"{order.capitalize()} first", 15, bold=True))
    return edge + MARGIN, TOP, edge + WIDTH / 2 - GUTTER, BOTTOM


def draw_closing(picture: Picture, box: Box, trace: Trace, frame: int, scaled_for: Sequence[Trace] = ()) -> None:
    """Draw one search up to `frame`. The axes take in the whole of it, and of those in `scaled_for`."""
    panel = _panel(picture, box, [trace, *scaled_for])
    panel.x_axis("nodes made", whole=True)
    panel.y_axis("crews", whole=True)
    bounds, plans = _changes(trace, frame)

    def until_now(changes: list[Change]) -> list[Point]:
        """Return the corners of a line through these changes, which runs on to the newest node."""
        return panel.stairs([*changes, (trace.generated(frame), changes[-1][1])])

    if bounds:
        label = "least open bound" if trace.strategy.trusted else "bound"
        picture.add(
            Line(until_now(bounds), INK, LINE_WIDTH, role="bound line"),
            Text(panel.left + 8, panel.y(bounds[0][1]) + LABEL_OFFSET, label, bold=True),
        )
    if plans:
        above = until_now(plans)
        x, y = above[0]
        below = [(max(x, along), height) for along, height in until_now(bounds)]  # only since the first plan
        picture.add(
            Area([above + below[::-1]], PLAN, opacity=0.1, role="gap"),
            Line(above, PLAN, LINE_WIDTH, role="incumbent line"),
        )
        for nodes, crews in plans:
            tip = f"{counted(crews, 'crews')}, after {nodes:,} nodes"
            picture.add(Mark(*panel.at(nodes, crews), MARK_RADIUS, PLAN, shape="diamond", tip=tip))
        anchor: Anchor = "start" if x < (panel.left + panel.right) / 2 else "end"
        picture.add(Text(x + 4, y - LABEL_OFFSET, f"first incumbent: {plans[0][1]}", 14, anchor, PLAN, bold=True))
    else:
        picture.add(Text(panel.left + 8, panel.top + LABEL_OFFSET, "no plan", colour=MUTED))


def _changes(trace: Trace, frame: int) -> tuple[list[Change], list[Change]]:
    """List each change of the bound, and of the incumbent's crews, up to `frame`."""
    bounds = [(trace.generated(f), bound) for f, bound in trace.bounds if f <= frame and bound is not None]
    plans: list[Change] = []
    for f, id in trace.incumbents:
        if f <= frame:
            plan = trace.nodes[id]
            with_siblings = trace.families[plan.parent.id][-1]  # so that both orders count alike
            plans.append((min(with_siblings, trace.generated(frame)), plan.total))
    return bounds, plans


def _panel(picture: Picture, box: Box, traces: Sequence[Trace]) -> Panel:
    """Make axes that take in all these searches."""
    crews = [value for trace in traces for changes in _changes(trace, len(trace.frames)) for _, value in changes]
    low, high = min(crews, default=1), max(crews, default=1)
    room = max(0.5, HEADROOM * (high - low))
    return Panel(picture, box, (0, 1.03 * max(len(trace.nodes) for trace in traces)), (low - room, high + room))


def _story(trace: Trace) -> str:
    """Say when one order had its first plan, and how it ended."""
    name, made = f"{trace.strategy.order.capitalize()} first", f"{len(trace.nodes) - 1:,}"
    _, plans = _changes(trace, len(trace.frames))
    stopped = trace.result.status == "stopped"
    if not plans:
        return f"{name} {'is stopped' if stopped else 'ends'} after {made} nodes, with no plan."
    (nodes, first), (_, last) = plans[0], plans[-1]
    if stopped:
        ending = f"is stopped with {show(last)}"
    elif trace.strategy.trusted:
        ending = f"ends with {show(last)}, unproved,"
    else:
        ending = f"has proved {show(last)} optimal"
    return f"{name} has a plan of {counted(first, 'crews')} after {nodes:,} nodes, and {ending} after {made}."
