"""The controlling path, its four types of activity, and Eq. 7-9. Go on to propositions.py.

The paper treats a chain, where every activity is on the path. Networks and buffers are ours.
"""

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

# The four types (printed), by the unit in which the path enters an activity and the unit in which it leaves.
TYPES: dict[tuple[Side, Side], Type] = {
    ("first", "last"): "positive",
    ("last", "first"): "reverse",
    ("first", "first"): "start",
    ("last", "last"): "end",
}


def tight_side(p_i: Time, p_j: Time, side_before: Side) -> Side:
    """Return the unit in which j starts the moment that i allows: the first if j is slower, and the last if faster.

    At equal paces every unit is tight, and the paper does not decide. The path then keeps its side (ours).
    """
    if p_j == p_i:
        return side_before
    return "first" if p_j > p_i else "last"


def trace_path(
    project: Project, d: Sequence[Time], b: Sequence[Time], p: Sequence[Time]
) -> list[tuple[int, Side, Side]]:
    """Follow the tight links back from the last finish, and list (activity, enters, leaves) from the start on."""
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
    """Return the lowest and highest rates at which an activity between i and k is of this type.

    The intervals of start and end activities are printed. Those of positive and reverse activities are rebuilt: our
    copy leaves r_k out of them, but passing either neighbour's rate changes the type. All are cut down to the rates
    that 1 to `up` crews can have.
    """
    low, high = {
        "positive": (0, min(r_i, r_k)),
        "reverse": (max(r_i, r_k), math.inf),
        "start": (r_k, r_i),
        "end": (r_i, r_k),
    }[kind]
    return max(low, rate(d, 1)), min(high, rate(d, up))


def eq7_term(kind: Type, d: Fraction, D: Fraction) -> Fraction:
    """Return one activity's term in Eq. 7 (rebuilt), the time from where the path enters it to where it leaves.

        T = Σ_positive D_i − Σ_reverse (D_i − 2 · d_i) + Σ_start d_i + Σ_end d_i

    The buffers on the path (ours) are added to this sum.
    """
    return {"positive": D, "reverse": -(D - 2 * d), "start": d, "end": d}[kind]


def span(d: Fraction, r: Fraction, n: int) -> Fraction:
    """Eq. 8 (rebuilt): D = d + (n − 1) / r is the time from an activity's first start to its last finish."""
    return d + (n - 1) / r


def eq9_term(kind: Type, r: Fraction, n: int) -> Fraction:
    """Return one activity's term in Eq. 9 (rebuilt), which is Eq. 7 with Eq. 8 put in for each D_i.

        T = T_1 + (n − 1) · (Σ_positive 1 / r_i − Σ_reverse 1 / r_i)

    T_1 is the time that one unit alone takes along the path: the sum of its d_i and its buffers.
    """
    return {"positive": 1, "reverse": -1, "start": 0, "end": 0}[kind] * (n - 1) / r
