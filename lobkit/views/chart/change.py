"""A change leaves a trace: the plan before as a ghost, and the difference in words."""

import math
from fractions import Fraction

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Shape, Text, arrowhead, rectangle
from ...drawing.style import NOW
from ...drawing.text import text_width
from ...model.exact import counted
from ...model.schedule import Schedule
from ..common.meanings import GHOST
from .bands import SOME, Chart

EFFECTS = ("sooner", "on the same day", "later")


def effect(before: Schedule, now: Schedule) -> str:
    """Say when the project now ends, compared with before, as one of `EFFECTS`."""
    sooner, same, later = EFFECTS
    if now.duration == before.duration:
        return same
    return sooner if now.duration < before.duration else later


def difference(before: Schedule, now: Schedule, hired: Fraction | None = None) -> str:
    """Put a change into words, like "+3 crews, 6 days later". Give `hired` if the crews are not whole."""
    if hired is None:
        hired = Fraction(now.total_crews - before.total_crews)
    crews = f"{'+' if hired > 0 else '−'}{counted(abs(hired), 'crews')}" if hired else "as many crews"
    longer = now.duration - before.duration
    if not longer:
        return f"{crews}, the same finish"
    return f"{crews}, {counted(abs(longer), now.project.time_unit)} {effect(before, now)}"


def draw_ghost(chart: Chart, before: Schedule | None) -> None:
    """Outline in dots where each band that has moved stood before, and draw an arrow from the old finish to the new."""
    if before is None or before.project.units != chart.n or len(before.crews) != len(chart.plan.crews):
        return
    picture, old = chart.picture, Chart(chart.picture, chart.panel.box, before, chart.horizon, time_up=chart.time_up)
    ghosts: list[Shape] = []
    for j in chart.shown:
        if (outline := old.band(j)) != chart.band(j):
            if not chart.crowded:
                ghosts.append(Area([outline], GHOST, opacity=0.07, role="ghost ground", topic=f"ghost-{j}"))
            width = 1.1 if len(chart.shown) <= SOME else 0.4
            ghosts.append(Line([*outline, outline[0]], GHOST, width, role="ghost", topic=f"ghost-{j}", dotted=True))
    picture.add_under("band", ghosts)
    was, now = (chart.at(plan.duration, chart.n + 0.5 - 6 / chart.row) for plan in (before, chart.plan))
    if math.dist(was, now) > 8:
        picture.add(Line([was, now], GHOST, 2, role="shift"), Area([arrowhead(was, now, 9)], GHOST, role="shift"))
        picture.add(Mark(*was, 3, GHOST, role="shift"))


def say_change(picture: Picture, right: float, y: float, words: str) -> None:
    """Write the difference from the plan before, on a yellow ground that ends at `right`."""
    left = right - text_width(words, 15, True) - 44
    picture.add(Area([rectangle(left, y - 11, right, y + 11)], NOW, role="difference ground"))
    picture.add(Line([(left + 7, y), (left + 29, y)], GHOST, 1.5, dotted=True))
    picture.add(Text(right - 7, y, words, 15, "end", bold=True, role="difference"))
