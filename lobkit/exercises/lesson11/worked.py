"""Lesson 11's worked solutions: the paper from nothing, for a chain without buffers.

A learner's function is checked against its twin here, and the twin stands in for it until it is right.
"""

# The lesson mixes whole numbers and Fractions freely, which is exact but more than mypy can follow.
# mypy: disable-error-code="assignment, operator, return-value"

import heapq
import math
from fractions import Fraction

import ipywidgets as widgets
import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from ...model.project import Project


def paces_of(project: Project, crews: list[int]) -> list[Fraction]:
    """Give the pace of each activity that has crews in the list."""
    paces = []
    for j in range(len(crews)):
        pace = project.durations[j] / crews[j]
        paces.append(pace)
    return paces


def least_lag(d: Fraction, pace: Fraction, next_pace: Fraction, n: int) -> Fraction:
    """Give the fewest days from one activity's start to the next one's."""
    held_back = (n - 1) * max(0, pace - next_pace)
    return d + held_back


def start_table(project: Project, crews: list[int]) -> NDArray[np.float64]:
    """Give the day on which each activity (a row) starts each unit (a column)."""
    n = project.units
    paces = paces_of(project, crews)
    table = np.zeros((len(crews), n))
    first = 0
    for j in range(len(crews)):
        if j > 0:
            lag = least_lag(project.durations[j - 1], paces[j - 1], paces[j], n)
            first = first + lag
        table[j] = first + paces[j] * np.arange(n)
    return table


def draw_chart(project: Project, crews: list[int]) -> Axes:
    """Draw the Line-of-Balance chart, with a band for each activity."""
    table = start_table(project, crews)
    units = np.arange(1, project.units + 1)
    figure, ax = plt.subplots(figsize=(9, 3.5))
    for j in range(len(crews)):
        d = project.durations[j]
        starts = table[j]
        finishes = starts + d
        finishes = np.array(finishes, dtype=float)  # matplotlib cannot draw Fractions
        ax.fill_betweenx(units, starts, finishes, label=project.names[j], alpha=0.6)
    ax.set(xlabel="day", ylabel="unit", yticks=units)
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return ax


def crew_slider(project: Project, j: int) -> widgets.IntSlider:
    """Make a slider for the crews of activity j."""
    fewest = 1
    most = project.caps[j]
    name = project.names[j]
    return widgets.IntSlider(min=fewest, max=most, description=name)


def path_graph(project: Project, crews: list[int]) -> "nx.DiGraph[tuple[int, int]]":
    """Make a graph with an arrow for each way through each activity."""
    n = project.units
    paces = paces_of(project, crews)
    graph: nx.DiGraph[tuple[int, int]] = nx.DiGraph()
    for j in range(len(crews)):
        for enters in [1, n]:
            for leaves in [1, n]:
                days = project.durations[j] + (leaves - enters) * paces[j]
                graph.add_edge((j, enters), (j + 1, leaves), weight=days)
    graph.remove_node((0, n))  # the project begins in unit 1, never in the last
    return graph


def climb(paces: list[Fraction]) -> Fraction | int:
    """Add up the rises of a pace profile that starts from 0."""
    total = 0
    before = 0
    for pace in paces:
        rise = max(0, pace - before)
        total = total + rise
        before = pace
    return total


def duration_so_far(project: Project, crews: list[int]) -> Fraction:
    """Give the project's duration if its profile never climbs after these crews."""
    n = project.units
    one_unit = sum(project.durations)
    climbed = climb(paces_of(project, crews))
    return one_unit + (n - 1) * climbed


def crew_bound(project: Project, crews: list[int]) -> int:
    """Give a total that no plan can beat if it begins with these crews and is on time."""
    n = project.units
    spare_days = project.deadline - duration_so_far(project, crews)
    newest = paces_of(project, crews)[-1]
    ceiling = newest + spare_days / (n - 1)
    bound = sum(crews)
    for j in range(len(crews), len(project.durations)):
        needed = math.ceil(project.durations[j] / ceiling)
        bound = bound + needed
    return bound


def rule_1(project: Project, crews: list[int]) -> bool:
    """Tell whether every plan that begins with these crews is late."""
    n = project.units
    newest = paces_of(project, crews)[-1]
    highest = newest
    for j in range(len(crews), len(project.durations)):
        best_pace = project.durations[j] / project.caps[j]
        highest = max(highest, best_pace)
    extra_days = (n - 1) * (highest - newest)
    return duration_so_far(project, crews) + extra_days > project.deadline


def rule_3(project: Project, crews: list[int]) -> bool:
    """Tell whether the newest activity would keep up with the one before it with a crew fewer."""
    j = len(crews) - 1
    if j == 0 or crews[j] == 1:
        return False
    pace_with_one_fewer = project.durations[j] / (crews[j] - 1)
    pace_before = project.durations[j - 1] / crews[j - 1]
    return pace_with_one_fewer <= pace_before


def rule_2(project: Project, crews: list[int]) -> bool:
    """Tell whether the activity before the newest has a crew to spare on the way up."""
    h = len(crews) - 2
    if h < 0 or crews[h] == 1:
        return False
    paces = paces_of(project, crews)
    if h > 0 and paces[h] < paces[h - 1]:  # h is on the way down
        return False
    newest = paces[-1]
    pace_with_one_fewer = project.durations[h] / (crews[h] - 1)
    return pace_with_one_fewer <= newest


def search(project: Project) -> tuple[list[int] | None, list[list[int]]]:
    """Give the plan with the fewest crews that is on time, or None, and every node that was made."""
    made: list[list[int]] = []
    queue: list[tuple[int, int, int, list[int]]] = [(0, 0, 0, [])]  # the root, which fixes nothing
    while queue:
        node = heapq.heappop(queue)[-1]
        complete = len(node) == len(project.durations)
        if complete:
            return node, made
        for x in range(1, project.caps[len(node)] + 1):
            child = node + [x]
            made.append(child)
            cut = rule_3(project, child) or rule_2(project, child) or rule_1(project, child)
            if not cut:
                bound = crew_bound(project, child)
                heapq.heappush(queue, (bound, -len(child), len(made), child))
    return None, made
