"""Which row of a sheet is the header, and how many rows it has."""

import re
from typing import NamedTuple

from ..cells.sheet import TOP, Row
from ..words.headers import SOURCES, field_of, setting_of
from ..words.meanings import Meanings, field_meant
from ..words.numbers import is_figure
from ..words.series import find_series, names_a_place
from .columns import name_columns

# How sure we are of a header, from least to most.
ANY_ROW, WORDS_OVER_FIGURES, NUMBERS_UNITS, NAMES_FIELDS = range(4)


class Header(NamedTuple):
    """The row that may be a table's header."""

    sureness: int
    width: int  # the fields that it names or, if it is only a guess, its filled cells
    place: int  # among the filled rows


def find_header(rows: list[Row], meanings: Meanings) -> Header:
    """Find the first row that names an activity and a duration, or else one that numbers the units.

    Failing both, this takes the widest row of words with figures under it, whose columns the user may yet name.
    """
    best = Header(ANY_ROW, 0, 0)
    for place, row in enumerate(rows[:TOP]):
        words = [cell for cell in row.filled if not cell.isdecimal()]
        fields = {field_meant(meanings.of(cell)) if meanings.of(cell) else field_of(cell).name for cell in words} - {""}
        if fields & {"activity", "id"} and fields.intersection(SOURCES):
            return Header(NAMES_FIELDS, len(fields), place)
        if best.sureness == NUMBERS_UNITS:
            continue
        figures_follow = any(is_figure(cell) for below in rows[place + 1 : place + 4] for cell in below.cells)
        is_words = figures_follow and not any(map(is_figure, row.cells))
        guess = Header(WORDS_OVER_FIGURES if is_words else ANY_ROW, len(row.filled), place)
        if figures_follow and ("activity" in fields or any(map(names_a_place, row.cells[1:3]))):
            first = place - 1 if place and _is_upper_header(rows[place - 1], row) else place
            columns = name_columns(rows[first : first + header_height(rows, first, meanings)], meanings)
            fields = {column.field for column in columns}
            if "activity" in fields and any(column.series and column.field in SOURCES for column in columns):
                guess = Header(NUMBERS_UNITS, len(fields), first)
        if guess[:2] > best[:2]:
            best = guess
    return best


def _is_upper_header(upper: Row, lower: Row) -> bool:
    """Tell whether `upper` is a header's first row, with a cell such as "Duration" above the units of `lower`."""
    above = [upper[first] for first, *_ in find_series(lower.cells).values() if first]
    if not upper[0]:
        return any(cell and not is_figure(cell) for cell in above)
    # Whatever the corner says, it belongs to both rows if the lower one has nothing of its own there.
    shares_corner = lower[0] in ("", upper[0]) and not setting_of(upper[0]).name
    return shares_corner and any(field_of(cell).name for cell in above)


def header_height(rows: list[Row], place: int, meanings: Meanings) -> int:
    """Count the header's rows. Those with no activity's name may follow it, to give measures or number the units."""
    top = rows[place]
    fields = [column.field for column in name_columns([top], meanings)]
    name = next((fields.index(field) for field in ("activity", "id") if field in fields), 0)
    height = 1
    for row in rows[place + 1 : place + 4]:
        own = [cell if cell != top[i] else "" for i, cell in enumerate(row.cells)]  # not merged with the top
        series = find_series(own).values()
        is_nameless = not "".join(own[name : name + 1]).strip("-: ") or (not top[name] and height == 1 and series)
        figures = {i for i, cell in enumerate(own) if re.match(r"[-+.]?\d", cell)}
        numbered = {i for columns in series for i in columns if not all(top[i] for i in columns)}
        if not is_nameless or figures - numbered or not any(own[name + 1 :]):
            break
        height += 1
    return height
