"""Quick methods that promise nothing. Each yields its best plan so far, so that it can be stopped at any time.

`cpm_lob` is the textbook formula. The other three are our stand-ins, named for what they do: we have
none of the papers on RUSS, ALISS, HLOB or SHLOB, and their results are not those methods' results.
"""

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from ..model.equations import climb
from ..model.path import TYPES, trace_path
from ..model.project import Project
from ..model.schedule import Schedule, plan_of
from .result import INTERRUPT, TIME_LIMIT, Clock, Result
from .ticks import Ticks

REMEMBERED = 2_000_000  # crew counts that `random_plans` may keep; each plan has about m moves of m counts

Crews = list[int]


class Gain(NamedTuple):
    """The duration in ticks after a move, the move, the crews that it hires, and the duration before it."""

    after: int
    move: Crews
    hired: int
    before: int


Gains = Callable[[tuple[int, ...]], list[Gain]]


def cpm_lob(project: Project) -> Iterator[Crews]:
    """Give each activity the rate that would just meet the deadline if all the others kept pace."""
    floats = plan_of(project.replace(units=1), [1] * len(project.activities)).floats
    spare, steps = project.need_deadline() - project.one_unit_duration, project.units - 1
    crews = []
    for d, cap, float_ in zip(project.durations, project.caps, floats):
        if steps == 0:
            crews.append(1)
        elif spare + float_ <= 0:  # no rate is fast enough
            crews.append(cap)
        else:
            crews.append(min(cap, math.ceil(d * steps / (spare + float_))))
    yield crews


def add_to_slowest(project: Project) -> Iterator[Crews]:
    """From the CPM/LOB plan, add a crew to the slowest activity until the deadline is met."""
    ticks, crews = Ticks(project), next(cpm_lob(project))
    due = ticks.floor(project.need_deadline())
    best, shortest = crews, ticks.duration(crews)
    yield best
    while shortest > due and (more := _one_more(ticks, crews)):
        crews, duration = more, ticks.duration(more)
        if duration < shortest:
            best, shortest = crews, duration
        yield best


def greedy(project: Project, chance: random.Random | None = None, gains: Gains | None = None) -> Iterator[Crews]:
    """Make the change to controlling activities that saves most time per crew; then give back spare crews.

    With `chance`, each saving is scaled by a random factor, so good changes are likely but not certain.
    """
    ticks, crews = Ticks(project), [1] * len(project.activities)
    gains = gains or partial(_gains, ticks)
    due = ticks.floor(project.need_deadline())
    best, shortest = crews, ticks.duration(crews)
    yield best
    while shortest > due:
        move = _best_move(gains(tuple(crews)), due, shortest, chance) or _one_more(ticks, crews)
        if not move:
            break
        crews, duration = move, ticks.duration(move)
        if duration < shortest:
            best, shortest = crews, duration
        yield best
    yield from _give_back(ticks, best, shortest, max(due, shortest))


def random_plans(project: Project, seeds: Iterable[int]) -> Iterator[Schedule]:
    """Yield the plan at which `greedy` ends with each seed. The runs meet the same plans, so they share work."""
    room = REMEMBERED // len(project.activities) ** 2
    gains = lru_cache(room)(partial(_gains, Ticks(project)))
    for seed in seeds:
        *_, crews = greedy(project, random.Random(seed), gains)
        yield plan_of(project, crews)


def _gains(ticks: Ticks, crews: tuple[int, ...]) -> list[Gain]:
    """List the moves that would shorten this plan."""
    now = ticks.duration(crews)
    return [gain for move in _moves(ticks, crews) if (gain := _tried(ticks, list(crews), now, *move)).after < now]


