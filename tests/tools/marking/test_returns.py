"""`lobkit mark`: whose work each file is, and whatever else a class and its course system hand back."""

import csv
import json
import os
import zipfile

import openpyxl
import pytest

import lobkit
from lobkit import InputError
from lobkit.cli import main
from lobkit.tools.marking import files, mark
from lobkit.tools.marking.assignments import read_assignments, write_assignments
from lobkit.tools.marking.tasks import score
from support.classroom import CLASS, ONE, decide, filled, marked, named, outcomes, put, solved, zipped
from support.oracle import ROOT

AA, BB, DD = THREE = named("Aa Cc", "Bb Cc", "Dd Ee")
FULL, MISSING, CONFLICT = ("marked", 25), ("missing", None), ("conflict", None)
BLACKBOARD = "LOB_{}_attempt_2026-10-01-08-10-00_assignment.{}"


def recorded(version):
    return json.loads((ROOT / "tests" / "released" / f"{version}.json").read_text(encoding="utf-8"))["assignments"]


def listing(report):
    with (report.folder / "files.csv").open(encoding="utf-8-sig", newline="") as file:
        return dict(list(csv.reader(file))[1:])


def offered_line(found):
    """The line for decisions.txt that a student's last note on a conflict offers."""
    return [note for note in found.notes if "decisions.txt: " in note][-1].partition("decisions.txt: ")[2]


def test_returns_are_found_however_they_are_renamed_or_nested(tmp_path):
    a = CLASS
    work = {"w/work.zip": zipped({"x/Untitled.ipynb": filled(a[1]), "__MACOSX/x/._Untitled.ipynb": b"\0"})}
    returned = {
        "students/001-Student-01/assignment.ipynb": filled(a[0]),
        "students/001-Student-01/.ipynb_checkpoints/assignment-checkpoint.ipynb": filled(a[0], task6_bound=1),
        "Homework 03.zip": zipped(work),
        "mail/assignment.ipynb.txt": filled(a[2]).decode().encode("utf-16"),
        "mail/no ending": b"\xef\xbb\xbf" + filled(a[3]).replace(b"    Student 04", b"me"),
    }
    report = marked(tmp_path, returned)
    assert outcomes(report) == [FULL] * 4
    assert report.strays == report.warnings == [] and not any(each.notes for each in report.returns)


@pytest.mark.parametrize(
    "path",
    [
        "Bb Aa Cc_4401_assignsubmission_file/assignment.ipynb",
        "Cc Bb_4401_assignsubmission_file/Aa Cc.ipynb",
        "ccbb_LATE_902_77123_Aa Cc-1.ipynb",
        "81234-5512 - Bb Aa Cc - Oct 1, 2026 810 AM/assignment.ipynb",
        "mail/Bb Aa Cc (2).ipynb",
    ],
)
def test_the_sender_gets_their_own_mark_and_never_gives_a_classmate_one(tmp_path, path):
    assert outcomes(marked(tmp_path, {"all.zip": zipped({path: filled(BB)})}, [AA, BB])) == [MISSING, FULL]
    put(tmp_path, {"all.zip": zipped({path: filled(AA)})})
    assert outcomes(mark(tmp_path)) == [CONFLICT, CONFLICT]


def test_a_name_that_is_not_on_the_list_is_asked_about(tmp_path):
    sent = {"Bb Aa Cc": filled(AA), "Dd Ee": filled(DD)}
    returned = {f"{name}_4401_assignsubmission_file/a.ipynb": data for name, data in sent.items()}
    assert outcomes(marked(tmp_path, returned, [AA, DD])) == [CONFLICT, FULL]
    decide(tmp_path, "Bb Aa Cc = Aa Cc")
    assert outcomes(mark(tmp_path)) == [FULL, FULL]


