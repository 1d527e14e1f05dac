"""What solvers return, and the clock they share."""

import math
import time
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from ..model.exact import apart, counted, show
from ..model.project import Project
from ..model.schedule import Schedule
from ..model.shown import Shown

Status = Literal["optimal", "feasible", "late", "infeasible", "stopped", "undecided"]
OPENING_WORDS = {"optimal": "Optimal", "feasible": "Feasible, but not proved optimal", "late": "Late"}

# What can stop a search
TIME_LIMIT = "the time limit"
INTERRUPT = "an interrupt"
NO_HIGHS = "the lack of HiGHS"

GRACE = 1  # seconds


class Clock:
    """A time limit in seconds, running from now, and a place to `report` progress."""

    def __init__(self, seconds: float | None, report: Callable[[str], object] = lambda text: None):
        self.seconds = math.inf if seconds is None else seconds
        self.end = time.perf_counter() + self.seconds
        self.report = report

    def left(self) -> float:
        """Return the seconds that are left, which are 0 once time is up."""
        return max(0.0, self.end - time.perf_counter())

    def check_grace(self) -> None:
        """Raise TimeoutError if time was up over GRACE seconds ago. Until then, work may hurry to finish a plan."""
        if time.perf_counter() > self.end + GRACE:
            raise TimeoutError

    def within(self, seconds: float) -> "Clock":
        """Make a clock for one part of the work, which ends no later than this one."""
        return Clock(min(seconds, self.left()), self.report)


@dataclass
class ShortestPlan:
    """How far the search for the shortest plan has come. It can take far longer than refuting a deadline."""

    plan: Schedule  # the quickest so far
    proved: bool = True  # no plan is quicker
    stopped_by: str = ""
    resume: Callable[["ShortestPlan", Clock], None] | None = None  # carries the search on from here
    seconds: float | None = None  # the time limit for that


@dataclass(frozen=True, repr=False)
class Result(Shown):
    """What `solve` found, and how sure it is."""

    project: Project
    status: Status
    schedule: Schedule | None = None
    method: str = ""
    objective: str = "crews"
    nodes: int | None = None  # children generated, for "bnb"
    bound: int | Fraction | None = None  # no plan that meets the deadline has fewer crews, or costs less
    stopped_by: str = ""
    quickest: ShortestPlan | None = field(default=None, compare=False)  # when infeasible
    cuts: dict[str, int] | None = field(default=None, compare=False)  # for "bnb": the nodes cut, by what cut them
    own: tuple[str, ...] = ()  # the learner's functions that the search trusted, so that it proves nothing
    without_highs: bool = False

    @property
    def shortest(self) -> Schedule | None:
        """When infeasible, the quickest plan there is. Asking finishes the search for it, within `time_limit`."""
        if self.quickest and self.quickest.stopped_by and self.quickest.resume:
            self.quickest.resume(self.quickest, Clock(self.quickest.seconds))
            if self.quickest.stopped_by:
                advice = advice_after(self.quickest.stopped_by)
                warnings.warn(
                    f"The search for the shortest plan and its fewest crews was stopped by {advice}", stacklevel=2
                )
        return self.known_shortest

    @property
    def known_shortest(self) -> Schedule | None:
        """The same as `shortest` if that is known already, and otherwise None. This never searches."""
        return self.quickest.plan if self.quickest and self.quickest.proved else None

    @property
    def plan(self) -> Schedule | None:
        """The plan to show: the one found, or when none is on time the quickest so far. This never searches."""
        return self.quickest.plan if self.quickest else self.schedule

    @property
    def message(self) -> str:
        """The answer in words, with its reason."""
        sentences = [self._verdict(), self._own(), self._default_cap()]
        if self.without_highs:
            sentences.append("HiGHS is not installed, so a plain search took its place.")
        return " ".join(filter(None, sentences))

    def _verdict(self) -> str:
        """Say what the status means for this project."""
        if self.status in OPENING_WORDS:
            return f"{OPENING_WORDS[self.status]}: {self._found()}"
        if self.status == "infeasible":
            return f"Infeasible: {why_infeasible(self.project, self.quickest)}"
        if self.status == "undecided":
            return "Undecided: the search found no plan, but that does not prove that there is none."
        text = f"Stopped by {self.stopped_by}, so nothing is proved optimal."
        if self.bound and self.objective == "crews":
            text += f" Meeting the deadline needs at least {counted(self.bound, 'crews')}."
        elif self.bound:
            text += f" Meeting the deadline costs at least {show(self.bound)}."
        if self.schedule:
            return f"{text} Best plan so far: {self._found()}"
        return f"{text} It had not yet reached a complete plan."

    def _found(self) -> str:
        """Describe the plan that was found, with its cost if it has one."""
        assert self.schedule
        if cost := self.schedule.cost:
            return f"{self.schedule.outcome()}, at a cost of {show(cost)}."
        return f"{self.schedule.outcome()}."

    def _own(self) -> str:
        """Say what the learner's own functions did, and that the search took them on trust."""
        if not self.own:
            return ""
        cuts = self.cuts or {}
        used = [f"{name} (which cut {cuts[name]:,})" if name in cuts else name for name in self.own]
        return f"The search made {self.nodes:,} nodes, and took on trust your {' and '.join(used)}."

    def _default_cap(self) -> str:
        """Point out the activities that use every crew of a cap which the user never set."""
        project, plan = self.project, self.schedule or self.known_shortest
        if not plan or project.units == 1:
            return ""
        at_cap = [j for j, a in enumerate(project.activities) if not a.max_crews and plan.crews[j] == project.caps[j]]
        if not at_cap:
            return ""
        names = first_few([project.names[j] for j in at_cap], 5)
        return f"The default cap of {project.caps[at_cap[0]]} crews binds on {names}; set max_crews to change it."

    def __repr__(self) -> str:
        return self.message


