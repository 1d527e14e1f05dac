"""Conditions 1-3: what every optimal plan satisfies, and which crew to drop when one fails."""

import math
from dataclasses import dataclass
from fractions import Fraction

from .controlling import Control, Type, controlling_path
from .exact import apart, counted, show
from .schedule import Schedule
from .shown import Shown

CONDITION = {"reverse": 1, "start": 2, "end": 3}


@dataclass(frozen=True)
class Finding:
    activity: str
    type: Type | None
    condition: int | None  # None for a positive activity, and throughout a network
    drop: bool  # one crew can go without lengthening the project
    reason: str


@dataclass(frozen=True, repr=False)
class Audit(Shown):
    plan: Schedule
    findings: tuple[Finding, ...]

    @property
    def passes(self) -> bool:
        """No crew is wasted. An optimal plan passes, but a plan that passes need not be optimal."""
        return not any(finding.drop for finding in self.findings)

    def __repr__(self) -> str:
        wasted = [f for f in self.findings if f.drop]
        if not wasted:
            test = "Conditions 1-3 hold" if self.plan.project.is_chain else "Every crew saves time"
            return f"{test}, which does not prove the plan optimal. {self.plan.outcome()}."
        more = f" Then audit again: {len(wasted)} activities fail at present." if wasted[1:] else ""
        return f"Drop a crew from {wasted[0].activity}. {wasted[0].reason}{more}"


def audit(plan: Schedule) -> Audit:
    """Test every activity for a crew that buys no time. Drop one crew at a time: types may change."""
    controls = {control.activity: control for control in controlling_path(plan)}
    test = _by_condition if plan.project.is_chain else _by_rescheduling
    return Audit(plan, tuple(test(plan, j, controls.get(j)) for j in range(len(plan.crews))))


def _by_condition(plan: Schedule, j: int, control: Control | None) -> Finding:
    assert control  # all of a chain is on the path
    project, x, d = plan.project, plan.crews[j], plan.project.durations[j]
    if control.type == "positive":
        return Finding(project.names[j], "positive", None, False, "No condition applies to a positive activity.")

    neighbours = [h for h in (control.before, control.after) if h is not None]
    slower = max(neighbours, key=lambda h: plan.paces[h])
    needed = math.ceil(d / plan.paces[slower])
    condition = CONDITION[control.type]
    if x == needed:
        reason = f"Condition {condition} holds: keeping up with {project.names[slower]} takes {counted(x, 'crews')}."
    else:
        rate, other = apart((x - 1) / d, 1 / plan.paces[slower])
        reason = (
            f"Condition {condition} fails: with {counted(x - 1, 'crews')}, not {x}, it would still keep up with "
            f"{project.names[slower]} (rate {rate} ≥ {other}). {_effect(plan, _without_a_crew(plan, j, control))}"
        )
    return Finding(project.names[j], control.type, condition, x > needed, reason)


def _without_a_crew(plan: Schedule, j: int, control: Control) -> Fraction:
    """A chain's duration with one crew fewer on j: only the two climbs beside j change."""
    before, after = (Fraction(0) if h is None else plan.paces[h] for h in (control.before, control.after))
    old, new = (
        max(pace - before, Fraction(0)) + max(after - pace, Fraction(0))
        for pace in (plan.paces[j], plan.project.durations[j] / (plan.crews[j] - 1))
    )
    return plan.duration + (plan.project.units - 1) * (new - old)


def _by_rescheduling(plan: Schedule, j: int, control: Control | None) -> Finding:
    name, kind = plan.project.names[j], control.type if control else None
    if plan.crews[j] == 1:
        return Finding(name, kind, None, False, "It has only one crew.")
    without = plan.with_rate(j, (plan.crews[j] - 1) / plan.project.durations[j]).duration
    reason = f"Rescheduled with {counted(plan.crews[j] - 1, 'crews')}. {_effect(plan, without)}"
    return Finding(name, kind, None, without <= plan.duration, reason)


def _effect(plan: Schedule, without: Fraction) -> str:
    unit = plan.project.time_unit
    if without == plan.duration:
        return f"The duration stays {show(without)} {unit}."
    old, new = apart(plan.duration, without)
    return f"The duration {'falls' if without < plan.duration else 'rises'} from {old} to {new} {unit}."
