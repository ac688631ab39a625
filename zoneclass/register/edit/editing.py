"""Edit a table in memory, and make sure that it then reads as was meant, in the edited rows and in the others."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from zoneclass.core.errors import FormulaInCellError, InputError
from zoneclass.core.messages import Message
from zoneclass.core.toml_files import check_keys
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.row import Row
from zoneclass.register.edit.text_cells import TextCells
from zoneclass.register.edit.values import CellFormat, cell_content, reads_as
from zoneclass.register.edit.workbook_cells import WorkbookCells
from zoneclass.register.formats.grid import LAST_ROW, UNCACHED, is_blank, place
from zoneclass.register.formats.text_file import TextFile
from zoneclass.register.formats.xlsx.package import refusing_damage
from zoneclass.register.formats.xlsx.workbook import Workbook
from zoneclass.register.reading import read_again
from zoneclass.register.table import Register
from zoneclass.register.write.layout import Value
from zoneclass.register.write.placing import place_inputs

Edits = Mapping[int, Mapping[str, object]]
"""By sheet row and field, a value as it is typed, or None to blank the cell."""

_MAY_BE_THOUSANDS = re.compile(r"\d([.,])\d{3}(?!\d)")


def edit_table(table: Register, edits: Edits, settings: Settings, *, replace_formulas: bool = False) -> Register:
    """The table as it reads with these cells changed. Nothing is written until ``save_table``.

    A bare number is in its field's unit, and is stored in its column's. A field with no column gets one, and
    ``table.next_row`` adds a row. The rows that read as before are the same objects. Unless ``replace_formulas``,
    an edit that would replace a formula, or empty one that gives an input, raises ``FormulaInCellError``.
    """
    cells = cells_of(table)
    _check_places(table, edits)
    given = [name for values in edits.values() for name, typed in values.items() if not is_blank(typed)]
    new_fields = [name for name in dict.fromkeys(given) if name not in table.columns.fields]
    placement = place_inputs(table, [table.kind.fields[name] for name in new_fields], edits)
    columns = {name: mapped.at for name, mapped in table.columns.fields.items()}
    columns |= dict(zip(new_fields, placement.added, strict=True))
    contents: dict[int, dict[int, Value]] = {}
    rows = dict(zip(table.numbers, table.rows, strict=True))
    with refusing_damage():
        for number, values in edits.items():
            for name in (name for name in values if name in columns):
                at, field = columns[name], table.kind.fields[name]
                _refuse_shared_cell(table, number, at, name, columns.values())
                if not replace_formulas and cells.has_formula(number, at):
                    cell = place(table.sheet_name, number, at)
                    raise FormulaInCellError(
                        Message("{cell} holds a formula, which this would replace", cell=cell), name
                    )
                shown = cells.format_of(number, at, _column_format(table, rows.get(number), name))
                contents.setdefault(number, {})[at] = cell_content(field, values[name], shown)
        book, sheet = cells.changed(contents, placement)
    book.unsaved_remarks = (*table.book.unsaved_remarks, *cells.remarks)
    edited = read_again(table, book, sheet, settings)
    _check_edited_rows(edited, edits, columns)
    return replace(edited, rows=list(_checked_rows(rows, edited, edits, replace_formulas)))


def cells_of(table: Register) -> TextCells | WorkbookCells:
    """What changes the cells of the table's kind of file."""
    if isinstance(table.book, TextFile):
        return TextCells(table.book, table)
    if isinstance(table.book, Workbook):
        return WorkbookCells(table.book, table)
    raise InputError(Message("{name} can't be edited in its format; save it as xlsx first", name=table.path.name))


def _check_places(table: Register, edits: Edits) -> None:
    """An edit may be in a row that was read, or in an empty one below the header."""
    for number, values in edits.items():
        check_keys(values, table.kind.fields, place(table.sheet_name, number))
        is_free = table.header.rows.stop <= number <= LAST_ROW and number not in table.sheet.rows
        if not is_free and number not in table.numbers:
            raise InputError(Message("row {row} is not one of the {rows}", row=number, rows=table.kind.rows))


