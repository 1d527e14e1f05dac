"""An xlsx workbook to a sheet. Only the sheet that holds the project is read to its end."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import timedelta
from fractions import Fraction
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.comments.comment_sheet import CommentSheet
from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.utils.escape import unescape

# openpyxl's public ways give either saved values or formulas, and either speed or merged cells and hidden rows.
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.xml.constants import COMMENTS_NS
from openpyxl.xml.functions import fromstring

from ...model import limits
from ...model.errors import InputError, quote, suggest
from ...model.exact import exact
from .header_row import find_header, likeliest_header
from .sheet import PROJECT_SHEET, TOP, Cell, Row, Sheet, too_big
from .told import Told

Parsed = dict[str, Any]  # a cell as openpyxl's parser gives it
FORMAT_PARTS = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^-\]]*)[^\]]*\]|\[[^\]]*\]|[_*].|general|e[-+]|([^\W\d]|[%$€£¥;])', re.I
)


def workbook_sheet(data: bytes, wanted: str | int | None, told: Told) -> Sheet:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            return _project_sheet(_Book(data), wanted, told)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere inside zipfile or openpyxl
        raise InputError("This is not a readable .xlsx workbook. Save it again as .xlsx or CSV.") from error


def _project_sheet(book: "_Book", wanted: str | int | None, told: Told) -> Sheet:
    tops = {name: book.top(name) for name in book.pages}
    headers = {name: header for name, top in tops.items() if (header := find_header(top.rows, told))}
    visible = [name for name, page in book.pages.items() if page.sheet_state == "visible"]
    projects = [name for name in visible if name in headers]
    projects = [name for name in projects if headers[name].plain] or projects
    if wanted is not None:
        chosen = book.named(wanted)
    elif len(projects) > 1:
        raise InputError(
            f"The sheets {', '.join(map(quote, projects))} each hold a project. Choose with sheet= or --sheet."
        )
    elif projects:
        chosen = projects[0]
    else:  # its user may yet say what the columns are
        chosen = max(visible, key=lambda name: likeliest_header(tops[name].rows).score)
    sheet = book.whole(chosen)
    own_projects = [name for name, header in headers.items() if header.plain]
    sheet.others = [top for name, top in tops.items() if name != chosen and name not in own_projects and top.rows]
    return sheet


class _Parser(WorkSheetParser):
    """Gives each cell's saved value, and its formula beside it."""

    def parse_cell(self, element: Any) -> Any:
        cell: Any = super().parse_cell(element)
        if (formula := element.find(FORMULA_TAG)) is not None:
            cell["formula"] = f"={formula.text or '…'}"
        return cell


class _Book:
    def __init__(self, data: bytes):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.namelist()
            if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
                raise InputError(
                    f"The workbook unpacks to over {limits.UNPACKED_BYTES >> 20} MB. Keep only the activity table."
                )
            if "content.xml" in members:
                raise InputError("This is an OpenDocument file (.ods). Use File > Save As to make it .xlsx or CSV.")
            # Programs that cannot calculate save 0 for each formula, and ask the spreadsheet to put that right.
            settings = archive.read("xl/workbook.xml") if "xl/workbook.xml" in members else b""
            self.asks_for_calculation = bool(re.search(rb"fullCalcOnLoad=.(1|true)", settings))
        self.book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        self.pages: dict[str, Any] = {page.title: page for page in self.book.worksheets}
        self.styles: dict[int, tuple[str, bool, bool, int]] = {}

    def named(self, wanted: str | int) -> str:
        """A sheet's name, from its name or its place among the tabs."""
        tabs: list[str] = self.book.sheetnames
        found = [name for name in tabs if name.casefold() == str(wanted).casefold()]
        found = found or [name for place, name in enumerate(tabs, 1) if str(place) == str(wanted)]
        if not found:
            raise InputError(
                f"There is no sheet {quote(wanted)}.{suggest(str(wanted), tabs)} It has {', '.join(map(quote, tabs))}."
            )
        if found[0] in self.pages:
            return found[0]
        if found[0].casefold() != str(wanted).casefold() and int(wanted) <= len(self.pages):
            return str(list(self.pages)[int(wanted) - 1])  # the number was counted without the charts
        raise InputError(f"The sheet {quote(found[0])} is a chart. Choose from {', '.join(map(quote, self.pages))}.")

    def top(self, name: str) -> Sheet:
        with self.pages[name]._get_source() as source:
            return self._sheet(name, list(islice(_filled(self._parser(name, source)), TOP)))

    def whole(self, name: str) -> Sheet:
        with self.pages[name]._get_source() as source:
            parser = self._parser(name, source)
            parsed = list(islice(_filled(parser), limits.ROWS + 1))
        if len(parsed) > limits.ROWS or any(cells[-1]["column"] > limits.COLUMNS for _, cells in parsed):
            raise too_big()
        sheet = self._sheet(name, parsed)
        for row in sheet.rows:
            facts = parser.row_dimensions.get(str(row.number), {})
            row.hidden = facts.get("hidden") in ("1", "true")
            row.indent = int(facts.get("outlineLevel", 0))
        for facts in parser.column_dimensions.values():
            if facts.get("hidden") in ("1", "true"):
                sheet.hidden_columns.update(range(int(facts["min"]) - 1, min(int(facts["max"]), limits.COLUMNS)))
        if parser.merged_cells:
            _fill_merged(sheet.rows, parser.merged_cells.mergeCell)
        sheet.comments = dict(self._comments(name))
        return sheet

    def _comments(self, name: str) -> Iterator[tuple[str, str]]:
        archive, links = self.book._archive, get_rels_path(self.pages[name]._worksheet_path)
        if links in archive.namelist():
            for link in get_dependents(archive, links).find(COMMENTS_NS):
                part: Any = CommentSheet.from_tree(fromstring(archive.read(link.target)))
                yield from ((address, comment.text) for address, comment in part.comments)

    def _parser(self, name: str, source: Any) -> Any:
        return _Parser(
            source,
            self.pages[name]._shared_strings,
            data_only=True,
            epoch=self.book.epoch,
            date_formats=self.book._date_formats,
            timedelta_formats=self.book._timedelta_formats,
        )

    def _sheet(self, name: str, parsed: list[tuple[int, list[Parsed]]]) -> Sheet:
        results = [cell["value"] for _, cells in parsed for cell in cells if "formula" in cell]
        never_calculated = self.asks_for_calculation and not any(results)
        rows = []
        for number, found in parsed:
            texts = {
                cell["column"]: self._cell(name, cell, never_calculated)
                for cell in found
                if cell["column"] <= limits.COLUMNS
            }
            if any(texts.values()):
                rows.append(Row(number, [texts.get(column) or Cell() for column in range(1, max(texts) + 1)]))
        return Sheet(rows, f"a workbook, sheet {quote(name)}", name)

    def _cell(self, name: str, parsed: Parsed, never_calculated: bool) -> Cell:
        cell, style = _value(parsed, never_calculated), parsed["style_id"] or 0
        if "_x" in cell and (name != PROJECT_SHEET or "\n" in cell):  # lobkit saves a name's _x000D_ as it stands
            cell = Cell(unescape(cell).strip())
        if style not in self.styles:
            looks: Any = ReadOnlyCell(self.pages[name], 1, 1, None, style_id=style)
            try:
                font, indent = looks.font, int(looks.alignment.indent)
                self.styles[style] = _words_in(looks.number_format), bool(font.b), bool(font.strike), indent
            except IndexError:  # some programs write hardly any styles
                self.styles[style] = "", False, False, 0
        unit, cell.bold, cell.struck, cell.indent = self.styles[style]
        if parsed["data_type"] == "n":
            cell.unit = unit
        return cell


