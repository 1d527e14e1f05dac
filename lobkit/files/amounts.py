"""Numbers as people type them: with decimal commas, thousands marks and units."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction

from ..model import limits
from ..model.errors import InputError, quote
from ..model.exact import exact
from .grid import Unusable
from .headers import TIME_WORDS, plain

AMOUNT = re.compile(
    r"(?P<sign>[-+]?) ?(?P<before>[$€£¥]|usd|eur|gbp|cny|rmb|) ?"
    r"(?P<digits>(?:\d+ )?\d+ ?/ ?\d+|[.,]?\d(?:[\d.,' ]*\d)?\.?(?:e[-+]?\d+)?) ?(?P<after>(?:[^\d\s\-+:.,].*)?)"
)
OTHER_MARK = {".": ",", ",": "."}


def _parts(cell: str) -> re.Match[str] | None:
    cell = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", cell)  # or 2½ would become 21/2
    if re.search(r"\d[²³¹⁰-⁹]", cell):
        return None
    text = unicodedata.normalize("NFKC", cell).casefold().translate(str.maketrans("−–⁄’", "--/'"))
    return AMOUNT.fullmatch(" ".join(text.split()).removeprefix("'"))


def _grouped(digits: str, mark: str) -> bool:
    return bool(re.fullmatch(rf"[1-9]\d{{0,2}}({re.escape(mark)}\d{{3}})+", digits))


def _decimal_mark(digits: str) -> str | None:
    """The decimal mark that a number shows by itself. 1,200 and 1.200 show none."""
    marks = re.findall("[.,]", digits)
    if not marks or (len(marks) == 1 and _grouped(digits, marks[0])):
        return None
    return str(marks[-1]) if marks.count(marks[-1]) == 1 else OTHER_MARK[marks[-1]]


class Amounts:
    """Reads one file's numbers. The clear ones settle what 1,200 means; failing that, it is refused."""

    def __init__(self, cells: Iterable[str], delimiter: str):
        numbers = (match["digits"] for cell in cells if len(cell) < 40 and (match := _parts(cell)))
        self.marks = {mark for digits in numbers if (mark := _decimal_mark(digits))}
        self.delimiter = delimiter
        self.days: dict[str, Fraction] = {"days": Fraction(1), "hours": Fraction(1, 8)}  # in each unit of time
        self.converted: set[str] = set()

    def read(self, cell: str) -> tuple[Fraction, str]:
        """A cell's number, and the unit typed with it."""
        if isinstance(cell, Unusable):
            raise InputError(str(cell))
        if not cell:
            raise InputError("The value is missing. Enter a number.")
        if len(cell) > limits.DIGITS:
            raise InputError(f"{quote(cell)} has more than {limits.DIGITS} digits. Round it.")
        if not (match := _parts(cell)):
            raise InputError(f"{quote(cell)} is not a number. Write it like 4, 2.5 or 10/3.")
        digits = match["digits"]
        if "/" not in digits:
            mark = _decimal_mark(digits) or self._settle(digits, cell)
            whole, _, rest = digits.partition(mark)
            if any(_grouped(whole, group) for group in (OTHER_MARK[mark], " ", "'")):
                whole = re.sub(r"\D", "", whole)
            digits = f"{whole}.{rest}" if rest else whole
        return exact(match["sign"] + digits), (match["before"] + match["after"]).strip(" .")

    def _settle(self, digits: str, cell: str) -> str:
        if not re.search("[.,]", digits):
            return "."
        if len(self.marks) == 1 and not ("." in digits and self.delimiter == ","):
            return next(iter(self.marks))
        if "." in digits and self.delimiter != ";":
            return "."
        raise InputError(
            f"{quote(cell)} is ambiguous: its mark could be decimal or for thousands. "
            f"Write {re.sub('[.,]', '', digits)}, or {digits}0 for the decimal."
        )

    def plain(self, cell: str, words: str) -> Fraction:
        """A number that may be followed by one of `words`, a pattern."""
        number, unit = self.read(cell)
        if unit and not re.fullmatch(words, unit):
            raise InputError(f"The unit in {quote(cell)} does not belong here. Enter just the number.")
        return number

    def time(self, cell: str) -> tuple[Fraction, str | None]:
        if re.fullmatch(r"\d+([-/.])\d+\1\d+", cell) and not _grouped(cell, "."):
            raise InputError(f"{quote(cell)} is a date, and there is no calendar. Give a length of time, like 120.")
        number, unit = self.read(cell)
        if unit and not (name := time_word(unit)):
            raise InputError(f"The unit in {quote(cell)} is not supported. Use hours, days, weeks or months.")
        return number, name if unit else None

    def convert(self, time: Fraction, unit: str | None, to: str) -> Fraction:
        if unit in (None, to) or not time:
            return time
        for name in (unit, to):
            if name not in self.days:
                raise InputError(
                    f"This is in {unit}, but the project is in {to}. Use one unit throughout, or add a row "
                    f'such as "days per {name[:-1]}, {5 if name == "weeks" else 22}" above the header.'
                )
        self.converted |= {str(unit), to} - {"days"}
        return time * self.days[str(unit)] / self.days[to]


def time_word(text: str) -> str | None:
    """The unit of time that `text` is: "wks", "days per unit"."""
    text = re.sub(r"( ?/ ?| per )(unit|单元)$|\(s\)", "", plain(text)).strip("()[] .?")
    return next((unit for unit, words in TIME_WORDS.items() if re.fullmatch(words, text)), None)
