"""What lessons 00-04 say in general, tried against enumeration; and the figures that their prose gives."""

import math
from fractions import Fraction
from itertools import pairwise, product

import pytest

import lobkit
from lobkit import Project
from support.oracle import all_plans, duration, random_case

HOUSES = lobkit.example("townhouses")
TIMES = all_plans(HOUSES)
SEEDS = range(60)


def chains(seed):
    """Some plans of a random chain whose activities are listed in order."""
    project, times = random_case(seed)
    if project.units == 1 or project.order != tuple(range(len(project.names))):
        project = Project.chain(project.durations, 3, max_crews=list(project.caps))
        times = all_plans(project)
    return [lobkit.schedule(project, crews) for crews in list(times)[:: len(times) // 25 + 1]], times


def changed(crews, j, by):
    return (*crews[:j], crews[j] + by, *crews[j + 1 :])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_last_unit_waits_for_each_climb_and_never_downhill(seed):
    for plan in chains(seed)[0]:
        project, n = plan.project, plan.project.units
        waits = [plan.start(0, n)]
        for i, j in pairwise(project.order):
            gaps = [plan.start(j, k) - plan.finish(i, k) - project.buffers[j] for k in range(1, n + 1)]
            tight = [k for k, gap in enumerate(gaps, 1) if gap == 0]
            slower, faster = plan.paces[j] > plan.paces[i], plan.paces[j] < plan.paces[i]
            assert tight == ([1] if slower else [n] if faster else list(range(1, n + 1)))
            waits.append(gaps[-1])
        assert waits == [(n - 1) * max(0, b - a) for a, b in pairwise([0, *plan.paces])]
        assert duration(project, plan.crews) == project.one_unit_duration + sum(waits)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_type_holds_between_the_ends_of_its_interval_and_the_slope_holds_up_to_them(seed):
    for plan in chains(seed)[0][::3]:
        for control in lobkit.controlling_path(plan):
            j, (low, high) = control.activity, control.interval
            trials = [plan.with_rate(j, low + (high - low) * Fraction(k, 4)) for k in range(5)]
            sign = {"positive": 1, "reverse": -1}.get(control.type, 0)
            if low < high:
                assert len({tuple(lobkit.classify(trial)) for trial in trials[1:-1]}) == 1
                assert lobkit.classify(trials[2])[j] == control.type
            assert len({t.duration - sign * (plan.project.units - 1) * t.paces[j] for t in trials}) == 1


def test_a_label_may_change_at_the_end_of_an_interval():
    three = Project.chain([4, 6, 4], 5, max_crews=[4, 8, 4])
    plan = lobkit.schedule(three, [4, 2, 3])
    assert lobkit.classify(plan)[1] == "positive" != lobkit.classify(plan.with_rate(1, Fraction(3, 4)))[1]


@pytest.mark.parametrize("seed", SEEDS)
def test_only_a_crew_on_a_peak_can_buy_time_and_a_spare_crew_never_does(seed):
    plans, times = chains(seed)
    for plan in plans:
        rates = [math.inf, *plan.rates, math.inf]
        for j, (kind, finding) in enumerate(zip(lobkit.classify(plan), lobkit.audit(plan).findings)):
            if times.get(changed(plan.crews, j, 1), math.inf) < plan.duration:
                assert kind == "positive"
            spare = (plan.crews[j] - 1) / plan.project.durations[j] >= min(rates[j], rates[j + 2])
            assert spare == finding.drop
            assert not spare or times[changed(plan.crews, j, -1)] <= plan.duration


@pytest.mark.parametrize("seed", SEEDS)
def test_every_optimal_plan_has_the_crews_that_the_conditions_give(seed):
    plans, times = chains(seed)
    project = plans[0].project
    for deadline in sorted(set(times.values()))[:: len(times) // 6 + 1]:
        fewest = min(sum(crews) for crews, time in times.items() if time <= deadline)
        for crews in (c for c, time in times.items() if time <= deadline and sum(c) == fewest):
            plan = lobkit.schedule(project, crews)
            for j, kind in enumerate(lobkit.classify(plan)):
                matched = {"positive": [], "reverse": [j - 1, j + 1], "start": [j + 1], "end": [j - 1]}[kind]
                assert all(crews[j] == math.ceil(project.durations[j] * plan.rates[h]) for h in matched)


def test_one_whole_crew_can_leap_out_of_the_interval():
    ones = lobkit.schedule(HOUSES)
    assert lobkit.classify(ones)[1] == "positive" and TIMES[1, 1, 1, 1, 1, 1] == TIMES[1, 2, 1, 1, 1, 1] == 97
    assert [ones.with_rate(1, Fraction(1, pace)).duration for pace in (10, 9, 6, 5)] == [97, 93, 93, 97]
    assert TIMES[2, 1, 1, 1, 1, 1] == 97 and TIMES[2, 2, 1, 1, 1, 1] == 81


def test_the_hint_for_the_game_wins_it():
    plan = lobkit.schedule(HOUSES)
    while not plan.on_time:
        with_room = [j for j, cap in enumerate(HOUSES.caps) if plan.crews[j] < cap]
        plan = lobkit.schedule(HOUSES, changed(plan.crews, max(with_room, key=lambda j: plan.paces[j]), 1))
    assert plan.crews == (3, 3, 2, 1, 2, 1)


def test_the_live_audit_ends_alike_in_any_order():
    ends, waiting = set(), {HOUSES.caps}
    while waiting:
        crews = waiting.pop()
        drops = [j for j, finding in enumerate(lobkit.audit(lobkit.schedule(HOUSES, crews)).findings) if finding.drop]
        waiting |= {changed(crews, j, -1) for j in drops}
        ends |= set() if drops else {(sum(crews), TIMES[crews])}
    assert ends == {(14, 55)}


def test_the_stuck_plan_must_gain_a_services_crew_before_five_others_go():
    on_time = [crews for crews, time in TIMES.items() if time <= 70]
    stuck, fewest = (3, 4, 3, 1, 1, 1), min(map(sum, on_time))
    assert stuck in on_time and not any(changed(stuck, j, -1) in on_time for j in range(6))
    assert fewest == 9 and all(crews[4] == 2 for crews in on_time if sum(crews) == fewest)


def test_the_things_to_try():
    tried = [(2, 2, 2, 1, 2, 1), (2, 2, 2, 2, 2, 1), (2, 2, 3, 1, 2, 1), (2, 3, 2, 1, 2, 1), (2, 3, 3, 1, 2, 1)]
    assert [TIMES[crews] for crews in tried] == [63, 67, 63, 61, 61]
    longer = [c for c in product(*(range(1, cap + 1) for cap in HOUSES.caps)) if c[2] < 4]
    assert {c[2] for c in longer if TIMES[changed(c, 2, 1)] > TIMES[c]} == {3}
