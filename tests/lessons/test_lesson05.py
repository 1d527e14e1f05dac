"""What lesson 05 claims, tried against enumeration, and what its exercises refuse."""

import json
import math
import re
from collections import Counter
from fractions import Fraction
from itertools import product

import nbformat
import pytest

import lobkit
from lobkit.exercises import check
from lobkit.exercises.lesson05.checks import ON_PAPER
from lobkit.solvers import search
from lobkit.solvers.bnb import node_of
from lobkit.solvers.trace import Trace
from lobkit.views.search.node_reasons import spare_crew_reason
from support.exercising import assert_mistakes_refused, in_lessons, solution_in
from support.oracle import ROOT, all_plans, duration
from support.trees import chain_case, every_node

HOUSES = lobkit.example("townhouses")


def under(plans, crews):
    return {plan: took for plan, took in plans.items() if plan[: len(crews)] == crews}


def test_the_ceiling_and_the_bound_hold_for_plans_that_are_on_time():
    for seed in range(24):
        print("seed", seed)  # shown if the test fails
        project, plans = chain_case(seed)
        for node in every_node(project):
            tree, below = node.tree, under(plans, node.crews)
            assert search.duration_bound(node) <= min(below.values())
            if search.late_already(node) or tree.budget <= 0 or tree.n == 1:
                continue
            ceiling = search.ceiling(node)
            assert search.rule_1(node) == (tree.forced[node.level] > ceiling)
            if node.level:
                assert ceiling == search.ceiling(node.parent) - max(0, node.parent.pace - node.pace)
                assert search.crew_bound(node) >= search.crew_bound(node.parent)
            for plan in (plan for plan, took in below.items() if took <= project.deadline):
                assert all(tree.pace[j][x] <= ceiling for j, x in enumerate(plan, 1) if j > node.level)
                assert sum(plan) >= search.crew_bound(node)


def test_one_crew_fewer_climbs_no_more_whatever_follows():
    for seed in range(24):
        print("seed", seed)  # shown if the test fails
        project, plans = chain_case(seed)
        for node, rule in product(every_node(project), (2, 3)):
            reason = spare_crew_reason(node, rule)
            assert (reason.outcome == "wasteful") == (node.level > 0 and search.RULES[rule](node))
            if reason.outcome == "wasteful":
                assert reason.rival.total == node.total - 1 and reason.rival.climb == node.climb
                for plan, took in under(plans, node.crews).items():
                    assert plans[reason.rival.crews + plan[node.level :]] <= took
            elif reason.rival:
                assert reason.rival.climb > node.climb


@pytest.fixture(scope="module")
def cells():
    return nbformat.read(ROOT / "notebooks" / "05-branch-and-bound.ipynb", 4).cells


@pytest.fixture(scope="module")
def names(cells):
    """What the lesson's own cells define, without their pictures."""
    names = {}
    for cell in cells:
        if cell.cell_type == "code":
            exec(re.sub(r"(?m)^(explorers\.|lobkit\.solve).*", "", cell.source), names)
    return names


def test_the_examples_of_bounds_and_rules_are_what_the_lesson_says(names):
    assert search.crews_to_come(node_of(HOUSES).tree, 0, 5.5) == [2, 2, 2, 1, 2, 1]
    assert duration(HOUSES, [2, 2, 2, 1, 2, 1]) == 63
    two, three = (node_of(HOUSES, [2, x]) for x in (2, 3))
    assert (search.ceiling(two), search.crew_bound(two)) == (5.5, 10)
    assert names["ceiling"] == search.ceiling(three) == Fraction(13, 3)
    assert names["bound"] == search.crew_bound(three) == 11
    assert search.duration_bound(node_of(HOUSES, [2, 3, 3])) == 61
    # Each rule cuts its example, and keeps the node next to it, to which "Try it" leads.
    for rule, cut, kept in [(1, [2, 3, 3], [2, 3, 2]), (2, [3, 2], [3, 3]), (3, [2, 4], [2, 3])]:
        assert Trace(HOUSES).find(cut).cut == rule and not search.RULES[rule](node_of(HOUSES, kept))
    missed = node_of(HOUSES, [3, 4, 1, 1, 2, 1])
    assert not any(search.rule_2(node) or search.rule_3(node) for node in missed.path())
    assert duration(HOUSES, [3, 3, 1, 1, 2, 1]) <= duration(HOUSES, missed.crews)


