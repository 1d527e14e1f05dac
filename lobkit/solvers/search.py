"""The paper's branch and bound as we rebuilt it: the tree, Eq. 10-14, rules 1-4 and steps 1-6.

The steps and rule 1 are printed, but most of the bounds and rules 2 and 3 are rebuilt. So the node counts that this
file gives are those of our rebuilding, and the authors' own program may give others.

A chain lasts T_1 + (n − 1) × the climb of its pace profile, so the deadline is a budget for climbing.
Activities count from 1, as in the paper. Times only have to be exact: you will meet them as Fractions,
and bnb.py runs the same functions on whole numbers of ticks, which is quicker.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from heapq import heappop, heappush
from itertools import count

from ..model.equations import chain_duration, crews_for, on_time, pace, rise
from ..model.project import Project

Time = Fraction | int


class Tree:
    """Level j of the tree fixes the crews x_j of activity j (printed). This holds what all its nodes share.

    `measure` can turn days into ticks. A network is refused, since the bounds and rules hold only for a chain.
    """

    def __init__(self, project: Project, measure: Callable[[Fraction], Time] = Fraction):
        project.need_chain("Branch and bound")
        self.project, self.m, self.n = project, len(project.activities), project.units
        self.T_1, self.T_d = measure(project.one_unit_duration), measure(project.need_deadline())
        self.budget = measure(climb_budget(project))
        self.d: dict[int, Time] = {}
        self.up: dict[int, int] = {}
        self.pace: dict[int, dict[int, Time]] = {}  # pace[j][x] is that of activity j with x crews
        for j, row in enumerate(project.order, start=1):
            d, up = project.durations[row], project.caps[row]
            self.d[j], self.up[j] = measure(d), up
            self.pace[j] = {x: measure(pace(d, x)) for x in range(1, up + 1)}
        self.forced: dict[int, Time] = {self.m: 0}  # the largest pace after j, even with all the crews
        for j in range(self.m, 0, -1):
            self.forced[j - 1] = max(self.forced[j], self.pace[j][self.up[j]])
        self.ids = count()
        self.survivors: dict[tuple[int, int], list[Node]] = defaultdict(list)  # by j and x_j


@dataclass(slots=True, eq=False, repr=False)
class Node:
    """A node stands for all the plans that begin with its crews."""

    tree: Tree
    parent: "Node"  # None at the root
    id: int  # older nodes have smaller ones
    level: int = 0  # j, the number of activities fixed
    x: int = 0  # the newest activity's crews
    pace: Time = 0  # and its pace
    total: int = 0  # the crews fixed so far
    climb: Time = 0  # and their profile's climb, from 0
    bound: Fraction | int = 0
    cut: int | None = None  # the number of the rule that deleted it
    expanded: bool = False

    @property
    def project(self) -> Project:
        return self.tree.project

    @property
    def crews(self) -> tuple[int, ...]:
        return tuple(node.x for node in self.path())

    @property
    def paces(self) -> tuple[Time, ...]:
        return tuple(node.pace for node in self.path())

    def path(self) -> list["Node"]:
        """List the nodes from level 1 down to this one."""
        nodes, node = [], self
        while node.parent:
            nodes.append(node)
            node = node.parent
        return nodes[::-1]

    def __repr__(self) -> str:
        return f"Node {list(self.crews)}"


def root(tree: Tree) -> Node:
    """Step 1 (printed): make the root, in which nothing is fixed yet."""
    return Node(tree, None, next(tree.ids))  # type: ignore[arg-type]


def branch(node: Node) -> list[Node]:
    """Step 4 (printed): make a child for each number of crews that the next activity may have."""
    tree, j = node.tree, node.level + 1
    children = []
    for x, p in tree.pace[j].items():
        children.append(Node(tree, node, next(tree.ids), j, x, p, node.total + x, node.climb + rise(node.pace, p)))
    return children


# Bounds. They hold for the plans under a node that are on time.


def climb_budget(project: Project) -> Fraction:
    """Return 1 / r of Eq. 10 (printed), which is all the climb that the deadline can pay for.

        r = (n − 1) / (T_d − T_1)

    Our copy has m − 1 here and in Eq. 11, where m counts the activities. We use n − 1: if every activity works at the
    rate r, the last of n units ends (n − 1) / r after the first, however many activities there are.
    """
    if project.units == 1:
        return sum(project.durations, Fraction(0))  # climbing is free, and no profile climbs more than this
    return (project.need_deadline() - project.one_unit_duration) / (project.units - 1)


def ceiling(node: Node) -> Time:
    """Return the ceiling L (ours), which is the newest pace plus what is left of the budget.

    No later activity can have a larger pace, because the profile could not pay for the climb to it.
    """
    return node.pace + node.tree.budget - node.climb


slowest_pace = ceiling  # its public name, which docs/api.md promises


@lru_cache(maxsize=10_000)  # many nodes ask the same question
def crews_to_come(tree: Tree, j: int, L: Time) -> list[int]:
    """List the crews that each activity after j needs to stay under the ceiling L.

    This is Eq. 11 (printed), c = d · r, with r = 1 / L and rounded up.
    """
    return [crews_for(tree.d[i], L) for i in range(j + 1, tree.m + 1)]


def crew_bound(node: Node) -> int:
    """Eq. 13 (rebuilt) adds the crews to come to the crews fixed. At the root it is Eq. 12 (rebuilt)."""
    return node.total + sum(crews_to_come(node.tree, node.level, ceiling(node)))


def duration_so_far(node: Node) -> Time:
    """Return the duration that the project would have if the profile never climbed again (ours)."""
    return chain_duration(node.tree.T_1, node.climb, node.tree.n)


def duration_bound(node: Node) -> Time:
    """Eq. 14 (rebuilt): no plan under the node is shorter than f_T.

    The profile must still climb to the pace of the later activity that is slowest even with all its crews.
    """
    tree = node.tree
    return chain_duration(tree.T_1, node.climb + rise(node.pace, tree.forced[node.level]), tree.n)


# Pruning rules. Each is true of a node that should be deleted.

Rule = Callable[[Node], bool]


def late_already(node: Node) -> bool:
    """Delete a node whose climb is already over the budget (ours).

    This much of rule 1 stays when it is switched off, since Eq. 13 needs a budget that is not overspent.
    """
    return duration_so_far(node) > node.tree.T_d


def rule_1(node: Node) -> bool:
    """Rule 1 (printed): delete the node if f_T > T_d, for then every plan under it is late."""
    return duration_bound(node) > node.tree.T_d


def can_spare_a_crew(node: Node, neighbour: Node) -> bool:
    """Say whether this node's newest activity, with a crew fewer, would still keep up with the neighbour's."""
    return node.x > 1 and node.tree.pace[node.level][node.x - 1] <= neighbour.pace


def rule_2(node: Node) -> bool:
    """Rule 2 (rebuilt): delete the node if the activity before the newest is a start activity with a spare crew.

    That is Condition 2: the profile does not fall to that activity, and with a crew fewer it would keep up with the
    newest. Our copy never says what rule 2 uses. We infer start activities, since rule 3 uses the other two types.
    """
    before = node.parent
    return node.level > 1 and before.pace >= before.parent.pace and can_spare_a_crew(before, node)


def rule_3(node: Node) -> bool:
    """Rule 3 (rebuilt): delete the node if its newest activity could lose a crew and keep up with the one before.

    Such an activity will be a reverse or an end one, and breaks Condition 1 or 3. Our copy says only that the rule
    uses those two types.
    """
    return can_spare_a_crew(node, node.parent)


def dominates(earlier: Node, node: Node) -> bool:
    """Say whether `earlier` has no more crews and no more climb than `node` (ours).

    Two nodes with the same j and x_j can be finished in the same ways, so nothing else tells them apart.
    """
    return earlier.total <= node.total and earlier.climb <= node.climb


def rule_4(node: Node) -> bool:
    """Rule 4 (ours): delete the node if an earlier survivor with the same j and x_j dominates it."""
    return any(dominates(earlier, node) for earlier in node.tree.survivors[node.level, node.x])


RULES: dict[int, Rule] = {1: rule_1, 2: rule_2, 3: rule_3, 4: rule_4}


# The algorithm.

Bound = Callable[[Node], Fraction | int]
Place = tuple[Fraction | int, Fraction | int, int, Node]  # in the queue, where the least goes first
Order = Callable[[Node], Place]
Event = tuple[str, Node, list[Node]]  # what became of a selected node, the node, and its children


def best_first(node: Node) -> Place:
    """Step 2 (printed): select the least bound. Ties (ours) go to the deeper node, and then to the older."""
    return node.bound, -node.level, node.id, node


def depth_first(node: Node) -> Place:
    """Select the deepest node, and only then the least bound. This is ours, in place of step 2."""
    return -node.level, node.bound, node.id, node


def prune(node: Node, rules: dict[int, Rule]) -> int | None:
    """Step 5 (printed): return the number of the first rule that deletes the node, or None if it survives."""
    for number, rule in rules.items():
        if rule(node):
            return number
    return None


def search(tree: Tree, rules: dict[int, Rule], bound: Bound, order: Order) -> Iterator[Event]:
    """Run steps 1-6 (printed), and yield an event for each node selected. The last incumbent is the answer.

    Step 3 stops "when no node can be selected for expansion". We read that (rebuilt) as: the queue is empty, or the
    node with the least bound is a complete plan. Only depth first (ours) goes on after its first incumbent.
    """
    queue: list[Place] = []
    incumbent = None  # the best complete plan so far

    def keep(node: Node) -> None:
        node.bound = bound(node)
        tree.survivors[node.level, node.x].append(node)
        heappush(queue, order(node))

    if tree.budget > 0 and on_time(tree.T_1, tree.T_d):  # or else there is no time even to begin
        keep(root(tree))  # step 1
    while queue:  # step 3: stop if no node is left
        node = heappop(queue)[-1]  # step 2
        if incumbent and node.bound >= incumbent.total:
            yield "outbid", node, []  # its bound shows that it cannot beat the incumbent
        elif node.level == tree.m:
            incumbent = node  # a complete plan
            yield "incumbent", node, []
            if order is best_first:
                return  # step 3, the usual stop: it had the least bound, so no open node can beat it
        else:
            children = branch(node)  # step 4
            for new in children:
                new.cut = prune(new, rules)  # step 5
                if new.cut is None:
                    keep(new)
            yield "branched", node, children
            node.expanded = True  # step 6
