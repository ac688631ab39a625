"""Change cells of an xlsx workbook, and leave every other part as it was."""
