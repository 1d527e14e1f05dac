import math
from fractions import Fraction
from functools import partial
from itertools import combinations

import pytest

import lobkit
from lobkit.solvers import bnb, search
from lobkit.solvers.bnb import node_of
from lobkit.solvers.result import Clock
from lobkit.solvers.strategy import Strategy
from support.oracle import random_case
from support.seeds import for_seeds

HOUSES, HIGHWAY = lobkit.example("townhouses"), lobkit.example("highway")
RULE_SETS = [set(rules) for size in range(5) for rules in combinations((1, 2, 3, 4), size)]


def spare_crew(node):
    """Rule 2 without its first test."""
    return node.level > 1 and search.can_spare_a_crew(node.parent, node)


def one_crew_each(node):
    return sum(node.crews) + len(node.project.activities) - len(node.crews)


def fewest(project, plans):
    return min((sum(crews) for crews, took in plans.items() if took <= project.deadline), default=None)


def total(result):
    return result.schedule and result.schedule.total_crews


@pytest.mark.parametrize(
    ("project", "rules", "nodes"),
    [
        (HOUSES, {1}, 56),
        (HOUSES, {1, 2}, 48),
        (HOUSES, {1, 2, 3}, 40),
        (HIGHWAY, {1, 2}, 258_461),
        (HIGHWAY, {1, 2, 3}, 35_249),
        (HIGHWAY, {1, 2, 3, 4}, 1_770),
        (HIGHWAY, {1, 3, spare_crew}, 6_734),
    ],
)
def test_node_counts(project, rules, nodes):
    assert lobkit.solve(project, "bnb", rules=rules).nodes == nodes


@for_seeds(40)
def test_bounds_and_rules_say_what_is_true_of_the_plans_under_a_node(seed):
    project, by_row = random_case(seed)
    plans = {tuple(crews[row] for row in project.order): took for crews, took in by_row.items()}
    for start in {crews[:j] for crews in plans for j in range(1, len(crews) + 1)}:
        node = node_of(project, start)
        under = {crews: took for crews, took in plans.items() if crews[: len(start)] == start}
        assert search.duration_so_far(node) <= search.duration_bound(node) <= min(under.values())
        if least := fewest(project, under):
            assert search.crew_bound(node) <= least and not search.rule_1(node)
            assert least > fewest(project, plans) or not (search.rule_2(node) or search.rule_3(node))
        if start in plans:
            assert search.duration_bound(node) == plans[start]


@pytest.mark.parametrize("order", ["best", "depth"])
@for_seeds(24)
def test_both_orders_agree_with_enumeration(seed, order):
    project, plans = random_case(seed)
    least = fewest(project, plans)
    for rules in RULE_SETS:
        result = lobkit.solve(project, rules=rules, order=order)
        assert (result.status, total(result)) == ("optimal" if least else "infeasible", least)
        assert not least or plans[result.schedule.crews] <= project.deadline
        stopped = lobkit.solve(project, rules=rules, order=order, node_limit=1 + seed % 9)
        assert not least or stopped.bound <= least <= (total(stopped) or math.inf)


@pytest.mark.parametrize("order", ["best", "depth"])
@for_seeds(24)
def test_sound_functions_of_ones_own_agree_with_enumeration_but_claim_nothing(seed, order):
    project, plans = random_case(seed)
    least = fewest(project, plans)
    for own in ({"rules": {spare_crew}}, {"rules": {1, 3, 4, spare_crew}}, {"bound": one_crew_each}):
        result = lobkit.solve(project, order=order, **own)
        assert (result.status, total(result), result.bound) == ("feasible" if least else "undecided", least, None)
        assert not result.message.startswith(("Optimal", "Infeasible")) and result.shortest is None


@for_seeds(20)
def test_ticks_and_fractions_make_the_same_search(seed):
    project, _ = random_case(seed)
    in_ticks, exact = (lobkit.solve(project, rules=[1, 2, 3, 4, *own]) for own in ([], [lambda node: False]))
    assert (in_ticks.nodes, in_ticks.schedule) == (exact.nodes, exact.schedule)


def test_a_rule_sees_fractions_and_its_cuts_are_counted():
    seen = {}

    def watcher(node):
        seen[node.crews] = node.project, node.paces, node.climb
        return node.crews == (2, 2)

    result = lobkit.solve(HOUSES, rules={1, 2, 3, watcher})
    assert seen[2, 3] == (HOUSES, (Fraction(9, 2), Fraction(10, 3)), Fraction(9, 2))
    assert result.cuts["watcher"] == 1 and "watcher (which cut 1)" in result.message


@pytest.mark.parametrize("value", [0, -5, 0.1, 1e-300, Fraction(7, 3)])
def test_a_bound_may_be_any_finite_number(value):
    assert total(lobkit.solve(HOUSES, bound=lambda node: value)) == 12


