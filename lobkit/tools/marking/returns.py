"""Decide whose work each file is, from two pieces of evidence: who sent it, and whose notebook it is.

A notebook counts only if the two do not conflict. Otherwise it counts for nobody until the instructor decides.
"""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ...model.errors import quote
from ...model.exact import show
from .assignments import Assignment
from .files import AUTOMATIC_COPY, BETWEEN_CELLS, File
from .senders import DECISIONS, NOBODY, Directory, Sender
from .sheet import answers_in, project_text
from .tasks import Score, score, total

OUR_FILES = re.compile(
    r"(key|marks-\d+)/.*\.(csv|json|xlsx|txt|html)|decisions\.txt"
    r"|students(\.zip)?/(.*/)?\d{3,}-[^/]*/(assignment\.ipynb|project\.csv)"
)
NOT_THE_WORK = re.compile(r"\.(csv|xlsx?|txt|md|html|png|jpe?g|heic|svg|ini|db|DS_Store)$|(^|/)\.git/", re.IGNORECASE)
BEFORE_ANSWER = re.compile(rf"(?im){BETWEEN_CELLS}|^(?=[ \t]*task\d_\w+[ \t]*[=:＝])")


@dataclass
class Return:
    """What one student handed in, and what it earns. docs/marking.md explains each status."""

    assignment: Assignment
    status: str = "missing"
    path: str = ""  # of the file that counts
    scores: list[Score] = field(default_factory=list)  # none, if nothing could be marked
    notes: list[str] = field(default_factory=list)  # for the instructor alone: they may name other students

    def points(self, task: int | None = None) -> Fraction | None:
        """Return the points for one task, or in all. Return None if nothing could be marked."""
        return total(self.scores, task) if self.scores else None


class Attempt(NamedTuple):
    """A notebook with answers in it, and the evidence on whose work it is."""

    path: str
    answers: dict[str, str]
    sender: Sender
    owners: set[str]  # whom its heading and its project name; two, if they disagree


