"""The second step of reading: find the header, the columns, the rows and the settings on a sheet."""
