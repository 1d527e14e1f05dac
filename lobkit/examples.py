"""The example projects that ship with the package."""

import csv
import re
from fractions import Fraction
from pathlib import Path
from typing import Any

from .loading import load
from .model.errors import InputError, quote, suggest
from .model.exact import Number
from .model.project import Activity, Project

PACKAGE = Path(__file__).resolve().parent
# A wheel carries data/ and notebooks/ inside the package; a checkout has them beside it.
HOME = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parent
MAN_HOURS_NOTES = ['Durations come from the column "man_hours" ÷ crew size, for each unit.', "A day is 8 hours."]


def example_names() -> list[str]:
    """List the names that `example` accepts."""
    return sorted(path.stem for path in (HOME / "data").glob("*.csv"))


def example_file(name: str) -> Path:
    """Return the path of an example's table."""
    return HOME / "data" / f"{name}.csv"


def example(name: str, *, units: Number | None = None, deadline: Number | None = None) -> Project:
    """Return a bundled project, such as "townhouses", "pipeline" or "highway" (a stand-in for the paper's)."""
    stem, names = str(name).removesuffix(".csv"), example_names()
    if stem not in names:
        raise InputError(f"There is no example {quote(name)}.{suggest(stem, names)} Choose from {', '.join(names)}.")
    path = example_file(stem)
    if isinstance(deadline, str) and re.search(r"[^\d./ ]", deadline):  # such as "80 hours"
        return load(path, units=units, deadline=deadline)

    # Our own files are tidy: settings such as "units,5", then a header of Activity's arguments, then the activities.
    above, start, below = path.read_text(encoding="utf-8").partition("activity,")
    settings = dict(line.split(",") for line in above.splitlines() if "," in line)
    return Project(
        [_activity(row) for row in csv.DictReader((start + below).splitlines())],
        units=settings["units"] if units is None else units,
        deadline=settings.get("deadline") if deadline is None else deadline,
        time_unit=settings.get("time unit", "days"),
        notes=MAN_HOURS_NOTES if "man_hours" in below else [],
    )


def _activity(row: dict[str, Any]) -> Activity:
    """Make an activity from one row of an example's table."""
    if "man_hours" in row:
        row["duration"] = Fraction(row.pop("man_hours")) / int(row.pop("crew_size")) / 8
    if "predecessors" in row:
        row["predecessors"] = [name for name in row["predecessors"].split("; ") if name]
    return Activity(row.pop("activity"), **row)
