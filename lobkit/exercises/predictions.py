"""The lessons' predictions. They are kept here, and asked for by name, so that no cell shows an answer."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from ..model.errors import InputError, quote
from ..model.project import Project
from ..views.common.explorer import Explorer


def predict(name: str, project: Project | None = None) -> Explorer:
    """A lesson's prediction, like "puzzle" or "3.1": make a guess, and then see the result beside it."""
    known: dict[str, Callable[..., Explorer]] = {}
    for path in sorted(Path(__file__).parent.glob("lesson*/predictions.py")):
        known |= import_module(f"{__package__}.{path.parent.name}.predictions").PREDICTIONS
        if str(name) in known:
            return known[str(name)]() if project is None else known[str(name)](project)
    raise InputError(f"There is no prediction {quote(name)}. Choose from {', '.join(known)}.")
