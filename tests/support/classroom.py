"""A made-up class, and the files that it hands back."""

import io
import json
import zipfile

from lobkit.tools.marking import mark
from lobkit.tools.marking.assignments import Assignment, make_assignments, write_assignments

# This one's given plan is [4, 3, 1, 3, 1, 2] on durations 9, 8, 3, 2, 12, 4, with a deadline of 58.
(ONE,) = make_assignments(["=Student <b>3"], "spring/26")
CLASS = make_assignments([f"Student {n:02}" for n in range(1, 5)], "a secret")


def named(*names):
    """The class's projects under other names, since drawing new ones is slow."""
    return [Assignment(name, each.project) for name, each in zip(names, CLASS)]


def solved(assignment):
    return {name: f'"{text}"' for name, text in assignment.right_answers().items()}


def filled(assignment, answers=None, notebook=None, **changes):
    """The notebook as a student saves it: by default with every answer right."""
    text = notebook or assignment.notebook().decode()
    for name, value in ((solved(assignment) if answers is None else answers) | changes).items():
        text = text.replace(f"{name} = ...", json.dumps(f"{name} = {value}")[1:-1])
    return text.encode()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def put(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def marked(folder, files, assignments=CLASS, **options):
    put(write_assignments(assignments, folder), files)
    return mark(folder, **options)


def outcomes(report):
    """Each student's status and points, in the order of the class list."""
    return [(each.status, each.points()) for each in report.returns]


def decide(folder, *lines):
    """Write the instructor's decisions as Notepad would."""
    (folder / "decisions.txt").write_bytes("\r\n".join(lines).encode("utf-8-sig"))
