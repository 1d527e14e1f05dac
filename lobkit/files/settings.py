"""Name-and-value pairs round the table, such as "units, 10" or "Deadline: 20 weeks"."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..model.errors import InputError, quote
from .amounts import is_figure
from .headers import field_of, setting_of
from .measures import time_word
from .sheet import Cell, Row
from .told import IGNORE, Told

FOR_ALL = ("max_crews", "crews", "crew_size")  # columns that a user may also give once, like the buffer


class Pair(NamedTuple):
    row: int
    label: str
    value: Cell
    cells: list[Cell]  # all that it is written in


def pairs_in(row: Row, start: int = 0) -> Iterator[Pair]:
    """Each label with what follows it, in the same cell or the next."""
    cells = [cell for cell in row.cells[start:] if cell]
    for place, cell in enumerate(cells):
        label, *rest = re.split("[:=：]", cell.lstrip("# "), maxsplit=1)
        inside = "".join(rest).strip()
        after = cells[place + 1 : place + 3]
        if is_figure(label) or not (inside or after):
            continue
        value, parts = (Cell(inside), [cell]) if inside else (after[0], [cell, after.pop(0)])
        if after and after[0] is cells[-1] and is_figure(value) and re.fullmatch(r"[^\W\d]{1,12}\.?|%", after[0]):
            label, parts = f"{label} ({after[0]})", [*parts, after[0]]  # its unit
        elif after and time_word(after[0]):
            label, parts = f"{label} ({after[0]})", [*parts, after[0]]
        yield Pair(row.number, label.strip(), value, parts)


class Settings(dict[str, Pair]):
    """A pair that is not understood, or that disagrees with a likelier one, is left over."""

    def __init__(self, told: Told):
        self.told = told

    def read(self, rows: Sequence[Row], start: int = 0, above: bool = False, only_told: bool = False) -> None:
        found = []
        for pair in (pair for row in rows for pair in pairs_in(row, start)):
            meaning = self.told.about(pair.label) or self.told.about(re.split("[:=：]", pair.cells[0])[0])
            if meaning == IGNORE:
                _use(pair)
            elif meaning:
                name = setting_of(meaning)[0] or field_of(meaning)[0]
                if setting_of(meaning)[0] or name in FOR_ALL:
                    found.append((-1, name, pair._replace(label=meaning) if "(" in meaning else pair))
            elif not only_told and not setting_of(pair.value)[0]:
                name, rank = setting_of(pair.label)
                name = "time_unit" if name == "units" and time_word(pair.value) else name
                rank = rank if above else 1
                fits = time_word(pair.value) if name == "time_unit" else is_figure(pair.value)
                if name and (fits or rank == 0):
                    found.append((rank, name, pair))
        for rank, name, pair in sorted(found, key=lambda entry: entry[0]):
            self.add(name, pair, surely=rank < 1)

    def add(self, name: str, pair: Pair, surely: bool = True) -> None:
        first = self.setdefault(name, pair)
        if first.value == pair.value:
            _use(pair)
        elif surely:
            raise InputError(
                f"Rows {first.row} and {pair.row} give {quote(pair.label)} as "
                f"{quote(first.value)} and {quote(pair.value)}. A project has only one."
            )


def _use(pair: Pair) -> None:
    for cell in pair.cells:
        cell.use()
