"""Checks for lesson 10: crews that may wait, and units that differ."""

from itertools import product
from typing import Any

from ...model.errors import InputError
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import schedule
from ..figures import DAYS, figure, items
from ..functions import function
from ..verdict import Mark, exercise


@exercise("10.4")
def largest_difference(answer: Any) -> Mark:
    """Check the learner's rule against the model, on every pair of short rows of 1, 2 and 5 days."""
    rows = [list(row) for n in (1, 2, 3) for row in product((1, 2, 5), repeat=n)]
    cases = (
        ({"before": before, "after": after}, schedule(Project.chain([before, after])).starts[1])
        for before, after in product(rows, rows)
        if len(before) == len(after)
    )
    return function(answer, cases)


@exercise("10.5")
def a_crew_that_harms(answer: Any) -> Mark:
    """Check that, with these four durations, three waiting crews take longer than two."""
    durations = [figure(item, DAYS) for item in items(answer, 4)]
    if len(durations) != 4:
        raise InputError("Give four durations, one for each unit, like [2, 2, 2, 2].")
    two, three = (schedule(Project.chain([durations]), [x], flow="waiting").duration for x in (2, 3))
    found = f"Two crews take {counted(two, 'days')}, and three take {show(three)}."
    if three > two:
        return True, f"{found} The third crew changes who does which unit, and units 1 and 4 now share a crew."
    return False, f"{found} Which units share a crew when there are three, but not when there are two?"
