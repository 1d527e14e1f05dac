"""The gradebook that an instructor exports from a course system, read for its ids and written back with marks."""

import csv
import io
import re
from collections import Counter
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

from ...model.errors import InputError, quote
from ...model.exact import show
from ..spreadsheet.cells.decoding import decode
from .senders import DECISIONS, Directory
from .tasks import TOTAL

COLUMN = "Line of Balance"


class Roster:
    """A roster's lines, and the student on each. Its columns need no known headers, so any language will do."""

    def __init__(self, path: Path, directory: Directory):
        try:
            data = path.read_bytes()
            text, encoding, _ = decode(data)
            self.lines = io.StringIO(text, newline="").readlines()
            self.delimiter = max(",;\t", key=self.lines[0].count)
            reader = csv.reader(self.lines, delimiter=self.delimiter, strict=True)
            self.rows = {}  # by the line on which each ends
            for row in filter(any, reader):
                self.rows[reader.line_num - 1] = row
            endings = ("", "-le", "-be")  # the name "utf-16" leaves the order of the bytes open
            self.encoding = next(encoding + end for end in endings if data.endswith(text.encode(encoding + end)))
        except OSError as error:
            raise InputError(f'Cannot read the roster "{path}": {error.strerror}.') from error
        except (ValueError, LookupError, csv.Error) as error:
            raise InputError(f'The roster "{path}" is not a table in text. Export it as CSV, in UTF-8.') from error
        self.byte_order_mark = data.removesuffix(text.encode(self.encoding))

        texts = {line: _names_and_ids(row) for line, row in list(self.rows.items())[1:]}
        meant = {line: directory.students_meant_by(texts[line]) for line in texts}
        claims = Counter(meant.values())  # if two rows mean the same student, neither is taken
        self.students = {line: min(who) for line, who in meant.items() if len(who) == claims[who] == 1}
        advice = f'Add a line such as "USERNAME = STUDENT" to {DECISIONS}, with a username or an id from the row.'
        if not self.students:
            raise InputError(f'No row of "{path}" has a name from the class list. Export it with names. Or: {advice}')
        for line, student in self.students.items():
            directory.add_roster_row(student, texts[line])
        self.warnings = [
            f"No single row of the roster is that of {quote(student)}, so roster.csv lacks this mark. {advice}"
            for student in directory.students
            if student not in self.students.values()
        ]

    def with_marks(self, marks: dict[str, Fraction | None]) -> bytes:
        """Return the roster with one more cell on each row. Every byte that it had stays as it was."""
        lines = list(self.lines)
        (header_line, header), *_ = self.rows.items()
        is_brightspace = header[-1] == "End-of-Line Indicator"  # which must stay the last column
        has_decimal_commas = any(re.fullmatch(r"\d+,\d\d?", cell) for row in self.rows.values() for cell in row)
        for line, row in self.rows.items():
            mark = marks.get(self.students.get(line, ""))
            if line == header_line:
                cell = f"{COLUMN} Points Grade" if is_brightspace else COLUMN
            elif row[0].strip() == "Points Possible":  # Canvas
                cell = str(TOTAL)
            else:
                cell = "" if mark is None else show(mark).replace(".", "," if has_decimal_commas else ".")
            old = lines[line].rstrip("\r\n")
            if self.delimiter in cell or (old.startswith('"') and old.endswith('"')):
                cell = f'"{cell}"'
            place = old.rfind(self.delimiter) if is_brightspace else len(old)
            padding = self.delimiter * (len(header) - len(row))
            lines[line] = f"{old[:place]}{padding}{self.delimiter}{cell}{lines[line][place:]}"
        return self.byte_order_mark + "".join(lines).encode(self.encoding)


def _names_and_ids(row: list[str]) -> list[str]:
    """Return all that might name a row's student: each cell, an address's first part, and each pair either way."""
    neighbours = [*pairwise(row), *(cell.partition(",")[::2] for cell in row)]
    pairs = [f"{a}, {b}" for pair in neighbours for a, b in (pair, pair[::-1]) if a and b]
    return [*row, *(cell.partition("@")[0] for cell in row), *pairs]
