"""Which rows under the header belong to the table, and which are totals, remarks, settings or a second table."""

import re

from ....model.errors import InputError, quote
from ..cells.sheet import use
from ..words.headers import is_reserved, is_totals_label, setting_of
from ..words.meanings import IGNORE
from ..words.measures import time_word
from ..words.numbers import is_figure
from ..words.text import says
from .settings import pairs_in
from .table import Table, TableRow


def find_rows(table: Table) -> None:
    """Fill `table.rows`. Whatever is passed over here, and not used, may draw a warning later."""
    previous, is_apart, second_table = table.header[-1], False, []
    for place, row in enumerate(table.below):
        _refuse_open_quote(row)
        # After an empty row or a total, and until the next full row, the table may have ended.
        is_apart, previous = is_apart or row.number > previous.number + 1, row
        if row.filled == table.header[0].filled:
            skip(row, "which repeats the header")
            if is_apart and table.rows:
                table.warn(
                    f"Row {row.number} starts a second table, whose rows were read as more activities. "
                    "If they are, close the gap; if not, move them to a sheet of their own."
                )
        elif is_totals_label(row["activity"] or row.filled[0]):
            skip(row, "which is a totals row")
            table.totals.append(row.number)
            is_apart = True
        elif _is_remark(row):
            table.notes.append(f"Skipped row {row} as a remark.")
        elif _is_setting(row, is_apart):
            table.settings.read([row])
        elif is_apart and table.rows and _heads_a_table(row, table.below[place + 1 : place + 2]):
            second_table = table.below[place:]
            table.notes.append(f"Skipped a second table, from row {row.number}.")
            break
        else:
            _refuse_extra_cells(row)
            table.rows.append(row)
            is_apart = is_apart and len(row.filled) == 1
    if is_apart:
        _drop_footer(table, may_be_title=bool(second_table))
    if second_table and table.meanings.ignores(second_table[0].filled[0]):
        use(cell for row in second_table for cell in row.cells)
    if all(sum(map(is_figure, row.cells)) <= 1 for row in second_table):  # a table of names and values
        table.settings.read(second_table)


def skip(row: TableRow, why: str) -> None:
    """Note that a row was skipped, and count its cells as accounted for."""
    row.table.notes.append(f"Skipped row {row} {why}.")
    use(row.cells)


def _is_remark(row: TableRow) -> bool:
    """Tell whether a row is one cell that begins like a note, or stands to the right in no field's column."""
    cell, *others = row.filled
    if others:
        return False
    is_to_the_right = row.cells.index(cell) > row.table.column("activity").index
    is_in_a_field = any(map(row.cells_of, row.table.fields))
    return says(r"^(\W+$|#|\*|(notes?|source|remarks?)\b|注|备注|说明)", cell) or (
        is_to_the_right and not is_in_a_field
    )


def _is_setting(row: TableRow, is_apart: bool) -> bool:
    """Tell whether a row among the activities is a setting. "Buffer, 3" could well be an activity, and stays one."""
    table, filled = row.table, row.filled
    pair = next(pairs_in(row), None) if len(filled) <= 3 else None
    if not pair or len(pair.cells) != len(filled) or not all(map(time_word, filled[2:])):
        return False
    if meaning := table.meanings.pending(pair.name):  # and so not the letter of a column, such as "C"
        return is_apart or meaning != IGNORE or not row.work
    name, rank = setting_of(pair.name)
    if not name or name in table.settings or filled[0].startswith("'") or not is_figure(pair.value):
        return False
    if is_apart:
        follows_one = any(other.row == row.number - 1 for other in table.settings.values())
        return len(pair.name) > 2 and (rank == 0 or follows_one)
    if is_reserved(filled[0]) and row is not table.below[-1]:
        table.warn(
            f"Row {row} was taken as a setting. If it is one, move it above the header; "
            "if it is an activity, rename it."
        )
    return is_reserved(filled[0])


def _heads_a_table(row: TableRow, below: list[TableRow]) -> bool:
    """Tell whether a row of words is the header of a second table, given the row below it if there is one."""
    if len(row.filled) < 2 or not below or any(cell.fault or re.search(r"\d", cell[:2]) for cell in row.filled):
        return False
    if any(says(r"^(tb[acd]|\W+|n/?a|待定)$", cell) for cell in row.work):
        return False  # an activity that has no duration yet
    return bool(row.work) or not (below[0].work or len(below[0].filled) < 3)


def _drop_footer(table: Table, may_be_title: bool) -> None:
    """Drop the lines of text at the table's end. A few words stay, as they may be an activity with no duration."""
    while table.rows and len((last := table.rows[-1]).filled) == 1:
        is_prose = says(r"[:。]|[.]$|(\S+ ){3}", last.filled[0])
        if last.work or (last["activity"] and not (is_prose or may_be_title or table.totals)):
            break
        table.notes.append(f"Skipped row {table.rows.pop()} as a remark.")


def _refuse_open_quote(row: TableRow) -> None:
    """Refuse an unclosed quotation mark, which would swallow the rows after it without a word."""
    delimiter, width = row.table.sheet.delimiter, len(row.table.header[0].cells)
    if delimiter and any("\n" in cell and cell.split("\n")[1].count(delimiter) >= width - 1 for cell in row.cells):
        raise InputError(f"Row {row.number} runs on into the next rows. Close or remove its quotation mark.")


def _refuse_extra_cells(row: TableRow) -> None:
    """Refuse a line of text with more cells than the header, which may be a value that holds the delimiter."""
    delimiter = row.table.sheet.delimiter
    extra = list(filter(None, row.cells[max(len(top.cells) for top in row.table.header) :]))
    if delimiter and extra:
        advice = f"Put quotes round any value that holds {quote(delimiter)}, or add a header."
        if delimiter != ";":
            advice += ' Predecessors, or the durations of the units, may be separated by ";".'
        raise row.error(f"The row has more cells than the header: {quote(extra[0])} is left over. {advice}", "")
