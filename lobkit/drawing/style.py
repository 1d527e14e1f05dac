"""The inks, sizes and fonts that every picture shares."""

INK, MUTED, RULE, GRID, PAPER, PANEL = "#1a1a1a", "#555555", "#999999", "#e4e4e4", "#ffffff", "#f4f4f2"
NOW = "#ffd23f"  # what the learner is looking at
WARNING = "#a4161a"  # late, in conflict, cut

WIDTH = 900
FONTS = ("Arial", "Liberation Sans", "Helvetica")
