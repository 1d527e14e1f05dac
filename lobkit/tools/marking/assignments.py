"""A different, equally hard project for each student, and an answer key kept apart."""

import json
import os
import random
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from ...drawing.table import Table
from ...model.audit import audit
from ...model.controlling import classify
from ...model.errors import InputError, quote
from ...model.exact import show
from ...model.progress import bar
from ...model.project import Activity, Project, tidy_name
from ...model.schedule import Schedule, plan_of
from ...saving import write
from ...solvers import search
from ...solvers.bnb import node_of
from ...solvers.solve import frontier, solve
from ...solvers.trace import Trace
from ..spreadsheet.reader import read
from ..spreadsheet.writer import Cell, csv_file, project_file
from .judges import shown
from .sheet import notebook
from .solution import Solution, harms
from .tasks import PARTS

TRADES = ("Groundwork", "Frame", "Roof", "Glazing", "Services", "Finishes")
NODES = range(36, 49)
HEADER = re.compile(  # words that a class list's header has, and a student's name does not
    r"(?i)\b((sur|user|first|last|full|vor|nach)?names?|e-?mail|(pré)?nom|nombre|apellidos?|student (id|number))"
    r"(\s|,|;|$)|^students?$|姓名|学号"
)
PROJECTS = "key/projects.json"  # the instructor's copy of every project, which alone decides the marks


@dataclass(frozen=True)
class Assignment(Solution):
    """One student's project, with its worked solution."""

    student: str
    project: Project

    def answers(self) -> dict[str, Cell]:
        """Return this student's row of the answer key."""
        given, best, textbook = self.given, self.best, self.textbook
        first_cut = {node.cut: list(node.crews) for node in reversed(self.trace.nodes)}
        return {
            "student": self.student,
            "1 starts": ", ".join(map(show, given.starts)),
            "1 duration": show(given.duration),
            "2 types": " ".join(str(kind)[0].upper() for kind in classify(given)),
            "3 can lose a crew": ", ".join(f.activity for f in audit(given).findings if f.drop),
            "4 longer by": ", ".join(f"{name} {show(delay)}" for name, delay in harms(given).items()),
            "5 CPM/LOB": str(list(textbook.crews)),
            "5 duration": show(textbook.duration),
            "6 root bound": search.crew_bound(node_of(self.project)),
            "6 nodes": len(self.trace.nodes) - 1,
            **{f"6 cut by rule {rule}": str(first_cut[rule]) for rule in (1, 2, 3)},
            "7 optimum": str(list(best.crews)),
            "7 crews": best.total_crews,
            "7 duration": show(best.duration),
        }

    def right_answers(self) -> dict[str, str]:
        """Return one right answer to each part, by the part's name."""
        delays = harms(self.given)
        key = self.answers() | {"4 activity": shown([*delays]), "4 delay": shown([*delays.values()])}
        return {part.name: str(key[part.key]) for part in PARTS}

    def notebook(self) -> bytes:
        """Return the file that this student is given."""
        return notebook(self.student, self.project)


def _is_good_to_solve(project: Project) -> bool:
    """Say whether the tree is of fair size, every rule cuts, the optimum is unique and CPM/LOB is late."""
    trace = Trace(project)
    end, best = len(trace.frames), trace.result.schedule
    if len(trace.nodes) - 1 not in NODES or not all(trace.cuts(end)[1:4]) or not best:
        return False
    # Any other optimum would have to come from an open node with the same bound.
    if any(trace.nodes[i].bound == best.total_crews for i in trace.queue(end)[1:]):
        return False
    return solve(project, "cpm-lob").status == "late"


def _is_good_to_audit(plan: Schedule) -> bool:
    """Say whether a plan has all four types and no tie, a crew that would harm, and two that are wasted."""
    if any(a == b for a, b in pairwise(plan.paces)) or len(set(classify(plan))) < 4:
        return False
    return bool(harms(plan)) and sum(finding.drop for finding in audit(plan).findings) == 2


