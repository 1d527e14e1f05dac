"""One colour and one letter or shape for each meaning, the same in every picture."""

from ...drawing.shapes import Mark, Point, Text
from ...drawing.style import PAPER

# Quiet colours that tell activities apart where types are not shown. Each carries white figures.
PLAIN = ("#55657a", "#8c7348", "#2f7f86", "#9a5560", "#4a7d3a", "#3d3f66")

# Okabe and Ito's colours for the colour-blind, darkened to carry white letters. Brown stands in for their purple,
# which marks a climb here, and in the tree a complete plan.
TYPE_COLOUR = {"positive": "#c65200", "reverse": "#0068a8", "start": "#00825f", "end": "#59391f", None: "#767676"}
TYPE_LETTER = {"positive": "P", "reverse": "R", "start": "S", "end": "E", None: "–"}

CLIMB = "#5b3a9e"  # a rise in pace, and the wait that it costs
GHOST = "#3d3d3d"  # the plan before


def plain_colour(j: int) -> str:
    """Return activity j's colour in a picture that shows no types."""
    return PLAIN[j % len(PLAIN)]


def type_badge(point: Point, kind: str | None, radius: float = 9, tip: str = "", topic: str = "") -> tuple[Mark, Text]:
    """Return a disc in the colour of an activity's type, and the type's letter on it."""
    return (
        Mark(*point, radius, TYPE_COLOUR[kind], tip=tip, role="badge", topic=topic),
        Text(*point, TYPE_LETTER[kind], 1.4 * radius, "middle", PAPER, bold=True, role="letter", topic=topic),
    )


def topic(j: int) -> str:
    """Return the name that activity j's shapes and its slider share, so that they light up together."""
    return f"activity-{j}"
