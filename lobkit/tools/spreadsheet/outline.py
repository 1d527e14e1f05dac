"""What each row of the table is: an activity, a milestone, or a heading or summary of the rows below it."""

import re
from dataclasses import dataclass, field
from fractions import Fraction

from ...model.errors import InputError, quote
from .amounts import is_date
from .cells import NOTHING, Cells
from .columns import WORK
from .measures import plain
from .sheet import Row

CODE = re.compile(r"(\d{1,4}(?:\.\d{1,4})*?)(?:\.0)?\.?(?: +[^\W\d].*)?")  # 1.2, or "1.2 Roof"


@dataclass(eq=False)
class Entry:
    row: Row
    name: str
    kind: str = "activity"  # or "milestone", "heading" or "summary"
    size: Fraction | None = None  # its duration as written, to see whether it sums up others
    code: str = ""  # in a work breakdown
    parent: "Entry | None" = None
    members: list["Entry"] = field(default_factory=list)
    location: str = ""  # where there is a row for each location and activity


def outline(cells: Cells) -> list[Entry]:
    layout = cells.layout
    entries = [Entry(row, "", size=_size(cells, row)) for row in layout.rows]
    *rest, last = entries
    if rest and not layout.cell(last.row, "activity") and last.size == sum(entry.size or 0 for entry in rest):
        layout.notes.append(f"Skipped row {last.row.number} as a totals row.")
        _use(cells, entries.pop().row)
    _find_summaries(cells, entries)
    lone = {entry for entry in entries[:-1] if entry.kind == "activity" and _is_lone(cells, entry.row)}
    in_sections = len(lone) > 1 and entries[0] in lone and 2 * len(lone) < len(entries)
    heading = None
    for entry, below in zip(entries, [*entries[1:], None]):
        if below and entry in lone:
            _take_as_heading(cells, entry, surely=in_sections or stands_out(cells, entry, below))
            heading = entry
            continue
        entry.name = cells.name(entry.row)
        if entry.kind == "activity" and entry.size == 0:
            _take_as_milestone(cells, entry)
        if heading and not entry.parent:
            entry.parent = heading
            heading.members.append(entry)
    if not any(entry.kind == "activity" for entry in entries):
        raise InputError("No row has a duration above zero. Give each activity the time that one unit takes.")
    return entries


def _size(cells: Cells, row: Row) -> Fraction | None:
    work = cells.layout.work(row)
    by_unit = any(len(columns) > 1 for columns in cells.layout.fields.values())
    figures = [cells.figure(cell) for cell in (work if by_unit else work[:1])]
    if not figures or None in figures or any(re.search(r"[;；、，]|, ", cell) for cell in work):
        return None
    return sum(filter(None, figures), Fraction(0))


def _use(cells: Cells, row: Row) -> None:
    """Crews given for a summary may be meant for the rows below it, so they are left over."""
    kept = (
        [cells.layout.cell(row, name) for name in ("crews", "max_crews")] if cells.layout.cell(row, "activity") else []
    )
    for cell in row.cells[: cells.layout.edge]:
        if not any(cell is other for other in kept):
            cell.use()


def _find_summaries(cells: Cells, entries: list[Entry]) -> None:
    """Scheduling programs export a summary as a row of its own, one level above what it sums up."""
    layout = cells.layout
    stated = _set_codes(cells, entries)
    levels = [layout.cell(entry.row, "outline_level").use() for entry in entries]

    def is_inside(inner: int, outer: int) -> bool:
        if re.fullmatch(r"[0-9]{1,2} [0-9]{1,2}", f"{levels[inner]} {levels[outer]}"):
            return int(levels[inner]) > int(levels[outer])
        return bool(entries[outer].code) and entries[inner].code.startswith(f"{entries[outer].code}.")

    open_rows: list[int] = []
    for place, entry in enumerate(entries):
        while open_rows and not is_inside(place, open_rows[-1]):
            open_rows.pop()
        if open_rows:
            entries[open_rows[-1]].members.append(entry)
        open_rows.append(place)
    for entry, level in zip(entries, levels):
        # Among plain ids, 1.1 may just have been slipped in after 1.
        adds_up = not layout.work(entry.row) or entry.size == sum(member.size or 0 for member in entry.members)
        if entry.members and (level or stated or (adds_up and (len(entry.members) > 1 or not entry.size))):
            entry.kind = "summary"
            layout.notes.append(f"Skipped row {layout.called(entry.row)} which sums up the rows below it.")
            _use(cells, entry.row)
            for member in entry.members:
                member.parent = entry


