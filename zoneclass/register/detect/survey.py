"""A table's columns as they are read, even where the table would be refused: for the user to see and correct."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import FIELDS
from zoneclass.register.detect.any_header import locate_header
from zoneclass.register.detect.columns import data_rows, find_named, first_cells
from zoneclass.register.detect.header import Header
from zoneclass.register.detect.mapping import ColumnMap, map_columns, no_header
from zoneclass.register.detect.sheets import choose_sheet
from zoneclass.register.formats.books import open_book
from zoneclass.register.formats.grid import Book, Sheet, column_letters, text_of
from zoneclass.register.kinds import SOURCES, TableKind
from zoneclass.register.table import PLACE_WORDS, Register

_SAMPLES = 4


class ColumnView(NamedTuple):
    """One column. ``key`` names it in ``[columns]``: its title, or its letter where the title would not do.

    ``words`` are all the different texts near the top of a column whose field is a choice. ``reason`` says why
    a column that looks like an input gives no field.
    """

    letter: str
    title: str
    field: str | None
    unit: str | None
    unit_assumed: bool
    reason: str
    samples: list[str]
    key: str
    words: tuple[str, ...] = ()
    ignored: bool = False


@dataclass(frozen=True)
class Survey:
    """A table's columns, and where they were found.

    ``sheets`` is empty for a text file. ``problem`` says why the table would be refused, if it would.
    """

    sheets: list[str]
    sheet: str
    header_row: int
    columns: list[ColumnView]
    problem: str = ""


def survey(path: str | PathLike[str], settings: Settings, kind: TableKind = SOURCES) -> Survey:
    """The columns of a file's table. Only a file that can't be opened raises ``InputError``."""
    try:
        book = open_book(Path(path))
        choice = choose_sheet(book, kind, settings)
        sheet = book.sheet(choice.name)
    except InputError as error:
        raise InputError(Message("{path}: {error}", path=path, error=error)) from error
    header, matcher = locate_header(sheet, kind, settings)
    if header is None:
        return Survey(list(filter(None, book.names)), sheet.name, 0, [], choice.problem or no_header(kind))
    columns = map_columns(sheet, header, matcher, kind, settings)
    return _survey(book, sheet, header, columns, choice.problem or next(iter(columns.problems), ""))


def survey_of(register: Register) -> Survey:
    """The columns of a table that has been read."""
    return _survey(register.book, register.sheet, register.header, register.columns, "")


def _survey(book: Book, sheet: Sheet, header: Header, columns: ColumnMap, problem: str) -> Survey:
    titles, rows = {column.at: column.title for column in header.columns}, data_rows(sheet, header)

    def view(at: int, name: str | None = None, unit: str | None = None, reason: str = "") -> ColumnView:
        letter, title = column_letters(at), titles.get(at, "")
        samples = list(dict.fromkeys(map(text_of, first_cells(rows, at))))
        key = title if len(title) > 2 and [column.at for column in find_named(header, title)] == [at] else letter
        words = tuple(samples) if name and name in FIELDS and FIELDS[name].choices else ()
        assumed = columns.assumed_units.get(name or "")
        return ColumnView(letter, title, name, unit or assumed, bool(assumed), reason, samples[:_SAMPLES], key, words)

    views = {
        unused.at: view(unused.at, reason=PLACE_WORDS if unused.tells_place else unused.reason)._replace(
            ignored=unused.is_ignored
        )
        for unused in columns.unused
    }
    for name, mapped in columns.fields.items():
        views[mapped.at] = view(mapped.at, name, mapped.unit)
        if mapped.unit_column:
            views[mapped.unit_column] = view(
                mapped.unit_column, reason=Message("it holds the units of {field}", field=name)
            )
    ordered = [views[at] for at in sorted(views)]
    return Survey(list(filter(None, book.names)), sheet.name, header.names_row, ordered, problem)
