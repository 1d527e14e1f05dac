"""From what the columns claim to be, to the column that is read for each field."""

import re
from difflib import get_close_matches

from ...model.errors import InputError, quote
from .amounts import is_figure
from .columns import BY_UNIT, WORK, Column, is_total
from .headers import FIELDS, forms
from .measures import bracketed, plain, time_word
from .sheet import Row, letter
from .told import IGNORE, how_to_say

TRANSPOSE = "The table needs a row for each activity: if yours has one for each unit, copy it and paste it transposed."


def assign_columns(columns: list[Column], sample: Row) -> dict[str, list[Column]]:
    """The column, or the column for each unit, that holds each field. `sample` is a row under the header."""
    claims: dict[str, list[Column]] = {}
    for column in sorted(columns, key=lambda column: column.rank):
        if column.field:
            claims.setdefault(column.field, []).append(column)
    assigned = {}
    for field, (first, *others) in claims.items():
        equals = [column for column in others if column.rank == first.rank]
        if field in BY_UNIT and (first.told or first.series):
            assigned[field] = [first, *(column for column in equals if column.told or column.series == first.series)]
            continue
        if equals and (first.told or field not in ("id", "unit", "location")):
            both = f"{quote(first.name)} and {quote(equals[0].name)}"
            raise InputError(
                f"The columns {both} both look like {field}. "
                f"Remove one, or give {how_to_say(letter(equals[0].index), IGNORE)}."
            )
        assigned[field] = [first]
        if field == "activity" and others and others[0].rank == 1 and "id" not in claims:
            assigned["id"] = [others[0]]  # "Activity" beside "Activity name" holds the codes
    if "activity" not in assigned and "id" in assigned:
        assigned["activity"] = assigned["id"]
    if "activity" not in assigned or not any(field in assigned for field in WORK):
        raise InputError(_missing(columns, assigned, sample))
    _refuse_doubtful(columns, assigned)
    return assigned


def _missing(columns: list[Column], assigned: dict[str, list[Column]], sample: Row) -> str:
    """Names are words and durations are figures, which gives the advice its example."""
    lacking = {} if "activity" in assigned else {"activity": 'an "activity"'}
    if not any(field in assigned for field in WORK):
        lacking["duration"] = 'a "duration"'
    headers = quote(", ".join(column.header for column in columns if column.header))
    problem = f"No header row has {' and '.join(lacking.values())} column. The likeliest row is {headers}."
    if "activity" in lacking and columns[0].field == "location" and all(map(is_figure, sample.filled()[1:])):
        return f"{problem} {TRANSPOSE}"
    field = next(iter(lacking))
    unknown = [c for c in columns if sample.at(c.index) and not c.field and not is_total(c.header)]
    fitting = [c.name for c in unknown if is_figure(sample.at(c.index)) == (field == "duration")]
    advice = how_to_say(fitting[0] if fitting else "…", field)
    return f"{problem} Say what its columns are, as in {advice}. A duration is for one crew and one unit."


def _refuse_doubtful(columns: list[Column], assigned: dict[str, list[Column]]) -> None:
    """Headers that say their figures may mean something other than what we would take them for."""
    for column in (assigned[field][0] for field in WORK if field in assigned):
        if is_total(bracketed(column.label)) and not column.told:
            raise InputError("This seems to cover all the units. Give the figure for one unit.", column=column.name)
        may_be_labour = plain(column.header) == "hours" and "crew_size" in assigned and "man_hours" not in assigned
        if may_be_labour and not column.told:
            problem = 'Name this "man-hours", or "duration (hours)" if it is one crew\'s time.'
            raise InputError(problem, column=column.name)
    # A misspelt column must not pass for an extra one.
    missed = {"max_crews", "crews", "buffer", "predecessors", "crew_cost"} - set(assigned)
    wanted = {word: field for word, (field, _) in FIELDS.items() if field in missed and len(word) > 4}
    for column in (column for column in columns if column.header and not column.told):
        if re.search(r"\b(buffer|lag|gap|wait)\b.*\b(after|next)\b(?!.*\b(pre|last))", plain(column.header)):
            raise InputError(
                'A buffer stands in the row of the activity that waits. Move the values there, and name it "buffer".',
                column=column.name,
            )
        if column.field or forms(column.header)[0] in ("crew", "team", "gang") or time_word(column.header):
            continue
        if near := get_close_matches(forms(column.header)[0], wanted, n=1, cutoff=0.84):
            field = wanted[near[0]]
            problem = f'Is this {field}? If so, give {how_to_say(column.name, field)}; if not, say "{IGNORE}".'
            raise InputError(problem, column=column.name)
    if "successors" in assigned and "predecessors" not in assigned:
        raise InputError("Links are read from a predecessors column. Add one.", column=assigned["successors"][0].name)
