"""Read the cells of an xlsx or xlsm workbook, Transitional or Strict."""

import re
import sys
from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from datetime import datetime
from functools import cache, cached_property
from pathlib import Path

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.register.formats.grid import (
    MAX_CELLS,
    UNCACHED,
    Book,
    CellRange,
    Cells,
    Sheet,
    check_size,
    column_index,
    error_cell,
)
from zoneclass.register.formats.xlsx.markup import SheetMarkup, attributes_of, column_of, unescape
from zoneclass.register.formats.xlsx.number_formats import BUILT_IN, number_reader
from zoneclass.register.formats.xlsx.package import Element, Package, is_on, refusing_damage
from zoneclass.register.formats.xlsx.rich_text import Text, read_text, visible

_SHARED_STRING = re.compile(r"<si><t>([^<&_]*)</t></si>|<(?:\w+:)?si\b[^>]*?(?:/>|>(.*?)</(?:\w+:)?si\s*>)", re.DOTALL)
_VALUE = re.compile(r"<(?:\w+:)?v(?:\s[^>]*)?(?<!/)>([^<]*)")
_FORMULA = re.compile(r"<(?:\w+:)?f[\s>/]")
_QUICKLY_READ = 25_000_000  # bytes of a sheet
_MERGE = re.compile(r"<(?:\w+:)?mergeCell(\s[^>]*)>")


