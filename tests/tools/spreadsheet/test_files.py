import csv
import datetime
import io
import os
import zipfile
from fractions import Fraction

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lobkit
from lobkit import Activity, InputError, Project
from lobkit.saving import to_bytes
from lobkit.tools.spreadsheet.reader import read
from support.books import workbook
from support.oracle import ROOT, random_case

CLEAN = "activity,duration,max_crews,buffer\nDig,2.5,3,0\nLay,4,2,1.5\nFill,1,2,0\n"
PROJECT = read(CLEAN, units=5)
AWKWARD = [
    "=1+1",
    "<b>x</b>",
    "$5 $6",
    "路基",
    "-2",
    "@a",
    "'=x",
    "'tis",
    "Total",
    "Units",
    "a;b",
    "a, b",
    "2",
    'say "hi"',
    "none",
    "a_x000D_b",
]


ROWS = [["activity", "duration", "max_crews", "buffer"], ["Dig", 2.5, 3, 0], ["Lay", 4, 2, 1.5], ["Fill", 1, 2]]
SAME = {
    **{e: CLEAN.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": CLEAN.replace("2.5", '"2,5"').replace("1.5", '"1,5"'),
    "excel hint": "sep=:\r\n" + CLEAN.replace(",", ":"),
    "excel text": CLEAN.replace("Dig", '="Dig"'),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "titles": "Site plan; phase 2\nActivity list\n\n" + CLEAN,
    "empty rows and columns": "\n" + "".join(f",{line.replace(',', ',,')},\n,,,\n" for line in CLEAN.splitlines()),
    "totals": CLEAN + "Total,7.5,7,\nSource: site diary\n",
    "unlabelled totals": CLEAN + ",7.5,7,\n",
    "extra columns in any order": "notes,Buffer,owner,MAX CREWS,Duration,Activity\n"
    "wet,0,x,3,2.5,Dig\n,1.5,y,2,4,Lay\n,,z,2,1,Fill",
    "synonyms": CLEAN.replace(
        "activity,duration,max_crews,buffer", " Task Name ,Unit duration [days],Max. no. of crews,Lag (d)"
    ),
    "chinese headers": CLEAN.replace(
        "activity,duration,max_crews,buffer", "工序,单元工期（天）,工作队雇佣数量上限,缓冲"
    ).encode("gbk"),
    "typed units": "activity,duration,max_crews,buffer\nDig,2½ days,3 crews,-\nLay,32 h,2,1.5d\nFill,1天,2,0",
    "units row": CLEAN.replace("\nDig", "\n,days,,days\nDig"),
    "weeks converted": "days per week,5\n" + CLEAN.replace("duration", "duration (days)").replace("2.5", "0.5 wk"),
    "man-hours": "activity,Man-hours,Crew size,max_crews,buffer\nDig,60,3,3,0\nLay,64 mh,2 men,2,1.5\nFill,8,1,2,0",
    "man-days under duration": "activity,Duration (man-days),Men per gang,max_crews,buffer\n"
    "Dig,5,2,3,0\nLay,12,3,2,1.5\nFill,1,1,2,0",
    "days per floor": CLEAN.replace("duration", "Days per floor"),
    "a summary row and an estimate": "Task Name,Original Duration,max_crews,buffer,Outline Level\n"
    "House,9 days,,,1\nDig,2.5 days?,3,0,2\nLay,4 days,2,1.5,2\nFill,1 day,2,0,2",
    "ten-hour days": "hours per day: "
    "10\nactivity,man_hours,crew_size,max_crews,buffer\nDig,75,3,3,0\nLay,80,2,2,1.5\nFill,10,1,2,0",
    "hours per day in a column": "activity,man_hours,crew_size,hours per day,max_crews,buffer\n"
    "Dig,75,3,10,3,0\nLay,48,2,6 h,2,1.5\nFill,8,1,,2,0",
    "header repeated on a new page": CLEAN.replace("Fill", CLEAN.splitlines()[0] + "\nFill"),
    "quantities": 'activity,quantity,daily output,max_crews,buffer\nDig,"1,250 '
    'm³",500 m3/day,3,0\nLay,80,20,2,1.5\nFill,7,7,2,0',
    "xlsx": workbook(("Plan", ROWS)),
    "xlsx after a cover sheet": workbook(
        ("Cover", [["Hello"]]), ("Plan", [["Title"], [], *ROWS, ["Total", "=SUM(B4:B6)"]])
    ),
}


@pytest.mark.parametrize("form", SAME)
def test_files_as_people_save_them(form):
    assert read(SAME[form], units=5, strict=True) == PROJECT


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        *(
            (n, "cp1252")
            for n in (["Béton", "Façade"], ["Größe", "B"], ["Fundação", "B"], ["Dig – 1", "m² à"], ["Élévation", "ÉTÉ"])
        ),
        *(
            (n, "gbk")
            for n in (["路基", "路面"], ["桩", "B"], ["A区", "B区"], ["土方开挖", "砼"], ["路基（一）", "涵洞"])
        ),
    ],
)
def test_code_pages_in_three_rows(names, encoding):
    data = f"activity,duration\n{names[0]},1\n{names[1]},2\n".encode(encoding)
    assert list(read(data, units=2).names) == names


