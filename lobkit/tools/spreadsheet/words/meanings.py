"""What a user says that the columns are, as in `columns={"Kolonnen": "crews", "Rev": None}`, and how to ask for it."""

import json
import re
import shlex
from collections.abc import Iterable, Mapping
from typing import Any

from ....model.errors import InputError, quote, suggest
from .headers import field_of, setting_of
from .measures import TOTAL, unknown_unit, without_scope
from .text import BRACKETS, WORDS, bracketed, plain, says

ColumnNames = Mapping[Any, str | None]  # a header, a column's letter or its number; what it is, or None to ignore it
IGNORE = "ignore"
FOR_ALL = ("max_crews", "crews", "crew_size")  # fields that a user may also give once, like a setting
COLUMN_MEANINGS = ", ".join(f"{name} [{gloss}]" if gloss else name for name, gloss in WORDS.meanings.items())
MEASURE = rf"{WORDS.sizes}|pcs|pieces|nr|no\.?|items|units"  # of a quantity
SETTING_MEANINGS = ", ".join([*WORDS.settings, *FOR_ALL])


class Meanings:
    """What a user has said of each label. `unused` holds the labels that nothing in the file has taken up yet."""

    def __init__(self, columns: ColumnNames | None):
        if not isinstance(columns, Mapping | None):
            raise InputError('Give the columns as a dict, like columns={"Kolonnen": "crews"}.')
        columns = columns or {}
        self.unused = {_key(name): name for name in columns}
        self.given = {_key(name): _checked(name, meaning) for name, meaning in columns.items()}
        if len(self.given) < len(columns):
            raise InputError("One column is given two meanings, under two spellings. Keep one of them.")

    def of(self, label: object) -> str:
        """Return what the user says that this label or column number is, or "" if they have not said."""
        return self.given.get(_key(label), "") if self.given and label else ""

    def pending(self, label: str) -> str:
        """Return what the user says that this label is, unless something else has taken that up."""
        return self.of(label) if _key(label) in self.unused else ""

    def use(self, label: object) -> None:
        """Record that what was said of this label has been taken up."""
        self.unused.pop(_key(label), None)

    def ignores(self, label: str) -> bool:
        """Tell whether the user has asked to leave out what has this label, and if so record that as done."""
        if self.of(label) == IGNORE:
            self.use(label)
        return self.of(label) == IGNORE


def _key(label: object) -> object:
    """Return a label as it is compared, and a column's number as it is."""
    return plain(_short(label)).strip(" :=") if isinstance(label, str) else label


def _short(label: str) -> str:
    """Put a label on one short line. A leading dash goes, since the command line would take it for an option."""
    return " ".join(label.split()).lstrip("- ")[:100]


def field_meant(meaning: str) -> str:
    """Return the field that a user's meaning names, by the field's own name or by any header for it."""
    name = BRACKETS.sub("", plain(meaning)).strip()
    return name if name in ("rate", "workforce") else field_of(meaning).name  # as headers, these two are too vague


def _checked(name: object, given: object) -> str:
    """Return a meaning as text, and refuse it unless all of it is understood."""
    meaning = str(given)
    if plain(meaning) in ("", "none", IGNORE):
        return IGNORE
    field, unit = field_meant(meaning) or setting_of(meaning).name, bracketed(without_scope(meaning))
    problem = f"{quote(name)} cannot be read as {quote(meaning)}."
    if not field:
        raise InputError(
            f"{problem}{suggest(meaning, [*WORDS.meanings, *WORDS.settings])} A column can be {COLUMN_MEANINGS} or "
            f"{IGNORE}. A name with a value can be {SETTING_MEANINGS}."
        )
    if says(TOTAL, meaning) and field not in ("duration", "man_hours", "quantity"):
        raise InputError(f"{problem} Only a duration, man_hours or a quantity can be a total.")
    if field in ("duration", "man_hours", "buffer", "overlap", "deadline", "rate"):
        if unknown_unit(f"({unit})"):
            raise InputError(f"{problem} Its unit may be hours, days, weeks or months.")
    elif unit and field not in ("output", "crew_cost") and not (field == "quantity" and re.fullmatch(MEASURE, unit)):
        raise InputError(f"{problem} Leave out the brackets, since {quote(unit)} is not understood.")
    return meaning


def columns_in(options: Iterable[str]) -> dict[str, str]:
    """Turn texts like "Kolonnen=crews" into the dict that `columns=` takes."""
    columns: dict[str, str] = {}
    for option in options:
        header, _, meaning = map(str.strip, option.rpartition("="))
        if not header:
            raise InputError(f'Write {quote(option)} as a header and its meaning, like "Kolonnen=crews".')
        if columns.setdefault(header, meaning) != meaning:
            raise InputError(f"{quote(header)} is given two meanings. Keep one of them.")
    return columns


def how_to_say(label: str, meaning: str = IGNORE) -> str:
    """Spell out the argument and the option that give a label a meaning, so that either can be pasted as it is."""
    option = f"{_short(label)}={meaning}"
    quoted = shlex.quote(option) if re.search(r'["$`!\\]', option) else f'"{option}"'
    return f"give columns={json.dumps({_short(label): meaning}, ensure_ascii=False)} or --column {quoted}"


def ask_meaning(label: str, meanings: str) -> str:
    """Ask what something is, without proposing an answer."""
    return f'If it does not matter, {how_to_say(label)}. If it does, put its meaning in place of "ignore"{meanings}.'
