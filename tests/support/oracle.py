"""An independent answer: schedule unit by unit and try every plan. Also the random projects tests use."""

import itertools
import json
import random
from fractions import Fraction
from functools import cache
from pathlib import Path

from lobkit import Activity, Project

ROOT = Path(__file__).parents[2]
EXPECTED = json.loads((ROOT / "tests" / "support" / "expected.json").read_text(encoding="utf-8"))


def unit_starts(project, crews):
    """Start of every activity in every unit: push each one back until no unit breaks Eq. 4."""
    activities, starts = project.activities, {}
    while len(starts) < len(activities):
        for j, a in enumerate(activities):
            before = project.predecessors[j]
            if j not in starts and all(i in starts for i in before):
                offsets = [k * a.duration / crews[j] for k in range(project.units)]
                needs = [s + activities[i].duration + a.buffer - o for i in before for s, o in zip(starts[i], offsets)]
                first = max(needs, default=0)
                starts[j] = [first + o for o in offsets]
    return [starts[j] for j in range(len(activities))]


def duration(project, crews):
    return max(s[-1] + a.duration for s, a in zip(unit_starts(project, crews), project.activities))


def flow_times(project, crews, flow):
    """{(activity, unit): (start, finish)}: list every inequality of the flow, and push starts later until all hold."""
    n = project.units
    d = [a.duration if isinstance(a.duration, tuple) else [a.duration] * n for a in project.activities]
    rules = []  # (a, b, lag): task b starts at least lag after task a
    for j, a in enumerate(project.activities):
        for k in range(n):
            rules += [((i, k), (j, k), d[i][k] + a.buffer) for i in project.predecessors[j]]
            if k + crews[j] < n:
                rules.append(((j, k), (j, k + crews[j]), d[j][k]))
                if flow == "unbroken":
                    rules.append(((j, k + crews[j]), (j, k), -d[j][k]))
    starts = {(j, k): Fraction(0) for j in range(len(d)) for k in range(n)}
    moved = True
    while moved:
        moved = False
        for a, b, lag in rules:
            if starts[b] < starts[a] + lag:
                starts[b], moved = starts[a] + lag, True
    return {(j, k + 1): (start, start + d[j][k]) for (j, k), start in starts.items()}


def flow_duration(project, crews, flow):
    if flow == "even":
        return duration(project, crews)
    return max(finish for _, finish in flow_times(project, crews, flow).values())


def all_plans(project, flow="even"):
    every = itertools.product(*(range(1, cap + 1) for cap in project.caps))
    return {crews: flow_duration(project, crews, flow) for crews in every}


def staircase(plans):
    steps = []
    for total, time in sorted((sum(crews), time) for crews, time in plans.items()):
        if not steps or time < steps[-1][1]:
            steps.append((total, time))
    return steps


@cache
def random_case(seed, network=False):
    """(project, every plan's duration). Deadlines are mostly met exactly or missed by a hair."""
    rng = random.Random(seed)
    m = rng.choice([1, 2, 3, 4, 4, 5, 5])
    pool = rng.choice([[2, 4], [1, 2, 3, 4, 6], range(1, 13), ["0.1", "0.2", "0.3", "0.7", "1.5"], ["1/3", "5/7", 2]])
    durations = [Fraction(rng.choice(pool)) for _ in range(m)]
    activities = [
        Activity(
            f"T{j}",
            d,
            max_crews=rng.choice([1, 2, 3, 3, 4] if m < 5 else [2, 3]),
            buffer=rng.choice([0, 0, 0, 1, "0.5", -min(durations)]),
            predecessors=[f"T{i}" for i in range(j) if (rng.random() < 0.45 if network else i == j - 1)],
            crew_cost=rng.choice([1, 2, 5, 14, "2.5"]),
        )
        for j, d in enumerate(durations)
    ]
    rng.shuffle(activities)
    project = Project(activities, rng.choice([1, 2, 3, 5, 5, 8]))
    plans = all_plans(project)
    target = rng.choice([time for _, time in staircase(plans)])
    hair = Fraction(1, 10**12)
    deadline = rng.choice([target, target, target, target - hair, target + 1, project.one_unit_duration])
    return project.replace(deadline=deadline), plans


@cache
def random_flow_case(seed, flow, network=False):
    """(project, every plan's duration) for another flow. Two in three have units that differ."""
    rng = random.Random(seed)
    m, n = rng.choice([1, 2, 3, 3, 4, 4]), rng.choice([1, 2, 3, 4, 5, 6])
    pool = [Fraction(d) for d in rng.choice([[1, 2, 4], range(1, 10), ["0.1", "0.3", "0.7"], ["1/3", "5/7", 2]])]
    activities = [
        Activity(
            f"T{j}",
            rng.choices(pool, k=n) if seed % 3 and rng.random() < 0.8 else rng.choice(pool),
            max_crews=rng.choice([1, 2, 3, 3]),
            buffer=rng.choice([0, 0, 0, 1, "0.5", -min(pool)]),
            predecessors=[f"T{i}" for i in range(j) if (rng.random() < 0.5 if network else i == j - 1)],
            crew_cost=rng.choice([1, 2, 5, "2.5"]),
        )
        for j in range(m)
    ]
    rng.shuffle(activities)
    project = Project(activities, n)
    plans = all_plans(project, flow)
    target = rng.choice([time for _, time in staircase(plans)])
    return project.replace(deadline=rng.choice([target, target, target - Fraction(1, 10**12), target + 1])), plans


def assert_best(result, project, plans, weights=None):
    """The result is the best of these enumerated plans, or rightly says that none is on time."""

    def value(crews):
        return sum(x * w for x, w in zip(crews, weights or [1] * len(crews)))

    on_time = [crews for crews, time in plans.items() if time <= project.deadline]
    if on_time:
        assert result.status == "optimal"
        assert result.schedule.crews in on_time
        assert value(result.schedule.crews) == result.bound == min(map(value, on_time))
    else:
        assert (result.status, result.schedule) == ("infeasible", None)
        assert result.shortest.duration == min(plans.values())
        assert weights or result.shortest.total_crews == staircase(plans)[-1][0]
