"""From a table to a Project. Whatever is assumed or skipped on the way goes into `project.notes`."""

import os
import re
from fractions import Fraction
from pathlib import Path

from ..model import limits
from ..model.errors import InputError, quote
from ..model.exact import Number, count, positive, show
from ..model.project import Activity, Project, tidy_name
from .cells import Cells
from .durations import duration_of, time_unit_of
from .grid import Row, read_grid
from .headers import CREWS, PER, bracketed, plain, unit_of
from .layout import Layout, is_marked
from .links import NOTHING, Links, check_link_type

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
    layout = Layout(grid)
    if len(layout.rows) > limits.ACTIVITIES + 1:  # one more may be a totals row
        raise InputError(f"There are {len(layout.rows):,} activities, over the limit of {limits.ACTIVITIES:,}.")
    return _Reader(layout, grid.delimiter).project(units, deadline, grid.source)


class _Reader(Cells):
    currency = ""

    def project(self, units: Number | None, deadline: Number | None, source: str) -> Project:
        self.used |= {"activity", "id", "max_crews", "crews", "buffer", "predecessors", "link_type", "crew_cost"}
        self.used |= {"overlap", "units", "deadline", "outline_level"}
        self._drop_unlabelled_total()
        durations = [duration_of(self, row) for row in self.rows]
        self.time_unit = time_unit_of(self, durations)
        links = Links([self.name(row) for row in self.rows], [tidy_name(self.cell(row, "id")) for row in self.rows])
        activities = [self._activity(row, duration, links) for row, duration in zip(self.rows, durations)]
        for name, given in {"units": units, "deadline": deadline}.items():
            if given is not None and (own := self.layout.settings.get(name)) and own.value != str(given):
                self.layout.notes.append(f"The {name} that you gave replaced the table's {quote(own.value)}.")
        if units is None:
            if "units" not in self.layout.settings:
                raise InputError(
                    'The number of units is missing. Give units= or --units, or a row "units, 10" above the header.'
                )
            with self.setting("units") as value:
                units = count(self.amounts.plain(value, r"[^\W\d]{2,}|[个层段]"), limits.UNITS, value)
        try:
            return Project(
                activities, units, self._deadline(deadline), self.time_unit, self._notes(source, links, activities)
            )
        except InputError as error:
            if error.position is not None:
                error.row, error.column = self.rows[error.position].number, self.layout.header(error.column)
            raise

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

    def _time(self, cell: str, label: str) -> Fraction:
        number, unit = self.amounts.time(cell)
        return self.amounts.convert(number, unit or unit_of(label), self.time_unit)

    def _given(self, row: Row, field: str) -> bool:
        return plain(self.cell(row, field)) not in NOTHING

    def _activity(self, row: Row, duration: tuple[Fraction, str | None], links: Links) -> Activity:
        counts: dict[str, int] = {}
        for field in ("max_crews", "crews"):
            if self._given(row, field):
                with self.at(row, field) as cell:
                    counts[field] = count(self.amounts.plain(cell, CREWS), limits.CREWS, cell)
        buffer, predecessors = Fraction(0), None
        for field in ("buffer", "overlap"):
            if self._given(row, field):
                with self.at(row, field) as cell:
                    time = self._time(cell, self.layout.header(field))
                    buffer += time if field == "buffer" else -abs(time)
        with self.at(row, "link_type") as cell:
            check_link_type(cell if self._given(row, "link_type") else "")
        if "predecessors" in self.layout.columns:
            with self.at(row, "predecessors") as cell:
                found = links.read(cell[1:] if is_marked(cell) else cell)
                lags = {self._time(lag or "0", "") for _, lag in found}
                if any(lags) and (len(lags) > 1 or buffer):
                    raise InputError(
                        f"{quote(cell)} has lags of its own, but an activity has one buffer for all its links. "
                        "Put it in the buffer column."
                    )
                predecessors, buffer = [name for name, _ in found], buffer + sum(lags)
        with self.at(row, "duration"):
            return Activity(
                self.name(row),
                self.amounts.convert(*duration, self.time_unit),
                buffer=buffer,
                predecessors=predecessors,
                crew_cost=self._cost(row) if self._given(row, "crew_cost") else None,
                **counts,
            )

    def _cost(self, row: Row) -> Fraction:
        cost, typed = self.positive(row, "crew_cost")
        currency = CURRENCIES.get(typed, typed)
        with self.at(row, "crew_cost") as cell:
            if currency and not re.fullmatch("[$€£¥]|[a-z]{3}", currency):
                raise InputError(f"The unit in {quote(cell)} is not a plain currency. Write the whole number.")
            stated = bracketed(self.layout.header("crew_cost"))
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
        with self.setting("deadline") as value:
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
        elif len(activities) > 1:
            followed = {name for a in activities for name in a.predecessors or ()}
            alone = [quote(a.name) for a in activities if a.predecessors == () and a.name not in followed]
            notes += [f"Linked to nothing, and so free to start at 0: {', '.join(alone[:8])}."] * bool(alone)
        first = [a for j, a in enumerate(activities) if a.predecessors == () or a.predecessors is None and not j]
        notes += [f"{quote(a.name)} has no predecessor, so its buffer has no effect." for a in first if a.buffer][:8]
        return notes + layout.notes
