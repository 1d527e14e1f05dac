"""From text with commas, tabs or other delimiters to a sheet."""

import contextlib
import csv
import io
import re

from ....model import limits
from ....model.errors import InputError, quote
from ..table.header_row import NUMBERS_UNITS, find_header
from ..words.meanings import Meanings
from .sheet import TOO_BIG, Cell, Row, Sheet

DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", "，": "full-width commas"}


def text_sheet(text: str, source: str, meanings: Meanings) -> Sheet:
    """Split a text into rows and cells. `source` says what kind of text it is, for the notes."""
    text = re.sub(r"\r+\n|\r", "\n", text.lstrip("\ufeff")).rstrip("\x00\x1a")
    if "\x00" in text:
        raise InputError("This is not a text table or an .xlsx workbook. Save it as CSV UTF-8.")
    if hint := re.match(r'"?sep=([^\n"])"?[,;\t ]*\n', text, re.IGNORECASE):
        text, delimiter = text[hint.end() :], hint[1]
    else:
        delimiter = _find_delimiter(text, meanings)
    source += f", separated by {DELIMITERS.get(delimiter, quote(delimiter))}"
    return Sheet(_filled_rows(text, delimiter), source, delimiter=delimiter)


def _find_delimiter(text: str, meanings: Meanings) -> str:
    """Choose the delimiter that gives the best header, or else the commonest."""
    top = "\n".join(text[:100_000].lstrip("\n").split("\n")[:400])

    def score(delimiter: str) -> tuple[int, int]:
        with contextlib.suppress(InputError):  # the wrong one may make too many columns
            header = find_header(_filled_rows(top, delimiter), meanings)
            if header.sureness >= NUMBERS_UNITS:
                return header.sureness, header.width
        return 0, top.count(delimiter)

    return max(DELIMITERS, key=score)


def _filled_rows(text: str, delimiter: str) -> list[Row]:
    """Read the rows that hold anything, and refuse a table that is too big."""
    rows, lines = [], list(io.StringIO(text))
    records = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
    try:
        for number, record in enumerate(records, 1):
            cells = [Cell(re.sub(r'^="([^"]*)"$', r"\1", value.strip())) for value in record]  # Excel's ="007"
            if any(cells):
                spaces = re.search(r"( *)[^\W\d]", lines[records.line_num - 1][:200])  # before the first letter
                rows.append(Row(number, cells[: limits.COLUMNS], indent=len(spaces[1]) // 2 if spaces else 0))
            if len(rows) > limits.ROWS or any(cells[limits.COLUMNS :]):
                raise InputError(TOO_BIG)
    except csv.Error:
        raise InputError(f"Line {records.line_num} has an enormous cell. Look for an unclosed quote.") from None
    return rows
