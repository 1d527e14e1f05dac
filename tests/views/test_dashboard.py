import asyncio
import importlib
from fractions import Fraction

import pytest

import lobkit
from lobkit import InputError, explorers
from lobkit.model.exact import show
from lobkit.solvers import optimum
from support.looks import assert_legible, caption
from support.oracle import random_case
from support.projects import network, unequal_highway

HOUSES, HIGHWAY, PIPELINE = map(lobkit.example, ("townhouses", "highway", "pipeline"))
MODULE = importlib.import_module("lobkit.views.sensitivity.dashboard_controls")


def words(board, role):
    return [text.text for text in board.picture().find(role)]


async def until_still(board):
    while board._waiting:
        await asyncio.sleep(0.005)


@pytest.fixture
def hurry(monkeypatch):
    """No pauses, and one step of the staircase at a time."""
    for name, seconds in {"PAUSE_SECONDS": 0.001, "GAP_SECONDS": 0, "FILL_SECONDS": 0.001}.items():
        monkeypatch.setattr(MODULE, name, seconds)


def test_the_dashboard_agrees_with_solving_afresh():
    board = explorers.dashboard(HIGHWAY)
    board.controls["Pin as baseline"].click()
    for name, value in {"deadline": 250, "units": 12, "duration": 22, "cap": 7, "buffer": 3}.items():
        board.controls[name].value = value
    changed = HIGHWAY.replace(deadline=250, units=12).edit("Embankment fill", duration=22, max_crews=7, buffer=3)
    assert caption(board) == lobkit.solve(changed).message
    assert "units 10 → 12" in words(board, "change")
    assert_legible(board.picture())
    edge = lobkit.frontier(changed)[-1].duration
    board.controls["deadline"].value = edge
    assert caption(board).startswith("Optimal")
    board.controls["deadline"].index -= 1
    assert caption(board).startswith("Infeasible") and "shortest possible" in caption(board)
    board.controls["Reset"].click()
    assert board.now.project == HIGHWAY and board.controls["duration"].value == 18


def test_the_plan_before_stays_as_a_ghost_until_one_is_pinned():
    board = explorers.dashboard(HIGHWAY)
    assert not board.picture().find("ghost")
    for deadline in (235, 230):  # one drag
        board._received({"drag": "deadline", "value": deadline + 0.001})
    sooner = show(239 - lobkit.solve(HIGHWAY.replace(deadline=230)).schedule.duration)
    assert words(board, "difference") == [f"+8 crews, {sooner} days sooner"] and board.picture().find("ghost")
    board.controls["duration"].value = 19
    assert words(board, "change")[0].startswith("Before: 73 crews")
    board.controls["Reset"].click()
    board.controls["Pin as baseline"].click()
    board.controls["units"].value, board.controls["cap"].value = 11, 9
    assert words(board, "change")[0] == "Baseline: 65 crews, 239 days"


def test_kept_crews_stay_while_the_finish_moves():
    board, hired = explorers.dashboard(HIGHWAY), lobkit.solve(HIGHWAY).schedule.crews
    board.controls["Keep the crews"].value = True
    board.controls["activity"].value = HIGHWAY.index("Guardrail")
    board.controls["duration"].value = 8
    changed = HIGHWAY.edit("Guardrail", duration=8)
    assert board.now.plan == lobkit.schedule(changed, hired) and board.controls["cap"].disabled
    assert words(board, "headline") == ["Late: 65 crews, 244.5 days"]
    assert words(board, "difference") == ["as many crews, 5.5 days later"]
    assert board.now.plan.outcome() in caption(board) and caption(board).endswith(lobkit.solve(changed).message)
    assert_legible(board.picture())
    board.controls["deadline"].value = 200  # no plan can meet that, but the hired one is still shown
    assert words(board, "headline") == ["Late: 65 crews, 244.5 days"]
    board.controls["deadline"].value = 250
    assert words(board, "headline") == ["65 crews, 244.5 days"]
    board.controls["Keep the crews"].value = False
    assert caption(board) == lobkit.solve(changed.replace(deadline=250)).message
    board.controls["Keep the crews"].value = True
    board.controls["Reset"].click()
    assert caption(board) == lobkit.solve(HIGHWAY).message
    assert not board.controls["Keep the crews"].value and not board.controls["cap"].disabled


@pytest.mark.parametrize("project", [HOUSES, PIPELINE], ids=["chain", "network"])
def test_all_the_durations_change_together_on_top_of_an_edit(project):
    board = explorers.dashboard(project)
    board.controls["Pin as baseline"].click()
    board.controls["all durations"].value = 90
    assert [line for line in words(board, "change") if "→" in line] == ["all durations (%) 100 → 90"]
    board.controls["duration"].index += 1
    board.controls["deadline"].index += 1
    changed = project.replace(deadline=board.controls["deadline"].value)
    changed = changed.edit(board.controls["activity"].value, duration=board.controls["duration"].value)
    for j, duration in enumerate(changed.durations):
        changed = changed.edit(j, duration=duration * 9 / 10)
    assert board.now.project == changed and board.now.plan.total_crews == lobkit.solve(changed).schedule.total_crews
    board.controls["Reset"].click()
    assert board.now.project == project and board.controls["all durations"].value == 100


