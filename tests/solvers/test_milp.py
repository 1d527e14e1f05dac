"""Method "milp": the sweep and HiGHS, in every flow, and where HiGHS or threads are missing."""

import _thread
import pickle
import signal
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from unittest.mock import patch

import pytest

import lobkit
from lobkit import InputError, Project, studies
from lobkit.solvers import highs, optimum
from lobkit.solvers.result import Clock
from lobkit.solvers.stairs import Stairs
from support.oracle import all_plans, assert_best, flow_duration, random_case, random_flow_case, staircase
from support.projects import network, unequal_highway
from support.seeds import for_seeds

HOUSES, HIGHWAY, PIPELINE = map(lobkit.example, ("townhouses", "highway", "pipeline"))
FLOWS = ("unbroken", "waiting")


@pytest.fixture(params=["sweep", "poor sweep, then HiGHS", "HiGHS"])
def route(request, monkeypatch):
    """The sweep settles every small project, so it must be hobbled for HiGHS to be tried."""
    if request.param != "sweep":
        monkeypatch.setattr(optimum, "EFFORTS", () if request.param == "HiGHS" else (0,))
        monkeypatch.setattr("lobkit.solvers.sweep.FEWEST_KEPT", 1)


@pytest.fixture(autouse=True)
def patience(monkeypatch):
    """A busy machine must not change what these tests find."""
    monkeypatch.setattr("lobkit.solvers.result.GRACE", 60)
    monkeypatch.setattr(optimum, "FIRST_LOOK", 60)


@pytest.fixture
def no_highs(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)


def costs(project):
    return [a.crew_cost for a in project.activities]


@pytest.mark.parametrize("flow", FLOWS)
@for_seeds(16)
def test_both_flows_agree_with_enumeration(seed, flow, route):
    project, plans = random_flow_case(seed, flow, network=seed % 2)
    for deadline in (project.deadline, min(plans.values()) * Fraction(99, 100)):
        project = project.replace(deadline=deadline)
        result = lobkit.solve(project, flow=flow)
        assert_best(result, project, plans)
        assert (result.plan.flow, result.method) == (flow, "milp")
    project = project.replace(deadline=staircase(plans)[-1][1])
    assert_best(lobkit.solve(project, flow=flow, objective="cost"), project, plans, costs(project))


@pytest.mark.parametrize("flow", FLOWS)
@for_seeds(3)
def test_the_sweep_and_highs_agree_on_projects_too_big_to_enumerate(seed, flow):
    project = network(9, seed, unequal=seed % 2, units=6)
    project = project.replace(deadline=lobkit.schedule(project, project.caps, flow=flow).duration + 6)
    with patch.dict(sys.modules, highspy=None):
        swept = lobkit.solve(project, flow=flow)
    with patch.object(optimum, "EFFORTS", ()):
        assert swept.status == "optimal" and swept.bound == lobkit.solve(project, flow=flow).schedule.total_crews


@pytest.mark.parametrize(
    ("project", "flow", "crews"),
    [(HOUSES, "unbroken", 12), (HOUSES, "waiting", 10), (HIGHWAY, "unbroken", 64), (HIGHWAY, "waiting", 39)],
)
def test_the_price_of_continuity(project, flow, crews, no_highs):
    result = lobkit.solve(project, flow=flow)
    assert (result.status, result.bound) == ("optimal", crews)
    assert flow_duration(project, result.schedule.crews, flow) <= project.deadline


@pytest.mark.parametrize("flow", ("even", *FLOWS))
@pytest.mark.parametrize("digits", [17, 30])
def test_flows_stay_exact_beyond_floats_and_64_bits(flow, digits, route):
    hair = Fraction(1, 10**digits)
    durations = [4 + hair, 2, 4] if flow == "even" else [[4, 4 + hair, 4], [2, 3, 2 + hair], 4]
    project = Project.chain(durations, 3, max_crews=3)
    plans = all_plans(project, flow)
    for _, time in staircase(plans):
        for deadline in (time, time - hair):
            due = project.replace(deadline=deadline)
            assert_best(lobkit.solve(due, "milp", flow=flow), due, plans)


