"""The stepper's controls, which move through a recorded search and switch its rules."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import ipywidgets as widgets

from ...drawing.picture import Picture
from ...model.errors import InputError, quote
from ...model.project import Project
from ...solvers.search import Bound
from ...solvers.strategy import FIRST_OWN, PAPER_RULES, Rules, Strategy
from ...solvers.trace import Trace
from ..common.canvas import row
from ..common.explorer import Explorer
from ..common.offline import Page, Record
from .stepper_offline import add_search
from .stepper_picture import LAYERS, TABS, search_picture
from .stepper_tree import is_folded

# As in the lessons' headings.
RULES = {
    1: "rule 1: too late",
    2: "rule 2: spare crew uphill",
    3: "rule 3: spare crew downhill",
    4: "rule 4: dominance",
}
DEPTH = "depth first"
SECONDS_A_FRAME = 1.6


class Stepper(Explorer):
    """A search, frame by frame. It always has all its controls, and hides those of the layers that it leaves out."""

    def __init__(self, project: Project, strategy: Strategy, frame: int | None, layers: Sequence[str]):
        super().__init__()
        self.layers, self.opening = layers, Trace(project, strategy)
        self.trace, self.baseline = self._searches(strategy)
        self.labels = RULES | {rule: f"your {own.name}" for rule, own in enumerate(strategy.own_rules, FIRST_OWN)}
        self.picked: int | None = None  # the id of the node last clicked
        self.tab = "profile"

        last = len(self.trace.frames)
        if frame is None:
            frame = 1
            if loss := self.trace.loss:
                frame, self.picked = loss.frame + 1, loss.node.id
        slider = widgets.IntSlider(
            frame if frame > 0 else last + 1 + frame,
            min=1,
            max=last,
            description="frame",
            style={"description_width": "44px"},
            layout={"flex": "1 1 160px"},
        )
        self.scrubber = self.control("frame", slider, self.go)
        first, back, forward, *jumps = (
            self.button("First", lambda: self.go(1), "fast-backward"),
            self.button("Back", lambda: self.go(slider.value - 1), "chevron-left"),
            self.button("Next", lambda: self.go(slider.value + 1), "chevron-right"),
            self.button("Last", lambda: self.go(slider.max), "fast-forward"),
            self.button("Next pruning", self._next_cut, "scissors"),
        )
        player = self.player(slider, SECONDS_A_FRAME)
        self.play.layout.width = "76px"  # so that two rows hold all the controls
        self.switches = [
            self.switch(label, rule in strategy.rules, self._switched) for rule, label in self.labels.items()
        ]
        self.switches.append(self.switch(DEPTH, strategy.order == "depth", self._switched))

        by_layer = {"reasons": [first, *jumps, player, slider], "rules": self.switches[:3], "all": self.switches[3:]}
        for layer in by_layer.keys() - layers:
            for control in by_layer[layer]:
                control.layout.display = "none"
        self.arrange(row(*self.switches), row(first, back, forward, *jumps, player, slider))

    def go(self, frame: int) -> None:
        """Show this frame, counted from 1. The slider keeps it within the search."""
        self.scrubber.value, self.picked = frame, None

    def _next_cut(self) -> None:
        """Go to the next frame that cuts a node, by a rule or by its bound, or else to the last frame."""
        for number, (kind, _) in enumerate(self.trace.frames, 1):
            if number > self.scrubber.value and kind in ("prune", "outbid", "end"):
                return self.go(number)

    def _switched(self, _: bool) -> None:
        """Search again, and go to the last frame, since the whole tree shows best what the switch did."""
        if is_folded(self.trace):
            self.say("Searching again…")
        self.trace, self.baseline = self._searches(self._strategy([switch.value for switch in self.switches]))
        self.play.playing = False
        self.scrubber.max = len(self.trace.frames)
        self.go(self.scrubber.max)

    def _strategy(self, switches: Sequence[int]) -> Strategy:
        """Return the strategy that the switches ask for. There is one for each rule, and then one for the order."""
        rules = frozenset(rule for rule, on in zip(self.labels, switches) if on)
        return replace(self.opening.strategy, rules=rules, order="depth" if switches[-1] else "best")

    def _searches(self, strategy: Strategy) -> tuple[Trace, Trace | None]:
        """Return the search with this strategy and, if a rule is switched off, the one to compare it with."""
        opening = self.opening
        full = replace(strategy, rules=strategy.rules | opening.strategy.rules | PAPER_RULES)

        def search(wanted: Strategy) -> Trace:
            return opening if wanted == opening.strategy else Trace(opening.project, wanted)

        return search(strategy), None if strategy == full else search(full)

    def pick(self, key: str) -> None:
        """Turn to the tab or the node that was clicked."""
        if key in TABS:
            self.tab = key
        # A click may come from a picture that a later frame has already replaced.
        elif key.isdecimal() and int(key) <= self.trace.generated(self.scrubber.value - 1):
            self.picked = int(key)

    def redraw(self) -> None:
        """Draw after a moment, so that a burst of clicks costs one drawing."""
        self.later(0.01, self.draw)

    def picture(self) -> Picture:
        """Draw the frame that the slider is at."""
        frame = self.scrubber.value - 1
        return search_picture(
            self.trace, frame, picked=self.picked, baseline=self.baseline, tab=self.tab, layers=self.layers
        )

    def settings(self) -> str:
        """Name the frame, the rules and the order, for the still."""
        strategy = self.trace.strategy
        rules = [str(rule) for rule in sorted(strategy.rules) if rule < FIRST_OWN] + list(strategy.trusted)
        order = f"; {DEPTH}" if strategy.order == "depth" else ""
        return f"frame {self.scrubber.value:,} of {self.scrubber.max:,}; rules {', '.join(rules) or 'off'}{order}"

    def to_bytes(self, form: str) -> bytes:
        """Return a file of the picture or, for "html", a page with every setting of the switches on show."""
        if form != "html":
            return super().to_bytes(form)
        if is_folded(Trace(self.opening.project, replace(self.opening.strategy, rules=frozenset()), node_limit=1000)):
            raise InputError(
                "This tree is too large to save as one page. "
                "With no rules it must fit unfolded, as the townhouses' does."
            )
        shown = {switch.description: switch for switch in self.switches if not switch.layout.display}
        hidden = [switch.value for switch in self.switches[len(shown) :]]
        page = Page("Branch and bound, step by step", shown, self.scrubber.value - 1)
        drawn: dict[str, Record] = {}
        for setting in product((0, 1), repeat=len(shown)):
            add_search(page, setting, *self._searches(self._strategy([*setting, *hidden])), self.layers, drawn)
        return page.to_bytes()


def stepper(
    project: Project,
    rules: Rules = PAPER_RULES,
    *,
    frame: int | None = None,
    bound: Bound | None = None,
    order: str = "best",
    show: str = "all",
) -> Explorer:
    """Show the search tree of a chain, frame by frame. `frame` counts from 1, or back from -1.

    It opens at the first frame or, if a function of your own loses the optimum, at the guilty cut.
    `rules`, `bound` and `order` are those of `solve`.

    `show` says how much is on show, and each choice adds to those before it: "tree" has the tree, Back and Next;
    "reasons" explains one node beside it; "bar" accounts for every plan; "rules" has switches for rules 1-3; and "all"
    has the other switches and the progress tab.
    """
    if show not in LAYERS:
        raise InputError(f"The stepper cannot show {quote(show)}. Choose one of: {', '.join(LAYERS)}.")
    return Stepper(project, Strategy.of(rules, bound, order), frame, LAYERS[: LAYERS.index(show) + 1])
