"""Tables with a row for each location and activity."""

import dataclasses
from collections import Counter

from ....model.errors import InputError, quote
from ..cells.sheet import Cell, use
from ..table.columns import Column
from ..table.table import Table, TableRow
from ..words.meanings import IGNORE, how_to_say
from ..words.series import names_a_place
from ..words.text import WORDS, plain


def find_locations(table: Table) -> list[str]:
    """List the locations in order, and give each row its own. If each activity has just one row, there are none."""
    activities = table.activities
    names = Counter(row.name for row in activities)
    said = [column for column in table.columns if column.field == "location" and column.meaning]
    if len(names) == len(activities):
        if said:
            problem = f"No activity is in two of these locations. {WORDS.outside['some_units']}"
            advice = "Give an activity the same name in each location, or leave this column out."
            raise InputError(f"{problem} {advice}", column=said[0].name)
        return []
    listed_rows = sum(row.name in names for row in table.rows)  # with those where an activity takes no time
    fields = ("", "location", "unit", "units", "activity", "id")
    possible = [column for column in table.columns if column.field in fields and column.meaning != IGNORE]
    for column in said or (*sorted(possible, key=_is_location, reverse=True), None):  # None stands for the headings
        _give_locations(table, column)
        locations = list(dict.fromkeys(row.location for row in activities))
        is_named = (column and _is_location(column)) or all(map(names_a_place, locations))
        is_full_grid = len(names) > 1 and listed_rows == len(names) * len(locations)
        if "" not in locations and not _repeated(activities) and (is_named or is_full_grid):
            use(table.cells(column or ""))
            if not is_named:
                advice = f" If so, {how_to_say(column.name, 'location')}." if column else ""
                listed = ", ".join(map(quote, locations[:4]))
                table.warn(f"The activities are listed once for each of {listed}, taken to be the units.{advice}")
            return locations
    if named := said or [column for column in possible if _is_location(column) and any(table.cells(column))]:
        _refuse_repeats(table, named)
    problem = "This name is a duplicate. Rename one of the two or, if they are in different units, say which column"
    twice = next(row for row in reversed(activities) if names[row.name] > 1)
    raise twice.error(f"{problem} is the location with columns= or --column.", "activity")


def _is_location(column: Column) -> bool:
    """Tell whether a column's header, or the user, says that it holds the locations."""
    return column.field in ("location", "unit", "units") or names_a_place(column.header)


def _give_locations(table: Table, column: Column | None) -> None:
    """Give each row its location from a column, in which an empty cell means "as above", or else from its heading."""
    headings = [row.parent.name if row.parent else "" for row in table.rows]
    for row, place in zip(table.rows, filled_down(table.cells(column)) if column else headings):
        row.location = place


def filled_down(cells: list[Cell]) -> list[str]:
    """Put in each empty cell of a column what stands above it, and spell "EAST" as the first "East" is spelt."""
    above = ""
    spellings: dict[str, str] = {}
    return [above := spellings.setdefault(plain(cell), " ".join(cell.split())) or above for cell in cells]


def _repeated(rows: list[TableRow]) -> TableRow | None:
    """Return the first row that has the name and the location of an earlier one."""
    first: dict[tuple[str, str], TableRow] = {}
    return next((row for row in rows if first.setdefault((row.name, row.location), row) is not row), None)


def _refuse_repeats(table: Table, columns: list[Column]) -> None:
    """Refuse the rows that these columns of locations cannot tell apart."""
    _give_locations(table, columns[0])
    if twice := _repeated(table.activities):
        advice = WORDS.outside["storeys"] if columns[1:] else "Join its two rows, or rename one."
        raise twice.error(f"{quote(twice.name)} stands twice in {quote(twice.location)}. {advice}", "activity")
    raise table.activities[0].error("The location is missing. Give one in the first row.", columns[0])


def merge_locations(table: Table, locations: list[str]) -> list[TableRow]:
    """Give the first row of each name a duration for each location, and return those first rows."""
    by_name: dict[str, dict[str, TableRow]] = {}
    for row in table.activities:
        by_name.setdefault(row.name, {})[row.location] = row
    merged = []
    for found in by_name.values():
        first, *others = found.values()
        if missing := [location for location in locations if location not in found]:
            raise first.error(f"It has no work in {quote(missing[0])}. {WORDS.outside['some_units']}", "activity")
        if list(found) != locations:
            table.warn(
                f"Activities list the units in different orders, but all were worked from {quote(locations[0])} "
                f"to {quote(locations[-1])}. Sort the rows into the order that you mean."
            )
        durations = tuple(found[location].as_activity.times[0] for location in locations)
        first.as_activity = dataclasses.replace(first.as_activity, duration=durations)
        merged.append(first)
        for row in others:
            _refuse_differences(row, first)
    if "predecessors" not in table.fields:
        # In a chain, the activities must come in the same order in every location.
        coming = {location: iter(by_name) for location in locations}
        for row in table.activities:
            if row.name != next(coming[row.location]):
                problem = f"{quote(row.location)} has its activities in another order. Use one for all units."
                raise row.error(problem, "activity")
    return merged


def _refuse_differences(row: TableRow, first: TableRow) -> None:
    """Refuse a later row that contradicts its activity's first. An empty cell contradicts nothing."""
    for field in ("max_crews", "crews", "buffer", "predecessors", "crew_cost"):
        value, expected = getattr(row.as_activity, field), getattr(first.as_activity, field)
        if field == "predecessors":
            value, expected = set(value or ()), set(expected or ())
        if value != expected and (value or (field == "buffer" and row[field])):
            raise row.error(f"Row {first.number} has another {field}. Only durations may differ between units.", field)
