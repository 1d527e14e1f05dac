"""Two kinds of flow beyond the paper (ours), scheduled unit by unit, so that the units may differ.

Crews still take the units in rotation: with x crews, the one that did unit k goes on to unit k + x.
Here units count from 0, and d[j][k] is the time that activity j takes in unit k.
"""

from collections.abc import Sequence
from typing import Any, Literal

from .equations import Time
from .errors import InputError, quote, suggest
from .project import Project

Flow = Literal["even", "unbroken", "waiting"]
FLOWS: tuple[Flow, ...] = ("even", "unbroken", "waiting")


def waiting(ready: Sequence[Time], d: Sequence[Time], x: int) -> list[Time]:
    """Find one activity's starts, if each unit begins as soon as it is ready and its crew is free."""
    starts = list(ready)
    for k in range(x, len(starts)):
        starts[k] = max(ready[k], starts[k - x] + d[k - x])
    return starts


def unbroken(ready: Sequence[Time], d: Sequence[Time], x: int) -> list[Time]:
    """Find one activity's starts, if each crew puts off its earlier units until no gap is left before its last."""
    starts = waiting(ready, d, x)
    for k in reversed(range(len(starts) - x)):
        starts[k] = starts[k + x] - d[k]
    return starts


def unit_starts(
    project: Project, d: Sequence[Sequence[Time]], b: Sequence[Time], crews: Sequence[int], flow: Flow
) -> list[list[Time]]:
    """Find the start of every activity in every unit, as early as Eq. 4 and the flow allow."""
    place = {"unbroken": unbroken, "waiting": waiting}[flow]
    starts: list[list[Time]] = [[] for _ in crews]
    for j in project.order:
        ready: list[Any] = [0] * project.units
        for i in project.predecessors[j]:
            ready = [max(r, s + d_i + b[j]) for r, s, d_i in zip(ready, starts[i], d[i])]
        starts[j] = place(ready, d[j], crews[j])
    return starts


def choose_flow(project: Project, flow: str | None) -> Flow:
    """Check the flow asked for. The default is the paper's if the units are identical, and otherwise "unbroken"."""
    if flow is None:
        flow = "even" if project.identical_units else "unbroken"
    if flow not in FLOWS:
        raise InputError(f"The flow {quote(flow)} is not one of {', '.join(FLOWS)}.{suggest(str(flow), FLOWS)}")
    if flow == "even":
        project.need_identical_units("The paper's even flow")
    else:
        project.need_few_cells()
    return flow
