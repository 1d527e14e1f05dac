"""Lesson 10's pictures, explorers and checks, and each general claim that it makes."""

import itertools
import math
import random
from fractions import Fraction

import pytest

import lobkit
from lobkit import Activity, InputError, Project, explorers, pictures, schedule
from lobkit.model.flows import FLOWS
from lobkit.views.flows.prices import Prices
from lobkit.views.flows.rhythms import running_totals
from support.exercising import assert_fair, assert_mistakes_refused
from support.oracle import all_plans, random_case

HOUSES, HIGHWAY = lobkit.example("townhouses"), lobkit.example("highway")
TRENCH = Project([Activity("Dig", [3, 6, 2, 3, 3]), Activity("Pipe", 4), Activity("Fill", [2, 2, 7, 2, 2])])


def texts(explorer, role):
    return [shape.text for shape in explorer.picture().find(role)]


def test_with_identical_units_a_further_crew_never_harms_waiting_flow():
    for seed in range(16):
        project, _ = random_case(seed, network=seed % 2)
        plans = {crews: schedule(project, crews, flow="waiting").duration for crews in all_plans(project)}
        for crews, j in itertools.product(plans, range(len(project.names))):
            assert plans.get((*crews[:j], crews[j] + 1, *crews[j + 1 :]), 0) <= plans[crews]


def test_the_largest_difference_is_the_lag_and_lies_where_the_link_is_tight():
    rng = random.Random(0)
    for _ in range(100):
        n = rng.randint(1, 6)
        rows = [[rng.randint(1, 6) for _ in range(n)] if rng.random() < 0.7 else [rng.randint(1, 6)] * n for _ in "abc"]
        plan, steps = schedule(Project.chain(rows), flow="unbroken"), []
        for i, j in plan.project.links:
            differences = [done - used for done, used in running_totals(plan.project, i, j)]
            steps.append(max(differences))
            tight = [link.unit for link in plan.tight_links() if link.after == j]
            assert tight == [unit for unit, value in enumerate(differences, 1) if value == steps[-1]]
            assert len({*rows[i]}) > 1 or len({*rows[j]}) > 1 or tight[0] == 1 or tight[-1] == n
        assert plan.duration == sum(steps) + sum(rows[-1])


@pytest.mark.parametrize("flow", ["unbroken", "waiting"])
def test_condition_2_rejects_the_only_plan_that_is_on_time(flow):
    project = Project.chain([1, 3], units=2, deadline=4)
    assert [crews for crews, time in all_plans(project, flow).items() if time <= 4] == [(2, 2)]
    finding = lobkit.audit(schedule(project, [2, 2])).findings[0]
    assert (finding.type, finding.condition, finding.drop) == ("start", 2, True)


def test_the_highways_figures():
    results = [lobkit.solve(HIGHWAY, flow=flow) for flow in ("even", "unbroken", "waiting")]
    assert [(r.status, r.schedule.total_crews) for r in results] == [("optimal", x) for x in (65, 64, 39)]
    *_, waiting = plans = [result.schedule for result in results]
    assert {sum(task.finish - task.start for task in plan.tasks()) for plan in plans} == {1790}
    textbook = lobkit.solve(HIGHWAY, "cpm-lob").schedule
    assert (textbook.crews, textbook.duration, waiting.idle) == (waiting.crews, 368, 367)
    for pace in (3, 3.5, 4, 4.5, 5, 5.5):
        plans.append(schedule(HIGHWAY, [math.ceil(d / pace) for d in HIGHWAY.durations], flow="waiting"))
    plans = [plan.with_least_idle() for plan in plans]
    assert all(plan.on_time for plan in plans)
    bills = {plan.total_crews: (plan.idle, Prices(5000, 600).bill(plan)) for plan in plans}
    assert [bills[crews] for crews in (39, 54, 64)] == [(243, 340_800), (48, 298_800), (0, 320_000)]
    hair = Fraction(1, 1000)
    ratios = [hair, 4 - hair, 4 + hair, 5 - hair, 5 + hair, 13 - hair, 13 + hair, 10**6]
    assert [Prices(ratio, 1).cheapest(plans).total_crews for ratio in ratios] == [64, 64, 62, 62, 54, 54, 39, 39]


