"""Read a register: choose the sheet, find the header, map the columns, and collect the sources."""

import re
from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from zoneclass.core import remedies
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.toml_files import check_keys
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import Field
from zoneclass.register.detect.meanings import with_locations
from zoneclass.register.detect.own_substances import with_own_substances
from zoneclass.register.detect.sheets import choose_sheet
from zoneclass.register.detect.substance_list import with_substance_list
from zoneclass.register.detect.unmapped_columns import with_unused_columns_flagged
from zoneclass.register.earlier import with_decided_on
from zoneclass.register.formats.books import open_book
from zoneclass.register.formats.grid import Book, Sheet, text_of
from zoneclass.register.kinds import SOURCES, TableKind
from zoneclass.register.table import Register, read_sheet

__all__ = ["Register", "read_again", "read_register", "read_table"]

_BYLINE = re.compile(r"; IEC 60079-10-1:\d{4}; zoneclass \S+; \d{4}-")


def read_register(
    path: str | PathLike[str],
    settings: Settings,
    *,
    extra: Sequence[Field] = (),
    allow_empty: bool = False,
    output: Path | None = None,
) -> Register:
    """The register in a file.

    ``extra`` are fields to read besides the glossary's. ``output`` is the file that the results will replace, if it
    is not the usual one: it may remember what the decisions were made on.
    """
    kind = replace(SOURCES, fields={**SOURCES.fields, **{each.name: each for each in extra}})
    return _as_sources(read_table(path, settings, kind, allow_empty=allow_empty), output)


def read_table(
    path: str | PathLike[str], settings: Settings, kind: TableKind, *, allow_empty: bool = False
) -> Register:
    """The table of this kind in a file."""
    check_keys(settings.columns, kind.fields, "columns")
    check_keys(settings.units, kind.fields, "units")
    try:
        book = open_book(Path(path))
        choice = choose_sheet(book, kind, settings)
        _refuse_own_data_sheets(book.sheet(choice.name, 2))
        if choice.problem:
            raise InputError(choice.problem)
        table = read_sheet(Path(path), book, book.sheet(choice.name), kind, settings)
        if not table.rows and not allow_empty:
            raise InputError(
                Message("there are no {rows} under the header in row {row}", rows=kind.rows, row=table.header.names_row)
            )
    except InputError as error:
        raise InputError(Message("{path}: {error}", path=path, error=error)) from error
    return table.with_remarks(_not_read(name, kind) for name in choice.passed_over)


def read_again(table: Register, book: Book, sheet: Sheet, settings: Settings) -> Register:
    """The table as it reads from a changed copy of its file, which is in memory."""
    changed = read_sheet(table.path, book, sheet, table.kind, settings)
    return _as_sources(changed, None) if table.kind.subject == SOURCES.subject else changed


def _as_sources(table: Register, output: Path | None) -> Register:
    """The stages that only a register has, after its cells are collected."""
    rows, columns = with_locations(table.sheet, table.columns, table.rows, table.numbers, table.skipped, table.settings)
    register = with_unused_columns_flagged(replace(table, rows=rows, columns=columns))
    return with_decided_on(with_own_substances(with_substance_list(register)), output)


def _not_read(sheet_name: str, kind: TableKind) -> Message:
    return Message(
        "The sheet {sheet!r} may list {rows} too but was not read; to read it instead, {remedy}.",
        sheet=sheet_name,
        rows=kind.rows,
        remedy=remedies.choose_sheet([sheet_name], kind.for_list),
    )


def _refuse_own_data_sheets(sheet: Sheet) -> None:
    if _BYLINE.search(text_of(sheet.cell(2, 0))):
        raise InputError(
            Message(
                "these are the data sheets that 'zoneclass report --datasheets' writes. They leave out the holes and "
                "the rooms' air, so classifying them would give smaller zones; use the register that they were made "
                "from"
            )
        )
