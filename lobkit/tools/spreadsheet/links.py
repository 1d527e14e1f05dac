"""Predecessors and buffers: from names, ids or row numbers in a cell to links between activities."""

import re
from fractions import Fraction
from typing import NamedTuple

from ...model.errors import InputError, quote
from ...model.project import tidy_name, unknown_predecessor
from .cells import NOTHING, Cells
from .headers import unmarked
from .measures import plain
from .outline import Entry
from .sheet import Cell

SEPARATORS = (r"[;；\n|]", r"[,，、]", r" and |[&/+]", r"\s+")
# "3FS+2 days", or GanttProject's "3-FS=P2D"
LINK = re.compile(r"(.+?)[ (:-]*(FS|SS|FF|SF) ?(?:([-+] ?\d[^);；\n|,，、]*)|[=>]P(-?\d+[DW]))?\)?", re.IGNORECASE)
DEPTH = 100  # of milestones and summaries that a link may pass through


class Link(NamedTuple):
    before: Entry
    wait: Fraction


def check_link_type(kind: str) -> None:
    if re.sub(r"\W", "", plain(kind)) not in ("", "fs", "finishtostart", "finishstart"):
        raise InputError(
            f"The link type {quote(kind)} is not supported. "
            "Use finish-to-start links, with a negative buffer for an overlap."
        )


class Links:
    """Each activity's predecessors and buffer, with milestones and summaries passing their links on."""

    def __init__(self, cells: Cells, entries: list[Entry], time_unit: str):
        self.cells, self.entries, self.time_unit = cells, entries, time_unit
        self.is_network = "predecessors" in cells.layout.fields
        self.labels = _Labels(cells, entries)
        self.buffers = {entry: self._buffer(entry) for entry in entries}
        self.written = {entry: self._written(entry) for entry in entries}
        self.passed_on: dict[Entry, list[Link]] = {}
        if not self.is_network:
            self._carry_buffers()
        self._warn_of_last_waits()

    def of(self, entry: Entry) -> tuple[list[str] | None, Fraction]:
        if not self.is_network:
            return None, self.buffers[entry]
        with self.cells.at(entry.row, "predecessors") as cell:
            waits: dict[str, Fraction] = {}
            for before, wait in self._waits_for(entry, ()):
                if before.location == entry.location:
                    waits[before.name] = max(wait, waits.get(before.name, wait))
                elif before.name != entry.name:  # a crew goes from one unit to the next in any case
                    raise InputError(f"This waits for {quote(before.location)}. Links must stay within one unit.")
            if len(set(waits.values())) > 1:
                raise InputError(
                    f"{quote(cell)} has lags of its own, but an activity has one buffer for all its links. "
                    "Put it in the buffer column."
                )
        if not waits and any(wait != self.buffers[entry] for _, wait in self.written[entry]):
            self.cells.layout.warn(
                f"The lag in row {self.cells.layout.called(entry.row)} was left out: it follows no activity, and so "
                "starts at 0. To keep the wait, make it an activity."
            )
        return list(waits), next(iter(waits.values()), self.buffers[entry])

    def _buffer(self, entry: Entry) -> Fraction:
        cells, layout, buffer = self.cells, self.cells.layout, Fraction(0)
        for field in ("buffer", "overlap"):
            if cells.given(entry.row, field):
                with cells.at(entry.row, field) as cell:
                    time = cells.time(cell, layout.fields[field][0].label, field, self.time_unit)
                buffer += time if field == "buffer" else -abs(time)
        has_its_own = layout.cell(entry.row, "buffer") or layout.cell(entry.row, "overlap")
        if "buffer" in layout.settings and entry.kind == "activity" and not has_its_own:
            with cells.setting("buffer") as value:
                return cells.time(value, layout.settings["buffer"].label, "buffer", self.time_unit)
        return buffer

    def _carry_buffers(self) -> None:
        """In a chain, the wait before a milestone or a summary falls to the next activity."""
        for entry, following in zip(self.entries, self.entries[1:]):
            if entry.kind != "activity":
                self.buffers[following] += self.buffers[entry]

    def _warn_of_last_waits(self) -> None:
        """The project ends with its last activity, and so before a milestone that lags behind it."""
        followed = {before for links in self.written.values() for before, _ in links}
        for entry in self.entries if self.is_network else self.entries[-1:]:
            waits = [self.buffers[entry], *(wait for _, wait in self.written[entry])]
            if entry.kind == "milestone" and entry not in followed and max(waits) > 0:
                self.cells.layout.warn(
                    f"The wait before row {self.cells.layout.called(entry.row)} was left out, as no activity follows "
                    "that milestone. To allow for it, take it off the deadline."
                )

    def _written(self, entry: Entry) -> list[Link]:
        """The links in an entry's own row."""
        cells, links = self.cells, []
        with cells.at(entry.row, "link_type") as cell:
            check_link_type(cell if cells.given(entry.row, "link_type") else "")
        with cells.at(entry.row, "predecessors") as cell:
            for before, lag in self.labels.read(unmarked(cell), entry):
                wait = cells.time(Cell(lag), "", "buffer", self.time_unit) if lag else Fraction(0)
                if wait and self.buffers[entry] and cells.given(entry.row, "buffer"):
                    raise InputError(
                        f"{quote(cell)} has a lag beside the buffer, but an activity has one buffer for all its links. "
                        "Give just one of the two."
                    )
                links.append(Link(before, wait or self.buffers[entry]))
        return links

    def _waits_for(self, entry: Entry, path: tuple[Entry, ...]) -> list[Link]:
        """The activities that an entry waits for. The first rows under a summary also wait for what it does."""
        links = [
            Link(activity, wait + more)
            for before, wait in self.written[entry]
            for activity, more in self._ends(before, (*path, entry))
        ]
        if entry.parent and not any(before.parent is entry.parent for before, _ in self.written[entry]):
            inherited = self._waits_for(entry.parent, (*path, entry))
            links += [Link(before, max(wait, self.buffers[entry], key=abs)) for before, wait in inherited]
        return list(dict.fromkeys(links))

    def _ends(self, entry: Entry, path: tuple[Entry, ...]) -> list[Link]:
        """What a link to this entry comes to: itself, what a milestone waits for, or a summary's last rows."""
        if entry.kind == "activity":
            return [Link(entry, Fraction(0))]
        if entry in path or len(path) > DEPTH:
            raise InputError(f"The links through {quote(entry.name)} form a cycle, or never end. Remove one of them.")
        if entry not in self.passed_on:
            if entry.kind == "milestone":
                self.passed_on[entry] = self._waits_for(entry, path)
            else:
                followed = {before for member in entry.members for before, _ in self.written[member]}
                last = [member for member in entry.members if member not in followed] or entry.members
                self.passed_on[entry] = [link for member in last for link in self._ends(member, (*path, entry))]
        return self.passed_on[entry]


