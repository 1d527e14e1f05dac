"""Checks for lesson 10: crews that may wait, and units that differ."""

import itertools
from fractions import Fraction
from typing import Any

from ...examples import example
from ...model.errors import InputError
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import schedule
from ..figures import DAYS, figure, items
from ..kinds import function, number
from ..verdict import Mark, exercise

HOUSES = example("townhouses")
RHYTHMS = Project.chain([[3, 5, 4, 4], [4, 4, 3, 4], [3, 4, 2, 3]])


@exercise("10.1")
def idle_days(answer: Any) -> Mark:
    plan = schedule(Project.chain([6, 2], units=4), flow="waiting")
    one_gap = plan.idle / 3
    slips = {
        one_gap: "That is one gap. Add them all.",
        4 * one_gap: "Four units have three gaps between them.",
        plan.idle + plan.starts[1]: "The days before its first unit do not count: the crew has not come yet.",
    }
    why = "After each unit but the last, B's crew waits for A to finish the next."
    return number(answer, plan.idle, why, slips, unit=f"{DAYS}, idle, crew")


@exercise("10.2")
def break_even(answer: Any) -> Mark:
    even, waiting = schedule(HOUSES, [3, 3, 2, 1, 2, 1]), schedule(HOUSES, [2, 2, 2, 1, 2, 1], flow="waiting")
    saved, idle_bill = even.total_crews - waiting.total_crews, 200 * waiting.idle
    slips = {
        idle_bill: "That is the bill for all the idle days. How many crews does it save?",
        waiting.idle / saved: "That is the idle days for each crew saved. Put their price on them.",
    }
    why = "At that price the crews saved just pay for the idle days."
    return number(answer, idle_bill / saved, why, slips, unit="a, per, crew, each")


@exercise("10.3")
def largest_difference_by_hand(answer: Any) -> Mark:
    plan = schedule(RHYTHMS)
    slips = {
        plan.starts[2]: "That is when C starts. Add all of C's work.",
        plan.starts[2] - plan.starts[1] + sum(RHYTHMS.unit_durations[2]): "Add the step from A to B as well.",
    }
    return number(answer, plan.duration, "The two steps say when C starts, and it never stops.", slips, unit=DAYS)


@exercise("10.4")
def largest_difference(answer: Any) -> Mark:
    rows = [row for n in (1, 2, 3) for row in itertools.product((1, 2, 5), repeat=n)]
    pairs = [(list(before), list(after)) for before in rows for after in rows if len(before) == len(after)]
    cases = (({"before": a, "after": b}, schedule(Project.chain([a, b])).starts[1]) for a, b in pairs)
    return function(answer, cases)


@exercise("10.5")
def a_crew_that_harms(answer: Any) -> Mark:
    durations: list[Fraction] = [figure(item, DAYS) for item in items(answer, 4)]
    if len(durations) != 4:
        raise InputError("Give four durations, one for each unit, like [2, 2, 2, 2].")
    two, three = (schedule(Project.chain([durations]), [x], flow="waiting").duration for x in (2, 3))
    found = f"Two crews take {counted(two, 'days')}, and three take {show(three)}."
    if three > two:
        return True, f"{found} The third crew changes who does which unit, and units 1 and 4 now share a crew."
    return False, f"{found} Which units share a crew when there are three, but not when there are two?"
