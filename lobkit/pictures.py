"""Still pictures. Each shows itself as a cell's last line, and `lobkit.save` writes it to a file."""

from .views.chart.building import bar_chart
from .views.chart.controlling import four_types
from .views.chart.network import network_diagram
from .views.chart.profile import pace_profile
from .views.chart.stills import lob_chart, side_by_side
from .views.flows.comparison import flow_curves
from .views.search.closing import closing_plot
from .views.sensitivity.plots import chance_plot, growth_plot, heat_map, price_plot, runs_plot, tornado
from .views.sensitivity.staircase import staircase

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
