"""Which cap holds the shortest plan back most."""

from ...drawing.picture import Picture
from ...examples import example
from ...model import limits
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import Schedule, plan_of
from ...studies.sensitivity import whole_frontier
from ...views.common.explorer import Explorer
from ...views.common.prediction import Prediction
from ...views.sensitivity.staircase import caps_picture

NONE = "none of them"


def _shortest(project: Project) -> Schedule:
    return plan_of(project, whole_frontier(project)[-1].crews)


def best_cap_to_raise(project: Project | None = None) -> Explorer:
    project = project or example("highway")
    plan = _shortest(project)
    gains = [
        plan.duration - _shortest(project.edit(j, max_crews=min(cap + 1, limits.CREWS))).duration
        for j, cap in enumerate(project.caps)
    ]
    # The choices use all their crews in the shortest plan, or would gain from one more.
    caps = {
        j: f"{j + 1} {name}" for j, name in enumerate(project.names) if plan.crews[j] == project.caps[j] or gains[j]
    }
    winners = [caps[j] for j in caps if gains[j] == max(gains) > 0]
    unit, useless = project.time_unit, sum(gains[j] == 0 for j in caps)

    def outcome(guess: str) -> Picture:
        caption = f"Above each ring, what one more crew would do to the shortest duration, in {unit}."
        for j, name in caps.items():
            if name == guess:
                caption += f" Your choice, {project.names[j]}, saves {counted(gains[j], unit)}."
        return caps_picture(plan, caps, {j: show(-gains[j]) for j in caps}, caption)

    return Prediction(
        "You may raise one cap by one crew. Which would cut the shortest possible duration most?",
        caps_picture(plan, caps, {}, f"It takes {counted(plan.duration, unit)}. Ringed activities are at their caps."),
        [*caps.values(), NONE],
        winners or NONE,
        f"The best saves {counted(max(gains), unit)}. Raising {useless} of these {len(caps)} caps "
        "would save nothing: to be at a cap is not always to be held back by it.",
        outcome,
        keys={name: name for name in caps.values()},
    )


PREDICTIONS = {"8.4": best_cap_to_raise}
