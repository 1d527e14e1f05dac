"""The game's most tempting first move."""

from ...files.bundled import example
from ...model.schedule import schedule
from ...pictures.change import EFFECTS, effect
from ...pictures.profile import pace_profile
from ..explorer import Explorer
from ..prediction import Prediction
from ..propositions import Proposition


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
