"""What the instructor gets: a line for each student, the gradebook, and the tasks that the class got wrong most."""

from dataclasses import dataclass
from pathlib import Path

from ...drawing.table import Table, escape
from ...model.exact import counted
from ...model.project import tidy_name
from ..spreadsheet.writer import Cell
from .returns import Return
from .tasks import PARTS, POINTS, TASKS, TOPICS, TOTAL


@dataclass(repr=False)
class Report:
    """The outcome of one run of marking. It prints, and shows in a notebook."""

    returns: list[Return]
    strays: list[str]  # a line on each file that may be work, but is nobody's
    warnings: list[str]  # about the run as a whole
    folder: Path  # where it is written

    def gradebook(self) -> list[list[Cell]]:
        """Return a header and a row for each student. One who could not be marked has empty cells, not zeros."""
        tasks = [f"task {task} (of {points})" for task, points in POINTS.items()]
        rows: list[list[Cell]] = [["student", "status", f"total (of {TOTAL})", *tasks, "file", "notes"]]
        for found in self.returns:
            points = [found.points(task) for task in (None, *TASKS)]
            rows.append([found.assignment.student, found.status, *points, found.path, " ".join(found.notes)])
        return rows

    def hardest(self) -> list[list[Cell]]:
        """Return a header and a row for each task that lost points, the one that lost the largest share first."""
        marked = [found for found in self.returns if found.scores]
        lost = {part: sum(part.points - found.scores[i].points for found in marked) for i, part in enumerate(PARTS)}
        lost_in = {task: sum(lost[part] for part in PARTS if part.task == task) / POINTS[task] for task in TASKS}
        rows: list[list[Cell]] = [["task", "topic", "% of points lost", "students who lost any", "weakest part"]]
        for task in sorted(filter(lost_in.get, TASKS), key=lambda task: -lost_in[task]):
            weakest = max((part for part in PARTS if part.task == task), key=lambda part: lost[part] / part.points)
            students = sum(found.points(task) != POINTS[task] for found in marked)
            rows.append([task, TOPICS[task], round(100 * lost_in[task] / len(marked)), students, weakest.asks])
        return rows

    def _tables(self) -> list[Table]:
        """Return the marks without the files and notes, then the hardest tasks and all to check, if there are any."""
        (header, *marks), (heading, *hardest) = self.gradebook(), self.hardest()
        notes = [f"{found.assignment.student}: {note}" for found in self.returns for note in found.notes]
        to_look_at = self.warnings + notes + [f"Nobody's: {line}" for line in self.strays]
        tables = [
            Table([*map(str, [*header[:3], *TASKS])], [row[:-2] for row in marks], "Marks, by task"),
            Table([*map(str, heading)], hardest, "What the class got wrong most"),
            Table(["To look at"], [[f"- {line}"] for line in to_look_at]),
        ]
        return [table for table in tables if table.rows]

    def _ending(self) -> str:
        """Say how many students were marked, and where the results are."""
        marked = sum(bool(found.scores) for found in self.returns)
        return (
            f"Marked {marked} of {counted(len(self.returns), 'students')}. "
            f"The gradebook, the feedback and a list of every file are in {tidy_name(self.folder)}"
        )

    def __repr__(self) -> str:
        return "\n\n".join([*map(repr, self._tables()), self._ending()])

    def _repr_html_(self) -> str:
        return "".join(table._repr_html_() for table in self._tables()) + f"<p>{escape(self._ending())}</p>"
