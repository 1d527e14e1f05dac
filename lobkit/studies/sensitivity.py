"""What happens to the best plan when something changes. None of this is in the paper."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise
from typing import Any, NamedTuple, NoReturn

from ..drawing.table import Table
from ..model import limits
from ..model.errors import InputError
from ..model.exact import Number, exact
from ..model.progress import bar
from ..model.project import Project
from ..model.schedule import Schedule, plan_of, schedule
from ..solvers.result import INTERRUPT, Clock, Frontier
from ..solvers.solve import frontier, solve
from ..solvers.stairs import Stairs

SECONDS = 60  # for each solve
PAIR_SECONDS = 20  # for all the pairs of caps, of which a large project has thousands


def fewest_crews(project: Project) -> int | None:
    """Return the fewest crews that meet the deadline, or None if no plan does. If the solver gives up, this raises."""
    if project.identical_units and not project.is_chain:
        result = Stairs(project).result(project, Clock(SECONDS))  # on a network this is far quicker than `solve`
    else:
        result = solve(project, time_limit=SECONDS)
    if result.status not in ("optimal", "infeasible"):
        _give_up(result.stopped_by, result.message)
    return result.schedule.total_crews if result.schedule else None


def whole_frontier(project: Project) -> Frontier:
    """Return every step of the project's staircase. If the solver gives up before the last, this raises."""
    project.need_identical_units("This study")
    steps = frontier(project)
    if not steps.complete:
        _give_up(steps.stopped_by, f"Its frontier was stopped by {steps.stopped_by}.")
    return steps


def _give_up(stopped_by: str, why: str) -> NoReturn:
    """End a study whose solver was stopped, since an unproved figure would pass for an optimum."""
    if stopped_by == INTERRUPT:
        raise KeyboardInterrupt
    raise InputError(f"This project is too hard to re-solve many times. {why}")


class Price(NamedTuple):
    """A step of the staircase, with the crews that it hires for each day that it saves."""

    total_crews: int
    duration: Fraction
    crews_per_day: Fraction  # or per week or month, in the project's unit


def price_of_time(project: Project) -> list[Price]:
    """Divide the extra crews of each step of the staircase by the time that they save."""
    return [
        Price(b.total_crews, b.duration, (b.total_crews - a.total_crews) / (a.duration - b.duration))
        for a, b in pairwise(whole_frontier(project))
    ]


def scale_durations(project: Project, factor: Fraction, which: Iterable[int]) -> Project:
    """Multiply the unit durations of the activities at the positions `which` by `factor`.

    An overlap that would no longer fit inside a shorter unit is trimmed to fit.
    """
    activities = list(project.activities)
    for j in which:
        times = tuple(time * factor for time in activities[j].times)
        activities[j] = replace(activities[j], duration=times if len(times) > 1 else times[0])
    for i, j in project.links:
        if activities[j].buffer < 0:
            longest_overlap = min(activities[i].times + activities[j].times)
            activities[j] = replace(activities[j], buffer=max(activities[j].buffer, -longest_overlap))
    return project.replace(activities=activities)


class Swing(NamedTuple):
    """The outcome when one activity is quicker, and when it is slower.

    An outcome is the fewest crews, or None if no plan meets the deadline. If the crews are kept, it is a duration.
    """

    activity: str
    quicker: int | Fraction | None
    slower: int | Fraction | None


def crews_or_duration(project: Project, crews: Sequence[int] | None) -> int | Fraction | None:
    """Return how long the project takes with these crews or, if none are hired yet, the fewest that it needs."""
    return fewest_crews(project) if crews is None else schedule(project, crews).duration


def duration_swings(project: Project, change: Number = 0.2, *, crews: Sequence[int] | None = None) -> list[Swing]:
    """Make each activity in turn quicker and slower by the share `change`, and find the fewest crews again.

    Given `crews`, it keeps them and finds the project's duration instead, with the starts re-timed so that no crew
    waits.
    """
    from ..solvers.halves import halves

    share = exact(change)
    if not 0 < share < 1:
        raise InputError(f"The change must be a share between 0 and 1, such as 0.2, not {change}.")

    def outcomes(factor: Fraction) -> list[Any]:
        optimum = crews is None and halves(project, scale_durations(project, factor, project.order))
        changed = (scale_durations(project, factor, [j]) for j in bar(range(len(project.names)), None, "activity"))
        return [optimum(each, j)[0] if optimum else crews_or_duration(each, crews) for j, each in enumerate(changed)]

    return list(map(Swing, project.names, outcomes(1 - share), outcomes(1 + share)))


