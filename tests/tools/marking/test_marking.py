"""`lobkit mark`: every right answer, partial credit, and whatever a class and its course system hand back."""

import csv
import io
import json
import zipfile

import nbformat
import openpyxl
import pytest

import lobkit
from lobkit import InputError
from lobkit.cli import main
from lobkit.tools.marking import mark
from lobkit.tools.marking.assignments import Assignment, make_assignments, write_assignments
from lobkit.tools.marking.scheme import right_answers, score
from lobkit.tools.marking.sheet import answers_in, read_back
from lobkit.tools.marking.tasks import PARTS
from support.oracle import ROOT, all_plans, duration, unit_starts

# This one's given plan is [4, 3, 1, 3, 1, 2] on durations 9, 8, 3, 2, 12, 4, with a deadline of 58.
(ONE,) = make_assignments(["=Student <b>3"], "spring/26")
CLASS = make_assignments([*(f"Student {n:02}" for n in range(1, 9)), "Student 1", "Student 12"], "a secret")


def solved(assignment):
    return {name: f'"{text}"' for name, text in right_answers(assignment).items()}


def filled(assignment, answers=None, **changes):
    """The notebook as a student saves it: by default with every answer right."""
    book = nbformat.reads(assignment.notebook().decode(), 4)
    for cell in book.cells:
        for name, text in ((solved(assignment) if answers is None else answers) | changes).items():
            cell.source = cell.source.replace(f"{name} = ...", f"{name} = {text}")
    return nbformat.writes(book).encode()


def earns(name, text, assignment=ONE, **others):
    written = answers_in([f"{key} = {value}" for key, value in (others | {name: text}).items()])
    return next(each for each in score(assignment, written) if each.part.name == name)


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def marked(folder, files, assignments=CLASS):
    write_assignments(assignments, folder)
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return mark(folder)


def outcomes(report):
    return {
        each.assignment.student: (each.status, each.points()) for each in report.returns if each.status != "missing"
    }


SPELLINGS = {
    "task1_starts": [
        "[0, 9, 17, 29.33, 31.33, 83.33]",
        "0, 9, 17, 88/3, 94/3, 250/3  # from my chart",
        "[0, 9, 17, 29 + 1/3, Fraction(94, 3), '83 1/3']",
        "[\n  0, 9,  # two\n  17, 29.3,\n  31.32, 83.36,\n]\nprint(1)",
        '"0; 9; 17; 29,33; 31,33; 83,33"',
        "0 9 17 29.33 31.33 83.33",
        '"""0\n9\n17\n29.33\n31.33\n83.33"""',
        "{'Frame': 9, 'Groundwork': 0, 'Roof': 17, 'Glazing': 29.33, 'Services': 31.33, 'Finishes': 83.33}",
    ],
    "task1_duration": ["95.33", "286/3", "95,33", '"95 1/3 days"', "... 95.3", "\n  95.33", "38 + 4 * (14 + 1/3)"],
    "task2_types": ['"S S P R P E"', "SSPRPE", "[S, S, P, R, P, E]", "“s, s, p, r, p, e”", "S-S-P-R-P-E",
                    "['start', 'Start', 'peak', 'valley', 'positive controlling', 'end']"],
    "task3_activities": ['"Glazing, Finishes"', "Finishes and glazing", "['Glazing', 'Finishes']", "4, 6"],
    "task4_activity": ['"Frame"', "frame", "['Frame']", "'Framing'"],
    "task5_crews": ["[2, 2, 1, 1, 3, 1]", "(2,2,1,1,3,1)", "221131", "［2，2，1，1，3，1］"],
    "task6_bound": ["10", '"at least 10 crews"', "2+2+1+1+3+1"],
    "task6_rule1": ["[1]", "1", "(1,)", '"node [1]"'],
    "task7_crews": ["[4, 3, 1, 1, 3, 1]", "'4 3 1 1 3 1'"],
}  # fmt: skip


@pytest.mark.parametrize("name", SPELLINGS)
def test_a_right_answer_earns_all_however_it_is_written_but_never_when_hedged(name):
    points = next(part.points for part in PARTS if part.name == name)
    assert [text for text in SPELLINGS[name] if earns(name, text).points != points] == []
    for doubt in ("not {}", "{} or 2", "maybe {}", "{}?"):
        assert earns(name, doubt.format(SPELLINGS[name][0])).points < points


