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
from collections.abc import Sequence
from heapq import heappop, heappush

from .flows import unit_starts
from .progress import bar
from .project import Project

Task = tuple[int, int]  # (activity, unit)
DAY_ZERO: Task = (-1, -1)  # a task of no work that starts at 0, so that a date is a lag too


def least_idle_starts(
    project: Project, d: Sequence[Sequence[int]], b: Sequence[int], crews: Sequence[int], end: int
) -> list[list[int]]:
    """Find the starts that leave the least idle time and finish by `end`. Where several do, take the earliest."""
    earliest = unit_starts(project, d, b, crews, "waiting")
    start, lasts = {DAY_ZERO: 0}, set()  # `lasts` holds the crews' last tasks, until a path reaches them
    lags: dict[Task, dict[Task, int]] = defaultdict(dict)  # the rules: v starts at least lags[u][v] after u
    pulls: dict[Task, list[Task]] = defaultdict(list)  # where a rule must stay tight, v also pulls u along
    for j, x in enumerate(crews):
        for k in range(project.units):
            start[j, k] = earliest[j][k]
            for i in project.predecessors[j]:
                lags[i, k][j, k] = d[i][k] + b[j]  # Eq. 4
            if k < x:
                lags[DAY_ZERO][j, k] = 0  # no crew starts before day 0
            if k + x < project.units:
                lags[j, k][j, k + x] = d[j][k]  # the crew finishes this unit before its next
            else:
                lags[j, k][DAY_ZERO] = d[j][k] - end  # Eq. 5: it finishes its last unit by the end
                lasts.add((j, k))

    def reached_from(source: Task) -> dict[Task, tuple[int, Task]]:
        """Find how far `source` can be put off before each task must move too, and which task then moves it.

        This is Dijkstra's search. It lists the nearest tasks first, and stops at one of the `lasts`.
        Among equally near tasks it goes on from the newest, which gets there sooner.
        """
        reached, queue = {}, [(0, 0, source, source)]
        while queue:
            spare, _, u, mover = heappop(queue)
            if u not in reached:
                reached[u] = spare, mover
                if u in lasts:
                    break
                newest = -len(reached)
                for v, lag in lags[u].items():
                    if v not in reached:
                        heappush(queue, (spare + start[v] - start[u] - lag, newest, v, u))
                for v in pulls[u]:
                    if v not in reached:
                        heappush(queue, (spare, newest, v, u))
        return reached

    for first in bar(list(lags[DAY_ZERO]), None, "crew"):  # each crew's first task
        reached = reached_from(first)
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
    reached = reached_from(DAY_ZERO)
    return [[start[j, k] - reached[j, k][0] - start[DAY_ZERO] for k in range(project.units)] for j in range(len(crews))]
