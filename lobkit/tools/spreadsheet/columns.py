"""What each column claims to be, by its header or by what the user says."""

import re
from dataclasses import dataclass
from itertools import groupby, takewhile

from .headers import field_of
from .measures import BRACKETS, LABOUR, bracketed, plain
from .series import find_series, names_a_place, without_place
from .sheet import Row, letter
from .told import Told

WORK = ("duration", "man_hours", "quantity")  # the fields from which a duration can come
BY_UNIT = (*WORK, "output")  # those that may have a column for each unit
UNNAMED = 9  # the rank of "Zone 1", "Zone 2" where no header says what they hold


@dataclass(eq=False)
class Column:
    index: int
    top: str  # its cell in the header row
    sub: str = ""  # and in a second header row
    span: int = 1  # the columns that its top is merged across
    over: str = ""  # a header to its left that spans it
    field: str = ""
    rank: int = 0  # where columns claim the same field, the lowest wins
    told: str = ""
    series: str = ""  # marks it as one of a column for each unit
    doubtful: bool = False  # whether that series may number something else

    @property
    def header(self) -> str:
        top = self.top or self.over
        return f"{top} ({self.sub})" if top and self.sub else top or self.sub

    @property
    def name(self) -> str:
        """What to call it in a message, and in `columns=`."""
        return " ".join(self.header.split()) or letter(self.index)

    @property
    def label(self) -> str:
        """The words that may give its unit. Those that tell its unit of work from the others do not."""
        if bracketed(self.told):
            return self.told
        return self.series or self.header


def name_columns(header: list[Row], told: Told, width: int = 0) -> list[Column]:
    """Nothing is refused yet, so that the workbench can show any table."""
    columns = _by_header(header, width)
    _mark_series(columns)
    _apply_told(columns, told)
    if any(column.field in WORK and column.rank < UNNAMED for column in columns):
        for column in (column for column in columns if column.rank >= UNNAMED):
            column.field = ""
    if not any(column.field in ("activity", "id") for column in columns):
        before = takewhile(lambda column: not column.series, columns)
        unknown = [column for column in before if not column.field and not column.told]
        if len(unknown) == 1 and any(column.series and names_a_place(column.header) for column in columns):
            unknown[0].field = "activity"
    return columns


def _by_header(header: list[Row], width: int) -> list[Column]:
    columns: list[Column] = []
    for i in range(max(width, *(len(row.cells) for row in header))):
        top = header[0].at(i)
        sub = " ".join(row.at(i) for row in header[1:] if row.at(i) != top and row.at(i).strip("-: "))
        column = Column(i, str(top), sub, top.span)
        if sub and not top and columns and columns[-1].sub and columns[-1].field != "activity":
            column.over = columns[-1].top or columns[-1].over
        column.field, column.rank = field_of(top or ("" if column.over else sub))
        together = field_of(f"{top or column.over} {sub}")
        if sub and together[0] not in ("", field_of(top or column.over)[0]):  # "Max" under "Crews"
            column.field, column.rank = together
        elif column.over and field_of(column.over)[0] == "crews":
            column.field, column.rank = "crews", 3  # in case the first under that header is the cap
        columns.append(column)
    return columns


def _apply_told(columns: list[Column], told: Told) -> None:
    labels = [label for column in columns for label in (column.top, column.sub)]
    for column in columns:
        names = (column.header, column.sub, column.top or column.over)
        column.told = told.about_place(column.index, labels) or next(filter(None, map(told.about, names)), "")
        if column.told:
            column.field, column.rank, column.doubtful = field_of(column.told)[0], -1, False
        if column.field == "duration" and LABOUR.search(plain(column.label)):
            column.field = "man_hours"
    _extend_told(columns)


def _mark_series(columns: list[Column]) -> None:
    """Find the columns that give one field unit by unit."""
    for stem, places in find_series([column.top for column in columns]).items():
        members = [columns[place] for place in places]
        _mark(columns, members, [stem, *(f"({sub})" for sub in {column.sub for column in members} if sub)])
    for top, under in groupby(columns, key=lambda column: column.top or column.over):
        group = list(under)
        for stem, places in find_series([column.sub for column in group]).items():
            members = [group[place] for place in places]
            if top:  # all that it spans, so that "Basement" joins "Floor 1" and "Floor 2"
                end = max(places[-1] + 1, group[0].span)
                members = [column for column in group[:end] if not is_total(column.sub)]
                for column in group[end:]:  # past its end, the second row has headers of its own
                    column.over, (column.field, column.rank) = "", field_of(column.sub)
            _mark(columns, members, [top, stem])


def _mark(columns: list[Column], members: list[Column], shared: list[str]) -> None:
    """`shared` is what their headers have in common."""
    words = [without_place(plain(text)) for text in shared]
    words = [text for text in words if not re.fullmatch(r"\d*|[a-z]", text)]  # what is left of "Floor 2" over its zones
    field, rank = next((field_of(text) for text in words if field_of(text)[0]), (_unnamed_field(columns), UNNAMED))
    if field in BY_UNIT:
        strange = [text for text in words if not field_of(text)[0] and len(BRACKETS.sub("", text).strip()) > 1]
        for column in members:
            column.field, column.rank = field, rank + (1 if any(map(names_a_place, shared)) else 3)
            column.series, column.doubtful = " ".join(words) or field, bool(strange)


def _extend_told(columns: list[Column]) -> None:
    """What is said of one column of a series, or of a stray like "Basement", holds for the series."""
    for told in (column for column in columns if column.told and column.field in BY_UNIT):
        near = [told] if field_of(told.header)[0] else columns
        series = told.series or next((c.series for c in near if c.field == told.field and c.series), "")
        for column in columns if series else []:
            if column.series == series and not column.told:
                column.told, column.field, column.rank, column.doubtful = told.told, told.field, -1, False
        if told.over and not told.series and columns[told.index - 1].field == told.field:
            told.series = columns[told.index - 1].series = told.over  # so "North" is not taken for a unit of time


def _unnamed_field(columns: list[Column]) -> str:
    """What figures by unit are, if their headers do not say."""
    fields = {column.field for column in columns}
    return "quantity" if "output" in fields and "quantity" not in fields else "duration"


def is_total(header: str) -> bool:
    return bool(re.search(r"\b(total|sum|all|whole|overall)\b|[总總]|合计", plain(header)))
