"""The precedence network, with the controlling path and each activity's float."""

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Point, Text, arrowhead, rectangle
from ...drawing.style import INK, MUTED, PAPER, RULE, WIDTH
from ...model.controlling import classify, controlling_path
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import Schedule
from ..common.lanes import lanes
from ..common.meanings import TYPE_COLOUR, type_badge
from .stills import type_key

BOXES_ACROSS, BOXES_DOWN = 7, 4  # at most; a larger network is drawn with dots
NAMED = 8  # at most this many of the path's activities are named in the caption


class NetworkGrid:
    """Where the activities stand: each in the column after its last predecessor's, and in the row of its lane."""

    def __init__(self, project: Project):
        self.rows, self.columns = lanes(project), dict[int, int]()
        for j in project.order:
            self.columns[j] = max((self.columns[i] + 1 for i in project.predecessors[j]), default=0)
        across, down = max(self.columns.values()) + 1, max(self.rows) + 1
        self.boxes = across <= BOXES_ACROSS and down <= BOXES_DOWN
        self.height = min(340, 110 * down)
        self.dx, self.dy = (WIDTH - 16) / across, self.height / down
        if self.boxes:
            self.half_width, self.half_height = min(75, self.dx / 2 - 12), 32.0
        else:
            self.half_width = self.half_height = max(1.5, min(9, self.dx / 2.6, self.dy / 2.6))

    def place(self, j: int) -> Point:
        """Give the middle of activity j's box, in pixels."""
        return 8 + (self.columns[j] + 0.5) * self.dx, 6 + (self.rows[j] + 0.5) * self.dy

    def route(self, i: int, j: int) -> list[Point]:
        """Route the link from i to its successor j. A long one passes between the rows, behind no other activity."""
        (x0, y0), (x1, y1), half = self.place(i), self.place(j), self.half_width
        between = range(self.columns[i] + 1, self.columns[j])
        if not between:
            return [(x0 + half, y0), (x1 - half, y1)]
        y = y0
        if not self.boxes or any(self.rows[h] == self.rows[i] and c in between for h, c in self.columns.items()):
            y += (0.46 if y1 > y0 else -0.46) * self.dy
        return [(x0 + half, y0), (x0 + self.dx - half - 4, y), (x1 - self.dx + half + 4, y), (x1 - half, y1)]


def network_diagram(plan: Schedule) -> Picture:
    """Draw the activities as boxes and the links as arrows. With too many for boxes, each is a numbered dot."""
    project, grid, even = plan.project, NetworkGrid(plan.project), plan.flow == "even"
    path = controlling_path(plan) if even else []
    route = " → ".join(project.names[c.activity] for c in path[:NAMED])
    if len(path) > NAMED:
        route += f" and {len(path) - NAMED} more"
    caption = f"The controlling path is {route}." if even else "Only the paper's even flow has types and floats."
    picture = Picture("Network diagram", grid.height + 40, " ".join([caption, *plan.notes]))
    on_path = {(c.before, c.activity) for c in path}
    for i, j in sorted(project.links):
        points = grid.route(i, j)
        if (i, j) in on_path:
            link = Line(points, INK, width=3 if grid.boxes else 1.5, role="path")
        else:
            link = Line(points, RULE, width=1.5 if grid.boxes else 1, role="link")
        picture.add(link, Area([arrowhead(points[-2], points[-1], min(11, grid.half_width))], link.colour))
    for j, kind in enumerate(classify(plan) if even else [None] * len(plan.crews)):
        _draw_activity(picture, grid, plan, j, kind)
    if even:
        type_key(picture, off_path=not project.is_chain, path=False)
    return picture


def _draw_activity(picture: Picture, grid: NetworkGrid, plan: Schedule, j: int, kind: str | None) -> None:
    """Draw activity j as a box with its crews and its float, or as a dot, in the colour of its type."""
    (x, y), w, h, add = grid.place(j), grid.half_width, grid.half_height, picture.add
    name, crews = plan.project.names[j], counted(plan.crews[j], "crews")
    slack = f"float {show(plan.floats[j])}" if plan.flow == "even" else f"starts at {show(plan.starts[j])}"
    colour, tip = TYPE_COLOUR[kind], f"{j + 1} {name}: {crews}, {slack}"
    if grid.boxes:
        add(Area([rectangle(x - w, y - h, x + w, y + h)], PAPER, colour, tip=tip))
        add(Text(x, y - 17, name, anchor="middle", bold=True).within(2 * w - 6))
        add(Text(x, y + 1, crews, 13, "middle"), Text(x, y + 18, slack, 13, "middle", MUTED))
        add(*type_badge((x - w, y + h), kind))
        return
    disc, letter = type_badge((x, y), kind, radius=w, tip=tip)
    add(disc)
    if w > 6:
        add(letter)
    if grid.dx > 24 and grid.dy > 36:
        add(Text(x, y - 18, str(j + 1), 13, "middle"))
