"""One prediction before each proposition. What it reveals is the proposition's explorer."""

from fractions import Fraction
from functools import partial

from ...drawing.axes import round_numbers
from ...model.exact import counted, show
from ...model.schedule import Schedule
from ...views.chart.change import EFFECTS, effect
from ...views.common.explorer import Explorer
from ...views.common.prediction import Placing, Prediction
from ...views.propositions.controls import Proposition, three_activities
from ...views.propositions.curve import guess_picture

J = 1  # the middle activity


def _explorer(number: int, plan: Schedule, after: Schedule, guess: object) -> Explorer:
    """The proposition at `after`, with `plan` as its ghost and a guess at the duration marked."""
    explorer = Proposition(number, plan, J, printed=False)
    if isinstance(guess, Fraction):
        explorer.guess = (after.rates[J], guess)
    return explorer.moved_to(after.rates[J])


def _crews(plan: Schedule) -> str:
    return "The crews of i, j and k are {}, {} and {}.".format(*plan.crews)


def doubling_a_peak() -> Explorer:
    plan = three_activities(1)
    after = plan.with_crews(J, 2 * plan.crews[J])
    stops = round_numbers(plan.project.one_unit_duration, plan.duration + 6, Fraction(1))
    return Placing(
        f"{_crews(plan)} With twice the crews on j, how long does the project take? Drag the yellow mark there.",
        partial(guess_picture, plan, J, after.crews[J], stops),
        stops,
        plan.duration,
        after.duration,
        "days",
        f"The peak drops from {show(plan.paces[J])} to {show(after.paces[J])}, and each day of climb counts "
        f"n − 1 = {plan.project.units - 1} times: {counted(plan.duration - after.duration, 'days')} saved. "
        "Now drag the point along the curve. Where do the gains stop?",
        partial(_explorer, 1, plan, after),
    )


def one_more(number: int, why: str) -> Explorer:
    plan = three_activities(number)
    after = plan.with_crews(J, plan.crews[J] + 1)
    return Prediction(
        f"{_crews(plan)} With one more crew on j, when does the project end?",
        guess_picture(plan, J, after.crews[J]),
        EFFECTS,
        effect(plan, after),
        why,
        partial(_explorer, number, plan, after),
    )


def fewest_on_a_slope() -> Explorer:
    plan = three_activities(4)
    trials = [plan.with_crews(J, x) for x in range(1, plan.crews[J] + 1)]
    after = next(trial for trial in trials if trial.duration <= plan.duration)
    return Prediction(
        f"{_crews(plan)} What is the fewest crews that j could have without lengthening the project?",
        guess_picture(plan, J),
        [counted(trial.crews[J], "crews") for trial in trials],
        counted(after.crews[J], "crews"),
        f"Going downhill is free, so j may slow to i's pace of {show(plan.paces[0])}, and one crew's is "
        f"{show(trials[0].paces[J])}. Tilt the band: it hangs from its top, and nothing else moves.",
        partial(_explorer, 4, plan, after),
    )


PREDICTIONS = {
    "3.1": doubling_a_peak,
    "3.2": partial(
        one_more,
        2,
        "The valley deepens, so there is more to climb out of. Now slow j down, and watch its band: "
        "the top is pinned to i, so the foot swings back, and k follows.",
    ),
    "3.3": partial(
        one_more,
        3,
        "What j saves on the climb to it is added to the climb from it. Pull j up and down the slope: "
        "nothing changes until it passes a neighbour.",
    ),
    "3.4": fewest_on_a_slope,
}
