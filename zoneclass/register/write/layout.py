"""A set of result columns, and their place in a sheet. Their titles alone tell them from the user's columns."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import Enum, auto
from typing import Any, Generic, NamedTuple, TypeVar
from zlib import crc32

from zoneclass.core.messages import Message
from zoneclass.inputs.values.cells import spelling_key
from zoneclass.register.formats.grid import Sheet, text_of

Value = str | float | None
Item = TypeVar("Item")


class Look(Enum):
    """How a column is shown. The value is its number format."""

    WORD = "@"
    PROSE = "General"
    WHOLE = "0"
    TENTHS = "0.0"
    HUNDREDTHS = "0.00"
    SCIENTIFIC = "0.00E+00"


class Tone(Enum):
    """The colour of a word: green, amber or red."""

    GOOD = auto()
    DOUBT = auto()
    BAD = auto()


class ResultColumn(NamedTuple):
    """One column that we write.

    words: all that the column can hold, with their colours. They mark a row as written by us.
    is_read_back: whether the next run reads the cell, so that an edit there is heeded and not overwritten.
    """

    title: str
    look: Look
    width: int
    words: Mapping[str, Tone | None] = {}
    is_read_back: bool = False


OPEN_POINTS = ResultColumn("ZC Open points (all rows)", Look.WHOLE, 26)
CHECK = ResultColumn("ZC Check", Look.WORD, 18)

# A checksum has three parts, so that a program which rounds numbers or loses signs casts no doubt on the zone.
# Numbers count as they are shown, since that is all that a CSV file saved by Excel keeps. A checksum over other
# columns needs another first letter.
_CHECKED = ((Look.WORD, Look.TENTHS), (Look.HUNDREDTHS, Look.SCIENTIFIC), (Look.PROSE,))
_CHECKSUM = re.compile(r"a([0-9a-f]{6})-([0-9a-f]{4})-([0-9a-f]{4})")
_DIGITS = {Look.TENTHS: ".3f", Look.HUNDREDTHS: ".2f", Look.SCIENTIFIC: ".2e"}
_ROUNDING = 6e-6  # Our own CSV keeps six digits, which can tip a number over to the next that is shown.


class _CheckedPart:
    """The columns that one part of a checksum covers: those that are shown in one of these ways."""

    def __init__(self, columns: Sequence[ResultColumn], looks: Sequence[Look]) -> None:
        self.indexes = [
            index
            for index, column in enumerate(columns)
            if column.look in looks and column is not CHECK and not column.is_read_back
        ]
        self._template = "|".join(f"%{_DIGITS.get(columns[index].look, 's')}" for index in self.indexes)

    def crc(self, values: Sequence[Value]) -> int:
        """An empty cell counts as 0."""
        return crc32((self._template % tuple([values[at] or 0 for at in self.indexes])).encode("utf-8", "replace"))


class ResultColumns(Generic[Item]):
    """The columns that one command writes. ``values_of`` gives an item's cells, in the order of ``columns``.

    With ``advice`` on what to do instead of editing a result, two more columns stand before the last: the number
    of open points, and a checksum by which the next run knows a hand edit.
    """

    def __init__(
        self,
        columns: Sequence[ResultColumn],
        values_of: Callable[[Item], Sequence[Value]],
        advice: Message | None = None,
    ) -> None:
        self.columns = (*columns[:-1], OPEN_POINTS, CHECK, columns[-1]) if advice else tuple(columns)
        self.advice, self._own_values = advice, values_of
        self._by_title = {spelling_key(column.title): index for index, column in enumerate(self.columns)}
        self._numeric = [column.look in _DIGITS for column in self.columns]
        self._checked = [_CheckedPart(self.columns, looks) for looks in _CHECKED] if advice else []

    def values_of(self, item: Item, open_points: int | None = None) -> Sequence[Value]:
        """The cells of an item's row, in the order of ``columns``."""
        own = self._own_values(item)
        if not self.advice:
            return own
        values = [*own[:-1], open_points, None, own[-1]]
        values[-2] = self._checksum(values)
        return values

    def _checksum(self, values: Sequence[Value]) -> str:
        first, second, third = self._checked
        return f"a{first.crc(values) & 0xFFFFFF:06x}-{second.crc(values) & 0xFFFF:04x}-{third.crc(values) & 0xFFFF:04x}"

    def failing_check(self, cells: Mapping[int, object]) -> list[int] | None:
        """The indexes of a row's cells among which one is not as we wrote it; None if the row has no checksum.

        ``cells`` are by their index in ``columns``. A part of the checksum whose column was deleted tells nothing.
        """
        stated = _CHECKSUM.fullmatch(text_of(cells.get(len(self.columns) - 2))) if self.advice else None
        if stated is None:
            return None
        failing = {at for at, part in enumerate(self._checked) if cells.keys() >= set(part.indexes)}
        for scale in (1, 1 + _ROUNDING, 1 - _ROUNDING):
            values = [_as_written(cells.get(index), is_number, scale) for index, is_number in enumerate(self._numeric)]
            found = self._checksum(values)[1:].split("-")
            if not (failing := {at for at in failing if found[at] != stated[at + 1]}):
                break
        return [index for at in sorted(failing) for index in self._checked[at].indexes]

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


def number_in(cell: object) -> float | None:
    """The number in a result cell, which a CSV file holds as text with either decimal mark."""
    if isinstance(cell, float) or cell is None:
        return cell
    number = re.fullmatch(r"(\d+(?:[.,]\d*)?(?:[eE][-+]?\d{1,2})?) ?m?", text_of(cell))
    return float(number[1].replace(",", ".")) if number else None


def word_in(cell: object) -> str:
    """The text of a result cell, without a CSV file's apostrophe, or the ``.0`` that pandas gives to Zone 2."""
    text = cell.strip().removeprefix("'") if isinstance(cell, str) else text_of(cell)
    return text[0] if text[1:] in (".0", ",0") else text


def _as_written(cell: object, is_number: bool, scale: float) -> Value:
    """A cell as the value that it was written from. A word among numbers becomes a number that we never write."""
    if cell is None:
        return None
    if not is_number:
        return word_in(cell)
    number = number_in(cell)
    return number * scale if number is not None else -1.0 if text_of(cell) else None


class Placement(NamedTuple):
    """Where the results go in a sheet.

    columns: by sheet column, the index in ``layout.columns``.
    added: those of the columns that the sheet doesn't have yet.
    results: by sheet row, its item, or None where an earlier run's is to be cleared.
    is_for_print: whether the sheet is to print on whole pages, so that prose wraps.
    """

    header_rows: range
    title_row: int
    table_columns: range
    columns: Mapping[int, int]
    added: Sequence[int]
    results: Mapping[int, Any]
    layout: ResultColumns[Any]
    input_columns: Sequence[int] = ()
    open_points: int | None = None
    is_for_print: bool = False

    def column(self, at: int) -> ResultColumn:
        return self.layout.columns[self.columns[at]]

    def values(self, number: int) -> Sequence[Value]:
        """The values of a row, in the order of ``layout.columns``."""
        item = self.results[number]
        return [None] * len(self.layout.columns) if item is None else self.layout.values_of(item, self.open_points)
