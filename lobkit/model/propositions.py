"""Propositions 1-4 (printed) say what an activity's rate does to the duration T while it keeps its type.

Each is read off Eq. 9, in which only positive and reverse activities have a rate:

    T = T_1 + (n − 1) · (Σ_positive 1 / r − Σ_reverse 1 / r)

The activity j lies between i and k, whose rates are r_i and r_k. It takes d for a unit, and may have `up` crews. Each
function returns the lowest and the highest rate r_j for which its proposition holds. At either end the type's name may
change, but T never jumps, so the ends are included. They are about rates: one whole crew can jump out of an interval.

Go on to conditions.py.
"""

from fractions import Fraction

from .controlling import neighbour_rate
from .path import Rate
from .schedule import Schedule

Rates = tuple[Rate, Rate]


def proposition_1(d: Fraction, up: int, r_i: Rate, r_k: Rate) -> Rates:
    """Proposition 1 (printed; interval rebuilt): making a positive activity faster shortens the project, while

        1 / d ≤ r_j ≤ min(r_i, r_k)

    Its term in Eq. 9 is +(n − 1) / r_j, which falls as r_j rises. It is slower than both neighbours, and stays positive
    until it catches up with the slower one. Our copy ends the interval at r_i, which is too far if k is slower than i.
    """
    return 1 / d, min(r_i, r_k)


def proposition_2(d: Fraction, up: int, r_i: Rate, r_k: Rate) -> Rates:
    """Proposition 2 (printed; interval rebuilt): making a reverse activity faster lengthens the project, while

        max(r_i, r_k) ≤ r_j ≤ up / d

    Its term in Eq. 9 is −(n − 1) / r_j, so a higher r_j takes less away. It stays reverse while it is faster than both
    neighbours. Our copy begins the interval at r_i, which is too soon if k is faster than i.
    """
    return max(r_i, r_k), up / d


def proposition_3(d: Fraction, up: int, r_i: Rate, r_k: Rate) -> Rates:
    """Proposition 3 (printed): the rate of a start activity does not change the duration, while

        r_k ≤ r_j ≤ r_i

    The path only crosses its first unit, which takes d however many crews it has. So r_j is not in Eq. 9.
    """
    return r_k, r_i


def proposition_4(d: Fraction, up: int, r_i: Rate, r_k: Rate) -> Rates:
    """Proposition 4 (printed): the rate of an end activity does not change the duration, while

        r_i ≤ r_j ≤ r_k

    The path only crosses its last unit, which takes d however many crews it has. So r_j is not in Eq. 9.
    """
    return r_i, r_k


# number: (its interval, its type, what a higher rate does to the duration, its piece of the duration's curve)
PROPOSITIONS = {
    1: (proposition_1, "positive", "shortens", "falling"),
    2: (proposition_2, "reverse", "lengthens", "rising"),
    3: (proposition_3, "start", "does not change", "level"),
    4: (proposition_4, "end", "does not change", "level"),
}


def neighbours(plan: Schedule, j: int) -> tuple[int | None, int | None]:
    """Return the activities i and k before and after j in a chain, with None beyond either end."""
    plan.need_even("A proposition")
    plan.project.need_chain("A proposition's interval")
    padded = [None, *plan.project.order, None]
    place = padded.index(j)
    return padded[place - 1], padded[place + 1]


def interval(plan: Schedule, j: int, number: int, printed: bool = False) -> tuple[Fraction, Fraction] | None:
    """Return the rates of j for which the proposition holds, or None if its neighbours and its cap leave none.

    The intervals of Propositions 1 and 2 are rebuilt. Ask for `printed` to have them as our copy gives them.
    """
    r_i, r_k = (neighbour_rate(plan, h) for h in neighbours(plan, j))
    if printed and number in (1, 2):  # our copy of the paper leaves r_k out of these two
        r_k = r_i
    d, up = plan.project.durations[j], plan.project.caps[j]
    low, high = PROPOSITIONS[number][0](d, up, r_i, r_k)
    low, high = max(low, 1 / d), min(high, up / d)  # only the rates that 1 to `up` crews can have
    return (Fraction(low), Fraction(high)) if low <= high else None
