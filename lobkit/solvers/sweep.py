"""The sweep (ours): rule 4, dominance, for any network and any kind of flow.

It fixes the activities one at a time. What is still to come depends on a partial plan only through the times at
which the next activities may start each unit. So a partial plan is dropped if another costs no more and is nowhere
later. If too many survive, the sweep keeps the most promising: it then finds a good plan, but proves nothing.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .result import Clock
from .windows import Times, Windows

# Comparisons of two times that a sweep may make, which set how many partial plans it keeps.
# Each sweep's plan gives the next a cost to beat.
EFFORTS = (20_000_000, 400_000_000, 8_000_000_000)

FEWEST_KEPT = 4  # even when time is up, so that there is a plan to give
BANDS = 64  # of cost; each keeps its share of the partial plans
BLOCK = 64  # partial plans that are compared with the rest in one numpy call
END = -1  # stands for the project's end, which follows the last activities

Rows = NDArray[np.intp]


class Swept(NamedTuple):
    crews: tuple[int, ...] | None
    exact: bool  # no plan is cheaper, or as cheap and shorter; with no `crews`, none is on time


class Layer(NamedTuple):
    """Partial plans, one to a row of each array."""

    costs: Times
    ready: dict[int, Times]  # for each activity that waits for a fixed one, when it may start each unit
    parents: Rows  # in the layer before
    crews: Rows  # of the newest activity

    def take(self, rows: Rows) -> "Layer":
        ready = {j: times[rows] for j, times in self.ready.items()}
        return Layer(self.costs[rows], ready, self.parents[rows], self.crews[rows])

    @property
    def times(self) -> Times:
        return np.hstack(list(self.ready.values()))


def sweep(windows: Windows, weights: Sequence[int], clock: Clock, effort: int, most: float = math.inf) -> Swept:
    """The cheapest plan on time that costs at most `most`, and of those the shortest."""
    order = windows.work.project.order
    to_come = sum(weights[j] * windows.options[j][0] for j in order)
    dearest = sum(weights[j] * windows.options[j][-1] for j in order)
    none = np.zeros(1, np.intp)
    layer = Layer(np.zeros(1, np.min_scalar_type(-2 * BANDS * (dearest + 1))), {}, none, none)
    history, exact = [], True
    for place, j in enumerate(order, 1):
        clock.report(f"sweeping activity {place} of {len(order)}")
        to_come -= weights[j] * windows.options[j][0]
        layer = _children(layer, j, windows, weights[j], min(most, dearest) - to_come)
        if not len(layer.costs):
            return Swept(None, exact)
        layer = layer.take(np.lexsort((layer.times.sum(axis=1), layer.costs)))
        layer = layer.take(_undominated(layer.times))
        each = len(order) * len(windows.options[j]) * layer.times.shape[1]
        width = max(FEWEST_KEPT, math.isqrt(effort // each) if clock.left() else 0)
        if len(layer.costs) > width and place < len(order):
            layer, exact = layer.take(_promising(layer, width)), False
        history.append((j, layer.parents, layer.crews))
    crews, row = [0] * len(order), 0
    for j, parents, chosen in reversed(history):
        crews[j], row = int(chosen[row]), parents[row]
    return Swept(tuple(crews), exact)


def _children(layer: Layer, j: int, windows: Windows, weight: int, most: float) -> Layer:
    """Give activity j each crew count in each partial plan. Keep those that can be on time and cost at most `most`."""
    work, options, size = windows.work, windows.options[j], len(layer.costs)
    start = layer.ready.get(j, np.tile(windows.heads[j], (size, 1)))
    finishes = np.concatenate([work.finishes(j, x, start) for x in options])
    costs = np.concatenate([layer.costs + weight * x for x in options])
    kept = np.flatnonzero(((finishes + windows.tails[j]).max(axis=1) <= windows.due) & (costs <= most))
    parents, finishes = kept % size, finishes[kept]
    ready = {k: times[parents] for k, times in layer.ready.items() if k != j}
    successors = [k for k, before in enumerate(work.project.predecessors) if j in before]
    for k in successors:
        ready[k] = np.maximum(ready.get(k, windows.heads[k]), finishes + work.buffers[k])
    if not successors:
        ready[END] = np.maximum(ready.get(END, 0), finishes.max(axis=1, keepdims=True))
    return Layer(costs[kept], ready, parents, np.array(options)[kept // size])


def _undominated(times: Times) -> Rows:
    """The rows that are somewhere earlier than each row above them."""
    rows, columns, kept = np.arange(len(times)), times.T.copy(), []
    while len(rows):
        size = min(BLOCK, len(rows))
        beats = np.arange(size)[:, None] < np.arange(len(rows))
        for column in columns:
            beats &= column[:size, None] <= column
        alive = np.flatnonzero(~beats.any(axis=0))
        kept.append(rows[alive[alive < size]])
        rest = alive[alive >= size]
        rows, columns = rows[rest], columns.take(rest, axis=1)
    return np.concatenate(kept)


def _promising(layer: Layer, width: int) -> Rows:
    """The earliest partial plan in each band of cost, then the second earliest in each, and so on."""
    extra = layer.costs - layer.costs[0]
    bands = extra * min(BANDS, width) // (extra[-1] + 1)
    by_band = np.lexsort((layer.times.sum(axis=1), bands))
    ranks = np.arange(len(bands)) - np.searchsorted(bands, bands)
    return np.sort(by_band[np.argsort(ranks, kind="stable")[:width]])
