"""The lessons' predictions. They are kept here, and asked for by name, so that no cell shows an answer."""

import pkgutil
from collections.abc import Callable
from importlib import import_module

from ...model.errors import InputError, quote
from ...model.project import Project
from ..explorer import Explorer


def predict(name: str, project: Project | None = None) -> Explorer:
    """A lesson's prediction, like "puzzle" or "3.1": make a guess, and then see the result beside it."""
    known: dict[str, Callable[..., Explorer]] = {}
    for module in pkgutil.iter_modules(__path__):
        known |= import_module(f"{__name__}.{module.name}").PREDICTIONS
        if str(name) in known:
            return known[str(name)]() if project is None else known[str(name)](project)
    raise InputError(f"There is no prediction {quote(name)}. Choose from {', '.join(known)}.")
