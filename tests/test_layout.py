"""Imports point towards model/ and drawing/, and never run in a circle."""

import ast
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
