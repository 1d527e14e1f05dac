"""Names, rosters and answers that could put a mark in the wrong place, or lose one without a word."""

import json
import os
import subprocess
import sys

import nbformat
import pytest

from lobkit import InputError
from lobkit.model import progress
from lobkit.tools.marking import assignments, mark
from lobkit.tools.marking.assignments import make_assignments, write_assignments
from lobkit.tools.marking.sheet import read_back
from support.classroom import CLASS, ONE, decide, filled, marked, named, outcomes, put, zipped
from support.oracle import ROOT

AA, BB = TWO = named("Aa Cc", "Bb Cc")
FULL, CONFLICT = ("marked", 25), ("conflict", None)
MOODLE = "{}_4401_assignsubmission_file/a.ipynb"


def with_roster(folder, text, made=TWO, files=None):
    """Mark a class in which the second student loses a point. Give the report, and the cell added to each row."""
    files = files or {"a.ipynb": filled(made[0]), "b.ipynb": filled(made[1], task6_bound=1)}
    report = marked(folder, files | {"export.csv": text.encode()}, made, roster=folder / "export.csv")
    return report, added(report, text)


def added(report, text):
    lines = (report.folder / "roster.csv").read_text(encoding="utf-8").splitlines()
    return [new.removeprefix(old) for old, new in zip(text.splitlines(), lines)][1:]


@pytest.mark.parametrize("rows", ["Aa Cc,CE101\nBb Cc,CE101", "Aa Cc,CE101\nNot Listed,CE101\nBb Cc,CE102"])
def test_what_several_rows_share_identifies_nobody(tmp_path, rows):
    download = zipped({MOODLE.format(each.student): filled(each) for each in TWO})
    report, _ = with_roster(tmp_path, f"Name,Group\n{rows}", files={"CE101-Line of Balance-4821.zip": download})
    assert outcomes(report) == [FULL, FULL] and "To look at" not in str(report)


def test_a_number_that_conflicts_outweighs_a_name_that_fits(tmp_path):
    made, text = named("Wang Wei 20230001", "Li Na 20230002"), "Name,ID\nWang Wei,20239999\nLi Na,20230002"
    report, cells = with_roster(tmp_path / "a", text, made)
    assert cells == [",", ",24"] and 'is that of "Wang Wei 20230001"' in report.warnings[0]
    decide(tmp_path / "a", "20239999 = Wang Wei 20230001")
    assert added(mark(tmp_path / "a", tmp_path / "a" / "export.csv"), text) == [",25", ",24"]
    assert with_roster(tmp_path / "b", f"{text}\nWang Wei,20230001", made)[1] == [",", ",24", ",25"]
    assert with_roster(tmp_path / "c", "Name,Canvas ID\nWang Wei,54321\nLi Na,54322", made)[1] == [",25", ",24"]


def test_a_course_systems_own_id_conflicts_with_no_student_number(tmp_path):
    made = named("Wang Wei 20230001")
    assert outcomes(marked(tmp_path, {"weiwang_54321876_77123_a.ipynb": filled(made[0])}, made)) == [FULL]


@pytest.mark.parametrize(
    ("names", "text"),
    [
        (("Mei Li", "Mei Li Wang"), "First name,Last name\nMei,Li\nMei Li,Wang"),
        (("Mei Li", "Mei Li Wang"), 'Student,ID\n"Li, Mei",1\n"Wang, Mei Li",2'),
        (("Mei Li", "Mei Li Wang"), "Name,ID\nMei Li,1\nMei Li Wang,2"),
        (("Wei Chen", "Chen Wei"), "Name,ID\nWei Chen,1\nChen Wei,2"),
        (("Aa Cc", "Aa Cc 10002"), "Name,Group,ID\nAa Cc,,10001\nAa Cc,,10002"),
        (("20230001", "20230002"), "Name,Group,ID\nAa Cc,,20230001\nBb Cc,,20230002"),
        (("张伟", "王小明"), "名,姓\n伟,张\n小明,王"),
    ],
)
def test_names_that_are_alike_find_their_own_rows(tmp_path, names, text):
    assert with_roster(tmp_path, text, named(*names))[1] == [",25", ",24"]


