"""The controls with which a learner grows the tree of all plans."""

from ...drawing.picture import Picture
from ...model.project import Project
from ...solvers.bnb import node_of
from ..common.canvas import row, whole_numbers
from ..common.explorer import Explorer
from .grow_picture import Crews, GrownTree, width_of

MOST_PLANS, MOST_LEVELS = 1500, 8  # of a tree that is drawn whole


class Growing(Explorer):
    """A tree that grows by clicks, with a slider for how many activities it takes in."""

    def __init__(self, project: Project):
        super().__init__()
        tree = self.tree = node_of(project).tree
        self.expanded: set[Crews] = set()
        self.clicked: Crews | None = None
        most = max(j for j in range(1, min(tree.m, MOST_LEVELS) + 1) if width_of(tree, j) <= MOST_PLANS)
        self.levels = self.slider("activities", whole_numbers(1, most), min(2, most), self._forget_click)
        self.arrange(
            row(self.button("Branch on every +", self.grow), self.button("Start again", self.clear), self.levels)
        )

    def _forget_click(self, _: int) -> None:
        """Stop explaining the node last clicked, which may be gone."""
        self.clicked = None

    def _open_nodes(self) -> set[Crews]:
        """Return the crews of the nodes that show a +."""
        rows = GrownTree(self.tree, self.levels.value, self.expanded).rows[:-1]
        return {node.crews for nodes in rows for node in nodes} - self.expanded

    def grow(self) -> None:
        """Branch on every open node."""
        self.expanded, self.clicked = self.expanded | self._open_nodes(), None

    def clear(self) -> None:
        """Go back to the root alone."""
        self.expanded, self.clicked = set(), None

    def pick(self, key: str) -> None:
        """Branch on the node that was clicked, if it is open. Its key is a 0 and then its crews."""
        self.clicked = tuple(map(int, key.split(",")[1:]))
        self.expanded |= {self.clicked} & self._open_nodes()

    def step(self, by: int) -> None:
        """Let a clicker grow the tree and, once that is whole, take in another activity."""
        if by > 0 and self._open_nodes():
            self.act(self.grow)
        else:
            super().step(by)

    def picture(self) -> Picture:
        """Draw the tree as far as it has grown."""
        return GrownTree(self.tree, self.levels.value, self.expanded).picture(self.clicked)


def grow(project: Project) -> Explorer:
    """Grow the tree of a chain's plans by clicking, for as many activities as can be drawn."""
    return Growing(project)