def _draw_project(chance: random.Random) -> Project | None:
    """Draw a project, and return it if it shows all that the lessons teach. Changing a draw breaks every seed."""
    project = Project([Activity(name, chance.randint(2, 12), max_crews=chance.randint(3, 4)) for name in TRADES], 5)
    steps = frontier(project)
    project = project.replace(deadline=int(chance.choice(steps[len(steps) // 2 :]).duration) + 1)
    if not _is_good_to_solve(project):
        return None
    for _ in range(60):
        crews = [chance.randint(1, cap) for cap in project.caps]
        if _is_good_to_audit(plan_of(project, crews)):
            for j, x in enumerate(crews):
                project = project.edit(j, crews=x)
            return project
    return None


def make_assignments(students: str | Iterable[str], seed: int | str) -> list[Assignment]:
    """Make a project for each student, from the seed and the name. `students` is a list, or text with one a line."""
    if isinstance(students, str):
        students = students.splitlines()
    names = [name for name in map(tidy_name, students) if name]
    if not 1 <= len(names) <= 1000:
        raise InputError(f"Give 1 to 1,000 students, one on each line, not {len(names):,}.")
    if HEADER.search(names[0]):
        raise InputError(
            f"The first line, {quote(names[0])}, looks like a header. Give only the students' names, with their "
            "numbers if you like, and no other column. If it is a student, move it down the list."
        )
    made = {}  # by their durations, so that no two students have the same
    for name in bar(names, None, "student"):
        if names.count(name) > 1:
            raise InputError(f"{quote(name)} is listed twice. Add a student number to tell the two apart.")
        chance, project = random.Random(f"{seed}/{name}"), None
        while project is None or project.durations in made:
            project = _draw_project(chance)
        made[project.durations] = Assignment(name, project)
    return list(made.values())


class Key(Table):
    """The answer key. It is too wide for a screen, so a notebook shows it a few tasks at a time."""

    def _repr_html_(self) -> str:
        html = ""
        for title, tasks in {"tasks 1-2": "12", "tasks 3-5": "345", "task 6": "6", "task 7": "7"}.items():
            headers = ["student", *(header for header in self.headers if header[0] in tasks)]
            rows = list(zip(*map(self.column, headers)))
            html += Table(headers, rows, f"{self.title}, {title}")._repr_html_()
        return html


def answer_key(assignments: list[Assignment]) -> Table:
    """Return a table with a row for each student. Each column's name begins with the number of its task."""
    answers = [assignment.answers() for assignment in bar(assignments, None, "student")]
    return Key(list(answers[0]), [tuple(row.values()) for row in answers], "Answer key")


def folder_name(number: int, student: str) -> str:
    """Return a name for a student's folder that is safe on any disk, and keeps the order of the class list."""
    slug = re.sub(r"\W+", "-", student).strip("-")[:40]
    return f"{number:03}-{slug}"


def write_assignments(assignments: list[Assignment], folder: str | os.PathLike[str]) -> Path:
    """Write `students/`, with a folder for each, and beside it `key/`, into a new or empty folder."""
    key: Any = answer_key(assignments)
    files, projects = {}, {}
    for number, assignment in enumerate(assignments, 1):
        home, table = f"students/{folder_name(number, assignment.student)}", project_file(assignment.project, "csv")
        files[f"{home}/project.csv"] = table
        files[f"{home}/assignment.ipynb"] = assignment.notebook()
        projects[assignment.student] = table.decode("utf-8-sig")
    # The key is written last, so that a folder which has one also has every student's files.
    files[PROJECTS] = json.dumps(projects, indent=1, ensure_ascii=False).encode()
    files["key/answers.csv"] = csv_file([key.headers, *key.rows])
    return write_folder(Path(folder).expanduser(), files)


def write_folder(folder: Path, files: dict[str, bytes]) -> Path:
    """Write files, by their paths, into a new or empty folder."""
    if folder.is_file() or any(folder.glob("*")):
        raise InputError(f'"{folder}" is already in use. Choose a new folder, so that nobody\'s work is lost.')
    for name, data in files.items():
        path = folder / os.fsdecode(name.encode())  # in UTF-8, even if the locale is ASCII
        path.parent.mkdir(parents=True, exist_ok=True)
        write(path, data)
    return folder


def read_assignments(folder: Path) -> list[Assignment]:
    """Read back the assignments that were written into a folder, from its key alone."""
    again = "Write the assignments into a new folder, with the same seed and class list, which give the same projects"
    if (folder / PROJECTS).is_file():
        try:
            projects = json.loads((folder / PROJECTS).read_bytes())
            assignments = [Assignment(tidy_name(name), read(table)) for name, table in projects.items()]
            answer_key(assignments)  # fails unless each is a project that could have been set
        except (ValueError, AttributeError, TypeError, LookupError, AssertionError) as error:
            raise InputError(f'"{folder / PROJECTS}" is damaged. {again}, and mark the returns there.') from error
        return assignments
    if (folder / "key" / "answers.csv").is_file():
        raise InputError(
            f'"{folder}" has no {PROJECTS}: it was deleted, or the writing was interrupted. {again}. If lobkit 0.1.0 '
            "wrote the folder, its notebooks have no place for answers: mark them by hand with key/answers.csv."
        )
    if not folder.is_dir():
        raise InputError(f'There is no folder "{folder}". Name the one that the assignments were written into.')
    for near in (*folder.resolve().parents, *sorted(folder.iterdir())):
        if os.path.isfile(near / PROJECTS):
            raise InputError(f'"{folder}" has no key. Did you mean "{near}"?')
    raise InputError(
        f'"{folder}" has no key. Either it is not the folder that the assignments were written into, or their writing '
        f"was interrupted. If it was: {again}."
    )