def test_two_names_that_differ_only_in_order_are_never_told_apart_by_the_order_of_columns(tmp_path):
    made, text = named("Wei Chen", "Chen Wei", "Aa Cc"), "Last,First,Username\nChen,Wei,u1\nWei,Chen,u2\nCc,Aa,u3"
    report, cells = with_roster(tmp_path, text, made)
    assert cells == [","] * 3 and len(report.warnings) == 2
    decide(tmp_path, "u1 = Wei Chen", "u2 = Chen Wei")
    assert added(mark(tmp_path, tmp_path / "export.csv"), text) == [",25", ",24", ","]


@pytest.mark.parametrize(("name", "sender"), [("张伟", "伟 张"), ("欧阳娜 20230001", "娜 欧阳"), ("김민수", "민수 김")])
def test_a_name_without_spaces_is_known_with_its_surname_last(tmp_path, name, sender):
    made = named(name, "Bb Cc")
    report = marked(tmp_path, {MOODLE.format(sender): filled(made[0]), MOODLE.format("Bb Cc"): filled(made[1])}, made)
    assert outcomes(report) == [FULL, FULL] and "To look at" not in str(report)


@pytest.mark.parametrize(
    ("name", "encoding"), [("José Núñez", "utf-8"), ("张伟", "utf-8"), ("张伟", "gbk"), ("José Müller", "cp437")]
)
def test_a_zip_without_the_utf_8_flag_keeps_its_names(tmp_path, name, encoding):
    made, raw = named(name, "Bb Cc"), name.encode(encoding)
    download = zipped({MOODLE.format("X" * len(raw)): filled(made[0]), MOODLE.format("Bb Cc"): filled(made[1])})
    report = marked(tmp_path, {"all.zip": download.replace(b"X" * len(raw), raw)}, made)
    assert outcomes(report) == [FULL, FULL] and name in report.returns[0].path


def test_senders_whom_no_name_fits_are_marked_as_the_guide_says(tmp_path):
    made = named("Mary Smith", "Bb Cc")
    canvas = {"smithmaryjane_101_77123_a.ipynb": filled(made[0]), "ccbb_102_77124_a.ipynb": filled(made[1])}
    assert outcomes(marked(tmp_path / "a", canvas, made)) == [CONFLICT, FULL]
    report, _ = with_roster(tmp_path / "b", 'Student,ID\n"Smith, Mary Jane",101\n"Cc, Bb",102', made, canvas)
    assert outcomes(report) == [FULL, FULL]

    anonymous = {f"Participant_50{n}_assignsubmission_file/a.ipynb": filled(each) for n, each in enumerate(TWO)}
    assert outcomes(with_roster(tmp_path / "c", "Name\nAa Cc\nBb Cc", files=anonymous)[0]) == [CONFLICT] * 2
    report = mark(tmp_path / "c")
    assert outcomes(report) == [FULL, FULL] and "not certain who" in report.warnings[0]


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("Name, Vorname;Matrikel\nCc, Aa;1\nCc, Bb;2", [";25", ";24"]),
        ("Name;Test 1, 2, 3\nAa Cc;1\nBb Cc;2", [";25", ";24"]),
        ("Name,Quiz; part 1\nAa Cc,1\nBb Cc,a;b", [",25", ",24"]),
        ("Name,ID,\nAa Cc,1,\nBb Cc,2", [",25", ",,24"]),
        ('Name\n"Cc, Aa"\n"Cc, Bb"', [',"25"', ',"24"']),
        ("Name,Line of Balance (Real)\nAa Cc,-\nBb Cc,-", [",25", ",24"]),
    ],
)
def test_the_marks_stand_under_their_header(tmp_path, text, cells):
    assert with_roster(tmp_path, text)[1] == cells


