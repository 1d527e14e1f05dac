"""Explorers of one plan: its chart, how it is built, and its controlling path."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import ipywidgets as widgets

from ...drawing.axes import nice_step, round_numbers
from ...drawing.picture import Picture
from ...model.errors import InputError, quote
from ...model.exact import Number, exact, show
from ...model.project import Project
from ...model.schedule import Schedule, schedule
from ...solvers.result import first_few
from ..common.canvas import TWO_COLUMNS, grid, labelled, row, whole_numbers
from ..common.explorer import Explorer
from ..common.meanings import topic
from .bands import horizon_of
from .building import slide_picture, slide_steps
from .controlling import VIEWS, explained
from .handles import MOST_SLIDERS, crews_of
from .site import site_picture

TIME_UP = "time upwards, as in the paper"


class PlanExplorer(Explorer):
    """An explorer of one `plan`, whose crews the reader can change."""

    margin = 1.15  # the time axis opens this many times as long as the plan needs

    def __init__(self, project: Project, crews: Sequence[int] | None):
        super().__init__()
        self.plan = self.opening = schedule(project, crews)

    def crew_sliders(self) -> list[Any]:
        """Make a slider for each activity's crews or, if there are very many activities, a menu and one slider."""
        project = self.plan.project
        if len(project.names) > MOST_SLIDERS:
            return self._one_at_a_time()
        sliders = []
        for j, name in enumerate(project.names):
            label = f"{j + 1} {name}" if len(project.names) > 8 else name  # numbered, as the chart's labels are
            stops, action = whole_numbers(1, project.caps[j]), partial(self.set_crews, j)
            sliders.append(
                self.slider(crews_of(project, j), stops, self.plan.crews[j], action, label=label, topic=topic(j))
            )
        return sliders

    def _one_at_a_time(self) -> list[Any]:
        """Make a menu of the activities, and one slider for the crews of whichever is chosen."""
        project = self.plan.project

        def choose(j: int) -> None:
            slider.set_stops(whole_numbers(1, project.caps[j]), self.plan.crews[j])
            slider.disabled = project.caps[j] == 1

        chooser = self.control("activity", activity_menu(project), choose)
        slider = self.slider(
            "crews", whole_numbers(1, project.caps[0]), self.plan.crews[0], lambda x: self.set_crews(chooser.value, x)
        )
        slider.layout.grid_area = TWO_COLUMNS
        return [chooser, slider]

    def set_crews(self, j: int, crews: int) -> None:
        """Give activity j this many crews."""
        self.plan = self.plan.with_crews(j, crews)

    def deadline_slider(self) -> Any:
        """Make a slider for the deadline over the opening time axis, and keep its span in `deadlines`."""
        due, end = self.plan.project.need_deadline(), Fraction(self.horizon())
        stops = labelled([*round_numbers(end / 5, end, _fine_step(end)), due])
        self.deadlines = (stops[0][1], stops[-1][1])
        slider = self.slider("deadline", stops, due, self.set_deadline)
        slider.layout.grid_area = TWO_COLUMNS
        return slider

    def set_deadline(self, deadline: Fraction) -> None:
        """Give the project another deadline, and keep the crews."""
        self.plan = schedule(self.plan.project.replace(deadline=deadline), self.plan.crews)

    def ghost(self) -> Schedule | None:
        """Return the plan as it was before the last change of crews, if there has been one."""
        crews = self.remember(self.plan.crews)
        return schedule(self.plan.project, crews) if crews else None

    def horizon(self, ghost: Schedule | None = None) -> float:
        """Return the end of the time axis. It grows only when it must, so that a change shows as a movement."""
        room = self.margin * horizon_of(self.opening)
        while room < 1.02 * max(self.plan.duration, (ghost or self.plan).duration):
            room *= 1.3
        return room

    def slowest(self) -> float:
        """Return the slowest pace that the profile's scale holds, which also grows only when it must."""
        room = 1.05 * max(self.opening.paces)
        while room < max(self.plan.paces):
            room *= 1.4
        return room

    def settings(self) -> str:
        return f"crews {first_few(self.plan.crews, MOST_SLIDERS)}"


def _fine_step(span: Fraction) -> Fraction:
    """Return a slider's step for a span of time: about a hundredth of it, but a whole day if that is not too fine."""
    return min(nice_step(span / 50), max(Fraction(1), nice_step(span / 1000)))


def activity_menu(project: Project, value: int = 0) -> Any:
    """Make a drop-down menu of the activities, whose value is an activity's position."""
    return widgets.Dropdown(
        options=[(f"{j + 1} {name}", j) for j, name in enumerate(project.names)],
        value=value,
        description="activity",
        style={"description_width": "108px"},
        layout={"width": "auto"},
    )


