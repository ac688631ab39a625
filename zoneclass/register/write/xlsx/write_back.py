"""Add the result columns to one sheet, and change only the parts of the workbook that must know of them."""

import posixpath
from collections.abc import Iterable, Mapping
from pathlib import Path

from lxml import etree

from zoneclass.core.messages import Message
from zoneclass.register.formats.grid import Sheet
from zoneclass.register.formats.xlsx.markup import SheetMarkup, attributes_of
from zoneclass.register.formats.xlsx.package import (
    CONTENT_TYPE,
    TRANSITIONAL,
    Element,
    add_child,
    is_strict,
    parse,
    relations_part,
    serialise,
)
from zoneclass.register.formats.xlsx.references import References
from zoneclass.register.formats.xlsx.workbook import Workbook
from zoneclass.register.write.layout import Placement
from zoneclass.register.write.xlsx.growth import Growth
from zoneclass.register.write.xlsx.record import set_record
from zoneclass.register.write.xlsx.sheet_writer import SheetWriter
from zoneclass.register.write.xlsx.stale import find_stale, without_values
from zoneclass.register.write.xlsx.styles import add_styles

_STRICT = "http://purl.oclc.org/ooxml/officeDocument/"
_BEFORE_CALCULATION = ("{*}sheets", "{*}functionGroups", "{*}externalReferences", "{*}definedNames")


def add_results(
    book: Workbook, sheet: Sheet, placement: Placement, record: Mapping[str, str], path: Path
) -> list[Message]:
    """Save the workbook to ``path`` with the results on this sheet, and give any remarks."""
    edit = _Edit(book, sheet, placement)
    edit.grow_ranges()
    edit.drop_stale_values()
    edit.keep_record(record)
    edit.save(path)
    return edit.growth.remarks + edit.remarks


class _Edit:
    """``trees`` and ``sheets`` are the parts that change, as elements and as streams of text."""

    def __init__(self, book: Workbook, sheet: Sheet, placement: Placement) -> None:
        self.book, self.package, self.name, self.placement = book, book.package, sheet.name, placement
        self.trees: dict[str, Element] = {}
        self.sheets: dict[str, Iterable[str]] = {}
        self.remarks: list[Message] = []
        self.workbook = self.package.tree(book.part)
        self.growth = Growth(sheet, list(book.tables(self.name)), placement)

    def grow_ranges(self) -> None:
        """The sheet's filters follow as it is written."""
        for part in self.book.tables(self.name).values():
            if self.growth.grow_table(table := self.package.tree(part)):
                self.trees[part] = table
        for name in self.workbook.iterfind("{*}definedNames/{*}definedName"):
            if name.get("localSheetId") == str(self.book.positions[self.name]):
                self.growth.grow_name(name)

    def drop_stale_values(self) -> None:
        book, placement = self.book, self.placement
        tables = {name: [self._tree(part) for part in book.tables(name).values()] for name in book.names}
        written = placement.columns, [placement.title_row, *placement.results]
        sources = [row for row, item in placement.results.items() if item is not None]
        inputs = placement.input_columns, [*placement.header_rows, *sources]
        stale = find_stale(book, References(self.workbook, tables), self.name, written, inputs)
        for name, areas in stale.formulas.items():
            self.sheets[book.parts[name]] = without_values(book.markup(name), areas)
        if stale.formulas:
            self._calculate_on_opening()
            sheets = ", ".join(repr(name) for name in book.names if name in stale.formulas)
            self.remarks.append(
                Message(
                    "Formulas on {sheets} read the results. They are empty until "
                    "Excel (with editing enabled) or LibreOffice opens the workbook and calculates them.",
                    sheets=sheets,
                )
            )
        for part in stale.pivot_caches:
            self.trees[part] = self.package.tree(part)
            self.trees[part].set("refreshOnLoad", "1")
        if stale.pivot_caches:
            self.remarks.append(
                Message("A pivot table reads the results. It is set to refresh on opening, and is old until then.")
            )

    def _calculate_on_opening(self) -> None:
        calculation = self.workbook.find("{*}calcPr")
        if calculation is None:
            calculation = add_child(self.workbook, "calcPr")
            [*self.workbook.iterchildren(*_BEFORE_CALCULATION)][-1].addnext(calculation)
        # Not "1", which marks the workbook of a program that stores no values; see Workbook.
        if calculation.get("fullCalcOnLoad") != "1":
            calculation.set("fullCalcOnLoad", "true")

    def _tree(self, part: str) -> Element:
        return self.trees[part] if part in self.trees else self.package.tree(part)

    def keep_record(self, record: Mapping[str, str]) -> None:
        base, kind = (_STRICT, "customProperties") if is_strict(self.workbook) else (TRANSITIONAL, "custom-properties")
        part = self.package.find("", "/custom-properties", "/customProperties")
        if part:
            self.trees[part] = self.package.tree(part)
        else:
            empty = f'<Properties xmlns="{base}{kind}" xmlns:vt="{base}docPropsVTypes"/>'
            part = self._add_part("", "docProps/custom.xml", kind, "custom-properties+xml", empty)
        set_record(self.trees[part], f"{base}docPropsVTypes", self.name, record)

    def save(self, path: Path) -> None:
        styles_part = self.package.find(self.book.part, "/styles")
        if styles_part:
            self.trees[styles_part] = self.package.tree(styles_part)
        else:
            empty = f'<styleSheet xmlns="{etree.QName(self.workbook).namespace}"/>'
            styles_part = self._add_part(self.book.part, "styles.xml", "styles", "spreadsheetml.styles+xml", empty)
        styles = add_styles(self.trees[styles_part], self._first_source_style())
        if serialise(self.workbook) != serialise(self.package.tree(self.book.part)):
            self.trees[self.book.part] = self.workbook
        part = self.book.parts[self.name]
        markup = SheetMarkup(self.sheets.get(part) or self.package.blocks(part))
        self.sheets[part] = SheetWriter(markup, self.name, self.placement, styles).text(self.growth.grow_filters)
        self.package.save(path, {part: [serialise(tree)] for part, tree in self.trees.items()} | self.sheets)

    def _first_source_style(self) -> int:
        markup, first = self.book.markup(self.name), min(self.placement.results, default=0)
        row = next((content for run in markup.runs() for number, _, content in markup.rows(run) if number >= first), "")
        return int(attributes_of(row.partition(">")[0]).get("s") or 0)

    def _add_part(self, owner: str, target: str, kind: str, content_type: str, content: str) -> str:
        """A new part, with its link from ``owner`` and its content type."""
        while (part := posixpath.join(posixpath.dirname(owner), target)) in self.package:
            target = target.replace(".xml", "1.xml")
        links, types = (
            self.trees.setdefault(name, self.package.tree(name))
            for name in (relations_part(owner), "[Content_Types].xml")
        )
        taken = {link.get("Id") for link in links}
        link_id = next(name for number in range(1, len(taken) + 2) if (name := f"rId{number}") not in taken)
        base = _STRICT if is_strict(self.workbook) else TRANSITIONAL
        add_child(links, "Relationship", Id=link_id, Type=f"{base}relationships/{kind}", Target=target)
        if all(each.get("PartName") != f"/{part}" for each in types):
            add_child(types, "Override", PartName=f"/{part}", ContentType=CONTENT_TYPE + content_type)
        self.trees[part] = parse(content)
        return part
