"""Step through a recorded branch-and-bound search, forwards and back."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import ipywidgets as widgets

from ..drawing.picture import Picture
from ..model.errors import InputError
from ..model.project import Project
from ..pictures.search import inspect, picked_sentence, search_picture
from ..pictures.tree import is_folded
from ..solvers.search import Bound
from ..solvers.strategy import FIRST_OWN, PAPER_RULES, Rules, Strategy
from ..solvers.trace import Trace
from .explorer import Explorer, row
from .offline import Page

RULES = {1: "rule 1: deadline", 2: "rule 2: start", 3: "rule 3: reverse, end", 4: "rule 4: dominance"}
DEPTH = "depth first"


class Stepper(Explorer):
    def __init__(self, project: Project, strategy: Strategy, frame: int | None):
        super().__init__()
        self.project, self.opening = project, Trace(project, strategy)
        self.trace, self.baseline = self._traces(strategy)
        self.labels = RULES | {rule: f"your {own.name}" for rule, own in enumerate(strategy.own_rules, FIRST_OWN)}
        self.picked: int | None = None
        count = len(self.trace.frames)
        if frame is None:
            frame = self.trace.loss.frame + 1 if self.trace.loss else 1
        first = max(1, min(frame if frame > 0 else count + 1 + frame, count))
        self.scrubber = self.control(
            "frame",
            widgets.IntSlider(
                first, 1, count, description="frame", style={"description_width": "48px"}, layout={"flex": "1 1 160px"}
            ),
            self._moved,
        )
        self.play = widgets.Play(
            value=first, min=1, max=count, interval=1200, show_repeat=False, tooltip="Play or pause; stop"
        )
        widgets.link((self.scrubber, "value"), (self.play, "value"))
        buttons = [
            self.button("First", lambda: self.go(1), "fast-backward"),
            self.button("Back", lambda: self.go(self.scrubber.value - 1), "chevron-left"),
            self.button("Next", lambda: self.go(self.scrubber.value + 1), "chevron-right"),
            self.button("Last", lambda: self.go(self.scrubber.max), "fast-forward"),
            self.button(
                "Next pruning", lambda: self.go(self.trace.next_pruning(self.scrubber.value - 1) + 1), "scissors"
            ),
        ]
        self.switches = [
            self.switch(label, rule in strategy.rules, self._switched) for rule, label in self.labels.items()
        ]
        self.switches.append(self.switch(DEPTH, strategy.order == "depth", self._switched))
        self.arrange(row(*self.switches), row(*buttons, self.play), row(self.scrubber))

    def go(self, frame: int) -> None:
        self.scrubber.value, self.picked = max(1, min(frame, self.scrubber.max)), None

    def _moved(self, _: int) -> None:
        self.picked = None

    def _switched(self, _: bool) -> None:
        if is_folded(self.trace):
            self.say("Searching again…")
        self.trace, self.baseline = self._traces(self._strategy([switch.value for switch in self.switches]))
        self.play.playing = False
        self.scrubber.max = self.play.max = len(self.trace.frames)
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
        # A click may come from a picture that a later frame has already replaced.
        if key.isdecimal() and int(key) <= self.trace.generated(self.scrubber.value - 1):
            self.picked = int(key)

    def redraw(self) -> None:
        self.later(0.01, self.draw)  # fast clicks then cost one drawing, not one each

    def picture(self) -> Picture:
        return search_picture(self.trace, self.scrubber.value - 1, self.picked, self.baseline)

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
        for switches in product((0, 1), repeat=len(controls)):
            trace, baseline = self._traces(self._strategy(switches))
            details = [Picture("", 0, picked_sentence(trace, node)) for node in trace.nodes]
            for node, detail in zip(trace.nodes, details):
                inspect(detail, trace, node)
            frames = [
                # A frame ends with its node's details, which a click swaps for another's.
                page.frame(search_picture(trace, f, None, baseline))
                | {"node": frame.node, "prune": frame.kind in ("prune", "outbid")}
                for f, frame in enumerate(trace.frames)
            ]
            page.add_scene(switches, frames, [page.frame(detail) for detail in details])
        return page.to_bytes()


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
