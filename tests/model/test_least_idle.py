"""`with_least_idle`, against a linear programme that knows nothing of flows in networks."""

import random
import sys
from fractions import Fraction

import highspy
import pytest

import lobkit
from lobkit import Activity, Project, schedule
from support.plans import assert_agrees_with_its_tasks

HOUSES = lobkit.example("townhouses")
BUILDERS = schedule(HOUSES, [2, 2, 2, 1, 2, 1], flow="waiting")


def random_plan(seed):
    """A chain or a network, with buffers, overlaps and unequal units. The deadline may be missed or absent."""
    rng = random.Random(seed)
    m, n = rng.randint(1, 6), rng.randint(1, 7)
    pool = [Fraction(d) for d in rng.choice([range(1, 10), [1, 2, 9], ["0.1", "0.3", "1.7"], ["1/3", "5/7", 4]])]
    activities = [
        Activity(
            f"T{j}",
            rng.choices(pool, k=n) if seed % 3 else rng.choice(pool),
            max_crews=3,
            buffer=rng.choice([0, 0, 1, "0.5", -min(pool)]),
            predecessors=[f"T{i}" for i in range(j) if (rng.random() < 0.5 if seed % 2 else i == j - 1)],
        )
        for j in range(m)
    ]
    rng.shuffle(activities)
    project, crews = Project(activities, n), rng.choices([1, 1, 2, 3], k=m)
    took = schedule(project, crews, flow="waiting").duration
    deadline = rng.choice([None, took, took / 2, took + Fraction(3, 11), took * 2])
    return schedule(project.replace(deadline=deadline), crews, flow="waiting")


def by_linear_programme(plan, end):
    """The least idle time, and the least sum of the starts that reach it."""
    project, solver = plan.project, highspy.Highs()
    solver.silent()
    d = [[float(time) for time in row] for row in project.unit_durations]
    s = [[solver.addVariable(0, float(end) - time) for time in row] for row in d]
    gaps, work = 0 * s[0][0], 0
    for j, x in enumerate(plan.crews):
        for k in range(project.units):
            for i in project.predecessors[j]:
                solver.addConstr(s[j][k] - s[i][k] >= d[i][k] + float(project.buffers[j]))
            if k >= x:
                solver.addConstr(s[j][k] - s[j][k - x] >= d[j][k - x])
                gaps, work = gaps + s[j][k] - s[j][k - x], work + d[j][k - x]
    solver.minimize(gaps)
    least = solver.getObjectiveValue()
    solver.addConstr(gaps <= least + 1e-9)
    solver.minimize(sum(start for row in s for start in row))
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return least - work, solver.getObjectiveValue()


def test_against_a_linear_programme():
    improved = still_idle = later = 0
    for seed in range(150):
        early = random_plan(seed)
        project, held = early.project, early.with_least_idle()
        end = max(early.duration, project.deadline or 0)
        found = (held.idle, sum(task.start for task in held.tasks()))
        assert found == pytest.approx(by_linear_programme(early, end), abs=1e-5), seed

        # It keeps every rule exactly, which floats cannot show.
        assert min(held.starts) == 0 and early.duration <= held.duration == max(held.finishes) <= end, seed
        assert all(held.gap(i, j) >= 0 for i, j in project.links), seed
        for j, x in enumerate(held.crews):
            assert all(held.finish(j, k - x) <= held.start(j, k) for k in range(x + 1, project.units + 1)), seed
        assert (held.crews, held.on_time, held.cost) == (early.crews, early.on_time, early.cost), seed
        if seed < 40:
            assert_agrees_with_its_tasks(held)
        improved += held.idle < early.idle
        still_idle += held.idle > 0
        later += held.duration > early.duration
    assert min(improved, still_idle, later) >= 10


def test_the_houses():
    held = BUILDERS.with_least_idle()
    assert (BUILDERS.idle, held.idle) == (41, 4)
    assert held.outcome() == (
        "10 crews finish in 59 days of waiting flow, held back to 4 idle crew-days, within the deadline of 59"
    )
    assert held.with_least_idle() == held != BUILDERS == held.at_earliest()


@pytest.mark.parametrize(("deadline", "ends", "idle"), [(None, 57, 8), (50, 57, 8), (57.5, 57.5, 7), (99, 63, 0)])
def test_it_uses_the_time_that_it_has_and_no_more_than_it_needs(deadline, ends, idle):
    held = schedule(HOUSES.replace(deadline=deadline), BUILDERS.crews, flow="waiting").with_least_idle()
    assert (held.duration, held.idle) == (ends, idle)
    assert by_linear_programme(held, max(57, deadline or 0))[0] == pytest.approx(idle)


@pytest.mark.parametrize("flow", ["even", "unbroken"])
def test_a_plan_that_is_never_idle_comes_back_unchanged(flow):
    plan = schedule(HOUSES, BUILDERS.crews, flow=flow)
    assert plan.with_least_idle() == plan


def test_other_crews_are_held_back_afresh():
    changed = BUILDERS.with_least_idle().with_crews("Windows", 2)
    assert list(changed.tasks()) == list(BUILDERS.with_crews("Windows", 2).with_least_idle().tasks())
    assert changed.idle < BUILDERS.with_crews("Windows", 2).idle


def test_times_too_fine_for_floats_stay_exact():
    hair = Fraction(1, 10**40)
    held = schedule(HOUSES.replace(deadline=59 + hair), BUILDERS.crews, flow="waiting").with_least_idle()
    assert (held.duration, held.idle) == (59 + hair, 4 - hair)


def test_its_files_hold_the_later_starts(tmp_path):
    held = BUILDERS.with_least_idle()
    rows = lobkit.save(held, tmp_path / "plan.csv").read_text(encoding="utf-8-sig").splitlines()[1:]
    assert [float(row.split(",")[3]) for row in rows] == [task.start for task in held.tasks()]
    chart = lobkit.save(held, tmp_path / "plan.svg").read_text(encoding="utf-8")
    assert "held back to 4" in chart and chart.count('data-role="idle"') == len(list(held.idle_gaps()))


def test_long_plans_in_which_one_crews_path_undoes_anothers():
    for seed in range(12):
        rng = random.Random(seed)
        project = Project.chain([[rng.randint(1, 9) for _ in range(14)] for _ in range(6)], max_crews=4)
        early = schedule(project, [rng.randint(1, 4) for _ in range(6)], flow="waiting")
        held = early.with_least_idle()
        found = (held.idle, sum(task.start for task in held.tasks()))
        assert found == pytest.approx(by_linear_programme(early, early.duration), abs=1e-5), seed


def test_it_needs_no_highs(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    assert BUILDERS.with_least_idle().idle == 4


def test_slow_work_shows_a_bar(monkeypatch, capsys):
    plan = lobkit.schedule(lobkit.example("townhouses"), [2, 2, 2, 1, 2, 1], flow="waiting")
    quick = plan.with_least_idle().idle
    assert capsys.readouterr().err == ""
    monkeypatch.setattr("lobkit.model.progress.PATIENCE", -1)
    assert plan.with_least_idle().idle == quick and "0/10" in capsys.readouterr().err
