"""What lessons 07 and 08 say: in general, against enumeration, and of the highway, against solving it."""

import re
from fractions import Fraction

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest

import lobkit
from lobkit import Project, explorers, studies
from lobkit.model.equations import climb
from lobkit.model.exact import show
from lobkit.solvers.solve import HEURISTICS
from lobkit.studies import uncertainty
from support.looks import assert_legible
from support.oracle import ROOT, all_plans, random_case, staircase

HIGHWAY = lobkit.example("highway")
BEST = lobkit.solve(HIGHWAY).schedule


def lesson_text(name):
    cells = nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def code_cells(name):
    cells = nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4).cells
    return [cell.source for cell in cells if cell.cell_type == "code"]


def optima(project):
    on_time = [crews for crews, time in all_plans(project).items() if time <= project.deadline]
    return {crews for crews in on_time if sum(crews) == min(map(sum, on_time))}


def fewest(project):
    return lobkit.solve(project).schedule.total_crews


def test_general_claims_about_chains():
    for seed in range(30):
        print("seed", seed)
        check_general_claims(seed)


def check_general_claims(seed):
    project, plans = random_case(seed)
    n, spare = project.units, project.deadline - project.one_unit_duration
    best = optima(project)
    assert all(lobkit.audit(lobkit.schedule(project, crews)).passes for crews in best)
    for crews in best:  # a longer unit can help only a valley
        paces = [0, *(lobkit.schedule(project, crews).paces[j] for j in project.order), 0]
        for swing, j in zip(studies.duration_swings(project, 0.2, crews=crews), range(len(crews))):
            before, own, after = paces[project.order.index(j) :][:3]
            assert swing.slower >= plans[crews] or own < min(before, after)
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


def test_a_start_activity_at_a_tie_is_no_slope():
    j = HIGHWAY.index("Embankment fill")
    assert lobkit.classify(BEST)[j] == "start" and BEST.paces[j - 1 : j + 2] == (3, 3, 3)
    assert show(BEST.with_crews(j, 7).duration) == "242.86" and "242.86" in lesson_text("07-the-highway")


def test_lesson_07_names_lingo_only_with_table_6():
    sentences = re.findall(r"[^.]*Lingo[^.]*", lesson_text("07-the-highway"))
    assert sentences and all("Table 6" in sentence for sentence in sentences)


def test_what_lesson_08_says_of_the_highway():
    assert fewest(HIGHWAY.edit("Subgrade preparation", duration=5)) > 65
    assert max(crews for _, crews in BEST.crews_on_site()) == 10
    assert lobkit.solve(HIGHWAY.replace(units=19, deadline=301)).schedule.crews == BEST.crews
    for days in range(19, 25):
        crews = lobkit.solve(HIGHWAY.edit("Embankment fill", duration=days)).schedule.crews
        assert any(x > y for x, y in zip(crews[14:], BEST.crews[14:]))
    uncapped = Project.chain(HIGHWAY.durations, 10, 240, max_crews=20)
    assert fewest(uncapped) == 65 and fewest(HIGHWAY.replace(deadline=241)) == 64
    prices = {price.total_crews: price.crews_per_day for price in studies.price_of_time(HIGHWAY)}
    assert prices[25] == Fraction(1, 54) and prices[65] > Fraction(1, 2) and prices[99] > 3


def test_what_lesson_07_says_of_the_trial_round():
    plans = [lobkit.solve(HIGHWAY.replace(deadline=280), method).schedule for method in HEURISTICS]
    assert [plan.total_crews for plan in plans] == [28, 55, 49, 51]
    assert plans[0].duration == 458 and all(plan.on_time for plan in plans[1:])
    small = lobkit.solve(Project.chain([6, 1, 6], 5, 25), "cpm-lob").schedule
    assert (small.crews, small.paces, small.duration) == ((2, 1, 2), (3, 1, 3), 33)


