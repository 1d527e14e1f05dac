"""What was not used outside the table: rows round it, other sheets, comments, and asides in the activities' names."""

import re
from collections.abc import Iterator
from itertools import groupby

from ....model.errors import quote
from ..cells.sheet import Cell, Row, Sheet, letter
from ..table.settings import Pair, pairs_in
from ..table.table import Table
from ..words.meanings import SETTING_MEANINGS, ask_meaning, how_to_say
from ..words.measures import time_word
from ..words.numbers import is_figure
from ..words.text import bracketed
from .signs import ActivityNames, is_amount, named_limits, speaks_of_scheduling, speaks_of_time

MOST = 6  # warnings of one kind


def row_warnings(table: Table) -> list[str]:
    """Warn of the rows above, beside and below the table that could matter. A block of them gets one warning."""
    inside = {row.number for row in table.rows}
    unused = [_unused_part(table, row, start=table.width if row.number in inside else 0) for row in table.sheet.rows]
    found = []
    for matters, group in groupby(unused, key=lambda row: bool(row.filled)):
        block = list(group) if matters else []
        is_below = block[1:] and block[0].number > table.header[-1].number and block[0].number not in inside
        if is_below or len(block) > MOST:
            found.append(
                f"Rows {block[0].number} to {block[-1].number} hold figures outside the table, such as "
                f"{_shown(block[0])}, and were left out. Activities and their figures belong in the one table."
            )
        else:
            found += [_about_row(table, row, where=f"Row {row.number}") for row in block]
    if len(found) > MOST:
        found[MOST:] = [f"{len(found) - MOST} more rows outside the table hold figures, and were left out."]
    return found


def aside_warnings(table: Table) -> list[str]:
    """Warn of a workbook's comments, and of what activities' names say in brackets, if they speak of scheduling."""
    asides = {f"The comment on {address}": text for address, text in table.sheet.comments.items()}
    if not table.is_as_saved:
        asides |= {f"The aside in row {row.number}": bracketed(row.name) for row in table.rows}
    return [
        f"{where} had no effect: {quote(text)}.{named_limits(text)} "
        "If it matters, give it as a duration, crews or a buffer."
        for where, text in asides.items()
        if text and speaks_of_scheduling(text)
    ][:MOST]


def sheet_warnings(table: Table, sheet: Sheet, names: ActivityNames) -> Iterator[str]:
    """Warn of another sheet if it has links or figures for the activities, or names with numbers."""
    if table.meanings.ignores(sheet.name):
        return
    for row in sheet.rows:
        named = {names.named_by(cell) for cell in row.filled if not cell.isdecimal()} - {""}
        if len(named) > 1 or (named and any(map(is_figure, _unused_part(table, row).filled))):
            yield (
                f"The sheet {quote(sheet.name)} was left out, but it has links or figures for the activities, such as "
                f"{_shown(row)} in row {row.number}. Move them into the table, or {how_to_say(sheet.name)}."
            )
            return
    narrow = [row for row in sheet.rows if len(row.filled) <= 3]
    is_ledger = len(sheet.rows) > max(20, 2 * len(narrow))
    unused = [_unused_part(table, row) for row in (narrow if is_ledger else sheet.rows)]
    if with_pairs := list(filter(_first_pair, unused)):
        first, *others = with_pairs
        more = f" So were {quote(', '.join(row.filled[0] for row in others))}." if others else ""
        yield _about_row(table, first, where=f"Row {first.number} of the sheet {quote(sheet.name)}") + more


def _unused_part(table: Table, row: Row, start: int = 0) -> Row:
    """Copy a row with only its unused cells from column `start` on, or with none if none of them could matter."""
    part = Row(row.number, [Cell() if cell.used or i < start else cell for i, cell in enumerate(row.cells)])
    for cell in part.filled:
        # "2026 programme", "Year: 2026", and "12 houses" in a project of 12 units are titles.
        title = re.fullmatch(rf"(?:\D*20[0-4]\d\b|{table.units}(?=[ -]?[^\W\d]))(\D*)", cell)
        if (is_amount(cell) and (not title or time_word(title[1]))) or speaks_of_time(cell, table.time_unit):
            return part
    return Row(row.number, [])


def _first_pair(row: Row) -> Pair | None:
    """Return the first name in a row that has a figure, or a formula with no value, after it."""
    return next((pair for pair in pairs_in(row) if is_figure(pair.value) or pair.value.fault), None)


def _about_row(table: Table, row: Row, where: str) -> str:
    """Say that a row was left out. If it is a name with a figure, ask what that is."""
    what = f"was left out: {_shown(row)}.{named_limits(' '.join(row.filled))}"
    if (pair := _first_pair(row)) and pair.name.strip("-") and not table.meanings.of(pair.name):
        return f"{where} {what} {ask_meaning(pair.name, f': {SETTING_MEANINGS}')}"
    return (
        f"{where}, from column {letter(row.cells.index(row.filled[0]))}, {what} If it matters, state it in the table, "
        "or as a name and a value in a row above the header."
    )


def _shown(row: Row) -> str:
    """Quote a row's filled cells for a message."""
    return quote(", ".join(row.filled))
