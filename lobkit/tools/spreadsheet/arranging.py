"""Completes a layout: its fields, its rows, and the settings round it."""

import re

from ...model.errors import InputError
from .amounts import is_figure
from .body import sort_rows
from .columns import WORK
from .fields import assign_columns
from .layout import Layout
from .measures import time_word
from .settings import Pair, split_pair
from .sheet import Row

LINK_TYPES = re.compile(r"[FS]{2}( ?[-+] ?\d+ ?[A-Z]{0,5}|[,; ]+[FS]{2})*")


def arrange(layout: Layout, units: object) -> None:
    _refuse_open_quotes(layout)
    sample = max(layout.below[:5], key=lambda row: len(row.filled()), default=Row(0, []))
    layout.fields = assign_columns(layout.columns, sample)
    layout.settings.read(layout.above, above=True)
    layout.settings.read(layout.header + layout.below, layout.edge)
    sort_rows(layout)
    for other in layout.sheet.others:
        layout.settings.read(other.rows, only_told=True)
    if not layout.rows:
        raise InputError("There is a header but no activity below it. Add a row for each activity.")
    _read_setting_columns(layout)
    _find_named_units(layout, units)
    _find_link_types(layout)
    _use_header(layout)


def _refuse_open_quotes(layout: Layout) -> None:
    """An unclosed quote swallows the rows after it, which would vanish without a word."""
    delimiter, width = layout.sheet.delimiter, len(layout.header[0].cells)
    for row in layout.below if delimiter else []:
        if any("\n" in cell and cell.split("\n")[1].count(delimiter) >= width - 1 for cell in row.cells):
            raise InputError(f"Row {row.number} runs on into the next rows. Close or remove its quotation mark.")


def _read_setting_columns(layout: Layout) -> None:
    """A column may give the units or the deadline, once or in every row."""
    if "units" in layout.fields and all(time_word(layout.cell(row, "units")) for row in layout.rows):
        layout.fields["unit"] = layout.fields.pop("units")
    for name in ("units", "deadline"):
        cells = {row.number: cell for row in layout.rows if (cell := layout.cell(row, name))}
        stated = layout.settings.get(name)
        agrees = not stated or all(cell == stated.value for cell in cells.values())
        if cells and agrees and all(re.fullmatch(r"[\d.,]+", cell) for cell in cells.values()):
            for number, cell in cells.items():
                layout.settings.add(name, Pair(number, layout.fields[name][0].label, "", cell, [cell]))
        else:
            layout.fields.pop(name, None)


def _find_named_units(layout: Layout, units: object) -> None:
    """Under one header, "North" and "South" may be units, but "Planned" and "Actual" are not. The count tells."""
    if units is None and "units" in layout.settings:
        units = layout.settings["units"].value
    for first, *others in (layout.fields[field] for field in WORK if field in layout.fields):
        if str(units) == str(len(others) + 1):
            first.doubtful = False
        spanned = [first, *(c for c in layout.columns if first.top and c.over == first.top and not c.told)]
        figures = all(any(is_figure(row.at(column.index)) for row in layout.rows) for column in spanned)
        is_free = not first.series and not first.told and not any(time_word(column.sub) for column in spanned)
        if len(spanned) > 1 and figures and is_free and (units is None or str(units) == str(len(spanned))):
            layout.fields[first.field] = spanned
            for column in spanned:
                column.field, column.series, column.doubtful = first.field, first.top, True


def _find_link_types(layout: Layout) -> None:
    """Whatever its header, a column of FS, SS, FF and SF must not pass for an extra one."""
    for column in (column for column in layout.columns if not column.field and not column.told):
        values = [row.at(column.index).upper() for row in layout.rows if row.at(column.index).strip("-")]
        if values and all(map(LINK_TYPES.fullmatch, values)):
            layout.fields.setdefault("link_type", [column])


def _use_header(layout: Layout) -> None:
    """All of it, but for a lone figure over an empty column: that belongs to a pair."""
    for row in layout.header:
        figures = [i for i, cell in enumerate(row.cells) if is_figure(split_pair(cell)[1] or cell)]
        for i, cell in enumerate(row.cells[: layout.edge]):
            if figures != [i] or any(below.at(i) for below in layout.rows):
                cell.use()
