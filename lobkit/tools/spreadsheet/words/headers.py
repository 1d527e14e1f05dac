"""Which field a column's header names, and which setting a label names."""

import re
from typing import NamedTuple

from .measures import ANY_TIME, LABOUR, TOTAL, UNITS_PER_TIME
from .text import ANY_PLACE, BRACKETS, WORDS, cached, plain, says

SOURCES = ("duration", "man_hours", "quantity", "rate")  # the fields from which a duration can come
LAST_RESORT = 20  # the rank of a total or a rate, which gives the durations only if nothing else does
TOTALS_ROW = (
    r"(grand |sub ?-?|project )?(totals?|sum)( (duration|days|weeks|time|project))?( ?\(.*\))? ?:?"
    r"|[合总總小共] ?[计計]:?|总工期"
)


class Match(NamedTuple):
    """The field or setting that some words name, if any. The lower the rank, the surer that is."""

    name: str = ""
    rank: int = 0


def _key(text: str) -> str:
    """Strip a header of its case, spaces and punctuation, so that all its spellings are equal."""
    return re.sub(r"[^\w#]", "", plain(text).replace("/", "per"))


def _index(table: dict[str, list[list[str]]]) -> dict[str, Match]:
    """Turn a table of words.toml round, so that each word leads to its name and its best rank."""
    found: dict[str, Match] = {}
    for name, ranks in table.items():
        for rank, words in enumerate(ranks):
            for word in {word.format(place=place) for word in words for place in WORDS.places}:
                found.setdefault(_key(word), Match(name, rank))
    return found


FIELDS, SETTINGS = _index(WORDS.columns), _index(WORDS.settings)


def _look_up(header: str, known: dict[str, Match]) -> Match:
    """Look a header up without its brackets, then without a trailing unit, and then by its other parts."""
    bare = BRACKETS.sub(" ", plain(header)).strip(" :*")
    short = re.sub(rf"( ?per | ?/ ?)({ANY_PLACE}|crew)$", "", bare)
    unitless = re.sub(rf"( in |[ ,/-]+)({ANY_TIME}|minutes|years|m[23]?|met(er|re)s|usd|eur|di?|\$)$", "", short)
    rows = bare.partition("\\")[0]  # a corner cell may say "activity\zone"
    translation = [] if bare.isascii() else BRACKETS.findall(plain(header))[:1]  # as in 工期 (duration)
    keys = map(_key, (bare, short, unitless, rows, *translation))
    return next((known[key] for key in keys if key in known), Match())


@cached
def field_of(header: str) -> Match:
    """Return the field that a column's header names."""
    of_crews = says(r"crew|team|gang|队|隊|班组", header) and not says("size|cost|人数", header)
    if of_crews and says(r"\bmax|maximum|limit|\bcap\b|available|上限|最[大多]", header):
        return Match("max_crews")
    field, rank = _look_up(re.sub(TOTAL, "", plain(header)), FIELDS)
    if field == "duration" and says(LABOUR, header):
        field, rank = "man_hours", 0
    if field in SOURCES:
        return Match(field, LAST_RESORT if says(TOTAL, header) else rank)
    if (known := _look_up(header, FIELDS)).name:
        return known
    if says(UNITS_PER_TIME, header):
        return Match("rate", LAST_RESORT)
    return next((Match(*match) for pattern, match in WORDS.column_patterns.items() if says(pattern, header)), Match())


@cached
def setting_of(label: str) -> Match:
    """Return the setting that a label names."""
    return _look_up(label, SETTINGS)


def is_units_or_deadline(label: str) -> bool:
    """Tell whether a label surely names the number of units or the deadline."""
    return setting_of(label) in (("units", 0), ("deadline", 0))


def is_totals_label(text: str) -> bool:
    """Tell whether a text is only a word such as "Total" or "Sum"."""
    return bool(re.fullmatch(TOTALS_ROW, plain(text)))


def is_reserved(name: str) -> bool:
    """Tell whether the reader would take an activity's name for something else.

    Saved files mark such a name with an apostrophe, so the answer for a name must never change.
    """
    return (is_units_or_deadline(name) and len(name) > 2) or is_totals_label(name) or unmarked(name) != name


def unmarked(cell: str) -> str:
    """Take off a leading apostrophe, if it was put there on saving."""
    rest = cell.lstrip("'")
    is_marked = rest != cell and (rest.startswith(("=", "+", "-", "@")) or is_reserved(rest))
    return cell[1:] if is_marked else cell
