"""The chance that a plan meets its deadline when durations are uncertain (ours).

Assumptions: each activity's unit duration is multiplied by its own independent, triangular factor, in
whole percent; the factor is the same in all units; crews stay as planned, and starts are re-timed so
that no crew waits. Buffers do not change, except that an overlap shrinks to fit a shorter unit.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..model.errors import InputError
from ..model.exact import count
from ..model.project import Project, setting
from ..model.schedule import schedule
from ..solvers.ticks import Ticks
from .sensitivity import whole_frontier


class Chance(NamedTuple):
    total_crews: int
    duration: Fraction  # as planned
    crews: tuple[int, ...]
    on_time: Fraction  # share of the trials


def draw_percentages(project: Project, spread: tuple[int, int, int], trials: int, seed: int) -> NDArray[np.int64]:
    """A row for each activity, a column for each trial."""
    low, likeliest, high = (setting("spread", percent, count, 1000) for percent in spread)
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
    """Try each plan, by default each step of the frontier, on the same seeded trials."""
    ticks, steps = Ticks(project), project.units - 1
    due = ticks.floor(100 * project.need_deadline())
    percent = draw_percentages(project, spread, trials, seed)
    fits = 1000 * (project.units * sum(ticks.durations) + sum(map(abs, ticks.buffers))) + due < 2**62
    # In hundredths of a tick, so that a deadline met exactly counts as met.
    d: list[Any] = [
        row.astype(np.int64 if fits else object) * duration for row, duration in zip(percent, ticks.durations)
    ]
    chances = []
    for crews in [step.crews for step in whole_frontier(project)] if plans is None else plans:
        plan = schedule(project, crews)
        run, starts = [steps * (d_j // x) for d_j, x in zip(d, plan.crews)], [0 * d_j for d_j in d]
        for j in project.order:
            for i in project.predecessors[j]:
                buffer = np.maximum(-np.minimum(d[i], d[j]), 100 * ticks.buffers[j])
                starts[j] = np.maximum(starts[j], starts[i] + d[i] + buffer + np.maximum(run[i] - run[j], 0))
        late = np.any([starts[j] + run[j] + d[j] > due for j in project.last_activities], axis=0)
        chances.append(Chance(plan.total_crews, plan.duration, plan.crews, 1 - Fraction(int(late.sum()), len(late))))
    return chances
