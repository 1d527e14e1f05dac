"""What the tests of pictures and explorers share."""

import itertools

import ipywidgets as widgets

import lobkit
from lobkit import Activity, Project
from lobkit.drawing.shapes import Text

NAMES = ["=1+1", "<b>x</b>", "$5 $6", r"$\frac{$", "a & b"]
AWKWARD = lobkit.schedule(Project([Activity(name, 3 + j) for j, name in enumerate(NAMES)], 3, 50))


def assert_legible(picture):
    """No label leaves the picture or lies on another."""
    labels = [(shape.text, shape.box) for shape in picture.shapes if isinstance(shape, Text) and shape.text]
    for text, (left, top, right, bottom) in labels:
        assert left > -1 and top > -1 and right < picture.width + 1 and bottom < picture.height + 1, text
    for (a, p), (b, q) in itertools.combinations(labels, 2):
        assert min(p[2], q[2]) - max(p[0], q[0]) < 1 or min(p[3], q[3]) - max(p[1], q[1]) < 1, (a, b)


def moves(explorer, most=9):
    """Work every control in turn, and yield after each move."""
    for control in list(explorer.controls.values()):
        if isinstance(control, widgets.Button):
            yield control.click()
        elif isinstance(control, widgets.Checkbox):
            for _ in range(2):
                control.value = not control.value
                yield
        else:
            start, selecting = control.value, hasattr(control, "options")
            count = len(control.options) if selecting else control.max
            for place in sorted({*range(0, count, count // most + 1), count - 1}):
                setattr(control, "index" if selecting else "value", place + (not selecting))
                yield
            control.value = start


def caption(explorer):
    _, text, warning = explorer.canvas.view
    assert not warning, text
    return text
