"""Open a workbook or a text file as a grid of cells."""
