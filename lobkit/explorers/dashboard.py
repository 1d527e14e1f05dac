"""The sensitivity dashboard: change anything, and see the new optimum at once."""

import math
import warnings
from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from typing import Any

from ..drawing.axes import nice_step
from ..drawing.picture import Picture
from ..model import limits
from ..model.errors import InputError
from ..model.exact import show
from ..model.project import Project
from ..pictures.tradeoff import Setting, dashboard_picture
from ..solvers.solve import frontier
from .explorer import TWO_COLUMNS, Explorer, grid, row, whole_numbers
from .plans import activity_menu


def stops(low: Fraction, high: Fraction, step: Fraction, also: Iterable[Fraction]) -> list[tuple[str, Fraction]]:
    values = {k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)}
    return [(show(value), value) for value in sorted(values.union(also))]


def solved(project: Project) -> Setting:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the picture says so if the frontier was stopped
        return Setting(project, frontier(project, time_limit=10))


class Dashboard(Explorer):
    def __init__(self, project: Project, baseline: Project | None):
        super().__init__()
        self.opening = self.now = solved(project)
        self.pinned = solved(baseline) if baseline else None
        n = project.units
        units = sorted(
            {*range(1, min(3 * n + 1, 31)), n, *(min(max(1, n * k // 10), limits.UNITS) for k in range(1, 31))}
        )
        sliders = [
            self.slider("deadline", self._deadlines(), project.deadline, lambda due: self._change(deadline=due)),
            self.slider("units", [(str(k), k) for k in units], n, lambda k: self._change(units=k)),
        ]
        sliders[0].layout.grid_area = TWO_COLUMNS
        slowest = project.durations.index(max(project.durations))
        self.activity = self.control("activity", activity_menu(project, slowest), lambda _: self._show_activity())
        for name, field in {"duration": "duration", "cap": "max_crews", "buffer": "buffer"}.items():
            sliders.append(self.slider(name, whole_numbers(0, 1), 0, partial(self._edit, field)))
        for slider in sliders[1:]:
            slider.continuous_update = project.is_chain  # HiGHS is too slow to follow a drag
        with self.muted():
            self._show_activity()
        buttons = row(
            self.button("Pin as baseline", self._pin, "thumb-tack"),
            self.button("Unpin", self._unpin),
            self.button("Reset", self._reset, "undo"),
        )
        buttons.layout.grid_area = TWO_COLUMNS
        self.arrange(grid(*sliders[:2], self.activity, buttons, *sliders[2:]))

    @property
    def span(self) -> tuple[Fraction, Fraction]:
        """The deadlines in view. They follow the opening project, so that axes hold still while they can."""
        due = self.opening.project.need_deadline()
        shortest = [s.steps[-1].duration for s in (self.opening, self.now) if s.steps] or [due]
        low, high = min(due, shortest[0]) * Fraction(9, 10), max(due, shortest[0]) * Fraction(13, 10)
        now = self.now.project.need_deadline()
        while low > min(now, shortest[-1]):
            low *= Fraction(4, 5)
        while high < max(now, shortest[-1] * Fraction(11, 10)):
            high *= Fraction(5, 4)
        return low, high

    def _deadlines(self) -> list[tuple[str, Fraction]]:
        """Round numbers, and each edge of the staircase exactly."""
        low, high = self.span
        edges = [step.duration for step in self.now.steps if step.duration <= high]
        given = [setting.project.need_deadline() for setting in (self.now, self.opening)]
        return stops(low, high, nice_step((high - low) / 80), edges[:: len(edges) // 300 + 1] + given)

    def _set(self, name: str, options: list[tuple[str, Any]], value: object) -> None:
        with self.muted():
            self.controls[name].set_stops(options, value)

    def _show_deadlines(self) -> None:
        self._set("deadline", self._deadlines(), self.now.project.deadline)

    def _show_activity(self) -> None:
        j, first, now = self.activity.value, self.opening.project, self.now.project
        d, b, step = first.durations[j], first.buffers[j], nice_step(first.durations[j] / 10)
        self._set("duration", stops(d / 4, 2 * d, step, [d, now.durations[j]]), now.durations[j])
        self._set("cap", whole_numbers(1, min(max(first.caps[j] + 4, now.caps[j], 8), limits.CREWS)), now.caps[j])
        overlap = min([d, *(first.durations[i] for i in first.predecessors[j])])
        self._set("buffer", stops(-overlap, max(d, 2 * b), step, [b, now.buffers[j]]), now.buffers[j])
        self.controls["buffer"].disabled = not first.predecessors[j]

    def _change(self, **changes: object) -> None:
        project = self.now.project.replace(**changes)
        if "deadline" in changes:  # one frontier answers every deadline
            self.now = Setting(project, self.now.steps)
            if self._show_deadlines in self._waiting:  # its stops must not change under the hand
                self.later(0.4, self._show_deadlines, restart=True)
        else:
            self._solve(project)
            self._show_activity()  # a default cap follows the units

    def _edit(self, field: str, value: object) -> None:
        self._solve(self.now.project.edit(self.activity.value, **{field: value}))

    def _solve(self, project: Project) -> None:
        if not project.is_chain:
            self.say("Solving…")
        self.now = solved(project)
        self.later(0.4, self._show_deadlines, restart=True)  # once the drag is over

    def _pin(self) -> None:
        self.pinned = self.now

    def _unpin(self) -> None:
        self.pinned = None

    def _reset(self) -> None:
        self.now = self.opening
        self.controls["units"].value = self.now.project.units
        self._show_deadlines()
        self._show_activity()

    def picture(self) -> Picture:
        low, high = self.span
        return dashboard_picture(self.now, self.pinned, (float(low), float(high)))


def dashboard(project: Project, *, baseline: Project | None = None) -> Explorer:
    """Re-optimise as the deadline, the units, or an activity's duration, cap or buffer is dragged."""
    project.need_deadline()
    if baseline and (baseline.names != project.names or baseline.deadline is None):
        raise InputError("A baseline needs a deadline and the same activities as the project.")
    return Dashboard(project, baseline)
