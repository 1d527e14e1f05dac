"""Name-and-value pairs round the table, such as "units, 10" or "Deadline: 20 weeks"."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...model.errors import InputError, quote
from .amounts import is_figure
from .headers import field_of, setting_of
from .measures import time_word
from .sheet import Cell, Row
from .told import IGNORE, Told

FOR_ALL = ("max_crews", "crews", "crew_size")  # columns that a user may also give once, like the buffer


class Pair(NamedTuple):
    row: int
    name: str
    unit: str  # a word in the cell after its value
    value: Cell
    cells: list[Cell]  # all that it is written in

    @property
    def label(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name


def pairs_in(row: Row, start: int = 0) -> Iterator[Pair]:
    """Each name with what follows it, in the same cell or the next."""
    cells = [cell for cell in row.cells[start:] if cell]
    for place, cell in enumerate(cells):
        name, inside = split_pair(cell)
        after = cells[place + 1 : place + 3]
        if is_figure(name) or not (inside or after):
            continue
        value, parts = (Cell(inside), [cell]) if inside else (after[0], [cell, after.pop(0)])
        unit = after[0] if after else Cell()
        ends_the_row = unit is cells[-1] and is_figure(value) and re.fullmatch(r"[^\W\d]{1,12}\.?|%", unit)
        if ends_the_row or time_word(unit):
            yield Pair(row.number, name, unit, value, [*parts, unit])
        else:
            yield Pair(row.number, name, "", value, parts)


def split_pair(cell: str) -> tuple[str, str]:
    """("Units", "5") from "Units: 5", and ("Units", "") from "Units"."""
    if aside := re.search(r"[(（](单位|[Uu]nit)[:：] ?(\w+)[)）]$", cell):  # at the end of a title
        return aside[1], aside[2]
    name, *rest = re.split("[:=：]", cell.lstrip("# "), maxsplit=1)
    return name.strip(), "".join(rest).strip()


class Settings(dict[str, Pair]):
    """A pair that is not understood, or that disagrees with a likelier one, is left over."""

    def __init__(self, told: Told):
        self.told = told

    def read(self, rows: Sequence[Row], start: int = 0, above: bool = False, only_told: bool = False) -> None:
        found = []
        for pair in (pair for row in rows for pair in pairs_in(row, start)):
            meaning = self.told.about(pair.name) or self.told.about(pair.label)
            if meaning == IGNORE:
                _use(pair)
            elif meaning:
                name = setting_of(meaning)[0] or field_of(meaning)[0]
                if setting_of(meaning)[0] or name in FOR_ALL:
                    found.append((-1, name, pair._replace(name=meaning, unit="") if "(" in meaning else pair))
            elif not only_told and not setting_of(pair.value)[0]:
                name, rank = setting_of(pair.name)
                name = "time_unit" if name == "units" and time_word(pair.value) else name
                rank = rank if above else 1
                fits = time_word(pair.value) if name == "time_unit" else is_figure(pair.value)
                if name and (fits or rank == 0):
                    found.append((rank, name, pair))
        for rank, name, pair in sorted(found, key=lambda entry: entry[0]):
            self.add(name, pair, surely=rank < 1)

    def add(self, name: str, pair: Pair, surely: bool = True) -> None:
        first = self.setdefault(name, pair)
        if first.value == pair.value and (name != "deadline" or time_word(first.unit) == time_word(pair.unit)):
            _use(pair)
        elif surely:
            both = " and ".join(quote(f"{one.value} {one.unit}".strip()) for one in (first, pair))
            raise InputError(
                f"Rows {first.row} and {pair.row} give {quote(pair.name)} as {both}. A project has only one."
            )


def _use(pair: Pair) -> None:
    for cell in pair.cells:
        cell.use()
