"""The lessons' predictions. They are kept here, and asked for by name, so that no cell shows an answer.

Most ask "change this, and when does the project end?". Those are tables in a lesson's predictions.toml, whose keys
are the fields of `Change`. Any other kind is a function, listed in `PREDICTIONS` in a lesson's predictions.py.
"""

import tomllib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from ..drawing.picture import Picture
from ..examples import example
from ..model.errors import InputError, quote
from ..model.exact import counted
from ..model.project import Activity, Project
from ..model.schedule import Schedule, schedule
from ..views.chart.change import EFFECTS, effect
from ..views.chart.controls import chart
from ..views.chart.handles import crews_of
from ..views.chart.profile import pace_profile
from ..views.chart.stills import lob_chart
from ..views.common.explorer import Explorer
from ..views.common.prediction import Prediction
from ..views.flows.controls import flows, rhythms
from ..views.flows.rhythms import rhythm_chart, slider_of
from ..views.propositions.controls import Proposition
from ..views.propositions.curve import guess_picture
from ..views.propositions.twin import twin_picture
from .verdict import OWN

HERE = Path(__file__).parent


@dataclass
class Change:
    """One change to a plan, and the words that ask about it. The right answer is worked out by scheduling."""

    project: str | dict[str, Any] | Project  # an example's name, a table of `units` and `activities`, or a file's
    crews: list[int]
    activity: str  # the one that changes
    to: int  # its new number of crews or, if `unit` is given, its new duration in that unit
    view: str  # "chart", "flows", "rhythms", "profile", "proposition" or "twin"
    question: str
    why: str
    statement: str = ""
    flow: str | None = None
    unit: int | None = None
    proposition: int | None = None  # show only this proposition's part of the curve
    asks: str = "when"  # or "days", by which the end moves, or "crews"; these two need their own options
    options: Sequence[str] = EFFECTS

    def ask(self) -> Prediction:
        """Schedule the plan before and after the change, and return the question about them."""
        project = self.project
        if isinstance(project, str):
            project = example(project)
        elif isinstance(project, dict):
            project = Project([Activity(**row) for row in project["activities"]], project["units"])
        before, j = schedule(project, self.crews, flow=self.flow), project.index(self.activity)
        if self.unit:
            times: list[Any] = list(project.unit_durations[j])
            times[self.unit - 1] = self.to
            after = schedule(project.edit(j, duration=times), self.crews, flow=self.flow)
        else:
            after = before.with_crews(j, self.to)
        answers = {
            "when": effect(before, after),
            "days": counted(abs(after.duration - before.duration), project.time_unit),
            "crews": counted(self.to, "crews"),
        }
        return Prediction(
            question=self.question,
            picture=self._picture(before, j),
            options=self.options,
            right=answers[self.asks],
            why=self.why,
            outcome=lambda guess: self._outcome(before, j),
            statement=self.statement,
        )

    def _picture(self, plan: Schedule, j: int) -> Picture:
        """Draw the plan before the change."""
        match self.view:
            case "proposition":
                return guess_picture(plan)
            case "twin":
                return twin_picture(plan, j, durations=False)
            case "profile":
                return pace_profile(plan)
            case "rhythms":
                return rhythm_chart(plan)
        return lob_chart(plan, types=False)

    def _outcome(self, plan: Schedule, j: int) -> Explorer | Picture:
        """Open an explorer on the plan, and then make the change on its slider, so that the plan stays as a ghost."""
        match self.view:
            case "twin":
                return twin_picture(plan, j, durations=True)
            case "chart":
                explorer = chart(plan.project, plan.crews)
            case "flows":
                explorer = flows(plan.project, plan.crews, flow=self.flow)
            case "rhythms":
                explorer = rhythms(plan.project)
            case _:
                explorer = Proposition(self.proposition, plan, j, interval_only=bool(self.proposition))
        slider = slider_of(plan.project, j, self.unit) if self.unit else crews_of(plan.project, j)
        explorer.controls[slider].go_near(self.to)
        return explorer


def predict(name: str, project: Project | None = None) -> Prediction:
    """Return a lesson's prediction, such as "puzzle" or "3.1": make a guess, and then see the result beside it.

    After `exercises.use`, an instructor's own are known too. Those of the highway lessons can be asked about another
    `project`.
    """
    name = str(name)
    changes = {name: entry for name, entry in OWN.items() if "question" in entry}
    for path in sorted(HERE.glob("lesson*/predictions.toml")):
        changes |= tomllib.loads(path.read_text(encoding="utf-8"))
    if name in changes:
        if project is not None:
            raise InputError(f"The prediction {quote(name)} has a project of its own. Leave yours out.")
        return Change(**changes[name]).ask()
    others: dict[str, Callable[..., Prediction]] = {}
    for path in sorted(HERE.glob("lesson*/predictions.py")):
        others |= import_module(f"{__package__}.{path.parent.name}.predictions").PREDICTIONS
        if name in others:
            return others[name]() if project is None else others[name](project)
    raise InputError(f"There is no prediction {quote(name)}. Choose from {', '.join(changes | others)}.")