@pytest.mark.parametrize(
    ("name", "text", "others", "points", "comment"),
    [
        ("task1_starts", "[0, 9, 17, 20, 22, 74]", {}, 2.5, "Wrong for Glazing. "),
        ("task1_starts", "[0, 9, 17, 29.33, ..., 83.33]", {}, 2.5, "Wrong for Services. "),
        ("task1_starts", "[0, 9, 17]", {}, 0, "each of the 6"),
        ("task1_duration", "86", {"task1_starts": "[0, 9, 17, 20, 22, 74]"}, 0.5, "follows from your answer"),
        ("task1_duration", "95", {}, 0, "total climb is 38 + 4 × 14.33"),
        ("task1_duration", "plan.duration", {}, 0, "is code, which is not run"),
        ("task2_types", "S P P R P R", {}, 2, "Frame, Finishes"),
        ("task3_activities", "Glazing", {}, 1, "Finishes is missing"),
        ("task3_activities", "Glazing, Finishes, Roof", {}, 1, "only one crew"),
        ("task3_activities", "1, 2, 3, 4, 5, 6", {}, 0, "a crew fewer on Groundwork"),
        ("task3_activities", "[]", {}, 0, "Glazing is missing"),
        ("task4_activity", "Frame, Services", {}, 0, "Services saves 24 days"),
        ("task4_delay", "1", {"task4_activity": "Frame"}, 1, ""),
        ("task4_delay", "1", {"task4_activity": "Services"}, 0, "only with a right activity"),
        ("task5_duration", "58", {"task5_crews": "[4, 3, 1, 1, 3, 1]"}, 0.5, "follows"),
        ("task6_rule3", "[1]", {}, 0, "Rule 1 does"),
        ("task6_rule1", "[1, 1]", {}, 0.5, "[1] is never selected"),
        ("task6_rule1", "[9]", {}, 0, "no such node"),
        ("task7_crews", "[4, 4, 1, 1, 3, 1]", {}, 0, "past 58"),
        ("task7_crews", "[4, 3, 1, 1, 3, 2]", {}, 2.5, "14 crews where 13"),
        ("task7_crews", "[9, 3, 1, 1, 3, 1]", {}, 0, "up to its cap"),
    ],
)
def test_partial_credit(name, text, others, points, comment):
    found = earns(name, text, **others)
    assert found.points == points and comment in found.comment


@pytest.mark.parametrize("assignment", CLASS[:4], ids=lambda each: each.student)
def test_the_marks_agree_with_enumeration(assignment):
    project, crews = assignment.project, assignment.given.crews
    starts = [str(row[0]) for row in unit_starts(project, crews)]
    assert earns("task1_starts", starts, assignment).points == 3

    def added(j, more):
        return duration(project, [x + more * (i == j) for i, x in enumerate(crews)]) - duration(project, crews)

    can_lose = [name for j, name in enumerate(project.names) if crews[j] > 1 and added(j, -1) <= 0]
    assert earns("task3_activities", can_lose, assignment).points == 2
    for j, name in enumerate(project.names):
        assert earns("task4_activity", name, assignment).points == (added(j, 1) > 0)
        assert earns("task4_delay", added(j, 1), assignment, task4_activity=name).points == (added(j, 1) > 0)
    on_time = [plan for plan, time in all_plans(project).items() if time <= project.deadline]
    for plan in on_time:
        assert (earns("task7_crews", plan, assignment).points == 5) == (sum(plan) == min(map(sum, on_time)))
    for node in assignment.trace.nodes[1:]:
        points = [earns(f"task6_rule{rule}", list(node.crews), assignment).points for rule in (1, 2, 3)]
        assert points[node.cut - 1] == 1 if node.cut else points == [0, 0, 0]


def test_right_answers_that_are_not_in_the_key():
    late_and_wasteful = [4, 1]
    assert [earns(f"task6_rule{rule}", late_and_wasteful).points for rule in (1, 2, 3)] == [1, 1, 0]

    # Its second crew is a valley's, and Condition 1 holds. Yet without it the project is no longer.
    project = lobkit.Project.chain([3, 4, 3, 1, 1], units=5, deadline=99, max_crews=3)
    odd = Assignment("Student 1", project.edit(1, crews=2).edit(3, crews=2))
    assert [finding.activity for finding in lobkit.audit(odd.given).findings if finding.drop] == ["D"]
    assert [earns("task3_activities", names, odd).points for names in ("4", "2, 4")] == [2, 2]

    project = lobkit.Project.chain([2, 1, 3], units=5, deadline=14, max_crews=3)
    on_time = [plan for plan, time in all_plans(project).items() if time <= 14]
    optimal = [plan for plan in on_time if sum(plan) == min(map(sum, on_time))]
    assert len(optimal) > 1
    assert all(earns("task7_crews", plan, Assignment("Student 1", project)).points == 5 for plan in optimal)


