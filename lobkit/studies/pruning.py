"""Runs the experiment of the paper's Tables 3-6 again, with our rebuilding of its search and our random projects."""

import gc
import time
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from statistics import fmean
from typing import Any, NamedTuple

from ..drawing.table import Table
from ..model.errors import InputError, quote
from ..model.progress import bar
from ..solvers.result import INTERRUPT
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
    """One solver's effort on one project."""

    solver: str
    size: int
    seed: int
    milliseconds: float
    nodes: int | None
    crews: int | None  # None if a limit stopped it


@dataclass(frozen=True, repr=False)
class Study:
    """All the runs of an experiment, from which its tables are made."""

    runs: tuple[Run, ...]
    left_out: str = ""  # a solver that could not run, and why

    @property
    def sizes(self) -> list[int]:
        """The numbers of activities that were tried."""
        return sorted({run.size for run in self.runs})

    def group(self, solver: str, size: int) -> list[Run]:
        """List one solver's runs on the projects of one size."""
        return [run for run in self.runs if (run.solver, run.size) == (solver, size)]

    def measure(self, measure: str, solver: str, size: int) -> tuple[float | None, int]:
        """Return NUM, ACT or MCT, and how many runs were stopped. If any were, the value is only a lower bound."""
        if measure not in MEASURES:
            raise InputError(f"The measure {quote(measure)} is not one of {', '.join(MEASURES)}.")
        runs = self.group(solver, size)
        stopped = sum(run.crews is None for run in runs)
        values = [run.milliseconds for run in runs]
        if measure == "NUM":
            values = [run.nodes for run in runs if run.nodes is not None]
        if not values:
            return None, stopped
        return max(values) if measure == "MCT" else fmean(values), stopped

    def table(self, measure: str) -> Table:
        """Tabulate NUM, ACT or MCT, by size and solver."""
        solvers = [s for s in SOLVERS if self.measure(measure, s, self.sizes[0])[0] is not None]

        def cell(solver: str, size: int) -> str:
            value, stopped = self.measure(measure, solver, size)
            text = f"{value:,.0f}" if measure == "NUM" or (value or 0) >= 10 else f"{value:.1f}"
            return f"≥ {text} ({stopped} of {len(self.group(solver, size))} stopped)" if stopped else text

        rows = [(size, *(cell(solver, size) for solver in solvers)) for size in self.sizes]
        notes = []
        if any(run.crews is None and run.solver in solvers for run in self.runs):
            notes.append("≥ marks a lower bound: some runs were stopped at a limit and would have needed more.")
        if self.left_out and measure != "NUM":
            notes.append(self.left_out)
        return Table(["activities", *solvers], rows, f"{measure}: {MEASURES[measure]}", notes)

    def savings(self) -> Table:
        """Tabulate the share of nodes that each further rule saves, on the projects that both searches finished."""
        pairs = list(pairwise(solver for solver, (method, _) in SOLVERS.items() if method == "bnb"))
        rows = [(f"{size}, our projects", *(self._saved(*pair, size) for pair in pairs)) for size in self.sizes]
        rows.append(("30, as the paper prints", *(PRINTED.get(after, "not in the paper") for _, after in pairs)))
        return Table(["activities", "adding rule 2", "adding rule 3", "adding rule 4"], rows, "Nodes saved")

    def _saved(self, before: str, after: str, size: int) -> str:
        """Word the share of one solver's nodes that the next one saves."""
        pairs = list(zip(self.group(before, size), self.group(after, size)))
        finished = [(old, new) for old, new in pairs if old.crews and new.crews]
        if not finished:
            return "no pair finished"
        kept = sum(new.nodes or 0 for _, new in finished) / sum(old.nodes or 0 for old, _ in finished)
        share = f"{100 - 100 * kept:.1f} %"
        return share if finished == pairs else f"{share} ({len(finished)} of {len(pairs)} finished)"

    def __repr__(self) -> str:
        stopped = sum(run.crews is None for run in self.runs)
        summary = f"{len(self.runs)} runs, of which {stopped} stopped at a limit"
        return f"{summary}. {self.left_out}" if self.left_out else summary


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
    from ..solvers import highs  # it loads numpy

    solvers, left_out = dict(SOLVERS), ""
    if highs.installed():
        solve(random_project(2), "milp")  # so that loading HiGHS is not timed
    else:
        del solvers["HiGHS"]
        left_out = f"{highs.MISSING}, so it is left out."
    gc.collect()
    runs = []
    for size, seed in bar(list(product(sizes, range(projects))), progress, unit="project"):
        project = random_project(size, seed=f"{size}/{seed}", **settings)
        for solver, (method, rules) in solvers.items():
            fresh = project.replace()  # with nothing cached by an earlier solver
            began = time.perf_counter()
            result = solve(fresh, method, rules=rules, node_limit=node_limit, time_limit=time_limit)
            elapsed = 1000 * (time.perf_counter() - began)
            if result.stopped_by == INTERRUPT:
                raise KeyboardInterrupt
            crews = result.schedule.total_crews if result.schedule and result.status == "optimal" else None
            runs.append(Run(solver, size, seed, milliseconds=elapsed, nodes=result.nodes, crews=crews))
    return Study(tuple(runs), left_out)
