"""The studies and least idle on large projects, beside the plain way: python -m tests.benchmarks.studies [WORD]

Each case has a process of its own, so that the peak of memory is its own. WORD picks cases by name.
"""

import math
import multiprocessing
import random
import resource
import sys
import time
from fractions import Fraction

import lobkit
from lobkit import studies
from lobkit.model import progress
from lobkit.solvers import heuristics
from lobkit.studies import sensitivity

HIGHWAY = lobkit.example("highway")
SAMPLE = 10  # plain solves that are timed, and then scaled up to the whole study


def cpu_seconds(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def long_highway(activities):
    """The highway's activities over and over, with the middle step of the staircase as the deadline."""
    durations, caps = ((row * activities)[:activities] for row in (HIGHWAY.durations, HIGHWAY.caps))
    project = lobkit.Project.chain(durations, HIGHWAY.units, max_crews=caps)
    steps = lobkit.frontier(project)
    return project.replace(deadline=math.ceil(steps[len(steps) // 2].duration))


def scaled_up(solve, project, solves):
    """What so many solves would take, each with one activity changed, going by a sample."""
    some = random.Random(0).sample(project.order, SAMPLE)
    return cpu_seconds(lambda: [solve(j) for j in some]) * solves / SAMPLE


def swings(activities):
    project = long_highway(activities)

    def afresh(j):
        return sensitivity.fewest_crews(sensitivity.scale_durations(project, Fraction(6, 5), [j]))

    return lambda: studies.duration_swings(project), lambda: scaled_up(afresh, project, 2 * activities)


def swings_after_hiring(activities):
    project = long_highway(activities)
    crews = lobkit.solve(project).schedule.crews
    return lambda: studies.duration_swings(project, crews=crews), None


def caps(activities):
    project = long_highway(activities)
    sensitivity.PAIR_SECONDS = None  # every pair, however busy the machine is

    def afresh(j):
        return lobkit.frontier(project.edit(j, max_crews=project.caps[j] + 1))

    return lambda: studies.cap_values(project), lambda: scaled_up(afresh, project, math.comb(activities + 1, 2))


def runs(activities, count):
    project = long_highway(activities)

    def by_whole_plans():
        vars(project)["is_chain"] = False  # so that each move is judged as a network's is, by scheduling it all
        some = count if activities < 100 else 2
        return cpu_seconds(lambda: list(heuristics.random_plans(project, range(some)))) * count / some

    return lambda: studies.random_runs(project, count), by_whole_plans


def least_idle(activities, units, at_caps):
    """Waiting flow with the highway's fewest crews or its caps, and 2 % more time than the earliest starts need."""
    project = lobkit.Project.chain((HIGHWAY.durations * activities)[:activities], units, max_crews=8)
    crews = HIGHWAY.caps if at_caps else lobkit.solve(HIGHWAY, flow="waiting").schedule.crews
    crews = (crews * activities)[:activities]
    end = math.ceil(lobkit.schedule(project, crews, flow="waiting").duration * Fraction(102, 100))
    held = lobkit.schedule(project.replace(deadline=end), crews, flow="waiting").with_least_idle()
    return lambda: held.duration, lambda: linear_programme(held, end)


def linear_programme(held, end):
    """Time HiGHS on the same programme, once it is loaded, and check that the two agree."""
    import highspy
    import numpy as np

    project, n = held.project, held.project.units
    d = [[int(time) for time in row] for row in project.unit_durations]
    links = [((i, k), (j, k), d[i][k]) for i, j in project.links for k in range(n)]
    links += [((j, k), (j, k + x), d[j][k]) for j, x in enumerate(held.crews) for k in range(n - x)]
    costs, work = np.zeros((len(d), n)), 0
    for u, v, lag in links:
        if u[0] == v[0]:
            costs[v], costs[u], work = costs[v] + 1, costs[u] - 1, work + lag
    solver = highspy.Highs()
    solver.silent()
    solver.addVars(costs.size, np.zeros(costs.size), end - np.ravel(d))
    solver.changeColsCost(costs.size, np.arange(costs.size), costs.ravel())
    for u, v, lag in links:
        solver.addRow(lag, math.inf, 2, np.array([u[0] * n + u[1], v[0] * n + v[1]]), np.array([-1.0, 1.0]))
    seconds = cpu_seconds(solver.run)
    assert round(solver.getObjectiveValue()) - work == held.idle
    return seconds


CASES = {
    **{f"duration_swings, {m} activities": (swings, m) for m in (24, 240, 1000)},
    **{f"duration_swings with crews, {m} activities": (swings_after_hiring, m) for m in (240, 1000)},
    **{f"cap_values, {m} activities": (caps, m) for m in (24, 240)},
    "random_runs, 200 runs, 24 activities": (runs, 24, 200),
    "random_runs, 10 runs, 240 activities": (runs, 240, 10),
    "least idle, 24 activities, 1,000 units, 39 crews": (least_idle, 24, 1000, False),
    "least idle, 24 activities, 1,000 units, 111 crews": (least_idle, 24, 1000, True),
    "least idle, 240 activities, 100 units, 390 crews": (least_idle, 240, 100, False),
}


def measure(name):
    progress.PATIENCE = math.inf
    make, *sizes = CASES[name]
    ours, plain = make(*sizes)
    seconds, peak = cpu_seconds(ours), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    other = plain() if plain else None
    against = f"; the other way {other:.2f} s, a ratio of {seconds / other:.2g}" if other else ""
    print(f"{name}: {seconds:.2f} s of CPU, peak {peak:.0f} MB{against}", flush=True)


if __name__ == "__main__":
    for name in CASES:
        if "".join(sys.argv[1:]) in name:
            process = multiprocessing.get_context("spawn").Process(target=measure, args=[name])
            process.start()
            process.join()
