"""Who sent a file, as far as its path says, and what the instructor has decided in decisions.txt."""

import os
import re
import unicodedata
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from ...model.errors import InputError, quote, suggest
from ...model.project import tidy_name
from ..spreadsheet.cells.decoding import decode

DECISIONS = "decisions.txt"
NOBODY = "nobody"
LONGEST_NAME = 8  # words
NUMBER = re.compile(r"\d{5,}")  # a student number
NAME_PART = re.compile(r"[\u1100-\u11ff\u3040-\u9fff]|\S+")  # Chinese, Japanese and Korean names need no spaces

# How each course system begins a file's or a folder's name. The groups hold the sender's name, username or id.
COURSE_SYSTEMS = {
    "Moodle": r"(.+?)_\d+(?=_assignsubmission_)",
    "Blackboard": r"(.+?)(?=_attempt_\d{4}-)",
    "Canvas": r"([^\W_]+)_(\d+)(?=_\d{3,}_)",
    "Brightspace": r"\d{3,}-\d{3,} - (.+?)(?= ?- )",
}


class Sender(NamedTuple):
    """Who sent a file. A sender with a label but no students is a stranger to the class list, such as a username."""

    label: str = ""  # the piece of the path that names the sender, if any does
    students: frozenset[str] = frozenset()  # who may be meant: one, unless two students share a name


def _words(text: str) -> list[str]:
    """Split text into words, in lower case and without accents, as a course system may write them."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", plain)


def _spelling(words: list[str]) -> str:
    """Join words with no spaces, except between digits: "Student 1 (2)" is not Student 12."""
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(words))


def _rotations(words: list[str]) -> set[str]:
    """Spell a name with its surname first and with it last, however many words the surname has."""
    return {_spelling(words[k:] + words[:k]) for k in range(len(words)) if k == 0 or not words[k].isdigit()}


def _without_middle_names(name: str) -> list[str]:
    """Return the first name and the surname of "First Middle Last" or "Last, First Middle". With digits, nothing."""
    words, after_comma = _words(name), _words(name.partition(",")[2])
    if len(words) > 2 and "".join(words).isalpha():
        return [words[0], after_comma[0] if after_comma else words[-1]]
    return []


def _has_another_number(student: str, text: str) -> bool:
    """Say whether a text lacks this student's number but has one as long. Other lengths are other kinds of id."""
    return any(own not in text and len(own) in map(len, NUMBER.findall(text)) for own in NUMBER.findall(student))


class Directory:
    """Finds the students that a name, a username or an id may mean."""

    def __init__(self, students: list[str], folder: Path):
        self.students = students
        self.knows_senders = False  # true once a roster, or a course system's own names, are seen to fit the class list
        self.decisions = _read_decisions(folder / DECISIONS, students)
        self.unused_decisions = set(self.decisions)
        names = [text for text in self.decisions if "/" not in text and not os.path.isfile(folder / text)]
        self.decided_names = {_spelling(_words(name)): name for name in names}
        self.in_roster: dict[str, set[str]] = defaultdict(set)
        self.full_names: dict[str, set[str]] = defaultdict(set)
        self.short_names: dict[str, set[str]] = defaultdict(set)
        for student in students:
            words = _words(student)
            numbers = set(filter(NUMBER.search, words))  # a student number names its owner alone
            name = " ".join(word for word in words if word not in numbers)
            for spelling in {name or student, *numbers, *_rotations(words), *_rotations(NAME_PART.findall(name))}:
                self.full_names[spelling].add(student)
            for spelling in _rotations(_without_middle_names(student)):
                self.short_names[spelling].add(student)

    def add_roster_row(self, student: str, texts: list[str]) -> None:
        """Remember that these names, usernames and ids stand in this student's row of the roster, and no other."""
        self.knows_senders = True
        for text in texts:
            self.in_roster[_spelling(_words(text))].add(student)

    def decision_on(self, text: str) -> str | None:
        """Return the student, or "nobody", to whom decisions.txt gives this path or name."""
        self.unused_decisions.discard(text)
        return self.decisions.get(text)

    def _on_class_list(self, name: str) -> set[str]:
        """Return the students with this name, word for word if there are any, and else in any of its spellings.

        Failing that, allow for a middle name that only one side has.
        """
        spelling = _spelling(words := _words(name))
        return (
            self.full_names.get(" ".join(words))
            or self.full_names.get(spelling)
            or self.short_names.get(spelling)
            or self.full_names.get(_spelling(_without_middle_names(name)), set())
        )

    def students_meant_by(self, texts: list[str], use_roster: bool = True) -> frozenset[str]:
        """Return the students that fit every text which names anybody. The instructor's decision comes first.

        Without `use_roster`, as for the roster's own rows, a number that conflicts outweighs a name that fits.
        """
        matches = {}
        for text in texts:
            spelling = _spelling(_words(text))
            if student := self.decision_on(self.decided_names.get(spelling, "")):
                return frozenset({student})
            if students := (use_roster and self.in_roster.get(spelling)) or self._on_class_list(text):
                matches[text] = students
        # "Mei Li" says nothing beside "Mei Li, Wang", of which it is a part.
        whole = [matches[text] for text in matches if sum(text in other for other in matches) == 1]
        fitting = set.intersection(*whole) if whole else ()
        return frozenset(each for each in fitting if use_roster or not _has_another_number(each, " ".join(texts)))

    def sender_in(self, name: str) -> Sender:
        """Return the sender that one file's or folder's name gives, in a course system's form or in plain words."""
        name = name[:255]
        for form in COURSE_SYSTEMS.values():
            if found := re.match(form, name.replace("_LATE_", "_")):
                # Blackboard puts the assignment's title before the username, and either may hold an underscore.
                ends = [group.split("_", k)[k] for group in found.groups() for k in range(group.count("_") + 1)]
                self.knows_senders |= any(map(self._on_class_list, ends))
                return Sender(found[0], self.students_meant_by(ends))
        words = _words(name)
        for first in range(len(words)):
            for last in range(min(len(words), first + LONGEST_NAME), first, -1):
                text = " ".join(words[first:last])
                is_id = bool(re.fullmatch(r"[a-z]+\d+|\d{5,}", text))
                if students := self.students_meant_by([text], use_roster=is_id):
                    return Sender(name, students)
        return Sender()


def _read_decisions(path: Path, students: list[str]) -> dict[str, str]:
    """Read the instructor's lines "PATH = STUDENT" and "NAME OR USERNAME = STUDENT", if there is such a file."""
    decisions = {}
    lines = decode(path.read_bytes())[0].splitlines() if path.is_file() else []
    for line in filter(None, map(tidy_name, lines)):
        text, _, student = line.rpartition(" = ")
        if not text or student not in [*students, NOBODY]:
            raise InputError(
                f'In "{path}", the line {quote(line)} must end with " = " and then a name from the class list, '
                f'or "{NOBODY}".{suggest(student, students)}'
            )
        decisions[text] = student
    return decisions
