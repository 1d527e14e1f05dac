"""The assignment's seven tasks, and one table of the answers that they ask for: how each is read and judged."""

import re
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from ...exercises.figures import CREWS, DAYS, figure, items, node, per_activity, whole
from ...exercises.words import activities, tidy, type_named
from ...model.errors import InputError, quote
from ...model.project import Project
from . import judges
from .solution import Solution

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
DAYS_FORM = "days, like 40, 40.33 or 121/3"
PLAN_FORM = "six crew counts, like [1, 1, 1, 1, 1, 1]"


class Part(NamedTuple):
    """One answer. Its name is its variable in the notebook; returned notebooks have it, so never change it."""

    name: str
    asks: str
    form: str  # how to write it
    points: int
    reader: Callable[[str, Project], Any]
    key: str  # the column of the answer key that has a right answer
    judge: Callable[[Any, Solution, Any], judges.Credit]

    @property
    def task(self) -> int:
        """The number of the task that this part belongs to."""
        return int(self.name[len("task")])

    def read(self, text: str, project: Project) -> Any:
        """Return the value of an answer that is not blank. An InputError says why it cannot be read."""
        try:
            return self.reader(text, project)
        except InputError:
            if re.search(r"[A-Za-z_](\.[A-Za-z_]|[(\[])|task\d_", text):
                raise InputError(f"{quote(text)} is code, which is not run. Write the value itself.") from None
            raise


def _time(text: str, _: object = None) -> Fraction:
    """Read a number of days."""
    return figure(text, f"{DAYS}, longer, later, more")


def _one_each(read: Callable[[str], Any], text: str, project: Project, example: object = 1) -> list[Any]:
    """Read an entry for each activity. One that cannot be read is None, and costs only its own share."""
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


def _names(text: str, project: Project) -> list[str]:
    """Read some activities' names, or "none"."""
    if re.fullmatch(r"none|\[\s*\]", tidy(text)):
        return []
    return [project.names[j] for j in activities(text, project)]


def _delays(text: str, _: Project) -> list[Fraction]:
    """Read one delay, or a list of them from a student who named several activities."""
    try:
        return [_time(text)]
    except InputError:
        return [_time(item) for item in items(text)]


# fmt: off
PARTS = [
    Part("task1_starts", "Starts in unit 1", "six days in square brackets, with commas between", 3,
         partial(_one_each, _time), "1 starts", judges.starts),
    Part("task1_duration", "Duration", DAYS_FORM, 1,
         _time, "1 duration", judges.given_duration),
    Part("task2_types", "Types", 'six of P, R, S and E in quotes, like "P P P P P P"', 3,
         partial(_one_each, type_named, example="P"), "2 types", judges.types),
    Part("task3_activities", "Can lose a crew", 'their names in quotes, like "Roof, Frame"', 2,
         _names, "3 can lose a crew", judges.spare_crews),
    Part("task4_activity", "One more crew harms", 'its name in quotes, like "Roof"', 1,
         _names, "4 activity", judges.harmful_crew),
    Part("task4_delay", "Longer by", DAYS_FORM, 1,
         _delays, "4 delay", judges.delay),
    Part("task5_crews", "CPM/LOB plan", PLAN_FORM, 3,
         partial(_one_each, whole), "5 CPM/LOB", judges.textbook_crews),
    Part("task5_duration", "Its duration", DAYS_FORM, 1,
         _time, "5 duration", judges.textbook_duration),
    Part("task6_bound", "Root's bound", "a number of crews", 1,
         lambda text, _: figure(text, f"{CREWS}, at least"), "6 root bound", judges.root_bound),
    *(Part(f"task6_rule{rule}", f"Cut by rule {rule}", "the crews that the node fixes, like [1, 1, 1]", 1,
           lambda text, _: node(text), f"6 cut by rule {rule}", partial(judges.cut_node, rule)) for rule in (1, 2, 3)),
    Part("task7_crews", "Optimal plan", PLAN_FORM, 5,
         partial(_one_each, whole), "7 optimum", judges.optimum),
    Part("task7_duration", "Its duration", DAYS_FORM, 1,
         _time, "7 duration", judges.optimal_duration),
]
# fmt: on
POINTS = {task: sum(part.points for part in PARTS if part.task == task) for task in TASKS}
TOTAL = sum(POINTS.values())


class Score(NamedTuple):
    """What one answer earned, and why."""

    part: Part
    answer: str  # as it was read, or as written if it could not be
    points: Fraction
    comment: str
    readable: bool = True  # a blank is not, since the student may have written the answer somewhere else


def score(solution: Solution, written: dict[str, str]) -> list[Score]:
    """Return a score for every part, from the text of a student's answers."""
    scores = []
    value: Any = None
    for part in PARTS:
        text, above, value = written.get(part.name), value, None
        if not text:
            scores.append(Score(part, "", judges.NOTHING, "Not answered.", readable=False))
            continue
        try:
            value = part.read(text, solution.project)
        except InputError as error:
            scores.append(Score(part, text, judges.NOTHING, str(error), readable=False))
        else:
            share, comment = part.judge(value, solution, above)
            answer = judges.shown(value)
            scores.append(Score(part, answer, share * part.points, comment, readable="?" not in answer))
    return scores


def total(scores: list[Score], task: int | None = None) -> Fraction:
    """Add up the points for one task, or for all."""
    return sum((each.points for each in scores if task in (None, each.part.task)), judges.NOTHING)
