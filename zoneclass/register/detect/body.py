"""Turn the rows under the header into ``Row``s: merges, ditto marks, formats and lines of the wrong length."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date, time, timedelta
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.inputs.glossary import Field
from zoneclass.inputs.headers.lookalikes import orifice_fields
from zoneclass.inputs.headers.titles import HeaderMatcher
from zoneclass.inputs.row import Row, Unreadable
from zoneclass.inputs.values.units import Dimension
from zoneclass.register.detect.decimals import decimal_marks
from zoneclass.register.detect.header import Header, is_numbering
from zoneclass.register.detect.mapping import ColumnMap
from zoneclass.register.detect.row_kinds import STRUCK_OUT, RowKinds
from zoneclass.register.formats.grid import CellRange, Cells, Formatted, Sheet, Struck, is_blank, place, text_of
from zoneclass.register.kinds import LABELS, TableKind

DITTO = NoteKind(
    "ditto",
    Message("{field} is a ditto mark; the value above it was used."),
)
SHORT_ROW = NoteKind(
    "short-row",
    Message("The line has fewer cells than the others; check that no value has moved to another column."),
    review=True,
)
STRUCK_TAG = NoteKind(
    "struck-tag",
    Message("The tag is struck out but the values are not, so the row was classified."),
    review=True,
)

_DITTO_MARKS = ('"', "''", "〃", "”", "“", "„", "″", "＂", "↑", "-do-", "do.", "ditto", "상동", "동상", "동일")
DITTOS = frozenset(
    form for mark in (*_DITTO_MARKS, "as above", "same as above") for form in (mark, mark.upper(), mark.capitalize())
)
_PLAIN = frozenset({str, float, type(None)})


class Skipped(NamedTuple):
    """A row that holds something, but no source."""

    number: int
    reason: str
    text: str


class TableBody:
    """The rows under a header: ``sources`` by row number, the ``skipped`` rows, and the file's ``decimal`` mark."""

    def __init__(
        self, sheet: Sheet, header: Header, columns: ColumnMap, matcher: HeaderMatcher, kind: TableKind
    ) -> None:
        self._subject = kind.subject
        self._sheet, self._header, self._fields = sheet, header, matcher.fields
        self._indexes = {name: mapped.at for name, mapped in columns.fields.items()}
        self._units = {name: mapped.unit for name, mapped in columns.fields.items() if mapped.unit}
        self._unit_columns = {name: at for name, mapped in columns.fields.items() if (at := mapped.unit_column)}
        self._orifice_fields = orifice_fields({name: mapped.title for name, mapped in columns.fields.items()})
        self._kinds = RowKinds(sheet, header, columns.fields, matcher, kind)
        self._rows = {number: cells for number, cells in sheet.rows.items() if number >= header.rows.stop}
        if self._rows and is_numbering(self._rows[first := min(self._rows)]):
            del self._rows[first]
        self._merges = self._merges_by_row()
        self._lengths = Counter(map(len, self._rows.values()))
        self._above = Row({})
        numeric = {name: self._indexes[name] for name in self._kinds.numeric}
        self.decimal, self._decimals = decimal_marks(self._rows.values(), numeric, sheet.separator)
        self.skipped: list[Skipped] = []
        self.sources = dict(self._read())

    def _read(self) -> Iterator[tuple[int, Row]]:
        names, kinds = list(self._indexes), self._kinds
        pick, width = itemgetter(*self._indexes.values(), 0), max(self._indexes.values(), default=0) + 1
        simple, sheet_name = not self._unit_columns, self._sheet.name
        for number, cells in self._rows.items():
            picked = pick(cells if len(cells) >= width else cells + [None] * width)
            values = dict(zip(names, picked, strict=False))
            cell_of = partial(_place, sheet_name, self._indexes, number)
            row = Row(values, self._units, self._decimals, cell_of, True, orifice_fields=self._orifice_fields)
            ordinary = (
                simple
                and _PLAIN.issuperset(map(type, picked))
                and DITTOS.isdisjoint(picked)
                and number not in self._merges
                and number not in self._sheet.total_rows
                and (not self._sheet.separator or len(cells) == self._header.width)
                and not kinds.other_header
                and kinds.is_plainly_source(values)
            )
            if ordinary or self._is_source(number, cells, values):
                self._above = row if ordinary else self._resolved(number, cells, row)
                yield number, self._above

    def _merges_by_row(self) -> dict[int, dict[int, CellRange]]:
        """By row and column, the merge that covers a cell which we read."""
        found: dict[int, dict[int, CellRange]] = {}
        last, read = max(self._rows, default=0), [*self._indexes.values(), *self._unit_columns.values()]
        for merge in self._sheet.merges:
            covered = {index: merge for index in read if index in merge.columns}
            if covered and merge.top >= self._header.rows.stop and not is_blank(self._sheet.cell(*merge[:2])):
                for number in range(merge.top, min(merge.bottom, last) + 1):
                    found.setdefault(number, {}).update(covered)
        return found

    def _is_source(self, number: int, cells: Cells, values: Mapping[str, object]) -> bool:
        own = {name: value for name, value in values.items() if not is_blank(value)}
        merges = self._merges.get(number, {})
        subjects = [merges.get(self._indexes.get(name, -1)) for name in ("tag", self._subject)]
        from_above = any(merge and merge.top < number for merge in subjects)
        spans = len(set(merges.values())) < len(merges)
        is_total = number in self._sheet.total_rows
        reason = (
            Message("the table's totals") if is_total else self._kinds.why_no_source(number, own, from_above, spans)
        )
        if reason:
            texts = [text_of(cell) for index, cell in enumerate(cells) if index not in self._header.ours]
            if any(re.search(r"[^\W\d]", text) for text in texts):
                self.skipped.append(Skipped(number, reason, next(filter(None, texts))))
        if reason == STRUCK_OUT:
            self._above = Row({})
        return not reason

    def _resolved(self, number: int, cells: Cells, row: Row) -> Row:
        """The row with its merges, ditto marks, number formats and own units worked out."""
        if fault := self._fault(cells):
            kept = {name: text_of(row.values.get(name)) for name in ("tag", "room")}
            return row._replace(values={**kept, self._subject: Unreadable(fault)})
        values: dict[str, object] = {}
        units, notes = dict(self._units), list[Note]()
        for name, index in self._indexes.items():
            cell = self._cell(number, index)
            unit = text_of(self._cell(number, self._unit_columns[name])) if name in self._unit_columns else ""
            is_ditto = isinstance(cell, str) and cell.strip() in DITTOS
            if unit in DITTOS or (is_ditto and not unit):
                unit = self._above.units.get(name, unit)
            if is_ditto:
                cell = self._above.values.get(name)
                cell = Unreadable(Message("it is a ditto mark with no value above it")) if is_blank(cell) else cell
                notes += [DITTO(field=name)] * (name not in LABELS)
            if isinstance(cell, Struck) and name == "tag":
                notes.append(STRUCK_TAG())
            values[name], shown_unit = _value(self._fields[name], cell)
            if unit := shown_unit or unit.strip("-"):
                units[name] = unit
        notes += [SHORT_ROW()] * self._is_short(cells)
        return row._replace(values=values, units=self._units if units == self._units else units, notes=tuple(notes))

    def _cell(self, number: int, index: int) -> object:
        """A cell, or the value of its merge. Two fields may share a merged word such as ATM, but not a number."""
        merges = self._merges.get(number, {})
        if (merge := merges.get(index)) is None:
            return self._sheet.cell(number, index)
        cell = self._sheet.cell(merge.top, merge.left)
        if re.search(r"\d", text_of(cell)) and any(other < index and merges[other] is merge for other in merges):
            return Unreadable(
                Message("it is merged with {cell}, which holds another field", cell=place("", merge.top, merge.left))
            )
        return cell

    def _fault(self, cells: Cells) -> str | None:
        """Why none of a row's cells can be trusted; None if they can."""
        if row := self._kinds.other_header:
            return Message(
                "the header in row {row} differs from the first; put that table on a sheet of its own", row=row
            )
        width, separator = self._header.width, self._sheet.separator
        if not separator or len(cells) <= width:
            return None
        if all(map(is_blank, cells[width:])) and self._lengths[len(cells)] >= self._lengths[width]:
            return None
        return Message(
            "the line has {count} cells and the header {width}; put quotes round a value with {separator!r}",
            count=len(cells),
            width=width,
            separator=separator,
        )

    def _is_short(self, cells: Cells) -> bool:
        short = bool(self._sheet.separator) and len(cells) <= max(self._indexes.values())
        return short and self._lengths[len(cells)] < self._lengths[self._header.width]


def _place(sheet_name: str, indexes: Mapping[str, int], number: int, name: str | None) -> str:
    return place(sheet_name, number, indexes.get(name or ""))


def _value(field: Field, cell: object) -> tuple[object, str | None]:
    """A cell as ``Row`` takes it, and the unit that its format shows."""
    if isinstance(cell, Formatted):
        if field.dimension is None:
            return cell.shown, None
        if cell.unit == "%" and field.dimension is Dimension.NUMBER:
            return cell.value / 100, None
        return cell.value, cell.unit
    if isinstance(cell, Struck):
        return cell.text if field.name in LABELS else Unreadable(
            Message("it is struck out, with nothing in its place")
        ), None
    if isinstance(cell, date | time | timedelta):
        shown = text_of(cell).removesuffix(" 00:00:00")
        cause = Message(
            "it holds a date or time ({shown}); Excel makes one of 4-6 or 1/2, so type it again as text", shown=shown
        )
        return shown if field.name in (*LABELS, "room") else Unreadable(cause), None
    return cell, None
