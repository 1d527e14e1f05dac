"""`load`: a project from a user's own file. The spreadsheet reader is imported only when it is called."""

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .model import limits
from .model.errors import InputError, ReadWarning
from .model.exact import Number
from .model.project import Project


def load(
    path: str | os.PathLike[str],
    *,
    units: Number | None = None,
    deadline: Number | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    columns: Mapping[Any, str | None] | None = None,
    strict: bool = False,
) -> Project:
    """Read a project from a CSV, TSV or xlsx file. Arguments win over what the file says.

    `columns` says what headers mean, as in {"Kolonnen": "crews", "Rev": None}. Anything that was left out and could
    matter is issued as a ReadWarning and kept in `project.warnings`; with `strict`, it is refused.
    """
    from .tools.spreadsheet.reader import read

    try:
        with Path(path).expanduser().open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(
            f'Cannot read "{path}": {getattr(error, "strerror", error)}. Check the name and the folder.'
        ) from None
    project = read(data, units=units, deadline=deadline, encoding=encoding, sheet=sheet, columns=columns, strict=strict)
    for warning in project.warnings:
        warnings.warn(warning, ReadWarning, stacklevel=2)
    return project
