"""What a learner is told about a function that is wrong."""

import sys

import pytest

from lobkit.exercises import check
from support.exercising import run


def verdict_on(*body):
    lines = ["def first_starts(durations, paces, n):", *(f"    {line}" for line in body), 'check("1.6", first_starts)']
    return run("\n".join(lines))


@pytest.mark.parametrize(
    ("body", "told"),
    [
        (["return [1]"], "durations = [2], paces = [2], n = 2. Your function returns [1], but the answer is [0]."),
        (["starts = [0]", "return starts[3]"], "stops in line 3, `return starts[3]`, with IndexError"),
        (["import statistics", "return statistics.mean([])"], "line 3, `return statistics.mean([])`"),
        (["return [paces[0] / 0]"], "ZeroDivisionError: it divides by zero."),
        (["print([0])"], "prints, but returns nothing"),
        (["starts = [0]"], "Every way through it must end at a return"),
        (["while n > 0:", "    n += 1"], "loop for ever"),
        (["paces.insert(0, 0)", "return [0]"], "changes the list paces"),
    ],
)
def test_the_feedback_names_the_mistake(body, told, capsys):
    tracer, verdict = sys.gettrace(), verdict_on(*body)
    assert verdict.right is False and told in verdict.message
    assert capsys.readouterr().out == "" and sys.gettrace() is tracer


@pytest.mark.parametrize("body", [["return ..."], ["lag = ...", "return [0 + lag]"], ["return [... for _ in paces]"]])
def test_a_function_with_dots_left_in_it_is_not_answered_yet(body):
    assert verdict_on(*body).right is None


def test_a_name_left_over_from_an_earlier_cell_is_pointed_out():
    code = 'def first_starts(durations, paces, n):\n    return [duration]\ncheck("1.6", first_starts)'
    assert "uses `duration`, which comes from an earlier cell" in run(code, before=["duration = 9"]).message
    assert "earlier cell" not in verdict_on("return [len(durations)]").message


def test_calling_the_function_is_not_giving_it():
    assert "with no brackets" in check("1.6", [0, 9]).message
