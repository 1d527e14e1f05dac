"""Checks for lesson 08: sensitivity."""

from fractions import Fraction
from itertools import count
from typing import Any

from ...examples import example
from ...model.exact import counted, show
from ...solvers.solve import frontier
from ...studies import deadline_chances
from ...studies.sensitivity import fewest_crews, with_duration
from ..figures import CREWS
from ..kinds import each, number
from ..verdict import Mark, exercise
from ..words import activities, activity

HIGHWAY = example("highway")


@exercise("8.1")
def ten_days_sooner(answer: Any) -> Mark:
    now, sooner = (fewest_crews(HIGHWAY.replace(deadline=due)) or 0 for due in (240, 230))
    return number(
        answer,
        sooner - now,
        "It is the difference in the staircase's height at the two deadlines.",
        {sooner: "That is the new total. How many of them are extra?"},
        unit=f"{CREWS}, extra, more, additional",
    )


@exercise("8.2")
def most_units(answer: Any) -> Mark:
    most = next(n for n in count(HIGHWAY.units) if fewest_crews(HIGHWAY.replace(units=n + 1)) is None)
    return number(
        answer,
        most,
        "Each further unit adds the least possible climb once more, until even the shortest plan is late.",
        unit="section, unit, at most",
    )


@exercise("8.3")
def slower_is_cheaper(answer: Any) -> Mark:
    right, why = each(activities(answer, HIGHWAY), _gains_by_slowing)
    return right, f"{why} A longer unit can pay only where it fills in a valley of the pace profile."


def _gains_by_slowing(j: int) -> Mark:
    slower = with_duration(HIGHWAY, j, HIGHWAY.durations[j] * Fraction(6, 5))
    now, then = fewest_crews(HIGHWAY), fewest_crews(slower)
    assert now and then
    return then < now, f"With {HIGHWAY.names[j]} 20 % longer the fewest crews are {then}, against {now}."


@exercise("8.4")
def best_cap_to_raise(answer: Any) -> Mark:
    j, shortest = activity(answer, HIGHWAY), frontier(HIGHWAY)[-1].duration
    gains = [shortest - frontier(HIGHWAY.edit(i, max_crews=cap + 1))[-1].duration for i, cap in enumerate(HIGHWAY.caps)]
    pace = HIGHWAY.durations[j] / HIGHWAY.caps[j]
    return (
        gains[j] == max(gains),
        f"One more crew on {HIGHWAY.names[j]}, whose best pace is now {show(pace)}, "
        f"takes {counted(gains[j], 'days')} off. On this highway the highest peak that a cap forces matters most.",
    )


@exercise("8.5")
def even_odds(answer: Any) -> Mark:
    first = next(c for c in deadline_chances(HIGHWAY) if c.on_time >= Fraction(1, 2))
    return number(
        answer, first.total_crews, "The first of the frontier's plans whose on_time reaches 0.5 decides.", unit=CREWS
    )
