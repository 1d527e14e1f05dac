"""Checks for lesson 11. Each step's function is compared with its twin in worked.py.

A check also decides which of the two the rest of the notebook uses, so that one hard step holds nobody up.
"""

import itertools
from collections.abc import Callable, Iterator
from functools import cache, partial
from inspect import signature
from types import FunctionType
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from ...model.errors import InputError
from ...model.project import Project
from ..functions import function, small_chains, written
from ..verdict import EXERCISES, Mark, Unanswered
from . import worked

Situation = dict[str, Any]  # a value for each argument that a step's function may have


@cache
def nodes() -> list[Situation]:
    """Make small projects, each with crews for some of its activities and a deadline that those come close to."""
    found = []
    spare_days = itertools.cycle((0, 4, 1, -1, 12))
    for durations, plan, n in list(small_chains())[::2]:
        project = Project.chain(durations, n, max_crews=[x + j % 2 for j, x in enumerate(plan)])
        for crews in (plan, plan[:1], plan[:-1] or plan):
            due = worked.duration_so_far(project, crews) + next(spare_days)
            paces = worked.paces_of(project, crews)
            situation = {"project": project.replace(deadline=due), "crews": crews, "paces": paces, "j": len(crews) - 1}
            found.append(situation | {"d": durations[0], "pace": paces[0], "next_pace": paces[-1], "n": n})
    return found


def plans(every: int = 1) -> list[Situation]:
    """Pick the situations in which every activity has its crews, or only so many of them where a check is slow."""
    return [case for case in nodes() if len(case["crews"]) == len(case["project"].durations)][::every]


def nodes_in_time() -> Iterator[Situation]:
    """Pick the situations that are not late yet, since only those have a bound."""
    return (
        case for case in nodes() if worked.duration_so_far(case["project"], case["crews"]) <= case["project"].deadline
    )


def describe_chart(ax: Any) -> str:
    """Put a chart's bands into words, by their corners."""
    bands = [np.unique(band.get_paths()[0].vertices.round(2), axis=0) for band in ax.collections]
    return "; ".join(
        "a band through " + ", ".join(f"day {day:g} in unit {unit:g}" for day, unit in band) for band in bands
    )


def describe_slider(slider: Any) -> str:
    """Put a slider into words."""
    return f'a slider called "{slider.description}" from {slider.min} to {slider.max}'


def describe_graph(graph: Any) -> str:
    """Put a graph's arrows and their weights into words."""
    return "the arrows " + "; ".join(f"{a} to {b} of {days} days" for a, b, days in sorted(graph.edges(data="weight")))


def describe_search(result: Any) -> str:
    """Put a search's plan and its work into words."""
    best, made = result
    return f"{best} (nodes made: {len(made)})"


# Each step's worked function, its cases, and how two results are compared. `written` tells 5/2 from 2.5.
STEPS: list[tuple[Any, Callable[[], Any], Callable[[Any], str] | None]] = [
    (worked.paces_of, nodes, written),
    (worked.least_lag, nodes, None),
    (worked.start_table, plans, None),
    (worked.draw_chart, partial(plans, every=120), describe_chart),
    (worked.crew_slider, partial(plans, every=40), describe_slider),
    (worked.path_graph, plans, describe_graph),
    (worked.climb, nodes, written),
    (worked.duration_so_far, nodes, written),
    (worked.crew_bound, nodes_in_time, None),
    (worked.rule_1, nodes, None),
    (worked.rule_3, nodes, None),
    (worked.rule_2, nodes, None),
    (worked.search, partial(plans, every=3), describe_search),
]


def stand_in(twin: Any, notebook: dict[str, Any]) -> FunctionType:
    """Copy a worked function into the notebook, so that it calls the learner's own earlier steps."""
    copied = FunctionType(twin.__code__, notebook)
    copied.__module__ = worked.__name__
    return copied


def check_step(twin: Any, situations: Callable[[], Any], describe: Callable[[Any], str] | None, answer: Any) -> Mark:
    """Check one step, and leave the learner's function in the notebook if it is right, or else the worked one."""
    name = twin.__name__
    if not isinstance(answer, FunctionType):
        raise InputError(f"Give the function itself: {name}, with no brackets after it.")
    if answer.__code__ is twin.__code__:
        return False, f"This is the worked {name}, which is standing in. Run the cell that defines your own."
    notebook = answer.__globals__
    for step, _, _ in STEPS:  # a learner may have skipped a cell
        notebook.setdefault(step.__name__, stand_in(step, notebook))
    notebook[name] = stand_in(twin, notebook)
    meanwhile = f"Until yours is right, the later steps use the worked {name}."
    calls = ({argument: case[argument] for argument in signature(twin).parameters} for case in situations())
    open_before = set(plt.get_fignums())
    try:
        right, why = function(answer, ((arguments, twin(**arguments)) for arguments in calls), describe)
    except Unanswered:
        raise Unanswered(meanwhile) from None
    finally:
        for number in set(plt.get_fignums()) - open_before:  # or the cases' charts would all appear
            plt.close(number)
    if not right:
        return False, f"{why} {meanwhile}"
    notebook[name] = answer
    return True, f"{why} From here on, the notebook uses your {name}."


EXERCISES.update({f"11.{number}": partial(check_step, *step) for number, step in enumerate(STEPS, start=1)})
