"""The example projects that ship with the package."""

from pathlib import Path

from .model.errors import InputError, quote, suggest
from .model.exact import Number
from .model.project import Project
from .tools.spreadsheet.reader import load

PACKAGE = Path(__file__).resolve().parent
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
