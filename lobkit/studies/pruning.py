"""The paper's Tables 3-6, re-run on our random projects."""

import gc
import time
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from statistics import fmean
from typing import Any, NamedTuple

from tqdm.auto import tqdm

from ..drawing.table import Table
from ..model.errors import InputError, quote
from ..solvers.solve import solve
from .generator import random_project

SOLVERS: dict[str, tuple[str, set[int] | None]] = {
    "Algorithm 1": ("bnb", {1}),
    "Algorithm 2": ("bnb", {1, 2}),
    "Algorithm 3": ("bnb", {1, 2, 3}),
    "With rule 4": ("bnb", {1, 2, 3, 4}),
    "HiGHS": ("milp", None),
    "Table (dp)": ("dp", None),
}
MEASURES = {"NUM": "mean nodes generated", "ACT": "mean time (ms)", "MCT": "longest time (ms)"}
PRINTED = {"Algorithm 2": "36.6 %", "Algorithm 3": "96.5 %"}  # at 30 activities, against the algorithm before


class Run(NamedTuple):
    solver: str
    size: int
    seed: int
    milliseconds: float
    nodes: int | None
    crews: int | None  # None if a limit stopped it


@dataclass(frozen=True, repr=False)
class Study:
    runs: tuple[Run, ...]

    @property
    def sizes(self) -> list[int]:
        return sorted({run.size for run in self.runs})

    def group(self, solver: str, size: int) -> list[Run]:
        return [run for run in self.runs if (run.solver, run.size) == (solver, size)]

    def measure(self, measure: str, solver: str, size: int) -> tuple[float | None, int]:
        """(value, runs stopped). If any run was stopped, the value is only a lower bound."""
        if measure not in MEASURES:
            raise InputError(f"The measure {quote(measure)} is not one of {', '.join(MEASURES)}.")
        runs = self.group(solver, size)
        values = [v for run in runs if (v := run.nodes if measure == "NUM" else run.milliseconds) is not None]
        return (max if measure == "MCT" else fmean)(values) if values else None, sum(run.crews is None for run in runs)

    def table(self, measure: str) -> Table:
        """NUM, ACT or MCT, by size and solver."""
        solvers = [s for s in SOLVERS if self.measure(measure, s, self.sizes[0])[0] is not None]

        def cell(solver: str, size: int) -> str:
            value, stopped = self.measure(measure, solver, size)
            text = f"{value:,.0f}" if measure == "NUM" or (value or 0) >= 10 else f"{value:.1f}"
            return f"≥ {text} ({stopped} of {len(self.group(solver, size))} stopped)" if stopped else text

        rows = [(size, *(cell(solver, size) for solver in solvers)) for size in self.sizes]
        note = "≥ marks a lower bound: some runs were stopped at a limit and would have needed more."
        return Table(
            ["activities", *solvers],
            rows,
            f"{measure}: {MEASURES[measure]}",
            [note] * any("≥" in str(row) for row in rows),
        )

    def savings(self) -> Table:
        """The share of nodes that each further rule saves, on the projects that both searches finished."""
        pairs = list(zip(SOLVERS, list(SOLVERS)[1:4]))

        def cell(before: str, after: str, size: int) -> str:
            both = [
                (a.nodes or 0, b.nodes or 0)
                for a, b in zip(self.group(before, size), self.group(after, size))
                if a.crews and b.crews
            ]
            if not both:
                return "no pair finished"
            share = 100 - 100 * sum(b for _, b in both) / sum(a for a, _ in both)
            runs = len(self.group(before, size))
            return f"{share:.1f} %" + (f" ({len(both)} of {runs} finished)" if len(both) < runs else "")

        rows = [(f"{size}, our projects", *(cell(*pair, size) for pair in pairs)) for size in self.sizes]
        rows.append(("30, as the paper prints", *(PRINTED.get(after, "not in the paper") for _, after in pairs)))
        return Table(["activities", "adding rule 2", "adding rule 3", "adding rule 4"], rows, "Nodes saved")

    def __repr__(self) -> str:
        return f"{len(self.runs)} runs, of which {sum(run.crews is None for run in self.runs)} stopped at a limit"


def pruning_study(
    sizes: Sequence[int] = (5, 10, 15, 20, 25, 30),
    projects: int = 5,
    *,
    node_limit: int = 500_000,
    time_limit: float = 30,
    progress: bool = False,
    **settings: Any,
) -> Study:
    """Run every solver on `projects` random chains of each size. `settings` go to `random_project`."""
    if not sizes or projects < 1:
        raise InputError("A study needs at least one size and one project of each size.")
    solve(random_project(2), "milp")  # so that loading HiGHS is not timed
    gc.collect()
    runs = []
    for size, seed in tqdm(list(product(sizes, range(projects))), disable=not progress, leave=False, unit="project"):
        project = random_project(size, seed=f"{size}/{seed}", **settings)
        for solver, (method, rules) in SOLVERS.items():
            fresh = project.replace()  # with nothing cached by an earlier solver
            began = time.perf_counter()
            result = solve(fresh, method, rules=rules, node_limit=node_limit, time_limit=time_limit)
            elapsed = 1000 * (time.perf_counter() - began)
            if result.stopped_by == "an interrupt":
                raise KeyboardInterrupt
            crews = result.schedule.total_crews if result.schedule and result.status == "optimal" else None
            runs.append(Run(solver, size, seed, elapsed, result.nodes, crews))
    return Study(tuple(runs))
