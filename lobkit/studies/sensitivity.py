"""What happens to the optimum if one thing changes (ours)."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..drawing.table import Table
from ..model import limits
from ..model.errors import InputError
from ..model.exact import Number, exact
from ..model.project import Project
from ..solvers.result import Frontier
from ..solvers.solve import frontier, solve


def fewest_crews(project: Project) -> int | None:
    """None means that the deadline cannot be met, and never that the solver gave up."""
    result = solve(project)
    if result.status not in ("optimal", "infeasible"):
        raise InputError(f"This project is too hard to re-solve many times. {result.message}")
    return result.schedule.total_crews if result.schedule else None


def whole_frontier(project: Project) -> Frontier:
    if not (steps := frontier(project)).complete:
        raise InputError("This project is too hard to re-solve many times: its frontier was stopped.")
    return steps


class Price(NamedTuple):
    """One step down the staircase."""

    total_crews: int
    duration: Fraction
    crews_per_day: Fraction  # or per week or month, in the project's unit


def price_of_time(project: Project) -> list[Price]:
    """For each step of the frontier, the extra crews over the time they save."""
    steps = whole_frontier(project)
    return [
        Price(b.total_crews, b.duration, (b.total_crews - a.total_crews) / (a.duration - b.duration))
        for a, b in zip(steps, steps[1:])
    ]


class Swing(NamedTuple):
    """The fewest crews when one activity is quicker or slower. None: the deadline cannot be met."""

    activity: str
    quicker: int | None
    slower: int | None


def with_duration(project: Project, j: int, duration: Fraction) -> Project:
    """Change one duration, trimming any overlap that would no longer fit inside it."""
    for k, buffer in enumerate(project.buffers):
        if buffer < -duration and (k == j or j in project.predecessors[k]):
            project = project.edit(k, buffer=-duration)
    return project.edit(j, duration=duration)


def duration_swings(project: Project, change: Number = 0.2) -> list[Swing]:
    """Re-optimise with each unit duration in turn shorter and longer by the share `change`."""
    if not 0 < (share := exact(change)) < 1:
        raise InputError(f"The change must be a share between 0 and 1, such as 0.2, not {change}.")
    return [
        Swing(
            a.name, *(fewest_crews(with_duration(project, j, a.duration * factor)) for factor in (1 - share, 1 + share))
        )
        for j, a in enumerate(project.activities)
    ]


def cap_values(project: Project) -> Table:
    """Raise each cap by one. Lists the activities where that buys something, or that the optimum has at their cap."""
    deadline, unit, base = project.need_deadline(), project.time_unit, whole_frontier(project)
    now, rows = base.at(deadline), []
    for j, cap in enumerate(project.caps):
        steps = whole_frontier(project.edit(j, max_crews=min(cap + 1, limits.CREWS)))
        then = steps.at(deadline)
        saved = now.total_crews - then.total_crews if now and then else "makes it feasible" if then else None
        at_cap, sooner = bool(now and now.crews[j] == cap), base[-1].duration - steps[-1].duration
        if at_cap or saved or sooner:
            rows.append((project.names[j], cap, at_cap, saved, sooner))
    headers = [
        "activity",
        "cap",
        "optimum at its cap",
        "crews saved at the deadline",
        f"{unit} off the shortest duration",
    ]
    rest = len(project.caps) - len(rows)
    return Table(
        headers,
        rows,
        "What raising one cap by one crew would buy",
        [f"The other {rest} caps do not bind."] * (rest > 0),
    )


def deadline_by_units(project: Project, deadlines: Sequence[Number], units: Sequence[int]) -> list[list[int | None]]:
    """The fewest crews: a row for each number of units, a column for each deadline."""
    frontiers = [whole_frontier(project.replace(units=n)) for n in units]
    return [[step.total_crews if (step := steps.at(exact(d))) else None for d in deadlines] for steps in frontiers]
