"""Which order of search proves the highway's optimum with fewer nodes?"""

from ...drawing.picture import Picture
from ...drawing.shapes import Text
from ...drawing.style import MUTED
from ...examples import example
from ...solvers.solve import solve
from ...solvers.trace import Trace
from ...views.common.explorer import Explorer
from ...views.common.prediction import Prediction
from ...views.search.closing import HEIGHT, closing_plot, draw_closing, titled_box


def which_order_wins() -> Explorer:
    """Show best first's search of the highway, and ask whether depth first would make fewer nodes."""
    highway = example("highway")
    best = Trace(highway)
    nodes = {"best first": best.result.nodes or 0, "depth first": solve(highway, order="depth").nodes or 0}
    picture = Picture("Best first's bound rising on the highway, beside an empty place for depth first's", HEIGHT)
    draw_closing(picture, titled_box(picture, "best"), best, len(best.frames) - 1)
    left, top, right, bottom = titled_box(picture, "depth")
    picture.add(Text((left + right) / 2, (top + bottom) / 2, "?", 48, "middle", MUTED))
    return Prediction(
        f"Best first makes {nodes['best first']:,} nodes on the highway. Which order ends with fewer?",
        picture,
        [*nodes, "a tie"],
        min(nodes, key=lambda order: nodes[order]),
        "Both must expand every node whose bound is below the optimum. Until its incumbent is optimal, depth first "
        "expands others too. In return, it has a plan to show if you stop it early.",
        lambda guess: closing_plot(highway),
    )


PREDICTIONS = {"6.6": which_order_wins}
