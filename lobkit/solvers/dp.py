"""The dynamic programme (ours): one pass gives a chain's optimum for every deadline.

What follows activity j depends only on x_j. So for each x_j and each crew total it is enough
to keep the least climb. A layer is that table: a row for each x_j, a column for each total.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..model import limits
from ..model.errors import InputError
from ..model.project import Project
from ..model.schedule import plan_of
from .result import Frontier, Hunt, Result, Step
from .ticks import Ticks

# A cell holds climb · TAG + its own row, so a minimum also tells which row won it.
TAG = 256
SMALL = 20_000  # sums in one layer, up to which a few numpy calls beat less arithmetic

Cells = NDArray[Any]


class Record(NamedTuple):
    """A cell of the last layer that is shorter than every cell to its left."""

    column: int
    row: int
    duration: int  # in ticks


class Table:
    """Column t means t more than one crew on each activity would need, counted in `weights`."""

    def __init__(self, project: Project, weights: Sequence[int] | None = None):
        project.need_chain("The dynamic programme")
        self.project, self.ticks = project, Ticks(project)
        self.weights = weights or [1] * len(project.activities)
        self.never = (sum(self.ticks.durations) + 1) * TAG  # above any real climb
        self.dtype: Any = np.int64 if 2 * self.never < 2**63 else object
        self.limit = limits.BIG_TABLE_CELLS if self.dtype is object else limits.TABLE_CELLS
        widths = accumulate((project.caps[j] - 1) * self.weights[j] for j in project.order)
        self.cells = sum(project.caps[j] * (width + 1) for j, width in zip(project.order, widths))
        self.came_from: list[NDArray[np.uint8]] = []

    def layers(self) -> Iterator[Cells]:
        """Fill the table one activity at a time."""
        if self.cells > self.limit:
            raise InputError(
                f"The solver's table would have {self.cells:,} cells, over the limit of {self.limit:,}. "
                'Lower max_crews, round the durations, or solve with method "milp".'
            )
        self.came_from = []
        layer, paces = np.zeros((1, 1), self.dtype), np.zeros(1, self.dtype)
        own_row = np.arange(limits.CREWS, dtype=self.dtype)[:, None]
        for j in self.project.order:
            old, old_paces = layer, paces
            paces = np.array([pace * TAG for pace in self.ticks.options(j)], self.dtype)
            layer, slanted = self._blank_layer(len(paces), old.shape[1], self.weights[j])
            if len(paces) * old.size <= SMALL:
                _least_by_pairs(old, old_paces, paces, slanted)
            else:
                _least_by_running_minima(old, old_paces, paces, slanted)
            winners = layer & (TAG - 1)
            self.came_from.append(winners.astype(np.uint8))
            layer -= winners
            layer += own_row[: len(paces)]
            yield layer

    def _blank_layer(self, rows: int, old_width: int, weight: int) -> tuple[Cells, Cells]:
        """A new layer, and a view of it in which each row's columns line up with the old layer's.

        Each further crew moves a row `weight` columns to the right. Reading the same memory in rows that are
        `weight` cells longer does just that.
        """
        if rows == 1:
            weight = 0
        width = old_width + (rows - 1) * weight
        memory = np.full(rows * (width + weight), self.never, self.dtype)
        return memory[: rows * width].reshape(rows, width), memory.reshape(rows, width + weight)[:, :old_width]

    def fill(self) -> list[Record]:
        """Fill the table, and list each total that beats all smaller ones."""
        for layer in self.layers():
            last = layer
        one_unit = sum(self.ticks.durations) + sum(self.ticks.buffers)
        records: list[Record] = []
        for column, cell in enumerate(last.min(axis=0).tolist()):
            climb, row = divmod(cell, TAG)
            duration = one_unit + (self.project.units - 1) * climb
            if cell < self.never and (not records or duration < records[-1].duration):
                records.append(Record(column, row, duration))
        return records

    def walk_back(self, column: Any, row: Any) -> list[Any]:
        """The crews that lead to a cell of the last layer; given arrays, to many cells at once."""
        crews = [row] * len(self.came_from)
        whole: Any = int if isinstance(row, int) else np.int64  # a byte would overflow
        for j, came_from in zip(reversed(self.project.order), reversed(self.came_from)):
            crews[j] = row + 1
            row, column = whole(came_from[row, column]), column - row * self.weights[j]
        return crews


def _least_by_pairs(old: Cells, old_paces: Cells, paces: Cells, out: Cells) -> None:
    """For each new pace and each total, the least climb over all the old paces."""
    rises = np.maximum(paces[:, None] - old_paces, 0)
    np.minimum.reduce(old + rises[:, :, None], axis=1, out=out)


def _least_by_running_minima(old: Cells, old_paces: Cells, paces: Cells, out: Cells) -> None:
    """The same minimum without trying every pair of rows.

    Paces fall down the rows: from the first k rows a new pace is no climb, and from the rest it is.
    """
    level = list(accumulate(old, np.minimum))  # level[k]: the least of rows 0 to k
    less_pace = (row - pace for row, pace in zip(old[::-1], old_paces[::-1]))
    uphill = list(accumulate(less_pace, np.minimum))[::-1]  # uphill[k]: the least from row k on, less its pace
    for cells, pace, k in zip(out, paces, np.searchsorted(-old_paces, -paces, side="right")):
        if k == len(old):
            cells[:] = level[-1]
            continue
        np.add(uphill[k], pace, out=cells)
        if k > 0:
            np.minimum(cells, level[k - 1], out=cells)


def solve(project: Project, weights: Sequence[int] | None = None) -> Result:
    """The first record that is on time or, failing that, the shortest of all."""
    table = Table(project, weights)
    records, due = table.fill(), table.ticks.floor(project.need_deadline())
    best = next((record for record in records if record.duration <= due), records[-1])
    plan = plan_of(project, table.walk_back(best.column, best.row))
    if best.duration <= due:
        return Result(project, "optimal", plan)
    return Result(project, "infeasible", hunt=Hunt(plan))


def frontier(project: Project) -> Frontier:
    """Every record, with its plan."""
    table = Table(project)
    columns, rows, durations = zip(*table.fill())
    plans = np.array(table.walk_back(np.array(columns), np.array(rows)), np.uint8).T
    steps = [
        Step(len(plan) + column, Fraction(duration, table.ticks.scale), tuple(plan.tolist()))
        for column, duration, plan in zip(columns, durations, plans)
    ]
    return Frontier(project, steps)