class Returns:
    """Sorts files by student, marks each student's best attempt, and lists what became of every file."""

    def __init__(self, assignments: list[Assignment], files: list[File], directory: Directory):
        self.of = {assignment.student: Return(assignment) for assignment in assignments}
        self.projects = {each.student: "".join(project_text(each.project).split()) for each in assignments}
        self.directory = directory
        self.listing: list[tuple[str, str]] = []  # each file's path, and what became of it
        self.strays: list[str] = []  # a line on each file that may be work, but is nobody's
        self.unconfirmed: list[str] = []  # the senders who are known only by the notebook that they sent
        self.attempts: list[Attempt] = []
        for file in files:
            self._sort(file)
        own_attempts: dict[str, list[Attempt]] = {}
        for attempt in self.attempts:
            if conflict := self._conflict(attempt):
                self._set_aside(attempt, conflict)
            else:
                own_attempts.setdefault(min(attempt.owners or attempt.sender.students), []).append(attempt)
        for student, attempts in own_attempts.items():
            self._mark_best(self.of[student], attempts)

    def warnings(self) -> list[str]:
        """Return what the instructor should know about the run as a whole."""
        unused = sorted(self.directory.unused_decisions)
        lines = [f"In {DECISIONS}, {quote(text)} matches no file, sender or row of the roster." for text in unused]
        if self.unconfirmed:
            lines.append(
                f"It is not certain who these senders are: {', '.join(dict.fromkeys(self.unconfirmed))}. "
                "Each is taken for the student whose notebook they sent. A roster with usernames would confirm it."
            )
        return lines

    def _owners(self, file: File) -> tuple[set[str], bool]:
        """Return whom a notebook was given to, by its heading and its project, and whether the key has that project."""
        table = "".join(file.text.partition("The deadline is")[2][:1000].split())
        by_project = {student for student, project in self.projects.items() if project in f"Thedeadlineis{table}"}
        heading = {name.strip() for name in re.findall(r"(?m)^For:\s+(.+)", file.text)[:1]}
        return (by_project | (heading & set(self.of))) or heading, bool(by_project)

    def _sort(self, file: File) -> None:
        """Keep a notebook with answers as an attempt. Say of any other file why it earns nothing."""
        pieces = [] if file.problem else BEFORE_ANSWER.split(file.text)
        answers = answers_in(pieces)
        owners, has_known_project = self._owners(file)
        sender = file.sender
        if student := self.directory.decision_on(file.path):
            sender, owners = Sender(student, frozenset({student})), {student}
        student = min(who) if len(who := sender.students or owners) == 1 else ""

        if student == NOBODY:
            self.listing.append((file.path, f"not used, as {DECISIONS} says"))
        elif any(answers.values()):
            self.attempts.append(Attempt(file.path, answers, sender, owners))
            notes = self.of[student].notes if student in self.of else []
            if not has_known_project:
                notes.append(f"The project in {file.path} is not the one in your key; yours is used.")
            for name, first in answers_in(reversed(pieces)).items():
                if first != answers[name]:
                    notes.append(
                        f"{file.path} sets {name} to {quote(first)}, and later to {quote(answers[name])}, which counts."
                    )
        elif AUTOMATIC_COPY.search(file.path):
            self.listing.append((file.path, "not used: a checkpoint, or another copy that a program made by itself"))
        elif OUR_FILES.fullmatch(file.path) and not file.problem:
            self.listing.append((file.path, "not a return: it belongs to the assignment's folder"))
        else:
            status, reason = _why_not_marked(file, has_answer_cells=bool(answers), has_owner=bool(owners))
            may_be_work = file.problem or file.text or not NOT_THE_WORK.search(file.path)
            self.listing.append((file.path, f"not used: it {reason}"))
            if student in self.of:
                found = self.of[student]
                if found.status == "missing" or (may_be_work and found.status == "unreadable"):
                    found.status, found.path = status, file.path
                if may_be_work:
                    found.notes.append(f"{file.path} {reason}.")
            elif may_be_work:
                self.strays.append(f"{file.path} {reason}.")

    def _conflict(self, attempt: Attempt) -> str:
        """Say why an attempt cannot be credited to anyone without asking, or return "" if it can."""
        sender, owners = attempt.sender, attempt.owners
        if len(sender.students) == 1 and owners <= sender.students:
            return ""
        if not owners:
            return "does not say whose it is"
        whose = f"is the notebook given to {' or '.join(map(quote, sorted(owners)))}"
        if len(owners) > 1:
            return f"{whose}: its heading and its project disagree"
        if not owners <= set(self.of):
            return f"{whose}, who is not in this class"
        if not sender.label:
            return ""
        if sender.students and not owners <= sender.students:
            return f"{whose}, but was sent by {' or '.join(map(quote, sorted(sender.students)))}"
        # The path does not say which student the sender is. The notebook does, unless something speaks against it.
        sent = f"{whose}, and was sent by {quote(sender.label)}"
        if self.directory.knows_senders and not sender.students:
            return f"{sent}, who is not known to be any student"
        for other in self.attempts:
            if other.sender == sender and other.owners != owners:
                return f"{sent}, who also sent another student's"
            may_be_owner = other.sender.label and owners <= (other.sender.students or owners)
            if other.sender != sender and other.owners == owners and may_be_owner:
                return f"{sent}, but another sender, {quote(other.sender.label)}, handed in that notebook too"
        self.unconfirmed.append(sender.label)
        return ""

    def _set_aside(self, attempt: Attempt, conflict: str) -> None:
        """Tell each student's row about a conflict that touches them, with the line that would settle it."""
        self.listing.append((attempt.path, f"not used: it {conflict}"))
        note = f"{attempt.path} {conflict}. It counts for nobody. To give it to"
        touched = [self.of[name] for name in attempt.owners | attempt.sender.students if name in self.of]
        for found in touched:
            name = found.assignment.student
            found.status = "conflict"  # until an attempt of their own is marked
            found.notes.append(f"{note} this student, add this line to {DECISIONS}: {attempt.path} = {name}")
        if not touched:
            self.strays.append(f"{note} a student, add this line to {DECISIONS}: {attempt.path} = STUDENT")

    def _mark_best(self, found: Return, attempts: list[Attempt]) -> None:
        """Mark all of a student's own attempts. The best counts, and any that differ from it are noted."""
        marked = [(attempt, score(found.assignment, attempt.answers)) for attempt in attempts]
        best, found.scores = max(marked, key=lambda pair: total(pair[1]))
        found.status, found.path = "marked", best.path
        for attempt, scores in marked:
            use = "counts" if attempt is best else "not used: another attempt counts"
            self.listing.append((attempt.path, f"{use} for {found.assignment.student}"))
            if attempt.answers != best.answers:
                found.status = "doubled"
                found.notes.append(f"{best.path} counts. {attempt.path} differs, and would earn {show(total(scores))}.")
        if unread := [f"{each.part.name} = {quote(each.answer)}" for each in found.scores if not each.readable]:
            found.notes.append(f"Blank or not read: {'; '.join(unread)}. The answer may stand elsewhere in the file.")


def _why_not_marked(file: File, has_answer_cells: bool, has_owner: bool) -> tuple[str, str]:
    """Return the status that a file without answers gives its student, and the reason."""
    if file.problem:
        return "damaged", file.problem
    if has_answer_cells:
        return "blank", "has no answer filled in. Perhaps it was not saved, or the answers are not where the dots were"
    if has_owner:
        return "unreadable", "has no answer cells, like the notebooks of lobkit 0.1.0. Mark it by hand"
    return "unreadable", "is a notebook, but not this assignment" if file.text else "is not a notebook"
