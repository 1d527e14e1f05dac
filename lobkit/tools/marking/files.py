"""Every file under a folder, zips included, and the cells of those that are notebooks. Nothing is unpacked or run."""

import io
import json
import os
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

LARGEST = 100 * 2**20  # bytes: room for photos of the working
DEEPEST = 3  # zips within zips
CLUTTER = re.compile(r"(^|/)(\.|__MACOSX|~\$)")  # checkpoints, and what an operating system leaves


class File(NamedTuple):
    path: str  # from the folder, and on through any zip
    cells: list[str] | None = None  # a notebook's, with its code last
    problem: str = ""  # why a notebook or a zip cannot be read
    remains: str = ""  # the text of a damaged notebook, which may still show whose it is


def files_in(folder: Path, skipped: re.Pattern[str]) -> Iterator[File]:
    """In the order of their names, without the top folders whose names match `skipped`. Links are not followed."""
    closed: list[OSError] = []
    for here, folders, names in os.walk(folder, onerror=closed.append):
        folders[:] = sorted(name for name in folders if not CLUTTER.search(name))
        if Path(here) == folder:
            folders[:] = [name for name in folders if not skipped.fullmatch(name)]
        for name in sorted(names):
            path = Path(here, name)
            if CLUTTER.search(name):
                continue
            label = path.relative_to(folder).as_posix()
            if path.is_symlink() or not path.is_file():
                yield File(label, problem="is a link or a device, not a file")
                continue
            try:
                with path.open("rb") as stream:
                    yield from _contents(label, stream, 0)
            except OSError as error:
                yield File(label, problem=f"cannot be opened ({error.strerror})")
    for refused in closed:
        yield File(os.path.relpath(refused.filename, folder), problem=f"cannot be opened ({refused.strerror})")


def _contents(path: str, stream: IO[bytes], depth: int) -> Iterator[File]:
    """A file is known by what it holds, since mail programs and course systems change the ending too."""
    start, ending = stream.read(64), PurePosixPath(path).suffix.lower()
    is_zip = ending == ".zip" or (ending == ".ipynb" and start.startswith(b"PK"))
    is_json = start.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{") and b"{\\rtf" not in start
    if is_zip and depth == 0:  # the whole class's download, of any size
        yield from _unzipped(path, stream, depth)
    elif is_zip or is_json or ending == ".ipynb":
        data = start + stream.read(LARGEST)
        if len(data) > LARGEST:
            yield File(path, problem=f"is larger than {LARGEST // 2**20} MB")
        elif is_zip:
            yield from _unzipped(path, io.BytesIO(data), depth)
        else:
            yield _notebook(path, data)
    else:
        yield File(path)


def _unzipped(path: str, stream: IO[bytes], depth: int) -> Iterator[File]:
    if depth == DEEPEST:
        yield File(path, problem="is inside too many zips")
        return
    # A broken zip raises errors of many kinds, from zipfile and from each decompressor.
    try:
        archive = zipfile.ZipFile(stream)
    except Exception:
        yield File(path, problem="is a damaged zip")
        return
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        name = member.filename.replace("\\", "/").removeprefix("./")
        if name.endswith("/") or CLUTTER.search(name):
            continue
        try:
            with archive.open(member) as inner:
                yield from _contents(f"{path}/{name}", inner, depth + 1)
        except Exception:
            yield File(f"{path}/{name}", problem="is damaged or needs a password")


def _notebook(path: str, data: bytes) -> File:
    try:
        cells = json.loads(data)["cells"]
        in_order = sorted(cells, key=lambda cell: cell["cell_type"] == "code")  # so that an answer in code wins
        return File(path, ["".join(cell["source"]) for cell in in_order])
    except (ValueError, TypeError, KeyError, RecursionError):
        if ".ipynb" not in PurePosixPath(path).name.lower() and b'"cells"' not in data:
            return File(path)
        problem = "is cut short or is not a notebook" if data.strip() else "is empty"
        return File(path, problem=problem, remains=data.decode("utf-8", "replace"))
