"""The opening puzzle with crews that may wait, and one unit that is harder than the rest."""

from ...examples import example
from ...model.exact import counted, show
from ...model.project import Activity, Project
from ...model.schedule import schedule
from ...views.chart.change import EFFECTS, effect
from ...views.chart.handles import crews_of
from ...views.chart.stills import lob_chart
from ...views.common.explorer import Explorer
from ...views.common.prediction import Prediction
from ...views.flows.controls import flows, rhythms
from ...views.flows.rhythms import rhythm_chart, slider_of


def waiting() -> Explorer:
    project = example("townhouses")
    j, before = project.index("Windows"), schedule(project, [2, 2, 2, 1, 2, 1], flow="waiting")
    after = before.with_crews(j, 4)

    def outcome(_: str) -> Explorer:
        explorer = flows(project, before.crews, flow="waiting")
        explorer.controls[crews_of(project, j)].value = after.crews[j]
        return explorer

    return Prediction(
        "Crews may now wait. With four Windows crews in place of one, when does the project end?",
        lob_chart(before),
        EFFECTS,
        effect(before, after),
        "The paradox has gone. Each house gets its windows as soon as it can, so nobody is held up, and nobody is "
        f"helped. But the idle days grow from {show(before.idle)} to {show(after.idle)}. "
        "Press even, and the paradox is back.",
        outcome,
    )


def rock() -> Explorer:
    trench = Project([Activity("Dig", 3), Activity("Pipe", 4), Activity("Fill", 2)], units=5)
    before, after = schedule(trench, flow="unbroken"), schedule(trench.edit("Dig", duration=[3, 3, 7, 3, 3]))

    def outcome(_: str) -> Explorer:
        explorer = rhythms(trench)
        explorer.controls[slider_of(trench, 0, 3)].value = after.project.unit_durations[0][2]
        return explorer

    return Prediction(
        "The diggers will hit rock in section 3, and need 7 days there, not 3. How much later does the project end?",
        rhythm_chart(before),
        [counted(days, "days") for days in (0, 2, 4, 6)],
        counted(after.duration - before.duration, "days"),
        "The diggers had drawn two days ahead of the pipe layers by section 3, and the rock uses those up first. "
        "The tight link has moved to the rock. Drag that bar's yellow handle back, and watch the ring return.",
        outcome,
    )


PREDICTIONS = {"waiting": waiting, "rock": rock}