def test_cut_as_late_is_not_all_that_is_late(names):
    trace, late = Trace(HOUSES), Counter()
    for plan, took in all_plans(HOUSES).items():
        deepest = next(filter(None, (trace.find(plan[:level]) for level in range(6, 0, -1))))
        late[trace.outcome(deepest, 63)] += took > 59
    assert +trace.plans(63) == {"late": 813, "wasteful": 242, "outbid": 96, "best": 1}
    assert late.total() == 1128 and late["late"] == 813 and late["wasteful"] == 242 - 8 and late["outbid"] > 0
    garages = Trace(names["garages"])
    assert +garages.plans(len(garages.frames) - 1) == {"late": 5, "wasteful": 2, "outbid": 4, "best": 1}


@pytest.mark.parametrize("worked", [0, 1], ids=["garages", "exercise 5.8"])
def test_a_search_on_paper_has_the_rows_of_the_real_one(worked, cells, names):
    *garages, solution = (cell.source for cell in cells if "| Select | New node |" in cell.source)
    table = ["\n".join(garages), solution][worked].replace("\xa0", " ")
    rows = [[field.strip(" `") for field in line.split("|")] for line in table.splitlines() if line.startswith("| ")]
    rows = [row for row in rows if row[1] != "Select"]
    trace = Trace([names["garages"], ON_PAPER][worked])
    for node, (_, selected, name, pace, spent, ceiling, _, result, _) in zip(trace.nodes, rows, strict=True):
        assert name == str(list(node.crews) or "root") and (int(pace), int(spent)) == (node.pace, node.climb)
        assert node.level == 3 or int(ceiling.split()[-1]) == search.ceiling(node)
        assert result == (f"rule {node.cut}" if node.cut else f"bound {node.bound}")
        assert selected.startswith(str(list(node.parent.crews) or "the root")) if node.x == 1 else not selected


def test_rule_1_as_it_is_drawn_is_the_papers_test_in_days():
    for seed in range(24):
        project, _ = chain_case(seed)
        for node in every_node(project) if project.units > 1 else []:
            best_paces = [project.durations[row] / project.caps[row] for row in project.order[node.level :]]
            as_drawn = any(best > search.ceiling(node) for best in best_paces) or node.climb > node.tree.budget
            assert as_drawn == (search.duration_bound(node) > project.deadline), seed


def test_rules_2_and_3_as_they_are_boxed_are_the_rules_of_the_search():
    for seed in range(24):
        project, _ = chain_case(seed)
        days = [project.durations[row] for row in project.order]
        for node in (node for node in every_node(project) if node.level >= 2):
            *_, earlier, before, newest = 0, *(Fraction(d, x) for d, x in zip(days, node.crews))
            *_, before_twin, newest_twin = (Fraction(d, x - 1) if x > 1 else math.inf for d, x in zip(days, node.crews))
            assert search.rule_3(node) == (newest_twin <= before), seed
            assert search.rule_2(node) == (before_twin <= newest and before >= earlier), seed


def test_the_proof_that_ten_crews_are_too_few(cells):
    trace, plans = Trace(HOUSES), all_plans(HOUSES)
    frame = int(re.search(r'houses, frame=(\d+), show="tree"', "".join(cell.source for cell in cells))[1]) - 1
    assert {trace.nodes[id].crews: trace.nodes[id].bound for id in trace.queue(frame)} == {(2, 3): 11, (3,): 11}
    assert trace.nodes[trace.frames[frame].node].crews == (2, 2, 2)
    children = trace.children(trace.find([2, 2, 2]))
    ceilings = [search.ceiling(child) for child in children]
    assert {child.cut for child in children} == {1} and ceilings[0] == 2.5 > max(ceilings[1:])
    on_time = [sum(plan) for plan, took in plans.items() if took <= 59]
    assert (len(plans), len(on_time), min(on_time)) == (1152, 24, 12)


