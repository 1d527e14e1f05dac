"""Live controls wired to pictures. Each function returns an explorer to show as a cell's last line."""

from typing import TYPE_CHECKING

from .exercises.predictions import predict
from .exercises.quiz import classify_drill, search_drill
from .model.project import Project
from .views.chart.controls import build, chart, path
from .views.chart.game import game
from .views.flows.controls import flows, prices, rhythms
from .views.propositions.controls import proposition
from .views.search.dp_table_controls import table
from .views.search.grow_controls import grow
from .views.search.node_controls import node
from .views.search.stepper_controls import stepper
from .views.sensitivity.dashboard_controls import dashboard

if TYPE_CHECKING:
    from .tools.workbench.controls import Workbench

__all__ = [
    "build",
    "chart",
    "classify_drill",
    "dashboard",
    "flows",
    "game",
    "grow",
    "node",
    "path",
    "predict",
    "prices",
    "proposition",
    "rhythms",
    "search_drill",
    "stepper",
    "table",
    "workbench",
]


def workbench(project: Project | None = None) -> "Workbench":
    """Bring your own project. Its `.project` and `.plan` can be passed to the other explorers."""
    from .tools.workbench.controls import Workbench  # only lesson 09 needs it, and the spreadsheet reader with it

    return Workbench(project)
