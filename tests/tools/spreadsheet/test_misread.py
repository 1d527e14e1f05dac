"""Small tables in the shapes that planners, textbooks and exams use. Each was once misread or refused."""

import json
import shlex
from pathlib import Path

import pytest

from lobkit.cli import main

FOLDER = Path(__file__).parent / "misread"
PORTUGUESE = "--column Serviço=activity --column Prazo=duration"
POLISH = "--column Proces=activity --column 'Czas na działce (dni)=duration'"


@pytest.fixture
def run(capsys, monkeypatch):
    monkeypatch.chdir(FOLDER)
    return lambda command: (main([*shlex.split(command), "--json"]), *capsys.readouterr())


@pytest.mark.parametrize(
    ("command", "crews", "duration"),
    [
        ("schedule crews-header-zh.csv", 5, 18),
        ("schedule actual-gang-size.csv", 5, 22),
        ("schedule predecessor-header.csv", 3, 9),
        ("schedule project-wide-buffer.csv", 3, 22),
        ("schedule settings-beside.xlsx --units 5", 2, 34),
        ("schedule settings-beside.xlsx", 2, 34),
        ("solve wbs-summary.csv", 3, 25),
        ("schedule merged-buffer.xlsx", 4, 49),
        ("schedule unit-in-number-format.xlsx", 2, 8),
        ("schedule line-break-in-header.xlsx", 2, 26),
        ("schedule milestone.csv", 2, 16),
        ("schedule zero-cost.csv", 2, 16),
        ("schedule ganttproject-lag.csv", 2, 18),
        ("schedule link-to-summary.csv", 3, 20),
        ("schedule heading-rows.xlsx", 3, 37),
        ("schedule takt-words.csv", 2, 12),
        ("schedule per-unit-durations.xlsx --units 3", 3, 22),
        ("schedule per-unit-durations.xlsx", 3, 22),
        ("schedule rhythm-list.csv", 3, 22),
        ("schedule one-row-per-location.csv", 2, 8),
        ("schedule links-by-short-name.csv --units 4 --column Vorgänger=predecessors", 4, 24),
        ("schedule rate-as-duration.csv --units 10", 3, 21.5),
        ("schedule whole-job-quantity.csv", 2, 14),
        ("schedule whole-job-quantity.csv --column '总工程量(m3)=quantity'", 2, 14),
        ("schedule whole-length.csv --units 1200 --column 'Quantity (m)=quantity (total)'", 3, 8.005),
        ("schedule sections-out-of-order.csv", 2, 17),
        ("schedule two-gaps.csv", 2, 21),
        ("schedule crew-means-people.csv --units 6 --column crew=crew_size", 2, 20),
        (f"schedule first-column-hint.csv --units 3 {PORTUGUESE} --column Operários=crew_size", 2, 19),
        ("schedule textbook-terms.csv", 3, 26),
        ("schedule caption-in-corner.xlsx", 2, 9),
        ("schedule derived-columns.csv --units 4", 3, 24),
        ("schedule false-summary.csv --units 1", 5, 17),
        ("schedule rate-only.csv --units 10 --column 'Output per day=rate'", 3, 21.5),
        ("schedule unit-column-per-hour.csv --strict", 2, 54 / 8),  # 54 hours, in days
        ("schedule whole-length-one-unit.csv --units 1", 2, 19),
        ("schedule whole-length-one-unit.csv --units 6", 2, 79),
        ("schedule whole-length-one-unit.csv --units 600 --column 'Quantity (m)=quantity (total)'", 2, 13.01),
        ("schedule overlap-terms.csv", 3, 17),
        (f"schedule header-in-guessed-code-page.csv {POLISH} --encoding cp1250 --column 'Liczba działek=units'", 2, 10),
    ],
)
def test_right_and_with_no_warning(run, command, crews, duration):
    code, out, err = run(command)
    answer = json.loads(out)
    assert (code, err, answer["warnings"]) == (0, "", [])
    assert (answer["total_crews"], answer["duration"]) == (crews, duration)


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("buffer-in-metres.csv", 'column "buffer (m)": The unit "m" is not a time'),
        ("formula-never-calculated.xlsx", '"=B3/2" has no saved value'),
        ("korean-cp949.csv", '"기초, 골조" in cp949'),
        ("thousands.csv", 'Write it as "12600" or as "12,6"'),
        ("plain.ods", "(.ods). Use File > Save As"),
        ("per-unit-durations.xlsx --units 4", "durations for 3 units, but units is 4"),
        ("hidden-row.xlsx --strict", '"Old option", is hidden'),
        ("links-by-short-name.csv --units 4 --strict", '"Vorgänger" was left out, but it names other activities'),
        ("unknown-location-column.csv --units 2 --column Trecho=location", "No activity is in two of these locations"),
        ("unknown-location-column.csv --units 2 --strict", '"Trecho" was left out, but it groups the rows'),
        ("rate-as-duration.csv --units 10 --column 'Rate (bays/day)=duration'", "never taken as a duration"),
        ("rate-only.csv --units 10 --column 'Output per day=duration'", "never taken as a duration"),
        ("whole-length.csv --units 1200 --strict", "quantity (per unit) or quantity (total)"),
        ("first-column-hint.csv --units 3", '"Serviço" with "Muro, Portão"; "Operários" with "4, 2"'),
        ("repeated-name.csv --column Trecho=location", '"Dig" stands twice in "Norte"'),
        (f"header-in-guessed-code-page.csv --units 4 {POLISH}", "read as cp1252, but that is a guess"),
        ("header-in-guessed-code-page.csv --units 4 --column A=activity --column B=duration --column Ł=id", "cp1250"),
        ("rooms-on-one-level.csv", 'activity "Wire", column "trade": It has no work in "1102"'),
    ],
)
def test_refused_by_name(run, command, words):
    code, out, err = run(f"schedule {command}")
    assert (code, out) == (2, "") and words in err


