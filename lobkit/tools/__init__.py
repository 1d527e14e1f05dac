"""Tools that lessons 00-08 never import: the spreadsheet reader, the workbench, marking and the site builder."""
