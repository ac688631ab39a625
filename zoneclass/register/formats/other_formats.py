"""xls, xlsb and ods, which we read but can't write. python-calamine gives the values.

It can give an error cell or an uncalculated formula as a blank, and leaves out the merges of xlsb and ods.
Each would let a default stand in for a value, so those are found here.
"""

import io
import re
import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

from lxml import etree

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.inputs.row import Unreadable
from zoneclass.register.formats.calamine_process import Merge, read_sheets
from zoneclass.register.formats.grid import (
    LAST_COLUMN,
    LAST_ROW,
    UNCACHED,
    Book,
    CellRange,
    Cells,
    Sheet,
    check_size,
    error_cell,
)
from zoneclass.register.formats.xlsx.package import ENCRYPTED, Element, Package, refusing_damage

STRIKE_UNSEEN = NoteKind(
    "strike-out-unseen",
    Message(
        "This {kind} file has struck-out text, which is read as if it stood; save the file as xlsx and classify that."
    ),
    review=True,
)

_STRIKE_BIT = 8  # in the third byte of a font record, in xls and xlsb alike
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ROWS_SPANNED, _COLUMNS_SPANNED = f"{_TABLE}number-rows-spanned", f"{_TABLE}number-columns-spanned"
_COLUMNS_REPEATED = f"{_TABLE}number-columns-repeated"
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


@dataclass
class _Extras:
    """What python-calamine doesn't tell of one sheet. ``errors`` is by row and column.

    ``height`` and ``width`` are of the rectangle that holds all its values, which python-calamine makes in full.
    """

    file_has_strike: bool
    errors: dict[tuple[int, int], Unreadable] = field(default_factory=dict)
    merges: list[CellRange] = field(default_factory=list)
    height: int = 0
    width: int = 0


class OtherWorkbook(Book):
    """An xls, xlsb or ods file. ``package`` is its zip, or None for an xls."""

    def __init__(self, content: bytes, package: Package | None) -> None:
        kind = "xls" if package is None else "ods" if "mimetype" in package else "xlsb"
        self.remarks = [
            Message(
                "Formatting is not read from {kind} files, so a unit or percent sign in a number format is not seen. "
                "If the register has any, save it as xlsx.",
                kind=kind,
            )
        ]
        with refusing_damage():
            found = (
                _xls_extras(content)
                if package is None
                else _ods_extras(package)
                if kind == "ods"
                else _xlsb_extras(package)
            )
            extras, cells = [], 0
            for each in found:
                extras.append(each)
                check_size("", 0, cells := cells + each.height * each.width)
            sheets = read_sheets(content)
            self._sheets = {
                name: _sheet(name, rows, merges, its_extras)
                for (name, _, rows, merges), its_extras in zip(sheets, extras, strict=True)
                if rows is not None
            }
        if any(each.file_has_strike for each in extras):
            self.notes = (STRIKE_UNSEEN(kind=kind),)
        self.names = list(self._sheets)
        self.hidden = [name for name, hidden, _, _ in sheets if hidden]

    def sheet(self, name: str, first_rows: int | None = None) -> Sheet:
        return self._sheets[name]


def _sheet(name: str, grid: list[Cells], merges: list[Merge], extras: _Extras) -> Sheet:
    rows: dict[int, Cells] = {
        number: [None if cell == "" else float(cell) if type(cell) is int else cell for cell in cells]
        for number, cells in enumerate(grid, 1)
        if cells.count("") < len(cells)
    }
    check_size(name, len(rows))
    for (number, column), error in extras.errors.items():
        if number > LAST_ROW or column > LAST_COLUMN:
            raise ValueError("a cell lies outside the sheet")
        cells = rows.setdefault(number, [])
        cells += [None] * (column + 1 - len(cells))
        cells[column] = error
    areas = [CellRange(top + 1, left, bottom + 1, right) for (top, left), (bottom, right) in merges] or extras.merges
    if not all(area.top <= area.bottom <= LAST_ROW and area.left <= area.right <= LAST_COLUMN for area in areas):
        raise ValueError("a merged range is impossible")
    return Sheet(name, dict(sorted(rows.items())), areas)


