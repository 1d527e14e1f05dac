"""Checks for lesson 03: the four propositions."""

from typing import Any

from ...examples import example
from ...model.controlling import classify
from ...model.exact import show
from ..figures import plan
from ..lesson02.checks import paces_round
from ..verdict import Mark, exercise

HOUSES = example("townhouses")


@exercise("3.6")
def a_crew_that_harms(answer: Any) -> Mark:
    found = plan(answer, HOUSES)
    if found.crews[2] == HOUSES.caps[2]:
        return False, "Roofing is at its cap in that plan, so it cannot take another crew."
    more = found.with_crews(2, found.crews[2] + 1)
    return (
        more.duration > found.duration,
        f"Another Roofing crew takes the duration from {show(found.duration)} to {show(more.duration)} days. "
        f"With it, Roofing is {classify(more)[2]}. {paces_round(more, 2)}",
    )
