"""A table of cells, from text or a sheet: its layout, then its body, then a choice of columns."""