def _coded_error(code: int) -> Unreadable:
    return error_cell(_ERRORS.get(code, "#N/A"))


def _xls_extras(content: bytes) -> Iterator[_Extras]:
    """The record types and layouts are those of [MS-XLS]."""
    from olefile import OleFileIO

    bound_sheet, bool_or_error, formula, font, file_pass, end = 0x85, 0x205, 0x06, 0x31, 0x2F, 0x0A
    several_numbers, values = 0xBD, (0x203, 0x204, 0x27E, 0xFD, 0xBD, bool_or_error, formula)
    try:
        container = OleFileIO(io.BytesIO(content))
        name = next(filter(container.exists, ("Workbook", "Book")), None)
        stream = container.openstream(name).read() if name else b""
    except OSError as error:
        raise ValueError(error) from error
    if container.exists("EncryptedPackage"):
        raise InputError(ENCRYPTED)
    if name is None:
        raise InputError(Message("it is not a workbook, or it is encrypted by a rights-management program"))

    def records(at: int) -> Iterator[tuple[int, bytes]]:
        while (head := struct.unpack_from("<HH", stream, at))[0] != end:
            if head[0] == file_pass:
                raise InputError(ENCRYPTED)
            yield head[0], stream[at + 4 : (at := at + 4 + head[1])]

    struck = any(kind == font and data[2] & _STRIKE_BIT for kind, data in records(0))
    for start in [int.from_bytes(data[:4], "little") for kind, data in records(0) if kind == bound_sheet]:
        extras, height, width = _Extras(struck), 0, 0
        for kind, data in records(start):
            if kind not in values:
                continue
            row, column = struct.unpack_from("<HH", data)
            last = int.from_bytes(data[-2:], "little") if kind == several_numbers else column
            height, width = max(height, row + 1), max(width, last + 1)
            failed = kind == formula and data[6] == 2 and data[12:14] == b"\xff\xff"
            if failed or (kind == bool_or_error and data[7]):
                extras.errors[row + 1, column] = _coded_error(data[8 if failed else 6])
        extras.height, extras.width = height, width
        yield extras


def _xlsb_extras(package: Package) -> Iterator[_Extras]:
    """The record types and layouts are those of [MS-XLSB]."""
    row_header, errors, last_cell_kind, font, bundle_sheet, merge_cell = 0, (3, 11), 11, 43, 156, 176
    styles = package.read("xl/styles.bin") if "xl/styles.bin" in package else b""
    struck = any(kind == font and data[2] & _STRIKE_BIT for kind, data in _xlsb_records(styles))
    # Blanks, and values with another to their right, tell nothing. A pattern passes over them quickly.
    blank, value = rb"\x01\x08.{8}", rb"[\x02\x04-\x0a]"
    short = b"|".join(b"\\x%02x.{%d}" % (size, size) for size in range(8, 128))
    skipped = rb"(?:%b|%b(?:%b)(?=(?:%b)*+%b))*+" % (blank, value, short, blank, value)
    parts = package.related("xl/workbook.bin")
    for kind, data in _xlsb_records(package.read("xl/workbook.bin")):
        if kind != bundle_sheet:
            continue
        part = parts[data[12 : 12 + 2 * int.from_bytes(data[8:12], "little")].decode("utf-16-le")]
        extras, row, rows, height, width = _Extras(struck), 0, 0, 0, 0
        for kind, data in _xlsb_records(package.read(part), skipped):
            if kind == row_header:
                row = int.from_bytes(data[:4], "little") + 1
                check_size("", rows, height * width)
            elif 1 < kind <= last_cell_kind:
                column = int.from_bytes(data[:4], "little")
                rows, height, width = rows + (row != height), row, max(width, column + 1)
                if kind in errors:
                    extras.errors[row, column] = _coded_error(data[8])
            elif kind == merge_cell:
                top, bottom, left, right = struct.unpack("<4I", data)
                extras.merges.append(CellRange(top + 1, left, bottom + 1, right))
        check_size("", rows)
        extras.height, extras.width = height, width
        yield extras


