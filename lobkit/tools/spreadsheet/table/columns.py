"""What each column claims to be, by its header or by what the user says."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, takewhile

from ..cells.sheet import Cell, Row, letter
from ..words.headers import SOURCES, field_of
from ..words.meanings import Meanings, field_meant
from ..words.measures import LABOUR, PER_UNIT, TOTAL, UNITS_PER_TIME, time_unit_in, without_scope
from ..words.series import find_series, names_a_place, without_place
from ..words.text import BRACKETS, bracketed, plain, says

BY_UNIT = (*SOURCES, "output")  # the fields that may have a column for each unit
SAID = -1  # the rank of a column whose meaning the user has given
UNNAMED = 9  # the rank of "Zone 1", "Zone 2" where no header says what they hold


@dataclass(eq=False)
class Column:
    """One column of the table: what stands above it, and the field that it may hold."""

    index: int
    top: Cell  # its cell in the header row
    sub: str  # its cell in a second header row
    over: str = ""  # a header to its left that spans it
    address: str = ""  # its letter, or its number if that letter is some column's header
    field: str = ""
    rank: int = 0  # where columns claim the same field, the lowest wins
    meaning: str = ""  # what the user says that it is
    series: str = ""  # if there is a column for each unit, the words that their headers share
    doubtful: bool = False  # whether that series may number something other than units

    @property
    def header(self) -> str:
        """Its whole header, with a second row's cell in brackets."""
        top = self.top or self.over
        return f"{top} ({self.sub})" if top and self.sub else top or self.sub

    @property
    def name(self) -> str:
        """What to call it in a message."""
        return " ".join(self.header.split()) if self.header.strip("-:= \n") else self.address

    @property
    def aliases(self) -> tuple[object, ...]:
        """All that a user may call it, the most specific first."""
        return self.index + 1, self.address, self.header, self.sub, self.top or self.over

    @property
    def says_total(self) -> bool:
        """Whether its header calls it a total, and nothing says that it is for each unit."""
        is_each = self.series or self.field == "rate" or says(PER_UNIT, f"{self.meaning} {self.header}")
        return says(TOTAL, self.header) and not is_each

    @property
    def is_total(self) -> bool:
        """Whether its figures are for the whole job. "Total man-hours" is often the sum over one unit's workers."""
        is_plain = self.field == "quantity" or bracketed(self.header) == "total"
        return says(TOTAL, self.meaning) or (self.says_total and is_plain)

    @property
    def label(self) -> str:
        """The words that may give its unit of measure: the user's if they name one, or else the header's."""
        said, own = without_scope(self.meaning), self.series or self.header
        # "man_hours" is the field's name, and leaves the unit open.
        if bracketed(said) or (
            said.strip("() ") != "man hours" and time_unit_in(said) not in (None, time_unit_in(own))
        ):
            return said
        return without_scope(own) if self.is_total or self.says_total else own


def name_columns(header: Sequence[Row], meanings: Meanings, width: int = 0) -> list[Column]:
    """Give each column the field that it claims. Nothing is refused yet, so that the workbench can show any table."""
    columns = _by_header(header, width)
    _find_unit_columns(columns)
    _apply_meanings(columns, meanings)
    fields = {column.field for column in columns}
    has_named_source = any(column.field in SOURCES and column.rank < UNNAMED for column in columns)
    for column in columns:
        if has_named_source and column.series and column.rank >= UNNAMED:
            column.field = ""
        elif column.field == "duration" and says(LABOUR, column.label):
            column.field = "man_hours"
    if not fields.intersection(SOURCES):
        for column in columns:
            if says(UNITS_PER_TIME, column.header) and not column.meaning:  # an output that needs no quantity
                column.field = "rate"
    if not fields & {"activity", "id"}:
        before_series = takewhile(lambda column: not column.series, columns)
        unknown = [column for column in before_series if not column.field and not column.meaning]
        if len(unknown) == 1 and any(column.series and names_a_place(column.header) for column in columns):
            unknown[0].field = "activity"
    return columns


