"""Headers that number the units: "Zone A", "Duration 2", Ⅲ, 第四段."""

import re
from collections.abc import Sequence
from itertools import pairwise

from .measures import time_word
from .text import ANY_PLACE, plain, says

ORDINAL = (
    r"(?<!\d)(?<!\bm)(\d{1,4})(?:st|nd|rd|th)?(?!\d)|(?<![a-z])([ivx]{2,7}|[a-z])(?![^\W一-鿿])"
    r"|([一二三四五六七八九十]{1,3})"
)
PLACE = rf"(?<![a-z]){ANY_PLACE}s?(?![a-z])|[第号楼]|\bno\b"
# "Floors 2-9" is eight units, though "km 2-3" may be one.
RANGE = rf"{ANY_PLACE}s \d+ ?(?:[-–~]|to) ?\d+|\d+ ?[-–~至] ?\d+ ?层"


def find_series(headers: Sequence[str]) -> dict[str, list[int]]:
    """Find the headers that differ only in a number or a letter. Return their positions, by the words they share."""
    stems: dict[str, dict[str, int]] = {}
    for position, text in enumerate(map(plain, headers)):
        for ordinal in re.finditer(ORDINAL, text):
            stem = f"{text[: ordinal.start()]} {text[ordinal.end() :]}".strip()
            stems.setdefault(stem, {}).setdefault("".join(ordinal.groups("")), position)
    return {stem: list(found.values()) for stem, found in stems.items() if _is_series(stem, list(found))}


def _is_series(stem: str, ordinals: list[str]) -> bool:
    """Tell whether these numbers or letters, each with the same words round it, could count the units."""
    if len(ordinals) < 2 or time_word(stem):  # Week 1, Week 2 is a calendar
        return False
    if not stem and all(map(str.isdecimal, ordinals)):  # with gaps, this is more likely a row of durations
        numbers = list(map(int, ordinals))
        return all(b == a + 1 for a, b in pairwise(sorted(numbers) if 1 in numbers else numbers))
    if not names_a_place(stem) and any(re.fullmatch("[a-z]", ordinal) for ordinal in ordinals):
        # Single letters may be symbols, like M, Q and D.
        return "abcdefghijklmnopqrstuvwxyz".startswith("".join(sorted(ordinals))) or {"i", "ii"} <= set(ordinals)
    return True


def names_a_place(text: str) -> bool:
    """Tell whether the text has a word such as "floor" or "zone"."""
    return says(PLACE, text)


def without_place(stem: str) -> str:
    """Return what else a series' headers say: "duration (days)" for "duration zone (days)"."""
    return re.sub(r"\(\W*\)", "", re.sub(PLACE, " ", plain(stem))).strip(" .,:#-–/")
