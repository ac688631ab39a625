"""Choose the sheet of a workbook that holds the table."""

from typing import NamedTuple

from zoneclass.core import remedies
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.glossary import DECLARING_FIELDS, LEAK_FIELDS
from zoneclass.register.detect.any_header import locate_header
from zoneclass.register.detect.header import SEARCHED_ROWS
from zoneclass.register.detect.mapping import likely_fields
from zoneclass.register.formats.grid import Book, Sheet
from zoneclass.register.kinds import SOURCES, TableKind


class Choice(NamedTuple):
    """The chosen sheet. ``passed_over`` may hold such a table too. With a ``problem``, the user must choose."""

    name: str
    passed_over: tuple[str, ...] = ()
    problem: str = ""


def choose_sheet(book: Book, kind: TableKind, settings: Settings) -> Choice:
    """The sheet that the user names, or else the one whose header fits best."""
    if not book.names:
        raise InputError(Message("it has no worksheets"))
    if settings.sheet is None or not book.names[0]:
        return _by_content(book, kind, settings)
    for name in book.names:
        if name.strip().casefold() == settings.sheet.strip().casefold():
            return Choice(name)
    problem = Message(
        "it has no sheet {sheet!r}, only {names}", sheet=settings.sheet, names=", ".join(map(repr, book.names))
    )
    return _by_content(book, kind, settings)._replace(problem=problem)


def _by_content(book: Book, kind: TableKind, settings: Settings) -> Choice:
    if len(book.names) == 1:
        return Choice(book.names[0])
    headers = {name: _fields_of(book.sheet(name, SEARCHED_ROWS), kind, settings) for name in book.names}
    fields = {name: found if has_rows else set() for name, (found, has_rows) in headers.items()}
    empty = [name for name, (found, has_rows) in headers.items() if not has_rows and not kind.missing(found)]
    marks = LEAK_FIELDS | {"pressure", *DECLARING_FIELDS} if kind.subject == SOURCES.subject else {kind.subject}
    likely = [name for name, found in fields.items() if len(found) > 1 and found & marks]
    complete = [name for name in likely if not kind.missing({*fields[name], *settings.defaults})]
    complete = [name for name in complete if name not in book.hidden] or complete
    chosen = max(complete or likely or empty or book.names, key=lambda name: len(fields[name]))
    others = tuple(name for name in likely if name != chosen and kind.subject in fields[name])
    if len(complete) < 2:
        return Choice(chosen, others)
    problem = Message(
        "several sheets look like {kind}s ({names}); {remedy}. To read them all, write the results in place, one sheet "
        "at a time.",
        kind=kind.name,
        names=", ".join(map(repr, complete)),
        remedy=remedies.choose_sheet(complete, kind.for_list),
    )
    return Choice(chosen, others, problem)


def _fields_of(sheet: Sheet, kind: TableKind, settings: Settings) -> tuple[set[str], bool]:
    """The fields of a sheet's table, and whether it has any rows."""
    header, _ = locate_header(sheet, kind, settings)
    return (likely_fields(header, kind, settings), max(sheet.rows) >= header.rows.stop) if header else (set(), False)
