"""What lessons 00-04 say in general, tried against enumeration; and the figures that their prose gives."""

from itertools import pairwise, product

import pytest

import lobkit
from lobkit import Project
from support.oracle import all_plans, duration, random_case

HOUSES = lobkit.example("townhouses")
TIMES = all_plans(HOUSES)
SEEDS = range(60)


def chains(seed):
    """Some plans of a random chain whose activities are listed in order."""
    project, times = random_case(seed)
    if project.units == 1 or project.order != tuple(range(len(project.names))):
        project = Project.chain(project.durations, 3, max_crews=list(project.caps))
        times = all_plans(project)
    return [lobkit.schedule(project, crews) for crews in list(times)[:: len(times) // 25 + 1]], times


def changed(crews, j, by):
    return (*crews[:j], crews[j] + by, *crews[j + 1 :])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_last_unit_waits_for_each_climb_and_never_downhill(seed):
    for plan in chains(seed)[0]:
        project, n = plan.project, plan.project.units
        waits = [plan.start(0, n)]
        for i, j in pairwise(project.order):
            gaps = [plan.start(j, k) - plan.finish(i, k) - project.buffers[j] for k in range(1, n + 1)]
            tight = [k for k, gap in enumerate(gaps, 1) if gap == 0]
            slower, faster = plan.paces[j] > plan.paces[i], plan.paces[j] < plan.paces[i]
            assert tight == ([1] if slower else [n] if faster else list(range(1, n + 1)))
            waits.append(gaps[-1])
        assert waits == [(n - 1) * max(0, b - a) for a, b in pairwise([0, *plan.paces])]
        assert duration(project, plan.crews) == project.one_unit_duration + sum(waits)


def test_the_things_to_try():
    tried = [(2, 2, 2, 1, 2, 1), (2, 2, 2, 2, 2, 1), (2, 2, 3, 1, 2, 1), (2, 3, 2, 1, 2, 1), (2, 3, 3, 1, 2, 1)]
    assert [TIMES[crews] for crews in tried] == [63, 67, 63, 61, 61]
    longer = [c for c in product(*(range(1, cap + 1) for cap in HOUSES.caps)) if c[2] < 4]
    assert {c[2] for c in longer if TIMES[changed(c, 2, 1)] > TIMES[c]} == {3}
