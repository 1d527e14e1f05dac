"""The predictions that are kept as data: what they hide before a guess, and what they show after it."""

import re
import tomllib

import pytest

import lobkit
from lobkit import explorers
from support.oracle import ROOT

TABLES = {
    name: table
    for path in sorted(ROOT.glob("lobkit/exercises/lesson*/predictions.toml"))
    for name, table in tomllib.loads(path.read_text(encoding="utf-8")).items()
}


def answered(name):
    asked = explorers.predict(name)
    asked.answer(asked.right[0])
    return asked


@pytest.mark.parametrize("name", TABLES)
def test_the_explanation_and_the_statement_wait_for_the_first_guess(name):
    asked = explorers.predict(name)
    (right,) = asked.right
    wrong = next(option for option in asked.options if option != right)
    waiting = asked.says.value + asked.canvas.view[0] + asked.still()[0]["text/plain"]
    hidden = [text[-25:] for text in (asked.why, asked.statement) if text]
    assert not any(text in waiting for text in hidden) and not asked.picture().find("curve")
    asked.controls[wrong].click()
    asked.controls[right].click()
    shown = asked.says.value.replace("&#x27;", "'")
    assert f"× You said: {wrong}. The answer: {right}." in shown and all(text in shown for text in hidden)


@pytest.mark.parametrize(
    ("name", "right", "result"),
    [
        ("puzzle", "later", "+3 crews, 6 days later"),
        ("3.1", "6 days", "+2 crews, 6 days sooner"),
        ("3.2", "later", "+1 crew, 0.8 days later"),
        ("3.2 with 11 units", "later", "+1 crew, 2 days later"),
        ("3.3", "on the same day", "+1 crew, the same finish"),
        ("3.4", "2 crews", "−1 crew, the same finish"),
        ("curve", "later", "+4 crews, 2.5 days later"),
        ("leap", "on the same day", "+1 crew, the same finish"),
    ],
)
def test_the_result_stands_beside_the_plan_before(name, right, result):
    asked = answered(name)
    assert f"✓ You said: {right}. Right." in asked.says.value
    assert asked.picture().find("difference")[0].text == result


@pytest.mark.parametrize("name", ["3.1", "3.2", "3.2 with 11 units", "3.3", "3.4"])
def test_one_proposition_shows_nothing_of_the_others(name):
    explorer = answered(name).shown
    (slider,) = explorer.controls.values()
    for index in (0, len(slider.options) - 1):
        slider.index = index
        picture = explorer.picture()
        assert len(picture.find("curve")) == 1 and "no longer applies" not in picture.caption


def test_the_reverse_path_runs_backwards_in_time_at_every_stop():
    explorer = answered("3.2 with 11 units").shown
    slider = explorer.controls["crews of j"]
    for index in range(1, len(slider.options)):  # the first stop is a tie
        slider.index = index
        enters, leaves = explorer.picture().find("path")[0].points[2:4]
        assert leaves[0] < enters[0]


@pytest.mark.parametrize(
    ("name", "right", "days"),
    [
        ("uphill twin", "on the same day", (57, 57)),
        ("downhill twin", "later", (49, 53)),
        ("valley twin", "sooner", (81, 73)),
    ],
)
def test_a_twin_ends_later_only_if_it_rises_above_the_dotted_line(name, right, days):
    asked = answered(name)
    picture = asked.picture()
    assert asked.right == [right] and "days" not in asked.asked.caption
    assert tuple(map(int, re.findall(r"takes (\d+) days", picture.caption))) == days
    assert (picture.find("twin point")[0].y < picture.find("neighbour")[0].points[0][1]) == (right == "later")


def test_refusals():
    with pytest.raises(lobkit.InputError, match="Choose from puzzle, .*contest"):
        explorers.predict("9.9")
    with pytest.raises(lobkit.InputError, match="a project of its own"):
        explorers.predict("puzzle", lobkit.example("highway"))
