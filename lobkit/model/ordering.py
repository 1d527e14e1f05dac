"""The order in which a network's activities can be scheduled."""

from collections.abc import Sequence
from graphlib import TopologicalSorter
from heapq import heappop, heappush


def precedence_order(predecessors: Sequence[Sequence[int]]) -> tuple[int, ...]:
    """Positions, each after its predecessors and otherwise as listed. A cycle raises graphlib's CycleError."""
    positions = range(len(predecessors))
    if all(i < j for j in positions for i in predecessors[j]):
        return tuple(positions)
    sorter: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(positions, ()))  # a cycle is sought in this order
    for j in positions:
        sorter.add(j, *predecessors[j])
    sorter.prepare()
    ready: list[int] = []
    order = []
    while sorter.is_active():
        for j in sorter.get_ready():
            heappush(ready, j)
        order.append(heappop(ready))
        sorter.done(order[-1])
    return tuple(order)
