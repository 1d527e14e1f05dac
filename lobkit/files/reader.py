"""From a table to a Project. Whatever is assumed or skipped on the way goes into `project.notes`."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

from ..model import limits
from ..model.errors import InputError, quote
from ..model.exact import Number, count, positive, show
from ..model.project import Activity, Project, tidy_name
from .amounts import Amounts, time_word
from .grid import Row, Unusable, read_grid
from .headers import BRACKETS, TIME_WORDS, plain, time_unit_in, unit_of
from .layout import Layout, is_marked
from .links import NOTHING, Links, check_link_type

NUMERIC = ("duration", "buffer", "overlap", "crew_cost", "man_hours", "quantity", "output", "hours_per_day")
CREWS = r"crews?|teams?|gangs?|个?(工作)?队|个|组|支"
PEOPLE = r"workers?|m[ae]n|people|persons?|人"
PER = re.compile(r" ?/ ?| ?\bper |每")
CURRENCIES = {
    "usd": "$",
    "dollars": "$",
    "eur": "€",
    "euros": "€",
    "gbp": "£",
    "cny": "¥",
    "rmb": "¥",
    "yuan": "¥",
    "元": "¥",
}


def load(
    path: str | os.PathLike[str],
    *,
    units: Number | None = None,
    deadline: Number | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
) -> Project:
    """Read a project from a CSV, TSV or xlsx file. Arguments win over what the file says."""
    try:
        with Path(path).expanduser().open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(
            f'Cannot read "{path}": {getattr(error, "strerror", error)}. Check the name and the folder.'
        ) from None
    return read(data, units=units, deadline=deadline, encoding=encoding, sheet=sheet)


def read(
    data: bytes | str,
    *,
    units: Number | None = None,
    deadline: Number | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
) -> Project:
    """Like `load`, from a file's bytes or from pasted text."""
    grid = read_grid(data, encoding, sheet)
    return _Reader(Layout(grid), grid.delimiter).project(units, deadline, grid.source)


