"""A small table that reads well in a notebook and in a terminal. Users' text stays text."""

import html
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..model.exact import show

FIGURE = re.compile(r"[-+−≥]? ?\d[\d.,]*( %)?")
TABLE_STYLE = "margin-left:0;font-size:14px;table-layout:auto"
WARNING_STYLE = "background:#fff4d6;color:#3d2e00;border-left:4px solid #e69f00;padding:6px 10px;margin:4px 0"


def escape(text: str) -> str:
    """Turn plain text into HTML. Each $ stands alone, since Jupyter would otherwise typeset "$5 $6" as a formula."""
    return re.sub(r"[$\\]", lambda match: f"<span>&#{ord(match[0])};</span>", html.escape(text))


def cell_text(value: object) -> str:
    """Write a value as a table shows it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}".replace("-", "−")
    if isinstance(value, Fraction | float):
        return show(value)
    return "–" if value is None else str(value)


def _is_words(value: object) -> bool:
    """Say whether a cell holds text other than a figure."""
    return isinstance(value, str) and value != "" and not FIGURE.fullmatch(value)


def _width(text: str) -> int:
    """Count the columns that a text takes in a terminal, where a Chinese character takes two."""
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def _padded(text: str, room: int, side: str) -> str:
    """Fill a text out with spaces to the width `room`, keeping it to this side."""
    padding = " " * (room - _width(text))
    return text + padding if side == "left" else padding + text


def _html_row(line: Sequence[str], sides: Sequence[str], tag: str) -> str:
    """Return one row of an HTML table, whose cells have this tag."""
    cells = [
        f'<{tag} style="text-align:{side};padding:2px 8px">{escape(cell)}</{tag}>' for cell, side in zip(line, sides)
    ]
    return f"<tr>{''.join(cells)}</tr>"


def warnings_html(warnings: Iterable[str]) -> str:
    """Return HTML that puts each warning in a box that is hard to overlook, in a light or a dark theme."""
    return "".join(f'<p style="{WARNING_STYLE}"><b>Warning:</b> {escape(text)}</p>' for text in warnings)


@dataclass
class Table:
    """A table with warnings above it and notes below. `rows` keeps exact values; only what is shown is rounded."""

    headers: Sequence[str]
    rows: Sequence[Sequence[object]]
    title: str = ""
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()

    def column(self, header: str) -> list[object]:
        """Return the values under this header."""
        return [row[self.headers.index(header)] for row in self.rows]

    def _lines(self) -> list[list[str]]:
        """Return the rows, with each value written as text."""
        return [[cell_text(value) for value in row] for row in self.rows]

    def _sides(self) -> list[str]:
        """Return the side to which each column aligns: left if it holds any words, and right if only figures."""
        return ["left" if any(_is_words(row[c]) for row in self.rows) else "right" for c in range(len(self.headers))]

    def __repr__(self) -> str:
        lines, sides = [self.headers, *self._lines()], self._sides()
        widths = [max(map(_width, column)) for column in zip(*lines)]
        body = ["  ".join(map(_padded, line, widths, sides)).rstrip() for line in lines]
        warnings = [f"Warning: {text}" for text in self.warnings]
        return "\n".join(filter(None, [*warnings, self.title, *body, *self.notes]))

    def _repr_html_(self) -> str:
        sides = self._sides()
        title = f"<p><b>{escape(self.title)}</b></p>" if self.title else ""
        head = _html_row(self.headers, sides, "th")
        body = "\n".join(_html_row(line, sides, "td") for line in self._lines())
        notes = f"<p>{escape(' '.join(self.notes))}</p>" if self.notes else ""
        table = f'<table style="{TABLE_STYLE}"><thead>{head}</thead><tbody>\n{body}\n</tbody></table>'
        return f"<div>{warnings_html(self.warnings)}{title}{table}{notes}</div>"
