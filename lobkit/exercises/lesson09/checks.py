"""Checks for lesson 09: your own project."""

from itertools import product
from typing import Any

from ...examples import example
from ...model.controlling import classify
from ...model.errors import InputError
from ...model.exact import counted, show
from ...model.project import Activity, Project
from ...model.schedule import plan_of, schedule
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
    def case(durations: tuple[int, ...], buffer: int, n: int) -> Case:
        *before, d = durations
        first = [
            Activity("start", 1),
            *(Activity(f"p{i}", time, buffer=2 * i, predecessors=["start"]) for i, time in enumerate(before)),
        ]
        last = Activity("last", d, buffer=buffer, predecessors=[a.name for a in first[1:]])
        found = plan_of(Project([*first, last], n), [1] * len(first) + [2])
        known = [(found.finish(i, 1), found.paces[i]) for i in range(1, len(first))]
        return {"predecessors": known, "pace": found.paces[-1], "buffer": buffer, "n": n}, found.starts[-1]

    return function(
        answer,
        (
            case(durations, buffer, n)
            for m in (2, 3)
            for buffer, n in product((0, 1), (2, 5))
            for durations in product((2, 3, 8), repeat=m)
        ),
    )


@exercise("9.4")
def off_the_path(answer: Any) -> Mark:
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
