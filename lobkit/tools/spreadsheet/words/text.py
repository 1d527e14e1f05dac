"""The reader's vocabulary, and the plain form in which it compares text."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from pathlib import Path
from types import SimpleNamespace

WORDS = SimpleNamespace(**tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8")))
ANY_PLACE = f"(?:{'|'.join(WORDS.places)})"
BRACKETS = re.compile(r"[(\[【{]([^)\]】}]*)[)\]】}]")
cached = lru_cache(maxsize=4096)  # a table repeats the same few words many times


@cached
def plain(text: str) -> str:
    """Return the text in lower case and half width, with single spaces."""
    return " ".join(unicodedata.normalize("NFKC", text[:300]).casefold().replace("_", " ").split())


def says(pattern: str, text: str) -> bool:
    """Tell whether a regular expression is found anywhere in the plain form of the text."""
    return bool(re.search(pattern, plain(text)))


def bracketed(label: str) -> str:
    """Return what a label says in brackets: "days" for "Duration (Days)"."""
    return " ".join(BRACKETS.findall(plain(label))).strip()


def is_nothing(cell: str) -> bool:
    """Tell whether a cell is empty, or says something like "-" or "none"."""
    return plain(cell) in WORDS.nothing
