"""Propositions 1-4: what one activity's rate does to the duration while the activity keeps its type."""

from fractions import Fraction

from .controlling import Type
from .schedule import Schedule

# number: (type, what a higher rate does to the duration)
PROPOSITIONS: dict[int, tuple[Type, str]] = {
    1: ("positive", "shortens"),
    2: ("reverse", "lengthens"),
    3: ("start", "does not change"),
    4: ("end", "does not change"),
}


def neighbours(plan: Schedule, j: int) -> tuple[int | None, int | None]:
    """The activities i and k before and after j in a chain."""
    plan.project.need_chain("A proposition's interval")
    padded = [None, *plan.project.order, None]
    place = padded.index(j)
    return padded[place - 1], padded[place + 1]


def interval(plan: Schedule, j: int, number: int, printed: bool = False) -> tuple[Fraction, Fraction] | None:
    """The rates within j's cap at which the proposition speaks, or None if its neighbours leave none.

    With `printed`, as our copy of the paper has it: Propositions 1 and 2 leave out r_k.
    """
    least, most = 1 / plan.project.durations[j], plan.project.caps[j] / plan.project.durations[j]
    r_i, r_k = (most + 1 if h is None else plan.rates[h] for h in neighbours(plan, j))  # as good as ∞
    low, high = {
        1: (least, r_i if printed else min(r_i, r_k)),
        2: (r_i if printed else max(r_i, r_k), most),
        3: (r_k, r_i),
        4: (r_i, r_k),
    }[number]
    low, high = max(low, least), min(high, most)
    return (low, high) if low <= high else None
