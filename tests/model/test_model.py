import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

import lobkit
from lobkit import Activity, InputError, Project
from lobkit.model.exact import apart, show
from support.oracle import EXPECTED, duration, random_case, unit_starts
from support.seeds import for_seeds


@pytest.mark.parametrize("name", EXPECTED)
def test_expected_schedules(name):
    project = lobkit.example(name)
    assert project.units == EXPECTED[name]["units"]
    for case in EXPECTED[name]["plans"]:
        plan = lobkit.schedule(project, case["crews"])
        assert plan.duration == Fraction(case["duration"])
        assert list(plan.starts) == [Fraction(s) for s in case["starts"]]
        if "types" in case:
            assert lobkit.classify(plan) == case["types"]


@pytest.mark.parametrize("network", [False, True])
@for_seeds(30)
def test_schedule_path_and_audit_against_the_unit_by_unit_calculation(seed, network):
    project, plans = random_case(seed, network)
    for crews in list(plans)[:: len(plans) // 12 + 1]:
        plan = lobkit.schedule(project, crews)
        assert plan.duration == plans[crews]
        assert [t.start for t in plan.tasks()] == sum(unit_starts(project, crews), [])

        terms = lobkit.duration_terms(plan)
        assert sum(t.eq7 + t.buffer for t in terms) == plan.duration
        assert sum(project.durations[t.activity] + t.buffer + t.eq9 for t in terms) == plan.duration
        assert all(plan.floats[t.activity] == 0 for t in terms)

        for j, finding in enumerate(lobkit.audit(plan).findings):
            fewer = (*crews[:j], crews[j] - 1, *crews[j + 1 :])
            if project.units > 1 or not project.is_chain:
                assert finding.drop == (crews[j] > 1 and plans[fewer] <= plan.duration)
            if finding.drop:
                assert plans[fewer] <= plan.duration
                assert show(plans[fewer]) in finding.reason


@for_seeds(40)
def test_propositions_hold_across_the_stable_interval(seed):
    project, plans = random_case(seed)
    plan = lobkit.schedule(project, list(plans)[seed % len(plans)])
    for control in lobkit.controlling_path(plan):
        low, high = control.interval
        assert low <= plan.rates[control.activity] <= high
        slow, middle, fast = (plan.with_rate(control.activity, r) for r in (low, (low + high) / 2, high))
        sign = {"positive": 1, "reverse": -1}.get(control.type, 0)
        assert slow.duration - fast.duration == sign * (project.units - 1) * (1 / low - 1 / high)
        if low < high and not control.tie:
            assert lobkit.classify(middle)[control.activity] == control.type


def test_counterexamples_to_the_printed_intervals():
    first, second = Project.chain([2, 4, 4], 5), Project.chain([4, 4, 2], 5)
    assert [lobkit.schedule(first, [2, x, 2]).duration for x in (1, 2, 3, 4)] == [26, 18, 18, 18]
    assert [lobkit.schedule(second, [2, x, 2]).duration for x in (5, 4, 3, 2)] == [Fraction("18.8"), 18, 18, 18]


def test_crews_rotate_and_never_wait():
    plan = lobkit.schedule(Project.chain([7], 8), [3])
    tasks = list(plan.tasks())
    assert [t.crew for t in tasks] == [1, 2, 3, 1, 2, 3, 1, 2]
    assert all(a.finish == b.start for a, b in zip(tasks, tasks[3:]))
    for day in map(Fraction, range(-1, 26)):
        assert plan.progress(0, day) == (sum(t.finish <= day for t in tasks), sum(t.start <= day for t in tasks))


def test_float_is_the_delay_that_costs_nothing():
    project = lobkit.example("pipeline")
    crews = [1, 3, 1, 3, 2, 2, 1]
    plan = lobkit.schedule(project, crews)
    assert [kind is None for kind in lobkit.classify(plan)] == [f > 0 for f in plan.floats]
    for j in range(1, len(crews)):
        buffer = project.buffers[j] + plan.floats[j]
        assert duration(project.edit(j, buffer=buffer), crews) == plan.duration
        assert duration(project.edit(j, buffer=buffer + 1), crews) > plan.duration


def test_equal_rates_are_flagged_as_ties():
    plan = lobkit.schedule(lobkit.example("panel-buildings"))
    assert [c.tie for c in lobkit.controlling_path(plan)] == [False, True, True, False]


@pytest.mark.parametrize("value", [0.1, "0.1", "1/10", Fraction(1, 10), np.float64(0.1), np.float32(0.1), "1e-1"])
def test_a_tenth_is_a_tenth(value):
    assert Activity("A", value).duration == Fraction(1, 10)


def test_rounding_never_hides_a_comparison():
    assert apart(Fraction("59.0001"), Fraction(59)) == ("59.0001", "59")
    assert [show(Fraction(n)) for n in ("100", "-1/3", "1/4000", "0")] == ["100", "−0.33", "0.00025", "0"]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Activity("A", 0), "above zero"),
        (lambda: Activity("A", float("nan")), "not a usable number"),
        (lambda: Activity("A", True), "not a usable number"),
        (lambda: Activity("A", "1/0"), "not a usable number"),
        (lambda: Activity("A", "1e999999999"), "not a usable number"),
        (lambda: Activity("A", 10**5000), "above the limit"),
        (lambda: Activity("A", 1, max_crews=1.5), "whole number"),
        (lambda: Activity(" ", 1), "name"),
        (lambda: Activity("A", 1, buffer=10**7), "beyond the limit"),
        (lambda: Activity("A", 1, max_crews=2, crews=3), "exceed the cap of 2"),
        (lambda: Project.chain([f"1/{k}" for k in range(10**5, 10**5 + 2000)], 2), "over 2,000 digits"),
        (lambda: Project([Activity("A", 1), Activity("B", 1, predecessors="a")], 2), 'Did you mean "A"'),
        (lambda: Project([], 3), "1 to 5,000 activities"),
        (lambda: Project.chain([1], 0), "units"),
        (lambda: Project.chain([1], 2, -4), "deadline"),
        (lambda: Project.chain([1, 2], 2).edit("B", buffer=-1.5), "overlap"),
        (lambda: lobkit.schedule(Project.chain([1, 2], 2), [1]), "Give 2 crew counts"),
        (lambda: lobkit.schedule(Project.chain([1, 2], 2), [1, 3]), "default cap of 2"),
        (lambda: lobkit.schedule(Project.chain([1, 2], 2), "12"), "as a list"),
        (lambda: Project.chain([1, 2], 2).edit("B", cap=3), 'no "cap" to change.*max_crews'),
        (lambda: Project.chain([1, 2], 2).replace(n=3), 'no "n" to change.*units'),
        (lambda: lobkit.example("hihgway"), 'Did you mean "highway"'),
        (lambda: lobkit.example("highway").edit("Culvert", duration=1), 'Did you mean "Culverts"'),
    ],
)
def test_bad_input_names_its_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


