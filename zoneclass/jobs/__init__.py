"""Whole jobs, from Python values or from file to file. The commands and the page call these."""
