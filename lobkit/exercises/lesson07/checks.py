"""The check of lesson 07 that has many right answers. The others are in answers.toml."""

from typing import Any

from ...examples import example
from ...solvers.solve import solve
from ...studies.sensitivity import fewest_crews
from ..figures import DAYS, figure, items
from ..kinds import each
from ..verdict import Mark, exercise

HIGHWAY = example("highway")


@exercise("7.3")
def where_greedy_fails(answer: Any) -> Mark:
    """Accept any deadlines under 240 days at which the greedy search is late, or hires more than the optimum."""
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
