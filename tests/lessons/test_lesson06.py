"""Lesson 06: its claims against enumeration, its exercises, and the tools of its last section."""

import re
import sys
import time
from itertools import product

import nbformat
import pytest

import lobkit
from lobkit import explorers, studies
from lobkit.exercises import check
from lobkit.exercises.lesson06.checks import crewed_valley
from lobkit.solvers import search
from lobkit.solvers.bnb import node_of
from lobkit.solvers.strategy import Strategy
from lobkit.solvers.trace import Trace
from lobkit.views.search.closing import closing_plot
from lobkit.views.search.dp_table import layers
from support.exercising import assert_mistakes_refused, in_lessons
from support.looks import assert_legible, caption
from support.oracle import ROOT, all_plans, random_case
from support.seeds import for_seeds

HOUSES, HIGHWAY = lobkit.example("townhouses"), lobkit.example("highway")


def spare_crew(node):
    return node.level > 1 and search.can_spare_a_crew(node.parent, node)


def been_higher(node):
    return any(search.can_spare_a_crew(node, earlier) for earlier in node.path()[:-1])


def never_speed_up(node):
    return node.level > 1 and node.x > 1 and node.pace < node.parent.pace


def printed(capsys):
    return " ".join(capsys.readouterr().out.split())


def along_the_chain(project, plans):
    return {tuple(crews[row] for row in project.order): took for crews, took in plans.items()}


def loses(project, plans, rule):
    """By enumeration alone: does the rule cut every optimal plan somewhere?"""
    on_time = [crews for crews, took in plans.items() if took <= project.deadline]
    optimal = [crews for crews in on_time if sum(crews) == min(map(sum, on_time))]
    return bool(optimal) and all(any(map(rule, node_of(project, crews).path())) for crews in optimal)


@for_seeds(20)
def test_what_an_ending_adds_depends_only_on_the_last_crews_and_the_table_holds_least_climbs(seed):
    project, by_row = random_case(seed)
    added, least = {}, [{} for _ in range(len(project.activities) + 1)]
    for crews, took in along_the_chain(project, by_row).items():
        for node in node_of(project, crews).path():
            extra = took - search.duration_so_far(node)
            assert added.setdefault(crews[node.level - 1 :], extra) == extra
            cell = node.x, node.total
            least[node.level][cell] = min(node.climb, least[node.level].get(cell, node.climb))
    assert layers(project)[1:] == least[1:]
    assert [step.crews for step in lobkit.frontier(project.replace(units=2))] == [
        step.crews for step in lobkit.frontier(project.replace(units=500))
    ]


@for_seeds(20)
def test_rule_3_and_spare_crew_catch_just_what_the_audit_does(seed):
    project, plans = random_case(seed)
    for crews, took in plans.items():
        path = node_of(project, [crews[row] for row in project.order]).path()
        passes = lobkit.audit(lobkit.schedule(project, crews)).passes
        assert passes == (not any(search.rule_3(node) or spare_crew(node) for node in path))
        for node in filter(spare_crew, path):
            fewer = list(crews)
            fewer[project.order[node.level - 2]] -= 1
            assert plans[tuple(fewer)] <= took


def test_the_townhouses_as_the_lesson_tells_them():
    wasteful = [3, 4, 1, 1, 2, 1]
    assert not any(search.rule_2(node) or search.rule_3(node) for node in node_of(HOUSES, wasteful).path())
    assert [found.activity for found in lobkit.audit(lobkit.schedule(HOUSES, wasteful)).findings if found.drop] == [
        "Framing"
    ]
    plans = all_plans(HOUSES)
    shortest = {total: min(took for crews, took in plans.items() if sum(crews) <= total) for total in (12, 13, 14, 20)}
    assert shortest[12] == shortest[13] > shortest[14] == shortest[20] == 55 and plans[HOUSES.caps] == 61
    dive = Trace(HOUSES.replace(deadline=81), Strategy.of(order="depth"))
    (first, nine), (_, eight) = dive.incumbents
    assert (first + 1, dive.nodes[nine].total, dive.nodes[eight].total) == (52, 9, 8) and dive.result.cuts["by bound"]


@for_seeds(12)
def test_both_orders_expand_every_node_below_the_optimum_and_best_first_none_above(seed):
    project = studies.random_project(4 + seed % 5, seed=seed)
    fewest = lobkit.solve(project).schedule.total_crews
    best, depth = (Trace(project, Strategy.of(order=order)) for order in ("best", "depth"))
    below = [{t.nodes[id].crews for id in t.families if t.nodes[id].bound < fewest} for t in (best, depth)]
    assert below[0] == below[1] == {node.crews for node in depth.nodes if node.cut is None and node.bound < fewest}
    assert max(best.nodes[id].bound for id in best.families) <= fewest
    optimal_from = depth.incumbents[-1][0]
    assert all(depth.nodes[id].bound < fewest for id in depth.families if depth.taken[id] > optimal_from)


