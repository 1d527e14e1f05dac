"""The assignment's seven tasks, and the answers that each asks for."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from ...exercises.figures import CREWS, DAYS, figure, items, node, per_activity, whole
from ...exercises.words import activities, tidy, type_named
from ...model.errors import InputError
from ...model.project import Project

TASKS = {
    1: "Schedule the **given plan**, the `crews` column: each activity's start in unit 1, and the duration. "
    "Sketch its chart.",
    2: "Give each activity's type in that plan, and check the duration with Eq. 9.",
    3: "Audit the given plan against Conditions 1-3. Which activities can lose a crew without lengthening the project?",
    4: "Name an activity in the given plan on which one more crew makes the project longer. By how much?",
    5: "Find the CPM/LOB plan and its duration. Why does it miss the deadline?",
    6: "Find the root's bound (Eq. 12). Run the branch and bound with rules 1-3, "
    "and name one node that each rule cuts.",
    7: "Give the plan with the fewest crews that meets the deadline, and its duration.",
}
TOPICS = {
    1: "Scheduling (lesson 01)",
    2: "The four types (lesson 02)",
    3: "The audit (lesson 04)",
    4: "A crew that harms (lesson 03)",
    5: "CPM/LOB (lesson 07)",
    6: "Branch and bound (lesson 05)",
    7: "The optimum (lesson 05)",
}
Reader = Callable[[str, Project], Any]


class Part(NamedTuple):
    """One answer. Its name is its variable in the notebook; returned notebooks have it, so never change it."""

    name: str
    asks: str
    form: str  # how to write it
    points: int
    read: Reader

    @property
    def task(self) -> int:
        return int(self.name[len("task")])


def _time(text: str) -> Fraction:
    return figure(text, f"{DAYS}, longer, later, more")


def _one_each(read: Callable[[str], Any], example: object = 1) -> Reader:
    """Read an entry for each activity. One that cannot be read is None, and costs only its own share."""

    def read_all(text: str, project: Project) -> list[Any]:
        entries, errors = [], []
        for entry in per_activity(text, project, example):
            try:
                entries.append(read(entry))
            except InputError as error:
                entries.append(None)
                errors.append(error)
        if len(errors) == len(entries):
            raise errors[0]
        return entries

    return read_all


def _names(text: str, project: Project) -> list[str]:
    if re.fullmatch(r"none|\[\s*\]", tidy(text)):
        return []
    return [project.names[j] for j in activities(text, project)]


def _duration(text: str, project: Project) -> Fraction:
    return _time(text)


def _delays(text: str, project: Project) -> list[Fraction]:
    """Usually one, but a student may name several activities."""
    try:
        return [_time(text)]
    except InputError:
        return [_time(item) for item in items(text)]


def _bound(text: str, project: Project) -> Fraction:
    return figure(text, f"{CREWS}, at least")


def _node(text: str, project: Project) -> list[int]:
    return list(node(text))


DAYS_FORM = "days, like 40, 40.33 or 121/3"
PLAN_FORM = "six crew counts, like [1, 1, 1, 1, 1, 1]"
NODE_FORM = "the crews that the node fixes, like [1, 1, 1]"
PARTS = [
    Part("task1_starts", "Starts in unit 1", "six days in square brackets, with commas between", 3, _one_each(_time)),
    Part("task1_duration", "Duration", DAYS_FORM, 1, _duration),
    Part("task2_types", "Types", 'six of P, R, S and E in quotes, like "P P P P P P"', 3, _one_each(type_named, "P")),
    Part("task3_activities", "Can lose a crew", 'their names in quotes, like "Roof, Frame"', 2, _names),
    Part("task4_activity", "One more crew harms", 'its name in quotes, like "Roof"', 1, _names),
    Part("task4_delay", "Longer by", DAYS_FORM, 1, _delays),
    Part("task5_crews", "CPM/LOB plan", PLAN_FORM, 3, _one_each(whole)),
    Part("task5_duration", "Its duration", DAYS_FORM, 1, _duration),
    Part("task6_bound", "Root's bound", "a number of crews", 1, _bound),
    Part("task6_rule1", "Cut by rule 1", NODE_FORM, 1, _node),
    Part("task6_rule2", "Cut by rule 2", NODE_FORM, 1, _node),
    Part("task6_rule3", "Cut by rule 3", NODE_FORM, 1, _node),
    Part("task7_crews", "Optimal plan", PLAN_FORM, 5, _one_each(whole)),
    Part("task7_duration", "Its duration", DAYS_FORM, 1, _duration),
]
POINTS = {task: sum(part.points for part in PARTS if part.task == task) for task in TASKS}
TOTAL = sum(POINTS.values())
