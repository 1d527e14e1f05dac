"""The paper's Table 1, for any project: what each method makes of the same deadline."""

from collections import Counter

from ..drawing.table import Table
from ..model.progress import bar
from ..model.project import Project
from ..solvers.heuristics import random_plans
from ..solvers.solve import solve

ROLES = {
    "cpm-lob": "CPM/LOB, the textbook formula",
    "add-to-slowest": "our stand-in for RUSS and ALISS",
    "greedy": "our stand-in for HLOB",
    "random-greedy": "our stand-in for SHLOB, one run",
    "bnb": "the paper's branch and bound, rebuilt",
    "milp": "HiGHS, in Lingo's place",
    "dp": "our dynamic programme",
}


def compare_methods(project: Project, *, time_limit: float = 10) -> Table:
    """Run every method that applies, and tabulate its crews, its duration and whether it meets the deadline."""
    from ..solvers import highs

    project.need_identical_units("The comparison of methods")
    rows, notes = [], []
    for method, role in ROLES.items():
        if method == "milp" and not highs.installed():
            notes.append(f"{highs.MISSING}, so its row is left out.")
        elif project.is_chain or method not in ("bnb", "dp"):
            result = solve(project, method, time_limit=time_limit)
            plan = result.schedule
            found = (plan.total_crews, plan.duration, plan.on_time) if plan else (None, None, None)
            rows.append((method, role, *found, result.status))
    headers = ["method", "what it is", "crews", project.time_unit, "deadline met", "status"]
    return Table(headers, rows, repr(project), notes)


def random_runs(project: Project, runs: int = 1000, *, progress: bool | None = None) -> Counter[int | None]:
    """Count how many seeded runs of "random-greedy" end at each crew total. The late ones count under None.

    A bar shows the progress if it takes over a few seconds. `progress` turns that on from the start, or off.
    """
    project.need_identical_units("The random search")
    plans = random_plans(project, bar(range(runs), progress, "run"))
    return Counter(plan.total_crews if plan.on_time else None for plan in plans)
