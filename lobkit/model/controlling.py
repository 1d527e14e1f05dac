"""The controlling path, its four types of activity, and Eq. 7-9."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from .project import Project, Time
from .schedule import Schedule

Side = Literal["first", "last"]
Type = Literal["positive", "reverse", "start", "end"]

# By the unit in which the path enters an activity and the unit in which it leaves.
TYPES: dict[tuple[Side, Side], Type] = {
    ("first", "last"): "positive",
    ("last", "first"): "reverse",
    ("first", "first"): "start",
    ("last", "last"): "end",
}


@dataclass(frozen=True)
class Control:
    """One activity on the controlling path. Activities are positions; None is the path's end."""

    activity: int
    before: int | None
    after: int | None
    enters: Side
    leaves: Side
    tie: bool  # a neighbour has the same rate, so their link is tight in every unit
    interval: tuple[Fraction, Fraction]  # the rates, within its cap, at which it keeps its type

    @property
    def type(self) -> Type:
        return TYPES[self.enters, self.leaves]


def trace_path(
    project: Project, durations: Sequence[Time], buffers: Sequence[Time], paces: Sequence[Time]
) -> list[tuple[int, Side, Side]]:
    """(activity, enters, leaves) along a longest path. Of equal paths, the first listed is taken."""
    starts, steps = project.forward_pass(durations, buffers, paces), project.units - 1

    def tight(i: int, j: int) -> bool:
        lag = durations[i] + buffers[j]
        return starts[j] - starts[i] in (lag, lag + steps * (paces[i] - paces[j]))

    path = [max(project.last_activities, key=lambda j: starts[j] + steps * paces[j] + durations[j])]
    while before := project.predecessors[path[-1]]:
        path.append(next(i for i in before if tight(i, path[-1])))
    path.reverse()

    sides: list[Side] = ["first"]
    for i, j in zip(path, path[1:]):
        # At equal rates the paper does not decide, and the path stays on the side it came in on.
        sides.append("first" if paces[j] > paces[i] else "last" if paces[j] < paces[i] else sides[-1])
    sides.append("last")
    return list(zip(path, sides, sides[1:]))


def controlling_path(plan: Schedule) -> list[Control]:
    """The activities that decide the duration, from the first start to the last finish."""
    project, rates = plan.project, plan.rates
    path = trace_path(project, *plan.in_whole_numbers()[1])
    padded = [None, *(j for j, _, _ in path), None]
    controls = []
    for (j, enters, leaves), i, k in zip(path, padded, padded[2:]):
        low, high = 1 / project.durations[j], project.caps[j] / project.durations[j]
        # A missing neighbour has rate ∞ and sets no limit.
        for other, j_is_slower in ((i, enters == "first"), (k, leaves == "last")):
            if other is not None:
                low, high = (low, min(high, rates[other])) if j_is_slower else (max(low, rates[other]), high)
        tie = any(other is not None and rates[other] == rates[j] for other in (i, k))
        controls.append(Control(j, i, k, enters, leaves, tie, (low, high)))
    return controls


def classify(plan: Schedule) -> list[Type | None]:
    """Each activity's type, or None if it is off the controlling path."""
    path = trace_path(plan.project, *plan.in_whole_numbers()[1])
    types = {j: TYPES[enters, leaves] for j, enters, leaves in path}
    return [types.get(j) for j in range(len(plan.crews))]


class Term(NamedTuple):
    """One controlling activity's part in the duration."""

    activity: int
    type: Type
    buffer: Fraction
    span: Fraction  # Eq. 8: D_i, from its first start to its last finish
    eq7: Fraction  # T is the sum of these and the buffers
    eq9: Fraction  # T is the sum of these and the path's T_1


def duration_terms(plan: Schedule) -> list[Term]:
    """Eq. 7-9, term by term along the controlling path."""
    terms = []
    for control in controlling_path(plan):
        j = control.activity
        d = plan.project.durations[j]
        span = d + (plan.project.units - 1) * plan.paces[j]
        eq7 = {"positive": span, "reverse": -(span - 2 * d)}.get(control.type, d)
        terms.append(Term(j, control.type, plan.project.buffers[j], span, eq7, eq7 - d))
    return terms
