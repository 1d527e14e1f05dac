"""The studies of sensitivity and of uncertain durations, against enumerating or scheduling every case afresh."""

import random
from fractions import Fraction
from itertools import combinations

import pytest

import lobkit
from lobkit import Activity, InputError, Project, pictures, studies
from lobkit.studies import sensitivity
from lobkit.studies.sensitivity import scale_durations
from lobkit.studies.uncertainty import draw_percentages
from support.oracle import all_plans, duration, flow_duration, random_case, random_flow_case

HIGHWAY = lobkit.example("highway")


def cases(seeds):
    """Yield small chains and networks with all their plans. A failing test shows the last seed that was printed."""
    for seed in range(seeds):
        for network in (False, True):
            print("seed", seed, "network", network)
            yield random_case(seed, network)


def fewest(project, flow="even"):
    plans = all_plans(project, flow)
    return min((sum(crews) for crews, time in plans.items() if time <= project.deadline), default=None)


def texts(still):
    return [text.get_text() for text in still.figure.axes[0].texts]


def test_scaling_trims_only_an_overlap_that_no_longer_fits():
    project = Project([Activity("A", 4), Activity("B", 6, buffer=-4), Activity("C", 8, buffer=-2)], units=3)
    halved = scale_durations(project, Fraction(1, 2), [0, 2])
    assert (halved.durations, halved.buffers) == ((2, 6, 4), (0, -2, -2))


def test_swings_before_and_after_hiring():
    for project, plans in cases(7):
        hired = max(plans, key=sum)
        before, after = studies.duration_swings(project, 0.25), studies.duration_swings(project, 0.25, crews=hired)
        for j in range(len(hired)):
            changed = [scale_durations(project, Fraction(k, 4), [j]) for k in (3, 5)]
            assert list(before[j][1:]) == [fewest(other) for other in changed]
            assert list(after[j][1:]) == [duration(other, hired) for other in changed]


def test_swings_scale_every_unit_where_units_differ():
    for seed in (1, 2, 4, 5):
        project, _ = random_flow_case(seed, "unbroken", network=seed % 2)
        flow, hired = lobkit.schedule(project).flow, project.caps
        before, after = studies.duration_swings(project, 0.5), studies.duration_swings(project, 0.5, crews=hired)
        for j in range(len(hired)):
            slower = project.edit(j, duration=[time * 3 / 2 for time in project.unit_durations[j]])
            assert before[j].slower == fewest(slower, flow), seed
            assert after[j].slower == flow_duration(slower, hired, flow), seed


def test_a_slower_guardrail_needs_no_more_crews_but_makes_the_hired_ones_late():
    j, hired = HIGHWAY.index("Guardrail"), lobkit.solve(HIGHWAY).schedule.crews
    assert studies.duration_swings(HIGHWAY, 0.2)[j].slower == 65
    assert studies.duration_swings(HIGHWAY, 0.2, crews=hired)[j].slower == Fraction("246.7")
    plot = pictures.tornado(HIGHWAY.replace(deadline=None), 0.2, crews=hired)  # kept crews need no deadline
    assert "246.7" in texts(plot) and plot.figure.axes[0].get_yticklabels()[0].get_text() == "7 Embankment fill"
    with pytest.raises(InputError, match="24 crew counts"):
        studies.duration_swings(HIGHWAY, 0.2, crews=[1, 2])


def test_a_tornado_with_no_bars_says_why():
    assert "No one change makes" in pictures.tornado(Project.chain([4, 4], units=3, deadline=5)).figure.get_suptitle()
    assert "No one change alters the crews" in pictures.tornado(Project.chain([4, 4], units=3, deadline=99)).alt


def test_a_long_tornado_numbers_its_rows_and_says_what_is_left_out():
    name = "Reinforced concrete retaining wall on the northern approach, part"
    project = Project([Activity(f"{name} {j}", 1 + j) for j in range(36)], units=3)
    (ax,) = pictures.tornado(project, crews=[1] * 36).figure.axes
    assert [label.get_text().split()[0] for label in ax.get_yticklabels()] == [str(j) for j in range(36, 6, -1)]
    assert "30 most harmful of 36" in ax.get_ylabel()
    assert not pictures.tornado(HIGHWAY, crews=HIGHWAY.caps).figure.axes[0].get_ylabel()