def test_the_papers_functions_count_as_the_papers_rules():
    result = lobkit.solve(HOUSES, rules={search.rule_1, 2, search.rule_3}, bound=search.crew_bound)
    assert (result.status, result.nodes) == ("optimal", 40)


def test_rules_of_one_name_are_counted_apart_in_a_fixed_order():
    for _ in range(20):  # a set's order follows the functions' addresses
        result = lobkit.solve(HOUSES, rules={1, lambda node: node.x > 3, lambda node: node.x > 2 and node.level > 2})
        first = lobkit.solve(HOUSES, rules=[1, lambda node: node.x > 3, lambda node: node.x > 2 and node.level > 2])
        assert result.cuts == first.cuts and result.cuts["lambda"] and result.cuts["lambda (2)"]

    def above(most, node):
        return node.x > most

    twins = [partial(above, 3), partial(above, 4)]
    assert list(lobkit.solve(HOUSES, rules=[1, *twins]).cuts) == ["rule 1", "above", "above (2)"]
    with pytest.raises(lobkit.InputError, match="as a list"):
        lobkit.solve(HOUSES, rules=set(twins))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"rules": {1, lambda node: node.paces[-2] > 1}}, r"rule lambda failed on the node \[2\]. IndexError"),
        ({"rules": {1, lambda node: None}}, r"returned None on the node \[2\]. Return True"),
        ({"rules": {1, lambda node: node.climb}}, "returned Fraction"),
        ({"rules": {1, lambda: True}}, "TypeError"),
        ({"rules": spare_crew}, "as a set, like {1, 2, 3, spare_crew}"),
        ({"rules": {1, 5}}, "not a set drawn from"),
        ({"bound": lambda node: node.paces[-1]}, "bound lambda failed on the root"),
        ({"bound": lambda node: "9"}, "Return a number"),
        ({"bound": lambda node: math.nan}, "returned nan"),
        ({"bound": lambda node: True}, "returned True"),
        ({"bound": 12}, "not a function"),
        ({"order": "depth-first"}, 'Did you mean "depth"'),
        ({"method": "dp", "order": "depth"}, 'belong to method "bnb"'),
    ],
)
def test_mistakes_are_named(arguments, words):
    with pytest.raises(lobkit.InputError, match=words):
        lobkit.solve(HOUSES, **arguments)


def test_a_stopped_search_gives_a_bound_and_claims_nothing():
    result = lobkit.solve(HIGHWAY, "bnb", node_limit=5000)
    assert result.status == "stopped" and 4990 < result.nodes <= 5000
    assert search.crew_bound(node_of(HIGHWAY)) < result.bound <= 65
    assert "node limit" in result.message and "Optimal" not in result.message
    for method in ("bnb", "milp", "greedy"):
        assert lobkit.solve(HIGHWAY, method, time_limit=0).status == "stopped"
    assert lobkit.solve(HOUSES, "bnb", node_limit=40).status == "optimal"
    for own in ({"rules": {1, spare_crew}}, {"bound": one_crew_each}):
        result = lobkit.solve(HIGHWAY, node_limit=50, **own)
        assert (result.status, result.bound) == ("stopped", None) and "at least" not in result.message


def test_an_interrupt_keeps_the_best_plan():
    def interrupt_at_the_end(event):
        if event[0] == "incumbent":
            raise KeyboardInterrupt

    result = bnb.solve(HOUSES, Strategy.of(), None, Clock(None), interrupt_at_the_end)
    assert (result.status, result.bound, result.schedule.total_crews) == ("stopped", 12, 12)


def test_a_tree_refuses_a_network():
    """Read as a chain, this network's plan [1, 4, 1] would be cut as late, although it is on time."""
    a = lobkit.Activity("a", 4, max_crews=4, predecessors=[])
    b, c = (lobkit.Activity(name, days, max_crews=4, predecessors=["a"]) for name, days in (("b", 1), ("c", 6)))
    network = lobkit.Project([a, b, c], units=5, deadline=40)
    assert lobkit.schedule(network, [1, 4, 1]).duration == 34
    with pytest.raises(lobkit.InputError, match="chains only, and this is a network"):
        search.Tree(network)


def test_an_unknown_numbered_rule_raises(monkeypatch):
    monkeypatch.setitem(search.RULES, 5, spare_crew)
    for rules in (None, {1, 5}, {1, spare_crew}):
        with pytest.raises(lobkit.InputError, match=r"RULES has the rules \[1, 2, 3, 4, 5\]"):
            lobkit.solve(HOUSES, "bnb", rules=rules)


def test_the_ceiling_keeps_its_public_name():
    assert search.slowest_pace(node_of(HOUSES, [2, 3])) == search.ceiling(node_of(HOUSES, [2, 3])) == Fraction(13, 3)
