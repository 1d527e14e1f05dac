"""Quick methods that promise nothing.

`cpm_lob` is the textbook formula. The other three are our stand-ins, named for what they do: we have
none of the papers on RUSS, ALISS, HLOB or SHLOB, and their results are not those methods' results.
"""

import math
import random
from collections.abc import Iterator

from ..model.controlling import TYPES, trace_path
from ..model.project import Project
from ..model.schedule import plan_of
from .result import Clock, Result
from .ticks import Ticks

Crews = list[int]


def cpm_lob(project: Project) -> Iterator[Crews]:
    """Give each activity the rate that would just meet the deadline if all the others kept pace."""
    floats = plan_of(project.replace(units=1), [1] * len(project.activities)).floats
    spare, steps = project.need_deadline() - project.one_unit_duration, project.units - 1
    yield [
        1 if not steps else cap if spare + float_ <= 0 else min(cap, math.ceil(d * steps / (spare + float_)))
        for d, cap, float_ in zip(project.durations, project.caps, floats)
    ]


def add_to_slowest(project: Project) -> Iterator[Crews]:
    """From the CPM/LOB plan, add a crew to the slowest activity until the deadline is met."""
    ticks, crews = Ticks(project), next(cpm_lob(project))
    due, best = ticks.floor(project.need_deadline()), ticks.duration(crews)
    yield (kept := crews)
    while best > due and (more := _one_more(ticks, crews)):
        crews = more
        if (duration := ticks.duration(crews)) < best:
            best, kept = duration, crews
        yield kept


def greedy(project: Project, chance: random.Random | None = None) -> Iterator[Crews]:
    """Make the change to controlling activities that saves most time per crew; then give back spare crews.

    With `chance`, each saving is scaled by a random factor, so good changes are likely but not certain.
    """
    ticks, crews = Ticks(project), [1] * len(project.activities)
    due, duration = ticks.floor(project.need_deadline()), ticks.duration(crews)
    best, kept = duration, crews
    yield kept
    while best > due:
        scored = []
        for move in _moves(ticks, crews):
            after, hired = ticks.duration(move), sum(move) - sum(crews)
            # Letting a crew go must set a record, or hiring it back could go on for ever.
            if after < (duration if hired > 0 else best):
                saving = (duration - max(after, due)) * (chance.randint(1, 100) if chance else 1)
                scored.append((hired < 0, saving * 720720 // abs(hired), move))
        if not (choice := max(scored)[2] if scored else _one_more(ticks, crews)):
            break
        crews, duration = choice, ticks.duration(choice)
        if duration < best:
            best, kept = duration, crews
        yield kept
    while True:
        fewer = [_changed(kept, [j], -1) for j, x in enumerate(kept) if x > 1]
        duration, crews = min(((ticks.duration(c), c) for c in fewer), default=(0, []))
        if not crews or duration > max(due, best):
            return
        yield (kept := crews)


def _moves(ticks: Ticks, crews: Crews) -> Iterator[Crews]:
    """Lower a peak of the pace profile, alone or with its shoulders, or raise a valley."""
    paces, caps = ticks.paces(crews), ticks.project.caps
    path = trace_path(ticks.project, ticks.durations, ticks.buffers, paces)
    for place, (j, enters, leaves) in enumerate(path):
        if TYPES[enters, leaves] == "reverse" and crews[j] > 1:
            yield _changed(crews, [j], -1)
        elif TYPES[enters, leaves] == "positive" and crews[j] < caps[j]:
            hill, target = [j], ticks.durations[j] // (crews[j] + 1)
            yield _changed(crews, hill, +1)
            sides = [[h for h, _, _ in side] for side in (path[:place][::-1], path[place + 1 :])]
            while shoulders := [s for s in sides if s and paces[s[0]] > target and crews[s[0]] < caps[s[0]]]:
                hill.append(max(shoulders, key=lambda side: paces[side[0]]).pop(0))
                yield _changed(crews, hill, +1)


def _one_more(ticks: Ticks, crews: Crews) -> Crews | None:
    paces = ticks.paces(crews)
    with_room = [j for j, cap in enumerate(ticks.project.caps) if crews[j] < cap]
    return _changed(crews, [max(with_room, key=paces.__getitem__)], +1) if with_room else None


def _changed(crews: Crews, activities: list[int], by: int) -> Crews:
    crews = crews.copy()
    for j in activities:
        crews[j] += by
    return crews


def run(project: Project, plans: Iterator[Crews], clock: Clock) -> Result:
    """Follow a heuristic, which yields its best plan so far, to its end or to a limit."""
    crews, stopped_by = next(plans), ""
    try:
        for crews in plans:  # noqa: B007
            if not clock.left():
                stopped_by = "the time limit"
                break
    except KeyboardInterrupt:
        stopped_by = "an interrupt"
    plan = plan_of(project, crews)
    status = "stopped" if stopped_by else "feasible" if plan.on_time else "late"
    return Result(project, status, plan, stopped_by=stopped_by)  # type: ignore[arg-type]
