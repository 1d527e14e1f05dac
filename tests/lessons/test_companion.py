"""The companion's cells work out the paper's formulas by themselves. Here they meet the model and enumeration."""

import random
import re
from fractions import Fraction
from itertools import pairwise
from math import ceil, inf

import nbformat
import pytest

import lobkit
from lobkit.solvers import search
from support.oracle import ROOT, all_plans, duration, unit_starts

CELLS = nbformat.read(ROOT / "notebooks" / "paper-companion.ipynb", 4).cells
CODE = {cell.id: cell.source for cell in CELLS if cell.cell_type == "code"}
OPEN_TEXT = re.sub(r"(?s)<details>.*?</details>", "", "\n".join(c.source for c in CELLS if c.cell_type == "markdown"))
STORY = OPEN_TEXT.partition("## For looking up")[0]
SCHEDULING = ["project", "eq-1", "eq-2", "eq-4", "eq-5-6", "types", "eq-7", "eq-8", "eq-9"]
SEARCHING = ["eq-10-11", "eq-12", "eq-13", "eq-14", "rules", "steps"]


def run(cells, **data):
    """Run these cells, with other values for the small project's `data`, and return the names that they leave."""
    names = {}
    for cell in cells:
        source = re.sub(r"(?m)^pictures\..*", "", CODE[cell])
        if cell == "project":
            for name, value in data.items():
                source = source.replace("\nactivities, units =", f"\n{name} = {value}\nactivities, units =")
        exec(source, names)
    return names


def other_project(seed):
    """The data of a chain of five whose first plan has no ties, and whose deadline some plan meets."""
    rng = random.Random(seed)
    while True:
        d, x = ({i: rng.randint(1, most) for i in range(1, 6)} for most in (12, 3))
        if all(Fraction(d[i], x[i]) != Fraction(d[j], x[j]) for i, j in pairwise(d)):
            n = rng.randint(2, 7)
            some_plan = lobkit.schedule(
                lobkit.Project.chain(list(d.values()), n, max_crews=3), [rng.randint(1, 3) for _ in d]
            )
            return {"d": d, "x": x, "n": n, "T_d": ceil(some_plan.duration)}


CASES = [{}, *map(other_project, range(12))]


@pytest.mark.parametrize("data", CASES)
def test_eq_1_to_9_and_the_types_agree_with_the_model(data):
    found = run(SCHEDULING, **data)
    project, plan = found["project"], found["plan"]
    starts = [[found["s"](i, k) for k in found["units"]] for i in found["activities"]]
    assert starts == [list(row) for row in unit_starts(project, plan.crews)]
    assert found["T"] == found["eq_7"] == found["eq_9"] == duration(project, plan.crews)
    assert found["eq_8"] == list(found["D"].values())
    types = lobkit.classify(plan)
    for number, kind in enumerate(["positive", "reverse", "start", "end"], 1):
        assert found[f"I_{number}"] == [j for j in found["activities"] if types[j - 1] == kind]


@pytest.mark.parametrize("data", CASES)
def test_the_bounds_rules_and_steps_are_the_packages_search(data):
    found = run(SCHEDULING + SEARCHING, **data)
    project, rules = found["project"], {number: search.RULES[number] for number in (1, 2, 3)}
    *branched, (_, best, _) = search.search(search.Tree(project), rules, search.crew_bound, search.best_first)
    assert found["expanded"] == [node.crews for _, node, _ in branched] and found["node"] == best.crews
    assert found["eq_12"] == found["bound"](()) == branched[0][1].bound
    for child in (child for _, _, children in branched for child in children):
        assert found["rule"](child.crews) == child.cut and found["f_T"](child.crews) == search.duration_bound(child)
        if child.cut is None:
            assert found["bound"](child.crews) == child.bound
            assert 1 / found["least_rate"](child.crews) == search.ceiling(child)


