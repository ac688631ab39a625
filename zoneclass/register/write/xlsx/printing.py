"""Make a sheet print one page wide, with its titles on every page, unless the user has scaled it already."""

import math
import re
from collections.abc import Sequence

from zoneclass.register.formats.xlsx.markup import attributes_of
from zoneclass.register.formats.xlsx.package import Element, add_child, is_on, parse, serialise
from zoneclass.register.formats.xlsx.workbook import Workbook
from zoneclass.register.write.layout import Placement

_A3 = "8"
_LINE_PT, _TALLEST_ROW_PT = 15, 409
# The children of a worksheet that follow its page setup: ECMA-376 part 1, 18.3.1.99.
_AFTER_PAGE_SETUP = (
    *("headerFooter", "rowBreaks", "colBreaks", "customProperties", "cellWatches", "ignoredErrors", "smartTags"),
    *("drawing", "legacyDrawing", "legacyDrawingHF", "drawingHF", "picture", "oleObjects", "AlternateContent"),
    *("controls", "webPublishItems", "tableParts", "extLst"),
)
_BEFORE_NAMES = ("{*}sheets", "{*}functionGroups", "{*}externalReferences")


def fitted_to_page(book: Workbook, sheet_name: str, header_rows: range) -> Workbook:
    """The workbook with this sheet in landscape, on A3 unless it names a paper, and scaled to the page's width."""
    markup = book.markup(sheet_name)
    rows = list(markup.runs())
    sheet = parse(markup.head + markup.tail)
    is_fitted = any(is_on(each.get("fitToPage")) for each in sheet.iterfind("{*}sheetPr/{*}pageSetUpPr"))
    is_scaled = any(each.get("scale", "100") != "100" for each in sheet.iterfind("{*}pageSetup"))
    if is_fitted or is_scaled or sheet.find("{*}colBreaks") is not None:
        return book
    properties = _child(sheet, "sheetPr", before=["*"])
    _child(properties, "pageSetUpPr").set("fitToPage", "1")
    setup = _child(sheet, "pageSetup", before=_AFTER_PAGE_SETUP)
    setup.attrib.update({"orientation": "landscape", "fitToWidth": "1", "fitToHeight": "0"})
    setup.set("paperSize", setup.get("paperSize", _A3))
    head, tail = serialise(sheet).split(f"<{markup.prefix}sheetData/>")
    text = [head, f"<{markup.prefix}sheetData>", *rows, f"</{markup.prefix}sheetData>", tail]
    workbook = _with_print_titles(book, sheet_name, header_rows)
    return book.with_parts({book.parts[sheet_name]: text, book.part: [serialise(workbook)]})


def with_room_for_text(attributes: str, placement: Placement, number: int) -> str:
    """A row's attributes, with a height at which our wrapped cells show whole. A row is never made lower.

    Neither Excel nor LibreOffice can be relied on to fit a row when it opens the file.
    """
    values, widths = placement.values(number), [column.width for column in placement.layout.columns]
    texts = ((text, width) for text, width in zip(values, widths, strict=True) if isinstance(text, str))
    lines = max((math.ceil(len(text) / width) for text, width in texts), default=1)
    height = min(lines * _LINE_PT, _TALLEST_ROW_PT)
    if height <= float(attributes_of(attributes).get("ht") or _LINE_PT):
        return attributes
    others = re.sub(r"""\s(?:ht|customHeight)\s*=\s*["'][^"']*["']""", "", attributes)
    return f'{others} ht="{height}" customHeight="1"'


def _with_print_titles(book: Workbook, sheet_name: str, rows: range) -> Element:
    workbook, position = book.package.tree(book.part), str(book.positions[sheet_name])
    names = workbook.find("{*}definedNames")
    if names is None:
        [*workbook.iterchildren(*_BEFORE_NAMES)][-1].addnext(names := add_child(workbook, "definedNames"))
    if not any(
        each.get("localSheetId") == position and "print_titles" in each.get("name", "").lower() for each in names
    ):
        titles = add_child(names, "definedName", localSheetId=position)
        titles.set("name", "_xlnm.Print_Titles")
        quoted = sheet_name.replace("'", "''")
        titles.text = f"'{quoted}'!${rows[0]}:${rows[-1]}"
    return workbook


def _child(parent: Element, name: str, before: Sequence[str] = ()) -> Element:
    """The child of this name. One that is missing is added, ahead of the first child that ``before`` names."""
    child = parent.find(f"{{*}}{name}")
    if child is None:
        later = next(parent.iterchildren(*(f"{{*}}{each}" for each in before)), None) if before else None
        child = add_child(parent, name)
        if later is not None:
            later.addprevious(child)
    return child
