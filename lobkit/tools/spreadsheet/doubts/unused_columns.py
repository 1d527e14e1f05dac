"""The columns whose cells were not used. Each is plainly harmless, or it draws a warning."""

import re
from collections.abc import Iterator

from ....model.errors import InputError, quote
from ....model.project import Project
from ....model.schedule import schedule
from ..activities.locations import filled_down
from ..cells.sheet import Cell, any_used, unused
from ..table.columns import Column
from ..table.table import Table
from ..words.headers import is_totals_label
from ..words.meanings import COLUMN_MEANINGS, IGNORE, ask_meaning
from ..words.measures import NOT_TIME, time_word
from ..words.numbers import figure, is_date
from ..words.text import ANY_PLACE, WORDS, is_nothing, plain, says
from .signs import ActivityNames, is_amount, named_limits, speaks_of_time


def column_warnings(table: Table, project: Project, names: ActivityNames) -> Iterator[str]:
    """Warn of each column with unused cells that could matter, and refuse one that the user asked to have read."""
    choices = f": {COLUMN_MEANINGS}"
    for column in table.columns:
        left_out = unused(table.cells(column))
        # A crew's size is a true thing to say of a column, even where the durations do not need it.
        is_settled = column.meaning == IGNORE or (column.meaning and column.field in ("crew_size", "id"))
        if is_settled or column.field == "active" or all(map(is_nothing, left_out)):
            continue
        is_partly_used = any_used(table.cells(column))
        if column.meaning and not is_partly_used:
            raise InputError(
                f"This cannot be used as {quote(column.meaning)}: what it needs beside it is missing, or other columns "
                "say otherwise. Give it another meaning, or leave it out.",
                column=column.name,
            )
        if not _follows_from_the_rest(table, project, column) and (found := _why_it_matters(table, column, names)):
            what, cell = found
            values = quote(", ".join(left_out[left_out.index(cell) :][:4]))
            yield (
                f"{'Part of the' if is_partly_used else 'The'} column {quote(column.name)} was left out, but it {what}"
                f": {values}.{named_limits(f'{column.header} {cell}')} {ask_meaning(column.name, choices)}"
            )
            choices = ""  # the list is long, and once is enough


def _follows_from_the_rest(table: Table, project: Project, column: Column) -> bool:
    """Tell whether a column only reports what the others imply, such as a sum over the units or a float."""
    header, figures = plain(column.header), [table.numbers.figure(row[column]) for row in table.activities]
    if header in WORDS.early_times and project.identical_units:
        one_unit = schedule(project.replace(units=1), [1] * len(project.names))
        return tuple(figures) in (one_unit.starts, one_unit.finishes)
    is_sum = figures == [row.size for row in table.activities] or is_totals_label(column.sub or column.top)
    return header in WORDS.worked_out or (is_sum and any(other.series for other in table.columns))


def _why_it_matters(table: Table, column: Column, names: ActivityNames) -> tuple[str, Cell] | None:
    """Say what an unused column holds that could matter, and give the first cell that shows it."""
    is_switch = not column.field and any(plain(cell) in WORDS.yes for cell in table.cells(column))
    matrix = [other for other in table.columns if names.named_by(other.header) and not other.field]
    seen = set()
    for row in table.rows:
        cell = row[column]
        if cell.used or not cell or cell in seen:
            continue
        if names.names_another(cell, row.name):
            return "names other activities, or nearly does", cell
        if column in matrix and matrix[1:] and not is_date(cell):
            return "is named after an activity, and has marks", cell
        if is_switch and plain(cell) in WORDS.no:
            return "has answers", cell
        if is_amount(cell):
            return "holds figures", cell
        if speaks_of_time(cell, table.time_unit) or _qualifies_its_neighbour(table, column, cell):
            return "may speak of times, crews or links", cell
        if plain(row.name) not in plain(cell):  # its own name would be another's in a later row
            seen.add(cell)
    grouping = _grouping(table, column)
    return (grouping, unused(table.cells(column))[0]) if grouping else None


def _qualifies_its_neighbour(table: Table, column: Column, cell: Cell) -> bool:
    """Tell whether a cell may be the unit of the time, or the kind of the link, to its left: "h", "m", "Wo", "AF"."""
    left = table.columns[column.index - 1].field if column.index else ""
    if left not in ("duration", "buffer", "overlap", "predecessors") or time_word(cell) == table.time_unit:
        return False
    if re.fullmatch(NOT_TIME, plain(cell)):
        return left in ("buffer", "overlap")
    return bool(time_word(cell)) or says(r"^(?!(ok|no|nr)$)[a-z]{2}\.?$", cell)


def _grouping(table: Table, column: Column) -> str:
    """Say whether a column may give several activities one crew, or put them in different places. If neither, ""."""
    cells = [row[column] for row in table.activities]
    values = filled_down(cells) if column.index < table.column("activity").index else cells
    groups: dict[str, set[str]] = {}  # the activities that have each value
    for row, value in zip(table.activities, values):
        if not is_nothing(value) and not is_date(value) and figure(value) is None:
            groups.setdefault(f"{column.header}: {value}", set()).add(row.name)
    for text, names in groups.items():
        if len(names) > 1 and says(WORDS.crew_names, text):
            return f"gives several activities {quote(text)}, which may be one crew; shared crews are outside the model"
    a_place = WORDS.location_names.format(place=ANY_PLACE)
    are_places = all(says(a_place, f"{column.header}: {value}") for value in set(values))
    # Where the rows have locations already, every activity is known to be in all of them.
    if len(groups) > 1 and are_places and not table.activities[0].location:
        return "groups the rows by what look like places, and activities on only some units are outside the model"
    return ""
