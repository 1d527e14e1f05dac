"""Why a plan takes as long as it does: its path, its pace profile, Eq. 7 and 9, and its audit."""

from fractions import Fraction

from ..drawing.axes import Box, Panel
from ..drawing.picture import Picture
from ..drawing.shapes import Area, Line, Text, badge, rectangle
from ..drawing.style import GRID, INK, MUTED, NOW, PANEL, RULE, WARNING, WIDTH
from ..drawing.text import fit, text_width
from ..model.conditions import audit
from ..model.controlling import controlling_path, duration_terms
from ..model.exact import apart, counted, show
from ..model.project import Project
from ..model.schedule import Schedule, plan_of
from .lob import Chart, side_by_side, type_key
from .meanings import TYPE_COLOUR, TYPE_LETTER

VIEWS = ("pace profile", "Eq. 7", "Eq. 9", "audit")
# Crews for three activities of equal duration that give the middle one each type.
SPECIMENS = {"positive": (3, 1, 3), "reverse": (1, 2, 1), "start": (4, 2, 1), "end": (1, 2, 4)}


def four_types() -> Picture:
    """The paper's Figures 2 and 3, rebuilt from its definitions."""
    base = Project.chain([4, 4, 4], 4, max_crews=4)
    project = base.edit(0, name="i").edit(1, name="j").edit(2, name="k")
    return side_by_side({f"j is {kind}": plan_of(project, crews) for kind, crews in SPECIMENS.items()})


def pace_profile(plan: Schedule, *, against: Schedule | None = None) -> Picture:
    """The paces along the controlling path as a mountain range, with its climbs. `against` shares its scale."""
    picture = Picture("Pace profile", 330)
    picture.caption = draw_profile(picture, (58, 20, WIDTH - 20, 262), plan, against)
    type_key(picture, 316, path=False)
    return picture


