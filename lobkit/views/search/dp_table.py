"""The dynamic programme's table, one layer at a time, with the working of one cell."""

from fractions import Fraction
from functools import lru_cache

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Text, rectangle
from ...drawing.style import GRID, INK, MUTED, NOW, PANEL, PAPER, RULE, WIDTH
from ...drawing.text import fit, text_width
from ...model.equations import chain_duration, pace, rise
from ...model.errors import InputError
from ...model.exact import counted, show
from ...model.project import Project

Cell = tuple[int, int]  # crews on this activity, crews in all
Layer = dict[Cell, Fraction]  # the least climb

MOST_CELLS, MOST_CREWS = 100_000, 10  # of a table that can be watched
COLUMNS = 20  # in view at once

# Across the picture, in pixels
MARGIN = 8
LEFT, RIGHT = 92, WIDTH - 10
COLUMN_WIDTH = (RIGHT - LEFT) / COLUMNS

# Down the picture
UPPER, LOWER = 8, 208  # the top of each layer
BETWEEN = 198  # where a line passes from one to the other
TITLE_Y, HEADER_Y, ROWS_Y = 10, 34, 44  # below a layer's top
ROW_HEIGHT = 30
ROWS_HEIGHT = 132  # of all a layer's rows together
CLIMB_ROW, DURATION_ROW = 240, 270  # when the last layer is read off

TITLE_SIZE, CELL_SIZE, LABEL_SIZE = 15, 14, 13


