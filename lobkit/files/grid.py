"""A file's cells: delimited text or a workbook's sheet, down to the row that holds the header."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from ..model import limits
from ..model.errors import InputError, quote, suggest
from ..model.exact import exact
from .columns import header_score, missing_header
from .decoding import decode
from .headers import time_unit_in

DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", "，": "full-width commas"}


class Unusable(str):
    """A workbook cell that cannot be read as a value. It matters only in a column that we use."""


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[str]

    def at(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass
class Grid:
    above: list[Row]
    header: Row
    below: list[Row]
    delimiter: str = ""
    source: str = ""


def read_grid(data: bytes | str, encoding: str | None = None, sheet: str | int | None = None) -> Grid:
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"The file is over the limit of {limits.FILE_BYTES >> 20} MB. Keep only the activity table.")
    if isinstance(data, str):
        return _from_text(data.lstrip("\ufeff"), "text")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password. Save it as plain .xlsx or CSV.")
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _from_workbook(data, sheet)
    if sheet is not None:
        raise InputError("This file is text, not an .xlsx workbook, so it has no sheets. Leave the sheet out.")
    text, encoding = decode(data, encoding)
    return _from_text(text, f"{encoding} text")


def _split(rows: Iterable[Row]) -> tuple[int, Grid] | None:
    """Cut the rows at the first one that names an activity column and a duration."""
    kept = list(rows)
    for i, row in enumerate(kept[:200]):
        if score := header_score(row.cells):
            return score, Grid(kept[:i], row, kept[i + 1 :])
    return None


def _filled(rows: Iterable[list[str]], first: int = 1) -> Iterator[Row]:
    kept = 0
    for number, cells in enumerate(rows, first):
        if any(cells):
            kept += 1
            if kept > limits.ROWS or any(cells[limits.COLUMNS :]):
                raise InputError(
                    f"The table is over the limit of {limits.ROWS:,} rows by {limits.COLUMNS} columns. "
                    f"Keep only the activity table, with at most {limits.ACTIVITIES:,} activities."
                )
            yield Row(number, cells[: limits.COLUMNS])


def _from_text(text: str, source: str) -> Grid:
    text = re.sub(r"\r+\n|\r", "\n", text).rstrip("\x00\x1a")
    if "\x00" in text:
        raise InputError("This is not a text table or an .xlsx workbook. Save it as CSV UTF-8.")
    delimiters = list(DELIMITERS)
    if hint := re.match(r'"?sep=([^\n"])"?[,;\t ]*\n', text, re.IGNORECASE):
        text, delimiters = text[hint.end() :], [hint[1]]

    def rows(delimiter: str, text: str) -> Iterator[Row]:
        lines = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != " ")
        try:
            yield from _filled([_unwrapped(cell) for cell in line] for line in lines)
        except csv.Error:
            raise InputError(f"Line {lines.line_num} has an enormous cell. Look for an unclosed quote.") from None

    top = "\n".join(text[:100_000].lstrip("\n").split("\n")[:400])
    found = [(split[0], d) for d in delimiters if (split := _split(rows(d, top)))]
    delimiter = max(found, key=lambda pair: pair[0])[1] if found else max(delimiters, key=top.count)
    if not (split := _split(rows(delimiter, text))):
        raise InputError(missing_header([row.cells for row in rows(delimiter, top)]))
    grid = split[1]
    for row in grid.below:
        # An unclosed quote swallows the rows after it, which would vanish without a word.
        if any(
            cell.count("\n") and cell.split("\n")[1].count(delimiter) >= len(grid.header.cells) - 1
            for cell in row.cells
        ):
            raise InputError(f"Row {row.number} runs on into the next rows. Close or remove its quotation mark.")
    grid.delimiter, grid.source = delimiter, f"{source}, separated by {DELIMITERS.get(delimiter, quote(delimiter))}"
    return grid


def _unwrapped(cell: str) -> str:
    """Excel is told to keep a value as text by ="…"."""
    cell = cell.strip()
    return cell[2:-1] if re.fullmatch(r'="[^"]*"', cell) else cell


def _from_workbook(data: bytes, sheet: str | int | None) -> Grid:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            sheets = _sheets(data, sheet)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere inside zipfile or openpyxl
        raise InputError("This is not a readable .xlsx workbook. Save it again as .xlsx or CSV.") from error
    grids = {name: split[1] for name, rows in sheets.items() if (split := _split(rows))}
    if not grids:
        raise InputError(missing_header([row.cells for rows in sheets.values() for row in rows[:50]]))
    if len(grids) > 1:
        raise InputError(
            f"The sheets {', '.join(map(quote, grids))} each hold a project. Choose with sheet= or --sheet."
        )
    ((name, grid),) = grids.items()
    grid.source = f"a workbook, sheet {quote(name)}"
    return grid


def _sheets(data: bytes, sheet: str | int | None) -> dict[str, list[Row]]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            raise InputError(
                f"The workbook unpacks to over {limits.UNPACKED_BYTES >> 20} MB. Keep only the activity table."
            )
    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
    )
    names = [page.title for page in values.worksheets]
    if sheet is None:
        wanted = [page.title for page in values.worksheets if page.sheet_state == "visible"]
    else:
        wanted = [name for name in names if name.casefold() == str(sheet).casefold()]
        wanted = wanted or [name for i, name in enumerate(names, 1) if str(i) == str(sheet)]
        if not wanted:
            raise InputError(
                f"There is no sheet {quote(sheet)}.{suggest(str(sheet), names)} It has {', '.join(map(quote, names))}."
            )
    sheets, too_big = {}, None
    for name in wanted:
        pages: list[Any] = [values[name], formulas[name]]
        for page in pages:
            page.reset_dimensions()  # other programs often record them wrongly
        rows = ([_cell(*pair) for pair in zip(*row)] for row in zip(*(page.iter_rows() for page in pages)))
        try:
            sheets[name] = list(_filled(rows))
        except InputError as error:
            too_big = error  # a long sheet of something else need not stop us
    if too_big and not any(map(_split, sheets.values())):
        raise too_big
    return sheets


def _cell(saved: Any, typed: Any) -> str:
    value = saved.value
    if value is None:
        if typed.data_type == "f" and saved.data_type != "str":
            return Unusable(
                f"The formula {quote(typed.value)} has no saved value. Open the workbook in a spreadsheet and save it."
            )
        return ""
    if saved.data_type == "e":
        return Unusable(f"The cell shows the error {quote(value)}. Mend its formula.")
    if isinstance(value, str | bool):
        return str(value).strip()
    if not isinstance(value, int | float):
        return Unusable(f"{quote(value)} is a date or a time of day. Format the cell as a number and type it again.")
    unit = time_unit_in(" ".join(re.findall(r'"([^"]*)"', saved.number_format or "")))  # as in 0 "weeks"
    return f"{_as_typed(value)} {unit or ''}".strip()


def _as_typed(value: float) -> str:
    """A cell holds 15 digits, so =10/3 comes back as ten thirds. Never a form that looks like thousands."""
    number = exact(f"{value:.15g}") if 1e-99 < abs(value) < 1e99 or not value else None
    if number is None:
        return str(value)
    simple = number.limit_denominator(10_000)
    if abs(simple - number) <= abs(number) * Fraction(1, 10**14):
        number = simple
    text = f"{value:.15g}"
    return str(number) if exact(text) != number else text + "0" * bool(re.fullmatch(r"-?\d+\.\d{3}", text))
