"""Whose each file is, and which of a student's files counts."""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import PurePosixPath
from typing import Literal, NamedTuple

from ...model.errors import quote
from ...model.exact import show
from ...model.project import tidy_name
from .assignments import Assignment
from .files import File
from .roster import Roster
from .scheme import Score, score
from .sheet import answers_in

Status = Literal["marked", "doubled", "blank", "damaged", "unreadable", "missing"]
BESIDE = (
    ".csv",
    ".xlsx",
    ".txt",
    ".md",
    ".png",
    ".jpg",
    ".jpeg",
    ".heic",
    ".svg",
    ".ini",
    ".db",
)  # not the work itself


class Copy(NamedTuple):
    """A returned notebook with answers in it."""

    path: str
    answers: dict[str, str]
    own_project: bool


@dataclass
class Return:
    """What one student handed in, and what it earns."""

    assignment: Assignment
    status: Status = "missing"
    path: str = ""  # of the file that counts
    scores: list[Score] = field(default_factory=list)  # none, if nothing could be marked
    notes: list[str] = field(default_factory=list)  # for the instructor alone: they may name other students

    def points(self, task: int | None = None) -> Fraction | None:
        """For one task, or in all. None if nothing could be marked."""
        if not self.scores:
            return None
        return sum((each.points for each in self.scores if task in (None, each.part.task)), Fraction(0))


def sort_out(assignments: list[Assignment], files: list[File]) -> tuple[list[Return], list[str]]:
    """Each student's return, and a line on each file that seems to be nobody's."""
    roster = Roster(assignments, files)
    theirs: dict[str, list[File]] = {assignment.student: [] for assignment in assignments}
    strays = []
    for file in files:
        if _is_handout(file):
            continue
        if student := roster.owner(file):
            theirs[student].append(file)
        elif file.problem or PurePosixPath(file.path).suffix.lower() not in BESIDE or file.cells:
            strays.append(f"{tidy_name(file.path)} {_what_it_is(file)}.")
    return [_return_of(assignment, theirs[assignment.student], roster) for assignment in assignments], strays


def _is_handout(file: File) -> bool:
    """Is it one of the files that the instructor wrote, with no answer added?"""
    written = re.search(r"(^|/)\d{3,}-[^/]*/(assignment\.ipynb|project\.csv)$", file.path)
    if not written or not file.path.startswith(("students/", "students.zip/")):
        return False
    return not file.problem and not any(answers_in(file.cells or []).values())


def _what_it_is(file: File) -> str:
    if file.problem:
        return file.problem
    if file.cells is None:
        return "is not a notebook"
    if answers_in(file.cells):
        return "is an assignment, but not of anybody in this class"
    return "is a notebook, but not this assignment"


def _return_of(assignment: Assignment, files: list[File], roster: Roster) -> Return:
    found, copies = Return(assignment), []
    for file in files:
        answers = answers_in(file.cells or [])
        if any(answers.values()):
            own_project = roster.in_project(file) == assignment.student
            copies.append(Copy(tidy_name(file.path), answers, own_project))
            found.notes += _doubts(file, assignment.student, roster)
        elif file.problem:
            found.notes.append(f"{tidy_name(file.path)} {file.problem}.")
    if copies:
        _mark(found, copies)
    elif files:
        _explain(found, files, roster)
    return found


def _doubts(file: File, student: str, roster: Roster) -> list[str]:
    """What to tell the instructor if a notebook is not the one that its owner was given."""
    heading, project, path = roster.in_heading(file), roster.in_project(file), tidy_name(file.path)
    if heading not in (None, student) or project not in (None, student):
        other = project if project not in (None, student) else heading
        return [f"{path} is the notebook given to {quote(other)}. Its answers are held against this student's project."]
    if project is None:
        return [f"The project in {path} is not the one in your key, and yours is used."]
    return []


def _mark(found: Return, copies: list[Copy]) -> None:
    """Of different copies the last counts, by the numbers in its name: course systems put the attempt or date there."""
    copies = sorted(copies, key=lambda copy: (copy.own_project, _numbers(copy.path)))
    *earlier, last = copies
    found.status, found.path, found.scores = "marked", last.path, score(found.assignment, last.answers)
    for copy in earlier:
        if copy.answers != last.answers:
            found.status = "doubled"
            total = sum(each.points for each in score(found.assignment, copy.answers))
            found.notes.append(f"{last.path} counts. {copy.path} differs, and would earn {show(total)}.")
    if unread := [f"{each.part.name} = {quote(each.answer)}" for each in found.scores if not each.readable]:
        found.notes.append(f"Not read: {'; '.join(unread)}.")


def _numbers(path: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"\d{1,18}", PurePosixPath(path).name)]


def _explain(found: Return, files: list[File], roster: Roster) -> None:
    """Say why nothing that a student handed in could be marked."""
    damaged = [file for file in files if file.problem]
    blank = [file for file in files if answers_in(file.cells or [])]
    early = [file for file in files if roster.in_heading(file)]
    if damaged:
        found.status, found.path = "damaged", tidy_name(damaged[0].path)
    elif blank:
        found.status, found.path = "blank", tidy_name(blank[0].path)
        found.notes.append(f"{found.path} has no answer filled in. Perhaps it was not saved.")
    elif early:
        found.status, found.path = "unreadable", tidy_name(early[0].path)
        found.notes.append(f"{found.path} has no answer cells, like the notebooks of lobkit 0.1.0. Mark it by hand.")
    else:
        work = min(files, key=lambda file: PurePosixPath(file.path).suffix.lower() in BESIDE)
        found.status, found.path = "unreadable", tidy_name(work.path)
        found.notes.append(f"{found.path} {_what_it_is(work)}.")
