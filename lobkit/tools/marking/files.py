"""Find every file under a folder, zips included, and read the text of the notebooks. Nothing is unpacked or run."""

import io
import json
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import IO, NamedTuple

from ...model.errors import InputError
from ...model.project import tidy_name
from ..spreadsheet.cells.decoding import decode
from .senders import Directory, Sender

MB = 2**20
RETURN_LIMIT = 100 * MB  # of notebooks and inner zips, once unpacked: room for photos of the working
RUN_LIMIT = 2000 * MB
LEAST_SIZE = MB // 10  # what a file in an inner zip counts for, so that a return holds at most 1,000
DEEPEST = 3  # zips within zips
MOST_LINES = 20_000  # in a notebook's cells
MOST_COMMAS = 2_000_000  # in its JSON, which takes far more memory than its size when it is all small values
LONGEST_LINE = 2500  # characters that are kept; a pasted photo is one long line
BETWEEN_CELLS = "\n\0\n"
AUTOMATIC_COPY = re.compile(r"(^|/)(\.ipynb_checkpoints/|__MACOSX/|\._|~\$)")


class File(NamedTuple):
    """One file that was found, in the folder or inside a zip."""

    path: str  # from the folder, and on through any zip
    sender: Sender
    text: str = ""  # a notebook's cells, with its code last
    problem: str = ""  # why a notebook or a zip could not be read


class FileFinder:
    """Walks through a folder and its zips, and refuses whatever would pass a limit."""

    def __init__(self, directory: Directory):
        self.sender_in = cache(directory.sender_in)
        self.bytes_read: Counter[object] = Counter()  # for each return
        self.on_disk = ""  # the path of the file that is open

    def in_folder(self, place: Path, path: str = "") -> Iterator[File]:
        """Yield every file at or under `place`, in the order of their names. Links are not followed."""
        try:
            if path and (place.is_symlink() or not (place.is_dir() or place.is_file())):
                yield self._file(path)._replace(problem="is a link or a device, not a file")
            elif place.is_dir():
                for inside in sorted(place.iterdir()):
                    yield from self.in_folder(inside, f"{path}/{inside.name}".lstrip("/"))
            else:
                self.on_disk = path
                with place.open("rb") as stream:
                    yield from self._read(self._file(path), stream, size=place.stat().st_size, depth=0)
        except OSError as error:
            yield self._file(path)._replace(problem=f"cannot be opened ({error.strerror})")

    def _file(self, path: str) -> File:
        """Give a path its sender: the outermost one named, since students choose only the inner part of a path."""
        path = tidy_name(path)
        senders = map(self.sender_in, path.split("/")[:20])
        return File(path, next((sender for sender in senders if sender.label), Sender()))

    def _count(self, file: File, size: int) -> None:
        """Count some bytes against the limits, or raise an InputError. A return is one sender's part of one file."""
        this_return = (self.on_disk, file.sender.students or file.sender.label)
        if self.bytes_read[this_return] + size > RETURN_LIMIT:
            raise InputError(
                f"takes its return past the limit of {RETURN_LIMIT // MB} MB or {RETURN_LIMIT // LEAST_SIZE:,} files. "
                "To mark it, unzip just the notebook into the folder, without its largest photos"
            )
        if self.bytes_read.total() + size > RUN_LIMIT:
            raise InputError(f"takes this run past its limit of {RUN_LIMIT // MB:,} MB. Mark the class in two halves")
        self.bytes_read[this_return] += size

    def _read(self, file: File, stream: IO[bytes], size: int, depth: int) -> Iterator[File]:
        """Yield what a stream holds. A notebook is known by its first bytes, as mail programs change file endings."""
        start, name = stream.read(64), file.path.lower()
        is_zip = name.endswith(".zip") or (name.endswith(".ipynb") and start.startswith(b"PK"))
        is_json = start.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")
        try:
            if AUTOMATIC_COPY.search(file.path) or not (is_zip or is_json or name.endswith(".ipynb")):
                yield file
            elif is_zip and depth == 0:  # it may be the whole class's download, so only its contents are counted
                yield from self._unzip(file, stream, depth)
            else:
                self._count(file, size)
                data = start + stream.read(size)
                yield from self._unzip(file, io.BytesIO(data), depth) if is_zip else [_read_notebook(file, data)]
        except InputError as error:
            yield file._replace(problem=str(error))

    def _unzip(self, file: File, stream: IO[bytes], depth: int) -> Iterator[File]:
        """Yield every file in a zip. A broken one raises errors of many kinds, so all kinds are caught."""
        if depth == DEEPEST:
            raise InputError(f"is inside {DEEPEST} other zips, which is too many")
        try:
            archive = zipfile.ZipFile(stream)
        except Exception:
            raise InputError("is a damaged zip") from None
        members = sorted(archive.infolist(), key=lambda member: member.filename)
        if depth:
            self._count(file, LEAST_SIZE * len(members))
        if not members:
            raise InputError("is an empty zip")
        for member in members:
            name = member.filename
            if not member.flag_bits & 0x800:  # not flagged as UTF-8, so zipfile took it for DOS's code page
                with suppress(ValueError):
                    name = decode(name.encode("cp437"))[0]
            name = name.replace("\\", "/").removeprefix("./")
            inner = self._file(f"{file.path}/{name}")
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                # zipfile unpacks the other kinds with no bound on their size.
                yield inner._replace(problem="is not packed in the usual way. Unzip it into the folder yourself")
            elif not name.endswith("/"):
                try:
                    with archive.open(member) as unpacked:
                        yield from self._read(inner, unpacked, size=member.file_size, depth=depth + 1)
                except Exception:
                    yield inner._replace(problem="is damaged or needs a password")


def _read_notebook(file: File, data: bytes) -> File:
    """Return the file with its cells' text. Of a notebook that cannot be read, keep only whom its heading names."""
    problem = f"is far longer than an assignment: the limit is {MOST_LINES:,} lines"
    try:
        if data.count(b",") <= MOST_COMMAS:
            cells = sorted(json.loads(data)["cells"], key=lambda cell: cell["cell_type"] == "code")
            text = BETWEEN_CELLS.join("".join(cell["source"]) for cell in cells) or " "
            if text.count("\n") <= MOST_LINES:
                return file._replace(text="\n".join(line[:LONGEST_LINE] for line in text.split("\n")))
    except (ValueError, TypeError, KeyError, RecursionError):
        if ".ipynb" not in file.path.lower() and b'"cells"' not in data:
            return file
        problem = "is cut short or is not a notebook" if data else "is empty"
    heading = data[:1000].decode("utf-8", "replace").replace("\\n", "\n")
    return file._replace(text=re.sub(r'",\s*"', "", heading), problem=problem)
