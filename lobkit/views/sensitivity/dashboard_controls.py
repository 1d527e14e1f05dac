"""The sensitivity dashboard: change anything, and see the new optimum at once.

One pass gives a chain's whole staircase. A network's present optimum comes first, and the rest of its staircase
is filled outwards from there, a little at a time, while the reader is doing nothing.
"""

from fractions import Fraction
from functools import partial
from typing import Any

from ...drawing.axes import nice_step, round_numbers
from ...drawing.picture import Picture
from ...model import limits
from ...model.errors import InputError
from ...model.project import Project
from ...solvers.result import Clock
from ...solvers.solve import frontier
from ...solvers.stairs import Stairs
from ..chart.controls import activity_menu
from ..common.canvas import TWO_COLUMNS, grid, labelled, row, whole_numbers
from ..common.explorer import Explorer, event_loop
from .dashboard_picture import Setting, Span, dashboard_picture

# In seconds
SOLVE = 10  # for a network's present optimum
SLICE = 0.25  # of filling, between two looks at the controls
ONE_STEP = 2  # the longest that one step of the staircase may hold them up
PAUSE = 0.4  # with no change, after which a drag is over
BREATH = 0.02  # between two slices

MOST_EDGES = 300  # of the staircase, among the deadline's stops
FIELDS = {"duration": "duration", "cap": "max_crews", "buffer": "buffer"}  # by the names of their sliders


def solved(project: Project, stairs: Stairs | None = None) -> Setting:
    """The optimum, from the `stairs` of the same project with another deadline if there are any."""
    stairs = stairs or Stairs(project, frontier(project) if project.is_chain else None)
    return Setting(stairs.result(project, Clock(SOLVE)), stairs)


