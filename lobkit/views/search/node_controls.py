"""The search by hand: a tree to grow, and one node to pull about."""

from collections.abc import Sequence

from ...drawing.picture import Picture
from ...model.errors import InputError, quote
from ...model.project import Project
from ...solvers.bnb import node_of, plan_at
from ...solvers.search import Node, branch, crews_to_come, late_already, slowest_pace
from ..chart.controls import PlanExplorer
from ..chart.handles import crews_of
from ..common.canvas import grid, row, whole_numbers
from ..common.explorer import Explorer
from .node_picture import one_node_picture
from .whole_tree import Crews, growing_picture, grown_nodes, width_of

MOST_PLANS, MOST_LEVELS = 1500, 8  # of a tree that is drawn whole


class Growing(Explorer):
    def __init__(self, project: Project):
        super().__init__()
        tree = self.tree = node_of(project).tree
        self.expanded: set[Crews] = set()
        self.latest: Crews | None = None  # the node last clicked
        most = max(j for j in range(1, min(tree.m, MOST_LEVELS) + 1) if width_of(tree, j) <= MOST_PLANS)
        self.levels = self.slider("activities", whole_numbers(1, most), min(2, most), self._forget_click)
        self.levels.layout.flex = "1"
        self.arrange(
            row(self.button("Branch on every +", self.grow), self.button("Start again", self.clear), self.levels)
        )

    def _forget_click(self, _: int) -> None:
        self.latest = None

    def _open_nodes(self) -> set[Crews]:
        rows = grown_nodes(self.tree, self.levels.value, self.expanded)[:-1]
        return {node.crews for nodes in rows for node in nodes} - self.expanded

    def grow(self) -> None:
        self.expanded, self.latest = self.expanded | self._open_nodes(), None

    def clear(self) -> None:
        self.expanded, self.latest = set(), None

    def pick(self, key: str) -> None:
        self.latest = tuple(int(x) for x in key.split(",")[1:])
        if self.latest in self._open_nodes():
            self.expanded.add(self.latest)

    def step(self, by: int) -> None:
        """A clicker grows the tree, and once that is whole takes in another activity."""
        if by > 0 and self._open_nodes():
            self.act(self.grow)
        else:
            super().step(by)

    def picture(self) -> Picture:
        return growing_picture(self.tree, self.levels.value, self.expanded, self.latest)


class OneNode(PlanExplorer):
    """The node is the first few activities of `plan`."""

    def __init__(self, node: Node, rule: int | None):
        super().__init__(node.project, plan_at(_completed(node)).crews)
        self.rule = rule
        sliders = self.crew_sliders()
        self.stepped = self.slider("activities fixed", whole_numbers(0, node.tree.m), node.level, self._follow)
        self._follow()
        self.arrange(grid(*sliders, self.stepped))

    def node(self) -> Node:
        project = self.plan.project
        return node_of(project, [self.plan.crews[row] for row in project.order[: self.stepped.value]])

    def set_crews(self, j: int, crews: int) -> None:
        super().set_crews(j, crews)
        self._follow()

    def _follow(self, _: int = 0) -> None:
        """The activities to come take the crews that the ceiling forces, and their sliders cannot be moved."""
        self.plan = plan_at(_completed(self.node()))
        project = self.plan.project
        for place, j in enumerate(project.order):
            if slider := self.controls.get(crews_of(project, j)):
                slider.value = self.plan.crews[j]
                slider.disabled = place >= self.stepped.value or project.caps[j] == 1

    def pick(self, key: str) -> None:
        self.stepped.value = int(key)
        self._follow()

    def picture(self) -> Picture:
        return one_node_picture(self.node(), self.rule)

    def settings(self) -> str:
        return f"node {list(self.node().crews)}"


def _completed(node: Node) -> Node:
    """A complete plan under the node: each later activity has the crews that the ceiling forces, within its cap."""
    tree, needs = node.tree, [1] * (node.tree.m - node.level)
    if not late_already(node) and slowest_pace(node) > 0:
        needs = crews_to_come(tree, node.level, slowest_pace(node))
    for needed in needs:
        node = branch(node)[min(needed, tree.up[node.level + 1]) - 1]
    return node


def grow(project: Project) -> Explorer:
    """Grow the tree of a chain's plans by clicking, for as many activities as can be drawn."""
    return Growing(project)


def node(project: Project, crews: Sequence[int] = (), *, rule: int | None = None) -> Explorer:
    """The node that fixes these crews along a chain, with its budget and ceiling. `rule` adds that rule's test."""
    if rule not in (None, 1, 2, 3):
        raise InputError(f"There is no picture of rule {quote(rule)} for one node. Choose 1, 2 or 3.")
    return OneNode(node_of(project, crews), rule)
