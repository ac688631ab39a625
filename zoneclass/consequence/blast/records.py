"""Read the masses of a user's own recorded releases from a CSV file or a workbook."""

import re
from os import PathLike
from pathlib import Path

from zoneclass.consequence.common.checks import positive
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.inputs.glossary import Field
from zoneclass.inputs.row import Unreadable
from zoneclass.inputs.values.cells import read_value, spelling_key
from zoneclass.inputs.values.numbers import NUMBER
from zoneclass.inputs.values.units import Dimension, find_unit
from zoneclass.register.detect.decimals import decimal_marks
from zoneclass.register.formats.books import open_book
from zoneclass.register.formats.grid import Formatted, Sheet, Struck, is_blank, place, text_of

READ = NoteKind(
    "records-read",
    Message("{count} releases were read from {place}, in {unit} where they carry no unit."),
)
LEFT_OUT = NoteKind(
    "records-left-out",
    Message("These rows were left out, as they have no mass, are struck out or are totals: {rows}."),
)

_MASS = Field("mass", "Mass", dimension=Dimension.MASS, unit="kg", positive=True)
_MASS_WORDS = re.compile(r"(?i)(?<![a-z])(?:mass|quantity|amount|kg)(?![a-z])|누출량|질량")
_TOTAL = re.compile(r"(?i)(?:grand |sub-? ?)?totals?:?|sum|mean|average|합 ?계|소 ?계|총 ?계|평균")
_TONS = re.compile(r"(?i)tons?|mt|te|톤")  # Tonnes, or the short or long ton.
_NOT_MASS = (Dimension.VOLUME, Dimension.MASS_RATE, Dimension.VOLUME_RATE)
_HEADER_ROWS = 30


def read_records(
    path: str | PathLike[str], column: str | None = None, sheet: str | None = None
) -> tuple[list[float], tuple[Note, ...]]:
    """The masses in kg, and notes on how they were read.

    They are in the file's only column, or in the one headed ``column``, or else in the one whose header says mass,
    quantity, amount or kg. That header may end in a unit, such as ``mass (t)``.
    """
    try:
        book = open_book(Path(path))
        names = [name for name in book.names if name not in book.hidden] if sheet is None else [sheet]
        if sheet is not None and sheet not in book.names:
            raise InputError(Message("it has no sheet {sheet!r}", sheet=sheet))
        sheets = [found for found in map(book.sheet, names) if found.rows]
        if len(sheets) != 1:
            listed = ", ".join(repr(found.name) for found in sheets)
            raise InputError(
                Message("name one of its sheets with --sheet: {listed}", listed=listed)
                if sheets
                else Message("it is empty")
            )
        return _masses(sheets[0], column)
    except InputError as error:
        raise InputError(Message("{path}: {error}", path=path, error=error)) from error


def _masses(sheet: Sheet, wanted: str | None) -> tuple[list[float], tuple[Note, ...]]:
    if _is_one_column_with_commas(sheet):
        sheet = Sheet(sheet.name, {number: [",".join(map(str, cells))] for number, cells in sheet.rows.items()})
    top, column = _header(sheet, wanted)
    header = text_of(sheet.cell(top, column))
    unit, under = _unit(header), text_of(sheet.cell(top + 1, column)).strip("()[]")
    width = len(sheet.rows[top]) if top else 1
    if top and find_unit(under, Dimension.MASS):  # A row of units.
        top, unit = top + 1, under
    rows = {number: cells for number, cells in sheet.rows.items() if number > top}
    decimal = decimal_marks(rows.values(), {"mass": column}, sheet.separator)[1].get("mass")
    masses, left_out = [], []
    for number, cells in rows.items():
        cell = sheet.cell(number, column)
        if all(map(is_blank, cells)) or (top and text_of(cell) == header):
            continue
        if isinstance(cell, Struck) or any(_TOTAL.fullmatch(text_of(other)) for other in cells[: column + 1]):
            left_out.append(number)
            continue
        try:
            if sheet.separator == "," and not all(map(is_blank, cells[width:])):
                raise InputError(Message("the row has more cells than the header; write numbers with a decimal point"))
            if (mass := _mass(cell, unit, decimal)) is None:
                left_out.append(number)
            else:
                masses.append(mass)
        except InputError as error:
            raise InputError(
                Message("{place}: {error}", place=place(sheet.name, number, column), error=error)
            ) from error
    notes = [READ(count=len(masses), place=f"{place(sheet.name, top + 1, column)} down", unit=unit)]
    if left_out:
        notes.append(LEFT_OUT(rows=", ".join(map(str, left_out[:20])) + (", ..." if left_out[20:] else "")))
    return masses, tuple(notes)


