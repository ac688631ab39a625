"""A table as it was read from one sheet: its rows, and what the user should know of the reading."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.core.remedies import give_unit, ignore_column, map_column
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.row import Row
from zoneclass.register.detect.any_header import locate_header
from zoneclass.register.detect.body import Skipped, TableBody
from zoneclass.register.detect.header import Header
from zoneclass.register.detect.mapping import ColumnMap, map_columns, no_header
from zoneclass.register.detect.meanings import apply_words
from zoneclass.register.formats.grid import Book, Sheet, column_letters, text_of
from zoneclass.register.kinds import TableKind

PLACE_WORDS = Message("its words for indoors, outdoors or the ventilation were read")

_MOST_LISTED = 20


class ColumnFact(NamedTuple):
    """A column that the user has yet to settle. ``text`` is a sentence that says so, with its remedies."""

    letter: str
    title: str
    field: str | None
    text: Message


@dataclass(frozen=True)
class Register:
    """A table, such as one of sources, and how it was read. Each stage of the reading gives a new one.

    settings: those that it was read with.
    numbers: the sheet row of each of ``rows``.
    decimal: the decimal mark to write with.
    own_substances: those of the workbook's sheet ``substances_sheet``, by name.
    listed_substances: those that Part I of the standard's data sheets defines, on the sheet ``list_sheet``.
    """

    path: Path
    kind: TableKind
    settings: Settings
    book: Book
    sheet: Sheet
    header: Header
    columns: ColumnMap
    rows: list[Row]
    numbers: list[int]
    skipped: list[Skipped]
    decimal: str
    other_remarks: tuple[Message, ...] = ()
    substances_sheet: str | None = None
    own_substances: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    list_sheet: str | None = None
    listed_substances: Mapping[str, Mapping[str, object]] = field(default_factory=dict)

    @property
    def sheet_name(self) -> str:
        """The name of the table's sheet; empty for a CSV file."""
        return self.sheet.name

    @property
    def next_row(self) -> int:
        """The first empty row under the last one that was read."""
        taken = {*self.sheet.rows, *self.sheet.total_rows}
        numbers = count(max(self.numbers, default=self.header.rows.stop - 1) + 1)
        return next(n for n in numbers if n not in taken and not any(n in merge.rows for merge in self.sheet.merges))

    def input_text(self, number: int, field: str) -> str:
        """What a sheet row shows in the column of a field; empty if there is no such column."""
        column = self.columns.fields.get(field)
        return text_of(self.sheet.cell(number, column.at)) if column else ""

    def result_column(self, title: str) -> int | None:
        """The sheet column of one of our results, if the table has it."""
        wanted = self.kind.results.index(title)
        return next((at for at, index in self.header.ours.items() if index == wanted), None)

    def result_cells(self, number: int) -> dict[int, object]:
        """A sheet row's cells in our columns, by their index in ``kind.results.columns``."""
        cells = self.sheet.rows.get(number, [])
        return {index: cells[at] if at < len(cells) else None for at, index in self.header.ours.items()}

    def settings_with_substances(self, settings: Settings) -> Settings:
        """The settings with the substances that the workbook defines. Without any, they are the same object."""
        defined = {**self.listed_substances, **self.own_substances}
        return replace(settings, substances={**settings.substances, **defined}) if defined else settings

    def take_rows(self) -> Iterator[Row]:
        """Give up the rows one by one, so that a long register and its results need not both be held."""
        self.rows.reverse()
        while self.rows:
            yield self.rows.pop()

    def unread_columns(self) -> list[ColumnFact]:
        """The columns that hold something, and are neither read nor in ``ignore_columns``."""
        facts = []
        for column in self.columns.unused:
            if column.is_unread:
                letter, for_list = column_letters(column.at), self.kind.for_list
                text = Message(
                    "Column {column} is not read. If it is an input, {use}; if not, {ignore}.",
                    column=_named(column.at, column.title),
                    use=map_column(None, letter, for_list),
                    ignore=ignore_column(column.title, letter, for_list),
                )
                facts.append(ColumnFact(letter, column.title, None, text))
        return facts

    def assumed_units(self) -> list[ColumnFact]:
        """The columns of bare numbers that state no unit."""
        facts = []
        for name, unit in self.columns.assumed_units.items():
            column = self.columns.fields[name]
            text = Message(
                "Column {letter} has no unit, so {field} was read in {unit}; to confirm or correct that, {remedy}.",
                letter=column_letters(column.at),
                field=name,
                unit=unit,
                remedy=give_unit(name, for_list=self.kind.for_list),
            )
            facts.append(ColumnFact(column_letters(column.at), column.title, name, text))
        return facts

    def with_remarks(self, remarks: Iterable[Message]) -> "Register":
        return replace(self, other_remarks=(*self.other_remarks, *remarks))

    def remarks(self) -> list[Message]:
        """What the user should know of how the file was read, as sentences."""
        return [*self.book.remarks, *self.remarks_on_sheet()]

    def remarks_on_sheet(self) -> list[Message]:
        units = [fact.text for fact in self.assumed_units()]
        return [*units, *self._unused_columns(), *self._skipped_rows(), *self.other_remarks]

    def _unused_columns(self) -> Iterator[Message]:
        others = []
        for column in self.columns.unused:
            named = _named(column.at, column.title)
            if column.tells_place:
                yield Message("Column {column} gave no field; {reason}.", column=named, reason=PLACE_WORDS)
            elif column.reason:
                yield Message("Column {column} was not used; {reason}.", column=named, reason=column.reason)
            elif not column.is_ignored:
                others.append(_named(column.at, _brief(column.title, 45)))
        if len(others) == 1:
            yield Message("Column not used: {column}.", column=others[0])
        elif others:
            yield Message("Columns not used: {columns}.", columns=joined(", ", others))

    def _skipped_rows(self) -> Iterator[Message]:
        for number in self.header.rivals:
            yield Message(
                "Row {row} looks like a header too; nothing above row {first} was read.",
                row=number,
                first=self.header.rows.start,
            )
        for number, reason, text in self.skipped[:_MOST_LISTED]:
            yield Message(
                "Row {row} was skipped ({reason}): {text!r}.", row=number, reason=reason, text=_brief(text, 60)
            )
        rest: dict[str, list[str]] = {}
        for number, reason, _ in self.skipped[_MOST_LISTED:]:
            rest.setdefault(reason, []).append(str(number))
        for reason, numbers in rest.items():
            yield Message("Also skipped ({reason}): row {rows}.", reason=reason, rows=", ".join(numbers))
        if hidden := len(self.sheet.hidden_rows.intersection(self.numbers)):
            yield Message("Hidden or filtered-out rows were read like the others ({count} in all).", count=hidden)


def _named(at: int, title: str) -> str:
    letter = column_letters(at)
    return f"{letter} ({title!r})" if title else Message("{letter} (no title)", letter=letter)


def _brief(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 3]}..."


def read_sheet(
    path: Path, book: Book, sheet: Sheet, kind: TableKind, settings: Settings, *, despite_problems: bool = False
) -> Register:
    """The table of this kind on one sheet. It may have no rows.

    With ``despite_problems``, a column that is missing or in doubt is left out, and doesn't stop the reading.
    """
    header, matcher = locate_header(sheet, kind, settings)
    if header is None:
        raise InputError(no_header(kind))
    columns = map_columns(sheet, header, matcher, kind, settings)
    if columns.problems and not (despite_problems and columns.fields):
        raise InputError(columns.problems[0])
    body = TableBody(sheet, header, columns, matcher, kind)
    rows, numbers = list(body.sources.values()), list(body.sources)
    if book.notes:
        rows = [row._replace(notes=row.notes + book.notes) for row in rows]
    remarks = tuple(apply_words(rows, columns, kind, settings))
    return Register(
        path, kind, settings, book, sheet, header, columns, rows, numbers, body.skipped, body.decimal, remarks
    )
