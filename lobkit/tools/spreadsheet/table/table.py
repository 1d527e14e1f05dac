"""The table on a sheet, and its rows, whose cells are looked up by field: `row["duration"]`."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import cached_property

from ....model import limits
from ....model.activity import Activity
from ....model.errors import InputError, quote
from ....model.exact import count
from ..cells.sheet import EMPTY, Cell, Row, Sheet
from ..words.headers import is_units_or_deadline
from ..words.meanings import Meanings
from ..words.measures import unit_of, unknown_unit
from ..words.numbers import Numbers, Time, is_figure
from ..words.text import WORDS, bracketed, is_nothing, plain, says
from .columns import Column, name_columns
from .header_row import find_header, header_height
from .settings import Settings, pairs_in

Link = tuple["TableRow", Fraction]  # the row that is waited for, and the wait after it


class Table:
    """Where the table lies on its sheet, and all that has been read of it so far.

    Making one finds the header, and refuses only an empty sheet. `complete.py` then fills in the rest.
    """

    units: int | None = None  # as the user or the file states it
    time_unit = "days"
    encoding_doubt = ""  # says that the code page was a guess, which may be why a header is not found

    def __init__(self, sheet: Sheet, meanings: Meanings):
        if not sheet.rows:
            raise InputError(
                "The file is empty. It needs a header row, such as activity,duration, and a row for each activity."
            )
        self.sheet, self.meanings = sheet, meanings
        place = find_header(sheet.rows, meanings).place
        height = header_height(sheet.rows, place, meanings)
        self.above, self.from_header = sheet.rows[:place], sheet.rows[place:]
        self.width = _width(self.from_header, height)
        inside = [TableRow(self, row) for row in self.from_header]
        self.header, self.below = inside[:height], [row for row in inside[height:] if row.filled]
        self.columns = name_columns(self.header, meanings, self.width)
        self.fields: dict[str, list[Column]] = {}  # the columns that are read for each field
        self.sources: list[str] = []  # the fields that could give the durations, the likeliest first
        self.rows: list[TableRow] = []  # of activities, milestones, headings and summaries
        self.totals: list[int] = []  # the numbers of the rows of totals
        self.settings = Settings(meanings)
        self.numbers = Numbers()
        self.notes: list[str] = []
        self.warnings: list[str] = []

    def column(self, field: str) -> Column:
        """Return the first column of a field that the table has."""
        return self.fields[field][0]

    def cells(self, column: Column | str) -> list[Cell]:
        """List the cells of a column or a field, from the top down."""
        return [row[column] for row in self.rows]

    @property
    def activities(self) -> list["TableRow"]:
        """The rows that are activities."""
        return [row for row in self.rows if row.kind == "activity"]

    def warn(self, message: str) -> None:
        """Add a warning. One that is given twice is shown once."""
        self.warnings.append(message)

    @cached_property
    def is_as_saved(self) -> bool:
        """Whether it has the form in which lobkit saves a project. Then no row is other than it seems."""
        labels = [row[0] for row in self.above]
        return labels[-1:] == ["time unit"] and all(column.header in WORDS.columns for column in self.columns)

    def unit_around(self, cell: Cell, label: str, beside: str | None = None) -> str | None:
        """Return the unit of time in a cell's number format, or else `beside` it, or else in its label.

        Words there that may be a unit which we do not know draw a warning.
        """
        if unknown_unit(f"({cell.unit})"):
            self.warn(
                f"A number format under {quote(label)} shows {quote(cell.unit)}, which was not understood and was "
                "left out. If it is a unit, type it in the cells as hours, days, weeks or months."
            )
        if unit := unit_of(f"({cell.unit})") or beside:
            return unit
        words = unknown_unit(label)
        if says("calendar", label) and not any(says("calendar", c.label) for c in self.fields.get("duration", ())):
            words = "calendar"  # such days are not the working days of the durations
        if words:
            self.warn(
                f"{quote(words)} in {quote(label)} was not understood, and was left out. Times are for one crew and "
                "one unit. Give its meaning with columns= or --column, and after that, in brackets, hours, days, "
                "weeks or months, and for a duration of the whole job also total."
            )
        return unit_of(label)

    def time(self, cell: Cell, label: str = "") -> Fraction:
        """Read a length of time, and return it in the project's unit."""
        number, typed = self.numbers.time(cell)
        return number and self.numbers.convert(number, typed or self.unit_around(cell, label), self.time_unit)


