"""Which row of a sheet is the header, and how many rows it has."""

import re
from typing import NamedTuple

from .amounts import is_figure
from .columns import WORK, name_columns
from .headers import field_of
from .series import find_series, names_a_place
from .sheet import TOP, Row
from .told import Told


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
