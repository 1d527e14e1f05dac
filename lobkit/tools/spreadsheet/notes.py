"""How a file was read, in words: whatever was renamed, converted, skipped or assumed."""

from collections.abc import Iterable, Iterator

from ...model.errors import quote
from ...model.exact import show
from ...model.project import Project
from .cells import Cells
from .layout import Layout

FORMULAS = {"man_hours": "Duration = man-hours ÷ crew size.", "quantity": "Duration = quantity ÷ one crew's output."}
FORMULAS["workforce"] = "Crews = the people on an activity ÷ crew size."


def notes(cells: Cells, project: Project, locations: list[str]) -> list[str]:
    layout = cells.layout
    found = [f"Read as {layout.sheet.source}, with times in {project.time_unit}.", *_about_columns(layout)]
    if locations:
        found.append(f"The units, in order, are {_listed(locations)}.")
    for unit in sorted(cells.amounts.converted):
        days = cells.amounts.days[unit]
        found.append(f"A day is {show(1 / days)} hours." if unit == "hours" else f"A {unit[:-1]} is {show(days)} days.")
    for name, pair in layout.settings.items():
        if name in ("buffer", "max_crews", "crews", "crew_size"):
            found.append(f"Row {pair.row} gives the {name} of every activity that has none of its own.")
    if titles := [" ".join(row.filled()) for row in layout.above if not any(cell.used for cell in row.cells)]:
        found.append(f"Skipped above the header: {_listed(titles)}.")
    if layout.sheet.others:
        found.append(f"Skipped the sheets {_listed(sheet.name for sheet in layout.sheet.others)}.")
    return [*found, *_about_links(project), *layout.notes]


def fields_read(layout: Layout) -> dict[int, str]:
    """The field that each column was read as. A field counts if it is always read, or if any of its cells was used."""
    optional = ("man_hours", "crew_size", "workforce", "quantity", "output", "hours_per_day", "unit", "location")
    fields: dict[int, str] = {}
    for field, columns in layout.fields.items():
        for column in columns:
            is_used = any(row.at(column.index).used for row in layout.rows if layout.work(row))
            if field != "successors" and (field not in optional or is_used):
                fields.setdefault(column.index, field)
    return fields


def _about_columns(layout: Layout) -> Iterator[str]:
    fields = fields_read(layout)
    renamed = []
    for field, (first, *others) in sorted(layout.fields.items(), key=lambda item: item[1][0].index):
        if others and first.index in fields:
            renamed.append(f"{quote(first.name)} to {quote(others[-1].name)} as the {field} in each unit")
        elif fields.get(first.index) == field and first.header != field:
            renamed.append(f"{quote(first.name)} as {field}")
    if renamed:
        yield f"Took {', '.join(renamed)}."
    if ignored := [column.name for column in layout.columns if column.header and column.index not in fields]:
        yield f"Ignored the columns {_listed(ignored, 30)}."
    yield from (formula for field, formula in FORMULAS.items() if field in fields.values())


def _about_links(project: Project) -> Iterator[str]:
    activities = project.activities
    followed = {name for a in activities for name in a.predecessors or ()}
    alone = [a.name for a in activities if a.predecessors == () and a.name not in followed]
    if len(alone) == len(activities) > 1:
        yield "The predecessors column is empty, so all activities run in parallel. Remove it for a chain."
    elif alone and followed:
        yield f"Linked to nothing, and so free to start at 0: {_listed(alone)}."
    first = [a.name for a, before in zip(activities, project.predecessors) if a.buffer and not before]
    yield from (f"{quote(name)} has no predecessor, so its buffer has no effect." for name in first[:8])


def _listed(names: Iterable[str], most: int = 8) -> str:
    quoted = [quote(name) for name in names]
    return ", ".join(quoted[:most]) + (" …" if quoted[most:] else "")
