"""Checks for lesson 03: the four propositions."""

from typing import Any

from ...examples import example
from ...model.controlling import classify, controlling_path
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import schedule
from ..figures import CREWS, DAYS, RATE, plan
from ..kinds import effect, number
from ..lesson02.checks import paces_round
from ..verdict import Mark, exercise

HOUSES = example("townhouses")
IJK = Project.chain([4, 6, 4], units=5, max_crews=[4, 8, 4])


def _one_more_crew(answer: Any, crews: list[int], why: str) -> Mark:
    before = schedule(IJK, crews)
    return effect(answer, before.duration, before.with_crews(1, crews[1] + 1).duration, why)


@exercise("3.1")
def proposition_1(answer: Any) -> Mark:
    before, after = (schedule(IJK, [4, x, 3]).duration for x in (2, 4))
    return number(
        answer,
        before - after,
        "In Eq. 9 an activity adds n − 1 times its pace, for as long as it stays positive.",
        {
            (before - after) / 4: "That is the change in pace. It is paid between every two units.",
            before - schedule(IJK, [4, 3, 3]).duration: "That is the third crew's saving. Here the fourth helps too.",
        },
        unit=f"{DAYS}, save, shorter, sooner, earlier, less, fewer",
    )


@exercise("3.2")
def proposition_2(answer: Any) -> Mark:
    return _one_more_crew(answer, [1, 5, 2], "j is a valley, and a deeper valley means more to climb out of.")


@exercise("3.3")
def proposition_3(answer: Any) -> Mark:
    return _one_more_crew(
        answer,
        [4, 3, 1],
        "j is on an uphill slope, and its new rate keeps it there. The summit after it has not moved.",
    )


@exercise("3.4")
def proposition_4(answer: Any) -> Mark:
    durations = {x: schedule(IJK, [1, x, 4]).duration for x in range(1, 9)}
    fewest = min(x for x in durations if durations[x] == durations[3])
    return number(
        answer,
        fewest,
        "j may slow down until it is as slow as i, and crews come whole.",
        {1: f"With 1 crew j is the slowest, and the project takes {counted(durations[1], 'days')}."},
        unit=CREWS,
    )


@exercise("3.5")
def end_of_the_interval(answer: Any) -> Mark:
    found = schedule(Project.chain([3, 12, 8], units=5, max_crews=10), [2, 1, 2])
    return number(
        answer,
        controlling_path(found)[1].interval[1],
        "It stays positive until it catches up with the slower of its neighbours.",
        {
            found.rates[0]: "That is the interval as printed. It meets its successor's rate first.",
            found.project.durations[1] * found.rates[2]: "That is its crews there. Give the rate.",
        },
        unit=RATE,
    )


@exercise("3.6")
def a_crew_that_harms(answer: Any) -> Mark:
    found = plan(answer, HOUSES)
    if found.crews[2] == HOUSES.caps[2]:
        return False, "Roofing is at its cap in that plan, so it cannot take another crew."
    more = found.with_crews(2, found.crews[2] + 1)
    return (
        more.duration > found.duration,
        f"Another Roofing crew takes the duration from {show(found.duration)} to {show(more.duration)} days. "
        f"With it, Roofing is {classify(more)[2]}. {paces_round(more, 2)}",
    )
