"""The account of every cell that was not used. Each is plainly harmless, or it draws a warning.

A cell could matter if it holds a figure, another activity's name or a length of time. That needs no knowledge of
its header, so it holds in any language. Titles, remarks and dates have none of the three.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

from ...model.errors import quote
from ...model.project import Project
from .amounts import is_date, is_figure
from .cells import NOTHING, Cells
from .columns import Column
from .headers import TOTAL, field_of, setting_of
from .measures import ANY_TIME, NOT_TIME, OTHER_TIMES, bracketed, plain, time_word
from .outline import Entry
from .series import RANGE
from .settings import FOR_ALL, pairs_in, split_pair
from .sheet import Cell, Row, Sheet, letter
from .told import IGNORE, how_to_say

MOST = 6  # warnings about the rows round the table
REPORTS = ("critical", "milestone", "summary", "estimated")  # a yes or no that follows from the other columns
WORD = re.compile(r"[一-鿿]|[^\W一-鿿]+(?:\.\d+)*")
SEPARATOR = re.compile(r"\s*[;；,，、|/&+\n]\s*|\s+(?:and|und|et|y|e|и)\s+")
# "wait 3 days", "2 crews", "2 x masons", MS Project's "Masons[200%]" or "in parallel"; but not "3D", or 2026年3月
TELLING_WORDS = re.compile(
    rf"(?<![年月\d])\d+(?:[.,]\d+)?[ -]?(?![dhw]\b|月\d)(?:{ANY_TIME}|crews?|teams?|gangs?|个(?:工作)?队)(?![a-zа-я])"
    r"|^\d+ ?[x×] ?[^\W\d]|\[\d+%?\]|start.to.(?:start|finish)|finish.to.finish"
    r"|[二两三四五六七八九十](?:天|周|个月)"
    r"|\b(?:one|two|three|four|five|six|seven|ten) (?:day|week|month|crew|gang|team)"
    rf"|in parallel|concurrent|overlaps?\b|平行施工|fortnight|by (?:day|week) \d|{RANGE.pattern}"
)
UNIT_IN_WORDS = re.compile(rf"(?:\b(?:in|en|em) |[(:] ?|以|为)(?![dhw]\b)({ANY_TIME})(?![a-zа-я])(?! \d)")


class Leftovers:
    def __init__(self, cells: Cells, entries: list[Entry], project: Project):
        self.cells, self.layout, self.entries, self.project = cells, cells.layout, entries, project
        self.names = {
            tuple(WORD.findall(plain(entry.name))): entry.name for entry in entries if entry.kind == "activity"
        }
        self.codes: dict[str, str] = {}  # whatever else tells the rows apart, with the name that each stands for
        for column in self.layout.columns:
            values = [plain(entry.row.at(column.index)) for entry in entries]
            if self._holds_codes(column, values):
                self.codes |= {value: entry.name for value, entry in zip(values, entries) if value}
                for entry in entries:
                    entry.row.at(column.index).use()

    def warnings(self) -> list[str]:
        found = [self._about_column(column) for column in self.layout.columns if column.told != IGNORE]
        found += self._about_rows()
        found += self._about_asides()
        found += [self._about_sheet(sheet) for sheet in self.layout.sheet.others]
        return list(filter(None, found))

    def _holds_codes(self, column: Column, values: list[str]) -> bool:
        """Ids under any header: all different and, if they are numbers, counting the rows from before the names."""
        filled = [value for value in values if value]
        if column.field not in ("", "id", "activity") or len(set(filled)) < len(filled):
            return False
        is_before = column.index < self.layout.fields["activity"][0].index
        if column.field == "id":
            return is_before or column.rank < 1 or "predecessors" in self.layout.fields
        numbers = [number for value in filled if (number := self.cells.figure(value)) is not None]
        is_full = all(value for value, entry in zip(values, self.entries) if entry.kind == "activity")
        counts = not numbers or (numbers == sorted(numbers) and (numbers[0] <= 1 or numbers[0] % 10 == 0))
        return is_before and is_full and counts

    def _about_column(self, column: Column) -> str:
        if any(other.series for other in self.layout.columns):
            adds_up = all(self.cells.figure(entry.row.at(column.index)) == entry.size for entry in self.entries)
            if adds_up or TOTAL.fullmatch(plain(column.sub or column.top)):
                return ""
        answers = {plain(entry.row.at(column.index)) for entry in self.entries}
        is_switch = answers & {"yes", "true", "ja", "是"} and not column.field and plain(column.header) not in REPORTS
        headed_by_names = [other for other in self.layout.columns if self._stands_for(other.header) and not other.field]
        seen = set()
        for entry in self.entries:
            cell = entry.row.at(column.index)
            if cell.used or not cell or cell in seen:
                continue
            if self._names_another(cell, entry.name):
                return self._column_warning(column, entry, "names other activities", "predecessors")
            if column in headed_by_names and len(headed_by_names) > 1 and not is_date(cell):
                return self._column_warning(column, entry, "is named after an activity, and has marks", "")
            if is_switch and plain(cell) in ("no", "false", "nein", "否"):
                return self._column_warning(column, entry, "has answers", "")
            if self._is_amount(cell):
                return self._column_warning(column, entry, "holds figures", self._guess(column))
            if self._speaks_of_time(cell) or self._is_unit_of_last(column, cell):
                is_time_unit = time_word(cell) and self.layout.columns[column.index - 1].field == "duration"
                return self._column_warning(
                    column, entry, "speaks of times, crews or links", "time unit" if is_time_unit else ""
                )
            if plain(entry.name) not in plain(cell):  # its own name would be another's in a later row
                seen.add(cell)
        return ""

    def _guess(self, column: Column) -> str:
        """An example for the advice. Every activity has a whole number of crews, but the first waits for nothing."""
        beside = self.layout.columns[max(0, column.index - 1) : column.index + 2]
        if any(other.series for other in beside):
            return "duration"
        first, *rest = (plain(entry.row.at(column.index)) for entry in self.entries)
        if first in NOTHING and all(value in self.codes for value in rest):
            return "predecessors"
        figures = [self.cells.figure(e.row.at(column.index)) for e in self.entries if e.kind == "activity"]
        return "crews" if all(figure and figure.denominator == 1 for figure in figures) else "buffer"

    def _column_warning(self, column: Column, entry: Entry, what: str, guess: str) -> str:
        example = f"such as {quote(entry.row.at(column.index))} in row {entry.row.number}"
        if guess and column not in self.layout.fields.get(column.field, ()):
            guess = column.field or field_of(column.over)[0] or guess
            return (
                f"The column {quote(column.name)} was left out, but it {what}, {example}. "
                f"If it is the {guess}, give {how_to_say(column.name, guess)}; if not, name it in the same way as "
                f'something else, such as max_crews or crew_size, or as "{IGNORE}".'
            )
        return (
            f"The column {quote(column.name)} {what} that had no effect, {example}. If they matter, give them as "
            f"durations, crews, buffers or predecessors; if not, give {how_to_say(column.name, IGNORE)}."
        )

    def _is_unit_of_last(self, column: Column, cell: Cell) -> bool:
        """Whether it may qualify the time or the link before it, like "h", "m", "Wo" or "AF"."""
        before = self.layout.columns[column.index - 1].field if column.index else ""
        if before not in ("duration", "buffer", "overlap", "predecessors") or time_word(cell) == self.project.time_unit:
            return False
        if NOT_TIME.fullmatch(plain(cell)):
            return before in ("buffer", "overlap")
        return bool(
            time_word(cell) or (re.fullmatch(r"[A-Za-z]{2}\.?", cell) and plain(cell) not in ("ok", "no", "nr"))
        )

    def _stands_for(self, text: str) -> str:
        """The activity that a cell names, by its name or by a code that is more than a number."""
        code = self.codes.get(plain(text), "") if not is_figure(text) else ""
        return self.names.get(tuple(WORD.findall(plain(text))), code) if text else ""

    def _about_asides(self) -> list[str]:
        """A workbook's comments, and what activities' names say in brackets."""
        asides = {f"The comment on {address}": text for address, text in self.layout.sheet.comments.items()}
        if not self.layout.is_ours:
            asides |= {f"The aside in row {entry.row.number}": bracketed(entry.name) for entry in self.entries}
        return [
            f"{where} had no effect: {quote(text)}. If it matters, give it as a duration, crews or a buffer."
            for where, text in asides.items()
            if TELLING_WORDS.search(plain(text))
        ][:MOST]

    def _names_another(self, cell: Cell, own: str) -> bool:
        if plain(cell) in NOTHING or is_figure(cell) or is_date(cell):
            return False
        words = WORD.findall(plain(cell))
        pieces = [re.sub(r" ?(fs|ss|ff|sf)\b.*", "", piece) for piece in SEPARATOR.split(plain(cell))]
        if re.fullmatch("[A-Z]{2,5}", cell) and all((c,) in self.names or c in self.codes for c in cell.lower()):
            return True  # "AB" for A and B
        if any(self.codes.get(piece, own) != own for piece in pieces):
            return True
        if all(self.codes.get(word, self.names.get((word,), own)) != own for word in words) and words:
            return True
        # A short name, like A, counts only on its own; a longer one anywhere in a remark.
        runs = [tuple(words[i : i + n]) for i in range(len(words)) for n in range(1, 9) if i + n <= len(words)]
        own_words = " ".join(WORD.findall(plain(own)))
        runs = [run for run in runs if len("".join(run).encode()) > 2 and " ".join(run) not in own_words]
        runs += [tuple(WORD.findall(piece)) for piece in pieces]
        return any(self.names.get(run, own) != own for run in runs if run)

    def _is_amount(self, cell: Cell) -> bool:
        if cell.fault:
            return not is_date(cell)
        value = cell if is_figure(cell) or is_date(cell) else split_pair(cell)[1]
        return is_figure(value) and self.cells.figure(value) != 0

    def _speaks_of_time(self, cell: Cell) -> bool:
        text = plain(cell)
        if is_date(text):
            return False
        stated = UNIT_IN_WORDS.search(text)
        unit = time_word(stated[1] if stated else text) if len(text.encode()) > 1 else None
        other_unit = unit not in (None, self.project.time_unit) or (len(text) > 1 and OTHER_TIMES.fullmatch(text))
        return bool(other_unit or TELLING_WORDS.search(text))

    def _loose_parts(self, row: Row, start: int = 0) -> list[Cell]:
        """A row's unused cells from `start` on, if any of them could matter."""
        cells = [cell for cell in row.cells[start:] if cell and not cell.used]
        figures = [cell for cell in cells if self._is_amount(cell) and not self._is_title(cell)]
        return cells if figures or any(map(self._speaks_of_time, cells)) else []

    def _is_title(self, cell: str) -> bool:
        """Like "2026 programme", "Year: 2026", or "12 houses" in a project of 12 units."""
        found = re.fullmatch(rf"(?:\D*20[0-4]\d\b|{self.project.units}(?=[ -]?[^\W\d]))(\D*)", cell)
        return bool(found and not time_word(found[1]))

    def _about_rows(self) -> list[str]:
        inside = set(self.layout.rows)
        loose = [
            (row, self._loose_parts(row, self.layout.edge if row in inside else 0)) for row in self.layout.sheet.rows
        ]
        found = []
        for is_loose, group in groupby(loose, key=lambda item: bool(item[1])):
            block = list(group) if is_loose else []
            if len(block) > 1 and block[0][0] in self.layout.below and block[0][0] not in inside or len(block) > MOST:
                found.append(
                    f"Rows {block[0][0].number} to {block[-1][0].number} hold figures outside the table, such as "
                    f"{_shown(block[0][1])}, and were left out. Activities and their figures belong in the one table."
                )
            else:
                found += [self._about_pair(f"Row {row.number}", row, cells) for row, cells in block]
        if len(found) > MOST:
            found[MOST:] = [f"{len(found) - MOST} more rows outside the table hold figures, and were left out."]
        return found

    def _about_pair(self, where: str, row: Row, cells: list[Cell]) -> str:
        pair = next((pair for pair in pairs_in(Row(row.number, cells)) if is_figure(pair.value)), None)
        if not pair:
            column = letter(next(i for i, cell in enumerate(row.cells) if cell is cells[0]))
            return (
                f"{where}, from column {column}, was left out: {_shown(cells)}. If it matters, state it in the table "
                'or in a row above the header, such as "buffer, 2" or "time unit, weeks".'
            )
        label = pair.name
        guess = "units" if pair.value == str(self.project.units) else "buffer"
        if setting_of(label)[0] or field_of(label)[0] in FOR_ALL:
            guess = setting_of(label)[0] or field_of(label)[0]
        return (
            f"{where} was left out: {_shown(cells)}. If it is the {guess}, give {how_to_say(label, guess)}; if not, "
            f'name it in the same way as another setting, such as deadline or hours_per_day, or as "{IGNORE}".'
        )

    def _about_sheet(self, sheet: Sheet) -> str:
        """Another sheet could matter if it has name-and-number pairs, or links or figures for our activities."""
        if self.layout.told.about(sheet.name) == IGNORE:
            return ""
        for row in sheet.rows:
            figures = [cell for cell in self._loose_parts(row) if is_figure(cell)]
            named = {self._stands_for(cell) for cell in row.filled() if not cell.isdecimal()} - {""}
            if len(named) > 1 or (named and figures):
                return (
                    f"The sheet {quote(sheet.name)} was left out, but it has links or figures for the activities, "
                    f"such as {_shown(row.filled())} in row {row.number}. Move them into the table, or give "
                    f"{how_to_say(sheet.name, IGNORE)}."
                )
        is_ledger = len(sheet.rows) > 20 and sum(len(row.filled()) > 3 for row in sheet.rows) > len(sheet.rows) / 2
        rows = sheet.rows if not is_ledger else [row for row in sheet.rows if len(row.filled()) <= 3]
        loose = [(row, cells) for row in rows if (cells := self._loose_parts(row)) and _has_pair(row, cells)]
        if not loose:
            return ""
        more = f" So were {_shown(cells[0] for _, cells in loose[1:])}." if loose[1:] else ""
        return self._about_pair(f"Row {loose[0][0].number} of the sheet {quote(sheet.name)}", *loose[0]) + more


def _has_pair(row: Row, cells: Sequence[Cell]) -> bool:
    return any(is_figure(pair.value) or pair.value.fault for pair in pairs_in(Row(row.number, list(cells))))


def _shown(cells: Iterable[str]) -> str:
    return quote(", ".join(cells))