def _is_one_column_with_commas(sheet: Sheet) -> bool:
    """Whether the commas of a text file are all within numbers, under a header of one cell."""
    first, *others = sheet.rows.values()
    return sheet.separator == "," and len(first) == 1 and all(_is_number(",".join(map(str, row))) for row in others)


def _mass(cell: object, unit: str, decimal: str | None) -> float | None:
    if isinstance(cell, Formatted):
        unit, cell = cell.unit, cell.value
    value = read_value(_MASS, cell, unit, decimal).value
    return None if value is None else positive(value, "a mass", "kg")


def _header(sheet: Sheet, wanted: str | None) -> tuple[int, int]:
    """The header's row (0 if there is none) and the column of masses."""
    first = list(sheet.rows.items())[:_HEADER_ROWS]
    found: list[tuple[int, list[int]]] = []
    for number, cells in first:
        texts = [text_of(cell) for cell in cells]
        if wanted is not None:
            columns = [i for i, text in enumerate(texts) if spelling_key(text) == spelling_key(wanted)]
        else:
            columns = [i for i, text in enumerate(texts) if _MASS_WORDS.search(text) and not _is_number(cells[i])]
        if any(map(_is_number, cells)) and found:
            break
        found += [(number, columns)] if columns else []
    if found:
        # A title may name the masses too; the header is the fullest such row, and of those the last.
        number, columns = max(found, key=lambda row: (sum(not is_blank(cell) for cell in sheet.rows[row[0]]), row[0]))
        if len(columns) > 1:
            listed = " and ".join(repr(text_of(sheet.cell(number, column))) for column in columns)
            raise InputError(Message("the masses could be under {listed}; name one with --column", listed=listed))
        return number, columns[0]
    if wanted is not None:
        raise InputError(Message("no column is headed {wanted!r}", wanted=wanted))
    if any(not is_blank(cell) for cells in sheet.rows.values() for cell in cells[1:]):
        raise InputError(
            Message("no header says mass, quantity, amount or kg; name the column of masses with --column")
        )
    number, cells = first[0]
    return (0 if _is_number(cells[0]) or isinstance(cells[0], Unreadable) else number), 0


def _is_number(cell: object) -> bool:
    return bool(re.fullmatch(rf"{NUMBER}\s*[a-zA-Z]{{0,6}}", text_of(cell)))


def _unit(header: str) -> str:
    """The unit that a header names; kg if it names none."""
    bracketed = re.findall(r"[(\[（]([^)\]）]*)[)\]）]", header)
    words = [word for word in re.split(r"[\s_,()\[\]]+|(?<![a-z])/|/(?=kg)", header) if word]
    unit = next((text.strip() for text in (*bracketed, *words[::-1]) if find_unit(text, Dimension.MASS)), None)
    others = [word for word in words if _TONS.fullmatch(word) or any(find_unit(word, kind) for kind in _NOT_MASS)]
    if wrong := others or (bracketed if unit is None else []):
        raise InputError(
            Message(
                "{wrong!r} in the header {header!r} is not a unit of mass such as kg, t or lb",
                wrong=wrong[0],
                header=header,
            )
        )
    return unit or "kg"
