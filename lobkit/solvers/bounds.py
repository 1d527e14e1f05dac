"""Eq. 10-14 and rules 1-3 for one node, in fractions, to be read beside the paper."""

import math
from collections.abc import Sequence
from fractions import Fraction

from ..model.errors import InputError
from ..model.project import Project


class PartialPlan:
    """A chain whose first j activities have their crews. With no crews it is the root."""

    def __init__(self, project: Project, crews: Sequence[int] = ()):
        project.need_chain("A bound")
        self.project, self.crews, self.deadline = project, tuple(crews), project.need_deadline()
        self.names = [project.names[i] for i in project.order]
        self.durations = [project.durations[i] for i in project.order]
        self.caps = [project.caps[i] for i in project.order]
        self.j = len(self.crews)
        if self.j > len(self.caps) or any(x not in range(1, cap + 1) for x, cap in zip(crews, self.caps)):
            raise InputError(f"The crews {list(crews)} do not fit the caps {self.caps}.")
        self.paces = [d / x for d, x in zip(self.durations, crews)]
        profile = [Fraction(0), *self.paces]
        self.pace = profile[-1]
        self.climb = sum((b - a for a, b in zip(profile, profile[1:]) if b > a), Fraction(0))
        self.duration = project.one_unit_duration + (project.units - 1) * self.climb  # T_j

    @property
    def slowest_pace(self) -> Fraction:
        """P: the slowest pace a later activity can still afford. At the root, 1/r of Eq. 10."""
        if self.project.units == 1:
            return max(self.durations)  # pace does not matter, so one crew always does
        return self.pace + (self.deadline - self.duration) / (self.project.units - 1)

    @property
    def crews_to_come(self) -> list[int]:
        """⌈d_i / P⌉ for each later activity. At the root, Eq. 11 rounded up."""
        if self.duration > self.deadline or not self.slowest_pace:
            raise InputError("This node has no crew bound: the deadline leaves no time for the rest.")
        slowest = self.slowest_pace
        return [math.ceil(d / slowest) for d in self.durations[self.j :]]

    @property
    def crew_bound(self) -> int:
        """Eq. 13, and Eq. 12 at the root."""
        return sum(self.crews) + sum(self.crews_to_come)

    @property
    def bottleneck(self) -> tuple[str, Fraction]:
        """The later activity that is slowest with all its crews, and that pace."""
        later = [(name, d / cap) for name, d, cap in zip(self.names, self.durations, self.caps)][self.j :]
        return max(later, key=lambda pair: pair[1], default=("", Fraction(0)))

    @property
    def duration_bound(self) -> Fraction:
        """Eq. 14: f_T."""
        return self.duration + (self.project.units - 1) * max(Fraction(0), self.bottleneck[1] - self.pace)

    def rate(self, level: int, fewer: int = 0) -> Fraction:
        """The rate of the activity at `level`, counted from 1, with `fewer` crews taken away."""
        return (self.crews[level - 1] - fewer) / self.durations[level - 1]

    def cutting_rules(self) -> list[int]:
        """Those of rules 1-3 that delete this node. The search reports the first."""
        j, h = self.j, self.j - 1
        tests = {
            1: self.duration_bound > self.deadline,
            2: j > 1 and (h == 1 or self.rate(h) <= self.rate(h - 1)) and self.rate(h, fewer=1) >= self.rate(j),
            3: j > 1 and self.rate(j, fewer=1) >= self.rate(h),
        }
        return [rule for rule, cuts in tests.items() if cuts]
