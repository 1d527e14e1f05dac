"""The contest of the quick methods."""

from ...examples import example
from ...model.exact import counted
from ...model.project import Project
from ...model.schedule import Schedule, plan_of
from ...solvers.solve import HEURISTICS, frontier, solve
from ...views.chart.stills import lob_chart
from ...views.common.explorer import Explorer
from ...views.common.prediction import Prediction
from ...views.sensitivity.staircase import contest_picture

NONE = "none is on time"


def contest(project: Project | None = None) -> Explorer:
    project = project or example("highway")
    plans: dict[str, Schedule] = {method: plan for method in HEURISTICS if (plan := solve(project, method).schedule)}
    on_time = {method: plan.total_crews for method, plan in plans.items() if plan.on_time}
    winners = [method for method, crews in on_time.items() if crews == min(on_time.values())]
    late = [method for method in plans if method not in on_time]
    why = "Each mark is a method's plan. The staircase shows the fewest crews that any plan of that length can have."
    if winners:
        why += f" The best of them hires {counted(min(on_time.values()), 'crews')}."
    if late:
        why += f" Past the deadline: {', '.join(late)}."
    return Prediction(
        "This is the plan with one crew each. Which method meets the deadline with the fewest crews?",
        lob_chart(plan_of(project, [1] * len(project.activities)), types=False),
        [*HEURISTICS, NONE],
        winners or NONE,
        why,
        lambda guess: contest_picture(frontier(project), plans, guess),
    )


PREDICTIONS = {"contest": contest}
