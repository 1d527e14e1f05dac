"""The search tree, whole if it is small and folded if not. A node's place never depends on the frame."""

from collections.abc import Iterator
from functools import lru_cache

from ..drawing.picture import Picture
from ..drawing.shapes import Area, Line, Mark, Point, Text, rectangle
from ..drawing.style import GRID, INK, MUTED, NOW, PANEL, PAPER, RULE
from ..drawing.text import fit, spread, wrap
from ..model.exact import show
from ..solvers.search import Node
from ..solvers.strategy import FIRST_OWN, LATE
from ..solvers.trace import Trace
from .meanings import NODE, SAVED
from .narration import node_name

LEFT, RIGHT, TOP, BOTTOM = 96, 590, 54, 392
PAGE, COLUMNS = 5, 12  # levels and crew counts in one view of a folded tree


def is_folded(trace: Trace) -> bool:
    return len(trace.nodes) > 200 or len(trace.project.activities) > 8 or max(map(len, trace.on_level)) > 24


@lru_cache(maxsize=2)
def whole_places(trace: Trace) -> tuple[dict[int, Point], float]:
    """Every node's place, each family as near under its parent as its level allows; and the nodes' radius."""
    m = len(trace.project.activities)
    widest = max(map(len, trace.on_level))
    room = min(38, (RIGHT - LEFT) / widest)
    places, level = {0: ((LEFT + RIGHT) / 2, float(TOP))}, [trace.nodes[0]]
    for depth in range(1, m + 1):
        families = [(places[node.id][0], trace.children(node)) for node in level if node.id in trace.families]
        level = [child for _, children in families for child in children]
        between = min(16, (RIGHT - LEFT - room * len(level)) / max(1, len(families)))
        centres = spread(
            [x for x, _ in families], [room * len(children) + between for _, children in families], LEFT, RIGHT
        )
        for centre, (_, children) in zip(centres, families):
            for child in children:
                places[child.id] = (
                    centre + room * (child.x - (len(children) + 1) / 2),
                    TOP + depth * (BOTTOM - TOP) / m,
                )
    return places, min(13, room / 2 - 1)


def folded_places(trace: Trace, focus: Node, frame: int) -> tuple[dict[int, Point], int]:
    """One page of the path to `focus`: a row for each level, a column for each crew count. Also its top level."""
    path = [focus]
    while path[-1].parent:
        path.append(path[-1].parent)
    path.reverse()
    unfolded = trace.state(focus, frame) == "expanded"
    top = max(0, len(path) - 2 + int(unfolded)) // PAGE * PAGE
    columns = min(COLUMNS, max(trace.project.caps))
    column, row = (RIGHT - LEFT) / columns, (BOTTOM - 40 - TOP) / PAGE
    places: dict[int, Point] = {path[top].id: ((LEFT + RIGHT) / 2, TOP)}
    for depth, parent in enumerate(path[top : top + PAGE], 1):
        first = (path[top + depth].x - 1) // columns * columns if top + depth < len(path) else 0
        for child in trace.children(parent)[first : first + columns]:
            places[child.id] = (LEFT + column * (child.x - first - 0.6), TOP + depth * row)
    return places, top


def cut_label(rule: int) -> str:
    """×1 to ×4, ×T for a node that is late already, and ×a, ×b… for a learner's rules."""
    if rule >= FIRST_OWN:
        return "×" + chr(ord("a") + (rule - FIRST_OWN) % 26)
    return "×T" if rule == LATE else f"×{rule}"


def _label_and_tip(trace: Trace, node: Node, state: str) -> tuple[str, str]:
    if state == "outbid":
        return "≥", f"{node_name(node)}: cut by its bound, {show(node.bound)}"
    if node.cut is None:
        return show(node.bound), f"{node_name(node)}: {state}, bound {show(node.bound)}"
    cause = "late already" if node.cut == LATE else f"cut by {trace.strategy.names[node.cut]}"
    return cut_label(node.cut), f"{node_name(node)}: {cause}"


def glyph(
    x: float, y: float, radius: float, state: str, label: str, tip: str = "", key: str = ""
) -> Iterator[Mark | Text]:
    shape, fill, ink = NODE["pruned" if state == "outbid" else state]
    yield Mark(x, y, radius, fill, ink if state in ("pruned", "outbid") else INK, shape, tip, key, state if key else "")
    yield Text(x, y, label, min(14, 1.15 * radius, 3.4 * radius / max(1, len(label))), "middle", ink, True)