class TableRow(Row):
    """A row of the table, without whatever stands beside it. activities/ fills in what the row says."""

    kind = "activity"  # or "milestone", "heading" or "summary"
    name = ""
    code = ""  # in a work breakdown
    location = ""  # where there is a row for each location and activity
    source = ""  # the field that gave its duration
    parent: "TableRow | None" = None  # the heading or summary that it stands under
    times: list[Time]  # one for all the units, or one for each
    buffer: Fraction
    links: list[Link]  # as its own cells give them
    passed_on: list[Link] | None = None  # what a link to it comes to, if it is no activity
    as_activity: Activity

    def __init__(self, table: Table, row: Row):
        super().__init__(row.number, row.cells[: table.width], row.hidden, row.indent)
        self.table = table
        self.members: list[TableRow] = []  # the rows that stand under it

    def __getitem__(self, where: int | str | Column) -> Cell:
        """Look at the cell of a position, a field or a column, without using it."""
        if isinstance(where, str):
            if where not in self.table.fields:
                return EMPTY
            where = self.table.column(where)
        return super().__getitem__(where if isinstance(where, int) else where.index)

    def __str__(self) -> str:
        """Name the row as a message does after the word "row": 4, "Dig",."""
        return f"{self.number}, {quote(self['activity'] or self.filled[0])},"

    def cells_of(self, field: str) -> list[Cell]:
        """List the row's filled cells in all the columns of a field."""
        return [self[column] for column in self.table.fields.get(field, ()) if self[column]]

    @property
    def work(self) -> list[Cell]:
        """The filled cells from which its duration is likeliest to come."""
        return next(filter(None, map(self.cells_of, self.table.sources)), [])

    @cached_property
    def size(self) -> Fraction | None:
        """The sum of its `work` as written, which shows whether it is a milestone or sums up other rows."""
        figures = list(map(self.table.numbers.figure, self.work))
        if (
            not figures
            or None in figures
            or re.search(r"[;；、，]|, ", "".join(self.work))
            or self.work[0] is self["rate"]
        ):
            return None
        return sum(filter(None, figures), Fraction())

    def error(self, problem: str, where: str | Column) -> InputError:
        """Make an error that names this row, its activity, and the column of a field."""
        column = self.table.fields.get(where, [None])[0] if isinstance(where, str) else where
        error = InputError(problem, activity=self["activity"], column=column.name if column else "")
        error.row = self.number
        return error

    @contextmanager
    def reading(self, where: str | Column) -> Iterator[Cell]:
        """Use the cell of a field or a column, and put its address on any error that follows."""
        try:
            yield self[where].checked()
        except InputError as error:
            raise error if error.row else self.error(error.problem, error.column or where) from None

    def count(self, field: str) -> int | None:
        """Read a number of crews or people, from this row or else from a setting for all the rows."""
        table = self.table
        if not is_nothing(self[field]):
            reading, label = self.reading(field), table.column(field).label
        elif pair := table.settings.get(field):
            reading, label = pair.reading(), pair.label
        else:
            return None
        with reading as cell:
            if field in ("crew_size", "workforce"):
                return count(table.numbers.number_of(WORDS.people, cell), limits.UNITS, cell)
            for words in (bracketed(label), plain(cell.unit)):
                if re.fullmatch(rf"(no\.? of )?({WORDS.people}|%)", words):
                    raise InputError(f"This counts {quote(words)}, not crews. Give the number of crews.")
            return count(table.numbers.number_of(WORDS.crews, cell), limits.CREWS, cell)


def _width(rows: list[Row], height: int) -> int:
    """Count the table's columns. Beyond an empty column, a pair or a column with no header is no part of it."""
    top = rows[0]
    filled, headed = ({i for row in part for i, cell in enumerate(row.cells) if cell} for part in (rows, rows[:height]))
    for i in sorted(filled):
        if i > min(headed) and i - 1 not in filled:
            pairs = [p for row in rows[:20] for p in pairs_in(row, i) if p.cells[0] is row[i] and is_figure(p.value)]
            opens_with_pair = pairs and pairs[0].row == top.number and not is_figure(top[i + 2])
            settings_follow = any(is_units_or_deadline(pair.name) for pair in pairs)
            if i > max(headed) or opens_with_pair or (settings_follow and len(headed & set(range(i))) > 1):
                return i
    return max(filled) + 1
