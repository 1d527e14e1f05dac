"""A drill: one question after another, with a button for each option and a score."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import ipywidgets as widgets

from ..drawing.picture import Picture
from ..views.common.canvas import paragraph, row
from ..views.common.explorer import Explorer
from .drills import Question, classify_question, search_question

SHOWN = ""  # in place of an answer: a clicker went on to the solution


class Drill(Explorer):
    """The question stands above its buttons and its picture. `ask` makes a question from a seed and a number."""

    def __init__(self, ask: Callable[[int, int], Question], seed: int):
        super().__init__()
        self.ask, self.seed = ask, seed
        self.answers: dict[int, str] = {}  # by the question's number; only the first counts
        self.scores: list[bool] = []
        self.says = widgets.HTML()
        self.buttons = [self.button(f"option {i + 1}", partial(self.choose, i)) for i in range(4)]
        self.go(1)
        onward = self.button("Next question", lambda: self.go(self.number + 1), "chevron-right")
        self.arrange(self.says, row(*self.buttons, onward))

    def go(self, number: int) -> None:
        """Ask the question that has this number."""
        self.number, self.question = number, self.ask(self.seed, number)
        self.says.value = paragraph(f"Question {number}.", self.question.picture.caption)
        for button, option in zip(self.buttons, [*self.question.options, "", ""]):
            button.description, button.layout.min_width = option, "110px"
            button.layout.visibility = None if option else "hidden"

    def step(self, by: int) -> None:
        """Follow a clicker: forwards to the solution, unscored, and then to the next question; or back by one."""
        if by > 0 and self.number not in self.answers:
            self.act(self.answers.setdefault, self.number, SHOWN)
        else:
            self.act(self.go, max(1, self.number + by))

    def choose(self, place: int) -> None:
        """Answer with the option of the button at this place."""
        self.answer(self.question.options[place])

    def answer(self, option: str) -> None:
        """Record and score an answer, unless this question already has one."""
        if self.number not in self.answers:
            self.answers[self.number] = option
            self.scores.append(option in self.question.right)

    def pick(self, key: str) -> None:
        if key in self.question.keys:
            self.answer(self.question.keys[key])

    def picture(self) -> Picture:
        question, given = self.question, self.answers.get(self.number)
        if given is None:
            return replace(question.picture, caption="")
        score = f"(score {sum(self.scores)} of {len(self.scores)})"
        if given == SHOWN:
            verdict = f"The answer: {' or '.join(sorted(question.right))}"
        elif given in question.right:
            verdict = f"✓ Right {score}"
        else:
            verdict = f"× Not {given} {score}"
        return replace(question.solution, caption=f"{verdict}. {question.solution.caption}")

    def still_picture(self) -> Picture:
        """Return the picture with the question as its caption, since a still has nothing above it."""
        return self.picture() if self.number in self.answers else self.question.picture

    def settings(self) -> str:
        return f"seed {self.seed}; question {self.number}"


def classify_drill(seed: int = 0) -> Explorer:
    """Name an activity's type from its chart."""
    return Drill(classify_question, seed)


def search_drill(seed: int = 0) -> Explorer:
    """In a stepper stopped part-way, say which node is next or which rule cuts a child."""
    return Drill(search_question, seed)
