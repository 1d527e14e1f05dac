"""A plan's chart and pace profile, beside the curve of its duration against one activity's crews.

The propositions let an activity have any rate, so here its crews need not be whole.
"""

from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from ...drawing.axes import Panel, Value
from ...drawing.legend import legend
from ...drawing.picture import Picture
from ...drawing.shapes import Anchor, Area, Grip, Line, Mark, Text, around, knob, rectangle
from ...drawing.style import INK, MUTED, PANEL, PAPER, WARNING, WIDTH
from ...drawing.text import fit
from ...model.controlling import Type, classify, controlling_path
from ...model.exact import counted, show
from ...model.propositions import PROPOSITIONS, interval, neighbours
from ...model.schedule import Schedule
from ..chart.bands import Chart
from ..chart.change import difference, say_change
from ..chart.handles import Span, crews_of, tilt_band
from ..chart.layers import draw_chart
from ..chart.profile import Profile, draw_profile
from ..chart.stills import type_key
from ..common.meanings import GHOST, TYPE_COLOUR, topic, type_badge

HEIGHT = 400
CHART = (42, 52, 300, 330)
PROFILE = (362, 52, 540, 330)
WIDE_PROFILE = (52, 52, 540, 330)
CURVE = (600, 52, WIDTH - 10, 330)
ROOM_FOR_BOTH = 4  # activities; with more, the profile takes the chart's place too, so that their names fit
SHADE = 0.16  # the stable interval's opacity

Points = list[tuple[Fraction, Fraction]]  # (crews, duration)


def with_any_crews(plan: Schedule, j: int, crews: Fraction) -> Schedule:
    """Return the plan with these crews on activity j, even if they are not a whole number."""
    return plan.with_rate(j, crews / plan.project.durations[j])


def stable_crews(plan: Schedule, j: int, number: int, printed: bool = False) -> Span | None:
    """Return a proposition's interval in crews of activity j, or None if it is empty."""
    rates, d = interval(plan, j, number, printed), plan.project.durations[j]
    return rates and (d * rates[0], d * rates[1])


def ties(plan: Schedule, j: int) -> dict[int, Fraction]:
    """Return, for each of j's neighbours, the crews with which j would have the same pace."""
    return {h: plan.project.durations[j] / plan.paces[h] for h in neighbours(plan, j) if h is not None}


@lru_cache(maxsize=32)
def curve(plan: Schedule, j: int, span: Span) -> list[tuple[Type | None, Points]]:
    """Return the curve over `span`, in one piece for each type that j takes."""
    ends = sorted({*span, *(x for x in ties(plan, j).values() if span[0] < x < span[1])})
    pieces = []
    for low, high in pairwise(ends):
        crews = [low + (high - low) * Fraction(k, 16) ** 2 for k in range(17)]  # closer where it bends most
        kind = classify(with_any_crews(plan, j, crews[8]))[j]
        pieces.append((kind, [(x, with_any_crews(plan, j, x).duration) for x in crews]))
    return pieces


