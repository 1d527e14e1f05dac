"""Measuring, shortening and placing labels without a browser or a font file."""

from collections.abc import Sequence
from functools import lru_cache

# Widths in em, close to those of Arial.
WIDTHS = {
    c: w
    for chars, w in {
        "ijl'|": 0.23,
        " ,.:;!ftI[]/·": 0.28,
        "()-r": 0.34,
        "cksvxyzJ₀₁₂₃₄₅₆₇₈₉⌈⌉": 0.5,
        "wCDGHNOQRU&": 0.75,
        "mM%→": 0.87,
        "W…—@": 1.0,
    }.items()
    for c in chars
}


def _ems(character: str) -> float:
    """Estimate a character's width, as a share of the font's size."""
    if character in WIDTHS:
        return WIDTHS[character]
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

    def within(left: float, length: float) -> float:
        return max(low, min(left, high - length))

    groups: list[tuple[float, float, int]] = []  # touching items: left edge, length, count
    for centre, size in zip(wanted, sizes):
        left, length, count = centre - size / 2, size, 1
        while groups and within(groups[-1][0], groups[-1][1]) + groups[-1][1] > within(left, length):
            other_left, other_length, others = groups.pop()
            left = (other_left * others + (left - other_length) * count) / (others + count)
            length, count = length + other_length, count + others
        groups.append((left, length, count))
    centres: list[float] = []
    for left, length, count in groups:
        edge = within(left, length)
        for size in sizes[len(centres) : len(centres) + count]:
            centres.append(edge + size / 2)
            edge += size
    return centres
