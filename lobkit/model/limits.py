"""Sizes beyond which input is refused at once. docs/files.md lists them."""

ACTIVITIES = 5_000
UNITS = 1_000_000
CREWS = 200  # of one activity; the dynamic programme keeps a crew count in one byte
DEFAULT_CAP = 20
NAME_LENGTH = 200
DURATION = 10**6  # of one unit or buffer; the shortest duration is its reciprocal
DEADLINE = 10**12
COST = 10**12
DIGITS = 200  # characters in one typed number
DENOMINATOR_DIGITS = 2_000  # common to all of a project's times
DENOMINATOR = 10**DENOMINATOR_DIGITS
FILE_BYTES = 10 * 2**20
UNPACKED_BYTES = 50 * 2**20
ROWS = 20_000
COLUMNS = 200
TABLE_CELLS = 400_000_000
BIG_TABLE_CELLS = 50_000_000  # when the cells outgrow 64 bits and hold Python integers
UNIT_CELLS = 100_000  # activities times units, where the units differ or the flow is not the paper's
SCHEDULE_ROWS = 1_000_000
