"""The first rows of a table as it was found, with a list above each column to say what that column is."""

import json
import re
from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets

from ...drawing.table import escape
from ...views.common.explorer import Explorer
from ..spreadsheet.cells.sheet import Cell
from ..spreadsheet.doubts.notes import fields_read
from ..spreadsheet.table.columns import BY_UNIT, Column
from ..spreadsheet.table.table import Table
from ..spreadsheet.words.meanings import COLUMN_MEANINGS, IGNORE
from ..spreadsheet.words.text import WORDS

NOT_READ = "(not read)"
CHOICES = [NOT_READ, IGNORE, *WORDS.meanings, *WORDS.meanings_with_units]
MOST_COLUMNS = 40
MOST_ROWS = 4
COLUMN_WIDTH = 132
LINE = "padding:0 4px;line-height:20px;height:20px;white-space:nowrap;overflow:hidden;text-overflow:ellipsis"
IN_THE_LISTS = 'in the list above that column, under "as read"'
ADVICE = r"""give columns=\{(".*?"): "([^"]*)"\} or --column .*?=\2['"]"""  # as `how_to_say` words it


class Choosers:
    """A list of meanings above each column. `said` is what the user has chosen, by column number."""

    def __init__(self, owner: Explorer, changed: Callable[[], object]):
        self.owner, self.changed = owner, changed
        self.said: dict[int, str] = {}
        self.columns: list[Column] = []
        self.widget = widgets.HBox(layout={"overflow": "auto hidden", "flex": "none"})

    def show(self, table: Table | None, is_read: bool = False) -> None:
        """Show a table's columns as they were read or, if it was refused, as they claim to be.

        Call this while the owner is muted.
        """
        self.columns = table.columns[:MOST_COLUMNS] if table else []
        while len(self.widget.children) < len(self.columns):
            self.widget.children += (self._new_box(len(self.widget.children) + 1),)
        for place, box in enumerate(self.widget.children):
            box.layout.display = None if place < len(self.columns) else "none"
        if table:
            fields = fields_read(table) if is_read else {column.index: column.field for column in self.columns}
            for column, box in zip(self.columns, self.widget.children):
                _fill(box, table, column, field=fields.get(column.index))

    def follow(self, old: list[Cell], new: list[Cell]) -> None:
        """Keep the choice for each column whose header is still there after an edit, wherever it now stands."""
        by_header = {cell: self.said.get(number) for number, cell in enumerate(old, 1) if old.count(cell) == 1}
        self.said = {number: meaning for number, cell in enumerate(new, 1) if (meaning := by_header.get(cell))}

    def reworded(self, message: str) -> str:
        """Turn the reader's advice, which is for code and the command line, into advice about the controls here."""

        def advice(match: re.Match[str]) -> str:
            name, meaning = json.loads(match[1]), match[2]
            if any(name in (column.name, column.address) for column in self.columns):
                return f'choose "{meaning}" in the list above that column, under "as read"'
            return f'type "{name}={meaning}" in the names box'

        # The lists show the meanings, so the message need not.
        message = message.replace(f" The meanings are {COLUMN_MEANINGS} and ignore.", "")
        message = re.sub(ADVICE, advice, message.replace(f": {COLUMN_MEANINGS}", ""))
        message = re.sub("with columns= or --column(, as its header, = and its meaning)?", IN_THE_LISTS, message)
        return re.sub(r"(?:with )?(\w+)= or --\1\b", r"in the \1 box", message).replace("Give in", "Give it in")

    def _new_box(self, number: int) -> Any:
        """Make the list, and the place for the first cells, of the column with this number."""
        chooser = widgets.Dropdown(layout={"width": "auto", "margin": "2px"})
        self.owner.control(f"column {number}", chooser, partial(self._chosen, number))
        cells = widgets.HTML(layout={"width": "auto", "margin": "0 2px"})
        return widgets.VBox([chooser, cells], layout={"width": f"{COLUMN_WIDTH}px", "flex": "none"})

    def _chosen(self, number: int, meaning: str) -> None:
        """Record a choice, and read the table again."""
        if not meaning.startswith((*BY_UNIT, "buffer", IGNORE)):  # only one column can be this
            self.said = {other: old for other, old in self.said.items() if old != meaning}
        self.said[number] = IGNORE if meaning == NOT_READ else meaning
        self.changed()


def _fill(box: Any, table: Table, column: Column, field: str | None) -> None:
    """Show a column's meaning, header and first cells in its box."""
    chooser, cells = box.children
    meaning = column.meaning or (f"{field} (total)" if field and column.is_total else field) or NOT_READ
    chooser.options = list(dict.fromkeys([*CHOICES, meaning]))
    chooser.value, chooser.tooltip = meaning, f"What the column {column.name} is"
    lines = [f'<div style="{LINE};font-weight:bold;border-bottom:1px solid">{escape(column.header[:80])}</div>']
    lines += [f'<div style="{LINE}">{escape(row[column][:80])}</div>' for row in table.below[:MOST_ROWS]]
    opacity = 0.6 if meaning in (NOT_READ, IGNORE) else 1
    cells.value = f'<div style="width:{COLUMN_WIDTH - 4}px;opacity:{opacity}">{"".join(lines)}</div>'
