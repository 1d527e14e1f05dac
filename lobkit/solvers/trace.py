"""A recording of the search, cut into frames that can be read in any order."""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

import numpy as np

from ..model.project import Project
from . import bnb
from .bnb import Node
from .result import Clock
from .solve import solve

Kind = Literal["root", "select", "branch", "prune", "close", "end"]
PAPER_STEP: dict[Kind, int] = {"root": 1, "select": 2, "end": 3, "branch": 4, "prune": 5, "close": 6}
NODE_LIMIT = 300_000
NEVER = 2**62


class Frame(NamedTuple):
    kind: Kind
    node: int  # its id


class Trace:
    def __init__(self, project: Project, rules: Collection[int] = bnb.PAPER_RULES, node_limit: int = NODE_LIMIT):
        events: list[bnb.Event] = []
        self.result = bnb.solve(project, rules, node_limit, Clock(None), events.append)
        if self.result.status == "infeasible":
            self.result = solve(project)  # it also names the shortest duration
        self.project, self.rules = project, frozenset(rules)
        # With no time beyond one unit's duration there is no search, and the root has no bound.
        self.nodes = [events[0][0] if events else Node(0, len(project.activities), 0, None, 0, 0, 0, 1)]
        self.children: dict[int, list[Node]] = {}
        self.frames = [Frame("root", 0)] if events else []
        born, taken, last = [0], {}, 0
        for node, children in events:
            if not children:
                last = node.id
                break
            taken[node.id], self.children[node.id] = len(self.frames), children
            self.nodes += children
            born += range(len(self.frames) + 1, len(self.frames) + 1 + len(children))
            self.frames += [
                Frame("select", node.id),
                *(Frame("branch" if c.cut is None else "prune", c.id) for c in children),
                Frame("close", node.id),
            ]
        self.frames.append(Frame("end", last))

        # One entry a node, so that any frame's state is a comparison of arrays and not a replay.
        self.born = np.array(born)
        self.taken = np.full(len(born), NEVER)
        self.taken[list(taken)] = list(taken.values())
        self.cut = np.array([-1 if node.cut is None else node.cut for node in self.nodes])
        self.left = np.array([node.left for node in self.nodes])
        self.by_priority = np.array([node.id for node in sorted(n for n in self.nodes if n.cut is None)], dtype=int)

    def queue(self, frame: int) -> Sequence[int]:
        """The ids of the open nodes, next first."""
        ids = self.by_priority
        return ids[(self.born[ids] <= frame) & (self.taken[ids] > frame)]  # type: ignore[no-any-return]

    def generated(self, frame: int) -> int:
        """Ids follow birth, so this is also the newest node's id."""
        return int(np.searchsorted(self.born, frame, "right")) - 1

    def cuts(self, frame: int) -> list[int]:
        """Nodes pruned so far, indexed by rule."""
        return np.bincount(self.cut[1 : self.generated(frame) + 1] + 1, minlength=6)[1:].tolist()  # type: ignore[no-any-return]

    def best(self, frame: int) -> Node | None:
        ids = self.by_priority
        plans = ids[(self.left[ids] == 0) & (self.born[ids] <= frame)]
        return self.nodes[plans[0]] if len(plans) else None

    def bound(self, frame: int) -> int | None:
        """No plan that meets the deadline has fewer crews than this."""
        kind, node = self.frames[frame].kind, self.nodes[self.frames[frame].node]
        if kind in ("select", "branch", "prune"):  # its children are not all out yet, so its bound stands
            return node.parent.bound if kind != "select" and node.parent else node.bound
        queue = self.queue(frame)
        return self.nodes[queue[0]].bound if len(queue) else None

    def state(self, node: Node, frame: int) -> str:
        if node.cut is not None:
            return "pruned"
        return "complete" if not node.left else "expanded" if self.taken[node.id] <= frame else "open"

    def next_pruning(self, frame: int) -> int:
        """The next frame that cuts a node, or the last frame."""
        later = self.born[(self.cut >= 0) & (self.born > frame)]
        return int(later[0]) if len(later) else len(self.frames) - 1

    def below(self, node: Node, frame: int) -> int:
        """How many nodes hang under this one so far."""
        count, waiting, newest = 0, [node], self.generated(frame)
        while waiting:
            children = [child for child in self.children.get(waiting.pop().id, ()) if child.id <= newest]
            count += len(children)
            waiting += [child for child in children if child.id in self.children]
        return count

    def find(self, crews: Sequence[int]) -> Node | None:
        node = self.nodes[0]
        for x in crews:
            if node.id not in self.children:
                return None
            node = self.children[node.id][x - 1]
        return node
