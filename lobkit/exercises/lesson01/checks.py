"""Checks for lesson 01: building a line of balance."""

from typing import Any

from ...examples import example
from ...model.exact import show
from ...model.project import Project
from ...model.schedule import plan_of, schedule
from ..figures import DAYS, PACE, plan
from ..kinds import Case, function, number, small_chains
from ..verdict import Mark, exercise

HOUSES = example("townhouses")


@exercise("1.1")
def pace_of_framing(answer: Any) -> Mark:
    pace = schedule(HOUSES).with_crews("Framing", 4).paces[1]
    return number(
        answer,
        pace,
        "The pace is the unit duration over the crews.",
        {1 / pace: "That is the rate, in houses a day. The pace is its reciprocal."},
        unit=PACE,
    )


@exercise("1.2")
def start_of_a_unit(answer: Any) -> Mark:
    three = schedule(HOUSES, [3, 3, 2, 1, 2, 1])
    slips = {
        three.start(1, 5) + three.paces[1]: "From house 1 to house 5 is four paces, not five.",
        three.finishes[1]: "That is when house 5 is finished.",
    }
    return number(
        answer, three.start(1, 5), "By Eq. 2, house 5 starts four paces after house 1.", slips, unit=f"{DAYS}, start"
    )


@exercise("1.3")
def crew_of_a_unit(answer: Any) -> Mark:
    *_, last = schedule(Project.chain([6], units=8), [3]).tasks()
    return number(
        answer, last.crew, "The crews take the units in turn, and crew 1 starts each round.", unit="crew, number"
    )


@exercise("1.4")
def faster_successor(answer: Any) -> Mark:
    two = schedule(Project.chain([6, 2], units=4))
    slips = {
        6: "Unit 1 is ready on day 6, but B would then reach unit 2 before A has left it.",
        two.finishes[0]: "That is when B starts its last unit. Count back to its first.",
    }
    return number(
        answer,
        two.starts[1],
        "B is faster, so the link is tight in the last unit: count back from there.",
        slips,
        unit=f"{DAYS}, b, start",
    )


@exercise("1.5")
def price_of_a_buffer(answer: Any) -> Mark:
    delay = schedule(HOUSES.edit("Roofing", buffer=2)).duration - schedule(HOUSES).duration
    return number(
        answer,
        delay,
        "A buffer moves the whole band, and all later ones, once.",
        {delay * HOUSES.units: "The five waits overlap in time, so they do not add up."},
        unit=f"{DAYS}, longer, later, more, extra, grow, project",
    )


@exercise("1.6")
def forward_pass(answer: Any) -> Mark:
    def case(durations: list[Any], crews: list[int], n: int) -> Case:
        found = plan_of(Project.chain(durations, n), crews)
        return {"durations": durations, "paces": list(found.paces), "n": n}, list(found.starts)

    return function(answer, (case(*chain) for chain in small_chains()))


@exercise("1.7")
def parallel_bands(answer: Any) -> Mark:
    found = plan(answer, HOUSES)
    paces = {HOUSES.names[j]: found.paces[j] for j in (0, 2, 5)}
    yours = ", ".join(f"{name} {show(pace)}" for name, pace in paces.items())
    return len(set(paces.values())) == 1, f"Parallel bands have equal paces. Yours are {yours}."
