"""Durations as planners and textbooks give them, and the unit of time that they share."""

import math
import re
from fractions import Fraction

from ....model import limits
from ....model.errors import InputError, quote
from ....model.exact import positive
from ..cells.sheet import Cell, unused
from ..table.columns import Column
from ..table.table import Table, TableRow
from ..words.headers import field_of, setting_of
from ..words.meanings import how_to_say
from ..words.measures import (
    LABOUR,
    OTHER_TIMES,
    PER,
    is_rate,
    per_size,
    time_unit_in,
    time_word,
    unit_of,
    without_scope,
)
from ..words.numbers import Time, figure
from ..words.text import BRACKETS, WORDS, bracketed, is_nothing, plain, says

PARTNERS = {"man_hours": "crew_size", "quantity": "output"}  # what a field needs beside it, to give a duration
PER_WORKER = (
    rf"{PER}(?:{WORDS.people})(?![a-z-])(?! ?(?:h|day))"
    r"|(?:man|person|worker|labou?r)[- ]?(?=h|day)|\bm(?=h)|人|工(?=[日时])"
)
NO_UNITS = 'The number of units is missing. Give units= or --units, or a row "units, 10" above the header.'


def read_durations(table: Table) -> None:
    """Give each activity's row its times, and set the project's unit of time."""
    known = {*table.fields, *table.settings}
    sources = [field for field in table.sources if PARTNERS.get(field, field) in known]
    if not sources:
        field = table.sources[0]
        problem = f"This gives no duration by itself. Add a column of {PARTNERS[field]}, or say which that is"
        raise InputError(f"{problem} with columns= or --column.", column=table.column(field).name)
    rows = table.activities
    for row in rows:
        row.source, *others = list(filter(row.cells_of, sources)) or sources[:1]
        row.times = _times_from(row, row.source)
        for field in others:
            _cross_check(row, field)
    for field in sorted({row.source for row in rows}):
        _refuse_unclear_source(table.column(field))
    _refuse_short_lists(rows)
    table.time_unit = _time_unit(table)


def _times_from(row: TableRow, field: str) -> list[Time]:
    """Work out a row's times from the column, or the column for each unit, of one field."""
    times: list[Time] = []
    table, columns = row.table, row.table.fields[field]
    holder = columns[0]
    for column in columns:
        if holder.index + row[holder].span <= column.index:  # or else that cell is merged across this unit too
            holder = column
        with row.reading(holder) as cell:
            if field != "quantity" and "quantity" in table.fields and (size := per_size(f"{column.label} {cell.unit}")):
                raise InputError(
                    f"This is for each {quote(size)}. Multiply it by the quantity, to give it for one unit."
                )
            entries = [cell] if columns[1:] else _listed(cell)
            is_by_unit = columns[1:] or entries[1:]
            for entry in entries:
                if is_by_unit and (is_nothing(entry) or figure(entry) == 0):
                    raise InputError(f"Unit {len(times) + 1} has no time. {WORDS.outside['some_units']}")
                times.append(_time(row, column, entry))
            if column.is_total:
                if is_by_unit or row.location:
                    raise InputError("A total for the whole job is one figure, but here the units have their own.")
                if not table.units:
                    raise InputError(NO_UNITS)
                return [Time(times[0].number / table.units, times[0].unit)]
    return times


def _time(row: TableRow, column: Column, cell: Cell) -> Time:
    """Turn one figure of a column into a time, in the way that the column's field asks for."""
    table = row.table
    if column.field == "rate":
        return _from_output(row, column, cell, quantity=Fraction(1), measure="")
    number, typed = table.numbers.read(cell)
    number = positive(number, limits.COST, cell)
    if column.field == "quantity":
        outputs, quantities = table.fields["output"], table.fields["quantity"]
        if len(outputs) not in (1, len(quantities)):
            raise InputError("Give one output, or one for each column of quantities.", column="output")
        output = outputs[quantities.index(column) if outputs[1:] else 0]
        # A bare "hours" could be said of the quantity, the output or the result, so it is left for a warning.
        stated = "" if time_word(row["unit"]) else row["unit"].use()
        measure = typed or plain(stated) or bracketed(column.label) or plain(cell.unit)
        with row.reading(output) as output_cell:
            return _from_output(row, output, output_cell, quantity=number, measure=measure)
    if column.field == "man_hours" or says(LABOUR, typed or cell.unit):
        return _from_labour(row, column, cell, number, typed)
    beside = time_word(row["unit"]) and time_word(row["unit"].use())
    unit = table.numbers.time(cell).unit or table.unit_around(cell, column.label, beside)
    return _hours_as_days(row, number, unit) if row["hours_per_day"] else Time(number, unit)


