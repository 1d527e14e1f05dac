"""Propositions 1-4 as propositions.py states them, tried by scheduling."""

from fractions import Fraction

import pytest

import lobkit
from lobkit import Project, explorers
from lobkit.model.propositions import interval, proposition_1, proposition_2, proposition_3, proposition_4
from support.oracle import random_case
from support.seeds import for_seeds

NUMBERS = {"positive": 1, "reverse": 2, "start": 3, "end": 4}
THREE = Project.chain([4, 6, 4], 5, max_crews=[4, 6, 4])


def test_the_four_intervals():
    d, slow, fast = Fraction(6), Fraction(1, 2), Fraction(1)
    for r_i, r_k in ((slow, fast), (fast, slow)):
        assert proposition_1(d, 8, r_i, r_k) == (Fraction(1, 6), slow)
        assert proposition_2(d, 8, r_i, r_k) == (fast, Fraction(4, 3))
    assert proposition_3(d, 8, fast, slow) == proposition_4(d, 8, slow, fast) == (slow, fast)


@for_seeds(20)
def test_each_proposition_holds_across_its_interval_whatever_the_present_type(seed):
    project, plans = random_case(seed)
    plan = lobkit.schedule(project, list(plans)[seed * 7 % len(plans)])
    for control in lobkit.controlling_path(plan):
        j = control.activity
        assert interval(plan, j, NUMBERS[control.type]) == control.interval
        for number, sign in {1: 1, 2: -1, 3: 0, 4: 0}.items():
            if ends := interval(plan, j, number):
                saved = plan.with_rate(j, ends[0]).duration - plan.with_rate(j, ends[1]).duration
                assert saved == sign * (project.units - 1) * (1 / ends[0] - 1 / ends[1])


@pytest.mark.parametrize(
    ("days", "crews", "number", "rate", "piece"),
    [
        ([6, 6, 4], [1, 1, 4], 1, Fraction(1, 6), "falling"),  # one crew already ties with a neighbour
        ([4, 6, 4], [4, 6, 2], 2, 1, "rising"),  # it ties only at its cap
        ([4, 6, 4], [4, 6, 4], 3, 1, "level"),  # the neighbours have the same pace
        ([4, 6, 4], [2, 5, 2], 4, Fraction(1, 2), "level"),
    ],
)
def test_an_interval_of_one_point_is_not_empty_and_its_caption_says_that_the_piece_has_gone(
    days, crews, number, rate, piece
):
    plan = lobkit.schedule(Project.chain(days, 5, max_crews=[4, 6, 4]), crews)
    assert interval(plan, 1, number) == (rate, rate)
    assert f"The {piece} piece of the curve has gone" in explorers.proposition(number, plan).picture().caption


def test_an_interval_is_empty_when_the_neighbours_slope_the_other_way():
    uphill = lobkit.schedule(THREE, [4, 3, 1])
    assert interval(uphill, 1, 3) and interval(uphill, 1, 4) is None
