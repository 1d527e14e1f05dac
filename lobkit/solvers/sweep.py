"""The sweep (ours): rule 4, dominance, for any network and any kind of flow.

It fixes the activities one at a time. What is still to come depends on a partial plan only through the times at
which the next activities may start each unit. So a partial plan is dropped if another costs no more and is nowhere
later. If too many survive, there are two ways to thin them: `keep_promising` leads to a good plan, and
`merge_neighbours` to a cost that no plan can beat. When the two meet, that is a proof too.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .result import Clock
from .windows import Times, Windows

FEWEST_KEPT = 4  # even when time is up, so that there is a plan to give
BANDS = 64  # of cost; each keeps its share of the partial plans
BLOCK = 64  # partial plans that are compared with the rest in one numpy call
END = -1  # stands for the project's end, as if it were an activity that waits for all the others

Rows = Any  # a numpy array of row numbers


class Found(NamedTuple):
    """What one sweep found."""

    crews: tuple[int, ...] | None
    cost: float  # with no `crews`, one more than was allowed
    exact: bool  # nothing was thinned


class Layer(NamedTuple):
    """Partial plans, one to a row of each array."""

    costs: Times
    ready: dict[int, Times]  # for each activity that waits for a fixed one, when it may start each unit
    parents: Rows  # in the layer before
    crews: Rows  # of the newest activity

    def take(self, rows: Rows) -> "Layer":
        """Keep only these rows, in this order."""
        ready = {j: times[rows] for j, times in self.ready.items()}
        return Layer(self.costs[rows], ready, self.parents[rows], self.crews[rows])

    @property
    def times(self) -> Times:
        """All of each partial plan's ready times, side by side in one row."""
        return np.hstack(list(self.ready.values()))


Thin = Callable[[Layer, int], Layer]


def sweep(windows: Windows, weights: Sequence[int], clock: Clock, effort: int, most: float, thin: Thin) -> Found:
    """Find the cheapest plan on time that costs at most `most`, and of those the shortest.

    `effort` is about how many comparisons of two times it may make.
    """
    order, options = windows.work.project.order, windows.options
    to_come = sum(weights[j] * options[j][0] for j in order)
    dearest = sum(weights[j] * options[j][-1] for j in order)
    none = np.zeros(1, np.intp)
    layer = Layer(costs=np.zeros(1, np.min_scalar_type(-BANDS * (dearest + 1))), ready={}, parents=none, crews=none)
    history, exact = [], True
    for place, j in enumerate(order, 1):
        clock.check_grace()
        clock.report(f"sweeping activity {place} of {len(order)}")
        to_come -= weights[j] * options[j][0]
        layer = _children(layer, j, windows, weight=weights[j], most=min(most, dearest) - to_come)
        if not len(layer.costs):
            return Found(crews=None, cost=most + 1, exact=exact)
        layer = layer.take(np.lexsort((layer.times.sum(axis=1), layer.costs)))
        layer = layer.take(_undominated(layer.times, clock))
        width = FEWEST_KEPT
        if clock.left():  # each plan kept has a child for each option, which is compared with each other plan kept
            width = max(width, math.isqrt(effort // (len(order) * len(options[j]) * layer.times.shape[1])))
        if len(layer.costs) > width and place < len(order):
            layer, exact = thin(layer, width), False
        history.append((j, layer.parents, layer.crews))
    crews, row = [0] * len(order), 0
    for j, parents, chosen in reversed(history):
        crews[j], row = int(chosen[row]), parents[row]
    return Found(tuple(crews), int(layer.costs[0]), exact)


def _children(layer: Layer, j: int, windows: Windows, weight: int, most: float) -> Layer:
    """Give activity j each crew count in each partial plan. Keep those that can be on time and cost at most `most`."""
    work, options, size = windows.work, windows.options[j], len(layer.costs)
    start = layer.ready.get(j, np.tile(windows.heads[j], (size, 1)))
    finishes = np.concatenate([work.finishes(j, x, start) for x in options])
    costs = np.concatenate([layer.costs + weight * x for x in options])
    ends = (finishes + windows.tails[j]).max(axis=1, keepdims=True)  # the project cannot end sooner
    kept = np.flatnonzero((ends[:, 0] <= windows.due) & (costs <= most))
    parents, finishes = kept % size, finishes[kept]
    ready = {k: times[parents] for k, times in layer.ready.items() if k != j}
    ready[END] = np.maximum(ready.get(END, 0), ends[kept])
    for k in work.successors[j]:
        ready[k] = np.maximum(ready.get(k, windows.heads[k]), finishes + work.buffers[k])
    return Layer(costs[kept], ready, parents, np.array(options)[kept // size])


def _undominated(times: Times, clock: Clock) -> Rows:
    """Find the rows that are somewhere earlier than each row above them. Once time is up, the rest pass unchecked."""
    rows, columns = np.arange(len(times)), times.T.copy()
    kept: list[Rows] = []
    while len(rows) and (clock.left() or not kept):
        size = min(BLOCK, len(rows))
        beats = np.arange(size)[:, None] < np.arange(len(rows))
        for column in columns:
            beats &= column[:size, None] <= column
        alive = np.flatnonzero(~beats.any(axis=0))
        kept.append(rows[alive[alive < size]])
        rest = alive[alive >= size]
        rows, columns = rows[rest], columns.take(rest, axis=1)
    return np.concatenate([*kept, rows])


def keep_promising(layer: Layer, width: int) -> Layer:
    """Keep the earliest partial plan in each band of cost, then the second earliest in each, and so on."""
    band_starts = _band_starts(layer, width)
    by_band = np.lexsort((layer.times.sum(axis=1), band_starts))
    ranks = np.arange(len(by_band)) - band_starts
    return layer.take(np.sort(by_band[np.argsort(ranks, kind="stable")[:width]]))


def merge_neighbours(layer: Layer, width: int) -> Layer:
    """Replace each run of partial plans with an imaginary one that has the best of them all."""
    firsts = np.union1d(_band_starts(layer, width), np.arange(width) * len(layer.costs) // width)
    ready = {j: np.minimum.reduceat(times, firsts) for j, times in layer.ready.items()}
    return layer.take(firsts)._replace(ready=ready)


def _band_starts(layer: Layer, width: int) -> Rows:
    """For each row of a layer that is sorted by cost, find the first row in its band of cost."""
    extra = layer.costs - layer.costs[0]
    bands = extra * min(BANDS, width) // (extra[-1] + 1)
    return np.searchsorted(bands, bands)
