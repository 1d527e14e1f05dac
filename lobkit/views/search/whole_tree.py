"""The tree of every plan, with nothing cut, as far as a learner has grown it."""

from collections.abc import Set
from fractions import Fraction

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Point, Text, rectangle
from ...drawing.style import GRID, INK, MUTED, NOW, PANEL, PAPER, RULE, WIDTH
from ...drawing.text import fit
from ...model.exact import counted, show
from ...solvers.search import Node, Tree, branch, duration_so_far, late_already, root
from ..common.meanings import NODE
from .narration import activity_name, both, node_name
from .plans_bar import FATES, Part, draw_bar, many, plans_under
from .tree import glyph

HEIGHT, MARGIN, LEFT, RIGHT, TOP, BOTTOM, KEY, BAR = 400, 8, 100, WIDTH - 98, 28, 290, 330, 350
RADIUS, LABELLED, SMALLEST = 18, 7.5, 2.5  # of a node: at most, with its label, and as more than a tick
UNGROWN = "#d4d4d4"
TICKS = {"late": 6, "complete": 16}  # half the heights of plans that are too many to have shapes

Crews = tuple[int, ...]


def grown_nodes(tree: Tree, levels: int, expanded: Set[Crews]) -> list[list[Node]]:
    """By level, from the root's down to `levels`."""
    rows = [[root(tree)]]
    for _ in range(levels):
        rows.append([child for node in rows[-1] if node.crews in expanded for child in branch(node)])
    return rows


def width_of(tree: Tree, level: int) -> int:
    """The nodes that a full level has."""
    return plans_under(tree, 0) // plans_under(tree, level)


def growing_picture(tree: Tree, levels: int, expanded: Set[Crews], latest: Crews | None) -> Picture:
    """The first `levels` activities as a project of their own. A plan of them is late if the whole must then be."""
    rows = grown_nodes(tree, levels, expanded)
    on_time = [node for node in rows[-1] if not late_already(node)]
    picture = Picture("The tree of all plans", HEIGHT, _caption(rows, on_time, latest))
    for level in range(levels + 1):
        _row(picture, tree, level, levels)
    _links(picture, rows[0][0], levels, expanded)
    for row in rows:
        for node in sorted(row, key=lambda node: not late_already(node)):  # in a crowd, those on time are on top
            _node(picture, node, levels, node.crews in expanded, node.crews == latest)
    _key(picture)
    untried = width_of(tree, levels) - len(rows[-1])
    parts = [
        Part("late", len(rows[-1]) - len(on_time), "late", FATES["late"]),
        Part("on time", len(on_time), "on time", FATES["best"]),
        Part("open", untried, "not tried yet", FATES["open"]),
    ]
    draw_bar(picture, BAR, parts)
    return picture


def _height(level: int, levels: int) -> float:
    return TOP + (BOTTOM - TOP) * level / levels


def _place(node: Node, levels: int) -> Point:
    """Every node of the full tree has its own stretch of its level."""
    before = 0
    for step in node.path():
        before = before * node.tree.up[step.level] + step.x - 1
    return LEFT + (RIGHT - LEFT) * (before + 0.5) / width_of(node.tree, node.level), _height(node.level, levels)


def _radius(tree: Tree, level: int, levels: int) -> float:
    return min(RADIUS, (RIGHT - LEFT) / width_of(tree, level) / 2.6, (BOTTOM - TOP) / levels / 4.4)


def _row(picture: Picture, tree: Tree, level: int, levels: int) -> None:
    y, project = _height(level, levels), tree.project
    name = project.names[project.order[level - 1]] if level else "root"
    picture.add(Line([(LEFT, y), (RIGHT, y)], PANEL, 2), Text(MARGIN, y, fit(name, LEFT - MARGIN), colour=MUTED))
    if level:
        count = f"× {tree.up[level]} = {width_of(tree, level):,}" if level > 1 else counted(tree.up[1], "choices")
        picture.add(Text(WIDTH - MARGIN, y, count, 15, "end", bold=level == levels, role="width"))


