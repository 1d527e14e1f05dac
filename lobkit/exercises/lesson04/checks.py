"""Checks for lesson 04: the deadline problem."""

from typing import Any

from ...examples import example
from ...model.audit import audit
from ...model.schedule import schedule
from ...studies.sensitivity import fewest_crews
from ..figures import plan
from ..kinds import each, why_late
from ..verdict import Mark, exercise
from ..words import activities

HOUSES = example("townhouses")


@exercise("4.1")
def win_the_game(answer: Any) -> Mark:
    """Accept an optimal plan. For any other, say what to try next, without giving the fewest crews away."""
    found = plan(answer, HOUSES)
    if not found.on_time:
        return False, why_late(found)
    if found.total_crews == fewest_crews(HOUSES):
        return True, f"{found.outcome()}, and no plan is on time with fewer."
    advice = str(audit(found))
    if audit(found).passes:
        advice = "Look for a crew that saves less time than there is to spare."
    return False, f"{found.outcome()}, but fewer can do it. {advice}"


@exercise("4.4")
def which_crew_can_go(answer: Any) -> Mark:
    """Accept one or more activities, if the audit finds that each of them wastes a crew."""
    findings = audit(schedule(HOUSES, [3, 3, 3, 1, 2, 2])).findings

    def wastes_a_crew(j: int) -> Mark:
        return findings[j].drop, f"{findings[j].activity} is {findings[j].type}. {findings[j].reason}"

    return each(activities(answer, HOUSES, also="each, waste a crew"), wastes_a_crew)


@exercise("4.5")
def passes_but_is_not_optimal(answer: Any) -> Mark:
    """Accept a plan that is on time and passes the audit, but has more crews than an optimal plan."""
    found, fewest = plan(answer, HOUSES), fewest_crews(HOUSES)
    if not found.on_time:
        return False, why_late(found)
    if not audit(found).passes:
        return False, f"That plan fails the audit. {audit(found)}"
    if found.total_crews == fewest:
        return False, f"That plan is optimal. Find one that passes with more than {fewest} crews."
    return True, f"It passes the audit with {found.total_crews} crews, and the optimum is {fewest}."
