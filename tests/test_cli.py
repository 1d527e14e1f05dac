import json
import random

import pytest

from lobkit.cli import main


@pytest.fixture
def lobkit(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda command: (main(command.split()), *capsys.readouterr())


def test_schedule_as_json(lobkit):
    code, out, _ = lobkit("schedule panel-buildings --units 4 --crews 1,2,2,1 --json")
    answer = json.loads(out)
    assert (code, answer["total_crews"], answer["duration"]) == (0, 6, 45)
    assert answer["activities"][3] == {
        "name": "Outdoor works",
        "crews": 1,
        "type": "positive",
        "start": 25,
        "finish": 45,
    }


def test_solve_keeps_the_files_order(lobkit, tmp_path):
    (tmp_path / "site.csv").write_text("activity,duration,predecessors\nLay,6,Dig\nDig,2,\n", encoding="utf-8")
    for method in ("dp", "bnb", "milp"):
        code, out, _ = lobkit(f"solve site.csv --units 4 --deadline 17 --method {method} --json")
        assert code == 0 and [(a["name"], a["crews"]) for a in json.loads(out)["activities"]] == [
            ("Lay", 2),
            ("Dig", 1),
        ]


@pytest.mark.parametrize(
    ("command", "code", "words"),
    [
        ("solve pipeline --objective cost", 0, "at a cost of 52"),
        ("solve townhouses --deadline 54", 1, "shortest possible duration is 55"),
        ("solve townhouses --deadline 54 --json", 1, '"status": "infeasible"'),
        ("solve townhouses --method cpm-lob", 1, "Late"),
        ("solve townhouses --rules 1,2 --json", 0, '"nodes": 48'),
        ("solve highway --method bnb --node-limit 100", 1, "Stopped"),
        ("schedule townhouses --crews 3,4,4,4,2,3", 0, "Take a crew away from Roofing"),
        ("schedule townhouses --deadline 59", 1, "past the deadline"),
        ("schedule townhouses --crews 1,x,1,1,1,1", 2, 'Activity "Framing"'),
        ("solve townhouses --units 2.5", 2, "whole number"),
        ("solve townhouses --rules 12", 2, "rules"),
        ("solve townhouses --time-limit nan", 2, "time_limit"),
        ("solve townhouse", 2, 'Did you mean "townhouses"'),
        ("solve .", 2, "Cannot read"),
        ("solve pipeline --method bnb", 2, "milp"),
        ("solve overlap", 2, "no deadline"),
        ("solve townhouses --output plan.doc", 2, ".png"),
        ("solve townhouses --order depth --json", 0, '"method": "bnb"'),
        ("solve townhouses --flow waiting", 0, "Optimal: 10 crews"),
        ("schedule townhouses --flow slow", 2, "waiting"),
        ("schedule townhouses --crews 2,2,2,1,2,1 --flow waiting", 0, "57 days"),
        ("solve pipeline --deadline 30 --shortest", 1, "shortest possible duration is"),
    ],
)
def test_exit_codes(lobkit, command, code, words):
    got, out, err = lobkit(command)
    assert got == code and words in (err if code == 2 else out)
    assert code != 2 or (not out and err.count("\n") == 1)


def test_output_never_replaces_a_file_unasked(lobkit, tmp_path):
    assert lobkit("solve townhouses --output a.csv --output a.svg")[0] == 0
    assert len((tmp_path / "a.csv").read_text(encoding="utf-8").splitlines()) == 31
    assert lobkit("solve highway --output a.csv")[0] == 2
    assert lobkit("solve highway --output a.csv --overwrite")[0] == 0


def test_idle_time_in_json(lobkit):
    answer = json.loads(lobkit("schedule townhouses --crews 2,2,2,1,2,1 --flow waiting --json")[1])
    assert (answer["flow"], answer["duration"], answer["idle"]) == ("waiting", 57, 41)


def test_warnings_and_saying_what_a_column_is(lobkit, tmp_path):
    (tmp_path / "a.csv").write_text("units,4\ndeadline,5\nactivity,duration,Kolonnen,Rev\nA,4,2,1", encoding="utf-8")
    for command in ("schedule a.csv", "solve a.csv --deadline 1"):
        _, out, err = lobkit(command)
        assert err.count("lobkit: warning: The column") == 2 and "was left out" not in out
        answer = json.loads(lobkit(f"{command} --json")[1])
        assert len(answer["warnings"]) == 2 and answer["notes"][1].startswith("Read as")
    assert lobkit("schedule a.csv --strict --column Kolonnen=crews")[:2] == (2, "")
    code, out, err = lobkit("schedule a.csv --strict --column Kolonnen=crews --column Rev=ignore")
    assert (code, err) == (0, "") and "2 crews finish in 10 days" in out
    assert "a header and its meaning" in lobkit("schedule a.csv --column Kolonnen")[2]
    assert "two meanings" in lobkit("schedule a.csv --column Rev=crews --column Rev=ignore")[2]


def test_json_always_looks_for_the_shortest_plan(lobkit, tmp_path):
    dice, rows = random.Random(1), []
    for j in range(80):
        before = "; ".join(f"T{i}" for i in dice.sample(range(max(0, j - 6), j), min(j, 2)))
        rows.append(f"T{j},{dice.randint(1, 12)},{dice.randint(1, 3)},{before}")
    (tmp_path / "a.csv").write_text("\n".join(["activity,duration,max_crews,predecessors", *rows]), encoding="utf-8")
    code, out, _ = lobkit("solve a.csv --units 10 --deadline 5 --json")
    answer = json.loads(out)
    assert (code, answer["status"], len(answer["shortest"]["activities"])) == (1, "infeasible", 80)
    assert "shortest possible duration" in answer["message"]


def test_text_and_json_say_when_crews_would_never_work(lobkit, tmp_path):
    (tmp_path / "a.csv").write_text("units,2\nactivity,duration,max_crews,crews\nA,12,4,4", encoding="utf-8")
    for command in ("schedule a.csv", "solve a.csv --deadline 15", "solve a.csv --deadline 14"):
        assert "never work" in lobkit(command)[1]
        assert "never work" in json.loads(lobkit(f"{command} --json")[1])["notes"][-1]
