"""The two data sheets of a classification, in the manner of IEC 60079-10-1 Annex A, as a workbook to print."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from zoneclass.classification.result import Result
from zoneclass.classification.standing import Form
from zoneclass.core.files import replacing
from zoneclass.core.notes import Note
from zoneclass.decisions.shapes import shapes_of
from zoneclass.inputs.entry import shown
from zoneclass.report.document import Document, Source, outcome_key
from zoneclass.report.drawings.labels import text_width
from zoneclass.report.phrases import Phrases, one_line, printable, rating
from zoneclass.report.substance_data import PROPERTIES, composition, data_sources, properties, substance_key
from zoneclass.substances.data.ratings import temperature_class

_Value = float | str | None

_BLEND = "representative-blend"
_HEADER_ROW = 5
_STANDING_COLUMN = 14  # Clear of the title, on either sheet.
_LINE_HEIGHT = 13.5  # Korean type needs more than Latin.
_LETTER_SIZE = 1.5  # The type's size, in the unit of a column's width.
_TALLEST_ROW = 409
_LONGEST_CELL = 32_767


class _Column(NamedTuple):
    group: str
    title: str
    width: float


def write_datasheets(document: Document, path: Path) -> None:
    """Write the list of flammable substances and the list of release sources."""
    book, say = Workbook(), document.say
    book.remove(book.worksheets[0])
    _add_styles(book)
    flammables = {key: substance for key, substance in document.substances.items() if substance.flammable}
    numbers = {key: number for number, key in enumerate(flammables, 1)}
    substances: list[Sequence[_Value]] = [
        (
            numbers[key],
            say.substance(substance),
            composition(substance, say),
            substance.cas,
            *map(_rounded, properties(substance).values()),
            temperature_class(substance.autoignition_k),
            "\n".join(f"{names}: {source}" for names, source in data_sources(substance, say)),
        )
        for key, substance in flammables.items()
    ]
    sources = [_source_row(source, numbers, say) for source in document.sources]
    first, second = book.create_sheet(say("Flammable substances")), book.create_sheet(say("Release sources"))
    _head(first, document, say("Data sheet, part I: flammable substances and their characteristics"))
    _fill(first, _substance_columns(say), substances)
    _head(second, document, say("Data sheet, part II: sources of release"))
    _put(
        second,
        2,
        _STANDING_COLUMN,
        say("Extents are measured from the source, or from the edge of its footprint or pool."),
    ).font = Font("Arial", 9)
    _fill(second, _source_columns(say), sources)
    with replacing(path) as temporary:
        book.save(temporary)


def _substance_columns(say: Phrases) -> list[_Column]:
    substance, flammability = say.field("substance"), say("Flammability")
    groups = [substance] * 3 + [say("Volatility")] * 3 + [flammability] * 4
    titles = [say.text(label) + (f" ({unit})" if unit else "") for label, unit in PROPERTIES.values()]
    return [
        _Column(substance, say("No."), 4.5),
        _Column(substance, say("Name"), 16),
        _Column(substance, say("Formula or composition"), 24),
        _Column(substance, say("CAS number"), 11),
        *(_Column(group, title, 11.5) for group, title in zip(groups, titles, strict=True)),
        _Column(flammability, say("Temperature class"), 12),
        _Column("", say("Sources of the data"), 75),
    ]


def _source_columns(say: Phrases) -> list[_Column]:
    release, substance = say("Source of release"), say.field("substance")
    air, area = say("Ventilation"), say("Hazardous area")
    return [
        _Column(release, say("No."), 4),
        _Column(release, say.field("tag"), 10),
        _Column(release, say.field("description"), 20),
        _Column(release, say.field("grade"), 10),
        _Column(release, f"{say.field('height')} (m)", 6.5),
        _Column(release, say("Release rate (kg/s)"), 8.5),
        _Column(release, "Qc (m³/s)", 8),
        _Column(substance, say("No. in part I"), 5),
        _Column(substance, say("Name"), 13),
        _Column(substance, f"{say.field('temperature')} (°C)", 11.5),
        _Column(substance, f"{say.field('pressure')} (barg)", 8.5),
        _Column(substance, say.field("phase"), 6),
        _Column(air, say.field("location"), 11.5),
        _Column(air, say("Natural or forced"), 7.5),
        _Column(air, say("Dilution"), 7.5),
        _Column(air, say.field("availability"), 10),
        _Column(area, say("Zone"), 10),
        _Column(area, say("Extent sideways (m)"), 8.5),
        _Column(area, say("Extent above (m)"), 7),
        _Column(area, say("Extent below (m)"), 7),
        _Column(area, say("Outer zone (m)"), 6.5),
        _Column(area, say("Group, class"), 7),
        _Column(area, say("Governed by"), 14),
        _Column("", say("Status"), 8.5),
        _Column("", say("Notes"), 40),
    ]


def _source_row(source: Source, numbers: dict[tuple[object, ...], int], say: Phrases) -> Sequence[_Value]:
    result, basis = source.result, source.result.basis
    air = basis and basis.ventilation
    return (
        source.number,
        result.tag,
        result.description,
        say.grade(result),
        basis and _rounded(basis.source.height),
        _rounded(result.release_rate_kg_s, 3),
        _rounded(result.release_characteristic_m3_s, 3),
        basis and numbers.get(substance_key(basis.substance)),
        say.substance_of(result),
        _rounded(shown("temperature", basis.temperature_k)) if basis and result.substance else None,
        _rounded(shown("pressure", basis.source.pressure)) if basis and basis.source.pressure is not None else None,
        say.word(result.phase),
        air and ": ".join(filter(None, (say.word(air.location), air.room))),
        air and say.word(air.kind),
        say.word(result.dilution),
        air and say.word(air.availability),
        say.zone(outcome_key(result)),
        *_extents(result, say),
        result.outer_extent_m or say.outer_extent(result),
        rating(result),
        say.rule(result) if result.extent_m and not (result.calculation or result.whole_room) else say.method(result),
        say.word(result.status),
        "\n".join(map(say.text, _notes(result))),
    )


def _notes(result: Result) -> list[Note]:
    """A source's notes, less those on figures that this sheet doesn't show, and the make-up that part I gives."""
    of_figures = [each.remark for each in result.basis.distances.figures] if result.basis else []
    return [note for note in result.notes if note.kind.review or not (note in of_figures or note.code == _BLEND)]


def _extents(result: Result, say: Phrases) -> tuple[_Value, _Value, _Value]:
    """How far the source's most onerous zone reaches sideways, above and below, in m or in words."""
    shapes = shapes_of(result)
    shapes = tuple(shape for shape in shapes if shape.zone is shapes[0].zone)
    if not shapes:
        return None, None, None
    if any(shape.extent_m is None for shape in shapes) or all(shape.form is Form.INSIDE for shape in shapes):
        return (say.extent(result),) * 3
    side, up, down = 0.0, 0.0, 0.0
    for shape in shapes:
        radius = shape.extent_m or 0.0
        above, below = (radius, radius) if shape.form is Form.ROUND else (shape.up_m, shape.down_m)
        side, up, down = max(side, radius), max(up, above), max(down, below)
    grounded = any(shape.to_ground or shape.form is Form.LAYER for shape in shapes)
    return side, up, say("to the ground") if grounded else down


