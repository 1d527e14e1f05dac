"""How a file was read, in words: where the durations came from, and whatever was renamed, converted or skipped."""

from collections.abc import Iterable, Iterator

from ....model.errors import quote
from ....model.exact import counted, show
from ....model.project import Project
from ..activities.durations import PARTNERS
from ..cells.sheet import any_used
from ..table.table import Table
from ..words.meanings import FOR_ALL, how_to_say

FORMULAS = {
    "duration": "",
    "man_hours": " ÷ crew size",
    "quantity": " ÷ one crew's output",
    "rate": ", one crew's rate",
}


def notes(table: Table, project: Project, locations: list[str]) -> Iterator[str]:
    """Yield the project's notes. The first always says which column gave the durations."""
    sources = dict.fromkeys(row.source for row in table.activities)
    origin = f"Durations come from {'; and from '.join(_about_source(table, field) for field in sources)}."
    work = table.column(table.activities[0].source)
    if work.field in PARTNERS and project.identical_units and not (work.meaning or work.is_total):
        origin += f" If its figures are for the whole job, {how_to_say(work.name, f'{work.field} (total)')}."
    if project.units == 1:
        origin += " With only one unit, activities cannot overlap by working in different units."
    yield origin
    yield f"Read as {table.sheet.source}, with times in {project.time_unit}."
    fields = fields_read(table)
    read = [(column, fields[column.index]) for column in table.columns if column.index in fields]
    if renamed := [f"{quote(c.name)} as {field}" for c, field in read if c.header != field and field not in sources]:
        yield f"Took {', '.join(renamed)}."
    if ignored := [column.name for column in table.columns if column.header and column.index not in fields]:
        yield f"Ignored the columns {_listed(ignored, most=30)}."
    if table.fields.get("buffer", [])[1:]:
        yield "The waits in each row were added up."
    if "workforce" in fields.values():
        yield "Crews = the people on an activity ÷ crew size."
    if locations:
        yield f"The units, in order, are {_listed(locations)}."
    for unit in sorted(table.numbers.converted):
        days = table.numbers.days[unit]
        yield f"A day is {show(1 / days)} hours." if unit == "hours" else f"A {unit[:-1]} is {show(days)} days."
    for name, pair in table.settings.items():
        if name in ("buffer", *FOR_ALL):
            yield f"Row {pair.row} gives the {name} of every activity that has none of its own."
    if titles := [" ".join(row.filled) for row in table.above if not any_used(row.cells)]:
        yield f"Skipped above the header: {_listed(titles)}."
    if table.sheet.others:
        yield f"Skipped the sheets {_listed(sheet.name for sheet in table.sheet.others)}."
    yield from _about_links(project)
    yield from table.notes


def _about_source(table: Table, field: str) -> str:
    """Say which columns of a field gave durations, and whether their figures are for each unit or in all."""
    first, *others = table.fields[field]
    columns = f"columns {quote(first.name)} to {quote(others[-1].name)}" if others else f"column {quote(first.name)}"
    scope = f"in all, shared among {counted(table.units or 1, 'units')}" if first.is_total else "for each unit"
    return f"the {columns}{FORMULAS[field]}, {scope}"


def fields_read(table: Table) -> dict[int, str]:
    """Return the field that each column was read as, by its position. One with only unused cells was not read."""
    fields: dict[int, str] = {}
    for field, columns in table.fields.items():
        for column in columns:
            filled = [row[column] for row in table.activities if row[column]]
            if not filled or field == "active" or any_used(filled):
                fields.setdefault(column.index, field)
    return fields


def _about_links(project: Project) -> Iterator[str]:
    """Note the activities that are linked to nothing, and the buffers that have nothing to wait for."""
    activities = project.activities
    alone = [activities[j].name for j in project.last_activities if activities[j].predecessors == ()]
    if len(alone) == len(activities) > 1:
        yield "The predecessors column is empty, so all activities run in parallel. Remove it for a chain."
    elif alone and project.links:
        yield f"Linked to nothing, and so free to start at 0: {_listed(alone)}."
    first = [a.name for a, before in zip(activities, project.predecessors) if a.buffer and not before]
    for name in first[:8]:
        yield f"{quote(name)} has no predecessor, so its buffer has no effect."


def _listed(names: Iterable[str], most: int = 8) -> str:
    """Quote the first few names."""
    quoted = list(map(quote, names))
    return ", ".join(quoted[:most]) + (" …" if quoted[most:] else "")
