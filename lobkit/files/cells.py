"""Reading single cells, so that any error carries its row, activity and column."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from ..model import limits
from ..model.errors import InputError, quote
from ..model.exact import positive
from ..model.project import tidy_name
from .amounts import Amounts
from .grid import Row, Unusable
from .headers import TIME_WORDS
from .layout import Layout, is_marked

NUMERIC = ("duration", "buffer", "overlap", "crew_cost", "man_hours", "quantity", "output", "hours_per_day")


class Cells:
    def __init__(self, layout: Layout, delimiter: str):
        self.layout, self.rows, self.cell = layout, layout.rows, layout.cell
        numbers = [self.cell(row, field) for row in self.rows for field in NUMERIC]
        self.amounts = Amounts(numbers + [setting.value for setting in layout.settings.values()], delimiter)
        self.used: set[str] = set()  # the fields that were read; the notes list the rest as ignored
        self._read_calendar()

    @contextmanager
    def at(self, row: Row, field: str) -> Iterator[str]:
        """Hand out a cell, and put its address on any error that follows."""
        try:
            if isinstance(cell := self.cell(row, field), Unusable):
                raise InputError(str(cell))
            yield cell
        except InputError as error:
            if error.row is None:
                name = self.cell(row, "activity")
                error.row, error.activity = row.number, "" if isinstance(name, Unusable) else name
                error.column = self.layout.header(error.column or field)
            raise

    @contextmanager
    def setting(self, name: str) -> Iterator[str]:
        setting = self.layout.settings[name]
        try:
            yield setting.value
        except InputError as error:
            raise InputError(f"Row {setting.row}, {quote(setting.label)}: {error.problem}") from None

    def _read_calendar(self) -> None:
        for name, unit, most in (
            ("hours_per_day", "hours", 24),
            ("days_per_week", "weeks", 7),
            ("days_per_month", "months", 31),
        ):
            if name in self.layout.settings:
                with self.setting(name) as value:
                    number = positive(self.amounts.plain(value, TIME_WORDS[name.split("_")[0]]), most, value)
                self.amounts.days[unit] = 1 / number if unit == "hours" else number

    def name(self, row: Row) -> str:
        with self.at(row, "activity") as name:
            if not tidy_name(name):
                raise InputError("The name is missing. Name the activity, or delete the row.")
            return tidy_name(name[1:] if is_marked(name) else name)

    def positive(self, row: Row, field: str) -> tuple[Fraction, str]:
        self.used.add(field)
        with self.at(row, field) as cell:
            number, unit = self.amounts.read(cell)
            return positive(number, limits.COST, cell), unit
