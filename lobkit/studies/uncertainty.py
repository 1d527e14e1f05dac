"""The chance that a plan meets its deadline when durations are uncertain (ours).

Each activity's unit duration is multiplied by its own independent, triangular factor, in whole percent. The factor is
the same in all units, and the crews and their rotation stay as planned. Buffers do not change, except that an overlap
shrinks to fit a shorter unit. A job is one activity in one unit, and one of three rules says when it starts:

    "replanned"    As in even flow, worked out again with the true durations. No crew waits, but that needs hindsight.
    "timetable"    When its crew is free, the work before it in that unit is done, and its planned day has come.
    "when ready"   The same, with no regard for the planned day. This is waiting flow.

Times are whole numbers of a tiny tick, so that an exact fit is on time.
"""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ..model.errors import InputError, quote
from ..model.exact import count
from ..model.project import Project, setting
from ..model.schedule import Schedule, schedule
from ..model.times import in_ticks
from .sensitivity import whole_frontier

MOST_PERCENT = 1000

Trials = Any  # a numpy array, with an entry for each trial


class _Unpacked(NamedTuple):
    """The four values into which a Chance unpacks."""

    total_crews: int
    duration: Fraction  # as planned
    crews: tuple[int, ...]
    on_time: Fraction


class Chance(_Unpacked):
    """A plan, with the share of the simulated trials in which it met the deadline, and its crews' mean idle time."""

    idle: Fraction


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
    starts: str = "replanned",
) -> list[Chance]:
    """Simulate how often each plan meets the deadline. By default the plans are the steps of the staircase.

    `spread` gives the least, likeliest and greatest duration, in percent. Every plan faces the same seeded trials.
    `starts` is the site's rule: "replanned" with hindsight so that no crew waits, never before the planned day of the
    "timetable", or "when ready". The last two also take units that differ, if you give the plans.
    """
    if starts == "replanned":
        project.need_identical_units('The rule "replanned"')
    elif starts not in ("timetable", "when ready"):
        raise InputError(f'Give starts as "replanned", "timetable" or "when ready", not {quote(starts)}.')
    due, times = project.need_deadline(), [a.times for a in project.activities]
    # The ticks in one time unit: enough that 1 % of any duration, shared among any number of crews, is whole.
    scale = 100 * in_ticks(project.buffers, *times)[0] * math.lcm(*range(1, max(project.caps) + 1))
    longest = MOST_PERCENT * (project.units * sum(map(max, times)) + sum(map(abs, project.buffers))) / 100
    whole = "int64" if scale * (longest + due) < 2**62 else object  # Python's integers are slow, but cannot overflow
    percents = draw_percentages(project, spread, trials, seed).astype(whole)
    if plans is None:
        plans = [step.crews for step in whole_frontier(project)]
    chances = []
    for crews in plans:
        plan = schedule(project, crews)
        if starts == "replanned":
            ends, idle = _replanned(plan, percents, scale), 0
        else:
            ends, idle = _job_by_job(plan, percents, scale, timetable=starts == "timetable")
        on_time = int((ends <= int(due * scale)).sum())
        chance = Chance(plan.total_crews, plan.duration, plan.crews, Fraction(on_time, len(ends)))
        chance.idle = Fraction(idle, scale * len(ends))
        chances.append(chance)
    return chances


def _true_durations(planned: Iterable[Fraction], percents: Trials, scale: int) -> list[Trials]:
    """Turn each activity's planned time for one unit into the ticks that it takes in every trial."""
    return [percent * (time * scale // 100) for percent, time in zip(percents, planned)]


def _lag(d_i: Trials, d_j: Trials, buffer: Fraction, scale: int) -> Trials:
    """Return the least time from i's start in a unit to j's (Eq. 4). An overlap shrinks to fit the shorter job."""
    import numpy as np

    return d_i + np.maximum(-np.minimum(d_i, d_j), int(buffer * scale))


def _replanned(plan: Schedule, percents: Trials, scale: int) -> Trials:
    """Work out the project's end in every trial at once, from Eq. 4 at the first and the last unit."""
    import numpy as np

    project = plan.project
    d = _true_durations(project.durations, percents, scale)
    runs = [(project.units - 1) * (d_j // x) for d_j, x in zip(d, plan.crews)]  # from first start to last
    starts = [0] * len(d)
    for i, j in project.links:
        lag = _lag(d[i], d[j], project.buffers[j], scale) + np.maximum(runs[i] - runs[j], 0)
        starts[j] = np.maximum(starts[j], starts[i] + lag)
    return np.max([starts[j] + runs[j] + d[j] for j in project.last_activities], axis=0)


def _job_by_job(plan: Schedule, percents: Trials, scale: int, timetable: bool) -> tuple[Trials, int]:
    """Start one job after another, in every trial at once. Return the project's ends, and the idle time of them all."""
    import numpy as np

    project = plan.project
    starts: Any = {}  # of each activity, in the unit at hand
    free: Any = {}  # when each crew finished its latest unit
    idle: Any = Counter()  # of each crew so far
    for unit, planned in enumerate(zip(*project.unit_durations), 1):
        d = _true_durations(planned, percents, scale)
        for j in project.order:
            start = int(plan.start(j, unit) * scale) if timetable else 0
            for i in project.predecessors[j]:
                start = np.maximum(start, starts[i] + _lag(d[i], d[j], project.buffers[j], scale))
            crew = j, plan.crew(j, unit)
            if crew in free:
                start = np.maximum(start, free[crew])
                idle[crew] += start - free[crew]
            starts[j], free[crew] = start, start + d[j]
    return np.max([*free.values()], axis=0), np.sum([*idle.values()], dtype=object)
