"""Copy the lessons into a learner's folder, and bring them up to date without touching the learner's work.

Each folder keeps a record of the fingerprint of every file that it was last given, so a release needs no table of
earlier ones. Only 0.1.0 left no record: its fingerprints are in first-release.json, which never changes.

Every file appears whole, by a rename, and enters the record only afterwards. Wherever a run is cut short, the next
one finishes it.
"""

import hashlib
import importlib.metadata
import itertools
import json
import os
import re
import stat
import tomllib
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from ...examples import HOME
from ...model.errors import InputError
from ...saving import write

RECORD = ".lobkit.json"
FIRST_RELEASE = Path(__file__).with_name("first-release.json")


@dataclass
class Report:
    """What became of each file, by name."""

    copied: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    outdated: list[str] = field(default_factory=list)  # kept, though there is a newer one
    replaced: list[str] = field(default_factory=list)
    beside: dict[str, str] = field(default_factory=dict)  # the learner's file: the new one beside it


def version() -> str:
    """lobkit's version. A checkout may have moved on since it was installed."""
    project = HOME / "pyproject.toml"
    if project.exists():
        return str(tomllib.loads(project.read_text(encoding="utf-8"))["project"]["version"])
    return importlib.metadata.version("lobkit")


def notebooks() -> list[Path]:
    """Return the path of every notebook of the course, with the numbered lessons first."""
    return sorted((HOME / "notebooks").glob("*.ipynb"))


def lessons() -> list[Path]:
    """Return the paths of the numbered lessons, in order."""
    return [path for path in notebooks() if path.name[0].isdigit()]


def course_files() -> dict[str, Path]:
    """Each file of the course, under the name that it has in a learner's folder."""
    data = {f"data/{path.name}": path for path in sorted((HOME / "data").glob("*.*"))}
    return {path.name: path for path in notebooks()} | data


def fingerprint(data: bytes) -> str:
    """The same for both kinds of line ending, since git changes them on Windows."""
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()


def copy_course(folder: Path, update: bool = False) -> Report:
    """Copy what `folder` lacks. With `update`, also replace untouched files, and put new ones beside touched ones."""
    first = json.loads(FIRST_RELEASE.read_text(encoding="utf-8"))
    recorded_by, recorded = _read_record(folder)
    folder_is_newer = _numbers(recorded_by) > _numbers(version())
    given = dict(recorded)
    report = Report()
    (folder / "data").mkdir(parents=True, exist_ok=True)
    for name, source in course_files().items():
        target, data = folder / name, source.read_bytes()
        new, last = fingerprint(data), recorded.get(name) or first.get(name)
        found = _fingerprint_of(target)
        untouched = found is not None and found in (last, first.get(name))
        if not os.path.lexists(target):
            write(target, data)
            report.copied.append(name)
        elif folder_is_newer or found == new or (last == new and not untouched):
            report.kept.append(name)
        elif not update:
            report.outdated.append(name)
            continue
        elif untouched and _replaceable(target):
            write(target, data, overwrite=True)
            report.replaced.append(name)
        else:
            report.beside[name] = _put_beside(target, data).relative_to(folder).as_posix()
        given[name] = new
    if given != recorded and not folder_is_newer:
        record = json.dumps({"version": version(), "files": given}, indent=2)
        with suppress(InputError):  # a read-only folder of lessons can still be opened
            write(folder / RECORD, record.encode("utf-8"), overwrite=True)
    return report


def _read_record(folder: Path) -> tuple[str, dict[str, str]]:
    """The version that last wrote here, and its fingerprints. Without them, later files count as touched."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        return str(record["version"]), dict(record["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return "", {}


def _numbers(release: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", release)[:3]]


def _fingerprint_of(path: Path) -> str | None:
    try:
        return fingerprint(path.read_bytes())
    except OSError:
        return None


def _replaceable(path: Path) -> bool:
    """A link or a read-only file is the learner's own doing, whatever it holds."""
    return not path.is_symlink() and bool(path.stat().st_mode & stat.S_IWUSR)


def _put_beside(theirs: Path, data: bytes) -> Path:
    """Write the new file under the first free name, unless an earlier run has."""
    stem = f"{theirs.stem}-{version()}"
    path, numbers = theirs.with_stem(stem), itertools.count(2)
    while os.path.lexists(path):
        if _fingerprint_of(path) == fingerprint(data):
            return path
        path = theirs.with_stem(f"{stem}-{next(numbers)}")
    return write(path, data)