def proposition_picture(
    number: int | None, plan: Schedule, j: int, span: Span, printed: bool = False, before: Schedule | None = None
) -> Picture:
    """Draw a plan's chart, its profile, and its duration as j's crews go through `span`.

    With no `number`, the proposition is the one for j's type. `before` is drawn as a ghost.
    """
    project, kind = plan.project, classify(plan)[j]
    number = number or next(number for number in PROPOSITIONS if PROPOSITIONS[number][1] == kind)
    name, d = project.names[j], project.durations[j]
    title = f"Proposition {number}: the chart, the pace profile, and the duration against the crews of {name}"
    picture = Picture(title, HEIGHT, caption=_caption(number, plan, j))
    pieces = curve(with_any_crews(plan, j, span[0]), j, span)  # asked for in this way, a drag finds it in the cache
    points = [point for _, piece in pieces for point in piece]
    times = [plan.duration, *(time for _, time in points)]

    chart, profile = _draw_plan(picture, plan, longest=max(times), slowest=d / span[0], before=before)
    if stops := [(d / x, x) for x, _ in points]:
        profile.pull(j, plan.paces[j], any_crews=stops)
        if chart:
            tilt_band(chart, j, any_crews=stops)

    margin = (max(times) - min(times) or times[0] / 4) / 5
    panel = Panel(
        picture, CURVE, x=(span[0] - 0.4, span[1] + 0.4), y=(max(Fraction(0), min(times) - margin), max(times) + margin)
    )
    panel.x_axis(f"crews of {fit(name, 190)}", whole=True, grid=False)
    panel.y_axis(f"duration T ({project.time_unit})")
    _shade_interval(panel, profile, j, stable_crews(plan, j, number), colour=TYPE_COLOUR[PROPOSITIONS[number][1]])
    _mark_ties(panel, plan, j)
    if printed and (claimed := stable_crews(plan, j, number, printed=True)):
        _mark_printed(panel, claimed)
    _draw_curve(panel, pieces, plan, j, before)
    type_key(picture, x=22, path=bool(chart) and not (before and picture.find("tie")))
    if before:
        hired = sum(days * (now - was) for days, now, was in zip(project.durations, plan.rates, before.rates))
        say_change(picture, WIDTH - 6, picture.foot, difference(before, plan, hired=Fraction(hired)))
    return picture


def guess_picture(plan: Schedule) -> Picture:
    """Draw a plan's chart and profile, with a question mark in place of the curve."""
    caption = (
        f"The paces are {', '.join(map(show, plan.paces))}. "
        f"The project takes {counted(plan.duration, plan.project.time_unit)}."
    )
    picture = Picture("Three activities: the chart and the pace profile", HEIGHT, caption)
    _draw_plan(picture, plan, longest=plan.duration)
    type_key(picture, x=22)
    picture.add(Area([rectangle(*CURVE)], PANEL), Text(745, 191, "?", size=48, anchor="middle", colour=MUTED))
    return picture


def _draw_plan(
    picture: Picture, plan: Schedule, longest: Fraction, slowest: Value = 0, before: Schedule | None = None
) -> tuple[Chart | None, Profile]:
    """Draw the chart and the profile, on scales with room for the `longest` duration and the `slowest` pace."""
    if len(plan.crews) > ROOM_FOR_BOTH:
        return None, draw_profile(picture, WIDE_PROFILE, plan, slowest, before)
    chart = draw_chart(picture, CHART, plan, 1.04 * float(longest), types=True, before=before, deadline=False)
    return chart, draw_profile(picture, PROFILE, plan, slowest, before)


def _shade_interval(panel: Panel, profile: Profile, j: int, stable: Span | None, colour: str) -> None:
    """Shade the stable interval, as crews behind the curve and as paces on the profile, and add the curve's legend."""
    add = panel.picture.add
    if stable:
        left, right = map(panel.x, stable)
        shade = rectangle(left, panel.top, right, panel.bottom)
        add(Area([shade], colour, edge=colour if left == right else "", opacity=SHADE, role="interval"))
        x, reach = profile.panel.x(profile.activities.index(j) + 1), min(15, profile.step / 2)
        high, low = (profile.panel.y(profile.project.durations[j] / crews) for crews in stable)
        add(Area([rectangle(x - reach, high, x + reach, low)], colour, opacity=SHADE, role="interval"))
    shading, square = Area([around((0, 0), 7)], colour, opacity=SHADE), Mark(0, 0, 4, PAPER, INK, shape="square")
    legend(panel.picture, panel.left + 8, 15, {"stable interval": [shading], "whole crews": [square]}, size=13)


def _mark_ties(panel: Panel, plan: Schedule, j: int) -> None:
    """Draw a line at the crews with which j has a neighbour's pace: that is where its type changes."""
    names: dict[Fraction, list[str]] = {}
    for h, crews in ties(plan, j).items():
        if panel.x0 <= crews <= panel.x1:
            names.setdefault(crews, []).append(plan.project.names[h])
    anchors: list[Anchor] = ["middle"] if len(names) == 1 else ["end", "start"]
    for crews, anchor in zip(sorted(names), anchors):
        x, words = panel.x(crews), fit(f"pace of {' and '.join(names[crews])}", 135, 13)
        label = Text(x, panel.top - 14, words, size=13, anchor=anchor, role="neighbour")
        label.x -= max(0, label.box[2] + 4 - WIDTH)  # keep it inside the picture
        panel.picture.add(Line([(x, panel.top - 4), (x, panel.bottom)], MUTED, role="neighbour"), label)


