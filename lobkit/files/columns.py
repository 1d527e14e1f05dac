"""Which row is the header, and what each of its columns holds."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import groupby, takewhile
from typing import NamedTuple

from ..model.errors import InputError, quote
from .amounts import is_figure
from .headers import FIELDS, field_of, forms
from .measures import BRACKETS, LABOUR, bracketed, plain, time_word
from .series import find_series, names_a_place, without_place
from .sheet import TOP, Row, letter
from .told import IGNORE, Told, how_to_say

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


class Header(NamedTuple):
    place: int  # among the filled rows
    score: tuple[bool, int]
    plain: bool = False  # it names an activity and a duration, rather than only numbering the units


def find_header(rows: list[Row], told: Told) -> Header | None:
    """The first row that names an activity column and a duration, or else one that numbers the units."""
    for place, row in enumerate(rows[:TOP]):
        fields = {field_of(told.about(cell) or cell)[0] for cell in row.filled() if not cell.isdecimal()} - {""}
        if fields & {"activity", "id"} and fields.intersection(WORK):
            return Header(place, (True, len(fields)), plain=True)
    for place, row in enumerate(rows[: min(TOP, len(rows) - 1)]):
        if _may_number_units(row, rows[place + 1], told):
            first = place - 1 if place and _spans(rows[place - 1], row) else place
            columns = name_columns(rows[first : first + header_height(rows, first, told)], told)
            fields = {column.field for column in columns}
            if "activity" in fields and any(column.series and column.field in WORK for column in columns):
                return Header(first, (False, len(fields)))
    return None


def _may_number_units(row: Row, below: Row, told: Told) -> bool:
    if any(field_of(told.about(cell) or cell)[0] == "activity" for cell in row.filled() if not cell.isdecimal()):
        return True
    return any(map(names_a_place, row.cells[1:3])) and any(map(is_figure, below.cells))


def _spans(upper: Row, lower: Row) -> bool:
    """Whether `upper` is a header's first row, with a cell such as "Duration" above the units of `lower`."""
    starts = [columns[0] for columns in find_series(lower.cells).values() if columns[0]]
    return any(upper.at(start) and not is_figure(upper.at(start)) and not upper.at(0) for start in starts)


def likeliest_header(rows: list[Row]) -> Header:
    """The widest row of words with figures under it."""
    best = Header(0, (False, 0))
    for place, row in enumerate(rows[:TOP]):
        figures_follow = any(is_figure(cell) for below in rows[place + 1 : place + 4] for cell in below.cells)
        score = (figures_follow and not any(map(is_figure, row.cells)), len(row.filled()))
        if score > best.score:
            best = Header(place, score)
    return best


def header_height(rows: list[Row], place: int, told: Told) -> int:
    """Rows with no activity's name may follow the header, to give units of measure or to number the units."""
    top = rows[place]
    fields = [
        field_of(told.about(cell) or told.about_place(i, top.cells) or cell)[0] for i, cell in enumerate(top.cells)
    ]
    name = next((fields.index(field) for field in ("activity", "id") if field in fields), 0)
    height = 1
    for row in rows[place + 1 : place + 4]:
        own = [cell if cell != top.at(i) else "" for i, cell in enumerate(row.cells)]  # not merged with the top
        label = "".join(own[name : name + 1]).strip("-: ")
        nameless = not label or (not top.at(name) and height == 1 and bool(find_series(own)))
        figures = {i for i, cell in enumerate(own) if re.match(r"[-+.]?\d", cell)}
        numbered = {i for columns in find_series(own).values() for i in columns if not all(map(top.at, columns))}
        if not nameless or figures - numbered or not any(own[name + 1 :]):
            break
        height += 1
    return height


def name_columns(header: list[Row], told: Told, width: int = 0) -> list[Column]:
    """What each column claims to be. Nothing is refused yet, so that the workbench can show any table."""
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
    _mark_series(columns)
    labels = [label for column in columns for label in (column.top, column.sub)]
    for column in columns:
        names = (column.header, column.sub, column.top or column.over)
        column.told = told.about_place(column.index, labels) or next(filter(None, map(told.about, names)), "")
        if column.told:
            column.field, column.rank, column.doubtful = field_of(column.told)[0], -1, False
        if column.field == "duration" and LABOUR.search(plain(column.label)):
            column.field = "man_hours"
    _extend_told(columns)
    if any(column.field in WORK and column.rank < UNNAMED for column in columns):
        for column in (column for column in columns if column.rank >= UNNAMED):
            column.field = ""
    if not any(column.field in ("activity", "id") for column in columns):
        before = takewhile(lambda column: not column.series, columns)
        unknown = [column for column in before if not column.field and not column.told]
        if len(unknown) == 1 and any(column.series and names_a_place(column.header) for column in columns):
            unknown[0].field = "activity"
    return columns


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
                members = [column for column in group[:end] if not _is_total(column.sub)]
                for column in group[end:]:  # past its end, the second row has headers of its own
                    column.over, (column.field, column.rank) = "", field_of(column.sub)
            _mark(columns, members, [top, stem])


