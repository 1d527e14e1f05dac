"""Numbers as people type them: with decimal commas, thousands marks and units."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from fractions import Fraction
from functools import lru_cache

from ...model import limits
from ...model.errors import InputError, quote
from ...model.exact import exact
from .measures import plain, time_word

AMOUNT = re.compile(
    r"(?P<sign>[-+]?) ?(?P<before>[$€£¥]|usd|eur|gbp|cny|rmb|) ?"
    r"(?P<digits>(?:\d+ )?\d+ ?/ ?\d+|[.,]?\d(?:[\d.,' ]*\d)?\.?(?:e[-+]?\d+)?) ?(?P<after>(?:[^\d\s\-+:.,].*)?)"
)
OTHER_MARK = {".": ",", ",": "."}
USUAL_DAYS = {"weeks": 5, "months": 22}
MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
DATES = (
    r"\d\d?([-/.])\d\d?\2(\d\d){1,2}",
    r"\d{4}[-/.]\d\d?[-/.]\d\d?",
    r"(\d+年)?\d+月\d+日|\d{4}年\d+月",
    rf"\d\d?(st|nd|rd|th|\.)?[- ]{MONTH}([-, ]+\d+)?|{MONTH} \d+(,? \d+)?",
)
DATE = re.compile(
    rf"(?:[^\W\d]{{2,9}}\.?,? )?({'|'.join(DATES)})([ t]\d\d?:\d\d.*| a|\*)?"
)  # with any weekday and hour
FIGURE = re.compile(
    r"(?:[-+−<>≤≥~≈=$€£¥x×'(]|(?:max|min|ca|approx|about|up to|usd|eur|gbp)\.?|最多|约| )*"
    r"(?:[.,]?\d(?!\d*(?:st|nd|rd|th)\b)|[一二两三四五六七八九十]+[个天周月组队]{0,2}"
    r"|(?:one|two|three|four|five|six|seven|eight|nine|ten)(?: crews?)?$)"
)


def is_date(cell: str) -> bool:
    return bool(DATE.fullmatch(plain(cell)))


def is_figure(cell: str) -> bool:
    """Whether it is a number, with at most a word or two, in any language. It need not be one that we can read."""
    if cell.isdecimal():
        return True
    text = plain(cell)
    return bool(FIGURE.match(text[:12])) and len(text.split()) < 60 and _is_few_words(text) and not is_date(text)


def _is_few_words(text: str) -> bool:
    words = set(re.findall(r"[^\W\d]+", text))
    if re.search(r"\d", text):
        return len(words) <= 2 and len("".join(words).encode()) <= 24
    return bool(FIGURE.fullmatch(text))


@lru_cache(maxsize=4096)
def _parts(cell: str) -> re.Match[str] | None:
    cell = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", cell)  # or 2½ would become 21/2
    if re.search(r"\d[²³¹⁰-⁹]", cell):
        return None
    text = unicodedata.normalize("NFKC", cell).casefold().translate(str.maketrans("−–⁄’", "--/'"))
    return AMOUNT.fullmatch(" ".join(text.split()).removeprefix("'"))


def _grouped(digits: str, mark: str) -> bool:
    """Whether the mark could separate thousands."""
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
        if cell.isascii() and cell.isdecimal() and len(cell) < 20:
            return Fraction(int(cell)), ""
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
        """The decimal mark of a number that does not show it."""
        if not re.search("[.,]", digits):
            return "."
        if len(self.marks) == 1 and not ("." in digits and self.delimiter == ","):
            return next(iter(self.marks))
        if "." in digits and self.delimiter != ";":
            return "."
        decimal = digits.rstrip("0").rstrip(".,") if digits.endswith("0") else f"{digits}0"
        raise InputError(
            f"{quote(cell)} is ambiguous: its mark could be decimal or for thousands. "
            f"Write it as {quote(re.sub('[.,]', '', digits))} or as {quote(decimal)}."
        )

    def plain(self, cell: str, words: str) -> Fraction:
        """A number that may be followed by one of `words`, a pattern."""
        number, unit = self.read(cell)
        if unit and not re.fullmatch(words, unit):
            raise InputError(f"The unit in {quote(cell)} does not belong here. Enter just the number.")
        return number

    def time(self, cell: str) -> tuple[Fraction, str | None]:
        """A length of time, and its unit if one is typed with it."""
        if re.fullmatch(r"\d+([-/.])\d+\1\d+", cell) and not _grouped(cell, "."):
            raise InputError(f"{quote(cell)} is a date, and there is no calendar. Give a length of time, like 120.")
        number, unit = self.read(cell)
        if unit and not time_word(unit):
            raise InputError(f"The unit in {quote(cell)} is not supported. Use hours, days, weeks or months.")
        return number, time_word(unit)

    def convert(self, time: Fraction, unit: str | None, to: str) -> Fraction:
        if unit is None or unit == to or not time:
            return time
        self.need([unit, to], f"This is in {unit}, but the project is in {to}.")
        self.converted |= {unit, to} - {"days"}
        return time * self.days[unit] / self.days[to]

    def need(self, units: Collection[str], why: str) -> None:
        """Ask at once for the length of each of these units that has none."""
        missing = [name for name in USUAL_DAYS if name in units and name not in self.days]
        rows = [f'"days per {name.removesuffix("s")}, {USUAL_DAYS[name]}"' for name in missing]
        if rows:
            what = f"a row such as {rows[0]}" if len(rows) == 1 else f"rows such as {' and '.join(rows)}"
            raise InputError(f"{why} Use one unit throughout, or add {what} above the header.")
