"""Eq. 1-6: from crews to a schedule. Start reading here, and go on to path.py.

An activity takes d for each of n units, and has x crews. Activity j follows activity i after a buffer b.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeVar

Time = TypeVar("Time", int, Fraction)  # always exact: a fraction of days, or a whole number of tiny ticks
Exact = int | Fraction


def rate(d: Fraction, x: int) -> Fraction:
    """Eq. 1: the units that x crews finish in a day."""
    return Fraction(x, d)


def pace(d: Fraction, x: int) -> Fraction:
    """The days from one unit's start to the next: 1 / rate."""
    return Fraction(d, x)


def crews_for(d: Exact, p: Exact) -> int:
    """The fewest crews that keep up a pace of p: d / p, rounded up."""
    whole, rest = divmod(d, p)
    return whole + 1 if rest else whole


def unit_start(s: Time, p: Time, k: int) -> Time:
    """Eq. 2: when unit k starts, if unit 1 starts at s and the pace is p."""
    return s + (k - 1) * p


def total_crews(crews: Iterable[int]) -> int:
    """Eq. 3: what the deadline problem makes least."""
    return sum(crews)


def least_lag(d_i: Time, b_j: Time, p_i: Time, p_j: Time, n: int) -> Time:
    """Eq. 4: how long after i must j start, so that in every unit it starts after i has finished?"""
    if p_j >= p_i:  # j falls behind, so the first unit decides
        return d_i + b_j
    return d_i + b_j + (n - 1) * (p_i - p_j)  # j catches up, so the last unit decides


def earliest_starts(
    links: Iterable[tuple[int, int]], d: Sequence[Time], b: Sequence[Time], p: Sequence[Time], n: int
) -> list[Time]:
    """Each activity's start in unit 1. The links (i, j) come in the order of the work."""
    s: list[Any] = [0] * len(d)
    for i, j in links:
        s[j] = max(s[j], s[i] + least_lag(d[i], b[j], p[i], p[j], n))
    return s


def on_time(T: Exact, T_d: Exact) -> bool:
    """Eq. 5: the last unit is finished, at T, by the deadline."""
    return T_d >= T


def within_cap(x: int, up: int) -> bool:
    """Eq. 6."""
    return x <= up


def rise(p_i: Exact, p_j: Exact) -> Exact:
    """The step up from one pace to the next. A step down costs nothing."""
    return p_j - p_i if p_j > p_i else 0


def climb(paces: Iterable[Exact]) -> Exact:
    """All the steps up along a chain's pace profile, which begins at 0."""
    return sum(rise(p_i, p_j) for p_i, p_j in pairwise([0, *paces]))


def chain_duration(T_1: Exact, climb: Exact, n: int) -> Exact:
    """A chain takes one unit's duration, and then its climb for each further unit. This is Eq. 9 in short."""
    return T_1 + (n - 1) * climb
