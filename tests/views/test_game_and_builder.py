"""The deadline game's score, what a drag on a chart takes hold of, and what the captions say."""

import re
from fractions import Fraction

import pytest

import lobkit
from lobkit import explorers, pictures
from support.looks import assert_legible, caption

HOUSES = lobkit.example("townhouses")


def play(game, crews):
    for name, x in zip(HOUSES.names, crews):
        game.controls[f"crews of {name}"].value = x


def best_and_fewest(game):
    return [text.text for text in game.picture().find("score")[2:]]


@pytest.mark.parametrize("make", [explorers.game, lambda project: explorers.chart(project, cursor=30)])
def test_a_line_across_the_chart_lies_under_every_band_and_only_its_knob_on_top(make):
    grips = sorted(make(HOUSES).picture().grips, key=lambda grip: grip.on_top)  # as they are drawn
    is_band = [grip.control.startswith("crews") for grip in grips if not grip.on_top]
    assert is_band == sorted(is_band) and set(is_band) == {False, True}
    assert "deadline" in [grip.control for grip in grips if grip.on_top]


def test_a_score_names_its_deadline_and_is_kept():
    game = explorers.game(HOUSES)
    play(game, [3, 3, 2, 1, 2, 2])
    play(game, [3, 3, 2, 1, 2, 1])
    for deadline, expected in ((50, ["–", "?"]), (60, ["12", "12"]), (97, ["6", "6"]), (59, ["12", "12"])):
        game.controls["deadline"].value = deadline
        assert best_and_fewest(game) == expected
        for label in ("your best", "fewest possible"):
            assert f"{label} for {deadline} days" in game.canvas.view[0]


def test_the_score_has_room_for_long_figures():
    project = lobkit.Project.chain([900, 1000.5], 5, 12345.5).replace(time_unit="months")
    assert_legible(explorers.game(project).picture())


def test_the_game_asks_for_fewer_crews_only_until_it_is_won():
    game = explorers.game(HOUSES)
    play(game, [1, 1, 1, 1, 1, 2])
    play(game, [3, 3, 2, 1, 2, 2])
    assert caption(game).startswith("Can you do it with fewer?")
    play(game, [3, 3, 2, 1, 2, 1])
    assert caption(game).startswith("No plan does it with fewer crews.")
    play(game, [3, 3, 3, 1, 2, 1])
    assert caption(game).startswith("You have already done it with 12.")


def test_the_builder_says_where_its_first_band_stands():
    builder = explorers.build(HOUSES, [2, 2, 2, 1, 2, 1])
    assert builder.still()[0]["text/plain"].endswith("Settings: step 1.")
    assert caption(builder).startswith("Foundations starts at 0,") and "Slide" not in caption(builder)
    builder.controls["start"].value = 7
    assert caption(builder).startswith("Foundations starts at 7,") and caption(builder).endswith("Slide it back to 0.")


@pytest.mark.parametrize("units", [5, 10, 300])
def test_the_sum_under_the_profile_adds_up_by_hand(units):
    plan = lobkit.schedule(HOUSES.replace(units=units), [3, 3, 2, 1, 2, 1])
    written = re.search(r"= (\d+) \+ (\d+) × ([\d.]+) = ([\d.]+) days", pictures.pace_profile(plan).caption)
    one_unit, further, climb, total = map(Fraction, written.groups())
    assert round(one_unit + further * climb, 2) == total
