import itertools
import math
import re

import nbformat
import pytest
from oracle import ROOT, all_plans

import lobkit
from lobkit import InputError
from lobkit.exercises import check
from lobkit.exercises.assignments import answer_key, make_assignments, write_assignments
from lobkit.exercises.marking import EXERCISES

HOUSES = lobkit.example("townhouses")


def in_lessons():
    """Exercise name: (its cell's code, the folded hint and solution after it)."""
    found = {}
    for path in sorted((ROOT / "notebooks").glob("0*.ipynb")):
        cells = nbformat.read(path, 4).cells
        for prompt, cell, folded in zip(cells, cells[1:], cells[2:]):
            if "exercise" in cell.metadata.get("tags", []):
                name = re.search(r'check\("(.+?)"', cell.source)[1]
                assert prompt.source.startswith(f"**Exercise {name},") and path.name[1] == name[0]
                found[name] = cell.source, folded.source
    return found


LESSONS = in_lessons()


def run(code):
    """Run an answer with what the lessons have defined by then, and return its verdict."""
    verdicts = []
    names = {"lobkit": lobkit, "math": math, "pipeline": lobkit.example("pipeline")}
    lesson = nbformat.read(next((ROOT / "notebooks").glob("02*")), 4)
    exec(next(cell.source for cell in lesson.cells if cell.source.startswith("TYPES")), names)
    exec(code, names | {"check": lambda *arguments: verdicts.append(check(*arguments))})
    return verdicts[0]


def solution(name):
    return re.search(r"```python\n(.*?)```", LESSONS[name][1], re.DOTALL)[1]


def test_every_check_is_set_in_a_lesson():
    assert list(LESSONS) == list(EXERCISES) and len(LESSONS) >= 40


@pytest.mark.parametrize("name", EXERCISES)
def test_unanswered_waits_and_the_worked_solution_passes(name):
    assert run(LESSONS[name][0]).right is None
    assert "<summary>Hint</summary>" in LESSONS[name][1]
    assert run(solution(name)).right is True


@pytest.mark.parametrize("name", EXERCISES)
def test_nonsense_is_explained_and_never_crashes(name):
    for answer in (123456, "banana", [], [0] * 6, float("nan"), lambda *_: 77, lambda: 1 / 0, {"a": 1}):
        verdict = check(name, answer)
        assert verdict.right is False and len(verdict.message) > 15


WRONG = [
    ("1.1", 0.4, "That is the rate"),
    ("1.2", 22, "too low"),
    ("1.4", 6, "reach unit 2"),
    ("1.5", 10, "do not add up"),
    ("1.7", [1] * 6, "Roofing 6"),
    ("2.1", "end", "Framing 5, Roofing 6, Windows 2"),
    ("2.2", [2, 2, 2, 1, 2, 1], "Framing is positive"),
    ("2.3", 40, "starts at 0"),
    ("2.5", 16, "back in time"),
    ("3.1", 4, "the fourth helps too"),
    ("3.2", "shorter", "a deeper valley"),
    ("3.3", "longer", "uphill slope"),
    ("3.5", 0.67, "as printed"),
    ("3.6", [2, 2, 4, 1, 2, 1], "at its cap"),
    ("4.1", [2, 2, 2, 1, 2, 1], "ends on day 63, past 59: Roofing waits for the last unit of Framing"),
    ("4.1", [3, 3, 3, 1, 2, 1], "Drop a crew from Roofing"),
    ("4.1", [3, 3, 2, 1, 3, 1], "Services may have at most 2 crews"),
    ("4.1", 12, "like [1, 1, 1, 1, 1, 1]"),
    ("4.4", ["Roofing", "Framing"], "Framing is positive"),
    ("4.5", [3, 3, 2, 1, 2, 1], "That plan is optimal"),
    ("5.1", 9, "before you add"),
    ("5.3", 49, "That is T₃"),
    ("5.4", 3, "Rule 3 does not"),
    ("5.6", [3], "[3] 11"),
    ("6.1", 3, "403,801"),
    ("6.5", "larger", "n enters only"),
    ("7.3", 230, "the optimum is 73"),
    ("7.3", 200, "No plan at all"),
    ("8.3", "Culverts", "68, against 65"),
    ("8.4", "Median barrier", "0.75 days"),
    ("9.2", "units,8\nactivity,duration\nSurvey,2\nDig,6\nDeliver,3\nLay,4", "Deliver takes 3 and follows dig"),
    ("9.4", "Backfill", "0 days of float"),
    ("9.5", [3, 4, 2, 3, 1, 3, 1], "A cheaper plan exists"),
]


