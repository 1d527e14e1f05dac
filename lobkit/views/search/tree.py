"""The search tree, whole if it is small and folded if not. A node's place never depends on the frame."""

from collections.abc import Iterator, Set
from typing import NamedTuple

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Point, Text, rectangle
from ...drawing.style import GRID, INK, MUTED, NOW, PANEL, PAPER, RULE
from ...drawing.text import fit, spread, wrap
from ...model.exact import show
from ...solvers.search import Node
from ...solvers.strategy import FIRST_OWN, LATE
from ...solvers.trace import Trace
from ..common.meanings import NODE, SAVED, topic
from .narration import node_name
from .plans_bar import FATES, fate, fate_of_cut

MARGIN, LEFT, RIGHT, TOP, BOTTOM = 6, 84, 444, 48, 348
RADIUS, WIDEST_PLACE, BETWEEN_FAMILIES = 12.5, 34, 14
CREWS_ABOVE = 8  # from a node's edge to the middle of its crews' number
PAGE, COLUMNS, FOLDED_ROW = 5, 12, 53  # levels and crew counts in one view of a folded tree, and a level's height
OVERVIEW_BASE, OVERVIEW_HEIGHT = BOTTOM + 17, 22


class Layout(NamedTuple):
    places: dict[int, Point]  # by id; the first is the top node's
    rows: dict[int, float]  # each level in view, and its height
    radius: float


def is_folded(trace: Trace) -> bool:
    return len(trace.nodes) > 200 or len(trace.project.activities) > 8 or max(map(len, trace.on_level)) > 24


def whole_layout(trace: Trace) -> Layout:
    """Each family lies as near under its parent as its level allows."""
    m = len(trace.project.activities)
    rows = {level: TOP + level * (BOTTOM - TOP) / m for level in range(m + 1)}
    room = min(WIDEST_PLACE, (RIGHT - LEFT) / max(map(len, trace.on_level)))
    places, nodes = {0: ((LEFT + RIGHT) / 2, rows[0])}, [trace.nodes[0]]
    for level in range(1, m + 1):
        parents = [node for node in nodes if node.id in trace.families]
        families = [trace.children(parent) for parent in parents]
        nodes = [child for children in families for child in children]
        between = min(BETWEEN_FAMILIES, (RIGHT - LEFT - room * len(nodes)) / max(1, len(families)))
        widths = [room * len(children) + between for children in families]
        for centre, children in zip(spread([places[p.id][0] for p in parents], widths, LEFT, RIGHT), families):
            for child in children:
                places[child.id] = (centre + room * (child.x - (len(children) + 1) / 2), rows[level])
    return Layout(places, rows, min(RADIUS, room / 2 - 0.5, (BOTTOM - TOP) / m / 4))


def folded_layout(trace: Trace, focus: Node, frame: int) -> Layout:
    """One page of the path to `focus`: a row for each level, a column for each crew count."""
    path = [trace.nodes[0], *focus.path()]
    lowest = focus.level + 1 if trace.state(focus, frame) == "expanded" else focus.level
    top = max(0, lowest - 1) // PAGE * PAGE
    levels = range(top, min(focus.tree.m, top + PAGE) + 1)
    rows: dict[int, float] = {level: TOP + (level - top) * FOLDED_ROW for level in levels}
    columns = min(COLUMNS, max(trace.project.caps))
    places = {path[top].id: ((LEFT + RIGHT) / 2, rows[top])}
    for parent in path[top : top + PAGE]:
        first = (path[parent.level + 1].x - 1) // columns * columns if parent is not focus else 0
        for child in trace.children(parent)[first : first + columns]:
            places[child.id] = (LEFT + (RIGHT - LEFT) / columns * (child.x - first - 0.5), rows[child.level])
    return Layout(places, rows, RADIUS)


def cut_label(rule: int) -> str:
    """×1 to ×4, ×T for a node that is late already, and ×a, ×b… for a learner's rules."""
    if rule >= FIRST_OWN:
        return "×" + chr(ord("a") + (rule - FIRST_OWN) % 26)
    return "×T" if rule == LATE else f"×{rule}"


def glyph(at: Point, radius: float, look: str, label: str, tip: str = "", key: str = "") -> Iterator[Mark | Text]:
    """A node. Its `look` is open, expanded or complete, or else the fate of the plans that were cut with it."""
    if look in NODE:
        (shape, fill, ink), edge, role, about = NODE[look], INK, look, ""
    else:
        shape, fill, ink, edge = NODE["pruned"][0], FATES[look].pale, FATES[look].text, FATES[look].text
        role, about = "outbid" if look == "outbid" else "pruned", look
    yield Mark(*at, radius, fill, edge, shape, tip, key, role if key else "", about)
    size = radius * min(1.2, 3.1 / max(1, len(label)))
    yield Text(*at, label, size, "middle", ink, True)


def _described(trace: Trace, node: Node, frame: int) -> tuple[str, str, str]:
    """A node's look, label and tip."""
    name, bound = node_name(node), show(node.bound)
    if node.cut is not None:
        cause = "late already" if node.cut == LATE else f"cut by {trace.strategy.names[node.cut]}"
        return fate_of_cut(node.cut), cut_label(node.cut), f"{name}: {cause}"
    state = "outbid" if fate(trace, node, frame) == "outbid" else trace.state(node, frame)
    return state, f"≥{bound}" if state == "outbid" else bound, f"{name}: {state}, bound {bound}"


