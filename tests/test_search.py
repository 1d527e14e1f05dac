import pytest
from oracle import random_case

import lobkit
from lobkit.solvers import bnb
from lobkit.solvers.bounds import PartialPlan
from lobkit.solvers.result import Clock


@pytest.mark.parametrize(
    ("name", "rules", "nodes"),
    [
        ("townhouses", {1}, 56),
        ("townhouses", {1, 2}, 48),
        ("townhouses", {1, 2, 3}, 40),
        ("highway", {1}, 1_807_416),
        ("highway", {1, 2}, 258_461),
        ("highway", {1, 2, 3}, 35_249),
        ("highway", {1, 2, 3, 4}, 1_770),
    ],
)
def test_node_counts(name, rules, nodes):
    assert lobkit.solve(lobkit.example(name), "bnb", rules=rules).nodes == nodes


@pytest.mark.parametrize("seed", range(80))
def test_the_search_uses_the_formulas_that_the_lessons_show(seed):
    project, _ = random_case(seed)
    for rules in [{rule for rule in (1, 2, 3) if bits >> (rule - 1) & 1} for bits in range(8)]:
        for node, children in bnb.search(project, rules):
            assert PartialPlan(project, node.crews).crew_bound == node.bound
            for child in children:
                part = PartialPlan(project, child.crews)
                late = [bnb.LATE] if part.duration > project.deadline and 1 not in rules else []
                assert [*late, *(rule for rule in part.cutting_rules() if rule in rules), None][0] == child.cut


def test_a_stopped_search_gives_a_bound_and_claims_nothing():
    highway = lobkit.example("highway")
    result = lobkit.solve(highway, "bnb", node_limit=5000)
    assert result.status == "stopped" and 4990 < result.nodes <= 5000
    assert PartialPlan(highway).crew_bound < result.bound <= 65
    assert "node limit" in result.message and "Optimal" not in result.message
    for method in ("bnb", "milp", "greedy"):
        assert lobkit.solve(highway, method, time_limit=0).status == "stopped"
    assert lobkit.solve(lobkit.example("townhouses"), "bnb", node_limit=40).status == "optimal"


def test_an_interrupt_keeps_the_best_plan():
    def interrupt_at_the_end(event):
        if not event[0].left:
            raise KeyboardInterrupt

    result = bnb.solve(lobkit.example("townhouses"), {1, 2, 3}, None, Clock(None), interrupt_at_the_end)
    assert (result.status, result.bound, result.schedule.total_crews) == ("stopped", 12, 12)