def _from_labour(row: TableRow, column: Column, cell: Cell, labour: Fraction, typed: str) -> Time:
    """Divide man-hours or man-days by the size of the crew."""
    unit = time_word(re.sub(r"^(man|person|worker|labou?r|m(?=h)|人)[- ]?", "", typed or plain(cell.unit)))
    if typed and not unit:
        raise InputError(f"The unit {quote(typed)} is not supported. Use man-hours or man-days.")
    label = column.label
    unit = unit or time_unit_in(bracketed(label)) or row.table.unit_around(Cell(), label) or unit_of(column.meaning)
    if not unit and not says("mh", label):
        raise InputError("Is this in man-hours or man-days? Say so in brackets in the header.")
    return _hours_as_days(row, labour / _crew_size(row), unit or "hours")


def _from_output(row: TableRow, column: Column, cell: Cell, quantity: Fraction, measure: str) -> Time:
    """Divide a quantity by what one crew does in a day, or in whatever time the cell or its column names."""
    output, typed = row.table.numbers.read(cell)
    output = positive(output, limits.COST, cell)
    beside = row["unit"].use() if says(rf"(\w\w|[mt米]){PER}", without_scope(row["unit"])) else ""  # as in "m2/hour"
    texts = typed or plain(cell.unit or beside), plain(column.label)
    if says(PER_WORKER, " ".join(texts)):
        output *= _crew_size(row)
    typed, label = (re.sub(PER_WORKER, "", text).replace("·", "/") for text in texts)
    (made, *per), (made_in_label, *per_in_label) = re.split(PER, typed), re.split(PER, bracketed(label))
    made = made or made_in_label
    if time_word(made) and made.endswith("s") and column.field == "output":
        raise InputError(f"An output in {quote(made)} is a time. Give what one crew does in a day.")
    both = {re.split(PER, text)[0].replace("^", "").strip().removesuffix("s") for text in (measure, made)}
    if len(both) > 1 and not both & {"", "unit"} and not time_word(made):
        raise InputError(
            f"The output is in {quote(made)} but the quantity in {quote(measure)}. Use one measure for both."
        )
    return _hours_as_days(row, quantity / output, _period(per or per_in_label, label))


def _period(per: list[str], label: str) -> str:
    """Return the unit of time that an output is for, from what follows each "per" or else from its label."""
    outside = BRACKETS.sub("", label)
    periods = [word for word in per if word.strip() and not re.fullmatch(WORDS.crews, word)]
    periods = periods or re.findall(OTHER_TIMES, outside)
    if not periods:
        return time_unit_in(outside) or time_unit_in(label) or "days"
    unit = time_word(re.sub(r"^crew[- ]", "", periods[0]))
    if not unit or periods[1:]:
        raise InputError(
            f"An output per {quote(' per '.join(periods))} is not supported. Give one crew's output per day."
        )
    return unit


def _crew_size(row: TableRow) -> int:
    """Return the number of people in the row's crew, and refuse a row that does not give it."""
    if size := row.count("crew_size"):
        return size
    problem = "This is the work of one person, and the crew's size is missing. Give it in a crew_size column."
    raise InputError(problem, column="crew_size" if "crew_size" in row.table.fields else "")


def _hours_as_days(row: TableRow, number: Fraction, unit: str | None) -> Time:
    """Turn hours into days, by the row's own hours per day if it has them. Any other unit stays as it is."""
    numbers = row.table.numbers
    if unit != "hours":
        return Time(number, unit)
    if not row["hours_per_day"]:
        return Time(numbers.convert(number, unit, to="days"), "days")
    with row.reading("hours_per_day") as cell:
        return Time(number / positive(numbers.number_of(WORDS.times["hours"], cell), 24, cell), "days")


def _cross_check(row: TableRow, field: str) -> None:
    """Use another field's figures if they give the same durations, but for rounding. If not, they stay unused."""
    unused_before = unused(row.cells)
    try:
        again = _times_from(row, field)
        pairs = [(a.number, row.table.numbers.convert(*b, to=a.unit or "days")) for a, b in zip(row.times, again)]
        if len(again) == len(row.times) and all(a == math.ceil(b) or abs(a - b) <= b / 10 for a, b in pairs):
            return
    except InputError:
        pass
    for cell in unused_before:
        cell.used = False


