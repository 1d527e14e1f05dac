"""Conditions 1-3 (rebuilt) say how many crews x an activity has in an optimal plan for a chain.

Our copy has lost the conditions, and keeps only which type each is about and why. Each has the same reason: if a
crew can go and the project gets no longer, the plan did not have the fewest crews. A plan that meets all three need
not be optimal, and may even waste a crew: they say nothing of a crew whose loss would make the activity positive.

The activity lies between i and k, whose paces are p_i and p_k. Go on to solvers/search.py.
"""

from fractions import Fraction

from .equations import crews_for


def condition_1(x: int, d: Fraction, p_i: Fraction, p_k: Fraction) -> bool:
    """Condition 1 (rebuilt): a reverse activity has just the crews to keep up with either neighbour.

        x = ⌈d · r_i⌉ = ⌈d · r_k⌉

    It is faster than both. Take a crew away, and suppose that it still keeps up with the slower of the two. While it
    stays reverse the project gets shorter (Proposition 2), and between the two neighbours' rates the duration stays as
    it is (Propositions 3 and 4). So that crew was spare. This does not ask for r_i = r_k, only that both round up to x.
    """
    return x == crews_for(d, p_i) == crews_for(d, p_k)


def condition_2(x: int, d: Fraction, p_i: Fraction, p_k: Fraction) -> bool:
    """Condition 2 (rebuilt): a start activity has just the crews to keep up with the one after it, x = ⌈d · r_k⌉.

    With more, it could lose a crew and still be a start activity, and the duration would not change (Proposition 3).
    """
    return x == crews_for(d, p_k)


def condition_3(x: int, d: Fraction, p_i: Fraction, p_k: Fraction) -> bool:
    """Condition 3 (rebuilt): an end activity has just the crews to keep up with the one before it, x = ⌈d · r_i⌉.

    With more, it could lose a crew and still be an end activity, and the duration would not change (Proposition 4).
    """
    return x == crews_for(d, p_i)
