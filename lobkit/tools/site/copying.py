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
from pathlib import Path

from ...examples import HOME
from ...model.errors import InputError
from ...saving import write

RECORD = ".lobkit.json"
FIRST_RELEASE = Path(__file__).with_name("first-release.json")


def version() -> str:
    """Return lobkit's version. A checkout may have moved on since it was installed."""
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
    """Return each file of the course, under the name that it has in a learner's folder."""
    data = {f"data/{path.name}": path for path in sorted((HOME / "data").glob("*.*"))}
    return {path.name: path for path in notebooks()} | data


def fingerprint(data: bytes) -> str:
    """Return a file's hash, the same for both kinds of line ending, since git changes them on Windows."""
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()


def copy_course(folder: Path, update: bool = False) -> list[str]:
    """Copy the files that `folder` lacks, and return some lines that say what was done.

    With `update`, also replace the files that the learner has not touched, and put new ones beside those they have.
    """
    first = json.loads(FIRST_RELEASE.read_bytes())
    recorded_by, recorded = _read_record(folder)
    folder_is_newer = _version_numbers(recorded_by) > _version_numbers(version())
    given = dict(recorded)
    copied = kept = 0
    changes, outdated, unwritten = [], [], []
    folder.mkdir(parents=True, exist_ok=True)
    with suppress(OSError):  # it is there already, or its files will be named as unwritten
        (folder / "data").mkdir()
    for name, source in course_files().items():
        target, data = folder / name, source.read_bytes()
        new, last = fingerprint(data), recorded.get(name) or first.get(name)
        found = _fingerprint_of(target)
        untouched = found and found in (last, first.get(name))
        try:
            if not os.path.lexists(target):
                write(target, data)
                copied += 1
            elif folder_is_newer or found == new or (last == new and not untouched):
                kept += 1
            elif not update:
                kept += 1
                outdated.append(name)
                continue
            elif untouched and _replaceable(target):
                write(target, data, overwrite=True)
                changes.append(f"Updated {name}")
            else:
                kept += 1
                changes.append(f"Kept your {name}, and put the new one beside it as {_put_beside(target, data).name}")
            given[name] = new
        except InputError:  # a read-only folder of lessons can still be opened
            unwritten.append(name)
    if given != recorded and not folder_is_newer:
        record = json.dumps({"version": version(), "files": given}, indent=2)
        with suppress(InputError):
            write(folder / RECORD, record.encode(), overwrite=True)
    if unwritten:
        changes.append(f"Could not add or update {', '.join(unwritten)}. The folder may be read-only, or full.")
    if outdated:
        changes.append(f"There are newer versions of {', '.join(outdated)}.")
        changes.append("Run this command again with --update to get them. It keeps every file that you have changed.")
    return [f"Copied {copied} files and kept {kept} that were there already.", *changes]


def _read_record(folder: Path) -> tuple[str, dict[str, str]]:
    """Return the version that last wrote here, and its files' fingerprints. If they are lost, return none."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        return str(record["version"]), dict(record["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return "", {}


def _version_numbers(release: str) -> list[int]:
    """Turn "1.10.0" into [1, 10, 0], so that versions can be compared."""
    return [int(number) for number in re.findall(r"\d+", release)[:3]]


def _fingerprint_of(path: Path) -> str | None:
    """Return the fingerprint of the file at this path, or None if it cannot be read."""
    try:
        return fingerprint(path.read_bytes())
    except OSError:
        return None


def _replaceable(path: Path) -> bool:
    """Say whether a file may be replaced. A link or a read-only file is the learner's own doing, and may not."""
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