def _xlsb_records(stream: bytes, skipped: bytes = b"") -> Iterator[tuple[int, bytes]]:
    """Each record's type and data, but for runs of records that match the pattern ``skipped``."""
    at, skip = 0, re.compile(skipped, re.DOTALL).match

    def number() -> int:
        nonlocal at
        at += 1
        byte = stream[at - 1]
        return byte if byte < 128 else byte - 128 + (number() << 7)

    while (passed := skip(stream, at)) and (at := passed.end()) < len(stream):
        kind, size = number(), number()
        yield kind, stream[at : (at := at + size)]


def _ods_extras(package: Package) -> Iterator[_Extras]:
    """The content is taken a row at a time, since its tree needs ten times its size in memory."""
    if b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise InputError(ENCRYPTED)
    _check_ods_size(package)
    table, row, text_style = f"{_TABLE}table", f"{_TABLE}table-row", "{*}text-properties"
    parser = etree.XMLPullParser(
        tag=(table, row, text_style), resolve_entities=False, remove_comments=True, remove_pis=True
    )
    extras, number = _Extras(False), 1
    for block in package.blocks("content.xml"):
        parser.feed(block)
        for _, element in parser.read_events():
            assert isinstance(element, Element)
            if next(element.iterancestors(f"{_TABLE}shapes", f"{_TABLE}dde-link", row), None) is not None:
                continue  # a table in a drawing or a link, which is no sheet
            if element.tag == row:
                number += _add_ods_row(element, number, extras)
                element.clear()
            elif element.tag == table:
                yield extras
                extras, number = _Extras(extras.file_has_strike), 1
            elif any(
                str(key).endswith("}text-line-through-style") and value != "none" for key, value in element.items()
            ):
                extras.file_has_strike = True
    parser.close()


def _check_ods_size(package: Package) -> None:
    """Refuse a large file quickly, by the marks that its sheets, rows and values start with."""
    for table in re.split(rb"<table:table\s", package.read("content.xml"))[1:]:
        rows = width = 0
        for row in table.split(b"<table:table-row")[1:]:
            if (last := row.rfind(b"value-type=")) >= 0:
                repeats = re.match(rb'[^>]*rows-repeated="(\d+)', row)
                filled = row[: row.find(b">", last)]
                copies = sum(int(count) - 1 for count in re.findall(rb'columns-repeated="(\d+)', filled))
                rows, width = (
                    rows + int(repeats[1] if repeats else 1),
                    max(width, filled.count(b"<table:table-cell") + copies),
                )
        check_size("", rows, rows * width)


def _add_ods_row(row: Element, number: int, extras: _Extras) -> int:
    """Note a row's merges, errors and size, and give the number of rows that it stands for."""
    column, repeats = 0, int(row.get(f"{_TABLE}number-rows-repeated", 1))
    for cell in row:
        down, across = int(cell.get(_ROWS_SPANNED, 1)), int(cell.get(_COLUMNS_SPANNED, 1))
        if down * across > 1:
            extras.merges.append(CellRange(number, column, number + down - 1, column + across - 1))
        columns = range(column, column := column + int(cell.get(_COLUMNS_REPEATED, 1)))
        types = [value for key, value in cell.items() if str(key).endswith("}value-type")]
        error = _ods_error(cell, types) if "error" in types or not types else None
        if error or types or len(cell):
            extras.height, extras.width = number + repeats - 1, max(extras.width, column)
            check_size("", 0, extras.height * extras.width)
        if error:
            extras.errors |= dict.fromkeys(product(range(number, number + repeats), columns), error)
    return repeats


def _ods_error(cell: Element, types: Sequence[object]) -> Unreadable | None:
    """LibreOffice types an error cell as a string, and adds a ``value-type`` of its own that says ``error``."""
    paragraphs = cell.findall("{*}p")
    if "error" in types:
        return error_cell("".join(str(text) for each in paragraphs for text in each.itertext()) or "#N/A")
    return UNCACHED if cell.get(f"{_TABLE}formula") and not paragraphs else None