def _with_raised_caps(project: Project, which: Iterable[int]) -> Project:
    """Return the project in which each activity at the positions `which` may have one more crew."""
    for j in which:
        project = project.edit(j, max_crews=min(project.caps[j] + 1, limits.CREWS))
    return project


def time_saved_by_each_cap(project: Project) -> list[Fraction]:
    """List how much shorter the shortest plan would be if each activity in turn could have one more crew."""
    shortest = whole_frontier(project)[-1].duration
    return [shortest - whole_frontier(_with_raised_caps(project, [j]))[-1].duration for j in range(len(project.caps))]


def cap_values(project: Project) -> Table:
    """Tabulate what raising a cap by one crew would buy, and what raising two caps together would.

    A single cap is listed if it buys something, or if the optimum uses all its crews. A pair is listed if it buys
    more than its two caps do apart. Three or more caps are not tried together.
    """
    from ..solvers.halves import halves

    deadline, base = project.need_deadline(), whole_frontier(project)
    now, positions = base.at(deadline), range(len(project.caps))
    optimum = halves(project, _with_raised_caps(project, positions))

    def gain(*which: int) -> tuple[Any, Any]:
        """Return the crews saved, or 1 if an impossible deadline is now met, and the time off the shortest plan."""
        if optimum:
            fewest, shortest = optimum(project, *which)
        else:
            steps = whole_frontier(_with_raised_caps(project, which))
            then, shortest = steps.at(deadline), steps[-1].duration
            fewest = then and then.total_crews
        return now.total_crews - fewest if now and fewest else int(bool(fewest)), base[-1].duration - shortest

    alone = list(map(gain, bar(positions, None, "cap")))
    at_cap = {j for j in positions if now and now.crews[j] == project.caps[j]}
    listed: dict[tuple[int, ...], Any] = {(j,): alone[j] for j in positions if j in at_cap or any(alone[j])}
    notes = ["No other cap buys anything alone, and no other pair buys more than its two caps do apart."]
    clock = Clock(PAIR_SECONDS)
    for i, j in bar(list(combinations(positions, 2)), None, "pair"):
        if not clock.left():
            notes = [f"No other cap buys anything alone. Time ran out among the pairs, at {project.names[i]}."]
            break
        together = gain(i, j)
        if any(both > first + second for both, first, second in zip(together, alone[i], alone[j])):
            listed[i, j] = together
    notes.append("The search stops at pairs: three caps together, or two more crews on one, may buy more.")

    rows = []
    for which, (saved, sooner) in listed.items():
        names, caps = " and ".join(project.names[j] for j in which), [project.caps[j] for j in which]
        cap = caps[0] if len(caps) == 1 else f"{caps[0]} and {caps[1]}"
        crews_saved = saved if now else "makes it feasible" if saved else None
        rows.append((names, cap, at_cap.issuperset(which), crews_saved, sooner))
        if (saved or sooner) and max(caps) >= project.units:
            notes.append(f"Raising {names} gives an activity more crews than units, and some would never work.")
    if now:
        notes += plan_of(project, now.crews).notes
    sooner_by = f"{project.time_unit} off the shortest duration"
    headers = ["activity", "cap", "optimum at its cap", "crews saved at the deadline", sooner_by]
    return Table(headers, rows, title="What raising a cap by one crew would buy, alone or in a pair", notes=notes)


def best_plans(project: Project, deadlines: Sequence[Number], units: int) -> list[Schedule | None]:
    """Return the optimal plan for each deadline with this many units, or None where no plan is on time."""
    project.need_identical_units("Changing the number of units")
    steps = whole_frontier(project.replace(units=units))
    optima = [steps.at(exact(deadline)) for deadline in deadlines]
    return [plan_of(steps.project, step.crews) if step else None for step in optima]


def deadline_by_units(project: Project, deadlines: Sequence[Number], units: Sequence[int]) -> list[list[int | None]]:
    """Return the fewest crews, with a row for each number of units and a column for each deadline."""
    return [[plan.total_crews if plan else None for plan in best_plans(project, deadlines, n)] for n in units]