def test_overrides():
    data = "activity,duration\nКровля,1\nСтены,2\n".encode("cp1251")
    with pytest.raises(InputError, match="encoding="):
        read(data, units=2)
    assert read(data, units=2, encoding="cp1251").names == ("Кровля", "Стены")
    two = workbook(("Old", ROWS[:2]), ("New", ROWS))
    with pytest.raises(InputError, match='"Old", "New".*sheet='):
        read(two, units=5)
    assert read(two, units=5, sheet="new") == read(two, units=5, sheet=2) == PROJECT
    text = "Units:,4\nDeadline (days),30\n" + CLEAN
    assert (read(text).units, read(text).deadline) == (4, 30)
    assert read("activity,duration,units,deadline\nA,1,4,30\nB,2,4,") == Project.chain([1, 2], 4, 30)
    assert read(text, units=5, deadline="80 hours") == PROJECT.replace(deadline=10)


@pytest.mark.parametrize(
    "text",
    [
        "activity,duration (weeks)\nA,2",
        "activity,weeks\nA,2",
        "activity,duration\nA,2 wks",
        "activity,duration,unit\nA,2,weeks",
        "工序,工期(周)\nA,2",
    ],
)
def test_weeks_reach_the_labels(text):
    assert repr(lobkit.schedule(read(text, units=2))).endswith("4 weeks")


def test_a_workbook_cell_is_read_as_it_was_typed():
    project = read(
        workbook(("S", [["activity", "duration"], ["A", 10 / 3], ["B", 0.1 + 0.2], ["C", 1.125], ["D", "2,5"]])),
        units=2,
    )
    assert project.durations == (Fraction(10, 3), Fraction(3, 10), Fraction(9, 8), Fraction(5, 2))


@pytest.mark.parametrize(
    "text",
    [
        "activity,duration,predecessors\nDig it,1,\nBuy,1,-\nLay,1,dig it; Buy",
        'activity,duration,depends on\nDig it,1,\nBuy,1,\nLay,1,"1, 2"',
        "id,activity,duration,predecessors\n20,Dig it,1,\n10,Buy,1,\n30,Lay,1,20 10",
        "Activity,Activity name,duration,Immediate predecessors\nA,Dig it,1,none\nB,Buy,1,\nC,Lay,1,AFS;B",
    ],
)
def test_predecessors_by_name_id_or_number(text):
    project = read(text, units=2)
    assert (project.names, project.predecessors) == (("Dig it", "Buy", "Lay"), ((), (), (0, 1)))


def test_settings_in_a_planners_words():
    project = read("No. of floors,12\nContract period,20,weeks\nDays per week,5\nShift length (h),10\n" + CLEAN)
    assert (project.units, project.deadline) == (12, 100)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("All durations in weeks\n" + CLEAN, 'Skipped above the header: "All durations in weeks"'),
        ("units,8\n" + CLEAN, 'as the units, which replaced the table\'s "8"'),
        (CLEAN.replace("3,0", "3,7"), '"Dig" has no predecessor, so its buffer has no effect'),
        ("activity,duration,predecessors\nA,1,\nB,1,A\nC,1,", 'Linked to nothing, and so free to start at 0: "C".'),
    ],
)
def test_what_may_surprise_is_noted(text, note):
    assert note in " ".join(read(text, units=5).notes)
    assert len(PROJECT.notes) == 2


