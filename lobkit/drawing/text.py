"""Measuring, shortening and placing labels without a browser or a font file."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate
from statistics import fmean

# Widths in em, close to those of Arial.
WIDTHS = {
    "ijl'|": 0.23,
    " ,.:;!ftI[]/·": 0.28,
    "()-r": 0.34,
    "cksvxyzJ₀₁₂₃₄₅₆₇₈₉⌈⌉": 0.5,
    "wCDGHNOQRU&": 0.75,
    "mM%→": 0.87,
    "W…—@": 1.0,
}


@cache
def _ems(character: str) -> float:
    """Estimate a character's width, as a share of the font's size."""
    for characters, width in WIDTHS.items():
        if character in characters:
            return width
    if character >= "\u2e80":  # Chinese, Japanese and Korean
        return 1.0
    return 0.67 if character.isupper() else 0.565


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, bold: bool = False) -> float:
    """Estimate a text's width in pixels."""
    return sum(map(_ems, text)) * size * (1.07 if bold else 1)


def fit(text: str, width: float, size: float = 14, bold: bool = False) -> str:
    """Return the text, cut short with … if it is wider than `width`."""
    if text_width(text, size, bold) <= width:
        return text
    text = text[: int(width / size * 4.5)]
    while text and text_width(text + "…", size, bold) > width:
        text = text[:-1]
    return text.rstrip() + "…"


def wrap(text: str, width: float, size: float = 14) -> list[str]:
    """Break a text into lines that are no wider than `width`."""
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(fit(word, width, size))
    return lines


def spread(wanted: Sequence[float], sizes: Sequence[float], low: float, high: float) -> list[float]:
    """Push a row of items apart until none overlap, and return their centres.

    The items keep their order, stay between `low` and `high`, and lie as near as they can to their `wanted` centres.
    """
    packed = [end - size / 2 for end, size in zip(accumulate(sizes), sizes)]  # the centres, if all touched from 0 on
    groups: list[list[float]] = []  # of items that touch and so move together, with the shift that each wants
    for centre, place in zip(wanted, packed):
        group = [centre - place]
        while groups and fmean(groups[-1]) > fmean(group):
            group += groups.pop()
        groups.append(group)
    most = high - sum(sizes)
    shifts = [fmean(group) for group in groups for _ in group]
    return [place + max(low, min(shift, most)) for place, shift in zip(packed, shifts)]
