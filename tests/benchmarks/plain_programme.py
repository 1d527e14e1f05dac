"""`lobkit.solve` beside a plain integer programme: python -m tests.benchmarks.plain_programme [WORD ...]

The plain programme has a start for each unit and goes straight into HiGHS. Both are timed in processor time, one after
the other, and building the programme counts. With words, it runs only the cases whose names hold them all.
Set SEED in the environment for other random networks.
"""

import os
import random
import sys
import time
from itertools import product
from pathlib import Path
from statistics import median

import lobkit
from lobkit import Activity, Project
from lobkit.solvers import highs
from lobkit.solvers.result import Clock
from support.projects import unequal_highway

LIMIT = 5  # seconds, after which the plain programme is stopped


def plain_programme(project, flow, objective):
    """The least crews or cost, or None if the time ran out. A "big M" switches off the crew counts not chosen."""
    model, costs, due, n = highs.Model(), {}, float(project.deadline), project.units
    d = [[float(time) for time in row] for row in project.unit_durations]
    s = [[model.column(due - time) for time in row] for row in d]
    for j, activity in enumerate(project.activities):
        y = {x: model.binary() for x in range(1, project.caps[j] + 1)}
        costs |= {y[x]: x * float(activity.crew_cost if objective == "cost" else 1) for x in y}
        model.require(dict.fromkeys(y.values(), 1), least=1, most=1)
        for k in range(n):
            for i in project.predecessors[j]:
                model.require({s[j][k]: 1, s[i][k]: -1}, least=d[i][k] + float(project.buffers[j]))
            if flow == "even" and k > 0:
                model.require({s[j][k]: 1, s[j][k - 1]: -1} | {y[x]: -d[j][k] / x for x in y}, least=0, most=0)
            for x in y:
                if flow != "even" and k + x < n:
                    model.require({s[j][k + x]: 1, s[j][k]: -1, y[x]: -due}, least=d[j][k] - due)
                if flow == "unbroken" and k + x < n:
                    model.require({s[j][k + x]: 1, s[j][k]: -1, y[x]: due}, most=d[j][k] + due)
    run = model.run(costs, Clock(LIMIT))
    return None if run.stopped_by else round(sum(cost * run.values[column] for column, cost in costs.items()))


def random_network(rng, size, reach, units, unequal):
    """Each activity follows one or two of the `reach` before it. A long reach makes many activities run at once."""
    activities, cap = [], rng.choice([3, 3, 5])
    for j in range(size):
        before = rng.sample(range(max(0, j - reach), j), min(j, reach, rng.randint(1, 2)))
        activity = Activity(
            f"T{j}",
            [rng.randint(2, 14) for _ in range(units)] if unequal else rng.randint(2, 14),
            max_crews=cap,
            predecessors=[f"T{i}" for i in before],
            crew_cost=rng.randint(5, 60),
        )
        activities.append(activity)
    return Project(activities, units)


def cases(seed=0):
    """(name, project, flow, objective). A deadline lies a share of the way from all the crews to one crew each."""
    slow = lobkit.load(Path(__file__).with_name("slow-network.csv"))
    for flow in ("unbroken", "waiting"):
        for objective in ("cost", "crews"):
            yield "slow-network.csv", slow, flow, objective
        yield "highway", lobkit.example("highway"), flow, "crews"
        yield "highway, unequal units", unequal_highway(), flow, "crews"
    rng = random.Random(seed)
    flows = [("even", False), *product(("unbroken", "waiting"), (False, True))]
    for size, reach, (flow, unequal) in product((12, 25, 45, 70), (2, 4, 8, 16, 70), flows):
        units, share = rng.choice([4, 7, 7, 12]), rng.choice([0.1, 0.3, 0.6, 0.9])
        project = random_network(rng, size, reach, units, unequal)
        quick, slow = (lobkit.schedule(project, crews, flow=flow).duration for crews in (project.caps, None))
        project = project.replace(deadline=int(quick + share * (slow - quick)) + 1)
        name = f"{size} activities, reach {reach}, {units} {'unequal' if unequal else 'equal'} units, share {share}"
        yield name, project, flow, rng.choice(["crews", "cost"])


def processor_time(action, project, **options):
    """The answer and its time. A quick call is repeated, on a fresh copy of the project, and its least time counts."""
    times = []
    while len(times) < 3 and sum(times) < 0.5:
        fresh, began = project.replace(), time.process_time()
        answer = action(fresh, **options)
        times.append(time.process_time() - began)
    return answer, min(times)


if __name__ == "__main__":
    lobkit.solve(lobkit.example("pipeline"))  # so that loading is not timed
    ratios, only_ours, neither = {}, 0, 0
    for name, project, flow, objective in cases(int(os.environ.get("SEED", 0))):
        name = f"{name}, {flow}, {objective}"
        if all(word in name for word in sys.argv[1:]):
            least, plain = processor_time(plain_programme, project, flow=flow, objective=objective)
            limit = 5 * LIMIT if least else LIMIT  # so that the limit hides no bad ratio
            result, ours = processor_time(lobkit.solve, project, flow=flow, objective=objective, time_limit=limit)
            answers = f"{result.status} {result.bound} in {ours:.3f} s; plain {least or 'stopped'} in {plain:.3f} s"
            print(f"{ours / plain:5.2f}  {name}: {answers}", flush=True)
            if least:
                ratios[name] = ours / plain
                if result.bound != least:
                    print("       THE TWO DISAGREE")
            else:
                only_ours += result.status == "optimal"
                neither += result.status != "optimal"
    print(f"The plain programme proved {len(ratios)} cases, lobkit alone {only_ours}, and neither {neither}.")
    if ratios:
        worst = max(ratios, key=ratios.get)
        print(f"On the first, the median ratio is {median(ratios.values()):.2f}; worst {ratios[worst]:.2f} ({worst})")
