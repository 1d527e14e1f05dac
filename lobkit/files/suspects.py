"""Rows and columns that were read, but that may not be what they seem."""

import re
from collections.abc import Iterator, Sequence

from ..model.errors import quote
from ..model.exact import counted
from ..model.project import Activity, Project
from .cells import Cells
from .measures import plain
from .outline import Entry, is_outdented, stands_out
from .told import IGNORE, how_to_say

SUM_WORD = re.compile(r"total|\bsum|summe|gesamt|overall|[合总總小][计計]|итог|всего|합계|소계")
LONGEST_GROUP = 200


def suspects(cells: Cells, entries: list[Entry], activities: dict[Entry, Activity], project: Project) -> Iterator[str]:
    layout = cells.layout
    for entry in (entry for entry in entries if entry.kind == "activity"):
        if entry.row.hidden or layout.cell(entry.row, "activity").struck:
            yield _was_read(cells, entry, "is hidden" if entry.row.hidden else "is struck through")
        elif plain(layout.cell(entry.row, "active")) in ("no", "n", "false", "0"):
            yield _was_read(cells, entry, "is marked as not active")
    for row in (row for row in layout.above if row.hidden and any(cell.used for cell in row.cells)):
        yield f"Row {row.number} is hidden, but was read as a setting. If it is not one, delete it."
    for field, columns in layout.fields.items():
        for column in columns:
            if column.index in layout.sheet.hidden_columns and not column.told and field != "id":
                yield (
                    f"The column {quote(column.name)} is hidden, but was read as {field}. "
                    f"To leave it out, give {how_to_say(column.name, IGNORE)}."
                )
        if len(columns) > 1 and columns[0].doubtful:
            yield (
                f"The columns {quote(columns[0].name)} to {quote(columns[-1].name)} were taken as the {field} in each "
                f"unit. If that is right, give {how_to_say(columns[0].name, field)}."
            )
    if layout.is_ours:
        return
    for entry, side in _sums(cells, activities).items():
        yield _was_read(cells, entry, f"may sum up the rows {side} it")
    yield from _strays(cells, list(activities))
    yield from _first_buffer(cells, activities)
    written = [layout.cell(entry.row, "duration") for entry in activities]
    if project.units == 2 and layout.sheet.delimiter != ";" and all(re.fullmatch(r"\d+,\d+", w) for w in written):
        yield (
            f"{quote(written[0])} was read as one decimal number. If it lists the durations of the two units, "
            'separate them with ";".'
        )


def _was_read(cells: Cells, entry: Entry, doubt: str) -> str:
    return f"Row {cells.layout.called(entry.row)} {doubt}, but was read as an activity. If it is not one, delete it."


def _sums(cells: Cells, activities: dict[Entry, Activity]) -> dict[Entry, str]:
    """Small numbers often add up by chance, so a sum needs a second sign."""
    entries = list(activities)
    followed = {name for activity in activities.values() for name in activity.predecessors or ()}
    found = {}
    for side, rows in (("above", entries[::-1]), ("below", entries)):
        groups = [_summed(rows, place) for place in range(len(rows))]
        for entry, group in zip(rows, groups):
            unlinked = bool(followed) and not activities[entry].predecessors and entry.name not in followed
            if group and (unlinked or _differs(cells, entry, group)):
                found[entry] = side
        # Sums that, with their groups, make up the whole table are hardly chance.
        place, tiles = 0, []
        while place < len(rows) and groups[place]:
            tiles.append(rows[place])
            place += len(groups[place]) + 1
        if place == len(rows) and (place > 3 or _sums_another_column(cells, rows)):
            found |= dict.fromkeys(tiles, side)
    for entry, below, further in zip(entries, entries[1:], [*entries[2:], entries[-1]]):
        if entry.members or (is_outdented(cells, entry, below) and is_outdented(cells, entry, further)):
            found[entry] = "below"
    for entry in entries:
        if re.match(r"(sub|grand )?total\b(?! station)", plain(entry.name)):
            found.setdefault(entry, "above")
    return dict(list(found.items())[:8])


def _summed(rows: Sequence[Entry], place: int) -> Sequence[Entry]:
    """The two or more rows after this one whose durations add up to its own."""
    left = rows[place].size
    for count, row in enumerate(rows[place + 1 : place + LONGEST_GROUP], 1):
        if not left or not row.size or left < row.size:
            break
        left -= row.size
        if left == 0 and count > 1:
            return rows[place + 1 : place + 1 + count]
    return []


def _sums_another_column(cells: Cells, rows: Sequence[Entry]) -> bool:
    sums = 0
    for column in cells.layout.columns:
        total, *parts = (cells.figure(entry.row.at(column.index)) for entry in rows)
        if total and column.field not in ("id", "predecessors") and total == sum(filter(None, parts)) and all(parts):
            sums += 1
    return sums > 1 and not any(column.series for column in cells.layout.columns)


def _differs(cells: Cells, entry: Entry, group: Sequence[Entry]) -> bool:
    """Whether a row is named or set unlike the group, or lacks something that all of those have."""
    if SUM_WORD.search(plain(entry.name)) or all(stands_out(cells, entry, other) for other in group):
        return True
    return any(
        not entry.row.at(column.index) and all(other.row.at(column.index) for other in group)
        for column in cells.layout.columns
        if column.field not in ("buffer", "overlap", "predecessors", "link_type")
    )


def _strays(cells: Cells, entries: list[Entry]) -> Iterator[str]:
    """A few name-and-number rows after the last gap may be settings or a second table."""
    layout = cells.layout
    if len(layout.totals) == 1 and (after := [entry for entry in entries if entry.row.number > layout.totals[0]]):
        if len(after) < len(entries):
            yield _was_read(cells, after[0], f"is the first of {counted(len(after), 'rows')} below the total")
        return
    numbers = {row.number for row in layout.sheet.rows if layout.inside(row)}
    starts = [place for place, entry in enumerate(entries) if place and entry.row.number - 1 not in numbers]
    if not starts:
        return
    table, tail = entries[: starts[-1]], entries[starts[-1] :]
    is_narrower = all(len(entry.row.filled()) > 2 for entry in table)
    is_short = len(starts) == 1 and len(tail) < len(table)
    if all(len(entry.row.filled()) == 2 for entry in tail) and (is_narrower or is_short):
        more = f" So were the {len(tail) - 1} after it." if tail[1:] else ""
        yield (
            f"Row {layout.called(tail[0].row)} stands apart from the table, but was read as an activity.{more} "
            "If it is one, close the gap; if it is a setting, move it above the header."
        )


def _first_buffer(cells: Cells, activities: dict[Entry, Activity]) -> Iterator[str]:
    """A buffer in the first row and none in the last suggests that each is meant to follow its row."""
    (entry, first), last = next(iter(activities.items())), list(activities.values())[-1]
    if first.buffer and not first.predecessors and not last.buffer and cells.given(entry.row, "buffer"):
        yield (
            f"The buffer in row {cells.layout.called(entry.row)} has no effect, as nothing comes before it. A buffer "
            "is the wait before its row: if yours are the waits after, move each to the activity that waits."
        )