class _Labels:
    """Finds the rows that a cell of predecessors names."""

    def __init__(self, cells: Cells, entries: list[Entry]):
        self.layout, self.entries = cells.layout, entries
        self.exact: dict[str, list[Entry]] = {}
        self.folded: dict[str, list[Entry]] = {}
        ids = [tidy_name(self.layout.cell(entry.row, "id")) for entry in entries]
        for entry, own_id in zip(entries, ids):
            for label in {entry.name, own_id or (entry.code if "id" not in self.layout.fields else "")} - {""}:
                self.exact.setdefault(label, []).append(entry)
                self.folded.setdefault(plain(label), []).append(entry)
        # Where activities are labelled with numbers, a number that fits none is a slip, not a row number.
        codes = ids + [entry.code for entry in entries]
        self.numbered = any(map(str.isdecimal, codes)) or all(entry.name.isdecimal() for entry in entries)

    def read(self, cell: str, reader: Entry) -> list[tuple[Entry, str]]:
        """Each predecessor, and the lag typed after it."""
        self.location = reader.location
        if self._find(cell) is None and (plain(cell) in NOTHING or cell == "0"):
            return []
        return self._list(cell, SEPARATORS)

    def _list(self, text: str, separators: tuple[str, ...]) -> list[tuple[Entry, str]]:
        if entry := self._find(text):
            return [(entry, "")]
        if len(text) < 300 and (link := LINK.fullmatch(text.strip())) and (entry := self._find(link[1])):
            check_link_type(link[2])
            return [(entry, link[3] or link[4] or "")]
        for place, separator in enumerate(separators):
            pieces = [piece for piece in re.split(separator, text.strip()) if piece.strip()]
            splits_a_lag = place and "+" in separator and re.search(r"\+ ?\d", text)
            if pieces and pieces != [text.strip()] and not splits_a_lag:
                try:
                    return [link for piece in pieces for link in self._list(piece, separators[place + 1 :])]
                except InputError:
                    if separator in SEPARATORS[:2]:
                        raise
                    break  # the spaces were part of one misspelt name
        if text.strip().isdecimal() and not self.numbered:
            raise InputError(
                f"There is no activity number {quote(text.strip())}. "
                f"Count the activities from 1 to {len(self.entries)}."
            )
        problem = unknown_predecessor(tidy_name(text), [entry.name for entry in self.entries])
        if re.search(r"[-+] ?\d|^[A-Z]{2,}$", text):
            problem += ' Write several as "A; B", and a lag as "3FS+2".'
        raise InputError(problem)

    def _find(self, text: str) -> Entry | None:
        label = re.sub(r"^(\d+)\.0+$", r"\1", tidy_name(text))
        found = self.exact.get(tidy_name(text)) or self.exact.get(label) or self.folded.get(plain(label), [])
        found = [entry for entry in found if entry.kind == "activity"] or found
        found = [entry for entry in found if entry.location == self.location] or found
        if len(names := sorted({entry.name for entry in found})) > 1:
            raise InputError(
                f"{quote(label)} could mean {quote(names[0])} or {quote(names[1])}. Give each its own name and id."
            )
        if found:
            self.layout.cell(found[0].row, "id").use()
            return found[0]
        if not self.numbered and label.isdecimal() and len(label) < 9 and 1 <= int(label) <= len(self.entries):
            return self._row_number(int(label))
        return None

    def _row_number(self, number: int) -> Entry:
        note = "Predecessor numbers count the activities, the first being 1."
        if note not in self.layout.notes:
            if group := next((entry for entry in self.entries if entry.kind in ("heading", "summary")), None):
                raise InputError(
                    f"Row {self.layout.called(group.row)} sums up the rows below it, and may or may not count among "
                    "the row numbers. Add an id column, or use names."
                )
            self.layout.notes.append(note)
        return self.entries[number - 1]
