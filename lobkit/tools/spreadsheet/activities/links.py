"""Each activity's predecessors and buffer. Milestones and summaries pass their links on."""

from fractions import Fraction
from itertools import pairwise

from ....model.errors import InputError, quote
from ..cells.sheet import Cell
from ..table.table import Link, Table, TableRow
from ..words.headers import unmarked
from ..words.text import is_nothing
from .predecessors import RowFinder, check_link_type

DEPTH = 100  # of milestones and summaries that a link may pass through


def read_links(table: Table) -> None:
    """Give each row its buffer and the links in its own cells."""
    finder = RowFinder(table)
    for row in table.rows:
        row.buffer = _buffer(row)
        with row.reading("link_type") as cell:
            check_link_type(cell)
        with row.reading("predecessors") as cell:
            lags = finder.read(unmarked(cell), row.location)
            row.links = [(before, _wait(row, table.time(Cell(lag or "0")))) for before, lag in lags]
    if "predecessors" in table.fields:
        last_rows = _not_followed(table.rows)
    else:
        last_rows = table.rows[-1:]
        for row, following in pairwise(table.rows):
            if row.kind != "activity":  # in a chain, its wait falls to the next activity
                following.buffer += row.buffer
    for row in last_rows:
        if row.kind == "milestone" and (row.buffer > 0 or any(wait > 0 for _, wait in row.links)):
            table.warn(
                f"The wait before row {row} was left out, as no activity follows that milestone. "
                "To allow for it, take it off the deadline."
            )


def predecessors_and_buffer(row: TableRow) -> tuple[list[str] | None, Fraction]:
    """Return the names of an activity's predecessors, or None in a chain, and its buffer."""
    if "predecessors" not in row.table.fields:
        return None, row.buffer
    with row.reading("predecessors") as cell:
        waits: dict[str, Fraction] = {}
        for before, wait in _waits_for(row, path=()):
            if before.location == row.location:
                waits[before.name] = max(wait, waits.get(before.name, wait))
            elif before.name != row.name:  # a crew goes from one unit to the next in any case
                raise InputError(f"This waits for {quote(before.location)}. Links must stay within one unit.")
        if len(set(waits.values())) > 1:
            raise InputError(
                f"{quote(cell)} has lags of its own, but an activity has one buffer for all its links. "
                "Put it in the buffer column."
            )
    if not waits and any(wait != row.buffer for _, wait in row.links):
        row.table.warn(
            f"The lag in row {row} was left out: it follows no activity, and so starts at 0. "
            "To keep the wait, make it an activity."
        )
    return list(waits), max(waits.values(), default=row.buffer)


def _wait(row: TableRow, lag: Fraction) -> Fraction:
    """Add a link's lag to the row's own buffer. A buffer for all the rows holds only where there is no lag."""
    if lag and not _has_own_buffer(row):
        return lag
    if lag == row.buffer != 0:
        row.table.warn(f"The lag and the buffer of row {row} were added up. If they are one wait, delete one.")
    return lag + row.buffer


def _not_followed(rows: list[TableRow]) -> list[TableRow]:
    """List those of the rows that none of them waits for."""
    followed = {before for row in rows for before, _ in row.links}
    return [row for row in rows if row not in followed]


def _waits_for(row: TableRow, path: tuple[TableRow, ...]) -> list[Link]:
    """List the activities that a row waits for. The first rows under a summary also wait for what it does."""
    path += (row,)
    links = [(activity, wait + more) for before, wait in row.links for activity, more in _ends(before, path)]
    if row.parent and not any(before.parent is row.parent for before, _ in row.links):
        links += [(before, _wait(row, wait)) for before, wait in _waits_for(row.parent, path)]
    return list(dict.fromkeys(links))


def _ends(row: TableRow, path: tuple[TableRow, ...]) -> list[Link]:
    """List what a link to this row comes to: itself, what a milestone waits for, or a summary's last rows."""
    if row.kind == "activity":
        return [(row, Fraction(0))]
    if row in path or len(path) > DEPTH:
        raise InputError(f"The links through {quote(row.name)} form a cycle, or never end. Remove one of them.")
    if row.passed_on is None:
        if row.kind == "milestone":
            row.passed_on = _waits_for(row, path)
        else:
            last = _not_followed(row.members) or row.members
            row.passed_on = [link for member in last for link in _ends(member, (*path, row))]
    return row.passed_on


def _has_own_buffer(row: TableRow) -> bool:
    """Tell whether a row has anything in a column of buffers or overlaps."""
    return bool(row.cells_of("buffer") or row["overlap"])


def _buffer(row: TableRow) -> Fraction:
    """Add up a row's waits, less its overlap. An activity with none takes the buffer that is set for all."""
    table, buffer = row.table, Fraction(0)
    if (pair := table.settings.get("buffer")) and row.kind == "activity" and not _has_own_buffer(row):
        with pair.reading() as value:
            return table.time(value, pair.label)
    for column in table.fields.get("buffer", []) + table.fields.get("overlap", []):
        with row.reading(column) as cell:
            if not is_nothing(cell):
                time = table.time(cell, column.label)
                buffer += time if column.field == "buffer" else -abs(time)
    return buffer
