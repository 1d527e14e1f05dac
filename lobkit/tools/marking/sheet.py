"""A student's assignment notebook: writing it, and reading the answers in it as text. Nothing in it is ever run."""

import json
import re
from collections.abc import Iterable
from typing import Any

from ...drawing.table import Table
from ...exercises.words import LONGEST
from ...model.errors import InputError
from ...model.project import Project
from .judges import shown
from .tasks import PARTS, POINTS, TASKS, TOTAL

# The name is set as code, so that nothing in it is taken for Markdown.
HEADING = """\
# Line-of-Balance assignment

For:

    {student}

Your project is below: six activities in a chain, in five identical units. Work by hand, and show your working.

Under each task, replace the three dots with your answers. **Write the values themselves:** answers are read, and no \
code of yours is run. Decimals to two places will do. There are {total} points, and a part that is partly right earns \
part of its own."""
ENDING = """\
## Before you hand it in

Choose **Run ▸ Run All Cells**. The table below shows how each answer will be read, though not whether it is right. \
Then **save**, and hand in this `.ipynb` file, not a PDF. If it is not on your own computer, \
**File ▸ Download** gets it."""
READ_BACK = "from lobkit.exercises.sheet import read_back\n\nread_back(project, In)"
METADATA = {
    "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
    "language_info": {"name": "python"},  # the live edition's kernel has another name, and is found by this
}
ANSWER = re.compile(r"(?im)^[ \t]*(task\d_\w+)[ \t]*[=:＝](?!=)")
LONGEST_ANSWER = 40  # lines


def notebook(student: str, project: Project) -> bytes:
    """Write a student's notebook, which holds no answer and no seed, and needs no other file."""
    cells = [
        _cell("markdown", "tasks", HEADING.format(student=student, total=TOTAL)),
        _cell("markdown", "project", project_text(project)),
        _cell("code", "load", _project_code(project)),
    ]
    for task, question in TASKS.items():
        blanks = "\n".join(f"{part.name} = ...  # {part.form}" for part in PARTS if part.task == task)
        cells += [
            _cell("markdown", f"task{task}", f"## Task {task} ({POINTS[task]} points)\n\n{question}"),
            _cell("markdown", f"working{task}", "*Your working: double-click here to write, or paste a photo.*"),
            _cell("code", f"answers{task}", blanks),
        ]
    cells += [_cell("markdown", "ending", ENDING), _cell("code", "read-back", READ_BACK)]
    whole = {"cells": cells, "metadata": METADATA, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(whole, indent=1, ensure_ascii=False).encode()  # nbformat is not in the browser


def _cell(kind: str, name: str, source: str) -> dict[str, Any]:
    """Make one cell, in the form that a notebook's file has."""
    cell: dict[str, Any] = {"cell_type": kind, "id": name, "metadata": {}, "source": source.splitlines(keepends=True)}
    if kind == "code":
        cell |= {"execution_count": None, "outputs": []}
    return cell


def project_text(project: Project) -> str:
    """Write the deadline and the table in Markdown. Marking knows a notebook's project by this text."""
    rows = [f"| {a.name} | {a.duration} | {a.max_crews} | {a.crews} |" for a in project.activities]
    table = "\n".join(["| activity | days per unit | max crews | crews |", "|---|---|---|---|", *rows])
    return f"The deadline is **{project.deadline} days**.\n\n{table}"


def _project_code(project: Project) -> str:
    """Write the code that makes the project, for the notebook's first code cell."""
    rows = [
        f'    Activity("{a.name}", {a.duration}, max_crews={a.max_crews}, crews={a.crews}),' for a in project.activities
    ]
    ending = f"project = Project(activities, units={project.units}, deadline={project.deadline})"
    return "\n".join(
        ["import lobkit", "from lobkit import Activity, Project", "", "activities = [", *rows, "]", ending]
    )


def answers_in(sources: Iterable[str]) -> dict[str, str]:
    """Return what is written after each answer's name in these cells, or "". The last one filled in counts."""
    names, found = [part.name for part in PARTS], dict[str, str]()
    for source in sources:
        _, *pieces = ANSWER.split(source)
        for name, rest in zip(map(str.lower, pieces[::2]), pieces[1::2]):
            if name in names:
                found[name] = _value_at_start(rest) or found.get(name, "")
    return found


def _value_at_start(rest: str) -> str:
    """Return the value that `rest` begins with, on one line or several, without comment, dots and quotes."""
    text = ""
    for line in rest[: LONGEST + 100].splitlines()[:LONGEST_ANSWER]:
        text = f"{text}\n{line.partition('#')[0]}".strip()
        open_brackets = sum(map(text.count, "[({")) - sum(map(text.count, "])}"))
        if text and open_brackets <= 0 and text.count('"""') != 1 and not text.endswith(("\\", ",")):
            break
    text = re.sub(r"""["“”‘\\]|(?<!\w)['’]|['’](?!\w)""", "", text)
    text = re.sub(r"Fraction\((\d+), *(\d+)\)", r"\1/\2", text)
    text = re.sub(r"^(\.\.\.|…|None$)|(\.\.\.|…)$", "", text)
    return text.strip()


def read_back(project: Project, cells: Iterable[str]) -> Table:
    """Show how the answers in these cells will be read, with no marks. IPython's `In` holds the cells run so far."""
    # Run All begins with the project's cell. What was run before that may no longer be in the notebook.
    latest = "\0".join(cells).rpartition(_project_code(project))[2]
    written, rows, unread = answers_in(latest.split("\0")), [], []
    for part in PARTS:
        text = written.get(part.name, "")
        try:
            reading = shown(part.read(text, project)) if text else "not answered"
        except InputError as error:
            reading = "?"
            unread.append(f"{part.name}: {error}")
        else:
            if "?" in reading:
                unread.append(f"{part.name}: the entries shown as ? cannot be read.")
        rows.append((part.task, part.asks, reading))
    return Table(["task", "answer", "read as"], rows, "Your answers", warnings=unread)
