"""What can be dragged on a Line-of-Balance chart. Each function names the slider that it moves."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ...drawing.shapes import Area, Grip, Line, Point, around, knob, rectangle
from ...drawing.style import INK, NOW
from ...model.project import Project
from ..common.meanings import topic
from .bands import FEW, Chart

MOST_SLIDERS = 30  # with more activities, one slider serves them all and bands are too thin to grab
REACH = 8  # pixels on each side of a line

Paces = Sequence[tuple[Fraction, float | Fraction]]  # a pace, and the slider's value that gives it
Span = tuple[Fraction, Fraction]  # the least and the greatest value of a slider


def crews_of(project: Project, j: int) -> str:
    """Return the name of the slider that sets activity j's crews."""
    return f"crews of {project.names[j]}"


def crew_stops(project: Project, j: int) -> Paces:
    """List the pace that each allowed number of crews gives activity j, with that number."""
    return [(project.durations[j] / x, x) for x in range(1, project.caps[j] + 1)]


def tilt_bands(chart: Chart) -> None:
    """Let every band be tilted, to change its crews. Only in the paper's flow is a band straight, and able to tilt."""
    if chart.even and len(chart.shown) <= MOST_SLIDERS:
        for j in chart.shown:
            tilt_band(chart, j)


def tilt_band(chart: Chart, j: int, any_crews: Paces = ()) -> None:
    """Let activity j's band be tilted, to whole numbers of crews or else to those in `any_crews`.

    Each half of the band swings about the other end. The knob is always at the top, so that a drag to the left adds
    crews.
    """
    n, stops = chart.n, any_crews or crew_stops(chart.project, j)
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
                crews_of(chart.project, j),
                area=half,
                at=at,
                track=track,
                held=held,
                axis=chart.time_axis,
                pivot=pivot,
                numbered=not any_crews,
                tip=tip,
                topic=topic(j),
            )
        )
    if len(chart.shown) <= FEW:
        grip = chart.picture.grips[-1]
        chart.add(*knob(grip.at, grip.axis, topic=topic(j)))
        chart.picture.grips.append(replace(grip, area=around(grip.at, 12), on_top=True))


def _stretch_of_band(chart: Chart, j: int, low: float, high: float) -> list[Point]:
    """Return the outline of a band between two units, widened to cover the corners of its bars."""
    more = chart.paces[j] * chart.thickness / 4 if chart.lane_count == 1 else 0
    starts = [chart.at(chart.start(j, unit) - more, chart.level(j, unit)) for unit in (high, low)]
    finishes = [chart.at(chart.finish(j, unit) + more, chart.level(j, unit)) for unit in (low, high)]
    return starts + finishes


def drag_line(chart: Chart, slider: str, lines: Sequence[Line], handle: Point, span: Span) -> None:
    """Put a knob at `handle`, and let it and these lines across the units be dragged through the times in `span`."""
    disc = knob(handle, chart.time_axis, role=f"{slider} knob")
    chart.add(*disc)
    (left, bottom), (right, top) = lines[0].points
    along = rectangle(left - REACH, top - REACH, right + REACH, bottom + REACH)
    track = [(chart.at(time, chart.floor), time) for time in (span[0], min(span[1], Fraction(chart.horizon)))]
    grip = Grip(
        slider,
        area=along,
        at=(left, bottom),
        track=track,
        held=[*lines, *disc],
        axis=chart.time_axis,
        tip=f"Drag the {slider}",
    )
    # Later grips cover earlier ones. The line goes first, so that it never takes a drag meant for a band.
    chart.picture.grips = [grip, *chart.picture.grips, replace(grip, area=around(handle), on_top=True)]


def drag_deadline(chart: Chart, span: Span) -> None:
    """Let the deadline's line be dragged through the times in `span`, if the chart has drawn that line."""
    if (lines := chart.picture.find("deadline")) and chart.project.deadline:
        handle = chart.at(chart.project.deadline, chart.floor + 11 / chart.row)
        drag_line(chart, "deadline", lines[-1:], handle, span)