def _rounded(value: _Value, digits: int = 4) -> _Value:
    return float(f"{value:.{digits}g}") if isinstance(value, float) else value


def _add_styles(book: Workbook) -> None:
    edge = Side("thin", color="9AA5B1")
    border = Border(edge, edge, edge, edge)
    centred = Alignment("center", "center", wrap_text=True)
    for name, bold, fill, alignment in (
        ("heading", True, "DCE3EA", centred),
        ("figure", False, "FFFFFF", centred),
        ("words", False, "FFFFFF", Alignment("left", "center", wrap_text=True)),
    ):
        font = Font("Arial", 9, bold=bold)
        book.add_named_style(NamedStyle(name, font, PatternFill("solid", fill), border, alignment))


def _put(sheet: Worksheet, row: int, column: int, value: _Value, style: str | None = None) -> Cell:
    """Write a cell. Text stays text, whatever it starts with."""
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    if style:
        cell.style = style
    if isinstance(value, str):
        cell.value = printable(str(value))[:_LONGEST_CELL] or None
        cell.data_type = "s"
        if value[:1] in tuple("=+-@"):
            cell.quotePrefix = True
    else:
        cell.value = value
    return cell


def _head(sheet: Worksheet, document: Document, title: str) -> None:
    """Write the lines over a sheet's table, and the margins of its pages. Both are printed on every page."""
    say, project, revision = document.say, document.project, document.revision
    # The reader of registers knows these sheets by the byline in A2, and refuses them.
    byline = (
        document.byline + ". " + say("This supports a competent person's classification. It is not a certification.")
    )
    details = {
        say("Project"): project.title,
        say("Client"): project.client,
        say("Site"): project.site,
        say("Document number"): project.number,
        say("Revision"): revision and ", ".join(filter(None, (revision.id, revision.date))),
    }
    about = "   |   ".join(f"{label}: {one_line(text)}" for label, text in details.items() if text)
    _put(sheet, 1, 1, title).font = Font("Arial", 14, bold=True)
    _put(sheet, 2, 1, byline).font = Font("Arial", 9)
    _put(sheet, 3, 1, about).font = Font("Arial", 10, bold=True)
    colour = "B42318" if document.is_draft else "56626F"
    _put(sheet, 1, _STANDING_COLUMN, document.standing).font = Font("Arial", 14, bold=True, color=colour)
    for row, height in ((1, 22), (2, 15), (3, 22)):
        sheet.row_dimensions[row].height = height
        sheet.cell(row, 1).alignment = Alignment(vertical="center")
    assert sheet.oddFooter is not None
    # In a footer, an ampersand starts a code, and Excel takes no more than 255 characters.
    sheet.oddFooter.left.text = one_line(document.reference)[:60].replace("&", "&&") or None
    sheet.oddFooter.center.text = document.standing
    sheet.oddFooter.right.text = "&P / &N"


