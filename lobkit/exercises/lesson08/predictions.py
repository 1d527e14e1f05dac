"""The predictions of lesson 08: one slower activity, crews that start when they are ready, and the best cap."""

from ...drawing.picture import Picture
from ...examples import example
from ...model.errors import InputError
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import Schedule, plan_of
from ...solvers.solve import solve
from ...studies.sensitivity import time_saved_by_each_cap, whole_frontier
from ...studies.uncertainty import deadline_chances
from ...views.chart.profile import pace_profile
from ...views.chart.stills import lob_chart
from ...views.common.prediction import Prediction
from ...views.sensitivity.staircase import caps_picture

NONE = "none of them"


def _hired(project: Project | None) -> Schedule:
    """Return the highway's optimal plan, for a question whose words suit no other `project`."""
    if project:
        raise InputError("This prediction has a project of its own. Leave yours out.")
    plan = solve(example("highway")).schedule
    assert plan
    return plan


def slower_after_hiring(project: Project | None = None) -> Prediction:
    """Ask when the highway's optimal crews finish if Guardrail turns out to be slower."""
    plan = _hired(project)
    late = plan_of(plan.project.edit("Guardrail", duration=8.4), plan.crews)
    return Prediction(
        question="These 65 crews are hired, and would finish on day 239. Then Guardrail, activity 21, turns out to "
        "need 8.4 days a section, not 7. When do they finish?",
        picture=pace_profile(plan, against=late),
        options=["day 239", "day 240.4", "day 246.7", "day 253"],
        right=f"day {show(late.duration)}",
        why="One section takes 1.4 days longer. Guardrail is also a peak, and with two crews its pace rises by 0.7. "
        "That climb is paid nine times, which adds 6.3 days more.",
        outcome=lambda guess: pace_profile(late),
    )


def when_ready(project: Project | None = None) -> Prediction:
    """Ask how often the highway's optimal crews are on time if every job starts as soon as it can."""
    plan = _hired(project)
    (chance,) = deadline_chances(plan.project, [plan.crews], starts="when ready")
    return Prediction(
        question="The same 65 crews face the same 2,000 trials. But now each job starts as soon as its crew is free "
        "and its section is ready, and crews may wait between jobs. How many trials are on time?",
        picture=lob_chart(plan, types=False),
        options=["25 trials", "160 trials", "1,000 trials", "2,000 trials"],
        right=f"{int(2000 * chance.on_time):,} trials",
        why="The plan holds work back so that no crew waits. The chart now shows the same crews when nothing is held "
        "back, with every duration as planned. They end about a month early, and that month absorbs the delays.",
        outcome=lambda guess: lob_chart(plan_of(plan.project, plan.crews, "waiting")),
    )


def best_cap_to_raise(project: Project | None = None) -> Prediction:
    """Ask which cap, if it were one crew higher, would take most off the shortest possible duration."""
    project = project or example("highway")
    plan, unit = plan_of(project, whole_frontier(project)[-1].crews), project.time_unit
    gains = time_saved_by_each_cap(project)
    # The choices are the activities that use all their crews in the shortest plan, or would gain from one more.
    choices = {
        j: f"{j + 1} {name}" for j, name in enumerate(project.names) if plan.crews[j] == project.caps[j] or gains[j]
    }

    def outcome(guess: str) -> Picture:
        caption = f"Above each ring, what one more crew would do to the shortest duration, in {unit}."
        for j in choices:
            if choices[j] == guess:
                caption += f" Your choice, {project.names[j]}, saves {counted(gains[j], unit)}."
        return caps_picture(plan, choices, notes={j: show(-gains[j]) for j in choices}, caption=caption)

    caption = f"It takes {counted(plan.duration, unit)}. Ringed activities are at their caps."
    return Prediction(
        question="You may raise one cap by one crew. Which would cut the shortest possible duration most?",
        picture=caps_picture(plan, choices, notes={}, caption=caption),
        options=[*choices.values(), NONE],
        right=[choices[j] for j in choices if gains[j] == max(gains) > 0] or NONE,
        why=f"The best saves {counted(max(gains), unit)}. A cap marked 0 saves nothing if it alone is raised.",
        outcome=outcome,
        keys={name: name for name in choices.values()},
    )


PREDICTIONS = {"hired": slower_after_hiring, "when ready": when_ready, "8.4": best_cap_to_raise}