@pytest.mark.parametrize("rule", [been_higher, crewed_valley, never_speed_up, lambda node: node.x > 4])
def test_a_counterexample_is_one_and_opens_at_the_cut_that_loses_the_optimum(rule, capsys):
    culprit = studies.counterexample(rule)
    assert loses(culprit, all_plans(culprit), rule) and "smallest" in printed(capsys)
    assert "loses the optimum" in caption(explorers.stepper(culprit, {1, rule}))


@pytest.mark.parametrize("rule", [been_higher, never_speed_up])
def test_no_smaller_chain_of_five_units_is_a_counterexample(rule):
    culprit = studies.counterexample(rule)
    size = len(culprit.activities), sum(culprit.durations) + sum(culprit.caps)
    for m in range(1, size[0] + 1):
        for durations, caps in product(product(range(1, 5), repeat=m), product(range(1, 4), repeat=m)):
            if (m, sum(durations) + sum(caps)) < size:
                chain = lobkit.Project.chain(durations, 5, max_crews=caps)
                plans = all_plans(chain)
                assert not any(loses(chain.replace(deadline=took), plans, rule) for took in set(plans.values()))


def test_a_printed_counterexample_runs_when_it_is_pasted(capsys):
    culprit = studies.counterexample(been_higher)
    pasted = re.search(r"(?s)optimum of\s(.*?\)):", capsys.readouterr().out)[1]
    assert eval(pasted, {"lobkit": lobkit}) == culprit


@pytest.mark.parametrize(("level", "most"), [(1, 6), (1, 20), (2, 6)])
def test_a_rule_that_fails_only_with_many_crews_has_a_counterexample(level, most):
    def rule(node):
        return spare_crew(node) or (node.level == level and node.x > most)

    culprit = studies.counterexample(rule)
    assert loses(culprit, all_plans(culprit), rule)


def test_finding_none_is_evidence_and_an_idle_rule_has_none(capsys):
    assert studies.counterexample(search.rule_3) is None and "evidence, not proof" in printed(capsys)
    assert studies.counterexample(lambda node: node.level > 9) is None and "say nothing" in printed(capsys)


def test_an_error_in_a_trial_names_the_node_and_the_project():
    with pytest.raises(
        lobkit.InputError, match=r"node \[1\]. IndexError.* The project was lobkit.Project.chain\(\[1\]"
    ):
        studies.counterexample(lambda node: node.paces[-2] > 1)
    with pytest.raises(lobkit.InputError, match="not a function"):
        studies.counterexample(3)


def test_the_bound_and_the_incumbent_meet():
    picture = closing_plot(HIGHWAY)
    for bound, incumbent in zip(picture.find("bound line"), picture.find("incumbent line"), strict=True):
        assert bound.points[-1] == incumbent.points[-1]
    assert "76 crews after 578 nodes, and has proved 65 optimal after 46,027" in picture.caption
    assert_legible(picture)
    assert "optimal" not in closing_plot(HOUSES, {1, spare_crew}).caption
    for deadline in (30, 54):
        assert closing_plot(HOUSES.replace(deadline=deadline)).caption.count("with no plan") == 2


def test_the_prediction_keeps_its_answer_until_the_guess():
    prediction = explorers.predict("6.6")
    assert "46,027" not in prediction.picture().alt and len(prediction.picture().find("bound line")) == 1
    prediction.controls["depth first"].click()
    assert "The answer: best first" in prediction.says.value and "46,027" in caption(prediction)


def test_the_checks_of_a_project_and_of_a_rule():
    chain = lobkit.Project.chain([2, 3, 2], 5, max_crews=2)
    assert check("6.7", chain.replace(deadline=17))
    for project in (chain, chain.replace(deadline=19), chain.replace(deadline=8), lobkit.example("pipeline")):
        assert check("6.7", project).right is False
    assert check("6.8", lambda node: ...).right is None
    assert "loses the optimum" in check("6.8", been_higher).message
    assert "brings it to 6,734" in check("6.8", search.rule_2).message
    assert "loses the highway's optimum" in check("6.8", lambda node: node.level > 9).message


def test_plausible_mistakes_in_rule_4_are_refused():
    whole = "earlier[0] == new[0] and earlier[1] <= new[1] and earlier[2] <= new[2]"
    mistakes = [
        ("[0] == new", "[0] <= new"),
        ("[0] == new", "[0] >= new"),
        ("earlier[0] == new[0] and ", ""),
        ("[1] <= new", "[1] < new"),
        ("[2] <= new", "[2] < new"),
        ("[1] <= new", "[1] == new"),
        ("<=", ">="),
        (" and earlier[2] <= new[2]", ""),
        ("and earlier[2]", "or earlier[2]"),
        (whole, "earlier <= new"),
        (whole, "earlier[0] == new[0] and earlier[1:] <= new[1:]"),
        (whole, f"print({whole})"),
    ]
    assert_mistakes_refused("6.2", mistakes)