def _links(picture: Picture, node: Node, levels: int, expanded: Set[Crews]) -> None:
    """One line goes out to each child and back. What is still to be grown is faint."""
    radius, points, grown = _radius(node.tree, node.level + 1, levels), [], node.crews in expanded
    for child in branch(node):
        x, y = _place(child, levels)
        points += [_place(node, levels), (x, y - radius - 16 if grown and radius >= LABELLED else y)]
        if child.level < levels:
            _links(picture, child, levels, expanded)
        if not grown and radius >= SMALLEST:
            picture.add(Mark(x, y, radius / 2, GRID))
    picture.add(Line(points, MUTED if grown and radius >= SMALLEST else UNGROWN, min(1.5, 0.3 + radius)))


def _node(picture: Picture, node: Node, levels: int, expanded: bool, latest: bool) -> None:
    (x, y), radius = _place(node, levels), _radius(node.tree, node.level, levels)
    key, name = ",".join(map(str, (0, *node.crews))), node_name(node)
    if node.level < levels:
        look, label, tip = ("expanded", "", name) if expanded else ("open", "+", f"Branch on {name}")
    else:
        look, label, tip = "late" if late_already(node) else "complete", str(node.total), _outcome(node)
    if radius < SMALLEST:
        colour = FATES["late"].strong if look == "late" else NODE[look][1]
        half, tall = max(0.6, radius), TICKS.get(look, 2)
        picture.add(Area([rectangle(x - half, y - tall, x + half, y + tall)], RULE if look == "open" else colour))
        return
    if look == "open" or (latest and node.level == levels):
        picture.add(Mark(x, y, radius * 1.3 + 1, NOW))
    mark, text = glyph((x, y), radius, look, label, tip, key)
    picture.add(mark)
    if radius >= LABELLED:
        picture.add(text)
        if node.level:
            above = y - radius * 1.3 - 9
            picture.add(Mark(x, above, 7, PAPER), Text(x, above, str(node.x), 14, "middle", INK, True))


def _key(picture: Picture) -> None:
    entries = (("open", "+", "click to branch"), ("complete", "", "a plan on time"), ("late", "", "a late plan"))
    for place, (look, label, words) in enumerate(entries):
        x = LEFT + 10 + 135 * place
        picture.add(*glyph((x, KEY), 8, look, label), Text(x + 15, KEY, words, 13, colour=MUTED))
    picture.add(Text(WIDTH - MARGIN, KEY, "crews above a node, and a plan's total inside", 13, "end", MUTED))


def _time_for_the_rest(tree: Tree, level: int) -> Fraction:
    """What the activities after this level take in the last unit, however many crews they have."""
    project = tree.project
    return sum((project.durations[row] + project.buffers[row] for row in project.order[level:]), Fraction(0))


def _outcome(node: Node) -> str:
    rest = _time_for_the_rest(node.tree, node.level)
    ends, due = both(duration_so_far(node) - rest, node.tree.T_d - rest)
    verdict = f"too late for {due}" if late_already(node) else f"in time for {due}"
    return f"{node_name(node)} has {counted(node.total, 'crews')} and ends at {ends}, {verdict}"


def _caption(rows: list[list[Node]], on_time: list[Node], latest: Crews | None) -> str:
    tree, levels = rows[0][0].tree, len(rows) - 1
    node = next((node for row in rows for node in row if node.crews == latest), None)
    plans = width_of(tree, levels)
    if node and node.level == levels:
        return f"The plan {_outcome(node)}."
    if len(rows[-1]) == plans:
        best = min(on_time, key=lambda plan: plan.total, default=None)
        found = f"The best: {_outcome(best)}." if best else "None is on time."
        branchings = counted(sum(map(len, rows[:-1])), "clicks")
        more = f" The next activity multiplies the plans by {tree.up[levels + 1]}." if levels < tree.m else ""
        return f"All {many(plans)} plans are tried, which by hand is {branchings}. {found}{more}"
    if node:
        name = activity_name(branch(node)[0])
        return f"You branched on {node_name(node)}: it has a child for each number of crews on {name}."
    return f"{_task(tree, levels)} How few crews can do that? Click a node with a + to branch on it."


def _task(tree: Tree, levels: int) -> str:
    project, rest = tree.project, _time_for_the_rest(tree, levels)
    last = project.names[project.order[levels - 1]]
    if levels == tree.m:
        return f"The project must end by {show(tree.T_d)}."
    return (
        f"The later activities take {counted(rest, project.time_unit)} in the last unit, so "
        f"{last} must end by {show(tree.T_d)} − {show(rest)} = {show(tree.T_d - rest)}."
    )
