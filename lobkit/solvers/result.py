"""What solvers return, and the limits they share."""

import math
import time
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from ..model.exact import apart, counted, show
from ..model.project import Project
from ..model.schedule import Schedule
from ..model.shown import Shown

Status = Literal["optimal", "feasible", "late", "infeasible", "stopped"]


class Clock:
    """A time limit in seconds, running from now."""

    def __init__(self, seconds: float | None):
        self.end = math.inf if seconds is None else time.perf_counter() + seconds

    def left(self) -> float:
        return max(0.0, self.end - time.perf_counter())


@dataclass(frozen=True, repr=False)
class Result(Shown):
    project: Project
    status: Status
    schedule: Schedule | None = None
    method: str = ""
    objective: str = "crews"
    nodes: int | None = None  # children generated, for "bnb"
    bound: int | Fraction | None = None  # no plan that meets the deadline has fewer crews, or costs less
    shortest: Schedule | None = None  # when infeasible: the quickest plan there is
    stopped_by: str = ""

    @property
    def message(self) -> str:
        """The answer in words, with its reason."""
        return " ".join(filter(None, [self._verdict(), self._default_cap()]))

    def _verdict(self) -> str:
        plan = self.schedule
        found = f"{plan.outcome()}{f', at a cost of {show(plan.cost)}' if plan.cost else ''}." if plan else ""
        if self.status == "optimal":
            return f"Optimal: {found}"
        if self.status == "feasible":
            return f"Feasible, but not proved optimal: {found}"
        if self.status == "late":
            return f"Late: {found}"
        if self.status == "infeasible":
            return f"Infeasible: {why_infeasible(self.project, self.shortest)}"
        need = f"costs at least {show(self.bound or 0)}"
        if self.objective == "crews":
            need = f"needs at least {counted(self.bound or 0, 'crews')}"
        bound = f" Meeting the deadline {need}." if self.bound else ""
        best = f"Best plan so far: {found}" if plan else "It had not yet reached a complete plan."
        return f"Stopped by {self.stopped_by}, so nothing is proved optimal.{bound} {best}"

    def _default_cap(self) -> str:
        project, plan = self.project, self.schedule or self.shortest
        if not plan or project.units == 1:
            return ""
        at_cap = [j for j, a in enumerate(project.activities) if not a.max_crews and plan.crews[j] == project.caps[j]]
        if not at_cap:
            return ""
        names = ", ".join(project.names[j] for j in at_cap[:5]) + (", …" if at_cap[5:] else "")
        return f"The default cap of {project.caps[at_cap[0]]} crews binds on {names}; set max_crews to change it."

    def __repr__(self) -> str:
        return self.message


def why_infeasible(project: Project, shortest: Schedule | None) -> str:
    deadline, unit = project.need_deadline(), project.time_unit
    text = (
        "no plan within the crew caps ends in "
        f"{apart(deadline, shortest.duration if shortest else deadline)[0]} {unit}."
    )
    if deadline <= project.one_unit_duration:
        text += f" One unit alone takes {show(project.one_unit_duration)} {unit}."
    if not shortest:
        return f"{text} The search for the shortest possible duration was stopped."
    crews = ", ".join(map(str, shortest.crews[:30])) + (", …" if shortest.crews[30:] else "")
    return (
        f"{text} The shortest possible duration is {apart(deadline, shortest.duration)[1]} {unit}, "
        f"with {counted(shortest.total_crews, 'crews')}: {crews}."
    )


class Step(NamedTuple):
    """The shortest duration that this many crews can reach, and a plan that reaches it."""

    total_crews: int
    duration: Fraction
    crews: tuple[int, ...]


class Frontier(list[Step], Shown):
    """Steps by rising crew total. If not `complete`, a limit cut off the later ones."""

    def __init__(self, project: Project, steps: Iterable[Step], complete: bool = True):
        super().__init__(steps)
        self.project, self.complete = project, complete

    def at(self, deadline: Fraction) -> Step | None:
        """The step with the fewest crews that meets `deadline`."""
        return next((step for step in self if step.duration <= deadline), None)
