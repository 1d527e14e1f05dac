"""Line-of-Balance scheduling: how few crews can finish a repetitive project by its deadline?

Pictures are in `lobkit.pictures` and live controls in `lobkit.explorers`; solving imports neither.
"""

from .examples import example
from .loading import load
from .model.audit import audit
from .model.controlling import classify, controlling_path, duration_terms
from .model.errors import InputError, ReadWarning
from .model.project import Activity, Project
from .model.schedule import schedule
from .model.shown import Shown as _Shown
from .saving import save
from .solvers.solve import frontier, solve

__all__ = [
    "Activity",
    "InputError",
    "Project",
    "ReadWarning",
    "audit",
    "classify",
    "controlling_path",
    "duration_terms",
    "example",
    "frontier",
    "load",
    "save",
    "schedule",
    "solve",
]


def _render(thing: object) -> object:
    """Draw a project, plan or result for Jupyter. The pictures are imported only now."""
    from .views.common.display import render

    return render(thing)


_Shown.renderer = _render
