"""Stills of the Line-of-Balance chart, and their key."""

import math

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Text, arrowhead, badge
from ...drawing.style import INK, MUTED, PAPER, WARNING, WIDTH
from ...drawing.text import fit, text_width
from ...model.exact import counted
from ...model.schedule import Schedule
from ..common.meanings import TYPE_COLOUR, TYPE_LETTER
from .bands import FEW, SOME, Chart, horizon_of

HEIGHT, KEY_HEIGHT = 372, 28
TIME_ACROSS, TIME_UP = (58, 52, WIDTH - 20, 330), (58, 14, WIDTH - 180, 330)
LIST_COLUMNS, LIST_ROW = 4, 17  # of the names under a chart whose bands are only numbered
TILE = 290  # the height of one of several charts


def type_key(picture: Picture, y: float, off_path: bool = False, path: bool = True, x: float = 52) -> None:
    """The legend of the four types."""
    add = picture.add
    for kind, colour in TYPE_COLOUR.items():
        if kind or off_path:
            label = kind or "off the path"
            add(*badge(x, y, TYPE_LETTER[kind], colour), Text(x + 14, y, label))
            x += text_width(label, 14) + 40
    if path:
        add(Line([(x - 6, y), (x + 12, y)], INK, 3), Area([arrowhead((x, y), (x + 22, y), 14)], INK))
        add(Text(x + 26, y, "controlling path"), Mark(x + 146, y, 5, PAPER, INK), Text(x + 157, y, "tight link"))
    if path and picture.find("tie"):
        add(Line([(x + 230, y), (x + 254, y)]), *(Mark(x + 230 + 12 * k, y, 3.6, PAPER, INK) for k in range(3)))
        add(Text(x + 263, y, "tie"))


def flow_key(picture: Picture, y: float, x: float = 52) -> None:
    """The legend of a chart with `links` and `idle`."""
    picture.add(Mark(x, y, 5, PAPER, INK), Text(x + 12, y, "tight link"))
    if picture.find("idle"):
        picture.add(Line([(x + 96, y + 3), (x + 122, y + 3), (x + 122, y - 6)], WARNING, 2.5))
        picture.add(Text(x + 130, y, "a crew stands idle"))


def lob_chart(plan: Schedule, *, types: bool = True, time_up: bool = False) -> Picture:
    """A plan's chart, with its types and controlling path or, without `types`, each unit's crew.

    Only the paper's flow has types. The other flows show their tight links and their idle time.
    """
    project, types = plan.project, types and plan.flow == "even"
    picture = Picture(f"Line-of-Balance chart of {counted(project.units, 'units')}", HEIGHT, f"{plan.outcome()}.")
    chart = Chart(picture, TIME_UP if time_up else TIME_ACROSS, plan, types=types, time_up=time_up)
    named = chart.axes().bands(crew_numbers=not types).deadline().labels()
    if types:
        chart.path()
        type_key(picture, HEIGHT + 12, not project.is_chain)
        picture.height += KEY_HEIGHT
    elif plan.flow != "even":
        chart.idle().links()
        flow_key(picture, HEIGHT + 12)
        picture.height += KEY_HEIGHT
    if not named and len(plan.crews) <= SOME:
        _list_names(picture, plan)
    return picture


def _list_names(picture: Picture, plan: Schedule) -> None:
    rows = math.ceil(len(plan.crews) / LIST_COLUMNS)
    for j, name in enumerate(plan.project.names):
        x, y = 20 + 220 * (j // rows), picture.height + 12 + LIST_ROW * (j % rows)
        picture.add(Text(x, y, f"{j + 1} {fit(name, 165, 13)} ×{plan.crews[j]}", 13, colour=MUTED))
    picture.height += LIST_ROW * rows + 10


def side_by_side(plans: dict[str, Schedule | None], *, types: bool = True) -> Picture:
    """Charts under their titles, on one time scale. Titles with no plan are left out."""
    shown = {title: plan for title, plan in plans.items() if plan}
    named = all(len(plan.crews) <= FEW for plan in shown.values())
    types = types and all(plan.flow == "even" for plan in shown.values())
    types = types and named  # with no room for letters, colour alone would have to tell the types
    columns = 2 if len(shown) > 1 else 1
    width, above = WIDTH / columns, 36 + (24 if named else 0) + (20 if types else 0)
    outcomes = "; ".join(f"{title}: {plan.outcome()}" for title, plan in shown.items())
    picture = Picture(f"Line-of-Balance charts. {outcomes}", TILE * math.ceil(len(shown) / columns))
    for place, (title, plan) in enumerate(shown.items()):
        left, top = width * (place % columns), TILE * (place // columns)
        heading = (
            f"{title}: {counted(plan.total_crews, 'crews')}, "
            f"{counted(plan.duration, plan.project.time_unit)}{'' if plan.on_time else ', late'}"
        )
        picture.add(Text(left + 14, top + 16, fit(heading, width - 20, 15, True), 15, bold=True))
        box = (left + 46, top + above, left + width - 12, top + TILE - 44)
        chart = Chart(picture, box, plan, horizon_of(*shown.values()), types=types)
        chart.axes().bands(crew_numbers=not types).deadline()
        if named:
            chart.labels()
        if types:
            chart.path()
        elif plan.flow != "even":
            chart.idle().links()
    if picture.find("link") and not types:
        flow_key(picture, picture.height + 12)
        picture.height += KEY_HEIGHT
    if types:
        type_key(picture, picture.height + 12, any(not p.project.is_chain for p in shown.values()))
        picture.height += KEY_HEIGHT + 2
    return picture
