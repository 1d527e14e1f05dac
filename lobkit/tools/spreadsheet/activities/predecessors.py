"""Which rows a cell of predecessors names, by their names, ids or numbers."""

import re

from ....model.errors import InputError, quote
from ....model.project import tidy_name, unknown_predecessor
from ..table.table import Table, TableRow
from ..words.meanings import how_to_say
from ..words.text import BRACKETS, is_nothing, plain, says

SEPARATORS = (r"[;；\n|]", r"[,，、]", r" and |[&/+]", r"\s+")  # the surest first
# "3FS+2 days", or GanttProject's "3-FS=P2D"
LINK = r"(?i)(.+?)[ (:-]*(FS|SS|FF|SF) ?(?:([-+] ?\d[^);；\n|,，、]*)|[=>]P(-?\d+[DW]))?\)?"


def check_link_type(kind: str) -> None:
    """Refuse any kind of link but finish-to-start."""
    if not is_nothing(kind) and not says(r"^\W*(f\W*s|finish\W*(to)?\W*start)?\W*$", kind):
        raise InputError(
            f"The link type {quote(kind)} is not supported. "
            "Use finish-to-start links, with a negative buffer for an overlap."
        )


class RowFinder:
    """Finds the rows that a cell of predecessors names."""

    def __init__(self, table: Table):
        self.table, self.rows = table, table.rows
        self.labelled: dict[tuple[str, str], list[TableRow]] = {}
        for row in self.rows:
            for label in {row.name, tidy_name(row["id"]) if "id" in table.fields else row.code} - {""}:
                short = BRACKETS.sub("", plain(label)).strip()  # "Dig" for "Dig (by hand)"
                for key in (("exact", label), ("plain", plain(label)), ("short", short or label)):
                    self.labelled.setdefault(key, []).append(row)
        # Where activities are labelled with numbers, a number that fits none is a slip, and not a row's number.
        has_numeric_ids = any(row["id"].isdecimal() or row.code.isdecimal() for row in self.rows)
        self.may_count = not has_numeric_ids and not all(row.name.isdecimal() for row in self.rows)

    def read(self, cell: str, location: str) -> list[tuple[TableRow, str]]:
        """List each predecessor that a cell names, with the lag typed after it. One in this location is preferred."""
        self.location = location
        if (is_nothing(cell) or cell == "0") and not self._find(cell):
            return []
        return self._split(cell, SEPARATORS)

    def _split(self, text: str, separators: tuple[str, ...]) -> list[tuple[TableRow, str]]:
        """Read a text as one predecessor, or else split it at the first of these separators that it has."""
        text = text.strip()
        if row := self._find(text):
            return [(row, "")]
        if len(text) < 300 and (link := re.fullmatch(LINK, text)) and (row := self._find(link[1])):
            check_link_type(link[2])
            return [(row, link[3] or link[4] or "")]
        for place, separator in enumerate(separators):
            pieces = list(filter(str.strip, re.split(separator, text)))
            splits_a_lag = place and "+" in separator and re.search(r"\+ ?\d", text)
            if pieces and pieces != [text] and not splits_a_lag:
                try:
                    return [link for piece in pieces for link in self._split(piece, separators[place + 1 :])]
                except InputError:
                    if separator in SEPARATORS[:2]:
                        raise
                    break  # the spaces were part of one misspelt name
        problem = unknown_predecessor(tidy_name(text), [row.name for row in self.rows])
        if text.isdecimal() and self.may_count:
            problem = f"There is no activity number {quote(text)}. Count the activities from 1 to {len(self.rows)}."
        for column in self.table.columns:
            if not column.field and text in self.table.cells(column):
                raise InputError(
                    f"The predecessor {quote(text)} stands in the column {quote(column.name)}, which was not read. "
                    f"If that column holds the activities' codes, {how_to_say(column.name, 'id')}."
                )
        if re.search(r"[-+] ?\d|^[A-Z]{2,}$", text):
            problem += ' Write several as "A; B", and a lag as "3FS+2".'
        raise InputError(problem)

    def _find(self, text: str) -> TableRow | None:
        """Return the one row that a text names, if there is one."""
        label = re.sub(r"^(\d+)\.0+$", r"\1", tidy_name(text))
        keys = ("exact", tidy_name(text)), ("plain", plain(label)), ("short", plain(label))
        found = next(filter(None, map(self.labelled.get, keys)), [])
        found = [row for row in found if row.kind == "activity"] or found
        found = [row for row in found if row.location == self.location] or found
        if len(names := sorted({row.name for row in found})) > 1:
            raise InputError(
                f"{quote(label)} could mean {quote(names[0])} or {quote(names[1])}. Give each its own name and id."
            )
        if found:
            found[0]["id"].use()
            return found[0]
        if self.may_count and re.fullmatch(r"\d{1,8}", label) and 1 <= int(label) <= len(self.rows):
            return self._counted(int(label))
        return None

    def _counted(self, number: int) -> TableRow:
        """Return a row by its number, which is refused if headings or summaries leave the counting unclear."""
        note = "Predecessor numbers count the activities, the first being 1."
        if note not in self.table.notes:
            if group := next((row for row in self.rows if row.kind in ("heading", "summary")), None):
                raise InputError(
                    f"Row {group} sums up the rows below it, and may or may not count among the row numbers. "
                    "Add an id column, or use names."
                )
            self.table.notes.append(note)
        return self.rows[number - 1]
