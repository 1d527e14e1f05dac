"""The third step of reading: turn the rows of the table into activities."""
