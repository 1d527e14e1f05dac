import asyncio
import importlib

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
    for name, seconds in {"PAUSE": 0.001, "BREATH": 0, "SLICE": 0.001}.items():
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


@pytest.mark.parametrize("seed", range(12))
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
    monkeypatch.setattr(MODULE, "SLICE", 0)
    board = explorers.dashboard(network(25, 0).replace(deadline=150))
    assert words(board, "headline") == ["Impossible"] and not board.picture().find("band")
    assert_legible(board.picture())


def test_unequal_units_are_refused():
    with pytest.raises(InputError, match="The dashboard needs identical units.*solve"):
        explorers.dashboard(unequal_highway())
