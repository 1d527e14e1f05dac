"""The controlling path, its four types of activity, and Eq. 7-9. Go on to propositions.py."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

from .equations import Time, earliest_starts, least_lag, rate, unit_start
from .project import Project
from .schedule import Schedule

Side = Literal["first", "last"]
Type = Literal["positive", "reverse", "start", "end"]
Rate = Fraction | float  # the only float is ∞, the rate of a missing neighbour

# By the unit in which the path enters an activity and the unit in which it leaves.
TYPES: dict[tuple[Side, Side], Type] = {
    ("first", "last"): "positive",
    ("last", "first"): "reverse",
    ("first", "first"): "start",
    ("last", "last"): "end",
}


def tight_side(p_i: Time, p_j: Time, side_before: Side) -> Side:
    """The unit in which j touches i. At equal paces the paper does not decide, and the path keeps its side."""
    if p_j == p_i:
        return side_before
    return "first" if p_j > p_i else "last"


def trace_path(
    project: Project, d: Sequence[Time], b: Sequence[Time], p: Sequence[Time]
) -> list[tuple[int, Side, Side]]:
    """(activity, enters, leaves) along the tight links that lead to the last finish."""
    n = project.units
    s = earliest_starts(project.links, d, b, p, n)
    path = [max(project.last_activities, key=lambda j: unit_start(s[j], p[j], n) + d[j])]
    while project.predecessors[j := path[0]]:
        tight = [i for i in project.predecessors[j] if s[j] - s[i] == least_lag(d[i], b[j], p[i], p[j], n)]
        path.insert(0, tight[0])
    sides: list[Side] = ["first"]
    for i, j in pairwise(path):
        sides.append(tight_side(p[i], p[j], sides[-1]))
    return list(zip(path, sides, [*sides[1:], "last"]))


def classify(plan: Schedule) -> list[Type | None]:
    """Each activity's type, or None if it is off the controlling path."""
    types = {j: TYPES[enters, leaves] for j, enters, leaves in trace_path(plan.project, *plan.in_ticks())}
    return [types.get(j) for j in range(len(plan.crews))]


def stable_interval(kind: Type, d: Fraction, up: int, r_i: Rate, r_k: Rate) -> tuple[Rate, Rate]:
    """The rates, from one crew to `up`, at which an activity between i and k is of this type."""
    low, high = {
        "positive": (0, min(r_i, r_k)),
        "reverse": (max(r_i, r_k), math.inf),
        "start": (r_k, r_i),
        "end": (r_i, r_k),
    }[kind]
    return max(low, rate(d, 1)), min(high, rate(d, up))


def neighbour_rate(plan: Schedule, activity: int | None) -> Rate:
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
    """The activities that decide the duration, from the first start to the last finish."""
    project, controls = plan.project, []
    path = trace_path(project, *plan.in_ticks())
    padded = [None, *(j for j, _, _ in path), None]
    for (j, enters, leaves), i, k in zip(path, padded, padded[2:]):
        kind, r_i, r_k = TYPES[enters, leaves], neighbour_rate(plan, i), neighbour_rate(plan, k)
        low, high = stable_interval(kind, project.durations[j], project.caps[j], r_i, r_k)
        tie = plan.rates[j] in (r_i, r_k)
        controls.append(Control(j, kind, i, k, enters, leaves, tie, (Fraction(low), Fraction(high))))
    return controls


def eq7_term(kind: Type, d: Fraction, D: Fraction) -> Fraction:
    """Eq. 7: the time from where the path enters an activity to where it leaves. T sums these and the buffers."""
    return {"positive": D, "reverse": -(D - 2 * d), "start": d, "end": d}[kind]


def span(d: Fraction, r: Fraction, n: int) -> Fraction:
    """Eq. 8: D, from an activity's first start to its last finish."""
    return d + (n - 1) / r


def eq9_term(kind: Type, r: Fraction, n: int) -> Fraction:
    """Eq. 9: what an activity's rate adds to the duration. T sums these and the path's T_1."""
    return {"positive": 1, "reverse": -1, "start": 0, "end": 0}[kind] * (n - 1) / r


class Term(NamedTuple):
    """One controlling activity's part in the duration."""

    activity: int
    type: Type
    buffer: Fraction
    span: Fraction
    eq7: Fraction
    eq9: Fraction


def duration_terms(plan: Schedule) -> list[Term]:
    """Eq. 7-9, term by term along the controlling path."""
    project, terms = plan.project, []
    for control in controlling_path(plan):
        j, kind = control.activity, control.type
        d, r, n = project.durations[j], plan.rates[j], project.units
        D = span(d, r, n)
        terms.append(Term(j, kind, project.buffers[j], D, eq7_term(kind, d, D), eq9_term(kind, r, n)))
    return terms
