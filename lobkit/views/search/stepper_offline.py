"""Draw every frame of a stepper beforehand, for a page that works with no kernel.

offline.html joins a frame to the right half of its own node, or of the one that was clicked, so the two are kept apart.
"""

from collections.abc import Collection, Sequence

from ...drawing.picture import Picture
from ...solvers.search import Node
from ...solvers.trace import Trace
from ..common.offline import Page, Record
from .captions import picked_caption
from .node_reasons import reason_in
from .stepper_picture import draw_node_half, without_node_half


def add_search(
    page: Page,
    switches: Sequence[int],
    trace: Trace,
    baseline: Trace | None,
    layers: Collection[str],
    drawn: dict[str, Record],
) -> None:
    """Add the search for one setting of the switches. `drawn` keeps the halves that other searches have drawn."""

    def half(frame: int, node: Node, tab: str) -> int:
        picture = Picture("", 0)
        draw_node_half(picture, trace, frame, node, tab, layers)
        return page.part(picture)

    def version(frame: int, node: Node) -> Record:
        reason = f"{node} {reason_in(trace, node, frame)}"
        if reason not in drawn:
            drawn[reason] = {tab: half(frame, node, tab) for tab in ("profile", "chart")}
        return {"since": frame, "caption": picked_caption(trace, frame, node), **drawn[reason]}

    frames = []
    for frame, (kind, id) in enumerate(trace.frames):
        node = trace.nodes[id]
        more = {
            "node": id,
            "prune": kind in ("prune", "outbid"),
            "progress": "all" in layers and half(frame, node, "progress"),
        }
        frames.append(page.frame(without_node_half(trace, frame, node, baseline, layers)) | more)
    page.add_scene(
        switches, frames, [[version(frame, node) for frame in _changes(trace, node)] for node in trace.nodes]
    )


def _changes(trace: Trace, node: Node) -> list[int]:
    """Return the frames in which a node's half changes: it is made, is outbid, or is outbid by a better plan."""
    born = trace.born[node.id]
    later = {min(trace.taken[node.id], len(trace.frames) - 1), *dict(trace.incumbents)}
    return [born, *(frame for frame in sorted(later) if frame > born and trace.outcome(node, frame) == "outbid")]
