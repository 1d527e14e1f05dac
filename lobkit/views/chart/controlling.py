"""Why a plan takes as long as it does: its path, beside its pace profile, Eq. 7 and 9, or its audit."""

from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from ...drawing.axes import Panel
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Text, rectangle
from ...drawing.style import INK, MUTED, PANEL, WARNING, WIDTH
from ...drawing.text import fit
from ...model.audit import Finding, audit
from ...model.controlling import duration_terms
from ...model.exact import counted, show
from ...model.project import Activity, Project
from ...model.schedule import Schedule, plan_of
from ..common.meanings import TYPE_COLOUR, topic, type_badge
from .bands import Chart
from .change import difference, say_change
from .handles import MOST_SLIDERS, tilt_bands
from .layers import draw_chart
from .profile import climb_sum, draw_profile, mark_waits
from .stills import side_by_side, type_key

VIEWS = ("pace profile", "Eq. 7", "Eq. 9", "audit")
# Crews for three activities of equal duration that give the middle one each type.
SPECIMENS = {"positive": (3, 1, 3), "reverse": (1, 2, 1), "start": (4, 2, 1), "end": (1, 2, 4)}
HEIGHT, FOOT = 384, 314  # of the picture, and of the charts' time axis
SIDE = 552  # where the view beside the chart begins
AUDIT_ROWS = 8


def four_types() -> Picture:
    """Draw a small chart for each type of activity: the paper's Figures 2 and 3, rebuilt from its definitions."""
    project = Project([Activity(name, 4, max_crews=4) for name in "ijk"], units=4)
    return side_by_side({f"j is {kind}": plan_of(project, crews) for kind, crews in SPECIMENS.items()})


class Summand(NamedTuple):
    """One term of a sum."""

    name: str
    value: Fraction
    type: str | None = None
    topic: str = ""


def _terms(plan: Schedule, equation: str) -> list[Summand]:
    """List the terms of "Eq. 7" or "Eq. 9" for this plan. They add up to its duration."""
    names, terms = plan.project.names, duration_terms(plan)
    rows = [
        Summand(names[t.activity], t.eq9 if equation == "Eq. 9" else t.eq7, t.type, topic(t.activity)) for t in terms
    ]
    if equation == "Eq. 9":
        one_unit = Summand("T₁, one unit", plan.duration - sum(row.value for row in rows))
        return [one_unit, *(row for row in rows if row.type in ("positive", "reverse"))]
    buffers = sum((t.buffer for t in terms), Fraction(0))
    return [*rows, Summand("buffers", buffers)] if buffers else rows


def draw_sum(picture: Picture, plan: Schedule, equation: str) -> str:
    """Draw the terms of "Eq. 7" or "Eq. 9" as arrows, and return the sum in words.

    Each arrow starts where the one above it ended, so the last one ends at the duration.
    """
    rows = _terms(plan, equation)
    ends = [Fraction(0), *accumulate(row.value for row in rows)]
    panel = Panel(picture, (SIDE + 104, 10, WIDTH - 66, FOOT), (min(ends), max(ends)), (len(rows) + 0.5, -0.5))
    panel.x_axis(plan.project.time_unit)
    for place, row in enumerate(rows):
        _draw_term(panel, place, row, ends[place], "term")
        picture.add(Line([panel.at(ends[place + 1], k) for k in (place, place + 1)], MUTED, role="carry"))
    _draw_term(panel, len(rows), Summand("duration T", ends[-1]), Fraction(0), "total")
    written = " + ".join(show(row.value) for row in rows).replace("+ −", "− ")
    if len(rows) > 14:
        written = f"the sum of {len(rows)} terms"
    return f"{equation}: T = {written} = {counted(ends[-1], plan.project.time_unit)}."


def _draw_term(panel: Panel, place: int, row: Summand, start: Fraction, role: str) -> None:
    """Draw one term as an arrow, which points back if it is negative, between its name and its value."""
    add, total, height = panel.picture.add, role == "total", abs(panel.y_scale)
    x0, x1, y, half = panel.x(start), panel.x(start + row.value), panel.y(place), min(12, 0.38 * height)
    neck = x1 - min(7, abs(x1 - x0)) * (1 if row.value > 0 else -1)
    arrow = [(x0, y - half), (neck, y - half), (x1, y), (neck, y + half), (x0, y + half)]
    colour = INK if total else TYPE_COLOUR[row.type]
    add(Area([arrow], colour, tip=f"{row.name}: {show(row.value)}", role=role, topic=row.topic))
    if height < 10:
        return
    size, sign = min(13, height), "+" if row.value > 0 else ""
    add(Text(SIDE + 14, y, row.name, size, bold=total, role="label", topic=row.topic).within(84))
    value = f"{'= ' if total else sign}{show(row.value)}"
    add(Text(WIDTH - 10, y, value, min(14, height), "end", bold=total, role="value", topic=row.topic))
    if row.type:
        add(*type_badge((SIDE + 2, y), row.type, min(9, height / 2), topic=row.topic))


