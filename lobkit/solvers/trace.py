"""A recording of the search, cut into frames that can be read in any order."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from heapq import heappop, heappush
from typing import Any, Literal, NamedTuple

from ..model.project import Project
from . import bnb
from .result import Clock
from .search import Event, Node, Tree, branch, dominates, root
from .solve import solve
from .strategy import ORDERS, Rules, Strategy

# Only depth first has "incumbent" and "outbid": it selects a complete plan, or a node that cannot beat the last one.
Kind = Literal["root", "select", "branch", "prune", "close", "incumbent", "outbid", "end"]
PAPER_STEP: dict[Kind, int] = {
    "root": 1,
    "select": 2,
    "incumbent": 2,
    "end": 3,
    "branch": 4,
    "prune": 5,
    "outbid": 5,
    "close": 6,
}
NODE_LIMIT = 300_000
NEVER = 2**62  # as a frame


class Frame(NamedTuple):
    kind: Kind
    node: int  # its id


class Loss(NamedTuple):
    """Where a learner's function threw the optimum away."""

    frame: int
    node: Node  # cut by their rule, or passed over for their bound
    crews: tuple[int, ...]  # an optimal plan under it, along the chain


class ExactNodes(Sequence[Node]):
    """The search's nodes by id, each made again in Fractions when it is first looked at."""

    def __init__(self, project: Project, searched: list[Node]):
        self._searched = searched
        self._made = {0: self._marked(root(Tree(project)), searched[0])}

    def __len__(self) -> int:
        return len(self._searched)

    def __getitem__(self, id: Any) -> Any:
        if isinstance(id, slice):
            return [self[node.id] for node in self._searched[id]]
        wanted = self._searched[id]
        if wanted.id not in self._made:
            for node in wanted.path():
                if node.id not in self._made:
                    self._made[node.id] = self._marked(branch(self._made[node.parent.id])[node.x - 1], node)
        return self._made[wanted.id]

    @staticmethod
    def _marked(node: Node, like: Node) -> Node:
        node.id, node.bound, node.cut, node.expanded = like.id, like.bound, like.cut, like.expanded
        return node


