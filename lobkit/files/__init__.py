"""Reading and writing project tables, and the bundled examples."""
