"""Eq. 1-6 lead from crews to a schedule. Start reading here, and go on to path.py.

An activity takes d for each of n units, and has x crews. Activity j follows activity i after a buffer b.

Our copy of the paper has lost most of its formulas, so each item in the five core files is marked:
(printed) stands in our copy; (rebuilt) is derived from what its text says, and the paper's own form may differ;
(ours) is not in the paper.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeVar

Time = TypeVar("Time", int, Fraction)  # always exact: a fraction of days, or a whole number of tiny ticks
Exact = int | Fraction


def rate(d: Fraction, x: int) -> Fraction:
    """Eq. 1 (printed): r = x / d is the number of units that x crews finish in a day."""
    return Fraction(x, d)


def pace(d: Fraction, x: int) -> Fraction:
    """The pace (ours) is p = 1 / r, the days from one unit's start to the next."""
    return Fraction(d, x)


def crews_for(d: Exact, p: Exact) -> int:
    """Return the fewest crews that keep up a pace of p. That is Eq. 1 solved for x, and rounded up."""
    whole, rest = divmod(d, p)
    return whole + 1 if rest else whole


def unit_start(s: Time, p: Time, k: int) -> Time:
    """Eq. 2 (rebuilt): s_k = s_1 + (k − 1) / r is when unit k starts, if unit 1 starts at s."""
    return s + (k - 1) * p


def total_crews(crews: Iterable[int]) -> int:
    """Eq. 3 (rebuilt): the deadline problem makes the sum of all the crews as small as it can be."""
    return sum(crews)


def least_lag(d_i: Time, b_j: Time, p_i: Time, p_j: Time, n: int) -> Time:
    """Return how long after i's first start j may first start, if Eq. 4 is to hold.

    Eq. 4 (printed) says that j starts each unit k only when i has finished it:

        s_ik + d_i ≤ s_jk

    The buffer b_j (ours) is added on the left. Putting in Eq. 2 for both starts gives

        s_j1 − s_i1 ≥ d_i + b_j + (k − 1) · (p_i − p_j)

    for every k, and the right side is greatest in either the first unit or the last.
    """
    if p_j >= p_i:  # j falls behind, so the first unit decides
        return d_i + b_j
    return d_i + b_j + (n - 1) * (p_i - p_j)  # j catches up, so the last unit decides


def earliest_starts(
    links: Iterable[tuple[int, int]], d: Sequence[Time], b: Sequence[Time], p: Sequence[Time], n: int
) -> list[Time]:
    """Return each activity's earliest start in unit 1, by Eq. 4. The links (i, j) come in the order of the work."""
    s: list[Any] = [0] * len(d)
    for i, j in links:
        s[j] = max(s[j], s[i] + least_lag(d[i], b[j], p[i], p[j], n))
    return s


def on_time(T: Exact, T_d: Exact) -> bool:
    """Eq. 5 (printed): the last unit is finished, at T = s_mn + d_m, by the deadline T_d."""
    return T_d >= T


def within_cap(x: int, up: int) -> bool:
    """Eq. 6 (printed): an activity has no more crews than its cap."""
    return x <= up


def rise(p_i: Exact, p_j: Exact) -> Exact:
    """Return the step up from one pace to the next (ours). A step down counts as 0."""
    return p_j - p_i if p_j > p_i else 0


def climb(paces: Iterable[Exact]) -> Exact:
    """Add up all the steps up along a chain's pace profile (ours), which begins at 0."""
    return sum(rise(p_i, p_j) for p_i, p_j in pairwise([0, *paces]))


def chain_duration(T_1: Exact, climb: Exact, n: int) -> Exact:
    """A chain takes one unit's duration, and then its climb for each further unit. This is Eq. 9 in short (ours)."""
    return T_1 + (n - 1) * climb