def test_holding_the_builders_crews_back():
    explorer = explorers.flows(HOUSES, [2, 2, 2, 1, 2, 1])
    switch = explorer.controls["hold crews back"]
    explorer.controls["flow"].value = "waiting"
    early = explorer.plan
    assert not explorer.picture().find("held back")
    switch.value = True
    held = explorer.plan
    assert held == early.with_least_idle() and texts(explorer, "difference") == ["as many crews, 2 days later"]
    firsts = [(a, b) for a, b in zip(early.tasks(), held.tasks()) if a.unit == a.crew]
    assert len(explorer.picture().find("held back")) == sum(a.start < b.start for a, b in firsts) == 6
    assert [HOUSES.names[gap.activity] for gap in held.idle_gaps()] == ["Windows"] * 2
    assert len(explorer.picture().find("idle")) == 2
    explorer.controls["crews of Framing"].value = 3
    assert explorer.plan == held.with_crews("Framing", 3)
    switch.value = False
    assert explorer.plan == early.with_crews("Framing", 3)


def test_the_waiting_bar_says_that_its_crews_are_held_back_in_any_flow():
    explorer = explorers.flows(HOUSES, [3, 3, 2, 1, 2, 1], flow="waiting")
    switch = explorer.controls["hold crews back"]
    switch.value, explorer.controls["flow"].value = True, "even"
    assert texts(explorer, "finish")[2] == "waiting flow: 55 days, held back to 0 idle crew-days"
    assert switch.layout.display != "none"


def test_equal_steps_are_a_rule_of_their_own():
    plans = [schedule(HOUSES, [3, 3, 2, 1, 2, 1], flow=flow) for flow in FLOWS]
    assert [(plan.duration, plan.idle) for plan in plans] == [(Fraction(169, 3), 0), (55, 0), (51, 11)]
    assert [plans[1].start("Foundations", unit) for unit in range(1, 6)] == [0, 0, 0, 9, 9]


def test_dropping_a_rule_never_makes_the_project_longer():
    for seed in range(8):
        project, _ = random_case(seed, network=seed % 2)
        even, unbroken, waiting = (all_plans(project, flow) for flow in FLOWS)
        assert all(even[crews] >= unbroken[crews] >= waiting[crews] for crews in even), seed


def test_every_price_that_the_lesson_names_can_be_set():
    explorer = explorers.prices([schedule(HOUSES, [3, 3, 2, 1, 2, 1])], crew=5000, idle=600)
    for slider, prices in ((explorer.crew, (400, 1000, 4100, 5000)), (explorer.idle, (100, 200, 600, 1000, 1250))):
        for price in prices:
            slider.go_near(price)
            assert slider.value == price


def test_only_even_flow_hires_crews_that_never_work():
    unused = dict.fromkeys(["even", "unbroken"], 0)
    for durations, deadline, flow in itertools.product([[12], [12, 5], [3, 9]], [13, 15, 19, 22], unused):
        plan = lobkit.solve(Project.chain(durations, 2, deadline, max_crews=6), flow=flow).schedule
        unused[flow] += plan.unused_crews if plan else 0
    assert unused["even"] > unused["unbroken"] == 0


def test_the_third_windows_crew_saves_four_days_in_unbroken_flow():
    days = [schedule(HOUSES, [1, 1, 1, x, 1, 1], flow="unbroken").duration for x in (2, 3)]
    assert days[0] - days[1] == 4 and lobkit.classify(schedule(HOUSES))[3] == "reverse"


def test_switching_the_flow_keeps_the_crews_and_leaves_a_ghost():
    explorer = explorers.flows(HOUSES, [2, 2, 2, 1, 2, 1])
    assert not explorer.picture().find("idle")
    explorer.controls["flow"].value = "waiting"
    assert texts(explorer, "difference") == ["as many crews, 6 days sooner"]
    assert sum(abs(line.points[1][0] - line.points[0][0]) > 0 for line in explorer.picture().find("idle")) == 10
    explorer.controls["crews of Windows"].value = 4
    assert texts(explorer, "finish") == [
        "even flow: 69 days",
        "unbroken flow: 69 days",
        "waiting flow: 57 days, and 47 idle crew-days",
    ]
    explorer.act(explorer.pick, "even")
    assert (explorer.plan.duration, explorer.controls["flow"].value) == (69, "even")
    assert list(explorers.flows(TRENCH).controls["flow"].options) == ["unbroken", "waiting"]


