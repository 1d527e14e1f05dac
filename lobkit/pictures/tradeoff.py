"""The staircase: the fewest crews for every deadline."""

import math
from fractions import Fraction

from ..drawing.axes import Panel
from ..drawing.picture import Picture
from ..drawing.shapes import Area, Box, Line, Mark, Point, Text, rectangle
from ..drawing.style import INK, MUTED, NOW, WARNING, WIDTH
from ..model.errors import InputError
from ..model.exact import counted, show
from ..solvers.result import Frontier
from ..solvers.stairs import Stairs
from .meanings import GHOST

HEIGHT, BOX = 320, (58, 14, WIDTH - 20, 276)
WORD = 20  # pixels across an upright word


def staircase(steps: Frontier) -> Picture:
    """The fewest crews for every deadline."""
    if not steps:
        raise InputError("This frontier has no step to draw: it was stopped before its first.")
    project, first, last = steps.project, steps[0], steps[-1]
    caption = (
        f"From {counted(first.total_crews, 'crews')} for {counted(first.duration, project.time_unit)} to "
        f"{last.total_crews} for {show(last.duration)}, in {counted(len(steps), 'steps')}."
    )
    picture = Picture("Fewest crews against deadline", HEIGHT, caption)
    margin = float(first.duration - last.duration or first.duration) / 12
    span = max(0, float(last.duration) - margin), float(first.duration) + margin
    stairs = Stairs(project, steps)
    panel = draw_stairs(picture, BOX, span, stairs, None, project.deadline)
    if project.deadline and span[0] <= project.deadline <= span[1]:
        if step := stairs.at(project.deadline):
            tip = f"{step.total_crews} crews for {show(project.deadline)}"
            picture.add(Mark(*panel.at(project.deadline, step.total_crews), 7, NOW, INK, tip=tip, role="now"))
        else:
            picture.add(deadline_line(panel, project.deadline))
    return picture


def deadline_line(panel: Panel, deadline: Fraction) -> Line:
    x = panel.x(deadline)
    return Line([(x, panel.top), (x, panel.bottom)], INK, 1.5, dashed=True, role="deadline on stairs")


def draw_stairs(
    picture: Picture,
    box: Box,
    span: tuple[float, float],
    stairs: Stairs,
    ghost: Stairs | None,
    deadline: Fraction | None,
) -> Panel:
    """The axes, the deadlines that are impossible or not solved, and the staircase over its `ghost`."""
    treads = _in_view(stairs, span)
    old = _in_view(ghost, span) if ghost and ghost is not stairs else []
    totals = [crews for _, _, crews in treads + old] or [len(stairs.project.activities)]
    panel = Panel(picture, box, span, (max(0, 0.9 * min(totals) - 1), 1.04 * max(totals) + 1))
    floor = min(max(span[0], float(stairs.floor)), span[1])
    _shade(panel, span[0], floor, "impossible", WARNING, deadline)
    lows = [floor, *(high for _, high, _ in reversed(treads))]
    highs = [*(low for low, _, _ in reversed(treads)), span[1]]
    for low, high in zip(lows, highs):
        _shade(panel, low, high, "not solved", MUTED, deadline)
    panel.x_axis(f"deadline ({stairs.project.time_unit})")
    panel.y_axis("fewest crews", whole=True)
    picture.add(*(Line(flight, GHOST, 1.5, role="old staircase", dotted=True) for flight in _flights(panel, old)))
    picture.add(*(Line(flight, INK, 2, role="staircase") for flight in _flights(panel, treads)))
    return panel


def _in_view(stairs: Stairs, span: tuple[float, float]) -> list[tuple[float, float, int]]:
    """(least deadline, greatest deadline, crews) for each tread, from right to left and cut to the `span`."""
    treads = []
    for step, until in stairs.treads:
        low, high = max(span[0], float(step.duration)), min(span[1], float(until))
        if low <= high:
            treads.append((low, high, step.total_crews))
    return treads


def _flights(panel: Panel, treads: list[tuple[float, float, int]]) -> list[list[Point]]:
    """Treads that touch are joined by a riser. A gap between two starts a new flight."""
    flights: list[list[Point]] = []
    reached = math.inf
    for low, high, crews in treads:
        if high < reached:
            flights.append([])
        flights[-1] += [panel.at(high, crews), panel.at(low, crews)]
        reached = low
    return flights


def _shade(panel: Panel, low: float, high: float, word: str, colour: str, deadline: Fraction | None) -> None:
    """Tint a range of deadlines, and name it if there is room clear of the present one."""
    if low >= high:
        return
    left, right = panel.x(low), panel.x(high)
    panel.picture.add(Area([rectangle(left, panel.top, right, panel.bottom)], colour, opacity=0.1, tip=word))
    x = left + WORD / 2
    if deadline and abs(panel.x(deadline) - x) < WORD:
        x = panel.x(deadline) + WORD
    if x + WORD / 3 < right:
        panel.picture.add(Text(x, panel.bottom - 6, word, 13, colour=colour, upright=True, role=word))
