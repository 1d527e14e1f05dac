"""What was written against a release keeps working: its notebooks, its reference, and what its seeds give."""

import inspect
import json
import pkgutil
import re

import nbformat
import pytest

import lobkit
from lobkit import exercises, explorers, studies
from lobkit.cli import main
from lobkit.tools.site.web import anchor
from released import record
from support.oracle import ROOT

RELEASES = {path.stem: json.loads(path.read_bytes()) for path in sorted((ROOT / "tests" / "released").glob("*.json"))}
HOUSES = lobkit.example("townhouses")


def recorded(part):
    """Each entry of this part of each release's recording, as a test's parameter."""
    found = []
    for version, release in RELEASES.items():
        entries = release[part].items() if part != "assignments" else [(made["seed"], made) for made in release[part]]
        found += [pytest.param(name, entry, id=f"{version}-{name}") for name, entry in entries]
    return found


@pytest.mark.parametrize(("name", "cells"), recorded("notebooks"))
def test_a_released_notebook_runs_and_its_worked_solutions_are_right(name, cells, monkeypatch, tmp_path):
    verdicts, check = {}, exercises.check
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(
        exercises, "check", lambda *asked: verdicts.setdefault(asked[0], []).append(check(*asked).right)
    )
    # The two long experiments take the same arguments, at a smaller size.
    runs, study = studies.random_runs, studies.pruning_study
    monkeypatch.setattr(studies, "random_runs", lambda project, **how: runs(project, **how | {"runs": 3}))
    monkeypatch.setattr(studies, "pruning_study", lambda sizes, **how: study(sizes[:2], **how | {"projects": 1}))
    names = {}
    for code in cells:
        exec(code, names)
    asked = "".join(cells).count('check("') // 2
    assert list(verdicts.values()) == [[None, True]] * asked, verdicts  # each waits, and then passes


@pytest.mark.parametrize(("name", "arguments"), recorded("signatures"))
def test_a_released_function_takes_its_arguments(name, arguments):
    signature = inspect.signature(pkgutil.resolve_name(name))
    required, positional, by_keyword = (names.split() for names in arguments.split("|"))
    signature.bind(*required)
    signature.bind(**dict.fromkeys(by_keyword))
    assert signature.bind(*positional).arguments == {argument: argument for argument in positional}


@pytest.mark.parametrize("link", sorted({link for r in RELEASES.values() for link in r.get("linked headings", [])}))
def test_a_heading_that_a_released_notebook_links_to_stays(link):
    name, heading = link.split("#")
    cells = nbformat.read(ROOT / "notebooks" / name, 4).cells
    text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    assert heading in map(anchor, re.findall(r"^#+ (.+)$", text, re.MULTILINE))


def test_every_released_exercise_is_still_asked():
    released = {number for release in RELEASES.values() for number in release.get("questions", {})}
    assert released and released <= set(record.questions(ROOT))


def test_released_objects_have_their_attributes():
    plan = lobkit.schedule(HOUSES, [2, 2, 2, 1, 2, 1])
    steps, study = lobkit.frontier(HOUSES), studies.pruning_study([3], 1)
    promised = [
        (HOUSES, "activities units deadline time_unit names durations caps buffers one_unit_duration is_chain notes"),
        (HOUSES, "identical_units unit_durations warnings"),
        (plan, "flow idle idle_gaps tight_links with_least_idle"),
        (lobkit.solve(HOUSES), "plan cuts known_shortest"),
        (HOUSES.activities[0], "name duration max_crews crews buffer predecessors crew_cost"),
        (plan, "project crews total_crews cost duration on_time rates paces starts finishes floats"),
        (lobkit.solve(HOUSES), "status schedule message method nodes bound shortest"),
        (lobkit.controlling_path(plan)[0], "activity type enters leaves tie interval"),
        (lobkit.duration_terms(plan)[0], "activity type buffer span eq7 eq9"),
        (lobkit.audit(plan), "passes findings"),
        (lobkit.audit(plan).findings[0], "activity type condition drop reason"),
        (steps, "complete stopped_by"),
        (steps[0], "total_crews duration crews"),
        (explorers.workbench(HOUSES), "project plan"),
        (studies.price_of_time(HOUSES)[0], "total_crews duration crews_per_day"),
        (studies.duration_swings(HOUSES, 0.2)[0], "activity quicker slower"),
        (studies.deadline_chances(HOUSES, trials=5)[0], "on_time"),
    ]
    for thing, names in promised:
        assert [name for name in names.split() if not hasattr(thing, name)] == [], type(thing)
    assert HOUSES.replace(units=6).edit(activity="Framing", duration=9).durations[1] == 9
    assert plan.with_crews(activity="Windows", crews=4).duration == 69 and "63" in plan.outcome()
    assert len(list(plan.tasks())) == 30
    assert all(study.table(measure) for measure in ("NUM", "ACT", "MCT")) and study.savings()
    assert issubclass(lobkit.InputError, ValueError)


@pytest.mark.parametrize("method", ["dp", "bnb", "milp", "cpm-lob", "add-to-slowest", "greedy", "random-greedy"])
def test_a_released_method_is_known(method):
    assert lobkit.solve(HOUSES, method).status in ("optimal", "feasible", "late")


@pytest.mark.parametrize("view", ["pace profile", "Eq. 7", "Eq. 9", "audit"])
def test_a_released_view_is_known(view):
    assert explorers.path(HOUSES, HOUSES.caps, view=view) is not None


@pytest.mark.parametrize(
    ("command", "more"),
    [
        ("schedule --crews 3,3,2,1,2,1", ""),
        (
            "solve --method bnb --objective crews --rules 1,2,3 --node-limit 99 --time-limit 9 --seed 1",
            "status message method nodes bound shortest",
        ),
    ],
)
def test_a_released_command_takes_its_flags(command, more, tmp_path, capsys):
    for file, how in (("houses.csv", ["--encoding", "utf-8"]), ("houses.xlsx", ["--sheet", "1"])):
        lobkit.save(HOUSES, tmp_path / file)
        shared = ["--units", "5", "--deadline", "59", "--output", str(tmp_path / "plan.csv"), "--overwrite", "--json"]
        assert main([*command.split(), str(tmp_path / file), *how, *shared]) == 0
        printed = json.loads(capsys.readouterr().out)
        assert printed["total_crews"] == 12 and {"duration", *more.split()} <= set(printed)
        assert {"name", "crews", "type", "start", "finish"} <= set(printed["activities"][0])


@pytest.mark.parametrize(("seed", "made"), recorded("assignments"))
def test_a_seed_keeps_its_assignments(seed, made):
    today = record.assignment_files(seed, made["students"])
    for name, text in made["files"].items():
        if not name.endswith(".ipynb"):
            assert today[name] == text
        else:  # a notebook may gain cells, but it asks the same of the same project
            then, now = ("\n".join("".join(c["source"]) for c in json.loads(t)["cells"]) for t in (text, today[name]))
            asked = [line for line in then.splitlines() if line.startswith(("    ", "| ", "The deadline"))]
            asked += [line[3:] for line in then.splitlines() if line[:1].isdigit()]
            asked += [line for line in then.splitlines() if line.startswith(("**Task", "task"))]
            assert len(asked) >= 16 and [line for line in asked if line not in now] == []


@pytest.mark.parametrize("version", RELEASES)
def test_a_seed_keeps_its_random_projects_and_drills(version):
    assert record.random_projects() == RELEASES[version]["random projects"]
    assert record.drill_questions() == RELEASES[version]["drills"]
