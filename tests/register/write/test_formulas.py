"""No formula shows a value that was worked out from earlier results, and every other keeps its value."""

import re
import shutil

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from zoneclass.register.formats.books import open_book

HEADER = ["Tag", "Fluid", "Pressure (barg)", "Hole (mm)"]
ROWS = [["A-1", "methane", 4, 2], ["B-2", "hydrogen", 9, 3]]
OLD = 77
# The extent is in column F.
STALE = [
    *("MAX(Register!F2:F9)", "MAX('Register'!$F:$F)", "max(register!f2)", "SUM(Register!3:3)", "Register!F1"),
    *("MAX(Sources[ZC Extent (m)])", "SUM(Sources[[#Data],[Hole (mm)]:[ZC Status]])", "INDEX(Sources,1,6)"),
    *("MAX(Extents)", "Twice", "Summary!Twice", "SUM(Register:Summary!F2)", "'It''s 2'!A1+1", "SUM(Register!G9:A2)"),
    *('INDIRECT("Register!F"&2)', "INDIRECT(Lists!A1)", "OFFSET(Register!A2,0,5)", 'IF(1,"""",Register!F2)'),
    *("SUM(Register!A2:INDEX(Register!Z:Z,3))", "SUM(Register!A2:Register!Z2)", "IFERROR(#REF!,Register!F2)"),
]
CURRENT = [
    *("1+1", "SUM(Register!C2:D9)", "Register!F9", "SUM(Sources[Hole (mm)])", '"Register!F2"', "[1]Register!F2"),
    *("SUM(Holes)", "LOG10(Lists!F2)", "OFFSET(Lists!A1,1,5)", 'INDIRECT("Lists!A"&2)', "'It''s 2'!B1", "Loop"),
]
NAMES = {"Extents": "Register!$F$2:$F$9", "Twice": "2*MAX(Extents)", "Holes": "Register!$D:$D", "Loop": "Loop+1"}


@pytest.fixture
def calculated(workbook, rewrite, parts):
    """A workbook as Excel leaves it, with ``OLD`` stored for every formula."""

    def make(*rows, **options):
        path = workbook(*rows, **options)
        for part, content in parts(path).items():
            if b"</f>" in content:
                rewrite(path, lambda xml: re.sub(r"</f><v\s*(?:/>|></v>)", f"</f><v>{OLD}</v>", xml), part)
        return rewrite(path, lambda xml: re.sub("<calcPr[^>]*>", "", xml), "xl/workbook.xml")

    return make


def stored(path, sheet):
    return [list(row) for row in openpyxl.load_workbook(path, data_only=True)[sheet].iter_rows(values_only=True)]


def test_just_the_formulas_that_reach_the_results_lose_their_values(calculated, run):
    def edit(sheet):
        sheet.add_table(Table(displayName="Sources", ref="A1:D3"))
        sheet.parent.defined_names.update({name: DefinedName(name, attr_text=text) for name, text in NAMES.items()})

    lines = [[formula, f"={formula}"] for formula in STALE + CURRENT]
    others = {"Summary": lines, "It's 2": [["=Register!F2", "=Register!D2"]], "Lists": [["x"]]}
    path = calculated(HEADER, *ROWS, edit=edit, **others)
    assert "Formulas on 'Summary', \"It's 2\" read the results" in run("classify", path, "--in-place").output
    assert dict(stored(path, "Summary")) == dict.fromkeys(STALE) | dict.fromkeys(CURRENT, OLD)
    book = openpyxl.load_workbook(path)
    assert [list(row) for row in book["Summary"].iter_rows(values_only=True)] == lines


def test_excel_is_asked_to_calculate_only_where_a_value_is_gone(calculated, run, parts):
    for formula, asked in (("=Register!C2", False), ("=Register!F2", True)):
        path = calculated(HEADER, *ROWS, Summary=[[formula]])
        before = parts(path)
        run("classify", path, "--in-place")
        after = parts(path)
        assert (b"fullCalcOnLoad" in after["xl/workbook.xml"]) == asked
        assert (after["xl/worksheets/sheet2.xml"] != before["xl/worksheets/sheet2.xml"]) == asked


@pytest.mark.parametrize("length", [5, 90])
def test_a_chain_is_followed_to_its_end_in_any_direction(calculated, run, length):
    there = [["=Register!F2"], *([f"=Back!A{row}"] for row in range(1, length))]
    path = calculated(HEADER, *ROWS, There=there, Back=[[f"=There!A{row + 1}", "kept"] for row in range(length)])
    run("classify", path, "--in-place")
    assert stored(path, "Back") == [[None, "kept"]] * length


