"""The chance that a plan meets its deadline when durations are uncertain (ours).

Assumptions: each activity's unit duration is multiplied by its own independent, triangular factor, in
whole percent; the factor is the same in all units; crews stay as planned, and starts are re-timed so
that no crew waits. Buffers do not change, except that an overlap shrinks to fit a shorter unit.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ..model.errors import InputError
from ..model.exact import count
from ..model.project import Project, setting
from ..model.schedule import Schedule, schedule
from ..solvers.ticks import Ticks
from .sensitivity import whole_frontier

MOST_PERCENT = 1000

Trials = Any  # a numpy array, with an entry for each trial


class Chance(NamedTuple):
    """A plan, with the share of the simulated trials in which it met the deadline."""

    total_crews: int
    duration: Fraction  # as planned
    crews: tuple[int, ...]
    on_time: Fraction


def draw_percentages(project: Project, spread: tuple[int, int, int], trials: int, seed: int) -> Trials:
    """Draw each activity's duration as a percentage of the planned one: a row an activity, a column a trial."""
    import numpy as np

    low, likeliest, high = (setting("spread", percent, count, MOST_PERCENT) for percent in spread)
    if not low <= likeliest <= high:
        raise InputError(
            f"Give the spread in percent as (least, likeliest, most), such as (85, 100, 125), not {spread}."
        )
    shape = len(project.activities), setting("trials", trials, count, 10**7 // len(project.activities))
    draws = np.random.default_rng(seed).triangular(low, likeliest, high, shape) if low < high else np.full(shape, low)
    return np.rint(draws).astype(np.int64)


def deadline_chances(
    project: Project,
    plans: Iterable[Sequence[int]] | None = None,
    *,
    spread: tuple[int, int, int] = (85, 100, 125),
    trials: int = 2000,
    seed: int = 0,
) -> list[Chance]:
    """Simulate how often each plan meets the deadline. By default the plans are the steps of the staircase.

    `spread` gives the least, likeliest and greatest duration, in percent. Every plan faces the same seeded trials.
    """
    project.need_identical_units("The simulation")
    ticks = Ticks(project)
    due = ticks.floor(100 * project.need_deadline())  # in hundredths of a tick, so that an exact fit is on time
    longest = MOST_PERCENT * (project.units * sum(ticks.durations) + sum(map(abs, ticks.buffers)))
    whole = "int64" if longest + due < 2**62 else object  # Python's own integers are slow, but cannot overflow
    percents = draw_percentages(project, spread, trials, seed).astype(whole)
    durations = [percent * duration for percent, duration in zip(percents, ticks.durations)]
    buffers = [100 * buffer for buffer in ticks.buffers]
    if plans is None:
        plans = [step.crews for step in whole_frontier(project)]
    chances = []
    for crews in plans:
        plan = schedule(project, crews)
        on_time = _ends(plan, durations, buffers) <= due
        share = Fraction(int(on_time.sum()), len(on_time))
        chances.append(Chance(plan.total_crews, plan.duration, plan.crews, share))
    return chances


def _ends(plan: Schedule, d: list[Trials], buffers: list[int]) -> Trials:
    """Work out the project's duration in every trial at once, from Eq. 4 at the first and the last unit."""
    import numpy as np

    project = plan.project
    runs = [(project.units - 1) * (d_j // x) for d_j, x in zip(d, plan.crews)]  # from first start to last
    starts = [np.zeros_like(d_j) for d_j in d]
    for i, j in project.links:
        buffer = np.maximum(-np.minimum(d[i], d[j]), buffers[j])
        starts[j] = np.maximum(starts[j], starts[i] + d[i] + buffer + np.maximum(runs[i] - runs[j], 0))
    return np.max([starts[j] + runs[j] + d[j] for j in project.last_activities], axis=0)
