"""Imports point towards model/ and drawing/, never run in a circle, and load nothing heavy before it is needed."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from support.oracle import ROOT

# A layer may import those before it.
LAYERS = ["model", "drawing", "solvers", "studies", "views", "pictures"]
FILES = {".".join(p.relative_to(ROOT).with_suffix("").parts): p for p in (ROOT / "lobkit").rglob("*.py")}


def imports(module):
    """The modules that it imports, at the top or in a function."""
    found = set()
    for node in ast.walk(ast.parse(FILES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
            for name in node.names:
                choices = (f"{base}.{name.name}", f"{base}.{name.name}.__init__", base, f"{base}.__init__")
                found.add(next((choice for choice in choices if choice in FILES), None))
    return found - {None}


GRAPH = {module: imports(module) for module in FILES}


def test_no_import_points_back():
    def layer(module):
        name = module.split(".")[1]
        return LAYERS.index(name) if name in LAYERS else len(LAYERS)

    assert [(a, b) for a in GRAPH for b in GRAPH[a] if layer(b) > layer(a)] == []


def test_no_imports_run_in_a_circle():
    assert len(list(TopologicalSorter(GRAPH).static_order())) == len(FILES)


def test_drawing_takes_only_errors_and_numbers_from_the_model():
    taken = {b for a in GRAPH if a.startswith("lobkit.drawing") for b in GRAPH[a] if b.startswith("lobkit.model")}
    assert taken <= {"lobkit.model.errors", "lobkit.model.exact"}


def loaded_by(code):
    """The modules that a new Python has loaded after running this code."""
    program = f"{code}\nimport sys\nprint('\\nloaded:', *sys.modules)"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, cwd=ROOT, check=True)
    return set(done.stdout.rpartition("loaded:")[2].split())


def test_a_still_picture_loads_no_widget_and_no_networkx():
    code = (
        "import lobkit, lobkit.pictures as p\np.lob_chart(lobkit.schedule(lobkit.example('pipeline'))).to_bytes('png')"
    )
    loaded = loaded_by(code)
    assert "matplotlib" in loaded and not loaded & {"ipywidgets", "anywidget", "networkx"}


def test_only_the_doors_to_the_tools_import_them():
    """Lessons 00-08 call none of the functions that open these doors."""
    doors = {a for a in GRAPH for b in GRAPH[a] if b.startswith("lobkit.tools") and not a.startswith("lobkit.tools")}
    assert {door.removeprefix("lobkit.") for door in doors} == {
        *("cli", "loading", "saving", "explorers"),
        *("exercises.assignments", "exercises.marking", "exercises.sheet", "exercises.lesson09.checks"),
    }
    assert not [name for name in loaded_by("import lobkit.explorers") if name.startswith(("lobkit.tools", "networkx"))]


def test_no_test_imports_from_another_or_from_a_benchmark():
    for path in (ROOT / "tests").rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        assert not re.search(r"^\s*(from|import) [\w.]*\b(test_|benchmarks)", source, re.MULTILINE), path