@pytest.mark.parametrize(("name", "answer", "explanation"), WRONG)
def test_a_wrong_answer_is_told_why(name, answer, explanation):
    verdict = check(name, answer)
    assert verdict.right is False and explanation in verdict.message


@pytest.mark.parametrize(
    ("name", "right", "bug", "smallest"),
    [
        ("1.6", "max(0, before - pace)", "abs(before - pace)", "durations = [2, 2], paces = [1, 2], n = 2"),
        ("2.4", "enters if after == pace else ", "", "paces = [2, 2]"),
        ("5.2", " - climb", "", "durations = [2, 2]"),
        ("5.5", ">=", ">", "durations = [2, 2], crews = [1, 2]"),
        ("6.2", "earlier[0] == new[0]", "earlier[0] <= new[0]", "earlier = (1, 5, 50), new = (2, 5, 50)"),
        ("9.3", "return max(", "return min(", "n = 2"),
    ],
)
def test_a_buggy_function_is_shown_its_smallest_failure(name, right, bug, smallest):
    assert right in solution(name)
    verdict = run(solution(name).replace(right, bug))
    assert verdict.right is False and smallest in verdict.message


def test_every_right_answer_is_accepted():
    assert all(check("1.2", answer) for answer in ("67/3", 67 / 3, 22.33, 22.3, "22.333 days"))
    assert all(check("3.3", answer) for answer in ("same", "The same.", "no change"))
    assert {name for name in HOUSES.names if check("4.4", name.lower())} == {"Roofing", "Finishes"}
    assert check("2.1", "P") and check("1.3", "crew 2") and check("4.2", "9,765,625") and check("8.4", 7)
    assert check("4.1", 3, 3, 2, 1, 2, 1) and check("4.4", ["Roofing", "Finishes"])
    plans = all_plans(HOUSES)
    on_time = [crews for crews, time in plans.items() if time <= 59]
    assert [crews for crews in on_time if check("4.5", crews)] == [(3, 4, 2, 1, 2, 1), (3, 4, 3, 1, 2, 1)]
    for a, b, c in itertools.product((1, 2, 3), repeat=3):
        assert bool(check("1.7", f"{a}, 2, {b}, 3, 1, {c}")) == (9 / a == 6 / b == 3 / c)


def test_assignments_are_different_equally_hard_and_repeatable():
    students = [f"Student {i}" for i in range(6)]
    made = make_assignments(students, seed=5)
    assert len({a.project.durations for a in made}) == 6
    assert make_assignments("\n".join(students[:2]), 5)[1].project == made[1].project
    assert make_assignments(students[:1], 6)[0].project != made[0].project
    for assignment, crews in zip(made, answer_key(made).column("7 optimum")):
        project, given = assignment.project, lobkit.schedule(assignment.project)
        on_time = sorted((sum(c), c) for c, time in all_plans(project).items() if time <= project.deadline)
        assert str(list(on_time[0][1])) == crews and [total for total, _ in on_time].count(on_time[0][0]) == 1
        assert len(set(lobkit.classify(given))) == 4 and not lobkit.audit(given).passes
        assert lobkit.solve(project, "cpm-lob").status == "late"
        assert 36 <= lobkit.solve(project, "bnb").nodes <= 48
    with pytest.raises(InputError, match="listed twice"):
        make_assignments(["Student 1", "Student 1"], 5)


def test_the_key_is_kept_apart_and_nothing_is_overwritten(tmp_path):
    made = make_assignments(["../Student <b>1", "=学生2"], seed="a secret")
    write_assignments(made, tmp_path)
    folders = sorted((tmp_path / "students").iterdir())
    assert [folder.name for folder in folders] == ["001-Student-b-1", "002-学生2"]
    for folder, assignment in zip(folders, made):
        assert lobkit.load(folder / "project.csv") == assignment.project
        sheet = (folder / "assignment.ipynb").read_text(encoding="utf-8")
        nbformat.validate(nbformat.reads(sheet, 4))
        assert "a secret" not in sheet and assignment.answers()["7 optimum"] not in sheet
    assert "'=学生2" in (tmp_path / "key" / "answers.csv").read_text(encoding="utf-8-sig")
    with pytest.raises(InputError, match="already in use"):
        write_assignments(made, tmp_path)
