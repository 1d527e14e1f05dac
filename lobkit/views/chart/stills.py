"""Stills of the Line-of-Balance chart, and their key."""

import math
from collections.abc import Sequence

from ...drawing.legend import legend
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Shape, Text, arrowhead
from ...drawing.style import INK, MUTED, PAPER, WARNING, WIDTH
from ...drawing.text import fit
from ...model.exact import counted
from ...model.schedule import Schedule
from ..common.meanings import TYPE_COLOUR, type_badge
from .bands import FEW, SOME, horizon_of
from .layers import draw_chart

HEIGHT, KEY_HEIGHT = 372, 28
TIME_ACROSS, TIME_UP = (58, 52, WIDTH - 20, 330), (58, 14, WIDTH - 180, 330)
LIST_COLUMNS, LIST_ROW = 4, 17  # of the names under a chart whose bands are only numbered
TILE = 290  # the height of one of several charts
RING = Mark(0, 0, 5, PAPER, INK)  # a tight link, in a legend
IDLE_SIGN = Line([(-11, 3), (9, 3), (9, -6)], WARNING, width=2.5)


def type_key(picture: Picture, off_path: bool = False, path: bool = True, x: float = 52) -> None:
    """Draw at the picture's foot the legend of the four types and, with `path`, of the controlling path."""
    entries: dict[str, Sequence[Shape]] = {
        kind or "off the path": type_badge((0, 0), kind) for kind in TYPE_COLOUR if kind or off_path
    }
    if path:
        entries["controlling path"] = [Line([(-9, 0), (0, 0)], INK, 3), Area([arrowhead((0, 0), (11, 0), 14)], INK)]
        entries["tight link"] = [RING]
        if picture.find("tie"):
            entries["tie"] = [Mark(along, 0, 3, PAPER, INK) for along in (-8, 0, 8)]
    legend(picture, x, picture.foot, entries)


def lob_chart(plan: Schedule, *, types: bool = True, time_up: bool = False) -> Picture:
    """Draw a plan's chart, with its types and controlling path or, without `types`, with each unit's crew.

    Only the paper's flow has types. The other flows show their tight links and their idle time.
    """
    project, types = plan.project, types and plan.flow == "even"
    picture = Picture(f"Line-of-Balance chart of {counted(project.units, 'units')}", HEIGHT, f"{plan.outcome()}.")
    chart = draw_chart(picture, TIME_UP if time_up else TIME_ACROSS, plan, types=types, time_up=time_up)
    _add_key(picture, types, off_path=not project.is_chain)
    if not chart.named and len(plan.crews) <= SOME:
        _list_names(picture, plan)
    return picture


def _add_key(picture: Picture, types: bool, off_path: bool) -> None:
    """Make the picture taller, for the legend that its charts need, if they need one."""
    if types:
        picture.height += KEY_HEIGHT
        type_key(picture, off_path)
    elif picture.find("link") or picture.find("idle"):
        picture.height += KEY_HEIGHT
        entries: dict[str, Sequence[Shape]] = {"tight link": [RING]}
        if picture.find("idle"):
            entries["a crew stands idle"] = [IDLE_SIGN]
        legend(picture, 52, picture.foot, entries)


def _list_names(picture: Picture, plan: Schedule) -> None:
    """List the activities' names and crews under a chart whose bands are only numbered."""
    rows = math.ceil(len(plan.crews) / LIST_COLUMNS)
    for j, name in enumerate(plan.project.names):
        x, y = 20 + 220 * (j // rows), picture.height + 12 + LIST_ROW * (j % rows)
        picture.add(Text(x, y, f"{j + 1} {fit(name, 165, 13)} ×{plan.crews[j]}", 13, colour=MUTED))
    picture.height += LIST_ROW * rows + 10


def side_by_side(plans: dict[str, Schedule | None], *, types: bool = True) -> Picture:
    """Draw charts under their titles, on one time scale. A title with no plan is left out."""
    shown = {title: plan for title, plan in plans.items() if plan}
    named = all(len(plan.crews) <= FEW for plan in shown.values())
    # With no room for letters, colour alone would have to tell the types.
    types = types and named and all(plan.flow == "even" for plan in shown.values())
    columns = 2 if len(shown) > 1 else 1
    width, above = WIDTH / columns, 36 + (24 if named else 0) + (20 if types else 0)
    outcomes = "; ".join(f"{title}: {plan.outcome()}" for title, plan in shown.items())
    picture = Picture(f"Line-of-Balance charts. {outcomes}", TILE * math.ceil(len(shown) / columns))
    picture.caption = " ".join(f"{title}: {note}" for title, plan in shown.items() for note in plan.notes)
    for place, (title, plan) in enumerate(shown.items()):
        left, top = width * (place % columns), TILE * (place // columns)
        heading = (
            f"{title}: {counted(plan.total_crews, 'crews')}, "
            f"{counted(plan.duration, plan.project.time_unit)}{'' if plan.on_time else ', late'}"
        )
        picture.add(Text(left + 14, top + 16, heading, 15, bold=True).within(width - 20))
        box = (left + 46, top + above, left + width - 12, top + TILE - 44)
        draw_chart(picture, box, plan, horizon_of(*shown.values()), types=types, labels=named)
    _add_key(picture, types, off_path=any(not plan.project.is_chain for plan in shown.values()))
    return picture