def test_names_that_are_alike_are_kept_apart(tmp_path):
    made = named("Student 1", "Student 12", "Aa Cc 10001", "Aa Cc 10002")
    paths = ["Student 1 (2)", "student12", "Aa Cc_7_assignsubmission_file/a", "Aa Cc_8_assignsubmission_file/a"]
    report = marked(tmp_path, {f"{path}.ipynb": filled(each) for path, each in zip(paths, made)}, made)
    assert outcomes(report) == [FULL] * 4
    put(tmp_path, {f"{paths[3]}.ipynb": filled(made[2])})
    assert outcomes(mark(tmp_path)) == [FULL, FULL, CONFLICT, CONFLICT]


def test_two_usernames_with_one_notebook_are_asked_about_and_the_offered_line_settles_it(tmp_path):
    sent = {"u51": filled(AA, task6_bound=1), "u52": filled(AA, solved(BB)), "u53": filled(DD)}
    download = zipped({BLACKBOARD.format(user, "ipynb"): data for user, data in sent.items()})
    report = marked(tmp_path, {"gradebook.zip": download}, THREE)
    assert outcomes(report) == [CONFLICT, MISSING, FULL]
    assert "senders are: LOB_u53." in report.warnings[0] and "another sender" in report.returns[0].notes[0]

    decide(tmp_path, "u51 = Aa Cc", "u52 = Bb Cc", "u5 = Dd Ee")
    report = mark(tmp_path)
    assert outcomes(report) == [("marked", 24), CONFLICT, FULL] and '"u5" matches no file' in report.warnings[0]
    assert "Aa Cc" not in (report.folder / "feedback" / "002-Bb-Cc.html").read_text(encoding="utf-8")
    decide(tmp_path, "u51 = Aa Cc", offered_line(report.returns[1]))
    assert outcomes(mark(tmp_path)) == [("marked", 24), FULL, FULL]
    decide(tmp_path, "u51 = Aa C")
    with pytest.raises(InputError, match='Did you mean "Aa Cc"'):
        mark(tmp_path)


@pytest.mark.parametrize(
    ("form", "senders", "expected"),
    [
        ("{}_1_assignsubmission_file/work.zip", ["Aa Cc", "Bb Cc", "Dd Ee"], [("marked", 24), ("marked", 24), FULL]),
        ("{}.zip", ["Aa Cc", "Bb Cc", "Dd Ee"], [("marked", 24), ("marked", 24), FULL]),
        (BLACKBOARD.format("{}", "zip"), ["u51", "u52", "u53"], [CONFLICT] * 3),
    ],
)
def test_classmates_notebooks_inside_an_upload_displace_nothing(tmp_path, form, senders, expected):
    uploads = [{"a.ipynb": filled(each, task6_bound=1)} for each in (AA, BB)]
    uploads.append({"mine.ipynb": filled(DD), "Aa Cc.ipynb": filled(AA), "v9.ipynb": filled(BB, task7_crews=1)})
    report = marked(tmp_path, {form.format(who): zipped(sent) for who, sent in zip(senders, uploads)}, THREE)
    assert outcomes(report) == expected
    assert "counts for nobody" in report.returns[2].notes[0]


def test_a_heading_and_a_project_that_disagree_are_a_conflict(tmp_path):
    returned = {"a.ipynb": filled(AA).replace(b"    Aa Cc", b"    Bb Cc"), "Dd Ee.ipynb": filled(ONE)}
    assert outcomes(marked(tmp_path, returned, THREE)) == [CONFLICT] * 3


