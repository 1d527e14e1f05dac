"""A recording of the search, as frames that can be read in any order. The stepper shows one frame at a time."""

import math
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from heapq import heappop, heappush
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar

from ..model.project import Project
from . import bnb
from .result import Clock
from .search import Event, Node, Tree, branch, dominates, root
from .solve import solve
from .strategy import FIRST_OWN, LATE, ORDERS, Rules, Strategy

# The kinds of frame, each with the paper's step. Only depth first has "incumbent" and "outbid" frames: it selects a
# complete plan, or a node that cannot beat the best plan so far.
PAPER_STEP = {"root": 1, "select": 2, "incumbent": 2, "end": 3, "branch": 4, "prune": 5, "outbid": 5, "close": 6}
BY_BOUND = -1  # stands beside the rules' numbers, for a node that is cut by its bound
NODE_LIMIT = 300_000
NEVER = 2**62  # a frame that no search reaches

T = TypeVar("T")


class Frame(NamedTuple):
    """One move of the search: its kind, from PAPER_STEP, and the id of the node that it concerns."""

    kind: str
    node: int


class Loss(NamedTuple):
    """The place where a learner's rule or bound threw the optimum away."""

    frame: int
    node: Node  # cut by their rule, or passed over for their bound
    crews: tuple[int, ...]  # an optimal plan under it, along the chain


def outcome_of_cut(rule: int) -> str:
    """Say what a cut by this rule claims of the plans under the node. A learner's rule is taken on trust."""
    claims = {BY_BOUND: "outbid", LATE: "late", 1: "late", 2: "wasteful", 3: "wasteful", 4: "dominated"}
    return "cut on trust" if rule >= FIRST_OWN else claims[rule]


def _up_to(log: list[tuple[int, T]], frame: int) -> list[tuple[int, T]]:
    """Return those entries of a log of (frame, value) pairs that have been made by this frame."""
    return log[: bisect_right(log, frame, key=itemgetter(0))]


class ExactNodes(Sequence[Node]):
    """The search's nodes by id. The search counts in ticks, so each is made again in Fractions when first asked for."""

    def __init__(self, project: Project, searched: list[Node]):
        self._project, self._searched = project, searched
        self._made: dict[int, Node] = {}

    def __len__(self) -> int:
        return len(self._searched)

    def __getitem__(self, id: Any) -> Any:
        if isinstance(id, slice):
            return list(self)[id]
        wanted = self._searched[id]
        if wanted.id not in self._made:
            for old in [self._searched[0], *wanted.path()]:  # a loop, since a chain may be too long for recursion
                if old.id not in self._made:
                    new = branch(self._made[old.parent.id])[old.x - 1] if old.level else root(Tree(self._project))
                    new.id, new.bound, new.cut = old.id, old.bound, old.cut
                    self._made[old.id] = new
        return self._made[wanted.id]


