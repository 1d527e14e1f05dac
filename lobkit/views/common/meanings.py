"""One colour and one letter or shape for each meaning, the same in every picture."""

from ...drawing.style import INK, PAPER, WARNING

PLAIN = ("#55657a", "#8c7348")  # neighbouring activities, where types are not shown

# Okabe and Ito's colours for the colour-blind, darkened to carry white letters.
TYPE_COLOUR = {"positive": "#c65200", "reverse": "#0068a8", "start": "#00825f", "end": "#a8508a", None: "#767676"}
TYPE_LETTER = {"positive": "P", "reverse": "R", "start": "S", "end": "E", None: "–"}

# shape, fill, text
NODE = {
    "open": ("circle", "#ffffff", INK),
    "expanded": ("square", "#4a4a4a", PAPER),
    "complete": ("diamond", "#5b3a9e", PAPER),
    "pruned": ("octagon", "#fbe3e1", WARNING),
}
SAVED = "#9fe3ea"  # nodes that exist only because a rule is off
CLIMB = "#5b3a9e"  # a rise in pace, and the wait that it costs
GHOST = "#3d3d3d"  # the plan before


def topic(j: int) -> str:
    """What activity j's shapes and its slider share, so that they light up together."""
    return f"activity-{j}"
