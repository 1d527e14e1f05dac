"""The cost of each crew. It matters only when cost is minimised, so a fault here is a warning."""

import re
from fractions import Fraction

from ...model import limits
from ...model.errors import InputError, quote
from ...model.exact import positive
from .cells import Cells
from .measures import PER, bracketed, plain, time_unit_in
from .sheet import Row
from .told import IGNORE, how_to_say

CURRENCIES = {
    **dict.fromkeys(("usd", "dollars"), "$"),
    **dict.fromkeys(("eur", "euros"), "€"),
    **dict.fromkeys(("cny", "rmb", "yuan", "元"), "¥"),
    "gbp": "£",
}


def crew_costs(cells: Cells, rows: list[Row]) -> dict[Row, Fraction]:
    try:
        return _costs(cells, [row for row in rows if cells.given(row, "crew_cost")])
    except InputError as error:
        cells.layout.warn(f"The costs were left out, so cost cannot be minimised. {error}")
        for row in rows:
            cells.layout.cell(row, "crew_cost").use()
        return {}


def _costs(cells: Cells, rows: list[Row]) -> dict[Row, Fraction]:
    stated = bracketed(cells.layout.fields["crew_cost"][0].label) if rows else ""
    shared = "" if PER.search(stated) else CURRENCIES.get(stated, stated)
    column = cells.layout.column("crew_cost")
    if column and rows and time_unit_in(column.label):
        cells.layout.warn(
            f"{quote(column.name)} is a rate, but was read as the cost of hiring one crew, which ranks plans "
            f"differently. To leave it out, give {how_to_say(column.name, IGNORE)}."
        )
    costs = {}
    for row in rows:
        with cells.at(row, "crew_cost") as cell:
            cost, typed = cells.amounts.read(cell)
            if not cost:  # scheduling programs write 0 where none was entered
                continue
            typed = typed or (plain(cell.unit) if cell.unit in CURRENCIES.values() and not stated else "")
            currency = CURRENCIES.get(typed, typed)
            if currency and not re.fullmatch("[$€£¥]|[a-z]{3}", currency):
                raise InputError(f"The unit in {quote(cell)} is not a plain currency. Write the whole number.")
            shared = shared or currency
            if currency not in ("", shared):
                raise InputError(f"{quote(cell)} is not in {quote(shared)} like the other costs. Use one currency.")
            costs[row] = positive(cost, limits.COST, cell)
    return costs
