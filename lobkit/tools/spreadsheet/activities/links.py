"""Each activity's predecessors and buffer. Milestones and summaries pass their links on."""

from fractions import Fraction
from itertools import pairwise

from ....model.errors import InputError, quote
from ..cells.sheet import Cell
from ..table.table import Table, TableRow
from ..words.headers import unmarked
from ..words.text import is_nothing
from .predecessors import RowFinder, check_link_type

Link = tuple[TableRow, Fraction]  # the row that is waited for, and the wait after it
DEPTH = 100  # of milestones and summaries that a link may pass through


class Links:
    """The links and waits that a table's rows give."""

    def __init__(self, table: Table):
        self.table = table
        self.is_network = "predecessors" in table.fields
        finder = RowFinder(table)
        self.buffers = {row: _buffer(row) for row in table.rows}
        self.written = {row: self._read_links(row, finder) for row in table.rows}
        self.passed_on: dict[TableRow, list[Link]] = {}
        for row, following in pairwise(table.rows):
            if row.kind != "activity" and not self.is_network:  # in a chain, its wait falls to the next activity
                self.buffers[following] += self.buffers[row]
        self._warn_of_last_waits()

    def of(self, row: TableRow) -> tuple[list[str] | None, Fraction]:
        """Return the names of an activity's predecessors, or None in a chain, and its buffer."""
        buffer = self.buffers[row]
        if not self.is_network:
            return None, buffer
        with row.reading("predecessors") as cell:
            waits: dict[str, Fraction] = {}
            for before, wait in self._waits_for(row, path=()):
                if before.location == row.location:
                    waits[before.name] = max(wait, waits.get(before.name, wait))
                elif before.name != row.name:  # a crew goes from one unit to the next in any case
                    raise InputError(f"This waits for {quote(before.location)}. Links must stay within one unit.")
            if len(set(waits.values())) > 1:
                raise InputError(
                    f"{quote(cell)} has lags of its own, but an activity has one buffer for all its links. "
                    "Put it in the buffer column."
                )
        if not waits and any(wait != buffer for _, wait in self.written[row]):
            self.table.warn(
                f"The lag in row {row} was left out: it follows no activity, and so starts at 0. "
                "To keep the wait, make it an activity."
            )
        return list(waits), max(waits.values(), default=buffer)

    def _read_links(self, row: TableRow, finder: RowFinder) -> list[Link]:
        """Read the links in a row's own cells."""
        with row.reading("link_type") as cell:
            check_link_type(cell)
        with row.reading("predecessors") as cell:
            lags = finder.read(unmarked(cell), row.location)
            return [(before, self._wait(row, self.table.time(Cell(lag or "0")))) for before, lag in lags]

    def _wait(self, row: TableRow, lag: Fraction) -> Fraction:
        """Add a link's lag to the row's own buffer. A buffer for all the rows holds only where there is no lag."""
        if lag and not _has_own_buffer(row):
            return lag
        if lag == self.buffers[row] != 0:
            self.table.warn(f"The lag and the buffer of row {row} were added up. If they are one wait, delete one.")
        return lag + self.buffers[row]

    def _warn_of_last_waits(self) -> None:
        """Warn of a wait before a last milestone, since the project ends with its last activity."""
        followed = {before for links in self.written.values() for before, _ in links}
        for row in self.table.rows[0 if self.is_network else -1 :]:
            waits = [self.buffers[row], *(wait for _, wait in self.written[row])]
            if row.kind == "milestone" and row not in followed and max(waits) > 0:
                self.table.warn(
                    f"The wait before row {row} was left out, as no activity follows that milestone. "
                    "To allow for it, take it off the deadline."
                )

    def _waits_for(self, row: TableRow, path: tuple[TableRow, ...]) -> list[Link]:
        """List the activities that a row waits for. The first rows under a summary also wait for what it does."""
        written, path = self.written[row], (*path, row)
        links = [(activity, wait + more) for before, wait in written for activity, more in self._ends(before, path)]
        if row.parent and not any(before.parent is row.parent for before, _ in written):
            links += [(before, self._wait(row, wait)) for before, wait in self._waits_for(row.parent, path)]
        return list(dict.fromkeys(links))

    def _ends(self, row: TableRow, path: tuple[TableRow, ...]) -> list[Link]:
        """List what a link to this row comes to: itself, what a milestone waits for, or a summary's last rows."""
        if row.kind == "activity":
            return [(row, Fraction(0))]
        if row in path or len(path) > DEPTH:
            raise InputError(f"The links through {quote(row.name)} form a cycle, or never end. Remove one of them.")
        if row not in self.passed_on:
            if row.kind == "milestone":
                self.passed_on[row] = self._waits_for(row, path)
            else:
                followed = {before for member in row.members for before, _ in self.written[member]}
                last = [member for member in row.members if member not in followed] or row.members
                self.passed_on[row] = [link for member in last for link in self._ends(member, (*path, row))]
        return self.passed_on[row]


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
