"""Hold waiting crews back, so that they stand idle as little as possible (ours).

A crew's work is fixed, so its idle time is least when its last start comes as soon as possible after its first.
We make the sum of (last start − first start) over all the crews least. Every rule on the starts has one form,
"v starts at least `lag` after u", and a linear programme of that form is the dual of a minimum-cost flow.

As in flows.py, units count from 0. Times are whole ticks, on which networkx is exact.
"""

from collections.abc import Iterator, Sequence

from .project import Project

Task = tuple[int, int]  # (activity, unit)
DAY_ZERO: Task = (-1, -1)  # a task of no work that starts at 0, so that a date is a lag too


def rules(
    project: Project, d: Sequence[Sequence[int]], b: Sequence[int], crews: Sequence[int], end: int
) -> Iterator[tuple[Task, Task, int]]:
    """List the rules of waiting flow, each as (u, v, lag): task v starts at least `lag` after task u."""
    for j, x in enumerate(crews):
        for k in range(project.units):
            for i in project.predecessors[j]:
                yield (i, k), (j, k), d[i][k] + b[j]  # Eq. 4
            if k >= x:
                yield (j, k - x), (j, k), d[j][k - x]  # the crew first finishes its previous unit
            yield DAY_ZERO, (j, k), 0  # nothing starts before day 0
            yield (j, k), DAY_ZERO, d[j][k] - end  # Eq. 5: start + d ≤ end


def least_idle_starts(
    project: Project, d: Sequence[Sequence[int]], b: Sequence[int], crews: Sequence[int], end: int
) -> list[list[int]]:
    """Find the starts that leave the least idle time and finish by `end`. Where several do, take the earliest."""
    import networkx as nx

    graph: nx.DiGraph[Task] = nx.DiGraph()
    graph.add_weighted_edges_from((u, v, -lag) for u, v, lag in rules(project, d, b, crews, end))

    # Each crew with two or more units sends one unit of flow from its first task to its last.
    for j, x in enumerate(crews):
        for first in range(min(x, project.units - x)):
            last = range(first, project.units, x)[-1]
            graph.nodes[j, first]["demand"] = -1
            graph.nodes[j, last]["demand"] = 1
    flow = nx.min_cost_flow(graph)

    # The idle time is least exactly when each rule that carries flow has no time to spare. An arc back says so.
    for u, v in list(graph.edges):
        if flow[u][v]:
            graph.add_edge(v, u, weight=-graph[u][v]["weight"])

    # A task's earliest start is the longest path of lags to it, which is the shortest path of their negatives.
    distance = nx.single_source_bellman_ford_path_length(graph, DAY_ZERO)
    return [[-int(distance[j, k]) for k in range(project.units)] for j in range(len(crews))]