@pytest.mark.parametrize("flow", ("even", *FLOWS))
@for_seeds(6)
def test_a_narrow_sweep_brackets_the_optimum(seed, flow, no_highs):
    project = network(10, seed, unequal=flow != "even" and seed % 2, units=6)
    project = project.replace(deadline=lobkit.schedule(project, project.caps, flow=flow).duration + 2 * seed)
    for j in range(10):
        project = project.edit(j, crew_cost=1 + (seed * j * 37) % 101)
    best = lobkit.solve(project, flow=flow, objective="cost")
    with patch.object(optimum, "EFFORTS", (0,)):
        narrow = lobkit.solve(project, flow=flow, objective="cost")
    assert best.status == "optimal" and narrow.bound <= best.bound <= narrow.schedule.cost


@pytest.mark.parametrize(("flow", "cost"), [("unbroken", 2371), ("waiting", 2262)])
def test_a_broad_network_goes_straight_to_highs_and_still_has_a_plan_if_time_runs_out(flow, cost):
    project = lobkit.load(Path(__file__).parents[1] / "benchmarks" / "slow-network.csv")
    with patch.object(optimum, "sweep", wraps=optimum.sweep) as sweep:
        result = lobkit.solve(project, flow=flow, objective="cost")
    assert (result.status, result.schedule.cost) == ("optimal", cost) and not sweep.called
    hurried = lobkit.solve(project, flow=flow, objective="cost", time_limit=0)
    assert hurried.status == "stopped" and hurried.schedule.on_time and hurried.bound <= cost


def test_the_highways_flows_are_settled_by_the_sweep_alone():
    with patch.object(highs.Model, "run") as run:
        assert [lobkit.solve(HIGHWAY, flow=flow).bound for flow in FLOWS] == [64, 39]
    assert not run.called


def test_unequal_units_take_unbroken_flow_by_default():
    rhythms = Project.chain([[3, 5, 4, 4], [4, 4, 3, 4], [3, 4, 2, 3]], deadline=23)
    plan = lobkit.solve(rhythms).schedule
    assert (plan.flow, plan.crews, plan.duration) == ("unbroken", (1, 1, 1), 23)
    assert "shortest possible duration is 13" in lobkit.solve(rhythms.replace(deadline=12)).message


def test_a_stopped_run_gives_its_best_plan_and_a_true_bound():
    project = unequal_highway(deadline=300)
    hurried, best = lobkit.solve(project, time_limit=0), lobkit.solve(project)
    assert (hurried.status, hurried.stopped_by, best.status) == ("stopped", "the time limit", "optimal")
    assert hurried.schedule.on_time
    assert len(project.caps) < hurried.bound <= best.bound <= hurried.schedule.total_crews


def test_a_project_too_large_to_hurry_through_is_abandoned(monkeypatch):
    monkeypatch.setattr("lobkit.solvers.result.GRACE", 0)
    result = lobkit.solve(HIGHWAY, flow="waiting", time_limit=0)
    assert (result.status, result.schedule, result.bound) == ("stopped", None, 24)


@pytest.mark.parametrize("method", ["dp", "bnb", "cpm-lob", "add-to-slowest", "greedy", "random-greedy"])
def test_the_papers_methods_refuse_other_flows(method):
    for project, flow in ((HOUSES, "waiting"), (unequal_highway(), None)):
        with pytest.raises(InputError, match='only for the paper.*use method "milp"'):
            lobkit.solve(project, method, flow=flow)


@for_seeds(14)
def test_a_networks_staircase_by_every_route(seed, route):
    project, plans = random_case(seed, network=True)
    stairs, due = Stairs(project), project.deadline
    stairs.solve(due, Clock(None), then_shortest=False)
    while gaps := stairs.unknown(due, 2 * max(plans.values())):
        stairs.solve(gaps[0], Clock(None))
        for step, until in stairs.known:  # whatever it claims on the way is true
            assert step.total_crews == min(sum(crews) for crews, time in plans.items() if time < until)
            assert plans[step.crews] == step.duration
    assert [(step.total_crews, step.duration) for step, _ in stairs.known] == staircase(plans)
    assert stairs.shortest.duration == min(plans.values())


def test_the_search_for_the_shortest_plan_waits_until_it_is_asked_for(monkeypatch):
    project = network(12, 0).replace(deadline=40)
    whole = lobkit.solve(project)
    monkeypatch.setattr(optimum, "FIRST_LOOK", 0)
    result = lobkit.solve(project)
    assert (result.status, result.known_shortest) == ("infeasible", None)
    assert "quickest found so far" in result.message and "shortest possible" not in result.message
    result._repr_mimebundle_()
    assert result.known_shortest is None
    assert pickle.loads(pickle.dumps(result)).shortest == whole.known_shortest  # as from a worker process
    assert result.shortest == whole.known_shortest == result.plan
    assert result.message == whole.message