class ChartExplorer(PlanExplorer):
    """The chart with sliders for the crews and the deadline and, if it has a cursor, the site on that day."""

    def __init__(self, project: Project, crews: Sequence[int] | None, cursor: Number | None):
        super().__init__(project, crews)
        rows = [grid(*self.crew_sliders())]
        self.cursor = None if cursor is None else self._cursor(exact(cursor))
        last_row = [self.deadline_slider()] if project.deadline else []
        if self.cursor:
            rows.append(row(self.cursor, self.player(self.cursor, 0.3)))
            last_row.append(self.switch(TIME_UP))
        self.arrange(*rows, grid(*last_row))

    def _cursor(self, day: Fraction) -> Any:
        """Make the cursor's slider, which reaches to the end of the plan with one crew on each activity."""
        project = self.plan.project
        end = max(schedule(project, [1] * len(project.names)).duration, Fraction(self.horizon()))
        step = _fine_step(end)
        days = labelled([*round_numbers(Fraction(0), end + step, step), day])
        return self.slider("cursor", days, day, label=f"cursor: {project.time_unit[:-1]}")

    def picture(self) -> Picture:
        ghost, day = self.ghost(), self.cursor.value if self.cursor else None
        time_up = day is not None and self.controls[TIME_UP].value
        deadlines = self.deadlines if self.plan.project.deadline else None
        horizon = max(self.horizon(ghost), float(day or 0))
        return site_picture(self.plan, day, time_up, horizon, before=ghost, deadlines=deadlines)

    def settings(self) -> str:
        return super().settings() + (f"; cursor at {show(self.cursor.value)}" if self.cursor else "")


class BuildExplorer(Explorer):
    """The chart built up one band at a time, with the newest band free to slide."""

    def __init__(self, plan: Schedule, step: int):
        super().__init__()
        self.plan, self.steps = plan, slide_steps(plan)
        buttons = self.stepping("step", whole_numbers(1, len(self.steps)), step, self._put_down)
        self.start = self.slider("start", whole_numbers(0, 1), 0, self._slid, label="band's start")
        with self.muted():
            self._put_down(self.stepped.value)
        buttons.children += (self.start,)
        self.arrange(buttons)

    def _put_down(self, number: int) -> None:
        """Set the start's slider for this step's band. Its stops are round distances from where the band touches."""
        j, _, put, (earliest, latest) = self.steps[number - 1]
        tight = self.plan.starts[j]
        distances = round_numbers(earliest - tight, latest - tight, nice_step((latest - earliest) / 20))
        self.start.set_stops(labelled([earliest, put, *(tight + distance for distance in distances)]), put)

    def _slid(self, start: Fraction) -> None:
        """Move on to the "tight" step once the band has been slid until it touches, so that Next brings a new band."""
        j, stage, *_ = self.steps[self.stepped.index]
        if stage == "apart" and start == self.plan.starts[j]:
            self.stepped.index = max(place for place, step in enumerate(self.steps) if step.activity == j)

    def picture(self) -> Picture:
        return slide_picture(self.plan, self.steps[self.stepped.index], self.start.value)

    def settings(self) -> str:
        return f"step {self.stepped.value}"


class PathExplorer(PlanExplorer):
    """The chart with its controlling path, beside a choice of views that explain its duration."""

    def __init__(self, project: Project, crews: Sequence[int] | None, view: str):
        if view not in VIEWS:
            raise InputError(f"The view {quote(view)} is not one of {', '.join(VIEWS)}.")
        super().__init__(project, crews)
        views = [v for v in VIEWS if v != "audit" or v == view]  # lesson 02 has not met the conditions yet
        self.arrange(grid(*self.crew_sliders()), self.choice("view", views, view))

    def picture(self) -> Picture:
        ghost = self.ghost()
        return explained(
            self.plan, self.controls["view"].value, self.horizon(ghost), slowest=self.slowest(), before=ghost
        )


def chart(project: Project, crews: Sequence[int] | None = None, *, cursor: Number | None = None) -> Explorer:
    """Explore the LOB chart by tilting its bands. `cursor`, a time, adds the site on that day and a choice of axes."""
    return ChartExplorer(project, crews, cursor)


def build(project: Project, crews: Sequence[int] | None = None, *, step: int = 1) -> Explorer:
    """Slide each activity up against its predecessors, by hand or step by step."""
    project.need_identical_units("Sliding straight bands together")
    return BuildExplorer(schedule(project, crews), step)


def path(project: Project, crews: Sequence[int] | None = None, *, view: str = "pace profile") -> Explorer:
    """Explore the controlling path as the crews change, beside the "pace profile", "Eq. 7", "Eq. 9" or the "audit"."""
    project.need_identical_units("The controlling path")
    return PathExplorer(project, crews, view)
