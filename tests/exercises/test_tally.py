"""The count of right answers at the end of a lesson."""

import pytest

import lobkit
from lobkit import exercises
from support.exercising import in_lessons


@pytest.fixture(autouse=True)
def new_kernel(monkeypatch):
    monkeypatch.setattr(exercises.lookup, "LATEST", {})


def standings(lesson):
    return [names for _, names in exercises.tally(lesson).rows]


@pytest.mark.parametrize("lesson", range(1, 12))
def test_a_new_kernel_lists_the_exercises_that_the_lesson_sets_as_not_tried(lesson):
    numbers = sorted(int(name.split(".")[1]) for name in in_lessons() if name.startswith(f"{lesson}."))
    assert standings(lesson) == ["none", "none", ", ".join(f"{lesson}.{number}" for number in numbers)]


def test_the_latest_check_counts():
    for name, answer in [("1.1", 7), ("1.1", 2.5), ("1.3", 2), ("1.3", "banana"), ("1.4", 18), ("1.4", ...)]:
        exercises.check(name, answer)
    exercises.check("1.8", [3, 2, *[...] * 7])
    assert standings(1) == ["1.1", "1.3", "1.2, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9"]
    assert standings(11)[:2] == ["none", "none"]
    assert "no proof for a marker" in repr(exercises.tally(1))


@pytest.mark.parametrize("lesson", [0, 12, "five", "../1", 1.1])
def test_a_lesson_without_exercises_is_refused(lesson):
    with pytest.raises(lobkit.InputError, match="has no exercises"):
        exercises.tally(lesson)
