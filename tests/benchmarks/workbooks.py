"""Reading big workbooks, as a ratio to one plain pass of openpyxl: python -m tests.benchmarks.workbooks"""

import contextlib
import io
import time

import openpyxl

from lobkit import InputError
from lobkit.tools.spreadsheet.reader import read

PROJECT = [["units", 5], ["activity", "duration"], ["Dig", 4], ["Build", 6], ["Roof", 2], ["Paint", 3]]


def ledger(rows):
    return ([f"Item {row % 500}", *range(row, row + 39)] for row in range(rows))


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def one_pass(data):
    for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True):
        for _ in sheet.iter_rows():
            pass


def cpu_seconds(work, data):
    start = time.process_time()
    with contextlib.suppress(InputError):
        work(data)
    return time.process_time() - start


CASES = {
    "4 activities beside a ledger of 20,000 x 40": lambda: workbook(Plan=PROJECT, Ledger=ledger(20_000)),
    "refusing a table of 21,000 x 40": lambda: workbook(Plan=[*PROJECT, *ledger(21_000)]),
    "refusing a ledger of 21,000 x 40 with no project": lambda: workbook(Ledger=ledger(21_000)),
}

if __name__ == "__main__":
    for name, make in CASES.items():
        data = make()
        ours, plain = cpu_seconds(read, data), cpu_seconds(one_pass, data)
        print(f"{name}: {ours:.2f} s of CPU, {ours / plain:.2f} times one pass ({plain:.2f} s)")
