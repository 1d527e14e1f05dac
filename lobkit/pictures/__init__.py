"""Still pictures. Each shows itself as a cell's last line, and `lobkit.save` writes it to a file."""

from .building import bar_chart
from .closing import closing_plot
from .controlling import four_types
from .flows import flow_curves
from .lob import lob_chart, side_by_side
from .network import network_diagram
from .plots import chance_plot, growth_plot, heat_map, price_plot, runs_plot, tornado
from .profile import pace_profile
from .tradeoff import staircase

__all__ = [
    "bar_chart",
    "chance_plot",
    "flow_curves",
    "closing_plot",
    "four_types",
    "growth_plot",
    "heat_map",
    "lob_chart",
    "network_diagram",
    "pace_profile",
    "price_plot",
    "runs_plot",
    "side_by_side",
    "staircase",
    "tornado",
]
