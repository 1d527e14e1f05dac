"""What lessons 07 and 08 say: in general, against enumeration, and of the highway, against solving it."""

from fractions import Fraction

import pytest

import lobkit
from lobkit import Project, explorers, studies
from lobkit.model.equations import climb
from support.looks import assert_legible
from support.oracle import all_plans, random_case, staircase

HIGHWAY = lobkit.example("highway")
BEST = lobkit.solve(HIGHWAY).schedule


def optima(project):
    on_time = [crews for crews, time in all_plans(project).items() if time <= project.deadline]
    return {crews for crews in on_time if sum(crews) == min(map(sum, on_time))}


def fewest(project):
    return lobkit.solve(project).schedule.total_crews


@pytest.mark.parametrize("seed", range(60))
def test_general_claims_about_chains(seed):
    project, plans = random_case(seed)
    n, spare = project.units, project.deadline - project.one_unit_duration
    best = optima(project)
    assert all(lobkit.audit(lobkit.schedule(project, crews)).passes for crews in best)
    if len(project.order) > 1:  # a buffer costs what the same days off the deadline would
        j = project.order[-1]
        buffered = project.edit(j, buffer=project.buffers[j] + 2).replace(deadline=project.deadline + 2)
        assert optima(buffered) == best
    if n > 1 and spare > 0:
        assert optima(project.replace(units=2 * n - 1, deadline=project.deadline + spare)) == best
        more = staircase(all_plans(project.replace(units=n + 1)))  # the whole staircase moves right
        assert all(a[0] == b[0] and a[1] < b[1] for a, b in zip(staircase(plans), more, strict=True))
        plan, limit = lobkit.solve(project, "cpm-lob").schedule, spare / (n - 1)
        assert all(pace <= limit or x == cap for pace, x, cap in zip(plan.paces, plan.crews, project.caps))
        assert plan.on_time == (climb([plan.paces[j] for j in project.order]) <= limit)


def test_the_textbook_formula_can_be_on_time_without_parallel_bands():
    plan = lobkit.solve(Project.chain([1, 4, 1], 5, 22), "cpm-lob").schedule
    assert plan.on_time and len(set(plan.paces)) > 1


def test_a_change_either_way_adds_climbing_in_the_middle_of_a_flat_stretch():
    assert all(climb([3, pace, 3]) > climb([3, 3, 3]) for pace in (2, 4))


def test_what_lesson_07_says_of_the_optimum():
    kinds = lobkit.classify(BEST)
    costs = {name: BEST.with_crews(name, x + 1).duration - 239 for name, x in zip(HIGHWAY.names, BEST.crews)}
    peaks = {name: costs[name] for name, kind in zip(HIGHWAY.names, kinds) if kind == "positive"}
    assert len(peaks) == 4 and kinds.count("reverse") == 3
    assert peaks["Lime stabilisation"] == peaks["Guardrail"] == Fraction(3, 2)
    assert max(lobkit.solve(HIGHWAY, "cpm-lob").schedule.paces) < Fraction(61, 9)


def test_what_lesson_08_says_of_the_highway():
    assert all(fewest(HIGHWAY.edit("Tack coat", duration=Fraction(k, 10))) < 65 for k in range(11, 21))
    for days in range(19, 25):
        crews = lobkit.solve(HIGHWAY.edit("Embankment fill", duration=days)).schedule.crews
        assert any(x > y for x, y in zip(crews[14:], BEST.crews[14:]))
    uncapped = Project.chain(HIGHWAY.durations, 10, 240, max_crews=20)
    assert fewest(uncapped) == 65 and fewest(HIGHWAY.replace(deadline=241)) == 64
    prices = {price.total_crews: price.crews_per_day for price in studies.price_of_time(HIGHWAY)}
    assert prices[25] == Fraction(1, 54) and prices[65] > Fraction(1, 2) and prices[99] > 3


def test_the_contest_is_not_given_away_and_marks_the_guess():
    contest = explorers.predict("contest")
    assert "65" not in contest.still()[0]["text/plain"] and contest.right == ["greedy"]
    contest.controls["cpm-lob"].click()
    results = {text.text: text.bold for text in contest.picture().find("result")}
    assert results["cpm-lob: 39 crews, 368 days"] and not results["greedy: 65 crews, 239 days"]
    assert_legible(contest.picture())


def test_the_best_cap_is_not_given_away():
    caps = explorers.predict("8.4")
    assert caps.right == ["7 Embankment fill"] and not caps.picture().find("gain")
    caps._received({"key": "20 Median barrier"})
    assert "Median barrier, saves 0.75 days" in caps.picture().caption
    assert {text.text for text in caps.picture().find("gain")} == {"0", "−0.45", "−0.75", "−2.25"}
    assert_legible(caps.picture())


@pytest.mark.parametrize("seed", range(8))
def test_both_predictions_take_any_project(seed):
    project, plans = random_case(seed, network=seed % 2)
    caps = explorers.predict("8.4", project)
    shortest = [min(all_plans(project.edit(j, max_crews=cap + 1)).values()) for j, cap in enumerate(project.caps)]
    best = [f"{j + 1} {name}" for j, name in enumerate(project.names) if shortest[j] == min(shortest)]
    assert caps.right == (best if min(shortest) < min(plans.values()) else ["none of them"])
    for prediction in (caps, explorers.predict("contest", project)):
        prediction.answer(prediction.right[0])
        assert "Right" in prediction.says.value
