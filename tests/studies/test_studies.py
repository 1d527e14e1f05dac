from collections import Counter
from fractions import Fraction

import pytest

import lobkit
from lobkit import InputError, Project, pictures, studies
from lobkit.studies.sensitivity import with_duration
from lobkit.studies.uncertainty import draw_percentages
from support.oracle import all_plans, duration, random_case, random_flow_case

CASES = [(seed, network) for seed in range(14) for network in (False, True)]


def fewest(project, flow="even"):
    """From scratch, by enumeration."""
    plans = all_plans(project, flow)
    return min((sum(crews) for crews, time in plans.items() if time <= project.deadline), default=None)


@pytest.mark.parametrize(("seed", "network"), CASES)
def test_sensitivity_against_solving_from_scratch(seed, network):
    project, plans = random_case(seed, network)
    for j, swing in enumerate(studies.duration_swings(project, 0.25)):
        changed = [with_duration(project, j, project.durations[j] * Fraction(k, 4)) for k in (3, 5)]
        assert [swing.quicker, swing.slower] == [fewest(p) for p in changed]

    deadlines = [project.deadline, 2 * project.deadline]
    truth = [[fewest(project.replace(units=n, deadline=d)) for d in deadlines] for n in (1, 4)]
    assert studies.deadline_by_units(project, deadlines, [1, 4]) == truth

    rows, now = {row[0]: row[3:] for row in studies.cap_values(project).rows}, fewest(project)
    for j, name in enumerate(project.names):
        raised = project.edit(j, max_crews=project.caps[j] + 1)
        then = fewest(raised)
        saved = now - then if now else "makes it feasible" if then else None
        assert rows.get(name, (now and 0, 0)) == (saved, min(plans.values()) - min(all_plans(raised).values()))

    for price in studies.price_of_time(project):
        time, total = min((time, sum(crews)) for crews, time in plans.items() if sum(crews) < price.total_crews)
        assert price.crews_per_day == (price.total_crews - total) / (time - price.duration)


@pytest.mark.parametrize(("seed", "network"), CASES)
def test_the_simulation_against_scheduling_each_trial(seed, network):
    project, _ = random_case(seed, network)
    project = project.replace(
        activities=[project.edit(j, buffer=abs(a.buffer)).activities[j] for j, a in enumerate(project.activities)]
    )
    trials = []
    for column in draw_percentages(project, (80, 100, 120), 25, seed).T.tolist():
        trials.append(project)
        for j, percent in enumerate(column):
            trials[-1] = trials[-1].edit(j, duration=project.durations[j] * percent / 100)
    for chance in studies.deadline_chances(project, spread=(80, 100, 120), trials=25, seed=seed):
        assert chance.on_time == Fraction(sum(duration(t, chance.crews) <= project.deadline for t in trials), 25)


def test_with_no_uncertainty_an_exact_fit_is_always_on_time():
    chances = studies.deadline_chances(lobkit.example("townhouses", deadline="169/3"), spread=(100, 100, 100))
    assert [c.on_time for c in chances] == [c.total_crews >= 12 for c in chances]


def test_stopped_runs_are_never_passed_off_as_finished():
    study = studies.pruning_study([4, 14], projects=3, node_limit=700)
    assert all(
        len({run.crews for run in study.runs if (run.size, run.seed) == (size, 0)} - {None}) == 1 for size in (4, 14)
    )
    stopped = sum(run.crews is None for run in study.group("Algorithm 1", 14))
    assert stopped
    for measure in ("NUM", "ACT", "MCT"):
        small, large = study.table(measure).column("Algorithm 1")
        assert "≥" not in small and large.startswith("≥") and f"{stopped} of 3 stopped" in large
    assert "finished" in study.savings().rows[1][1]


def test_the_generator_honours_its_settings():
    loose, tight = (studies.random_project(9, durations=(3, 5), caps=(2, 3), tightness=t, seed=4) for t in (0, 1))
    assert set(loose.durations) <= {3, 4, 5} and set(loose.caps) <= {2, 3}
    assert lobkit.solve(loose).schedule.total_crews == 9
    assert lobkit.solve(tight).status == "optimal"
    assert lobkit.solve(tight.replace(deadline=tight.deadline - 1)).status == "infeasible"
    with pytest.raises(InputError, match="tightness"):
        studies.random_project(3, tightness=2)


def test_the_comparison_leaves_out_chain_methods_for_a_network():
    table = studies.compare_methods(lobkit.example("pipeline"))
    assert "bnb" not in table.column("method") and table.rows[-1][2] == 10


@pytest.mark.parametrize(
    "study",
    [
        lobkit.frontier,
        studies.compare_methods,
        studies.random_runs,
        studies.price_of_time,
        studies.cap_values,
        studies.deadline_chances,
        lambda project: studies.deadline_chances(project, [[1, 1]]),
        pictures.heat_map,
        pictures.price_plot,
    ],
)
def test_the_papers_studies_refuse_unequal_units(study):
    with pytest.raises(InputError, match='identical units.*(use schedule or solve|use method "milp")'):
        study(Project.chain([[2, 5, 6], 3], deadline=15))


@pytest.mark.parametrize("seed", [1, 2, 4, 5, 7, 8])
def test_swings_scale_every_unit_where_units_differ(seed):
    project, _ = random_flow_case(seed, "unbroken", network=seed % 2)
    flow = lobkit.schedule(project).flow
    for j, swing in enumerate(studies.duration_swings(project, 0.5)):
        slower = project.edit(j, duration=[time * 3 / 2 for time in project.unit_durations[j]])
        assert swing.slower == fewest(slower, flow)


def test_random_runs_that_share_their_findings_end_where_single_runs_do():
    highway = lobkit.example("highway")
    single = [lobkit.solve(highway, "random-greedy", seed=seed).schedule.total_crews for seed in range(12)]
    assert studies.random_runs(highway, 12) == Counter(single)


def test_an_interrupt_ends_a_whole_study(monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("lobkit.solvers.heuristics._best_move", interrupt)
    monkeypatch.setattr("lobkit.solvers.optimum.sweep", interrupt)
    for study in (studies.random_runs, studies.duration_swings):
        with pytest.raises(KeyboardInterrupt):
            study(lobkit.example("pipeline"))
