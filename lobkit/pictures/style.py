"""One colour and one letter or shape for each meaning, the same in every picture."""

INK, MUTED, RULE, GRID, PAPER, PANEL = "#1a1a1a", "#555555", "#999999", "#e4e4e4", "#ffffff", "#f4f4f2"
NOW = "#ffd23f"  # what the learner is looking at
WARNING = "#a4161a"  # late, in conflict, cut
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

WIDTH = 900
FONTS = ("Arial", "Liberation Sans", "Helvetica")
