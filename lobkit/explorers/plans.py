"""Explorers of one plan: its chart, how it is built, its controlling path, and the deadline game."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import ipywidgets as widgets

from ..drawing.axes import nice_step
from ..drawing.picture import Picture
from ..model.errors import InputError, quote
from ..model.exact import Number, exact, show
from ..model.project import Project
from ..model.schedule import Schedule, schedule
from ..pictures.building import site_picture, slide_picture, slide_steps
from ..pictures.controlling import VIEWS, explained, game_picture
from ..pictures.lob import horizon_of
from ..solvers.solve import solve
from .explorer import TWO_COLUMNS, Explorer, grid, whole_numbers


class PlanExplorer(Explorer):
    """Holds `plan`, with a slider for each activity's crews."""

    def __init__(self, project: Project, crews: Sequence[int] | None):
        super().__init__()
        self.plan = self.opening = schedule(project, crews)

    def crew_sliders(self) -> Any:
        project = self.plan.project
        if len(project.names) > 30:
            return self._one_at_a_time()
        numbered = len(project.names) > 8  # as the chart's labels are
        sliders = (
            self.slider(
                f"crews of {name}",
                whole_numbers(1, cap),
                x,
                partial(self.set_crews, j),
                f"{j + 1} {name}" if numbered else name,
            )
            for j, (name, cap, x) in enumerate(zip(project.names, project.caps, self.plan.crews))
        )
        return grid(*sliders)

    def _one_at_a_time(self) -> Any:
        project = self.plan.project

        def choose(j: int) -> None:
            slider.set_stops(whole_numbers(1, project.caps[j]), self.plan.crews[j])
            slider.disabled = project.caps[j] == 1

        chooser = self.control("activity", activity_menu(project), choose)
        slider = self.slider(
            "crews", whole_numbers(1, project.caps[0]), self.plan.crews[0], lambda x: self.set_crews(chooser.value, x)
        )
        return grid(chooser, slider, columns=2)

    def set_crews(self, j: int, crews: int) -> None:
        self.plan = self.plan.with_crews(j, crews)

    @property
    def horizon(self) -> float:
        """The time axis holds still while it can, so that a change shows as a movement."""
        room = 1.15 * horizon_of(self.opening)
        while room < 1.02 * self.plan.duration:
            room *= 1.3
        return room

    def settings(self) -> str:
        return f"crews {', '.join(map(str, self.plan.crews[:30]))}" + ", …" * len(self.plan.crews[30:31])


def activity_menu(project: Project, value: int = 0) -> Any:
    options = [(f"{j + 1} {name}", j) for j, name in enumerate(project.names)]
    return widgets.Dropdown(
        options=options,
        value=value,
        description="activity",
        style={"description_width": "108px"},
        layout={"width": "auto"},
    )


class Site(PlanExplorer):
    def __init__(self, project: Project, crews: Sequence[int] | None, cursor: Number | None):
        super().__init__(project, crews)
        rows, self.cursor = [self.crew_sliders()], None
        if cursor is not None:
            end = max(schedule(project, [1] * len(project.names)).duration, Fraction(self.horizon))
            step = min(nice_step(end / 100), max(Fraction(1), nice_step(end / 1000)))
            days = sorted({k * step for k in range(int(end / step) + 2)} | {exact(cursor)})
            self.cursor = self.slider(
                "cursor", [(show(day), day) for day in days], exact(cursor), label=f"cursor: {project.time_unit[:-1]}"
            )
            self.cursor.layout.grid_area = TWO_COLUMNS
            rows.append(grid(self.cursor, self.switch("time upwards, as in the paper")))
        self.arrange(*rows)

    def picture(self) -> Picture:
        if not self.cursor:
            return site_picture(self.plan, None, False, self.horizon)
        day = self.cursor.value
        return site_picture(
            self.plan, day, self.controls["time upwards, as in the paper"].value, max(self.horizon, float(day))
        )

    def settings(self) -> str:
        return super().settings() + (f"; cursor at {show(self.cursor.value)}" if self.cursor else "")


class Build(Explorer):
    def __init__(self, plan: Schedule, step: int):
        super().__init__()
        self.plan = plan
        self.arrange(self.stepping("step", whole_numbers(1, len(slide_steps(plan))), step))

    def picture(self) -> Picture:
        return slide_picture(self.plan, self.controls["step"].value - 1)


class Path(PlanExplorer):
    def __init__(self, project: Project, crews: Sequence[int] | None, view: str):
        if view not in VIEWS:
            raise InputError(f"The view {quote(view)} is not one of {', '.join(VIEWS)}.")
        super().__init__(project, crews)
        views = [v for v in VIEWS if v != "audit" or v == view]  # lesson 02 has not met the conditions yet
        self.arrange(self.crew_sliders(), self.choice("view", views, view))

    def picture(self) -> Picture:
        return explained(self.plan, self.controls["view"].value, self.horizon)


class Game(PlanExplorer):
    def __init__(self, project: Project):
        super().__init__(project, [1] * len(project.names))
        self.result, self.best = solve(project, time_limit=10), self.plan.total_crews if self.plan.on_time else None
        self.arrange(self.crew_sliders(), self.switch("tell me the fewest possible"))

    def set_crews(self, j: int, crews: int) -> None:
        super().set_crews(j, crews)
        if self.plan.on_time:
            self.best = min(self.best or self.plan.total_crews, self.plan.total_crews)

    def picture(self) -> Picture:
        fewest = self.result.schedule.total_crews if self.result.schedule and self.result.status == "optimal" else None
        known = self.best == fewest or self.controls["tell me the fewest possible"].value
        picture = game_picture(
            self.plan, self.best, fewest if known else None, max(horizon_of(self.opening), horizon_of(self.plan))
        )
        if not fewest:
            picture.caption = self.result.message
        return picture


def chart(project: Project, crews: Sequence[int] | None = None, *, cursor: Number | None = None) -> Explorer:
    """The LOB chart with a slider for each activity. `cursor`, a time, adds the site's state and a choice of axes."""
    return Site(project, crews, cursor)


def build(project: Project, crews: Sequence[int] | None = None, *, step: int = 1) -> Explorer:
    """Slide each activity up against its predecessors, step by step."""
    return Build(schedule(project, crews), step)


def path(project: Project, crews: Sequence[int] | None = None, *, view: str = "pace profile") -> Explorer:
    """The controlling path, reclassified live, beside the "pace profile", "Eq. 7", "Eq. 9" or the "audit"."""
    return Path(project, crews, view)


def game(project: Project) -> Explorer:
    """Meet the deadline with as few crews as you can."""
    return Game(project)
