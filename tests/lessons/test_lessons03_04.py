"""What lessons 03 and 04 say in general, tried against enumeration; and the figures that their prose gives."""

import math
import re
from fractions import Fraction

import nbformat

import lobkit
from lobkit import Project, explorers
from lobkit.exercises import check
from support.oracle import ROOT, all_plans, duration, random_case

HOUSES = lobkit.example("townhouses")
TIMES = all_plans(HOUSES)
SEEDS = range(30)
CELLS = {n: nbformat.read(next(ROOT.glob(f"notebooks/{n}*")), 4).cells for n in ("03", "04")}


def chain(seed):
    """Some plans of a random chain whose activities are listed in order, and the duration of every plan."""
    project, times = random_case(seed)
    if project.units == 1 or project.order != tuple(range(len(project.names))):
        project = Project.chain(project.durations, 3, max_crews=list(project.caps))
        times = all_plans(project)
    return [lobkit.schedule(project, crews) for crews in list(times)[:: len(times) // 25 + 1]], times


def changed(crews, j, by):
    return (*crews[:j], crews[j] + by, *crews[j + 1 :])


def source(lesson, text):
    return next(cell.source for cell in CELLS[lesson] if text in cell.source)


def test_a_type_holds_between_the_ends_of_its_interval_and_the_slope_holds_up_to_them():
    for seed in SEEDS:
        for plan in chain(seed)[0][::3]:
            for control in lobkit.controlling_path(plan):
                j, (low, high) = control.activity, control.interval
                trials = [plan.with_rate(j, low + (high - low) * Fraction(k, 4)) for k in range(5)]
                sign = {"positive": 1, "reverse": -1}.get(control.type, 0)
                if low < high:
                    assert {lobkit.classify(trial)[j] for trial in trials[1:-1]} == {control.type}, seed
                assert len({t.duration - sign * (plan.project.units - 1) * t.paces[j] for t in trials}) == 1, seed


def test_a_label_may_change_at_the_end_of_an_interval():
    plan = lobkit.schedule(Project.chain([4, 6, 4], 5, max_crews=[4, 8, 4]), [4, 2, 3])
    assert lobkit.classify(plan)[1] == "positive" != lobkit.classify(plan.with_rate(1, Fraction(3, 4)))[1]


def test_only_a_peak_can_buy_time_and_the_lessons_function_finds_only_wasted_crews():
    names = {}
    exec(source("04", "def wastes_a_crew"), names)
    for seed in SEEDS:
        plans, times = chain(seed)
        for plan in plans:
            paces = [0, *plan.paces, 0]
            for j, finding in enumerate(lobkit.audit(plan).findings):
                if times.get(changed(plan.crews, j, 1), math.inf) < plan.duration:
                    assert finding.type == "positive", seed
                spare = names["wastes_a_crew"](plan.project.durations[j], plan.crews[j], paces[j], paces[j + 2])
                assert spare == finding.drop, seed
                twin = times.get(changed(plan.crews, j, -1), math.inf)
                assert not spare or twin <= plan.duration, seed
                assert finding.type != "positive" or twin > plan.duration, seed


def test_every_optimal_plan_has_the_crews_that_the_conditions_give():
    for seed in SEEDS:
        plans, times = chain(seed)
        project = plans[0].project
        for deadline in sorted(set(times.values()))[:: len(times) // 6 + 1]:
            fewest = min(sum(crews) for crews, time in times.items() if time <= deadline)
            for crews in (c for c, time in times.items() if time <= deadline and sum(c) == fewest):
                plan = lobkit.schedule(project, crews)
                for j, kind in enumerate(lobkit.classify(plan)):
                    matched = {"positive": [], "reverse": [j - 1, j + 1], "start": [j + 1], "end": [j - 1]}[kind]
                    assert all(crews[j] == math.ceil(project.durations[j] / plan.paces[h]) for h in matched), seed


def test_the_figures_of_the_experiments():
    three = Project.chain([4, 6, 4], 5)
    assert duration(three, [2, 2, 4]) == 26
    assert [duration(three, [1, x, 4]) for x in (3, 2, 1)] == [30, 30, 38]
    assert [duration(three.replace(units=11), [4, x, 2]) for x in (2, 3, 6, 8)] == [44, 34, 34, 36.5]
    plan = lobkit.schedule(Project.chain([2, 10, 5], 5, max_crews=9))
    assert lobkit.controlling_path(plan)[1].interval[1] == Fraction(1, 5)


def test_the_level_piece_disappears_between_equal_neighbours():
    explorer = explorers.predict("curve").outcome("later")
    assert len(explorer.picture().find("curve")) == 3
    explorer.controls["crews of k"].value = 4
    assert len(explorer.picture().find("curve")) == 2


def test_the_folded_counterexamples_run_and_give_their_durations():
    names = {"lobkit": lobkit, "explorers": explorers}
    for code in re.findall(r"```python\n(.*?)```", source("03", "## Two counterexamples"), re.DOTALL):
        exec(code, names)
    assert [duration(names["first"], [2, x, 2]) for x in (1, 2, 3, 4)] == [26, 18, 18, 18]
    assert [duration(names["second"], [2, x, 2]) for x in (5, 4, 3, 2)] == [Fraction("18.8"), 18, 18, 18]


def test_only_a_fourth_roofing_crew_can_do_harm():
    assert {c[2] for c in TIMES if c[2] < 4 and TIMES[changed(c, 2, 1)] > TIMES[c]} == {3}


def test_a_valley_passes_only_if_both_neighbours_ask_for_the_same_crews():
    def passing(paint):
        roofs = [lobkit.schedule(Project.chain([10, 12, paint], 5), [1, x, 1]) for x in range(1, 6)]
        findings = [(plan.crews[1], lobkit.audit(plan).findings[1]) for plan in roofs]
        return [(crews, finding.type) for crews, finding in findings if not finding.drop]

    assert passing(paint=7) == [(1, "positive"), (2, "reverse")]
    assert passing(paint=5) == [(1, "positive"), (2, "end")]


def test_the_audits_reasons_are_in_paces():
    assert "its pace would be 3, which still keeps up with Framing, whose pace is 3.33" in str(check("4.4", "Roofing"))
    assert "its pace would be 4.5, too slow to keep up with Framing" in str(check("4.4", "Foundations"))


def test_between_equal_neighbours_a_reason_names_the_one_that_its_condition_is_about():
    for first, neighbour in ((1, "D"), (4, "B")):  # the path comes to C in the first unit, or in the last
        plan = lobkit.schedule(Project.chain([first, 3, 6, 3], 5), [1, 1, 2, 1])
        assert f"keep up with {neighbour}," in lobkit.audit(plan).findings[2].reason


def test_one_whole_crew_can_leap_out_of_the_interval():
    ones = lobkit.schedule(HOUSES)
    assert lobkit.classify(ones)[1] == "positive" and TIMES[1, 1, 1, 1, 1, 1] == TIMES[1, 2, 1, 1, 1, 1] == 97
    assert [ones.with_rate(1, Fraction(1, pace)).duration for pace in (10, 9, 6, 5)] == [97, 93, 93, 97]


def test_the_hint_for_the_game_wins_it():
    plan = lobkit.schedule(HOUSES)
    while not plan.on_time:
        with_room = [j for j, cap in enumerate(HOUSES.caps) if plan.crews[j] < cap]
        plan = lobkit.schedule(HOUSES, changed(plan.crews, max(with_room, key=lambda j: plan.paces[j]), 1))
    assert plan.crews == (3, 3, 2, 1, 2, 1)


def test_nothing_in_the_open_gives_away_the_game_or_a_proposition():
    for cell in (*CELLS["03"], *CELLS["04"]):
        texts = [re.sub(r"<details>.*?</details>", "", cell.source, flags=re.DOTALL)]
        texts += [output.get("text") or output["data"]["text/plain"] for output in cell.get("outputs", [])]
        # The twins of the stuck plan have 12 crews too, but at another deadline.
        text = re.sub(r".*deadline of 70", "", "\n".join(texts))
        assert not re.search(r"(?i)\b(12|twelve) crews|3, 3, 2, 1, 2, 1|(optimum|fewest)\D{0,20}12\b", text)
        assert cell in CELLS["04"] or not re.search("shortens|lengthens|does not change", text)


def test_brute_force_lists_every_plan():
    names = {}
    exec(CELLS["04"][1].source + "\n" + source("04", "my_score =").replace("my_score = 20", "my_score = 13"), names)
    assert {plan.crews for plan in names["plans"]} == set(TIMES)
    assert names["better"] == sum(time <= 59 and sum(crews) < 13 for crews, time in TIMES.items()) > 0


def test_the_live_audit_ends_alike_in_any_order():
    ends, waiting = set(), {HOUSES.caps}
    while waiting:
        crews = waiting.pop()
        drops = [j for j, finding in enumerate(lobkit.audit(lobkit.schedule(HOUSES, crews)).findings) if finding.drop]
        waiting |= {changed(crews, j, -1) for j in drops}
        ends |= set() if drops else {(crews, TIMES[crews])}
    assert ends == {((3, 4, 3, 1, 2, 1), 55)}


def test_the_stuck_plan_must_gain_a_services_crew_before_five_others_go():
    on_time = [crews for crews, time in TIMES.items() if time <= 70]
    stuck, fewest = (3, 4, 3, 1, 1, 1), min(map(sum, on_time))
    assert stuck in on_time and not any(changed(stuck, j, -1) in on_time for j in range(6))
    assert fewest == 9 and all(crews[4] == 2 for crews in on_time if sum(crews) == fewest)
