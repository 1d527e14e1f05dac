"""The staircase of the fewest crews for every deadline, and the pictures of lesson 07's and 08's predictions."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

from ...drawing.axes import Panel, Value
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

HEIGHT = 320
BOX = (58, 14, WIDTH - 20, 276)
LABEL_OFFSET = 36  # of a method's label from its mark
RING = 14  # the radius of the ring round an activity at its cap
WORD = 20  # pixels across an upright word


def staircase(steps: Frontier) -> Picture:
    """Draw the fewest crews for every deadline."""
    if not steps:
        raise InputError("This frontier has no step to draw: it was stopped before its first.")
    project, due, first, last = steps.project, steps.project.deadline, steps[0], steps[-1]
    caption = (
        f"From {counted(first.total_crews, 'crews')} for {counted(first.duration, project.time_unit)} to "
        f"{last.total_crews} for {show(last.duration)}, in {counted(len(steps), 'steps')}."
    )
    if any(max(step.crews) > project.units for step in steps):
        caption += " Some steps give an activity more crews than units, and so count crews that would never work."
    picture = Picture("Fewest crews against deadline", HEIGHT, caption)
    margin = (first.duration - last.duration or first.duration) / 12
    low, high = max(Fraction(0), last.duration - margin), first.duration + margin
    panel = draw_stairs(picture, BOX, (low, high), Stairs(project, steps), due)
    if due and low <= due <= high:
        if step := steps.at(due):
            tip = f"{step.total_crews} crews for {show(due)}"
            picture.add(Mark(*panel.at(due, step.total_crews), 7, NOW, INK, tip=tip, role="now"))
        else:
            picture.add(deadline_line(panel, due))
    return picture


def contest_picture(steps: Frontier, plans: Mapping[str, Schedule], guess: str) -> Picture:
    """Draw each method's plan as a mark on or above the staircase, and light the one that the reader guessed."""
    due = steps.project.need_deadline()
    caption = "Each mark stands at its plan's duration, so those to the right of the dashed deadline are late."
    picture = Picture("The quick methods against the staircase", HEIGHT, caption)
    times = [due, *(plan.duration for plan in plans.values())]
    low, high = 0.85 * min(times), max(times)
    span = low, high + 0.55 * (high - low)  # with room for the labels
    totals = [plan.total_crews for plan in plans.values()]
    panel = draw_stairs(picture, BOX, span, Stairs(steps.project, steps), due, room_for=totals)
    picture.add(deadline_line(panel, due))
    methods = sorted(plans, key=lambda method: -plans[method].total_crews)
    wanted = [panel.y(plans[method].total_crews) - LABEL_OFFSET for method in methods]
    for method, row in zip(methods, spread(wanted, [19] * len(methods), panel.top, panel.bottom)):
        plan, chosen = plans[method], method == guess
        x, y = panel.at(plan.duration, plan.total_crews)
        words = f"{method}: {counted(plan.total_crews, 'crews')}, {counted(plan.duration, plan.project.time_unit)}"
        picture.add(
            Line([(x, y), (x + LABEL_OFFSET, row)], MUTED),
            Mark(x, y, 5, NOW if chosen else PLAIN[0], INK, role="method"),
            Text(x + LABEL_OFFSET + 4, row, words, colour=INK if plan.on_time else WARNING, bold=chosen, role="result"),
        )
    return picture


def caps_picture(plan: Schedule, names: Mapping[int, str], notes: Mapping[int, str], caption: str) -> Picture:
    """Draw a plan's pace profile with `notes` above its points, and a ring round each activity that is at its cap.

    A click on a ring sends that activity's entry in `names`.
    """
    picture = Picture("Pace profile of the shortest plan", HEIGHT + 10, caption)
    profile = draw_profile(picture, (58, 20, WIDTH - 20, 262), plan, slowest=1.087 * max(plan.paces))
    for place, j in enumerate(profile.activities, 1):
        x, y = profile.panel.at(place, plan.paces[j])
        if plan.crews[j] == plan.project.caps[j]:
            ring = Mark(x, y, RING, NOW).corners()
            picture.add(Area([ring], NOW, edge=INK, opacity=0.1, tip=names[j], key=names[j], role="cap"))
        if j in notes:
            picture.add(Text(x, y - RING - 10, notes[j], 13, "middle", bold=True, role="gain"))
    picture.shapes = [shape for shape in picture.shapes if shape.role != "rise"]  # the notes need their room
    type_key(picture, path=False)
    return picture