def test_what_lesson_08_says_of_the_two_tornadoes():
    before = sorted(studies.duration_swings(HIGHWAY, 0.2), key=lambda swing: swing.quicker - swing.slower)
    assert [HIGHWAY.durations[HIGHWAY.index(swing.activity)] for swing in before[:4]] == [18, 16, 12, 12]
    assert sorted(HIGHWAY.durations)[-5] < 12
    after = sorted(studies.duration_swings(HIGHWAY, 0.1, crews=BEST.crews), key=lambda swing: -max(swing[1:]))
    ranking = [swing.activity for swing in after]
    assert before[1].activity == "Roadway excavation" and ranking.index("Roadway excavation") >= 12
    peaks = {name for name, kind in zip(HIGHWAY.names, lobkit.classify(BEST)) if kind == "positive"}
    harmless = {swing.activity for swing in before if swing.slower == 65}
    assert "Guardrail" in harmless and len(peaks & harmless & set(ranking[:5])) == 3


def test_a_quicker_activity_that_may_wait_delays_nobody():
    for name, duration in zip(HIGHWAY.names, HIGHWAY.durations):
        quicker = HIGHWAY.edit(name, duration=duration * 9 / 10)
        assert lobkit.schedule(quicker, BEST.crews, flow="waiting").duration <= BEST.duration


def chance_of(plan, starts, deadline=None, **how):
    project = plan.project.replace(deadline=deadline or plan.project.deadline)
    return studies.deadline_chances(project, [plan.crews], starts=starts, **how)[0].on_time


def timetable_finish(slower):
    """When the highway's optimum ends if one activity takes 10 % longer, and no job starts before its planned day."""
    ends = {}
    for j, duration in enumerate(HIGHWAY.durations):
        for unit in range(1, 11):
            start = max(BEST.start(j, unit), ends.get((j - 1, unit), 0), ends.get((j, unit - BEST.crews[j]), 0))
            ends[j, unit] = start + duration * (Fraction(11, 10) if j == slower else 1)
    return max(ends.values())


def test_the_rule_decides_what_to_watch():
    assert sum(swing.slower > 240 for swing in studies.duration_swings(HIGHWAY, 0.1, crews=BEST.crews)) == 15
    assert [j for j in range(24) if timetable_finish(j) > 240] == [20, 21, 22, 23]
    for j, duration in enumerate(HIGHWAY.durations):
        assert lobkit.schedule(HIGHWAY.edit(j, duration=duration * 11 / 10), BEST.crews, flow="waiting").on_time


@pytest.mark.parametrize(
    ("starts", "crews", "day"), [("replanned", 90, 267), ("timetable", 71, 247), ("when ready", 57, 225)]
)
def test_what_a_chance_of_90_percent_takes(starts, crews, day):
    plans = [step.crews for step in lobkit.frontier(HIGHWAY) if step.total_crews <= crews]
    *fewer, first = studies.deadline_chances(HIGHWAY, plans, starts=starts)
    assert first.total_crews == crews and max(chance.on_time for chance in fewer) < Fraction(9, 10) <= first.on_time
    assert chance_of(BEST, starts, day - 1) < Fraction(9, 10) <= chance_of(BEST, starts, day)


def test_spare_days_make_an_optimum_safe_and_waiting_does_not_cure_everything():
    houses = lobkit.solve(lobkit.example("townhouses", deadline=80)).schedule
    assert houses.duration == 67
    assert all(chance_of(houses, starts) > 0.99 for starts in ("replanned", "timetable", "when ready"))
    assert chance_of(BEST, "when ready", spread=(90, 110, 150)) < 0.1
    assert "no crew to spare" not in lesson_text("08-sensitivity")