def _mark(columns: list[Column], members: list[Column], shared: list[str]) -> None:
    """`shared` is what their headers have in common."""
    words = [rest for text in shared if (rest := without_place(plain(text)))]
    field, rank = next((field_of(text) for text in words if field_of(text)[0]), (_unnamed_field(columns), UNNAMED))
    if field in BY_UNIT:
        strange = [text for text in words if not field_of(text)[0] and len(BRACKETS.sub("", text).strip()) > 1]
        for column in members:
            column.field, column.rank = field, rank + (1 if any(map(names_a_place, shared)) else 3)
            column.series, column.doubtful = " ".join(words) or field, bool(strange)


def _extend_told(columns: list[Column]) -> None:
    """What is said of one column of a series, or of the one next to it, holds for the series."""
    for told in (column for column in columns if column.told and column.field in BY_UNIT):
        near = [told] if field_of(told.header)[0] else columns[max(0, told.index - 1) : told.index + 2]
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


def _is_total(header: str) -> bool:
    return bool(re.search(r"\b(total|sum|all|whole|overall)\b|[总總]|合计", plain(header)))


def assign_columns(columns: list[Column]) -> dict[str, list[Column]]:
    """The column, or the column for each unit, that holds each field."""
    claims: dict[str, list[Column]] = {}
    for column in sorted(columns, key=lambda column: column.rank):
        if column.field:
            claims.setdefault(column.field, []).append(column)
    assigned = {}
    for field, (first, *others) in claims.items():
        equals = [column for column in others if column.rank == first.rank]
        if field in BY_UNIT and (first.told or first.series):
            assigned[field] = [first, *(column for column in equals if column.told or column.series == first.series)]
            continue
        if equals and (first.told or field not in ("id", "unit", "location")):
            both = f"{quote(first.name)} and {quote(equals[0].name)}"
            raise InputError(
                f"The columns {both} both look like {field}. "
                f"Remove one, or give {how_to_say(letter(equals[0].index), IGNORE)}."
            )
        assigned[field] = [first]
        if field == "activity" and others and others[0].rank == 1 and "id" not in claims:
            assigned["id"] = [others[0]]  # "Activity" beside "Activity name" holds the codes
    if "activity" not in assigned and "id" in assigned:
        assigned["activity"] = assigned["id"]
    if "activity" not in assigned or not any(field in assigned for field in WORK):
        raise InputError(_missing(columns, assigned))
    _refuse_doubtful(columns, assigned)
    return assigned


def _missing(columns: list[Column], assigned: dict[str, list[Column]]) -> str:
    lacking = {} if "activity" in assigned else {"activity": 'an "activity"'}
    if not any(field in assigned for field in WORK):
        lacking["duration"] = 'a "duration"'
    headers = [column.header for column in columns if column.header]
    example = next((column.name for column in columns if column.header and not column.field), "A")
    return (
        f"No header row has {' and '.join(lacking.values())} column. The likeliest row is {quote(', '.join(headers))}. "
        "The table needs a row for each activity. Rename its headers, or say what they are, as in "
        f"{how_to_say(example, next(iter(lacking)))}."
    )


def _refuse_doubtful(columns: list[Column], assigned: dict[str, list[Column]]) -> None:
    """Headers that say their figures may mean something other than what we would take them for."""
    for column in (assigned[field][0] for field in WORK if field in assigned):
        if _is_total(bracketed(column.label)) and not column.told:
            raise InputError("This seems to cover all the units. Give the figure for one unit.", column=column.name)
        if (
            plain(column.header) == "hours"
            and "crew_size" in assigned
            and "man_hours" not in assigned
            and not column.told
        ):
            problem = 'Name this "man-hours", or "duration (hours)" if it is one crew\'s time.'
            raise InputError(problem, column=column.name)
    # A misspelt column must not pass for an extra one.
    missed = {"max_crews", "crews", "buffer", "predecessors", "crew_cost"} - set(assigned)
    wanted = {word: field for word, (field, _) in FIELDS.items() if field in missed and len(word) > 4}
    for column in (column for column in columns if column.header and not column.told):
        if re.search(r"\b(buffer|lag|gap|wait)\b.*\b(after|next)\b(?!.*\b(pre|last))", plain(column.header)):
            raise InputError(
                'A buffer stands in the row of the activity that waits. Move the values there, and name it "buffer".',
                column=column.name,
            )
        if column.field or forms(column.header)[0] in ("crew", "team", "gang") or time_word(column.header):
            continue
        if near := get_close_matches(forms(column.header)[0], wanted, n=1, cutoff=0.84):
            field = wanted[near[0]]
            problem = f'Is this {field}? If so, give {how_to_say(column.name, field)}; if not, say "{IGNORE}".'
            raise InputError(problem, column=column.name)
    if "successors" in assigned and "predecessors" not in assigned:
        raise InputError("Links are read from a predecessors column. Add one.", column=assigned["successors"][0].name)