def test_the_best_attempt_counts_whatever_the_order_of_their_names(tmp_path):
    draft, final = "Sep 30, 2026 926 PM", "Oct 1, 2026 810 AM"
    returned = {
        f"81234-5512 - Aa Cc - {draft}/a.ipynb": filled(AA, task7_crews=1),
        f"81234-5512 - Aa Cc - {final}/a.ipynb": filled(AA),
        "X.zip": zipped({"a.ipynb": filled(BB, task6_bound=1)}),
        "X (1).zip": zipped({"a.ipynb": filled(BB)}),
        "y.ipynb": filled(DD),
        "y copy.ipynb": filled(DD),
    }
    report = marked(tmp_path, returned, THREE)
    assert outcomes(report) == [("doubled", 25), ("doubled", 25), FULL]
    assert report.returns[1].notes == ["X (1).zip/a.ipynb counts. X.zip/a.ipynb differs, and would earn 24."]
    decide(tmp_path, "X (1).zip/a.ipynb = nobody", "y.ipynb = nobody")
    put(tmp_path, {"more/y.ipynb": filled(AA, task6_bound=1)})
    report = mark(tmp_path)
    assert outcomes(report) == [("doubled", 25), ("marked", 24), FULL] and len(report.returns[0].notes) == 2


@pytest.mark.skipif(os.name != "posix", reason="makes a link")
def test_every_file_is_used_or_listed(tmp_path):
    inside = {".Bb Cc_2_assignsubmission_file/a.ipynb": filled(BB), ".DS_Store": b"", "__MACOSX/._a.ipynb": b""}
    returned = {".late/.a.ipynb": filled(AA), "all.zip": zipped(inside), "marks-1/a.ipynb": filled(DD)}
    returned |= {"photo.jpg": b"", "essay.pdf": b"", "none.zip": zipped({})}
    put(write_assignments(THREE, tmp_path), returned)
    (tmp_path / "link").symlink_to(tmp_path / ".late")
    report = mark(tmp_path)
    assert outcomes(report) == [FULL] * 3
    on_disk = {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*") if path.is_file()}
    on_disk = {path for path in on_disk if not path.startswith(("marks-2/", "link/"))} - {"all.zip"}
    assert set(listing(report)) == on_disk | {"link"} | {f"all.zip/{name}" for name in inside}
    assert [line.split()[0] for line in report.strays] == ["essay.pdf", "link", "none.zip"]


def test_bad_returns_are_listed_and_stop_nothing(tmp_path):
    a = named("Student 01", "Student 02", "Student 03", "Student 07")
    returned = {
        "cut.ipynb": filled(a[0])[:900],
        "Student 02_5_assignsubmission_file/scan.pdf": b"%PDF-1.4",
        "Student 02.ipynb": b'{"cells": []}',
        "unsaved.ipynb": a[2].notebook(),
        "old.ipynb": recorded("0.1.0")[1]["files"]["students/001-Student-07/assignment.ipynb"].encode(),
        "cut.zip": zipped({"a.ipynb": filled(a[0])})[:300],
        "empty.ipynb": b"",
        "deep.ipynb": b'{"cells":' + b"[" * 100_000,
        "odd.ipynb": b'{"cells": [7, {"source": null}]}',
        "other class.ipynb": filled(ONE),
    }
    report = marked(tmp_path, returned, a)
    assert outcomes(report) == [("damaged", None), ("unreadable", None), ("blank", None), ("unreadable", None)]
    assert "not this assignment" in report.returns[1].notes[0] and "0.1.0" in report.returns[3].notes[0]
    assert [line.split(".")[0] for line in report.strays] == ["cut", "deep", "empty", "odd", "other class"]
    for page in (report.folder / "feedback").iterdir():  # these may yet hand in
        assert "Not marked" in page.read_text(encoding="utf-8") and "<table" not in page.read_text(encoding="utf-8")


def test_only_the_return_that_passes_a_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "RETURN_LIMIT", 5 * files.MB)  # the same shapes as at 100 MB, but quicker to build
    large = b'{"cells": []}' + b" " * (4 * files.MB)
    uploads = {
        "a.ipynb": (filled(AA, task1_starts="[" + "\n1," * 300_000), "20,000 lines"),
        "b.ipynb": (b'{"cells": [' + b"0," * 2_000_001, "far longer"),
        "c.zip": (zipped({f"{n}.ipynb": large for n in range(3)}), "past the limit of 5 MB"),
        "d.zip": (zipped(dict.fromkeys(map(str, range(60)), b"")), "past the limit"),
        "e.zip": (zipped({"f.zip": zipped({"g.zip": zipped({"a": b""})})}), "too many"),
        "h.zip": (zipped({"a.ipynb": b"{"}, zipfile.ZIP_BZIP2), "not packed in the usual way"),
    }
    write_assignments([AA, BB], tmp_path)
    for name, (data, why) in uploads.items():
        put(tmp_path, {"all.zip": zipped({f"Aa Cc_1_assignsubmission_file/{name}": data, "Bb Cc.ipynb": filled(BB)})})
        report = mark(tmp_path)
        assert outcomes(report) == [("damaged", None), FULL] and why in report.returns[0].notes[-1], name

    monkeypatch.setattr(files, "RUN_LIMIT", 3 * files.MB)
    put(tmp_path, {"all.zip": zipped({"Aa Cc.ipynb": large, "Bb Cc.ipynb": filled(BB)})})
    report = mark(tmp_path)
    assert outcomes(report) == [("damaged", None), FULL] and "this run past its limit" in report.returns[0].notes[0]


