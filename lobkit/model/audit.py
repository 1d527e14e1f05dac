"""The audit: Conditions 1-3 tried on a plan, with the reasons in words and the crew to take away."""

from dataclasses import dataclass
from fractions import Fraction

from .conditions import condition_1, condition_2, condition_3
from .controlling import Control, controlling_path
from .equations import climb, pace, rate
from .exact import apart, counted, show
from .path import Type
from .schedule import Schedule
from .shown import Shown

CONDITIONS = {"reverse": (1, condition_1), "start": (2, condition_2), "end": (3, condition_3)}


@dataclass(frozen=True)
class Finding:
    """What the audit says about one activity."""

    activity: str
    type: Type | None
    condition: int | None  # None for a positive activity, and throughout a network
    drop: bool  # one crew can go without lengthening the project
    reason: str


@dataclass(frozen=True, repr=False)
class Audit(Shown):
    """A plan, and a finding for each of its activities."""

    plan: Schedule
    findings: tuple[Finding, ...]

    @property
    def passes(self) -> bool:
        """Say whether no crew is wasted. An optimal plan passes, but a plan that passes need not be optimal."""
        return not any(finding.drop for finding in self.findings)

    def __repr__(self) -> str:
        wasted = [f for f in self.findings if f.drop]
        if not wasted:
            test = "Conditions 1-3 hold" if self.plan.project.is_chain else "Every crew saves time"
            return f"{test}, which does not prove the plan optimal. {self.plan.outcome()}."
        more = (
            f" In all, {len(wasted)} activities waste a crew. Audit again after each change." if len(wasted) > 1 else ""
        )
        return f"Take a crew away from {wasted[0].activity}. {wasted[0].reason}{more}"


def audit(plan: Schedule) -> Audit:
    """Test every activity for a crew that buys no time. Take away one at a time, since the types may change."""
    plan.need_even("The audit")
    controls = {control.activity: control for control in controlling_path(plan)}
    test = _by_condition if plan.project.is_chain else _by_rescheduling
    return Audit(plan, tuple(test(plan, j, controls.get(j)) for j in range(len(plan.crews))))


def _by_condition(plan: Schedule, j: int, control: Control | None) -> Finding:
    """Try the condition for j's type. It fails if j would keep up with its slower neighbour with one crew fewer."""
    assert control  # all of a chain is on the path
    project, x, d = plan.project, plan.crews[j], plan.project.durations[j]
    if control.type == "positive":
        reason = "No condition applies to a peak: with a crew fewer it would only be higher."
        return Finding(project.names[j], "positive", condition=None, drop=False, reason=reason)

    number, condition = CONDITIONS[control.type]
    holds = condition(x, d, *_paces_beside(plan, control))
    neighbours = [h for h in (control.before, control.after) if h is not None]
    if control.type == "start":  # Condition 2 is about the successor, and max takes the first of two that tie
        neighbours.reverse()
    slower = max(neighbours, key=lambda h: plan.paces[h])
    if x == 1:
        reason = f"Condition {number} holds: it has only one crew."
    else:
        own, other = apart(pace(d, x - 1), plan.paces[slower])
        twin = f"with {counted(x - 1, 'crews')}, not {x}, its pace would be {own}"
        neighbour = f"{project.names[slower]}, whose pace is {other}"
        if holds:
            reason = f"Condition {number} holds: {twin}, too slow to keep up with {neighbour}."
        else:
            effect = _effect(plan, _without_a_crew(plan, control))
            reason = f"Condition {number} fails: {twin}, which still keeps up with {neighbour}. {effect}"
    return Finding(project.names[j], control.type, condition=number, drop=not holds, reason=reason)


def _paces_beside(plan: Schedule, control: Control) -> list[Fraction]:
    """Return the paces of the activities before and after this one. The profile begins and ends at 0."""
    return [Fraction(0) if h is None else plan.paces[h] for h in (control.before, control.after)]


def _without_a_crew(plan: Schedule, control: Control) -> Fraction:
    """Return a chain's duration with one crew fewer on an activity: only the climb beside it changes."""
    project, j = plan.project, control.activity
    before, after = _paces_beside(plan, control)
    old = climb([before, plan.paces[j], after])
    new = climb([before, pace(project.durations[j], plan.crews[j] - 1), after])
    return plan.duration + (project.units - 1) * (new - old)


def _by_rescheduling(plan: Schedule, j: int, control: Control | None) -> Finding:
    """Take a crew away from j and schedule again. A network needs this, since the conditions are for chains."""
    name, kind = plan.project.names[j], control.type if control else None
    if plan.crews[j] == 1:
        return Finding(name, kind, condition=None, drop=False, reason="It has only one crew.")
    without = plan.with_rate(j, rate(plan.project.durations[j], plan.crews[j] - 1)).duration
    reason = f"Rescheduled with {counted(plan.crews[j] - 1, 'crews')}. {_effect(plan, without)}"
    return Finding(name, kind, condition=None, drop=without <= plan.duration, reason=reason)


def _effect(plan: Schedule, without: Fraction) -> str:
    """Say what happens to the duration, which is `without` once the crew has gone."""
    unit = plan.project.time_unit
    if without == plan.duration:
        return f"The duration would stay {show(without)} {unit}."
    old, new = apart(plan.duration, without)
    return f"The duration would {'fall' if without < plan.duration else 'rise'} from {old} to {new} {unit}."
