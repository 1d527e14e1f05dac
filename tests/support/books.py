"""Workbooks for the tests of reading."""

import io

import openpyxl


def workbook(*sheets, dress=None):
    """From (name, rows) pairs. `dress` may then change the first sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets:
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if dress:
        dress(book.worksheets[0])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def plan(*rows, others=(), merge=(), dress=None, **cells):
    """One sheet under "units, 4". A cell's address gives it a number format or a font."""

    def dressed(sheet):
        for address, look in cells.items():
            setattr(sheet[address], "number_format" if isinstance(look, str) else "font", look)
        for area in merge:
            sheet.merge_cells(area)
        if dress:
            dress(sheet)

    return workbook(("Plan", [["units", 4], *rows]), *others, dress=dressed)