def _refuse_shared_cell(table: Register, number: int, at: int, field: str, columns: Collection[int]) -> None:
    for merge in table.sheet.merges:
        if number in merge.rows and at in merge.columns:
            is_shared = len(merge.rows) > 1 or any(other != at and other in merge.columns for other in columns)
            if is_shared or at != merge.left:
                raise InputError(Message("the cells {merge} are merged; unmerge them to edit one", merge=merge), field)


def _column_format(table: Register, row: Row | None, name: str) -> CellFormat:
    mapped, decimals = table.columns.fields.get(name), table.rows[0].decimal if table.rows else {}
    if mapped is None:
        return CellFormat(table.settings.units.get(name) or table.kind.fields[name].unit)
    return CellFormat(row.units.get(name) if row and mapped.unit_column else mapped.unit, decimals.get(name))


def _check_edited_rows(edited: Register, edits: Edits, columns: Mapping[str, int]) -> None:
    """Each new value must be read, and as it was meant. A row may stop being a source only by being emptied."""
    rows = dict(zip(edited.numbers, edited.rows, strict=True))
    for number, values in edits.items():
        row = rows.get(number)
        if row is None:
            if any(not is_blank(edited.sheet.cell(number, at)) for at in columns.values()):
                raise InputError(
                    Message("row {row} would be read as a heading or a note; fill in more of it", row=number)
                )
            continue
        for name, typed in values.items():
            if is_blank(typed):
                continue
            mapped, field = edited.columns.fields.get(name), edited.kind.fields[name]
            if mapped is None or mapped.at != columns[name]:
                reason = next((each.reason for each in edited.columns.unused if each.at == columns[name]), "")
                reason = reason or Message("the site config leaves that column out")
                raise InputError(
                    Message("a column for {field} would not be read: {reason}", field=name, reason=reason), name
                )
            if field.dimension and not reads_as(
                field, str(typed), row.values.get(name), row.units.get(name), row.decimal.get(name)
            ):
                raise InputError(
                    Message("{text!r} can't be put in this column so that it reads the same", text=str(typed)), name
                )


def _checked_rows(before: Mapping[int, Row], edited: Register, edits: Edits, replace_formulas: bool) -> Iterator[Row]:
    """The edited table's rows, with the old object for each that reads as it did. No other input may have changed."""
    if lost := before.keys() - edited.numbers - edits.keys():
        raise InputError(Message("row {row} would no longer be read", row=min(lost)))
    for number, row in zip(edited.numbers, edited.rows, strict=True):
        old = before.get(number)
        if old is None:
            yield row
            continue
        changed = () if old[:3] == row[:3] else _changed_fields(old, row)
        has_new_list_entry = edited.list_sheet is not None and "substance" in edits.get(number, ())
        for name in changed:
            if name in edits.get(number, ()) or (name == "location" and number in edits) or has_new_list_entry:
                continue
            cell = row.place(name) if row.place else ""
            if row.values.get(name) != UNCACHED:
                raise InputError(
                    Message(
                        "{cell} would change too, as a ditto mark does; give it a value of its own first", cell=cell
                    )
                )
            if not replace_formulas:
                raise FormulaInCellError(
                    Message(
                        "the formula in {cell} depends on this, and would have no value until Excel or LibreOffice has "
                        "saved the workbook",
                        cell=cell,
                    )
                )
        yield old if not changed and old[4:] == row[4:] else row


def _changed_fields(old: Row, new: Row) -> Sequence[str]:
    """The fields whose value, or whose unit or decimal mark where they matter, differs between two rows."""

    def meaning(row: Row, name: str) -> object:
        value = row.values.get(name)
        if is_blank(value):
            return None
        thousands = _MAY_BE_THOUSANDS.search(value) if isinstance(value, str) else None
        mark = thousands and row.decimal.get(name, "." if thousands[1] == "." else None)
        return value, row.units.get(name), mark

    return [name for name in {**old.values, **new.values} if meaning(old, name) != meaning(new, name)]
