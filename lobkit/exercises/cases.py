"""Checks for lessons 07-09: the stand-in highway, its sensitivity, and networks with costs."""

from fractions import Fraction
from functools import partial
from itertools import count, product
from typing import Any

from ..files.bundled import example
from ..files.reader import read
from ..model.controlling import classify
from ..model.errors import InputError
from ..model.exact import counted, show
from ..model.project import Activity, Project
from ..model.schedule import plan_of, schedule
from ..solvers.bounds import PartialPlan
from ..solvers.heuristics import cpm_lob
from ..solvers.solve import frontier, solve
from ..studies import deadline_chances
from ..studies.sensitivity import fewest_crews, with_duration
from .kinds import Check, Mark, activity, effect, function, number, one_or_more, plan, register, why_late

EXERCISES: dict[str, Check] = {}
exercise = partial(register, EXERCISES)
HIGHWAY, PIPELINE = example("highway"), example("pipeline")


@exercise("7.1")
def cpm_lob_crews(answer: Any) -> Mark:
    j = HIGHWAY.index("Embankment fill")
    ideal = HIGHWAY.durations[j] / PartialPlan(HIGHWAY).slowest_pace
    return number(
        answer,
        next(cpm_lob(HIGHWAY))[j],
        "The crews are the unit duration times the rate (n − 1) / (deadline − T₁), rounded up.",
        {ideal: "Crews come whole: round up."},
    )


@exercise("7.2")
def affordable_climb(answer: Any) -> Mark:
    climb = PartialPlan(HIGHWAY).slowest_pace
    return number(
        answer,
        climb,
        "At the limit, T₁ + (n − 1) × climb = deadline.",
        {climb * (HIGHWAY.units - 1): "That is the spare time. Each day of climb is paid n − 1 times."},
    )


@exercise("7.3")
def where_greedy_fails(answer: Any) -> Mark:
    project = HIGHWAY.replace(deadline=answer)
    if project.need_deadline() >= HIGHWAY.need_deadline():
        return False, "The deadline must be under 240 days."
    found, fewest = solve(project, "greedy").schedule, fewest_crews(project)
    if not (found and fewest):
        return False, "No plan at all meets that deadline, so the greedy search is not to blame."
    return (
        not found.on_time or found.total_crews > fewest,
        f"The greedy search's {found.outcome()}; the optimum is {fewest} crews.",
    )


@exercise("7.4")
def runs_needed(answer: Any) -> Mark:
    runs = next(k for k in count(1) if Fraction(995, 1000) ** k <= Fraction(5, 100))
    return number(
        answer,
        runs,
        "All k runs miss with probability 0.995 to the power k, and that must fall to 0.05.",
        {190: "Chances of success do not add up; chances of failure multiply."},
    )


@exercise("7.5")
def second_tack_coat_crew(answer: Any) -> Mark:
    best, j = solve(HIGHWAY).schedule, HIGHWAY.index("Tack coat")
    assert best
    return effect(
        answer,
        best.duration,
        best.with_crews(j, 2).duration,
        f"Tack coat is {classify(best)[j]}, so Proposition 2 applies.",
    )


@exercise("8.1")
def ten_days_sooner(answer: Any) -> Mark:
    now, sooner = (fewest_crews(HIGHWAY.replace(deadline=due)) or 0 for due in (240, 230))
    return number(
        answer,
        sooner - now,
        "It is the difference in the staircase's height at the two deadlines.",
        {sooner: "That is the new total. How many of them are extra?"},
    )


@exercise("8.2")
def most_units(answer: Any) -> Mark:
    most = next(n for n in count(HIGHWAY.units) if fewest_crews(HIGHWAY.replace(units=n + 1)) is None)
    return number(
        answer, most, "Each further unit adds the least possible climb once more, until even the shortest plan is late."
    )


@exercise("8.3")
@one_or_more
def slower_is_cheaper(answer: Any) -> Mark:
    j = activity(answer, HIGHWAY)
    now, then = (
        fewest_crews(HIGHWAY) or 0,
        fewest_crews(with_duration(HIGHWAY, j, HIGHWAY.durations[j] * Fraction(6, 5))) or 0,
    )
    return (
        then < now,
        f"With {HIGHWAY.names[j]} 20 % longer the fewest crews are {then}, against {now}. "
        "Only a valley gains by being slower.",
    )


