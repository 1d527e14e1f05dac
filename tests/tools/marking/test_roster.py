"""`--roster`, with made-up exports in the forms that four course systems document."""

import codecs

import pytest

from lobkit import InputError
from lobkit.cli import main
from lobkit.tools.marking import mark
from lobkit.tools.marking.assignments import write_assignments
from support.classroom import decide, filled, marked, named, outcomes, put, solved, zipped

AA, BB, DD = THREE = named("Aa Cc", "Bb Cc", "Dé Ee")
BLACKBOARD = "LOB_1_{}_attempt_2026-10-01-08-10-00_assignment.ipynb"

# In each export, what stands in «» is what marking must add.
CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz (501),Final Score«,Line of Balance»
,,,,,Manual Posting,«,»
    Points Possible,,,,,1000.00,(read only)«,25»
"Cc, Bb Aa",902,2026002,u52,LOB-1,901,=1«,24.5»
"Cc, Aa",901,2026001,u51,LOB-1,18.00,90«,25»
"Ee, Dé",903,2026003,u53,LOB-1,,«,»
"Student, Test",999,,,LOB-1,,«,»
"""
BRIGHTSPACE = """\
OrgDefinedId,Username,Last Name,First Name,Email«,Line of Balance Points Grade»,End-of-Line Indicator\r
#2026001,#u51,Cc,Aa,u51@example.edu«,25»,#\r
#2026002,#u52,Cc,Bb Aa,u52@example.edu«,24.5»,#\r
#2026003,#u53,Ee,Dé,u53@example.edu«,»,#\r
"""
GRADE_CENTER = """\
"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Total [Total Pts: 0 Score] |41"«\t"Line of Balance"»
"Cc"\t"Aa"\t"aa_cc"\t""\t""«\t"25"»
"Cc"\t"Bb"\t"u52"\t""\t""«\t"24.5"»
"Ee"\t"Dé"\t"u53"\t""\t""«\t""»
"""
MOODLE = """\
Vorname;Nachname;E-Mail-Adresse;Feedback;"Kurs gesamt (Punkte)"«;Line of Balance»\r
Aa;Cc;u51@example.edu;"two\r
lines; and ""more""\";7,50«;25»\r
\r
"Bb Aa";Cc;u52@example.edu«;;;24,5»\r
Dé;Ee;u53@example.edu;;-«;»"""


def exported(text):
    """The export as it is before marking, and as it must be after."""
    pieces = text.replace("»", "«").split("«")
    return "".join(pieces[::2]), "".join(pieces)


@pytest.mark.parametrize(
    ("text", "start", "encoding", "form", "senders"),
    [
        (CANVAS, codecs.BOM_UTF8, "utf-8", "{}_77123_assignment.ipynb", ["ccaa_901", "nickname_LATE_902"]),
        (BRIGHTSPACE, b"", "utf-8", "81234-5512 - {} - Oct 1, 2026 810 AM - a.ipynb", ["Aa Cc", "Bb Aa Cc"]),
        (GRADE_CENTER, codecs.BOM_UTF16_LE, "utf-16-le", BLACKBOARD, ["aa_cc", "u52"]),
        (GRADE_CENTER, codecs.BOM_UTF16_BE, "utf-16-be", BLACKBOARD, ["aa_cc", "u52"]),
        (MOODLE, b"", "cp1252", "{}_4401_assignsubmission_file/a.ipynb", ["Aa Cc", "Bb Aa Cc"]),
        (MOODLE, b"", "utf-8", "from {}.ipynb", ["u51", "u52"]),
    ],
    ids=["Canvas", "Brightspace", "Blackboard", "big-endian", "Moodle", "by mail"],
)
def test_a_roster_says_who_sent_what_and_comes_back_with_one_column_more(
    tmp_path, text, start, encoding, form, senders
):
    before, after = (start + each.encode(encoding) for each in exported(text))
    wrong_type = "R" if BB.right_answers()["task2_types"][0] != "R" else "P"
    work = [filled(AA), filled(BB, task2_types=wrong_type + BB.right_answers()["task2_types"][1:])]
    download = zipped({form.format(sender): data for sender, data in zip(senders, work)})
    report = marked(tmp_path, {"all.zip": download, "export.csv": before}, THREE, roster=tmp_path / "export.csv")
    assert (report.folder / "roster.csv").read_bytes() == after and "To look at" not in str(report)
    assert (tmp_path / "export.csv").read_bytes() == before

    # The second sender now hands in the first one's notebook, with better answers than its owner's.
    work = [filled(AA, task6_bound=1), filled(AA)]
    put(tmp_path, {"all.zip": zipped({form.format(sender): data for sender, data in zip(senders, work)})})
    assert outcomes(mark(tmp_path, tmp_path / "export.csv")) == [("marked", 24), ("conflict", None), ("missing", None)]


def test_a_row_that_is_not_certain_gets_no_mark_until_the_instructor_decides(tmp_path, capsys):
    roster = tmp_path / "export.csv"
    roster.write_bytes("Last,First,Username\nCc,Bobby,u52\nCc,Aa,u51\nCc,Aa,u59\nEe,Dé,u53\n".encode())
    sent = {"u51": filled(AA), "u52": filled(BB), "u53": filled(BB, solved(DD))}
    folder = write_assignments(THREE, tmp_path / "class")
    put(folder, {BLACKBOARD.format(user): data for user, data in sent.items()})

    def marks():
        assert main(["mark", str(folder), "--roster", str(roster)]) == 0
        lines = max(folder.glob("marks-*/roster.csv")).read_text(encoding="utf-8").splitlines()
        return [line.rpartition(",")[2] for line in lines[1:]]

    assert marks() == ["", "", "", ""]
    said = capsys.readouterr().out
    assert 'is that of "Aa Cc"' in said and 'is that of "Bb Cc"' in said and "not known to be any student" in said
    decide(folder, "u52 = Bb Cc", "u59 = nobody")
    assert marks() == ["25", "25", "", ""]


def test_a_roster_that_cannot_be_used_says_why_and_nothing_is_written(tmp_path):
    put(write_assignments([AA], tmp_path), {"a.ipynb": filled(AA)})
    with pytest.raises(InputError, match="Cannot read the roster"):
        mark(tmp_path, roster=tmp_path / "export.csv")
    workbook = zipped({"xl/workbook.xml": bytes(range(256))})
    for data, why in [(b"", "as CSV"), (workbook, "as CSV"), (b'a\n"b', "as CSV"), (b"Username\n#u51", "with names")]:
        put(tmp_path, {"export.csv": data})
        with pytest.raises(InputError, match=why):
            mark(tmp_path, roster=tmp_path / "export.csv")
    assert not list(tmp_path.glob("marks-*"))
