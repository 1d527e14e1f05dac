"""Units of time and of other things, wherever they are written: in a header, a cell or a number format."""

import re

from ....model.errors import InputError, quote
from .text import ANY_PLACE, BRACKETS, WORDS, cached, plain, says

ANY_TIME = f"(?:{'|'.join(WORDS.times.values())})"
OTHER_TIMES = r"\b(?:minutes?|mins?|seconds?|secs?|s|years?|yrs?|y|shifts?|quarters?|fortnights?)\b|分钟|秒|年|台班"
NOT_TIME = rf"(?:no\.? of )?(?:{WORDS.sizes}|%|percent|{ANY_PLACE}s?|{WORDS.people})"
LABOUR = r"\b((man|person|worker|labou?r)[- ]?(h|day|week|month)|mh)|人[日天·.]"
PER = r"(?: ?/ ?| ?\bper |每)"
PER_UNIT = rf"{PER}{ANY_PLACE}"
TOTAL = r"\b(?:total|sum|all|whole|overall)\b|[总總]|合计"
UNITS_PER_TIME = rf"\b{ANY_PLACE}s?{PER}{ANY_TIME}\b"
# Words beside a time that change nothing, and symbols such as d_i.
FILLER = (
    rf"{ANY_TIME}|{WORDS.crews}|{ANY_PLACE}s?|{WORDS.people}|[^\W\d][ij\d]?|1|per|each|one|for|in|of|the|typical"
    r"|single|work(?:ing)?|calendar|labou?r|mh(?:rs?)?|plan(?:ned)?|est(?:imated?)?|approx|rounded|optional|time"
    r"|duration|lag|buffer|fs"
)


@cached
def time_word(text: str) -> str | None:
    """Return the unit of time that the whole text is: "weeks" for "wks", and "days" for "days per unit"."""
    text = re.sub(rf"{PER_UNIT}$|\(s\)", "", plain(text)).strip("()[] .?")
    return next((unit for unit, words in WORDS.times.items() if re.fullmatch(words, text)), None)


@cached
def time_unit_in(text: str) -> str | None:
    """Return the first unit of time that the text mentions."""
    # Chinese has no spaces: 天数 counts days, but 周期 is a cycle.
    found = re.search(rf"(?<![a-zà-ɏа-я가-힣]){ANY_TIME}(?=$|[\W\d数數产產每])", plain(text))
    return found and time_word(found[0])


@cached
def unit_of(label: str) -> str | None:
    """Return the unit of time in a label such as "Duration (weeks)". A unit of anything else is refused."""
    text = plain(label)
    if other := re.search(OTHER_TIMES, re.sub(r"\(s\)|^min\b", "", text)):
        raise InputError(f"The unit {quote(other[0])} is not supported. Use hours, days, weeks or months.")
    if says(rf"{PER}({WORDS.people})\b", text):
        raise InputError("This is a time for each worker. Give one crew's time, or man-hours and a crew size.")
    # A bare d is the paper's symbol for a duration, and t is the symbol for a time.
    if unit := time_unit_in(re.sub(r"^d ?i?\b| d ?i?$|\bd i\b", " ", text)):
        return unit
    for words in BRACKETS.findall(text) + re.findall(r"(?: in |, ?| (?=m\b)|/(?=m$))(\w+)$", text):
        if re.fullmatch(NOT_TIME, words.strip(" .").removeprefix("in ")) and words != "t":
            raise InputError(f"The unit {quote(words)} is not a time. Give this in hours, days, weeks or months.")
    return None


def is_rate(label: str) -> bool:
    """Tell whether a label is for so much in a given time, as "Output per day" and "Speed (m/day)" are."""
    found = re.search(rf"(\bper |每|[(\[][^)\]]*/ ?|\b({ANY_PLACE}s?|{WORDS.sizes}) ?/ ?){ANY_TIME}\b", plain(label))
    return bool(found and not time_unit_in(plain(label)[: found.end(1)]))  # but not "5 days per week"


def per_size(label: str) -> str:
    """Return the "m2" of "hours per m2", or "" if the label is not for each of some size."""
    found = re.search(rf"{PER}(\d* ?(?:{WORDS.sizes}))\b", plain(label))
    return found[1] if found else ""


@cached
def unknown_unit(label: str) -> str:
    """Return what a time's label says in brackets or at its end, if that may be a unit that we do not know."""
    text = plain(label)
    for part in BRACKETS.findall(text) + re.findall(r"(?: in | en |, )(\w+)\.?$", text):
        words = re.findall(r"[^\W\d]+|\d+", part.replace("每", " "))
        if per_size(part) or not all(re.fullmatch(FILLER, word) for word in words):
            return str(part.strip())
    return ""


def without_scope(label: str) -> str:
    """Take "total" and "per unit" out of a label, which leaves its unit of measure."""
    return re.sub(rf"(, ?)?(({TOTAL})( job| project)?|{PER_UNIT}),?", "", plain(label))
