"""An explorer lives while a cell shows it or a variable holds it. Left alone, Jupyter would keep it for ever."""

from collections.abc import Iterable
from typing import Any

from IPython.core.getipython import get_ipython

# For each cell: the run that filled it, and the explorers that this run showed.
SHOWN: dict[str | None, tuple[str, list[object]]] = {}


def keep_while_shown(explorer: object) -> None:
    """Hold on to an explorer that the running cell shows, and let go of those from that cell's earlier run.

    A deleted cell keeps its explorers, because the kernel is never told when Undo brings the cell back.
    """
    shell: Any = get_ipython()
    request = getattr(shell, "parent_header", None) or {}
    cell, run = request.get("metadata", {}).get("cellId"), request.get("header", {}).get("msg_id")
    if cell in SHOWN and cell is not None and SHOWN[cell][0] != run:
        _let_go(shell, cell)
    SHOWN.setdefault(cell, (run, []))[1].append(explorer)


def _let_go(shell: Any, cell: str) -> None:
    """Stop holding a cell's explorers, and make IPython forget them too: it keeps results as Out[7] and _7."""
    _, explorers = SHOWN.pop(cell)
    history = shell.user_ns.get("Out", {})
    for number in [number for number, value in history.items() if any(value is e for e in explorers)]:
        del history[number]
        shell.user_ns.pop(f"_{number}", None)
        shell.user_ns_hidden.pop(f"_{number}", None)


def close(parts: Iterable[Any]) -> None:
    """Close widgets with all that they hold, which ipywidgets does not do by itself."""
    for part in parts:
        close(getattr(part, "children", ()))
        close(getattr(part, name) for name in ("layout", "style") if hasattr(part, name))
        part.close()
