"""Checks for lesson 09: your own project."""

from itertools import permutations, product
from typing import Any

from ...examples import example
from ...model.controlling import classify
from ...model.errors import InputError
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import schedule
from ...solvers.solve import solve
from ...tools.spreadsheet.reader import read
from ..figures import plan
from ..functions import Case, function
from ..kinds import each, why_late
from ..verdict import Mark, exercise
from ..words import activities

PIPELINE = example("pipeline")
JOB = {"survey": (2, set()), "dig": (6, {"survey"}), "deliver": (3, {"survey"}), "lay": (4, {"dig", "deliver"})}


@exercise("9.2")
def write_a_table(answer: Any) -> Mark:
    """Read the learner's table as any file is read, and compare it with the job described."""
    if not isinstance(answer, str | Project):
        return False, "Write the table as text, between triple quotes."
    try:
        project = read(answer) if isinstance(answer, str) else answer
    except InputError as error:
        return False, str(error).replace("units= or --units, or ", "")
    names = [name.casefold() for name in project.names]
    if sorted(names) != sorted(JOB) or project.units != 8:
        has = f"{', '.join(project.names)} in {counted(project.units, 'units')}"
        return False, f"The table has {has}; the job has Survey, Dig, Deliver and Lay in 8."
    for j, name in enumerate(names):
        duration, follows = JOB[name]
        before = {names[i] for i in project.predecessors[j]}
        implied = {"survey"} if name == "lay" else set()  # it does no harm to say so
        as_asked = project.durations[j] == duration and project.time_unit == "days" and before - implied == follows
        if not as_asked or project.buffers[j]:
            as_read = f"takes {counted(project.durations[j], project.time_unit)} and follows "
            as_read += " and ".join(sorted(before)) or "nothing"
            if project.buffers[j]:
                as_read += f", with a buffer of {show(project.buffers[j])}"
            return False, f"As read, {project.names[j]} {as_read}. That is not the job described."
    return True, f"{project!r}. {schedule(project).outcome()}."


@exercise("9.3")
def start_after_two(answer: Any) -> Mark:
    """Check the learner's formula against Eq. 4 in every unit, with one, two and three predecessors."""
    pairs = [(6, 2), (9, 1), (4, 5), (8, 3)]  # the finish in unit 1, and the pace
    cases: list[Case] = []
    for count, n, buffer, pace in product((1, 2, 3), (2, 5), (0, 1), (1, 3)):
        for chosen in permutations(pairs, count):
            start = max(finish + k * p + buffer - k * pace for finish, p in chosen for k in range(n))
            cases.append(({"predecessors": list(chosen), "pace": pace, "buffer": buffer, "n": n}, start))
    return function(answer, cases)


@exercise("9.4")
def off_the_path(answer: Any) -> Mark:
    """Check that each activity named is off the controlling path of the one-crew plan."""
    found = schedule(PIPELINE)

    def is_off(j: int) -> Mark:
        kind = classify(found)[j]
        why = f"With one crew each, {PIPELINE.names[j]} has {counted(found.floats[j], 'days')} of float"
        if kind:
            return False, f"{why} and is {kind}."
        return True, f"{why}."

    return each(activities(answer, PIPELINE), is_off)


@exercise("9.5")
def cheapest_plan(answer: Any) -> Mark:
    """Check that the plan is on time for 50 days, and that no such plan is cheaper."""
    project = PIPELINE.replace(deadline=50)
    found = plan(answer, project)
    if not found.on_time:
        return False, why_late(found)
    best = solve(project, objective="cost").schedule
    assert best and found.cost
    why = f"{found.outcome()}, at a cost of {show(found.cost)}."
    if found.cost == best.cost:
        return True, f"{why} No plan that is on time is cheaper."
    return False, f"{why} A cheaper plan is on time too."
