"""A student's assignment notebook: writing it, and reading the answers in it as text. Nothing in it is ever run."""

import json
import re
from collections.abc import Iterable
from typing import Any

from ...drawing.table import Table, cell_text
from ...model.errors import InputError, quote
from ...model.project import Project
from .tasks import PARTS, POINTS, TASKS, TOTAL, Part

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
ANSWER = re.compile(r"^[ \t]*(task\d_\w+)[ \t]*[=:＝](?!=)", re.MULTILINE | re.IGNORECASE)


def notebook(student: str, project: Project) -> bytes:
    """It holds no answer and no seed, and needs no other file. The name is set as code, where Markdown is idle."""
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
    return json.dumps(whole, indent=1, ensure_ascii=False).encode("utf-8")  # nbformat is not in the browser


def _cell(kind: str, name: str, source: str) -> dict[str, Any]:
    cell: dict[str, Any] = {"cell_type": kind, "id": name, "metadata": {}, "source": source.splitlines(keepends=True)}
    if kind == "code":
        cell |= {"execution_count": None, "outputs": []}
    return cell


def project_text(project: Project) -> str:
    """The deadline and the table, in Markdown. It also shows whose project a returned notebook holds."""
    rows = [f"| {a.name} | {a.duration} | {a.max_crews} | {a.crews} |" for a in project.activities]
    table = "\n".join(["| activity | days per unit | max crews | crews |", "|---|---|---|---|", *rows])
    return f"The deadline is **{project.deadline} days**.\n\n{table}"


def _project_code(project: Project) -> str:
    rows = [
        f'    Activity("{a.name}", {a.duration}, max_crews={a.max_crews}, crews={a.crews}),' for a in project.activities
    ]
    ending = f"project = Project(activities, units={project.units}, deadline={project.deadline})"
    return "\n".join(
        ["import lobkit", "from lobkit import Activity, Project", "", "activities = [", *rows, "]", ending]
    )


def answers_in(sources: Iterable[str]) -> dict[str, str]:
    """What is written after each answer's name in these cells, "" for a blank. The last one filled in counts."""
    names, found = [part.name for part in PARTS], dict[str, str]()
    for source in sources:
        _, *pieces = ANSWER.split(source)
        for name, rest in zip(map(str.lower, pieces[::2]), pieces[1::2]):
            if name in names:
                found[name] = _written(rest) or found.get(name, "")
    return found


def _written(rest: str) -> str:
    """The value at the start of `rest`, which may run over several lines, without its comment, dots and quotes."""
    text = ""
    for line in rest.splitlines():
        text = f"{text}\n{line.partition('#')[0]}".strip()
        open_brackets = sum(map(text.count, "[({")) - sum(map(text.count, "])}"))
        if text and open_brackets <= 0 and text.count('"""') != 1 and not text.endswith("\\"):
            break
    text = re.sub(r"""["“”‘\\]|(?<!\w)['’]|['’](?!\w)""", "", text)
    text = re.sub(r"Fraction\((\d+), *(\d+)\)", r"\1/\2", text)
    text = re.sub(r"^(\.\.\.|…|None$)|(\.\.\.|…)$", "", text)
    return text.strip()


def read(part: Part, text: str, project: Project) -> Any:
    """The value of an answer that is not blank. An InputError says why it cannot be read."""
    try:
        return part.read(text, project)
    except InputError as error:
        if re.search(r"[A-Za-z_](\.[A-Za-z_]|[(\[])|task\d_", text):
            raise InputError(f"{quote(text)} is code, which is not run. Write the value itself.") from None
        raise error


def shown(value: Any) -> str:
    """A value that was read, as text. An entry that could not be read is a question mark."""
    if isinstance(value, list):
        return ", ".join(map(shown, value)) or "none"
    return "?" if value is None else cell_text(value)


def read_back(project: Project, cells: Iterable[str]) -> Table:
    """How the answers in these cells will be read, with no marks. IPython's `In` holds the cells run so far."""
    written, rows, unread = answers_in(cells), [], []
    for part in PARTS:
        text = written.get(part.name, "")
        try:
            reading = shown(read(part, text, project)) if text else "not answered"
        except InputError as error:
            reading = "?"
            unread.append(f"{part.name}: {error}")
        else:
            if "?" in reading:
                unread.append(f"{part.name}: the entries shown as ? cannot be read.")
        rows.append((part.task, part.asks, reading))
    return Table(["task", "answer", "read as"], rows, "Your answers", warnings=unread)
