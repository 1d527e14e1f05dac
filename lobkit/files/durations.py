"""Unit durations as textbooks give them, and the unit of time that they share."""

import re
from fractions import Fraction

from ..model import limits
from ..model.errors import InputError, quote
from ..model.exact import count, positive
from .amounts import time_word
from .cells import Cells
from .grid import Row
from .headers import BRACKETS, CREWS, PER, TIME_WORDS, bracketed, plain, time_unit_in, unit_of

PEOPLE = r"workers?|m[ae]n|people|persons?|人"


def duration_of(cells: Cells, row: Row) -> tuple[Fraction, str | None]:
    """Given directly, or as man-hours over a crew's size, or as a quantity over an output."""
    cells.name(row)
    columns = cells.layout.columns
    ways = [
        way
        for way, partner in (("duration", "duration"), ("man_hours", "crew_size"), ("quantity", "output"))
        if way in columns and partner in columns
    ]
    if not ways:
        way, partner = ("man_hours", "crew_size") if "man_hours" in columns else ("quantity", "daily_output")
        raise InputError(f"This gives no duration by itself. Add a {partner} column.", column=cells.layout.header(way))
    way = next((way for way in ways if cells.cell(row, way)), ways[0])
    number, unit = cells.positive(row, way)
    with cells.at(row, way) as cell:
        if way == "man_hours":
            return _from_labour(cells, row, number, unit)
        if way == "quantity":
            return _from_output(cells, row, number, unit)
        beside = time_word(cells.cell(row, "unit"))
        cells.used |= {"unit"} if beside else set()
        time_unit = cells.amounts.time(cell)[1] or beside or unit_of(cells.layout.header(way))
        return (
            _in_days(cells, row, number)
            if time_unit == "hours" and cells.cell(row, "hours_per_day")
            else (number, time_unit)
        )


def _from_labour(cells: Cells, row: Row, labour: Fraction, typed: str) -> tuple[Fraction, str]:
    unit = time_word(re.sub(r"^(man|person|worker|labou?r|m(?=h))[- ]?", "", typed)) if typed else None
    if typed and not unit:
        raise InputError(f"The unit {quote(typed)} is not supported. Use man-hours or man-days.")
    header = cells.layout.header("man_hours")
    unit = (
        unit
        or unit_of(" ".join(BRACKETS.findall(plain(header))))
        or unit_of(header)
        or ("hours" if "mh" in plain(header) else None)
    )
    if not unit:
        raise InputError("Is this in man-hours or man-days? Say so in brackets in the header.")
    with cells.at(row, "crew_size") as cell:
        each = labour / count(cells.amounts.plain(cell, PEOPLE), limits.UNITS, cell)
    cells.used.add("crew_size")
    return _in_days(cells, row, each) if unit == "hours" else (each, unit)


def _in_days(cells: Cells, row: Row, hours: Fraction) -> tuple[Fraction, str]:
    if not cells.cell(row, "hours_per_day"):
        return cells.amounts.convert(hours, "hours", "days"), "days"
    cells.used.add("hours_per_day")
    with cells.at(row, "hours_per_day") as cell:
        return hours / positive(cells.amounts.plain(cell, TIME_WORDS["hours"]), 24, cell), "days"


def _from_output(cells: Cells, row: Row, quantity: Fraction, measure: str) -> tuple[Fraction, str]:
    output, typed = cells.positive(row, "output")
    header = cells.layout.header("output")
    measure = measure or plain(cells.cell(row, "unit")) or bracketed(cells.layout.header("quantity"))
    with cells.at(row, "output"):
        made, *per = PER.split(typed)
        header_made, *header_per = PER.split(bracketed(header))
        measures = [PER.split(m)[0].replace("^", "").removesuffix("s") for m in (measure, made or header_made)]
        if all(measures) and measures[0] != measures[1] and "unit" not in measures:
            raise InputError(
                f"The output is in {quote(made or header_made)} but the quantity in {quote(measure)}. "
                "Use one measure for both."
            )
        period = [word for word in per or header_per if not re.fullmatch(CREWS, word)]
        unit = (
            time_word(re.sub(r"^crew[- ]", "", period[0]))
            if period
            else time_unit_in(BRACKETS.sub("", plain(header))) or "days"
        )
        if not unit or period[1:]:
            raise InputError(
                f"An output per {quote(' per '.join(period))} is not supported. Give one crew's output per day."
            )
    return _in_days(cells, row, quantity / output) if unit == "hours" else (quantity / output, unit)


def time_unit_of(cells: Cells, durations: list[tuple[Fraction, str | None]]) -> str:
    if "time_unit" in cells.layout.settings:
        with cells.setting("time_unit") as value:
            if not (unit := time_word(value)):
                raise InputError(f"{quote(value)} is not supported. Use hours, days, weeks or months.")
            return unit
    units = [unit for _, unit in durations if unit]
    bare = next((row for row, (_, unit) in zip(cells.rows, durations) if not unit), None)
    if bare and (others := [unit for unit in units if unit != "days"]):
        with cells.at(bare, "duration") as cell:
            raise InputError(
                f"{quote(cell)} has no unit, while other rows are in {others[0]}. "
                "Give every duration its unit, or put one in the header."
            )
    return unit_of(cells.layout.header("duration")) or ("days" if "days" in units or not units else units[0])
