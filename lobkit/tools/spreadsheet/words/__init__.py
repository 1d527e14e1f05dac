"""What the text of one cell says: a header, a number, a unit of measure. The words themselves are in words.toml."""
