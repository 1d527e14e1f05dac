"""Reading and writing projects. `reader.py` takes these steps in order:

    bytes to cells      decoding, text, workbook (which give a sheet)
    cells to a table    header_row, columns, layout; arranging, with fields, settings and body
    rows to activities  outline, locations, durations, links, costs (which read through cells and amounts)
    what is in doubt    leftovers, suspects, notes

The words that it knows are in headers, measures and series, and those that a user gives in told.
"""
