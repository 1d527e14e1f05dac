"""Name-and-value pairs round the table, such as "units, 10" or "Deadline: 20 weeks"."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ....model.errors import InputError, quote
from ..cells.sheet import Cell, Row, use
from ..words.headers import field_of, setting_of
from ..words.meanings import FOR_ALL, Meanings
from ..words.measures import time_word
from ..words.numbers import is_figure
from ..words.text import WORDS


class Pair(NamedTuple):
    """A name with its value."""

    row: int
    name: str
    value: Cell
    cells: list[Cell]  # all that it is written in
    unit: str = ""  # a word in the cell after its value

    @property
    def label(self) -> str:
        """The name, with the unit in brackets."""
        return f"{self.name} ({self.unit})" if self.unit else self.name

    @contextmanager
    def reading(self) -> Iterator[Cell]:
        """Use the cell of the value, and put the pair's row and name on any error that follows."""
        try:
            yield self.value.checked()
        except InputError as error:
            raise InputError(f"Row {self.row}, {quote(self.label)}: {error.problem}") from None


def pairs_in(row: Row, start: int = 0) -> Iterator[Pair]:
    """Yield each name in a row, from column `start` on, with the value in the same cell or the next."""
    cells = list(filter(None, row.cells[start:]))
    for place, cell in enumerate(cells):
        name, inside = split_pair(cell)
        after = cells[place + 1 : place + 3]
        if is_figure(name) or not (inside or after):
            continue
        value, parts = (Cell(inside), [cell]) if inside else (after[0], [cell, after.pop(0)])
        unit = after[0] if after else Cell()
        ends_the_row = unit is cells[-1] and is_figure(value) and re.fullmatch(r"[^\W\d]{1,12}\.?|%", unit)
        if ends_the_row or time_word(unit):
            yield Pair(row.number, name, value, [*parts, unit], unit)
        else:
            yield Pair(row.number, name, value, parts)


def split_pair(cell: str) -> tuple[str, str]:
    """Split "Units: 5" into ("Units", "5"). A cell with no value gives ("Units", "")."""
    if aside := re.search(r"[(（](单位|[Uu]nit)[:：] ?(\w+)[)）]$", cell):  # at the end of a title
        return aside[1], aside[2]
    name, *rest = re.split("[:=：]", cell.lstrip("# "), maxsplit=1)
    return name.strip(), "".join(rest).strip()


class Settings(dict[str, Pair]):
    """The pair that gives each setting. One that is not understood, or disagrees with a likelier one, stays unused."""

    def __init__(self, meanings: Meanings):
        self.meanings = meanings

    def read(self, rows: Iterable[Row], start: int = 0, is_above: bool = False, only_named: bool = False) -> None:
        """Take the settings in these rows, from column `start` on, or only those that the user has named."""
        found = []
        for pair in (pair for row in rows for pair in pairs_in(row, start)):
            label = pair.name if self.meanings.of(pair.name) else pair.label
            if self.meanings.ignores(label):
                use(pair.cells)
            elif meaning := self.meanings.of(label):
                name = setting_of(meaning).name or field_of(meaning).name
                if name in (*WORDS.settings, *FOR_ALL):
                    self.meanings.use(label)
                    found.append((-1, name, pair._replace(name=meaning, unit="") if "(" in meaning else pair))
            elif not only_named and not setting_of(pair.value).name:
                name, rank = setting_of(pair.name)
                name = "time_unit" if name == "units" and time_word(pair.value) else name
                rank = rank if is_above else 1
                fits = time_word(pair.value) if name == "time_unit" else is_figure(pair.value)
                if name and (fits or rank == 0):
                    found.append((rank, name, pair))
        for rank, name, pair in sorted(found, key=lambda item: item[0]):
            self.add(name, pair, is_sure=rank < 1)

    def add(self, name: str, pair: Pair, is_sure: bool = True) -> None:
        """Record a setting, and refuse a pair that surely gives it a second value."""
        first = self.setdefault(name, pair)
        if first.value == pair.value and (name != "deadline" or time_word(first.unit) == time_word(pair.unit)):
            use(pair.cells)
        elif is_sure:
            both = " and ".join(quote(f"{one.value} {one.unit}".strip()) for one in (first, pair))
            limit = WORDS.outside["some_units" if first.name == pair.name else "storeys"]
            raise InputError(
                f"Rows {first.row} and {pair.row} give {quote(pair.name)} as {both}. A project has only one. "
                f"{limit if name == 'units' else ''}".strip()
            )
