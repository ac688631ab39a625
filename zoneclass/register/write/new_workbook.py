"""A new xlsx with the values of a file that we can't write to.

It is written here because openpyxl takes some text for a formula, an error or an escape, and needs a temporary disk.
"""

import io
import math
import re
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.row import Unreadable
from zoneclass.register.formats.grid import LAST_COLUMN, Book, Sheet, column_letters, error_cell, place, text_of
from zoneclass.register.formats.xlsx.markup import LONGEST_TEXT, cut, escape, inline_string
from zoneclass.register.formats.xlsx.package import CONTENT_TYPE, TRANSITIONAL, write_part
from zoneclass.register.write.xlsx.styles import LEAST_STYLES

_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006/"
_ERRORS = {error_cell(code): code for code in ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!")}
_TIME_FORMATS = {datetime: 22, date: 14, time: 21, timedelta: 46}  # built in: ECMA-376 part 1, 18.8.30
_DAY_ZERO = datetime(1899, 12, 30)
_WIDTH_LIMITS = (10, 40)
_LONGEST_NAME = 31


def copy_values(book: Book) -> tuple[bytes, dict[str, str]]:
    """A workbook with every sheet's values and merges, and the name that each sheet has in it."""
    names, content = _sheet_names(book.names), io.BytesIO()
    parts = [("worksheet", f"worksheets/sheet{number}.xml") for number in range(1, len(names) + 1)]
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as out:
        linked = [*parts, ("styles", "styles.xml")]
        write_part(out, "[Content_Types].xml", _content_types([("sheet.main", "workbook.xml"), *linked]))
        write_part(out, "_rels/.rels", _links([("officeDocument", "xl/workbook.xml")]))
        write_part(out, "xl/_rels/workbook.xml.rels", _links(linked))
        write_part(out, "xl/workbook.xml", _workbook(book, names))
        write_part(out, "xl/styles.xml", _styles())
        for name, (_, part) in zip(names, parts, strict=True):
            write_part(out, f"xl/{part}", _worksheet(book.sheet(name)))
    return content.getvalue(), names


def _sheet_names(names: Iterable[str]) -> dict[str, str]:
    """Names that Excel accepts: short, plain, and distinct in any case. It keeps "History" for itself.

    >>> list(_sheet_names(["a/b", "A_B", "history"]).values())
    ['a_b', 'A_B (2)', 'history (2)']
    """
    found, taken = {}, {"history"}
    for name in names:
        plain = re.sub(r"[\\/?*:\[\]\x00-\x1f]", "_", name)
        new, number = cut(plain, _LONGEST_NAME).strip("'") or "Register", 1
        stem = new
        while new.casefold() in taken:
            ending = f" ({(number := number + 1)})"
            new = cut(stem, _LONGEST_NAME - len(ending)) + ending
        taken.add(new.casefold())
        found[name] = new
    return found


def _content_types(parts: list[tuple[str, str]]) -> Iterator[str]:
    yield f'<Types xmlns="{_PACKAGE}content-types"><Default Extension="xml" ContentType="application/xml"/>'
    yield '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    for kind, part in parts:
        yield f'<Override PartName="/xl/{part}" ContentType="{CONTENT_TYPE}spreadsheetml.{kind}+xml"/>'
    yield "</Types>"


def _links(parts: list[tuple[str, str]]) -> Iterator[str]:
    yield f'<Relationships xmlns="{_PACKAGE}relationships">'
    for number, (kind, part) in enumerate(parts, 1):
        yield f'<Relationship Id="rId{number}" Type="{TRANSITIONAL}relationships/{kind}" Target="{part}"/>'
    yield "</Relationships>"


def _workbook(book: Book, names: dict[str, str]) -> Iterator[str]:
    """The sheet that opens must be a visible one."""
    active = next((at for at, name in enumerate(names) if name not in book.hidden), 0)
    yield f'<workbook {_MAIN} xmlns:r="{TRANSITIONAL}relationships">'
    yield f'<bookViews><workbookView activeTab="{active}"/></bookViews><sheets>'
    for at, (name, new) in enumerate(names.items()):
        state, quoted = (
            "hidden" if name in book.hidden and at != active else "visible",
            escape(new).replace('"', "&quot;"),
        )
        yield f'<sheet name="{quoted}" sheetId="{at + 1}" state="{state}" r:id="rId{at + 1}"/>'
    yield "</sheets></workbook>"


def _styles() -> Iterator[str]:
    """The least style sheet, with a cell style for each kind of date or time."""
    yield f"<styleSheet {_MAIN}>"
    yield from (f"<{name}>{LEAST_STYLES[name]}</{name}>" for name in ("fonts", "fills", "borders", "cellStyleXfs"))
    yield "<cellXfs>"
    for number in (0, *_TIME_FORMATS.values()):
        yield f'<xf numFmtId="{number}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>'
    yield '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'


def _worksheet(sheet: Sheet) -> Iterator[str]:
    yield f"<worksheet {_MAIN}>"
    if max(map(len, sheet.rows.values()), default=0) > LAST_COLUMN + 1:
        raise InputError(
            Message("a row has more than Excel's limit of {last_column:,} columns", last_column=LAST_COLUMN + 1)
        )
    if widths := "".join(_widths(sheet)):
        yield f"<cols>{widths}</cols>"
    yield "<sheetData>"
    for number, values in sheet.rows.items():
        cells = [
            f'<c r="{column_letters(at)}{number}"{_cell_end(value, sheet.name, number, at)}'
            for at, value in enumerate(values)
            if value is not None and value != ""
        ]
        yield f'<row r="{number}">{"".join(cells)}</row>'
    yield "</sheetData>"
    if merges := "".join(f'<mergeCell ref="{merge}"/>' for merge in sheet.merges):
        yield f"<mergeCells>{merges}</mergeCells>"
    yield "</worksheet>"


def _widths(sheet: Sheet) -> Iterator[str]:
    table_rows = [cells for cells in list(sheet.rows.values())[:200] if sum(map(bool, cells)) > 1]
    for at in range(max(map(len, table_rows), default=0)):
        longest = max(len(text_of(cells[at])) for cells in table_rows if at < len(cells))
        yield f'<col min="{at + 1}" max="{at + 1}" width="{sorted((longest + 2, *_WIDTH_LIMITS))[1]}" customWidth="1"/>'


def _cell_end(value: object, name: str, row: int, column: int) -> str:
    if isinstance(value, str):
        if cut(value, LONGEST_TEXT) != value:
            raise InputError(
                Message(
                    "{place} has more than Excel's limit of {longest_text:,} characters",
                    place=place(name, row, column),
                    longest_text=LONGEST_TEXT,
                )
            )
        return inline_string(value)
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v></c>'
    if isinstance(value, float) and math.isfinite(value):
        return f"><v>{value!r}</v></c>"
    if isinstance(value, date | time | timedelta):
        return f' s="{list(_TIME_FORMATS).index(type(value)) + 1}"><v>{_days(value)!r}</v></c>'
    return f' t="e"><v>{_ERRORS.get(value, "#N/A") if isinstance(value, Unreadable) else "#NUM!"}</v></c>'


def _days(value: date | time | timedelta) -> float:
    if isinstance(value, time):
        value = datetime.combine(_DAY_ZERO, value)
    elif isinstance(value, date) and not isinstance(value, datetime):
        value = datetime.combine(value, time())
    return (value if isinstance(value, timedelta) else value.replace(tzinfo=None) - _DAY_ZERO) / timedelta(days=1)
