"""Read the text of a cell, option or keyword as a number with its unit, or as a term."""
