"""The signs that a cell which was not used could matter: a figure, a length of time, or another activity's name.

None of them needs the cell's header, so they hold in any language. Titles, dates and most remarks have none.
"""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from ..cells.sheet import Cell, use
from ..table.columns import Column
from ..table.settings import split_pair
from ..table.table import Table
from ..words.measures import ANY_TIME, OTHER_TIMES, time_word
from ..words.numbers import figure, is_date, is_figure
from ..words.series import RANGE
from ..words.text import ANY_PLACE, WORDS, is_nothing, plain, says

# "wait 3 days", "2 crews", "2 x masons", MS Project's "Masons[200%]" or "in parallel"; but not "3D", or 2026年3月
SCHEDULING_WORDS = (
    rf"(?<![年月\d])\d+(?:[.,]\d+)?[ -]?(?![dhw]\b|月\d)(?:{ANY_TIME}|crews?|teams?|gangs?|个(?:工作)?队)(?![a-zа-я])"
    r"|^\d+ ?[x×] ?[^\W\d]|\[\d+%?\]|start.to.(?:start|finish)|finish.to.finish"
    r"|[二两三四五六七八九十](?:天|周|个月)"
    r"|\b(?:one|two|three|four|five|six|seven|ten) (?:day|week|month|crew|gang|team)"
    rf"|in parallel|concurrent|overlaps?\b|平行施工|fortnight|by (?:day|week) \d|{RANGE}"
    r"|(?:^|\w ?/ ?|\w per )(?:man|person|worker|labou?r)[- ]?(?:h(?:ou)?r|day|week)s?$"  # "man-days", "m2/man-hour"
    r"|\w(?: ?/ ?| per )(?:shift|min(?:ute)?|worker|person|工日|台班)\b|^(?:h|hrs?|hours|days)(?:/| per )m[23]?$"
)
# What stands before the unit of time in "all in weeks", "(weeks)" or "m2/h"
BEFORE_A_UNIT = r"(?:\b(?:in|en|em) |[(:] ?|以|为)(?![dhw]\b)|^(?:\w\w+|[mt])(?: ?/ ?| per )"
MOST_COMPARISONS = 100_000  # of a text with a name, in search of a near match, which is slow


def is_amount(cell: Cell) -> bool:
    """Tell whether a cell is a figure other than zero, alone or after a name, or a formula with no value."""
    if is_date(cell):
        return False
    value = cell if is_figure(cell) else split_pair(cell)[1]
    return bool(cell.fault) or (is_figure(value) and figure(value) != 0)


def speaks_of_scheduling(text: str) -> bool:
    """Tell whether a remark gives a time, a number of crews, a kind of link, or something outside the model."""
    return says(SCHEDULING_WORDS, text) or bool(named_limits(text, ["some_units", "shared_crews"]))


def speaks_of_time(cell: str, time_unit: str) -> bool:
    """Tell whether a cell speaks of scheduling, or names a unit of time that is not the project's."""
    text = plain(cell)
    stated = re.search(rf"(?:{BEFORE_A_UNIT})({ANY_TIME})(?![a-zа-я])(?! \d)", text)
    is_other_unit = time_word(stated[1] if stated else text) not in (None, time_unit) and len(text.encode()) > 1
    is_unsupported = re.fullmatch(rf"(?!.$|second$)(?:{OTHER_TIMES})", text)  # "Second" is more often a floor
    return not is_date(text) and bool(is_other_unit or is_unsupported or speaks_of_scheduling(text))


def named_limits(text: str, among: Iterable[str] = WORDS.outside) -> str:
    """Return a sentence for each of these things outside the model that a text hints at."""
    hinted = [name for name in among if says(WORDS.hints[name].format(place=ANY_PLACE), text)]
    return "".join(f" {WORDS.outside[name]}" for name in hinted)


def _words(text: str) -> str:
    """Keep only the words of a text, with each Chinese character as a word."""
    return " ".join(re.findall(r"[一-鿿]|[^\W一-鿿]+(?:\.\d+)*", plain(text)))


class ActivityNames:
    """Recognises the activities in other cells, by their names or by any column of codes. It uses such columns."""

    def __init__(self, table: Table):
        self.names = {_words(row.name): row.name for row in table.activities}
        self.labels: dict[str, str] = {}  # each code and name, with the name that it stands for
        for column in table.columns:
            if _holds_codes(table, column):
                use(table.cells(column))
                self.labels |= {_words(row[column]): row.name for row in table.rows}
        self.labels |= self.names
        self.labels.pop("", None)
        self.compared = 0

    def named_by(self, cell: str) -> str:
        """Return the activity that a whole cell names, by its name or by a code that is more than a number."""
        return (self.names if is_figure(cell) else self.labels).get(_words(cell), "")

    def names_another(self, cell: str, own: str) -> bool:
        """Tell whether a cell in the row of the activity `own` names another one, or nearly does."""
        if is_nothing(cell) or is_figure(cell) or is_date(cell):
            return False

        def is_other(label: str) -> bool:
            return self.labels.get(label, own) != own

        words, own_words = _words(cell).split(), _words(own)
        if re.fullmatch("[A-Z]{2,5}", cell) and set(cell.lower()) <= self.labels.keys():
            return True  # "AB" for A and B
        pieces = re.split(r"[;，,、|/&+]| (?:and|und|et|y|e|и) ", plain(cell.replace("\n", ";")))
        pieces = [_words(re.sub(r"(fs|ss|ff|sf)\b.*", "", piece)) for piece in pieces] + list(map(_words, pieces))
        if any(map(is_other, pieces)) or (words and all(map(is_other, words))):
            return True
        # A short name, like A, counts only on its own. A longer one counts anywhere in a remark.
        runs = {" ".join(words[i : i + n]) for i in range(len(words)) for n in range(1, 9)} & self.names.keys()
        if any(len(run.encode()) > 2 and run not in own_words for run in runs):
            return True
        return any(self._is_near_another(piece, own_words) for piece in set(pieces))

    def _is_near_another(self, text: str, own: str) -> bool:
        """Tell whether a text is part of another activity's name, or that name misspelt."""
        if len(text.encode()) < 4 or text in own or self.compared > MOST_COMPARISONS:
            return False
        self.compared += len(self.names)
        nearest = get_close_matches(text, self.names, n=1, cutoff=0.8)
        return nearest not in ([], [own]) or any(f" {text}" in f" {name}" for name in self.names)


def _holds_codes(table: Table, column: Column) -> bool:
    """Tell whether a column holds ids: all different and, if they are numbers, counting the rows before the names."""
    filled = [plain(cell) for cell in table.cells(column) if cell]
    if column.field not in ("", "id", "activity") or len(set(filled)) < len(filled):
        return False
    is_before = column.index < table.column("activity").index
    if column.field == "id":
        return is_before or column.rank < 1 or "predecessors" in table.fields
    numbers = [number for number in map(figure, filled) if number is not None]
    counts = not numbers or (numbers == sorted(numbers) and (numbers[0] <= 1 or numbers[0] % 10 == 0))
    return is_before and counts and all(row[column] for row in table.activities)
