"""Durations as textbooks give them, for all the units alike or unit by unit, and the unit of time that they share."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from ...model import limits
from ...model.errors import InputError, quote
from ...model.exact import positive
from .cells import Cells
from .columns import Column
from .headers import setting_of
from .measures import (
    BRACKETS,
    CREWS,
    LABOUR,
    OTHER_TIMES,
    PEOPLE,
    PER,
    TIME_WORDS,
    bracketed,
    per_size,
    plain,
    time_unit_in,
    time_word,
    unit_of,
)
from .sheet import Cell, Row
from .told import how_to_say

WAYS = {"duration": "duration", "man_hours": "crew_size", "quantity": "output"}  # and what each needs beside it
PER_WORKER = re.compile(
    rf"(?:/ ?|\bper |每)(?:{PEOPLE})(?![a-z-])(?! ?(?:h|day))"
    r"|(?:man|person|worker|labou?r)[- ]?(?=h|day)|\bm(?=h)|人|工(?=[日时])"
)


class Time(NamedTuple):
    number: Fraction
    unit: str | None


def durations_of(cells: Cells, row: Row) -> list[Time]:
    """One for all the units, or one for each: given directly, as man-hours over a crew's size, or as a quantity
    over an output."""
    layout = cells.layout
    known = {*layout.fields, *layout.settings}
    ways = [way for way, partner in WAYS.items() if way in layout.fields and partner in known]
    if not ways:
        way, partner = ("man_hours", "crew_size") if "man_hours" in known else ("quantity", "daily_output")
        problem = f"This gives no duration by itself. Add a {partner} column, or give {how_to_say('…', partner)}."
        raise InputError(problem, column=layout.fields[way][0].name)
    filled = [way for way in ways if any(row.at(column.index) for column in layout.fields[way])]
    way, *others = filled or ways[:1]
    times = _by_way(cells, row, way)
    for other in others:
        _cross_check(cells, row, other, times)
    return times


def _by_way(cells: Cells, row: Row, way: str) -> list[Time]:
    read = {"duration": _direct, "man_hours": _from_labour, "quantity": _from_output}[way]
    times, columns = [], cells.layout.fields[way]
    source = columns[0]
    for column in columns:
        if source.index + row.at(source.index).span <= column.index:  # else that cell is merged across this unit too
            source = column
        with cells.at(row, source) as cell:
            if way != "quantity":
                _refuse_rate(cells, f"{column.label} {cell.unit}")
            for entry in _entries(cells, cell) if len(columns) == 1 else [cell]:
                number, typed = cells.amounts.read(entry)
                times.append(read(cells, row, column, entry, positive(number, limits.COST, entry), typed))
    return times


def _refuse_rate(cells: Cells, label: str) -> None:
    """A time per km is a time per unit if the units are kilometres, but not if each has a quantity of its own."""
    if "quantity" in cells.layout.fields and (size := per_size(label)):
        raise InputError(f"This is for each {quote(size)}. Multiply it by the quantity, to give it for one unit.")


def _cross_check(cells: Cells, row: Row, way: str, times: list[Time]) -> None:
    """Figures that give the same duration, before it was rounded, are accounted for. Others are left over."""
    unused = [cell for cell in row.cells if not cell.used]
    try:
        again = _by_way(cells, row, way)
        pairs = [(a.number, cells.amounts.convert(*b, a.unit or "days")) for a, b in zip(times, again)]
        agree = len(again) == len(times) and all(a == math.ceil(b) or abs(a - b) <= b / 10 for a, b in pairs)
    except InputError:
        agree = False
    if not agree:
        for cell in unused:
            cell.used = False


def _entries(cells: Cells, cell: Cell) -> list[Cell]:
    """A cell may list a figure for each unit: "2; 5; 6", "2、5、6" or "2, 5, 6 weeks"."""
    if not re.search(r"[;；、|\n，, ]", cell):
        return [cell]
    marked = re.search(r"[;；、|\n]|, |，|[^\W\d] ?,", cell)
    if not marked and (cells.figure(cell) is not None or re.fullmatch(r"\d{1,3}[.,]\d{3}\D*", cell)):
        return [cell]
    inside = cell.strip("()[]{}（）")
    separator = next((s for s in (r"[;；、|\n]", r", |，", r",") if re.search(s, inside)), r"(?<! ) +(?=\d)")
    entries = [Cell(entry.strip()) for entry in re.split(separator, inside.rstrip(";；、,， "))]
    if (
        len(entries) == 1
        or not marked
        and any(cells.figure(entry) is None or re.search(r"\bor\b|\bto\b", entry) for entry in entries)
    ):
        return [cell]
    for unit, entry in enumerate(entries, 1):
        if not entry or cells.figure(entry) == 0:
            raise InputError(f"Unit {unit} of {quote(cell)} has no time. Give each unit a positive number.")
    shared = cells.amounts.read(entries[-1])[1]
    if {time_word(cells.amounts.read(entry)[1]) for entry in entries} - {None, time_word(shared)}:
        raise InputError(f"{quote(cell)} mixes units. Write one time as one number, and a list all in one unit.")
    for entry in entries:
        entry.unit = cell.unit or shared
    return entries


def refuse_short_lists(cells: Cells, times: dict[Row, list[Time]]) -> None:
    """Among lists such as "3,4,7", a "2,5" is a list that is too short, and not two and a half."""
    lists = [row for row in times if len(times[row]) > 1 and re.fullmatch(r"[\d,]+", cells.layout.work(row)[0])]
    for row in times if lists else []:
        with cells.at(row, "duration") as cell:
            if len(times[row]) == 1 and "," in cell and "," in cells.layout.work(lists[0])[0]:
                raise InputError(
                    f"{quote(cell)} does not list {len(times[lists[0]])} units, as row {lists[0].number} does. "
                    "Give a figure for each unit."
                )


def _direct(cells: Cells, row: Row, column: Column, cell: Cell, number: Fraction, typed: str) -> Time:
    if LABOUR.search(plain(typed or cell.unit)):
        return _from_labour(cells, row, column, cell, number, typed)
    beside = cells.layout.cell(row, "unit")
    unit = cells.amounts.time(cell)[1] or cells.unit_shown(cell, column.label) or time_word(beside)
    if time_word(beside):
        beside.use()
    unit = unit or cells.unit_in(column.label, "duration")
    if unit == "hours" and cells.layout.cell(row, "hours_per_day"):
        return _in_days(cells, row, number)
    return Time(number, unit)


def _from_labour(cells: Cells, row: Row, column: Column, cell: Cell, labour: Fraction, typed: str) -> Time:
    unit, label = _labour_unit(typed or plain(cell.unit)), column.label
    if typed and not unit:
        raise InputError(f"The unit {quote(typed)} is not supported. Use man-hours or man-days.")
    unit = unit or time_unit_in(bracketed(label)) or cells.unit_in(label, "man_hours") or unit_of(column.told)
    if not unit and "mh" not in plain(label):
        raise InputError("Is this in man-hours or man-days? Say so in brackets in the header.")
    each = labour / _crew_size(cells, row)
    return _in_days(cells, row, each) if unit in ("hours", None) else Time(each, unit)


def _labour_unit(typed: str) -> str | None:
    return time_word(re.sub(r"^(man|person|worker|labou?r|m(?=h)|人)[- ]?", "", typed))


def _crew_size(cells: Cells, row: Row) -> int:
    size = cells.count(row, "crew_size")
    if size is None:
        problem = "This is the work of one person, and the crew's size is missing. Give it in a crew_size column."
        raise InputError(problem, column="crew_size" if "crew_size" in cells.layout.fields else "")
    return size


def _in_days(cells: Cells, row: Row, hours: Fraction) -> Time:
    if not cells.layout.cell(row, "hours_per_day"):
        return Time(cells.amounts.convert(hours, "hours", "days"), "days")
    with cells.at(row, "hours_per_day") as cell:
        return Time(hours / positive(cells.amounts.plain(cell, TIME_WORDS["hours"]), 24, cell), "days")


def _from_output(cells: Cells, row: Row, column: Column, cell: Cell, quantity: Fraction, typed: str) -> Time:
    layout = cells.layout
    measure = typed or plain(layout.cell(row, "unit").use()) or bracketed(column.label) or plain(cell.unit)
    outputs = layout.fields["output"]
    if len(outputs) not in (1, len(layout.fields["quantity"])):
        raise InputError("Give one output, or one for each column of quantities.", column="output")
    source = outputs[layout.fields["quantity"].index(column)] if len(outputs) > 1 else outputs[0]
    with cells.at(row, source) as rate:
        output, typed = cells.amounts.read(rate)
        output = positive(output, limits.COST, rate)
        typed, label = typed or plain(rate.unit), plain(source.label)
        if PER_WORKER.search(f"{typed} {label}"):
            output *= _crew_size(cells, row)
        typed, label = PER_WORKER.sub("", typed).replace("·", "/"), PER_WORKER.sub("", label).replace("·", "/")
        _check_measures(PER.split(typed)[0] or PER.split(bracketed(label))[0], measure)
        unit = _period(typed, label)
    return _in_days(cells, row, quantity / output) if unit == "hours" else Time(quantity / output, unit)


def _check_measures(made: str, measure: str) -> None:
    both = [PER.split(text)[0].replace("^", "").strip().removesuffix("s") for text in (measure, made)]
    if time_word(made) and made.endswith("s"):
        raise InputError(f"An output in {quote(made)} is a time. Give what one crew does in a day.")
    if all(both) and both[0] != both[1] and "unit" not in both and not time_word(made):
        raise InputError(
            f"The output is in {quote(made)} but the quantity in {quote(measure)}. Use one measure for both."
        )


def _period(typed: str, label: str) -> str:
    """The unit of time that an output is for."""
    outside = BRACKETS.sub("", label)
    per = PER.split(typed)[1:] or PER.split(bracketed(label))[1:]
    periods = [word for word in per if word.strip() and not re.fullmatch(CREWS, word)]
    periods = periods or [other[0] for other in OTHER_TIMES.finditer(outside)]
    if not periods:
        return time_unit_in(outside) or time_unit_in(label) or "days"
    unit = time_word(re.sub(r"^crew[- ]", "", periods[0]))
    if not unit or periods[1:]:
        raise InputError(
            f"An output per {quote(' per '.join(periods))} is not supported. Give one crew's output per day."
        )
    return unit


def time_unit_of(cells: Cells, times: dict[Row, list[Time]]) -> str:
    """The project's: the one that it states, or else its durations' own."""
    layout = cells.layout
    units = [time.unit for row in times.values() for time in row if time.unit]
    if pair := layout.settings.get("time_unit"):
        with cells.setting("time_unit") as value:
            if not (unit := time_word(value)):
                raise InputError(f"{quote(value)} is not supported. Use hours, days, weeks or months.")
        if setting_of(pair.name)[1] == 0 or set(units) <= {unit}:
            return unit
        value.used = pair.cells[0].used = False  # a bare "Unit: weeks" does not overrule the durations' own
    bare = next((row for row in times if not all(time.unit for time in times[row])), None)
    if bare and (others := [unit for unit in units if unit != "days"]):
        with cells.at(bare, "duration") as cell:
            raise InputError(
                f"{quote(cell)} has no unit, while other rows are in {others[0]}. "
                "Give every duration its unit, or put one in the header."
            )
    if column := layout.column("duration"):
        with cells.at(next(iter(times)), column):
            if unit := unit_of(column.label):
                return unit
    return "days" if "days" in units or not units else units[0]