def test_solving_imports_no_drawing_library():
    code = (
        "import sys, lobkit.cli\n"
        "for name in ('highway', 'pipeline'): lobkit.cli.main(['solve', name])\n"
        "sys.exit(bool({'matplotlib', 'ipywidgets'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


def test_warnings_stay_with_a_project_and_head_its_table():
    clean = Project.chain([1, 2], 3)
    warned = clean.replace(warnings=["Column <b>Gang</b> was left out."]).edit("A", duration=1).replace(units=3)
    assert warned == clean and warned.warnings == ("Column <b>Gang</b> was left out.",)
    shown = warned._repr_mimebundle_()
    assert shown["text/plain"].startswith("Warning: Column <b>Gang</b> was left out.\nA chain of")
    assert shown["text/html"].index("&lt;b&gt;Gang") < shown["text/html"].index("A chain of")
    assert "Warning" not in clean._repr_mimebundle_()["text/html"]


def test_a_network_keeps_its_listed_order_where_it_can_and_a_cycle_is_spelt_out():
    def network(**links):
        return Project([Activity(name, 1, predecessors=list(before)) for name, before in links.items()], 2)

    assert network(A="C", B="", C="B", D="").order == (1, 2, 0, 3)
    with pytest.raises(InputError, match='Activity "B".*cycle, B → C → D → B'):
        network(A="", B="AD", C="B", D="C")
