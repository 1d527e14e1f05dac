"""When each task of a plan starts and finishes, in whole ticks: as exact as fractions, and much quicker."""

import math
from collections.abc import Sequence
from fractions import Fraction

from .equations import earliest_starts, unit_start
from .flows import Flow, unit_starts
from .project import Project


def in_ticks(*rows: Sequence[Fraction]) -> tuple[int, list[list[int]]]:
    """The ticks in one time unit, which is the times' common denominator, and each row of times in ticks."""
    scale = math.lcm(*{time.denominator for row in rows for time in row})
    return scale, [[time.numerator * (scale // time.denominator) for time in row] for row in rows]


class EvenTimes:
    """The paper's flow. Each activity's first start and its pace give all the rest, however many units there are."""

    def __init__(self, project: Project, paces: Sequence[Fraction]):
        self.scale, (self.d, self.b, self.p) = in_ticks(project.durations, project.buffers, paces)
        self.s = earliest_starts(project.links, self.d, self.b, self.p, project.units)
        self.deciding_units: Sequence[int] = (1, project.units)  # every first, last and least lies in one of these

    def start(self, j: int, unit: int) -> int:
        return unit_start(self.s[j], self.p[j], unit)

    def finish(self, j: int, unit: int) -> int:
        return self.start(j, unit) + self.d[j]


class UnitTimes:
    """The other flows, which have a start for every unit."""

    def __init__(self, project: Project, crews: Sequence[int], flow: Flow):
        self.scale, (self.b, *self.d) = in_ticks(project.buffers, *project.unit_durations)
        self.s = unit_starts(project, self.d, self.b, crews, flow)
        self.deciding_units: Sequence[int] = range(1, project.units + 1)

    def start(self, j: int, unit: int) -> int:
        return self.s[j][unit - 1]

    def finish(self, j: int, unit: int) -> int:
        return self.start(j, unit) + self.d[j][unit - 1]
