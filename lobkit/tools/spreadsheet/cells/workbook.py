"""From an xlsx workbook to a sheet. Only the sheet that holds the project is read to its end."""

import contextlib
import io
import re
import warnings
import zipfile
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

from ....model import limits
from ....model.errors import InputError, quote, suggest
from ....model.exact import exact
from ..table.header_row import NAMES_FIELDS, NUMBERS_UNITS, find_header
from ..words.meanings import Meanings
from ..words.text import cached
from .sheet import PROJECT_SHEET, TOO_BIG, TOP, Cell, Row, Sheet

Parsed = dict[str, Any]  # a cell as openpyxl's parser gives it
ParsedRows = list[tuple[int, list[Parsed]]]  # each row's number and cells
FORMAT_PARTS = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^-\]]*)[^\]]*\]|\[[^\]]*\]|[_*].|general|e[-+]|([^\W\d]|[%$€£¥;])', re.I
)


def workbook_sheet(data: bytes, wanted: str | int | None, meanings: Meanings) -> Sheet:
    """Read the sheet that is wanted, or else the one that holds a project, and the tops of the others."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
            return _project_sheet(_Book(data), wanted, meanings)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere inside zipfile or openpyxl
        raise InputError("This is not a readable .xlsx workbook. Save it again as .xlsx or CSV.") from error


def _project_sheet(book: "_Book", wanted: str | int | None, meanings: Meanings) -> Sheet:
    """Choose the sheet by its header, and refuse to choose between two that hold a project."""
    tops = {name: book.top(name) for name in book.pages}
    headers = {name: find_header(top.rows, meanings) for name, top in tops.items()}
    if wanted is None:
        visible = [name for name, page in book.pages.items() if page.sheet_state == "visible"]
        chosen = max(visible, key=lambda name: headers[name][:2])
        equals = [name for name in visible if headers[name].sureness == headers[chosen].sureness >= NUMBERS_UNITS]
        if len(equals) > 1:
            raise InputError(
                f"The sheets {', '.join(map(quote, equals))} each hold a project. Choose with sheet= or --sheet."
            )
    else:
        chosen = book.named(str(wanted))
    sheet = book.whole(chosen)
    sheet.others = [
        top for name, top in tops.items() if top.rows and name != chosen and headers[name].sureness < NAMES_FIELDS
    ]
    return sheet


class _Parser(WorkSheetParser):
    """Gives each cell's saved value, and its formula beside it."""

    def parse_cell(self, element: Any) -> Any:
        """Parse a cell as openpyxl does, and add its formula."""
        cell: Any = super().parse_cell(element)
        if (formula := element.find(FORMULA_TAG)) is not None:
            cell["formula"] = f"={formula.text or '…'}"
        return cell


