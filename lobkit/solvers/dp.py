"""The dynamic programme (ours): one pass gives a chain's optimum for every deadline.

What follows activity j depends only on x_j. So for each x_j and each crew total it is enough
to keep the least climb. A layer is that table: a row for each x_j, a column for each total.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import Any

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
        old, old_paces = np.zeros((1, 1), self.dtype), np.zeros(1, self.dtype)
        own_row = np.arange(limits.CREWS, dtype=self.dtype)[:, None]
        for j in self.project.order:
            paces = np.array([pace * TAG for pace in self.ticks.options(j)], self.dtype)
            rows, width = len(paces), old.shape[1]
            # Each further crew moves a row `shift` columns to the right: `cells` is that slanted view of `new`.
            shift = self.weights[j] * (rows > 1)
            room = np.full(rows * (width + rows * shift), self.never, self.dtype)
            cells, new = room.reshape(rows, -1)[:, :width], room[: -rows * shift or None].reshape(rows, -1)
            if rows * old.size <= SMALL:
                rises = np.maximum(paces[:, None] - old_paces, 0)
                np.minimum.reduce(old + rises[:, :, None], axis=1, out=cells)
            else:
                _least_by_running_minima(old, old_paces, paces, cells)
            tags = new & (TAG - 1)
            self.came_from.append(tags.astype(np.uint8))
            new -= tags
            new += own_row[:rows]
            yield new
            old, old_paces = new, paces

    def fill(self) -> list[tuple[int, int, int]]:
        """(column, last row, duration in ticks) for each total that beats all smaller ones."""
        for layer in self.layers():
            last = layer
        one_unit = sum(self.ticks.durations) + sum(self.ticks.buffers)
        steps: list[tuple[int, int, int]] = []
        for column, cell in enumerate(last.min(axis=0).tolist()):
            duration = one_unit + (self.project.units - 1) * (cell // TAG)
            if cell < self.never and (not steps or duration < steps[-1][2]):
                steps.append((column, cell % TAG, duration))
        return steps

    def walk_back(self, column: Any, row: Any) -> list[Any]:
        """The crews that lead to a cell of the last layer; given arrays, to many cells at once."""
        crews = [row] * len(self.came_from)
        whole: Any = int if isinstance(row, int) else np.int64
        for j, came_from in zip(self.project.order[::-1], self.came_from[::-1]):
            crews[j] = row + 1
            row, column = whole(came_from[row, column]), column - row * self.weights[j]
        return crews


def _least_by_running_minima(old: Cells, old_paces: Cells, paces: Cells, out: Cells) -> None:
    """The same minimum without trying every pair of rows.

    Paces fall down the rows: from the first k rows a new pace is no climb, and from the rest it is.
    """
    level = list(accumulate(old, np.minimum))
    uphill = list(accumulate((row - pace for row, pace in zip(old[::-1], old_paces[::-1])), np.minimum))
    for cells, pace, k in zip(out, paces, np.searchsorted(-old_paces, -paces, side="right")):
        if k == len(old):
            cells[:] = level[-1]
        else:
            np.add(uphill[-1 - k], pace, out=cells)
            if k:
                np.minimum(cells, level[k - 1], out=cells)


def solve(project: Project, weights: Sequence[int] | None = None) -> Result:
    table = Table(project, weights)
    steps, due = table.fill(), table.ticks.floor(project.need_deadline())
    column, row, duration = next((step for step in steps if step[2] <= due), steps[-1])
    plan = plan_of(project, table.walk_back(column, row))
    return Result(project, "optimal", plan) if duration <= due else Result(project, "infeasible", hunt=Hunt(plan))


def frontier(project: Project) -> Frontier:
    table = Table(project)
    columns, rows, durations = zip(*table.fill())
    plans = np.array(table.walk_back(np.array(columns), np.array(rows)), np.uint8).T
    steps = (
        Step(len(plan) + column, Fraction(duration, table.ticks.scale), tuple(plan.tobytes()))
        for column, duration, plan in zip(columns, durations, plans)
    )
    return Frontier(project, steps)
