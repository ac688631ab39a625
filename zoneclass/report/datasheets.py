"""The two data sheets of a classification, in the manner of IEC 60079-10-1 Annex A, as a workbook to print."""

import math
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from zoneclass.core.files import replacing
from zoneclass.inputs.entry import shown
from zoneclass.report.document import (
    PROPERTY_UNITS,
    Document,
    Source,
    composition,
    data_sources,
    outcome_key,
    properties,
    substance_key,
)
from zoneclass.report.drawings.labels import text_width
from zoneclass.report.phrases import Phrases, printable
from zoneclass.substances.data.ratings import temperature_class

_Value = float | str | None

_HEADER_ROW = 5
_LINE_HEIGHT = 11.5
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
    _fill(book, document, "substance", _substance_columns(say), substances)
    _fill(book, document, "source", _source_columns(say), [_source_row(s, numbers, say) for s in document.sources])
    with replacing(path) as temporary:
        book.save(temporary)


def _substance_columns(say: Phrases) -> list[_Column]:
    substance, flammability = say.field("substance"), say("Flammability")
    groups = [substance] * 3 + [say("Volatility")] * 3 + [flammability] * 4
    titles = [say(f"property.{name}") + (f" ({unit})" if unit else "") for name, unit in PROPERTY_UNITS.items()]
    return [
        _Column(substance, say("No."), 4.5),
        _Column(substance, say("Name"), 16),
        _Column(substance, say("Formula or composition"), 20),
        _Column(substance, say("CAS number"), 10),
        *(_Column(group, title, 10.5) for group, title in zip(groups, titles, strict=True)),
        _Column(flammability, say("Temperature class"), 11),
        _Column("", say("Sources of the data"), 75),
    ]


def _source_columns(say: Phrases) -> list[_Column]:
    release, substance = say("Source of release"), say.field("substance")
    air, area = say("Ventilation"), say("Hazardous area")
    return [
        _Column(release, say("No."), 4.5),
        _Column(release, say.field("tag"), 10),
        _Column(release, say.field("description"), 24),
        _Column(release, say.field("grade"), 10),
        _Column(release, f"{say.field('height')} (m)", 7),
        _Column(release, say("Release rate (kg/s)"), 9),
        _Column(release, say("Release characteristic Qc (m³/s)"), 12),
        _Column(substance, say("No. in part I"), 6),
        _Column(substance, say("Name"), 15),
        _Column(substance, f"{say.field('temperature')} (°C)", 11),
        _Column(substance, f"{say.field('pressure')} (barg)", 8.5),
        _Column(substance, say.field("phase"), 6.5),
        _Column(air, say.field("location"), 13),
        _Column(air, say("Natural or forced"), 8),
        _Column(air, say("Dilution"), 8),
        _Column(air, say.field("availability"), 10),
        _Column(area, say("Zone"), 13),
        _Column(area, say("Extent, in all directions (m)"), 10),
        _Column(area, say("Outer zone (m)"), 10),
        _Column(area, say("Group, class"), 8),
        _Column(area, say("Method"), 9.5),
        _Column("", say("Status"), 7),
        _Column("", say("Notes"), 62),
    ]


def _source_row(source: Source, numbers: dict[tuple[object, ...], int], say: Phrases) -> Sequence[_Value]:
    result, basis = source.result, source.result.basis
    air = basis and basis.ventilation
    return (
        source.number,
        result.tag,
        result.description,
        basis and say.word(basis.grade),
        basis and _rounded(basis.source.height),
        _rounded(result.release_rate_kg_s, 3),
        _rounded(result.release_characteristic_m3_s, 3),
        basis and numbers.get(substance_key(basis.substance)),
        say.substance_of(result),
        basis and _rounded(shown("temperature", basis.temperature_k)),
        _rounded(shown("pressure", basis.source.pressure)) if basis and basis.source.pressure is not None else None,
        say.word(result.phase),
        air and ": ".join(filter(None, (say.word(air.location), air.room))),
        air and say.word(air.kind),
        say.word(result.dilution),
        air and say.word(air.availability),
        say.zone(outcome_key(result)),
        say.extent(result) if result.whole_room else result.extent_m,
        result.outer_extent_m or say.outer_extent(result),
        " ".join(filter(None, (result.gas_group, result.temperature_class))),
        say.word(result.governing_method),
        say.word(result.status),
        "\n".join(note.text_in(say.lang) for note in result.notes),
    )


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
        font = Font("Arial", 8.5, bold=bold)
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


def _fill(book: Workbook, document: Document, part: str, columns: list[_Column], rows: list[Sequence[_Value]]) -> None:
    say = document.say
    sheet = book.create_sheet(say(f"title.{part}_sheet"))
    _put(sheet, 1, 1, say(f"title.{part}_list")).font = Font("Arial", 14, bold=True)
    _put(
        sheet,
        2,
        1,
        document.byline + ". " + say("This supports a competent person's classification. It is not a certification."),
    ).font = Font("Arial", 9)
    for index, column in enumerate(columns, 1):
        sheet.column_dimensions[get_column_letter(index)].width = column.width
        _put(sheet, _HEADER_ROW - 1, index, column.group, "heading")
        _put(sheet, _HEADER_ROW, index, column.title, "heading")
    for _, members in groupby(range(1, len(columns) + 1), key=lambda index: columns[index - 1].group):
        indices = list(members)
        sheet.merge_cells(None, _HEADER_ROW - 1, indices[0], _HEADER_ROW - 1, indices[-1])
    sheet.row_dimensions[_HEADER_ROW].height = 4.3 * _LINE_HEIGHT
    for number, row in enumerate(rows, _HEADER_ROW + 1):
        for index, (column, value) in enumerate(zip(columns, row, strict=True), 1):
            _put(sheet, number, index, value, "words" if column.width >= 15 else "figure")
        lines = max(_lines(value, column.width) for column, value in zip(columns, row, strict=True))
        sheet.row_dimensions[number].height = min(lines * _LINE_HEIGHT + 5, _TALLEST_ROW)

    sheet.freeze_panes = f"C{_HEADER_ROW + 1}"
    sheet.sheet_view.showGridLines = False
    sheet.print_title_rows = f"1:{_HEADER_ROW}"
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", 8  # A3
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0
    sheet.page_margins.left = sheet.page_margins.right = sheet.page_margins.top = 0.5
    assert sheet.oddFooter is not None
    sheet.oddFooter.right.text = "&P / &N"


def _lines(value: _Value, width: float) -> int:
    """About how many lines a cell wraps to, since a spreadsheet doesn't always fit the row itself."""
    if not isinstance(value, str):
        return 1
    return sum(math.ceil(text_width(line, 1.35) / width) or 1 for line in value.split("\n"))
