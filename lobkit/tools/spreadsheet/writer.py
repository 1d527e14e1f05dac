"""Writing projects, schedules and other tables as CSV or xlsx."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ...model import limits
from ...model.errors import InputError
from ...model.exact import show
from ...model.project import Project
from ...model.schedule import Schedule
from .cells.sheet import PROJECT_SHEET
from .reader import read
from .words.headers import is_reserved

Cell = str | int | float | Fraction | None


def project_file(project: Project, form: str) -> bytes:
    """Write a project as "csv" or "xlsx", and check that the file loads back as exactly this project."""
    for with_ids in (False, True):  # ids, where names would not survive in a list of predecessors
        rows = project_rows(project, with_ids)
        data = workbook_file(rows, PROJECT_SHEET) if form == "xlsx" else csv_file(rows, is_project=True)
        try:
            if read(data) == project:
                return data
        except InputError:
            continue
    raise InputError(
        "This project cannot be saved so that it loads back exactly. Round its longest numbers, or join some units."
    )


def project_rows(project: Project, with_ids: bool) -> list[Sequence[Cell]]:
    """List the rows of a project's table: its settings, the header, and a row for each activity."""
    prefix = "id"
    while any(name.casefold().startswith(prefix) for name in project.names):
        prefix += "x"
    label = {name: f"{prefix}{j}" if with_ids else name for j, name in enumerate(project.names, 1)}
    has_buffers = any(a.buffer for a in project.activities)
    rows: list[dict[str, Cell]] = [
        {
            "id": label[a.name] if with_ids else None,
            "activity": f"'{a.name}" if is_reserved(a.name) else a.name,
            "duration": a.times[0] if len(a.times) == 1 else "; ".join(map(_written, a.times)),
            "max_crews": a.max_crews,
            "crews": a.crews,
            "buffer": a.buffer if has_buffers else None,
            "predecessors": None if a.predecessors is None else "; ".join(label[name] for name in a.predecessors),
            "crew_cost": a.crew_cost,
        }
        for a in project.activities
    ]
    header = [name for name in rows[0] if any(row[name] is not None for row in rows)]
    settings: dict[str, Cell] = {"units": project.units, "deadline": project.deadline, "time unit": project.time_unit}
    return [*(pair for pair in settings.items() if pair[1]), header, *([row[name] for name in header] for row in rows)]


def schedule_file(plan: Schedule, form: str) -> bytes:
    """Write a plan as "csv" or "xlsx", with a row for each activity in each unit."""
    project = plan.project
    if (size := len(project.activities) * project.units) > limits.SCHEDULE_ROWS:
        raise InputError(
            f"The schedule has {size:,} rows, over the limit of {limits.SCHEDULE_ROWS:,}. Export fewer units."
        )
    header = ["activity", "unit", "crew", f"start ({project.time_unit})", f"finish ({project.time_unit})"]
    rows = [(t.activity, t.unit, t.crew, float(t.start), float(t.finish)) for t in plan.tasks()]
    return workbook_file([header, *rows], "Schedule") if form == "xlsx" else csv_file([header, *rows])


def _written(number: Fraction) -> str:
    """Write a number exactly, as 2.5 or 3 1/3. A spreadsheet would take a bare 1/3 for a date."""
    if 10**30 % number.denominator == 0:
        return show(number, 30).replace("−", "-")
    whole, rest = divmod(abs(number), 1)
    return f"-{whole} {rest}" if number < 0 else f"{whole} {rest}"


def csv_file(rows: Iterable[Sequence[Cell]], is_project: bool = False) -> bytes:
    """Write rows as CSV, with an apostrophe before any text that a spreadsheet would run as a formula."""
    # Some spreadsheets split at semicolons or tabs. But a project must load back, so only its cells' starts are marked.
    before_formula = "^(?=[-=+@])" if is_project else r'(?:^|(?<=[;\t\r\n]))(?=[" ]*[-=+@])'

    def text(cell: Cell) -> Cell:
        if isinstance(cell, str):
            return re.sub(before_formula, "'", cell)
        return _written(cell) if isinstance(cell, Fraction) else cell

    out = io.StringIO()
    csv.writer(out).writerows(map(text, row) for row in rows)
    return out.getvalue().encode("utf-8-sig")


def workbook_file(rows: Iterable[Sequence[Cell]], title: str) -> bytes:
    """Write rows as a workbook of one sheet with this title, in which text stays text."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet(title)
    for column in "ABCDEFGH":
        sheet.column_dimensions[column].width = 28 if column == "A" else 14

    def typed(cell: Cell) -> object:
        if isinstance(cell, Fraction):
            written = _written(cell)
            cell = float(cell) if "/" not in written and len(written) < 12 else written
        if not isinstance(cell, str):
            return cell
        text = WriteOnlyCell(sheet, cell)
        text.data_type = "s"  # openpyxl would make a formula of "=1+1"
        return text

    for row in rows:
        sheet.append([typed(cell) for cell in row])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
