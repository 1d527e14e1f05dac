"""Step through a recorded branch-and-bound search, forwards and back."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import ipywidgets as widgets

from ...drawing.picture import Picture
from ...model.errors import InputError
from ...model.project import Project
from ...solvers.search import Bound, Node
from ...solvers.strategy import FIRST_OWN, PAPER_RULES, Rules, Strategy
from ...solvers.trace import Trace
from ..common.canvas import row
from ..common.explorer import Explorer
from ..common.offline import Page, Record
from .narration import node_name
from .node_reasons import reason_in
from .plans_bar import fate
from .stepper_picture import VIEWS, inspect, overview, picked_sentence, search_picture
from .tree import is_folded

RULES = {1: "rule 1: deadline", 2: "rule 2: start", 3: "rule 3: reverse, end", 4: "rule 4: dominance"}
DEPTH = "depth first"
SECONDS_A_FRAME = 1.6


class Stepper(Explorer):
    def __init__(self, project: Project, strategy: Strategy, frame: int | None):
        super().__init__()
        self.project, self.opening = project, Trace(project, strategy)
        self.trace, self.baseline = self._traces(strategy)
        self.labels = RULES | {rule: f"your {own.name}" for rule, own in enumerate(strategy.own_rules, FIRST_OWN)}
        self.picked: int | None = None
        self.view = "profile"
        slider = widgets.IntSlider(
            _opening_frame(self.trace, frame),
            min=1,
            max=len(self.trace.frames),
            description="frame",
            style={"description_width": "44px"},
            layout={"flex": "1 1 160px"},
        )
        self.scrubber = self.control("frame", slider, self._moved)
        buttons = [
            self.button("First", lambda: self.go(1), "fast-backward"),
            self.button("Back", lambda: self.go(slider.value - 1), "chevron-left"),
            self.button("Next", lambda: self.go(slider.value + 1), "chevron-right"),
            self.button("Last", lambda: self.go(slider.max), "fast-forward"),
            self.button("Next pruning", lambda: self.go(self.trace.next_pruning(slider.value - 1) + 1), "scissors"),
        ]
        self.switches = [
            self.switch(label, rule in strategy.rules, self._switched) for rule, label in self.labels.items()
        ]
        self.switches.append(self.switch(DEPTH, strategy.order == "depth", self._switched))
        player = self.player(slider, SECONDS_A_FRAME)
        self.play.layout.width = "76px"  # so that two rows hold all the controls
        self.arrange(row(*self.switches, player), row(*buttons, slider))

    def go(self, frame: int) -> None:
        self.scrubber.value, self.picked = max(1, min(frame, self.scrubber.max)), None

    def _moved(self, _: int) -> None:
        self.picked = None

    def _switched(self, _: bool) -> None:
        if is_folded(self.trace):
            self.say("Searching again…")
        self.trace, self.baseline = self._traces(self._strategy([switch.value for switch in self.switches]))
        self.play.playing = False
        self.scrubber.max = len(self.trace.frames)
        self.go(self.scrubber.max)  # the whole tree shows best what the rule did

    def _strategy(self, switches: Sequence[int]) -> Strategy:
        """What the switches ask for: one for each rule, and then the order's."""
        rules = frozenset(rule for rule, on in zip(self.labels, switches) if on)
        return replace(self.opening.strategy, rules=rules, order="depth" if switches[-1] else "best")

    def _traces(self, strategy: Strategy) -> tuple[Trace, Trace | None]:
        """The search with these rules, and the one to compare it with if a rule has been switched off."""
        full = replace(strategy, rules=strategy.rules | self.opening.strategy.rules | PAPER_RULES)

        def search(strategy: Strategy) -> Trace:
            return self.opening if strategy == self.opening.strategy else Trace(self.project, strategy)

        return search(strategy), None if strategy == full else search(full)

    def pick(self, key: str) -> None:
        if key in VIEWS:
            self.view = key
        # A click may come from a picture that a later frame has already replaced.
        elif key.isdecimal() and int(key) <= self.trace.generated(self.scrubber.value - 1):
            self.picked = int(key)

    def redraw(self) -> None:
        self.later(0.01, self.draw)  # fast clicks then cost one drawing, not one each

    def picture(self) -> Picture:
        return search_picture(self.trace, self.scrubber.value - 1, self.picked, self.baseline, self.view)

    def settings(self) -> str:
        strategy = self.trace.strategy
        rules = [str(rule) for rule in sorted(strategy.rules) if rule < FIRST_OWN] + list(strategy.trusted)
        order = f"; {DEPTH}" if strategy.order == "depth" else ""
        return f"frame {self.scrubber.value:,} of {self.scrubber.max:,}; rules {', '.join(rules) or 'off'}{order}"

    def to_bytes(self, form: str) -> bytes:
        if form != "html":
            return super().to_bytes(form)
        if is_folded(Trace(self.project, replace(self.opening.strategy, rules=frozenset()), node_limit=1000)):
            raise InputError(
                "This tree is too large to save as one page. "
                "With no rules it must fit unfolded, as the townhouses' does."
            )
        controls = {switch.description: switch for switch in self.switches}
        page = Page("Branch and bound, step by step", controls, self.scrubber.value - 1)
        drawn: dict[str, Record] = {}
        for switches in product((0, 1), repeat=len(controls)):
            trace, baseline = self._traces(self._strategy(switches))
            nodes = [_versions(page, trace, node, drawn) for node in trace.nodes]
            page.add_scene(switches, _frames(page, trace, baseline), nodes)
        return page.to_bytes()


