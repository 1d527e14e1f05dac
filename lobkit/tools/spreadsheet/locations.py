"""Tables with a row for each location and activity."""

import dataclasses
from collections import Counter

from ...model.errors import InputError, quote
from ...model.project import Activity
from .cells import Cells
from .columns import Column
from .measures import plain
from .outline import Entry
from .series import names_a_place
from .told import how_to_say

SHARED = ("max_crews", "crews", "buffer", "predecessors", "crew_cost")


def find_locations(cells: Cells, entries: list[Entry]) -> list[str]:
    """If names repeat, find the column or the headings that tell their rows apart, and give each entry its location."""
    layout = cells.layout
    activities = [entry for entry in entries if entry.kind == "activity"]
    names = Counter(entry.name for entry in activities)
    if len(names) == len(activities):
        return []
    for column in [*sorted(layout.columns, key=lambda column: not _is_named(column)), None]:
        if column and column.field not in ("", "location", "unit", "units", "activity", "id"):
            continue
        places = _places(entries, column)
        cases = {(entry.name, places[entry]) for entry in activities}
        locations = list(dict.fromkeys(places[entry] for entry in activities))
        if "" in locations or len(cases) < len(activities):
            continue
        is_named = (column and _is_named(column)) or all(map(names_a_place, locations))
        if is_named or (len(names) > 1 and len(cases) == len(names) * len(locations)):
            for entry in entries:
                entry.location = places[entry]
                entry.row.at(column.index if column else None).use()
            if not is_named:
                advice = f" If so, give {how_to_say(column.name, 'location')}." if column else ""
                listed = ", ".join(map(quote, locations[:4]))
                layout.warn(f"The activities are listed once for each of {listed}, taken to be the units.{advice}")
            return locations
    return []


def _is_named(column: Column) -> bool:
    return column.field in ("location", "unit", "units") or names_a_place(column.header)


def _places(entries: list[Entry], column: Column | None) -> dict[Entry, str]:
    """From a column, in which an empty cell means "as above", or from the heading that a row stands under."""
    places, place = {}, ""
    for entry in entries:
        if column:
            place = " ".join(entry.row.at(column.index).split()) or place
        else:
            place = entry.parent.name if entry.parent else ""
        places[entry] = place
    return places


def merge_locations(cells: Cells, rows: dict[Entry, Activity], locations: list[str]) -> dict[Entry, Activity]:
    """One activity for each name, with a duration for each location, under the entry of its first row."""
    by_name: dict[str, dict[str, Entry]] = {}
    for entry in rows:
        by_name.setdefault(entry.name, {})[entry.location] = entry
    merged = {}
    for found in by_name.values():
        first, *others = found.values()
        with cells.at(first.row, "activity"):
            if missing := [location for location in locations if location not in found]:
                raise InputError(f"It has no duration in {quote(missing[0])}. Give every activity one in every unit.")
            if list(found) != locations:
                cells.layout.warn(
                    f"Activities list the units in different orders, but all were worked from {quote(locations[0])} "
                    f"to {quote(locations[-1])}. Sort the rows into the order that you mean."
                )
            merged[first] = dataclasses.replace(
                rows[first], duration=tuple(rows[found[location]].times[0] for location in locations)
            )
        for entry in others:
            _check_same(cells, entry, rows[entry], first, rows[first])
    if "predecessors" not in cells.layout.fields:
        _check_order(cells, list(rows), list(by_name))
    return merged


def _check_same(cells: Cells, entry: Entry, activity: Activity, first: Entry, model: Activity) -> None:
    """Only the duration may differ from unit to unit. The rest may be left empty after an activity's first row."""
    for field in SHARED:
        value, expected = getattr(activity, field), getattr(model, field)
        if field == "predecessors":
            value, expected = set(value or ()), set(expected or ())
        is_stated = value or (field == "buffer" and plain(cells.layout.cell(entry.row, field)))
        if is_stated and value != expected:
            with cells.at(entry.row, field):
                raise InputError(
                    f"Row {first.row.number} has another {field}. Only durations may differ between units."
                )


def _check_order(cells: Cells, entries: list[Entry], names: list[str]) -> None:
    position = {name: j for j, name in enumerate(names)}
    latest: dict[str, int] = {}
    for entry in entries:
        if position[entry.name] < latest.get(entry.location, 0):
            with cells.at(entry.row, "activity"):
                raise InputError(f"{quote(entry.location)} has its activities in another order. Use one for all units.")
        latest[entry.location] = position[entry.name]
