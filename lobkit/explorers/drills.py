"""A question, four buttons and a score."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ..drawing.picture import Picture
from ..exercises.drills import Question, classify_question, search_question
from .explorer import Explorer, row


class Drill(Explorer):
    def __init__(self, ask: Callable[[int, int], Question], seed: int):
        super().__init__()
        self.ask, self.seed = ask, seed
        self.number = self.score = self.answered = 0
        self.buttons = [self.button(f"option {i + 1}", partial(self.choose, i)) for i in range(4)]
        self.next()
        self.arrange(row(*self.buttons, self.button("Next question", self.next, "chevron-right")))

    def next(self) -> None:
        self.number += 1
        self.question = self.ask(self.seed, self.number)
        self.given: str | None = None
        for button, option in zip(self.buttons, [*self.question.options, "", ""]):
            button.description, button.layout.min_width = option, "110px"
            button.layout.visibility = None if option else "hidden"

    def choose(self, place: int) -> None:
        self.answer(self.question.options[place])

    def answer(self, option: str) -> None:
        if self.given is None:
            self.given, self.answered = option, self.answered + 1
            self.score += option in self.question.right

    def pick(self, key: str) -> None:
        if key in self.question.keys:
            self.answer(self.question.keys[key])

    def picture(self) -> Picture:
        if self.given is None:
            return replace(self.question.picture, caption=f"Question {self.number}. {self.question.picture.caption}")
        verdict = "✓ Right" if self.given in self.question.right else f"× Not {self.given}"
        return replace(
            self.question.solution,
            caption=f"{verdict} (score {self.score} of {self.answered}). {self.question.solution.caption}",
        )

    def settings(self) -> str:
        return f"seed {self.seed}; question {self.number}"


def classify_drill(seed: int = 0) -> Explorer:
    """Name an activity's type from its chart."""
    return Drill(classify_question, seed)


def search_drill(seed: int = 0) -> Explorer:
    """In a stepper stopped part-way, say which node is next or which rule cuts a child."""
    return Drill(search_question, seed)
