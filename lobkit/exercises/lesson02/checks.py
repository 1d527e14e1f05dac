"""Checks for lesson 02: controlling activities."""

from typing import Any

from ...examples import example
from ...model.controlling import classify
from ...model.exact import show
from ...model.project import Project
from ...model.schedule import Schedule, plan_of
from ..figures import plan
from ..functions import function, small_chains
from ..verdict import Mark, exercise

HOUSES = example("townhouses")


def paces_round(found: Schedule, j: int) -> str:
    """Give the paces of activity j and its two neighbours, as a sentence."""
    paces = ", ".join(f"{found.project.names[h]} {show(found.paces[h])}" for h in (j - 1, j, j + 1))
    return f"The paces are {paces}."


@exercise("2.2")
def make_framing_reverse(answer: Any) -> Mark:
    """Accept any plan in which Framing is a reverse activity."""
    found = plan(answer, HOUSES)
    kind = classify(found)[1]
    return kind == "reverse", (
        f"Framing is {kind} in that plan. {paces_round(found, 1)} "
        "A reverse activity is faster than both neighbours, so its pace is the smallest of the three."
    )


@exercise("2.4")
def classifier(answer: Any) -> Mark:
    """Compare the learner's types with the model's, on many small chains."""
    plans = (plan_of(Project.chain(durations, n), crews) for durations, crews, n in small_chains() if n == 5)
    return function(answer, (({"paces": list(found.paces)}, classify(found)) for found in plans))