@lru_cache(maxsize=2)
def layers(project: Project) -> list[Layer]:
    """Return the solver's own layers as least climbs, after one for the start, where nothing is fixed."""
    from ...solvers import dp

    table = dp.Table(project)
    if table.cells > MOST_CELLS or max(project.caps) > MOST_CREWS:
        raise InputError(
            f"This table is too large to watch. Try a project with fewer activities and caps of at most {MOST_CREWS}."
        )
    filled = [{(0, 0): Fraction(0)}]
    for level, array in enumerate(table.layers(), 1):
        filled.append(
            {
                (row + 1, level + column): Fraction(cell // dp.TAG, table.ticks.scale)
                for row, cells in enumerate(array.tolist())
                for column, cell in enumerate(cells)
                if cell < table.never
            }
        )
    return filled


class Window:
    """Draws the columns that are in view, around one crew total."""

    def __init__(self, picture: Picture, project: Project, layer: Layer, total: int):
        self.picture, self.project = picture, project
        last = max(total for _, total in layer)
        first = max(1, min(total - COLUMNS // 2 - 2, last - COLUMNS + 1))
        self.totals = range(first, first + COLUMNS)

    def middle(self, total: int) -> float:
        """Return the x of a column, or of the nearer edge if it is out of view."""
        return min(max(LEFT + (total - self.totals[0] + 0.5) * COLUMN_WIDTH, LEFT), RIGHT)

    def title(self, top: float, text: str) -> None:
        """Head the part of the picture that begins at `top`."""
        self.picture.add(Text(MARGIN, top + TITLE_Y, text, TITLE_SIZE, bold=True, role="title"))

    def label(self, y: float, text: str, size: float = LABEL_SIZE) -> None:
        """Name a row, on its left."""
        self.picture.add(Text(LEFT - MARGIN, y, text, size, "end", MUTED))

    def cell(self, total: int, top: float, height: float, text: str, fill: str, key: str = "") -> None:
        """Draw one box, in bold if it is marked. With a `key` it can be clicked."""
        if total not in self.totals:
            return
        left, bold = LEFT + (total - self.totals[0]) * COLUMN_WIDTH, fill == NOW
        tip, role = (f"{key.replace(',', ' here, ')} in all", "cell") if key else ("", "")
        box = rectangle(left, top, left + COLUMN_WIDTH, top + height)
        to_fit = (COLUMN_WIDTH - 5) / text_width(text or " ", 1, bold)
        size = min(CELL_SIZE, height - 2, to_fit)
        self.picture.add(
            Area([box], fill, RULE if text else GRID, tip=tip, key=key),
            Text(left + COLUMN_WIDTH / 2, top + height / 2, text, size, "middle", bold=bold, role=role),
        )

    def layer(self, level: int, top: float, fills: dict[Cell, str]) -> float:
        """Draw a row for each number of crews on this level's activity, and return the y at which the rows end."""
        j, climbs = self.project.order[level - 1], layers(self.project)[level]
        height = min(ROW_HEIGHT, ROWS_HEIGHT / self.project.caps[j])
        self.title(top, f"Least climb up to {fit(self.project.names[j], 300, TITLE_SIZE, bold=True)}")
        self.label(top + HEADER_Y, "crews in all")
        for total in self.totals:
            self.picture.add(Text(self.middle(total), top + HEADER_Y, str(total), LABEL_SIZE, "middle", MUTED))
        for x in range(1, self.project.caps[j] + 1):
            y = top + ROWS_Y + (x - 1) * height
            self.label(y + height / 2, f"{x} here", min(LABEL_SIZE, height))
            for total in self.totals:
                if (x, total) in climbs:
                    key = f"{x},{total}" if top == LOWER else ""  # only the layer being filled can be clicked
                    self.cell(total, y, height, show(climbs[x, total]), fills.get((x, total), PAPER), key)
                else:
                    self.cell(total, y, height, "", PANEL)
        return y + height

    def join(self, foot: float, source: int, target: int) -> None:
        """Draw a line from the foot of a column above to the head of one below, short of a title in its way."""
        if source in self.totals:
            from_x, to_x = self.middle(source), self.middle(target)
            title_ends = self.picture.find("title")[0].box[2]
            head = LOWER if title_ends > to_x else LOWER + HEADER_Y - TITLE_Y
            self.picture.add(Line([(from_x, foot), (from_x, BETWEEN), (to_x, BETWEEN), (to_x, head)], INK, 2))


def table_picture(project: Project, level: int, cell: Cell | None = None) -> Picture:
    """Draw layer `level` under the one before it. One level past the last reads off the durations."""
    m = len(project.activities)
    layer = layers(project)[min(level, m)]
    if cell is None or cell not in layer:
        cell = sorted(layer, key=lambda cell: cell[::-1])[len(layer) // 2]
    picture = Picture(f"The dynamic programme's table, {f'layer {level} of {m}' if level <= m else 'read off'}", 400)
    window = Window(picture, project, layer, cell[1])
    if level <= m:
        _work_out(window, level, cell)
    else:
        _read_off(window, layer)
    return picture


def _work_out(window: Window, level: int, cell: Cell) -> None:
    """Show where one cell's value comes from."""
    project, (x, total) = window.project, cell
    j = project.order[level - 1]
    p, climb = pace(project.durations[j], x), layers(project)[level][cell]
    window.layer(level, LOWER, {cell: NOW})
    if level == 1:
        window.title(UPPER, "Before the first activity: no crews, pace 0 and no climb")
        working = "The climb from 0"
    else:
        d_before = project.durations[project.order[level - 2]]
        sources = {  # each cell that leads to this one, with its climb and the rise from its pace
            (row, column): (before, rise(pace(d_before, row), p))
            for (row, column), before in layers(project)[level - 1].items()
            if column == total - x
        }
        winner = min(sources, key=lambda source: sum(sources[source]))
        foot = window.layer(level - 1, UPPER, dict.fromkeys(sources, GRID) | {winner: NOW})
        window.join(foot, source=total - x, target=total)
        sums = ", ".join(f"{show(before)} + {show(step)}" for before, step in sources.values())
        if len(sources) > 1:
            sums = f"the least of {sums}"
        working = f"Look in column {total - x} above and add the climb from each row's pace: {sums}"
    window.picture.caption = (
        f"{project.names[j]} with {counted(x, 'crews')} (pace {show(p)}), {total} in all. {working} is {show(climb)}."
    )


def _read_off(window: Window, layer: Layer) -> None:
    """Draw the last layer, and under it each column's least climb and the duration that follows."""
    project, m = window.project, len(window.project.activities)
    if 1 < window.totals[0] < m:  # no plan has fewer than m crews
        window.totals = range(m, m + COLUMNS)
    least: dict[int, Fraction] = {}
    for (_, total), climb in layer.items():
        least[total] = min(climb, least.get(total, climb))
    steps = [total for total in least if all(least[total] < least[fewer] for fewer in least if fewer < total)]
    best = [(x, total) for (x, total), climb in layer.items() if total in steps and climb == least[total]]
    window.layer(m, UPPER, dict.fromkeys(best, NOW))
    window.title(LOWER - 2, "Each column's least climb gives its shortest duration")
    window.label(CLIMB_ROW + ROW_HEIGHT / 2, "climb")
    window.label(DURATION_ROW + ROW_HEIGHT / 2, project.time_unit)
    for total, climb in least.items():
        duration = chain_duration(project.one_unit_duration, climb, project.units)
        window.cell(total, CLIMB_ROW, ROW_HEIGHT, show(climb), PAPER)
        window.cell(total, DURATION_ROW, ROW_HEIGHT, show(duration), NOW if total in steps else PAPER)
    window.picture.caption = (
        f"T = {show(project.one_unit_duration)} + {project.units - 1} × climb. "
        f"The {len(steps)} totals that beat every smaller one, in bold, are the optimum for every deadline."
    )
