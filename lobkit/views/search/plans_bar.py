"""The bar that accounts for every plan of a project: those that are cut, outbid, still open or best."""

from collections.abc import Mapping
from decimal import Decimal

from ...drawing.legend import legend
from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Text, rectangle
from ...drawing.style import NOW, PAPER, RULE, WIDTH
from ...drawing.text import text_width
from ...solvers.search import Node
from ...solvers.trace import Trace, outcome_of_cut
from .symbols import LOOKS

HEIGHT = 48  # of the bar with its legend
THICKNESS, MARGIN = 22, 8
THINNEST = 3  # pixels, so that one plan among millions can still be seen
SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def many(count: int) -> str:
    """Write a count in full, like 1,152, or if it is huge like 2.4 × 10¹⁵."""
    if count < 10**7:
        return f"{count:,}"
    digits, power = f"{Decimal(count):.1e}".split("e+")
    return f"{digits} × 10{power.translate(SUPERSCRIPTS)}"


def draw_plans_of_search(picture: Picture, top: float, trace: Trace, frame: int, node: Node) -> None:
    """Draw the bar at one frame of a search, with a yellow frame round the plans under `node`."""
    counts, strategy = trace.plans(frame), trace.strategy
    # "Cut as late", since many of the plans in the other parts are late too.
    words = {"late": "cut as late", "wasteful": "cut as wasteful"}
    for outcome in map(outcome_of_cut, sorted(strategy.rules)):
        words.setdefault(outcome, outcome)
    words |= {"outbid": "outbid on trust" if strategy.own_bound else "outbid", "open": "still open"}
    if counts["best"]:
        words["best"] = "optimal" if trace.result.status == "optimal" and trace.is_over(frame) else "best so far"
    draw_bar(picture, top, words, counts, framed={trace.outcome(node, frame): trace.plans_under[node.level]})


def draw_bar(
    picture: Picture, top: float, words: Mapping[str, str], counts: Mapping[str, int], framed: Mapping[str, int]
) -> None:
    """Draw a part for each outcome in `words`, and a legend. `framed` says how many of a part's plans to pick out."""
    total, bottom = sum(counts.values()), top + THICKNESS
    title = Text(MARGIN, top + THICKNESS / 2, f"{many(total)} plans", 15, bold=True, role="plans")
    left = title.box[2] + MARGIN
    room = WIDTH - MARGIN - left - THINNEST * sum(map(bool, counts.values()))
    entries: dict[str, list[Mark]] = {}
    on_top: list[Line | Mark] = []
    for outcome, name in words.items():
        plans, colour = counts[outcome], LOOKS[outcome].strong
        right = left + (THINNEST + room * (plans / total) if plans else 0)
        label, edge = f"{many(plans)} {name}", RULE if colour == PAPER else ""
        picture.add(Area([rectangle(left, top, right, bottom)], colour, edge, tip=label, role="part", topic=outcome))
        entries[label] = [Mark(0, 0, 6, colour, edge, "square", topic=outcome)]
        if plans and outcome in framed:
            width = max(THINNEST, (right - left) * (framed[outcome] / plans))
            ends = left + width if outcome == "open" else right  # open plans are the next to be decided
            ring = rectangle(ends - width - 1.5, top - 1, ends + 1.5, bottom + 1)
            on_top.append(Line([*ring, *ring[:2]], NOW, 3.5, role="share"))
        if outcome == "best" and plans == 1:  # one plan would be lost among the rest
            on_top.append(Mark(left, top + THICKNESS / 2, 7, colour, PAPER, "diamond", role="part", topic=outcome))
        left = right
    picture.add(title, *on_top)
    size = min(16, (WIDTH - 34 * len(entries)) / text_width("".join(entries), 1))
    legend(picture, 2 * MARGIN, bottom + 14, entries, size=size, reach=6)
