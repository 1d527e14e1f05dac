"""A plan's pace profile beside its orange twin, which is the same plan with one crew taken away."""

from ...drawing.picture import Picture
from ...drawing.shapes import Anchor, Line, Mark, Text
from ...drawing.style import INK, WIDTH
from ...model.exact import counted, show
from ...model.schedule import Schedule
from ..chart.profile import climbs_of, draw_profile
from ..search.symbols import LOOKS

ORANGE = LOOKS["wasteful"]  # as the search draws a twin


def twin_picture(plan: Schedule, j: int, durations: bool) -> Picture:
    """Draw a chain's profile and, in orange, its profile with one crew fewer on the inner activity j.

    A dotted line marks the pace of j's slower neighbour. With `durations`, the caption gives both durations.
    """
    twin, names = plan.with_crews(j, plan.crews[j] - 1), plan.project.names
    picture = Picture(f"A pace profile, and its twin with one crew fewer on {names[j]}", height=300)
    picture.caption = f"The plan's paces are {', '.join(map(show, plan.paces))}."
    if durations:
        picture.caption = f"The plan {_climbs(plan)}. Its twin {_climbs(twin)}."
    profile = draw_profile(picture, (58, 20, WIDTH - 20, 270), plan, slowest=max(twin.paces))
    for label in picture.find("rise"):  # these are the plan's climbs, and would be read as the twin's
        picture.shapes.remove(label)

    panel, slower = profile.panel, max(j - 1, j + 1, key=plan.paces.__getitem__)
    level = panel.y(plan.paces[slower])
    left, point, right = profile.points(twin.paces)[j : j + 3]
    twin_lines = [
        Line([(panel.left, level), (panel.right, level)], INK, width=1.5, role="neighbour", dotted=True),
        Line([left, point, right], ORANGE.strong, width=4, role="twin"),
    ]
    picture.add_under("badge", twin_lines)
    picture.add(
        Text(panel.right, level - 12, f"pace of {names[slower]}: {show(plan.paces[slower])}", anchor="end"),
        Mark(*point, radius=9, fill=ORANGE.fill, edge=ORANGE.ink, role="twin point"),
    )
    # Each label runs towards the side on which no line crosses it.
    sides: tuple[Anchor, Anchor] = ("start", "end") if slower < j else ("end", "start")
    for shown, colour, lift, side in ((twin, ORANGE.ink, 20, sides[0]), (plan, INK, -22, sides[1])):
        x, y = panel.at(j + 1, shown.paces[j])
        words = f"{counted(shown.crews[j], 'crews')}: pace {show(shown.paces[j])}"
        picture.add(Text(x, y - lift, words, anchor=side, colour=colour, bold=True))
    return picture


def _climbs(plan: Schedule) -> str:
    """Say what a plan climbs, and how long it takes."""
    climbs = " + ".join(map(show, climbs_of(plan).values()))
    return f"climbs {climbs}, and takes {counted(plan.duration, plan.project.time_unit)}"