def draw_tree(
    picture: Picture,
    trace: Trace,
    frame: int,
    focus: Node | None,
    baseline: Trace | None = None,
    secret: Set[int] = frozenset(),
) -> None:
    """Nodes missing from `baseline` are shaded, since the rules that are off would have saved them.

    The nodes whose ids are in `secret` show neither their bounds nor their fates.
    """
    folded = is_folded(trace)
    layout = folded_layout(trace, focus or trace.nodes[0], frame) if folded else whole_layout(trace)
    newest, radius = trace.generated(frame), layout.radius
    shown = [trace.nodes[id] for id in layout.places if id <= newest]
    _rows(picture, trace, layout, folded)
    _links(picture, layout, shown, focus)
    for node in shown:
        x, y = at = layout.places[node.id]
        if baseline and not baseline.find(node.crews):
            ring = rectangle(x - radius - 1, y - radius - 2 * CREWS_ABOVE, x + radius + 1, y + radius + 7)
            picture.add(Area([ring], SAVED, role="saved"))
        if node is focus:
            picture.add(Mark(x, y, radius + 6, NOW, role="focus"))
        if node is not shown[0]:
            above = y - radius - CREWS_ABOVE
            picture.add(Mark(x, above, 6.5, PAPER), Text(x, above, str(node.x), 13, "middle"))
        look, label, tip = _described(trace, node, frame)
        if node.id in secret:
            look, label, tip = "open", "?", node_name(node)
        picture.add(*glyph(at, radius, look, label, tip, str(node.id)))
    if folded:
        _folds(picture, trace, frame, layout, shown)
        _overview(picture, trace, frame, layout)
    if shown[0].parent:
        _way_up(picture, shown[0].parent)


def _rows(picture: Picture, trace: Trace, layout: Layout, numbered: bool) -> None:
    """Each level's line, and the name of the activity that it fixes."""
    project, room, size = trace.project, LEFT - MARGIN, 12 if numbered else 13
    for level, y in layout.rows.items():
        name, about = "root", ""
        if level:
            row = project.order[level - 1]
            name, about = project.names[row], topic(row)
            if numbered and len(wrap(f"{level} {name}", room, size)) <= 2:
                name = f"{level} {name}"
        lines = wrap(name, room, size)
        if len(lines) > 2:
            lines = [lines[0], fit(" ".join(lines[1:]), room, size)]
        picture.add(Line([(LEFT, y), (RIGHT, y)], PANEL, 2))
        for i, line in enumerate(lines):
            middle = y + 14 * (i - (len(lines) - 1) / 2)
            picture.add(Text(MARGIN, middle, line, size, colour=MUTED, role="label", topic=about))


def _links(picture: Picture, layout: Layout, shown: list[Node], focus: Node | None) -> None:
    """The way to `focus` is bold, and on top."""
    route, radius = focus.path() if focus else [], layout.radius
    for node in sorted(shown[1:], key=lambda node: node in route):
        (x, y), (px, py) = layout.places[node.id], layout.places[node.parent.id]
        points = [(px, py), (px, py + radius - 2), (x, y - radius - 2 * CREWS_ABOVE + 2), (x, y)]
        picture.add(Line(points, INK, 2.5) if node in route else Line(points, RULE))


def _folds(picture: Picture, trace: Trace, frame: int, layout: Layout, shown: list[Node]) -> None:
    """Under a node whose children are out of view, how many nodes hang there."""
    for node in shown:
        in_view = any(id in layout.places for id in trace.families.get(node.id, ()))
        if not in_view and (count := trace.below(node, frame)):
            x, y = layout.places[node.id]
            more = f"+{count}" if count < 1000 else f"+{count // 1000}k"
            text = Text(x, y + RADIUS + 5.5, more, 11, "middle", PAPER, role="folded")
            left, top, right, bottom = text.box
            badge = rectangle(left - 2, top - 2, right + 2, bottom + 1)
            picture.add(Area([badge], MUTED, PAPER, tip=f"Unfold {node_name(node)}", key=str(node.id)), text)


def _way_up(picture: Picture, above: Node) -> None:
    left, right = RIGHT - 125, RIGHT - 5
    ring = rectangle(left, TOP - 11, right, TOP + 11)
    picture.add(Area([ring], PANEL, RULE, tip="Show the levels above", key=str(above.id)))
    picture.add(Text((left + right) / 2, TOP, "↑ levels above", 13, "middle"))


def _overview(picture: Picture, trace: Trace, frame: int, layout: Layout) -> None:
    """Nodes so far on every level, with the levels in view dark."""
    counts, base = trace.widths(frame), OVERVIEW_BASE
    width, most = (RIGHT - LEFT) / len(counts), max(counts)
    picture.add(Text(MARGIN, base - 20, "nodes on", 13, colour=MUTED))
    picture.add(Text(MARGIN, base - 6, "each level", 13, colour=MUTED))
    for level, count in enumerate(counts):
        left, top = LEFT + level * width, base - 2 - OVERVIEW_HEIGHT * count / most
        fill, tip = MUTED if level in layout.rows else GRID, f"level {level}: {count:,} nodes"
        picture.add(Area([rectangle(left, top, left + 0.85 * width, base)], fill, tip=tip))
