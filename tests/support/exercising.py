"""What the tests of any lesson's exercises share."""

import ast

from lobkit.exercises import check

DOUBTS = [
    *("not {}", "it isn't {}", "anything but {}", "never {}", "nicht {}", "不是 {}", "!= {}", "no: {}", "{}, not"),
    *("{}?", "maybe {}", "I think {}", "{}, I guess", "{} or 1", "probably {}", "> {}", "{} because I guessed?"),
]


def assert_fair(name, right, wrong=(), hedged=True):
    """Each of `right` passes, and none of `wrong` does. Nor does the first right one, once negated or hedged."""
    assert {repr(answer): verdict for answer in right if not (verdict := check(name, answer))} == {}
    doubts = [doubt.format(right[0]) for doubt in DOUBTS] if hedged else []
    assert [answer for answer in [*wrong, *doubts] if check(name, answer).right is not False] == []


def run(code, before=()):
    """The verdict on an exercise's cell. Of the cells `before` it, those that it needs are run first."""
    needed, cells = _names(code, ast.Load) - _defined(code), []
    for cell in reversed(before):
        if _defined(cell) & needed:
            cells.insert(0, cell)
            needed = (needed - _defined(cell)) | (_names(cell, ast.Load) - _defined(cell))
    names, verdicts = {}, []
    for cell in cells:
        exec(cell, names)
    exec(code, names | {"check": lambda *arguments: verdicts.append(check(*arguments))})
    return verdicts[0]


def _names(code, use):
    return {node.id for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name) and isinstance(node.ctx, use)}


def _defined(code):
    """The names that a cell leaves behind."""
    found = set()
    for node in ast.parse(code).body:
        if isinstance(node, ast.Import | ast.ImportFrom):
            found |= {alias.asname or alias.name for alias in node.names}
        elif isinstance(node, ast.FunctionDef):
            found.add(node.name)
        elif isinstance(node, ast.Assign):
            found |= _names(" , ".join(map(ast.unparse, node.targets)), ast.Load)
    return found
