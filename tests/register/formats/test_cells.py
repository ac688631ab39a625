"""What a cell means, given its format and its neighbours. Expectations are what the sheet shows a reader."""

import datetime
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.row import Unreadable
from zoneclass.inputs.values.cells import read_value
from zoneclass.register.formats.grid import Formatted
from zoneclass.register.formats.xlsx.number_formats import number_reader

HEADER = ["Tag", "Fluid", "Pressure (barg)", "Hole (mm)", "Temperature (C)"]
SOURCE = ["A-1", "methane", 4, 2, 20]
CSV = ",".join(HEADER) + "\n"
STRUCK, RAISED = InlineFont(strike=True), InlineFont(vertAlign="superscript")


def si(row, name):
    return read_value(FIELDS[name], row.values[name], row.units.get(name), row.decimal.get(name)).value


def strike(area):
    def edit(sheet):
        for row in sheet[area]:
            for cell in row:
                cell.font = Font(strike=True)

    return edit


@pytest.mark.parametrize(
    ("title", "value", "code", "expected"),
    [
        ("Height (m)", 500, '0 "mm"', 0.5),
        ("Height (m)", 500, r"0\ \m\m", 0.5),
        ("Height (m)", 500, "0 [$mm-409]", 0.5),
        ("Height (m)", 2, '"Ø"0.0', 2),
        ("Height (m)", 2, '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', 2),
        ("Height (m)", 2, "0.0E+00", 2),
        ("Height (m)", 2.5, "# ?/?", 2.5),
        ("Height (m)", 2.5, "# ?/8", 2.5),
        ("Height (m)", 2, "[Red]General", 2),
        ("Ambient temperature", 68, '0"°F"', 293.15),
        ("LFL (vol%)", 0.044, "0.0%", 0.044),
        ("LFL", 4.4, '0.0"%"', 0.044),
        ("Evaporating fraction", 0.3, "0%", 0.3),
        ("k", 0.5, "0%", 0.5),
    ],
)
def test_a_number_means_what_its_format_shows(workbook, read, title, value, code, expected):
    path = workbook([*HEADER, title], [*SOURCE, value], edit=lambda sheet: setattr(sheet["F2"], "number_format", code))
    register = read(path)
    assert si(register.rows[0], list(register.columns.fields)[-1]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("value", "code", "cause"),
    [
        (datetime.date(2026, 4, 6), "d-mmm", "date"),
        (5e6, '0.0,, "MPa"', "number format"),
        (5, '0 "furlongs"', "furlongs"),
        ("#REF!", "General", "#REF!"),
        ("=2*2", "General", "no stored value"),
        ("TBD", "General", "TBD"),
        (True, "General", "not a number"),
    ],
)
def test_a_cell_with_no_usable_value_is_its_row_s_error(workbook, results, value, code, cause):
    row = ["B-2", "methane", value, 2]
    first, second = results(workbook(HEADER, SOURCE, row, edit=lambda s: setattr(s["C3"], "number_format", code)))
    assert (first["status"], second["status"]) == ("ok", "error")
    assert re.match(f"Register!C3: .*{cause}", second["notes"][0]["text"])


def test_a_zero_stored_for_a_formula_that_was_never_calculated_is_an_error(workbook, rewrite, read):
    path = workbook(HEADER, ["A-1", "methane", "=2*2", 2])
    rewrite(path, lambda xml: re.sub(r"<v\s*/>|<v></v>", "<v>0</v>", xml))
    assert isinstance(read(path).rows[0].values["pressure"], Unreadable)
    rewrite(path, lambda xml: xml.replace('fullCalcOnLoad="1"', ""), "xl/workbook.xml")
    assert read(path).rows[0].values["pressure"] == 0


@given(st.text('0#?.,;%"\\[]$<>_*@ mdE+-barGeneral', max_size=14), st.floats(allow_nan=False, allow_infinity=False))
def test_any_format_gives_a_cell(code, value):
    reader = number_reader(code)
    assert reader is None or isinstance(reader(value), Formatted | Unreadable | datetime.datetime)


@pytest.mark.parametrize(
    ("runs", "pascals_gauge"),
    [
        ([TextBlock(STRUCK, "3"), "4"], 4e5),
        (["4", TextBlock(RAISED, "1")], 4e5),
        (["4", TextBlock(RAISED, "(2)")], 4e5),
        (["4 kg/cm", TextBlock(RAISED, "2"), "g"], 4 * 98066.5),
        (["4x10", TextBlock(RAISED, "5"), " Pa"], 4e5),
    ],
)
def test_rich_text(workbook, read, runs, pascals_gauge):
    [row] = read(workbook(HEADER, ["A-1", "methane", CellRichText(runs), 2])).rows
    assert si(row, "pressure") - 101325 == pytest.approx(pascals_gauge)


def test_a_struck_row_is_skipped_but_a_struck_value_is_an_error(workbook, read):
    register = read(workbook(HEADER, SOURCE, ["B-2", *SOURCE[1:]], edit=strike("A3:E3")))
    assert register.remarks() == ["Row 3 was skipped (struck out): 'B-2'."]
    assert isinstance(read(workbook(HEADER, SOURCE, edit=strike("E2:E2"))).rows[0].values["temperature"], Unreadable)
    assert read(workbook(HEADER, SOURCE, edit=strike("A2:A2"))).rows[0].notes[0].code == "struck-tag"


