"""What lesson 09 says of networks and costs, tried against enumeration."""

import itertools
from fractions import Fraction
from functools import cache

import nbformat
import networkx as nx
import numpy as np
import pytest

import lobkit
from lobkit import Activity, Project, pictures
from lobkit.saving import to_bytes
from lobkit.tools.spreadsheet.reader import read
from support.exercising import assert_mistakes_refused
from support.oracle import ROOT, duration, random_case, unit_starts

PIPELINE = lobkit.example("pipeline")


def cost(crews):
    return sum(x * a.crew_cost for x, a in zip(crews, PIPELINE.activities))


def on_path(plan):
    return {name for name, kind in zip(plan.project.names, lobkit.classify(plan)) if kind}


def graph_of(plan):
    """The lesson's own function, taken from its cell."""
    return lesson_names()["graph_of"](plan)


@cache
def lesson_names():
    names = {"lobkit": lobkit, "pictures": pictures, "fewest": lobkit.solve(PIPELINE).schedule}
    exec(cell_with("def graph_of") + "\n" + cell_with("small = "), names)
    return names


def cell_with(words):
    cells = nbformat.read(ROOT / "notebooks" / "09-your-own-project.ipynb", 4).cells
    return next(cell.source for cell in cells if words in cell.source)


def test_in_any_network():
    for seed in range(24):
        project, plans = random_case(seed, network=True)
        n, d = project.units, project.durations
        for crews in list(plans)[:: 1 + len(plans) // 6]:
            plan, starts = lobkit.schedule(project, crews), unit_starts(project, crews)
            p = plan.paces
            for j, before in enumerate(project.predecessors):
                allowed = [starts[i][0] + d[i] + project.buffers[j] + (n - 1) * max(0, p[i] - p[j]) for i in before]
                assert starts[j][0] == max(allowed, default=0), seed
                assert sum(t.finish - t.start for t in plan.tasks() if t.activity == project.names[j]) == n * d[j], seed
            assert sum(term.eq7 + term.buffer for term in lobkit.duration_terms(plan)) == plans[crews], seed
            assert nx.dag_longest_path_length(graph_of(plan)) == pytest.approx(plans[crews]), seed
            for j, finding in enumerate(lobkit.audit(plan).findings):
                fewer = (*crews[:j], crews[j] - 1, *crews[j + 1 :])
                assert finding.drop == (crews[j] > 1 and plans[fewer] <= plans[crews]), seed


def test_an_activity_off_the_path_has_no_float_when_two_routes_tie():
    twins = [Activity("A", 2), Activity("B", 3, predecessors="A"), Activity("C", 3, predecessors="A")]
    plan = lobkit.schedule(Project(twins, 4))
    assert len(on_path(plan)) == 2 and plan.floats == (0, 0, 0)


def every_plan_of_the_pipeline():
    """The duration of each plan, scheduled unit by unit in twelfths of a day, all at once."""
    crews = np.array(list(itertools.product(*(range(1, cap + 1) for cap in PIPELINE.caps))))
    finishes = []
    for j, activity in enumerate(PIPELINE.activities):
        d, buffer = int(12 * activity.duration), int(12 * activity.buffer)
        offsets = np.outer(d // crews[:, j], range(PIPELINE.units))
        needs = [(finishes[i] + buffer - offsets).max(axis=1, keepdims=True) for i in PIPELINE.predecessors[j]]
        finishes.append(offsets + d + (np.max(needs, axis=0) if needs else 0))
    ends = np.max(finishes, axis=(0, 2))
    return {tuple(x): Fraction(end, 12) for x, end in zip(crews.tolist(), ends.tolist())}


def test_the_pipelines_figures():
    plans = every_plan_of_the_pipeline()
    assert all(plans[crews] == duration(PIPELINE, crews) for crews in list(plans)[::97])
    on_time = [crews for crews, days in plans.items() if days <= 65]
    fewest, cheapest = (lobkit.solve(PIPELINE, objective=goal).schedule for goal in ("crews", "cost"))
    for measure, plan in ((sum, fewest), (cost, cheapest)):  # the only optimum, so the prose holds for any solver
        assert [crews for crews in on_time if measure(crews) <= measure(plan.crews)] == [plan.crews]
    change = {name: b - a for name, a, b in zip(PIPELINE.names, fewest.crews, cheapest.crews) if a != b}
    assert change == {"Clear route": 1, "Weld pipe": -1, "Backfill": 1} and lobkit.audit(cheapest).passes
    assert fewest.floats[PIPELINE.index("Weld pipe")] == 1 and "Dig trench" in on_path(fewest)
    assert {"Weld pipe", "Dig trench"} & on_path(fewest.with_crews("Dig trench", 3)) == {"Weld pipe"}
    one_each = lobkit.schedule(PIPELINE)
    assert set(PIPELINE.names) - on_path(one_each) == {"String pipe", "Weld pipe", "Marker posts"}
    assert one_each.floats[2:4] == (10, 10)
    assert min((cost(crews), days) for crews, days in plans.items() if days <= 50) == (71, 49.5)


def test_the_slip_that_the_lesson_suggests():
    text = to_bytes(PIPELINE, "csv").decode("utf-8-sig").replace("buffer", "Pause")
    plans = [lobkit.solve(read(text, columns=columns)).schedule for columns in (None, {"Pause": "buffer"})]
    assert [(plan.duration, len(plan.project.warnings)) for plan in plans] == [(53, 1), (55, 0)]


def test_the_worked_start_and_the_two_limits_on_a_third_digging_crew():
    plan, dig = lobkit.schedule(PIPELINE, [1, 2, 1, 2, 1, 2, 1]), PIPELINE.index("Dig trench")
    assert [plan.finish(name, 1) for name in ("Dig trench", "Weld pipe")] == [11, 19]
    assert (plan.starts[dig], plan.start("Lower in", 1)) == (4, 25.5)
    assert plan.with_crews("Weld pipe", 1).start("Lower in", 1) == 47
    control = next(control for control in lobkit.controlling_path(plan) if control.activity == dig)
    assert (control.type, 1 / control.interval[1]) == ("positive", 3)
    faster, by_digging = plan.with_crews(dig, 3), ["Clear route", "Dig trench", "Lower in", "Backfill", "End"]
    assert (nx.path_weight(graph_of(faster), by_digging, "weight"), faster.duration) == (pytest.approx(50.5), 54)


def test_wrong_formulas_for_the_start_are_refused():
    mistakes = [
        ("max(0, its_pace - pace)", "(its_pace - pace)"),
        ("max(0, its_pace - pace)", "abs(its_pace - pace)"),
        ("max(0, its_pace - pace)", "max(0, pace - its_pace)"),
        ("max(0, its_pace - pace)", "min(0, its_pace - pace)"),
        ("(n - 1)", "n"),
        ("(n - 1)", "9"),
        (" + buffer", ""),
        (" + buffer", " + 1"),
        (" + catching_up", ""),
        ("finish, its_pace in", "its_pace, finish in"),
        ("in predecessors:", "in predecessors[:2]:"),
        ("in predecessors:", "in [max(predecessors)]:"),  # the one that finishes unit 1 last
        ("in predecessors:", "in [max(predecessors, key=lambda pair: pair[1])]:"),  # the slowest
        ("append(finish +", "append(max(predecessors)[0] +"),  # the latest finish, with the slowest pace
        ("max(allowed)", "sum(allowed)"),
        ("max(allowed)", "allowed[-1]"),
        ("    return max", "        return max"),
        ("return max(allowed)", "print(max(allowed))"),
    ]
    assert_mistakes_refused("9.3", mistakes)


def test_the_lessons_tables_read_as_it_says():
    tables = {
        "duration": "4",
        "Rate": "0.25",
        "quantity,output": "200,50",
        "quantity (total),output": "2000,50",
        "man_hours (total),crew_size": "960,3",
        "duration (total)": "40",
    }
    for header, figures in tables.items():
        project = read(
            f"activity,{header}\nA,{figures}", units=10, columns={"Rate": "rate"} if header == "Rate" else None
        )
        (note,) = (note for note in project.notes if note.startswith("Durations come from"))
        assert (project.durations, project.warnings, "in all" in note) == ((4,), (), "(total)" in header), header
    with pytest.raises(lobkit.InputError, match="Say what each column is"):
        read("activity,Rate\nA,0.25", units=10)


def test_the_first_picture_is_of_the_first_table():
    table = cell_with("```text").split("```")[1].removeprefix("text")
    assert read(table, strict=True) == lesson_names()["small"]


def test_a_plan_that_passes_the_audit_may_waste_a_crew_or_have_more_than_the_best():
    houses = lobkit.example("townhouses")
    passing = lobkit.schedule(houses, [3, 4, 2, 1, 2, 1])
    assert lobkit.audit(passing).passes and duration(houses, (3, 3, 2, 1, 2, 1)) < passing.duration
    fewest, cheapest = (lobkit.solve(PIPELINE, objective=goal).schedule for goal in ("crews", "cost"))
    assert lobkit.audit(cheapest).passes
    assert [(plan.total_crews, plan.cost) for plan in (fewest, cheapest)] == [(10, 61), (11, 52)]


@pytest.mark.parametrize("method", ["bnb", "dp"])
def test_one_predecessor_each_does_not_make_a_chain(method):
    fork = Project([Activity("A", 2), Activity("B", 3, predecessors="A"), Activity("C", 4, predecessors="A")], 4, 30)
    with pytest.raises(lobkit.InputError, match="chains only"):
        lobkit.solve(fork, method)


def test_the_tables_of_routes_and_that_the_picture_before_exercise_4_is_of_another_job():
    names = {"lobkit": lobkit, "pictures": pictures}
    exec(cell_with("two_routes = "), names)
    job, fewest = names["two_routes"], lobkit.solve(PIPELINE).schedule
    assert not set(job.project.names) & set(PIPELINE.names) and job.floats == (0, 0, 17, 0)
    for plan, words in [(job, "| Survey → Dig"), (fewest, "| by digging")]:
        project, rows = plan.project, []
        for route in nx.all_simple_paths(graph_of(plan), project.names[0], "End"):
            if "Marker posts" not in route:
                places = [project.index(name) for name in route[:-1]]
                paces = [plan.paces[j] for j in places]
                one_unit = sum(project.durations[j] + project.buffers[j] for j in places)
                climb = sum(max(0, b - a) for a, b in itertools.pairwise([0, *paces]))
                days = nx.path_weight(graph_of(plan), route, "weight")
                sums = f"{one_unit} | {climb} | {one_unit} + {project.units - 1} × {climb} = {days:g} |"
                rows.append(f"| {', '.join(f'{float(pace):g}' for pace in paces)} | {sums}")
        assert len(rows) == 2 and all(row in cell_with(words).replace("**", "") for row in rows)