def test_the_winner_changes_at_the_break_even_price():
    plans = [schedule(HOUSES, [3, 3, 2, 1, 2, 1]), schedule(HOUSES, [2, 2, 2, 1, 2, 1], flow="waiting")]
    late = schedule(HOUSES)  # it would be the cheapest
    captions = [explorers.prices([*plans, late, None], crew=crew).picture().caption for crew in (4000, 4100, 4200)]
    assert [caption.split(",")[0] for caption in captions] == [
        "The winner is even flow",
        "A tie between even and waiting flow.",
        "The winner is waiting flow",
    ]
    assert texts(explorers.prices(plans, crew=4000), "bill") == ["48,000", "48,200"]


def test_a_unit_has_float_until_the_link_moves_to_it():
    explorer, seen = explorers.rhythms(TRENCH), []
    for days in range(3, 9):
        explorer.controls["Dig 4"].value = days
        seen.append((explorer.plan.duration, [link.unit for link in explorer.plan.tight_links() if link.after == 1]))
    assert seen == [(28, [2]), (28, [2]), (28, [2]), (28, [2, 4]), (29, [4]), (30, [4])]
    assert texts(explorer, "lag") == ["lag 7", "lag 8"] and "19 − 12 = 7" in texts(explorer, "sum")


@pytest.mark.parametrize(
    "project",
    [
        Project.chain([2], 1),
        Project.chain([["1/3", 0.1], [40, 2]]),
        Project.chain([range(1, 9), 2, 3, 4], deadline=9),
        lobkit.example("overlap"),
    ],
)
def test_other_projects_can_be_drawn(project):
    for explorer in (explorers.flows(project), explorers.rhythms(project)):
        for control in list(explorer.controls.values())[:4]:
            if hasattr(control, "options"):
                control.index = len(control.options) - 1
            else:
                control.value = True
            assert "<svg" in explorer.canvas.view[0] and not explorer.canvas.view[2]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: explorers.rhythms(HIGHWAY), "use explorers.flows"),
        (lambda: explorers.flows(TRENCH, flow="even"), "identical units"),
        (lambda: explorers.prices([schedule(HOUSES)]), "meets its deadline"),
        (lambda: explorers.prices([lobkit.solve(HOUSES)]), "list of plans"),
        (lambda: explorers.prices([schedule(TRENCH)], idle=0), "Check idle"),
        (lambda: pictures.flow_curves(schedule(TRENCH), "Dig"), "identical units"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


@pytest.mark.parametrize(("name", "right", "ends"), [("waiting", "on the same day", 57), ("rock", "2 days", 27)])
def test_predictions(name, right, ends):
    prediction = explorers.predict(name)
    assert prediction.right == [right]
    prediction.answer(right)
    assert prediction.shown.plan.duration == ends and prediction.picture().find("difference")


def test_checks():
    assert_fair("10.1", right=["12", 12, "12 idle days", "12 crew-days"], wrong=[4, 16, 18, "12 units"])
    assert_fair("10.2", right=["4100", "4,100", "4100 per crew", "8200/2"], wrong=[8200, 20.5])
    assert_fair("10.3", right=["23", "23 days"], wrong=[11, 18])
    assert_fair("10.5", right=["3, 1, 1, 3", [5, 2, 1, 4]], wrong=[[2, 2, 2, 2], [1, 3, 3, 1], [3, 1, 3], [3, 0, 1, 3]])
    assert_fair("10.6", right=["400", "400 per crew", "800/2"], wrong=[4100, 800, 2])
    assert_fair("10.7", right=["4", "four crews"], wrong=[7, 3, 0])


def test_wrong_rules_for_the_lag_are_refused():
    add_after, note = "reaches = reaches + after[k]", "differences.append(leaves - reaches)"
    mistakes = [
        ("leaves - reaches", "leaves - reaches - after[k]"),  # the totals are not shifted
        ("leaves - reaches", "reaches - leaves"),
        ("leaves - reaches", "abs(leaves - reaches)"),
        ("leaves + before[k]", "before[k]"),  # no running total
        ("reaches + after[k]", "after[k]"),
        ("after[k]", "after[0]"),
        ("after[k]", "after[k - 1]"),
        ("after[k]", "before[k]"),
        (f"{note}\n        {add_after}", f"{add_after}\n        {note}"),
        ("range(len(before))", "range(1, len(before))"),
        ("range(len(before))", "range(len(before) - 1)"),
        ("max(differences)", "min(differences)"),
        ("max(differences)", "differences[-1]"),
        ("max(differences)", "max(differences[0], differences[-1])"),  # right only for identical units
        ("    return max", "        return max"),
        ("return max(differences)", "print(max(differences))"),
    ]
    assert_mistakes_refused("10.4", mistakes)
