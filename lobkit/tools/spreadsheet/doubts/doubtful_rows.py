"""Rows that were read as activities, but that may be something else: a sum, a setting, or one that is switched off."""

import re
from collections.abc import Iterator

from ....model.exact import counted
from ..activities.outline import indent, stands_out
from ..cells.sheet import any_used, unused
from ..table.table import Table, TableRow
from ..words.headers import field_of
from ..words.text import WORDS, bracketed, plain, says

LONGEST_GROUP = 200  # rows that one row may sum up


def doubtful_rows(table: Table, rows: list[TableRow]) -> Iterator[str]:
    """Warn of each row that may not be the activity that it was read as. `rows` has each activity's first."""
    for row in table.activities:
        is_cancelled = any(plain(cell) in WORDS.cancelled for cell in unused(row.cells))
        if row.hidden or row["activity"].struck:
            yield _was_read(row, "is hidden" if row.hidden else "is struck through")
        elif is_cancelled or plain(row["active"]) in WORDS.switched_off:
            yield _was_read(row, "is marked as not active")
    for above in table.above:
        if above.hidden and any_used(above.cells):
            yield f"Row {above.number} is hidden, but was read as a setting. If it is not one, delete it."
    if table.is_as_saved:
        return
    for row, side in list(_possible_sums(rows).items())[:8]:
        yield _was_read(row, f"may sum up the rows {side} it")
    is_by_unit = any(row.as_activity.times[1:] for row in rows)
    for row in rows:
        if field_of(row.name) in (("buffer", 0), ("buffer", 2)):
            yield _was_read(row, "may be a wait, which belongs in a buffer column")
        elif says(WORDS.statistics, row.name) or (is_by_unit and re.fullmatch(WORDS.sizes, bracketed(row.name))):
            yield _was_read(row, "may describe the units or the other rows")
    yield from _rows_apart(table, rows)
    first, last = rows[0].as_activity, rows[-1].as_activity
    if first.buffer and not first.predecessors and not last.buffer and rows[0].cells_of("buffer"):
        yield (
            f"The buffer in row {rows[0]} has no effect, as nothing comes before it. A buffer is the wait before its "
            "row: if yours are the waits after, move each to the activity that waits."
        )


def _was_read(row: TableRow, doubt: str) -> str:
    """Word the warning about one row."""
    return f"Row {row} {doubt}, but was read as an activity. If it is not one, delete it."


def _possible_sums(in_order: list[TableRow]) -> dict[TableRow, str]:
    """Find the rows that may sum up those "above" or "below" them.

    Small numbers often add up by chance, so a sum needs a second sign.
    """
    links = {(before, row.name) for row in in_order for before in row.as_activity.predecessors or ()}
    linked = {name for link in links for name in link}
    found = {}
    for side, rows in (("above", in_order[::-1]), ("below", in_order)):
        groups = [_summed_up(row, rows[place + 1 : place + LONGEST_GROUP]) for place, row in enumerate(rows)]
        for row, group in zip(rows, groups):
            if any((row.name, other.name) in links or (other.name, row.name) in links for other in group):
                group.clear()  # no summary is linked to its own rows
            if group and ((linked and row.name not in linked) or _is_unlike(row, group)):
                found[row] = side
        # Sums that, with their groups, make up the whole table are hardly chance.
        place, sums = 0, []
        while place < len(rows) and groups[place]:
            sums.append(rows[place])
            place += len(groups[place]) + 1
        if place == len(rows) > 3:
            found |= dict.fromkeys(sums, side)
    for place, row in enumerate(in_order):
        if row.members or indent(row) < min(map(indent, in_order[place + 1 : place + 3]), default=0):
            found[row] = "below"
        elif says(r"^(sub|grand )?total\b(?! station)", row.name):
            found.setdefault(row, "above")
    return found


def _summed_up(row: TableRow, following: list[TableRow]) -> list[TableRow]:
    """Return the first two or more of the following rows, if their durations add up to this row's."""
    left = row.size
    for count, other in enumerate(following, 1):
        if not left or not other.size or left < other.size:
            break
        left -= other.size
        if left == 0 and count > 1:
            return following[:count]
    return []


def _is_unlike(row: TableRow, group: list[TableRow]) -> bool:
    """Tell whether a row is named like a sum, is set unlike the group, or lacks something that all of those have."""
    if says(WORDS.sums, row.name) or all(stands_out(row, other) for other in group):
        return True
    return any(
        not row[column] and all(other[column] for other in group)
        for column in row.table.columns
        if column.field not in ("buffer", "overlap", "predecessors", "link_type")
    )


def _rows_apart(table: Table, rows: list[TableRow]) -> Iterator[str]:
    """Warn of the rows below the only total, or of a few names with numbers after the last gap."""
    if len(table.totals) == 1 and (after := [row for row in rows if row.number > table.totals[0]]):
        if after != rows:
            yield _was_read(after[0], f"is the first of {counted(len(after), 'rows')} below the total")
        return
    numbers = {row.number for row in table.below}
    gaps = [place for place, row in enumerate(rows) if place and row.number - 1 not in numbers]
    if not gaps:
        return
    body, tail = rows[: gaps[-1]], rows[gaps[-1] :]
    is_narrower = all(len(row.filled) > 2 for row in body)
    is_short = len(gaps) == 1 and len(tail) < len(body)
    if all(len(row.filled) == 2 for row in tail) and (is_narrower or is_short):
        more = f" So were the {len(tail) - 1} after it." if tail[1:] else ""
        yield (
            f"Row {tail[0]} stands apart from the table, but was read as an activity.{more} "
            "If it is one, close the gap; if it is a setting, move it above the header."
        )
