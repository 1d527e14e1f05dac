"""What the checks of several lessons share, where more than one answer is right."""

from collections.abc import Callable, Iterable
from typing import Any

from ..model.controlling import controlling_path
from ..model.exact import apart, counted
from ..model.schedule import Schedule
from .verdict import Mark
from .words import refusal


def each(answers: Iterable[Any], judge: Callable[[Any], Mark]) -> Mark:
    """Mark a list of answers, which is right if every one of them is."""
    reasons = []
    for answer in answers:
        right, why = judge(answer)
        if not right:
            return False, why
        reasons.append(why)
    if not reasons:
        raise refusal("", "Give at least one answer.")
    return True, " ".join(reasons)


def why_late(late: Schedule) -> str:
    """Say when a late plan ends, and which two places on its controlling path most invite a change."""
    names, paces, path = late.project.names, late.paces, controlling_path(late)
    took, due = apart(late.duration, late.project.need_deadline())
    slowest = max((control.activity for control in path), key=lambda j: paces[j])
    why = f"{names[slowest]} is slowest on the controlling path, at {counted(paces[slowest], 'days')} a unit."
    drops = [(paces[c.before] - paces[c.activity], c.activity, c.before) for c in path if c.before is not None]
    drop, j, i = max(drops, default=(0, 0, 0))
    if drop > 0:
        why = f"{names[j]} is held back by the last unit of {names[i]}, and {why}"
    return f"That plan ends on day {took}, past {due}: {why}"
