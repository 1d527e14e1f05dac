import nbformat
import pytest

import lobkit
from lobkit import InputError
from lobkit.tools.marking.assignments import answer_key, make_assignments, write_assignments
from support.oracle import all_plans


def test_assignments_are_different_equally_hard_and_repeatable():
    students = [f"Student {i}" for i in range(3)]
    made = make_assignments(students, seed=5)
    assert len({a.project.durations for a in made}) == 3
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
    assert "<b>1" not in answer_key(made)._repr_html_()
    with pytest.raises(InputError, match="already in use"):
        write_assignments(made, tmp_path)
