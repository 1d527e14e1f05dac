"""Numbers as people type them: with decimal commas, thousands marks and units."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from ....model import limits
from ....model.errors import InputError, quote
from ....model.exact import exact
from .measures import time_word
from .text import cached, plain

AMOUNT = (
    r"(?P<sign>[-+]?) ?(?P<before>[$€£¥]|usd|eur|gbp|cny|rmb|) ?"
    r"(?P<digits>(?:\d+ )?\d+ ?/ ?\d+|[.,]?\d(?:[\d.,' ]*\d)?\.?(?:e[-+]?\d+)?) ?(?P<after>(?:[^\d\s\-+:.,].*)?)"
)
OTHER_MARK = {".": ",", ",": "."}
USUAL_DAYS = {"weeks": '"days per week, 5"', "months": '"days per month, 22"'}
MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
DATE = rf"""(?x)
    (?:[^\W\d]{{2,9}}\.?,?\ )?                                     # a weekday
    ( \d\d?([-/.])\d\d?\2(\d\d){{1,2}} | \d{{4}}[-/.]\d\d?[-/.]\d\d?   # 5/1/26, 2026-01-05
    | (\d+年)?\d+月\d+日 | \d{{4}}年\d+月
    | \d\d?(st|nd|rd|th|\.)?[- ]{MONTH}([-, ]+\d+)? | {MONTH}\ \d+(,?\ \d+)? )
    ([ t]\d\d?:\d\d.*|\ a|\*)?                                     # an hour, or Primavera's marks
