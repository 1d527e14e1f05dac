"""The cost of each crew. It matters only when cost is minimised, so a fault here is a warning."""

import re
from fractions import Fraction

from ....model import limits
from ....model.errors import InputError, quote
from ....model.exact import positive
from ..cells.sheet import use
from ..table.table import Table, TableRow
from ..words.meanings import how_to_say
from ..words.measures import PER, time_unit_in
from ..words.text import WORDS, bracketed, is_nothing, says


def crew_costs(table: Table) -> dict[TableRow, Fraction]:
    """Read the cost of one crew in each row that gives it. If one cannot be read, all are left out."""
    rows = [row for row in table.activities if not is_nothing(row["crew_cost"])]
    try:
        return _costs(table, rows) if rows else {}
    except InputError as error:
        table.warn(f"The costs were left out, so cost cannot be minimised. {error}")
        use(table.cells("crew_cost"))
        return {}


def _costs(table: Table, rows: list[TableRow]) -> dict[TableRow, Fraction]:
    """Read the costs in these rows, and refuse them unless all are in one currency."""
    column = table.column("crew_cost")
    stated = bracketed(column.label)
    shared = "" if says(PER, stated) else WORDS.currencies.get(stated, stated)
    if time_unit_in(column.label):
        table.warn(
            f"{quote(column.name)} is a rate, but was read as the cost of hiring one crew, which ranks plans "
            f"differently. To leave it out, {how_to_say(column.name)}."
        )
    costs = {}
    for row in rows:
        with row.reading(column) as cell:
            cost, typed = table.numbers.read(cell)
            if not cost:  # scheduling programs write 0 where none was entered
                continue
            typed = typed or (cell.unit if cell.unit in WORDS.currencies.values() and not stated else "")
            currency = WORDS.currencies.get(typed, typed)
            if not re.fullmatch("[$€£¥]|[a-z]{3}|", currency):
                raise InputError(f"The unit in {quote(cell)} is not a plain currency. Write the whole number.")
            shared = shared or currency
            if currency not in ("", shared):
                raise InputError(f"{quote(cell)} is not in {quote(shared)} like the other costs. Use one currency.")
            costs[row] = positive(cost, limits.COST, cell)
    return costs
