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
from zoneclass.register.write.xlsx.printing import fitted_to_page
from zoneclass.register.write.xlsx.record import set_record
from zoneclass.register.write.xlsx.sheet_writer import SheetWriter
from zoneclass.register.write.xlsx.stale import Block, find_stale, without_values
from zoneclass.register.write.xlsx.styles import add_styles

_STRICT = "http://purl.oclc.org/ooxml/officeDocument/"
_BEFORE_CALCULATION = ("{*}sheets", "{*}functionGroups", "{*}externalReferences", "{*}definedNames")


def add_results(
    book: Workbook, sheet: Sheet, placement: Placement, record: Mapping[str, str], path: Path
) -> list[Message]:
    """Save the workbook to ``path`` with the results on this sheet, and give any remarks."""
    if placement.is_for_print and placement.added:
        book = fitted_to_page(book, sheet.name, placement.header_rows)
    change = results_change(book, sheet, placement)
    change.keep_record(record)
    book.package.save(path, change.parts())
    return change.remarks()


def results_change(book: Workbook, sheet: Sheet, placement: Placement) -> "WorkbookChange":
    """The change that puts the results on a sheet."""
    change, growth = WorkbookChange(book, sheet.name), Growth(sheet, list(book.tables(sheet.name)), placement)
    change.grow_ranges(growth)
    sources = [row for row, item in placement.results.items() if item is not None]
    written = placement.columns, [placement.title_row, *placement.results]
    change.drop_stale_values(
        Message("the results"), [written], inputs=(placement.input_columns, [*placement.header_rows, *sources])
    )
    change.write_results(placement, growth)
    return change


class WorkbookChange:
    """The parts of a workbook that change with one of its sheets.

    ``trees`` and ``sheets`` are those parts, as elements and as streams of text. ``stale_sheets`` are the names of
    the sheets whose formulas have lost their values.
    """

    def __init__(self, book: Workbook, sheet_name: str) -> None:
        self.book, self.package, self.name = book, book.package, sheet_name
        self.trees: dict[str, Element] = {}
        self.sheets: dict[str, Iterable[str]] = {}
        self.stale_sheets: list[str] = []
        self.workbook = self.package.tree(book.part)
        self._removed: list[str] = []
        self._remarks: list[Message] = []
        self._growth: Growth | None = None

    def parts(self) -> dict[str, Iterable[str]]:
        """The new text of each part that changes."""
        if serialise(self.workbook) != serialise(self.package.tree(self.book.part)):
            self.trees[self.book.part] = self.workbook
        return {part: [serialise(tree)] for part, tree in self.trees.items()} | self.sheets

    def applied(self) -> Workbook:
        """The changed workbook, in memory."""
        return self.book.with_parts(self.parts(), self._removed)

    def remarks(self) -> list[Message]:
        """What the user should know. Those on filters are known only once the parts have been read."""
        return [*(self._growth.remarks if self._growth else ()), *self._remarks]

    def grow_ranges(self, growth: Growth) -> None:
        """Grow the sheet's tables and named ranges. Its filters follow as it is written."""
        self._growth = growth
        for part in self.book.tables(self.name).values():
            if growth.grow_table(table := self.package.tree(part)):
                self.trees[part] = table
        for name in self.workbook.iterfind("{*}definedNames/{*}definedName"):
            if name.get("localSheetId") == str(self.book.positions[self.name]):
                growth.grow_name(name)

    def drop_calculation_chain(self) -> None:
        """Excel repairs a workbook whose chain lists a cell that has no formula, and makes a missing chain anew."""
        if chain := self.package.find(self.book.part, "/calcChain"):
            self._removed.append(chain)
            for part, key in ((relations_part(self.book.part), "Type"), ("[Content_Types].xml", "ContentType")):
                entries = self.trees.setdefault(part, self.package.tree(part))
                for entry in [each for each in entries if "calcChain" in each.get(key, "")]:
                    entries.remove(entry)

    def drop_stale_values(self, what: Message, written: Iterable[Block], inputs: Block = ((), ())) -> None:
        """Empty the formulas that read the cells ``written``, which remarks call ``what``; see ``find_stale``."""
        book = self.book
        tables = {name: [self._tree(part) for part in book.tables(name).values()] for name in book.names}
        stale = find_stale(book, References(self.workbook, tables), self.name, written, inputs)
        self.stale_sheets = [name for name in book.names if name in stale.formulas]
        for name, areas in stale.formulas.items():
            self.sheets[book.parts[name]] = without_values(book.markup(name), areas)
        if stale.formulas:
            self._calculate_on_opening()
            sheets = ", ".join(map(repr, self.stale_sheets))
            self._remarks.append(
                Message(
                    "Formulas on {sheets} read {what}. They are empty until "
                    "Excel (with editing enabled) or LibreOffice opens the workbook and calculates them.",
                    sheets=sheets,
                    what=what,
                )
            )
        for part in stale.pivot_caches:
            self.trees[part] = self.package.tree(part)
            self.trees[part].set("refreshOnLoad", "1")
        if stale.pivot_caches:
            self._remarks.append(
                Message(
                    "A pivot table reads {what}. It is set to refresh on opening, and is old until then.", what=what
                )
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

    def write_results(self, placement: Placement, growth: Growth) -> None:
        styles_part = self.package.find(self.book.part, "/styles")
        if styles_part:
            self.trees[styles_part] = self.package.tree(styles_part)
        else:
            empty = f'<styleSheet xmlns="{etree.QName(self.workbook).namespace}"/>'
            styles_part = self._add_part(self.book.part, "styles.xml", "styles", "spreadsheetml.styles+xml", empty)
        styles = add_styles(
            self.trees[styles_part], self._style_of_row(min(placement.results, default=0)), placement.is_for_print
        )
        part = self.book.parts[self.name]
        markup = SheetMarkup(self.sheets.get(part) or self.package.blocks(part))
        self.sheets[part] = SheetWriter(markup, self.name, placement, styles).text(growth.grow_filters)

    def _style_of_row(self, first: int) -> int:
        markup = self.book.markup(self.name)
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
