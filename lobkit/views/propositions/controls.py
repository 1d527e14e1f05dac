"""Propositions 1-4 with a slider on one activity's rate."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product

from ...drawing.picture import Picture
from ...model.controlling import classify
from ...model.errors import InputError, quote
from ...model.project import Project
from ...model.propositions import PROPOSITIONS, neighbours
from ...model.schedule import Schedule, schedule
from ..chart.handles import crews_of
from ..common.canvas import TWO_COLUMNS, grid, labelled, whole_numbers
from ..common.explorer import Explorer
from ..common.meanings import topic
from ..common.offline import Page
from .curve import proposition_picture, rate_of

# Crews of i, j and k that put j well inside each proposition's interval.
OPENINGS = {1: (4, 2, 3), 2: (1, 5, 2), 3: (4, 3, 1), 4: (1, 3, 4)}


def three_activities(number: int) -> Schedule:
    """The lesson's i, j and k, as Proposition `number` opens."""
    project = Project.chain([4, 6, 4], units=5, max_crews=[4, 8, 4])
    return schedule(project.edit(0, name="i").edit(1, name="j").edit(2, name="k"), OPENINGS[number])


class Proposition(Explorer):
    def __init__(self, number: int | None, plan: Schedule, j: int, printed: bool):
        super().__init__()
        self.number, self.plan, self.j, self.printed = number, plan, j, printed
        self.guess: tuple[Fraction, Fraction] | None = None  # the rate and duration that a reader predicted
        project = plan.project
        d, cap, names = project.durations[j], project.caps[j], project.names
        self.others = [h for h in neighbours(plan, j) if h is not None]
        if any(len(names[h]) > 4 for h in (j, *self.others)):
            self.label_width = 180
        # Half crews, and every rate that a neighbour can have: those are where the type flips.
        rates = {Fraction(x, 2) / d for x in range(2, 2 * cap + 1)}
        theirs = {x / project.durations[h] for h in self.others for x in range(1, project.caps[h] + 1)}
        rates |= {rate for rate in theirs if 1 <= d * rate <= cap}
        rate = self.slider(rate_of(plan, j), labelled(rates), plan.rates[j], topic=topic(j))
        sliders = [
            self.slider(crews_of(project, h), whole_numbers(1, project.caps[h]), plan.crews[h], topic=topic(h))
            for h in self.others
        ]
        rate.layout.grid_area = TWO_COLUMNS
        self.arrange(grid(rate, *sliders, columns=2))

    def moved_to(self, rate: Fraction) -> "Proposition":
        """As if the reader had dragged it there, so that the opening plan stays as a ghost."""
        self.controls[rate_of(self.plan, self.j)].value = rate
        return self

    def _plan(self, crews: Sequence[int]) -> Schedule:
        """With these crews on the neighbours."""
        plan = self.plan
        for h, x in zip(self.others, crews):
            plan = plan.with_crews(h, x)
        return plan

    def _number(self, plan: Schedule, rate: Fraction) -> int:
        """This explorer's proposition or, if it has none of its own, the one for j's present type."""
        kind = classify(plan.with_rate(self.j, rate))[self.j]
        return self.number or next(number for number, (about, _) in PROPOSITIONS.items() if about == kind)

    def picture(self) -> Picture:
        rate, *crews = (slider.value for slider in self.controls.values())
        plan = self._plan(crews)
        ghost, guess = self.remember(plan.with_rate(self.j, rate)), self.guess if plan == self.plan else None
        return proposition_picture(self._number(plan, rate), plan, self.j, rate, self.printed, ghost, guess)

    def to_bytes(self, form: str) -> bytes:
        if form != "html":
            return super().to_bytes(form)
        page = Page(f"Proposition {self.number}" if self.number else "Propositions 1-4", self.controls)
        for stops in product(*(enumerate(slider.options) for slider in self.controls.values())):
            rate, *crews = (value for _, (_, value) in stops)
            plan = self._plan(crews)
            ghost = self.plan if plan == self.plan and rate != plan.rates[self.j] else None
            picture = proposition_picture(self._number(plan, rate), plan, self.j, rate, self.printed, ghost)
            page.add_scene([index for index, _ in stops], [page.frame(picture)])
        return page.to_bytes()


def proposition(
    number: int | None = None, plan: Schedule | None = None, activity: str | int = 1, *, printed: bool = False
) -> Explorer:
    """Proposition 1, 2, 3 or 4, on three activities i, j, k or on `activity` of your own `plan`.

    With no number, it shows whichever applies at the present rate. `printed` also marks the interval as
    our copy of the paper prints it.
    """
    if number is not None and number not in PROPOSITIONS:
        raise InputError(f"There is no Proposition {quote(number)}. Choose 1, 2, 3 or 4.")
    plan = plan or three_activities(number or 1)
    plan.need_even("A proposition")
    return Proposition(number, plan, plan.project.index(activity), printed)
