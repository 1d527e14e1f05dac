"""Which row is the header, and which of its columns holds each field."""

import re
from difflib import get_close_matches

from ..model.errors import InputError, quote
from .headers import FIELDS, bracketed, field_of, forms, key, plain


def header_score(cells: list[str]) -> int:
    """How many fields a row names, or 0 if it cannot be the header."""
    fields = {found[0] for cell in cells if cell and (found := field_of(cell))}
    named = fields & {"activity", "id"} and fields & {"duration", "man_hours", "quantity"}
    return len(fields) if named else 0


def missing_header(rows: list[list[str]]) -> str:
    if not rows:
        return "The file is empty. It needs a header row, such as activity,duration, and a row for each activity."
    best = max(rows[:50], key=lambda cells: sum(bool(field_of(cell)) for cell in cells))
    has_name = any((field_of(cell) or [""])[0] == "activity" for cell in best)
    return (
        f'No header row has {"a" if has_name else "an " + quote("activity") + " and a"} "duration" column. '
        f"The likeliest row is {quote(', '.join(filter(None, best)))}. "
        "Add or rename the headers, with figures for one unit."
    )


def assign_columns(headers: list[str]) -> dict[str, int]:
    """Which column holds each field."""
    claims: dict[str, list[tuple[int, int]]] = {}
    for column, header in enumerate(headers):
        if found := field_of(header):
            claims.setdefault(found[0], []).append((found[1], column))
    columns = {}
    for name, claimants in claims.items():
        (rank, column), *others = sorted(claimants)
        if others and others[0][0] == rank and name not in ("id", "unit"):
            both = f"{quote(headers[column])} and {quote(headers[others[0][1]])}"
            raise InputError(f"The columns {both} both look like {name}. Remove or rename one.")
        columns[name] = column
        if name == "activity" and others and others[0][0] == 1 and "id" not in claims:
            columns["id"] = others[0][1]  # "Activity" beside "Activity name" holds the codes
    columns.setdefault("activity", columns.get("id", 0))
    _refuse_doubtful(headers, columns)
    return columns


def _refuse_doubtful(headers: list[str], columns: dict[str, int]) -> None:
    """Headers that say their figures may mean something other than what we would take them for."""
    for header in (headers[columns[name]] for name in ("duration", "man_hours", "quantity") if name in columns):
        if re.search(r"\b(total|all|whole|overall)\b|[总總]|合计", bracketed(header)):
            raise InputError("This seems to cover all the units. Give the figure for one unit.", column=header)
        if plain(header) == "hours" and "crew_size" in columns and "man_hours" not in columns:
            raise InputError('Name this "man-hours", or "duration (hours)" if it is one crew\'s time.', column=header)
    for header in headers:
        if re.search(r"\b(buffer|lag|gap|wait)\b.*\b(after|next)\b(?!.*\b(pre|last))", plain(header)):
            raise InputError(
                'A buffer stands in the row of the activity that waits. Move the values there, and name it "buffer".',
                column=header,
            )

    # A misspelt column must not pass for an extra one: the project would be read without it.
    wanted = {
        k: name
        for k, (name, _) in FIELDS.items()
        if name in ("max_crews", "crews", "buffer", "predecessors", "crew_cost") and name not in columns and len(k) > 4
    }
    for header in headers:
        if header and not field_of(header) and key(header) not in ("crew", "team", "gang"):
            near = get_close_matches(forms(header)[0], wanted, n=1, cutoff=0.84)
            if near:
                raise InputError(
                    f"Is this {wanted[near[0]]}? If so, name it that; if not, give it a less similar name.",
                    column=header,
                )
    if "successors" in columns and "predecessors" not in columns:
        raise InputError("Links are read from a predecessors column. Add one.", column=headers[columns["successors"]])
