"""Extend the table, filter and print area of a register to new columns and rows, where that harms nothing."""

import re
from collections.abc import Collection

from zoneclass.core.messages import Message
from zoneclass.register.formats.grid import CellRange, Sheet, column_letters
from zoneclass.register.formats.xlsx.package import Element, add_child
from zoneclass.register.write.layout import Placement

_FILTER = re.compile(r"""(<(?:\w+:)?(autoFilter|sortState)\b[^>]*?\sref=["'])([A-Z\d$]+:[A-Z\d$]+)""")
_PRINT_NAME = re.compile(r"_xlnm\.Print_Area|Z_.*\.wvu\.PrintArea", re.IGNORECASE)
_FILTER_NAME = re.compile(r"_xlnm\._FilterDatabase|Z_.*\.wvu\.FilterData", re.IGNORECASE)
_RANGE = re.compile(r"(?<=!)(\$?[A-Z]{1,3}(?:\$?\d+)?:\$?)[A-Z]{1,3}(\$?\d+)?(?=,|$)")


class Growth:
    """Grows the ranges of one sheet. ``tables`` are its Excel tables, and ``remarks`` name what could not grow.

    With ``holds_inputs``, the placement's columns are new columns of the user's, and not results.
    """

    def __init__(
        self,
        sheet: Sheet,
        tables: list[CellRange],
        placement: Placement,
        new_rows: Collection[int] = (),
        holds_inputs: bool = False,
    ) -> None:
        self._new_rows, self._holds_inputs = new_rows, holds_inputs
        self._sheet, self._blocks, self._placement = sheet, [*sheet.merges, *tables], placement
        columns, last_row = placement.table_columns, max(placement.results, default=placement.title_row)
        self._register = CellRange(placement.header_rows.start, columns.start, last_row, columns.stop - 1)
        self._right = max(placement.added, default=0)
        self.remarks: list[Message] = []

    def grow_table(self, table: Element) -> bool:
        """Whether the table has grown. Each of its columns needs a title of its own, so it can't cross an empty one."""
        area, placement = CellRange.parse(table.get("ref", "")), self._placement
        names = {column.get("name", "").casefold() for column in table.iterfind("{*}tableColumns/*")}
        grows = (
            area.right + 1 in placement.added[:1]
            and self._widened(area) != area
            and (table.get("headerRowCount") == "0" or area.top == placement.title_row)
            and table.get("tableType", "worksheet") == "worksheet"
            and not any(placement.column(at).title.casefold() in names for at in placement.added)
        )
        if grows:
            area = self._widened(area)
            for element in (table, *table.iterfind(".//{*}autoFilter"), *table.iterfind(".//{*}sortState")):
                element.set("ref", str(CellRange.parse(element.get("ref", ""))._replace(right=self._right)))
            [columns] = table.iterfind("{*}tableColumns")
            first_id = max(int(column.get("id", 0)) for column in columns) + 1
            for number, column in enumerate(placement.added, first_id):
                add_child(columns, "tableColumn", id=str(number)).set("name", placement.column(column).title)
            columns.set("count", str(len(columns)))
        self._warn_if_short(Message("The table {name!r}", name=table.get("displayName")), area)
        if table.get("totalsRowCount", "0") == "0" and (bottom := self._lengthened(area).bottom) > area.bottom:
            for element in (table, *table.iterfind(".//{*}autoFilter")):
                element.set("ref", str(CellRange.parse(element.get("ref", ""))._replace(bottom=bottom)))
            return True
        return grows

    def grow_filters(self, tail: str) -> str:
        """The markup that follows a sheet's cells, with its filters and their sort orders grown."""

        def grown(found: re.Match[str]) -> str:
            area = self._lengthened(self._widened(CellRange.parse(found[3])))
            if found[2] == "autoFilter":
                self._warn_if_short(Message("The filter on {area}", area=area), area)
            return f"{found[1]}{area}"

        return _FILTER.sub(grown, tail)

    def grow_name(self, name: Element) -> None:
        """Grow a name that is a print area or a filter. Printing moves nothing, so it may cross other cells."""
        prints = bool(_PRINT_NAME.fullmatch(name.get("name", "")))

        def grown(found: re.Match[str]) -> str:
            area = self._lengthened(self._widened(CellRange.parse(found[0]), across_anything=prints))
            return f"{found[1]}{column_letters(area.right)}" + re.sub(r"\d+", str(area.bottom), found[2] or "")

        if prints or _FILTER_NAME.fullmatch(name.get("name", "")):
            name.text = _RANGE.sub(grown, name.text or "")

    def _lengthened(self, area: CellRange) -> CellRange:
        while area.bottom + 1 in self._new_rows and area.overlaps(self._register):
            area = area._replace(bottom=area.bottom + 1)
        return area

    def _widened(self, area: CellRange, across_anything: bool = False) -> CellRange:
        if area.right >= self._right or not area.overlaps(self._register):
            return area
        top, bottom = min(area.top, self._placement.title_row), max(area.bottom, self._register.bottom)
        gain = CellRange(top, area.right + 1, bottom, self._right)
        return area._replace(right=self._right) if across_anything or self._is_empty(gain) else area

    def _is_empty(self, gain: CellRange) -> bool:
        """Whether a range has nothing but our columns. A heading merged across from the register is its own."""
        if any(block.left >= gain.left and block.overlaps(gain) for block in self._blocks):
            return False
        others = [column for column in gain.columns if column not in self._placement.columns]
        rows = (number for number in self._sheet.rows if gain.top <= number <= gain.bottom)
        return not others or all(self._sheet.cell(number, column) is None for number in rows for column in others)

    def _warn_if_short(self, what: str, area: CellRange) -> None:
        outside = [column for column in self._placement.columns if column not in area.columns]
        if outside and area.overlaps(self._register):
            remark = Message(
                "{what} could not grow to columns {first} to {last}. Sorting it leaves them behind: {advice}.",
                advice=Message("widen it before a sort")
                if self._holds_inputs
                else Message("classify again after a sort"),
                what=what,
                first=column_letters(outside[0]),
                last=column_letters(outside[-1]),
            )
            self.remarks += [remark] * (remark not in self.remarks)