def test_an_open_bracket_or_a_pasted_photo_costs_nothing_else(tmp_path):
    notebook = filled(AA, task1_duration="[" + "\n1," * 15_000).replace(b"Your working", b"A" * 2_000_000, 1)
    assert outcomes(marked(tmp_path, {"a.ipynb": notebook}, [AA])) == [("marked", 24)]


def test_marks_come_from_the_instructors_copy_and_no_code_is_run(tmp_path):
    proof = tmp_path / "ran"
    code = f"open({str(proof)!r}, 'w')"
    returned = {
        "students/001-Aa-Cc/assignment.ipynb": filled(AA, solved(BB)).replace(b"deadline is **", b"deadline is **1"),
        "students/001-Aa-Cc/project.csv": b"units,1\nactivity,duration\nA,1",
        "b.ipynb": filled(BB, task1_duration=code, task6_bound=f"9**9**9**9\n{code}"),
    }
    first, second = marked(tmp_path / "class", returned, [AA, BB]).returns
    assert first.scores == score(AA, BB.right_answers()) and "not the one in your key" in first.notes[0]
    assert second.points() == 23 and "not read: task1_duration" in second.notes[0] and not proof.exists()


def test_folders_that_the_last_release_wrote_are_marked(tmp_path):
    for number, made in enumerate(recorded("0.2.0")):
        folder = tmp_path / str(number)
        put(folder, {name: text.encode() for name, text in made["files"].items()})
        notebooks = [text for name, text in made["files"].items() if name.endswith(".ipynb")]
        pairs = zip(read_assignments(folder), notebooks)
        put(folder, {f"back/{n}.ipynb": filled(each, notebook=text) for n, (each, text) in enumerate(pairs)})
        report = mark(folder)
        assert outcomes(report) == [FULL] * len(made["students"]) and "To look at" not in str(report)


def test_the_gradebook_keeps_text_as_text_and_marking_again_loses_nothing(tmp_path):
    made = [ONE, *CLASS[:2]]
    nasty = filled(ONE, task3_activities='"<script>alert(1)</script>\x1b[2J"', task2_types="S S P R P R")
    report = marked(
        tmp_path,
        {"=1+1\x1b_attempt_2026-.ipynb": nasty, "a;=2+2; .ipynb": filled(made[1], task3_activities="[]")},
        made,
    )
    with (report.folder / "gradebook.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert rows[1][:5] == ["'=Student <b>3", "marked", "22.5", "4", "2.5"] and rows[3][1:3] == ["missing", ""]
    for name in ("gradebook.csv", "files.csv"):  # as a spreadsheet that expects semicolons would split them
        pieces = (report.folder / name).read_text(encoding="utf-8-sig").replace("\n", ";").split(";")
        assert [piece for piece in pieces if piece.lstrip('" ').startswith("=")] == []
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
