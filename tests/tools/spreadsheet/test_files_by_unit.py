"""Durations given unit by unit: reading, refusing, saving and exporting."""

import csv
import io
import re
from fractions import Fraction

import pytest

import lobkit
from lobkit import Activity, InputError, Project
from lobkit.saving import to_bytes
from lobkit.tools.spreadsheet.reader import read
from support.books import workbook
from support.oracle import ROOT, random_flow_case

BODY = "\nDig,2,5,6\nLay,3,3,7"
PROJECT = Project([Activity("Dig", [2, 5, 6]), Activity("Lay", [3, 3, 7])])
LONG = [("Dig", 2), ("Lay", 3), ("Dig", 5), ("Lay", 3), ("Dig", 6), ("Lay", 7)]


def merged(sheet):
    for area in ("A1:A2", "B1:D1", "B4:C4"):
        sheet.merge_cells(area)


def long_rows(places):
    return "".join(f"\n{place},{name},{days}" for place, (name, days) in zip(places, LONG))


FORMS = {
    **{
        header: header + BODY
        for header in (
            "Activity,Section 1,Section 2,Section 3",
            "Activity,Zone A,Zone B,Zone C",
            "Gewerk,1st floor,2nd floor,3rd floor",
            "Activity,1,2,3",
            "Activity,A,B,C",
            "Activity,C,A,B",
            "Activity,2,1,3",
            "Activity,II,I,III",
            "Table 7: works,Duration,,\n,Zone A,Zone B,Zone C",
            "Activity,L1,L2,L3",
            "Activity,Duration 1,Duration 2,Duration 3",
            "Activity,Duration (Zone A),Duration (Zone B),Duration (Zone C)",
            "Activity,Zone 1,Zone 2,Zone 3\n,days,days,days",
            "Activity,Duration (days),,\n,Basement,Floor 1,Floor 2",
            ",Duration (days),,\nActivity,Zone A,Zone B,Zone C",
            "units,3\nActivity,Abschnitt 1,Abschnitt 2,Abschnitt 3",
            "施工过程,Ⅰ,Ⅱ,Ⅲ",
            "工序,一段,二段,三段",
            "施工过程,施工段,,\n,①,②,③",
            "施工过程,流水节拍/天,,\n,第一段,第二段,第三段",
            "施工过程\\施工段,1,2,3",
        )
    },
    "with totals": "Activity,Zone 1,Zone 2,Zone 3,Total\nDig,2,5,6,13\nLay,3,3,7,13\nTotal,5,8,13,26",
    "with sums under any header": "Activity,Zone 1,Zone 2,Zone 3,Cumul\nDig,2,5,6,13\nLay,3,3,7,13",
    "a remark in the second row": "Activity,Duration,,,\n,Zone 1,Zone 2,Zone 3,Remarks\nDig,2,5,6,wet\nLay,3,3,7,",
    "merged": workbook(
        ("S", [["Activity", "Duration"], [None, "Zone 1", "Zone 2", "Zone 3"], ["Dig", 2, 5, 6], ["Lay", 3, None, 7]]),
        dress=merged,
    ),
    "lists": 'Activity,Duration\nDig,"2,5,6"\nLay,3 3 7',
    "lists with units": 'Activity,Duration (days)\nDig,"16, 40, 48 h"\nLay,3d; 3d; 7d',
    "lists in brackets": 'Activity,Duration\nDig,"[2, 5, 6]"\nLay,3、3、7',
    "quantities": "Activity,Daily output,Floor 1,Floor 2,Floor 3\nDig,10,20,50,60\nLay,2,6,6,14",
    "quantities, two rows": "Activity,Quantity (m3),,,Output (m3/day)\n,Ⅰ,Ⅱ,Ⅲ,\nDig,20,50,60,10\nLay,6,6,14,2",
    "quantities in a list": "Activity,Quantity,Daily output\nDig,20;50;60,10\nLay,6;6;14,2",
    "man-hours": "Activity,Man-hours,Crew size\nDig,32;80;96,2\nLay,24;24;56,1",
    "a row for each": "Location,Activity,Duration" + long_rows("NNSSEE"),
    "a row for each, named once": "Unit,Activity,Duration" + long_rows(["1", "", "2", "", "3", ""]),
    "a row for each, by activity": "Activity,Floor,Duration\nDig,1,2\nDig,2,5\nDig,3,6\nLay,1,3\nLay,2,3\nLay,3,7",
    "a heading for each": "Task,Days\nZone 1,\nDig,2\nLay,3\nZone 2,\nDig,5\nLay,3\nZone 3,\nDig,6\nLay,7",
}


@pytest.mark.parametrize("form", FORMS)
def test_as_people_write_them(form):
    assert read(FORMS[form], strict=True) == PROJECT


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("Activity,Abschnitt 1,Abschnitt 2,Abschnitt 3" + BODY, {"Abschnitt 1": "duration"}),
        ("Activity,Duration,,\n,North,South,East" + BODY, {"Duration": "duration"}),
        ("Activity,Ground,Floor 1,Floor 2" + BODY, {"Ground": "duration"}),
        ("Kerros,Activity,Duration" + long_rows("NNSSEE"), {"Kerros": "location"}),
    ],
)
def test_doubtful_units_draw_a_warning_until_they_are_named(text, columns):
    assert len(read(text).warnings) == 1
    assert read(text, columns=columns, strict=True) == PROJECT


def test_an_ignored_column_gives_no_locations():
    with pytest.raises(InputError, match="duplicate"):
        read("Floor,Activity,Duration" + long_rows("112233"), columns={"Floor": None})


