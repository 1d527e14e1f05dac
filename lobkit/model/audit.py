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
    drop: bool  # it fails the audit, so one crew can go without lengthening the project
    reason: str


@dataclass(frozen=True, repr=False)
class Audit(Shown):
    """A plan, and a finding for each of its activities."""

    plan: Schedule
    findings: tuple[Finding, ...]

    @property
    def passes(self) -> bool:
        """Say whether every activity passes. An optimal plan does, but one that passes may still waste a crew."""
        return not any(finding.drop for finding in self.findings)

    def __repr__(self) -> str:
        failing = [f for f in self.findings if f.drop]
        if failing:
            more = (
                f" In all, {len(failing)} activities fail. Audit again after each change." if len(failing) > 1 else ""
            )
            return f"Take a crew away from {failing[0].activity}. {failing[0].reason}{more}"
        if self.plan.project.is_chain:
            verdict = "Conditions 1-3 hold, which does not prove the plan optimal, or even that no crew is wasted"
        else:
            verdict = "Every crew saves time, which does not prove the plan optimal"
        return f"{verdict}. {self.plan.outcome()}."


def audit(plan: Schedule) -> Audit:
    """Try Conditions 1-3 on a chain's activities. In a network, schedule again with each activity one crew short.

    Take away one crew at a time, since the types may change. The conditions can miss a wasted crew: losing it may
    carry an activity from a valley to a peak with no more to climb. The finding's reason still gives the duration.
    """
    plan.need_even("The audit")
    controls = {control.activity: control for control in controlling_path(plan)}
    test = _by_condition if plan.project.is_chain else _by_rescheduling
    return Audit(plan, tuple(test(plan, j, controls.get(j)) for j in range(len(plan.crews))))


def _by_condition(plan: Schedule, j: int, control: Control | None) -> Finding:
    """Try the condition for j's type. It fails if j would keep up with its slower neighbour with one crew fewer."""
    assert control  # all of a chain is on the path
    project, x, d = plan.project, plan.crews[j], plan.project.durations[j]
    if control.type == "positive":
        reason = "No condition applies to a positive activity: with a crew fewer there would be more to climb."
        return Finding(project.names[j], "positive", condition=None, drop=False, reason=reason)

    number, condition = CONDITIONS[control.type]
    beside = [control.before, control.after]
    p_i, p_k = (Fraction(0) if h is None else plan.paces[h] for h in beside)  # the profile begins and ends at 0
    holds = condition(x, d, p_i, p_k)
    if control.type == "start":  # Condition 2 is about the successor, and max takes the first of two that tie
        beside.reverse()
    slower = max((h for h in beside if h is not None), key=lambda h: plan.paces[h])
    if x == 1:
        reason = f"Condition {number} holds: it has only one crew."
    else:
        twin_pace = pace(d, x - 1)
        more_climb = climb([p_i, twin_pace, p_k]) - climb([p_i, plan.paces[j], p_k])  # the rest is as it was
        effect = _effect(plan, plan.duration + (project.units - 1) * more_climb)
        own, other = apart(twin_pace, plan.paces[slower])
        verdict, keeping_up = ("holds", "too slow to keep up") if holds else ("fails", "which still keeps up")
        reason = (
            f"Condition {number} {verdict}: with {counted(x - 1, 'crews')}, not {x}, its pace would be {own}, "
            f"{keeping_up} with {project.names[slower]}, whose pace is {other}. {effect}"
        )
    return Finding(project.names[j], control.type, condition=number, drop=not holds, reason=reason)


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
