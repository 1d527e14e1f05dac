"""The controls of one node, whose points a learner can pull up and down."""

from collections.abc import Sequence

from ...drawing.picture import Picture
from ...model.errors import InputError, quote
from ...model.project import Project
from ...model.schedule import Schedule
from ...solvers.bnb import node_of, plan_at
from ...solvers.search import Node, branch, ceiling, crews_to_come, late_already
from ..chart.controls import PlanExplorer
from ..chart.handles import crews_of
from ..common.canvas import grid, whole_numbers
from ..common.explorer import Explorer
from .node_picture import one_node_picture


class OneNode(PlanExplorer):
    """One node. It is kept as the first few activities of a whole plan, so that it has the usual crew sliders."""

    def __init__(self, node: Node, rule: int | None):
        super().__init__(node.project, _completed(node).crews)
        self.rule = rule
        sliders = self.crew_sliders()
        self.stepped = self.slider("activities fixed", whole_numbers(0, node.tree.m), node.level, self._follow)
        self._follow()
        self.arrange(grid(*sliders, self.stepped))

    def node(self) -> Node:
        """Return the node that the sliders stand for."""
        project = self.plan.project
        return node_of(project, [self.plan.crews[row] for row in project.order[: self.stepped.value]])

    def set_crews(self, j: int, crews: int) -> None:
        """Change one activity's crews, and let the later activities follow."""
        super().set_crews(j, crews)
        self._follow()

    def _follow(self, _: int = 0) -> None:
        """Give the activities to come the crews that the ceiling forces, and lock their sliders."""
        self.plan = _completed(self.node())
        project = self.plan.project
        for place, j in enumerate(project.order):
            if slider := self.controls.get(crews_of(project, j)):
                slider.value = self.plan.crews[j]
                slider.disabled = place >= self.stepped.value or project.caps[j] == 1

    def pick(self, key: str) -> None:
        """Fix the activities up to the one whose white point was clicked."""
        self.stepped.value = int(key)
        self._follow()

    def picture(self) -> Picture:
        """Draw the node."""
        return one_node_picture(self.node(), self.rule)

    def settings(self) -> str:
        """Name the node, for the still."""
        return f"node {list(self.node().crews)}"


def _completed(node: Node) -> Schedule:
    """Return the plan under the node that gives each later activity the crews that the ceiling forces, or its cap."""
    tree, needs = node.tree, [1] * (node.tree.m - node.level)
    if not late_already(node) and ceiling(node) > 0:
        needs = crews_to_come(tree, node.level, ceiling(node))
    for needed in needs:
        node = branch(node)[min(needed, tree.up[node.level + 1]) - 1]
    return plan_at(node)


def node(project: Project, crews: Sequence[int] = (), *, rule: int | None = None) -> Explorer:
    """Show the node that fixes these crews along a chain, with its budget and ceiling. `rule` adds a rule's test."""
    if rule not in (None, 1, 2, 3):
        raise InputError(f"There is no picture of rule {quote(rule)} for one node. Choose 1, 2 or 3.")
    return OneNode(node_of(project, crews), rule)
