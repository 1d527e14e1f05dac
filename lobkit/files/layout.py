"""Where the table lies on its sheet: its header, its columns, its rows, and the settings round it."""

import re
from functools import cached_property

from ..model.errors import InputError, quote
from .amounts import is_figure
from .columns import WORK, Column, assign_columns, find_header, header_height, likeliest_header, name_columns
from .headers import COLUMNS, TOTAL, is_reserved, setting_of
from .measures import plain, time_word
from .settings import Pair, Settings, pairs_in, split_pair
from .sheet import Cell, Row, Sheet
from .told import IGNORE, Told

REMARK = re.compile(r"\W+$|#|\*|(notes?|source|remarks?)\b|注|备注|说明")
LINK_TYPES = re.compile(r"[FS]{2}( ?[-+] ?\d+ ?[A-Z]{0,5}|[,; ]+[FS]{2})*")


class Layout:
    """Making one refuses only an empty sheet; `arrange` may refuse more."""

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

    def arrange(self, units: object) -> None:
        self._refuse_open_quotes()
        self.fields = assign_columns(self.columns)
        self.settings.read(self.above, above=True)
        self.settings.read(self.header + self.below, self.edge)
        self._sort_rows()
        for other in self.sheet.others:
            self.settings.read(other.rows, only_told=True)
        if not self.rows:
            raise InputError("There is a header but no activity below it. Add a row for each activity.")
        self._read_setting_columns()
        self._find_named_units(units)
        self._find_link_types()
        self._use_header()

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

    def _refuse_open_quotes(self) -> None:
        """An unclosed quote swallows the rows after it, which would vanish without a word."""
        delimiter, width = self.sheet.delimiter, len(self.header[0].cells)
        for row in self.below if delimiter else []:
            if any("\n" in cell and cell.split("\n")[1].count(delimiter) >= width - 1 for cell in row.cells):
                raise InputError(f"Row {row.number} runs on into the next rows. Close or remove its quotation mark.")

    def _sort_rows(self) -> None:
        """Keep the rows of the table itself. What is passed over here and not used will be left over."""
        rows = [row for row in self.below if any(row.cells[: self.edge])]
        previous, apart, rest = self.header[-1], False, []
        for place, row in enumerate(rows):
            filled = [cell for cell in row.cells[: self.edge] if cell]
            name = self.cell(row, "activity")
            # After an empty row or a total, and until the next full row, the table may have ended.
            apart, previous = apart or row.number > previous.number + 1, row
            if filled == [cell for cell in self.header[0].cells[: self.edge] if cell]:
                self._skip(row, "repeats the header")
                if apart and self.rows:
                    self.warn(
                        f"Row {row.number} starts a second table, whose rows were read as more activities. "
                        "If they are, close the gap; if not, move them to a sheet of their own."
                    )
            elif TOTAL.fullmatch(plain(name or filled[0])):
                self._skip(row, "is a totals row")
                self.totals.append(row.number)
                apart = True
            elif len(filled) == 1 and self._is_remark(row, filled[0]):
                self.notes.append(f"Skipped row {row.number}, {quote(filled[0])}, as a remark.")
            elif self._is_setting(row, filled, apart):
                self.settings.read([row])
            elif apart and self.rows and self._heads_a_table(row, rows[place + 1 : place + 2]):
                rest = rows[place:]
                self.notes.append(f"Skipped a second table, from row {row.number}.")
                break
            else:
                self._refuse_overflow(row)
                self.rows.append(row)
                apart = apart and len(filled) == 1
        if apart:
            self._drop_footer(title_of_next=bool(rest))
        if rest and self.told.about(rest[0].filled()[0]) == IGNORE:
            for row in rest:
                row.use()
        if all(sum(map(is_figure, row.cells)) <= 1 for row in rest):  # a table of names and values
            self.settings.read(rest)

    def _skip(self, row: Row, why: str) -> None:
        self.notes.append(f"Skipped row {self.called(row)} which {why}.")
        for cell in row.cells[: self.edge]:
            cell.use()

    def _is_remark(self, row: Row, cell: Cell) -> bool:
        beside_name = row.cells.index(cell) > self.fields["activity"][0].index
        in_a_field = any(row.at(column.index) for columns in self.fields.values() for column in columns)
        return bool(REMARK.match(plain(cell))) or (beside_name and not in_a_field)

    def _is_setting(self, row: Row, filled: list[Cell], apart: bool) -> bool:
        """A pair among the rows. "Buffer, 3" or "Floors, 4" could well be an activity, and stays one."""
        pair = next(pairs_in(Row(row.number, filled)), None)
        if not pair or len(pair.cells) != len(filled) or not all(map(time_word, filled[2:])):
            return False
        if told := self.told.about(pair.name):
            return apart or told != IGNORE
        name, rank = setting_of(pair.name)
        if not name or name in self.settings or filled[0].startswith("'") or not is_figure(pair.value):
            return False
        if apart:
            follows_one = any(other.row == row.number - 1 for other in self.settings.values())
            return len(pair.name) > 2 and (rank == 0 or follows_one)
        if is_reserved(filled[0]) and row is not self.below[-1]:
            self.warn(
                f"Row {self.called(row)} was taken as a setting. If it is one, move it above the header; "
                "if it is an activity, rename it."
            )
        return is_reserved(filled[0])

    def _heads_a_table(self, row: Row, below: list[Row]) -> bool:
        cells = [cell for cell in row.cells[: self.edge] if cell]
        if len(cells) < 2 or not below or any(cell.fault or re.search(r"\d", cell[:2]) for cell in cells):
            return False
        if any(re.fullmatch(r"tb[acd]|\W+|n/?a|待定", plain(cell)) for cell in self.work(row)):
            return False  # an activity that has no duration yet
        return bool(self.work(row)) or not (self.work(below[0]) or len(below[0].filled()) < 3)

    def _drop_footer(self, title_of_next: bool) -> None:
        """Lines of text under the table. A few words may be an activity whose duration was forgotten."""
        while self.rows and len(filled := [cell for cell in self.rows[-1].cells[: self.edge] if cell]) == 1:
            is_prose = len(filled[0].split()) > 3 or re.search("[:：。]|[.]$", filled[0])
            may_be_name = self.cell(self.rows[-1], "activity") and not (is_prose or title_of_next or self.totals)
            if may_be_name or self.work(self.rows[-1]):
                break
            self.notes.append(f"Skipped row {self.rows.pop().number}, {quote(filled[0])}, as a remark.")

    def _refuse_overflow(self, row: Row) -> None:
        delimiter = self.sheet.delimiter
        extra = [cell for cell in row.cells[max(len(top.cells) for top in self.header) : self.edge] if cell]
        if delimiter and extra:
            advice = f"Put quotes round any value that holds {quote(delimiter)}, or add a header."
            if delimiter != ";":
                advice += ' Predecessors, or the durations of the units, may be separated by ";".'
            problem = f"The row has more cells than the header: {quote(extra[0])} is left over. {advice}"
            error = InputError(problem, self.cell(row, "activity"))
            error.row = row.number
            raise error

    def _read_setting_columns(self) -> None:
        """A column may give the units or the deadline, once or in every row."""
        if "units" in self.fields and all(time_word(self.cell(row, "units")) for row in self.rows):
            self.fields["unit"] = self.fields.pop("units")
        for name in ("units", "deadline"):
            cells = {row.number: cell for row in self.rows if (cell := self.cell(row, name))}
            stated = self.settings.get(name)
            agrees = not stated or all(cell == stated.value for cell in cells.values())
            if cells and agrees and all(re.fullmatch(r"[\d.,]+", cell) for cell in cells.values()):
                for number, cell in cells.items():
                    self.settings.add(name, Pair(number, self.fields[name][0].label, "", cell, [cell]))
            else:
                self.fields.pop(name, None)

    def _find_named_units(self, units: object) -> None:
        """Under one header, "North" and "South" may be units, but "Planned" and "Actual" are not. The count tells."""
        if units is None and "units" in self.settings:
            units = self.settings["units"].value
        for first, *others in (self.fields[field] for field in WORK if field in self.fields):
            if str(units) == str(len(others) + 1):
                first.doubtful = False
            spanned = [first, *(c for c in self.columns if first.top and c.over == first.top and not c.told)]
            figures = all(any(is_figure(row.at(column.index)) for row in self.rows) for column in spanned)
            is_free = not first.series and not first.told and not any(time_word(column.sub) for column in spanned)
            if len(spanned) > 1 and figures and is_free and (units is None or str(units) == str(len(spanned))):
                self.fields[first.field] = spanned
                for column in spanned:
                    column.field, column.series, column.doubtful = first.field, first.top, True

    def _find_link_types(self) -> None:
        """Whatever its header, a column of FS, SS, FF and SF must not pass for an extra one."""
        for column in (column for column in self.columns if not column.field and not column.told):
            values = [row.at(column.index).upper() for row in self.rows if row.at(column.index).strip("-")]
            if values and all(map(LINK_TYPES.fullmatch, values)):
                self.fields.setdefault("link_type", [column])

    def _use_header(self) -> None:
        """All of it, but for a lone figure over an empty column: that belongs to a pair."""
        for row in self.header:
            figures = [i for i, cell in enumerate(row.cells) if is_figure(split_pair(cell)[1] or cell)]
            for i, cell in enumerate(row.cells[: self.edge]):
                if figures != [i] or any(below.at(i) for below in self.rows):
                    cell.use()
