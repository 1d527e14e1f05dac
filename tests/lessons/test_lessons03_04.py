"""What lessons 03 and 04 say in general, tried against enumeration; and the figures that their prose gives."""

import builtins
import math
import re
import symtable
from fractions import Fraction
from itertools import pairwise

import nbformat
import pytest

import lobkit
from lobkit import Project, explorers
from lobkit.exercises import check
from lobkit.model.exact import apart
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


def run(lesson, *texts):
    """The names that these cells leave, when only the lesson's first cell has been run before them."""
    names = {}
    for code in (CELLS[lesson][1].source, *(source(lesson, text) for text in texts)):
        exec(code, names)
    return names


def in_the_open(cell):
    texts = [re.sub(r"<details>.*?</details>", "", cell.source, flags=re.DOTALL)]
    return "\n".join(texts + [output.get("text") or output["data"]["text/plain"] for output in cell.get("outputs", [])])


def place(lesson, text):
    return next(index for index, cell in enumerate(CELLS[lesson]) if text in cell.source)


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
    exec(source("04", "def fails_the_audit"), names)
    for seed in SEEDS:
        plans, times = chain(seed)
        for plan in plans:
            paces = [0, *plan.paces, 0]
            for j, finding in enumerate(lobkit.audit(plan).findings):
                if times.get(changed(plan.crews, j, 1), math.inf) < plan.duration:
                    assert finding.type == "positive", seed
                spare = names["fails_the_audit"](plan.project.durations[j], plan.crews[j], paces[j], paces[j + 2])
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


def test_the_counterexamples_give_their_durations():
    names = run("03", "first = ", "second = ")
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


def test_the_guesses_come_first_and_each_proposition_is_boxed_proved_and_drawn_in_the_open():
    before = CELLS["03"][: place("03", 'predict("3.4")') + 2]
    assert not re.search("shortens|lengthens|does not change", "".join(map(in_the_open, before)))
    for number, effect in enumerate(["shortens", "lengthens", "does not change", "does not change"], 1):
        start = place("03", f"## Proposition {number}")
        stated, proof, drawn = map(in_the_open, CELLS["03"][start : start + 3])
        assert re.search(rf'alert-info">\s+\*\*Proposition {number}\..*{effect}.*\$\$', stated, re.DOTALL)
        assert proof.startswith("**Proof.**") and f"Proposition {number}: from " in drawn


def test_the_games_answer_is_not_in_the_open_until_long_after_the_game():
    for cell in (*CELLS["03"], *CELLS["04"][: place("04", "## A live audit")]):
        assert not re.search(
            r"(?i)\b(12|twelve) crews.*(on time|within)|3, 3, 2, 1, 2, 1|(optimum|fewest)\D{0,20}12\b",
            in_the_open(cell),
        )


@pytest.mark.parametrize("lesson", CELLS)
def test_every_cell_needs_only_the_first(lesson):
    """So a learner can come back after a restart, and go on from anywhere."""
    first, *others = (cell.source for cell in CELLS[lesson] if cell.cell_type == "code")
    for code in others:
        symbols = symtable.symtable(f"{first}\n{code}", "<cell>", "exec").get_symbols()
        unknown = {symbol.get_name() for symbol in symbols if not (symbol.is_assigned() or symbol.is_imported())}
        assert unknown <= set(dir(builtins)), code


@pytest.mark.parametrize(("score", "verdict"), [(10, "No plan"), (12, "Proved"), (13, "fewer crews can do it")])
def test_brute_force_proves_only_a_score_that_is_on_time_and_cannot_be_beaten(score, verdict, capsys):
    names = run("04")
    exec(re.sub(r"my_score = \d+", f"my_score = {score}", source("04", "my_score =")), names)
    assert sorted(names["scores"]) == sorted(sum(crews) for crews, time in TIMES.items() if time <= 59)
    assert verdict in capsys.readouterr().out


