"""A project's times as whole numbers of one tiny tick, which are as exact as fractions and far quicker."""

import math
from collections.abc import Sequence
from fractions import Fraction

from ..model.equations import earliest_starts
from ..model.project import Project
from ..model.times import in_ticks


class Ticks:
    """Counts in a tick so short that every pace of every plan is a whole number, and so is each time in `also`."""

    def __init__(self, project: Project, also: Sequence[Fraction] = ()):
        self.project = project
        any_crews = math.lcm(*range(1, max(project.caps) + 1))
        shares = [d / any_crews for d in project.durations]  # every pace is a multiple of one of these
        self.scale, (self.durations, self.buffers, *_) = in_ticks(project.durations, project.buffers, shares, also)

    def floor(self, time: Fraction) -> int:
        """Turn a time into ticks, rounding down. A deadline loses nothing by that, since every duration is whole."""
        return time.numerator * self.scale // time.denominator

    def paces(self, crews: Sequence[int]) -> list[int]:
        """Return each activity's pace in this plan."""
        return [d // x for d, x in zip(self.durations, crews)]

    def duration(self, crews: Sequence[int]) -> int:
        """Return this plan's duration in even flow."""
        project, paces = self.project, self.paces(crews)
        starts = earliest_starts(project.links, self.durations, self.buffers, paces, project.units)
        return max(starts[j] + (project.units - 1) * paces[j] + self.durations[j] for j in project.last_activities)
