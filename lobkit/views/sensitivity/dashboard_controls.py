"""The controls of the sensitivity dashboard: change anything, and see the new optimum at once.

One pass of the solver gives a chain's whole staircase. A network is slower, so its present optimum is found first.
The rest of its staircase is then filled in, a little at a time, while the reader is doing nothing.
"""

from collections.abc import Iterable
from dataclasses import replace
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
from ...studies.sensitivity import scale_durations
from ..chart.controls import activity_menu
from ..chart.handles import Span
from ..common.canvas import TWO_COLUMNS, grid, labelled, row, whole_numbers
from ..common.explorer import Explorer, event_loop
from .dashboard_picture import Setting, dashboard_picture

SOLVE_SECONDS = 10  # for a network's present optimum
FILL_SECONDS = 0.25  # of filling in a network's staircase, before the controls get their turn
STEP_SECONDS = 2  # the longest that one step of that staircase may hold up the controls
PAUSE_SECONDS = 0.4  # with no change, after which a drag is taken to be over
GAP_SECONDS = 0.02  # between two turns of filling

MOST_EDGES = 300  # of the staircase, among the deadline slider's stops
FIELDS = {"duration": "duration", "cap": "max_crews", "buffer": "buffer"}  # what each slider edits in an activity
UNSET = whole_numbers(0, 1)  # a slider's stops, until it is offered its own
PERCENTS = [(f"{percent} %", percent) for percent in range(70, 131)]


def solved(project: Project, stairs: Stairs | None = None, percent: int = 100, hired: tuple[int, ...] = ()) -> Setting:
    """Solve the project with all its durations at `percent`. Give `stairs` if only the deadline has changed."""
    if percent != 100:
        project = scale_durations(project, Fraction(percent, 100), project.order)
    stairs = stairs or Stairs(project, frontier(project) if project.is_chain else None)
    return Setting(stairs.result(project, Clock(SOLVE_SECONDS)), stairs, percent, hired)


