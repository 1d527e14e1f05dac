"""From what the columns claim to be, to the columns that are read for each field."""

from ....model.errors import InputError, quote
from ..words.headers import LAST_RESORT, SOURCES
from ..words.meanings import COLUMN_MEANINGS, how_to_say
from ..words.numbers import is_figure
from ..words.text import plain, says
from .columns import BY_UNIT, SAID, Column
from .table import Table

TRANSPOSE = "The table needs a row for each activity: if yours has one for each unit, copy it and paste it transposed."
KIND_OF_WAIT = 2  # the rank of a buffer's header that says which of several waits it is


def assign_fields(table: Table) -> None:
    """Choose the columns that are read for each field, and refuse a table that lacks one or leaves one unclear."""
    claims: dict[str, list[Column]] = {}
    for column in sorted(table.columns, key=lambda column: column.rank):
        if column.field:
            claims.setdefault(column.field, []).append(column)
        said = set(map(table.meanings.of, column.aliases[:3])) - {""}
        if len(said) > 1:
            raise InputError("This column is given two meanings. Keep one of them.", column=column.name)
        for alias in column.aliases:
            table.meanings.use(alias)
    fields = {field: _chosen(field, columns) for field, columns in claims.items()}
    if "id" not in fields and (codes := [c for c in claims.get("activity", [])[1:2] if c.rank == 1]):
        fields["id"] = codes  # "Activity" beside "Activity name" holds the codes
    if "id" in fields:
        fields.setdefault("activity", fields["id"])
    sources = [field for field in SOURCES if field in fields]
    if "activity" not in fields or not sources:
        missing = _what_is_missing(table, has_names="activity" in fields, has_durations=bool(sources))
        raise InputError(f"{table.encoding_doubt} {missing}".strip())
    table.fields = fields
    table.sources = sorted(
        sources, key=lambda field: (fields[field][0].rank != SAID, fields[field][0].rank >= LAST_RESORT)
    )
    _refuse_unclear_headers(table)


def _chosen(field: str, columns: list[Column]) -> list[Column]:
    """Choose among the columns that claim one field, which come in the order of their ranks."""
    waits = [column for column in columns if field == "buffer" and column.rank in (SAID, KIND_OF_WAIT)]
    if waits == columns:
        return waits  # they add up
    first, *others = (column for column in columns if column not in waits)
    equals = [column for column in others if column.rank == first.rank]
    if field in BY_UNIT and (first.meaning or first.series):
        return [first, *(column for column in equals if column.meaning or column.series == first.series)]
    if equals and first.rank < LAST_RESORT and (first.meaning or field not in ("id", "unit", "location")):
        raise InputError(
            f"The columns {quote(first.name)} and {quote(equals[0].name)} both look like {field}. Say what each is "
            f"with columns= or --column or, to leave out the second, {how_to_say(equals[0].address)}."
        )
    return [first, *waits]


def _what_is_missing(table: Table, has_names: bool, has_durations: bool) -> str:
    """Say which of the two needed columns was not found, and show what the table has to choose from."""
    lacking = [name for name, found in (('an "activity"', has_names), ('a "duration"', has_durations)) if not found]
    problem = f"No header row has {' and '.join(lacking)} column."
    figures = [cell for row in table.below[:1] for cell in row.filled[1:]]
    if not has_names and table.columns[0].field == "location" and all(map(is_figure, figures)):
        return f"{problem} {TRANSPOSE}"
    shown = [
        f"{quote(column.name)} with {quote(', '.join(row[column] for row in table.below[:3]))}"
        for column in table.columns[:20]
    ]
    return (
        f"{problem} The likeliest row has {'; '.join(shown)}. Say what each column is with columns= or --column, "
        f"as its header, = and its meaning. The meanings are {COLUMN_MEANINGS} and ignore."
    )


def _refuse_unclear_headers(table: Table) -> None:
    """Refuse the headers that say their figures may mean something other than what we would take them for."""
    fields = table.fields
    for column in table.columns:
        if column.meaning:
            continue
        may_be_labour = "crew_size" in fields and "man_hours" not in fields and column in fields.get("duration", ())
        if may_be_labour and plain(column.header) == "hours":
            problem = 'Name this "man-hours", or "duration (hours)" if it is one crew\'s time.'
        elif says(r"\b(buffer|lag|gap|wait)\b.*\b(after|next)\b(?!.*\b(pre|last))", column.header):
            problem = 'A buffer stands in the row of the activity that waits. Move the values there, under "buffer".'
        elif column.field == "successors" and "predecessors" not in fields:
            problem = "Links are read from a predecessors column. Add one."
        else:
            continue
        raise InputError(problem, column=column.name)
