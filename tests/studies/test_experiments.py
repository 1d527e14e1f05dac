from collections import Counter

import pytest

import lobkit
from lobkit import InputError, Project, pictures, studies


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
