"""Checks for lessons 01-03: schedules, controlling activities and the propositions."""

from functools import partial
from typing import Any

from ..files.bundled import example
from ..model.controlling import TYPES, classify, controlling_path, duration_terms
from ..model.exact import counted, show
from ..model.project import Project
from ..model.schedule import Schedule, plan_of, schedule
from .kinds import Check, Mark, effect, function, number, plan, register, small_chains, word

EXERCISES: dict[str, Check] = {}
exercise = partial(register, EXERCISES)
HOUSES = example("townhouses")
IJK = Project.chain([4, 6, 4], units=5, max_crews=[4, 8, 4])


def paces_round(found: Schedule, j: int) -> str:
    return (
        "The paces are "
        + ", ".join(f"{found.project.names[h]} {show(found.paces[h])}" for h in (j - 1, j, j + 1))
        + "."
    )


@exercise("1.1")
def pace_of_framing(answer: Any) -> Mark:
    pace = schedule(HOUSES).with_crews("Framing", 4).paces[1]
    return number(
        answer,
        pace,
        "The pace is the unit duration over the crews.",
        {1 / pace: "That is the rate, in houses a day. The pace is its reciprocal."},
    )


@exercise("1.2")
def start_of_a_unit(answer: Any) -> Mark:
    three = schedule(HOUSES, [3, 3, 2, 1, 2, 1])
    slips = {
        three.start(1, 6): "From house 1 to house 5 is four paces, not five.",
        three.finishes[1]: "That is when house 5 is finished.",
    }
    return number(answer, three.start(1, 5), "By Eq. 2, house 5 starts four paces after house 1.", slips)


@exercise("1.3")
def crew_of_a_unit(answer: Any) -> Mark:
    *_, last = schedule(Project.chain([6], units=8), [3]).tasks()
    return number(answer, last.crew, "The crews take the units in turn, and crew 1 starts each round.")


@exercise("1.4")
def faster_successor(answer: Any) -> Mark:
    two = schedule(Project.chain([6, 2], units=4))
    slips = {
        6: "Unit 1 is ready on day 6, but B would then reach unit 2 before A has left it.",
        two.finishes[0]: "That is when B starts its last unit. Count back to its first.",
    }
    return number(
        answer, two.starts[1], "B is faster, so the link is tight in the last unit: count back from there.", slips
    )


@exercise("1.5")
def price_of_a_buffer(answer: Any) -> Mark:
    delay = schedule(HOUSES.edit("Roofing", buffer=2)).duration - schedule(HOUSES).duration
    return number(
        answer,
        delay,
        "A buffer moves the whole band, and all later ones, once.",
        {delay * HOUSES.units: "The five waits overlap in time, so they do not add up."},
    )


@exercise("1.6")
def forward_pass(answer: Any) -> Mark:
    def case(durations: list[Any], crews: list[int], n: int) -> tuple[dict[str, Any], object]:
        found = plan_of(Project.chain(durations, n), crews)
        return {"durations": durations, "paces": list(found.paces), "n": n}, list(found.starts)

    return function(answer, (case(*chain) for chain in small_chains()))


@exercise("1.7")
def parallel_bands(answer: Any) -> Mark:
    found = plan(answer, HOUSES)
    paces = {HOUSES.names[j]: found.paces[j] for j in (0, 2, 5)}
    return len(
        set(paces.values())
    ) == 1, f"Parallel bands have equal paces. Yours are {', '.join(f'{name} {show(p)}' for name, p in paces.items())}."


@exercise("2.1")
def type_of_roofing(answer: Any) -> Mark:
    found = schedule(HOUSES, [2, 2, 1, 1, 2, 1])
    return (
        word(answer, {kind: f"{kind}|^{kind[0]}$" for kind in TYPES.values()}) == classify(found)[2],
        f"{paces_round(found, 2)} A link is tight in unit 1 if the successor is slower, "
        "and in the last unit if it is faster.",
    )


@exercise("2.2")
def make_framing_reverse(answer: Any) -> Mark:
    found = plan(answer, HOUSES)
    return (
        classify(found)[1] == "reverse",
        f"Framing is {classify(found)[1]} in that plan. "
        f"{paces_round(found, 1)} A reverse activity is faster than both neighbours.",
    )


