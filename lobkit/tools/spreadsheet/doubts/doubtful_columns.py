"""Columns that were read, but that may not be what they seem, and doubts about what the units are."""

import re
from collections.abc import Iterator

from ....model.errors import quote
from ....model.project import Project
from ..cells.sheet import unused
from ..table.columns import UNNAMED
from ..table.fields import TRANSPOSE
from ..table.table import Table, TableRow
from ..words.meanings import IGNORE, how_to_say
from ..words.series import RANGE, find_series, names_a_place
from ..words.text import WORDS, plain, says


def doubtful_columns(table: Table, project: Project, rows: list[TableRow]) -> Iterator[str]:
    """Warn of each column that may be misread. `rows` has the first row of each activity."""
    for field, columns in table.fields.items():
        for column in columns:
            if column.index in table.sheet.hidden_columns and not column.meaning and field != "id":
                yield (
                    f"The column {quote(column.name)} is hidden, but was read as {field}. "
                    "If that is wrong, say what it is with columns= or --column."
                )
    if table.is_as_saved:
        return
    yield from _doubtful_units(table, project)
    if "predecessors" not in table.fields:
        yield from _other_order(table, rows)
    column = table.column(rows[0].source)
    is_settled = column.meaning or column.is_total or column.series or column.field == "rate"
    sign = "" if is_settled else _sign_of_totals(table, rows)
    if column.says_total and not column.is_total:
        sign = "its header calls it a total"
    if sign:
        yield (
            f"{quote(column.name)} was read as the figure for each unit, but {sign}. Say whether it is "
            f"{column.field} (per unit) or {column.field} (total) with columns= or --column."
        )


def _sign_of_totals(table: Table, rows: list[TableRow]) -> str:
    """Say what hints that the figures are for the whole job, if anything does."""
    if all(row.source == "quantity" and row.size == table.units != 1 for row in rows):
        return "it equals the number of units"
    inside = {row.number for row in table.rows}
    remarks = [cell for row in table.sheet.rows if row.number not in inside for cell in unused(row.cells)]
    hints = [cell for cell in remarks if says(WORDS.whole_job, cell)] + [r.name for r in rows if says(RANGE, r.name)]
    return f"the file says {quote(hints[0])}" if hints else ""


def _doubtful_units(table: Table, project: Project) -> Iterator[str]:
    """Warn where the units were known only by the table's shape, or may be other than they were taken to be."""
    labels = [row.location for row in table.rows]
    for field in table.sources:
        first, *others = table.fields[field]
        labels += [column.header for column in (first, *others) if others]
        if others and (first.doubtful or (first.rank >= UNNAMED and field == "duration" and _may_not_be_times(table))):
            yield (
                f"The columns {quote(first.name)} to {quote(others[-1].name)} were taken as the {field} in each unit. "
                f"To confirm or change that, say what {quote(first.top if others[0].over else first.name)} is "
                "with columns= or --column."
            )
    if several := next((label for label in labels if says(RANGE, label)), ""):
        yield f"{quote(several)} was counted as one unit. If it is several, give a duration for each of them."
    places = [row for row in table.rows if row.members and row.kind != "activity" and names_a_place(row.name)]
    if places[1:] and not any(row.location for row in table.rows):
        yield f"Row {places[0]} names a location, but its rows were read for every unit. {WORDS.outside['some_units']}"
    series = find_series(project.names[:200])
    if any(names_a_place(stem) and len(members) == len(project.names) for stem, members in series.items()):
        yield f"The activities, such as {quote(project.names[0])}, look like units. {TRANSPOSE}"
    delimiter, written = table.sheet.delimiter, table.cells("duration")
    two_numbers = r"\d+/\d+" if delimiter == ";" else r"\d+[,/]\d+"
    if delimiter and project.units == 2 and all(re.fullmatch(two_numbers, cell) for cell in written):
        yield (
            f"{quote(written[0])} was read as one number. If it lists the durations of the two units, "
            'separate them with ";".'
        )


def _may_not_be_times(table: Table) -> bool:
    """Tell whether a title, or a column of measures, hints that the figures under "Zone 1" are not durations."""
    titles = " ".join(cell for row in table.above for cell in unused(row.cells))
    hint = r"\(|\bper\b|各|每|start|finish|quantit|volume|worker|labou?r|cost|量|人数"
    has_measures = any(re.fullmatch(WORDS.sizes, plain(cell)) for row in table.rows for cell in unused(row.cells))
    return has_measures or (says(hint, titles) and not says("duration|节拍|工期", titles))


def _other_order(table: Table, rows: list[TableRow]) -> Iterator[str]:
    """Warn if the rows of a chain have numbers, or first dates, that run in another order."""
    for column in table.columns:
        values = [row[column].zfill(20) if column.field == "id" else row[column] for row in rows]
        are_dates = all(re.match(r"\d{4}-\d\d-\d\d", value) for value in values)
        are_numbers = column.field == "id" and all(row[column].isdecimal() for row in rows)
        if (are_dates or are_numbers) and column.meaning != IGNORE:
            if values != sorted(values):
                yield (
                    f"The rows were chained from the top down, but the column {quote(column.name)} has them in "
                    f"another order. Sort them, add predecessors, or {how_to_say(column.name)}."
                )
                return
            if are_dates:  # later ones, such as finishes, need not be in order
                return
