"""Which rows of a table are activities, which are settings, and which are only decoration."""

import re
from typing import NamedTuple

from ..model.errors import InputError, quote
from .amounts import time_word
from .columns import assign_columns
from .grid import Grid, Row
from .headers import OTHER_TIMES, TOTAL, plain, setting_of

REMARK = re.compile(r"#|\*|(notes?|source|remarks?)\b|注|备注|说明")


class Setting(NamedTuple):
    row: int
    label: str
    value: str


def is_reserved(name: str) -> bool:
    """A name that the reader would not take as it stands. Files mark it with a leading apostrophe."""
    return bool(
        TOTAL.fullmatch(plain(name))
        or setting_of(name) in ("units", "deadline")
        and len(name) > 2
        or name[:1] == "'"
        and is_marked(name)
    )


def is_marked(cell: str) -> bool:
    rest = cell.lstrip("'")
    return cell.startswith("'") and (rest.startswith(("=", "+", "-", "@")) or is_reserved(rest))


class Layout:
    def __init__(self, grid: Grid):
        self.headers = list(grid.header.cells)
        self.columns = assign_columns(self.headers)
        self.notes: list[str] = []
        self.settings: dict[str, Setting] = {}
        titles = [" ".join(filter(None, row.cells)) for row in grid.above if not self._read_settings(row)]
        if titles:
            self.notes.append(f"Skipped above the header: {', '.join(map(quote, titles[-8:]))}.")
        self.rows: list[Row] = []
        after_total = False
        for row in grid.below:
            filled = [cell for cell in row.cells if cell]
            name, first = self.cell(row, "activity"), plain(filled[0])
            if not self.rows and not name.strip("-") and not any(re.search(r"^[-+.]?\d", cell) for cell in filled):
                # No name and no number: a row of units under the header.
                self.headers = [f"{h} ({row.at(i)})" if row.at(i) else h for i, h in enumerate(self.headers)]
            elif filled == [cell for cell in grid.header.cells if cell]:
                self.notes.append(f"Skipped row {row.number}, which repeats the header.")
            elif TOTAL.fullmatch(plain(name) or first):
                self.notes.append(f"Skipped row {row.number}, {quote(name or filled[0])}, as a totals row.")
                after_total = True
            elif len(filled) == 1 and (REMARK.match(first) or after_total and row is grid.below[-1]):
                self.notes.append(f"Skipped row {row.number}, {quote(filled[0])}, as a remark.")
            elif (
                len(filled) == 2
                and is_reserved(filled[0])
                and setting_of(filled[0]) not in (None, *self.settings)
                and first[0] != "'"
            ):
                raise InputError(
                    f"Row {row.number}, {quote(filled[0])}, looks like a setting. "
                    "Move it above the header; if it is an activity, rename it."
                )
            elif grid.delimiter and any(extra := row.cells[len(self.headers) :]):
                error = InputError(
                    f"The row has more cells than the header: {quote(next(filter(None, extra)))} is left over. "
                    f"Put quotes round any value that holds {quote(grid.delimiter)}, or add a header."
                    + ' Predecessors may be separated by ";".'
                    * ("predecessors" in self.columns and grid.delimiter != ";"),
                    name,
                )
                error.row = row.number
                raise error
            else:
                self.rows.append(row)
        if not self.rows:
            raise InputError("There is a header but no activity below it. Add a row for each activity.")
        self._read_setting_columns()
        self._find_link_types()
        self._skip_summaries()

    def cell(self, row: Row, field: str) -> str:
        return row.at(self.columns.get(field))

    def header(self, field: str) -> str:
        return self.headers[self.columns[field]] if field in self.columns else field

    def _read_settings(self, row: Row) -> bool:
        """Returns whether the row held any."""
        cells, found = [cell for cell in row.cells if cell], False
        for place, cell in enumerate(cells):
            label, *rest = re.split("[:=：]", cell.lstrip("# "), maxsplit=1)
            value, beside, *_ = [*filter(None, map(str.strip, rest)), *cells[place + 1 : place + 3], "", ""]
            if (name := setting_of(label)) and value and not setting_of(value):
                if name == "deadline" and (time_word(beside) or OTHER_TIMES.fullmatch(plain(beside))):
                    value = f"{value} {beside}"
                name = "time_unit" if name == "units" and time_word(value) else name
                self._set(name, Setting(row.number, label, value))
                found = True
        return found

    def _find_link_types(self) -> None:
        """Whatever its header, a column of FS, SS, FF and SF must not pass for an extra one."""
        for column in set(range(len(self.headers))).difference(self.columns.values()):
            values = [row.at(column) for row in self.rows if row.at(column).strip("-")]
            if values and all(
                re.fullmatch(r"[FS]{2}( ?[-+] ?\d+ ?[A-Z]{0,5}|[,; ]+[FS]{2})*", v.upper()) for v in values
            ):
                self.columns.setdefault("link_type", column)

    def _skip_summaries(self) -> None:
        """Scheduling programs export a heading as a row of its own, one outline level above what it sums up."""
        levels = [self.cell(row, "outline_level") for row in self.rows]
        for row, level, below in list(zip(self.rows, levels, levels[1:])):
            if re.fullmatch(r"[0-9]{1,2} [0-9]{1,2}", f"{level} {below}") and int(below) > int(level):
                which = f"{row.number}, {quote(self.cell(row, 'activity'))},"
                if "predecessors" in self.columns and "id" not in self.columns:  # row numbers would shift
                    raise InputError(f"Row {which} sums up the rows below it. Add an id column, or delete the row.")
                self.rows.remove(row)
                self.notes.append(f"Skipped row {which} which sums up the rows below it.")

    def _read_setting_columns(self) -> None:
        if "units" in self.columns and all(time_word(self.cell(row, "units")) for row in self.rows):
            self.columns["unit"] = self.columns.pop("units")
        for name in ("units", "deadline"):
            given = [
                Setting(row.number, self.header(name), cell) for row in self.rows if (cell := self.cell(row, name))
            ]
            if (
                given
                and all(re.fullmatch(r"[\d.,]+", setting.value) for setting in given)
                and name not in self.settings
            ):
                for setting in given:
                    self._set(name, setting)
            else:
                self.columns.pop(name, None)

    def _set(self, name: str, setting: Setting) -> None:
        first = self.settings.setdefault(name, setting)
        if first.value != setting.value:
            raise InputError(
                f"Rows {first.row} and {setting.row} give {quote(setting.label)} as "
                f"{quote(first.value)} and {quote(setting.value)}. A project has only one."
            )