def test_a_lag_becomes_the_buffer():
    assert read("activity,duration,predecessors\nA,3,\nB,3,1FS+2 days", units=2).buffers == (0, 2)
    assert read("activity,duration,predecessors\nA,3,\nB,3,\nC,3,1FS+2;2FS+2", units=2).buffers == (0, 0, 2)


LINKED = "activity,duration,predecessors\nDig,1,{}\nLay,1,{}\n"
BAD = [
    (CLEAN.replace("Lay,4", "Lay,0"), 'Row 3, activity "Lay", column "duration": "0" is not above zero. Enter'),
    (CLEAN.replace("Lay,4", "Lay,-4"), '"-4" is not above zero'),
    (CLEAN.replace("Lay,4", "Lay,"), 'Row 3, activity "Lay", column "duration": The value is missing'),
    (CLEAN.replace("Lay,4", "Lay,1e30"), "above the limit"),
    (CLEAN.replace("Lay,4", "Lay,3-5"), '"3-5" is not a number'),
    (CLEAN.replace("Lay,4", "Lay,4 years"), "not supported"),
    (CLEAN.replace("duration", "duration (minutes)"), "not supported"),
    (CLEAN.replace("Lay,4", "Lay,4 weeks"), "has no unit, while other rows are in weeks"),
    (CLEAN.replace("1.5", "1 week"), 'column "buffer": This is in weeks.*days per week'),
    (CLEAN.replace("Lay,4", "Lay,1." + "3" * 500), "digits"),
    (CLEAN.replace("4,2", "4,2.5"), 'Row 3.*max_crews.*"2.5" is not a whole number'),
    (CLEAN.replace("Fill", "Dig"), 'Row 4, activity "Dig".*duplicate'),
    (CLEAN.replace("Fill", ""), "Row 4.*name is missing"),
    (CLEAN.replace("2.5", "2,5"), "Row 2.*more cells than the header"),
    (CLEAN.replace("Lay", '"Lay'), "Row 3 runs on"),
    (CLEAN.replace("buffer", "Duration"), "both look like duration"),
    (CLEAN.replace("1.5", "-3"), "Row 3.*overlap"),
    (CLEAN.replace("duration", "length"), 'No header row has a "duration"'),
    ("deadline,20,weeks\n" + CLEAN, "This is in weeks, but the project is in days"),
    ("deadline,2,years\n" + CLEAN, '"years" is not supported'),
    ("deadline,30/06/2027\n" + CLEAN, "there is no calendar"),
    (CLEAN.replace("duration", "Duration (all 10 units)"), "If this is for the whole job"),
    (CLEAN.replace("buffer", "Lag to next"), "the row of the activity that waits"),
    ("activity,hours,workers\nA,240,6", 'Name this "man-hours"'),
    ("activity,duration,predecessors,Type\nA,1,,\nB,1,A,SS", 'column "Type": The link type "SS"'),
    ("activity,duration,predecessors,outline level\nA,9,,1\nB,1,,2\nC,1,2,2", "sums up the rows below"),
    ("activity;duration\nA;1.200", "ambiguous"),
    ("activity,duration,units\nA,1,4\nB,1,5", 'Rows 2 and 3 give "units" as "4" and "5"'),
    ("activity,duration,predecessors\nA,1,\nB,1,\nC,1,1FS+1;2FS+2", "Row 4.*one buffer for all its links"),
    ('activity,duration,predecessors\nA,1,\nB,1,\nC,1,"1FS+1,2"', "Row 4.*one buffer for all its links"),
    ("activity,quantity,output\nA,10,5 m/year", 'output per "year" is not supported'),
    ("activity,duration,successors\nA,1,B\nB,1,", "predecessors column"),
    ("activity,quantity,daily_output\nA,10 m3,5 m2/day", "one measure"),
    ("activity,man_hours\nA,10", "no duration by itself. Add a column of crew_size"),
    (LINKED.format("", "Digg"), 'Row 3.*"Digg" is unknown. Did you mean "Dig"'),
    (LINKED.format("", "7"), "no activity number"),
    (LINKED.format("Lay", "Dig"), "cycle, Dig → Lay → Dig"),
    (LINKED.format("", "1SS+2"), 'link type "SS" is not supported'),
    ("activity,duration,link type\nA,1,FS\nB,1,start-to-start", "Row 3.*link type"),
    (
        workbook(("S", [*ROWS, ["Top", "=B2*2"]])),
        'Row 5, activity "Top", column "duration".*"=B2\\*2" has no saved value',
    ),
    (workbook(("S", [*ROWS, ["Top", datetime.date(2026, 1, 3)]])), "is a date"),
    (workbook(("S", [*ROWS, ["Top", 1, "#N/A"]])), "shows the error"),
    (b"PK\x03\x04broken", "not a readable .xlsx"),
    (b"\xd0\xcf\x11\xe0", "old .xls"),
    (b"", "empty"),
    ("activity,duration\n", "no activity below"),
    (b"x" * (10 * 2**20 + 1), "over the limit of 10 MB"),
    ("activity,duration\n" + "".join(f"T{i},1\n" for i in range(5001)), "over the limit of 5,000"),
]