def draw_tree(picture: Picture, trace: Trace, frame: int, focus: Node | None, baseline: Trace | None = None) -> None:
    """Nodes missing from `baseline` are shaded: the rules that are off would have saved them."""
    project, newest, add = trace.project, trace.generated(frame), picture.add
    m, folded = len(project.activities), is_folded(trace)
    if folded:
        (places, top), radius = folded_places(trace, focus or trace.nodes[0], frame), 13.0
        rows = {level: TOP + (level - top) * (BOTTOM - 40 - TOP) / PAGE for level in range(top, min(m, top + PAGE) + 1)}
        _overview(picture, trace, frame, top)
    else:
        places, radius = whole_places(trace)
        rows = {level: TOP + level * (BOTTOM - TOP) / m for level in range(m + 1)}
    for level, y in rows.items():
        name = project.names[project.order[level - 1]] if level else "root"
        lines = wrap(f"{level} {name}" if folded and level else name, LEFT - 10, 13)[:3]
        add(Line([(LEFT, y), (RIGHT, y)], PANEL, 2))
        add(
            *(
                Text(8, y + 14 * (i - (len(lines) - 1) / 2), fit(line, LEFT - 10, 13), 13, colour=MUTED)
                for i, line in enumerate(lines)
            )
        )

    shown = [trace.nodes[i] for i in places if i <= newest]
    route, node = set(), focus
    while node:
        route.add(node.id)
        node = node.parent
    reach = radius + 17
    for node in sorted(shown, key=lambda node: node.id in route):
        if node.parent and node.parent.id in places:
            (x, y), (px, py) = places[node.id], places[node.parent.id]
            add(
                Line(
                    [(px, py), (px, py + radius - 2), (x, y - reach + 3), (x, y)],
                    INK if node.id in route else RULE,
                    2.5 if node.id in route else 1,
                )
            )
    for node in shown:
        (x, y), state = places[node.id], trace.state(node, frame)
        if baseline and not baseline.find(node.crews):
            add(Area([rectangle(x - radius - 2, y - radius - 16, x + radius + 2, y + radius + 4)], SAVED, role="saved"))
        if node is focus:
            add(Mark(x, y, radius + 6, NOW, role="focus"))
        if node.parent and node.parent.id in places:
            add(Mark(x, y - radius - 8.5, 6.5, PAPER), Text(x, y - radius - 8.5, str(node.x), 13, "middle"))
        label, tip = _label_and_tip(trace, node, state)
        add(*glyph(x, y, radius, state, label, tip, str(node.id)))
        hidden = folded and not any(id in places for id in trace.families.get(node.id, ()))
        if hidden and (count := trace.below(node, frame)):
            more = f"+{count}" if count < 1000 else f"+{count // 1000}k"
            text = Text(x + radius + 2, y + 9, more, 12, colour=MUTED, role="folded")
            add(Area([rectangle(*text.box)], PAPER), text)  # over any link that passes behind
    if folded and top:
        x, y = next(iter(places.values()))
        above = trace.nodes[next(iter(places))].parent
        assert above
        add(
            Area(
                [rectangle(x + 50, y - 11, x + 170, y + 11)],
                PANEL,
                RULE,
                tip="Show the levels above",
                key=str(above.id),
            ),
            Text(x + 110, y, "↑ levels above", 13, "middle"),
        )


def _overview(picture: Picture, trace: Trace, frame: int, top: int) -> None:
    """Nodes so far on every level, with the levels in view dark."""
    m = len(trace.project.activities)
    counts = trace.widths(frame)
    width, base, most = (RIGHT - LEFT) / (m + 1), BOTTOM + 14, max(counts)
    picture.add(Text(8, base - 20, "nodes on", 13, colour=MUTED), Text(8, base - 6, "each level", 13, colour=MUTED))
    for level, count in enumerate(counts):
        bar = rectangle(LEFT + level * width, base - 2 - 28 * count / most, LEFT + (level + 0.85) * width, base)
        picture.add(Area([bar], MUTED if top <= level <= top + PAGE else GRID, tip=f"level {level}: {count:,} nodes"))
