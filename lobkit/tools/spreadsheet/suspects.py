"""Rows and columns that were read, but that may not be what they seem."""

import re
from collections.abc import Iterator, Sequence

from ...model.errors import quote
from ...model.exact import counted
from ...model.project import Activity, Project
from .cells import Cells
from .columns import UNNAMED
from .fields import TRANSPOSE
from .headers import field_of
from .measures import SIZES, bracketed, plain
from .outline import Entry, is_outdented, stands_out
from .series import RANGE, find_series, names_a_place
from .told import IGNORE, how_to_say

SUM_WORD = re.compile(r"total|\bsum|summe|gesamt|overall|[合总總小][计計]|итог|всего|합계|소계")
INACTIVE = {"cancelled", "canceled", "inactive", "deleted", "omitted", "取消", "已取消"}
NOT_DURATIONS = re.compile(r"\(|\bper\b|各|每|start|finish|quantit|volume|worker|labou?r|cost|量|人数")
NO_WORK = re.compile(
    r"(number of|no\.? of|anzahl|nombre de|n[uú]mero de) .*|average|mean|max(imum)?|longest|平均值?|最大值?"
)
LONGEST_GROUP = 200


def suspects(cells: Cells, entries: list[Entry], activities: dict[Entry, Activity], project: Project) -> Iterator[str]:
    yield from _put_aside(cells, entries)
    if cells.layout.is_ours:
        return
    yield from _doubtful_units(cells, entries, project)
    for entry, side in _sums(cells, activities).items():
        yield _was_read(cells, entry, f"may sum up the rows {side} it")
    by_unit = any(len(activity.times) > 1 for activity in activities.values())
    for entry in activities:
        if field_of(entry.name) == ("buffer", 0):
            yield _was_read(cells, entry, "may be a wait, which belongs in a buffer column")
        elif NO_WORK.fullmatch(plain(entry.name)) or (by_unit and re.fullmatch(SIZES, bracketed(entry.name))):
            yield _was_read(cells, entry, "may describe the units or the other rows")
    yield from _strays(cells, list(activities))
    yield from _first_buffer(cells, activities)
    yield from _other_order(cells, list(activities))


def _put_aside(cells: Cells, entries: list[Entry]) -> Iterator[str]:
    """What its owner may think is out of the project."""
    layout = cells.layout
    for entry in (entry for entry in entries if entry.kind == "activity"):
        marks = {plain(cell) for cell in entry.row.cells if not cell.used}
        if entry.row.hidden or layout.cell(entry.row, "activity").struck:
            yield _was_read(cells, entry, "is hidden" if entry.row.hidden else "is struck through")
        elif plain(layout.cell(entry.row, "active")) in ("no", "n", "false", "0") or marks & INACTIVE:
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


def _doubtful_units(cells: Cells, entries: list[Entry], project: Project) -> Iterator[str]:
    layout = cells.layout
    labels = [entry.location for entry in entries]
    for field, (first, *others) in layout.fields.items():
        labels += [column.header for column in (first, *others) if others]
        shared = first.top if others and others[0].over else first.name
        if others and (first.doubtful or (first.rank >= UNNAMED and field == "duration" and _not_times(cells))):
            yield (
                f"The columns {quote(first.name)} to {quote(others[-1].name)} were taken as the {field} in each unit. "
                f"If that is right, give {how_to_say(shared, field)}; if not, say what each is in the same way."
            )
    if several := next((label for label in labels if RANGE.search(plain(label))), ""):
        yield f"{quote(several)} was counted as one unit. If it is several, give a duration for each of them."
    if any(
        names_a_place(stem) and len(places) == len(project.names)
        for stem, places in find_series(project.names[:200]).items()
    ):
        yield f"The activities, such as {quote(project.names[0])}, look like units. {TRANSPOSE}"
    written = [layout.cell(entry.row, "duration") for entry in entries]
    two_numbers = r"\d+/\d+" if layout.sheet.delimiter == ";" else r"\d+[,/]\d+"
    if layout.sheet.delimiter and all(re.fullmatch(two_numbers, cell) for cell in written) and project.units == 2:
        yield (
            f"{quote(written[0])} was read as one number. If it lists the durations of the two units, "
            'separate them with ";".'
        )


def _not_times(cells: Cells) -> bool:
    """Whether a title or a column of units hints that the figures under "Zone 1", "Zone 2" are something else."""
    layout = cells.layout
    titles = " ".join(plain(cell) for row in layout.above for cell in row.cells if not cell.used)
    measures = [cell for row in layout.rows for cell in row.cells if not cell.used and re.fullmatch(SIZES, plain(cell))]
    return bool(measures) or bool(NOT_DURATIONS.search(titles) and not re.search("duration|节拍|工期", titles))


def _other_order(cells: Cells, entries: list[Entry]) -> Iterator[str]:
    """With no links the rows form a chain, so their numbers and first dates should run the same way."""
    layout = cells.layout
    for column in layout.columns if "predecessors" not in layout.fields else []:
        values = [entry.row.at(column.index) for entry in entries]
        are_dates = all(re.match(r"\d{4}-\d\d-\d\d", value) for value in values)
        if (are_dates or (column.field == "id" and all(map(str.isdecimal, values)))) and column.told != IGNORE:
            if values != sorted(values, key=lambda value: value.zfill(20)):
                yield (
                    f"The rows were chained from the top down, but the column {quote(column.name)} has them in "
                    f"another order. Sort them, add predecessors, or give {how_to_say(column.name, IGNORE)}."
                )
                return
            if are_dates:  # later ones, such as finishes, need not be in order
                return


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
        if place == len(rows) > 3:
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
