"""Reading and writing spreadsheets. `reader.py` goes through four folders in order, and `writer.py` writes.

    cells/       bytes to cells
    table/       cells to a table: its header, columns, rows and settings
    activities/  rows to activities
    doubts/      warnings about what was left out or may be misread, and notes on what was assumed

All four use words/, which understands headers, numbers and units of measure.
"""
