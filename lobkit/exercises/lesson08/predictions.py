"""The predictions of lesson 08: what a slower activity does to a hired plan, and which cap is most worth raising."""

from fractions import Fraction

from ...drawing.picture import Picture
from ...examples import example
from ...model.errors import InputError
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import plan_of
from ...solvers.solve import solve
from ...studies.sensitivity import scale_durations, time_saved_by_each_cap, whole_frontier
from ...views.chart.profile import pace_profile
from ...views.common.prediction import Prediction
from ...views.sensitivity.staircase import caps_picture

NONE = "none of them"


def slower_after_hiring(project: Project | None = None) -> Prediction:
    """Ask when the highway's optimal crews finish if Guardrail turns out to be slower."""
    if project:
        raise InputError('The prediction "hired" has a project of its own. Leave yours out.')
    highway = example("highway")
    plan = solve(highway).schedule
    assert plan
    late = plan_of(scale_durations(highway, Fraction(6, 5), [highway.index("Guardrail")]), plan.crews)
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


PREDICTIONS = {"hired": slower_after_hiring, "8.4": best_cap_to_raise}
