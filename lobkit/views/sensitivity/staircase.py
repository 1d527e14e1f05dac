"""What time costs in crews: the staircase, quick methods against it, and the caps at its top."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

from ...drawing.axes import Panel
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Box, Line, Mark, Point, Text, rectangle
from ...drawing.style import INK, MUTED, NOW, WARNING, WIDTH
from ...drawing.text import spread
from ...model.errors import InputError
from ...model.exact import counted, show
from ...model.schedule import Schedule
from ...solvers.result import Frontier
from ...solvers.stairs import Stairs
from ..chart.profile import draw_profile
from ..chart.stills import type_key
from ..common.meanings import GHOST, PLAIN

HEIGHT, BOX = 320, (58, 14, WIDTH - 20, 276)
PROFILE = (58, 20, WIDTH - 20, 262)
LABEL_ROW, LABEL_OFFSET = 19, 36  # of a method's label from its mark
RING = 14  # round an activity at its cap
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


def contest_picture(steps: Frontier, plans: Mapping[str, Schedule], guess: str) -> Picture:
    """Each method's plan as a mark on or above the staircase. The one that the reader chose is lit."""
    due = steps.project.need_deadline()
    caption = "Each mark stands at its plan's duration, so those to the right of the dashed deadline are late."
    picture = Picture("The quick methods against the staircase", HEIGHT, caption)
    times = [float(due), *(float(plan.duration) for plan in plans.values())]
    low, high = 0.85 * min(times), max(times)
    totals = [plan.total_crews for plan in plans.values()]
    panel = draw_stairs(
        picture, BOX, (low, high + 0.55 * (high - low)), Stairs(steps.project, steps), None, due, totals
    )
    picture.add(deadline_line(panel, due))
    places = {method: panel.at(plan.duration, plan.total_crews) for method, plan in plans.items()}
    methods = sorted(places, key=lambda method: places[method][1])
    wanted = [places[method][1] - LABEL_OFFSET for method in methods]
    for method, row in zip(methods, spread(wanted, [LABEL_ROW] * len(methods), panel.top, panel.bottom)):
        plan, (x, y), chosen = plans[method], places[method], method == guess
        words = f"{method}: {counted(plan.total_crews, 'crews')}, {counted(plan.duration, plan.project.time_unit)}"
        colour = INK if plan.on_time else WARNING
        picture.add(Line([(x, y), (x + LABEL_OFFSET, row)], MUTED))
        picture.add(Mark(x, y, 5, NOW if chosen else PLAIN[0], INK, role="method"))
        picture.add(Text(x + LABEL_OFFSET + 4, row, words, colour=colour, bold=chosen, role="result"))
    return picture


def caps_picture(plan: Schedule, names: Mapping[int, str], notes: Mapping[int, str], caption: str) -> Picture:
    """A plan's profile, with `notes` above some points. Those at their caps have a ring to click, keyed by `names`."""
    picture = Picture("Pace profile of the shortest plan", HEIGHT + 10, caption)
    profile = draw_profile(picture, PROFILE, plan, 1.25 * float(max(plan.paces)))
    points = profile.points([plan.paces[j] for j in profile.activities])[1:]
    for j, (x, y) in zip(profile.activities, points):
        if plan.crews[j] == plan.project.caps[j]:
            ring = Mark(x, y, RING, NOW, INK).corners()
            picture.add(Area([ring], NOW, INK, 0.1, tip=names[j], key=names[j], role="cap"))
        if j in notes:
            picture.add(Text(x, y - RING - 10, notes[j], 13, "middle", bold=True, role="gain"))
    picture.shapes = [shape for shape in picture.shapes if shape.role != "rise"]  # the notes need their room
    type_key(picture, HEIGHT - 4, path=False)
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
    also: Sequence[int] = (),
) -> Panel:
    """The axes, the deadlines that are impossible or not solved, and the staircase over its `ghost`.

    The scale has room for the crew totals in `also`.
    """
    treads = _in_view(stairs, span)
    old = _in_view(ghost, span) if ghost and ghost is not stairs else []
    totals = [*also, *(crews for _, _, crews in treads + old)] or [len(stairs.project.activities)]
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
    for step, until in stairs.known:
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
