"""Conditions 1-3: the crews x of an optimal chain's activity, between paces p_i and p_k. Go on to the search."""

from fractions import Fraction

from .equations import crews_for


def condition_1(x: int, d: Fraction, p_i: Fraction, p_k: Fraction) -> bool:
    """A reverse activity has just the crews to keep up with either neighbour: x = ⌈d · r_i⌉ = ⌈d · r_k⌉."""
    return x == crews_for(d, p_i) == crews_for(d, p_k)


def condition_2(x: int, d: Fraction, p_i: Fraction, p_k: Fraction) -> bool:
    """A start activity has just the crews to keep up with the one after it: x = ⌈d · r_k⌉."""
    return x == crews_for(d, p_k)


def condition_3(x: int, d: Fraction, p_i: Fraction, p_k: Fraction) -> bool:
    """An end activity has just the crews to keep up with the one before it: x = ⌈d · r_i⌉."""
    return x == crews_for(d, p_i)
