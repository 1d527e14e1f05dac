"""Predict first: the reader commits to a guess, and only then sees the result beside it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import ipywidgets as widgets

from ...drawing.picture import Picture
from .canvas import paragraph, row
from .explorer import STILL, Explorer


class Prediction(Explorer):
    """A question, a picture that does not give it away, and a button for each option.

    `right` holds the options that are right, and `why` explains the answer. `outcome` is called with the guess, and
    what it returns takes the picture's place. `keys` says which option a click on a shape of the picture means.
    `statement` is the general rule behind the answer, as "Its name: its text". It appears once the guess is made.
    """

    def __init__(
        self,
        question: str,
        picture: Picture,
        options: Sequence[str],
        right: str | Sequence[str],
        why: str,
        outcome: Callable[[str], Explorer | Picture],
        keys: Mapping[str, str] | None = None,
        statement: str = "",
    ):
        super().__init__()
        self.question, self.asked, self.options, self.keys = question, picture, list(options), keys or {}
        self.right = [right] if isinstance(right, str) else list(right)
        self.why, self.outcome, self.statement = why, outcome, statement
        self.shown: Explorer | Picture | None = None  # the outcome, once there is a guess
        self.says = widgets.HTML(paragraph("Predict.", question))
        buttons = [self.button(option, partial(self.answer, option)) for option in options]
        for button in buttons:
            button.layout.min_width = "110px"
        self.arrange(self.says, row(*buttons))

    def pick(self, key: str) -> None:
        """Take a click on the picture as the guess that it stands for."""
        if key in self.keys:
            self.answer(self.keys[key])

    def answer(self, guess: str) -> None:
        """Judge the guess and show the outcome. Only the first guess counts: to ask again, run the cell again."""
        if self.shown is not None:
            return
        self.say("Working it out…")
        self.shown = self.outcome(guess)
        if guess in self.right:
            verdict = paragraph(f"✓ You said: {guess}. Right.", self.why, "right")
        else:
            verdict = paragraph(f"× You said: {guess}. The answer: {' or '.join(self.right)}.", self.why, "wrong")
        if self.statement:
            name, _, rule = self.statement.partition(":")
            verdict += paragraph(f"{name}.", rule, "statement")
        self.says.value = verdict
        self.widget.children = [self.says, self.shown.widget if isinstance(self.shown, Explorer) else self.canvas]

    def picture(self) -> Picture:
        """Return the question's picture or, after a guess, the outcome's."""
        if isinstance(self.shown, Explorer):
            return self.shown.picture()
        return self.shown or self.asked

    def draw(self) -> None:
        """Draw the picture, unless the outcome is an explorer, which draws itself."""
        if not isinstance(self.shown, Explorer):
            super().draw()

    def step(self, by: int) -> None:
        """Pass a clicker's step on to the outcome, if that is an explorer."""
        if isinstance(self.shown, Explorer):
            self.shown.step(by)

    def still(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """Return the question alone, so that a saved lesson does not give the answer away."""
        caption = f"{self.asked.caption}\nPredict: {self.question}\nThe choices: {'; '.join(self.options)}."
        picture = replace(self.asked, caption=caption)
        return picture.as_output(" ".join(picture.alt.split()), STILL)
