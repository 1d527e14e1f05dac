"""What the instructor gets: a line for each student, the gradebook, and the tasks that the class got wrong most."""

from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from ...drawing.table import Table, escape
from ...model.exact import counted
from ...model.project import tidy_name
from ..spreadsheet.writer import Cell
from .returns import Return
from .tasks import PARTS, POINTS, TASKS, TOPICS, TOTAL


@dataclass(repr=False)
class Report:
    returns: list[Return]
    strays: list[str]  # a line on each file that seems to be nobody's
    folder: Path  # where it is written

    def gradebook(self) -> list[list[Cell]]:
        """With its header. A student who could not be marked has empty cells, not zeros."""
        tasks = [f"task {task} (of {points})" for task, points in POINTS.items()]
        rows: list[list[Cell]] = [["student", "status", f"total (of {TOTAL})", *tasks, "file", "notes"]]
        for found in self.returns:
            points = [found.points(task) for task in (None, *TASKS)]
            rows.append([found.assignment.student, found.status, *points, found.path, " ".join(found.notes)])
        return rows

    def hardest(self) -> list[list[Cell]]:
        """With a header, the tasks by the share of their points that the class lost, the most first."""
        marked = [found for found in self.returns if found.scores]
        lost = {
            part: sum(part.points - found.scores[i].points for found in marked) * Fraction(1, max(1, len(marked)))
            for i, part in enumerate(PARTS)
        }
        share = {task: sum(lost[part] for part in PARTS if part.task == task) / POINTS[task] for task in TASKS}
        rows: list[list[Cell]] = [["task", "topic", "% of points lost", "students who lost any", "weakest part"]]
        for task in sorted(TASKS, key=lambda task: -share[task]):
            weakest = max((part for part in PARTS if part.task == task), key=lambda part: lost[part] / part.points)
            if lost[weakest]:
                students = sum(found.points(task) != POINTS[task] for found in marked)
                rows.append([task, TOPICS[task], round(100 * share[task]), students, weakest.asks])
        return rows

    def _tables(self) -> list[Table]:
        header, *rows = self.gradebook()
        columns = ["student", "status", header[2], *TASKS]
        tables = [Table([str(name) for name in columns], [row[: len(columns)] for row in rows], "Marks, by task")]
        header, *rows = self.hardest()
        if rows:
            tables.append(Table([str(name) for name in header], rows, "What the class got wrong most"))
        return tables

    def _to_look_at(self) -> list[str]:
        notes = [f"{found.assignment.student}: {note}" for found in self.returns for note in found.notes]
        return notes + [f"Nobody's: {line}" for line in self.strays]

    def _ending(self) -> str:
        marked = sum(bool(found.scores) for found in self.returns)
        return (
            f"Marked {marked} of {counted(len(self.returns), 'students')}. "
            f"The gradebook and the feedback are in {tidy_name(self.folder)}"
        )

    def __repr__(self) -> str:
        parts = [repr(table) for table in self._tables()]
        if lines := self._to_look_at():
            parts.append("\n- ".join(["To look at", *lines]))
        return "\n\n".join([*parts, self._ending()])

    def _repr_html_(self) -> str:
        parts = [table._repr_html_() for table in self._tables()]
        if lines := self._to_look_at():
            parts += ["<p><b>To look at</b></p><ul>", *(f"<li>{escape(line)}</li>" for line in lines), "</ul>"]
        return "".join([*parts, f"<p>{escape(self._ending())}</p>"])
