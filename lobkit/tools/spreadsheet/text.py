"""Delimited text to a sheet."""

import contextlib
import csv
import io
import re
from collections.abc import Iterator

from ...model.errors import InputError, quote
from .header_row import find_header
from .sheet import Cell, Row, Sheet, filled_rows
from .told import Told

DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", "，": "full-width commas"}
INDENT = re.compile(r"( *)[^\W\d]")  # the spaces before a line's first letter


def text_sheet(text: str, source: str, told: Told) -> Sheet:
    text = re.sub(r"\r+\n|\r", "\n", text.lstrip("\ufeff")).rstrip("\x00\x1a")
    if "\x00" in text:
        raise InputError("This is not a text table or an .xlsx workbook. Save it as CSV UTF-8.")
    if hint := re.match(r'"?sep=([^\n"])"?[,;\t ]*\n', text, re.IGNORECASE):
        text, delimiter = text[hint.end() :], hint[1]
    else:
        delimiter = _delimiter(text, told)
    source = f"{source}, separated by {DELIMITERS.get(delimiter, quote(delimiter))}"
    return Sheet(list(filled_rows(_rows(text, delimiter))), source, delimiter=delimiter)


def _delimiter(text: str, told: Told) -> str:
    """The one that gives the best header, or else the commonest."""
    top = "\n".join(text[:100_000].lstrip("\n").split("\n")[:400])
    scores = {}
    for delimiter in DELIMITERS:
        with contextlib.suppress(InputError):  # the wrong one may make too many columns
            if header := find_header(list(filled_rows(_rows(top, delimiter))), told):
                scores[delimiter] = header.score
    return max(scores, key=scores.__getitem__) if scores else max(DELIMITERS, key=top.count)


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    lines = list(io.StringIO(text))
    records = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
    try:
        for number, record in enumerate(records, 1):
            spaces = INDENT.search(lines[records.line_num - 1][:200])
            yield Row(number, [_cell(value) for value in record], indent=len(spaces[1]) // 2 if spaces else 0)
    except csv.Error:
        raise InputError(f"Line {records.line_num} has an enormous cell. Look for an unclosed quote.") from None


def _cell(value: str) -> Cell:
    value = value.strip()
    kept_as_text = value.startswith('="') and re.fullmatch(r'="[^"]*"', value)  # Excel's ="007"
    return Cell(value[2:-1] if kept_as_text else value)