def first_few(items: Sequence[object], most: int) -> str:
    """List at most `most` items, like '1, 2, 3, …'."""
    text = ", ".join(str(item) for item in items[:most])
    return f"{text}, …" if len(items) > most else text


def advice_after(stopped_by: str) -> str:
    """Name what stopped a search, and say what to do about it."""
    advice = {
        TIME_LIMIT: " Raise time_limit to go further.",
        INTERRUPT: " Run it again to go further.",
        NO_HIGHS: " Install highspy to go further.",
    }
    return f"{stopped_by}.{advice.get(stopped_by, '')}"


def why_infeasible(project: Project, quickest: ShortestPlan | None) -> str:
    """Say that no plan is on time, and how near one comes."""
    deadline, unit = project.need_deadline(), project.time_unit
    due, took = apart(deadline, quickest.plan.duration if quickest else deadline)
    text = f"no plan within the crew caps ends in {due} {unit}."
    if project.identical_units and deadline <= project.one_unit_duration:
        text += f" One unit alone takes {show(project.one_unit_duration)} {unit}."
    if not quickest:
        return text
    if not quickest.proved:
        return f'{text} The quickest found so far takes {took} {unit}; ask for "shortest" to finish that search.'
    crews = f"{counted(quickest.plan.total_crews, 'crews')}: {first_few(quickest.plan.crews, 30)}"
    return " ".join([f"{text} The shortest possible duration is {took} {unit}, with {crews}.", *quickest.plan.notes])


class Step(NamedTuple):
    """The shortest duration that this many crews can reach, and a plan that reaches it."""

    total_crews: int
    duration: Fraction
    crews: tuple[int, ...]


class Frontier(list[Step], Shown):
    """Steps by rising crew total. If not `complete`, something cut off the later ones."""

    def __init__(self, project: Project, steps: Iterable[Step], stopped_by: str = ""):
        super().__init__(steps)
        self.project = project
        self.stopped_by = stopped_by
        self.complete = not stopped_by

    def at(self, deadline: Fraction) -> Step | None:
        """Return the step with the fewest crews that meets `deadline`, or None if none does."""
        return next((step for step in self if step.duration <= deadline), None)
