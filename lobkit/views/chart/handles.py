"""What can be dragged on a Line-of-Balance chart. Each function names the slider that it moves."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from ...drawing.shapes import Area, Grip, Line, Point, Shape, around, knob, rectangle
from ...drawing.style import INK, NOW
from ...model.project import Project
from ..common.meanings import topic
from .bands import FEW, Chart

MOST_SLIDERS = 30  # with more activities, one slider serves them all and bands are too thin to grab
REACH = 8  # pixels on each side of a line

Stops = Sequence[tuple[Fraction, float | Fraction]]  # a pace, and the slider's value that gives it


def crews_of(project: Project, j: int) -> str:
    """The name of activity j's slider."""
    return f"crews of {project.names[j]}"


def crew_stops(project: Project, j: int) -> Stops:
    return [(project.durations[j] / x, x) for x in range(1, project.caps[j] + 1)]


def _time_axis(chart: Chart) -> Literal["x", "y"]:
    return "y" if chart.time_up else "x"


def tilt_bands(chart: Chart) -> None:
    """Tilting any band changes its crews. Only in the paper's flow is a band straight, and so able to tilt."""
    if chart.even and len(chart.shown) <= MOST_SLIDERS:
        for j in chart.shown:
            tilt_band(chart, j, crews_of(chart.project, j), crew_stops(chart.project, j))


def tilt_band(chart: Chart, j: int, slider: str, stops: Stops, numbered: bool = True) -> None:
    """Each half of the band swings about the other end. The knob is always at the top, so that left means more."""
    n = chart.n
    if n == 1 or len(stops) == 1:
        return
    inset = max(0.5, 0.1 * n) if n > 2 else 0.35  # between two bars, where a knob hides nothing
    held = [Area([chart.band(j)], NOW, INK, 0.45)]
    for grabbed, end, still in ((1 + inset, 1, n), (n - inset, n, 1)):
        beyond = end + (chart.thickness / 2 if end > still else -chart.thickness / 2)
        half = _stretch_of_band(chart, j, (n + 1) / 2, beyond)
        pivot_time = chart.start(j, still) + chart.durations[j] / 2
        track = [(chart.at(pivot_time + (grabbed - still) * float(p), chart.level(j, grabbed)), x) for p, x in stops]
        at, pivot, tip = chart.middle(j, grabbed), chart.middle(j, still), f"Drag to tilt {chart.project.names[j]}"
        chart.picture.grips.append(
            Grip(
                slider,
                area=half,
                at=at,
                track=track,
                held=held,
                axis=_time_axis(chart),
                pivot=pivot,
                numbered=numbered,
                tip=tip,
                topic=topic(j),
            )
        )
    if len(chart.shown) <= FEW:
        grip = chart.picture.grips[-1]
        chart.picture.add(*knob(grip.at, grip.axis, topic=topic(j)))
        chart.picture.grips.append(replace(grip, area=around(grip.at, 12), on_top=True))


def _stretch_of_band(chart: Chart, j: int, low: float, high: float) -> list[Point]:
    """The band between two levels, widened to cover the corners of its bars."""
    more = chart.paces[j] * chart.thickness / 2 if chart.lane_count == 1 else 0
    return [
        chart.at(chart.start(j, low) - more / 2, chart.level(j, low)),
        chart.at(chart.finish(j, low) + more / 2, chart.level(j, low)),
        chart.at(chart.finish(j, high) + more / 2, chart.level(j, high)),
        chart.at(chart.start(j, high) - more / 2, chart.level(j, high)),
    ]


def drag_line(
    chart: Chart, line: Line, slider: str, handle: Point, span: tuple[Fraction, Fraction], held: Sequence[Shape]
) -> None:
    """A line across the units can be dragged through `span`, by its length or by its handle."""
    (x0, y0), (x1, y1) = line.points
    along = rectangle(min(x0, x1) - REACH, min(y0, y1) - REACH, max(x0, x1) + REACH, max(y0, y1) + REACH)
    track = [(chart.at(time, chart.floor), time) for time in (span[0], min(span[1], Fraction(chart.horizon)))]
    grip = Grip(
        slider, area=along, at=(x0, y0), track=track, held=held, axis=_time_axis(chart), tip=f"Drag the {slider}"
    )
    chart.picture.grips += [grip, replace(grip, area=around(handle), on_top=True)]


def drag_deadline(chart: Chart, span: tuple[Fraction, Fraction], slider: str = "deadline") -> None:
    """Call this after `chart.deadline()`, which draws nothing if the deadline is out of view."""
    lines = [shape for shape in chart.picture.find("deadline") if isinstance(shape, Line)]
    if lines and chart.project.deadline:
        handle = chart.at(chart.project.deadline, chart.floor + 11 / chart.row)
        disc = knob(handle, _time_axis(chart), "deadline knob")
        chart.picture.add(*disc)
        drag_line(chart, lines[-1], slider, handle, span, [lines[-1], *disc])
