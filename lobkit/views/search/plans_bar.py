"""What has become of every plan at one frame of a search, and the bar that shows it."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Line, Mark, Text, rectangle
from ...drawing.style import INK, NOW, PAPER, RULE, WARNING, WIDTH
from ...drawing.text import spread, text_width
from ...solvers.search import Node, Tree
from ...solvers.strategy import FIRST_OWN, LATE
from ...solvers.trace import Trace
from ..common.meanings import NODE


class Inks(NamedTuple):
    strong: str  # for the bar, and for lines
    pale: str  # inside a node
    text: str


# In the bar's order. A node that is cut has the colours of the plans under it.
FATES = {
    "late": Inks(WARNING, "#fbe3e1", WARNING),
    "wasteful": Inks("#ee9230", "#fdebd3", "#8a4600"),
    "dominated": Inks("#8c7348", "#efe8da", "#66522f"),
    "cut on trust": Inks("#a8508a", "#f5e3ef", "#873a6d"),
    "outbid": Inks("#55657a", "#dfe5ee", "#3c4a5c"),
    "open": Inks(PAPER, PAPER, INK),
    "best": Inks(NODE["complete"][1], PAPER, NODE["complete"][1]),
}
MARGIN, BAR_HEIGHT, LABEL_DROP, LABEL_SIZE, SWATCH = 8, 22, 14, 15, 6
THINNEST = 3  # pixels, so that one plan among millions can still be seen
SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")

Ledger = dict[tuple[str, int], list[int]]  # by fate and level, the frames in which a node met that fate
_LEDGERS: WeakKeyDictionary[Trace, Ledger] = WeakKeyDictionary()  # an entry goes when its trace does


def plans_under(tree: Tree, level: int) -> int:
    """How many plans a node on this level stands for."""
    return math.prod(tree.up[i] for i in range(level + 1, tree.m + 1))


def fate_of_cut(rule: int) -> str:
    if rule >= FIRST_OWN:
        return "cut on trust"
    return {LATE: "late", 1: "late", 2: "wasteful", 3: "wasteful", 4: "dominated"}[rule]


def is_over(trace: Trace, frame: int) -> bool:
    return frame == len(trace.frames) - 1 and trace.result.status != "stopped"


def fate(trace: Trace, node: Node, frame: int) -> str | None:
    """What is known of all the plans under a node; None once it has handed them to its children."""
    if node.cut is not None:
        return fate_of_cut(node.cut)
    if node is trace.incumbent(frame):
        return "best"
    if trace.taken[node.id] <= frame:
        return None if node.id in trace.families else "outbid"
    return "outbid" if is_over(trace, frame) else "open"


def _ledger(trace: Trace) -> Ledger:
    if trace not in _LEDGERS:
        ledger = _LEDGERS[trace] = defaultdict(list)
        level = {id: level for level, ids in enumerate(trace.on_level) for id in ids}
        for rule, ids in enumerate(trace.cut_by):
            for id in ids:
                ledger[fate_of_cut(rule), level[id]].append(trace.born[id])
        for frame, (kind, id) in enumerate(trace.frames):
            if kind == "outbid":
                ledger["outbid", level[id]].append(frame)
        if trace.strategy.order == "depth":  # each incumbent outbids the one before
            ledger["outbid", len(trace.on_level) - 1] += [frame for frame, _ in trace.incumbents[1:]]
        for frames in ledger.values():
            frames.sort()
    return _LEDGERS[trace]


def account(trace: Trace, frame: int) -> dict[str, int]:
    """How many plans have met each fate. They add up to the product of the caps."""
    root, counts = trace.nodes[0], dict.fromkeys(FATES, 0)
    for (name, level), frames in _ledger(trace).items():
        counts[name] += bisect_right(frames, frame) * plans_under(root.tree, level)
    if trace.incumbent(frame):
        counts["best"] = 1
    rest = plans_under(root.tree, 0) - sum(counts.values())
    if root.cut is not None:
        counts["late"] += rest
    elif is_over(trace, frame):
        counts["outbid"] += rest  # best first stops with these still in its queue
    else:
        counts["open"] = rest
    return counts


def many(count: int) -> str:
    """1,152, or 2.4 × 10¹⁵."""
    if count < 10**7:
        return f"{count:,}"
    digits, power = f"{Decimal(count):.1e}".split("e+")
    return f"{digits} × 10{power.translate(SUPERSCRIPTS)}"


def draw_account(picture: Picture, top: float, trace: Trace, frame: int, node: Node) -> None:
    """The bar of all the plans, with those under `node` picked out."""
    counts, strategy = account(trace, frame), trace.strategy
    if 4 not in strategy.rules:
        del counts["dominated"]
    if max(strategy.rules, default=0) < FIRST_OWN:
        del counts["cut on trust"]
    words = {name: name for name in counts} | {"open": "still open", "best": "best so far"}
    if strategy.own_bound:
        words["outbid"] = "outbid on trust"
    if trace.result.status == "optimal" and is_over(trace, frame):
        words["best"] = "optimal"
    if not counts["best"]:
        del counts["best"]
    parts = [Part(name, count, words[name], FATES[name]) for name, count in counts.items()]
    draw_bar(picture, top, parts, fate(trace, node, frame), plans_under(node.tree, node.level))


class Part(NamedTuple):
    name: str  # the topic that it shares with its nodes
    plans: int
    words: str
    inks: Inks


def draw_bar(picture: Picture, top: float, parts: list[Part], lit: str | None = None, lit_count: int = 0) -> None:
    """Parts of a whole, each with its count below it. A stretch of the part named `lit` has a yellow frame."""
    total, bottom = sum(part.plans for part in parts), top + BAR_HEIGHT
    title = Text(MARGIN, top + BAR_HEIGHT / 2, f"{many(total)} plans", LABEL_SIZE, bold=True, role="plans")
    spans = _spans(parts, title.box[2] + MARGIN, WIDTH - MARGIN)
    picture.add(title)
    for part in parts:
        left, right = spans[part.name]
        ring, tip = rectangle(left, top, right, bottom), f"{many(part.plans)} {part.words}"
        edge = RULE if part.inks.strong == PAPER else ""
        picture.add(Area([ring], part.inks.strong, edge, tip=tip, role="part", topic=part.name))
    for part in parts:
        if part.name == lit and part.plans:
            left, right = spans[part.name]
            width = max(THINNEST, (right - left) * (lit_count / part.plans))
            if part.name == "open":  # they are the next to be decided
                right = left + width
            ring = rectangle(right - width - 1.5, top - 1, right + 1.5, bottom + 1)
            picture.add(Line([*ring, *ring[:2]], NOW, 3.5, role="share"))
    if "best" in spans:  # one plan, which would be lost among the rest
        shape, fill, _ = NODE["complete"]
        picture.add(Mark(spans["best"][0], top + BAR_HEIGHT / 2, 7, fill, PAPER, shape, role="part", topic="best"))
    _label_parts(picture, bottom + LABEL_DROP, parts, spans)


def _spans(parts: list[Part], left: float, right: float) -> dict[str, tuple[float, float]]:
    total = sum(part.plans for part in parts)
    room = right - left - THINNEST * sum(1 for part in parts if part.plans)
    spans = {}
    for part in parts:
        width = THINNEST + room * (part.plans / total) if part.plans else 0
        spans[part.name] = (left, left + width)
        left += width
    return spans


def _label_parts(picture: Picture, y: float, parts: list[Part], spans: Mapping[str, tuple[float, float]]) -> None:
    labels = [f"{many(part.plans)} {part.words}" for part in parts]
    beside = 4 * SWATCH + MARGIN  # for a swatch, and a gap
    room = WIDTH - 2 * MARGIN - beside * len(parts)
    size = min(LABEL_SIZE, LABEL_SIZE * room / text_width("".join(labels), LABEL_SIZE, True))
    widths = [text_width(label, size, True) + beside for label in labels]
    centres = spread([sum(spans[part.name]) / 2 for part in parts], widths, MARGIN, WIDTH - MARGIN)
    for part, label, width, centre in zip(parts, labels, widths, centres):
        x = centre - width / 2 + MARGIN + SWATCH
        edge = RULE if part.inks.strong == PAPER else ""
        picture.add(Mark(x, y, SWATCH, part.inks.strong, edge, "square", role="swatch", topic=part.name))
        picture.add(
            Text(x + 2 * SWATCH, y, label, size, colour=part.inks.text, bold=True, role="count", topic=part.name)
        )