def test_caps_of_one_get_a_sentence_and_a_million_units_a_heat_map():
    plot = pictures.price_plot(Project.chain([4, 2], units=3, deadline=30, max_crews=1))
    assert not plot.figure.axes and "time has no price" in plot.figure.get_suptitle()
    assert "400000 to 1000000 units" in pictures.heat_map(Project.chain([4, 2], 10**6, 10**6, max_crews=5)).alt


def test_the_heat_maps_figures_and_the_price_of_time():
    for project, plans in cases(7):
        deadlines = [project.deadline, 2 * project.deadline]
        truth = [[fewest(project.replace(units=n, deadline=d)) for d in deadlines] for n in (1, 4)]
        assert studies.deadline_by_units(project, deadlines, [1, 4]) == truth
        for price in studies.price_of_time(project):
            time, total = min((time, sum(crews)) for crews, time in plans.items() if sum(crews) < price.total_crews)
            assert price.crews_per_day == (price.total_crews - total) / (time - price.duration)


def test_crews_that_would_never_work_are_marked():
    project = Project.chain([12], units=2, deadline=15, max_crews=4)
    assert texts(pictures.heat_map(project, deadlines=[14, 15, 18], units=[2, 4])) == ["×", "4*", "2", "×", "×", "×"]
    assert (
        "never work" in repr(studies.cap_values(project))
        and "never work" in pictures.tornado(project).figure.axes[0].get_title()
    )
    assert "never work" in pictures.staircase(lobkit.frontier(project)).caption
    assert "never work" not in repr(studies.cap_values(project.replace(units=5, deadline=24)))


def test_caps_alone_and_in_pairs():
    pairs_found = 0
    for project, plans in cases(10):
        m, now = len(project.caps), fewest(project)
        wider = Project([project.edit(j, max_crews=project.caps[j] + 1).activities[j] for j in range(m)], project.units)
        wider_plans, gains = all_plans(wider), {}
        for which in [*combinations(range(m), 1), *combinations(range(m), 2)]:
            caps = [cap + (j in which) for j, cap in enumerate(project.caps)]
            allowed = {crews: time for crews, time in wider_plans.items() if all(map(int.__le__, crews, caps))}
            then = min((sum(crews) for crews, time in allowed.items() if time <= project.deadline), default=None)
            gains[which] = now - then if now else int(bool(then)), min(plans.values()) - min(allowed.values())
        rows = {row[0]: row[3:] for row in studies.cap_values(project).rows}
        for which, (saved, sooner) in gains.items():
            name = " and ".join(project.names[j] for j in which)
            apart = [sum(gains[j,][k] for j in which) for k in (0, 1)] if len(which) == 2 else [0, 0]
            must_be_listed = saved > apart[0] or sooner > apart[1]
            assert (name in rows) >= must_be_listed if len(which) == 1 else (name in rows) == must_be_listed
            if name in rows:
                assert rows[name] == (saved if now else "makes it feasible" if saved else None, sooner)
                pairs_found += len(which) == 2
    assert pairs_found > 2


def test_the_highways_pair_of_caps_and_where_the_search_stops(monkeypatch):
    table = studies.cap_values(HIGHWAY.replace(deadline=215.15))
    saved = dict(zip(table.column("activity"), table.column("crews saved at the deadline")))
    assert saved["Asphalt wearing course"] == saved["Median barrier"] == 0
    assert saved["Asphalt wearing course and Median barrier"] == 6 and "stops at pairs" in repr(table)
    monkeypatch.setattr(sensitivity, "PAIR_SECONDS", 0)
    hurried = repr(studies.cap_values(HIGHWAY))
    assert "Time ran out" in hurried and "no other pair" not in hurried


def test_the_simulation_against_scheduling_each_trial():
    for project, _ in cases(7):
        project = project.replace(
            activities=[project.edit(j, buffer=abs(a.buffer)).activities[j] for j, a in enumerate(project.activities)]
        )
        trials = []
        for column in draw_percentages(project, (80, 100, 120), 25, 3).T.tolist():
            trials.append(project)
            for j, percent in enumerate(column):
                trials[-1] = trials[-1].edit(j, duration=project.durations[j] * percent / 100)
        for chance in studies.deadline_chances(project, spread=(80, 100, 120), trials=25, seed=3):
            assert chance.on_time == Fraction(sum(duration(t, chance.crews) <= project.deadline for t in trials), 25)


