"""Checks for lesson 04: the deadline problem."""

from fractions import Fraction
from typing import Any

from ...examples import example
from ...model.audit import audit
from ...model.project import Project
from ...model.schedule import schedule
from ...studies.sensitivity import fewest_crews
from ..figures import CREWS, plan
from ..kinds import each, number, why_late
from ..verdict import Mark, exercise
from ..words import activities

HOUSES = example("townhouses")


@exercise("4.1")
def win_the_game(answer: Any) -> Mark:
    found = plan(answer, HOUSES)
    if not found.on_time:
        return False, why_late(found)
    if found.total_crews == fewest_crews(HOUSES):
        return True, f"{found.outcome()}, and no plan is on time with fewer."
    advice = str(audit(found))
    if audit(found).passes:
        advice = "Look for a crew that saves less time than there is to spare."
    return False, f"{found.outcome()}, but fewer can do it. {advice}"


@exercise("4.2")
def count_the_plans(answer: Any) -> Mark:
    activities, cap = 10, 5
    slips = {
        cap ^ activities: "If you typed 5^10: in Python ^ is not a power, and gives 15. Write 5**10.",
        cap * activities: "The choices multiply; they do not add.",
        activities**cap: "Base and exponent are the wrong way round.",
    }
    return number(
        answer, cap**activities, "Each activity multiplies the count by its cap.", slips, unit="plan, possible"
    )


@exercise("4.3")
def condition_2(answer: Any) -> Mark:
    project = Project.chain([1, 12, 10], units=5, max_crews=10)
    needed = max(x for x in range(1, 11) if not audit(schedule(project, [1, x, 3])).findings[1].drop)
    return number(
        answer,
        needed,
        "It needs the fewest whole crews that keep up with its successor: ⌈d × rate⌉.",
        {Fraction("3.6"): "Crews come whole.", 3: "Three crews give a rate of 0.25, which falls behind."},
        unit=CREWS,
    )


@exercise("4.4")
def which_crew_can_go(answer: Any) -> Mark:
    findings = audit(schedule(HOUSES, [3, 3, 3, 1, 2, 2])).findings

    def wastes_a_crew(j: int) -> Mark:
        return findings[j].drop, f"{findings[j].activity} is {findings[j].type}. {findings[j].reason}"

    return each(activities(answer, HOUSES, also="each, waste a crew"), wastes_a_crew)


@exercise("4.5")
def passes_but_is_not_optimal(answer: Any) -> Mark:
    found, fewest = plan(answer, HOUSES), fewest_crews(HOUSES)
    if not found.on_time:
        return False, why_late(found)
    if not audit(found).passes:
        return False, f"That plan fails the audit. {audit(found)}"
    if found.total_crews == fewest:
        return False, f"That plan is optimal. Find one that passes with more than {fewest} crews."
    return True, f"It passes the audit with {found.total_crews} crews, and the optimum is {fewest}."
