"""The columns that we write. Their titles alone tell them from the user's, so they survive any re-saving."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import Enum, auto
from typing import Any, Generic, NamedTuple, TypeVar

from zoneclass.classification.result import METHODS, Result
from zoneclass.core.notes import Note
from zoneclass.core.terms import Method, Status, Zone
from zoneclass.inputs.values.cells import spelling_key
from zoneclass.register.formats.grid import Sheet, text_of

Value = str | float | None
Item = TypeVar("Item")


class Look(Enum):
    """How a column is shown. The value is its number format."""

    WORD = "@"
    PROSE = "General"
    TENTHS = "0.0"
    HUNDREDTHS = "0.00"
    SCIENTIFIC = "0.00E+00"


class Tone(Enum):
    """The colour of a word: green, amber or red."""

    GOOD = auto()
    DOUBT = auto()
    BAD = auto()


class ResultColumn(NamedTuple):
    """``words`` are all that the column can hold, with their colours. They mark a row as written by us."""

    title: str
    look: Look
    width: int
    words: Mapping[str, Tone | None] = {}


class ResultColumns(Generic[Item]):
    """The columns that one command writes. ``values_of`` gives an item's cells, in the order of ``columns``."""

    def __init__(self, columns: Sequence[ResultColumn], values_of: Callable[[Item], Sequence[Value]]) -> None:
        self.columns, self.values_of = columns, values_of
        self._by_title = {spelling_key(column.title): index for index, column in enumerate(columns)}

    def index(self, title: str) -> int | None:
        """The index in ``columns`` of the one with this title, however it is spaced or wrapped."""
        return self._by_title.get(spelling_key(title))

    def find(self, sheet: Sheet, header_rows: Iterable[int]) -> dict[int, int]:
        """By sheet column, the index of each of our columns that a header has."""
        titles = ((at, text_of(cell)) for row in header_rows for at, cell in enumerate(sheet.rows.get(row, ())))
        return {at: index for at, title in titles if (index := self.index(title)) is not None}

    def filled_rows(self, sheet: Sheet, header_rows: range) -> list[int]:
        """The rows in which an earlier run left a result. What else is in our columns is the user's."""
        marks = [(at, self.columns[index].words) for at, index in self.find(sheet, header_rows).items()]
        numbers = {number for at, words in marks if words for number in sheet.rows if sheet.cell(number, at) in words}
        return sorted(number for number in numbers if number >= header_rows.stop)


class Placement(NamedTuple):
    """Where the results go in a sheet.

    columns: by sheet column, the index in ``layout.columns``.
    added: those of the columns that the sheet doesn't have yet.
    results: by sheet row, its item, or None where an earlier run's is to be cleared.
    """

    header_rows: range
    title_row: int
    table_columns: range
    columns: Mapping[int, int]
    added: Sequence[int]
    results: Mapping[int, Any]
    layout: ResultColumns[Any]
    input_columns: Sequence[int] = ()

    def column(self, at: int) -> ResultColumn:
        return self.layout.columns[self.columns[at]]


def _distance_column(method: Method) -> ResultColumn:
    title = f"ZC {'IEC' if method is Method.IEC else method.capitalize()} (m)"
    return ResultColumn(title, Look.HUNDREDTHS, len(title) + 4)


def _values_of(result: Result) -> tuple[Value, ...]:
    return (
        result.zone,
        result.extent_m,
        "whole room" if result.whole_room else None,
        result.status,
        result.gas_group,
        result.temperature_class,
        result.governing_method,
        *map(result.distances_m.get, METHODS),
        result.outer_extent_m,
        result.release_rate_kg_s,
        result.release_characteristic_m3_s,
        result.dilution,
        notes_text(result.notes, result.status) or None,
    )


# A title is a promise: files that hold it must be recognised by every later version.
COLUMNS = (
    ResultColumn("ZC Zone", Look.WORD, 15, dict.fromkeys(Zone)),
    ResultColumn("ZC Extent (m)", Look.TENTHS, 17),
    ResultColumn("ZC Whole room", Look.WORD, 18),
    ResultColumn("ZC Status", Look.WORD, 13, {Status.OK: Tone.GOOD, Status.REVIEW: Tone.DOUBT, Status.ERROR: Tone.BAD}),
    ResultColumn("ZC Gas group", Look.WORD, 17),
    ResultColumn("ZC T class", Look.WORD, 14),
    ResultColumn("ZC Governing method", Look.WORD, 24),
    *map(_distance_column, METHODS),
    ResultColumn("ZC Outer extent (m)", Look.TENTHS, 23),
    ResultColumn("ZC Release rate (kg/s)", Look.SCIENTIFIC, 25),
    ResultColumn("ZC Qc (m3/s)", Look.SCIENTIFIC, 16),
    ResultColumn("ZC Dilution", Look.WORD, 15),
    ResultColumn("ZC Notes", Look.PROSE, 80),
)
ZONE, EXTENT, WHOLE_ROOM, STATUS = range(4)
REGISTER_COLUMNS = ResultColumns(COLUMNS, _values_of)


def notes_text(notes: Sequence[Note], status: Status) -> str:
    """Notes on one line, those that call for review first. Errors end in no full stop, so they need a separator."""
    if status is Status.REVIEW:
        notes = sorted(notes, key=lambda note: not note.kind.review)
    return (" | " if status is Status.ERROR else " ").join([note.text for note in notes])
