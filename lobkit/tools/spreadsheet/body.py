"""Which rows under the header belong to the table, and which are totals, remarks, settings or a second table."""

import re

from ...model.errors import InputError, quote
from .amounts import is_figure
from .headers import TOTAL, is_reserved, setting_of
from .layout import Layout
from .measures import plain, time_word
from .settings import pairs_in
from .sheet import Cell, Row
from .told import IGNORE

REMARK = re.compile(r"\W+$|#|\*|(notes?|source|remarks?)\b|注|备注|说明")


def sort_rows(layout: Layout) -> None:
    """Keep the rows of the table itlayout. What is passed over here and not used will be left over."""
    rows = [row for row in layout.below if layout.inside(row)]
    previous, apart, rest = layout.header[-1], False, []
    for place, row in enumerate(rows):
        filled = layout.inside(row)
        name = layout.cell(row, "activity")
        # After an empty row or a total, and until the next full row, the table may have ended.
        apart, previous = apart or row.number > previous.number + 1, row
        if filled == layout.inside(layout.header[0]):
            _skip(layout, row, "repeats the header")
            if apart and layout.rows:
                layout.warn(
                    f"Row {row.number} starts a second table, whose rows were read as more activities. "
                    "If they are, close the gap; if not, move them to a sheet of their own."
                )
        elif TOTAL.fullmatch(plain(name or filled[0])):
            _skip(layout, row, "is a totals row")
            layout.totals.append(row.number)
            apart = True
        elif len(filled) == 1 and _is_remark(layout, row, filled[0]):
            layout.notes.append(f"Skipped row {row.number}, {quote(filled[0])}, as a remark.")
        elif _is_setting(layout, row, filled, apart):
            layout.settings.read([row])
        elif apart and layout.rows and _heads_a_table(layout, row, rows[place + 1 : place + 2]):
            rest = rows[place:]
            layout.notes.append(f"Skipped a second table, from row {row.number}.")
            break
        else:
            _refuse_overflow(layout, row)
            layout.rows.append(row)
            apart = apart and len(filled) == 1
    if apart:
        _drop_footer(layout, title_of_next=bool(rest))
    if rest and layout.told.about(rest[0].filled()[0]) == IGNORE:
        for row in rest:
            row.use()
    if all(sum(map(is_figure, row.cells)) <= 1 for row in rest):  # a table of names and values
        layout.settings.read(rest)


def _skip(layout: Layout, row: Row, why: str) -> None:
    layout.notes.append(f"Skipped row {layout.called(row)} which {why}.")
    for cell in row.cells[: layout.edge]:
        cell.use()


def _is_remark(layout: Layout, row: Row, cell: Cell) -> bool:
    beside_name = row.cells.index(cell) > layout.fields["activity"][0].index
    in_a_field = any(row.at(column.index) for columns in layout.fields.values() for column in columns)
    return bool(REMARK.match(plain(cell))) or (beside_name and not in_a_field)


def _is_setting(layout: Layout, row: Row, filled: list[Cell], apart: bool) -> bool:
    """A pair among the rows. "Buffer, 3" or "Floors, 4" could well be an activity, and stays one."""
    pair = next(pairs_in(Row(row.number, filled)), None)
    if not pair or len(pair.cells) != len(filled) or not all(map(time_word, filled[2:])):
        return False
    if told := layout.told.about(pair.name):
        return apart or told != IGNORE
    name, rank = setting_of(pair.name)
    if not name or name in layout.settings or filled[0].startswith("'") or not is_figure(pair.value):
        return False
    if apart:
        follows_one = any(other.row == row.number - 1 for other in layout.settings.values())
        return len(pair.name) > 2 and (rank == 0 or follows_one)
    if is_reserved(filled[0]) and row is not layout.below[-1]:
        layout.warn(
            f"Row {layout.called(row)} was taken as a setting. If it is one, move it above the header; "
            "if it is an activity, rename it."
        )
    return is_reserved(filled[0])


def _heads_a_table(layout: Layout, row: Row, below: list[Row]) -> bool:
    cells = layout.inside(row)
    if len(cells) < 2 or not below or any(cell.fault or re.search(r"\d", cell[:2]) for cell in cells):
        return False
    if any(re.fullmatch(r"tb[acd]|\W+|n/?a|待定", plain(cell)) for cell in layout.work(row)):
        return False  # an activity that has no duration yet
    return bool(layout.work(row)) or not (layout.work(below[0]) or len(below[0].filled()) < 3)


def _drop_footer(layout: Layout, title_of_next: bool) -> None:
    """Lines of text under the table. A few words may be an activity whose duration was forgotten."""
    while layout.rows and len(filled := layout.inside(layout.rows[-1])) == 1:
        is_prose = len(filled[0].split()) > 3 or re.search("[:：。]|[.]$", filled[0])
        may_be_name = layout.cell(layout.rows[-1], "activity") and not (is_prose or title_of_next or layout.totals)
        if may_be_name or layout.work(layout.rows[-1]):
            break
        layout.notes.append(f"Skipped row {layout.rows.pop().number}, {quote(filled[0])}, as a remark.")


def _refuse_overflow(layout: Layout, row: Row) -> None:
    delimiter = layout.sheet.delimiter
    extra = [cell for cell in row.cells[max(len(top.cells) for top in layout.header) : layout.edge] if cell]
    if delimiter and extra:
        advice = f"Put quotes round any value that holds {quote(delimiter)}, or add a header."
        if delimiter != ";":
            advice += ' Predecessors, or the durations of the units, may be separated by ";".'
        problem = f"The row has more cells than the header: {quote(extra[0])} is left over. {advice}"
        error = InputError(problem, layout.cell(row, "activity"))
        error.row = row.number
        raise error
