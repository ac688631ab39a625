"""Read the parts of an xlsx workbook."""