def test_zones_within_floors():
    text = "Activity,Floor 1,,Floor 2,\n,Zone A,Zone B,Zone A,Zone B\nDig,1,2,3,4"
    assert read(text, strict=True).unit_durations == ((1, 2, 3, 4),)


def test_other_columns_under_one_header_are_not_units():
    project = read("units,4\nActivity,Duration,\n,Planned,Actual\nDig,1,2")
    assert project.durations == (1,) and "Duration (Actual)" in project.warnings[0]
    project = read("units,4\nActivity,Man-hours,Crew size,1,2\nDig,16,2,8,8")
    assert project.durations == (1,) and len(project.warnings) == 2


def test_a_scheduling_programs_rows_for_each_floor():
    text = "ID,Name,Duration,Predecessors,Outline Level\n1,Floor 1,5,,1\n2,Dig,2,,2\n3,Lay,3,2FS+1,2\n"
    project = read(text + "4,Floor 2,5,,1\n5,Dig,4,2,2\n6,Lay,1,5FS+1;3,2", strict=True)
    lay = Activity("Lay", [3, 1], buffer=1, predecessors=["Dig"])
    assert project == Project([Activity("Dig", [2, 4]), lay])


FLOORS = "Floor,Activity,Duration,Crews,Predecessors\n1,Dig,2,2,\n1,Lay,3,1,Dig\n2,Dig,4,,\n"
WIDE = "Activity,Zone 1,Zone 2,Zone 3\nDig,2,5,6\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WIDE + "Lay,3,4", 'Row 3, activity "Lay", column "Zone 3": Unit 3 has no time'),
        (WIDE + "Lay,3,,4", 'column "Zone 2": Unit 2 has no time. An activity on only some of the units'),
        (WIDE + "Lay,3,0,4", 'column "Zone 2": Unit 2 has no time'),
        ("units,4\n" + WIDE, "durations for 3 units, but units is 4"),
        (WIDE.replace("Zone 1,Zone 2,Zone 3", "Zone 1 (m2),Zone 2 (m2),Zone 3 (m2)"), '"m2" is not a time'),
        ("Activity,Duration\nDig,2;5;6\nLay,3;4", 'Row 3, activity "Lay", column "Duration": It has 2 durations'),
        ('Activity,Duration\nDig,"2,5,6"\nLay,"3,4"', '"3,4" does not list 3 units'),
        ("Activity,Duration\nDig,2;;6", "Unit 2 has no time"),
        ("Activity,Duration\nDig,2;0;6", "Unit 2 has no time"),
        ('Activity,Duration\nDig,"2 days, 4 hours"', "mixes units"),
        ("Activity,Duration\nA," + "1;2;" * 1000 + "".join(f"\nT{j},1" for j in range(50)), "too many cells"),
        (FLOORS, 'activity "Lay", column "Activity": It has no work in "2"'),
        (FLOORS + "2,Lay,0,,", 'It has no work in "2"'),
        (FLOORS + "2,Lay,1,2,", 'Row 5, activity "Lay", column "Crews": Row 3 has another crews'),
        ("Floor,Activity,Duration\n1,Dig,2\n1,Lay,3\n2,Lay,4\n2,Dig,1", "another order"),
        ("Floor,Zone,Activity,Duration\n1,A,Dig,2\n1,B,Dig,3\n2,A,Dig,4\n2,B,Dig,1", "Storeys, each with units"),
        ("Floor,Activity,Duration\n,Dig,2\n2,Dig,3", "The location is missing"),
        ("Dig,1,2,3\nLay,3,4,7", "No header row"),
        ("Section,A,B,C\n1,2,5,6", "needs a row for each activity"),
    ],
    ids=lambda value: value[:50],
)
def test_refused_by_name(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(text)


def test_two_units_or_a_decimal_comma():
    assert "lists the durations of the two units" in read('units,2\nactivity,duration\nA,"2,5"').warnings[0]


SAVED = Project(
    [
        Activity("=1+1", ["10/3", 1.125, 1200], max_crews=3, crews=2, crew_cost=2.5),
        Activity("Total", 4, buffer=-0.5, predecessors=["=1+1"], crew_cost=1200),
        Activity("路基; a, b", [Fraction(1, 3), 2, 2], buffer="1/3", predecessors=["=1+1"], crew_cost=3),
        Activity("Buffer", [1, 2, 3], predecessors=["Total", "路基; a, b"], crew_cost=1),
    ],
    deadline="10000/3",
    time_unit="weeks",
)


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_saved_and_loaded_back_identically(form):
    assert lobkit.load(ROOT / "tests" / "released" / "saved" / f"0.2.0.{form}", strict=True) == SAVED
    many = Project([Activity("A", [1 + k % 7 for k in range(3000)])])
    for project in [SAVED, many, *(random_flow_case(seed, "waiting", seed % 2)[0] for seed in range(4))]:
        assert read(to_bytes(project, form), strict=True) == project


@pytest.mark.parametrize(("flow", "starts"), [("unbroken", [7, 10, 13]), ("waiting", [2, 7, 13])])
def test_any_flows_schedule_is_exported(flow, starts):
    plan = lobkit.schedule(PROJECT, flow=flow)
    rows = list(csv.reader(io.StringIO(to_bytes(plan, "csv").decode("utf-8-sig"))))
    assert [(float(row[3]), float(row[4])) for row in rows[4:]] == [(s, s + d) for s, d in zip(starts, (3, 3, 7))]
    assert b"<svg" in to_bytes(plan, "svg")
