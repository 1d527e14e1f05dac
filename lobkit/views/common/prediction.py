"""Predict first: the reader commits to a guess, and only then sees the result beside it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

import ipywidgets as widgets

from ...drawing.picture import Picture
from ...drawing.table import escape
from ...model.exact import show
from .canvas import labelled, row
from .explorer import Explorer

Outcome = Callable[[Any], Explorer | Picture]  # from the guess


class Prediction(Explorer):
    """A question, a picture that does not give it away, and a button for each option.

    `right` holds the options that are right, and `why` explains. `outcome` is called with the guess, and what it
    gives takes the picture's place. `keys` says which option a click on the picture means.
    """

    def __init__(
        self,
        question: str,
        picture: Picture,
        options: Sequence[str],
        right: str | Sequence[str],
        why: str,
        outcome: Outcome,
        keys: Mapping[str, str] | None = None,
    ):
        self._begin(question, why, outcome)
        self.asked, self.options, self.keys = picture, list(options), keys or {}
        self.right = [right] if isinstance(right, str) else list(right)
        buttons = [self.button(option, partial(self.answer, option)) for option in self.options]
        for button in buttons:
            button.layout.min_width = "110px"
        self.arrange(self.says, row(*buttons))

    def _begin(self, question: str, why: str, outcome: Outcome) -> None:
        Explorer.__init__(self)
        self.question, self.why, self.outcome = question, why, outcome
        self.shown: Explorer | Picture | None = None
        self.says = widgets.HTML(_paragraph("Predict.", question, ""))

    def pick(self, key: str) -> None:
        if key in self.keys:
            self.answer(self.keys[key])

    def verdict(self, guess: Any) -> tuple[bool, str]:
        """Whether the guess is right, and the guess beside the result."""
        if guess in self.right:
            return True, f"✓ You said: {guess}. Right."
        return False, f"× You said: {guess}. The answer: {' or '.join(self.right)}."

    def answer(self, guess: Any) -> None:
        """Only the first guess counts. To ask again, run the cell again."""
        if self.shown is not None:
            return
        self.say("Working it out…")
        self.shown = self.outcome(guess)
        right, words = self.verdict(guess)
        self.says.value = _paragraph(words, self.why, "right" if right else "wrong")
        self.widget.children = [self.says, self.shown.widget if isinstance(self.shown, Explorer) else self.canvas]

    def unanswered(self) -> Picture:
        return self.asked

    def picture(self) -> Picture:
        if isinstance(self.shown, Explorer):
            return self.shown.picture()
        return self.shown or self.unanswered()

    def draw(self) -> None:
        if not isinstance(self.shown, Explorer):  # that draws itself
            super().draw()

    def step(self, by: int) -> None:
        if isinstance(self.shown, Explorer):
            self.shown.step(by)
        elif self.shown is None:
            super().step(by)

    def settings(self) -> str:
        return f"The choices: {'; '.join(self.options)}."

    def still(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """The question alone, so that a saved lesson does not spoil it."""
        picture = self.unanswered()
        picture = replace(picture, caption=f"{picture.caption}\nPredict: {self.question}\n{self.settings()}")
        return picture.as_output(
            " ".join(picture.alt.split()), "Still picture; run the cell to make your guess and see the result."
        )


class Placing(Prediction):
    """A prediction that is made by placing a mark, at one of `stops`, and then pressing a button.

    `picture` draws the mark at a given value, with a `Grip` on the slider named "your guess".
    """

    def __init__(
        self,
        question: str,
        picture: Callable[[Fraction], Picture],
        stops: Sequence[Fraction],
        start: Fraction,
        right: Fraction,
        unit: str,
        why: str,
        outcome: Outcome,
    ):
        self._begin(question, why, outcome)
        self.with_mark, self.truth, self.unit, self.keys = picture, right, unit, {}
        self.mark = self.slider("your guess", labelled([*stops, start, right]), start)
        self.mark.layout.flex = "1"
        self.arrange(self.says, row(self.mark, self.button("Show me", lambda: self.answer(self.mark.value), "check")))

    def verdict(self, guess: Fraction) -> tuple[bool, str]:
        if guess == self.truth:
            return True, f"✓ You said {show(guess)} {self.unit}. Right."
        return False, f"× You said {show(guess)} {self.unit}. It is {show(self.truth)}."

    def unanswered(self) -> Picture:
        return self.with_mark(self.mark.value)

    def settings(self) -> str:
        return ""


def _paragraph(opening: str, text: str, kind: str) -> str:
    return f'<p class="lobkit-says {kind}" role="status"><b>{escape(opening)}</b> {escape(text)}</p>'