class Trace:
    """Run the search once, and record when each thing happened, so that no frame has to be replayed.

    Frames count from 0. A node's id is its place in the order in which nodes are made, from 0 for the root.
    """

    def __init__(self, project: Project, strategy: Strategy | Rules | None = None, node_limit: int = NODE_LIMIT):
        self.project = project
        self.strategy = strategy if isinstance(strategy, Strategy) else Strategy.of(strategy)
        events: list[Event] = []
        self.result = bnb.solve(project, self.strategy, node_limit, Clock(None), events.append)
        if self.result.status == "infeasible":
            self.result = solve(project)  # it also names the shortest duration

        top = events[0][1] if events else root(Tree(project))
        if not events:
            top.cut = 1  # with no time beyond one unit's duration there is no search
        searched = [top, *(child for _, _, children in events for child in children)]
        self.nodes: Sequence[Node] = ExactNodes(project, searched)
        caps = list(top.tree.up.values())
        self.plans_under = [math.prod(caps[level:]) for level in range(len(caps) + 1)]  # a node of each level
        survivors = (node for node in searched if node.cut is None)
        self._in_queue_order = [node.id for node in sorted(survivors, key=ORDERS[self.strategy.order])]

        self.frames = [Frame("root", 0)] if events else []
        self.born = [0]  # by id, the frame that makes the node
        self.taken = [NEVER] * len(searched)  # by id, the frame that takes the node from the queue
        self.families: dict[int, range] = {}  # by id, the ids of an expanded node's children
        self.on_level = [[0], *([] for _ in caps)]  # the ids on each level
        # Logs of (frame, the value from then on).
        self.bounds: list[tuple[int, Fraction | int | None]] = [(0, top.bound if events else None)]
        self.incumbents: list[tuple[int, int]] = []  # the id of the best plan
        self._plans_cut: dict[int, list[tuple[int, int]]] = defaultdict(list)  # by rule, with an entry for each cut
        self._record(events)

    def _record(self, events: list[Event]) -> None:
        """Turn the search's events into frames and logs."""
        unexpanded: list[tuple[Fraction | int, int]] = []  # a heap of the survivors' bounds and ids
        best_first, fewest, answer = self.strategy.order == "best", math.inf, 0
        for kind, node, children in events:
            if kind == "incumbent":
                answer = node.id
                if best_first:
                    break  # its last frame shows this
                self.incumbents.append((len(self.frames), node.id))
            elif kind == "outbid":
                self._log_cut(node, BY_BOUND)
            self.taken[node.id] = len(self.frames)
            self.frames.append(Frame("select" if children else kind, node.id))
            if not children:
                continue

            self.families[node.id] = range(children[0].id, children[-1].id + 1)
            for child in children:
                self.born.append(len(self.frames))
                self.on_level[child.level].append(child.id)
                if child.cut is not None:
                    self._log_cut(child, child.cut)
                else:
                    heappush(unexpanded, (child.bound, child.id))
                    # Best first selects only one complete plan, so there a plan counts as soon as it is made.
                    if best_first and child.level == child.tree.m and child.total < fewest:
                        fewest = child.total
                        self.incumbents.append((len(self.frames), child.id))
                self.frames.append(Frame("branch" if child.cut is None else "prune", child.id))

            while unexpanded and unexpanded[0][1] in self.families:
                heappop(unexpanded)
            least = unexpanded[0][0] if unexpanded else None
            if least != self.bounds[-1][1]:
                self.bounds.append((len(self.frames), least))
            self.frames.append(Frame("close", node.id))
        self.frames.append(Frame("end", answer))

    def _log_cut(self, node: Node, rule: int) -> None:
        """Add the plans under the node to those that the rule has cut, from the next frame on."""
        log = self._plans_cut[rule]
        before = log[-1][1] if log else 0
        log.append((len(self.frames), before + self.plans_under[node.level]))

    def bound(self, frame: int) -> Fraction | int | None:
        """Return the least bound of a node that is neither cut by a rule nor expanded, or None if there is none."""
        return _up_to(self.bounds, frame)[-1][1]

    def incumbent(self, frame: int) -> Node | None:
        """Return the node of the best complete plan so far, or None."""
        found = _up_to(self.incumbents, frame)
        return self.nodes[found[-1][1]] if found else None

    def queue(self, frame: int) -> list[int]:
        """Return the ids of the open nodes, with the next to be selected first."""
        born, taken = self.born, self.taken
        return [id for id in self._in_queue_order if born[id] <= frame < taken[id]]

    def generated(self, frame: int) -> int:
        """Count the nodes made so far, without the root. This is also the newest node's id."""
        return bisect_right(self.born, frame) - 1

    def cuts(self, frame: int) -> list[int]:
        """Count the nodes cut so far. The list is indexed by a rule's number, or by BY_BOUND."""
        return [len(_up_to(self._plans_cut[rule], frame)) for rule in [*range(len(self.strategy.names)), BY_BOUND]]

    def is_over(self, frame: int) -> bool:
        """Tell whether the search has run to its end by this frame. One that a limit stopped never has."""
        return frame == len(self.frames) - 1 and self.result.status != "stopped"

    def outcome(self, node: Node, frame: int) -> str:
        """Say what has become of a node: "open", "expanded", "best", "outbid", or the outcome of its cut."""
        if node.cut is not None:
            return outcome_of_cut(node.cut)
        if node is self.incumbent(frame):
            return "best"
        if self.taken[node.id] <= frame:
            return "expanded" if node.id in self.families else "outbid"
        return "outbid" if self.is_over(frame) else "open"

    def plans(self, frame: int) -> Counter[str]:
        """Count all the project's plans by the outcome of the node that each lies under."""
        found = len(_up_to(self.incumbents, frame))
        counts = Counter(best=min(1, found))
        if self.strategy.order == "depth":
            counts["outbid"] = found - counts["best"]  # each incumbent outbids the one before
        for rule, log in self._plans_cut.items():
            if so_far := _up_to(log, frame):
                counts[outcome_of_cut(rule)] += so_far[-1][1]
        # Best first ends with nodes still in its queue, and those are outbid.
        the_rest = "late" if self.nodes[0].cut else "outbid" if self.is_over(frame) else "open"
        counts[the_rest] += self.plans_under[0] - counts.total()
        return counts

    def children(self, node: Node) -> list[Node]:
        """Return all the children that the search ever gives this node."""
        return [self.nodes[id] for id in self.families.get(node.id, [])]

    def below(self, node: Node, frame: int) -> int:
        """Count the nodes that hang under this one so far, on all levels."""
        ids = [node.id]
        for parent in ids:  # the list grows as it is read
            ids += [id for id in self.families.get(parent, []) if self.born[id] <= frame]
        return len(ids) - 1

    def find(self, crews: Sequence[int]) -> Node | None:
        """Return the node with these crews, or None if the search never makes it."""
        id = 0
        for x in crews:
            if id not in self.families:
                return None
            id = self.families[id][x - 1]
        return self.nodes[id]

    def rival(self, node: Node) -> Node:
        """Return the earlier survivor that dominates a node which rule 4 cut."""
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
        frame = min(self.taken[node.id], len(self.frames) - 1) if node.cut is None else self.born[node.id]
        return Loss(frame, node, crews)
