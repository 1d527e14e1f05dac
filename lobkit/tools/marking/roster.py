"""The gradebook that an instructor exports from a course system, read for its ids and written back with marks."""

import csv
import io
import re
from collections import Counter
from fractions import Fraction
from itertools import chain, pairwise
from pathlib import Path

from ...model.errors import InputError, quote
from ...model.exact import show
from ..spreadsheet.cells.decoding import decode
from .senders import DECISIONS, Directory
from .tasks import TOTAL

COLUMN = "Line of Balance"
# A tab or a semicolon divides the cells if each of the first two lines has one. A comma may be part of any name.
NOT_COMMAS = re.compile(r"\s*[^\r\n]*?([\t;])[^\r\n]*[\r\n]+[^\r\n]*\1")
# How the rosters begin that cannot take a column of marks, and why.
UNUSABLE = {
    r'(?s)[\r\n]*[^,;\t\r\n]+[,;\t]*[\r\n][^"]*[,;\t]': (
        'has a title or a "sep=" line above its headers. Delete that line'
    ),
    r'.*[,;\t]"?Line of Balance( Points Grade| \(\d+\)| \[|"?[,;\t\r\n])': (
        'already has the column "Line of Balance". Export it without that column, or delete it from a copy'
    ),
    r".*Grade can be changed": (
        "is Moodle's grading worksheet, which takes no new column. In Moodle, use Grades ▸ Export ▸ Plain text file"
    ),
}


class Roster:
    """A roster's lines, and the student on each. Its columns need no known headers, so any language will do."""

    def __init__(self, path: Path, directory: Directory):
        try:
            data = path.read_bytes()
            text, encoding, _ = decode(data)
            self.lines = io.StringIO(text, newline="").readlines()
            self.delimiter = found[1] if (found := NOT_COMMAS.match(text)) else ","
            reader = csv.reader(self.lines, delimiter=self.delimiter, strict=True)
            # The rows, by the line on which each ends
            self.rows = {reader.line_num - 1: row for row in reader if any(row)}  # noqa: B035
            (self.header_line, self.header), *others = self.rows.items()
            endings = ("", "-le", "-be")  # the name "utf-16" leaves the order of the bytes open
            self.encoding = next(encoding + end for end in endings if data.endswith(text.encode(encoding + end)))
        except OSError as error:
            raise InputError(f'Cannot read the roster "{path}": {error.strerror}.') from error
        except (ValueError, LookupError, csv.Error) as error:
            raise InputError(f'The roster "{path}" is not a table in text. Export it as CSV, in UTF-8.') from error
        self.byte_order_mark = data.removesuffix(text.encode(self.encoding))
        for beginning, why in UNUSABLE.items():
            if re.match(beginning, text):
                raise InputError(f'The roster "{path}" {why}.')
        for line, row in others:
            if len(row) > len(self.header):
                raise InputError(
                    f'Line {line + 1} of the roster "{path}" has more cells than there are headers, so a mark would '
                    "stand in the wrong column. Begin the file with its headers, and delete any commas left over."
                )

        texts = {line: _names_and_ids(row) for line, row in others}
        rows_with = Counter(chain(*texts.values()))  # what several rows share, such as a group, identifies nobody
        meant = {line: directory.students_meant_by(texts[line], use_roster=False) for line in texts}
        claims = Counter(meant.values())  # if two rows mean the same student, neither is taken
        self.students = {line: min(who) for line, who in meant.items() if len(who) == claims[who] == 1}
        advice = f'Add a line such as "USERNAME = STUDENT" to {DECISIONS}, with a username or an id from the row.'
        if not self.students:
            raise InputError(f'No row of "{path}" has a name from the class list. Export it with names. Or: {advice}')
        for line, student in self.students.items():
            directory.add_roster_row(student, [each for each in texts[line] if rows_with[each] == 1])
        self.warnings = [
            f"No single row of the roster is that of {quote(student)}, so roster.csv lacks this mark. {advice}"
            for student in directory.students
            if student not in self.students.values()
        ]

    def with_marks(self, marks: dict[str, Fraction | None]) -> bytes:
        """Return the roster with one more cell on each row. Every byte that it had stays as it was."""
        lines = list(self.lines)
        is_brightspace = self.header[-1] == "End-of-Line Indicator"  # which must stay the last column
        has_decimal_commas = any(re.fullmatch(r"\d+,\d\d?", cell) for row in self.rows.values() for cell in row)
        for line, row in self.rows.items():
            mark = marks.get(self.students.get(line, ""))
            if line == self.header_line:
                cell = f"{COLUMN} Points Grade" if is_brightspace else COLUMN
            elif row[0].strip() == "Points Possible":  # Canvas
                cell = str(TOTAL)
            else:
                cell = "" if mark is None else show(mark).replace(".", "," if has_decimal_commas else ".")
            old = lines[line].rstrip("\r\n")
            if self.delimiter in cell or (old.startswith('"') and old.endswith('"')):
                cell = f'"{cell}"'
            place = old.rfind(self.delimiter) if is_brightspace else len(old)
            padding = self.delimiter * (len(self.header) - len(row))
            lines[line] = f"{old[:place]}{padding}{self.delimiter}{cell}{lines[line][place:]}"
        return self.byte_order_mark + "".join(lines).encode(self.encoding)


def _names_and_ids(row: list[str]) -> list[str]:
    """Return all that might name a row's student: each cell, an address's first part, and each pair either way."""
    neighbours = [*pairwise(row), *(cell.partition(",")[::2] for cell in row)]
    pairs = [f"{a}, {b}" for pair in neighbours for a, b in (pair, pair[::-1]) if a and b]
    return sorted({*row, *(cell.partition("@")[0] for cell in row), *pairs})
