"""Crews that may wait, and units that differ."""

import itertools
from fractions import Fraction

import numpy as np
import pytest

import lobkit
from lobkit import Activity, InputError, Project, schedule
from lobkit.model.propositions import interval
from lobkit.views.common.display import plan_table, project_table
from support.oracle import flow_times, random_case, random_flow_case
from support.plans import assert_agrees_with_its_tasks

HOUSES = lobkit.example("townhouses")
RHYTHMS = Project.chain([[3, 5, 4, 4], [4, 4, 3, 4], [3, 4, 2, 3]], deadline=30)


@pytest.mark.parametrize("flow", ["unbroken", "waiting"])
@pytest.mark.parametrize("network", [False, True])
def test_flows_against_the_list_of_inequalities(flow, network):
    for seed in range(30):
        project, plans = random_flow_case(seed, flow, network)
        for crews in list(plans)[:: len(plans) // 5 + 1]:
            plan, times = schedule(project, crews, flow=flow), flow_times(project, crews, flow)
            assert plan.flow == flow and plan.duration == plans[crews]
            assert [(t.start, t.finish) for t in plan.tasks()] == list(times.values())
            assert_agrees_with_its_tasks(plan)


def test_the_papers_flow_has_the_same_interface():
    for seed in range(30):
        project, plans = random_case(seed, network=seed % 2)
        assert_agrees_with_its_tasks(schedule(project, list(plans)[seed % len(plans)]))


@pytest.mark.parametrize(
    ("project", "crews", "even", "unbroken", "waiting", "idle"),
    [
        (HOUSES, [2, 2, 2, 1, 2, 1], 63, 63, 57, 41),
        (HOUSES, [2, 2, 2, 4, 2, 1], 69, 69, 57, 47),
        (HOUSES, [3, 3, 2, 1, 2, 1], Fraction(169, 3), 55, 51, 11),
        (Project.chain([1, 2, 0.5, 1], 5), None, 14.5, 14.5, 12.5, 10),
        (RHYTHMS, None, None, 23, 23, 6),
    ],
)
def test_known_durations(project, crews, even, unbroken, waiting, idle):
    if even:
        assert (schedule(project, crews).duration, schedule(project, crews).idle) == (even, 0)
    plans = [schedule(project, crews, flow=flow) for flow in ("unbroken", "waiting")]
    assert [(plan.duration, plan.idle) for plan in plans] == [(unbroken, 0), (waiting, idle)]


def test_fewest_crews_for_the_townhouses():
    every = list(itertools.product(*(range(1, cap + 1) for cap in HOUSES.caps)))
    for flow, fewest in {"even": 12, "unbroken": 12, "waiting": 10}.items():
        assert min(sum(crews) for crews in every if schedule(HOUSES, crews, flow=flow).on_time) == fewest


def test_each_freedom_can_only_shorten():
    for seed in range(24):
        project, plans = random_case(seed, network=seed % 2)
        for crews in list(plans)[:: len(plans) // 8 + 1]:
            unbroken, waiting = (schedule(project, crews, flow=flow).duration for flow in ("unbroken", "waiting"))
            assert waiting <= unbroken <= plans[crews]
            assert max(crews) > 1 or unbroken == plans[crews]


def test_unequal_units_default_to_unbroken_flow_and_a_plan_keeps_its_flow():
    plan = schedule(RHYTHMS)
    assert (RHYTHMS.units, plan.flow, plan.starts) == (4, "unbroken", (0, 5, 11))
    assert schedule(HOUSES, flow="waiting").with_crews("Framing", 2).flow == "waiting"
    assert repr(schedule(RHYTHMS, flow="waiting")) == (
        "Plan [1, 1, 1]: 3 crews finish in 23 days of waiting flow, with 6 idle crew-days, within the deadline of 30"
    )


def test_a_list_of_equal_durations_is_identical_units():
    assert Project.chain([[3, 3], np.array([0.1, 0.1]), 2]) == Project.chain([3, 0.1, 2], 2)
    assert Project.chain([[3, 4], 2]).unit_durations == ((3, 4), (2, 2))


def test_tables_show_every_unit_and_the_idle_time():
    assert project_table(RHYTHMS).column("days per unit") == ["3, 5, 4, 4", "4, 4, 3, 4", "3, 4, 2, 3"]
    table = plan_table(schedule(RHYTHMS, flow="waiting"))
    assert table.headers == ["activity", "crews", "start", "finish", "idle"] and table.column("idle") == [0, 2, 4]


@pytest.mark.parametrize("plan", [schedule(RHYTHMS), schedule(HOUSES, flow="waiting")], ids=["unequal", "waiting"])
@pytest.mark.parametrize(
    "ask",
    [
        lobkit.classify,
        lobkit.controlling_path,
        lobkit.duration_terms,
        lobkit.audit,
        lambda plan: plan.paces,
        lambda plan: plan.rates,
        lambda plan: plan.floats,
        lambda plan: plan.with_rate(0, Fraction(1)),
        lambda plan: interval(plan, 1, 1),
    ],
)
def test_the_papers_results_refuse_another_flow(plan, ask):
    with pytest.raises(InputError, match=rf"^[^.]*even flow, not to {plan.flow} flow: [^.]*tight_links[^.]*\.$"):
        ask(plan)


@pytest.mark.parametrize(
    "ask",
    [
        lambda project: project.durations,
        lambda project: project.one_unit_duration,
        lambda project: schedule(project, flow="even"),
        lambda project: lobkit.frontier(project),
        lambda project: lobkit.solve(project, "dp"),
        lambda project: lobkit.solve(project, "bnb"),
        lambda project: lobkit.solve(project, "greedy"),
    ],
)
def test_nothing_answers_from_an_average(ask):
    with pytest.raises(InputError, match="unbroken"):
        ask(RHYTHMS)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Project.chain([[1, 2, 3], 4, [1, 2]]), 'Activity "C".*2 durations, but "A" has 3'),
        (lambda: Project.chain([[1, 2, 3], [4]]), '1 duration, but "A" has 3'),
        (lambda: Project.chain([1, [2, 2, 2]], 4), 'Activity "B".*for 3 units, but units is 4'),
        (lambda: RHYTHMS.replace(units=5), "for 4 units, but units is 5"),
        (lambda: Project.chain([1, 2]), "number of units is missing"),
        (lambda: Activity("Dig", [2, None, 6]), 'Activity "Dig".*Unit 2 is blank'),
        (lambda: Activity("Dig", [2, 5, " "]), "Unit 3 is blank"),
        (lambda: Activity("Dig", [2, 0, 6]), 'In unit 2, "0" is not above zero'),
        (lambda: Activity("Dig", [float("nan"), 1]), "In unit 1,.*not a usable number"),
        (lambda: Activity("Dig", [[1, 2]]), "In unit 1,.*not a usable number"),
        (lambda: Activity("Dig", []), "empty"),
        (lambda: Activity("Dig", {2, 5}), "in the order of the units"),
        (lambda: Activity("Dig", itertools.repeat(Fraction(1))), "too many durations"),
        (lambda: Project.chain([range(1, 1002), *[1] * 99]), "too many cells.*100,100"),
        (lambda: schedule(Project.chain([1, 2], 10**6), flow="waiting"), "too many cells"),
        (lambda: RHYTHMS.edit("C", buffer=-2.5), "shortest unit.*Use −2 or more"),
        (lambda: schedule(HOUSES, flow="wait"), 'Did you mean "waiting"'),
        (lambda: schedule(RHYTHMS).start(0, 0), "no unit"),
        (lambda: schedule(RHYTHMS).finish("A", 1.5), "no unit"),
        (lambda: schedule(RHYTHMS).start(3, 1), "no activity"),
    ],
)
def test_bad_input_names_its_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


def test_a_plan_of_any_flow_is_exported_task_by_task(tmp_path):
    plan = schedule(RHYTHMS, flow="waiting")
    rows = lobkit.save(plan, tmp_path / "plan.csv").read_text(encoding="utf-8-sig").splitlines()[1:]
    assert [[float(cell) for cell in row.split(",")[1:5]] for row in rows] == [list(t[1:]) for t in plan.tasks()]
    assert 'data-role="idle"' in lobkit.save(plan, tmp_path / "plan.svg").read_text(encoding="utf-8")
