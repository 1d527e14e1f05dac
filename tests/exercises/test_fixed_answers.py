"""Every answer in a lesson's answers.toml, worked out again from the model."""

import itertools
import math
import tomllib
from fractions import Fraction

import pytest

import lobkit
from lobkit import Project, studies
from lobkit.exercises import check
from lobkit.solvers import search
from lobkit.solvers.bnb import node_of
from lobkit.solvers.dp import Table
from support.oracle import ROOT, all_plans, duration

ENTRIES = {}
for path in sorted(ROOT.glob("lobkit/exercises/lesson*/answers.toml")):
    ENTRIES |= tomllib.loads(path.read_text(encoding="utf-8"))
HOUSES, HIGHWAY = lobkit.example("townhouses"), lobkit.example("highway")
IJK = Project.chain([4, 6, 4], units=5, max_crews=[4, 8, 4])
BEST = [3, 3, 2, 1, 2, 1]


def plan(durations, units, crews=None, **how):
    return lobkit.schedule(Project.chain(durations, units, max_crews=10), crews, **how)


def street():
    return plan([6, 2, 8, 3], 4, [2, 1, 2, 3])


def fewest(project, **changes):
    best = lobkit.solve(project.replace(**changes)).schedule
    return best and best.total_crews


def nodes(project, *rules):
    return lobkit.solve(project, "bnb", rules=set(rules)).nodes


def least_climb(last, total):
    """Of the townhouses' first three activities, with these crews on the third and in all."""
    crews = [(a, b, last) for a in (1, 2, 3) for b in (1, 2, 3, 4) if a + b + last == total]
    return min(node_of(HOUSES, fixed).climb for fixed in crews)


def with_second_tack_coat_crew():
    best = lobkit.solve(HIGHWAY).schedule
    return best.duration, best.with_crews("Tack coat", 2).duration


# A number, a type or a rule; (before, after) for an effect; a list for steps.
WORKED_OUT = {
    # Lessons 01 and 02
    "1.1": lambda: lobkit.schedule(HOUSES).with_crews("Framing", 4).paces[1],
    "1.2": lambda: lobkit.schedule(HOUSES, BEST).start(1, 5),
    "1.3": lambda: list(plan([6], 8, [3]).tasks())[-1].crew,
    "1.4": lambda: plan([6, 2], 4).starts[1],
    "1.5": lambda: duration(HOUSES.edit("Roofing", buffer=2), [1] * 6) - duration(HOUSES, [1] * 6),
    "1.8": lambda: [*street().paces, *street().starts, street().duration],
    "1.9": lambda: [
        next(link.unit for link in street().tight_links() if link.after == 3),
        street().start(2, 4) - street().finish(1, 4),
        street().crew(2, 3),
        sum(task.start < 16 < task.finish for task in street().tasks()),
    ],
    "2.1": lambda: lobkit.classify(lobkit.schedule(HOUSES, [2, 2, 1, 1, 2, 1]))[2],
    "2.3": lambda: plan([4, 5, 3, 8], 6, [2, 1, 1, 2]).duration,
    "2.5": lambda: lobkit.duration_terms(plan([9, 8, 9], 7, [1, 2, 1]))[1].eq7,
    # Lessons 03 and 04
    "3.1": lambda: duration(IJK, [4, 2, 3]) - duration(IJK, [4, 4, 3]),
    "3.2": lambda: (duration(IJK, [1, 5, 2]), duration(IJK, [1, 6, 2])),
    "3.3": lambda: (duration(IJK, [4, 3, 1]), duration(IJK, [4, 4, 1])),
    "3.4": lambda: min(x for x in (1, 2, 3) if duration(IJK, [1, x, 4]) == duration(IJK, [1, 3, 4])),
    "3.5": lambda: lobkit.controlling_path(plan([3, 12, 8], 5, [2, 1, 2]))[1].interval[1],
    "4.2": lambda: math.prod([5] * 10),
    "4.3": lambda: max(x for x in range(1, 11) if not lobkit.audit(plan([1, 12, 10], 5, [1, x, 3])).findings[1].drop),
    # Lesson 05
    "5.1": lambda: search.crew_bound(node_of(HOUSES.replace(deadline=55))),
    "5.3": lambda: search.duration_bound(node_of(HOUSES, [3, 4, 4])),
    "5.4": lambda: sum(number for number in (1, 2, 3) if search.RULES[number](node_of(HOUSES, [3, 2]))),
    "5.7": lambda: nodes(HOUSES, 1, 3) - nodes(HOUSES, 1, 2, 3),
    # Lesson 06
    "6.1": lambda: min((2, 3), key=lambda rule: nodes(HIGHWAY, 1, rule)),
    "6.3": lambda: least_climb(last=2, total=7),
    "6.4": lambda: min(sum(crews) for crews, time in all_plans(HOUSES).items() if time <= 65),
    "6.5": lambda: tuple(Table(HOUSES.replace(units=n)).cells for n in (5, 500)),
    # Lessons 07 and 08
    "7.1": lambda: lobkit.solve(HIGHWAY, "cpm-lob").plan.crews[HIGHWAY.index("Embankment fill")],
    "7.2": lambda: search.climb_budget(HIGHWAY),
    "7.4": lambda: next(k for k in itertools.count(1) if Fraction("0.995") ** k <= Fraction("0.05")),
    "7.5": with_second_tack_coat_crew,
    "8.1": lambda: fewest(HIGHWAY, deadline=230) - fewest(HIGHWAY),
    "8.2": lambda: next(n for n in itertools.count(10) if not fewest(HIGHWAY, units=n + 1)),
    "8.5": lambda: next(c.total_crews for c in studies.deadline_chances(HIGHWAY) if c.on_time >= 0.5),
    # Lessons 09 and 10
    "9.1": lambda: Fraction(360, 5 * 8),
    "10.1": lambda: plan([6, 2], 4, flow="waiting").idle,
    "10.2": lambda: 200 * lobkit.schedule(HOUSES, [2, 2, 2, 1, 2, 1], flow="waiting").idle / (sum(BEST) - 10),
    "10.6": lambda: 200 * lobkit.schedule(HOUSES, [2, 2, 2, 1, 2, 1], flow="waiting").with_least_idle().idle / 2,
    "10.7": lambda: lobkit.solve(Project.chain([14], 3, deadline=18, max_crews=8)).schedule.unused_crews,
    "10.3": lambda: lobkit.schedule(Project.chain([[3, 5, 4, 4], [4, 4, 3, 4], [3, 4, 2, 3]])).duration,
}


def answer_in(entry):
    if "steps" in entry:
        return [answer_in(step) for step in entry["steps"]]
    if "before" in entry:
        return Fraction(entry["before"]), Fraction(entry["after"])
    return Fraction(entry["number"]) if "number" in entry else entry.get("type") or entry["rule"]


@pytest.mark.parametrize("name", ENTRIES)
def test_a_fixed_answer_is_the_models_and_each_slip_gets_its_feedback(name):
    assert answer_in(ENTRIES[name]) == WORKED_OUT[name]()
    for slip, feedback in ENTRIES[name].get("slips", {}).items():
        verdict = check(name, slip)
        assert verdict.right is False and feedback in verdict.message