"""
FIGURE = (
    r"(?:[-+−<>≤≥~≈=$€£¥x×'(]|(?:max|min|ca|approx|about|up to|usd|eur|gbp)\.?|最多|约| )*"
    r"(?:[.,]?\d(?!\d*(?:st|nd|rd|th)\b)|[一二两三四五六七八九十]+[个天周月组队]{0,2}"
    r"|(?:one|two|three|four|five|six|seven|eight|nine|ten)(?: crews?)?$)"
)


class Time(NamedTuple):
    """A length of time, in its own unit if it names one."""

    number: Fraction
    unit: str | None


def is_date(cell: str) -> bool:
    """Tell whether a cell is a date, in any of the usual forms."""
    return bool(re.fullmatch(DATE, plain(cell)))


@cached
def is_figure(cell: str) -> bool:
    """Tell whether a cell is a number with at most a word or two. It need not be one that we can read."""
    text = plain(cell)
    if not re.match(FIGURE, text[:12]) or len(text.split()) >= 60 or is_date(text):
        return False
    if not re.search(r"\d", text):
        return bool(re.fullmatch(FIGURE, text))
    words = set(re.findall(r"[^\W\d]+", text))
    return len(words) <= 2 and len("".join(words).encode()) <= 24


@cached
def _parts(cell: str) -> re.Match[str] | None:
    """Split a number into its sign, its digits, and the words before and after them."""
    if len(cell) > limits.DIGITS or re.search(r"\d[²³¹⁰-⁹]", cell):
        return None
    cell = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", cell)  # or 2½ would become 21/2
    text = unicodedata.normalize("NFKC", cell).casefold().translate(str.maketrans("−–⁄’", "--/'"))
    return re.fullmatch(AMOUNT, " ".join(text.split()).removeprefix("'"))


def _is_grouped(digits: str, marks: str) -> bool:
    """Tell whether one of these marks could separate thousands in the digits."""
    return bool(re.fullmatch(rf"[1-9]\d{{0,2}}([{marks}])\d{{3}}(\1\d{{3}})*", digits))


def _decimal_mark(digits: str) -> str | None:
    """Return the decimal mark that a number shows by itself. 1,200 and 1.200 show none."""
    marks: list[str] = re.findall("[.,]", digits)
    if not marks or (len(marks) == 1 and _is_grouped(digits, ".,")):
        return None
    return marks[-1] if marks.count(marks[-1]) == 1 else OTHER_MARK[marks[-1]]


class Numbers:
    """Reads one file's numbers. Its clear ones settle what 1,200 means, and failing that it is refused."""

    def __init__(self, cells: Iterable[str] = (), delimiter: str = ""):
        self.marks = {_decimal_mark(parts["digits"]) for parts in map(_parts, cells) if parts} - {None}
        self.delimiter = delimiter
        self.days = {"days": Fraction(1), "hours": Fraction(1, 8)}  # in each unit of time
        self.converted: set[str] = set()  # the units of time that were converted

    def read(self, cell: str) -> tuple[Fraction, str]:
        """Return a cell's number, and the unit that is typed with it."""
        if re.fullmatch("[0-9]{1,19}", cell):  # most are, and this is many times quicker
            return Fraction(int(cell)), ""
        if not cell:
            raise InputError("The value is missing. Enter a number.")
        if len(cell) > limits.DIGITS:
            raise InputError(f"{quote(cell)} has more than {limits.DIGITS} digits. Round it.")
        if not (parts := _parts(cell)):
            raise InputError(f"{quote(cell)} is not a number. Write it like 4, 2.5 or 10/3.")
        sign, before, digits, after = parts.groups()
        if "/" not in digits:
            mark = _decimal_mark(digits) or self._settle_mark(digits, cell)
            whole, _, rest = digits.partition(mark)
            if _is_grouped(whole, "., '"):
                whole = re.sub(r"\D", "", whole)
            digits = f"{whole}.{rest}" if rest else whole
        return exact(sign + digits), (before + after).strip(" .")

    def _settle_mark(self, digits: str, cell: str) -> str:
        """Return the decimal mark of a number that does not show it, from the rest of the file."""
        if not re.search("[.,]", digits) or ("." in digits and self.delimiter == ","):
            return "."
        if len(self.marks) == 1:
            return str(*self.marks)
        if "." in digits and self.delimiter != ";":
            return "."
        decimal = digits.rstrip("0").rstrip(".,") if digits.endswith("0") else f"{digits}0"
        raise InputError(
            f"{quote(cell)} is ambiguous: its mark could be decimal or for thousands. "
            f"Write it as {quote(re.sub('[.,]', '', digits))} or as {quote(decimal)}."
        )

    def figure(self, cell: str) -> Fraction | None:
        """Return a cell's number, or None if it has none that can be read."""
        try:
            return self.read(cell)[0]
        except InputError:
            return None

    def number_of(self, words: str, cell: str) -> Fraction:
        """Return a cell's number, which may be followed only by words that fit this regular expression."""
        number, unit = self.read(cell)
        if unit and not re.fullmatch(words, unit):
            raise InputError(f"The unit in {quote(cell)} does not belong here. Enter just the number.")
        return number

    def time(self, cell: str) -> Time:
        """Return a cell's length of time, and its unit if one is typed with it."""
        if re.fullmatch(r"\d+([-/.])\d+\1\d+", cell) and not _is_grouped(cell, "."):
            raise InputError(f"{quote(cell)} is a date, and there is no calendar. Give a length of time, like 120.")
        number, unit = self.read(cell)
        if unit and not time_word(unit):
            raise InputError(f"The unit in {quote(cell)} is not supported. Use hours, days, weeks or months.")
        return Time(number, time_word(unit))

    def convert(self, time: Fraction, unit: str | None, to: str) -> Fraction:
        """Convert a time to another unit. This asks for the length of a week or a month if the file gives none."""
        if unit is None or unit == to or not time:
            return time
        if missing := [row for name, row in USUAL_DAYS.items() if name in (unit, to) and name not in self.days]:
            raise InputError(
                f"This is in {unit}, but the project is in {to}. Use one unit throughout, or give each length in a "
                f"row above the header, such as {' and '.join(missing)}."
            )
        self.converted |= {unit, to} - {"days"}
        return time * self.days[unit] / self.days[to]


figure = cached(Numbers().figure)  # for where the file's decimal mark does not matter