@pytest.mark.parametrize(("data", "message"), BAD, ids=[message for _, message in BAD])
def test_bad_files_name_the_place_and_the_fix(data, message):
    with pytest.raises(InputError, match=message):
        read(data, units=5)


def test_a_strict_workbook_is_refused_by_its_real_cause():
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(SAME["xlsx"])) as usual, zipfile.ZipFile(out, "w") as strict:
        for name in usual.namelist():
            namespaces = (
                b"schemas.openxmlformats.org/spreadsheetml/2006/main",
                b"purl.oclc.org/ooxml/spreadsheetml/main",
            )
            strict.writestr(name, usual.read(name).replace(*namespaces))
    with pytest.raises(InputError, match='"Strict Open XML Spreadsheet".*"Excel Workbook"'):
        read(out.getvalue(), units=2)


def test_a_sheet_with_a_text_filter_is_read():
    text_filter = b'<autoFilter ref="A1:D4"><filterColumn colId="0"><customFilters>%s'
    text_filter += b"</customFilters></filterColumn></autoFilter>"
    for condition in (b'val="*i*"', b'operator="notEqual" val=" "', b'val="Dig"'):
        with zipfile.ZipFile(io.BytesIO(SAME["xlsx"])) as usual, zipfile.ZipFile(out := io.BytesIO(), "w") as filtered:
            for name in usual.namelist():
                added = b"</sheetData>" + text_filter % (b"<customFilter %s/>" % condition)
                filtered.writestr(name, usual.read(name).replace(b"</sheetData>", added))
        assert read(out.getvalue(), units=5) == PROJECT


def test_a_workbook_that_unpacks_too_far_is_refused():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(51 * 2**20))
    with pytest.raises(InputError, match="unpacks to over 50 MB"):
        read(out.getvalue(), units=2)


WORDS = (
    "activity id duration crews max_crews buffer predecessors crew_cost "
    "man_hours crew_size quantity output units unit deadline overlap location zone1 zone2 wbs outline_level"
)
CELLS = st.sampled_from(
    [*WORDS.split(), *AWKWARD, "", "A", "B", "1", "2", "3", "-1", "1/0", "1,5", "2 wk", "1FS+1", "²", "٣", "1e99"]
    + ["0", "1.1", "2;3", "1 2", "Total"]
) | st.text(max_size=6)


@st.composite
def damaged_files(draw):
    if draw(st.booleans()):
        header = [
            "activity",
            draw(st.sampled_from(["duration", "man_hours", "quantity"])),
            *draw(st.lists(CELLS, max_size=3)),
        ]
        rows = draw(st.lists(st.lists(CELLS, min_size=2, max_size=len(header)), max_size=4))
        return "\n".join(draw(st.sampled_from(",;\t")).join(row) for row in [header, *rows])
    data = SAME[draw(st.sampled_from(sorted(SAME)))]
    data = bytearray(data if isinstance(data, bytes) else data.encode())
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        data[at : at + draw(st.integers(0, 3))] = draw(st.binary(max_size=3) | CELLS.map(str.encode))
    return bytes(data)


