"""Reading single cells, so that each is marked as used and any error carries its row, activity and column."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from ...model import limits
from ...model.errors import InputError, quote
from ...model.exact import count, positive
from ...model.project import tidy_name
from .amounts import Amounts
from .columns import Column
from .headers import unmarked
from .layout import Layout
from .measures import CREWS, PEOPLE, TIME_WORDS, bracketed, plain, strange_words, unit_of
from .sheet import Cell, Row
from .told import how_to_say

NUMERIC = ("duration", "buffer", "overlap", "crew_cost", "man_hours", "quantity", "output", "hours_per_day")
NOTHING = {"", "-", "--", "–", "—", "——", "/", "none", "n/a", "na", "nil", "无"}
CALENDAR = (("hours_per_day", "hours", 24), ("days_per_week", "weeks", 7), ("days_per_month", "months", 31))


class Cells:
    def __init__(self, layout: Layout):
        self.layout = layout
        columns = [column for field in NUMERIC for column in layout.fields.get(field, ())]
        numbers = {row.at(column.index) for row in layout.rows for column in columns}
        numbers |= {pair.value for pair in layout.settings.values()}
        self.amounts = Amounts(numbers, layout.sheet.delimiter)
        for name, unit, most in CALENDAR:
            if name in layout.settings:
                with self.setting(name) as value:
                    number = positive(self.amounts.plain(value, TIME_WORDS[name.split("_")[0]]), most, value)
                self.amounts.days[unit] = 1 / number if unit == "hours" else number

    @contextmanager
    def at(self, row: Row, where: str | Column) -> Iterator[Cell]:
        """Use the cell of a field or a column, and put its address on any error that follows."""
        column = self.layout.column(where) if isinstance(where, str) else where
        cell = row.at(column.index if column else None).use()
        try:
            if cell.fault:
                raise InputError(cell.fault)
            yield cell
        except InputError as error:
            if error.row is None:
                error.row, error.activity = row.number, self.layout.cell(row, "activity")
                blamed = self.layout.column(error.column) if error.column else column
                error.column = blamed.name if blamed else error.column
            raise

    @contextmanager
    def setting(self, name: str) -> Iterator[Cell]:
        pair = self.layout.settings[name]
        try:
            if pair.value.fault:
                raise InputError(pair.value.fault)
            yield pair.value
        except InputError as error:
            raise InputError(f"Row {pair.row}, {quote(pair.label)}: {error.problem}") from None

    def given(self, row: Row, field: str) -> bool:
        return plain(self.layout.cell(row, field)) not in NOTHING

    def name(self, row: Row) -> str:
        with self.at(row, "activity") as name:
            if not tidy_name(name):
                raise InputError("The name is missing. Name the activity, or delete the row.")
            return tidy_name(unmarked(name))

    def count(self, row: Row, field: str) -> int | None:
        """Crews or people, from the row or else from a setting for all the rows."""
        if self.given(row, field):
            place, label = self.at(row, field), self.layout.fields[field][0].label
        elif field in self.layout.settings:
            place, label = self.setting(field), self.layout.settings[field].label
        else:
            return None
        with place as cell:
            if field in ("crew_size", "workforce"):
                return count(self.amounts.plain(cell, PEOPLE), limits.UNITS, cell)
            for words in (bracketed(label), plain(cell.unit)):
                if re.fullmatch(rf"(no\.? of )?({PEOPLE}|%)", words):
                    raise InputError(f"This counts {quote(words)}, not crews. Give the number of crews.")
            return count(self.amounts.plain(cell, CREWS), limits.CREWS, cell)

    def unit_shown(self, cell: Cell, label: str) -> str | None:
        """The unit of time that a cell's number format shows. A strange one draws a warning."""
        unit = unit_of(f"({cell.unit})")
        if strange_words(f"({cell.unit})"):
            self.layout.warn(
                f"A number format under {quote(label)} shows {quote(cell.unit)}, which was not understood and was "
                "left out. If it is a unit, type it in the cells as hours, days, weeks or months."
            )
        return unit

    def unit_in(self, label: str, field: str) -> str | None:
        """The same for a header, or a setting's name."""
        unit = unit_of(label)
        words, column = strange_words(label), self.layout.column("duration")
        if "calendar" in plain(label) and not (column and "calendar" in plain(column.label)):
            words = "calendar"  # such days are not the working days of the durations
        if words:
            self.layout.warn(
                f"{quote(words)} in {quote(label)} was not understood, and was left out. Times must be for one crew "
                f"and one unit. Say what this one is in, as in {how_to_say(label, f'{field} (days)')}."
            )
        return unit

    def time(self, cell: Cell, label: str, field: str, to: str) -> Fraction:
        """A length of time in the unit `to`."""
        number, typed = self.amounts.time(cell)
        if not number:
            return number
        return self.amounts.convert(number, typed or self.unit_shown(cell, label) or self.unit_in(label, field), to)

    def figure(self, cell: str) -> Fraction | None:
        """A cell's number if it has one, with no complaint if not."""
        try:
            return self.amounts.read(cell)[0]
        except InputError:
            return None
