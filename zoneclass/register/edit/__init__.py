"""Change the input cells of a register or an equipment list, and nothing else in its file."""

from zoneclass.register.edit.editing import edit_table
from zoneclass.register.edit.saving import Saved, editable_copy, save_table, start_register

__all__ = ["Saved", "edit_table", "editable_copy", "save_table", "start_register"]