@settings(max_examples=int(os.environ.get("EXAMPLES", 250)), derandomize=True, deadline=None, database=None)
@given(damaged_files() | st.binary(max_size=200))
def test_any_input_gives_a_project_or_a_clear_error(data):
    try:
        project = read(data, units=3)
    except InputError as error:
        assert len(str(error)) > 20 and "\n" not in str(error)
    else:
        assert lobkit.schedule(project, [1] * len(project.activities)).duration > 0
        assert read(to_bytes(project, "csv"), strict=True) == project


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_projects_load_back_identically(form, tmp_path):
    linked = [
        Activity(name, Fraction(j + 1, 3), predecessors=AWKWARD[max(0, j - 2) : j]) for j, name in enumerate(AWKWARD)
    ]
    projects = [Project(linked, 3, "100/7", "months"), Project([Activity(name, "1.125") for name in AWKWARD], 2)]
    projects += [random_case(seed, network=True)[0] for seed in range(5)] + [
        lobkit.example(n) for n in ("road-sections", "overlap")
    ]
    for i, project in enumerate(projects):
        assert lobkit.load(lobkit.save(project, tmp_path / f"{i}.{form}"), strict=True) == project


def test_a_saved_project_of_this_release_still_opens():
    saved = (
        "\ufeffunits,3\r\ndeadline,14 2/7\r\ntime unit,weeks\r\n"
        "id,activity,duration,max_crews,crews,buffer,predecessors,crew_cost\r\n"
    )
    saved += "id1,'=a;b,0 1/3,4,2,0,,2.5\r\nid2,'Total,1.125,,,-0 1/3,id1,3\r\n"
    first = Activity("=a;b", "1/3", max_crews=4, crews=2, crew_cost=2.5)
    second = Activity("Total", 1.125, buffer="-1/3", predecessors=["=a;b"], crew_cost=3)
    assert read(saved.encode()) == Project([first, second], 3, "100/7", "weeks")


def test_schedules_keep_names_as_text():
    plan = lobkit.schedule(Project([Activity("=1+1", 3), Activity("路基", 1)], 3), [2, 1])
    rows = list(csv.reader(io.StringIO(to_bytes(plan, "csv").decode("utf-8-sig"))))
    assert rows[0] == ["activity", "unit", "crew", "start (days)", "finish (days)"]
    assert rows[3] == ["'=1+1", "3", "1", "3.0", "6.0"] and len(rows) == 7
    sheet = openpyxl.load_workbook(io.BytesIO(to_bytes(plan, "xlsx"))).active
    assert [cell.value for cell in sheet[3]] == ["=1+1", 2, 2, 1.5, 4.5]
    assert sheet["A3"].data_type == "s"
    assert b"a;'=2+2;'@b" in to_bytes(lobkit.schedule(Project([Activity("a;=2+2;@b", 3)], 1)), "csv")


def test_no_file_is_lost(tmp_path, monkeypatch):
    path = tmp_path / "mine.csv"
    path.write_bytes(b"my work")
    with pytest.raises(InputError, match="already exists"):
        lobkit.save(PROJECT, path)

    def full_disk(_):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(InputError, match="No space left"):
        patch.setattr(os, "fsync", full_disk)
        lobkit.save(PROJECT, path, overwrite=True)
    assert path.read_bytes() == b"my work" and os.listdir(tmp_path) == ["mine.csv"]
    assert lobkit.load(lobkit.save(PROJECT, path, overwrite=True)) == PROJECT


def test_a_read_only_file_is_kept(tmp_path):
    path = tmp_path / "mine.csv"
    path.write_bytes(b"my work")
    path.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        lobkit.save(PROJECT, path, overwrite=True)
    assert path.read_bytes() == b"my work"


SAVED = Project(
    [
        Activity("=1+1", "10/3", max_crews=3, crews=2, predecessors=[], crew_cost=2.5),
        Activity("Total", 4, buffer=-0.5, predecessors=["=1+1"], crew_cost=1200),
        Activity("路基; a, b", 1.125, buffer="1/3", predecessors=["=1+1"], crew_cost=3),
        Activity("Lay", 2, predecessors=["Total", "路基; a, b"], crew_cost=1),
    ],
    units=6,
    deadline="100/3",
    time_unit="weeks",
)


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_files_saved_by_a_release_still_open(form):
    assert lobkit.load(ROOT / "tests" / "released" / "saved" / f"0.1.0.{form}", strict=True) == SAVED


def test_the_example_in_the_docs_can_be_solved():
    table = (ROOT / "docs" / "files.md").read_text(encoding="utf-8").split("```")[1].removeprefix("csv")
    assert lobkit.solve(read(table), objective="cost").status == "optimal"
