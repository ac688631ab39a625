"""Find the table in a grid of cells: its sheet, header, columns and rows."""
