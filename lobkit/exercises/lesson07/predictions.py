"""The prediction of lesson 07: a contest between the quick methods."""

from ...examples import example
from ...model.project import Project
from ...model.schedule import plan_of
from ...solvers.solve import HEURISTICS, frontier, solve
from ...views.chart.stills import lob_chart
from ...views.common.prediction import Prediction
from ...views.sensitivity.staircase import contest_picture

NONE = "none is on time"


def contest(project: Project | None = None) -> Prediction:
    """Ask which of the quick methods meets the project's deadline with the fewest crews."""
    project = project or example("highway")
    plans = {method: plan for method in HEURISTICS if (plan := solve(project, method).schedule)}
    on_time = {method: plan.total_crews for method, plan in plans.items() if plan.on_time}
    return Prediction(
        question="This is the plan with one crew each. Which method meets the deadline with the fewest crews?",
        picture=lob_chart(plan_of(project, [1] * len(project.activities)), types=False),
        options=[*HEURISTICS, NONE],
        right=[method for method in on_time if on_time[method] == min(on_time.values())] or NONE,
        why="Each mark is a method's plan, and one with a red label is late. The staircase shows the fewest crews that "
        "can meet each deadline, so a mark above it has more crews than a plan of that length needs.",
        outcome=lambda guess: contest_picture(frontier(project), plans, guess),
    )


PREDICTIONS = {"contest": contest}
