"""Change cells of an xlsx or xlsm workbook. Each keeps its style, and all other markup stays as it is."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.register.edit.values import CellFormat
from zoneclass.register.formats.grid import CellRange, Formatted, Sheet, place
from zoneclass.register.formats.xlsx.markup import SheetMarkup, attributes_of, escape, inline_string, unescape
from zoneclass.register.formats.xlsx.workbook import Workbook
from zoneclass.register.table import Register
from zoneclass.register.write.layout import Placement, Value
from zoneclass.register.write.xlsx.growth import Growth
from zoneclass.register.write.xlsx.sheet_writer import with_new_columns, without_spans
from zoneclass.register.write.xlsx.stale import FORMULA
from zoneclass.register.write.xlsx.write_back import WorkbookChange, results_change


class WorkbookCells:
    """Makes a changed copy of a workbook. ``remarks`` name the formulas and tables that could not follow."""

    def __init__(self, book: Workbook, table: Register) -> None:
        self._book, self._table, self._name = book, table, table.sheet_name
        self._by_column: dict[int, dict[int, str]] = {}
        self.remarks: list[Message] = []

    @cached_property
    def _markup(self) -> SheetMarkup:
        return self._book.markup(self._name)

    @cached_property
    def _rows(self) -> dict[int, tuple[str, str]]:
        """Each row's attributes and content, by its number."""
        rows = [row for run in self._markup.runs() for row in self._markup.rows(run)]
        by_number = {number: (attributes, content) for number, attributes, content in rows}
        if len(by_number) < len(rows):
            raise ValueError("a sheet has a row twice")
        return by_number

    def _cells(self, number: int) -> dict[int, str]:
        """The markup of a row's cells, by column."""
        if number not in self._by_column:
            cells, _ = self._markup.split_row(self._rows.get(number, ("", ""))[1])
            self._by_column[number] = dict(self._markup.cells(number, cells))
        return self._by_column[number]

    def has_formula(self, number: int, at: int) -> bool:
        """Whether a cell has a formula of its own. One of several cells that a formula fills can't be edited."""
        for area in self._array_areas:
            if area.overlaps(CellRange(number, at, number, at)) and len(area.rows) * len(area.columns) > 1:
                raise InputError(Message("one formula fills all of {area}, so no cell there can be edited", area=area))
        return self._markup.has_formula(self._cells(number).get(at, ""))

    @cached_property
    def _array_areas(self) -> list[CellRange]:
        contents = (content for _, content in self._rows.values()) if self._book.has_formulas(self._name) else ()
        formulas = (attributes_of(found[1]) for content in contents for found in FORMULA.finditer(content))
        return [
            CellRange.parse(each["ref"])
            for each in formulas
            if each.get("t") in ("array", "dataTable") and "ref" in each
        ]

    def format_of(self, number: int, at: int, column: CellFormat) -> CellFormat:
        """A unit or a percent sign in the cell's number format wins over the column's unit."""
        shown = self._book.number_as_read(1.0, self._style(number, at))
        return column._replace(unit=shown.unit, scale=shown.value) if isinstance(shown, Formatted) else column

    def _style(self, number: int, at: int) -> int:
        """The cell's style, or else that of the last source above it; none if it would strike out or make a date."""
        above = [each for each in self._table.numbers if each < number][-1:] if at not in self._cells(number) else []
        cell = next((cells[at] for cells in map(self._cells, (number, *above)) if at in cells), "")
        style = int(attributes_of(cell.partition(">")[0]).get("s") or 0)
        return style if isinstance(self._book.number_as_read(1.0, style), float | Formatted) else 0

    def changed(self, contents: Mapping[int, Mapping[int, Value]], placement: Placement) -> tuple[Workbook, Sheet]:
        """The workbook with these input cells, by row and column, and with the placement's new columns."""
        table, title_row = self._table, placement.title_row
        styled = {n: {at: (value, self._style(n, at)) for at, value in row.items()} for n, row in contents.items()}
        if placement.added:
            like = self._style(title_row, placement.table_columns[-1])
            styled[title_row] = {at: (placement.column(at).title, like) for at in placement.added}
        replaced = [(number, at) for number, row in styled.items() for at in row if self.has_formula(number, at)]
        touched = {*styled, *(number for cell in replaced for number in self._unshare_formula(*cell))}
        for number, row in styled.items():
            self._cells(number).update({at: self._cell(number, at, *each) for at, each in row.items()})
        new_rows = contents.keys() - table.numbers
        growth = Growth(table.sheet, list(self._book.tables(self._name)), placement, new_rows, holds_inputs=True)
        text = self._sheet_text(touched, placement, growth)
        change = WorkbookChange(self._book.with_parts({self._book.parts[self._name]: [text]}), self._name)
        change.grow_ranges(growth)
        change.drop_stale_values(Message("the edited cells"), [(row, [number]) for number, row in styled.items()])
        if replaced:
            change.drop_calculation_chain()
        return self._applied(change, styled)

    def with_results(self, placement: Placement) -> tuple[Workbook, Sheet]:
        """The workbook with the placement's results."""
        change = results_change(self._book, self._table.sheet, placement)
        return self._applied(change, {*placement.results, *(placement.header_rows if placement.added else ())})

    def _applied(self, change: WorkbookChange, numbers: Collection[int]) -> tuple[Workbook, Sheet]:
        """Only the changed rows are read again, unless formulas on this sheet have lost their values."""
        book, sheet = change.applied(), self._table.sheet
        self.remarks = change.remarks()
        if self._name in change.stale_sheets:
            return book, book.sheet(self._name)
        rows = {**sheet.rows, **book.read_rows(self._name, numbers)}
        return book, replace(sheet, rows={number: rows[number] for number in sorted(rows) if rows[number]})

    def _cell(self, number: int, at: int, value: Value, style: int) -> str:
        p = self._markup.prefix
        start = f'<{p}c r="{place("", number, at)}"' + f' s="{style}"' * bool(style)
        if value is None:
            return f"{start}/>"
        return start + (inline_string(value, p) if isinstance(value, str) else f"><{p}v>{value:.15g}</{p}v></{p}c>")

    def _unshare_formula(self, number: int, at: int) -> list[int]:
        """Give their own formula to the cells that share this cell's, and return their rows.

        Excel stores a formula that was filled down only in the first cell.
        """
        from openpyxl.formula.tokenizer import TokenizerError
        from openpyxl.formula.translate import Translator, TranslatorError

        first = FORMULA.search(self._cells(number)[at])
        if not (first and first[2] and attributes_of(first[1]).get("t") == "shared"):
            return []
        group, p, origin = attributes_of(first[1]).get("si"), self._markup.prefix, place("", number, at)
        rows = [row for row, (_, content) in self._rows.items() if re.search(r"\ssi\s*=", content)]
        for row in rows:
            for column, cell in self._cells(row).items():
                if (found := FORMULA.search(cell)) and attributes_of(found[1]).get("si") == group:
                    try:
                        moved = Translator(f"={unescape(first[2])}", origin).translate_formula(place("", row, column))
                    except (TokenizerError, TranslatorError) as error:
                        message = Message("other cells share the formula in {cell}; replace it in Excel", cell=origin)
                        raise InputError(message) from error
                    self._cells(row)[column] = cell.replace(found[0], f"<{p}f>{escape(moved[1:])}</{p}f>")
        return rows

    def _sheet_text(self, touched: Collection[int], placement: Placement, growth: Growth) -> str:
        markup, rows = self._markup, dict(self._rows)
        for number in touched:
            attributes, content = rows.get(number, (f' r="{number}"', ""))
            cells = "".join(cell for _, cell in sorted(self._cells(number).items()))
            rows[number] = without_spans(attributes), cells + markup.split_row(content)[1]
        body = [f"{markup.row_start}{attributes}>{content}" for _, (attributes, content) in sorted(rows.items())]
        head = with_new_columns(markup.head, markup.prefix, placement, max(touched, default=1))
        return "".join([head, *body, growth.grow_filters(markup.tail)])
