"""Find an exercise's check in its lesson's folder, and run it."""

import importlib
import tomllib
from functools import partial
from pathlib import Path

from ..model.errors import InputError, quote
from .fixed import judge
from .verdict import EXERCISES, Check, Unanswered, Verdict


def find(name: str) -> Check:
    """Give an exercise's check, from answers.toml if its answer is fixed and from checks.py if not."""
    lesson = name.partition(".")[0]
    folder = Path(__file__).with_name(f"lesson{lesson.zfill(2)}" if lesson.isdigit() else "none")
    if (folder / "answers.toml").exists():
        entries = tomllib.loads((folder / "answers.toml").read_text(encoding="utf-8"))
        if name in entries:
            return partial(judge, entries[name])
    if (folder / "checks.py").exists():
        importlib.import_module(f"{__package__}.{folder.name}.checks")
    if name not in EXERCISES:
        raise InputError(f'There is no exercise {quote(name)}. Name one as in the lesson, like "1.2".')
    return EXERCISES[name]


def check(exercise: str, answer: object = ..., *more: object) -> Verdict:
    """Mark `answer` against what the model gives, and explain it if it is wrong."""
    mark = find(str(exercise))
    if more:  # a list typed without its brackets
        answer = [answer, *more]
    try:
        if answer is ... or answer is None:
            raise Unanswered
        return Verdict(*mark(answer))
    except Unanswered as more_to_say:
        waiting = f"Exercise {exercise} is not answered yet: replace the three dots and run the cell."
        return Verdict(None, f"{waiting} {more_to_say}".strip())
    except InputError as error:
        return Verdict(False, str(error))
