"""Three ways to tell whose a file is: its path, the name at its head, and the project in it."""

import json
import re
import unicodedata

from .assignments import Assignment
from .files import File
from .sheet import project_text

LONGEST_NAME = 8  # words


def _words(text: str) -> list[str]:
    """Lower-case and without accents, as a course system may write a name."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", plain)


def _joined(words: list[str]) -> str:
    """With no spaces, except between digits: "Student 1 (2)" is not Student 12."""
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(words))


def _spellings(student: str) -> set[str]:
    """A name with its surname first or last, with or without a student number, and that number alone."""
    words = _words(student)
    numbers = [word for word in words if re.search(r"\d{5}", word)]
    found = set(numbers)
    for name in (words, [word for word in words if word not in numbers]):
        found |= {_joined(name[k:] + name[:k]) for k in range(len(name)) if not name[k].isdigit()}
    return {spelling for spelling in found if len(spelling) > 1}


class Roster:
    def __init__(self, assignments: list[Assignment], files: list[File]):
        self.projects = {each.student: "".join(project_text(each.project).split()) for each in assignments}
        self.spellings: dict[str, set[str]] = {}  # who may be meant by each
        for student in self.projects:
            for spelling in _spellings(student):
                self.spellings.setdefault(spelling, set()).add(student)
        self._forget_coincidences(files)

    def _forget_coincidences(self, files: list[File]) -> None:
        """A name in the paths of many students' notebooks names none of them: a folder "to mark" is not Mark's."""
        others: dict[str | None, set[str]] = {}
        for file in files:
            named, inside = self.in_path(file), self.in_heading(file)
            if inside and inside != named:
                others.setdefault(named, set()).add(inside)
        for students in self.spellings.values():
            students -= {student for student in students if len(others.get(student, ())) > 1}

    def in_path(self, file: File) -> str | None:
        """The first one named, since the course system's part of a path comes before the student's."""
        for part in file.path.split("/"):
            words = _words(part)
            for first in range(len(words)):
                for last in range(min(len(words), first + LONGEST_NAME), first, -1):
                    if students := self.spellings.get(_joined(words[first:last])):
                        return min(students) if len(students) == 1 else None
        return None

    def in_heading(self, file: File) -> str | None:
        lines = {line.strip() for cell in file.cells or [] if "For:" in cell for line in cell.splitlines()}
        for student in self.projects:
            if student in lines:
                return student
            if file.remains and json.dumps(f"    {student}\n", ensure_ascii=False)[1:-1] in file.remains:
                return student
        return None

    def in_project(self, file: File) -> str | None:
        text = "".join("".join(file.cells or []).split())
        return next((student for student, project in self.projects.items() if project in text), None)

    def owner(self, file: File) -> str | None:
        """The path comes first: whoever hands in a classmate's notebook must not displace the classmate's own."""
        return self.in_path(file) or self.in_heading(file) or self.in_project(file)
