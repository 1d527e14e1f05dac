"""How a node of a tree looks: its shape, colours and label. The bar of all plans has the same colours.

No node of a tree is a circle, because a circle is a point of a pace profile, with one activity's crews inside.
"""

from typing import Any, NamedTuple

from ...drawing.shapes import Mark, Point, Text
from ...drawing.style import INK, PAPER, WARNING
from ...solvers.strategy import FIRST_OWN, LATE
from ...solvers.trace import BY_BOUND

PLAN = "#5b3a9e"  # a complete plan
SAVED = "#9fe3ea"  # behind a node that exists only because a rule is off


class Look(NamedTuple):
    """The shape and colours of the nodes that share an outcome."""

    shape: str
    strong: str  # for their part of the bar, and for lines
    fill: str  # inside a node
    ink: str  # for words on white paper


LOOKS = {
    "late": Look("octagon", WARNING, "#fbe3e1", WARNING),
    "wasteful": Look("octagon", "#ee9230", "#fdebd3", "#8a4600"),
    "dominated": Look("octagon", "#8c7348", "#efe8da", "#66522f"),
    "cut on trust": Look("octagon", "#a8508a", "#f5e3ef", "#873a6d"),
    "outbid": Look("octagon", "#55657a", "#dfe5ee", "#3c4a5c"),
    "open": Look("square", PAPER, PAPER, INK),
    "expanded": Look("square", INK, "#4a4a4a", INK),
    "best": Look("diamond", PLAN, PLAN, PLAN),  # in a tree, any complete plan that is still in the running
}


def symbol(outcome: str, label: str = "", radius: float = 10, at: Point = (0, 0), **names: Any) -> tuple[Mark, Text]:
    """Return a node's shape and the label inside it. By default it has the size and place for a legend.

    `names` gives the shape a tip, key or role.
    """
    look = LOOKS[outcome]
    size = radius * min(1.2, 2.9 / max(1, len(label)))
    ink = PAPER if outcome in ("expanded", "best") else look.ink
    is_cut = look.shape == "octagon"  # it then lights up with its part of the bar
    return (
        Mark(*at, radius, look.fill, look.ink, look.shape, topic=outcome if is_cut else "", **names),
        Text(*at, label, size, "middle", ink, bold=True),
    )


def cut_label(rule: int) -> str:
    """Return R1 to R4 for those rules, Ra, Rb… for a learner's, × for late already, and ≥ for a cut by the bound."""
    if rule >= FIRST_OWN:
        return "R" + chr(ord("a") + (rule - FIRST_OWN) % 26)
    return {LATE: "×", BY_BOUND: "≥"}.get(rule, f"R{rule}")
