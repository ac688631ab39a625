"""The spellings of a substance's name, and suggestions for an unknown name."""
