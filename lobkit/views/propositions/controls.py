"""The explorer of Propositions 1-4, with a slider on one activity's crews and on each of its neighbours'."""

from fractions import Fraction
from functools import partial
from itertools import product

from ...drawing.picture import Picture
from ...model.errors import InputError, quote
from ...model.project import Activity, Project
from ...model.propositions import PROPOSITIONS
from ...model.schedule import Schedule, schedule
from ..chart.handles import crews_of
from ..common.canvas import TWO_COLUMNS, grid, labelled, whole_numbers
from ..common.explorer import Explorer
from ..common.meanings import topic
from ..common.offline import Page
from .curve import proposition_picture, stable_crews, ties, with_any_crews

THREE_ACTIVITIES = Project(
    [Activity("i", 4, max_crews=4), Activity("j", 6, max_crews=8), Activity("k", 4, max_crews=4)], units=5
)
# Crews of i, j and k that put j well inside each proposition's interval.
OPENINGS = {1: (4, 2, 3), 2: (1, 5, 2), 3: (4, 3, 1), 4: (1, 3, 4)}


class Proposition(Explorer):
    """Proposition `number` on activity j of a plan or, with no number, whichever proposition applies.

    With `interval_only`, j cannot leave its stable interval, so nothing is shown of the other propositions.
    """

    def __init__(self, number: int | None, plan: Schedule, j: int, printed: bool = False, interval_only: bool = False):
        super().__init__()
        self.number, self.plan, self.j = number, plan, j
        beside = list(ties(plan, j))  # this refuses a network, and any flow but the paper's
        project = plan.project
        d = project.durations[j]
        if any(len(project.names[h]) > 4 for h in (j, *beside)):
            self.label_width = 180
        span, self.others = (Fraction(1), Fraction(project.caps[j])), beside
        if number and interval_only:
            span, self.others = stable_crews(plan, j, number) or span, []
        # The slider stops at half crews, and wherever j can tie with a neighbour: that is where its type changes.
        stops = {Fraction(halves, 2) for halves in range(2 * project.caps[j] + 1)}
        stops |= {x * d / project.durations[h] for h in beside for x in range(1, project.caps[h] + 1)}
        allowed = labelled(x for x in stops if span[0] <= x <= span[1])
        sliders = [self.slider(crews_of(project, j), allowed, d * plan.rates[j], topic=topic(j))]
        sliders[0].layout.grid_area = TWO_COLUMNS
        for h in self.others:
            whole = whole_numbers(1, project.caps[h])
            sliders.append(self.slider(crews_of(project, h), whole, plan.crews[h], topic=topic(h)))
        self._picture = partial(proposition_picture, number, j=j, span=span, printed=printed)
        self.arrange(grid(*sliders, columns=2))

    def _plan(self, own: Fraction, *theirs: int) -> Schedule:
        """Return the plan for these values of the sliders: j's crews, and then its neighbours'."""
        plan = self.plan
        for h, x in zip(self.others, theirs):
            plan = plan.with_crews(h, x)
        return with_any_crews(plan, self.j, own)

    def picture(self) -> Picture:
        """Draw the plan that the sliders give, with the one before it as a ghost."""
        plan = self._plan(*(slider.value for slider in self.controls.values()))
        return self._picture(plan, before=self.remember(plan))

    def to_bytes(self, form: str) -> bytes:
        """Return a file's contents. An .html page holds a picture for every setting, so that it needs no kernel."""
        if form != "html":
            return super().to_bytes(form)
        page = Page(f"Proposition {self.number}" if self.number else "Propositions 1-4", self.controls)
        for stops in product(*(enumerate(slider.options) for slider in self.controls.values())):
            plan = self._plan(*(value for _, (_, value) in stops))
            moved = [h for h, pace in enumerate(plan.paces) if pace != self.plan.paces[h]]
            picture = self._picture(plan, before=self.plan if moved == [self.j] else None)
            page.add_scene([index for index, _ in stops], [page.frame(picture)])
        return page.to_bytes()


def proposition(
    number: int | None = None, plan: Schedule | None = None, activity: str | int = 1, *, printed: bool = False
) -> Explorer:
    """Explore Proposition 1, 2, 3 or 4, on three activities i, j, k or on `activity` of your own `plan`.

    With no number, it shows whichever applies to the present crews. `printed` also marks the interval as
    our copy of the paper prints it.
    """
    if number is not None and number not in PROPOSITIONS:
        raise InputError(f"There is no Proposition {quote(number)}. Choose 1, 2, 3 or 4.")
    plan = plan or schedule(THREE_ACTIVITIES, OPENINGS[number or 1])
    return Proposition(number, plan, plan.project.index(activity), printed=printed)
