"""The chart and the profile, beside the curve of duration against one activity's rate."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ...drawing.axes import Panel
from ...drawing.picture import Picture
from ...drawing.shapes import Anchor, Area, Grip, Line, Mark, Point, Text, around, badge, knob, rectangle
from ...drawing.style import INK, MUTED, PANEL, PAPER, WARNING, WIDTH
from ...drawing.text import fit
from ...model.controlling import Type, classify, controlling_path
from ...model.exact import counted, show
from ...model.propositions import PROPOSITIONS, interval, neighbours
from ...model.schedule import Schedule
from ..chart.bands import Chart
from ..chart.change import difference, draw_ghost, say_change
from ..chart.handles import tilt_band
from ..chart.profile import HEADROOM, Profile, draw_profile
from ..chart.stills import type_key
from ..common.meanings import GHOST, TYPE_COLOUR, TYPE_LETTER, topic

HEIGHT, KEY = 400, 386
CHART, PROFILE, CURVE = (42, 52, 300, 330), (362, 52, 540, 330), (600, 52, WIDTH - 10, 330)
WIDE_PROFILE = (52, 52, 540, 330)
ROOM_FOR_BOTH = 4  # activities; with more, the profile takes the chart's place too, so that their names fit
SHADE = 0.16  # the stable interval's opacity

Curve = list[tuple[Fraction, Fraction]]


@lru_cache(maxsize=32)
def curve(plan: Schedule, j: int) -> tuple[list[tuple[Type | None, Curve]], Curve]:
    """(rate, duration) in one stretch for each type that j takes, and at each whole number of crews."""
    d, cap = plan.project.durations[j], plan.project.caps[j]
    turns = {plan.rates[h] for h in neighbours(plan, j) if h is not None}
    edges = sorted({1 / d, cap / d} | {rate for rate in turns if 1 / d < rate < cap / d})
    stretches = []
    for low, high in zip(edges, edges[1:]):
        rates = [low + (high - low) * Fraction(k, 16) ** 2 for k in range(17)]  # closer where it bends most
        stretches.append(
            (classify(plan.with_rate(j, rates[8]))[j], [(r, plan.with_rate(j, r).duration) for r in rates])
        )
    return stretches, [(x / d, plan.with_rate(j, x / d).duration) for x in range(1, cap + 1)]


def rate_of(plan: Schedule, j: int) -> str:
    """The name of the slider on j's rate."""
    return f"rate of {plan.project.names[j]}"


def proposition_picture(
    number: int,
    plan: Schedule,
    j: int,
    rate: Fraction,
    printed: bool = False,
    before: Schedule | None = None,
    guess: tuple[Fraction, Fraction] | None = None,
) -> Picture:
    """The plan with j at `rate`: its chart, its profile and the curve. `before` is drawn as a ghost.

    `guess` is a (rate, duration) that the reader predicted.
    """
    name, now = plan.project.names[j], plan.with_rate(j, rate)
    title = f"Proposition {number}: the chart, the pace profile, and the duration against the rate of {name}"
    picture = Picture(title, HEIGHT, _caption(number, now, j))
    stops = [(1 / r, r) for _, points in curve(plan, j)[0] for r, _ in points]
    chart, profile = draw_plan(picture, plan, j, now, before)
    if stops:
        profile.pull(j, now.paces[j], rate_of(plan, j), stops, numbered=False)

    if stops and chart:
        tilt_band(chart, j, rate_of(plan, j), stops, numbered=False)

    panel = curve_axes(picture, plan, j, [*_durations(plan, j), guess[1]] if guess else _durations(plan, j))
    _shade_interval(panel, profile, j, interval(plan, j, number), TYPE_COLOUR[PROPOSITIONS[number][0]])
    _mark_neighbours(panel, plan, j)
    if printed and (claimed := interval(plan, j, number, printed=True)):
        _mark_printed(panel, claimed)
    if guess:
        _mark_guess(panel, panel.at(*guess), guess[1] > plan.with_rate(j, guess[0]).duration)
    _draw_curve(panel, plan, j, now, before)
    type_key(picture, KEY, x=22, path=bool(chart) and not (before and picture.find("tie")))
    if before:
        say_change(picture, WIDTH - 6, KEY, _difference(before, now))
    return picture


