"""The worked functions that stand in for a learner's, and the notices that keep the two from being mistaken."""

from functools import wraps
from inspect import getmembers, isfunction
from types import FunctionType
from typing import Any

from IPython.core.getipython import get_ipython

from ..verdict import Verdict
from . import worked

USED: set[str] = set()  # the stand-ins that the running cell has called


def stand_in(twin: Any, notebook: Any) -> None:
    """Put a copy of a worked function into the notebook, where it calls the learner's own earlier functions."""
    copied = FunctionType(twin.__code__, notebook)

    @wraps(twin)
    def noted(*arguments: Any, **named: Any) -> Any:
        USED.add(twin.__name__)
        return copied(*arguments, **named)

    notebook[twin.__name__] = noted


def fill_gaps(notebook: Any) -> None:
    """Stand in for each function that the learner has skipped, or has overwritten with a number or an import."""
    for name, twin in getmembers(worked, isfunction):
        if getattr(notebook.get(name), "__module__", "") not in (notebook.get("__name__"), worked.__name__):
            if name in notebook:
                Verdict(
                    None,
                    f"⚠ The lesson needs the name {name} for a function, so it now means the worked {name}. "
                    "Choose another name for your value. To get your own function back, run its exercise again.",
                ).show()
            stand_in(twin, notebook)


def after_cell() -> None:
    """Mend the names that a cell has overwritten, and say which worked functions it has used."""
    fill_gaps(get_ipython().user_ns)  # type: ignore[union-attr]
    if USED:
        Verdict(None, f"⚠ This cell used worked functions in place of your own: {', '.join(sorted(USED))}.").show()
    USED.clear()
