"""What a user says that the columns are: `columns={"Kolonnen": "crews", "Rev": None}`."""

from collections.abc import Iterable, Mapping
from typing import Any

from ...model.errors import InputError, quote, suggest
from .headers import SETTINGS, field_of, setting_of
from .measures import plain
from .sheet import letter

ColumnNames = Mapping[Any, str | None]  # a header, a column's letter or its number; what it is, or None to ignore it
IGNORE = "ignore"
CHOICES = (
    *("activity", "duration", "max_crews", "crews", "buffer", "predecessors", "crew_cost", "id", "location"),
    *("man_hours", "man_days", "crew_size", "workforce", "quantity", "output", "overlap", "outline_level"),
)


class Told:
    """Each meaning is a name that the reader knows, perhaps with a unit: "duration (weeks)"."""

    def __init__(self, columns: ColumnNames | None):
        if not isinstance(columns, Mapping | None):
            raise InputError('Give the columns as a dict, like columns={"Kolonnen": "crews"}.')
        self.meanings = {name: _meaning(name, meaning) for name, meaning in (columns or {}).items()}
        self.headers = {_folded(name): name for name in self.meanings if isinstance(name, str)}
        self.found: set[object] = set()

    def about(self, label: str) -> str:
        """What the column, pair or sheet with this label is, if the user has said."""
        name = self.headers.get(_folded(label)) if self.headers and label else None
        if name is None:
            return ""
        self.found.add(name)
        return self.meanings[name]

    def about_place(self, column: int, labels: Iterable[str]) -> str:
        """The same by number, or by a letter that is no column's label."""
        names: list[object] = [column + 1]
        if letter(column) in self.meanings and letter(column).casefold() not in map(_folded, labels):
            names.append(letter(column))
        self.found.update(names)
        return next((self.meanings[name] for name in names if name in self.meanings), "")

    def check_all_found(self, headers: list[str]) -> None:
        for name in self.meanings:
            if name not in self.found:
                raise InputError(
                    f"There is no column {quote(name)}.{suggest(str(name), headers)} "
                    f"The table has {', '.join(map(quote, headers[:20]))}."
                )


def _folded(label: str) -> str:
    return plain(label).strip(" :=")


def _meaning(name: object, meaning: object) -> str:
    if meaning is None or plain(str(meaning)) in ("", "none", IGNORE):
        return IGNORE
    if not field_of(str(meaning))[0] and not setting_of(str(meaning))[0]:
        known = list(dict.fromkeys([*CHOICES, *SETTINGS]))
        raise InputError(
            f"{quote(name)} cannot be read as {quote(meaning)}.{suggest(str(meaning), known)} "
            f"Choose from {', '.join(known)} or {IGNORE}."
        )
    return str(meaning)


def columns_in(options: Iterable[str]) -> dict[str, str]:
    """From texts like "Kolonnen=crews"."""
    columns = {}
    for option in options:
        header, _, meaning = option.rpartition("=")
        if not header.strip():
            raise InputError(f'Write {quote(option)} as a header and its meaning, like "Kolonnen=crews".')
        columns[header.strip()] = meaning.strip()
    return columns


def how_to_say(name: str, meaning: str) -> str:
    """The advice that ends a warning."""
    name = " ".join(name.split())[:100]
    return f'columns={{"{name}": "{meaning}"}} or --column "{name}={meaning}"'