def guess_picture(
    plan: Schedule, j: int, crews: int | None = None, times: Sequence[Fraction] = (), guess: Fraction | None = None
) -> Picture:
    """The plan as it is, and of the curve only the present point. A question mark stands at j's new `crews`.

    With a `guess`, the question mark is at that duration, and can be dragged through `times`.
    """
    picture = Picture("Three activities: the chart, the pace profile and the duration", HEIGHT)
    picture.caption = f"The project takes {counted(plan.duration, plan.project.time_unit)}."
    draw_plan(picture, plan, j, plan)
    type_key(picture, KEY, x=22)
    panel = curve_axes(picture, plan, j, times or (plan.duration - 4, plan.duration + 4))
    x, y = panel.at(plan.rates[j], plan.duration)
    picture.add(Mark(x, y, 6, INK), Text(x, y + 18, "now", 13, "middle"))
    if crews:
        x = panel.x(crews / plan.project.durations[j])
        picture.add(Line([(x, panel.top), (x, panel.bottom)], MUTED))
        picture.add(Text(x, panel.top - 12, f"{counted(crews, 'crews')}?", 14, "middle", bold=True))
    if guess is not None:
        at = (x, panel.y(guess))
        mark = knob(at, "y", "guess")
        picture.add(*mark, Text(x + 16, at[1], counted(guess, plan.project.time_unit), bold=True, role="guessed"))
        track = [((x, panel.y(time)), time) for time in times]
        picture.grips.append(
            Grip("your guess", area=around(at, 20), at=at, track=track, held=mark, axis="y", tip="Drag up or down")
        )
    return picture


def draw_plan(
    picture: Picture, plan: Schedule, j: int, now: Schedule, before: Schedule | None = None
) -> tuple[Chart | None, Profile]:
    """The chart and the profile of `now`, on scales that hold for every rate of j."""
    top = HEADROOM * float(max(*plan.paces, plan.project.durations[j]))
    if len(plan.crews) > ROOM_FOR_BOTH:
        return None, draw_profile(picture, WIDE_PROFILE, now, top, before)
    chart = Chart(picture, CHART, now, 1.04 * float(max(_durations(plan, j))), types=True).axes().bands()
    draw_ghost(chart, before)
    chart.path().labels()
    return chart, draw_profile(picture, PROFILE, now, top, before)


def _durations(plan: Schedule, j: int) -> list[Fraction]:
    stretches, whole = curve(plan, j)
    return [time for _, points in [*stretches, (None, whole)] for _, time in points]


def curve_axes(picture: Picture, plan: Schedule, j: int, times: Sequence[Fraction]) -> Panel:
    """Axes with room for every rate of j, and for these durations."""
    project, whole = plan.project, curve(plan, j)[1]
    margin, rise = float(whole[0][0]) / 3, float(max(times) - min(times)) or float(times[0]) / 4
    rates = (whole[0][0] - margin, whole[-1][0] + margin)
    panel = Panel(picture, CURVE, rates, (max(0, min(times) - 0.2 * rise), max(times) + 0.2 * rise))
    panel.x_axis(f"rate of {fit(project.names[j], 110)} (units per {project.time_unit[:-1]})", grid=False)
    panel.y_axis(f"duration T ({project.time_unit})")
    return panel


def _shade_interval(
    panel: Panel, profile: Profile, j: int, stable: tuple[Fraction, Fraction] | None, colour: str
) -> None:
    """The stable interval as rates behind the curve and as paces on the profile, and the curve's key."""
    add = panel.picture.add
    if stable:
        left, right = map(panel.x, stable)
        shade = rectangle(left, panel.top, right, panel.bottom)
        add(Area([shade], colour, colour if left == right else "", SHADE, role="interval"))
        x, reach = profile.panel.x(profile.activities.index(j) + 1), min(15, profile.step / 2)
        high, low = (profile.panel.y(1 / rate) for rate in stable)
        add(Area([rectangle(x - reach, high, x + reach, low)], colour, "", SHADE, role="interval"))
    add(Area([rectangle(panel.left, 8, panel.left + 18, 22)], colour, opacity=SHADE))
    add(Text(panel.left + 24, 15, "stable interval", 13))
    add(Mark(panel.left + 140, 15, 4, PAPER, INK, "square"), Text(panel.left + 150, 15, "whole crews", 13))


