"""Seeded random chains (ours: the paper's settings, its Table 2, are lost)."""

import math
import random

from ..model import limits
from ..model.errors import InputError
from ..model.exact import Number, count, exact
from ..model.project import Project, setting
from ..solvers.solve import frontier


def random_project(
    activities: int,
    *,
    units: int = 10,
    durations: tuple[int, int] = (1, 15),
    caps: tuple[int, int] = (3, 6),
    tightness: Number = 0.5,
    seed: int | str = 0,
) -> Project:
    """Make a chain with whole durations and caps drawn evenly from the given ranges, ends included.

    At `tightness` 0 one crew each just meets the deadline; at 1 only the shortest plan does.
    The deadline lies in proportion between the two, rounded up, so it can always be met.
    """
    m, share = setting("activities", activities, count, limits.ACTIVITIES), exact(tightness)
    if not 0 <= share <= 1:
        raise InputError(f"The tightness must be from 0 to 1, not {tightness}.")
    for name, (low, high) in {"durations": durations, "caps": caps}.items():
        if setting(name, low, count, limits.DURATION) > setting(name, high, count, limits.DURATION):
            raise InputError(f"Give {name} as (least, most), not ({low}, {high}).")
    chance = random.Random(seed)
    project = Project.chain(
        [chance.randint(*durations) for _ in range(m)], units, max_crews=[chance.randint(*caps) for _ in range(m)]
    )
    steps = frontier(project)
    longest, shortest = steps[0].duration, steps[-1].duration
    return project.replace(deadline=math.ceil(longest - share * (longest - shortest)))
