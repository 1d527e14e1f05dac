"""The dynamic programme's table, one layer at a time, with the working of one cell."""

from fractions import Fraction
from functools import lru_cache

from ..drawing.picture import Picture
from ..drawing.shapes import Area, Line, Text, rectangle
from ..drawing.style import GRID, INK, MUTED, NOW, PANEL, PAPER, RULE, WIDTH
from ..drawing.text import fit, text_width
from ..model.errors import InputError
from ..model.exact import counted, show
from ..model.project import Project
from ..solvers import dp

Cell = tuple[int, int]  # crews on this activity, crews in all
LEFT, COLUMNS = 92, 20


@lru_cache(maxsize=2)
def layers(project: Project) -> list[dict[Cell, Fraction]]:
    """The solver's own layers as least climbs, after an empty one for the start."""
    table = dp.Table(project)
    if table.cells > 100_000 or max(project.caps) > 10:
        raise InputError(
            "This table is too large to watch. Try a project with fewer activities and caps of at most 10."
        )
    return [{(0, 0): Fraction(0)}] + [
        {
            (row + 1, level + column): Fraction(cell // dp.TAG, table.ticks.scale)
            for row, cells in enumerate(layer.tolist())
            for column, cell in enumerate(cells)
            if cell < table.never
        }
        for level, layer in enumerate(table.layers(), 1)
    ]


def table_picture(project: Project, level: int, cell: Cell | None = None) -> Picture:
    """Layer `level` under the one before it. One level past the last reads off the durations."""
    filled, m = layers(project), len(project.activities)
    picture = Picture(f"The dynamic programme's table, {f'layer {level} of {m}' if level <= m else 'read off'}", 400)
    layer = filled[min(level, m)]
    if cell not in layer:
        cell = sorted(layer, key=lambda c: (c[1], c[0]))[len(layer) // 2]
    assert cell
    x, total = cell
    first = max(1, min(total - COLUMNS // 2 - 2, max(t for _, t in layer) - COLUMNS + 1))
    width = (WIDTH - LEFT - 10) / COLUMNS
    if level > m and first > 1:
        first = max(m, first)

    def put(
        column: int, top: float, height: float, text: str, fill: str, key: str = "", bold: bool = False
    ) -> tuple[float, float]:
        left = LEFT + (column - first) * width
        if first <= column < first + COLUMNS:
            picture.add(
                Area(
                    [rectangle(left, top, left + width, top + height)],
                    fill,
                    RULE if text else GRID,
                    tip=key and f"{key.replace(',', ' here, ')} in all",
                    key=key,
                )
            )
            size = min(14, height - 2, 14 * (width - 5) / (text_width(text, 14, bold) or 1))
            picture.add(
                Text(left + width / 2, top + height / 2, text, size, "middle", bold=bold, role="cell" if key else "")
            )
        return min(max(left + width / 2, LEFT), WIDTH - 10), top + height

    def grid(shown: int, top: float, marked: dict[Cell, str], clickable: bool) -> dict[Cell, tuple[float, float]]:
        j = project.order[shown - 1]
        height, places = min(30, 132 / project.caps[j]), {}
        picture.add(
            Text(8, top + 10, f"Least climb up to {fit(project.names[j], 300, 15, True)}", 15, bold=True, role="title"),
            Text(LEFT - 8, top + 34, "crews in all", 13, "end", MUTED),
        )
        picture.add(
            *(Text(LEFT + (c + 0.5) * width, top + 34, str(first + c), 13, "middle", MUTED) for c in range(COLUMNS))
        )
        for crews in range(1, project.caps[j] + 1):
            y = top + 44 + (crews - 1) * height
            picture.add(Text(LEFT - 8, y + height / 2, f"{crews} here", min(13, height), "end", MUTED))
            for column in range(first, first + COLUMNS):
                climb = filled[shown].get((crews, column))
                fill = marked.get((crews, column), PANEL if climb is None else PAPER)
                key = f"{crews},{column}" if clickable and climb is not None else ""
                places[crews, column] = put(
                    column, y, height, "" if climb is None else show(climb), fill, key, fill == NOW
                )
        return places

    if level > m:
        least = {t: min(c for (_, u), c in layer.items() if u == t) for t in {t for _, t in layer}}
        steps = [t for t in sorted(least) if all(least[t] < least[u] for u in least if u < t)]
        grid(m, 8, {c: NOW for c, climb in layer.items() if c[1] in steps and climb == least[c[1]]}, False)
        picture.add(Text(8, 216, "Each column's least climb gives its shortest duration", 15, bold=True))
        picture.add(
            Text(LEFT - 8, 255, "climb", 13, "end", MUTED), Text(LEFT - 8, 285, project.time_unit, 13, "end", MUTED)
        )
        for t, climb in least.items():
            put(t, 240, 30, show(climb), PAPER)
            put(
                t,
                270,
                30,
                show(project.one_unit_duration + (project.units - 1) * climb),
                NOW if t in steps else PAPER,
                bold=t in steps,
            )
        picture.caption = (
            f"T = {show(project.one_unit_duration)} + {project.units - 1} × climb. "
            f"The {len(steps)} totals that beat every smaller one, in bold, are the optimum for every deadline."
        )
        return picture

    j = project.order[level - 1]
    pace, before = project.durations[j] / x, project.durations[project.order[level - 2]]
    options = {
        c: (climb, max(Fraction(0), pace - (before / c[0] if c[0] else 0)))
        for c, climb in filled[level - 1].items()
        if c[1] == total - x
    }
    winner = min(options, key=lambda c: sum(options[c]))
    above = grid(level - 1, 8, dict.fromkeys(options, GRID) | {winner: NOW}, False) if level > 1 else {}
    below = grid(level, 208, {cell: NOW}, True)
    if winner in above:
        floor = max(y for _, y in above.values())
        source_x, target_x = above[winner][0], below[cell][0]
        end = 208 if any(title.box[2] > target_x for title in picture.find("title")[1:]) else 232
        picture.add(Line([(source_x, floor), (source_x, 198), (target_x, 198), (target_x, end)], INK, 2))
    elif level == 1:
        picture.add(Text(8, 18, "Before the first activity: no crews, pace 0 and no climb", 15, bold=True))
    sums = ", ".join(f"{show(climb)} + {show(rise)}" for climb, rise in options.values())
    source = (
        f"Look in column {total - x} above and add the climb from each row's pace: "
        f"{'the least of ' * (len(options) > 1)}{sums}"
        if level > 1
        else "The climb from 0"
    )
    picture.caption = (
        f"{project.names[j]} with {counted(x, 'crews')} (pace {show(pace)}), {total} in all. "
        f"{source} is {show(layer[cell])}."
    )
    return picture
