"""The lessons and example projects that ship with the package."""

import shutil
from pathlib import Path

from ..model.errors import InputError, quote, suggest
from ..model.exact import Number
from ..model.project import Project
from .reader import load

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries data/ and notebooks/ inside the package; a checkout has them beside it.
HOME = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parent


def example_names() -> list[str]:
    return sorted(path.stem for path in (HOME / "data").glob("*.csv"))


def example(name: str, *, units: Number | None = None, deadline: Number | None = None) -> Project:
    """A bundled project, such as "townhouses", "pipeline" or "highway" (a stand-in for the paper's)."""
    stem, names = str(name).removesuffix(".csv"), example_names()
    if stem not in names:
        raise InputError(f"There is no example {quote(name)}.{suggest(stem, names)} Choose from {', '.join(names)}.")
    return load(HOME / "data" / f"{stem}.csv", units=units, deadline=deadline)


def lessons() -> list[Path]:
    return sorted((HOME / "notebooks").glob("[0-9][0-9]-*.ipynb"))


def copy_course(folder: Path) -> tuple[int, int]:
    """Copy the notebooks and data into `folder`, never over a file. Returns how many were copied and kept."""
    targets = {source: folder / source.name for source in (HOME / "notebooks").glob("*.ipynb")}
    targets |= {source: folder / "data" / source.name for source in (HOME / "data").glob("*.*")}
    (folder / "data").mkdir(parents=True, exist_ok=True)
    copied = 0
    for source, target in targets.items():
        try:
            new = target.open("xb")
        except FileExistsError:
            continue
        try:
            with new, source.open("rb") as original:
                shutil.copyfileobj(original, new)
        except BaseException:
            target.unlink()  # half a lesson would be kept as the learner's own next time
            raise
        copied += 1
    return copied, len(targets) - copied
