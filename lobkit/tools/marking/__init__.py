"""Mark returned assignments. Answers are read as text, and no student's code is ever run.

files.py finds the notebooks, returns.py says whose they are, scheme.py gives the points, and report.py and
feedback.py write them up.
"""

import os
import re
from pathlib import Path

from ...model.errors import InputError
from ..spreadsheet.writer import table_file
from .assignments import folder_name, read_assignments, write_folder
from .feedback import page
from .files import files_in
from .report import Report
from .returns import sort_out

__all__ = ["mark"]
OUR_FOLDERS = re.compile(r"key|marks-\d+")


def mark(folder: str | os.PathLike[str]) -> Report:
    """Mark the notebooks found anywhere in a folder that `write_assignments` wrote.

    Each run writes a new folder in it, marks-1, marks-2 and so on, so an instructor's own changes are never lost.
    """
    folder = Path(folder).expanduser()
    returns, strays = sort_out(read_assignments(folder), list(files_in(folder, OUR_FOLDERS)))
    if not strays and all(found.status == "missing" for found in returns):
        raise InputError(
            f'Nothing has been handed in. Put the returned notebooks, or their zip, anywhere in "{folder}".'
        )
    runs = [int(run[1]) for name in os.listdir(folder) if (run := re.fullmatch(r"marks-(\d+)", name))]
    report = Report(returns, strays, folder / f"marks-{max(runs, default=0) + 1}")
    files = {
        "gradebook.csv": table_file(report.gradebook(), "csv", "Gradebook"),
        "gradebook.xlsx": table_file(report.gradebook(), "xlsx", "Gradebook"),
        "hardest-tasks.csv": table_file(report.hardest(), "csv", "Hardest tasks"),
        "report.txt": f"{report}\n".encode(),
    }
    for number, found in enumerate(returns, 1):
        files[f"feedback/{folder_name(number, found.assignment.student)}.html"] = page(found)
    write_folder(report.folder, files)
    return report