def test_the_duration_goes_down_level_up_and_never_up_at_either_end_of_a_chain():
    for seed in SEEDS:
        for plan in chain(seed)[0][::6]:
            paces, days = [0, *plan.paces, 0], plan.project.durations
            for j in range(len(days)):
                faster, slower = sorted([paces[j], paces[j + 2]])
                stops = sorted({2 * slower, slower, faster, Fraction(faster, 2), days[j]} - {0}, reverse=True)
                times = {pace: plan.with_rate(j, 1 / pace).duration for pace in stops}
                for old, new in pairwise(stops):
                    way = -1 if new >= slower else 0 if new >= faster else 1
                    assert times[new] - times[old] == way * (plan.project.units - 1) * (old - new), seed
                    assert way < 1 or 0 < j < len(days) - 1


def test_a_crew_on_a_peak_can_do_harm_and_windows_curve_only_goes_up():
    for crews in ((3, 3, 2, 1, 1, 1), (3, 3, 2, 1, 2, 1)):
        assert lobkit.classify(lobkit.schedule(HOUSES, crews))[1] == "positive"
        assert TIMES[changed(crews, 1, 1)] - TIMES[crews] == 4 * (Fraction(1, 2) - Fraction(1, 3))
    assert [TIMES[2, 2, 2, x, 2, 1] for x in (1, 2, 3, 4)] == [63, 67, Fraction(205, 3), 69]


def test_at_a_tie_the_letter_does_not_say_what_a_crew_will_do():
    tied = lobkit.schedule(Project.chain([4, 6, 4], 11), [1, 3, 2])
    assert lobkit.classify(tied)[1] == "end" and tied.paces[1] == tied.paces[2] == 2
    assert tied.with_crews(1, 4).duration - tied.duration == 5


def test_what_moves_in_the_charts_of_propositions_2_and_4():
    valley = lobkit.schedule(run("03", "eleven_units = ")["eleven_units"], [1, 5, 2])
    faster = valley.with_crews(1, 6)
    assert faster.finishes[1] == valley.finishes[1] and [b - a for a, b in zip(valley.starts, faster.starts)] == [
        0,
        2,
        2,
    ]
    downhill = [explorers.proposition(4).plan.with_crews(1, x) for x in range(2, 7)]
    assert len({(plan.starts[0], plan.finishes[1], plan.starts[2]) for plan in downhill}) == 1


def test_the_first_move_saves_14_days():
    assert explorers.predict("first move").right == ["14 days"] and TIMES[1, 1, 1, 1, 2, 1] == 97 - 14


def test_four_of_the_18_plans_that_pass_waste_a_crew_and_the_audit_does_not_deny_it():
    audits = [audit for crews in TIMES if (audit := lobkit.audit(lobkit.schedule(HOUSES, crews))).passes]
    crews = [audit.plan.crews for audit in audits]
    wasteful = [c for c in crews if any(TIMES.get(changed(c, j, -1), math.inf) <= TIMES[c] for j in range(6))]
    assert (len(TIMES), len(crews), len(wasteful)) == (1152, 18, 4)
    assert [c for c in crews if TIMES[c] <= 59 and sum(c) > 12] == [(3, 4, 2, 1, 2, 1), (3, 4, 3, 1, 2, 1)]
    assert (3, 4, 2, 1, 2, 1) in wasteful and (3, 4, 3, 1, 2, 1) not in wasteful

    shown = audits[crews.index((3, 4, 2, 1, 2, 1))]._repr_mimebundle_()["text/plain"]
    assert "does not prove the plan optimal, or even that no crew is wasted" in shown
    assert re.search("Framing .* passes .* would fall from 57 to 56.33 days", shown)


def test_the_audit_misses_only_a_jump_from_a_valley_to_a_peak_and_its_reason_gives_the_twins_duration():
    missed = 0
    for plans, times in [*map(chain, SEEDS), ([lobkit.schedule(HOUSES, [1, 2, 1, 1, 1, 1])], TIMES)]:
        for plan in plans:
            for j, finding in enumerate(lobkit.audit(plan).findings):
                if finding.condition and (twin := times.get(changed(plan.crews, j, -1))):
                    assert finding.reason.endswith(f" {apart(plan.duration, twin)[1]} days.")
                    if twin <= plan.duration and not finding.drop:
                        missed += 1
                        assert finding.type == "reverse"
                        assert lobkit.classify(plan.with_crews(j, plan.crews[j] - 1))[j] == "positive"
    assert missed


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
