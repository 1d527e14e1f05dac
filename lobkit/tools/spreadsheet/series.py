"""Headers that number the units: "Zone A", "Duration 2", Ⅲ, 第四段."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from .measures import PLACES, plain, time_word

ORDINAL = re.compile(
    r"(?<!\d)(?<!\bm)(\d{1,4})(?:st|nd|rd|th)?(?!\d)|(?<![a-z])([ivx]{2,7}|[a-z])(?![^\W一-鿿])|([一二三四五六七八九十]{1,3})"
)
PLACE = re.compile(rf"(?<![a-z])({'|'.join(PLACES)})s?(?![a-z])|[第号楼]|\bno\b")
# "Floors 2-9" is eight units, though "km 2-3" may be one.
RANGE = re.compile(rf"(?:{'|'.join(PLACES)})s \d+ ?(?:[-–~]|to) ?\d+|\d+ ?[-–~至] ?\d+ ?层")


@lru_cache(maxsize=4096)
def _readings(header: str) -> list[tuple[str, str]]:
    """The header without one of its ordinals, and that ordinal."""
    text = plain(header)
    return [(f"{text[: m.start()]} {text[m.end() :]}".strip(), m[m.lastindex or 0]) for m in ORDINAL.finditer(text)]


def find_series(headers: Sequence[str]) -> dict[str, list[int]]:
    """Sets of columns whose headers differ only in an ordinal, by the words that they share."""
    stems: dict[str, dict[str, int]] = {}
    for column, header in enumerate(headers):
        for stem, ordinal in _readings(str(header)):
            stems.setdefault(stem, {}).setdefault(ordinal, column)
    return {stem: list(found.values()) for stem, found in stems.items() if _is_series(stem, list(found))}


def _is_series(stem: str, ordinals: list[str]) -> bool:
    if len(ordinals) < 2 or time_word(stem):  # Week 1, Week 2 is a calendar
        return False
    if not stem and all(map(str.isdecimal, ordinals)):  # or a row of durations would pass for a header
        return all(int(b) == int(a) + 1 for a, b in pairwise(ordinals))
    if not names_a_place(stem) and any(len(ordinal) == 1 and "a" <= ordinal <= "z" for ordinal in ordinals):
        # Single letters may be symbols, like M, Q and D.
        return "abcdefghijklmnopqrstuvwxyz".startswith("".join(ordinals)) or ordinals[:2] == ["i", "ii"]
    return True


def names_a_place(text: str) -> bool:
    return bool(PLACE.search(plain(text)))


def without_place(stem: str) -> str:
    """What else the headers say: "duration (days)" from "duration zone (days)"."""
    return re.sub(r"\(\W*\)", "", PLACE.sub(" ", stem)).strip(" .,:#-–/")