class Trace:
    """Frames count from 0. Nodes are numbered as they are made, from 0 for the root."""

    def __init__(self, project: Project, strategy: Strategy | Rules | None = None, node_limit: int = NODE_LIMIT):
        self.project = project
        self.strategy = strategy if isinstance(strategy, Strategy) else Strategy.of(strategy)
        events: list[Event] = []
        self.result = bnb.solve(project, self.strategy, node_limit, Clock(None), events.append)
        if self.result.status == "infeasible":
            self.result = solve(project)  # it also names the shortest duration

        if events:
            searched = [events[0][1]]
        else:
            searched = [root(Tree(project))]
            searched[0].cut = 1  # with no time beyond one unit's duration there is no search
        for _, _, children in events:
            searched += children
        self.nodes: Sequence[Node] = ExactNodes(project, searched)

        # Lists by id and lists of ids, so that any frame's state is looked up and not replayed.
        self.born = [0] * len(searched)  # the frame that makes it
        self.taken = [NEVER] * len(searched)  # the frame that takes it from the queue
        self.on_level: list[list[int]] = [[0], *([] for _ in project.activities)]
        self.cut_by: list[list[int]] = [[] for _ in self.strategy.names]
        for node in searched[1:]:
            self.on_level[node.level].append(node.id)
            if node.cut is not None:
                self.cut_by[node.cut].append(node.id)
        survivors = sorted((node for node in searched if node.cut is None), key=ORDERS[self.strategy.order])
        self.by_priority = [node.id for node in survivors]

        self.frames: list[Frame] = []
        self.families: dict[int, range] = {}  # an expanded node's children
        self.bounds: list[tuple[int, Fraction | int | None]] = []  # (frame, the bound from then on)
        self.incumbents: list[tuple[int, int]] = []  # (frame, the best plan's id from then on)
        self._cut_into_frames(events)
        self._follow_bound(events)
        self._follow_incumbent(searched)
        self._outbid_frames = [f for f, (kind, _) in enumerate(self.frames) if kind == "outbid"]

    def _cut_into_frames(self, events: list[Event]) -> None:
        frames, answer = self.frames, 0
        if events:
            frames.append(Frame("root", 0))
        for fate, node, children in events:
            if fate == "incumbent":
                answer = node.id
                if self.strategy.order == "best":
                    break  # the paper's search ends here
            self.taken[node.id] = len(frames)
            if fate == "branched":
                self.families[node.id] = range(children[0].id, children[-1].id + 1)
                frames.append(Frame("select", node.id))
                for new in children:
                    self.born[new.id] = len(frames)
                    frames.append(Frame("branch" if new.cut is None else "prune", new.id))
                frames.append(Frame("close", node.id))
            else:
                frames.append(Frame("outbid" if fate == "outbid" else "incumbent", node.id))
        frames.append(Frame("end", answer))

    def _follow_bound(self, events: list[Event]) -> None:
        """The least bound of a survivor that is not expanded. A node's own stands until its last child is out."""
        loose = [(node.bound, node.id) for _, node, _ in events[:1]]
        self.bounds.append((0, loose[0][0] if loose else None))
        expanded = set()
        for _, node, children in events:
            if not children:
                continue
            expanded.add(node.id)
            for new in children:
                if new.cut is None:
                    heappush(loose, (new.bound, new.id))
            while loose and loose[0][1] in expanded:
                heappop(loose)
            least = loose[0][0] if loose else None
            if least != self.bounds[-1][1]:
                self.bounds.append((self.born[children[-1].id] + 1, least))

    def _follow_incumbent(self, searched: list[Node]) -> None:
        """Depth first takes up a plan when it selects it. Best first selects only one, so there a plan made counts."""
        if self.strategy.order == "depth":
            self.incumbents += [(f, node) for f, (kind, node) in enumerate(self.frames) if kind == "incumbent"]
            return
        fewest = math.inf
        for id in self.on_level[-1]:
            if searched[id].cut is None and searched[id].total < fewest:
                fewest = searched[id].total
                self.incumbents.append((self.born[id], id))

    def bound(self, frame: int) -> Fraction | int | None:
        """No plan that meets the deadline has fewer crews than this, unless `strategy.trusted` names something."""
        return self.bounds[bisect_right(self.bounds, frame, key=lambda change: change[0]) - 1][1]

    def incumbent(self, frame: int) -> Node | None:
        """The best complete plan so far."""
        found = bisect_right(self.incumbents, frame, key=lambda change: change[0])
        return self.nodes[self.incumbents[found - 1][1]] if found else None

    def queue(self, frame: int) -> list[int]:
        """The ids of the open nodes, next first."""
        born, taken = self.born, self.taken
        return [id for id in self.by_priority if born[id] <= frame < taken[id]]

    def generated(self, frame: int) -> int:
        """Ids follow birth, so this is also the newest node's id."""
        return bisect_right(self.born, frame) - 1

    def cuts(self, frame: int) -> list[int]:
        """Nodes pruned so far, by the rule's number, as in `strategy.names`."""
        return [bisect_right(ids, self.generated(frame)) for ids in self.cut_by]

    def widths(self, frame: int) -> list[int]:
        """Nodes made so far, by level."""
        return [bisect_right(ids, self.generated(frame)) for ids in self.on_level]

    def outbid(self, frame: int) -> int:
        """How many nodes have been cut by their bound so far."""
        return bisect_right(self._outbid_frames, frame)

    def state(self, node: Node, frame: int) -> str:
        """One of "pruned", "outbid", "complete", "expanded" and "open"."""
        taken = self.taken[node.id] <= frame
        if node.cut is not None:
            return "pruned"
        if taken and self.frames[self.taken[node.id]].kind == "outbid":
            return "outbid"
        if node.level == node.tree.m:
            return "complete"
        return "expanded" if taken else "open"

    def next_pruning(self, frame: int) -> int:
        """The next frame that cuts a node, by a rule or by its bound, or else the last frame."""
        for later in range(frame + 1, len(self.frames)):
            if self.frames[later].kind in ("prune", "outbid"):
                return later
        return len(self.frames) - 1

    def children(self, node: Node) -> list[Node]:
        """All that the search ever gives it."""
        return [self.nodes[id] for id in self.families.get(node.id, [])]

    def below(self, node: Node, frame: int) -> int:
        """How many nodes hang under this one so far."""
        count, waiting, newest = 0, [node.id], self.generated(frame)
        while waiting:
            children = [id for id in self.families.get(waiting.pop(), []) if id <= newest]
            count += len(children)
            waiting += [id for id in children if id in self.families]
        return count

    def find(self, crews: Sequence[int]) -> Node | None:
        """The node with these crews, if the search ever makes it."""
        id = 0
        for x in crews:
            if id not in self.families:
                return None
            id = self.families[id][x - 1]
        return self.nodes[id]

    def rival(self, node: Node) -> Node:
        """The earlier survivor that dominates a node which rule 4 cut."""
        peers = (self.nodes[id] for id in self.on_level[node.level])
        return next(peer for peer in peers if peer.cut is None and peer.x == node.x and dominates(peer, node))

    @cached_property
    def loss(self) -> Loss | None:
        """If the search ended without the optimum, follow an optimal plan down the tree to where it was lost."""
        if not self.strategy.trusted or self.result.status == "stopped":
            return None
        best, found = solve(self.project).schedule, self.result.schedule
        if not best or (found and found.total_crews == best.total_crews):
            return None
        crews, node = tuple(best.crews[row] for row in self.project.order), self.nodes[0]
        while node.id in self.families:
            node = self.children(node)[crews[node.level] - 1]
            if node.cut == 4:  # the same ending makes an optimal plan of its rival too
                node = self.rival(node)
                crews = node.crews + crews[node.level :]
        if node.cut is not None:
            return Loss(self.born[node.id], node, crews)
        return Loss(min(self.taken[node.id], len(self.frames) - 1), node, crews)
