"""A different, equally hard project for each student, and an answer key kept apart."""

import os
import random
import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import nbformat

from ..drawing.table import Table
from ..files.writer import Cell, project_file, table_file, write
from ..model.audit import audit
from ..model.controlling import classify
from ..model.errors import InputError, quote
from ..model.exact import show
from ..model.project import Activity, Project, tidy_name
from ..model.schedule import Schedule, plan_of
from ..pictures.meanings import TYPE_LETTER
from ..solvers.bounds import PartialPlan
from ..solvers.solve import frontier, solve
from ..solvers.trace import Trace

TRADES = ("Groundwork", "Frame", "Roof", "Glazing", "Services", "Finishes")
NODES = range(36, 49)
TASKS = """\
Your project is below: six activities in a chain, in five identical units. Work by hand, and show your working.

1. Schedule the **given plan**, the `crews` column: each activity's start in unit 1, and the duration. Sketch its chart.
2. Give each activity's type in that plan, and check the duration with Eq. 9.
3. Audit the given plan against Conditions 1-3. Which activities can lose a crew without lengthening the project?
4. Name an activity in the given plan on which one more crew makes the project longer. By how much?
5. Find the CPM/LOB plan and its duration. Why does it miss the deadline?
6. Find the root's bound (Eq. 12). Run the branch and bound with rules 1-3, and name one node that each rule cuts.
7. Give the plan with the fewest crews that meets the deadline, and its duration."""


@dataclass(frozen=True)
class Assignment:
    student: str
    project: Project  # its `crews` are the given plan
    given: Schedule
    trace: Trace

    def answers(self) -> dict[str, Cell]:
        project, given, best = self.project, self.given, self.trace.result.schedule
        textbook = solve(project, "cpm-lob").schedule
        assert best and textbook
        first_cut = {node.cut: list(node.crews) for node in reversed(self.trace.nodes)}
        return {
            "student": self.student,
            "1 starts": ", ".join(map(show, given.starts)),
            "1 duration": show(given.duration),
            "2 types": " ".join(TYPE_LETTER[kind] for kind in classify(given)),
            "3 can lose a crew": ", ".join(f.activity for f in audit(given).findings if f.drop),
            "4 longer by": ", ".join(f"{name} {show(delay)}" for name, delay in _harms(given).items()),
            "5 CPM/LOB": str(list(textbook.crews)),
            "5 duration": show(textbook.duration),
            "6 root bound": PartialPlan(project).crew_bound,
            "6 nodes": len(self.trace.nodes) - 1,
            **{f"6 cut by rule {rule}": str(first_cut[rule]) for rule in (1, 2, 3)},
            "7 optimum": str(list(best.crews)),
            "7 crews": best.total_crews,
            "7 duration": show(best.duration),
        }

    def notebook(self) -> bytes:
        """It holds no answer and no seed. The name is set as code, where Markdown cannot act on it."""
        project, new = self.project, nbformat.v4
        rows = [f"| {a.name} | {a.duration} | {a.max_crews} | {a.crews} |" for a in project.activities]
        table = "\n".join(["| activity | days per unit | max crews | crews |", "|---|---|---|---|", *rows])
        cells = [
            new.new_markdown_cell(f"# Line-of-Balance assignment\n\nFor:\n\n    {self.student}\n\n{TASKS}", id="tasks"),
            new.new_markdown_cell(f"The deadline is **{project.deadline} days**.\n\n{table}", id="project"),
            new.new_code_cell('import lobkit\n\nproject = lobkit.load("project.csv")\nproject', id="load"),
        ]
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        return str(nbformat.writes(new.new_notebook(cells=cells, metadata={"kernelspec": kernel}))).encode("utf-8")


def _harms(plan: Schedule) -> dict[str, Fraction]:
    project = plan.project
    delays = {
        project.names[j]: plan.with_crews(j, x + 1).duration - plan.duration
        for j, x in enumerate(plan.crews)
        if x < project.caps[j]
    }
    return {name: delay for name, delay in delays.items() if delay > 0}


def _draw(student: str, chance: random.Random) -> Assignment | None:
    """One try at a project that shows everything the lessons teach."""
    project = Project([Activity(name, chance.randint(2, 12), max_crews=chance.randint(3, 4)) for name in TRADES], 5)
    steps = frontier(project)
    project = project.replace(deadline=int(chance.choice(steps[len(steps) // 2 :]).duration) + 1)
    trace, textbook = Trace(project), solve(project, "cpm-lob")
    best = trace.result.schedule
    if len(trace.nodes) - 1 not in NODES or not all(trace.cuts(len(trace.frames))[1:4]) or textbook.status != "late":
        return None
    assert best
    # Any other optimum would have to come from an open node with the same bound.
    if any(trace.nodes[i].bound == best.total_crews for i in trace.queue(len(trace.frames))[1:]):
        return None
    for _ in range(60):
        given = plan_of(project, [chance.randint(1, cap) for cap in project.caps])
        untied = all(a != b for a, b in zip(given.paces, given.paces[1:]))
        if (
            untied
            and len(set(classify(given))) == 4
            and _harms(given)
            and sum(f.drop for f in audit(given).findings) == 2
        ):
            for j, x in enumerate(given.crews):
                project = project.edit(j, crews=x)
            return Assignment(student, project, plan_of(project, given.crews), trace)
    return None


def make_assignments(students: str | Iterable[str], seed: int | str) -> list[Assignment]:
    """`students` is a list of names, or text with one on each line. Each project depends on the seed and the name."""
    names = list(filter(None, map(tidy_name, students.splitlines() if isinstance(students, str) else students)))
    if not 1 <= len(names) <= 1000:
        raise InputError(f"Give 1 to 1,000 students, one on each line, not {len(names):,}.")
    made: dict[str, Assignment] = {}
    for name in names:
        if name in made:
            raise InputError(f"{quote(name)} is listed twice. Add a student number to tell the two apart.")
        chance = random.Random(f"{seed}/{name}")
        while not (drawn := _draw(name, chance)) or any(
            drawn.project.durations == a.project.durations for a in made.values()
        ):
            pass
        made[name] = drawn
    return list(made.values())


def answer_key(assignments: list[Assignment]) -> Table:
    answers = [assignment.answers() for assignment in assignments]
    return Table(list(answers[0]), (list(row.values()) for row in answers), "Answer key")


def write_assignments(assignments: list[Assignment], folder: str | os.PathLike[str]) -> Path:
    """Write `students/`, with a folder for each, and beside it `key/`, into a new or empty folder."""
    folder = Path(folder).expanduser()
    if folder.exists() and (folder.is_file() or any(folder.iterdir())):
        raise InputError(f'"{folder}" is already in use. Choose a new folder, so that nobody\'s work is lost.')
    key = answer_key(assignments)
    files = {"key/answers.csv": table_file([key.headers, *key.rows], "csv", "Key")}  # type: ignore[list-item]
    for number, assignment in enumerate(assignments, 1):
        slug = re.sub(r"\W+", "-", assignment.student).strip("-")[:40]
        files[f"students/{number:03}-{slug}/project.csv"] = project_file(assignment.project, "csv")
        files[f"students/{number:03}-{slug}/assignment.ipynb"] = assignment.notebook()
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write(folder / name, data)
    return folder
