"""What lesson 09 says of networks and costs, tried against enumeration."""

import pytest

import lobkit
from lobkit import Activity, Project
from lobkit.saving import to_bytes
from lobkit.tools.spreadsheet.reader import read
from support.oracle import all_plans, random_case, unit_starts

PIPELINE = lobkit.example("pipeline")


def cost(crews):
    return sum(x * a.crew_cost for x, a in zip(crews, PIPELINE.activities))


def on_path(plan):
    return {name for name, kind in zip(plan.project.names, lobkit.classify(plan)) if kind}


@pytest.mark.parametrize("seed", range(40))
def test_in_any_network(seed):
    project, plans = random_case(seed, network=True)
    n, d = project.units, project.durations
    for crews in list(plans)[:: 1 + len(plans) // 6]:
        plan, starts = lobkit.schedule(project, crews), unit_starts(project, crews)
        p = plan.paces
        for j, before in enumerate(project.predecessors):
            allowed = [starts[i][0] + d[i] + project.buffers[j] + (n - 1) * max(0, p[i] - p[j]) for i in before]
            assert starts[j][0] == max(allowed, default=0)
            assert sum(t.finish - t.start for t in plan.tasks() if t.activity == project.names[j]) == n * d[j]
        assert sum(term.eq7 + term.buffer for term in lobkit.duration_terms(plan)) == plans[crews]
        for j, finding in enumerate(lobkit.audit(plan).findings):
            fewer = (*crews[:j], crews[j] - 1, *crews[j + 1 :])
            assert finding.drop == (crews[j] > 1 and plans[fewer] <= plans[crews])


def test_an_activity_off_the_path_has_no_float_when_two_routes_tie():
    twins = [Activity("A", 2), Activity("B", 3, predecessors="A"), Activity("C", 3, predecessors="A")]
    plan = lobkit.schedule(Project(twins, 4))
    assert len(on_path(plan)) == 2 and plan.floats == (0, 0, 0)


def test_the_pipelines_figures():
    plans = all_plans(PIPELINE)
    on_time = [crews for crews, days in plans.items() if days <= 65]
    fewest, cheapest = (lobkit.solve(PIPELINE, objective=goal).schedule for goal in ("crews", "cost"))
    for measure, plan in ((sum, fewest), (cost, cheapest)):  # the only optimum, so the prose holds for any solver
        assert [crews for crews in on_time if measure(crews) == min(map(measure, on_time))] == [plan.crews]
    change = {name: b - a for name, a, b in zip(PIPELINE.names, fewest.crews, cheapest.crews) if a != b}
    assert change == {"Clear route": 1, "Weld pipe": -1, "Backfill": 1} and lobkit.audit(cheapest).passes
    assert fewest.floats[PIPELINE.index("Weld pipe")] == 1 and "Dig trench" in on_path(fewest)
    assert {"Weld pipe", "Dig trench"} & on_path(fewest.with_crews("Dig trench", 3)) == {"Weld pipe"}
    one_each = lobkit.schedule(PIPELINE)
    assert set(PIPELINE.names) - on_path(one_each) == {"String pipe", "Weld pipe", "Marker posts"}
    assert one_each.floats[2:4] == (10, 10)
    assert min((cost(crews), days) for crews, days in plans.items() if days <= 50) == (71, 49.5)


def test_the_slip_that_the_lesson_suggests():
    text = to_bytes(PIPELINE, "csv").decode("utf-8-sig").replace("buffer", "Pause")
    plans = [lobkit.solve(read(text, columns=columns)).schedule for columns in (None, {"Pause": "buffer"})]
    assert [(plan.duration, len(plan.project.warnings)) for plan in plans] == [(53, 1), (55, 0)]