def _fill(sheet: Worksheet, columns: list[_Column], rows: list[Sequence[_Value]]) -> None:
    """Write a table, and set it up to print one page wide on A3."""
    for index, column in enumerate(columns, 1):
        sheet.column_dimensions[get_column_letter(index)].width = column.width
        _put(sheet, _HEADER_ROW - 1, index, column.group, "heading")
        _put(sheet, _HEADER_ROW, index, column.title, "heading")
    for _, members in groupby(range(1, len(columns) + 1), key=lambda index: columns[index - 1].group):
        indices = list(members)
        sheet.merge_cells(None, _HEADER_ROW - 1, indices[0], _HEADER_ROW - 1, indices[-1])
    sheet.row_dimensions[_HEADER_ROW].height = 3.6 * _LINE_HEIGHT
    for number, row in enumerate(rows, _HEADER_ROW + 1):
        for index, (column, value) in enumerate(zip(columns, row, strict=True), 1):
            _put(sheet, number, index, value, "words" if column.width >= 13 else "figure")
        lines = max(_lines(value, column.width) for column, value in zip(columns, row, strict=True))
        sheet.row_dimensions[number].height = min(lines * _LINE_HEIGHT + 4, _TALLEST_ROW)

    sheet.freeze_panes = f"C{_HEADER_ROW + 1}"
    sheet.sheet_view.showGridLines = False
    sheet.print_title_rows = f"1:{_HEADER_ROW}"
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", 8  # A3
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0
    sheet.page_margins = PageMargins(left=0.4, right=0.4, top=0.5, bottom=0.6, footer=0.3)


def _lines(value: _Value, width: float) -> int:
    """About how many lines a cell wraps to, since a spreadsheet doesn't always fit the row itself."""
    if not isinstance(value, str):
        return 1
    lines = 0.0
    for paragraph in value.split("\n"):
        lines, used = lines + 1, 0.0
        for word in paragraph.split():
            length = text_width(f"{word} ", _LETTER_SIZE)
            if used and used + length > width:
                lines, used = lines + 1, 0.0
            lines += max(length - _LETTER_SIZE, 0) // width  # A word that is wider than the cell is broken.
            used += length
    return int(lines)