def _verdict(finding: Finding, chain: bool) -> str:
    """Say in a few words what the audit found for one activity."""
    if finding.drop:
        fault = f"Condition {finding.condition} fails" if finding.condition else "A crew is wasted"
        return f"× {fault}: take a crew away"
    if finding.condition:
        return f"✓ Condition {finding.condition} holds"
    return "no condition applies" if chain else "✓ no crew to spare"


def draw_audit(picture: Picture, plan: Schedule) -> str:
    """List the audit's verdict on each activity, or on a few if there are many, and return its summary."""
    report, add, m = audit(plan), picture.add, len(plan.crews)
    listed = list(range(m))
    add(Area([rectangle(SIDE + 4, 8, WIDTH - 8, FOOT + 36)], PANEL))
    if m > AUDIT_ROWS:
        listed = sorted(listed, key=lambda j: not report.findings[j].drop)[: AUDIT_ROWS - 1]
        failing = sum(finding.drop for finding in report.findings)
        add(Text(SIDE + 40, FOOT + 18, f"{failing} of {m} activities fail", colour=MUTED))
    for place, j in enumerate(listed):
        finding, y = report.findings[j], 26 + place * min(50, (FOOT + 22) / min(m, AUDIT_ROWS))
        add(*type_badge((SIDE + 22, y + 8), finding.type, tip=finding.reason, topic=topic(j)))
        heading = f"{fit(finding.activity, 190, 14, True)}, {counted(plan.crews[j], 'crews')}"
        add(Text(SIDE + 40, y, heading, bold=True, role="label", topic=topic(j)))
        verdict, colour = _verdict(finding, plan.project.is_chain), WARNING if finding.drop else MUTED
        add(Text(SIDE + 40, y + 17, verdict, colour=colour, bold=finding.drop, role="verdict"))
    return repr(report)


def draw_chart_beside(
    picture: Picture, top: float, plan: Schedule, horizon: float | None, before: Schedule | None
) -> Chart:
    """Draw the chart in the left half of a picture, and say how the plan differs from the one before."""
    if before:
        say_change(picture, WIDTH - 6, picture.foot, difference(before, plan))
    return draw_chart(picture, (54, top + 52, 520, FOOT), plan, horizon, types=True, before=before, path=False)


def draw_profile_beside(picture: Picture, top: float, plan: Schedule, slowest: float, before: Schedule | None) -> None:
    """Draw the profile in the right half of a picture, with points that can be pulled to change the crews."""
    profile = draw_profile(picture, (590, top + 24, WIDTH - 12, FOOT), plan, slowest, before)
    if len(plan.crews) <= MOST_SLIDERS:
        for j in profile.activities:
            profile.pull(j, plan.paces[j])


def explained(
    plan: Schedule, view: str, horizon: float | None = None, slowest: float = 0, before: Schedule | None = None
) -> Picture:
    """Draw the chart with its controlling path, beside one of `VIEWS`. The profile has room for `slowest`."""
    picture = Picture(f"The controlling path, beside the plan's {view}", HEIGHT)
    chart = draw_chart_beside(picture, 0, plan, horizon, before)
    if view == "pace profile":
        mark_waits(chart)
    tilt_bands(chart.path())
    chain = plan.project.is_chain
    crowded = before and (not chain or picture.find("tie"))  # the difference takes the right of the legend's row
    type_key(picture, off_path=not chain, path=not crowded, x=22)
    if view == "pace profile":
        draw_profile_beside(picture, 0, plan, slowest, before)
        picture.caption = climb_sum(plan)
    elif view == "audit":
        picture.caption = draw_audit(picture, plan)
        return picture
    else:
        picture.caption = draw_sum(picture, plan, view)
    if chart.ties:
        names = " and ".join(f"“{plan.project.names[j]}”" for j in chart.ties[0])
        picture.caption += (
            f" A tie: {names} have the same pace, so the path leaves the first of them in the unit where it entered."
        )
    picture.caption = " ".join([picture.caption, *plan.notes])
    return picture
