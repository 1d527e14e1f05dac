"""Checks for lesson 08: sensitivity."""

from fractions import Fraction
from typing import Any

from ...examples import example
from ...model.exact import counted, show
from ...solvers.solve import frontier
from ...studies.sensitivity import fewest_crews, with_duration
from ..kinds import each
from ..verdict import Mark, exercise
from ..words import activities, activity

HIGHWAY = example("highway")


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