def _opening_frame(trace: Trace, frame: int | None) -> int:
    count = len(trace.frames)
    if frame is None:
        return trace.loss.frame + 1 if trace.loss else 1
    return max(1, min(frame if frame > 0 else count + 1 + frame, count))


# offline.html joins a frame to the right half of its own node, or of the one clicked.


def _half(page: Page, trace: Trace, frame: int, node: Node, view: str) -> int:
    picture = Picture("", 0)
    inspect(picture, trace, frame, node, view)
    return page.part(picture)


def _frames(page: Page, trace: Trace, baseline: Trace | None) -> list[Record]:
    frames = []
    for f, (kind, id) in enumerate(trace.frames):
        node = trace.nodes[id]
        more = {"node": id, "prune": kind in ("prune", "outbid"), "progress": _half(page, trace, f, node, "progress")}
        frames.append(page.frame(overview(trace, f, node, baseline)) | more)
    return frames


def _versions(page: Page, trace: Trace, node: Node, drawn: dict[str, Record]) -> list[Record]:
    """A node's halves as the search goes on. Searches meet the same reasons, so `drawn` keeps each one's."""
    versions = []
    for f in _turning_points(trace, node):
        reason = f"{node_name(node)} {reason_in(trace, node, f)}"
        if reason not in drawn:
            drawn[reason] = {view: _half(page, trace, f, node, view) for view in ("profile", "chart")}
        versions.append({"since": f, "caption": picked_sentence(trace, f, node), **drawn[reason]})
    return versions


def _turning_points(trace: Trace, node: Node) -> list[int]:
    """The frames in which a node's picture changes: it is made, is outbid, or is outbid by a better plan."""
    born, last = trace.born[node.id], len(trace.frames) - 1
    later = {min(trace.taken[node.id], last), *(frame for frame, _ in trace.incumbents)}
    return [born, *(f for f in sorted(later) if f > born and fate(trace, node, f) == "outbid")]


def stepper(
    project: Project,
    rules: Rules = PAPER_RULES,
    *,
    frame: int | None = None,
    bound: Bound | None = None,
    order: str = "best",
) -> Explorer:
    """The search tree of a chain, frame by frame. `frame` counts from 1, or back from -1.

    It opens at the first frame or, if a function of your own loses the optimum, at the guilty cut.
    `rules`, `bound` and `order` are those of `solve`.
    """
    return Stepper(project, Strategy.of(rules, bound, order), frame)
