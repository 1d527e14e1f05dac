"""Checks for lesson 07: the stand-in highway."""

import math
from fractions import Fraction
from itertools import count
from typing import Any

from ...examples import example
from ...model.controlling import classify
from ...solvers.solve import solve
from ...studies.sensitivity import fewest_crews
from ..figures import CREWS, DAYS, PACE, figure, items
from ..kinds import each, effect, number
from ..verdict import Mark, exercise

HIGHWAY = example("highway")
CLIMB = (HIGHWAY.need_deadline() - HIGHWAY.one_unit_duration) / (HIGHWAY.units - 1)  # what the deadline affords


@exercise("7.1")
def cpm_lob_crews(answer: Any) -> Mark:
    j = HIGHWAY.index("Embankment fill")
    ideal = HIGHWAY.durations[j] / CLIMB
    return number(
        answer,
        math.ceil(ideal),
        "The crews are the unit duration times the rate (n − 1) / (deadline − T₁), rounded up.",
        {ideal: "Crews come whole: round up."},
        unit=CREWS,
    )


@exercise("7.2")
def affordable_climb(answer: Any) -> Mark:
    return number(
        answer,
        CLIMB,
        "At the limit, T₁ + (n − 1) × climb = deadline.",
        {CLIMB * (HIGHWAY.units - 1): "That is the spare time. Each day of climb is paid n − 1 times."},
        unit=f"{PACE}, climb",
    )


@exercise("7.3")
def where_greedy_fails(answer: Any) -> Mark:
    return each(items(answer), _greedy_fails)


def _greedy_fails(deadline: Any) -> Mark:
    project = HIGHWAY.replace(deadline=figure(deadline, f"{DAYS}, deadline"))
    if project.need_deadline() >= HIGHWAY.need_deadline():
        return False, "The deadline must be under 240 days."
    found, fewest = solve(project, "greedy").schedule, fewest_crews(project)
    if not (found and fewest):
        return False, "No plan at all meets that deadline, so the greedy search is not to blame."
    fails = not found.on_time or found.total_crews > fewest
    return fails, f"The greedy search's {found.outcome()}; the optimum is {fewest} crews."


@exercise("7.4")
def runs_needed(answer: Any) -> Mark:
    runs = next(k for k in count(1) if Fraction(995, 1000) ** k <= Fraction(5, 100))
    return number(
        answer,
        runs,
        "All k runs miss with probability 0.995 to the power k, and that must fall to 0.05.",
        {190: "Chances of success do not add up; chances of failure multiply."},
        unit="run, independent, at least",
    )


@exercise("7.5")
def second_tack_coat_crew(answer: Any) -> Mark:
    best, j = solve(HIGHWAY).schedule, HIGHWAY.index("Tack coat")
    assert best
    more = best.with_crews(j, 2)
    why = (
        f"Tack coat is {classify(best)[j]}, and still {classify(more)[j]} at twice the rate, so Proposition 2 applies."
    )
    return effect(answer, best.duration, more.duration, why)
