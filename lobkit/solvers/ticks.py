"""A project's times as whole numbers of one tiny tick: as exact as fractions, and far quicker."""

import math
from collections.abc import Sequence
from fractions import Fraction

from ..model.equations import earliest_starts
from ..model.project import Project


class Ticks:
    def __init__(self, project: Project):
        self.project = project
        denominator = math.lcm(*(t.denominator for t in project.durations + project.buffers))
        self.scale = denominator * math.lcm(*range(1, max(project.caps) + 1))  # ticks in one time unit
        self.durations = [d.numerator * (self.scale // d.denominator) for d in project.durations]
        self.buffers = [b.numerator * (self.scale // b.denominator) for b in project.buffers]

    def floor(self, time: Fraction) -> int:
        """Every duration is a whole number of ticks, so a deadline loses nothing by rounding down."""
        return time.numerator * self.scale // time.denominator

    def options(self, j: int) -> list[int]:
        """Activity j's pace with 1, 2, … crews."""
        return [self.durations[j] // x for x in range(1, self.project.caps[j] + 1)]

    def paces(self, crews: Sequence[int]) -> list[int]:
        return [d // x for d, x in zip(self.durations, crews)]

    def duration(self, crews: Sequence[int]) -> int:
        project, paces = self.project, self.paces(crews)
        starts = earliest_starts(project.links, self.durations, self.buffers, paces, project.units)
        return max(starts[j] + (project.units - 1) * paces[j] + self.durations[j] for j in project.last_activities)
