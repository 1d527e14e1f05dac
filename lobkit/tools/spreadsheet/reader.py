"""From a file to a Project. What was assumed goes into its notes, and what is in doubt into its warnings."""

import re

from ...model import limits
from ...model.errors import InputError, quote, suggest
from ...model.exact import Number, positive
from ...model.project import Activity, Project
from .activities.costs import crew_costs
from .activities.durations import NO_UNITS, read_durations, refuse_unclear_crews
from .activities.links import predecessors_and_buffer, read_links
from .activities.locations import find_locations, merge_locations
from .activities.outline import classify_rows
from .cells.decoding import decode
from .cells.delimited import text_sheet
from .cells.sheet import Cell
from .doubts.doubtful_columns import doubtful_columns
from .doubts.doubtful_rows import doubtful_rows
from .doubts.notes import notes
from .doubts.signs import ActivityNames
from .doubts.unused_columns import column_warnings
from .doubts.unused_rows import aside_warnings, row_warnings, sheet_warnings
from .table.complete import complete
from .table.table import Table, TableRow
from .words.meanings import ColumnNames, Meanings
from .words.numbers import figure

GIVEN = "You gave"  # how a note begins if an argument, or a box of the workbench, overrules the table


def read(
    data: bytes | str,
    *,
    units: Number | None = None,
    deadline: Number | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    columns: ColumnNames | None = None,
    strict: bool = False,
) -> Project:
    """Read a project as `lobkit.load` does, from a file's bytes or pasted text. Warnings are kept but not issued."""
    project = project_in(find_table(data, encoding, sheet, columns), units, deadline)
    if strict and project.warnings:
        raise InputError(f"Strict reading allows no warning. {' '.join(project.warnings)}")
    return project


def find_table(data: bytes | str, encoding: str | None, sheet: str | int | None, columns: ColumnNames | None) -> Table:
    """Do the first half of reading: split the file into cells, and find the likeliest header."""
    meanings = Meanings(columns)
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"The file is over the limit of {limits.FILE_BYTES >> 20} MB. Keep only the activity table.")
    if isinstance(data, str):
        return Table(text_sheet(data, "text", meanings), meanings)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password. Save it as plain .xlsx or CSV.")
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from .cells.workbook import workbook_sheet

        return Table(workbook_sheet(data, sheet, meanings), meanings)
    if sheet is not None:
        raise InputError("This file is text, not an .xlsx workbook, so it has no sheets. Leave the sheet out.")
    text, encoding, doubt = decode(data, encoding)
    table = Table(text_sheet(text, f"{encoding} text", meanings), meanings)
    table.encoding_doubt = doubt
    return table


def project_in(table: Table, units: Number | None, deadline: Number | None) -> Project:
    """Do the second half of reading: make the activities, and account for every cell that they did not need."""
    complete(table, units)
    classify_rows(table)
    locations = find_locations(table)
    if len(table.activities) > limits.ACTIVITIES and not locations:
        raise InputError(f"There are {len(table.activities):,} activities, over the limit of {limits.ACTIVITIES:,}.")
    _make_activities(table)
    rows = merge_locations(table, locations) if locations else table.activities
    activities = [row.as_activity for row in rows]
    if not table.units and not any(activity.times[1:] for activity in activities):
        raise InputError(NO_UNITS)
    for name, given in (("units", units), ("deadline", deadline)):
        if given is not None and (own := table.settings.get(name)) and own.value + own.unit != str(given):
            table.notes.append(f"{GIVEN} {quote(given)} as the {name}, which replaced the table's {quote(own.value)}.")
    try:
        project = Project(activities, table.units, _deadline(table, deadline), table.time_unit)
    except InputError as error:
        if error.position is None:
            raise
        raise rows[error.position].error(error.problem, error.column) from None
    table.units = project.units
    warnings = _warnings(table, project, rows)
    for name in table.meanings.unused.values():
        headers = [column.header for column in table.columns if column.header]
        raise InputError(
            f"There is no column {quote(name)}.{suggest(str(name), headers)} The table has "
            f"{', '.join(map(quote, headers[:20]))}. Outside the table, only a name with a value can be a setting. "
            f"{table.encoding_doubt}".strip()
        )
    return project.replace(notes=notes(table, project, locations), warnings=warnings)


def _make_activities(table: Table) -> None:
    """Make an activity of each row that is one."""
    read_durations(table)
    read_links(table)
    costs = crew_costs(table)
    for row in table.activities:
        predecessors, buffer = predecessors_and_buffer(row)
        crews = _crews(row)
        refuse_unclear_crews(row, crews)
        with row.reading(row.source):
            if row.location and row.times[1:]:
                raise InputError("This row is for one unit. Give it one duration.")
            durations = [table.numbers.convert(*time, to=table.time_unit) for time in row.times]
            row.as_activity = Activity(
                row.name,
                duration=durations if durations[1:] else durations[0],
                max_crews=row.count("max_crews"),
                crews=crews,
                buffer=buffer,
                predecessors=predecessors,
                crew_cost=costs.get(row),
            )


def _crews(row: TableRow) -> int | None:
    """Return a row's crews as it gives them, or as all its people over those in one crew."""
    crews, people, size = row.count("crews"), figure(row["workforce"]), figure(row["crew_size"])
    if people and size and people % size == 0 and crews in (None, people / size):
        return (row.count("workforce") or 0) // (row.count("crew_size") or 1)
    return crews


def _deadline(table: Table, given: Number | None) -> Number | None:
    """Return the deadline that the user gives, which may have a unit as in "20 weeks", or else the file's."""
    if isinstance(given, str) and re.search(r"[^\d./ ]", given):
        try:
            return table.time(Cell(given.strip()))
        except InputError as error:
            raise InputError(f"Check deadline: {error.problem}") from None
    if given is None and (pair := table.settings.get("deadline")):
        with pair.reading() as value:
            return positive(table.time(value, pair.label), limits.DEADLINE, value)
    return given


def _warnings(table: Table, project: Project, rows: list[TableRow]) -> list[str]:
    """List all the warnings: those from reading, then what was left out, and then what is in doubt.

    `rows` has the first row of each activity.
    """
    names = ActivityNames(table)
    return [
        *dict.fromkeys(filter(None, [table.encoding_doubt, *table.warnings])),
        *column_warnings(table, project, names),
        *row_warnings(table),
        *aside_warnings(table),
        *(warning for sheet in table.sheet.others for warning in sheet_warnings(table, sheet, names)),
        *doubtful_rows(table, rows),
        *doubtful_columns(table, project, rows),
    ]