@exercise("8.4")
def best_cap_to_raise(answer: Any) -> Mark:
    shortest = frontier(HIGHWAY)[-1].duration
    gains = [shortest - frontier(HIGHWAY.edit(j, max_crews=cap + 1))[-1].duration for j, cap in enumerate(HIGHWAY.caps)]
    j = activity(answer, HIGHWAY)
    pace = HIGHWAY.durations[j] / HIGHWAY.caps[j]
    return (
        gains[j] == max(gains),
        f"One more crew on {HIGHWAY.names[j]}, whose best pace is now {show(pace)}, "
        f"takes {counted(gains[j], 'days')} off. The highest peak that caps force matters most.",
    )


@exercise("8.5")
def even_odds(answer: Any) -> Mark:
    first = next(c for c in deadline_chances(HIGHWAY) if c.on_time >= Fraction(1, 2))
    return number(answer, first.total_crews, "The first of the frontier's plans whose on_time reaches 0.5 decides.")


@exercise("9.1")
def from_man_hours(answer: Any) -> Mark:
    (days,) = read("activity,man_hours,crew_size\nA,360,5", units=1).durations
    return number(
        answer,
        days,
        "The crew shares the man-hours, and a day has 8 hours.",
        {days * 8: "That is in hours.", days * 5: "That is one person's days, and the crew has five."},
    )


@exercise("9.2")
def write_a_table(answer: Any) -> Mark:
    try:
        project = answer if isinstance(answer, Project) else read(str(answer))
    except InputError as error:
        return False, str(error).replace("units= or --units, or ", "")
    wanted = {"survey": (2, set()), "dig": (6, {"survey"}), "deliver": (3, {"survey"}), "lay": (4, {"dig", "deliver"})}
    names = [name.casefold() for name in project.names]
    if sorted(names) != sorted(wanted) or project.units != 8:
        return (
            False,
            f"The table has {', '.join(project.names)} in {counted(project.units, 'units')}; "
            "the job has Survey, Dig, Deliver and Lay in 8.",
        )
    for j, name in enumerate(names):
        before = {names[i] for i in project.predecessors[j]}
        duration, follows = wanted[name]
        if project.durations[j] != duration or before != follows or project.buffers[j]:
            wait = f" and a buffer of {show(project.buffers[j])}" * bool(project.buffers[j])
            return (
                False,
                f"As read, {project.names[j]} takes {show(project.durations[j])} and follows "
                f"{' and '.join(sorted(before)) or 'nothing'}{wait}. That is not the job described.",
            )
    return True, f"{project!r}. {schedule(project).outcome()}."


@exercise("9.3")
def start_after_two(answer: Any) -> Mark:
    def case(durations: tuple[int, ...], buffer: int, n: int) -> tuple[dict[str, Any], object]:
        *before, d = durations
        first = [
            Activity("start", 1),
            *(Activity(f"p{i}", time, buffer=2 * i, predecessors=["start"]) for i, time in enumerate(before)),
        ]
        last = Activity("last", d, buffer=buffer, predecessors=[a.name for a in first[1:]])
        found = plan_of(Project([*first, last], n), [1] * len(first) + [2])
        known = [(found.starts[i] + first[i].duration, found.paces[i]) for i in range(1, len(first))]
        return {"predecessors": known, "pace": found.paces[-1], "buffer": buffer, "n": n}, found.starts[-1]

    return function(
        answer,
        (
            case(durations, buffer, n)
            for m in (2, 3)
            for buffer, n in product((0, 1), (2, 5))
            for durations in product((2, 3, 8), repeat=m)
        ),
    )


@exercise("9.4")
@one_or_more
def off_the_path(answer: Any) -> Mark:
    found, j = schedule(PIPELINE), activity(answer, PIPELINE)
    kind = classify(found)[j]
    return (
        kind is None,
        "With one crew each, "
        f"{PIPELINE.names[j]} has {counted(found.floats[j], 'days')} of float{f' and is {kind}' if kind else ''}.",
    )


@exercise("9.5")
def cheapest_plan(answer: Any) -> Mark:
    project = PIPELINE.replace(deadline=50)
    found, best = plan(answer, project), solve(project, objective="cost").schedule
    if not found.on_time:
        return False, why_late(found)
    assert best and found.cost
    return found.cost == best.cost, f"{found.outcome()}, at a cost of {show(found.cost)}. " + (
        "None is cheaper." if found.cost == best.cost else "A cheaper plan exists."
    )
