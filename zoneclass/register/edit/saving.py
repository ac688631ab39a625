"""Put an edited table in the place of its file, and make a file that can be edited."""

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.files import Stamp, check_output, real_path, replacing
from zoneclass.core.messages import Message
from zoneclass.register.edit.editing import cells_of
from zoneclass.register.formats.text_file import TextFile
from zoneclass.register.formats.xlsx.package import refusing_damage
from zoneclass.register.formats.xlsx.workbook import Workbook
from zoneclass.register.table import Register
from zoneclass.register.write.hand_edits import edits_in
from zoneclass.register.write.placing import place_results
from zoneclass.register.write.result_columns import DECIDED_ON
from zoneclass.register.write.writing import values_as_workbook


class Saved(NamedTuple):
    """The table as its file now holds it, and what the user should know of the saving."""

    table: Register
    remarks: list[Message]


def save_table(table: Register, results: Mapping[int, object] = {}) -> Saved:
    """Write a table over the file that it was read from, whole or not at all.

    ``results`` are by sheet row; None clears a row's. They go into those of our columns that the file has, and what
    a decision was made on gets its column if need be. Raises ``FileChangedError`` if another program has the file
    open, or has saved it since it was read.
    """
    cells_of(table)
    saved = _with_results(table, results)
    book, target = copy(saved.table.book), real_path(table.path)
    assert isinstance(book, TextFile | Workbook)
    with replacing(table.path, table.book.seen[target]) as temporary:
        book.save_as_it_is(temporary)
        book.seen = {target: Stamp.of(temporary)}
    book.unsaved_remarks = ()
    return Saved(replace(saved.table, book=book), [*table.book.unsaved_remarks, *saved.remarks])


def _with_results(table: Register, results: Mapping[int, object]) -> Saved:
    layout = table.kind.results
    memory = layout.index(DECIDED_ON.title)
    decided_on = {number: getattr(result, "decided_on", None) for number, result in results.items()}
    may_add = [memory] if memory is not None and any(decided_on.values()) else []
    if not results or not (may_add or table.header.ours):
        return Saved(table, [])
    cells, placement = cells_of(table), place_results(table, layout, results, may_add=may_add)
    with refusing_damage():
        book, sheet = cells.with_results(placement)
    header = replace(table.header, ours=dict(placement.columns))
    if placement.added:
        header = replace(header, width=max(header.width, placement.added[-1] + 1))
    rows = [
        row._replace(decided_on=text) if number in results and (text := decided_on[number]) != row.decided_on else row
        for number, row in zip(table.numbers, table.rows, strict=True)
    ]
    remarks = edits_in(table, layout, results)
    return Saved(replace(table, book=book, sheet=sheet, header=header, rows=rows), remarks + cells.remarks)


def start_register(path: Path) -> None:
    """Write a register that has the usual columns and no source. Read it with ``allow_empty``."""
    from zoneclass.register.write.template import USUAL_FIELDS, write_template

    _check_new(path)
    write_template(path, (), USUAL_FIELDS)


def editable_copy(table: Register, path: Path) -> list[Message]:
    """Write the values of a file that can't be edited, such as an xls, as a new xlsx, and give any remarks."""
    _check_new(path)
    if table.book.notes:  # The copy would pass its struck-out text as if it stood.
        raise InputError(Message("{note}", note=table.book.notes[0]))
    book, _, remarks = values_as_workbook(table, path)
    with replacing(path) as temporary:
        book.save_as_it_is(temporary)
    return remarks


def _check_new(path: Path) -> None:
    check_output(path, [".xlsx"])
    if path.exists():
        raise InputError(Message("{path} exists already; choose another name", path=path))