def deadline_line(panel: Panel, deadline: Fraction) -> Line:
    """Return a dashed line that crosses the staircase's panel at the deadline."""
    x = panel.x(deadline)
    return Line([(x, panel.top), (x, panel.bottom)], INK, 1.5, dashed=True, role="deadline on stairs")


def draw_stairs(
    picture: Picture,
    box: Box,
    span: tuple[Value, Value],
    stairs: Stairs,
    deadline: Fraction | None,
    *,
    ghost: Stairs | None = None,
    room_for: Sequence[int] = (),
) -> Panel:
    """Draw the staircase for the deadlines in `span`, and tint those that are impossible or not solved yet.

    An earlier staircase can be drawn behind it as a `ghost`. The scale also has `room_for` some other crew totals.
    """
    left, right = float(span[0]), float(span[1])
    steps = _steps_in_view(stairs, left, right)
    old_steps = _steps_in_view(ghost, left, right) if ghost and ghost is not stairs else []
    totals = [*room_for, *(crews for _, _, crews in steps + old_steps)] or [len(stairs.project.activities)]
    panel = Panel(picture, box, x=span, y=(max(0, 0.9 * min(totals) - 1), 1.04 * max(totals) + 1))
    reached = min(max(left, float(stairs.floor)), right)
    _tint(panel, left, reached, "impossible", WARNING, deadline)
    for low, high, _ in [*steps, (right, right, 0)]:
        _tint(panel, reached, low, "not solved", MUTED, deadline)
        reached = high
    panel.x_axis(f"deadline ({stairs.project.time_unit})")
    panel.y_axis("fewest crews", whole=True)
    for line in _lines(panel, old_steps):
        picture.add(Line(line, GHOST, 1.5, role="old staircase", dotted=True))
    for line in _lines(panel, steps):
        picture.add(Line(line, INK, 2, role="staircase"))
    return panel


def _steps_in_view(stairs: Stairs, left: float, right: float) -> list[tuple[float, float, int]]:
    """List (least deadline, greatest deadline, crews) for each known step between two deadlines, from left to right."""
    steps = []
    for step, until in reversed(stairs.known):
        low, high = max(left, float(step.duration)), min(right, float(until))
        if low > right:
            break
        if low <= high:
            steps.append((low, high, step.total_crews))
    return steps


def _lines(panel: Panel, steps: list[tuple[float, float, int]]) -> list[list[Point]]:
    """Join the steps that touch into one line, and start a new line after each gap that is not solved yet."""
    lines: list[list[Point]] = []
    reached = -math.inf
    for low, high, crews in steps:
        if low > reached:
            lines.append([])
        lines[-1] += [panel.at(low, crews), panel.at(high, crews)]
        reached = high
    return lines


def _tint(panel: Panel, low: float, high: float, word: str, colour: str, deadline: Fraction | None) -> None:
    """Tint the deadlines from `low` to `high`, and write `word` there if it fits clear of the present deadline."""
    if low >= high:
        return
    left, right = panel.x(low), panel.x(high)
    panel.picture.add(Area([rectangle(left, panel.top, right, panel.bottom)], colour, opacity=0.1, tip=word))
    x = left + WORD / 2
    if deadline and abs(panel.x(deadline) - x) < WORD:
        x = panel.x(deadline) + WORD
    if x + WORD / 3 < right:
        panel.picture.add(Text(x, panel.bottom - 6, word, 13, colour=colour, upright=True, role=word))
