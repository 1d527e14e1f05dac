"""The chart beside the curve of duration against one activity's rate."""

from fractions import Fraction
from functools import lru_cache

from ..drawing.axes import Panel
from ..drawing.picture import Picture
from ..drawing.shapes import Area, Line, Mark, Text, badge, rectangle
from ..drawing.style import INK, MUTED, NOW, PAPER, WARNING, WIDTH
from ..model.controlling import Type, classify, controlling_path
from ..model.exact import counted, show
from ..model.propositions import PROPOSITIONS, interval, neighbours
from ..model.schedule import Schedule
from .lob import Chart, type_key
from .meanings import TYPE_COLOUR, TYPE_LETTER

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


def proposition_picture(number: int, plan: Schedule, j: int, rate: Fraction, printed: bool = False) -> Picture:
    project, name = plan.project, plan.project.names[j]
    kind, effect = PROPOSITIONS[number]
    stretches, whole = curve(plan, j)
    times = [time for _, points in stretches for _, time in points] + [time for _, time in whole]
    now = plan.with_rate(j, rate)
    picture = Picture(f"Proposition {number}: the chart, and the duration against the rate of {name}", 400)
    Chart(picture, (46, 52, 420, 330), now, 1.04 * float(max(times)), types=True).axes().bands().path().labels()
    type_key(picture, 386)

    margin, rise = float(whole[0][0]) / 3, float(max(times) - min(times)) or float(times[0]) / 4
    panel = Panel(
        picture,
        (490, 52, WIDTH - 14, 330),
        (whole[0][0] - margin, whole[-1][0] + margin),
        (max(0, min(times) - 0.2 * rise), max(times) + 0.2 * rise),
    )
    stable = interval(plan, j, number)
    if stable:
        left, right = map(panel.x, stable)
        picture.add(
            Area(
                [rectangle(left, panel.top, right, panel.bottom)],
                TYPE_COLOUR[kind],
                TYPE_COLOUR[kind] if left == right else "",
                0.16,
                role="interval",
            )
        )
    picture.add(
        Area([rectangle(490, 8, 508, 22)], TYPE_COLOUR[kind], opacity=0.16),
        Text(514, 15, f"stable interval of Proposition {number}", 13),
    )
    picture.add(
        Mark(735, 15, 4, PAPER, INK, "square"),
        Text(745, 15, "whole crews", 13),
        Mark(842, 15, 7, NOW, INK),
        Text(854, 15, "now", 13),
    )
    panel.x_axis(f"rate of {name[:24]} (units per {project.time_unit[:-1]})", grid=False)
    panel.y_axis(f"duration T ({project.time_unit})")
    marks: dict[Fraction, list[str]] = {}
    for symbol, h in zip(("rᵢ", "rₖ"), neighbours(plan, j)):
        if h is not None and panel.x0 <= plan.rates[h] <= panel.x1:
            marks.setdefault(plan.rates[h], []).append(symbol)
    for place, (at, symbols) in enumerate(sorted(marks.items())):
        picture.add(Line([(panel.x(at), panel.top - 4), (panel.x(at), panel.bottom)], MUTED, 1, True))
        picture.add(
            Text(
                panel.x(at),
                panel.top - 14,
                " = ".join(symbols),
                17,
                "middle" if len(marks) == 1 else "start" if place else "end",
            )
        )
    if printed and (claimed := interval(plan, j, number, printed=True)):
        (left, right), y = map(panel.x, claimed), panel.bottom - 10
        picture.add(Line([(left, y - 6), (left, y), (right, y), (right, y - 6)], WARNING, 2, role="printed"))
        picture.add(
            Text(min(max((left + right) / 2, 570), 810), y - 13, "interval as printed", 13, "middle", WARNING, True)
        )
    for stretch_type, points in stretches:
        picture.add(Line([panel.at(*point) for point in points], TYPE_COLOUR[stretch_type], 3.5, role="curve"))
        x, y = panel.at(*points[11])
        picture.add(
            *badge(x + 8 * (stretch_type == "positive"), y - 22, TYPE_LETTER[stretch_type], TYPE_COLOUR[stretch_type])
        )
    for crews, point in enumerate(whole, 1):
        picture.add(
            Mark(
                *panel.at(*point), 4, PAPER, INK, "square", f"{counted(crews, 'crews')}: {show(point[1])}", role="whole"
            )
        )
    picture.add(Mark(*panel.at(rate, now.duration), 8, NOW, INK, role="now"))

    control = next(c for c in controlling_path(now) if c.activity == j)
    span = f"[{show(stable[0])}, {show(stable[1])}]" if stable else ""
    if not stable:
        verdict = f"With these neighbours no rate makes it {kind}, so Proposition {number} says nothing."
    elif rate in stable:
        verdict = f"That is at an end of {span}; between the ends a higher rate {effect} the duration."
    elif stable[0] < rate < stable[1]:
        verdict = f"Inside {span} a higher rate {effect} the duration."
    else:
        verdict = f"That is outside {span}, so Proposition {number} no longer applies."
    state = f"ties with a neighbour and counts as {control.type}" if control.tie else f"is {control.type}"
    crews_now = counted(rate * project.durations[j], "crews")
    picture.caption = (
        f"At rate {show(rate)} ({crews_now}), {name} {state}, and T = {counted(now.duration, project.time_unit)}. "
        f"{verdict}"
    )
    return picture
