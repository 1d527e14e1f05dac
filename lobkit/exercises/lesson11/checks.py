"""Checks for lesson 11. Each exercise's function is compared with its twin in worked.py.

A check also decides which of the two the rest of the notebook uses, so that one hard exercise holds nobody up.
"""

import itertools
from collections.abc import Iterator
from functools import cache, partial
from inspect import signature
from types import FunctionType
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from IPython.core.getipython import get_ipython

from ...model.errors import InputError
from ...model.project import Project
from ..functions import Generated, function, small_chains
from ..verdict import EXERCISES, Mark, Unanswered
from . import worked
from .stand_ins import after_cell, fill_gaps, stand_in

Situation = dict[str, Any]  # a value for each argument that an exercise's function may have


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
            situation = {
                "project": project.replace(deadline=due),
                "crews": crews,
                "paces": paces,
                "j": n % len(crews),
            }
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


def describe_form(value: Any) -> str:
    """Say what holds a result, and in what kind of numbers, since the later cells depend on both."""
    numbers = "floats (rounded decimals)" if isinstance(np.ravel(value)[0], float) else "exact numbers"
    return f"{HOLDERS.get(type(value), 'its answer in')} {numbers}"


HOLDERS = {
    list: "a list (square brackets) of",
    tuple: "a tuple (round brackets) of",
    np.ndarray: "a numpy array of",
    Generated: "a generator, which can be read only once, of",
}

# Each exercise's worked function, its cases, and the words in which two results are compared, if they are not numbers.
STEPS: list[Any] = [
    (worked.paces_of, nodes),
    (worked.least_lag, nodes),
    (worked.start_table, plans),
    (worked.draw_chart, partial(plans, every=120), describe_chart),
    (worked.crew_slider, partial(plans, every=40), describe_slider),
    (worked.path_graph, plans, describe_graph),
    (worked.climb, nodes),
    (worked.duration_so_far, nodes),
    (worked.crew_bound, nodes_in_time),
    (worked.rule_1, nodes),
    (worked.rule_3, nodes),
    (worked.rule_2, nodes),
    (worked.search, partial(plans, every=3), describe_search),
]


def compare(answer: Any, twin: Any, situations: Any, describe: Any = None) -> Mark:
    """Compare a learner's function with its twin: first the results themselves, and then their form."""
    if twin not in (worked.start_table, worked.draw_chart):  # which only draw, so floats are exact enough
        for word in (*answer.__code__.co_names, *answer.__code__.co_consts):
            if word in ("float", "round") or isinstance(word, float):  # such as 1.0
                return False, (
                    f"Your function uses {word}, which turns an exact number such as 10/3 into a nearby one. That can "
                    "change a bound, or cut the best plan. Keep the Fractions, and round crews up with math.ceil."
                )
    calls = [{argument: case[argument] for argument in signature(twin).parameters} for case in situations()]
    cases = [(arguments, twin(**arguments)) for arguments in calls]
    right, why = function(answer, cases, describe)
    return function(answer, cases, describe_form) if right and not describe else (right, why)


def check_step(step: Any, answer: Any) -> Mark:
    """Check one exercise, and leave the learner's function in the notebook if it is right, or else the worked one."""
    twin = step[0]
    name = twin.__name__
    if not isinstance(answer, FunctionType) or answer.__globals__.get("__spec__"):  # only a module has a spec
        raise InputError(
            f"Give the function that you wrote in this notebook: {name}, with no brackets after it. An imported one "
            "does not count, and nor does the worked one that is standing in. Run the cell that defines your own."
        )
    notebook = answer.__globals__
    fill_gaps(notebook)
    if shell := get_ipython():
        shell.events.register("post_execute", after_cell)
    notebook[name] = notebook[f"my_{name}"] = answer
    meanwhile = f"Until yours is right, {name} means the worked function, and you can call yours as my_{name}."
    open_before, right = set(plt.get_fignums()), None
    try:
        right, why = compare(answer, *step)
    except Unanswered:
        raise Unanswered(f"Until then, the worked {name} stands in for yours.") from None
    finally:
        if not right:
            stand_in(twin, notebook)
        for number in set(plt.get_fignums()) - open_before:  # or the cases' charts would all appear
            plt.close(number)
    return right, f"{why} From here on, the notebook uses your {name}." if right else f"{why} {meanwhile}"


EXERCISES.update({f"11.{number}": partial(check_step, step) for number, step in enumerate(STEPS, start=1)})
