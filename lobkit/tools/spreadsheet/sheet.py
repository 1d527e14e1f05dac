"""Cells, rows and sheets, whatever file they came from.

Reading a cell marks it as used. `leftovers.py` then goes through the rest, so that nothing is dropped unseen.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ...model import limits
from ...model.errors import InputError

PROJECT_SHEET = "Project"  # in the workbooks that lobkit saves
TOP = 200  # filled rows in which a header is looked for


class Cell(str):
    """A cell's text, and what else a workbook knows of it."""

    used = False
    fault = ""  # why it has no usable value; this matters only if it is read
    unit = ""  # the words that its number format shows, as in 0 "weeks"
    span = 1  # the columns that it is merged across
    bold = False
    struck = False
    indent = 0

    def use(self) -> "Cell":
        self.used = True
        return self


@dataclass(eq=False)
class Row:
    number: int  # as a spreadsheet shows it
    cells: list[Cell]
    hidden: bool = False
    indent: int = 0

    def at(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else Cell()

    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell]

    def use(self) -> None:
        for cell in self.cells:
            cell.use()


@dataclass
class Sheet:
    rows: list[Row]  # the filled ones
    source: str  # in words, for the notes
    name: str = ""
    delimiter: str = ""
    hidden_columns: set[int] = field(default_factory=set)
    comments: dict[str, str] = field(default_factory=dict)  # by address
    others: list["Sheet"] = field(default_factory=list)  # the tops of its workbook's other sheets


def too_big() -> InputError:
    return InputError(
        f"The table is over the limit of {limits.ROWS:,} rows by {limits.COLUMNS} columns. "
        f"Keep only the activity table, with at most {limits.ACTIVITIES:,} activities."
    )


def filled_rows(rows: Iterable[Row]) -> Iterator[Row]:
    for count, row in enumerate((row for row in rows if any(row.cells)), 1):
        if count > limits.ROWS or any(row.cells[limits.COLUMNS :]):
            raise too_big()
        del row.cells[limits.COLUMNS :]
        yield row


def letter(column: int) -> str:
    """A, B, … Z, AA, as a spreadsheet names the columns 0, 1, …"""
    rounds, rest = divmod(column, 26)
    return (letter(rounds - 1) if rounds else "") + chr(ord("A") + rest)
