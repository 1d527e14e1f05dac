"""The controlling path, its four types of activity, and Eq. 7-9. Go on to propositions.py."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Literal

from .equations import Time, earliest_starts, least_lag, rate, unit_start
from .project import Project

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


def stable_interval(kind: Type, d: Fraction, up: int, r_i: Rate, r_k: Rate) -> tuple[Rate, Rate]:
    """The rates, from one crew to `up`, at which an activity between i and k is of this type."""
    low, high = {
        "positive": (0, min(r_i, r_k)),
        "reverse": (max(r_i, r_k), math.inf),
        "start": (r_k, r_i),
        "end": (r_i, r_k),
    }[kind]
    return max(low, rate(d, 1)), min(high, rate(d, up))


def eq7_term(kind: Type, d: Fraction, D: Fraction) -> Fraction:
    """Eq. 7: the time from where the path enters an activity to where it leaves. T sums these and the buffers."""
    return {"positive": D, "reverse": -(D - 2 * d), "start": d, "end": d}[kind]


def span(d: Fraction, r: Fraction, n: int) -> Fraction:
    """Eq. 8: D, from an activity's first start to its last finish."""
    return d + (n - 1) / r


def eq9_term(kind: Type, r: Fraction, n: int) -> Fraction:
    """Eq. 9: what an activity's rate adds to the duration. T sums these and the path's T_1."""
    return {"positive": 1, "reverse": -1, "start": 0, "end": 0}[kind] * (n - 1) / r
