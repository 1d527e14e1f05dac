"""Make assignments and mark them. Answers are read as text, and no student's code is ever run.

assignments.py draws the projects, sheet.py writes a student's notebook, and tasks.py lists what it asks.
Marking then goes in this order: files.py finds what came back, senders.py says who sent it, returns.py decides whose
work it is, judges.py gives the points, and report.py, feedback.py and roster.py write them up.
"""

import os
import re
from pathlib import Path

from ...model.errors import InputError
from ...model.progress import bar
from ..spreadsheet.writer import csv_file, workbook_file
from .assignments import folder_name, read_assignments, write_folder
from .feedback import feedback_page
from .files import FileFinder
from .report import Report
from .returns import Returns
from .roster import Roster
from .senders import Directory

__all__ = ["mark"]


def mark(folder: str | os.PathLike[str], roster: str | os.PathLike[str] | None = None) -> Report:
    """Mark the notebooks found anywhere in a folder that `write_assignments` wrote.

    `roster` is a gradebook exported from a course system. It says whose each username is, and is written back with a
    column of marks added. Each run writes a new folder, marks-1, marks-2 and so on, so no earlier one is ever changed.
    """
    folder = Path(folder).expanduser()
    assignments = read_assignments(folder)
    directory = Directory([assignment.student for assignment in assignments], folder)
    gradebook = Roster(Path(roster).expanduser(), directory) if roster else None
    returns = Returns(assignments, list(FileFinder(directory).in_folder(folder)), directory)
    if not returns.strays and all(found.status == "missing" for found in returns.of.values()):
        raise InputError(
            f'Nothing has been handed in. Put the returned notebooks, or their zip, anywhere in "{folder}".'
        )
    runs = [int(run[1]) for name in os.listdir(folder) if (run := re.fullmatch(r"marks-(\d+)", name))]
    report = Report(
        returns=list(returns.of.values()),
        strays=returns.strays,
        warnings=returns.warnings() + (gradebook.warnings if gradebook else []),
        folder=folder / f"marks-{max(runs, default=0) + 1}",
    )
    # The files are written in this order, so a run that is interrupted leaves no report that looks complete.
    files = {}
    for number, found in enumerate(bar(report.returns, None, "student"), 1):
        files[f"feedback/{folder_name(number, found.assignment.student)}.html"] = feedback_page(found)
    if gradebook:
        files["roster.csv"] = gradebook.with_marks({name: found.points() for name, found in returns.of.items()})
    files |= {
        "gradebook.csv": csv_file(report.gradebook()),
        "gradebook.xlsx": workbook_file(report.gradebook(), "Gradebook"),
        "hardest-tasks.csv": csv_file(report.hardest()),
        "files.csv": csv_file([("file", "what became of it"), *sorted(returns.listing)]),
        "report.txt": f"{report}\n".encode(),
    }
    write_folder(report.folder, files)
    return report