def test_a_student_sees_how_the_answers_will_be_read():
    book = nbformat.reads(filled(ONE, {}, task2_types="'S S P R X E'", task1_duration="2 * 3").decode(), 4)
    code, names = [cell.source for cell in book.cells if cell.cell_type == "code"], {}
    for source in code:
        exec(source, names := names | {"In": code})
    assert names["project"] == ONE.project
    table = read_back(ONE.project, [*code, "task6_bound = bound(root)", "task1_duration = ...", "task1_duration == 7"])
    assert table.column("read as")[:3] == ["not answered", "6", "start, start, positive, reverse, ?, end"]
    assert len(table.warnings) == 2 and "is code" in table.warnings[1]


def test_returns_are_found_however_they_are_renamed_or_nested(tmp_path):
    a = CLASS
    report = marked(
        tmp_path,
        {
            "moodle.zip": zipped({"Student 01_81_assignsubmission_file/assignment.ipynb": filled(a[0])}),
            "canvas/02student_LATE_3401_99812_assignment-1.ipynb": filled(a[1]),
            "bb/Homework 12_u881_attempt_2026-03-01-10-12-01_final.zip": zipped(
                {"w/work.zip": zipped({"x/Untitled.ipynb": filled(a[2]), "__MACOSX/x/._Untitled.ipynb": b"\0"})}
            ),
            "bb/Homework 12_u881_attempt_2026-03-01-10-12-01.txt": b"Name: a receipt",
            "mail/assignment.ipynb.txt": filled(a[3]).decode().encode("utf-16"),
            "mail/no ending": b"\xef\xbb\xbf" + filled(a[4]).replace(b"    Student 05", b"me"),
            "students/006-Student-06/assignment.ipynb": filled(a[5]),
            "students/006-Student-06/.ipynb_checkpoints/assignment-checkpoint.ipynb": filled(a[5], task6_bound=1),
            "Student 1 (2).ipynb": filled(a[8]),
        },
    )
    assert outcomes(report) == {a[n].student: ("marked", 25) for n in (0, 1, 2, 3, 4, 5, 8)}
    assert report.strays == [] and not any(each.notes for each in report.returns)


def test_bad_returns_are_listed_and_stop_nothing(tmp_path):
    a = CLASS
    old = json.loads((ROOT / "tests" / "released" / "0.1.0.json").read_text(encoding="utf-8"))["assignments"][1]
    report = marked(
        tmp_path,
        {
            "x_attempt_2026-03-09-10.ipynb": filled(a[0], task6_bound=1),
            "x_attempt_2026-03-10-09.ipynb": filled(a[0], task7_crews=1),
            "y.ipynb": filled(a[1]),
            "y copy.ipynb": filled(a[1]),
            "cut.ipynb": filled(a[2])[:900],
            "Student 04_5_assignsubmission_file/scan.pdf": b"%PDF-1.4",
            "unsaved.ipynb": a[4].notebook(),
            "student06_1_2_work.zip": zipped({"a.ipynb": filled(a[5])})[:300],
            "old.ipynb": old["files"]["students/001-Student-07/assignment.ipynb"].encode(),
            "Student 08.ipynb": b'{"cells": []}',
            "empty.ipynb": b"",
            "deep.ipynb": b'{"cells":' + b"[" * 100_000,
            "odd.ipynb": b'{"cells": [7, {"source": null}]}',
            "other class.ipynb": filled(ONE),
        },
    )
    assert list(outcomes(report).values()) == [
        *[("doubled", 20), ("marked", 25), ("damaged", None), ("unreadable", None)],
        *[("blank", None), ("damaged", None), ("unreadable", None), ("unreadable", None)],
    ]
    assert "not this assignment" in report.returns[7].notes[0]
    assert "would earn 24" in report.returns[0].notes[0] and "0.1.0" in report.returns[6].notes[0]
    assert [line.split(".")[0] for line in report.strays] == ["deep", "empty", "odd", "other class"]
    for page in sorted((report.folder / "feedback").iterdir())[2:]:  # these may yet hand in
        assert "Not marked" in page.read_text(encoding="utf-8") and "<table" not in page.read_text(encoding="utf-8")


