"""The predecessors column: names, ids or row numbers, in a list with any usual separator."""

import re
from collections.abc import Sequence

from ..model.errors import InputError, quote
from ..model.project import tidy_name, unknown_predecessor
from .headers import plain

NOTHING = {"", "-", "--", "–", "—", "——", "/", "none", "n/a", "na", "nil", "无"}
SEPARATORS = (r"[;；\n|]", r"[,，、]", r" and |[&/+]", r"\s+")
LINK = re.compile(r"(.+?)[ (:]*(FS|SS|FF|SF) ?([-+] ?\d[^);；\n|,，、]*)?\)?", re.IGNORECASE)


def check_link_type(kind: str) -> None:
    if re.sub(r"\W", "", plain(kind)) not in ("", "fs", "finishtostart", "finishstart"):
        raise InputError(
            f"The link type {quote(kind)} is not supported. "
            "Use finish-to-start links, with a negative buffer for an overlap."
        )


class Links:
    def __init__(self, names: Sequence[str], ids: Sequence[str]):
        self.names = names
        self.exact: dict[str, set[int]] = {}
        self.folded: dict[str, set[int]] = {}
        for labels in (names, ids):
            for position, label in enumerate(labels):
                if label:
                    self.exact.setdefault(label, set()).add(position)
                    self.folded.setdefault(plain(label), set()).add(position)
        # Where activities are labelled with numbers, a number that fits none is a slip, not a row number.
        self.numbered = any(label.isdecimal() for label in ids) or all(name.isdecimal() for name in names)
        self.used_row_numbers = False

    def read(self, cell: str) -> list[tuple[str, str]]:
        """Each predecessor's name, and the lag typed after it as in "3FS+2 days"."""
        if self._find(cell) is None and (plain(cell) in NOTHING or cell == "0"):
            return []
        return self._list(cell, SEPARATORS)

    def _list(self, text: str, separators: Sequence[str]) -> list[tuple[str, str]]:
        if (name := self._find(text)) is not None:
            return [(name, "")]
        if len(text) < 300 and (link := LINK.fullmatch(text.strip())) and (name := self._find(link[1])):
            check_link_type(link[2])
            return [(name, link[3] or "")]
        for place, separator in enumerate(separators):
            pieces = [piece for piece in re.split(separator, text.strip()) if piece.strip()]
            if pieces and pieces != [text.strip()] and not (place and re.search(r"\+ ?\d", text) and "+" in separator):
                try:
                    return [link for piece in pieces for link in self._list(piece, separators[place + 1 :])]
                except InputError:
                    if separator in SEPARATORS[:2]:
                        raise
                    break  # the spaces were part of one misspelt name
        if text.strip().isdecimal() and not self.numbered:
            raise InputError(
                f"There is no activity number {quote(text.strip())}. Count the activities from 1 to {len(self.names)}."
            )
        raise InputError(unknown_predecessor(tidy_name(text), self.names))

    def _find(self, text: str) -> str | None:
        label = re.sub(r"^(\d+)\.0+$", r"\1", tidy_name(text))
        found = self.exact.get(tidy_name(text)) or self.exact.get(label) or self.folded.get(plain(label), set())
        if len(names := sorted({self.names[position] for position in found})) > 1:
            raise InputError(
                f"{quote(label)} could mean {quote(names[0])} or {quote(names[1])}. Give each its own name and id."
            )
        if (
            not names
            and not self.numbered
            and label.isdecimal()
            and len(label) < 9
            and 1 <= int(label) <= len(self.names)
        ):
            self.used_row_numbers = True
            return self.names[int(label) - 1]
        return names[0] if names else None
