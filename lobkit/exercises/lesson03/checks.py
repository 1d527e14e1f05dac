"""Checks for lesson 03: the four propositions."""

from typing import Any

from ...examples import example
from ...model.controlling import classify
from ...model.exact import show
from ..figures import plan
from ..lesson02.checks import paces_round
from ..verdict import Mark, exercise

HOUSES = example("townhouses")
ROOFING = HOUSES.index("Roofing")


@exercise("3.6")
def a_crew_that_harms(answer: Any) -> Mark:
    """Accept a plan that one more Roofing crew would make longer."""
    found = plan(answer, HOUSES)
    if found.crews[ROOFING] == HOUSES.caps[ROOFING]:
        return False, "Roofing is at its cap in that plan. Give the plan as it is before the crew is added."
    more = found.with_crews(ROOFING, found.crews[ROOFING] + 1)
    return (
        more.duration > found.duration,
        f"That plan takes {show(found.duration)} days, and with another Roofing crew it takes {show(more.duration)}. "
        f"Roofing's type is then {classify(more)[ROOFING]}. {paces_round(more, ROOFING)} "
        "A crew does harm only if it leaves Roofing in a valley, below both its neighbours.",
    )
