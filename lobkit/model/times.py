"""When each task of a plan starts and finishes, in whole ticks: as exact as fractions, and much quicker.

Both classes name their numbers as the equations do: durations d, buffers b, paces p and starts s.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from .equations import earliest_starts, unit_start
from .flows import Flow, unit_starts
from .least_idle import least_idle_starts
from .project import Project


def in_ticks(*rows: Sequence[Fraction]) -> tuple[int, list[list[int]]]:
    """Return the ticks in one time unit, which is the times' common denominator, and each row of times in ticks."""
    scale = math.lcm(*{time.denominator for row in rows for time in row})
    return scale, [[time.numerator * (scale // time.denominator) for time in row] for row in rows]


class EvenTimes:
    """The times of the paper's flow. Each activity's first start and its pace give all the rest."""

    def __init__(self, project: Project, paces: Sequence[Fraction]):
        self.scale, (self.d, self.b, self.p) = in_ticks(project.durations, project.buffers, paces)
        self.s = earliest_starts(project.links, self.d, self.b, self.p, project.units)
        self.deciding_units: Sequence[int] = (1, project.units)  # a straight band is earliest and latest at its ends

    def start(self, j: int, unit: int) -> int:
        """Return the tick at which activity j starts in one unit."""
        return unit_start(self.s[j], self.p[j], unit)

    def finish(self, j: int, unit: int) -> int:
        """Return the tick at which activity j finishes one unit."""
        return self.start(j, unit) + self.d[j]


class UnitTimes:
    """The times of the other flows, which keep a start for every unit.

    Everything starts as early as it can. With `hold_until`, crews are instead held back for the least idle time, as
    far as a finish at that time allows.
    """

    def __init__(self, project: Project, crews: Sequence[int], flow: Flow, hold_until: Fraction | None = None):
        self.scale, (end, self.b, *self.d) = in_ticks(
            [hold_until or Fraction(0)], project.buffers, *project.unit_durations
        )
        if hold_until:
            self.s = least_idle_starts(project, self.d, self.b, crews, end[0])
        else:
            self.s = unit_starts(project, self.d, self.b, crews, flow)
        self.deciding_units: Sequence[int] = range(1, project.units + 1)

    def start(self, j: int, unit: int) -> int:
        """Return the tick at which activity j starts in one unit."""
        return self.s[j][unit - 1]

    def finish(self, j: int, unit: int) -> int:
        """Return the tick at which activity j finishes one unit."""
        return self.start(j, unit) + self.d[j][unit - 1]
