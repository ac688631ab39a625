"""An empty register to fill in: drop-downs, units, example rows and a sheet of help."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from zoneclass.core.files import replacing
from zoneclass.inputs.glossary import FIELDS, Field
from zoneclass.register.write.placing import title_of
from zoneclass.release.holes import ITEMS
from zoneclass.substances.own import SHEET_HEADERS

# The fields that most rows need come first.
USUAL_FIELDS = (
    "tag",
    "description",
    "substance",
    "pressure",
    "temperature",
    "item",
    "hole",
    "grade",
    "location",
    "height",
)
_ROWS_WITH_DROP_DOWNS = 5000

_SOURCES: tuple[Mapping[str, object], ...] = (
    {"tag": "EX-1", "description": "Example: a gas leak of known size", "substance": "methane", "pressure": 4}
    | {"temperature": 25, "hole": 2, "height": 1.2},
    {"tag": "EX-2", "description": "Example: a solvent pump in a room", "substance": "toluene", "pressure": 3}
    | {"item": "pump or compressor seal", "room": "Pump room", "room_volume": 400, "ach": 20, "mixing_factor": 2},
    {"tag": "EX-3", "description": "Example: a vent of known rate", "substance": "methane 90%, ethane 10%"}
    | {"release_rate": 0.005, "grade": "primary", "height": 3},
    {"tag": "EX-4", "description": "Example: an open sump", "substance": "acetone", "pool_area": 2}
    | {"grade": "continuous"},
    {"tag": "EX-5", "description": "Example: a tank's vent, while it is filled", "substance": "n-hexane"}
    | {"fill_rate": 40, "grade": "primary", "height": 5},
    {"tag": "EX-6", "description": "Example: a leaking relief valve", "substance": "methane", "pressure": 8}
    | {"item": "relief valve", "relief_orifice": 71, "height": 4, "direction": "up"},
    {"tag": "EX-7", "description": "Example: a gas meter in a room with louvres", "substance": "methane"}
    | {"pressure": 0.075, "item": "small bore connection", "room": "Meter room", "room_volume": 20}
    | {"inlet_area": 0.4, "outlet_area": 0.4, "outside_wind": 1},
    {"tag": "EX-8", "description": "Example: a battery on charge", "cells": 108, "capacity": 100}
    | {"battery_type": "vrla", "room": "Battery room", "room_volume": 60, "ach": 2, "grade": None},
)
_EXAMPLES = tuple(
    {"grade": "secondary", "location": "indoor" if "room" in row else "outdoor", **row} for row in _SOURCES
)

_HELP = (
    "One row for each source of release. Replace the example rows, then run: zoneclass classify THIS_FILE.xlsx",
    "A row needs a substance and one of: a pressure with a hole or an item; a release rate; a pool area; a fill rate.",
    "A battery's row needs its cells and their capacity instead. A leak with no height is taken to lie on the ground.",
    "Indoors, give the room's volume and its air changes, its air flow, or its openings and what drives them.",
    "To state a zone yourself, give a declared zone and extent, or a typical. A reason and a name accept a review.",
    "A blank cell takes the default below. A value may carry its own unit (60 psig), or you may change a header's.",
    "Delete the columns that you don't need, and add your own. Define your own substances on the Substances sheet.",
)


def write_template(path: Path, rows: Iterable[Mapping[str, object]] = _EXAMPLES, names: Sequence[str] = ()) -> None:
    """Write a register with these rows. ``names`` are the fields to give columns; by default, all."""
    fields = [FIELDS[name] for name in names or dict.fromkeys((*USUAL_FIELDS, *FIELDS))]
    book = Workbook()
    register = book.worksheets[0]
    register.title = "Register"
    widths = {"description": 44, "substance": 34, "item": 29, "room": 19, "z": 17}
    widths |= {"typical": 24, "reason": 40, "decided_by": 24}
    _table(register, [title_of(field) for field in fields], [widths.get(field.name, 14) for field in fields])
    for row in rows:
        register.append([row.get(field.name) for field in fields])
    for index, field in enumerate(fields, 1):
        if field.dimension or field.choices:
            column = get_column_letter(index)
            for styled in (register.column_dimensions[column], *register[column]):
                styled.alignment = Alignment("center", "center", wrap_text=True)
    register.freeze_panes = "B2"
    _table(book.create_sheet("Substances"), SHEET_HEADERS, [16] * len(SHEET_HEADERS))
    _help(book.create_sheet("Help"))
    _drop_downs(register, book.create_sheet("Lists"), fields)
    with replacing(path) as temporary:
        book.save(temporary)


def _table(sheet: Worksheet, headers: Sequence[str], widths: Sequence[float]) -> None:
    sheet.append(list(headers))
    for index, (cell, width) in enumerate(zip(sheet[sheet.max_row], widths, strict=True), 1):
        cell.font, cell.fill = Font("Calibri", 11, bold=True, color="FFFFFF"), PatternFill("solid", "2F4256")
        cell.alignment = Alignment(vertical="center", wrap_text=True)
        sheet.column_dimensions[get_column_letter(index)].width = width
    sheet.row_dimensions[sheet.max_row].height = 46
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)


def _help(sheet: Worksheet) -> None:
    for line in (*_HELP, None):
        sheet.append([line])
    _table(sheet, ("Column", "Korean", "Unit or values", "When blank", "What it is"), (26, 16, 30, 34, 70))
    for field in FIELDS.values():
        korean = next((title for title in field.titles if re.search("[가-힣]", title)), None)
        sheet.append([field.label, korean, field.unit or ", ".join(field.choices), field.default, field.help])
        for cell in sheet[sheet.max_row]:
            cell.alignment = Alignment(vertical="top", wrap_text=True)


def _drop_downs(register: Worksheet, lists: Worksheet, fields: Sequence[Field]) -> None:
    lists.sheet_state = "hidden"
    for item in ITEMS:
        lists.append([item])
    for index, field in enumerate(fields, 1):
        rule = DataValidation(allow_blank=True, showInputMessage=True, promptTitle=field.label, prompt=field.help)
        if field.choices:
            rule.type, rule.formula1, rule.showErrorMessage = "list", f'"{",".join(field.choices)}"', True
        elif field.name == "item":
            rule.type, rule.formula1 = "list", f"Lists!$A$1:$A${len(ITEMS)}"
        letter = get_column_letter(index)
        rule.add(f"{letter}2:{letter}{_ROWS_WITH_DROP_DOWNS}")
        register.add_data_validation(rule)
