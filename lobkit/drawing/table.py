"""A small table that reads well in a notebook and in a terminal. Users' text stays text."""

import html
import re
import unicodedata
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..model.exact import show


def escape(text: str) -> str:
    """HTML for plain text. Jupyter would typeset "$5 $6" as a formula unless each $ stands alone."""
    return re.sub(r"[$\\]", lambda match: f"<span>&#{ord(match[0])};</span>", html.escape(text))


def cell_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}".replace("-", "−")
    if isinstance(value, Fraction | float):
        return show(value)
    return "–" if value is None else str(value)


class Table:
    """`rows` keeps the exact values; only what is shown is rounded."""

    def __init__(
        self, headers: Sequence[str], rows: Iterable[Sequence[object]], title: str = "", notes: Iterable[str] = ()
    ):
        self.headers, self.rows, self.title, self.notes = (
            list(headers),
            [tuple(row) for row in rows],
            title,
            list(notes),
        )

    def column(self, header: str) -> list[object]:
        return [row[self.headers.index(header)] for row in self.rows]

    def _lines(self) -> tuple[list[list[str]], list[bool]]:
        """The cells as text, and which columns hold words and so align left."""
        words = [
            any(
                isinstance(row[c], str) and not re.match(r"[-+−≥]? ?\d[\d.,]*( %)?$|$", str(row[c]))
                for row in self.rows
            )
            for c in range(len(self.headers))
        ]
        return [self.headers, *([cell_text(value) for value in row] for row in self.rows)], words

    def __repr__(self) -> str:
        def width(text: str) -> int:
            return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text)

        lines, words = self._lines()
        widths = [max(map(width, column)) for column in zip(*lines)]
        body = [
            "  ".join(
                cell + " " * (room - width(cell)) if left else " " * (room - width(cell)) + cell
                for cell, room, left in zip(line, widths, words)
            ).rstrip()
            for line in lines
        ]
        return "\n".join(filter(None, [self.title, *body, *self.notes]))

    def _repr_html_(self) -> str:
        lines, words = self._lines()

        def row(line: list[str], tag: str) -> str:
            cells = (
                f'<{tag} style="text-align:{"left" if left else "right"};padding:2px 8px">{escape(cell)}</{tag}>'
                for cell, left in zip(line, words)
            )
            return f"<tr>{''.join(cells)}</tr>"

        title = f"<p><b>{escape(self.title)}</b></p>" if self.title else ""
        body = "\n".join(row(line, "td") for line in lines[1:])
        notes = f"<p>{escape(' '.join(self.notes))}</p>" if self.notes else ""
        style = "margin-left:0;font-size:14px;table-layout:auto"
        table = f'<table style="{style}"><thead>{row(lines[0], "th")}</thead><tbody>\n{body}\n</tbody></table>'
        return f"<div>{title}{table}{notes}</div>"
