"""The first rows of a table as it was found, with a list above each column to say what that column is."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets

from ...drawing.table import escape
from ...views.common.explorer import Explorer
from ..spreadsheet.columns import BY_UNIT, Column
from ..spreadsheet.layout import Layout
from ..spreadsheet.notes import fields_read
from ..spreadsheet.sheet import letter
from ..spreadsheet.told import CHOICES, IGNORE

NOT_READ = "(not read)"
WITH_UNITS = (*(f"duration ({unit})" for unit in ("hours", "days", "weeks", "months")), "buffer (days)")
MOST_COLUMNS, MOST_ROWS, COLUMN_WIDTH = 40, 4, 118
LINE = "padding:0 4px;line-height:20px;height:20px;white-space:nowrap;overflow:hidden;text-overflow:ellipsis"
ADVICE = re.compile(r'(, as in|give) columns=\{"(.*?)": "([^"]*)"\} or --column "\2=\3"')


class Choosers:
    """`said` is what the user has chosen, by column number. It is kept for as long as the header stays the same."""

    def __init__(self, owner: Explorer, changed: Callable[[], object]):
        self.owner, self.changed = owner, changed
        self.said: dict[int, str] = {}
        self.names: list[str] = []
        self.widget = widgets.HBox(layout={"overflow": "auto hidden", "flex": "none"})

    def show(self, layout: Layout | None) -> None:
        """Call this while the owner is muted."""
        columns = layout.columns[:MOST_COLUMNS] if layout else []
        while len(self.widget.children) < len(columns):
            self.widget.children += (self._new(len(self.widget.children) + 1),)
        for place, box in enumerate(self.widget.children):
            box.layout.display = None if place < len(columns) else "none"
        self.names = [column.name for column in columns]
        if layout:
            for column, box in zip(columns, self.widget.children):
                self._fill(box, column, layout)

    def reworded(self, message: str) -> str:
        """The reader's advice is for code and the command line. Say the same of the controls here."""

        def advice(match: re.Match[str]) -> str:
            opening, name, meaning = match.groups()
            verb = "choose" if opening == "give" else ": for example, choose"
            if name in (*self.names, "…") or name in map(letter, range(len(self.names))):
                return f'{verb} "{meaning}" in the list above that column, under "as read"'
            return f'{verb.replace("choose", "type")} "{name}={meaning}" in the names box'

        message = re.sub(r"(?:with )?(\w+)= or --\1\b", r"in the \1 box", ADVICE.sub(advice, message))
        return message.replace("Give in the", "Give it in the")

    def _new(self, number: int) -> Any:
        chooser = widgets.Dropdown(layout={"width": "auto", "margin": "2px"})
        self.owner.control(f"column {number}", chooser, partial(self._chosen, number))
        cells = widgets.HTML(layout={"width": "auto", "margin": "0 2px"})
        return widgets.VBox([chooser, cells], layout={"width": f"{COLUMN_WIDTH}px", "flex": "none"})

    def _fill(self, box: Any, column: Column, layout: Layout) -> None:
        chooser, cells = box.children
        read_as = fields_read(layout).get(column.index) if layout.is_read else column.field
        meaning = column.told or read_as or NOT_READ
        chooser.options = list(dict.fromkeys([NOT_READ, IGNORE, *CHOICES, *WITH_UNITS, meaning]))
        chooser.value, chooser.tooltip = meaning, f"What the column {column.name} is"
        header = escape(column.header[:80])
        lines = [f'<div style="{LINE};font-weight:bold;border-bottom:1px solid">{header}</div>']
        lines += [f'<div style="{LINE}">{escape(row.at(column.index)[:80])}</div>' for row in layout.below[:MOST_ROWS]]
        opacity = 0.6 if meaning in (NOT_READ, IGNORE) else 1
        cells.value = f'<div style="width:{COLUMN_WIDTH - 4}px;opacity:{opacity}">{"".join(lines)}</div>'

    def _chosen(self, number: int, meaning: str) -> None:
        if meaning != IGNORE and not meaning.startswith(BY_UNIT):  # only one column can be this
            self.said = {other: old for other, old in self.said.items() if old != meaning}
        self.said[number] = IGNORE if meaning == NOT_READ else meaning
        self.changed()
