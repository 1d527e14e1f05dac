"""Live controls wired to pictures. Each function returns an explorer to show as a cell's last line."""

from .exercises.predictions import predict
from .exercises.quiz import classify_drill, search_drill
from .tools.workbench.controls import workbench
from .views.chart.controls import build, chart, game, path
from .views.flows.controls import flows, prices, rhythms
from .views.propositions.controls import proposition
from .views.search.dp_table_controls import table
from .views.search.node_controls import grow, node
from .views.search.stepper_controls import stepper
from .views.sensitivity.dashboard_controls import dashboard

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
