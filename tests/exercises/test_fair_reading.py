"""Answers of lessons 01, 05 and 06 that must be read as they were meant, and wrong work that must not pass."""

import math
from fractions import Fraction

import pytest

from lobkit.exercises import check
from support.exercising import assert_fair, in_lessons, run, solution_in


def test_a_list_worked_on_paper_may_carry_its_units():
    paces, starts = ["3 days", "2 days a section", "pace 4", 1], ["day 0", "on day 9", "Fill starts on day 11", 28]
    wrong = [["3 crews", *paces[1:], *starts, 34], [*paces, *starts, "34 weeks"]]
    assert_fair("1.8", [[*paces, *starts, "day 34"], [*paces, *starts, "34 days"]], wrong, hedged=False)
    wrong = [["4 days", 6, 1, 3], [4, "6 crews", 1, 3], [4, 6, "not crew 1", 3]]
    assert_fair("1.9", [["section 4", "6 days", "crew 1", "3 crews"]], wrong, hedged=False)


@pytest.mark.parametrize("name", ["1.7", "2.2", "4.1"])
def test_a_plan_with_some_dots_left_is_unfinished(name):
    verdict = check(name, [3, ..., 2, ..., ..., 1])
    assert verdict.right is None and "every activity has its crews" in verdict.message


def search_with(right, typed):
    solution = solution_in(in_lessons()["5.8"][1])
    assert right in solution
    return run(solution.replace(right, typed))


@pytest.mark.parametrize(
    "typed", ["[2]: bound 4.", "[2]: bound = 4", "[2] - bound is 4", "node [2] has bound 4", "(2) -> >= 4 crews;"]
)
def test_a_bound_on_paper_is_read_as_people_write_it(typed):
    assert search_with("[2]: bound 4", typed)
    assert "went wrong is [2]" in search_with("[2]: bound 4", typed.replace("4", "5")).message


def test_a_cut_on_paper_is_read_as_people_write_it():
    for typed in ("cut by rule 1", "Cut, rule 1.", "is pruned by rule 1"):
        assert search_with(": rule 1", f": {typed}")
    for typed in ("not cut by rule 1", "rule 1 or 2", "cut by rule 2", "rule 1?"):
        assert search_with(": rule 1", f": {typed}").right is False


@pytest.mark.parametrize("number", [Fraction, float])
def test_the_crew_bound_passes_when_exact_and_not_in_floats(number):
    def crew_bound(durations, crews, n, deadline):
        paces = [number(d) / x for d, x in zip(durations, crews)]
        spent = sum(max(0, b - a) for a, b in zip([0, *paces], paces))
        ceiling = paces[-1] + (number(deadline - sum(durations)) / (n - 1) - spent)
        return sum(crews) + sum(math.ceil(d / ceiling) for d in durations[len(crews) :])

    assert (crew_bound([4, 10], [3], 4, 24) == 6) is (number is Fraction) is check("5.2", crew_bound).right


def test_a_rule_that_fails_only_with_many_crews_is_refused():
    verdict = check("6.8", lambda node: node.crews[-1] > 6)
    assert verdict.right is False and "lambda loses the optimum" in verdict.message


@pytest.mark.parametrize("name", ["1.6", "6.8"])
def test_an_endless_loop_in_a_second_function_is_stopped(name):
    helper = "def helper():\n    x = 0\n    while x >= 0:\n        x += 1"
    verdict = run(f'def mine(*given):\n    return helper()\ncheck("{name}", mine)', before=[helper])
    assert verdict.right is False and "loop for ever" in verdict.message
