"""Which cells a formula reads. In doubt the answer is more cells, never fewer."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from zoneclass.register.formats.grid import LAST_COLUMN, LAST_ROW, CellRange, column_index
from zoneclass.register.formats.xlsx.markup import unescape
from zoneclass.register.formats.xlsx.package import Element

EVERYTHING = CellRange(1, 0, LAST_ROW, LAST_COLUMN)

_LETTER = r"""[^\s'"!(),;:+\-*/^&=<>{}%\[\]#@$]"""
_CELL, _COLUMN, _ROW = r"\$?[A-Z]{1,3}\$?\d+", r"\$?[A-Z]{1,3}", r"\$?\d+"
_TOKEN = re.compile(
    rf"""
    INDIRECT\(\s*"(?P<named>[^"!]+)![^"]*"|"(?:[^"]|"")*"|\#[A-Z/0]+[!?]?|(?P<colon>:)
    |(?:(?P<sheet>'(?:[^']|'')+'|(?:\[\d+\])?{_LETTER}*+(?::{_LETTER}++)?)!)?
    (?:(?P<cells>{_CELL}(?::{_CELL})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?!{_LETTER}|[(\[])
    |(?P<name>{_LETTER}++)(?P<after>\(|\[(?:'.|[^\[\]]|\[(?:'.|[^\]])*+\])*+\])?)
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_CORNER = re.compile(r"(?:(\$?)([A-Z]+))?(\$?)(\d*)")
_TABLE_COLUMN = re.compile(r"\[(?!#)((?:'.|[^\[\]])+)\]", re.DOTALL)


class Reference(NamedTuple):
    """``sheet`` is in lower case. ``moves`` says which edges of ``area`` move when the formula is copied."""

    sheet: str
    area: CellRange
    moves: tuple[bool, ...] = (False,) * 4

    def moved(self, down: int, across: int) -> "Reference":
        steps = (down, across, down, across)
        edges = (edge + step * moves for edge, step, moves in zip(self.area, steps, self.moves, strict=True))
        return Reference(self.sheet, _ordered(*edges))

    def anywhere(self) -> "Reference":
        """All that it could read from any cell."""
        edges = (far if moves else edge for edge, far, moves in zip(self.area, EVERYTHING, self.moves, strict=True))
        return Reference(self.sheet, CellRange(*edges))


class References:
    """Reads the formulas of one workbook. ``tables`` are by sheet name."""

    def __init__(self, workbook: Element, tables: Mapping[str, list[Element]]) -> None:
        sheets = workbook.iterfind("{*}sheets/{*}sheet")
        self._sheets = [_attribute(sheet, "name") for sheet in sheets]
        self._tables = {
            _attribute(table, "displayName"): (sheet.casefold(), table) for sheet in tables for table in tables[sheet]
        }
        self._names: dict[str, list[str]] = {}
        for name in workbook.iterfind("{*}definedNames/{*}definedName"):
            self._names.setdefault(_attribute(name, "name"), []).append(name.text or "")
        self._read_by_name: dict[tuple[str, str], list[Reference]] = {}

    def of(self, formula: str, home: str) -> list[Reference]:
        """What a formula on the sheet ``home`` reads.

        OFFSET, and a range that ends in a function, may reach any cell of their sheets. INDIRECT may reach any
        cell of the sheet that its text starts with, or else of the workbook.
        """
        found: list[Reference] = []
        roams = False
        for token in _TOKEN.finditer(formula):
            named, colon, sheet, cells, name, after = token.groups("")
            if cells:
                area, moves = _area(cells.upper())
                found += [Reference(each, area, moves) for each in self._sheets_named(sheet, home)]
            elif named or (after == "(" and name.upper() == "INDIRECT"):
                found += [Reference(each, EVERYTHING) for each in self._sheets_named(named or ":", home)]
            elif colon or (after == "(" and name.upper() == "OFFSET"):
                roams = True
            elif name:
                found += self._of_name(name.casefold(), home)
                found += self._of_table(name.casefold(), after)
        return [Reference(each.sheet, EVERYTHING) for each in found] if roams else found

    def _sheets_named(self, text: str, home: str) -> list[str]:
        """One sheet or a run of them; none in another workbook, and all if the name is unknown."""
        if not text:
            return [home]
        text = (text[1:-1].replace("''", "'") if text.startswith("'") else text).casefold().removeprefix("[0]")
        if "[" in text:
            return []
        ends = [self._sheets.index(end) for end in text.split(":") if end in self._sheets]
        return self._sheets[min(ends) : max(ends) + 1] if len(ends) > text.count(":") else self._sheets

    def _of_name(self, name: str, home: str) -> list[Reference]:
        """A defined name of any scope. Its relative edges depend on where it is used, so they are left open."""
        if name in self._names and (name, home) not in self._read_by_name:
            self._read_by_name[name, home] = []  # for a name that refers to itself
            self._read_by_name[name, home] = [
                each.anywhere() for formula in self._names[name] for each in self.of(formula, home)
            ]
        return self._read_by_name.get((name, home), [])

    def _of_table(self, name: str, brackets: str) -> Iterator[Reference]:
        """A table's columns from the first that is named to the last, or all of them."""
        if name not in self._tables:
            return
        sheet, table = self._tables[name]
        area = CellRange.parse(table.get("ref", ""))
        titles = [_unwrapped(_attribute(column, "name")) for column in table.iterfind("{*}tableColumns/{*}tableColumn")]
        named = [_unwrapped(re.sub("'(.)", r"\1", title).casefold()) for title in _TABLE_COLUMN.findall(brackets)]
        if named and set(named) <= set(titles):
            columns = [at for at, title in enumerate(titles, area.left) if title in named]
            area = area._replace(left=min(columns), right=max(columns))
        yield Reference(sheet, area)


def _attribute(element: Element, name: str) -> str:
    return unescape(element.get(name, "").replace("&", "&amp;")).casefold()


def _unwrapped(title: str) -> str:
    """A line break is spelled in one way in a table and in another in a formula."""
    return "".join(title.split())


@lru_cache(maxsize=1024)
def _area(cells: str) -> tuple[CellRange, tuple[bool, ...]]:
    """
    >>> _area("$B2:C$9")
    (CellRange(top=2, left=1, bottom=9, right=2), (True, False, False, True))
    """
    first, _, last = cells.partition(":")
    (x1, left, y1, top), (x2, right, y2, bottom) = (_CORNER.findall(corner)[0] for corner in (first, last or first))
    columns = (column_index(left), column_index(right)) if left else (0, LAST_COLUMN)
    area = _ordered(int(top or 1), columns[0], int(bottom or LAST_ROW), columns[1])
    return area, (bool(top and not y1), bool(left and not x1), bool(bottom and not y2), bool(right and not x2))


def _ordered(top: int, left: int, bottom: int, right: int) -> CellRange:
    return CellRange(min(top, bottom), min(left, right), max(top, bottom), max(left, right))
