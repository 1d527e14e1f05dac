"""The opening puzzle."""

from ...examples import example
from ...model.exact import show
from ...model.schedule import schedule
from ...views.chart.change import EFFECTS, effect
from ...views.chart.controls import chart
from ...views.chart.handles import crews_of
from ...views.chart.stills import lob_chart
from ...views.common.explorer import Explorer
from ...views.common.prediction import Prediction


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
