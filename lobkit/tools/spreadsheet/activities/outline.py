"""What each row of the table is: an activity, a milestone, or a heading or summary of the rows below it."""

import re
from fractions import Fraction
from itertools import pairwise

from ....model.errors import InputError, quote
from ....model.project import tidy_name
from ..cells.sheet import use
from ..table.body import skip
from ..table.table import Table, TableRow
from ..words.headers import unmarked
from ..words.numbers import figure, is_date
from ..words.text import is_nothing, says

CODE = r"(\d{1,4}(?:\.\d{1,4})*?)(?:\.0)?\.?(?: +[^\W\d].*)?"  # 1.2, or "1.2 Roof"


def classify_rows(table: Table) -> None:
    """Give each row its kind and its name, and the heading or summary that it stands under."""
    rows = table.rows
    *rest, last = rows
    if rest and not last["activity"] and last.size == total_size(rest):
        skip(rows.pop(), "as a totals row")
    _find_summaries(table)
    bare = {row for row in rows[:-1] if row.kind == "activity" and _has_only_a_name(row)}
    is_in_sections = len(bare) > 1 and rows[0] in bare and 2 * len(bare) < len(rows)
    heading = None
    for place, row in enumerate(rows):
        if row in bare:
            _take_as_heading(row, is_sure=is_in_sections or stands_out(row, rows[place + 1]))
            heading = row
            continue
        with row.reading("activity") as name:
            if not tidy_name(name):
                raise InputError("The name is missing. Name the activity, or delete the row.")
            row.name = tidy_name(unmarked(name))
        if row.kind == "activity" and row.size == 0:
            _take_as_milestone(row)
        if heading and not row.parent:
            row.parent = heading
            heading.members.append(row)
    if not table.activities:
        raise InputError("No row has a duration above zero. Give each activity the time that one unit takes.")


def total_size(rows: list[TableRow]) -> Fraction | int:
    """Add up the rows' durations as they are written."""
    return sum(row.size or 0 for row in rows)


def _set_aside(row: TableRow, kind: str) -> None:
    """Mark a row as no activity. Its crews stay unused, since they may be meant for the rows below it."""
    row.kind = kind
    use(
        cell for cell in row.cells if not row["activity"] or (cell is not row["crews"] and cell is not row["max_crews"])
    )


def _find_summaries(table: Table) -> None:
    """Find the summary rows that scheduling programs export, each one level above the rows that it sums up."""
    is_breakdown = _find_codes(table)
    enclosing: list[TableRow] = []
    for row in table.rows:
        while enclosing and not _is_inside(row, enclosing[-1]):
            enclosing.pop()
        if enclosing:
            enclosing[-1].members.append(row)
        enclosing.append(row)
    for row in table.rows:
        is_stated = row["outline_level"].use() or is_breakdown
        # Among plain ids, 1.1 may just have been slipped in after 1.
        adds_up = not row.work or (row.size == total_size(row.members) and (row.members[1:] or not row.size))
        if row.members and (is_stated or adds_up):
            table.notes.append(f"Skipped row {row} which sums up the rows below it.")
            _set_aside(row, "summary")
            for member in row.members:
                member.parent = row


def _is_inside(inner: TableRow, outer: TableRow) -> bool:
    """Tell whether one row belongs under another, by their outline levels or else by their codes."""
    if levels := re.fullmatch("([0-9]{1,2}) ([0-9]{1,2})", f"{inner['outline_level']} {outer['outline_level']}"):
        return int(levels[1]) > int(levels[2])
    return inner.code.startswith(f"{outer.code}.")


def _find_codes(table: Table) -> bool:
    """Give the rows their codes in a work breakdown, if a column has such. Return whether its header says so."""
    for column in [] if table.is_as_saved else table.columns:
        is_stated = says(r"\bwbs\b|outline n", column.header)
        is_unknown = not (column.field or column.meaning) and column.index < table.column("activity").index
        if is_stated or is_unknown or column.field in ("id", "activity"):
            codes = [match[1] if (match := re.fullmatch(CODE, cell)) else "" for cell in table.cells(column)]
            if any(below.startswith(f"{code}.") for code, below in pairwise(codes)):
                use(table.cells(column))
                for row, code in zip(table.rows, codes):
                    row.code = code
                return is_stated
    return False


def _has_only_a_name(row: TableRow) -> bool:
    """Tell whether a row has a name and nothing else, but perhaps a code before it and dates after it."""
    if not row["activity"] and re.fullmatch(r"\D{4,}", row["id"]):
        return True  # Primavera writes a heading in place of an id, with totals beside it
    end = row.table.column("activity").index + 1
    has_name = row["activity"] or any(cell and figure(cell) is None for cell in row.cells[:end])
    return bool(has_name) and not row.work and all(is_nothing(cell) or is_date(cell) for cell in row.cells[end:])


def _take_as_heading(row: TableRow, is_sure: bool) -> None:
    """Make a row a heading, with a warning if it could be an activity whose duration was forgotten."""
    cell = row["activity"] or next(cell for cell in row.filled if figure(cell) is None)
    row.name = " ".join(cell.split())
    _set_aside(row, "heading")
    if is_sure or not row["activity"] or cell.span > 1 or cell.endswith((":", "：")):
        row.table.notes.append(f"Skipped row {row} as a heading.")
    else:
        row.table.warn(
            f"Row {row} has no duration, and was left out as a heading. If it is an activity, "
            "give it a duration; if it is a heading, end it with a colon."
        )


def stands_out(row: TableRow, other: TableRow) -> bool:
    """Tell whether a row's name is bold, in capitals or further left, where the other's is not."""
    name, other_name = row["activity"], other["activity"]
    is_in_capitals = name.isupper() and len(name) > 4 and other_name != other_name.upper()
    return (name.bold and not other_name.bold) or is_in_capitals or indent(row) < indent(other)


def indent(row: TableRow) -> int:
    """Return how far a row's name is indented."""
    return row.indent + row["activity"].indent


def _take_as_milestone(row: TableRow) -> None:
    """Make a row that takes no time a milestone. One with crews is more likely a slip, and is refused."""
    if figure(row["crews"]) or figure(row["max_crews"]):
        problem = (
            f"{quote(row.work[0])} is not above zero. Enter a positive number or, for a milestone, give it no crews."
        )
        raise row.error(problem, next(filter(row.cells_of, row.table.sources)))
    row.table.notes.append(f"Row {row} takes no time: it is a milestone, and passes its links on.")
    _set_aside(row, "milestone")