@pytest.mark.parametrize("data", CASES[:6])
def test_the_ideal_crews_the_propositions_and_the_conditions_hold_of_every_plan(data):
    found = run(SCHEDULING + SEARCHING, **data)
    project, d = found["project"], found["d"]
    plans = all_plans(project)
    fewest = min(sum(crews) for crews, time in plans.items() if time <= project.deadline)
    assert sum(found["node"]) == fewest
    for crews, time in plans.items():
        r = [inf, *(Fraction(x, d[j]) for j, x in enumerate(crews, 1)), inf]
        assert found["so_far"](crews) == time
        if time <= project.deadline:
            assert all(x >= found["c"][j] for j, x in enumerate(crews, 1))
        for j, x in enumerate(crews, 1):
            low, high = sorted([r[j - 1], r[j + 1]])
            if r[j] >= low and time <= project.deadline and sum(crews) == fewest:
                assert x == ceil(d[j] * low) and (r[j] <= high or x == ceil(d[j] * high))
            if (after := plans.get((*crews[: j - 1], x + 1, *crews[j:]))) is not None:
                faster = Fraction(x + 1, d[j])
                assert faster > low or after < time
                assert r[j] < high or after > time
                assert r[j] < low or faster > high or after == time


def test_the_figures_in_the_prose():
    found = run(SCHEDULING + SEARCHING)
    project, plan = found["project"], found["plan"]
    assert (plan.total_crews, plan.duration - project.deadline, found["bracket"]) == (9, 12, 5 + 8 - 1)
    for symbol in "dx":
        assert f"${symbol}_i$ | {' | '.join(map(str, found[symbol].values()))} |" in STORY
    trimmed = lobkit.schedule(project, [1, 2, 1, 1, 1])
    assert trimmed.duration == plan.duration - 3 and lobkit.audit(trimmed).passes and not trimmed.on_time
    assert sorted(finding.condition for finding in lobkit.audit(plan).findings if finding.drop) == [1, 2, 3]
    misprinted = Fraction(found["m"] - 1, found["T_d"] - found["T_1"])
    assert misprinted == Fraction(1, 6) and found["T_1"] + (found["n"] - 1) / misprinted == 48
    roomy = project.edit("activity 4", max_crews=12)
    assert [duration(roomy, [2, 2, 2, x, 2]) for x in (1, 2, 3, 8, 12)] == [66, 54, 51, 51, 52]
    assert (len(all_plans(project)), lobkit.solve(project, "bnb").nodes) == (243, 18)
    assert min(map(found["bound"], found["open_nodes"])) == sum(found["node"]) == 8
    by_hand = [found[name]((1, 2, 1)) for name in ("so_far", "least_rate", "bound", "f_T")]
    assert by_hand == [45, Fraction(1, 5), 8, 47] and [found["pace"]((1, 2, 1), i) for i in (1, 2, 3)] == [4, 5, 2]


def test_rule_2_saves_more_than_rule_3_on_the_two_chains_shown():
    (cell,) = (cell for cell in CELLS if "random_project(16" in cell.source)
    counts = re.findall(r"\[(\d+), (\d+), (\d+)\]", "".join(output.text for output in cell.outputs))
    assert len(counts) == 2 and all(int(b) / int(a) < int(c) / int(b) for a, b, c in counts)


def test_cpm_lob_rounds_up_the_ideal_crews_and_is_not_called_rebuilt():
    for data in CASES:
        found = run([*SCHEDULING, "eq-10-11"], **data)
        crews = lobkit.solve(found["project"], "cpm-lob").schedule.crews
        assert list(crews) == [min(3, ceil(ideal)) for ideal in found["c"].values()]
    assert "CPM/LOB from textbooks" in OPEN_TEXT and "CPM/LOB rebuilt" not in OPEN_TEXT


def test_every_item_stands_in_the_open_in_order_with_its_mark():
    rebuilt = {"Eq.": {2, 3, 7, 8, 9, 12, 13, 14}, "Figure": {1, 2, 3, 4}, "Proposition": set(), "Rule": {2, 3}}
    for (kind, numbers), count in zip(rebuilt.items(), (14, 4, 4, 3)):
        marks = re.findall(rf"{kind} (\d+)(?:, | \()(printed|rebuilt)", STORY)
        assert marks == [(str(k), "rebuilt" if k in numbers else "printed") for k in range(1, count + 1)]
    assert "Conditions 1-3 (rebuilt)" in STORY and "The algorithm (printed)" in STORY


def test_no_output_is_the_mere_name_of_an_object():
    shown = [output.get("text") or "" for cell in CELLS for output in cell.get("outputs", [])]
    kinds = {kind for cell in CELLS for output in cell.get("outputs", []) for kind in output.get("data", {})}
    assert kinds == {"image/png", "text/plain"} and shown[-1].startswith("def least_lag(")
