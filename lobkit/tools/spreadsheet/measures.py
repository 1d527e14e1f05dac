"""Units of time and of other things, wherever they are written: in a header, a cell or a number format."""

import re
import unicodedata
from functools import lru_cache

from ...model.errors import InputError, quote

# What a project's repeated units are called.
PLACES = (
    *("unit", "floor", "storey", "story", "level", "house", "section", "segment", "span", "building"),
    *("zone", "area", "block", "location", "bay", "lot", "plot", "pier", "apartment"),
    *("施工段", "流水段", "区段", "楼层", "单元", "段", "层", "区"),
)
TIME_WORDS = {
    "hours": r"hours?|hourly|hrs?|h|小时|小時|工时|(?:arbeits|mann)?stunden?|std|heures?|horas?|час(?:а|ов|ы)?",
    "days": r"(?:work(?:ing)? ?)?days?|daily|d|wd|工作日|工日|天|日|日間|일"
    r"|(?:arbeits|mann|werk)?tag(?:en?)?|jours?|d[ií]as?|giorn[oi]|dagen|dni|дн(?:и|я|ей)?|день",
    "weeks": r"weeks?|weekly|wks?|w|周|週|週間|星期|주|wochen?|semaines?|semanas?|settiman[ae]|weken|нед(?:ел[иья])?",
    "months": r"months?|monthly|mos?|mons?|mths?|[个個ヶか]?月|개월"
    r"|monat(?:en?)?|mois|mes(?:es|e|i)?|мес(?:яц(?:а|ев)?)?",
}
ANY_TIME = "|".join(TIME_WORDS.values())
OTHER_TIMES = re.compile(
    r"\b(minutes?|mins?|seconds?|secs?|s|years?|yrs?|y|shifts?|quarters?|fortnights?)\b|分钟|秒|年|台班"
)
CREWS = r"crews?|teams?|gangs?|个?(?:工作)?队|个|组|支"
PEOPLE = r"workers?|m[ae]n|people|persons?|labou?rers?|operatives?|heads?|人"
SIZES = (
    r"[kcm]?m\^?[23]?|(?:kilo)?met(?:er|re)s?|l?ft|feet|yd|yards?|miles?|t|tons?|tonnes?|kg|(?:平方|立方|千)?米|公里|м"
)
NOT_TIME = re.compile(rf"(?:no\.? of )?(?:{SIZES}|%|percent|(?:{'|'.join(PLACES)})s?|{PEOPLE})")
LABOUR = re.compile(r"\b((man|person|worker|labou?r)[- ]?(h|day|week|month)|mh)|人[日天·.]")
PER = re.compile(r" ?/ ?| ?\bper |每")
BRACKETS = re.compile(r"[(\[【{]([^)\]】}]*)[)\]】}]")
# Words beside a time that change nothing, and symbols such as d_i.
FILLER = re.compile(
    rf"{ANY_TIME}|{CREWS}|(?:{'|'.join(PLACES)})s?|{PEOPLE}|[^\W\d][ij\d]?|1|per|each|one|for|in|of|the|typical|single|work(?:ing)?"
    r"|calendar|labou?r|mh(?:rs?)?|plan(?:ned)?|est(?:imated?)?|approx|rounded|optional|time|duration|lag|buffer|fs"
)


@lru_cache(maxsize=1024)
def plain(text: str) -> str:
    """Lower case and half width, with single spaces."""
    return " ".join(unicodedata.normalize("NFKC", text[:300]).casefold().replace("_", " ").split())


def bracketed(label: str) -> str:
    return " ".join(BRACKETS.findall(plain(label))).strip()


@lru_cache(maxsize=1024)
def time_word(text: str) -> str | None:
    """The unit of time that `text` is: "wks", "days per unit"."""
    text = re.sub(rf"( ?/ ?| per )({'|'.join(PLACES)})$|\(s\)", "", plain(text)).strip("()[] .?")
    return next((unit for unit, words in TIME_WORDS.items() if re.fullmatch(words, text)), None)


def time_unit_in(text: str) -> str | None:
    """The first unit of time that the text mentions. Chinese has no spaces: 天数 counts days, but 周期 is a cycle."""
    found = [
        (match.start(), unit)
        for unit, words in TIME_WORDS.items()
        if (match := re.search(rf"(?<![a-zà-ɏа-я가-힣])({words})(?=$|[\W\d数數产產每])", plain(text)))
    ]
    return min(found)[1] if found else None


@lru_cache(maxsize=1024)
def unit_of(label: str) -> str | None:
    """The unit of time in a label such as "Duration (weeks)". Any other unit is refused."""
    text = plain(label)
    if other := OTHER_TIMES.search(re.sub(r"\(s\)|^min\b", "", text)):
        raise InputError(f"The unit {quote(other[0])} is not supported. Use hours, days, weeks or months.")
    if re.search(rf"(/ ?|\bper |每)({PEOPLE})\b", text):
        raise InputError("This is a time for each worker. Give one crew's time, or man-hours and a crew size.")
    # A bare d is the paper's symbol for a duration.
    unit = time_unit_in(re.sub(r"^d ?i?\b| d ?i?$|\bd i\b", " ", text))
    places = [*BRACKETS.findall(text), *re.findall(r"(?: in |, ?| (?=m\b))(\w+)$", text), *re.findall(r"/(m)$", text)]
    for words in [] if unit else places:
        if NOT_TIME.fullmatch(words.strip(" .").removeprefix("in ")) and words != "t":  # t is the symbol for a time
            raise InputError(f"The unit {quote(words)} is not a time. Give this in hours, days, weeks or months.")
    return unit


@lru_cache(maxsize=1024)
def per_size(label: str) -> str:
    """The "m2" of "hours per m2"."""
    found = re.search(rf"(?:/ ?|\bper |每)(\d* ?(?:{SIZES}))\b", plain(label))
    return found[1] if found else ""


@lru_cache(maxsize=1024)
def strange_words(label: str) -> str:
    """What a time's label says in brackets or at its end, if that may be a unit that we do not know."""
    text = plain(label)
    for part in BRACKETS.findall(text) + re.findall(r"(?: in | en |, )(\w+)\.?$", text):
        words = re.findall(r"[^\W\d]+|\d+", part.replace("每", " "))
        if per_size(part) or not all(FILLER.fullmatch(word) for word in words):
            return str(part.strip())
    return ""