def test_the_saved_pictures_show_the_finished_trees(cells):
    alts = str([output.get("metadata") for cell in cells for output in cell.get("outputs", [])])
    for words in ("All 12 plans are tried", "All 1,152 plans are tried", "frame 64 of 64", "frame 19 of 19"):
        assert words in alts
    assert "frame 1 of" not in alts


def test_the_argument_stands_in_boxes_and_says_whose_steps_they_are(cells):
    text = re.sub(r"(?s)<details>.*?</details>", "", "\n".join(c.source for c in cells if c.cell_type == "markdown"))
    main_line = text.split("\n## Optional")[0]
    assert re.findall(r'alert-info">\n\n\*\*(.+?)\.\*\*', main_line) == [
        *("Judge a node without branching on it", "The budget", "The bound of the root", "The bound of a node"),
        *("Rule 1", "Rule 3", "Rule 2", "Ten crews are too few", "Twelve crews are optimal"),
        *("Branch and bound", "The first complete plan to be selected is optimal"),
    ]
    assert "break ties in step 2 is ours" in main_line and "stopping at a complete plan is our rebuilding" in main_line


def test_the_bound_that_the_lesson_teaches_is_exact_on_whole_numbers():
    """The check hands a function Fractions, but a learner calls it with whole numbers."""
    names = {"math": math, "Fraction": Fraction, "check": lambda *_: None}
    exec(solution_in(in_lessons()["5.2"][1]), names)
    assert names["crew_bound"]([4, 10], [3], 4, 24) == 6 and duration(lobkit.Project.chain([4, 10], 4), [3, 3]) == 24
    for durations, x, spare in product(product((4, 7), (5, 10)), (1, 3), range(1, 25)):
        deadline = sum(durations) + spare
        node = node_of(lobkit.Project.chain(durations, 4, deadline, max_crews=3), [x])
        assert search.late_already(node) or names["crew_bound"](durations, [x], 4, deadline) == search.crew_bound(node)


def test_the_released_bound_still_passes_although_it_slips_on_whole_numbers():
    released = json.loads((ROOT / "tests" / "released" / "0.3.0.json").read_bytes())["notebooks"]
    *_, solution = (code for cells in released.values() for code in cells if 'check("5.2"' in code)
    names = {"math": math, "check": check}
    exec(solution, names)
    assert check("5.2", names["crew_bound"]) and names["crew_bound"]([4, 10], [3], 4, 24) == 7


def test_wrong_bounds_are_refused():
    mistakes = [
        (", n - 1)", ", n)"),
        (", n - 1)", ", 4)"),
        (", n - 1)", ") // (n - 1)"),
        ("deadline - sum(durations)", "deadline - 37"),
        ("deadline - sum(durations)", "deadline"),
        ("if new_pace > pace:", "if True:"),
        ("spent + (new_pace - pace)", "new_pace - pace"),
        ("spent + (new_pace - pace)", "spent + new_pace"),
        ("        pace = new_pace", "            pace = new_pace"),
        ("durations[j], crews[j]", "crews[j], durations[j]"),
        ("durations[j], crews[j]", "durations[j] // crews[j]"),
        ("pace + (budget - spent)", "budget - spent"),
        ("pace + (budget - spent)", "budget"),
        ("pace + (budget - spent)", "pace + budget"),
        ("bound = sum(crews)", "bound = 0"),
        ("bound = sum(crews)", "bound = crews[-1]"),
        ("range(len(crews), len(durations))", "range(len(durations))"),
        ("range(len(crews), len(durations))", "range(len(crews) + 1, len(durations))"),
        ("math.ceil(", "round("),
        ("math.ceil(", "1 + int("),
        ("    return bound", "        return bound"),
        ("return bound", "print(bound)"),
    ]
    assert_mistakes_refused("5.2", mistakes)


