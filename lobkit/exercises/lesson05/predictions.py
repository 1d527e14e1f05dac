"""Which node the search selects next."""

from ...examples import example
from ...solvers.trace import Trace
from ...views.common.explorer import Explorer
from ...views.common.prediction import Prediction
from ...views.search.captions import node_name
from ...views.search.questions import which_node
from ...views.search.stepper_controls import stepper

FRAME = 12  # as the stepper counts


def next_node() -> Explorer:
    """Pause the townhouses' search, and ask which of its open nodes is selected next."""
    houses = example("townhouses")
    trace = Trace(houses)
    queue = [trace.nodes[id] for id in trace.queue(FRAME - 1)]
    offered = sorted(queue, key=lambda node: node.crews, reverse=True)
    bounds = ", ".join(f"{node.bound} for {node_name(node)}" for node in offered)
    return Prediction(
        "Which node will be selected next?",
        which_node(trace, FRAME - 1, "Dark points show the crews fixed, and white points the fewest to come.", offered),
        [node_name(node) for node in offered],
        node_name(queue[0]),
        f"The bounds are {bounds}, and the least goes next.",
        lambda _: stepper(houses, frame=FRAME + 1, show="tree"),
        {str(node.id): node_name(node) for node in offered},
    )


PREDICTIONS = {"5.6": next_node}
