"""The dynamic programme (ours): one pass gives a chain's optimum for every deadline.

What follows activity j depends only on x_j. So for each x_j and each crew total it is enough
to keep the least climb. A layer is that table: a row for each x_j, a column for each total.
"""

from collections import deque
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
from .result import Frontier, Result, ShortestPlan, Step
from .ticks import Ticks

# A cell holds climb · TAG + its own row, so a minimum also tells which row won it.
TAG = 256

Cells = NDArray[Any]


class Record(NamedTuple):
    """A cell of the last layer that is shorter than every cell to its left."""

    column: int
    row: int
    duration: int  # in ticks


def next_layer(old: Cells, old_paces: list[int], paces: list[int], weight: int, never: int) -> Cells:
    """For each new pace and each total, find the least of an old cell plus the rise from that cell's pace.

    Paces fall down the rows. So a new pace is no rise from the first k rows, and is a rise from all the rest.
    The least of each of those two groups is worked out once for every k, which saves trying each pair of rows.
    A cell that no plan reaches holds `never`.
    """
    least_before = list(accumulate(old, np.minimum, initial=never))
    less_own_pace = [cells - pace for cells, pace in zip(old, old_paces)]
    least_from = list(accumulate(reversed(less_own_pace), np.minimum, initial=never))[::-1]
    width = old.shape[1]
    layer = np.full((len(paces), width + (len(paces) - 1) * weight), never, old.dtype)
    for row, pace in enumerate(paces):
        k = sum(old_pace >= pace for old_pace in old_paces)
        shift = row * weight  # each further crew adds its weight to the total
        layer[row, shift : shift + width] = np.minimum(least_before[k], least_from[k] + pace)
    return layer


class Table:
    """Holds a chain's table, which is filled once.

    Column 0 is one crew on each activity so far, and each further crew moves `weights[j]` columns to the right.
    """

    def __init__(self, project: Project, weights: Sequence[int] | None = None):
        project.need_chain("The dynamic programme")
        self.project, self.ticks = project, Ticks(project)
        self.weights = weights or [1] * len(project.activities)
        self.never = (sum(self.ticks.durations) + 1) * TAG  # above any real climb
        self.dtype: Any = np.int64 if 2 * self.never < 2**63 else object
        self.limit = limits.BIG_TABLE_CELLS if self.dtype is object else limits.TABLE_CELLS
        widths = accumulate((project.caps[j] - 1) * self.weights[j] for j in project.order)
        self.cells = sum(project.caps[j] * (width + 1) for j, width in zip(project.order, widths))
        self.came_from: list[Cells] = []  # for each cell, the row of the layer before that gave its least climb

    def layers(self) -> Iterator[Cells]:
        """Fill the table one activity at a time, and yield each layer."""
        if self.cells > self.limit:
            raise InputError(
                f"The solver's table would have {self.cells:,} cells, over the limit of {self.limit:,}. "
                'Lower max_crews, round the durations, or solve with method "milp".'
            )
        layer, paces = np.zeros((1, 1), self.dtype), [0]
        for j in self.project.order:
            new_paces = [self.ticks.durations[j] // x * TAG for x in range(1, self.project.caps[j] + 1)]
            layer, paces = next_layer(layer, paces, new_paces, self.weights[j], self.never), new_paces
            winners = layer & (TAG - 1)
            self.came_from.append(winners.astype(np.uint8))
            layer += np.arange(len(paces))[:, None] - winners  # each cell now names its own row
            yield layer

    def fill(self) -> list[Record]:
        """Fill the table, and list each total that beats all smaller ones."""
        (last,) = deque(self.layers(), maxlen=1)
        one_unit = sum(self.ticks.durations) + sum(self.ticks.buffers)
        records: list[Record] = []
        for column, cell in enumerate(last.min(axis=0).tolist()):
            climb, row = divmod(cell, TAG)
            duration = one_unit + (self.project.units - 1) * climb
            if cell < self.never and (not records or duration < records[-1].duration):
                records.append(Record(column, row, duration))
        return records

    def walk_back(self, records: list[Record]) -> list[tuple[int, ...]]:
        """Trace each record's cell back through the layers, and return the crews that lead to it."""
        columns, rows, _ = zip(*records)
        column, row = np.array(columns), np.array(rows)
        crews = np.zeros((len(records), len(self.came_from)), np.uint8)
        for j, came_from in zip(reversed(self.project.order), reversed(self.came_from)):
            crews[:, j] = row + 1
            row, column = came_from[row, column].astype(int), column - row * self.weights[j]
        return [tuple(plan.tolist()) for plan in crews]


def solve(project: Project, weights: Sequence[int] | None = None) -> Result:
    """Return the cheapest plan that is on time. If none is, the result carries the shortest of all."""
    table = Table(project, weights)
    records, due = table.fill(), table.ticks.floor(project.need_deadline())
    best = next((record for record in records if record.duration <= due), records[-1])
    plan = plan_of(project, table.walk_back([best])[0])
    if best.duration <= due:
        return Result(project, "optimal", plan)
    return Result(project, "infeasible", quickest=ShortestPlan(plan))


def frontier(project: Project) -> Frontier:
    """List every crew total that shortens the chain, with its plan."""
    table = Table(project)
    records = table.fill()
    steps = [
        Step(sum(crews), Fraction(record.duration, table.ticks.scale), crews)
        for record, crews in zip(records, table.walk_back(records))
    ]
    return Frontier(project, steps)