def job_by_job(plan, percents, starts):
    """One trial's finish and idle time, in fractions: keep starting any job whose earlier jobs have all been done."""
    project, times = plan.project, {}
    jobs = [(j, k) for j in range(len(percents)) for k in range(project.units)]
    takes = {(j, k): project.unit_durations[j][k] * percents[j] / 100 for j, k in jobs}
    idle = 0
    while len(times) < len(jobs):
        for j, k in jobs:
            same_unit = [(i, k) for i in project.predecessors[j]]
            same_crew = [(j, k - plan.crews[j])] if k >= plan.crews[j] else []
            if (j, k) not in times and all(job in times for job in same_unit + same_crew):
                waits = [times[job] + max(project.buffers[j], -takes[job], -takes[j, k]) for job in same_unit]
                free = [times[job] for job in same_crew]
                start = max([plan.start(j, k + 1) if starts == "timetable" else 0, *waits, *free])
                idle += sum(start - time for time in free)
                times[j, k] = start + takes[j, k]
    return max(times.values()), idle


@pytest.mark.parametrize("starts", ["timetable", "when ready"])
def test_waiting_crews_against_a_job_by_job_simulation(starts):
    projects = [random_case(seed, network)[0] for seed in range(12) for network in (False, True)]
    projects += [random_flow_case(seed, "unbroken", network=seed % 2)[0] for seed in (1, 2, 4, 5, 7)]
    projects.append(Project.chain([f"{10**20 + 1}/{10**20}", 3, 2], units=4))  # its ticks outgrow 64 bits
    assert any(min(p.buffers) < 0 < max(p.buffers) and not p.is_chain for p in projects)
    rng, mixed = random.Random(0), 0
    for project in projects:
        plan = lobkit.schedule(project, [rng.randint(1, cap) for cap in project.caps])
        draws = draw_percentages(project, (60, 100, 130), 9, 3).T.tolist()
        ends, idles = zip(*(job_by_job(plan, percents, starts) for percents in draws))
        middle = sorted(ends)[4]
        for deadline in (middle, middle - Fraction(1, 10**30)):  # an exact fit, and a miss by a hair
            (chance,) = studies.deadline_chances(
                project.replace(deadline=deadline), [plan.crews], spread=(60, 100, 130), trials=9, seed=3, starts=starts
            )
            assert chance.on_time == Fraction(sum(end <= deadline for end in ends), 9), project
            assert chance.idle == Fraction(sum(idles), 9), project
        mixed += 0 < chance.on_time < 1 and chance.idle > 0
    assert mixed > 8


def test_with_no_uncertainty_the_rules_give_the_plan_itself_and_its_waiting_flow():
    for project, plans in cases(7):
        plan = lobkit.schedule(project, max(plans, key=sum))
        for starts, flow in (("replanned", "even"), ("timetable", "even"), ("when ready", "waiting")):
            same = lobkit.schedule(project, plan.crews, flow=flow)
            (chance,) = studies.deadline_chances(project, [plan.crews], spread=(100,) * 3, trials=2, starts=starts)
            assert (chance.on_time, chance.idle) == (same.on_time, same.idle)


@pytest.mark.parametrize(
    ("starts", "on_time", "idle", "sooner"),
    [("replanned", 25, 0, 23), ("timetable", 160, 83.2, 337), ("when ready", 2000, 265.1, 1897)],
)
def test_the_highway_under_each_rule(starts, on_time, idle, sooner):
    for deadline, count in ((225, sooner), (240, on_time)):
        plan = lobkit.solve(HIGHWAY.replace(deadline=deadline)).schedule
        (chance,) = studies.deadline_chances(plan.project, [plan.crews], starts=starts)
        assert tuple(chance) == (plan.total_crews, plan.duration, plan.crews, Fraction(count, 2000))
    assert round(float(chance.idle), 1) == idle


def test_an_unknown_rule_and_too_many_jobs_are_refused():
    with pytest.raises(InputError, match='"timetable" or "when ready", not .*waiting'):
        studies.deadline_chances(HIGHWAY, starts="waiting")
    with pytest.raises(InputError, match="too many cells"):
        studies.deadline_chances(HIGHWAY.replace(units=10**6), [HIGHWAY.caps], starts="timetable")


def test_with_no_uncertainty_an_exact_fit_is_always_on_time():
    chances = studies.deadline_chances(lobkit.example("townhouses", deadline="169/3"), spread=(100, 100, 100))
    assert [c.on_time for c in chances] == [c.total_crews >= 12 for c in chances]
