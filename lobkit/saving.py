"""`save`: a project, a schedule, a chart or an explorer, in the format that the file's name asks for."""

import os
from pathlib import Path

from .model.errors import InputError, quote
from .model.project import Project
from .model.schedule import Schedule
from .solvers.result import Result
from .tools.spreadsheet.writer import TABLE_FORMATS, project_file, schedule_file, write


def to_bytes(thing: object, form: str) -> bytes:
    if isinstance(thing, Result):
        if thing.schedule is None:
            raise InputError(f"There is no plan to save. {thing.message}")
        thing = thing.schedule
    if isinstance(thing, Project):
        if form not in TABLE_FORMATS:
            raise InputError(f"A project is saved as .csv or .xlsx, not {quote('.' + form)}.")
        return project_file(thing, form)
    if isinstance(thing, Schedule):
        if form in TABLE_FORMATS:
            return schedule_file(thing, form)
        from .pictures import lob_chart

        thing = lob_chart(thing)
    if not hasattr(thing, "to_bytes") or isinstance(thing, int):
        raise InputError(
            f"Only projects, plans, results, pictures and explorers can be saved, not {type(thing).__name__}."
        )
    return bytes(thing.to_bytes(form))


def save(thing: object, path: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
    """Save a project (.csv, .xlsx), a plan or result (those, or its chart), a picture (.png, .svg, .pdf),
    or a proposition explorer or stepper (.html). An existing file is kept unless `overwrite` is set.
    """
    return write(path, to_bytes(thing, Path(path).suffix.lower().lstrip(".")), overwrite)