def draw_profile(picture: Picture, box: Box, plan: Schedule, against: Schedule | None = None) -> str:
    project, controls = plan.project, controlling_path(plan)
    paces = [Fraction(0), *(plan.paces[c.activity] for c in controls), Fraction(0)]
    top = max(*paces, *(against.paces if against else ()))
    panel = Panel(picture, box, (0, len(paces) - 1), (0, 1.12 * float(top)))
    panel.y_axis(f"pace ({project.time_unit} per unit)")
    ridge, step = [panel.at(place, pace) for place, pace in enumerate(paces)], panel.x_scale
    picture.add(Area([ridge], GRID, opacity=0.6), Line(ridge, RULE, 2), Line([ridge[0], ridge[-1]], RULE))
    climbs = {place: b - a for place, (a, b) in enumerate(zip(paces, paces[1:])) if b > a}
    for place, climb in climbs.items():
        (x0, y0), (x1, y1) = ridge[place : place + 2]
        picture.add(Line([(x0, y0), (x1, y1)], INK, 4 if step > 10 else 1, role="climb"))
        if step > 30:
            label = Text(x1, y1 - 19, f"+{show(climb)}", 14, "middle", bold=True)
            if place + 1 in climbs and (y1 - ridge[place + 2][1]) / step * (label.box[2] - x1) > 11:
                label.x, label.anchor = x1 + 2, "end"  # clear of the next climb's line
            picture.add(label)
    for place, (c, (x, y)) in enumerate(zip(controls, ridge[1:])):
        name = project.names[c.activity]
        if step > 11:
            picture.add(
                *badge(
                    x,
                    y,
                    TYPE_LETTER[c.type],
                    TYPE_COLOUR[c.type],
                    min(10, max(7, step / 2)),
                    f"{name}: pace {show(paces[place + 1])}",
                )
            )
        if step > 36:
            two_rows = max(text_width(project.names[c.activity], 13) for c in controls) > step - 4
            picture.add(
                Text(
                    x,
                    panel.bottom + 13 + 17 * (place % 2) * two_rows,
                    fit(name, min(1.9 * step, 150), 13),
                    13,
                    "middle",
                )
            )
        elif place % -int(-26 // step) == 0:
            picture.add(Text(x, panel.bottom + 13, str(c.activity + 1), 13, "middle"))
    climb, steps = sum(climbs.values(), Fraction(0)), project.units - 1
    parts = f"{' + '.join(map(show, climbs.values()))} = " if 1 < len(climbs) <= 8 else ""
    return (
        f"Total climb {parts}{show(climb)}, so T = T₁ + (n − 1) × climb = {show(plan.duration - steps * climb)} "
        f"+ {steps} × {show(climb)} = {counted(plan.duration, project.time_unit)}."
    )


def draw_sum(picture: Picture, box: Box, plan: Schedule, equation: str) -> str:
    """Each term starts where the one above it ended, so the last one ends at the duration."""
    project, terms = plan.project, duration_terms(plan)
    rows: list[tuple[str, Fraction, str | None]] = []
    if equation == "Eq. 9":
        rows.append(("T₁, one unit", plan.duration - sum(t.eq9 for t in terms), None))
        rows += [(project.names[t.activity], t.eq9, t.type) for t in terms if t.type in ("positive", "reverse")]
    else:
        rows += [(project.names[t.activity], t.eq7, t.type) for t in terms]
        rows += [("buffers", buffers, None)] if (buffers := sum((t.buffer for t in terms), Fraction(0))) else []
    ends = [Fraction(0)]
    for _, value, _ in rows:
        ends.append(ends[-1] + value)
    left, top, right, bottom = box
    panel = Panel(picture, (left + 104, top, right - 56, bottom), (min(ends), max(ends)), (len(rows) + 0.5, -0.5))
    panel.x_axis(project.time_unit)
    row = abs(panel.y_scale)
    half, size = min(12, 0.38 * row), min(14, row)
    for place, (name, value, kind) in enumerate([*rows, ("duration T", ends[-1], None)]):
        y, total = panel.y(place), place == len(rows)
        x0, x1 = panel.x(0 if total else ends[place]), panel.x(ends[-1] if total else ends[place + 1])
        tip = f"{name}: {show(value)}"
        # An arrow, so that a term that is taken away points back.
        neck = x1 - min(7, abs(x1 - x0)) * (1 if value > 0 else -1)
        picture.add(
            Area(
                [[(x0, y - half), (neck, y - half), (x1, y), (neck, y + half), (x0, y + half)]],
                INK if total else TYPE_COLOUR[kind],
                tip=tip,
                role="total" if total else "term",
            )
        )
        if not total:
            picture.add(Line([(x1, y), (x1, y + row)], MUTED))
        if size >= 10:
            label = fit(name, 84, min(size, 13), total)
            picture.add(
                Text(left + 14, y, label, min(size, 13), bold=total),
                Text(right, y, f"{'= ' if total else '+' * (value > 0)}{show(value)}", size, "end", bold=total),
            )
            if kind:
                picture.add(*badge(left + 2, y, TYPE_LETTER[kind], TYPE_COLOUR[kind], min(9, row / 2)))
    written = (
        " + ".join(show(value) for _, value, _ in rows).replace("+ −", "− ")
        if len(rows) <= 14
        else f"the sum of {len(rows)} terms"
    )
    return f"{equation}: T = {written} = {counted(ends[-1], project.time_unit)}."


def draw_audit(picture: Picture, box: Box, plan: Schedule) -> str:
    left, top, right, bottom = box
    report = audit(plan)
    rows = list(zip(report.findings, plan.crews))
    rows = rows if len(rows) <= 8 else sorted(rows, key=lambda row: not row[0].drop)[:7]
    picture.add(Area([rectangle(left - 14, top - 6, right + 8, bottom + 36)], PANEL))
    for place, (finding, crews) in enumerate(rows):
        y = top + 12 + place * min(50, (bottom - top + 36) / (len(rows) + (len(rows) < len(plan.crews))))
        test = f"Condition {finding.condition}" if finding.condition else "Rescheduling"
        verdict = (
            f"× {test} {'fails' if finding.condition else 'finds waste'}: drop a crew"
            if finding.drop
            else f"✓ {test} holds"
            if finding.condition
            else "no condition applies"
            if plan.project.is_chain
            else "✓ no crew to spare"
        )
        picture.add(*badge(left + 4, y + 8, TYPE_LETTER[finding.type], TYPE_COLOUR[finding.type], tip=finding.reason))
        picture.add(Text(left + 22, y, f"{fit(finding.activity, 190, 14, True)}, {counted(crews, 'crews')}", bold=True))
        picture.add(
            Text(
                left + 22, y + 17, verdict, colour=WARNING if finding.drop else MUTED, bold=finding.drop, role="verdict"
            )
        )
    if len(rows) < len(plan.crews):
        picture.add(
            Text(
                left + 22,
                bottom + 18,
                f"{sum(f.drop for f in report.findings)} of {len(plan.crews)} activities fail",
                colour=MUTED,
            )
        )
    return repr(report)


def explained(plan: Schedule, view: str, horizon: float | None = None) -> Picture:
    """The chart with its controlling path, beside one of `VIEWS`."""
    picture = Picture(f"The controlling path, beside the plan's {view}", 384)
    Chart(picture, (52, 52, 520, 314), plan, horizon, types=True).axes().bands().path().deadline().labels()
    type_key(picture, 370, not plan.project.is_chain)
    if view == "pace profile":
        picture.caption = draw_profile(picture, (590, 24, WIDTH - 12, 314), plan)
    elif view == "audit":
        picture.caption = draw_audit(picture, (570, 14, WIDTH - 16, 314), plan)
    else:
        picture.caption = draw_sum(picture, (552, 10, WIDTH - 10, 314), plan, view)
    ties = [
        (c.before, c.activity)
        for c in controlling_path(plan)
        if c.before is not None and plan.paces[c.before] == plan.paces[c.activity]
    ]
    if ties and view != "audit":
        names = " and ".join(f"“{plan.project.names[j]}”" for j in ties[0])
        picture.caption += f" A tie: {names} have the same rate, so the path stays on the side it came in on."
    return picture


def game_picture(plan: Schedule, best: int | None, fewest: int | None, horizon: float) -> Picture:
    """The chart and the score. `fewest` is given once the player may know it."""
    project, due = plan.project, plan.project.need_deadline()
    picture = Picture("The deadline game", 372)
    chart = Chart(picture, (52, 52, WIDTH - 210, 326), plan, horizon, types=True).axes().bands().path().deadline()
    chart.labels()
    won = plan.on_time and plan.total_crews == fewest
    picture.add(Area([rectangle(WIDTH - 186, 10, WIDTH - 8, 360)], NOW if won else PANEL))
    score = [
        ("crews", str(plan.total_crews)),
        (f"{project.time_unit}: {'on time' if plan.on_time else 'too long'}", apart(plan.duration, due)[0]),
        ("your best on time", str(best or "–")),
        ("fewest possible", str(fewest or "?")),
    ]
    for row, (label, value) in enumerate(score):
        colour = WARNING if row == 1 and not plan.on_time else INK
        picture.add(
            Text(WIDTH - 97, 46 + 84 * row, fit(value, 170, 32, True), 32, "middle", colour, True, role="score"),
            Text(WIDTH - 97, 74 + 84 * row, label, 15, "middle", colour),
        )
    advice = (
        "No plan does it with fewer crews."
        if won
        else "Can you do it with fewer?"
        if plan.on_time
        else f"That is {counted(plan.duration - due, project.time_unit)} too long."
    )
    picture.caption = f"{plan.outcome()}. {advice}"
    return picture