def _mark_printed(panel: Panel, claimed: Span) -> None:
    """Draw a bracket under the interval as our copy of the paper prints it."""
    (left, right), y = map(panel.x, claimed), panel.bottom - 10
    bracket = Line([(left, y - 6), (left, y), (right, y), (right, y - 6)], WARNING, width=2, role="printed")
    x = min(max((left + right) / 2, panel.left + 70), panel.right - 70)
    panel.picture.add(bracket, Text(x, y - 13, "interval as printed", 13, anchor="middle", colour=WARNING, bold=True))


def _draw_curve(
    panel: Panel, pieces: list[tuple[Type | None, Points]], plan: Schedule, j: int, before: Schedule | None
) -> None:
    """Draw each piece in its type's colour, a square at each whole crew, and the point that can be dragged."""
    picture, d, track = panel.picture, plan.project.durations[j], []
    for kind, points in pieces:
        picture.add(Line([panel.at(*point) for point in points], TYPE_COLOUR[kind], width=3.5, role="curve"))
        x, y = panel.at(*points[11])
        picture.add(*type_badge((x + 10 if kind == "positive" else x, y - 26), kind))
        track += [(panel.at(crews, time), crews) for crews, time in points]
    for crews in range(1, plan.project.caps[j] + 1):
        if pieces and track[0][1] <= crews <= track[-1][1]:
            time = with_any_crews(plan, j, Fraction(crews)).duration
            tip = f"{counted(crews, 'crews')}: {show(time)}"
            picture.add(Mark(*panel.at(crews, time), 4, PAPER, edge=INK, shape="square", tip=tip, role="whole"))
    if before and panel.y0 <= before.duration <= panel.y1:
        was = panel.at(d * before.rates[j], before.duration)
        picture.add(Mark(*was, 6, PANEL, edge=GHOST, tip="before", role="was"))
    at = panel.at(d * plan.rates[j], plan.duration)
    disc = knob(at, role="now", topic=topic(j))
    picture.add(*disc)
    if track:
        picture.grips.append(
            Grip(
                control=crews_of(plan.project, j),
                area=around(at, 20),
                at=at,
                track=track,
                held=disc,
                tip="Drag",
                topic=topic(j),
                on_top=True,
            )
        )


def _caption(number: int, plan: Schedule, j: int) -> str:
    """Say what type j has now, and whether the proposition applies to it."""
    project, stable = plan.project, stable_crews(plan, j, number)
    crews = project.durations[j] * plan.rates[j]
    _, kind, effect, piece = PROPOSITIONS[number]
    control = next(c for c in controlling_path(plan) if c.activity == j)
    state = f"ties with a neighbour and counts as {control.type}" if control.tie else f"is {control.type}"
    if not stable:
        verdict = f"With these neighbours it cannot be {kind}, so Proposition {number} says nothing."
    elif stable[0] == stable[1]:
        verdict = f"The {piece} piece of the curve has gone, so Proposition {number} says nothing."
    else:
        ends = f"from {show(stable[0])} to {counted(stable[1], 'crews')}"
        if stable[0] <= crews <= stable[1]:
            verdict = f"Proposition {number}: {ends}, making it faster {effect} the duration."
        else:
            verdict = f"Proposition {number} no longer applies: it holds {ends}."
    now = (
        f"With {counted(crews, 'crews')} (pace {show(plan.paces[j])}, rate {show(plan.rates[j])}), "
        f"{project.names[j]} {state}, and T = {counted(plan.duration, project.time_unit)}."
    )
    return " ".join([now, verdict, *plan.notes])
