"""What path.py finds in a plan: its types, its controlling path, and the terms of its duration."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .path import TYPES, Rate, Side, Type, eq7_term, eq9_term, span, stable_interval, trace_path
from .schedule import Schedule

__all__ = ["TYPES", "Control", "Term", "Type", "classify", "controlling_path", "duration_terms", "trace_path"]


def classify(plan: Schedule) -> list[Type | None]:
    """List each activity's type, or None if it is off the controlling path."""
    types = {j: TYPES[enters, leaves] for j, enters, leaves in trace_path(plan.project, *plan.in_ticks())}
    return [types.get(j) for j in range(len(plan.crews))]


def neighbour_rate(plan: Schedule, activity: int | None) -> Rate:
    """Return a neighbour's rate. A missing one is never in the way, as if it were infinitely fast."""
    return math.inf if activity is None else plan.rates[activity]


@dataclass(frozen=True)
class Control:
    """One activity on the controlling path. Activities are positions; None is the path's end."""

    activity: int
    type: Type
    before: int | None
    after: int | None
    enters: Side
    leaves: Side
    tie: bool  # a neighbour has the same rate, so their link is tight in every unit
    interval: tuple[Fraction, Fraction]  # the rates at which it keeps its type


def controlling_path(plan: Schedule) -> list[Control]:
    """List the activities that decide the duration, from the first start to the last finish."""
    project, controls = plan.project, []
    path = trace_path(project, *plan.in_ticks())
    padded = [None, *(j for j, _, _ in path), None]
    for (j, enters, leaves), i, k in zip(path, padded, padded[2:]):
        kind, r_i, r_k = TYPES[enters, leaves], neighbour_rate(plan, i), neighbour_rate(plan, k)
        low, high = stable_interval(kind, project.durations[j], project.caps[j], r_i, r_k)
        control = Control(
            activity=j,
            type=kind,
            before=i,
            after=k,
            enters=enters,
            leaves=leaves,
            tie=plan.rates[j] in (r_i, r_k),
            interval=(Fraction(low), Fraction(high)),
        )
        controls.append(control)
    return controls


class Term(NamedTuple):
    """One controlling activity's part in the duration."""

    activity: int
    type: Type
    buffer: Fraction
    span: Fraction
    eq7: Fraction
    eq9: Fraction


def duration_terms(plan: Schedule) -> list[Term]:
    """Work out Eq. 7-9, term by term along the controlling path."""
    project, terms = plan.project, []
    for control in controlling_path(plan):
        j, kind = control.activity, control.type
        d, r, n = project.durations[j], plan.rates[j], project.units
        D = span(d, r, n)
        terms.append(Term(j, kind, project.buffers[j], span=D, eq7=eq7_term(kind, d, D), eq9=eq9_term(kind, r, n)))
    return terms
