"""Change cells of a CSV file. The lines that don't change keep their bytes."""

from collections.abc import Mapping

from zoneclass.core.messages import Message
from zoneclass.register.edit.values import CellFormat
from zoneclass.register.formats.grid import Cells, Sheet, text_of
from zoneclass.register.formats.text_file import TextFile
from zoneclass.register.table import Register
from zoneclass.register.write.layout import Placement, Value


class TextCells:
    """Makes changed copies of a text file. ``remarks`` stays empty, since it has no formulas or tables."""

    def __init__(self, book: TextFile, table: Register) -> None:
        self._book, self._table = book, table
        self.remarks: list[Message] = []

    def has_formula(self, number: int, at: int) -> bool:
        return text_of(self._table.sheet.cell(number, at)).startswith("=")

    def format_of(self, number: int, at: int, column: CellFormat) -> CellFormat:
        return column._replace(text_decimal=self._table.decimal)

    def changed(self, contents: Mapping[int, Mapping[int, Value]], placement: Placement) -> tuple[TextFile, Sheet]:
        """The file with these input cells, by row and column, and with the placement's new columns."""
        texts = {number: {at: str(value or "") for at, value in row.items()} for number, row in contents.items()}
        return self._with_cells(texts, placement)

    def with_results(self, placement: Placement) -> tuple[TextFile, Sheet]:
        """The file with the placement's results."""
        texts = {}
        for number in placement.results:
            values = [self._book.own_cell(value, self._table.decimal) for value in placement.values(number)]
            texts[number] = {at: values[index] for at, index in placement.columns.items()}
        return self._with_cells(texts, placement)

    def _with_cells(self, texts: Mapping[int, Mapping[int, str]], placement: Placement) -> tuple[TextFile, Sheet]:
        """New columns follow the header's last. Cells beyond the header stay last."""
        records, width, added = self._book.records, self._table.header.width, placement.added
        if added:
            texts = {**texts, placement.title_row: {at: placement.column(at).title for at in added}}
        changed: dict[int, Cells] = {}
        for number in {*texts, *((*placement.header_rows, *self._table.numbers) if added else ())}:
            record = records[number - 1] if number <= len(records) else []
            cells = record[:width] + [""] * (max(width - len(record), 0) + len(added))
            changed[number] = [texts.get(number, {}).get(at, cell) for at, cell in enumerate(cells)] + record[width:]
        book = self._book.with_records(changed)
        return book, book.sheet("")