class _Book:
    """An open workbook, whose sheets are parsed only as far as they are needed."""

    def __init__(self, data: bytes):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.namelist()
            if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
                raise InputError(
                    f"The workbook unpacks to over {limits.UNPACKED_BYTES >> 20} MB. Keep only the activity table."
                )
            if "content.xml" in members:
                raise InputError("This is an OpenDocument file (.ods). Use File > Save As to make it .xlsx or CSV.")
            settings = archive.read("xl/workbook.xml") if "xl/workbook.xml" in members else b""
        if b"purl.oclc.org/ooxml/spreadsheetml" in settings:
            raise InputError(
                'This workbook was saved as a "Strict Open XML Spreadsheet", which cannot be read. '
                'In File > Save As, choose the type "Excel Workbook" or CSV.'
            )
        # Programs that cannot calculate save 0 for each formula, and ask the spreadsheet to put that right.
        self.asks_for_calculation = bool(re.search(rb"fullCalcOnLoad=.(1|true)", settings))
        self.book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        self.pages: dict[str, Any] = {page.title: page for page in self.book.worksheets}

    def named(self, wanted: str) -> str:
        """Return a sheet's name, from its name or its place among the tabs."""
        tabs: list[str] = self.book.sheetnames
        found = [name for name in tabs if name.casefold() == wanted.casefold()]
        found = found or [name for place, name in enumerate(tabs, 1) if str(place) == wanted]
        if not found:
            raise InputError(
                f"There is no sheet {quote(wanted)}.{suggest(wanted, tabs)} It has {', '.join(map(quote, tabs))}."
            )
        if found[0] in self.pages:
            return found[0]
        if found[0].casefold() != wanted.casefold() and int(wanted) <= len(self.pages):
            return list(self.pages)[int(wanted) - 1]  # the number was counted without the charts
        raise InputError(f"The sheet {quote(found[0])} is a chart. Choose from {', '.join(map(quote, self.pages))}.")

    def top(self, name: str) -> Sheet:
        """Read a sheet's first rows, which is enough to find its header."""
        return self._sheet(name, self._parse(name, TOP)[1])

    def whole(self, name: str) -> Sheet:
        """Read all of a sheet, with its hidden rows and columns, merged cells and comments."""
        parser, parsed = self._parse(name, limits.ROWS + 1)
        if len(parsed) > limits.ROWS or any(cells[-1]["column"] > limits.COLUMNS for _, cells in parsed):
            raise InputError(TOO_BIG)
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
        archive, links = self.book._archive, get_rels_path(self.pages[name]._worksheet_path)
        if links in archive.namelist():
            for link in get_dependents(archive, links).find(COMMENTS_NS):
                part: Any = CommentSheet.from_tree(fromstring(archive.read(link.target)))
                sheet.comments |= {address: comment.text for address, comment in part.comments}
        return sheet

    def _parse(self, name: str, most: int) -> tuple[Any, ParsedRows]:
        """Parse up to so many filled rows of a sheet. Return the parser too, which knows the rest of the sheet."""
        page, book = self.pages[name], self.book
        with page._get_source() as source:
            parser: Any = _Parser(
                source,
                page._shared_strings,
                data_only=True,
                epoch=book.epoch,
                date_formats=book._date_formats,
                timedelta_formats=book._timedelta_formats,
            )
            rows = ((number, kept) for number, cells in parser.parse() if (kept := list(filter(_is_filled, cells))))
            return parser, list(islice(rows, most))

    def _sheet(self, name: str, parsed: ParsedRows) -> Sheet:
        """Turn parsed rows into a sheet."""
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
        """Turn a parsed cell into a Cell, with what its style shows."""
        cell = _value(parsed, never_calculated)
        if "_x" in cell and (name != PROJECT_SHEET or "\n" in cell):  # lobkit saves a name's _x000D_ as it stands
            cell = Cell(unescape(cell).strip())
        looks: Any = ReadOnlyCell(self.pages[name], 1, 1, None, style_id=parsed["style_id"] or 0)
        with contextlib.suppress(IndexError):  # some programs write hardly any styles
            cell.bold, cell.struck, cell.indent = looks.font.b, looks.font.strike, int(looks.alignment.indent)
            if parsed["data_type"] == "n":
                cell.unit = _words_in(looks.number_format)
        return cell


def _is_filled(cell: Parsed) -> bool:
    """Tell whether a parsed cell holds anything, counting a formula that has no saved value."""
    if cell["value"] is None:
        return "formula" in cell and cell["data_type"] != "str"  # a formula may give an empty text
    return cell["data_type"] != "s" or bool(cell["value"].strip())


def _value(parsed: Parsed, never_calculated: bool) -> Cell:
    """Return a cell's value as text. One that cannot be used carries the reason as its fault."""
    value, fault = parsed["value"], ""
    if "formula" in parsed and (value is None or never_calculated):
        value = parsed["formula"]
        fault = f"The formula {quote(value)} has no saved value. Open the workbook in a spreadsheet and save it."
    elif parsed["data_type"] == "e":
        fault = f"The cell shows the error {quote(value)}. Mend its formula."
    elif isinstance(value, timedelta):
        value = f"{Fraction(round(value.total_seconds()), 3600)} h"
    elif type(value) in (int, float):
        value = _as_typed(value)
    elif not isinstance(value, str | bool):
        fault = f"{quote(value)} is a date or a time of day. Format the cell as a number and type it again."
    cell = Cell(str(value).strip())
    cell.fault = fault
    return cell


def _as_typed(value: float) -> str:
    """Write a number as it was typed, so that =10/3 comes back as ten thirds, and 1.125 cannot pass for 1125."""
    if value and not 1e-99 < abs(value) < 1e99:
        return str(value)
    text = f"{value:.15g}"  # all that a cell holds
    if text.isdecimal():
        return text
    number = exact(text)
    simple = number.limit_denominator(10_000)
    if simple != number and abs(simple - number) <= abs(number) * Fraction(1, 10**14):
        return str(simple)
    return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text


@cached
def _words_in(number_format: str) -> str:
    r"""Return what a number format writes beside a positive number: "h" for 0\ \h, and "%" for 0%."""
    words = ""
    for part in FORMAT_PARTS.finditer(number_format):
        if part[0] == ";":
            break
        words += "".join(part.groups(""))
    return words.strip()


def _fill_merged(rows: list[Row], areas: Any) -> None:
    """Put a merged cell in each of its rows that holds anything else, and record how many columns it spans."""
    numbered = {row.number: row for row in rows}
    for area in areas:
        column = area.min_col - 1
        if area.min_row not in numbered or not (cell := numbered[area.min_row][column]):
            continue
        cell.span = area.max_col - column
        for number in range(area.min_row + 1, min(area.max_row, rows[-1].number) + 1):
            if row := numbered.get(number):
                row.cells += [Cell() for _ in range(len(row.cells), column + 1)]
                row.cells[column] = cell
