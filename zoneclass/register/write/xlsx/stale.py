"""Find the formulas that read the cells which we write, and take out their stored values, which are no longer true.

Asking for a calculation on opening is not enough: LibreOffice, Excel's Protected View, previews and other
programs show what is stored. A formula with nothing stored is calculated, or else shown empty.
"""

import re
from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from zoneclass.register.formats.grid import CellRange
from zoneclass.register.formats.xlsx.markup import SheetMarkup, attributes_of, unescape
from zoneclass.register.formats.xlsx.package import Element
from zoneclass.register.formats.xlsx.references import EVERYTHING, Reference, References
from zoneclass.register.formats.xlsx.workbook import Workbook

FORMULA = re.compile(r"<(?:\w+:)?f((?:\s[^>]*?)?)(?:/>|>([^<]*)</[^>]*>)")
_MOST_PASSES = 30

Block = tuple[Iterable[int], Sequence[int]]
"""The cells in some columns of some rows."""


class _Dependant(NamedTuple):
    """A formula and the cells that it fills, or a pivot table and the part that holds its data."""

    sheet: str
    area: CellRange
    reads: Sequence[Reference]
    pivot_cache: str | None = None


@dataclass
class Stale:
    """What is out of date: by sheet name, the cells of each formula; and the parts that hold pivot tables' data."""

    formulas: dict[str, list[CellRange]] = field(default_factory=dict)
    pivot_caches: set[str] = field(default_factory=set)


class _Cells:
    """A set of cells that can tell quickly whether a reference meets it."""

    def __init__(self) -> None:
        self._rows: dict[str, dict[int, list[int]]] = {}

    def add(self, sheet: str, columns: Iterable[int], rows: Sequence[int]) -> None:
        for column in columns:
            known = self._rows.setdefault(sheet.casefold(), {}).setdefault(column, [])
            for row in rows:
                insort(known, row)

    def meets(self, references: Iterable[Reference]) -> bool:
        for sheet, (top, left, bottom, right), _ in references:
            for column, rows in self._rows.get(sheet, {}).items():
                if left <= column <= right and (at := bisect_left(rows, top)) < len(rows) and rows[at] <= bottom:
                    return True
        return False


def find_stale(
    book: Workbook,
    references: References,
    sheet: str,
    written: Iterable[Block],
    inputs: Block = ((), ()),
) -> Stale:
    """What depends, through any number of steps, on the cells ``written`` in a sheet.

    The results were worked out from ``inputs``, and the next run needs them. So these count as stale only if
    they name a result themselves, and not because they look something up in a wide range.
    """
    stale = Stale()
    waiting = [each for name in book.names for each in _dependants(book, references, name)]
    if not waiting:
        return stale
    changed, read = _Cells(), _Cells()
    for block in written:
        changed.add(sheet, *block)
    read.add(sheet, *inputs)
    waiting = [
        each
        for each in waiting
        if not read.meets([Reference(each.sheet.casefold(), each.area)])
        or changed.meets(reference for reference in each.reads if reference.area != EVERYTHING)
    ]
    for done in range(_MOST_PASSES + 1):
        unmoved = []
        for each in waiting:
            if done < _MOST_PASSES and not changed.meets(each.reads):
                unmoved.append(each)
                continue
            changed.add(each.sheet, each.area.columns, each.area.rows)
            if each.pivot_cache:
                stale.pivot_caches.add(each.pivot_cache)
            else:
                stale.formulas.setdefault(each.sheet, []).append(each.area)
        if len(unmoved) == len(waiting):
            break
        waiting = unmoved[::-1]  # so that a chain is followed in one pass, whether it runs down or up
    return stale


def _dependants(book: Workbook, references: References, name: str) -> Iterator[_Dependant]:
    package, part, home = book.package, book.parts[name], name.casefold()
    for pivot in package.related(part, "/pivotTable").values():
        if cache := package.find(pivot, "/pivotCacheDefinition"):
            reads = list(_pivot_data(package.tree(cache), references, home))
            for location in package.tree(pivot).iterfind("{*}location"):
                yield _Dependant(name, CellRange.parse(location.get("ref", "")), reads, cache)
    if not book.has_formulas(name):
        return
    package.check(part)
    markup, shared = book.markup(name), dict[str, tuple[int, int, list[Reference]]]()
    for run in markup.runs():
        for row, _, content in markup.rows(run):
            for column, cell in markup.cells(row, content) if markup.has_formula(content) else ():
                if not (formula := FORMULA.search(cell)):
                    continue
                attributes, area = attributes_of(formula[1]), CellRange(row, column, row, column)
                kind, reads = attributes.get("t"), references.of(unescape(formula[2] or ""), home)
                if kind == "shared" and formula[2]:
                    shared[attributes.get("si", "")] = row, column, reads
                elif kind == "shared":
                    top, left, reads = shared.get(attributes.get("si", ""), (row, column, []))
                    reads = [each.moved(row - top, column - left) for each in reads]
                elif kind in ("array", "dataTable") and "ref" in attributes:
                    area = CellRange.parse(attributes["ref"])
                    reads = reads or [Reference(home, EVERYTHING)] * (kind == "dataTable")
                if reads:
                    yield _Dependant(name, area, reads)


def _pivot_data(cache: Element, references: References, home: str) -> Iterator[Reference]:
    """The columns that a pivot table knows of; not those that its table has only just gained."""
    fields = len(cache.findall("{*}cacheFields/{*}cacheField"))
    for source in cache.iterfind("{*}cacheSource//{*}*"):
        sheet = source.get("sheet", "").replace("'", "''")
        for each in references.of(source.get("name") or (sheet and f"'{sheet}'!{source.get('ref')}"), home):
            known = each.area._replace(right=min(each.area.right, each.area.left + fields - 1))
            yield each if each.area == EVERYTHING else each._replace(area=known)


def without_values(markup: SheetMarkup, areas: Iterable[CellRange]) -> Iterator[str]:
    """A sheet's text with nothing stored for these formulas.

    The other cells of an array formula have no formula to show that a value is missing, so they get #N/A.
    """
    by_row: dict[int, set[int]] = {}
    for area in areas:
        for row in area.rows:
            by_row.setdefault(row, set()).update(area.columns)
    yield markup.head
    for run in markup.runs():
        pieces = []
        for row, attributes, content in markup.rows(run):
            if row in by_row:
                cells, rest = markup.split_row(content)
                emptied = (
                    _without_value(cell, markup.prefix) if column in by_row[row] else cell
                    for column, cell in markup.cells(row, cells)
                )
                content = "".join(emptied) + rest if cells else content
            pieces.append(f"{markup.row_start}{attributes}>{content}")
        yield "".join(pieces)
    yield markup.tail


def _without_value(cell: str, p: str) -> str:
    start = re.sub(r"""\s(?:t|vm)\s*=\s*["'][^"']*["']|/$""", "", cell.partition(">")[0])
    formula = FORMULA.search(cell)
    return f"{start}>{formula[0]}</{p}c>" if formula else f'{start} t="e"><{p}v>#N/A</{p}v></{p}c>'
