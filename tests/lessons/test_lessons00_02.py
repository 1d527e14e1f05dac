"""What lessons 00-02 say in general, tried against enumeration; the figures in their prose; and their exercises."""

import re
from itertools import pairwise

import nbformat
import pytest

import lobkit
from lobkit import Project
from lobkit.exercises import check
from support.exercising import assert_mistakes_refused
from support.oracle import ROOT, duration, flow_duration, flow_times, random_case, unit_starts

HOUSES = lobkit.example("townhouses")
BUILDERS = lobkit.schedule(HOUSES, [2, 2, 2, 1, 2, 1])
STREET = lobkit.schedule(Project.chain([6, 2, 8, 3], 4), [2, 1, 2, 3])


def cells(number):
    (path,) = ROOT.glob(f"notebooks/{number}-*.ipynb")
    return nbformat.read(path, 4).cells


def some_plans():
    """Plans of random chains of two units or more."""
    for seed in range(30):
        project, times = random_case(seed)
        if project.units > 1:
            for crews in list(times)[:: len(times) // 15 + 1]:
                yield lobkit.schedule(project, crews)


def test_the_last_unit_waits_for_each_rise_and_never_at_a_drop():
    plans = list(some_plans())
    assert len(plans) > 100
    for plan in plans:
        project, n = plan.project, plan.project.units
        waits = [plan.start(project.order[0], n)]
        for i, j in pairwise(project.order):
            gaps = [plan.start(j, k) - plan.finish(i, k) - project.buffers[j] for k in range(1, n + 1)]
            tight = [k for k, gap in enumerate(gaps, 1) if gap == 0]
            slower, faster = plan.paces[j] > plan.paces[i], plan.paces[j] < plan.paces[i]
            assert tight == ([1] if slower else [n] if faster else list(range(1, n + 1))), (project, plan)
            waits.append(gaps[-1])
        assert waits == [(n - 1) * max(0, b - a) for a, b in pairwise([0, *(plan.paces[j] for j in project.order)])], (
            project,
            plan,
        )
        assert duration(project, plan.crews) == project.one_unit_duration + sum(waits), (project, plan)


def test_no_crew_waits_and_each_has_work_unless_there_are_more_crews_than_units():
    for crews in range(1, 8):
        tasks = list(lobkit.schedule(Project.chain([9], 5, max_crews=7), [crews]).tasks())
        assert {task.crew for task in tasks} == set(range(1, min(crews, 5) + 1))
        assert all(first.finish == then.start for first, then in zip(tasks, tasks[crews:]))


def test_a_reverse_path_runs_forwards_only_if_the_last_unit_starts_before_the_first_is_finished():
    for crews in range(2, 7):
        plan = lobkit.schedule(Project.chain([9, 6, 9], 5, max_crews=6), [1, crews, 1])
        term = lobkit.duration_terms(plan)[1]
        assert term.type == "reverse" and term.eq7 == plan.finish(1, 1) - plan.start(1, 5) == 2 * 6 - term.span


def test_equal_steps_are_a_rule_of_their_own():
    pair = Project.chain([6, 2], 4)
    jobs = flow_times(pair, [2, 2], "unbroken")
    starts = [sorted(start for (j, _), (start, _) in jobs.items() if j == activity) for activity in (0, 1)]
    assert starts == [[0, 0, 6, 6], [10, 10, 12, 12]]  # no crew waits, and yet the steps differ
    assert (duration(pair, [2, 2]), flow_duration(pair, [2, 2], "unbroken")) == (17, 14)
    for plan in some_plans():  # with one crew each, the first rule gives the second
        ones = [1] * len(plan.crews)
        assert flow_duration(plan.project, ones, "unbroken") == duration(plan.project, ones)
    text = "\n".join(cell.source for cell in cells("01"))
    assert "has two rules" in text and "LOB has **two rules**" in text


def test_the_lag_is_the_time_from_start_to_start():
    for plan in some_plans():
        project, starts = plan.project, unit_starts(plan.project, plan.crews)
        for i, j in pairwise(project.order):
            held_back = (project.units - 1) * max(0, plan.paces[i] - plan.paces[j])
            assert starts[j][0] - starts[i][0] == project.durations[i] + project.buffers[j] + held_back


def test_a_type_is_a_shape_except_at_a_tie():
    shapes = {(True, False): "positive", (False, True): "reverse", (True, True): "start", (False, False): "end"}
    seen = set()
    for plan in some_plans():
        order, types = plan.project.order, lobkit.classify(plan)
        paces = [0, *(plan.paces[j] for j in order), 0]
        for j, before, pace, after in zip(order, paces, paces[1:], paces[2:]):
            if pace not in (before, after):
                assert types[j] == shapes[pace > before, after > pace]
                seen.add(types[j])
    assert len(seen) == 4


def test_at_a_tie_the_letter_does_not_say_what_a_crew_does():
    buildings = lobkit.example("panel-buildings")
    assert lobkit.classify(lobkit.schedule(buildings))[2] == "positive"
    tried = [[1, 1, 1, 1], [1, 1, 2, 1], [1, 2, 1, 1], [1, 2, 2, 1]]
    assert [duration(buildings, crews) for crews in tried] == [60, 60, 60, 45]
    level = BUILDERS.with_crews("Roofing", 3)
    assert level.paces[2] == level.paces[3] and lobkit.classify(level)[2] == "end"
    assert (level.duration, duration(HOUSES, [2, 2, 4, 1, 2, 1])) == (63, 65)
    flat = lobkit.schedule(Project.chain([4, 4, 4], 5), [1, 1, 1])
    assert lobkit.classify(flat)[1] == "start" and duration(flat.project, [1, 2, 1]) > flat.duration


def test_the_figures_beside_the_pictures():
    assert [flow_duration(HOUSES, [1] * 6, flow) for flow in ("waiting", "even")] == [77, 97]
    house_5 = [(task.start, task.finish) for task in BUILDERS.tasks() if task.unit == 5]
    assert house_5 == [(18, 27), (29, 39), (39, 45), (45, 47), (53, 60), (60, 63)]
    assert [plan.starts[4] for plan in (BUILDERS, BUILDERS.with_crews("Windows", 4))] == [39, 45]


def test_the_things_to_try():
    tried = [(2, 2, 2, 1, 2, 1), (2, 2, 2, 2, 2, 1), (2, 2, 3, 1, 2, 1), (2, 3, 2, 1, 2, 1), (2, 3, 3, 1, 2, 1)]
    assert [duration(HOUSES, crews) for crews in tried] == [63, 67, 63, 61, 61]
    assert {task.unit for task in BUILDERS.tasks() if task.start <= 38 < task.finish} == {1, 3, 4, 5}
    assert [plan.starts[3] for plan in (BUILDERS, BUILDERS.with_crews("Windows", 4))] == [37, 43]
    assert [term.eq7 for term in lobkit.duration_terms(BUILDERS)] == [9, 30, 6, -6, 21, 3]


def test_the_tables_of_jobs_are_the_models():
    text = "\n".join(cell.source for cell in cells("01")).replace("**", "")
    for row, plan in (("Shed", lobkit.schedule(Project.chain([4, 3, 2], 3), [2, 1, 2])), ("Section", STREET)):
        for k in range(1, plan.project.units + 1):
            jobs = " | ".join(f"{task.start} to {task.finish}" for task in plan.tasks() if task.unit == k)
            assert f"| {row} {k} | {jobs} |" in text


@pytest.mark.parametrize("number", ["00", "01", "02"])
def test_nothing_gives_away_the_games_answer(number):
    outputs = [output for cell in cells(number) for output in cell.get("outputs", [])]
    shown = [output.get("text") or output.data["text/plain"] for output in outputs]
    text = "\n".join([*shown, *(cell.source for cell in cells(number))])
    assert not re.search(r"(12|twelve) crews|56\.33|3, 3, 2, 1, 2, 1", text, re.IGNORECASE)
    assert "34 days" not in "".join(shown)  # the street's chart waits until the learner asks for it


def test_buffers_are_not_mentioned_before_they_are_taught():
    before, _ = "\n".join(cell.source for cell in cells("01")).split("## Optional: buffers")
    assert "buffer" not in re.sub(r"(?s)<details>.*?</details>", "", before)


def test_the_paper_exercise_names_the_first_step_that_went_wrong():
    right = [*STREET.paces, *STREET.starts, STREET.duration]
    assert check("1.8", right)
    assert "the start of Pipe: 6 is too low. Section 1 is ready" in check("1.8", [3, 2, 4, 1, 0, 6, 8, 25, 31]).message
    assert "the pace of Fill" in check("1.8", [3, 2, 8, *[...] * 6]).message
    unfinished = check("1.8", [*right[:4], *[...] * 5])
    assert unfinished.right is None and "right so far, and the next number is: Step 2" in unfinished.message


def test_a_students_mistakes_in_the_forward_pass_are_refused():
    gained = "paces[i] - paces[j]"
    mistakes = [
        ("(n - 1)", "n"),
        ("(n - 1)", "4"),
        ("(n - 1)", "n - 1"),
        ("(n - 1)", "(len(durations) - 1)"),
        ("(n - 1) * ", ""),
        (gained, "paces[j] - paces[i]"),
        (gained, "durations[i] - durations[j]"),
        (gained, "paces[0] - paces[j]"),
        (gained, "paces[i] - paces[-1]"),
        (gained, "5 - 3"),
        (f"max(0, {gained})", f"({gained})"),
        (f"max(0, {gained})", f"abs({gained})"),
        (f"max(0, {gained})", f"int(max(0, {gained}))"),
        ("max(", "min("),
        ("+ durations[i]", "+ durations[j]"),
        ("+ durations[i]", "+ paces[i]"),
        ("+ durations[i]", "+ durations[0]"),
        ("starts[i] + ", ""),
        ("    return starts", "        return starts"),
        ("return starts", "print(starts)"),
    ]
    assert_mistakes_refused("1.6", mistakes)


def test_a_students_mistakes_in_the_classifier_are_refused():
    pair = "(paces[j], paces[j + 1])"
    mistakes = [
        ("leaves = enters", 'leaves = "first"'),
        ("leaves = enters", 'leaves = "last"'),
        ("leaves = enters", 'leaves = "enters"'),
        ("enters = leaves", 'enters = "first"'),
        ("enters = leaves", "enters = enters"),
        ("enters = leaves", f"enters = tight_unit{pair}"),
        (pair, "(paces[j + 1], paces[j])"),
        (pair, "(paces[j - 1], paces[j])"),
        (pair, "(j, j + 1)"),
        ("(enters, leaves)", "(leaves, enters)"),
        ("paces = paces + [0]", "paces.append(0)"),
        ("paces = paces + [0]", "pass"),
    ]
    assert_mistakes_refused("2.4", mistakes)