class Workbook(Book):
    """An xlsx or xlsm file. By sheet name, ``parts`` has its part of the zip, and ``positions`` its tab's number."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self.part = package.find("", "/officeDocument") or "xl/workbook.xml"
        root = package.tree(self.part) if self.part in package else None
        if root is None or not root.tag.endswith("}workbook"):
            raise InputError(Message("it is not a workbook"))
        worksheets = package.related(self.part, "/worksheet")
        self.parts: dict[str, str] = {}
        self.positions: dict[str, int] = {}
        self.hidden: list[str] = []
        for position, sheet in enumerate(root.iterfind("{*}sheets/{*}sheet")):
            link = next((str(value) for key, value in sheet.items() if str(key).endswith("}id")), "")
            if link in worksheets:
                name = unescape(sheet.get("name", "").replace("&", "&amp;"))
                self.parts[name], self.positions[name] = worksheets[link], position
                if sheet.get("state", "visible") != "visible":
                    self.hidden.append(name)
        self.names = list(self.parts)
        # Programs that can't calculate store 0 for every formula, and ask Excel to calculate on opening.
        self._zero_is_uncached = any(c.get("fullCalcOnLoad") == "1" for c in root.iterfind("{*}calcPr"))
        self._without_formulas: set[str] = set()
        self._readers: dict[str, Callable[[str], object]] = {}

    def sheet(self, name: str, first_rows: int | None = None) -> Sheet:
        with refusing_damage():
            if first_rows is None:
                if self.package.size(self.parts[name]) > _QUICKLY_READ:
                    self._check_size(name)
                self.package.check(self.parts[name])
            return self._read(name, first_rows)

    def read_rows(self, name: str, numbers: Collection[int]) -> dict[int, Cells]:
        """The cells of some rows of a sheet. A row that holds nothing has none."""
        markup, rows = self.markup(name), {number: Cells() for number in numbers}
        find_cells, last = _cell_pattern(markup.prefix).findall, max(numbers, default=0)
        for number, _, content in (row for run in markup.runs() for row in markup.rows(run)):
            if number in rows:
                rows[number] = self._cells(find_cells(content))
            if number >= last:
                break
        return rows

    def number_as_read(self, number: float, style: int) -> object:
        """What a number would be read as in a cell of this style."""
        return self._reader(f' s="{style}"')(repr(number))

    def with_parts(self, changed: Mapping[str, Iterable[str]], removed: Iterable[str] = ()) -> "Workbook":
        """A copy in memory with these parts changed. Its list of sheets, strings and old styles must not change."""
        book = copy(self)
        book.package, book._readers = self.package.with_parts(changed, removed), {}
        book._without_formulas = set(self._without_formulas)
        if self.package.find(self.part, "/styles") in (None, *changed):
            vars(book).pop("_styles", None)
        return book

    def save_as_it_is(self, path: Path) -> None:
        with refusing_damage():
            self.package.save(path, {})

    def markup(self, name: str) -> SheetMarkup:
        return SheetMarkup(self.package.blocks(self.parts[name]))

    def has_formulas(self, name: str) -> bool:
        if name in self._without_formulas or self.parts[name] not in self.package:
            return False
        markup = self.markup(name)
        return any(map(markup.has_formula, markup.runs()))

    def tables(self, name: str) -> dict[CellRange, str]:
        """The part of each table on a sheet, by its range."""
        with refusing_damage():
            parts = self.package.related(self.parts[name], "/table").values()
            return {CellRange.parse(self.package.tree(part).get("ref", "")): part for part in parts}

    @cached_property
    def suffix(self) -> str:
        """The file ending that Excel demands of this content."""
        with refusing_damage():
            types = "".join(self.package.blocks("[Content_Types].xml"))
        kind = re.search(r"(sheet|template)\.(macroEnabled\.)?main\+xml", types)
        return f".xl{'t' if kind and kind[1] == 'template' else 's'}{'m' if kind and kind[2] else 'x'}"

    def _check_size(self, name: str) -> None:
        """Refuse a large sheet before any work is spent on it, by the last filled cell of each row."""
        markup = self.markup(name)
        p, rows, cells = markup.prefix, 0, 0
        cell, ends = f"<{p}c", [f"</{p}{tag}>" for tag in ("v", "is", "f")]
        for run in markup.runs():
            for row in run.split(markup.row_start):
                end = -1
                for tag in ends:
                    end = max(end, row.rfind(tag, end + 1))
                if end >= 0:
                    last = row[row.rfind(cell, 0, end) : end].partition(">")[0]
                    rows, cells = (
                        rows + 1,
                        cells + (1 + column_of(last, -1) if "r=" in last else row.count(cell, 0, end)),
                    )
            check_size(name, rows, cells)

    def _read(self, name: str, first_rows: int | None) -> Sheet:
        sheet = Sheet(name, {})
        markup = self.markup(name)
        find_cells = _cell_pattern(markup.prefix).findall
        size, has_formulas = 0, False
        for run in markup.runs():
            has_formulas = has_formulas or markup.has_formula(run)
            if not markup.has_content(run):
                markup.skip(run)
                continue
            for number, attributes, content in markup.rows(run):
                if cells := self._cells(find_cells(content)):
                    sheet.rows[number] = cells
                    if (size := size + len(cells)) > MAX_CELLS:
                        check_size(name, 0, size)
                    if "hidden" in attributes and is_on(attributes_of(attributes).get("hidden")):
                        sheet.hidden_rows.add(number)
                    if len(sheet.rows) == first_rows:
                        return sheet
            check_size(name, len(sheet.rows))
        if not has_formulas:
            self._without_formulas.add(name)
        sheet.merges = [CellRange.parse(attributes_of(found)["ref"]) for found in _MERGE.findall(markup.tail)]
        for area, part in self.tables(name).items():
            sheet.total_rows.update(area.rows[len(area.rows) - int(self.package.tree(part).get("totalsRowCount", 0)) :])
        return sheet

    def _cells(self, found: list[tuple[str, str, str, str, str]]) -> Cells:
        cells: Cells = []
        readers = self._readers
        column = -1
        for letters, attributes, value, inline, other in found:
            column = column_index(letters) if letters else column_of(attributes, column)
            if text := value or inline:
                cell = (readers.get(attributes) or self._reader(attributes))(text)
            elif not other or (cell := self._uncommon_cell(attributes, other)) is None:
                continue
            if column == len(cells):
                cells.append(cell)
            else:
                cells += [None] * (column + 1 - len(cells))
                cells[column] = cell
        return cells

    def _uncommon_cell(self, attributes: str, content: str) -> object:
        """A formula or a rich inline string. A formula that gives nothing is "", so that its cell counts as used."""
        known = attributes_of(attributes)
        stored, formula = _VALUE.search(content), _FORMULA.search(content)
        if known.get("t") == "inlineStr" and not stored:
            return visible(read_text(content), self._style(known)[0]) or (UNCACHED if formula else None)
        value = stored[1] if stored else ""
        if formula and value in ("", "0"):
            empty_text = known.get("t") == "str" and not value and re.search(r"<(?:\w+:)?v\b", content)
            if (not value and not empty_text) or self._zero_is_uncached:
                return UNCACHED
        return self._reader(attributes)(unescape(value)) if value else ("" if formula else None)

    def _reader(self, attributes: str) -> Callable[[str], object]:
        """The function that makes a cell from its unescaped text, for cells with these attributes."""
        known = attributes_of(attributes)
        key = "".join(f' {name}="{known[name]}"' for name in known if name in ("s", "t"))
        if key not in self._readers:
            self._readers[key] = self._new_reader(known.get("t", "n"), *self._style(known))
        return self._readers[key]

    def _new_reader(self, kind: str, struck: bool, code: str) -> Callable[[str], object]:
        if kind == "s":
            strings = self._strings
            return lambda at: text if type(text := strings[int(at)]) is str and not struck else visible(text, struck)
        if struck:
            return lambda text: visible(text, True)
        if kind == "n":
            formatted = number_reader(code)
            return (lambda text: formatted(float(text))) if formatted else float
        others: dict[str, Callable[[str], object]] = {
            "b": is_on,
            "e": error_cell,
            "d": lambda text: datetime.fromisoformat(text if "-" in text else f"1899-12-30T{text.lstrip('T')}"),
        }
        return others.get(kind, sys.intern)

    def _style(self, attributes: dict[str, str]) -> tuple[bool, str]:
        index = int(attributes.get("s") or 0)
        return self._styles[index] if index < len(self._styles) else (False, "")

    @cached_property
    def _styles(self) -> list[tuple[bool, str]]:
        """For each cell style, whether it strikes out, and its number format."""
        part = self.package.find(self.part, "/styles")
        if part is None:
            return []
        root = self.package.tree(part)
        codes = BUILT_IN | {
            int(each.get("numFmtId", 0)): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/{*}numFmt")
        }
        fonts, styles = _members(root, "fonts", "font"), _members(root, "cellXfs", "xf")
        struck = {
            at for at, font in enumerate(fonts) for line in font.iterfind("{*}strike") if is_on(line.get("val", "1"))
        }
        return [
            (int(style.get("fontId", 0)) in struck, codes.get(int(style.get("numFmtId", 0)), "")) for style in styles
        ]

    @cached_property
    def _strings(self) -> list[Text]:
        part = self.package.find(self.part, "/sharedStrings")
        if part is None:
            return []
        self.package.check_held_whole(part)
        self.package.check(part)
        found = _SHARED_STRING.finditer("".join(self.package.blocks(part)))
        return [each[1] or read_text(each[2] or "") for each in found]


@cache
def _cell_pattern(prefix: str) -> re.Pattern[str]:
    """A cell's column, attributes, and then its plain value or plain inline text, or else all that it holds."""
    p = re.escape(prefix)
    return re.compile(
        rf'<{p}c(?: r="([A-Z]{{1,3}})\d+")?((?: [st]="\w+")*+(?=/?>)|\s[^>]*?)(?:><{p}v>([^<&_]+)</{p}v></{p}c>|/>'
        rf"|><{p}is><{p}t>([^<&_]+)</{p}t></{p}is></{p}c>|>(.*?)</{p}c\s*>)",
        re.DOTALL,
    )


def _members(styles: Element, group: str, name: str) -> list[Element]:
    """The members of a list of styles. Hancom Office wraps some in a choice of two, which counts as one."""
    return [next(member.iter(f"{{*}}{name}"), member) for member in styles.iterfind(f"{{*}}{group}/*")]
