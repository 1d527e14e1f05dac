"""The other flows, and how long networks make one wait: python -m tests.benchmarks.networks [flows] [networks]

It prints and never fails.
"""

import asyncio
import sys
import time
from unittest.mock import patch

import lobkit
from lobkit import explorers
from lobkit.solvers import highs, optimum
from support.projects import network, unequal_highway, varied


def timed(action, *arguments, **options):
    began = time.perf_counter()
    return action(*arguments, **options), time.perf_counter() - began


def report(name, project, flow, time_limit=60):
    result, seconds = timed(lobkit.solve, project, flow=flow, time_limit=time_limit)
    crews = result.schedule and result.schedule.total_crews
    print(f"{name}, {flow}: {result.status}, {crews} crews, bound {result.bound}, {seconds:.2f} s", flush=True)


def flows():
    cases = {
        "highway": lobkit.example("highway"),
        "highway, unequal units": unequal_highway(),
        "highway, 30 unequal units": varied(lobkit.example("highway", units=30, deadline=480), 1),
        "network of 25, unequal units": network(25, 0, unequal=True).replace(deadline=240),
        "network of 40, unequal units": network(40, 1, unequal=True).replace(deadline=340),
        "network of 60": network(60, 0).replace(deadline=520),
    }
    for name, project in cases.items():
        for flow in ("unbroken", "waiting"):
            report(name, project, flow)
    report("network of 100, limit 5 s", network(100, 0, unequal=True).replace(deadline=900), "unbroken", 5)
    with patch.object(optimum, "EFFORTS", ()):
        for flow in ("unbroken", "waiting"):
            report("highway, by HiGHS with no sweep", cases["highway"], flow)


async def watch_dashboard(project, seconds=30):
    """The time to open, to fill the staircase in view, and the longest that the controls were held up."""
    board, opening = timed(explorers.dashboard, project)
    began = last = time.perf_counter()
    longest = 0
    while board._waiting and last - began < seconds:
        await asyncio.sleep(0.001)
        longest, last = max(longest, time.perf_counter() - last), time.perf_counter()
    filled = "still filling" if board._waiting else "filled"
    steps = len(board.now.stairs.known)
    return f"opens in {opening:.2f} s; {steps} steps, {filled} after {last - began:.1f} s; longest hold {longest:.2f} s"


def networks():
    for size in (25, 60, 120):
        project = network(size, 0)
        result, answered = timed(lobkit.solve, project.replace(deadline=project.one_unit_duration + 10))
        known = "with" if result.known_shortest else "without"
        shortest, asked = timed(getattr, result, "shortest")
        print(f"network of {size}: infeasible in {answered:.2f} s, {known} the shortest; asking took {asked:.2f} s")
        project = project.replace(deadline=int(1.12 * shortest.duration))
        _, one = timed(lobkit.solve, project)
        print(f"  one solve {one:.2f} s; the dashboard {asyncio.run(watch_dashboard(project))}", flush=True)


if __name__ == "__main__":
    highs.installed()  # so that loading is not timed
    for part in sys.argv[1:] or ["flows", "networks"]:
        {"flows": flows, "networks": networks}[part]()
