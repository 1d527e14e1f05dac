"""Hold waiting crews back, so that they stand idle as little as possible (ours).

A crew's work is fixed, so its idle time is least when its last start comes as soon as possible after its first.
We make the sum of (last start − first start) over all the crews least. Every rule on the starts has one form,
"v starts at least `lag` after u", and a linear programme of that form is the dual of a minimum-cost flow.

We solve it by successive shortest paths, one for each crew: a first task is put off, with all that it pushes, until it
would push some crew's last task. The rules between the two must then stay tight, unless a later crew's path runs back
along them.

As in flows.py, units count from 0. Times are whole ticks, so the result is exact.
"""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from heapq import heappop, heappush

from .flows import unit_starts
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
            else:
                yield DAY_ZERO, (j, k), 0  # no crew starts before day 0
            if k + x >= project.units:
                yield (j, k), DAY_ZERO, d[j][k] - end  # Eq. 5: each crew has finished by the end


def least_idle_starts(
    project: Project, d: Sequence[Sequence[int]], b: Sequence[int], crews: Sequence[int], end: int
) -> list[list[int]]:
    """Find the starts that leave the least idle time and finish by `end`. Where several do, take the earliest."""
    earliest = unit_starts(project, d, b, crews, "waiting")
    start = {(j, k): time for j, row in enumerate(earliest) for k, time in enumerate(row)} | {DAY_ZERO: 0}
    pushes, pulls = defaultdict(list), defaultdict[Task, list[Task]](list)  # a rule that must stay tight pulls too
    for u, v, lag in rules(project, d, b, crews, end):
        pushes[u].append((v, lag))

    def reached_from(source: Task, goals: Container[Task]) -> dict[Task, tuple[int, Task]]:
        """Find how far `source` can be put off before each task must move too, and which task then moves it.

        This is Dijkstra's search. It lists the nearest tasks first, and stops at the first of the `goals`.
        """
        reached, queue = {}, [(0, source, source)]
        while queue:
            spare, u, mover = heappop(queue)
            if u not in reached:
                reached[u] = spare, mover
                if u in goals:
                    break
                for v, lag in pushes[u]:
                    heappush(queue, (spare + start[v] - start[u] - lag, v, u))
                for v in pulls[u]:
                    heappush(queue, (spare, v, u))
        return reached

    n = project.units
    firsts = [(j, k) for j, x in enumerate(crews) for k in range(min(x, n - x))]  # of the crews with two units or more
    lasts = {(j, range(k, n, crews[j])[-1]) for j, k in firsts}
    for first in firsts:
        reached = reached_from(first, lasts)
        v, (delay, u) = next(reversed(reached.items()))
        lasts.remove(v)
        for task, (spare, _) in reached.items():
            start[task] += delay - spare
        while v != first:  # back along the path
            if v in pulls[u]:
                pulls[u].remove(v)
            else:
                pulls[v].append(u)
            v, u = u, reached[u][1]

    # Each task now comes forward as far as the rules allow, and day 0 goes back to 0 if it was pushed.
    reached = reached_from(DAY_ZERO, goals=())
    return [[start[j, k] - reached[j, k][0] - start[DAY_ZERO] for k in range(n)] for j in range(len(crews))]
