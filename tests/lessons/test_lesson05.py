"""What lesson 05 and the stepper's pictures claim, tried against enumeration."""

import math
from collections import Counter
from itertools import combinations, product

import nbformat
import pytest

import lobkit
from lobkit.solvers import search
from lobkit.solvers.bnb import node_of
from lobkit.solvers.strategy import ORDERS, Strategy
from lobkit.solvers.trace import Trace
from lobkit.views.search.node_picture import one_node_picture
from lobkit.views.search.node_reasons import reason_in, wasted_crew
from lobkit.views.search.plans_bar import account, fate
from lobkit.views.search.stepper_picture import VIEWS, search_picture
from support.looks import assert_legible
from support.oracle import ROOT, duration, random_case

HOUSES = lobkit.example("townhouses")
RULE_SETS = [set(rules) for size in range(5) for rules in combinations((1, 2, 3, 4), size)]


def case(seed):
    """A chain, and the duration of each of its plans, with the crews in the chain's order."""
    project, plans = random_case(seed)
    return project, {tuple(crews[row] for row in project.order): took for crews, took in plans.items()}


def under(plans, crews):
    return {plan: took for plan, took in plans.items() if plan[: len(crews)] == crews}


def every_node(project):
    nodes = [node_of(project)]
    for node in nodes:
        if node.level < node.tree.m:
            nodes += search.branch(node)
    return nodes


def loose_end(trace, plan, frame):
    """The deepest node so far on the way to a plan."""
    node = trace.nodes[0]
    for x in plan:
        children = trace.children(node)
        if not children or children[x - 1].id > trace.generated(frame):
            break
        node = children[x - 1]
    return node


def assert_true_account(trace, plans, frame):
    deadline, best, counts = trace.project.deadline, trace.incumbent(frame), Counter()
    for plan, took in plans.items():
        node = loose_end(trace, plan, frame)
        claim = fate(trace, node, frame) or "open"  # its parent is still being expanded
        counts[claim] += 1
        if claim == "late":
            assert took > deadline
        elif claim in ("wasteful", "dominated"):
            other = reason_in(trace, node, frame).rival.crews + plan[node.level :]
            assert other != plan and plans[other] <= took
            assert sum(other) == sum(plan) - 1 if claim == "wasteful" else sum(other) <= sum(plan)
        elif claim == "outbid":
            assert took > deadline or sum(plan) >= best.total
        elif claim == "best":
            assert took <= deadline and plan == best.crews
    assert +Counter(account(trace, frame)) == counts and counts.total() == math.prod(trace.project.caps)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("seed", range(48))
