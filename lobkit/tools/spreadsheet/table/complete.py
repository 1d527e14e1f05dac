"""Completing a table whose header is known: its fields, its rows, and the settings round it."""

import re

from ....model import limits
from ....model.errors import InputError
from ....model.exact import Number, count, positive
from ....model.project import setting
from ..cells.sheet import use
from ..words.measures import time_word
from ..words.numbers import Numbers, is_figure
from ..words.text import WORDS
from .body import find_rows
from .columns import BY_UNIT
from .fields import assign_fields
from .settings import Pair, split_pair
from .table import Table


def complete(table: Table, units: Number | None) -> None:
    """Find all that is needed to read the activities. `units`, if the user gives it, wins over the file's."""
    assign_fields(table)
    settings = table.settings
    settings.read(table.above, is_above=True)
    settings.read(table.from_header, start=table.width)
    find_rows(table)
    for other in table.sheet.others:
        settings.read(other.rows, only_named=True)
    if not table.rows:
        raise InputError("There is a header but no activity below it. Add a row for each activity.")
    _read_setting_columns(table)
    _set_up_numbers(table)
    if units is not None:
        table.units = setting("units", units, count, limits.UNITS)
    elif "units" in settings:
        with settings["units"].reading() as value:
            table.units = count(table.numbers.number_of(r"[^\W\d]{2,}|[个层段]", value), limits.UNITS, value)
    _find_named_units(table)
    _find_link_types(table)
    for row in table.header:
        # A lone figure over an empty column is the value of a pair, which may need a warning.
        figures = [i for i, cell in enumerate(row.cells) if is_figure(split_pair(cell)[1] or cell)]
        use(cell for i, cell in enumerate(row.cells) if figures != [i] or any(below[i] for below in table.rows))


def _read_setting_columns(table: Table) -> None:
    """Take the units or the deadline from a column, which may give it once or in every row."""
    if all(map(time_word, table.cells("units"))):
        table.fields["unit"] = table.fields.pop("units")
    for name in ("units", "deadline"):
        rows = [row for row in table.rows if row[name]]
        stated = table.settings.get(name)
        if all(re.fullmatch(r"[\d.,]+", row[name]) and (not stated or row[name] == stated.value) for row in rows):
            for row in rows:
                table.settings.add(name, Pair(row.number, table.column(name).label, row[name], cells=[row[name]]))
        else:
            del table.fields[name]


def _set_up_numbers(table: Table) -> None:
    """Learn the file's decimal mark, and the lengths of its day, week and month."""
    fields = (*BY_UNIT, "buffer", "overlap", "crew_cost", "hours_per_day")
    cells = {cell for field in fields for row in table.rows for cell in row.cells_of(field)}
    numbers = table.numbers = Numbers(cells | {pair.value for pair in table.settings.values()}, table.sheet.delimiter)
    for short, long, most in (("hours", "day", 24), ("days", "week", 7), ("days", "month", 31)):
        if pair := table.settings.get(f"{short}_per_{long}"):
            with pair.reading() as value:
                length = positive(numbers.number_of(WORDS.times[short], value), most, value)
            numbers.days |= {"hours": 1 / length} if short == "hours" else {f"{long}s": length}


def _find_named_units(table: Table) -> None:
    """Take columns under one header as the units if there are as many: "North", "South", but not "Plan", "Actual"."""
    for field in table.sources:
        first = table.column(field)
        if table.units == len(table.fields[field]):
            first.doubtful = False
        spanned = [first, *(c for c in table.columns if first.top and c.over == first.top and not c.meaning)]
        hold_figures = all(any(map(is_figure, table.cells(c))) and not time_word(c.sub) for c in spanned)
        if spanned[1:] and hold_figures and not (first.series or first.meaning) and table.units in (None, len(spanned)):
            table.fields[field] = spanned
            for column in spanned:
                column.field, column.series, column.doubtful = field, first.top, True


def _find_link_types(table: Table) -> None:
    """Find a column of FS, SS, FF and SF, which must not pass for an extra one whatever its header."""
    for column in table.columns:
        values = [cell.upper() for cell in table.cells(column) if cell.strip("-")]
        are_types = all(re.fullmatch(r"[FS]{2}( ?[-+] ?\d+ ?[A-Z]{0,5}|[,; ]+[FS]{2})*", value) for value in values)
        if values and are_types and not (column.field or column.meaning):
            table.fields.setdefault("link_type", [column])
