"""Record what a release promised: PYTHONPATH=CHECKOUT python tests/released/record.py CHECKOUT

It writes a JSON file, named for the version, which test_released.py holds later code to. Never rewrite one.
"""

import inspect
import json
import pkgutil
import re
import sys
import tempfile
from pathlib import Path

import nbformat

import lobkit
from lobkit import studies
from lobkit.exercises import assignments, drills

# Methods of objects, which the test calls.
METHODS = "replace edit tasks idle_gaps tight_links outcome with_crews with_least_idle savings".split()  # noqa: SIM905
SUBMODULES = ("assignments", "marking", "sheet")
CLASSES = {"change me": ["Student 1", "Student 2"], "7": ["Student 07", "学生 2"], "spring/26": ["=Student <b>3"]}


def code_of(path):
    """A notebook's code cells, each exercise followed by its worked solution."""
    code, cells = [], nbformat.read(path, 4).cells
    for cell in cells:
        if cell.cell_type == "code":
            code.append(cell.source)
        elif "Worked solution" in cell.source:
            code += re.findall(r"```python\n(.*?)\n```", cell.source, re.DOTALL)
    return code


def signatures(reference):
    """The arguments of each function and class in the reference, as "required | positional | by keyword"."""
    found = {}
    for module, text in re.findall(r"^## (lobkit\S*)\n(.*?)(?=^## )", reference, re.DOTALL | re.MULTILINE):
        for name in re.findall(r"`([\w.]+)\(", text):
            inside, _, function = name.partition(".")
            home, name = (f"{module}.{inside}", function) if inside in SUBMODULES else (module, name)
            if name.split(".")[-1] not in METHODS and (module, name) != ("lobkit.studies", "table"):
                found[f"{home}:{name}"] = " | ".join(map(" ".join, arguments(pkgutil.resolve_name(f"{home}:{name}"))))
    return found


def linked_headings(checkout):
    """The headings that the notebooks link to, as "05-branch-and-bound.ipynb#The-tree"."""
    found = set()
    for path in (checkout / "notebooks").glob("*.ipynb"):
        text = "\n".join(cell.source for cell in nbformat.read(path, 4).cells)
        links = re.findall(r"\]\(([\w-]+\.ipynb)?#((?:[^()\s]|\([^()\s]*\))+)\)", text)
        found |= {f"{name or path.name}#{heading}" for name, heading in links}
    return sorted(found)


def questions(checkout):
    """Each exercise's prompt, by its number."""
    paths = sorted((checkout / "notebooks").glob("*.ipynb"))
    texts = [cell.source for path in paths for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown"]
    return {
        found[1]: text[found.start() :] for text in texts if (found := re.search(r"\*\*Exercise (\d+\.\d+),", text))
    }


def arguments(function):
    named = [
        p for p in inspect.signature(function).parameters.values() if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    ]
    return (
        [p.name for p in named if p.default is p.empty],
        [p.name for p in named if p.kind is not p.KEYWORD_ONLY],
        [p.name for p in named],
    )


def assignment_files(seed, students):
    with tempfile.TemporaryDirectory() as name:
        folder = assignments.write_assignments(assignments.make_assignments(students, seed), name)
        files = sorted(path for path in folder.rglob("*") if path.is_file())
        return {path.relative_to(folder).as_posix(): path.read_bytes().decode("utf-8") for path in files}


def random_projects():
    projects = [studies.random_project(5, seed=1), studies.random_project(6, units=5, caps=(3, 3), seed=228)]
    return [f"{[int(d) for d in p.durations]} {list(p.caps)} {p.units} {p.deadline}" for p in projects]


def drill_questions():
    asked = [ask(1, number) for ask in (drills.classify_question, drills.search_question) for number in range(1, 7)]
    return [f"{question.options} {sorted(question.right)}" for question in asked]


if __name__ == "__main__":
    checkout = Path(sys.argv[1]).resolve()
    assert Path(lobkit.__file__).is_relative_to(checkout), "put the checkout on PYTHONPATH"
    version = re.search(r'^version = "(.+)"', (checkout / "pyproject.toml").read_text(encoding="utf-8"), re.MULTILINE)
    promised = {
        "notebooks": {path.stem: code_of(path) for path in sorted((checkout / "notebooks").glob("*.ipynb"))},
        "signatures": signatures((checkout / "docs" / "api.md").read_text(encoding="utf-8")),
        "assignments": [
            {"seed": seed, "students": students, "files": assignment_files(seed, students)}
            for seed, students in CLASSES.items()
        ],
        "random projects": random_projects(),
        "drills": drill_questions(),
        "linked headings": linked_headings(checkout),
        "questions": questions(checkout),
    }
    with Path(__file__).with_name(f"{version[1]}.json").open("x", encoding="utf-8") as file:
        file.write(json.dumps(promised, indent=1, ensure_ascii=False) + "\n")
