"""What the tests of any lesson's exercises share."""

import ast
import linecache
import re
import symtable
from functools import cache

import nbformat

from lobkit.exercises import check
from support.oracle import ROOT

DOUBTS = [
    *("not {}", "it isn't {}", "anything but {}", "never {}", "nicht {}", "不是 {}", "!= {}", "no: {}", "{}, not"),
    *("{}?", "maybe {}", "I think {}", "{}, I guess", "{} or 1", "probably {}", "> {}", "{} because I guessed?"),
]


@cache
def in_lessons():
    """Exercise name: (its cell's code, the folded hint and solution after it, the lesson's code before it)."""
    found = {}
    for path in sorted((ROOT / "notebooks").glob("[0-9]*.ipynb")):
        cells, before = nbformat.read(path, 4).cells, []
        for prompt, cell, folded in zip(cells, cells[1:], cells[2:]):
            if "exercise" in cell.metadata.get("tags", []):
                name = re.search(r'check\("(.+?)"', cell.source)[1]
                assert prompt.source.startswith(f"**Exercise {name},") and int(path.name[:2]) == int(float(name))
                found[name] = cell.source, folded.source, before.copy()
            elif cell.cell_type == "code":
                before.append(cell.source)
    return found


def assert_fair(name, right, wrong=(), hedged=True):
    """Each of `right` passes, and none of `wrong` does. Nor does the first right one, once negated or hedged."""
    assert {repr(answer): verdict for answer in right if not (verdict := check(name, answer))} == {}
    doubts = [doubt.format(right[0]) for doubt in DOUBTS] if hedged else []
    assert [answer for answer in [*wrong, *doubts] if check(name, answer).right is not False] == []


def run(code, before=()):
    """The verdict on an exercise's cell. Of the cells `before` it, those that it needs are run first."""
    needed, cells = _names(code) - _defined(code), []
    for cell in reversed(before):
        if _defined(cell) & needed:
            cells.insert(0, cell)
            needed = (needed - _defined(cell)) | (_names(cell) - _defined(cell))
    names, verdicts = {}, []
    for cell in cells:
        exec(cell, names)
    linecache.cache["<cell>"] = len(code), None, code.splitlines(keepends=True), "<cell>"  # as Jupyter keeps it
    exec(compile(code, "<cell>", "exec"), names | {"check": lambda *arguments: verdicts.append(check(*arguments))})
    return verdicts[0]


def assert_mistakes_refused(name, mistakes):
    """The lesson's worked solution is refused once any one of these (right text, wrong text) is swapped in it."""
    _, folded, before = in_lessons()[name]
    solution = solution_in(folded)
    assert run(solution, before) and [right for right, _ in mistakes if right not in solution] == []
    assert [swap for swap in mistakes if run(solution.replace(*swap), before).right is not False] == []


def solution_in(folded):
    return re.search(r"```python\n(.*?)```", folded, re.DOTALL)[1]


def _names(code):
    """The global names that a cell reads."""
    found, scopes = set(), [symtable.symtable(code, "<cell>", "exec")]
    for scope in scopes:
        scopes += scope.get_children()
        found |= {name.get_name() for name in scope.get_symbols() if name.is_referenced() and name.is_global()}
    return found


def _defined(code):
    """The names that a cell leaves behind."""
    found = set()
    for node in ast.parse(code).body:
        if isinstance(node, ast.Import | ast.ImportFrom):
            found |= {alias.asname or alias.name for alias in node.names}
        elif isinstance(node, ast.FunctionDef):
            found.add(node.name)
        elif isinstance(node, ast.Assign):
            found |= _names(" , ".join(map(ast.unparse, node.targets)))
    return found
