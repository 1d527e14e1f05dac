"""Checks for lesson 02: controlling activities."""

from typing import Any

from ...examples import example
from ...model.controlling import classify, duration_terms
from ...model.exact import show
from ...model.project import Project
from ...model.schedule import Schedule, plan_of, schedule
from ..figures import DAYS, plan
from ..kinds import function, number, small_chains
from ..verdict import Mark, exercise
from ..words import type_named

HOUSES = example("townhouses")


def paces_round(found: Schedule, j: int) -> str:
    """The paces of activity j and its two neighbours, as a sentence."""
    paces = ", ".join(f"{found.project.names[h]} {show(found.paces[h])}" for h in (j - 1, j, j + 1))
    return f"The paces are {paces}."


@exercise("2.1")
def type_of_roofing(answer: Any) -> Mark:
    found = schedule(HOUSES, [2, 2, 1, 1, 2, 1])
    return (
        type_named(answer, also="roofing") == classify(found)[2],
        f"{paces_round(found, 2)} A link is tight in unit 1 if the successor is slower, "
        "and in the last unit if it is faster.",
    )


@exercise("2.2")
def make_framing_reverse(answer: Any) -> Mark:
    found = plan(answer, HOUSES)
    return (
        classify(found)[1] == "reverse",
        f"Framing is {classify(found)[1]} in that plan. "
        f"{paces_round(found, 1)} To be reverse here, it must be faster than both neighbours.",
    )


@exercise("2.3")
def duration_from_the_climb(answer: Any) -> Mark:
    found = schedule(Project.chain([4, 5, 3, 8], units=6), [2, 1, 1, 2])
    one_unit, extra = found.project.one_unit_duration, found.duration - found.project.one_unit_duration
    slips = {
        found.duration - 5 * found.paces[0]: "The profile starts at 0, so the first pace is a climb too.",
        one_unit + extra * 6 / 5: "Multiply the climb by n − 1, not n.",
    }
    return number(answer, found.duration, "Only the rises count, from pace 0 on, each n − 1 times.", slips, unit=DAYS)


@exercise("2.4")
def classifier(answer: Any) -> Mark:
    plans = (plan_of(Project.chain(durations, n), crews) for durations, crews, n in small_chains() if n == 5)
    return function(answer, (({"paces": list(found.paces)}, classify(found)) for found in plans))


@exercise("2.5")
def reverse_term(answer: Any) -> Mark:
    term = duration_terms(schedule(Project.chain([9, 8, 9], units=7), [1, 2, 1]))[1]
    slips = {
        -term.eq7: "The size is right, but the path runs back in time here.",
        -term.span: "The path skips the work in the first and the last unit: take 2d off D.",
        term.eq9: "That is its term in Eq. 9, which counts d in T₁.",
    }
    return number(answer, term.eq7, "A reverse activity adds −(D − 2d), with D from Eq. 8.", slips, unit=f"{DAYS}, add")
