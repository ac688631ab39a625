"""Read a register: choose the sheet, find the header, map the columns, and collect the sources."""

import re
from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.toml_files import check_keys
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import Field
from zoneclass.register.detect.meanings import locate_rows
from zoneclass.register.detect.own_substances import is_substances_sheet, read_own_substances
from zoneclass.register.detect.sheets import choose_sheet
from zoneclass.register.detect.substance_list import use_substance_list
from zoneclass.register.detect.unmapped_columns import flag_overlooked
from zoneclass.register.formats.books import open_book
from zoneclass.register.formats.grid import Sheet, text_of
from zoneclass.register.kinds import SOURCES, TableKind
from zoneclass.register.table import Register, read_sheet

__all__ = ["Register", "read_register", "read_table"]

_BYLINE = re.compile(r"; IEC 60079-10-1:\d{4}; zoneclass \S+; \d{4}-")


def read_register(path: str | PathLike[str], settings: Settings, *, extra: Sequence[Field] = ()) -> Register:
    """The register in a file. ``extra`` are fields to read besides the glossary's."""
    kind = replace(SOURCES, fields={**SOURCES.fields, **{each.name: each for each in extra}})
    register = read_table(path, settings, kind)
    locate_rows(register.sheet, register.columns, register.rows, register.numbers, register.skipped, settings)
    flag_overlooked(register.sheet, register.columns, register.rows, register.numbers, settings)
    use_substance_list(register, settings)
    _add_own_substances(register)
    return register


def read_table(path: str | PathLike[str], settings: Settings, kind: TableKind) -> Register:
    """The table of this kind in a file."""
    check_keys(settings.columns, kind.fields, "--column")
    check_keys(settings.units, kind.fields, "--unit")
    try:
        book = open_book(Path(path))
        choice = choose_sheet(book, kind, settings)
        _refuse_own_data_sheets(book.sheet(choice.name, 2))
        if choice.problem:
            raise InputError(choice.problem)
        table = read_sheet(Path(path), book, choice.name, kind, settings)
    except InputError as error:
        raise InputError(Message("{path}: {error}", path=path, error=error)) from error
    table.other_remarks += [
        f"The sheet {name!r} may list {kind.rows} too but was not read; --sheet chooses it."
        for name in choice.passed_over
    ]
    return table


def _refuse_own_data_sheets(sheet: Sheet) -> None:
    if _BYLINE.search(text_of(sheet.cell(2, 0))):
        raise InputError(
            Message(
                "these are the data sheets that 'zoneclass report --datasheets' writes. They leave out the holes and "
                "the rooms' air, so classifying them would give smaller zones; use the register that they were made "
                "from"
            )
        )


def _add_own_substances(register: Register) -> None:
    others = [name for name in register.book.names if name not in (register.sheet_name, register.list_sheet)]
    names = list(filter(is_substances_sheet, others))
    if not names:
        return
    register.substances_sheet, *others = sorted(names, key=lambda name: "own" not in name.casefold())
    register.other_remarks += [
        f"The sheet {name!r} was not read, only {register.substances_sheet!r}." for name in others
    ]
    try:
        register.own_substances = read_own_substances(register.book.sheet(register.substances_sheet))
    except InputError as error:
        register.drop_own_substances(error)
