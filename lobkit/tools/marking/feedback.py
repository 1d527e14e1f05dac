"""A student's page of feedback: one HTML file that needs nothing else, and names nobody else."""

from html import escape
from pathlib import Path
from string import Template

from ...exercises.kinds import why_late
from ...model.exact import show
from ...model.schedule import Schedule
from ...views.chart.stills import lob_chart
from .assignments import Assignment
from .returns import Return
from .tasks import POINTS, TASKS, TOPICS, TOTAL, Score

# A page that marks nothing gives no answer away either, since its student may yet hand in.
NOT_MARKED = {
    "missing": "No notebook of yours was found.",
    "conflict": "It is not certain which notebook is yours.",
    "blank": "Your notebook has no answer filled in. Perhaps you handed it in before saving it.",
    "damaged": "Your file is damaged or too large, and could not be opened.",
    "unreadable": "Your file is not the assignment's notebook, with its answer cells.",
}
HEADERS = "<tr><th></th><th>Your answer</th><th>Points</th><th>Comment</th></tr>"
LONGEST_SHOWN = 200  # characters of an answer


def feedback_page(found: Return) -> bytes:
    """Write one student's page, with their points and a right answer wherever they lost any."""
    total = found.points()
    if total is None:
        body = f'<p class="total">Not marked</p><p>{NOT_MARKED[found.status]} Please see your instructor.</p>'
    else:
        body = f'<p class="total">{show(total)} of {TOTAL} points</p>'
        body += "<p>These are for your final answers. Your sketch, working and explanations are not marked here.</p>"
        if found.status == "doubled":
            body += "<p>You handed in more than one notebook, and the best one counts.</p>"
        right = found.assignment.right_answers()
        body += "\n".join(_task_section(task, found, right) for task in TASKS)
    template = Template(Path(__file__).with_name("feedback.html").read_text(encoding="utf-8"))
    return template.substitute(student=escape(found.assignment.student), body=body).encode("utf-8", "replace")


def _task_section(task: int, found: Return, right: dict[str, str]) -> str:
    """Write the heading, the table and the picture of one task."""
    rows = "\n".join(_answer_row(each, right[each.part.name]) for each in found.scores if each.part.task == task)
    heading = f"<h2>{task}. {TOPICS[task]} <span>{show(found.points(task) or 0)} of {POINTS[task]}</span></h2>"
    return f"<section>{heading}<table>{HEADERS}\n{rows}</table>{_picture(task, found.assignment)}</section>"


def _answer_row(score: Score, right: str) -> str:
    """Write the table's row for one answer."""
    if score.points == score.part.points:
        kind, sign, comment = "right", "✓", "Right."
    else:
        kind, sign = ("partly", "◐") if score.points else ("wrong", "×")
        comment = f"{escape(score.comment)}<br><b>A right answer:</b> {escape(right)}"
    return (
        f'<tr class="{kind}"><th>{escape(score.part.asks)}</th><td>{escape(score.answer[:LONGEST_SHOWN]) or "–"}</td>'
        f"<td>{sign} {show(score.points)} of {score.part.points}</td><td>{comment}</td></tr>"
    )


def _picture(task: int, assignment: Assignment) -> str:
    """Draw or explain the plan that a task is about, for the tasks that have one."""
    if task == 1:
        return _figure(assignment.given, "The given plan, to compare with your sketch.")
    if task == 5:
        why = "Rounding the crews up leaves the paces unequal, and every climb costs time."
        return f"<p><b>Why CPM/LOB is late.</b> {why} {escape(why_late(assignment.textbook))}</p>"
    if task == 7:
        return _figure(assignment.best, "The optimal plan.")
    return ""


def _figure(plan: Schedule, caption: str) -> str:
    """Draw a plan's chart, with a caption."""
    return f"<figure><figcaption>{caption}</figcaption>{lob_chart(plan).to_bytes('svg').decode('utf-8')}</figure>"