class Dashboard(Explorer):
    def __init__(self, project: Project, baseline: Project | None):
        super().__init__()
        self.opening = self.now = solved(project)
        self.pinned = solved(baseline) if baseline else None
        self.first_span = self._span_about(self.opening)
        deadline = self.slider("deadline", self._deadlines(), project.deadline, self._deadline_moved)
        units = self.slider("units", _unit_stops(project.units), project.units, self._units_moved)
        slowest = project.durations.index(max(project.durations))
        self.activity = self.control("activity", activity_menu(project, slowest), lambda _: self._show_activity())
        edits = [self.slider(name, whole_numbers(0, 1), 0, partial(self._edit, FIELDS[name])) for name in FIELDS]
        for slider in (units, *edits):
            slider.continuous_update = project.is_chain  # a network can be too slow to follow a drag
        self._show_activity()
        buttons = row(
            self.button("Pin as baseline", self._pin, "thumb-tack"),
            self.button("Unpin", self._unpin),
            self.button("Reset", self._reset, "undo"),
        )
        deadline.layout.grid_area = buttons.layout.grid_area = TWO_COLUMNS
        self.arrange(grid(deadline, units, self.activity, buttons, *edits))
        self._fill(longest=SLICE)

    @staticmethod
    def _span_about(setting: Setting) -> Span:
        due, shortest = setting.project.need_deadline(), setting.stairs.shortest
        edge = shortest.duration if shortest else due
        return min(due, edge) * Fraction(9, 10), max(due, edge) * Fraction(13, 10)

    @property
    def span(self) -> Span:
        """The deadlines in view. They widen in large steps, so that the axes hold still while they can."""
        low, high = self.first_span
        due, treads = self.now.project.need_deadline(), self.now.stairs.known
        quickest = treads[-1].step.duration if treads else due
        while low > min(due, quickest):
            low *= Fraction(4, 5)
        while high < max(due, quickest * Fraction(11, 10)):
            high *= Fraction(5, 4)
        return low, high

    def _deadlines(self) -> list[tuple[str, Fraction]]:
        """Round numbers, and each edge of the staircase exactly."""
        low, high = self.span
        edges = [step.duration for step, _ in self.now.stairs.known if step.duration <= high]
        given = [setting.project.need_deadline() for setting in (self.now, self.opening)]
        rounds = round_numbers(low, high, nice_step((high - low) / 80))
        return labelled(rounds + edges[:: len(edges) // MOST_EDGES + 1] + given)

    def _set(self, name: str, options: list[tuple[str, Any]], value: object) -> None:
        with self.muted():
            self.controls[name].set_stops(options, value)

    def _show_deadlines(self) -> None:
        self._set("deadline", self._deadlines(), self.now.project.deadline)

    def _show_activity(self) -> None:
        """Give the duration, cap and buffer sliders the chosen activity's stops and values."""
        j, first, now = self.activity.value, self.opening.project, self.now.project
        d, b, step = first.durations[j], first.buffers[j], nice_step(first.durations[j] / 10)
        durations = round_numbers(d / 4, 2 * d, step)
        self._set("duration", labelled([*durations, d, now.durations[j]]), now.durations[j])
        self._set("cap", whole_numbers(1, min(max(first.caps[j] + 4, now.caps[j], 8), limits.CREWS)), now.caps[j])
        overlap = min([d, *(first.durations[i] for i in first.predecessors[j])])
        buffers = round_numbers(-overlap, max(d, 2 * b), step)
        self._set("buffer", labelled([*buffers, b, now.buffers[j]]), now.buffers[j])
        self.controls["buffer"].disabled = not first.predecessors[j]

    @property
    def asked(self) -> Project:
        """The project on show, with the deadline on the slider. The two differ until that has been solved for."""
        return self.now.project.replace(deadline=self.controls["deadline"].value)

    def _deadline_moved(self, deadline: Fraction) -> None:
        if self.now.stairs.knows(deadline):  # one staircase answers every deadline
            self.now = solved(self.asked, self.now.stairs)
        self.later(PAUSE, self._at_rest, restart=True)

    def _units_moved(self, units: int) -> None:
        self._solve(self.now.project.replace(units=units))
        self._show_activity()  # a default cap follows the units

    def _edit(self, field: str, value: object) -> None:
        self._solve(self.now.project.edit(self.activity.value, **{field: value}))

    def _solve(self, project: Project) -> None:
        if not project.is_chain:
            self.say("Solving…")
        if self._behind:
            project = project.replace(deadline=self.controls["deadline"].value)
        self.now = solved(project)
        self.later(PAUSE, self._at_rest, restart=True)

    @property
    def _behind(self) -> bool:
        """The deadline has been moved to where a network's staircase is not known yet."""
        return bool(self.controls["deadline"].value != self.now.project.deadline)

    def _at_rest(self) -> None:
        """The drag is over, so there is time to solve, and the deadline's stops may change."""
        if self._behind:
            self.now = solved(self.asked, self.now.stairs)
            self.draw()
        self._show_deadlines()
        self.later(BREATH, self._fill)

    def _fill(self, longest: float = ONE_STEP) -> None:
        """Find a little more of a network's staircase, and ask for another turn if some is left."""
        stairs = self.now.stairs
        if self.now.project.is_chain or self._at_rest in self._waiting:
            return
        more = stairs.fill(self.now.project.need_deadline(), self.span[1], Clock(SLICE), longest)
        if stairs.knows(self.now.project.need_deadline()):
            self.now = solved(self.now.project, stairs)
        if not self.canvas.view[2]:  # a warning stays until the reader moves on
            self.draw()
        self._show_deadlines()
        if more and event_loop():
            self.later(BREATH, self._fill)

    def _pin(self) -> None:
        self.pinned = self.now

    def _unpin(self) -> None:
        self.pinned = None

    def _reset(self) -> None:
        self.now = self.opening
        self.controls["units"].value = self.now.project.units
        self._show_deadlines()
        self._show_activity()
        self.later(BREATH, self._fill)

    def redraw(self) -> None:
        if self._behind:
            self.say("Solving…")
        else:
            self.draw()

    def picture(self) -> Picture:
        before = self.remember(self.now)
        return dashboard_picture(self.now, self.pinned or before, self.span, pinned=self.pinned is not None)


def _unit_stops(n: int) -> list[tuple[str, int]]:
    """Every count up to 30, and tenths of the project's own up to three times it."""
    tenths = [min(max(1, n * k // 10), limits.UNITS) for k in range(1, 31)]
    return [(str(k), k) for k in sorted({*range(1, min(3 * n, 30) + 1), n, *tenths})]


def dashboard(project: Project, *, baseline: Project | None = None) -> Explorer:
    """Re-optimise as the deadline, the units, or an activity's duration, cap or buffer is dragged."""
    project.need_deadline()
    project.need_identical_units("The dashboard")
    if baseline and (baseline.names != project.names or baseline.deadline is None):
        raise InputError("A baseline needs a deadline and the same activities as the project.")
    return Dashboard(project, baseline)
