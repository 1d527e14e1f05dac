"""The checks of lesson 08 whose answer is an activity. The others are in answers.toml."""

from fractions import Fraction
from typing import Any

from ...examples import example
from ...model.exact import counted, show
from ...studies.sensitivity import fewest_crews, scale_durations, time_saved_by_each_cap
from ..kinds import each
from ..verdict import Mark, exercise
from ..words import activities, activity

HIGHWAY = example("highway")


@exercise("8.3")
def slower_is_cheaper(answer: Any) -> Mark:
    """Accept any activities for which a duration 20 % longer lowers the fewest crews."""
    right, why = each(activities(answer, HIGHWAY), _gains_by_slowing)
    return right, f"{why} Taking longer can help only an activity that is a valley of the pace profile."


def _gains_by_slowing(j: int) -> Mark:
    now, then = fewest_crews(HIGHWAY), fewest_crews(scale_durations(HIGHWAY, Fraction(6, 5), [j]))
    assert now and then
    return then < now, f"With {HIGHWAY.names[j]} 20 % longer the fewest crews are {then}, against {now}."


@exercise("8.4")
def best_cap_to_raise(answer: Any) -> Mark:
    """Accept the activity whose cap, raised by one crew, takes most off the shortest possible duration."""
    j, gains = activity(answer, HIGHWAY), time_saved_by_each_cap(HIGHWAY)
    pace = HIGHWAY.durations[j] / HIGHWAY.caps[j]
    return (
        gains[j] == max(gains),
        f"One more crew on {HIGHWAY.names[j]}, whose best pace is now {show(pace)}, "
        f"takes {counted(gains[j], 'days')} off. On this highway the highest peak that a cap forces matters most.",
    )
