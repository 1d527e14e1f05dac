"""The worked solution of an assignment's project, which the key and the judges share."""

from fractions import Fraction
from functools import cached_property

from ...model.project import Project
from ...model.schedule import Schedule, plan_of, schedule
from ...solvers.solve import solve
from ...solvers.trace import Trace


class Solution:
    """The three plans that the tasks are about, each worked out when it is first needed."""

    project: Project  # its `crews` are the given plan

    @cached_property
    def given(self) -> Schedule:
        """The plan that the student is given to schedule, classify and audit."""
        return schedule(self.project)

    @cached_property
    def trace(self) -> Trace:
        """The record of the branch and bound on this project."""
        return Trace(self.project)

    @property
    def best(self) -> Schedule:
        """The plan that meets the deadline with the fewest crews."""
        assert self.trace.result.schedule
        return self.trace.result.schedule

    @cached_property
    def textbook(self) -> Schedule:
        """The CPM/LOB plan."""
        plan = solve(self.project, "cpm-lob").schedule
        assert plan
        return plan


def days_added(plan: Schedule, name: str, more_crews: int) -> Fraction:
    """Return what more crews on one activity add to a plan's duration, whatever that activity's cap."""
    crews = list(plan.crews)
    crews[plan.project.index(name)] += more_crews
    return plan_of(plan.project, crews).duration - plan.duration


def harms(plan: Schedule) -> dict[str, Fraction]:
    """Return the activities, below their caps, on which one more crew makes the project longer, and by how much."""
    project = plan.project
    below_cap = [name for name, x, cap in zip(project.names, plan.crews, project.caps) if x < cap]
    return {name: delay for name in below_cap if (delay := days_added(plan, name, 1)) > 0}