def _listed(cell: Cell) -> list[Cell]:
    """Split a cell that lists a figure for each unit: "2; 5; 6", "2、5、6" or "2, 5, 6 weeks"."""
    is_surely_list = re.search(r"[;；、|\n，]|, |[^\W\d] ?,", cell)
    if not is_surely_list and (figure(cell) is not None or re.fullmatch(r"\d{1,3}[.,]\d{3}\D*", cell)):
        return [cell]
    inside = cell.strip("()[]{}（）")
    separator = next((s for s in (r"[;；、|\n]", r", |，", r",") if re.search(s, inside)), r"(?<! ) +(?=\d)")
    entries = [Cell(entry.strip()) for entry in re.split(separator, inside.rstrip(";；、,， "))]
    is_prose = None in map(figure, entries) or says(r"\b(or|to)\b", cell)
    if len(entries) == 1 or (is_prose and not is_surely_list):
        return [cell]
    *others, last = (re.sub(r"^[\d\W]*", "", plain(entry)) for entry in entries)  # the words after each number
    if set(map(time_word, others)) - {None, time_word(last)}:
        raise InputError(f"{quote(cell)} mixes units. Write one time as one number, and a list all in one unit.")
    for entry in entries:
        entry.unit = cell.unit or last
    return entries


def _refuse_unclear_source(column: Column) -> None:
    """Refuse a rate in place of a duration, and a total that could be for one unit or for the whole job."""
    if column.field == "duration" and (is_rate(column.header) or field_of(column.header).name in ("output", "rate")):
        problem = "This header names a rate, which is never taken as a duration. Its meaning may be rate or output."
        raise InputError(problem, column=column.name)
    if column.says_total and not column.is_total and not column.meaning:
        whole, each = (how_to_say(column.name, f"{column.field} ({scope})") for scope in ("total", "per unit"))
        raise InputError(f"If this is for the whole job, {whole}. If it is for one unit, {each}.", column=column.name)


def refuse_unclear_crews(row: TableRow, crews: int | None) -> None:
    """Refuse a total duration or a rate that could be one crew's, or that of all the row's crews together."""
    column = row.table.column(row.source)
    if crews and crews > 1:
        problem = f"This is ambiguous: it could be for one crew, or for the row's {crews} crews together."
        if column.field == "duration" and column.is_total:
            raise row.error(f"{problem} Give one crew's time for one unit, or leave out the crews.", column)
        if column.field == "rate" and not column.meaning:
            advice = f"If it is for one crew, {how_to_say(column.name, 'rate')}. If not, divide it by the crews."
            raise row.error(f"{problem} {advice}", column)


def _refuse_short_lists(rows: list[TableRow]) -> None:
    """Refuse a "2,5" among lists such as "3,4,7", since it is a list that is too short, and not two and a half."""
    full = [row for row in rows if row.times[1:] and re.fullmatch(r"\d+(,\d*)+", row.work[0])]
    for row in rows:
        if full and len(row.times) == 1 and "," in row["duration"]:
            problem = (
                f"{quote(row['duration'])} does not list {len(full[0].times)} units, as row {full[0].number} does."
            )
            raise row.error(f"{problem} Give a figure for each unit.", "duration")


def _time_unit(table: Table) -> str:
    """Return the project's unit of time: the one that the file states, or else its durations' own."""
    rows = table.activities
    units = [time.unit for row in rows for time in row.times if time.unit]
    if pair := table.settings.get("time_unit"):
        with pair.reading() as value:
            if not (unit := time_word(value)):
                raise InputError(f"{quote(value)} is not supported. Use hours, days, weeks or months.")
        if setting_of(pair.name).rank == 0 or set(units) <= {unit}:
            return unit
        value.used = pair.cells[0].used = False  # a bare "Unit: weeks" does not overrule the durations' own
    others = [unit for unit in units if unit != "days"]
    for row in rows:
        if others and not all(time.unit for time in row.times):
            problem = f"{quote(row['duration'])} has no unit, while other rows are in {others[0]}."
            raise row.error(f"{problem} Give every duration its unit, or put one in the header.", "duration")
    for row in rows:
        if row.source == "duration":
            with row.reading("duration"):
                if unit := unit_of(table.column("duration").label):
                    return unit
    return "days" if "days" in units or not units else units[0]