def test_the_unlucky_trial_is_one_of_the_simulations(monkeypatch):
    monkeypatch.setattr("matplotlib.pyplot.show", plt.close)
    names = {"project": HIGHWAY, "best": BEST}
    exec(next(cell for cell in code_cells("08-sensitivity") if "behind" in cell), names)
    drawn = uncertainty.draw_percentages(HIGHWAY, (85, 100, 125), 2000, 0)[:, 20:21]
    assert names["trial"].tolist() == drawn[:, 0].tolist() and sorted(np.argsort(drawn[:, 0])[-2:]) == [10, 20]
    monkeypatch.setattr(uncertainty, "draw_percentages", lambda *_: drawn)
    assert round(names["ends"].max(), 1) == 248.8
    assert (chance_of(BEST, "timetable", 248.7), chance_of(BEST, "timetable", 248.9)) == (0, 1)
    top_row = names["behind"][:, -1]  # the first delay is handed on as far as Tack coat, and no further
    assert min(top_row[10:17]) > 4 and top_row[17] < 1 and names["behind"][10, 0] < top_row[10]


def test_the_chance_when_ready_is_not_given_away():
    ready = explorers.predict("when ready")
    assert ready.right == ["2,000 trials"] and ready.right[0] in ready.options and "210" not in ready.picture().alt
    ready.answer("160 trials")
    assert "210 days of waiting flow" in ready.picture().caption
    with pytest.raises(lobkit.InputError, match="a project of its own"):
        explorers.predict("when ready", HIGHWAY)


def test_why_two_caps_pay_together():
    tight = HIGHWAY.replace(deadline=215.15)
    both = tight.edit("Asphalt wearing course", max_crews=4).edit("Median barrier", max_crews=7)
    old, new = lobkit.solve(tight).schedule.crews, lobkit.solve(both).schedule.crews
    assert (sum(old[:8]) - sum(new[:8]), sum(new[8:]) - sum(old[8:])) == (9, 3)
    rows = re.findall(r"^\| [^|]+ \| (1 \| .*) \|$", lesson_text("08-sensitivity"), re.MULTILINE)
    plans = [old[16:22], (1, 4, 3, 6, 4, 5), (1, 3, 4, 7, 4, 5), new[16:22]]
    for row, crews, (asphalt, barrier) in zip(rows, plans, [(3, 6), (4, 6), (3, 7), (4, 7)], strict=True):
        paces = [duration / x for duration, x in zip(HIGHWAY.durations[16:22], crews)]
        assert row.split(" | ") == [show(figure) for figure in (*paces, climb(paces) - 1)]
        stretch = Project.chain(HIGHWAY.durations[16:22], units=2, max_crews=[1, asphalt, 4, barrier, 5, 5])
        assert lobkit.frontier(stretch)[-1].duration == stretch.one_unit_duration + climb(paces)  # none climbs less


def test_the_lessons_numpy_agrees_with_the_library():
    names = {"np": np, "project": HIGHWAY, "best": BEST}
    for cell in code_cells("08-sensitivity"):
        if "percents" in cell:
            exec(cell, names)
    for deadline in (240, 250, 260):
        (chance,) = studies.deadline_chances(HIGHWAY.replace(deadline=deadline), [BEST.crews])
        assert np.sum(names["finishes"] <= deadline + 1e-9) == 2000 * chance.on_time > 0


def test_the_hired_plans_finish_is_not_given_away():
    hired = explorers.predict("hired")
    assert hired.right == ["day 246.7"] and hired.right[0] in hired.options and "246" not in hired.picture().alt
    hired.answer("day 240.4")
    assert "246.7" in hired.picture().caption
    assert "246.7" not in re.sub("<details>.*?</details>", "", lesson_text("08-sensitivity"), flags=re.DOTALL)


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


@pytest.mark.parametrize("seed", range(4))
def test_both_predictions_take_any_project(seed):
    project, plans = random_case(seed, network=seed % 2)
    caps = explorers.predict("8.4", project)
    shortest = [min(all_plans(project.edit(j, max_crews=cap + 1)).values()) for j, cap in enumerate(project.caps)]
    best = [f"{j + 1} {name}" for j, name in enumerate(project.names) if shortest[j] == min(shortest)]
    assert caps.right == (best if min(shortest) < min(plans.values()) else ["none of them"])
    for prediction in (caps, explorers.predict("contest", project)):
        prediction.answer(prediction.right[0])
        assert "Right" in prediction.says.value
