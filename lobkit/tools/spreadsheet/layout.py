"""Where the table lies on its sheet: its header, its columns, its rows, and the settings round it."""

from functools import cached_property

from ...model.errors import InputError, quote
from .amounts import is_figure
from .columns import WORK, Column, name_columns
from .header_row import find_header, header_height, likeliest_header
from .headers import COLUMNS, setting_of
from .settings import Settings, pairs_in
from .sheet import Cell, Row, Sheet
from .told import Told


class Layout:
    """Making one finds the header, and refuses only an empty sheet. `arranging.py` fills in the rest."""

    def __init__(self, sheet: Sheet, told: Told):
        if not sheet.rows:
            raise InputError(
                "The file is empty. It needs a header row, such as activity,duration, and a row for each activity."
            )
        self.sheet, self.told = sheet, told
        place = (find_header(sheet.rows, told) or likeliest_header(sheet.rows)).place
        end = place + header_height(sheet.rows, place, told)
        self.above, self.header, self.below = sheet.rows[:place], sheet.rows[place:end], sheet.rows[end:]
        self.edge = self._right_edge()
        self.columns = name_columns([Row(row.number, row.cells[: self.edge]) for row in self.header], told, self.edge)
        self.fields: dict[str, list[Column]] = {}
        self.rows: list[Row] = []  # of activities, milestones, headings and summaries
        self.is_read = False  # to the end, so that the cells show which were used
        self.totals: list[int] = []  # the numbers of such rows
        self.settings = Settings(told)
        self.notes: list[str] = []
        self.warnings: list[str] = []

    def inside(self, row: Row) -> list[Cell]:
        """A row's filled cells, without those beside the table."""
        return [cell for cell in row.cells[: self.edge] if cell]

    def column(self, field: str) -> Column | None:
        return self.fields[field][0] if field in self.fields else None

    def cell(self, row: Row, field: str) -> Cell:
        """Look at a cell without using it."""
        return row.at(self.fields[field][0].index) if field in self.fields else Cell()

    def work(self, row: Row) -> list[Cell]:
        """The filled cells from which a row's duration could come."""
        return [cell for field in WORK for column in self.fields.get(field, ()) if (cell := row.at(column.index))]

    def called(self, row: Row) -> str:
        return f"{row.number}, {quote(self.cell(row, 'activity') or row.filled()[0])},"

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    @cached_property
    def is_ours(self) -> bool:
        """Whether it has the form in which lobkit saves a project. Then no row is other than it seems."""
        labels = [row.at(0) for row in self.above]
        return labels[-1:] == ["time unit"] and all(column.header in COLUMNS for column in self.columns)

    def _right_edge(self) -> int:
        """Beyond an empty column, a pair or an unheaded column is no part of the table."""
        rows, top = self.header + self.below, self.header[0]
        filled = {i for row in rows for i, cell in enumerate(row.cells) if cell}
        headed = {i for row in self.header for i, cell in enumerate(row.cells) if cell}
        for i in range(min(headed) + 2, max(filled) + 1):
            if i - 1 not in filled and i in filled:
                pairs = [pair for row in rows[:20] for pair in pairs_in(row, i) if pair.cells[0] is row.at(i)]
                pairs = [pair for pair in pairs if is_figure(pair.value)]
                opens_with_pair = pairs and pairs[0].row == top.number and not is_figure(top.at(i + 2))
                settings_follow = any(setting_of(pair.name) in (("units", 0), ("deadline", 0)) for pair in pairs)
                if i > max(headed) or opens_with_pair or (settings_follow and len(headed & set(range(i))) > 1):
                    return i
        return max(filled) + 1
