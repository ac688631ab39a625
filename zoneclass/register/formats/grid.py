"""A sheet as a grid of cells, whatever file it came from. Rows count from 1 and columns from 0."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.files import Stamp
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.inputs.row import Unreadable

MAX_ROWS = 250_000
MAX_CELLS = 25_000_000
MAX_BYTES = 1_000_000_000
MAX_WHOLE_BYTES = 200_000_000  # of what is held whole: a text file, an xls, or a part of a zip other than a worksheet
LAST_ROW, LAST_COLUMN = 1_048_576, 16_383

Cells = list[object]
"""Text, numbers, booleans, None for a blank, ``Unreadable``, ``Formatted``, ``Struck``, dates and times."""

UNCACHED = Unreadable(
    Message("its formula has no stored value; open the workbook in Excel, let it calculate, and save it")
)


class Formatted(NamedTuple):
    """A number whose format adds to its meaning. ``value`` is as shown: 4.4 for 4.4%."""

    value: float
    unit: str
    shown: str


class Struck(NamedTuple):
    """A cell whose whole content is struck out."""

    text: str


class CellRange(NamedTuple):
    """A rectangle of cells, with its edges."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parse(cls, reference: str) -> "CellRange":
        """
        >>> CellRange.parse("$B$4:C9")
        CellRange(top=4, left=1, bottom=9, right=2)
        """
        match = re.fullmatch(r"([A-Z]{0,3})(\d*)(?::([A-Z]{0,3})(\d*))?", reference.replace("$", "").upper())
        if not match:
            raise ValueError(f"{reference!r} is not a range")
        left, top, right, bottom = match.groups() if ":" in reference else match.groups()[:2] * 2
        last = column_index(right) if right else LAST_COLUMN
        return cls(int(top or 1), column_index(left or "A"), int(bottom or LAST_ROW), last)

    def __str__(self) -> str:
        return f"{column_letters(self.left)}{self.top}:{column_letters(self.right)}{self.bottom}"

    @property
    def columns(self) -> range:
        return range(self.left, self.right + 1)

    @property
    def rows(self) -> range:
        return range(self.top, self.bottom + 1)

    def overlaps(self, other: "CellRange") -> bool:
        rows = self.top <= other.bottom and other.top <= self.bottom
        return rows and self.left <= other.right and other.left <= self.right


@dataclass
class Sheet:
    """One sheet. ``rows`` are those that hold something, in order. ``name`` is empty, and ``separator`` is set,
    for a text file. ``total_rows`` are those that a table declares to be its totals.
    """

    name: str
    rows: dict[int, Cells]
    merges: list[CellRange] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    separator: str = ""
    total_rows: set[int] = field(default_factory=set)

    def cell(self, row: int, column: int) -> object:
        cells = self.rows.get(row, ())
        return cells[column] if column < len(cells) else None


class Book(ABC):
    """An opened file. ``remarks`` are what the user should know of how it was read; ``notes`` go on every row.

    ``seen`` has, by real path, the state in which this file and any output for it were first found.
    ``earlier_outputs`` keeps the tables that were read from such outputs, so that each is read once.
    ``unsaved_remarks`` are on edits that are so far only in memory.
    """

    names: Sequence[str]
    seen: dict[Path, Stamp]
    earlier_outputs: dict[tuple[Path, Stamp], Any]
    hidden: Sequence[str] = ()
    remarks: Sequence[Message] = ()
    unsaved_remarks: Sequence[Message] = ()
    notes: tuple[Note, ...] = ()

    @abstractmethod
    def sheet(self, name: str, first_rows: int | None = None) -> Sheet:
        """One sheet. With ``first_rows``, it may stop after that many and leave out the merges."""


def place(sheet_name: str, row: int, column: int | None = None) -> str:
    """A cell or a row, for messages.

    >>> place("Register", 7, 3), place("Register", 7), place("", 7, 3)
    ('Register!D7', 'Register, row 7', 'D7')
    """
    if column is None:
        return Message("{sheet}, row {row}", sheet=sheet_name, row=row) if sheet_name else Message("row {row}", row=row)
    return f"{sheet_name}{'!' if sheet_name else ''}{column_letters(column)}{row}"


def text_of(cell: object) -> str:
    """What a cell shows, on one line."""
    if isinstance(cell, Formatted):
        cell = cell.shown
    elif isinstance(cell, tuple):
        cell = cell[0]
    elif isinstance(cell, float):
        cell = f"{cell:.15g}"
    return "" if cell is None else " ".join(str(cell).split())


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def error_cell(error: str) -> Unreadable:
    """A cell that shows an error such as ``#REF!``."""
    return Unreadable(Message("it holds the error {error}", error=error))


def check_size(name: str, rows: int, cells: int = 0) -> None:
    """Refuse a sheet that is past the limits."""
    if rows > MAX_ROWS or cells > MAX_CELLS:
        what = Message("sheet {name!r}", name=name) if name else Message("the file")
        limit = (
            Message("{count:,} rows", count=MAX_ROWS)
            if rows > MAX_ROWS
            else Message("{count:,} cells", count=MAX_CELLS)
        )
        raise InputError(Message("{what} has more than the limit of {limit}", what=what, limit=limit))


def check_bytes(what: str, size: int, limit: int) -> None:
    """Refuse a file, or something that unpacks from it, that is past a limit in bytes."""
    if size > limit:
        raise InputError(Message("{what} takes more than the limit of {limit:,} MB", what=what, limit=limit // 10**6))


@cache
def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


@cache
def column_index(letters: str) -> int:
    return (column_index(letters[:-1]) + 1) * 26 + ord(letters[-1]) - 65 if letters else -1