def _mark_guess(panel: Panel, at: Point, too_high: bool) -> None:
    """Its label goes on the side away from the falling curve."""
    x, y = at
    label = Text(x + 12, y - 10, "your guess", 13) if too_high else Text(x - 14, y + 8, "your guess", 13, "end")
    label.bold = True
    panel.picture.add(Mark(x, y, 7, INK, INK, "diamond", role="guess"), label)


def _mark_neighbours(panel: Panel, plan: Schedule, j: int) -> None:
    """A line at each neighbour's rate: that is where the type changes."""
    symbols: dict[Fraction, list[str]] = {}
    for symbol, h in zip(("rᵢ", "rₖ"), neighbours(plan, j)):
        if h is not None and panel.x0 <= plan.rates[h] <= panel.x1:
            symbols.setdefault(plan.rates[h], []).append(symbol)
    anchors: list[Anchor] = ["middle"] if len(symbols) == 1 else ["end", "start"]
    for rate, anchor in zip(sorted(symbols), anchors):
        x = panel.x(rate)
        panel.picture.add(Line([(x, panel.top - 4), (x, panel.bottom)], MUTED, role="neighbour"))
        panel.picture.add(Text(x, panel.top - 14, " = ".join(symbols[rate]), 17, anchor, role="neighbour"))


def _mark_printed(panel: Panel, claimed: tuple[Fraction, Fraction]) -> None:
    (left, right), y = map(panel.x, claimed), panel.bottom - 10
    panel.picture.add(Line([(left, y - 6), (left, y), (right, y), (right, y - 6)], WARNING, 2, role="printed"))
    x = min(max((left + right) / 2, panel.left + 70), panel.right - 70)
    panel.picture.add(Text(x, y - 13, "interval as printed", 13, "middle", WARNING, True))


def _draw_curve(panel: Panel, plan: Schedule, j: int, now: Schedule, before: Schedule | None) -> None:
    """Each stretch in its type's colour, and on them the point that can be dragged."""
    (stretches, whole), picture = curve(plan, j), panel.picture
    for kind, points in stretches:
        picture.add(Line([panel.at(*point) for point in points], TYPE_COLOUR[kind], 3.5, role="curve"))
        x, y = panel.at(*points[11])
        picture.add(*badge(x + 10 if kind == "positive" else x, y - 26, TYPE_LETTER[kind], TYPE_COLOUR[kind]))
    for crews, point in enumerate(whole, 1):
        tip = f"{counted(crews, 'crews')}: {show(point[1])}"
        picture.add(Mark(*panel.at(*point), 4, PAPER, INK, "square", tip, role="whole"))
    if before and panel.y0 <= before.duration <= panel.y1:
        picture.add(Mark(*panel.at(before.rates[j], before.duration), 6, PANEL, GHOST, tip="before", role="was"))
    at = panel.at(now.rates[j], now.duration)
    disc = knob(at, role="now", topic=topic(j))
    picture.add(*disc)
    if track := [(panel.at(rate, time), rate) for _, points in stretches for rate, time in points]:
        picture.grips.append(
            Grip(rate_of(plan, j), area=around(at, 20), at=at, track=track, held=disc, tip="Drag", topic=topic(j))
        )


def _difference(before: Schedule, now: Schedule) -> str:
    """As for any plan, except that crews may be halves here."""
    hired = sum(d * (a - b) for d, a, b in zip(now.project.durations, now.rates, before.rates))
    return difference(before, now, Fraction(hired))


def _caption(number: int, now: Schedule, j: int) -> str:
    project, rate, stable = now.project, now.rates[j], interval(now, j, number)
    kind, effect = PROPOSITIONS[number]
    control = next(c for c in controlling_path(now) if c.activity == j)
    span = f"[{show(stable[0])}, {show(stable[1])}]" if stable else ""
    if not stable:
        verdict = f"With these neighbours no rate makes it {kind}, so Proposition {number} says nothing."
    elif rate in stable:
        verdict = f"That is at an end of {span}; between the ends a higher rate {effect} the duration."
    elif stable[0] < rate < stable[1]:
        verdict = f"Proposition {number}: inside {span} a higher rate {effect} the duration."
    else:
        verdict = f"That is outside {span}, so Proposition {number} no longer applies."
    state = f"ties with a neighbour and counts as {control.type}" if control.tie else f"is {control.type}"
    return (
        f"At rate {show(rate)} ({counted(rate * project.durations[j], 'crews')}), {project.names[j]} {state}, "
        f"and T = {counted(now.duration, project.time_unit)}. {verdict}"
    )