def test_merged_values_hold_for_all_their_rows(workbook, read):
    rows = [SOURCE, ["B-2", None, None, 3], [None, None, None, 5], [], ["C-3", "methane", 4, None, 20]]
    register = read(workbook(HEADER, *rows, merges=["B2:B5", "C2:C4", "A3:A4", "C6:D6"]))
    values = [tuple(row.values.values())[:4] for row in register.rows]
    assert values[:3] == [("A-1", "methane", 4, 2), ("B-2", "methane", 4, 3), ("B-2", "methane", 4, 5)]
    assert register.numbers == [2, 3, 4, 6]
    assert isinstance(values[3][3], Unreadable)


def test_ditto_marks_repeat_the_value_above(workbook, read):
    first, second, third = read(
        workbook(HEADER, SOURCE[:4], ["B-2", '"', "〃", "ditto"], ["C-3", "상동", 5, 1, '"'])
    ).rows
    assert list(second.values.values())[1:] == list(first.values.values())[1:]
    assert third.values["substance"] == "methane"
    assert isinstance(third.values["temperature"], Unreadable)


@pytest.mark.parametrize(
    "line",
    [
        "AREA 2",
        "Compressor house",
        "Note 1: varies with load",
        "Notes:,1. Pressures are gauge",
        "Prepared by,JK,,Checked by,AB",
        "Total,,12,",
        "※ 압력은 게이지압",
        "TAG,FLUID,PRESSURE (BARG),HOLE (MM),TEMPERATURE (C)",
    ],
)
def test_rows_that_are_no_sources_are_skipped_and_listed(text_file, read, line):
    register = read(text_file(f"{CSV}A-1,methane,4,2,20\n{line}\n\n,,,,\nB-2,methane,4,2,20\n"))
    assert (register.numbers, [skipped.number for skipped in register.skipped]) == ([2, 6], [3])
    assert register.rows[1].values["substance"] == "methane"


@pytest.mark.parametrize(
    "line", ["P-101,,,,", "P-101,,4,2,20", ",methane,,,", "Unit 5 vent,methane,TBD,,", ",,4,,", "Area 3 drain,,4,2,"]
)
def test_an_incomplete_source_is_an_error_and_never_skipped(text_file, results, line):
    assert [result["status"] for result in results(text_file(f"{CSV}A-1,methane,4,2,20\n{line}\n"))] == ["ok", "error"]


@pytest.mark.parametrize("header", ["Tag,Fluid,Pressure (psig),Hole (mm),Temperature (C)", ",,MPag,in,F"])
def test_rows_under_a_different_header_are_errors(text_file, results, header):
    found = results(text_file(f"{CSV}A-1,methane,4,2,20\n{header}\nB-2,methane,4,2,20\n{CSV}C-3,methane,4,2,20\n"))
    assert [result["status"] for result in found] == ["ok", "error", "ok"]


def test_hidden_rows_are_classified(workbook, read):
    register = read(workbook(HEADER, SOURCE, SOURCE, edit=lambda sheet: setattr(sheet.row_dimensions[3], "hidden", 1)))
    assert register.numbers == [2, 3]
    assert "Hidden" in register.remarks()[0]


@pytest.mark.parametrize(
    ("separator", "pressure", "hole", "kilopascals"),
    [
        (";", "1,500", "0,5", 1.5),
        (",", '"1,500"', "0.5", 1500),
        (";", "1.500,0", "2", 1500),
        (",", "1.500", "2", 1.5),
        (";", "1.500", "0.5", 1.5),
        (";", "1,500", "0,5 - 1.5", 1.5),
        (";", "1,500 - 1.5", "0,5", None),
        (";", "1,500", "2", None),
        (";", "1.500", "2", None),
        (";", "1.500", "0,5", None),
        (",", '"1,500"', '"2 (notes 1,2)"', None),
    ],
)
def test_the_decimal_mark_comes_from_evidence(text_file, read, separator, pressure, hole, kilopascals):
    lines = (["Fluid", "Pressure (kPag)", "Hole (mm)"], ["methane", pressure, hole])
    [row] = read(text_file("\n".join(map(separator.join, lines)))).rows
    if kilopascals:
        assert si(row, "pressure") == pytest.approx(101325 + kilopascals * 1000)
    else:
        with pytest.raises(ValueError, match="decimal or a number of thousands"):
            si(row, "pressure")


def test_a_long_line_is_an_error_also_on_a_second_run_and_a_short_one_is_flagged(text_file, results):
    path = text_file(CSV + "A-1,methane,4,2,20\n" * 4 + "B-2,methane,4,5,2,20\nB-3,methane,4,5,2,\nC-3,methane,4,2\n")
    assert [result["status"] for result in results(path, "--in-place")[3:]] == ["ok", "error", "error", "review"]
    assert [result["status"] for result in results(path)[3:6]] == ["ok", "error", "error"]
