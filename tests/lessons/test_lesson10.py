"""Lesson 10's pictures, explorers and checks, and each general claim that it makes."""

import itertools
import math
import random
from fractions import Fraction

import pytest

import lobkit
from lobkit import Activity, InputError, Project, explorers, pictures, schedule
from lobkit.exercises import check
from lobkit.views.flows.prices import Prices
from lobkit.views.flows.rhythms import running_totals
from support.exercising import assert_fair
from support.oracle import all_plans, random_case

HOUSES, HIGHWAY = lobkit.example("townhouses"), lobkit.example("highway")
TRENCH = Project([Activity("Dig", [3, 6, 2, 3, 3]), Activity("Pipe", 4), Activity("Fill", [2, 2, 7, 2, 2])])


def texts(explorer, role):
    return [shape.text for shape in explorer.picture().find(role)]


def test_with_identical_units_a_further_crew_never_harms_waiting_flow():
    for seed in range(30):
        project, _ = random_case(seed, network=seed % 2)
        plans = {crews: schedule(project, crews, flow="waiting").duration for crews in all_plans(project)}
        for crews, j in itertools.product(plans, range(len(project.names))):
            assert plans.get((*crews[:j], crews[j] + 1, *crews[j + 1 :]), 0) <= plans[crews]


def test_the_largest_difference_is_the_step_and_lies_where_the_link_is_tight():
    rng = random.Random(0)
    for _ in range(200):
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
    _, unbroken, waiting = plans = [result.schedule for result in results]
    assert {sum(task.finish - task.start for task in plan.tasks()) for plan in plans} == {1790}
    assert any(gap.activity == 23 for gap in waiting.idle_gaps())  # nothing follows, so it could start later
    for pace in (3, 3.5, 4, 4.5, 5, 5.5):
        plans.append(schedule(HIGHWAY, [math.ceil(d / pace) for d in HIGHWAY.durations], flow="waiting"))
    assert all(plan.on_time for plan in plans)
    for idle_days in range(1, 200):
        assert Prices(Fraction(idle_days), Fraction(1)).cheapest(plans) == (waiting if idle_days >= 15 else unbroken)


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
    assert texts(explorer, "step") == ["step 7", "step 8"] and "19 − 12 = 7" in texts(explorer, "sum")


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
    assert not check("10.4", lambda before, after: max(sum(before[:k]) - sum(after[:k]) for k in range(1, 4)))
    assert not check("10.4", lambda before, after: max(before[0], sum(before) - sum(after[:-1])))  # the ends only
