"""The precedence network, with the controlling path and each activity's float."""

import math

import networkx as nx

from ..drawing.picture import Picture
from ..drawing.shapes import Area, Line, Text, badge, rectangle
from ..drawing.style import INK, MUTED, PAPER, RULE, WIDTH
from ..drawing.text import fit
from ..model.controlling import classify, controlling_path
from ..model.exact import counted, show
from ..model.schedule import Schedule
from .lob import lanes, type_key
from .meanings import TYPE_COLOUR, TYPE_LETTER


def network_diagram(plan: Schedule) -> Picture:
    """Activities as boxes and links as arrows. With too many for boxes, each is a numbered dot."""
    project, types, rows = plan.project, classify(plan), lanes(plan.project)
    columns = {j: c for c, generation in enumerate(nx.topological_generations(project.graph)) for j in generation}
    across, down = max(columns.values()) + 1, max(rows) + 1
    boxes = across <= 7 and down <= 4
    height = min(340, 110 * down)
    dx, dy = (WIDTH - 16) / across, height / down
    half_w, half_h = (min(75, dx / 2 - 12), 32.0) if boxes else (max(1.5, min(9, dx / 2.6, dy / 2.6)),) * 2
    places = {j: (8 + (columns[j] + 0.5) * dx, 6 + (rows[j] + 0.5) * dy) for j in columns}
    path = controlling_path(plan)
    route = " → ".join(project.names[c.activity] for c in path[:8]) + f" and {len(path) - 8} more" * (len(path) > 8)
    picture = Picture("Network diagram", height + 40, f"The controlling path is {route}.")
    tight = {(c.before, c.activity) for c in path}
    for i, j in project.graph.edges:
        (x0, y0), (x1, y1) = places[i], places[j]
        points = [(x0 + half_w, y0), (x1 - half_w, y1)]
        if columns[j] > columns[i] + 1:  # pass between the rows, behind no other activity
            blocked = (
                any(rows[h] == rows[i] and columns[i] < columns[h] < columns[j] for h in columns) if boxes else True
            )
            y = y0 + blocked * (0.46 if y1 > y0 else -0.46) * dy
            points[1:1] = [(x0 + dx - half_w - 4, y), (x1 - dx + half_w + 4, y)]
        colour, width = (INK, 3 if boxes else 1.5) if (i, j) in tight else (RULE, 1.5 if boxes else 1)
        angle, (tip_x, tip_y) = math.atan2(y1 - points[-2][1], points[-1][0] - points[-2][0]), points[-1]
        wings = [
            (tip_x - min(11, half_w) * math.cos(angle + turn), tip_y - min(11, half_w) * math.sin(angle + turn))
            for turn in (0.45, -0.45)
        ]
        picture.add(
            Line(points, colour, width, role="path" if (i, j) in tight else "link"),
            Area([[points[-1], *wings]], colour),
        )
    for j, (x, y) in places.items():
        colour, facts = TYPE_COLOUR[types[j]], f"float {show(plan.floats[j])}"
        tip = f"{j + 1} {project.names[j]}: {counted(plan.crews[j], 'crews')}, {facts}"
        if boxes:
            picture.add(Area([rectangle(x - half_w, y - half_h, x + half_w, y + half_h)], PAPER, colour, tip=tip))
            picture.add(Text(x, y - 17, fit(project.names[j], 2 * half_w - 6, 14, True), 14, "middle", bold=True))
            picture.add(
                Text(x, y + 1, counted(plan.crews[j], "crews"), 13, "middle"),
                Text(x, y + 18, facts, 13, "middle", MUTED),
            )
            picture.add(*badge(x - half_w, y + half_h, TYPE_LETTER[types[j]], colour))
        else:
            picture.add(*badge(x, y, TYPE_LETTER[types[j]], colour, half_w, tip)[: 1 + (half_w > 6)])
            if dx > 24 and dy > 36:
                picture.add(Text(x, y - 18, str(j + 1), 13, "middle"))
    type_key(picture, height + 26, not project.is_chain, path=False)
    return picture
