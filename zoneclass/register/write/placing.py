"""Find the columns for the results or for new inputs: ours where the sheet has them, or some that hold nothing."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.glossary import Field
from zoneclass.register.formats.grid import LAST_COLUMN, CellRange
from zoneclass.register.formats.xlsx.workbook import Workbook
from zoneclass.register.table import Register
from zoneclass.register.write.layout import Look, Placement, ResultColumn, ResultColumns


def place_results(
    register: Register,
    layout: ResultColumns[Any],
    rows: Mapping[int, object],
    *,
    copied: bool = False,
    may_add: Collection[int] | None = None,
) -> Placement:
    """Where the items of these sheet rows go.

    ``copied`` says that the output is a new workbook. ``may_add`` limits the columns to add, by their indexes.
    """
    ours = layout.find(register.sheet, register.header.rows)
    indexes = range(len(layout.columns)) if may_add is None else may_add
    missing = [index for index in indexes if index not in ours.values()]
    _check_room_for_titles(register, missing and (copied or may_add is not None or not register.sheet.separator))
    placement = _placement(register, layout, rows, ours, missing, copied)
    _refuse_merged_results(register, placement.columns)
    return placement


def place_inputs(register: Register, fields: Sequence[Field], edited_rows: Iterable[int]) -> Placement:
    """Where new columns for these fields go: in the first free ones after the table and any results."""
    _check_room_for_titles(register, fields)
    columns = [ResultColumn(title, Look.PROSE, max(len(title) + 4, 12)) for title in map(title_of, fields)]
    rows = dict.fromkeys([*register.numbers, *edited_rows])
    return _placement(register, ResultColumns(columns, tuple), rows, {}, range(len(columns)), copied=False)


def title_of(field: Field) -> str:
    """The title for a field's column, with its unit."""
    return f"{field.label} ({field.unit})" if field.unit else str(field.label)


def _check_room_for_titles(register: Register, needs_room: object) -> None:
    if needs_room and not register.header.rows:
        raise InputError(
            Message("{path}: insert an empty row above the table, for the titles of new columns", path=register.path)
        )


def _placement(
    register: Register,
    layout: ResultColumns[Any],
    rows: Mapping[int, object],
    present: Mapping[int, int],
    missing: Sequence[int],
    copied: bool,
) -> Placement:
    header = register.header
    titled = {column.at for column in header.columns} - present.keys()
    inputs = [
        at for mapped in register.columns.fields.values() for at in (mapped.at, mapped.unit_column) if at is not None
    ]
    right = max(inputs, default=0)
    while right + 1 in titled:
        right += 1
    start = _free_columns(register, max([right, *present, *header.ours]) + 1, len(missing), copied) if missing else 0
    added, table = dict(enumerate(missing, start)), range(min(titled), right + 1)
    columns = dict(sorted({**present, **added}.items()))
    return Placement(header.rows, _title_row(register, table), table, columns, list(added), rows, layout, inputs)


def _tables(register: Register) -> list[CellRange]:
    return list(register.book.tables(register.sheet_name)) if isinstance(register.book, Workbook) else []


def _title_row(register: Register, columns: range) -> int:
    """The row of the user's own titles; in an Excel table, the one that it takes its column names from."""
    tops = (area.top for area in _tables(register) if area.left < columns.stop and columns.start <= area.right)
    return next((top for top in tops if top in register.header.rows), register.header.names_row)


def _has_source_in(register: Register, rows: range) -> bool:
    return bisect_left(register.numbers, rows.start) < bisect_left(register.numbers, rows.stop)


def _refuse_merged_results(register: Register, columns: Mapping[int, int]) -> None:
    """Refuse merged cells in a result column, since they would hide one result behind another."""
    for merge in register.sheet.merges:
        if any(column in merge.columns for column in columns) and _has_source_in(register, merge.rows):
            raise InputError(
                Message(
                    "{path}: the merged cells {merge} would hide a result; unmerge them, or change that column's title "
                    "to keep it as your own",
                    path=register.path,
                    merge=merge,
                )
            )


def _free_columns(register: Register, start: int, count: int, copied: bool) -> int:
    """The first of ``count`` columns in a row that hold nothing of the user's, from the header down."""
    sheet, header = register.sheet, register.header
    if sheet.separator and not copied:
        return header.width
    used = {
        index
        for number, cells in sheet.rows.items()
        if number >= header.rows.start and len(cells) > start
        for index in range(start, len(cells))
        if cells[index] is not None and (cells[index] or not sheet.separator)
    }
    for area in (*sheet.merges, *_tables(register)):
        if area.right >= start and (
            any(row in area.rows for row in header.rows) or _has_source_in(register, area.rows)
        ):
            used.update(area.columns)
    while clash := used.intersection(range(start, start + count)):
        start = max(clash) + 1
    if start + count > LAST_COLUMN + 1:
        raise InputError(Message("the sheet has no {count} free columns to the right of the table", count=count))
    return start
