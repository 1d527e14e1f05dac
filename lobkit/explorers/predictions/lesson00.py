"""The opening puzzle."""

from ...files.bundled import example
from ...model.exact import show
from ...model.schedule import schedule
from ...pictures.change import EFFECTS, effect
from ...pictures.handles import crews_of
from ...pictures.lob import lob_chart
from ..explorer import Explorer
from ..plans import chart
from ..prediction import Prediction


def puzzle() -> Explorer:
    project = example("townhouses")
    j, before = project.index("Windows"), schedule(project, [2, 2, 2, 1, 2, 1])
    after = before.with_crews(j, 4)

    def outcome(_: str) -> Explorer:
        explorer = chart(project, before.crews)
        explorer.controls[crews_of(project, j)].value = after.crews[j]  # so that the first plan stays as a ghost
        return explorer

    return Prediction(
        "With four Windows crews in place of one, when does the project end?",
        lob_chart(before, types=False),
        EFFECTS,
        effect(before, after),
        f"Four crews cannot fit the last house before its roof is on, and they may not wait. So they reach the first "
        f"house {show(after.starts[j] - before.starts[j])} days later than one crew did, and hold up the Services "
        "crews. The dotted bands are the plan before. Drag the Windows knob to the right to let crews go again.",
        outcome,
    )


PREDICTIONS = {"puzzle": puzzle}
