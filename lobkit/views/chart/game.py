"""The deadline game: meet the deadline with as few crews as you can."""

from fractions import Fraction

from ...drawing.picture import Picture
from ...drawing.shapes import Area, Text, rectangle
from ...drawing.style import INK, NOW, PANEL, WARNING, WIDTH
from ...model.exact import apart, counted
from ...model.project import Project
from ...solvers.solve import solve
from ..common.canvas import grid
from ..common.explorer import Explorer
from .controlling import HEIGHT, draw_chart_beside, draw_profile_beside
from .controls import PlanExplorer
from .handles import drag_deadline, tilt_bands
from .profile import climb_sum
from .stills import type_key

SCORE = 36  # the room for the score, above the chart and the profile


class GameExplorer(PlanExplorer):
    """The deadline game, which keeps the optimum secret until the player reaches it or asks."""

    margin = 1  # it opens with a long plan, so it needs no room to grow

    def __init__(self, project: Project):
        super().__init__(project, [1] * len(project.names))
        self.tried = {(self.plan.total_crews, self.plan.duration)}
        self.set_deadline(project.need_deadline())
        crews, deadline = grid(*self.crew_sliders()), self.deadline_slider()
        deadline.continuous_update = project.is_chain  # HiGHS is too slow to follow a drag
        self.tell = self.switch("show the fewest")
        self.arrange(crews, grid(deadline, self.tell))

    def set_deadline(self, deadline: Fraction) -> None:
        """Play for this deadline from now on. The plans that have been tried still count, if they meet it."""
        super().set_deadline(deadline)
        self.deadline, self.result = deadline, solve(self.plan.project, time_limit=10)
        self.fewest = (
            self.result.schedule.total_crews if self.result.schedule and self.result.status == "optimal" else None
        )

    def set_crews(self, j: int, crews: int) -> None:
        """Give activity j this many crews, and remember the plan for the player's score."""
        super().set_crews(j, crews)
        self.tried.add((self.plan.total_crews, self.plan.duration))

    def picture(self) -> Picture:
        """Draw the score above the chart and the profile."""
        plan, ghost = self.plan, self.ghost()
        best = min((crews for crews, duration in self.tried if duration <= self.deadline), default=None)
        won = plan.on_time and plan.total_crews == self.fewest
        if won:
            advice = "No plan does it with fewer crews."
        elif plan.on_time:
            advice = f"You have already done it with {best}." if best == self.fewest else "Can you do it with fewer?"
        else:
            advice = f"That is {counted(plan.duration - self.deadline, plan.project.time_unit)} too long."
        caption = " ".join([advice, climb_sum(plan), *plan.notes]) if self.fewest else self.result.message
        picture = Picture("The deadline game", HEIGHT, caption)
        picture.add(Area([rectangle(0, 0, WIDTH, SCORE + 2)], NOW if won else PANEL))
        self._write_score(picture, best)
        chart = draw_chart_beside(picture, SCORE, plan, self.horizon(ghost), ghost)
        tilt_bands(chart)
        drag_deadline(chart, self.deadlines)
        type_key(picture, off_path=not plan.project.is_chain, path=False, x=22)
        draw_profile_beside(picture, SCORE, plan, self.slowest(), ghost)
        return picture

    def _write_score(self, picture: Picture, best: int | None) -> None:
        """Write the plan's crews and duration, the player's best and, once it may be known, the optimum."""
        plan, known = self.plan, best == self.fewest or self.tell.value
        duration, _ = apart(plan.duration, self.deadline)
        due = counted(self.deadline, plan.project.time_unit)
        score = {
            "crews": plan.total_crews,
            f"{plan.project.time_unit} in all: {'on time' if plan.on_time else 'late'}": duration,
            f"your best for {due}": best or "–",
            f"fewest possible for {due}": self.fewest if self.fewest and known else "?",
        }
        for x, (label, value) in zip((56, 216, 416, 650), score.items()):
            colour = WARNING if label.endswith("late") else INK
            picture.add(Text(x, 19, str(value), 26, "end", colour, bold=True, role="score").within(110))
            picture.add(Text(x + 8, 22, label, 15, colour=colour))


def game(project: Project) -> Explorer:
    """Meet the deadline with as few crews as you can."""
    project.need_identical_units("The deadline game")
    return GameExplorer(project)
