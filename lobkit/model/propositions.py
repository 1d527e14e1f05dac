"""Propositions 1-4 (printed) say what an activity's rate does to the duration while it keeps its type.

Each is read off Eq. 9. A positive activity adds (n − 1) / r to the duration, a reverse one takes it away, and the
rates of start and end activities do not appear. Go on to conditions.py.
"""

from fractions import Fraction

from .controlling import neighbour_rate
from .path import Type, stable_interval
from .schedule import Schedule

# number: (type, what a higher rate does to the duration), as the signs in Eq. 9 show
PROPOSITIONS: dict[int, tuple[Type, str]] = {
    1: ("positive", "shortens"),
    2: ("reverse", "lengthens"),
    3: ("start", "does not change"),
    4: ("end", "does not change"),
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
    kind, _ = PROPOSITIONS[number]
    r_i, r_k = (neighbour_rate(plan, h) for h in neighbours(plan, j))
    if printed and number in (1, 2):  # our copy of the paper leaves r_k out of these two
        r_k = r_i
    low, high = stable_interval(kind, plan.project.durations[j], plan.project.caps[j], r_i, r_k)
    return (Fraction(low), Fraction(high)) if low <= high else None
