"""`use`: an instructor's own exercises and predictions. own.toml lists the keys that their file may have."""

import re
import tomllib
from pathlib import Path
from typing import Any

from ..loading import load
from ..model.errors import InputError, quote, suggest
from .fixed import judge
from .verdict import OWN

KINDS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def use(path: str | Path) -> None:
    """Let `check`, `tally` and `explorers.predict` ask the questions in this TOML file, in place of any earlier file's.

    Every entry is tried at once, so that a mistake shows now and not in front of the class.
    """
    place = f'The file "{path}"'
    try:
        entries = tomllib.loads(Path(path).read_text(encoding="utf-8-sig"))
        for name, entry in entries.items():
            place = f'Entry {quote(name)} of "{path}"'
            check_form(name, entry)
            if "question" in entry:
                entry["project"] = load(Path(path).parent / entry["project"])
                try_prediction(entry)
            else:
                try_exercise(entry)
    except (OSError, ValueError) as error:
        raise InputError(f"{place} cannot be used. {error}") from None
    OWN.clear()
    OWN.update(entries)


def check_form(name: str, entry: Any) -> None:
    """Refuse a name that could be one of ours, an unknown or missing key, and a value of the wrong sort."""
    if not re.fullmatch(r"[^\W\d]+\.\d+", name) or not isinstance(entry, dict):
        raise InputError(
            'Head each entry with letters, a point and a number, in quotes, like ["T.1"]. '
            "All other names, such as 5.1, are kept for the lessons."
        )
    keys = next((KINDS[key] for key in entry if key in KINDS), None)
    if not keys:
        raise InputError('It needs the key "number" or "type" for an exercise, or "question" for a prediction.')
    for key in entry | keys:
        if key not in keys:
            raise InputError(f"It may not have the key {quote(key)}.{suggest(key, keys)} Use {', '.join(keys)}.")
        value, rule = entry.get(key), keys[key]
        if type(value).__name__ not in rule["types"] or value not in [None, *rule.get("among", [value])]:
            raise InputError(f'Give the key "{key}" {rule["what"]}.')


def try_exercise(entry: Any) -> None:
    """Refuse an exercise whose answer cannot be read, or that has a slip whose feedback nobody would ever see."""
    judge(entry, entry.get("number", "start"))
    for slip, feedback in entry.get("slips", {}).items():
        if not isinstance(feedback, str) or feedback not in judge(entry, slip)[1]:
            raise InputError(f'The slip {quote(slip)} needs a wrong answer and a text, like slips."2.5" = "Too few."')


def try_prediction(entry: Any) -> None:
    """Refuse a prediction that cannot be scheduled or shown, or whose right answer is on no button."""
    from .predictions import Change  # only now, since it loads the explorers

    entry["options"] = [str(option) for option in entry.get("options", Change.options)]
    asked = Change(**entry).ask()
    asked.outcome("")  # which may refuse the project, as the pace profile's explorer refuses a network
    if asked.right[0] not in asked.options:
        raise InputError(f"The answer is {quote(asked.right[0])}, which is on no button. Add it to the options.")
