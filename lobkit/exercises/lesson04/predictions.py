"""The game's most tempting first move."""

from ...examples import example
from ...model.schedule import schedule
from ...views.chart.change import EFFECTS, effect
from ...views.chart.profile import pace_profile
from ...views.common.explorer import Explorer
from ...views.common.prediction import Prediction
from ...views.propositions.controls import Proposition


def leap() -> Explorer:
    before = schedule(example("townhouses"))
    j = before.project.index("Framing")
    after = before.with_crews(j, 2)
    return Prediction(
        "Framing is the highest peak. With a second Framing crew, when does the project end?",
        pace_profile(before),
        EFFECTS,
        effect(before, after),
        "One whole crew takes Framing's pace from 10 to 5, far out of its stable interval: the peak becomes a valley. "
        "Drag the point back along the curve. The days saved at first are all lost again.",
        lambda _: Proposition(1, before, j, printed=False).moved_to(after.rates[j]),
    )


PREDICTIONS = {"leap": leap}