def test_marks_come_from_the_instructors_copy_and_no_code_is_run(tmp_path):
    a, proof = CLASS, tmp_path / "ran"
    code = f"open({str(proof)!r}, 'w')"
    theirs = filled(a[0], solved(a[1])).replace(b"The deadline is **", b"The deadline is **1")
    report = marked(
        tmp_path / "class",
        {
            "students/001-Student-01/assignment.ipynb": theirs,
            "students/001-Student-01/project.csv": b"units,1\nactivity,duration\nA,1",
            "Student 02_1_assignsubmission_file/a.ipynb": filled(a[1]),
            "Student 03_9_assignsubmission_file/Student 02 v9.ipynb": filled(a[1], task6_bound=1),
            "b.ipynb": filled(a[3], task1_duration=code, task6_bound=f"9**9**9**9\n{code}"),
        },
    )
    first, second, third, fourth = report.returns[:4]
    assert first.scores == score(a[0], right_answers(a[1])) and "not the one in your key" in first.notes[0]
    assert (second.status, second.points()) == ("marked", 25)
    assert third.points() < 25 and 'given to "Student 02"' in third.notes[0]
    assert "Student 02" not in (report.folder / "feedback" / "003-Student-03.html").read_text(encoding="utf-8")
    assert fourth.points() == 23 and "Not read: task1_duration" in fourth.notes[0] and not proof.exists()


def test_a_folder_that_happens_to_hold_a_name_is_nobodys(tmp_path):
    made = make_assignments(["Returned", "Student 1", "Student 2"], 1)
    report = marked(tmp_path, {f"returned/{n}.ipynb": filled(each) for n, each in enumerate(made)}, made)
    assert list(outcomes(report).values()) == [("marked", 25)] * 3


def test_the_gradebook_keeps_text_as_text_and_marking_again_loses_nothing(tmp_path):
    made = [ONE, *CLASS[:2]]
    nasty = filled(ONE, task3_activities='"<script>alert(1)</script>\x1b[2J"', task2_types="S S P R P R")
    report = marked(tmp_path, {"=1+1.ipynb": nasty, "b.ipynb": filled(made[1], task3_activities="[]")}, made)
    with (report.folder / "gradebook.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert rows[1][:5] == ["'=Student <b>3", "marked", "22.5", "4", "2.5"] and rows[3][1:3] == ["missing", ""]
    sheet = openpyxl.load_workbook(report.folder / "gradebook.xlsx").active
    assert [cell.value for cell in sheet[2]][:3] == ["=Student <b>3", "marked", 22.5]
    assert "f" not in {cell.data_type for row in sheet for cell in row}
    page = (report.folder / "feedback" / "001-Student-b-3.html").read_text(encoding="utf-8")
    for html in (page, report._repr_html_()):
        assert "<script" not in html and "<b>3" not in html and "&lt;script&gt;" in html
    assert "\x1b" not in str(report)
    assert [row[:4] for row in report.hardest()[1:]] == [
        [3, "The audit (lesson 04)", 100, 2],
        [2, "The four types (lesson 02)", 8, 1],
    ]

    (report.folder / "gradebook.csv").write_text("my own marks", encoding="utf-8")
    before = {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    again = mark(tmp_path)
    assert again.folder.name == "marks-2" and again.gradebook() == report.gradebook() and again.strays == []
    assert all(path.read_bytes() == data for path, data in before.items())


def test_a_folder_that_cannot_be_marked_says_why(tmp_path):
    folder = write_assignments([ONE], tmp_path / "class")
    for path, why in [(folder, "Nothing has been"), (folder / "students", "Did you mean"), (folder / "x", "no folder")]:
        with pytest.raises(InputError, match=why):
            mark(path)
    for damage in (b"{", b"[]", b"{}", b'{"a": 1}', json.dumps({"a": "units,2\nactivity,duration\nA,1"}).encode()):
        (folder / "key" / "projects.json").write_bytes(damage)
        with pytest.raises(InputError, match="is damaged.*same seed"):
            mark(folder)
    (folder / "key" / "projects.json").unlink()
    with pytest.raises(InputError, match="lobkit 0.1.0.*by hand"):
        mark(folder)
    assert sorted(path.name for path in folder.iterdir()) == ["key", "students"]
    assert lobkit.load(next(folder.glob("students/*/project.csv"))) == ONE.project


def test_the_command_prints_a_line_for_each_student(tmp_path, capsys):
    marked(tmp_path, {"a.ipynb": filled(CLASS[0], task6_bound=1)}, CLASS[:2])
    assert main(["mark", str(tmp_path)]) == 0
    lines = [line.split() for line in capsys.readouterr().out.splitlines() if line.startswith("Student")]
    assert [line[1:4] for line in lines] == [["01", "marked", "24"], ["02", "missing", "–"]]
    assert main(["mark", str(tmp_path / "students")]) == 2