def test_every_part_of_the_bar_is_what_it_claims(seed, order):
    project, plans = case(seed)
    trace = Trace(project, Strategy.of(RULE_SETS[seed % 16], order=order))
    last = len(trace.frames) - 1
    for frame in {*range(0, last, last // 8 + 1), *(f for f, _ in trace.incumbents), last}:
        assert_true_account(trace, plans, frame)
    assert account(trace, last)["open"] == 0


@pytest.mark.parametrize("order", ORDERS)
def test_the_townhouses_bar_adds_up_under_every_set_of_rules(order):
    plans = {crews: duration(HOUSES, crews) for crews in product(*(range(1, cap + 1) for cap in HOUSES.caps))}
    for rules in RULE_SETS:
        trace = Trace(HOUSES, Strategy.of(rules, order=order))
        for frame in range(len(trace.frames)):
            counts = account(trace, frame).values()
            assert sum(counts) == 1152 and min(counts) >= 0
    assert_true_account(Trace(HOUSES, Strategy.of(order=order)), plans, 63)
    assert plans[3, 4, 1, 1, 1, 1] > 59  # 11 crews, under a node whose bound is 13


def test_a_stopped_search_leaves_plans_open():
    trace = Trace(HOUSES, node_limit=20)
    counts = account(trace, len(trace.frames) - 1)
    assert counts["open"] > 0 == counts["outbid"]


@pytest.mark.parametrize("seed", range(40))
def test_the_ceiling_and_the_bound_hold_for_plans_that_are_on_time(seed):
    project, plans = case(seed)
    for node in every_node(project):
        tree, below = node.tree, under(plans, node.crews)
        assert search.duration_bound(node) <= min(below.values())
        if search.late_already(node) or tree.budget <= 0 or tree.n == 1:
            continue
        ceiling = search.slowest_pace(node)
        assert search.rule_1(node) == (tree.forced[node.level] > ceiling)
        if node.level:
            assert ceiling == search.slowest_pace(node.parent) - max(0, node.parent.pace - node.pace)
            assert search.crew_bound(node) >= search.crew_bound(node.parent)
        for plan in (plan for plan, took in below.items() if took <= project.deadline):
            assert all(tree.pace[j][x] <= ceiling for j, x in enumerate(plan, 1) if j > node.level)
            assert sum(plan) >= search.crew_bound(node)


@pytest.mark.parametrize("seed", range(40))
def test_one_crew_fewer_climbs_no_more_whatever_follows(seed):
    project, plans = case(seed)
    for node, rule in product(every_node(project), (2, 3)):
        reason = wasted_crew(node, rule)
        assert (reason.fate == "wasteful") == (node.level > 0 and search.RULES[rule](node))
        if reason.fate == "wasteful":
            assert reason.rival.total == node.total - 1 and reason.rival.climb == node.climb
            for plan, took in under(plans, node.crews).items():
                assert plans[reason.rival.crews + plan[node.level :]] <= took
        elif reason.rival:
            assert reason.rival.climb > node.climb


def extent(shapes, axis=1):
    values = [point[axis] for shape in shapes for ring in shape.rings for point in ring]
    return min(values), max(values)


@pytest.mark.parametrize("seed", range(12))
def test_a_node_is_drawn_over_its_budget_exactly_when_rule_1_cuts_it(seed):
    project, _ = case(seed)
    for node in every_node(project)[:60]:
        picture = one_node_picture(node, 1)
        if node.tree.n > 1 and node.tree.budget > 0:
            assert bool(picture.find("overrun")) == search.rule_1(node)
        if picture.find("reach") and picture.find("left over"):
            (a, b), (c, d) = extent(picture.find("reach")), extent(picture.find("left over"))
            assert b - a == pytest.approx(d - c)
        assert all(mark.y >= picture.find("ceiling")[0].points[0][1] - 1e-6 for mark in picture.find("to come"))


@pytest.mark.parametrize("seed", range(16))
def test_the_chart_ends_at_the_duration_bound_and_every_view_is_legible(seed):
    project, _ = case(seed)
    trace = Trace(project, Strategy.of(RULE_SETS[seed], order="depth"))
    for frame in range(0, len(trace.frames), len(trace.frames) // 6 + 1):
        for view in VIEWS:
            assert_legible(search_picture(trace, frame, view=view))
        picture = search_picture(trace, frame, view="chart")
        _, end = extent(picture.find("band") + picture.find("soonest"), axis=0)
        assert end == pytest.approx(picture.find("end line")[0].points[0][0])


@pytest.fixture(scope="module")
def lesson_names():
    """What the lesson's own cells define, without their pictures."""
    names = {}
    for cell in nbformat.read(ROOT / "notebooks" / "05-branch-and-bound.ipynb", 4).cells:
        if cell.cell_type == "code":
            exec("\n".join(line for line in cell.source.splitlines() if not line.startswith("explorers.")), names)
    return names


@pytest.mark.parametrize("seed", range(40))
def test_the_lessons_loop_finds_the_optimum_or_says_that_there_is_none(seed, lesson_names):
    project, plans = case(seed)
    found = lesson_names["best_plan"](project)
    least = min((sum(plan) for plan, took in plans.items() if took <= project.deadline), default=None)
    assert found == "no plan is on time" if least is None else found.total == least


def test_the_lessons_examples_are_what_it_says(lesson_names):
    for deadline in (54, 37, 30):
        assert lesson_names["best_plan"](HOUSES.replace(deadline=deadline)) == "no plan is on time"
    trace = Trace(HOUSES)
    assert [trace.find(crews).cut for crews in ([2, 3], [2, 3, 3], [2, 4], [3, 2])] == [None, 1, 3, 2]
    assert Trace(lesson_names["quicker"]).find([2, 3, 1]).cut == 2
    relaxed = [node_of(HOUSES.replace(deadline=65), [2, x]) for x in (2, 3)]
    assert [search.crews_to_come(n.tree, 2, search.slowest_pace(n)) for n in relaxed] == [[1, 1, 1, 1], [2, 1, 2, 1]]
    assert lesson_names["bound"] == search.crew_bound(relaxed[1])
    missed = node_of(HOUSES, [3, 4, 1, 1, 2, 1])
    assert not any(search.rule_2(node) or search.rule_3(node) for node in missed.path())
    assert duration(HOUSES, [3, 3, 1, 1, 2, 1]) <= duration(HOUSES, missed.crews)
