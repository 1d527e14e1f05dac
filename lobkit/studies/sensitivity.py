"""What happens to the optimum if one thing changes (ours)."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, NoReturn

from ..drawing.table import Table
from ..model import limits
from ..model.errors import InputError
from ..model.exact import Number, exact
from ..model.project import Project
from ..solvers.result import INTERRUPT, Clock, Frontier, Step
from ..solvers.solve import frontier, solve
from ..solvers.stairs import Stairs

SECONDS = 60  # for each solve


def fewest_crews(project: Project) -> int | None:
    """None means that the deadline cannot be met, and never that the solver gave up."""
    if project.identical_units and not project.is_chain:
        result = Stairs(project).result(project, Clock(SECONDS))  # it sweeps first, which is far quicker than HiGHS
    else:
        result = solve(project, time_limit=SECONDS)
    if result.status not in ("optimal", "infeasible"):
        _give_up(result.stopped_by, result.message)
    return result.schedule.total_crews if result.schedule else None


def whole_frontier(project: Project) -> Frontier:
    """Every step, or an error."""
    steps = frontier(project)
    if not steps.complete:
        _give_up(steps.stopped_by, f"Its frontier was stopped by {steps.stopped_by}.")
    return steps


def _give_up(stopped_by: str, why: str) -> NoReturn:
    if stopped_by == INTERRUPT:
        raise KeyboardInterrupt
    raise InputError(f"This project is too hard to re-solve many times. {why}")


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


def with_duration(project: Project, j: int, *times: Fraction) -> Project:
    """Give an activity one duration, or one for each unit, trimming any overlap that would no longer fit inside."""
    for k, buffer in enumerate(project.buffers):
        if buffer < -min(times) and (k == j or j in project.predecessors[k]):
            project = project.edit(k, buffer=-min(times))
    return project.edit(j, duration=times if len(times) > 1 else times[0])


def duration_swings(project: Project, change: Number = 0.2) -> list[Swing]:
    """Re-optimise with each unit duration in turn shorter and longer by the share `change`."""
    share = exact(change)
    if not 0 < share < 1:
        raise InputError(f"The change must be a share between 0 and 1, such as 0.2, not {change}.")

    def optimum(j: int, factor: Fraction) -> int | None:
        return fewest_crews(with_duration(project, j, *(time * factor for time in project.activities[j].times)))

    return [Swing(name, optimum(j, 1 - share), optimum(j, 1 + share)) for j, name in enumerate(project.names)]


def cap_values(project: Project) -> Table:
    """Raise each cap by one. Lists the activities where that buys something, or that the optimum has at their cap."""
    deadline, base = project.need_deadline(), whole_frontier(project)
    now, rows = base.at(deadline), []
    for j, cap in enumerate(project.caps):
        steps = whole_frontier(project.edit(j, max_crews=min(cap + 1, limits.CREWS)))
        at_cap = now is not None and now.crews[j] == cap
        saved, sooner = _crews_saved(now, steps.at(deadline)), base[-1].duration - steps[-1].duration
        if at_cap or saved or sooner:
            rows.append((project.names[j], cap, at_cap, saved, sooner))
    headers = ["activity", "cap", "optimum at its cap", "crews saved at the deadline"]
    headers.append(f"{project.time_unit} off the shortest duration")
    rest = len(project.caps) - len(rows)
    notes = [f"The other {rest} caps do not bind."] if rest else []
    return Table(headers, rows, "What raising one cap by one crew would buy", notes)


def _crews_saved(now: Step | None, then: Step | None) -> int | str | None:
    if now and then:
        return now.total_crews - then.total_crews
    return "makes it feasible" if then else None


def deadline_by_units(project: Project, deadlines: Sequence[Number], units: Sequence[int]) -> list[list[int | None]]:
    """The fewest crews: a row for each number of units, a column for each deadline."""
    project.need_identical_units("Changing the number of units")
    rows = []
    for n in units:
        steps = whole_frontier(project.replace(units=n))
        optima = [steps.at(exact(deadline)) for deadline in deadlines]
        rows.append([step.total_crews if step else None for step in optima])
    return rows