def _set_codes(cells: Cells, entries: list[Entry]) -> bool:
    """Find a work breakdown's codes, whatever their header. Returns whether the header says that they are such."""
    layout = cells.layout
    for column in layout.columns if not layout.is_ours else []:
        stated = bool(re.search(r"\bwbs\b|outline n", plain(column.header)))
        if stated or column.field in ("id", "activity") or (not column.field and not column.told):
            found = [CODE.fullmatch(entry.row.at(column.index)) for entry in entries]
            codes = [match[1] if match else "" for match in found]
            may_be_codes = stated or column.field or column.index < layout.fields["activity"][0].index
            if may_be_codes and any(code and below.startswith(f"{code}.") for code, below in zip(codes, codes[1:])):
                for entry, code in zip(entries, codes):
                    entry.code = code
                    entry.row.at(column.index).use()
                return stated
    return False


def _is_lone(cells: Cells, row: Row) -> bool:
    """A name and nothing else, but perhaps a code before it and dates after it."""
    layout = cells.layout
    name = layout.fields["activity"][0].index
    if not row.at(name) and re.fullmatch(r"\D{4,}", layout.cell(row, "id")):
        return True  # Primavera writes a heading in place of an id, with totals beside it
    after = [cell for cell in row.cells[name + 1 : layout.edge] if plain(cell) not in NOTHING and not is_date(cell)]
    text = [cell for cell in row.cells[: name + 1] if cell and cells.figure(cell) is None]
    return not layout.work(row) and not after and bool(text or row.at(name))


def _take_as_heading(cells: Cells, entry: Entry, surely: bool) -> None:
    layout = cells.layout
    own = layout.cell(entry.row, "activity")
    cell = own or next(cell for cell in entry.row.filled() if cells.figure(cell) is None)
    entry.kind, entry.name = "heading", " ".join(cell.split())
    _use(cells, entry.row)
    if surely or not own or cell.span > 1 or cell.endswith((":", "：")):
        layout.notes.append(f"Skipped row {layout.called(entry.row)} as a heading.")
    else:
        layout.warn(
            f"Row {layout.called(entry.row)} has no duration, and was left out as a heading. If it is an activity, "
            "give it a duration; if it is a heading, end it with a colon."
        )


def stands_out(cells: Cells, entry: Entry, other: Entry) -> bool:
    """Whether a row is bold, in capitals or further left, where the other is not."""
    name, other_name = cells.layout.cell(entry.row, "activity"), cells.layout.cell(other.row, "activity")
    capitals = name.isupper() and len(name) > 4 and other_name != other_name.upper()
    return (name.bold and not other_name.bold) or capitals or is_outdented(cells, entry, other)


def is_outdented(cells: Cells, entry: Entry, other: Entry) -> bool:
    depths = [e.row.indent + cells.layout.cell(e.row, "activity").indent for e in (entry, other)]
    return depths[0] < depths[1]


def _take_as_milestone(cells: Cells, entry: Entry) -> None:
    """A row that takes no time passes its links on. One with crews is more likely a slip."""
    layout = cells.layout
    if any(cells.figure(layout.cell(entry.row, name)) for name in ("crews", "max_crews")):
        with cells.at(entry.row, next((name for name in WORK if layout.cell(entry.row, name)), "duration")) as cell:
            raise InputError(
                f"{quote(cell)} is not above zero. Enter a positive number or, for a milestone, give it no crews."
            )
    entry.kind = "milestone"
    layout.notes.append(f"Row {layout.called(entry.row)} takes no time: it is a milestone, and passes its links on.")
    _use(cells, entry.row)