def test_a_roster_that_cannot_take_the_column_is_refused(tmp_path):
    put(write_assignments(TWO, tmp_path), {"a.ipynb": filled(AA)})
    for text, why in {
        "Name,ID\nAa Cc,1,\nBb Cc,2,": "Line 2 .* more cells",
        "CE101, spring\nName,ID,Group\nAa Cc,1,A": "Line 2 .* more cells",
        "sep=;\r\nName;ID\r\nAa Cc;1": "above its headers",
        "Spring class\nName;ID\nAa Cc;1": "above its headers",
        "Spring class,,\n\nName,ID,Group\nAa Cc,1,A": "above its headers",
        "Name,Line of Balance\nAa Cc,3": "already has",
        'Name\t"Line of Balance [Total Pts: 25 Score] |41"\nAa Cc\t3': "already has",
        "Student,Line of Balance (502),Final Score\nAa Cc,3,": "already has",
        "Name,Line of Balance Points Grade,End-of-Line Indicator\nAa Cc,3,#": "already has",
        'Identifier,"Full name",Grade,"Grade can be changed"\n"Participant 5","Aa Cc",,Yes': "Grades ▸ Export",
    }.items():
        put(tmp_path, {"export.csv": text.encode()})
        with pytest.raises(InputError, match=why):
            mark(tmp_path, tmp_path / "export.csv")
    assert not list(tmp_path.glob("marks-*"))


@pytest.mark.parametrize(
    "header", ["First name\tLast name\tEmail address", "Student", "Surname,Forename", "Vorname Nachname", "学号 姓名"]
)
def test_a_class_list_with_its_header_is_refused(header):
    with pytest.raises(InputError, match=f'"{header[:4]}.*looks like a header'):
        make_assignments(f"\n{header}\nAa\tCc\taa@example.com", 1)


def test_students_are_not_taken_for_a_header():
    names = ["Student 1", "Nomi Namer", "Aa Cc name@email.example", "Emma Ilona", "张伟"]
    assert not any(map(assignments.HEADER.search, names))


def with_cell(notebook, kind, source):
    book = json.loads(notebook)
    book["cells"].insert(-2, {"cell_type": kind, "source": source})
    return json.dumps(book).encode()


@pytest.mark.parametrize(
    ("notebook", "points", "note"),
    [
        (filled(ONE, task6_bound="...\n10"), 24, 'not read: task6_bound = ""'),
        (filled(ONE, task6_bound="...  # 10"), 24, 'not read: task6_bound = ""'),
        (with_cell(filled(ONE, task6_bound="..."), "markdown", "The bound is 10."), 24, 'not read: task6_bound = ""'),
        (with_cell(filled(ONE), "code", "task6_bound = 3"), 24, 'sets task6_bound to "10", and later to "3"'),
        (filled(ONE, task6_bound="10\ntask6_bound = 3"), 24, 'sets task6_bound to "10", and later to "3"'),
        (with_cell(filled(ONE), "code", "task6_bound = 10"), 25, None),
        (filled(ONE, task3_activities='"Glazing",\n  "Finishes"', task7_crews="4, 3, 1,  # half\n1, 3, 1"), 25, None),
    ],
    ids=["below the dots", "in the comment", "in words", "set again", "in one cell", "the same again", "wrapped"],
)
def test_an_answer_out_of_place_is_read_or_the_instructor_is_told(tmp_path, notebook, points, note):
    report = marked(tmp_path, {"a.ipynb": notebook}, [ONE])
    to_look_at = str(report).partition("To look at")[2]
    assert outcomes(report) == [("marked", points)] and (note in to_look_at if note else not to_look_at)