def test_a_search_for_the_shortest_plan_that_is_stopped_again_says_so():
    result = lobkit.solve(network(25, 1, unequal=True).replace(deadline=1), time_limit=0)
    with pytest.warns(UserWarning, match="Raise time_limit"):
        assert result.shortest is None


def test_each_run_of_highs_gets_only_the_time_that_is_left(monkeypatch):
    import highspy

    limits, run = [], highspy.Highs.run

    def watched(solver):
        limits.append((solver.getRunTime(), solver.getOptions().time_limit))
        return run(solver)

    monkeypatch.setattr(highspy.Highs, "run", watched)
    assert lobkit.solve(HOUSES.replace(deadline="56.333333333333"), "milp", time_limit=500).bound == 14
    earlier_runs, seconds = zip(*limits)
    assert len(limits) > 1 and set(earlier_runs) == {0}
    assert seconds[0] <= 500 and list(seconds) == sorted(seconds, reverse=True)


@pytest.fixture
def ctrl_c():
    """A process that was started in the background ignores it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_highs_can_be_interrupted_and_used_again(ctrl_c):
    hard, handler = studies.random_project(60, caps=(8, 10), tightness=0.9), signal.getsignal(signal.SIGINT)
    result = optimum.solve(hard, [1] * 60, Clock(None, lambda text: _thread.interrupt_main()), "even")
    assert (result.status, result.stopped_by) == ("stopped", "an interrupt")
    assert signal.getsignal(signal.SIGINT) is handler
    with ThreadPoolExecutor() as pool:  # a user's own thread cannot set a handler
        assert pool.submit(lobkit.solve, PIPELINE).result().status == "optimal"


def test_a_stopped_frontier_gives_the_right_advice(monkeypatch):
    whole, sweep, calls = lobkit.frontier(PIPELINE), optimum.sweep, iter(range(3))
    with pytest.warns(UserWarning, match="by the time limit. Raise time_limit"):
        assert not lobkit.frontier(PIPELINE, time_limit=0).complete

    def interrupted(*arguments, **named):
        if next(calls, None) is None:
            raise KeyboardInterrupt
        return sweep(*arguments, **named)

    monkeypatch.setattr(optimum, "sweep", interrupted)
    with pytest.warns(UserWarning, match="by an interrupt. Run it again") as caught:
        steps = lobkit.frontier(PIPELINE)
    assert steps == whole[:2] and not steps.complete and "time_limit" not in str(caught[0].message)


def test_nothing_needs_a_thread(monkeypatch, capsys):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert lobkit.solve(HOUSES, "milp", progress=True).bound == 12
        assert lobkit.frontier(PIPELINE, progress=True).complete
        assert studies.random_runs(HOUSES, 3, progress=True).total() == 3
    assert "00:0" in capsys.readouterr().err


def test_an_infeasible_chain_never_loads_the_integer_programme():
    code = (
        "import sys, lobkit; late = lobkit.example('townhouses', deadline=40)\n"
        "assert all(lobkit.solve(late, method).shortest for method in ('dp', 'bnb'))\n"
        "assert not {'lobkit.solvers.milp', 'highspy', 'tqdm'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@for_seeds(24)
def test_small_projects_are_solved_exactly_without_highs(seed, no_highs):
    project, plans = random_case(seed, network=seed % 4)
    result = lobkit.solve(project, "milp")
    assert_best(result, project, plans)
    assert result.message.endswith("HiGHS is not installed, so a plain search took its place.")
    assert_best(lobkit.solve(project, "milp", objective="cost"), project, plans, costs(project))


def test_what_cannot_be_done_without_highs_is_said_in_place(no_highs, monkeypatch):
    table = studies.compare_methods(HOUSES)
    assert "milp" not in table.column("method") and highs.MISSING in repr(table)
    monkeypatch.setattr(optimum, "EFFORTS", (0,))
    result = lobkit.solve(HIGHWAY, flow="waiting")
    assert result.status == "stopped" and highs.MISSING in result.message
    assert result.bound <= 39 <= result.schedule.total_crews and result.schedule.on_time
    with pytest.warns(UserWarning, match="Install highspy"):
        assert not lobkit.frontier(network(25, 0)).complete