def test_the_figures_that_a_reader_of_lesson_08_types_are_stops():
    board = explorers.dashboard(HIGHWAY)
    board.controls["activity"].value = HIGHWAY.index("Guardrail")
    for name, value in {"deadline": 365, "duration": Fraction("8.4"), "all durations": 110}.items():
        board.controls[name].go_near(value)
        assert board.controls[name].value == value
    assert board.now.project.deadline == 365 and board.now.project.durations[20] == Fraction("9.24")
    assert_legible(board.picture())


def test_the_activities_whose_crews_change_are_named_wherever_the_names_fit():
    board, most_named, numbered = explorers.dashboard(HIGHWAY), 0, 0
    board.controls["Pin as baseline"].click()
    before = board.now.plan.crews
    for deadline in range(222, 238):
        board.controls["deadline"].value = deadline
        changed = [name for name, x, y in zip(HIGHWAY.names, before, board.now.plan.crews) if x != y]
        notes = " ".join(words(board, "change"))
        if "no. " in notes:
            numbered += 1
            assert len(", ".join(changed)) > 120
        else:
            most_named = max(most_named, len(changed))
            assert all(name in notes for name in changed) and "…" not in notes
    assert most_named > 5 and numbered


def test_crews_that_would_never_work_are_named_in_the_caption():
    board = explorers.dashboard(lobkit.Project.chain([12], units=2, deadline=15, max_crews=5))
    assert "would never work" in caption(board)


def test_a_networks_optimum_comes_first_and_its_staircase_grows_outwards(hurry):
    project = network(12, 1).replace(deadline=125)
    steps, seen = lobkit.frontier(project), []

    async def watch():
        board = explorers.dashboard(project)
        assert board.now.result.schedule.total_crews == steps.at(125).total_crews and words(board, "not solved")
        board.canvas.observe(lambda _: seen.append([step for step, _ in board.now.stairs.known]), "view")
        await until_still(board)
        return board

    board = asyncio.run(watch())
    assert len(seen) > 5 and len(seen[0]) < 4 and not words(board, "not solved")
    in_view = [step[:2] for step in steps if step.duration <= board.span[1]]
    assert [step[:2] for step in seen[-1]][-len(in_view) :] == in_view
    assert steps[-1].duration in [value for _, value in board.controls["deadline"].options]


@pytest.mark.parametrize("seed", range(5))
def test_a_network_is_right_wherever_the_deadline_lands_during_the_filling(seed, hurry):
    project, plans = random_case(seed, network=True)

    async def jump():
        board = explorers.dashboard(project)
        slider = board.controls["deadline"]
        for share in (0.9, 0.1, 0.3):
            slider.index = int(share * len(slider.options))
            while caption(board) == "Solving…":
                await asyncio.sleep(0.002)
            result, due = board.now.result, slider.value
            fewest = min((sum(crews) for crews, time in plans.items() if time <= due), default=None)
            assert (result.project.deadline, result.bound) == (due, fewest)
            assert result.schedule.on_time if fewest else result.status == "infeasible"
        await until_still(board)

    asyncio.run(jump())


def test_a_network_that_is_too_hard_shows_no_late_plan_and_the_filling_ends(hurry, monkeypatch):
    monkeypatch.setattr(optimum, "EFFORTS", (0,))
    monkeypatch.setattr(optimum, "PROGRAMME_COLUMNS", 0)

    async def open_it():
        board = explorers.dashboard(network(25, 0).replace(deadline=230))
        await until_still(board)
        return board

    board = asyncio.run(open_it())
    assert board.now.result.status == "stopped" and board.now.plan.on_time
    assert words(board, "headline")[0].startswith("Unproved") and words(board, "not solved")


def test_an_impossible_network_shows_its_shortest_plan_or_none(monkeypatch):
    board = explorers.dashboard(PIPELINE.replace(deadline=20))
    assert board.now.plan.duration == lobkit.frontier(PIPELINE)[-1].duration
    monkeypatch.setattr(optimum, "FIRST_LOOK", 0)
    monkeypatch.setattr(MODULE, "FILL_SECONDS", 0)
    board = explorers.dashboard(network(25, 0).replace(deadline=150))
    assert words(board, "headline") == ["Impossible"] and not board.picture().find("band")
    assert_legible(board.picture())
    board.controls["Keep the crews"].value = True
    assert "no plan whose crews" in board.canvas.view[1] and not board.controls["Keep the crews"].value


def test_unequal_units_are_refused():
    with pytest.raises(InputError, match="The dashboard needs identical units.*solve"):
        explorers.dashboard(unequal_highway())