def _tried(ticks: Ticks, crews: Crews, now: int, run: list[int], by: int) -> Gain:
    """Try `by` more crews on each of a `run` of neighbouring activities, in a plan that takes `now`."""
    project, move = ticks.project, _changed(crews, run, by)
    if project.is_chain:  # the climb changes only in the run and beside it
        place = project.order.index(run[0])
        near = project.order[max(0, place - len(run)) : place + len(run) + 1]
        old, new = (climb(ticks.durations[j] // plan[j] for j in near) for plan in (crews, move))
        after = now + (project.units - 1) * int(new - old)
    else:
        after = ticks.duration(move)
    return Gain(after, move, by * len(run), now)


def _best_move(gains: list[Gain], due: int, shortest: int, chance: random.Random | None) -> Crews | None:
    """Choose a move that takes a crew away, if one helps; otherwise the one that saves most time per crew added."""
    scored = []
    for after, move, hired, before in gains:
        if hired < 0 and after >= shortest:
            continue  # letting a crew go must set a record, or hiring it back could go on for ever
        saving = before - max(after, due)
        if chance:
            saving *= chance.randint(1, 100)
        scored.append((hired < 0, Fraction(saving, abs(hired)), move))
    return max(scored)[2] if scored else None


def _moves(ticks: Ticks, crews: Sequence[int]) -> Iterator[tuple[list[int], int]]:
    """Yield some activities and the crews that each gains: a valley is raised, or a peak of the paces is lowered.

    A peak is lowered alone, and then with one neighbour after another that would stand above it.
    """
    paces, caps = ticks.paces(crews), ticks.project.caps
    path = trace_path(ticks.project, ticks.durations, ticks.buffers, paces)
    along = [j for j, _, _ in path]
    for place, (j, enters, leaves) in enumerate(path):
        if TYPES[enters, leaves] == "reverse" and crews[j] > 1:
            yield [j], -1
        elif TYPES[enters, leaves] == "positive" and crews[j] < caps[j]:
            hill, sides = [j], (along[:place][::-1], along[place + 1 :])
            lowered = ticks.durations[j] // (crews[j] + 1)
            yield hill, +1
            while above := [way for way in sides if way and paces[way[0]] > lowered and crews[way[0]] < caps[way[0]]]:
                higher = max(above, key=lambda way: paces[way[0]])
                hill = [*hill, higher.pop(0)]
                yield hill, +1


def _give_back(ticks: Ticks, crews: Crews, now: int, longest: int) -> Iterator[Crews]:
    """Take away the crew that is missed least, for as long as the plan takes no more than `longest`."""
    while fewer := [_tried(ticks, crews, now, [j], -1) for j, x in enumerate(crews) if x > 1]:
        now, crews, *_ = min(fewer)
        if now > longest:
            return
        yield crews


def _one_more(ticks: Ticks, crews: Crews) -> Crews | None:
    """Add a crew to the slowest activity that is below its cap. Return None if all are at their caps."""
    paces = ticks.paces(crews)
    with_room = [j for j, cap in enumerate(ticks.project.caps) if crews[j] < cap]
    return _changed(crews, [max(with_room, key=lambda j: paces[j])], by=+1) if with_room else None


def _changed(crews: Crews, activities: list[int], by: int) -> Crews:
    """Return a copy of the plan in which each of these activities has `by` more crews."""
    crews = crews.copy()
    for j in activities:
        crews[j] += by
    return crews


def solve(project: Project, method: str, seed: int, clock: Clock) -> Result:
    """Follow a heuristic to its end, or to a limit."""
    plans = {  # generators, so only the one that is chosen does any work
        "cpm-lob": cpm_lob(project),
        "add-to-slowest": add_to_slowest(project),
        "greedy": greedy(project),
        "random-greedy": greedy(project, random.Random(seed)),
    }[method]
    best = next(plans)
    try:
        for crews in plans:
            best = crews
            if not clock.left():
                return Result(project, "stopped", plan_of(project, best), stopped_by=TIME_LIMIT)
    except KeyboardInterrupt:
        return Result(project, "stopped", plan_of(project, best), stopped_by=INTERRUPT)
    plan = plan_of(project, best)
    return Result(project, "feasible" if plan.on_time else "late", plan)
