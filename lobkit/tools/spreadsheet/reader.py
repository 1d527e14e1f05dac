"""From a file to a Project. What was assumed goes into its notes, and what is in doubt into its warnings."""

import re
from collections.abc import Iterable
from fractions import Fraction

from ...model import limits
from ...model.errors import InputError, quote
from ...model.exact import Number, count, positive
from ...model.project import Activity, Project
from .arranging import arrange
from .cells import Cells
from .costs import crew_costs
from .decoding import decode
from .durations import Time, durations_of, refuse_short_lists, time_unit_of
from .layout import Layout
from .leftovers import Leftovers
from .links import Links
from .locations import find_locations, merge_locations
from .notes import notes
from .outline import Entry, outline
from .sheet import Cell, Row
from .suspects import suspects
from .text import text_sheet
from .told import ColumnNames, Told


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
    """Like `load`, from a file's bytes or from pasted text. Its warnings are kept but not issued."""
    project = project_in(lay_out(data, encoding, sheet, columns), units, deadline)
    if strict and project.warnings:
        raise InputError(f"Strict reading allows no warning. {' '.join(project.warnings)}")
    return project


def lay_out(data: bytes | str, encoding: str | None, sheet: str | int | None, columns: ColumnNames | None) -> Layout:
    """The first half of reading: the cells, and a guess at the header."""
    told = Told(columns)
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"The file is over the limit of {limits.FILE_BYTES >> 20} MB. Keep only the activity table.")
    if isinstance(data, str):
        return Layout(text_sheet(data, "text", told), told)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password. Save it as plain .xlsx or CSV.")
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from .workbook import workbook_sheet

        return Layout(workbook_sheet(data, sheet, told), told)
    if sheet is not None:
        raise InputError("This file is text, not an .xlsx workbook, so it has no sheets. Leave the sheet out.")
    text, encoding, doubt = decode(data, encoding)
    layout = Layout(text_sheet(text, f"{encoding} text", told), told)
    if doubt:
        layout.warn(doubt)
    return layout


def project_in(layout: Layout, units: Number | None, deadline: Number | None) -> Project:
    """The second half."""
    arrange(layout, units)
    cells = Cells(layout)
    entries = outline(cells)
    locations = find_locations(cells, entries)
    activities, time_unit = _activities(cells, entries, locations)
    for name, given in (("units", units), ("deadline", deadline)):
        if given is not None and (own := layout.settings.get(name)) and own.value != str(given):
            layout.notes.append(f"The {name} that you gave replaced the table's {quote(own.value)}.")
    units = _units(cells, units, activities.values())
    try:
        project = Project(activities.values(), units, _deadline(cells, deadline, time_unit), time_unit)
    except InputError as error:
        if error.position is not None:
            column = layout.column(error.column)
            error.row = list(activities)[error.position].row.number
            error.column = column.name if column else error.column
        raise
    doubts = [
        *layout.warnings,
        *Leftovers(cells, entries, project).warnings(),
        *suspects(cells, entries, activities, project),
    ]
    layout.told.check_all_found([column.header for column in layout.columns if column.header])
    layout.is_read = True
    return project.replace(notes=notes(cells, project, locations), warnings=doubts)


def _activities(cells: Cells, entries: list[Entry], locations: list[str]) -> tuple[dict[Entry, Activity], str]:
    """Each activity under its entry, and their unit of time."""
    rows = [entry for entry in entries if entry.kind == "activity"]
    if len(rows) > limits.ACTIVITIES and not locations:
        raise InputError(f"There are {len(rows):,} activities, over the limit of {limits.ACTIVITIES:,}.")
    times = {entry.row: durations_of(cells, entry.row) for entry in rows}
    refuse_short_lists(cells, times)
    time_unit = time_unit_of(cells, times)
    links, costs = Links(cells, entries, time_unit), crew_costs(cells, list(times))
    activities = {}
    for entry in rows:
        predecessors, buffer = links.of(entry)
        max_crews, crews = cells.count(entry.row, "max_crews"), _crews(cells, entry.row)
        with cells.at(entry.row, "duration"):
            if locations and len(times[entry.row]) > 1:
                raise InputError("This row is for one unit. Give it one duration.")
            activities[entry] = Activity(
                entry.name,
                _duration(cells, times[entry.row], time_unit),
                max_crews=max_crews,
                crews=crews,
                buffer=buffer,
                predecessors=predecessors,
                crew_cost=costs.get(entry.row),
            )
    if locations:
        activities = merge_locations(cells, activities, locations)
    return activities, time_unit


def _duration(cells: Cells, times: list[Time], time_unit: str) -> Fraction | list[Fraction]:
    durations = [cells.amounts.convert(number, unit, time_unit) for number, unit in times]
    return durations if len(durations) > 1 else durations[0]


def _crews(cells: Cells, row: Row) -> int | None:
    """As given, or as all the people on the activity over those in one crew."""
    crews = cells.count(row, "crews")
    people, size = (cells.figure(cells.layout.cell(row, field)) for field in ("workforce", "crew_size"))
    if people and size and people % size == 0 and crews in (None, people / size):
        return (cells.count(row, "workforce") or 0) // (cells.count(row, "crew_size") or 1)
    return crews


def _units(cells: Cells, given: Number | None, activities: Iterable[Activity]) -> Number | None:
    """As stated. Durations given unit by unit need no statement, and the project checks that they agree with one."""
    if given is None and "units" in cells.layout.settings:
        with cells.setting("units") as value:
            return count(cells.amounts.plain(value, r"[^\W\d]{2,}|[个层段]"), limits.UNITS, value)
    if given is None and all(len(activity.times) == 1 for activity in activities):
        raise InputError(
            'The number of units is missing. Give units= or --units, or a row "units, 10" above the header.'
        )
    return given


def _deadline(cells: Cells, given: Number | None, time_unit: str) -> Number | None:
    if isinstance(given, str) and re.search(r"[^\d./ ]", given):
        try:
            return cells.time(Cell(given.strip()), "", "deadline", time_unit)
        except InputError as error:
            raise InputError(f"Check deadline: {error.problem}") from None
    if given is not None or "deadline" not in cells.layout.settings:
        return given
    with cells.setting("deadline") as value:
        time = cells.time(value, cells.layout.settings["deadline"].label, "deadline", time_unit)
        return positive(time, limits.DEADLINE, value)