def _by_header(header: Sequence[Row], width: int) -> list[Column]:
    """Make the columns, each with the field that its own header names."""
    columns: list[Column] = []
    first, *lower = header
    labels = {plain(cell) for row in header for cell in row.cells}
    for i in range(max(width, *(len(row.cells) for row in header))):
        top = first[i]
        sub = " ".join(row[i] for row in lower if row[i] != top and row[i].strip("-: "))
        column = Column(i, top, sub, address=str(i + 1) if plain(letter(i)) in labels else letter(i))
        if sub and not top and columns and columns[-1].sub and columns[-1].field != "activity":
            column.over = columns[-1].top or columns[-1].over
        above, together = field_of(top or column.over).name, field_of(f"{top or column.over} {sub}")
        if sub and together.name not in ("", above):  # "Max" under "Crews"
            column.field, column.rank = together
        elif not column.over:
            column.field, column.rank = field_of(top or sub)
        elif above == "crews":  # in case the first under that header is the cap
            column.field, column.rank = "crews", 3
        columns.append(column)
    return columns


def _find_unit_columns(columns: list[Column]) -> None:
    """Find the columns that give one field unit by unit, in the first header row or under one of its cells."""
    for stem, places in find_series([column.top for column in columns]).items():
        members = [columns[place] for place in places]
        _mark_series(columns, members, [stem, *(f"({sub})" for sub in {column.sub for column in members} if sub)])
    for top, under in groupby(columns, key=lambda column: column.top or column.over):
        group = list(under)
        for stem, places in find_series([column.sub for column in group]).items():
            members = [group[place] for place in places]
            if top:  # all that it spans, so that "Basement" joins "Floor 1" and "Floor 2"
                end = max(places[-1] + 1, group[0].top.span)
                members = [column for column in group[:end] if not says(TOTAL, column.sub)]
                for column in group[end:]:  # past its end, the second row has headers of its own
                    column.over = ""
                    column.field, column.rank = field_of(column.sub)
            _mark_series(columns, members, [top, stem])


def _mark_series(columns: list[Column], members: list[Column], shared: list[str]) -> None:
    """Mark the members as a column for each unit, of the field that their `shared` words name."""
    # A bare number or letter is what is left of "Floor 2" over its zones.
    words = [text for text in map(without_place, shared) if not re.fullmatch(r"\d*|[a-z]", text)]
    fields = {column.field for column in columns if column.rank < UNNAMED}
    unnamed = "quantity" if "output" in fields and "quantity" not in fields else "duration"
    field, rank = next((match for match in map(field_of, words) if match.name), (unnamed, UNNAMED))
    if field in BY_UNIT:
        unknown = [text for text in words if not field_of(text).name and len(BRACKETS.sub("", text).strip()) > 1]
        for column in members:
            column.field, column.rank = field, rank + (1 if any(map(names_a_place, shared)) else 3)
            column.series, column.doubtful = " ".join(words) or field, bool(unknown)


def _apply_meanings(columns: list[Column], meanings: Meanings) -> None:
    """Give the columns what the user says they are. What is said of one column of a series holds for all of it."""
    for column in columns:
        if meaning := next(filter(None, map(meanings.of, column.aliases)), ""):
            _give_meaning(column, meaning)
    for named in [column for column in columns if column.meaning and column.field in BY_UNIT]:
        # A column with an unknown header, like "Basement", joins the series of its field.
        joins = not field_of(named.header).name and not named.is_total and not named.says_total
        series = named.series or next((c.series for c in columns if joins and c.field == named.field and c.series), "")
        for column in columns:
            if series and column.series == series and not column.meaning:
                _give_meaning(column, named.meaning)
        left = columns[named.index - 1]
        if named.over and not named.series and left.field == named.field:
            named.series = left.series = named.over  # so that "North" is not taken for a unit of time


def _give_meaning(column: Column, meaning: str) -> None:
    """Make a column what the user says it is."""
    column.meaning, column.field, column.rank, column.doubtful = meaning, field_meant(meaning), SAID, False