class _Reader:
    def __init__(self, layout: Layout, delimiter: str):
        self.layout, self.rows, self.cell = layout, layout.rows, layout.cell
        if len(self.rows) > limits.ACTIVITIES + 1:
            raise InputError(f"There are {len(self.rows):,} activities, over the limit of {limits.ACTIVITIES:,}.")
        numbers = [self.cell(row, field) for row in self.rows for field in NUMERIC]
        self.amounts = Amounts(numbers + [setting.value for setting in layout.settings.values()], delimiter)
        self.used = {"activity", "id", "max_crews", "crews", "buffer", "predecessors", "link_type", "crew_cost"}
        self.used |= {"overlap", "units", "deadline"}
        self.currency = ""

    def project(self, units: Number | None, deadline: Number | None, source: str) -> Project:
        self._read_calendar()
        self._drop_unlabelled_total()
        durations = [self._duration(row) for row in self.rows]
        self.time_unit = self._time_unit(durations)
        links = Links([self._name(row) for row in self.rows], [tidy_name(self.cell(row, "id")) for row in self.rows])
        activities = [self._activity(row, duration, links) for row, duration in zip(self.rows, durations)]
        if units is None:
            if "units" not in self.layout.settings:
                raise InputError(
                    'The number of units is missing. Give units= or --units, or a row "units, 10" above the header.'
                )
            with self._setting("units") as value:
                units = count(self.amounts.plain(value, r"[^\W\d]{2,}|[个层段]"), limits.UNITS, value)
        try:
            return Project(
                activities, units, self._deadline(deadline), self.time_unit, self._notes(source, links, activities)
            )
        except InputError as error:
            if error.position is not None:
                error.row, error.column = self.rows[error.position].number, self.layout.header(error.column)
            raise

    @contextmanager
    def _at(self, row: Row, field: str) -> Iterator[str]:
        """Hand out a cell, and put its address on any error that follows."""
        try:
            if isinstance(cell := self.cell(row, field), Unusable):
                raise InputError(str(cell))
            yield cell
        except InputError as error:
            if error.row is None:
                name = self.cell(row, "activity")
                error.row, error.activity = row.number, "" if isinstance(name, Unusable) else name
                error.column = self.layout.header(error.column or field)
            raise

    @contextmanager
    def _setting(self, name: str) -> Iterator[str]:
        setting = self.layout.settings[name]
        try:
            yield setting.value
        except InputError as error:
            raise InputError(f"Row {setting.row}, {quote(setting.label)}: {error.problem}") from None

    def _read_calendar(self) -> None:
        for name, unit, most in (
            ("hours_per_day", "hours", 24),
            ("days_per_week", "weeks", 7),
            ("days_per_month", "months", 31),
        ):
            if name in self.layout.settings:
                with self._setting(name) as value:
                    number = positive(self.amounts.plain(value, TIME_WORDS[name.split("_")[0]]), most, value)
                self.amounts.days[unit] = 1 / number if unit == "hours" else number

    def _drop_unlabelled_total(self) -> None:
        *rest, last = self.rows
        field = next(f for f in ("duration", "man_hours", "quantity") if f in self.layout.columns)
        if rest and not self.cell(last, "activity"):
            try:
                numbers = [self.amounts.read(self.cell(row, field))[0] for row in self.rows]
            except InputError:
                return  # it is reported in its place later
            if sum(numbers[:-1]) == numbers[-1]:
                self.layout.notes.append(f"Skipped row {self.rows.pop().number} as a totals row.")

    def _name(self, row: Row) -> str:
        with self._at(row, "activity") as name:
            if not tidy_name(name):
                raise InputError("The name is missing. Name the activity, or delete the row.")
            return tidy_name(name[1:] if is_marked(name) else name)

    def _positive(self, row: Row, field: str) -> tuple[Fraction, str]:
        self.used.add(field)
        with self._at(row, field) as cell:
            number, unit = self.amounts.read(cell)
            return positive(number, limits.COST, cell), unit

    def _duration(self, row: Row) -> tuple[Fraction, str | None]:
        """Given directly, or as man-hours over a crew's size, or as a quantity over an output."""
        self._name(row)
        columns = self.layout.columns
        ways = [
            way
            for way, partner in (("duration", "duration"), ("man_hours", "crew_size"), ("quantity", "output"))
            if way in columns and partner in columns
        ]
        if not ways:
            way, partner = ("man_hours", "crew_size") if "man_hours" in columns else ("quantity", "daily_output")
            raise InputError(
                f"This gives no duration by itself. Add a {partner} column.", column=self.layout.header(way)
            )
        way = next((way for way in ways if self.cell(row, way)), ways[0])
        number, unit = self._positive(row, way)
        with self._at(row, way) as cell:
            if way == "man_hours":
                return self._from_labour(row, number, unit)
            if way == "quantity":
                return self._from_output(row, number, unit)
            beside = time_word(self.cell(row, "unit"))
            self.used |= {"unit"} if beside else set()
            time_unit = self.amounts.time(cell)[1] or beside or unit_of(self.layout.header(way))
            return (
                self._in_days(row, number)
                if time_unit == "hours" and self.cell(row, "hours_per_day")
                else (number, time_unit)
            )

    def _from_labour(self, row: Row, labour: Fraction, typed: str) -> tuple[Fraction, str]:
        unit = time_word(re.sub(r"^(man|person|worker|labou?r|m(?=h))[- ]?", "", typed)) if typed else None
        if typed and not unit:
            raise InputError(f"The unit {quote(typed)} is not supported. Use man-hours or man-days.")
        header = self.layout.header("man_hours")
        unit = (
            unit
            or unit_of(" ".join(BRACKETS.findall(plain(header))))
            or unit_of(header)
            or ("hours" if "mh" in plain(header) else None)
        )
        if not unit:
            raise InputError("Is this in man-hours or man-days? Say so in brackets in the header.")
        with self._at(row, "crew_size") as cell:
            each = labour / count(self.amounts.plain(cell, PEOPLE), limits.UNITS, cell)
        self.used.add("crew_size")
        return self._in_days(row, each) if unit == "hours" else (each, unit)

    def _in_days(self, row: Row, hours: Fraction) -> tuple[Fraction, str]:
        if not self.cell(row, "hours_per_day"):
            return self.amounts.convert(hours, "hours", "days"), "days"
        self.used.add("hours_per_day")
        with self._at(row, "hours_per_day") as cell:
            return hours / positive(self.amounts.plain(cell, TIME_WORDS["hours"]), 24, cell), "days"

    def _from_output(self, row: Row, quantity: Fraction, measure: str) -> tuple[Fraction, str]:
        output, typed = self._positive(row, "output")
        header = self.layout.header("output")
        measure = measure or plain(self.cell(row, "unit")) or _bracketed(self.layout.header("quantity"))
        with self._at(row, "output"):
            made, *per = PER.split(typed)
            header_made, *header_per = PER.split(_bracketed(header))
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
        return self._in_days(row, quantity / output) if unit == "hours" else (quantity / output, unit)

    def _time_unit(self, durations: list[tuple[Fraction, str | None]]) -> str:
        if "time_unit" in self.layout.settings:
            with self._setting("time_unit") as value:
                if not (unit := time_word(value)):
                    raise InputError(f"{quote(value)} is not supported. Use hours, days, weeks or months.")
                return unit
        units = [unit for _, unit in durations if unit]
        bare = next((row for row, (_, unit) in zip(self.rows, durations) if not unit), None)
        if bare and (others := [unit for unit in units if unit != "days"]):
            with self._at(bare, "duration") as cell:
                raise InputError(
                    f"{quote(cell)} has no unit, while other rows are in {others[0]}. "
                    "Give every duration its unit, or put one in the header."
                )
        return unit_of(self.layout.header("duration")) or ("days" if "days" in units or not units else units[0])

    def _time(self, cell: str, label: str) -> Fraction:
        number, unit = self.amounts.time(cell)
        return self.amounts.convert(number, unit or unit_of(label), self.time_unit)

    def _given(self, row: Row, field: str) -> bool:
        return plain(self.cell(row, field)) not in NOTHING

    def _activity(self, row: Row, duration: tuple[Fraction, str | None], links: Links) -> Activity:
        counts: dict[str, int] = {}
        for field in ("max_crews", "crews"):
            if self._given(row, field):
                with self._at(row, field) as cell:
                    counts[field] = count(self.amounts.plain(cell, CREWS), limits.CREWS, cell)
        buffer, predecessors = Fraction(0), None
        for field in ("buffer", "overlap"):
            if self._given(row, field):
                with self._at(row, field) as cell:
                    time = self._time(cell, self.layout.header(field))
                    buffer += time if field == "buffer" else -abs(time)
        with self._at(row, "link_type") as cell:
            check_link_type(cell if self._given(row, "link_type") else "")
        if "predecessors" in self.layout.columns:
            with self._at(row, "predecessors") as cell:
                found = links.read(cell[1:] if is_marked(cell) else cell)
                lags = {self._time(lag or "0", "") for _, lag in found}
                if any(lags) and (len(lags) > 1 or buffer):
                    raise InputError(
                        f"{quote(cell)} has lags of its own, but an activity has one buffer for all its links. "
                        "Put it in the buffer column."
                    )
                predecessors, buffer = [name for name, _ in found], buffer + sum(lags)
        with self._at(row, "duration"):
            return Activity(
                self._name(row),
                self.amounts.convert(*duration, self.time_unit),
                buffer=buffer,
                predecessors=predecessors,
                crew_cost=self._cost(row) if self._given(row, "crew_cost") else None,
                **counts,
            )

    def _cost(self, row: Row) -> Fraction:
        cost, typed = self._positive(row, "crew_cost")
        currency = CURRENCIES.get(typed, typed)
        with self._at(row, "crew_cost") as cell:
            if currency and not re.fullmatch("[$€£¥]|[a-z]{3}", currency):
                raise InputError(f"The unit in {quote(cell)} is not a plain currency. Write the whole number.")
            stated = _bracketed(self.layout.header("crew_cost"))
            self.currency = self.currency or ("" if PER.search(stated) else CURRENCIES.get(stated, stated)) or currency
            if currency not in ("", self.currency):
                raise InputError(
                    f"{quote(cell)} is not in {quote(self.currency)} like the other costs. Use one currency."
                )
        return cost

    def _deadline(self, given: Number | None) -> Number | None:
        if isinstance(given, str):
            try:
                return self._time(given.strip(), "") if re.search(r"[^\d./ ]", given) else given
            except InputError as error:
                raise InputError(f"Check deadline: {error.problem}") from None
        if given is not None or "deadline" not in self.layout.settings:
            return given
        with self._setting("deadline") as value:
            return positive(self._time(value, self.layout.settings["deadline"].label), limits.DEADLINE, value)

    def _notes(self, source: str, links: Links, activities: list[Activity]) -> list[str]:
        layout = self.layout
        used = {column: field for field, column in reversed(layout.columns.items()) if field in self.used}
        renamed = [
            f"{quote(layout.headers[c])} as {field}" for c, field in sorted(used.items()) if layout.headers[c] != field
        ]
        ignored = [quote(header) for c, header in enumerate(layout.headers) if header and c not in used]
        notes = [f"Read as {source}, with times in {self.time_unit}."]
        notes += [f"Took {', '.join(renamed)}."] * bool(renamed) + [
            f"Ignored the columns {', '.join(ignored)}."
        ] * bool(ignored)
        notes += ["Duration = man-hours ÷ crew size."] * ("man_hours" in self.used)
        notes += ["Duration = quantity ÷ one crew's output."] * ("quantity" in self.used)
        for unit in sorted(self.amounts.converted):
            days = self.amounts.days[unit]
            notes.append(
                f"A day is {show(1 / days)} hours." if unit == "hours" else f"A {unit[:-1]} is {show(days)} days."
            )
        notes += ["Predecessor numbers count the activities, the first being 1."] * links.used_row_numbers
        if len(activities) > 1 and all(a.predecessors == () for a in activities):
            notes.append("The predecessors column is empty, so all activities run in parallel. Remove it for a chain.")
        return notes + layout.notes


def _bracketed(header: str) -> str:
    return " ".join(BRACKETS.findall(plain(header))).strip()