def test_wrong_versions_of_rule_3_are_refused():
    mistakes = [
        ("durations[j],", "durations[-1],"),
        ("durations[j - 1],", "durations[-2],"),
        ("len(crews) - 1", "len(durations) - 1"),
        ("j == 0 or ", ""),
        (" or crews[j] == 1", ""),
        ("j == 0 or", "j == 0 and"),
        ("return False", "return True"),
        ("crews[j] - 1)", "crews[j])"),
        ("crews[j] - 1)", "crews[j]) - 1"),
        ("durations[j - 1], crews[j - 1]", "durations[0], crews[0]"),
        ("durations[j - 1], crews[j - 1]", "durations[j], crews[j - 1]"),
        ("<=", "<"),
        ("<=", ">="),
        ("return pace_with_one_fewer <= pace_before", "print(pace_with_one_fewer <= pace_before)"),
    ]
    assert_mistakes_refused("5.5", mistakes)


SEARCH = """root: bound 3
[1]: bound 3
[2]: bound 4
[1, 1]: bound 5
[1, 2]: rule 1
[2, 1]: bound 4
[2, 2]: rule 3
[2, 1, 1]: bound 4
[2, 1, 2]: bound 5
[2, 1, 3]: bound 6"""


def test_a_search_on_paper_may_be_typed_in_several_ways():
    as_in_the_tree = SEARCH.replace("bound ", "≥").replace("rule ", "R")
    for typed in (SEARCH.upper(), SEARCH.replace("root", "[]"), SEARCH.replace(" ", ""), SEARCH.replace(":", "")):
        assert check("5.8", f"\n  {typed}\n\n")
    assert check("5.8", as_in_the_tree) and check("5.8", SEARCH + "\n...")


@pytest.mark.parametrize(
    ("right", "wrong", "feedback"),
    [
        ("root: bound 3\n", "", "the next node to be made is the root"),
        ("[1, 1]: bound 5", "[1, 1]: bound 3", "went wrong is [1, 1]. Put 1 crew on B: no rule cuts"),
        ("[1, 1]: bound 5", "[1, 1]: rule 1", "Rule 1 does not cut it. At best: 16 + 2 × 8 spent = 32 ≤ 32"),
        ("[1, 1]: bound 5", "[1, 1]: rule 3", "B has only one crew"),
        ("[1, 2]: rule 1", "[1, 2]: bound 9", "C has pace 2, above the ceiling of 1"),
        ("[1, 2]: rule 1\n", "", "all of a node's children"),
        ("[2, 1]: bound 4", "[1, 1, 1]: rule 1", "Select [2]: its bound, 4, is the least"),
        ("[2, 2]: rule 3", "[2, 2]: rule 2", "Rule 2 does not cut it"),
        ("[2, 1, 3]: bound 6", "[2, 1, 3]: rule 3", "Rule 3: 3 > 2, the pace of B"),
        ("bound 6", "bound 6\n[1, 1, 1]: rule 1", "The search stops before"),
        ("[2]: bound 4", "[2]: 4", "Write each line like"),
        ("[2]: bound 4", "[2]: not bound 4", "Write each line like"),
    ],
)
def test_a_search_on_paper_is_told_its_first_mistake(right, wrong, feedback):
    verdict = check("5.8", SEARCH.replace(right, wrong))
    assert verdict.right is False and feedback in verdict.message


@pytest.mark.parametrize(("whole", "part"), [("\n[2, 1, 3]: bound 6", ""), ("[2]: bound 4", "[2]: ...")])
def test_an_unfinished_search_on_paper_is_neither_right_nor_wrong(whole, part):
    verdict = check("5.8", SEARCH.replace(whole, part))
    assert verdict.right is None and "Every line so far is right, but the search goes on" in verdict.message