def test_plausible_mistakes_in_a_rule_for_spare_crews_are_refused():
    mistakes = [
        ("<= node", "< node"),  # sound, but it misses the ties
        ("<= node", ">= node"),
        ("(x - 1)", "x"),
        ("x = node.crews[-2]", "x = node.crews[-1]"),
        ("node.paces[-1]", "max(node.paces)"),
        ("len(node.crews) == 1 or ", ""),
        (" or node.crews[-2] == 1", ""),
        ("return duration / (x - 1) <= node.paces[-1]", "duration / (x - 1) <= node.paces[-1]"),
    ]
    assert_mistakes_refused("6.8", mistakes)


def test_the_worked_cases():
    repeats = studies.random_project(6, units=5, caps=(3, 3), seed=228)
    first, second = node_of(repeats, [2, 1, 1]), node_of(repeats, [2, 2, 1])
    assert (first.paces, second.paces) == ((7.5, 13, 12), (7.5, 6.5, 12)) and first.climb == second.climb == 13
    assert search.duration_so_far(first) == 117
    _, _, framing, roofing, *_ = layers(HOUSES)
    assert [framing[x, 4] for x in (1, 2, 3)] == [10, 5, 9] and roofing[1, 5] == 6
    assert (node_of(HOUSES, [2, 2, 1]).paces, node_of(HOUSES, [2, 2, 1]).climb) == ((4.5, 5, 6), 6)
    assert lobkit.classify(lobkit.schedule(HOUSES, [3, 4, 1, 1, 2, 1]))[1] == "reverse"


def test_the_race_against_the_heuristics_ends_as_the_lesson_says():
    (source,) = (cell for cell in in_lessons()["6.2"][2] if cell.startswith("def race"))
    names = {"lobkit": lobkit, "studies": studies, "time": time}
    exec(source, names)
    optimal = {method: names["race"](method, 10)[0] for method in ("bnb", "add-to-slowest", "greedy", "random-greedy")}
    assert optimal["bnb"] == optimal["greedy"] == names["race"]("greedy", 30)[0] == 8
    assert optimal["add-to-slowest"] < 8 and optimal["random-greedy"] < 8


@pytest.fixture(scope="module")
def cells():
    return nbformat.read(ROOT / "notebooks" / "06-what-pruning-buys.ipynb", 4).cells


def test_the_boxes_agree_with_the_saved_counts(cells):
    """nbval holds the saved table to what the study gives."""
    (table,) = (cell.outputs[0].data["text/plain"] for cell in cells if cell.source == 'study.table("NUM")')
    rows = [re.split(r"\s{2,}", line.strip().replace(",", "")) for line in table.splitlines()[2:7]]
    assert round(int(rows[3][1]), -3) == 18_000 and int(rows[3][3]) < 3000
    assert round((int(rows[4][3]) / int(rows[0][3])) ** (1 / 4)) == 5
    assert len(explorers.stepper(HOUSES, {1}, frame=-1, show="tree").picture().find("saved")) == 16
    weak = lobkit.solve(HOUSES, bound=lambda node: sum(node.crews))
    assert (weak.schedule.total_crews, weak.nodes) == (12, 56)
    missed, twin = (node_of(HOUSES.replace(deadline=65), [3, x, 1]) for x in (4, 3))
    assert not any(search.RULES[rule](missed) for rule in (1, 2, 3)) and twin.climb < missed.climb


def test_the_code_of_rule_2_is_saved_as_plain_text(cells):
    (cell,) = (cell for cell in cells if "inspect.getsource" in cell.source)
    assert "def rule_2(" in cell.outputs[0].text


def test_the_table_in_python_follows_the_chain_and_not_the_rows(cells):
    rows = [("A", 6, []), ("C", 6, ["B"]), ("B", 2, ["A"])]
    project = lobkit.Project([lobkit.Activity(name, d, max_crews=3, predecessors=p) for name, d, p in rows], 5, 38)
    names = {"project": project}
    for cell in cells:
        if cell.cell_type == "code" and "in layer:" in cell.source:
            exec(cell.source, names)
    assert min(names["totals_on_time"]) == min(sum(x) for x, days in all_plans(project).items() if days <= 38) == 5


def test_each_optional_part_needs_only_the_first_cell(cells, monkeypatch):
    monkeypatch.setattr(explorers, "predict", lambda name: None)  # it searches the highway twice
    parts = [[]]
    for cell in cells:
        if cell.source.startswith("## Optional"):
            parts.append([])
        elif cell.cell_type == "code":
            parts[-1].append(cell.source)
    assert len(parts) == 4
    for part in parts[1:]:
        exec("\n".join([parts[0][0], *part]), {})


def test_the_study_runs_without_highs(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    study = studies.pruning_study([4], 1)
    assert "HiGHS" not in {run.solver for run in study.runs}
    assert "HiGHS is not installed, so it is left out." in repr(study.table("ACT"))
