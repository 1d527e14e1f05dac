"""Small tables in the shapes that planners, textbooks and exams use. Each was once misread or refused."""

import json
from pathlib import Path

import pytest

from lobkit.cli import main

FOLDER = Path(__file__).parent / "misread"


@pytest.fixture
def run(capsys, monkeypatch):
    monkeypatch.chdir(FOLDER)
    return lambda command: (main([*command.split(), "--json"]), *capsys.readouterr())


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
    ],
)
def test_refused_by_name(run, command, words):
    code, out, err = run(f"schedule {command}")
    assert (code, out) == (2, "") and words in err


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
