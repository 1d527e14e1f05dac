"""`save`: a project, a schedule, a chart or an explorer, in the format that the file's name asks for."""

import os
import shutil
import uuid
from pathlib import Path

from .model.errors import InputError, quote
from .model.project import Project
from .model.schedule import Schedule
from .solvers.result import Result


def save(thing: object, path: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
    """Save a project (.csv, .xlsx), a plan or result (those, or its chart), a picture (.png, .svg, .pdf),
    or a proposition explorer or stepper (.html). An existing file is kept unless `overwrite` is set.
    """
    return write(path, to_bytes(thing, Path(path).suffix.lower().lstrip(".")), overwrite)


def to_bytes(thing: object, form: str) -> bytes:
    """Return what `save` would write to a file whose name ends in `form`, such as "csv" or "png"."""
    if isinstance(thing, Result):
        if thing.schedule is None:
            raise InputError(f"There is no plan to save. {thing.message}")
        thing = thing.schedule
    if isinstance(thing, Project | Schedule) and form in ("csv", "xlsx"):
        from .tools.spreadsheet.writer import project_file, schedule_file

        return project_file(thing, form) if isinstance(thing, Project) else schedule_file(thing, form)
    if isinstance(thing, Project):
        raise InputError(f"A project is saved as .csv or .xlsx, not {quote('.' + form)}.")
    if isinstance(thing, Schedule):
        from .pictures import lob_chart

        thing = lob_chart(thing)
    if not hasattr(thing, "to_bytes") or isinstance(thing, int):
        raise InputError(
            f"Only projects, plans, results, pictures and explorers can be saved, not {type(thing).__name__}."
        )
    return bytes(thing.to_bytes(form))


def write(path: str | os.PathLike[str], data: bytes, overwrite: bool = False) -> Path:
    """Write a file beside the target and then rename it, so that a failure leaves any old file whole."""
    path = Path(path).expanduser()
    if os.path.lexists(path) and not overwrite:
        raise InputError(f'"{path}" already exists. Choose another name, or pass overwrite=True or --overwrite.')
    target = Path(os.path.realpath(path))
    # Renaming asks only the folder's permission, so it would replace a file that its owner has protected.
    if target.is_file() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
        raise InputError(f'"{path}" is read-only. Choose another name, or make it writable. Nothing was changed.')
    draft = target.with_name(f".lobkit-{uuid.uuid4().hex}.tmp")
    try:
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f'Cannot write "{path}": {error.strerror or error}. Nothing was changed.') from error
    return path
