from fractions import Fraction

import pytest

import lobkit
from lobkit import InputError, Project
from lobkit.solvers import dp
from lobkit.solvers.solve import EXACT, HEURISTICS
from lobkit.studies.generator import random_project
from support.oracle import EXPECTED, all_plans, assert_best, duration, random_case, staircase
from support.seeds import for_seeds

RULE_SETS = [{rule for rule in (1, 2, 3, 4) if bits >> (rule - 1) & 1} for bits in range(16)]
OPTIMA = [(name, case) for name in EXPECTED for case in EXPECTED[name].get("optima", [])]


@for_seeds(70)
def test_chains_agree_with_enumeration(seed):
    project, plans = random_case(seed)
    for rules in RULE_SETS:
        assert_best(lobkit.solve(project, "bnb", rules=rules), project, plans)
    for method in ("dp", "milp"):
        assert_best(lobkit.solve(project, method), project, plans)
        assert_best(
            lobkit.solve(project, method, objective="cost"), project, plans, [a.crew_cost for a in project.activities]
        )
    steps = lobkit.frontier(project)
    assert [(s.total_crews, s.duration) for s in steps] == staircase(plans)
    assert all(plans[s.crews] == s.duration and sum(s.crews) == s.total_crews for s in steps)


@for_seeds(45)
def test_networks_agree_with_enumeration(seed):
    project, plans = random_case(seed, network=True)
    assert_best(lobkit.solve(project), project, plans)
    assert_best(lobkit.solve(project, objective="cost"), project, plans, [a.crew_cost for a in project.activities])
    assert [(s.total_crews, s.duration) for s in lobkit.frontier(project)] == staircase(plans)


@pytest.mark.parametrize(("name", "case"), OPTIMA)
def test_expected_optima(name, case):
    project = lobkit.example(name, deadline=case["deadline"])
    for method in EXACT if project.is_chain else ["milp"]:
        plan = lobkit.solve(project, method, rules={1, 2, 3, 4} if method == "bnb" else None).schedule
        assert (plan and plan.total_crews) == case["total_crews"]
    if case.get("shortest_duration_at_that_total"):
        assert lobkit.solve(project).schedule.duration == Fraction(case["shortest_duration_at_that_total"])
    if case.get("least_cost"):
        assert lobkit.solve(project, objective="cost").schedule.cost == case["least_cost"]


@pytest.mark.parametrize("name", ["townhouses.csv", "highway.csv"])
def test_expected_staircases(name):
    steps = lobkit.frontier(lobkit.example(name))
    assert [[s.total_crews, str(s.duration)] for s in steps] == EXPECTED[name]["staircase"]


def test_the_table_takes_the_greatest_cap():
    project = Project.chain([200, 1, 150], 400, max_crews=[200, 2, 200])
    for step in lobkit.frontier(project)[::25]:
        assert lobkit.schedule(project, step.crews).duration == step.duration and sum(step.crews) == step.total_crews
    assert max(step.crews) > 128  # so that it would overflow a signed byte


def test_the_table_stays_exact_beyond_64_bits():
    durations = [Fraction(d) + Fraction(1, p) for d, p in zip([9, 10, 6, 2], [1000003, 1000033, 1000037, 1000039])]
    project = Project.chain(durations, 5, max_crews=4)
    assert dp.Table(project).dtype is object
    plans = all_plans(project)
    assert [(s.total_crews, s.duration) for s in lobkit.frontier(project)] == staircase(plans)
    for _, time in staircase(plans):
        for deadline in (time, time - Fraction(1, 10**40)):
            for method in EXACT:
                assert_best(
                    lobkit.solve(project.replace(deadline=deadline), method), project.replace(deadline=deadline), plans
                )


@pytest.mark.parametrize(("deadline", "crews"), [("239", 65), ("238.999999999999", 66)])
def test_highs_keeps_an_exact_fit_and_refuses_a_hair_too_late(deadline, crews):
    assert lobkit.solve(lobkit.example("highway", deadline=deadline), "milp").schedule.total_crews == crews


@pytest.mark.parametrize("scale", [Fraction(1, 10**5), 10**4])
@pytest.mark.parametrize("units", [3, 10**6])
def test_highs_is_unmoved_by_the_size_of_the_numbers(scale, units):
    project = Project.chain([scale * d for d in (9, 10, 6, 2, 7, 3)], units, max_crews=4)
    for step in lobkit.frontier(project):
        assert lobkit.solve(project.replace(deadline=step.duration), "milp").schedule.total_crews == step.total_crews


@for_seeds(3)
def test_exact_methods_agree_on_projects_too_big_to_enumerate(seed):
    project = random_project(14, seed=seed)
    assert project == random_project(14, seed=seed) != random_project(14, seed=seed + 1)
    assert len({lobkit.solve(project, method).schedule.total_crews for method in EXACT}) == 1


def test_hundreds_of_activities():
    project = random_project(400, caps=(10, 10))
    plan = lobkit.solve(project).schedule
    assert duration(project, plan.crews) <= project.deadline
    assert lobkit.audit(plan).passes


@for_seeds(30)
def test_heuristics_report_their_plans_truthfully(seed):
    project, plans = random_case(seed, network=seed % 2)
    for method in HEURISTICS:
        result = lobkit.solve(project, method, seed=seed)
        assert result.status == ("feasible" if plans[result.schedule.crews] <= project.deadline else "late")


def test_heuristics_on_the_highway():
    highway = lobkit.example("highway")
    assert lobkit.solve(highway, "cpm-lob").schedule.duration == 368
    assert lobkit.solve(highway, "add-to-slowest").schedule.total_crews == 72
    assert lobkit.solve(highway, "greedy").schedule.total_crews < 72
    runs = [lobkit.solve(highway, "random-greedy", seed=seed).schedule for seed in (0, 1, 2, 3, 0)]
    assert runs[0] == runs[-1] and len(set(runs)) > 1 and all(plan.on_time for plan in runs)


def test_messages():
    message = lobkit.solve(lobkit.example("highway", deadline=212)).message
    assert "212.15 days" in message and "99 crews" in message
    assert "One unit alone takes 37" in lobkit.solve(lobkit.example("townhouses", deadline=30), "bnb").message
    assert "default cap of 3 crews binds on B" in lobkit.solve(Project.chain([1, 9], 3, 16)).message
    assert "default cap" not in lobkit.solve(Project.chain([1, 9], 3, 40)).message


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("pipeline", {"method": "bnb"}, 'chains only.*"milp"'),
        ("pipeline", {"method": "dp"}, 'chains only.*"milp"'),
        ("pipeline", {"method": "greedy", "objective": "cost"}, "only counts crews"),
        ("townhouses", {"objective": "cost"}, "crew_cost"),
        ("townhouses", {"objective": "speed"}, "neither"),
        ("townhouses", {"method": "gready"}, 'Did you mean "greedy"'),
        ("townhouses", {"rules": {5}}, "rules"),
        ("townhouses", {"method": "dp", "rules": {1}}, "belong to"),
        ("townhouses", {"time_limit": -1}, "time_limit"),
        ("overlap", {}, "no deadline"),
    ],
)
def test_bad_requests(name, options, cause):
    with pytest.raises(InputError, match=cause):
        lobkit.solve(lobkit.example(name), **options)


def test_a_table_beyond_the_limit_is_refused():
    with pytest.raises(InputError, match="over the limit"):
        lobkit.frontier(Project.chain([5] * 2000, 100, max_crews=100))
