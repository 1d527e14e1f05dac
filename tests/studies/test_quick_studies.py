"""The studies that reuse their work give what solving each project afresh gives."""

import random
from fractions import Fraction

import pytest

import lobkit
from lobkit import Activity, Project, studies
from lobkit.model import progress
from lobkit.solvers import halves, heuristics
from lobkit.solvers.ticks import Ticks

HOUSES = lobkit.example("townhouses")


def random_chain(seed):
    """A chain in any order of rows, with buffers and overlaps. Its deadline may be met exactly, or be impossible."""
    rng = random.Random(seed)
    fine = 1 + Fraction(1, 10**30)  # too fine for 64 bits
    pool = [Fraction(d) for d in rng.choice([range(1, 13), [1, 2, 9], ["0.1", "5/7", 4], [fine, 2, 7]])]
    activities = [
        Activity(
            f"T{j}",
            rng.choice(pool),
            max_crews=rng.randint(1, 4),
            buffer=rng.choice([0, 0, "0.5", -min(pool)]),
            predecessors=[f"T{j - 1}"] if j else [],
        )
        for j in range(rng.randint(1, 8))
    ]
    if seed % 2:
        rng.shuffle(activities)
    project = Project(activities, rng.choice([1, 2, 5, 10, 10]))
    steps = lobkit.frontier(project)
    step = rng.choice([*steps, steps[-1]])
    return project.replace(deadline=step.duration * rng.choice([1, 1, Fraction(97, 100), Fraction(21, 20), 10**6]))


def test_joining_two_halves_gives_what_a_whole_solve_does(monkeypatch):
    def results():
        return [(studies.duration_swings(each, "1/3"), studies.cap_values(each).rows) for each in chains]

    chains = [random_chain(seed) for seed in range(80)]
    assert all(halves.halves(each, each) for each in chains)
    quick = results()
    monkeypatch.setattr(halves, "MOST_BITS", 0)
    assert not any(halves.halves(each, each) for each in chains)
    assert quick == results()
    assert sum(swing.slower is None for swings, _ in quick for swing in swings) > 20
    assert sum(" and " in row[0] for _, rows in quick for row in rows) > 10


def test_a_move_judged_by_its_neighbours_takes_what_the_whole_plan_does():
    long_moves = 0
    for seed in range(200):
        ticks, rng = Ticks(random_chain(seed)), random.Random(seed)
        crews = [rng.randint(1, cap) for cap in ticks.project.caps]
        for run, by in heuristics._moves(ticks, crews):
            gain = heuristics._tried(ticks, crews, ticks.duration(crews), run, by)
            assert (gain.after, gain.hired) == (ticks.duration(gain.move), sum(gain.move) - sum(crews)), seed
            long_moves += len(run) > 2
    assert long_moves > 5


def test_the_random_runs_end_where_they_did_in_0_3_0():
    assert studies.random_runs(lobkit.example("highway"), 30) == {65: 9, 66: 2, 67: 15, 69: 4}


@pytest.mark.parametrize(
    ("study", "unit"),
    [
        (lambda: studies.random_runs(HOUSES, 4), "run"),
        (lambda: studies.duration_swings(HOUSES), "activity"),
        (lambda: studies.duration_swings(HOUSES, crews=[1] * 6), "activity"),
        (lambda: studies.cap_values(HOUSES).rows, "pair"),
    ],
)
def test_a_bar_appears_only_once_the_work_is_slow(study, unit, monkeypatch, capsys):
    quick = study()
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(progress, "process_time", iter(range(0, 999, 2)).__next__)  # two seconds for each item
    assert study() == quick and f"{unit}/s" in capsys.readouterr().err
    studies.random_runs(HOUSES, 4, progress=False)
    assert capsys.readouterr().err == ""
