"""Live controls wired to pictures. Each function returns an explorer to show as a cell's last line."""

from .assumptions import flows, prices, rhythms
from .dashboard import dashboard
from .dp_table import table
from .drills import classify_drill, search_drill
from .nodes import grow, node
from .plans import build, chart, game, path
from .predictions import predict
from .propositions import proposition
from .stepper import stepper
from .workbench import workbench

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