class Dashboard(Explorer):
    """Sliders for a project's figures, above the best plan for them or the plan of the crews already hired."""

    def __init__(self, project: Project, baseline: Project | None):
        super().__init__()
        self.edited = project  # as the sliders have changed it, apart from "all durations"
        self.opening = self.now = solved(project)
        self.pinned = solved(baseline) if baseline else None
        due, shortest = project.need_deadline(), self.now.stairs.shortest
        edge = shortest.duration if shortest else due
        self.first_span = min(due, edge) * Fraction(9, 10), max(due, edge) * Fraction(13, 10)

        self.deadline = self.slider("deadline", UNSET, 0, action=self._deadline_moved)
        self.units = self.slider("units", _unit_stops(project.units), project.units, action=self._units_moved)
        self.percent = self.slider("all durations", PERCENTS, 100, action=lambda _: self._solve(self.edited))
        self.keep = self.switch("Keep the crews", action=self._keep_switched)
        slowest = project.durations.index(max(project.durations))
        self.activity = self.control("activity", activity_menu(project, slowest), lambda _: self._show_activity())
        edits = [self.slider(name, UNSET, 0, action=partial(self._edit, name)) for name in FIELDS]
        for slider in (self.units, self.percent, *edits):
            slider.continuous_update = project.is_chain  # a network can be too slow to follow a drag
        self._show_deadline()
        self._show_activity()
        buttons = row(
            self.keep,
            self.button("Pin as baseline", self._pin, icon="thumb-tack"),
            self.button("Unpin", self._unpin),
            self.button("Reset", self._reset, icon="undo"),
        )
        buttons.layout.grid_area = TWO_COLUMNS
        self.arrange(grid(self.deadline, self.units, self.percent, self.activity, buttons, *edits))
        self._fill(longest=FILL_SECONDS)

    @property
    def span(self) -> Span:
        """The least and greatest deadline in view. They widen in large steps, so that the axes seldom move."""
        low, high = self.first_span
        due, known = self.edited.need_deadline(), self.now.stairs.known
        quickest = known[-1].step.duration if known else due
        while low > min(due, quickest):
            low *= Fraction(4, 5)
        while high < max(due, quickest * Fraction(11, 10)):
            high *= Fraction(5, 4)
        return low, high

    def _offer(self, slider: str, stops: Iterable[Any], value: Any) -> None:
        """Give a slider these stops, and move it to `value` without solving."""
        with self.muted():
            self.controls[slider].set_stops(labelled([*stops, value]), value)

    def _show_deadline(self) -> None:
        """Let the deadline slider stop at round numbers, and exactly on each edge of the staircase on show.

        Beyond the view it goes on in longer strides, up to twice the opening deadline.
        """
        low, high = self.span
        due, stride = self.opening.project.need_deadline(), nice_step((high - low) / 80)
        edges = [step.duration for step, _ in self.now.stairs.known if step.duration <= high]
        rounds = round_numbers(low, high, stride) + round_numbers(high, 2 * due, 5 * stride)
        stops = [*rounds, *edges[:: len(edges) // MOST_EDGES + 1], due]
        self._offer("deadline", stops, self.edited.deadline)

    def _show_activity(self) -> None:
        """Give the duration, cap and buffer sliders the chosen activity's stops and values."""
        j, first, now = self.activity.value, self.opening.project, self.edited
        duration, buffer, step = first.durations[j], first.buffers[j], nice_step(first.durations[j] / 10)
        overlap = min(first.durations[i] for i in (j, *first.predecessors[j]))
        most_crews = min(max(first.caps[j] + 4, 8), limits.CREWS)
        tenths = [duration * k / 10 for k in range(8, 13)]  # up to 20 % either way, as in the tornado charts
        self._offer("duration", [*tenths, *round_numbers(duration / 4, 2 * duration, step)], now.durations[j])
        self._offer("cap", range(1, most_crews + 1), now.caps[j])
        self._offer("buffer", [buffer, *round_numbers(-overlap, max(duration, 2 * buffer), step)], now.buffers[j])
        self.controls["buffer"].disabled = not first.predecessors[j]

    def _solve(self, edited: Project, stairs: Stairs | None = None) -> None:
        """Put this project on show, with the sliders' deadline. Give `stairs` if nothing else has changed."""
        if edited.deadline != self.deadline.value:
            edited = edited.replace(deadline=self.deadline.value)
        if not stairs and not edited.is_chain:
            self.say("Solving…")
        self.now = solved(edited, stairs, self.percent.value, self.now.hired)
        self.edited = edited
        if not stairs:
            self.later(PAUSE_SECONDS, self._drag_ended, restart=True)

    def _deadline_moved(self, deadline: Fraction) -> None:
        """Show the optimum for a new deadline, if the staircase already has it."""
        if self.now.stairs.knows(deadline):  # else it is solved for when the drag has ended
            self._solve(self.edited, self.now.stairs)
        self.later(PAUSE_SECONDS, self._drag_ended, restart=True)

    def _units_moved(self, units: int) -> None:
        """Solve for another number of units."""
        self._solve(self.edited.replace(units=units))
        self._show_activity()  # a default cap follows the units

    def _edit(self, slider: str, value: object) -> None:
        """Solve with the chosen activity's duration, cap or buffer at a new value."""
        self._solve(self.edited.edit(self.activity.value, **{FIELDS[slider]: value}))

    def _keep_switched(self, keep: bool) -> None:
        """Hire the crews of the plan on show, or let them go. A cap means nothing once they are hired."""
        plan = self.now.plan
        if keep and not plan:
            self.keep.value = False
            raise InputError("There is no plan whose crews could be kept. Move the deadline until there is one.")
        self.now = replace(self.now, hired=plan.crews if keep and plan else ())
        self.controls["cap"].disabled = keep

    def _drag_ended(self) -> None:
        """Do what had to wait: solve a network for its new deadline, and change the deadline slider's stops."""
        if self.deadline.value != self.edited.deadline:
            self._solve(self.edited, self.now.stairs)
            self.draw()
        self._show_deadline()
        self.later(GAP_SECONDS, self._fill)

    def _fill(self, longest: float = STEP_SECONDS) -> None:
        """Find a little more of a network's staircase, and ask for another turn if some is left."""
        stairs, due = self.now.stairs, self.edited.need_deadline()
        if self.edited.is_chain or self._drag_ended in self._waiting:
            return
        more = stairs.fill(near=due, up_to=self.span[1], clock=Clock(FILL_SECONDS), longest=longest)
        if stairs.knows(due):
            self._solve(self.edited, stairs)
        _, _, warning = self.canvas.view
        if not warning:  # a warning stays until the reader moves on
            self.draw()
        self._show_deadline()
        if more and event_loop():
            self.later(GAP_SECONDS, self._fill)

    def _pin(self) -> None:
        """Make the present setting the baseline."""
        self.pinned = self.now

    def _unpin(self) -> None:
        """Forget the baseline."""
        self.pinned = None

    def _reset(self) -> None:
        """Go back to the project that the dashboard opened with, and to its optimum."""
        self.now, self.edited = self.opening, self.opening.project
        self.units.value, self.percent.value = self.edited.units, 100
        self.keep.value = self.controls["cap"].disabled = False
        self._show_deadline()
        self._show_activity()
        self.later(GAP_SECONDS, self._fill)

    def redraw(self) -> None:
        """Draw the new picture, unless a network has yet to be solved for the deadline on the slider."""
        if self.deadline.value == self.edited.deadline:
            self.draw()
        else:
            self.say("Solving…")

    def picture(self) -> Picture:
        """Draw the present setting against the baseline or, if none is pinned, against the setting before."""
        before = self.remember(self.now)
        return dashboard_picture(self.now, self.pinned or before, self.span, pinned=self.pinned is not None)


def _unit_stops(n: int) -> list[tuple[str, int]]:
    """List where the units slider can stop: every count up to 30, and tenths of `n` up to three times `n`."""
    tenths = [min(max(1, n * k // 10), limits.UNITS) for k in range(1, 31)]
    return labelled([*range(1, min(3 * n, 30) + 1), *tenths])


def dashboard(project: Project, *, baseline: Project | None = None) -> Explorer:
    """Show the best plan as the deadline, the units, the durations, a cap or a buffer is dragged.

    With "Keep the crews" ticked, it shows instead how long the crews that were on show would take.
    """
    project.need_deadline()
    project.need_identical_units("The dashboard")
    if baseline and (baseline.names != project.names or baseline.deadline is None):
        raise InputError("A baseline needs a deadline and the same activities as the project.")
    return Dashboard(project, baseline)
