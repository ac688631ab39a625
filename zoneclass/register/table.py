"""A table as it was read from one sheet: its rows, and what the user should know of the reading."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.row import Row
from zoneclass.register.detect.any_header import locate_header
from zoneclass.register.detect.body import Body, Skipped
from zoneclass.register.detect.header import Header
from zoneclass.register.detect.mapping import PLACE_WORDS, ColumnMap, map_columns, no_header
from zoneclass.register.detect.meanings import apply_words
from zoneclass.register.formats.grid import Book, Sheet, column_letters
from zoneclass.register.kinds import TableKind

_MOST_LISTED = 20


@dataclass
class Register:
    """A table, such as one of sources, and how it was read. ``numbers`` has the sheet row of each of ``rows``."""

    path: Path
    kind: TableKind
    book: Book
    sheet: Sheet
    header: Header
    columns: ColumnMap
    rows: list[Row]
    numbers: list[int]
    skipped: list[Skipped]
    decimal: str
    substances_sheet: str | None = None
    own_substances: dict[str, dict[str, object]] = field(default_factory=dict)
    list_sheet: str | None = None  # Part I of the standard's data sheets, and the substances that it defines.
    listed_substances: dict[str, dict[str, object]] = field(default_factory=dict)
    other_remarks: list[str] = field(default_factory=list)

    @property
    def sheet_name(self) -> str:
        """Empty for a CSV file."""
        return self.sheet.name

    def remarks(self) -> list[str]:
        """What the user should know of how the file was read, as sentences."""
        return [*self.book.remarks, *self.remarks_on_sheet()]

    def remarks_on_sheet(self) -> list[str]:
        return [*self._doubtful_columns(), *self._skipped_rows(), *self.other_remarks]

    def unused_columns(self) -> list[tuple[str, str, str]]:
        """The letter and title of each column that gives no field, and the reason if it looks like an input."""
        return [(column_letters(each.at), each.title, each.reason) for each in self.columns.unused]

    def take_rows(self) -> Iterator[Row]:
        """Give up the rows one by one, so that a long register and its results need not both be held."""
        self.rows.reverse()
        while self.rows:
            yield self.rows.pop()

    def drop_own_substances(self, cause: InputError) -> None:
        """Use nothing from the sheet of substances, and say why."""
        self.own_substances = {}
        self.other_remarks.append(f"Nothing on the sheet {self.substances_sheet!r} was used: {cause}.")

    def _doubtful_columns(self) -> Iterator[str]:
        for name, unit in self.columns.assumed_units.items():
            letters = column_letters(self.columns.fields[name].at)
            yield f"Column {letters} has no unit, so {name} was read in {unit}; if wrong, pass --unit {name}=UNIT."
        others = []
        for letters, title, reason in self.unused_columns():
            if reason == PLACE_WORDS:
                yield f"Column {letters} ({title!r}) gave no field; {reason}."
            elif reason:
                yield f"Column {letters} ({title!r}) was not used; {reason}."
            else:
                others.append(f"{letters} ({_brief(title, 45)!r})" if title else f"{letters} (no title)")
        if others:
            yield f"Column{'s' * (len(others) > 1)} not used: {', '.join(others)}."

    def _skipped_rows(self) -> Iterator[str]:
        for number in self.header.rivals:
            yield f"Row {number} looks like a header too; nothing above row {self.header.rows.start} was read."
        for number, reason, text in self.skipped[:_MOST_LISTED]:
            yield f"Row {number} was skipped ({reason}): {_brief(text, 60)!r}."
        rest: dict[str, list[str]] = {}
        for number, reason, _ in self.skipped[_MOST_LISTED:]:
            rest.setdefault(reason, []).append(str(number))
        for reason, numbers in rest.items():
            yield f"Also skipped ({reason}): row {', '.join(numbers)}."
        if hidden := len(self.sheet.hidden_rows.intersection(self.numbers)):
            yield f"Hidden or filtered-out rows were read like the others ({hidden} in all)."


def _brief(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 3]}..."


def read_sheet(path: Path, book: Book, name: str, kind: TableKind, settings: Settings) -> Register:
    """The table of this kind on one sheet."""
    sheet = book.sheet(name)
    header, matcher = locate_header(sheet, kind, settings)
    if header is None:
        raise InputError(no_header(kind))
    columns = map_columns(sheet, header, matcher, kind, settings)
    if columns.problems:
        raise InputError(columns.problems[0])
    body = Body(sheet, header, columns, matcher, kind)
    if not body.sources:
        raise InputError(
            Message(
                "there are no {rows} under the header in row {names_row}", rows=kind.rows, names_row=header.names_row
            )
        )
    rows, numbers = list(body.sources.values()), list(body.sources)
    if book.notes:
        rows = [row._replace(notes=row.notes + book.notes) for row in rows]
    table = Register(path, kind, book, sheet, header, columns, rows, numbers, body.skipped, body.decimal)
    table.other_remarks += apply_words(rows, columns, kind, settings)
    return table