def test_people_are_not_proposed_as_crews(run):
    code, out, err = run("schedule crew-means-people.csv --units 6")
    assert (code, json.loads(out)["total_crews"], json.loads(out)["duration"]) == (0, 2, 20)
    assert 'holds figures: "5, 4"' in err and "crew_size [people in one crew]" in err and "crew=crews" not in err


def test_a_crew_of_its_own_is_not_called_shared(run):
    answer = json.loads(run("schedule own-crew-per-task.csv --flow waiting")[1])
    assert (answer["duration"], answer["time_unit"]) == (12, "hours")
    assert [warning.split('"')[1] for warning in answer["warnings"]] == ["start_hour", "finish_hour"]


def test_a_quantity_that_may_be_the_whole_jobs_says_how_to_give_it_so(run):
    one, six = (json.loads(run(f"schedule whole-length-one-unit.csv --units {n}")[1])["notes"][0] for n in (1, 6))
    assert '--column "Quantity (m)=quantity (total)"' in six and one.startswith(six)
    assert "cannot overlap" in one and "overlap" not in six


def test_a_caption_in_the_corner_does_not_hide_the_weeks(run):
    assert json.loads(run("schedule caption-in-corner.xlsx")[1])["time_unit"] == "weeks"


@pytest.mark.parametrize(
    ("file", "source"),
    [
        ("two-gaps.csv", 'the column "流水节拍", for each unit'),
        ("sections-out-of-order.csv", 'the columns "B" to "C", for each unit'),
        ("whole-job-quantity.csv", """the column "总工程量(m3)" ÷ one crew's output, in all, shared among 4 units"""),
    ],
)
def test_every_result_says_which_column_gave_the_durations(run, capsys, file, source):
    line = f"Durations come from {source}."
    for command in (f"schedule {file}", f"solve {file} --deadline 1", f"solve {file} --deadline 99"):
        assert json.loads(run(command)[1])["notes"][0] == line
        main(command.split())
        assert line in capsys.readouterr().out.splitlines()


def test_a_merged_cap_holds_in_all_its_rows(run):
    code, out, _ = run("solve merged-cap.xlsx --deadline 29")
    answer = json.loads(out)
    assert (code, answer["status"], answer["shortest"]["duration"]) == (1, "infeasible", 33)


def test_a_hidden_row_is_read_and_named(run):
    code, out, err = run("schedule hidden-row.xlsx")
    answer = json.loads(out)
    (warning,) = answer["warnings"]
    assert (code, answer["duration"], err) == (0, 72, f"lobkit: warning: {warning}\n")
    assert warning.startswith('Row 6, "Old option", is hidden')


@pytest.mark.parametrize(
    ("command", "names"),
    [("korean-cp949.csv --encoding cp949", ["기초", "골조"]), ("line-break-in-header.xlsx", ["Pour slab", "Strip"])],
)
def test_names(run, command, names):
    assert [activity["name"] for activity in json.loads(run(f"schedule {command}")[1])["activities"]] == names


def test_both_calendar_settings_are_asked_for_at_once(run, tmp_path):
    text = (FOLDER / "weeks-in-months.csv").read_text(encoding="utf-8")
    (tmp_path / "a.csv").write_text(text.replace("days per week,5", ""), encoding="utf-8")
    assert '"days per week, 5" and "days per month, 22"' in run(f"schedule {tmp_path / 'a.csv'}")[2]
    (tmp_path / "a.csv").write_text(f"days per month,20\n{text}", encoding="utf-8")
    assert json.loads(run(f"schedule {tmp_path / 'a.csv'}")[1])["duration"] == 3.5
