"""A question, four buttons and a score."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ..drawing.picture import Picture
from ..views.common.canvas import row
from ..views.common.explorer import Explorer
from .drills import Question, classify_question, search_question

SHOWN = ""  # in place of an answer: a clicker went on to the solution


class Drill(Explorer):
    def __init__(self, ask: Callable[[int, int], Question], seed: int):
        super().__init__()
        self.ask, self.seed = ask, seed
        self.answers: dict[int, str] = {}  # by the question's number; only the first counts
        self.score = self.answered = 0
        self.buttons = [self.button(f"option {i + 1}", partial(self.choose, i)) for i in range(4)]
        self.go(1)
        onward = self.button("Next question", lambda: self.go(self.number + 1), "chevron-right")
        self.arrange(row(*self.buttons, onward))

    def go(self, number: int) -> None:
        self.number, self.question = number, self.ask(self.seed, number)
        for button, option in zip(self.buttons, [*self.question.options, "", ""]):
            button.description, button.layout.min_width = option, "110px"
            button.layout.visibility = None if option else "hidden"

    def step(self, by: int) -> None:
        """Forwards, a clicker shows the solution, unscored, and then the next question. Back is the one before."""
        if by > 0 and self.number not in self.answers:
            self.act(self.answers.setdefault, self.number, SHOWN)
        else:
            self.act(self.go, max(1, self.number + by))

    def choose(self, place: int) -> None:
        self.answer(self.question.options[place])

    def answer(self, option: str) -> None:
        if self.number not in self.answers:
            self.answers[self.number] = option
            self.answered += 1
            if option in self.question.right:
                self.score += 1

    def pick(self, key: str) -> None:
        if key in self.question.keys:
            self.answer(self.question.keys[key])

    def picture(self) -> Picture:
        question, given = self.question, self.answers.get(self.number)
        if given is None:
            return replace(question.picture, caption=f"Question {self.number}. {question.picture.caption}")
        score = f"(score {self.score} of {self.answered})"
        if given == SHOWN:
            verdict = f"The answer: {' or '.join(sorted(question.right))}"
        elif given in question.right:
            verdict = f"✓ Right {score}"
        else:
            verdict = f"× Not {given} {score}"
        return replace(question.solution, caption=f"{verdict}. {question.solution.caption}")

    def settings(self) -> str:
        return f"seed {self.seed}; question {self.number}"


def classify_drill(seed: int = 0) -> Explorer:
    """Name an activity's type from its chart."""
    return Drill(classify_question, seed)


def search_drill(seed: int = 0) -> Explorer:
    """In a stepper stopped part-way, say which node is next or which rule cuts a child."""
    return Drill(search_question, seed)
