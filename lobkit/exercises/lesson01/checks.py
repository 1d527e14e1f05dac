"""Checks for lesson 01: building a line of balance."""

from typing import Any

from ...examples import example
from ...model.exact import show
from ...model.project import Project
from ...model.schedule import plan_of
from ..figures import plan
from ..functions import Case, function, small_chains
from ..verdict import Mark, exercise

HOUSES = example("townhouses")


@exercise("1.6")
def forward_pass(answer: Any) -> Mark:
    """Compare the learner's starts with the model's, on many small chains."""

    def case(durations: list[Any], crews: list[int], n: int) -> Case:
        found = plan_of(Project.chain(durations, n), crews)
        return {"durations": durations, "paces": list(found.paces), "n": n}, list(found.starts)

    return function(answer, (case(*chain) for chain in small_chains()))


@exercise("1.7")
def parallel_bands(answer: Any) -> Mark:
    """Accept any plan that gives Foundations, Roofing and Finishes the same pace."""
    found = plan(answer, HOUSES)
    paces = {HOUSES.names[j]: found.paces[j] for j in (0, 2, 5)}
    yours = ", ".join(f"{name} {show(pace)}" for name, pace in paces.items())
    return len(set(paces.values())) == 1, f"Parallel bands have equal paces. Yours are {yours}."
