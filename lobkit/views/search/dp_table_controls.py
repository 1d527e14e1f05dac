"""Watch the dynamic programme's table fill."""

from ...drawing.picture import Picture
from ...model.project import Project
from ..common.explorer import Explorer
from .dp_table import Cell, table_picture


class TableFill(Explorer):
    """Steps through the table's layers, and explains the cell that is clicked."""

    def __init__(self, project: Project, layer: int):
        super().__init__()
        self.project, m = project, len(project.activities)
        self.cell: Cell | None = None
        stops = [*((str(level), level) for level in range(1, m + 1)), ("read off", m + 1)]
        self.arrange(self.stepping("layer", stops, layer))

    def pick(self, key: str) -> None:
        """Explain the cell that was clicked."""
        crews, total = map(int, key.split(","))
        self.cell = crews, total

    def picture(self) -> Picture:
        """Draw the layer that the slider is at."""
        return table_picture(self.project, self.stepped.value, self.cell)


def table(project: Project, *, layer: int = 1) -> Explorer:
    """Show the table of a small chain, layer by layer. Click a cell to see its working."""
    return TableFill(project, layer)