def test_a_shared_formula_is_judged_cell_by_cell(calculated, rewrite, run):
    path = calculated(HEADER, *ROWS, Summary=[["=Register!C$2", "=0", "=0", "=0"]])

    def share(xml):
        xml = xml.replace("<f>Register", '<f t="shared" si="0" ref="A1:D1">Register')
        return xml.replace("<f>0</f>", '<f t="shared" si="0"/>')

    run("classify", rewrite(path, share, "xl/worksheets/sheet2.xml"), "--in-place")
    assert stored(path, "Summary") == [[OLD, OLD, None, None]]


def test_no_cell_of_an_array_formula_keeps_its_value_or_looks_blank(calculated, run):
    path = calculated(HEADER, *ROWS, Summary=[[ArrayFormula("A1:A2", "=Register!F2:F3"), 1], [OLD, "=A2"]])
    run("classify", path, "--in-place")
    assert stored(path, "Summary") == [[None, 1], ["#N/A", None]]


def test_inputs_that_are_formulas_can_be_read_again(calculated, results):
    rows = [["A-1", "methane", "=VLOOKUP(A2,Streams!A:C,2)", 2], ["B-2", "methane", "=OFFSET(C3,-1,0)", "=D2"]]
    path = calculated(HEADER, *rows, Streams=[["A-1", 4, "=MAX(Register!F:F)"]])
    first = results(path, "--in-place")
    assert stored(path, "Streams") == [["A-1", 4, None]]
    assert results(path, "--in-place") == first
    assert "error" not in [result["status"] for result in first]


def test_formulas_on_the_register_s_own_sheet_lose_their_values_too(calculated, results):
    path = calculated(
        [*HEADER, "Margin"], [*ROWS[0], "=G2*2"], [*ROWS[1], "=D3*2"], [], ["Total", None, None, None, "=MAX(G2:G3)"]
    )
    first = results(path, "--in-place")
    assert [row[4] for row in stored(path, "Register")] == ["Margin", None, OLD, None, None]
    assert results(path, "--in-place") == first


@pytest.mark.parametrize(("source", "refreshed"), [("A1:J11", False), ("B1:K11", True)])
def test_a_pivot_table_of_the_results_is_refreshed(shared, tmp_path, rewrite, append, parts, source, refreshed):
    """The results go in from column K."""
    path = shutil.copyfile(shared("workbooks/calamine_pivots.xlsx"), tmp_path / "pivots.xlsx")
    [cache] = [part for part, xml in parts(path).items() if b'sheet="DataSheet"' in xml]
    rewrite(path, lambda xml: xml.replace('ref="A1:J11"', f' ref="{source}"'), cache)
    remarks = append(open_book(path), "DataSheet", tmp_path / "out.xlsx")
    assert (b'refreshOnLoad="1"' in parts(tmp_path / "out.xlsx")[cache], bool(remarks)) == (refreshed, refreshed)


def test_a_copy_without_formulas_warns_that_their_figures_are_old(case, convert, run, tmp_path):
    convert(tmp_path, "ods", case("formula_extent.xlsx"))
    assert "now out of date" in run("classify", tmp_path / "formula_extent.ods").output
    assert "out of date" not in run("classify", case("long_names.ods")).output


def test_libreoffice_shows_the_new_values(case, calculated, results, convert, tmp_path):
    array = calculated(HEADER, *ROWS, Summary=[[ArrayFormula("A1:A2", "=Register!F2:F3")], [OLD], ["=SUM(A1:A2)"]])
    found = {
        path: results(path, "--in-place") for path in (case("formula_extent.xlsx"), case("formula_first.xlsx"), array)
    }
    assert [stored(path, "Summary")[0] for path in found] == [[None]] * 3
    convert(tmp_path / "opened", "xlsx", *found)
    for path, its_results in found.items():
        extents = [result["extent_m"] or 0 for result in its_results]
        errors = sum(result["status"] == "error" for result in its_results)
        expected = (
            [*extents, sum(extents)] if path == array else [max(extents), errors, its_results[0]["temperature_class"]]
        )
        assert [value for [value] in stored(tmp_path / "opened" / path.name, "Summary")] == pytest.approx(expected)