def test_the_students_table_forgets_what_the_last_run_all_did_not_run():
    def run_all(notebook):
        return ["".join(cell["source"]) for cell in json.loads(notebook)["cells"] if cell["cell_type"] == "code"]

    history = ["", *run_all(with_cell(filled(ONE), "code", "task6_bound = 3")), *run_all(filled(ONE, {}))]
    assert set(read_back(ONE.project, history).column("read as")) == {"not answered"}
    assert read_back(ONE.project, [*history, "task7_duration = 58"]).column("read as")[-1] == "58"


def interrupt_at(monkeypatch, name):
    def write(path, data, real=assignments.write):
        if path.name.startswith(name):
            raise KeyboardInterrupt
        real(path, data)

    monkeypatch.setattr(assignments, "write", write)
    return pytest.raises(KeyboardInterrupt)


def test_an_interrupted_run_leaves_nothing_that_looks_complete(tmp_path, monkeypatch):
    with interrupt_at(monkeypatch, "002-"):
        marked(tmp_path / "a", {"a.ipynb": filled(AA)}, TWO)
    assert os.listdir(tmp_path / "a" / "marks-1") == ["feedback"]
    for name in ("assignment", "projects.json"):
        with interrupt_at(monkeypatch, name):
            write_assignments(TWO, tmp_path / name)
        with pytest.raises(InputError, match="writing was interrupted") as refusal:
            mark(tmp_path / name)
        assert "0.1.0" not in str(refusal.value)


@pytest.mark.skipif(sys.platform != "linux", reason="needs a locale that is really ASCII")
def test_marking_in_an_ascii_locale(tmp_path):
    made = named("José Cc")
    put(write_assignments(made, tmp_path), {"all.zip": zipped({MOODLE.format("José Cc"): filled(made[0])})})
    env = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    done = subprocess.run([sys.executable, "-m", "lobkit", "mark", tmp_path], env=env, capture_output=True, check=True)
    assert b"Marked 1 of 1" in done.stdout and (tmp_path / "marks-1" / "feedback" / "001-José-Cc.html").is_file()


def test_a_long_class_list_shows_progress_and_keeps_its_projects(monkeypatch, capsys):
    monkeypatch.setattr(progress, "PATIENCE", -1)
    assert make_assignments(["Student 01"], "a secret") == CLASS[:1] and "student/s" in capsys.readouterr().err


def test_the_decisions_of_0_3_0_are_still_read(tmp_path):
    made = named("Aa Cc", "Bb Cc", "Dé Ee", "=Student <b>3")
    blackboard = "LOB_{}_attempt_2026-10-01-08-10-00_assignment.ipynb"
    sent = {"u51": filled(made[0], task6_bound=1), "u52": filled(made[1]).replace(b"    Bb Cc", b"    Aa Cc")}
    files = {
        "download.zip": zipped({blackboard.format(user): data for user, data in sent.items()}),
        "late/second try.ipynb": filled(made[0]),
        MOODLE.format("Didi Éé"): filled(made[2]),
        "a = b.ipynb": filled(made[3]).replace(b"    =Student <b>3", b"    Aa Cc"),
        "decisions.txt": (ROOT / "tests" / "released" / "saved" / "0.3.0-decisions.txt").read_bytes(),
    }
    report = marked(tmp_path, files, made)
    assert outcomes(report) == [("marked", 24), FULL, FULL, FULL] and report.warnings == []


def test_the_instructors_notebook_shows_the_folders_key_whatever_the_seed(tmp_path):
    put(write_assignments([ONE], tmp_path), {"a.ipynb": filled(ONE)})
    names = {}
    for cell in nbformat.read(ROOT / "notebooks" / "instructor-assignments.ipynb", 4).cells:
        if cell.cell_type == "code" and "stepper" not in cell.source:
            exec(cell.source.replace("FOLDER = None", f"FOLDER = {str(tmp_path)!r}"), names)
            names["MARK"] = True
    assert names["assignments"] == [ONE] and outcomes(names["report"]) == [FULL]