def _filled(parser: Any) -> Iterator[tuple[int, list[Parsed]]]:
    for number, cells in parser.parse():
        if kept := [cell for cell in cells if _is_filled(cell)]:
            yield number, kept


def _is_filled(cell: Parsed) -> bool:
    if cell["value"] is None:
        return "formula" in cell and cell["data_type"] != "str"  # a formula may give an empty text
    return cell["data_type"] != "s" or bool(cell["value"].strip())


def _value(parsed: Parsed, never_calculated: bool) -> Cell:
    value = parsed["value"]
    if "formula" in parsed and (value is None or never_calculated):
        cell = Cell(parsed["formula"])
        cell.fault = f"The formula {quote(cell)} has no saved value. Open the workbook in a spreadsheet and save it."
    elif parsed["data_type"] == "e":
        cell = Cell(value)
        cell.fault = f"The cell shows the error {quote(value)}. Mend its formula."
    elif isinstance(value, str | bool):
        cell = Cell(str(value).strip())
    elif isinstance(value, int | float):
        cell = Cell(_as_typed(value))
    elif isinstance(value, timedelta):
        cell = Cell(f"{Fraction(round(value.total_seconds()), 3600)} h")
    else:
        cell = Cell(value)
        cell.fault = f"{quote(value)} is a date or a time of day. Format the cell as a number and type it again."
    return cell


def _as_typed(value: float) -> str:
    """A cell holds 15 digits, so =10/3 comes back as ten thirds. Never a form that looks like thousands."""
    if value and not 1e-99 < abs(value) < 1e99:
        return str(value)
    text = f"{value:.15g}"
    if text.isdecimal():
        return text
    number = exact(text)
    simple = number.limit_denominator(10_000)
    if simple != number and abs(simple - number) <= abs(number) * Fraction(1, 10**14):
        return str(simple)
    return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text


def _words_in(number_format: str) -> str:
    r"""What a number format writes beside a positive number: "h" for 0\ \h, and "%" for 0%."""
    words = ""
    for part in FORMAT_PARTS.finditer(number_format):
        if part[0] == ";":
            break
        words += "".join(part.groups(""))
    return words.strip()


def _fill_merged(rows: list[Row], areas: Any) -> None:
    """A merged cell stands in each of its rows that holds anything else."""
    numbered = {row.number: row for row in rows}
    for area in areas:
        column = area.min_col - 1
        if area.min_row not in numbered or not (cell := numbered[area.min_row].at(column)):
            continue
        cell.span = area.max_col - column
        for number in range(area.min_row + 1, min(area.max_row, rows[-1].number) + 1):
            if row := numbered.get(number):
                row.cells += [Cell() for _ in range(len(row.cells), column + 1)]
                row.cells[column] = cell
