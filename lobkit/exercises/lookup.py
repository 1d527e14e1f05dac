"""Find an exercise's check in its lesson's folder, run it, and keep count of the verdicts."""

import importlib
import tomllib
from functools import partial
from pathlib import Path

from ..drawing.table import Table
from ..model.errors import InputError, quote
from .fixed import judge
from .verdict import EXERCISES, OWN, Check, Unanswered, Verdict

LATEST: dict[str, bool | None] = {}  # whether each exercise was right when it was last checked
RETIRED = ("3.1", "3.2", "3.3", "3.4", "5.6", "8.4")  # still checked for older notebooks, but set in no lesson
STANDINGS = {True: "✓ Right", False: "× Not right yet", None: "Not tried, or not finished"}


def checks_of(lesson: object) -> dict[str, Check]:
    """Give a lesson's checks by name: from its answers.toml and its checks.py, or from an instructor's file."""
    folder = Path(__file__).with_name(f"lesson{lesson:0>2}" if str(lesson).isdigit() else "none")
    entries = OWN
    if (folder / "answers.toml").exists():
        entries = tomllib.loads((folder / "answers.toml").read_text(encoding="utf-8"))
    if (folder / "checks.py").exists():
        importlib.import_module(f"{__package__}.{folder.name}.checks")
    fixed = {name: partial(judge, entry) for name, entry in entries.items() if "question" not in entry}
    return {name: mark for name, mark in (fixed | EXERCISES).items() if name.startswith(f"{lesson}.")}


def check(exercise: str, answer: object = ..., *more: object) -> Verdict:
    """Mark `answer` against what the model gives, and explain it if it is wrong."""
    name = str(exercise)
    mark = checks_of(name.partition(".")[0]).get(name)
    if not mark:
        raise InputError(
            f'There is no exercise {quote(name)}. Name one as in the lesson, like "1.2". '
            "For an instructor's own exercise, first run the cell with exercises.use."
        )
    if more:  # a list typed without its brackets
        answer = [answer, *more]
    try:
        if answer is ... or answer is None:
            raise Unanswered
        verdict = Verdict(*mark(answer))
    except Unanswered as more_to_say:
        verdict = Verdict(
            None, f"Exercise {name} is not answered yet: replace the three dots and run the cell. {more_to_say}".strip()
        )
    except InputError as error:
        verdict = Verdict(False, str(error))
    LATEST[name] = verdict.right
    verdict.show()
    return verdict


def tally(lesson: int | str) -> Table:
    """Show which of a lesson's exercises are right, wrong and not yet tried, since this kernel started."""
    names = sorted(checks_of(lesson).keys() - RETIRED, key=lambda name: (len(name), name))  # 11.9 before 11.10
    if not names:
        raise InputError(f"Lesson {quote(lesson)} has no exercises. Give a lesson's number, like tally(5).")
    rows = [
        (standing, ", ".join(name for name in names if LATEST.get(name) is right) or "none")
        for right, standing in STANDINGS.items()
    ]
    note = (
        "In a running notebook, this table shows the latest check of each exercise. A restart clears it, so run your "
        "answers again. It is for you alone, and is no proof for a marker."
    )
    return Table(["Your answer", f"Exercises of lesson {lesson}"], rows, notes=[note])