@exercise("2.3")
def duration_from_the_climb(answer: Any) -> Mark:
    found = schedule(Project.chain([4, 5, 3, 8], units=6), [2, 1, 1, 2])
    one_unit, extra = found.project.one_unit_duration, found.duration - found.project.one_unit_duration
    slips = {
        found.duration - 5 * found.paces[0]: "The profile starts at 0, so the first pace is a climb too.",
        one_unit + extra * 6 / 5: "Multiply the climb by n − 1, not n.",
    }
    return number(answer, found.duration, "Only the rises count, from pace 0 on, each n − 1 times.", slips)


@exercise("2.4")
def classifier(answer: Any) -> Mark:
    plans = (plan_of(Project.chain(durations, n), crews) for durations, crews, n in small_chains() if n == 5)
    return function(answer, (({"paces": list(found.paces)}, classify(found)) for found in plans))


@exercise("2.5")
def reverse_term(answer: Any) -> Mark:
    term = duration_terms(schedule(Project.chain([9, 8, 9], units=7), [1, 2, 1]))[1]
    slips = {
        -term.eq7: "The size is right, but the path runs back in time here.",
        -term.span: "The path skips the work in the first and the last unit: take 2d off D.",
        term.eq9: "That is its term in Eq. 9, which counts d in T₁.",
    }
    return number(answer, term.eq7, "A reverse activity adds −(D − 2d), with D from Eq. 8.", slips)


def _one_more_crew(answer: Any, crews: list[int], why: str) -> Mark:
    before = schedule(IJK, crews)
    return effect(answer, before.duration, before.with_crews(1, crews[1] + 1).duration, why)


@exercise("3.1")
def proposition_1(answer: Any) -> Mark:
    before, after = (schedule(IJK, [4, x, 3]).duration for x in (2, 4))
    return number(
        answer,
        before - after,
        "In Eq. 9 a positive activity adds n − 1 times its pace.",
        {
            (before - after) / 4: "That is the change in pace. It is paid between every two units.",
            before - schedule(IJK, [4, 3, 3]).duration: "That is the third crew's saving. Here the fourth helps too.",
        },
    )


@exercise("3.2")
def proposition_2(answer: Any) -> Mark:
    return _one_more_crew(answer, [1, 5, 2], "j is a valley: a deeper valley means more to climb out of.")


@exercise("3.3")
def proposition_3(answer: Any) -> Mark:
    return _one_more_crew(answer, [4, 3, 1], "j is on an uphill slope, and the summit after it has not moved.")


@exercise("3.4")
def proposition_4(answer: Any) -> Mark:
    durations = {x: schedule(IJK, [1, x, 4]).duration for x in range(1, 9)}
    fewest = min(x for x in durations if durations[x] == durations[3])
    return number(
        answer,
        fewest,
        "j may slow down until it is as slow as i, and crews come whole.",
        {1: f"With 1 crew j is the slowest, and the project takes {counted(durations[1], 'days')}."},
    )


@exercise("3.5")
def end_of_the_interval(answer: Any) -> Mark:
    found = schedule(Project.chain([3, 12, 8], units=5, max_crews=10), [2, 1, 2])
    return number(
        answer,
        controlling_path(found)[1].interval[1],
        "It stays positive until it catches up with the slower of its neighbours.",
        {found.rates[0]: "That is the interval as printed. It meets its successor's rate first."},
    )


@exercise("3.6")
def a_crew_that_harms(answer: Any) -> Mark:
    found = plan(answer, HOUSES)
    if found.crews[2] == HOUSES.caps[2]:
        return False, "Roofing is at its cap in that plan, so it cannot take another crew."
    more = found.with_crews(2, found.crews[2] + 1)
    return (
        more.duration > found.duration,
        f"Another Roofing crew takes the duration from {show(found.duration)} to {show(more.duration)} days, "
        f"and leaves Roofing {classify(more)[2]}. {paces_round(more, 2)}",
    )
