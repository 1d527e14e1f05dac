"""Step through a recorded branch-and-bound search, forwards and back."""

from collections.abc import Collection
from itertools import product

import ipywidgets as widgets

from ..drawing.picture import Picture
from ..model.errors import InputError
from ..model.project import Project
from ..pictures.search import inspect, picked_sentence, search_picture
from ..pictures.tree import is_folded
from ..solvers.bnb import PAPER_RULES
from ..solvers.trace import Trace
from .explorer import Explorer, row
from .offline import Page

RULES = {1: "rule 1: deadline", 2: "rule 2: start", 3: "rule 3: reverse, end", 4: "rule 4: dominance"}


class Stepper(Explorer):
    def __init__(self, project: Project, rules: Collection[int], frame: int):
        super().__init__()
        self.project, self.opening = project, Trace(project, rules)
        self.trace, self.baseline = self._traces(set(rules))
        self.picked: int | None = None
        count = len(self.trace.frames)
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
        switches = [self.switch(label, rule in rules, self._switched) for rule, label in RULES.items()]
        self.arrange(row(*switches), row(*buttons, self.play), row(self.scrubber))

    def go(self, frame: int) -> None:
        self.scrubber.value, self.picked = max(1, min(frame, self.scrubber.max)), None

    def _moved(self, _: int) -> None:
        self.picked = None

    def _switched(self, _: bool) -> None:
        if is_folded(self.trace):
            self.say("Searching again…")
        self.trace, self.baseline = self._traces({rule for rule, label in RULES.items() if self.controls[label].value})
        self.play.playing = False
        self.scrubber.max = self.play.max = len(self.trace.frames)
        self.go(self.scrubber.max)  # the whole tree shows best what the rule did

    def _traces(self, rules: set[int]) -> tuple[Trace, Trace | None]:
        """The search with these rules, and the one to compare it with if a rule has been switched off."""
        full = rules | self.opening.rules | PAPER_RULES

        def search(rules: set[int]) -> Trace:
            return self.opening if rules == self.opening.rules else Trace(self.project, rules)

        return search(rules), None if rules == full else search(full)

    def pick(self, key: str) -> None:
        # A click may come from a picture that a later frame has already replaced.
        if key.isdecimal() and int(key) <= self.trace.generated(self.scrubber.value - 1):
            self.picked = int(key)

    def redraw(self) -> None:
        self.later(0.01, self.draw)  # fast clicks then cost one drawing, not one each

    def picture(self) -> Picture:
        return search_picture(self.trace, self.scrubber.value - 1, self.picked, self.baseline)

    def settings(self) -> str:
        return (
            f"frame {self.scrubber.value:,} of {self.scrubber.max:,}; "
            f"rules {', '.join(map(str, sorted(self.trace.rules))) or 'off'}"
        )

    def to_bytes(self, form: str) -> bytes:
        if form != "html":
            return super().to_bytes(form)
        if is_folded(Trace(self.project, (), node_limit=1000)):
            raise InputError(
                "This tree is too large to save as one page. "
                "With no rules it must fit unfolded, as the townhouses' does."
            )
        controls = {label: self.controls[label] for label in RULES.values()}
        page = Page("Branch and bound, step by step", controls, self.scrubber.value - 1)
        for switches in product((0, 1), repeat=len(RULES)):
            trace, baseline = self._traces({rule for rule, on in zip(RULES, switches) if on})
            details = [Picture("", 0, picked_sentence(trace, node)) for node in trace.nodes]
            for node, detail in zip(trace.nodes, details):
                inspect(detail, trace, node)
            frames = [
                # A frame ends with its node's details, which a click swaps for another's.
                page.frame(search_picture(trace, f, None, baseline))
                | {"node": frame.node, "prune": frame.kind == "prune"}
                for f, frame in enumerate(trace.frames)
            ]
            page.add_scene(switches, frames, [page.frame(detail) for detail in details])
        return page.to_bytes()


def stepper(project: Project, rules: Collection[int] = PAPER_RULES, *, frame: int = 1) -> Explorer:
    """The search tree of a chain, frame by frame. `frame` counts from 1, or back from -1."""
    return Stepper(project, rules, frame)
