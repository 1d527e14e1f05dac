"""Cells, rows and sheets, whatever file they came from.

Reading a cell marks it as used. doubts/ then goes through the rest, so that nothing is dropped unseen.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ....model import limits
from ....model.errors import InputError

PROJECT_SHEET = "Project"  # in the workbooks that lobkit saves
TOP = 200  # filled rows in which a header is looked for
TOO_BIG = (
    f"The table is over the limit of {limits.ROWS:,} rows by {limits.COLUMNS} columns. "
    f"Keep only the activity table, with at most {limits.ACTIVITIES:,} activities."
)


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
        """Mark the cell as used, and return it."""
        self.used = True
        return self

    def checked(self) -> "Cell":
        """Use the cell, and refuse it if it has no usable value."""
        if self.fault:
            raise InputError(self.fault)
        return self.use()


EMPTY = Cell()


def use(cells: Iterable[Cell]) -> None:
    """Mark all these cells as used."""
    for cell in cells:
        cell.use()


def any_used(cells: Iterable[Cell]) -> bool:
    """Tell whether any filled one of the cells has been used."""
    return any(cell.used for cell in cells if cell)


def unused(cells: Iterable[Cell]) -> list[Cell]:
    """List those of the cells that are filled and have not been used."""
    return [cell for cell in cells if cell and not cell.used]


@dataclass(eq=False)
class Row:
    """One row of a sheet, under the number that a spreadsheet shows for it."""

    number: int
    cells: list[Cell]
    hidden: bool = False
    indent: int = 0

    def __getitem__(self, column: int) -> Cell:
        """Return the cell in a column, which is empty beyond the row's end."""
        return self.cells[column] if column < len(self.cells) else EMPTY

    @property
    def filled(self) -> list[Cell]:
        """The cells that are not empty."""
        return list(filter(None, self.cells))


@dataclass
class Sheet:
    """The filled rows of a text file, or of one sheet of a workbook."""

    rows: list[Row]
    source: str  # what kind of file it is, for the notes
    name: str = ""
    delimiter: str = ""
    hidden_columns: set[int] = field(default_factory=set)
    comments: dict[str, str] = field(default_factory=dict)  # by address
    others: list["Sheet"] = field(default_factory=list)  # the tops of its workbook's other sheets


def letter(column: int) -> str:
    """Name the columns 0, 1, … as a spreadsheet does: A, B, … Z, AA."""
    rounds, rest = divmod(column, 26)
    return (letter(rounds - 1) if rounds else "") + chr(ord("A") + rest)
