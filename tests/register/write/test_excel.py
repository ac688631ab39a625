"""Workbooks that Excel opens without repair, and in which a sort moves nothing but the register."""

import datetime
import random
import re
import shutil

import openpyxl
import pytest
from openpyxl.worksheet.table import Table

from zoneclass.register.formats.books import open_book
from zoneclass.register.formats.grid import Book, Sheet, column_letters
from zoneclass.register.write.new_workbook import copy_values
from zoneclass.register.write.result_columns import COLUMNS

HEADER = ["Tag", "Fluid", "Pressure (barg)", "Hole (mm)"]
ROWS = [["A-1", "methane", 4, 2], ["B-2", "hydrogen", 9, 3]]
TITLES = [column.title for column in COLUMNS]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize(
    ("name", "part", "old", "new", "fault"),
    [
        ("filter_side_table.xlsx", SHEET, '"A1:D5"', '"A1:U5"', "overlaps the filter"),
        ("filter_side_cells.xlsx", SHEET, '"A1:D5"', '"A1:U5"', "differs from its name"),
        ("table_total_merge.xlsx", SHEET, "F6:H6", "D6:H6", "overlaps the merge"),
        ("table_m3_title.xlsx", SHEET, "m³", "m3", "is headed"),
        ("table_wrapped_title.xlsx", SHEET, "&#10;", " ", "is headed"),
        ("table_m3_title.xlsx", "xl/tables/table1.xml", "A1:R5", "A1:S5", "wrong number of columns"),
        ("sheet_recased.xlsx", "docProps/custom.xml", "[register] date", "[Register] method", "used twice"),
        ("sheet_recased.xlsx", "xl/workbook.xml", '"Register"', f'"{"x" * 32}"', "not allowed"),
        ("sheet_recased.xlsx", SHEET, 'r="B2"', 'r="A2"', "out of order"),
        ("sheet_recased.xlsx", SHEET, '"C2"><v>10', '"C2"><v>nan', "no number"),
    ],
)
def test_the_checker_finds_each_fault(case, rewrite, faults, name, part, old, new, fault):
    path = case(name)
    assert faults(path) == []
    assert fault in " ".join(faults(rewrite(path, lambda xml: xml.replace(old, new), part)))


@pytest.mark.parametrize("name", ["filter_side_table.xlsx", "filter_side_cells.xlsx"])
def test_a_filter_does_not_grow_over_other_cells_and_every_run_says_so(case, run, name):
    path = case(name)
    for _ in range(2):
        assert "The filter on A1:D5 could not grow" in run("classify", path, "--in-place").output
        assert openpyxl.load_workbook(path).active.auto_filter.ref == "A1:D5"


@pytest.mark.parametrize(
    ("cell", "merge", "grows"),
    [("F9", None, True), ("F1", None, False), ("F3", None, False), (None, "F2:G2", False), (None, "A9:G9", True)],
)
def test_a_filter_grows_across_columns_that_are_empty_in_its_rows(workbook, run, cell, merge, grows):
    def edit(sheet):
        sheet.auto_filter.ref = "A1:D3"
        if cell:
            sheet[cell] = "aside"

    path = workbook(HEADER, *ROWS, edit=edit, merges=[merge] if merge else [])
    summary = run("classify", path, "--in-place").output
    sheet = openpyxl.load_workbook(path).active
    last = next(cell.column_letter for cell in sheet[1] if cell.value == TITLES[-1])
    assert (sheet.auto_filter.ref, "could not grow" in summary) == (f"A1:{last if grows else 'D'}3", not grows)


@pytest.mark.parametrize("name", ["table_wrapped_title.xlsx", "table_m3_title.xlsx"])
def test_an_existing_title_is_left_alone_and_its_table_takes_the_new_columns(case, run, name):
    path = case(name)
    before = [cell.value for cell in openpyxl.load_workbook(path).active[1]]
    run("classify", path, "--in-place")
    sheet = openpyxl.load_workbook(path).active
    assert [cell.value for cell in sheet[1]][: len(before)] == before
    assert sheet.tables["Table1"].ref == f"A1:{column_letters(3 + len(TITLES))}5"


def test_a_table_does_not_grow_over_a_merge(case, run):
    path = case("table_total_merge.xlsx")
    assert "'Table1' could not grow" in run("classify", path, "--in-place").output
    assert openpyxl.load_workbook(path).active.tables["Table1"].ref == "A1:D6"


def test_a_table_does_not_grow_over_another_beside_its_empty_rows(workbook, run):
    def edit(sheet):
        sheet["F7"] = "Code"
        sheet.add_table(Table(displayName="Sources", ref="A1:D9"))
        sheet.add_table(Table(displayName="Codes", ref="F7:F8"))

    assert "'Sources' could not grow" in run("classify", workbook(HEADER, *ROWS, edit=edit)).output


def test_a_table_s_totals_row_is_no_source_in_any_language(workbook, results):
    def edit(sheet):
        sheet.add_table(Table(displayName="Sources", ref="A1:D4", totalsRowCount=1))

    assert len(results(workbook(HEADER, *ROWS, ["Yhteensä", None, 13, 5], edit=edit))) == 2


@pytest.mark.parametrize("seed", range(25))
def test_whatever_stands_beside_a_register_is_kept_and_out_of_its_sorts(workbook, run, seed):
    """The rules are checked on each written file too."""
    draw = random.Random(seed)
    bottom, beside = draw.choice([3, 3, 8]), []

    def edit(sheet):
        if draw.random() < 0.5:
            sheet.auto_filter.ref = f"A1:D{bottom}"
        else:
            sheet.add_table(Table(displayName="Sources", ref=f"A1:D{bottom}"))
        for left in draw.sample(range(5, 40, 3), draw.randint(0, 3)):
            top, kind = draw.choice([1, 2, 6, 12]), draw.choice(["cell", "formula", "merge", "table"])
            area = f"{column_letters(left)}{top}:{column_letters(left + (kind == 'merge'))}{top + 1}"
            if kind == "merge":
                sheet.merge_cells(area)
            else:
                beside.append(sheet.cell(top, left + 1, "=1+1" if kind == "formula" else f"aside {left}"))
            if kind == "table":
                sheet.add_table(Table(displayName=f"Side_{left}", ref=area))

    path = workbook(HEADER, *ROWS, edit=edit)
    for _ in range(2):
        done = run("classify", path, "--in-place")
        sheet = openpyxl.load_workbook(path).active
        sorted_cells = {
            cell.coordinate: cell.value
            for row in sheet[sheet.auto_filter.ref or sheet.tables["Sources"].ref]
            for cell in row
        }
        assert done.exit_code == 0
        assert all(
            sheet[cell.coordinate].value == cell.value and cell.coordinate not in sorted_cells for cell in beside
        )
        assert ("ZC Notes" in sorted_cells.values()) != ("could not grow" in done.output)


def test_a_merge_never_hides_a_result(workbook, run, refusal):
    path = workbook(HEADER, *ROWS)
    run("classify", path, "--in-place")
    book = openpyxl.load_workbook(path)
    book.active.merge_cells("F2:F3")
    book.save(path)
    assert "F2:F3 would hide a result" in refusal(path, "--in-place")


def test_a_sheet_renamed_in_case_keeps_one_record(case, run):
    path = case("sheet_recased.xlsx")
    run("classify", path, "--in-place")
    names = [each.name for each in openpyxl.load_workbook(path).custom_doc_props]
    assert [name for name in names if name.endswith("date")] == ["zoneclass [Register] date"]


def test_long_sheet_names_are_shortened_apart_and_told(case, run):
    path = case("long_names.ods")
    assert "'Hazardous area notes for building B', so it is now" in run("classify", path).output
    names = openpyxl.load_workbook(path.with_suffix(".classified.xlsx")).sheetnames
    assert names == ["register", "Hazardous area notes for buildi", "Hazardous area notes for bu (2)"]


def test_a_new_workbook_keeps_every_kind_of_value_under_any_sheet_name(tmp_path, faults):
    values = [1.5, True, " a\nb ", datetime.datetime(2026, 3, 1, 12), datetime.time(6), datetime.timedelta(hours=30)]

    class Odd(Book):
        names = ("'quoted'", 'a "b" & <c>', "😀" * 20, "History", "a:b", "A_B")
        hidden = names[:1]

        def sheet(self, name, first_rows=None):
            return Sheet(name, {2: [*values, datetime.date(2026, 3, 1), float("nan")]})

    (tmp_path / "new.xlsx").write_bytes(copy_values(Odd())[0])
    assert faults(tmp_path / "new.xlsx") == []
    book = openpyxl.load_workbook(tmp_path / "new.xlsx")
    assert [cell.value for cell in book.active[2]] == [*values, datetime.datetime(2026, 3, 1), "#NUM!"]
    assert (book.active.title, book.worksheets[0].sheet_state) == ('a "b" & <c>', "hidden")


@pytest.mark.parametrize("text", ["#N/A", "_x0041_", "=1+1", "A\uffff", "007", " a ", "a\x0bb", "TRUE"])
def test_text_stays_text_in_a_new_workbook(text_file, run, tmp_path, text):
    path, output = (
        text_file(",".join(HEADER) + f"\n{text},methane,4,2\n" + "B-2,methane,4,2\n" * 9),
        tmp_path / "x.xlsx",
    )
    assert run("classify", path, "-o", output).exit_code < 2
    assert open_book(output).sheet("Register").cell(2, 0) == text
    assert openpyxl.load_workbook(output).active["A2"].data_type == "s"


def test_a_character_that_xml_forbids_is_spelled_as_excel_does(case, run, parts, tmp_path):
    assert run("classify", case("fffe.csv"), "-o", tmp_path / "x.xlsx").exit_code == 0
    assert b"<t>A_xFFFF_</t>" in parts(tmp_path / "x.xlsx")[SHEET]


def test_text_too_long_for_excel_is_not_cut_unseen(text_file, refusal, tmp_path):
    path = text_file(",".join([*HEADER, "Remarks"]) + f"\nA-1,methane,4,2,{'x' * 40_000}\n")
    assert "E2 has more than Excel's limit" in refusal(path, "-o", tmp_path / "x.xlsx")


@pytest.mark.parametrize("in_the_filter", [False, True])
def test_a_workbook_of_format_1_takes_the_new_columns_beyond_the_user_s_own(samples, tmp_path, run, in_the_filter):
    path = shutil.copyfile(samples / "classified_v1.xlsx", tmp_path / "old.xlsx")
    book = openpyxl.load_workbook(path)
    [(sheet, notes)] = [(s, cell) for s in book for row in s.iter_rows() for cell in row if cell.value == "ZC Notes"]
    top, mine = notes.row, notes.column + 1
    extent = next(cell for cell in sheet[top] if cell.value == "ZC Extent (m)").column_letter
    sheet.cell(top, mine, "Checked by")
    for row in range(top + 1, sheet.max_row + 1):
        if sheet[f"{extent}{row}"].value:
            sheet.cell(row, mine, "KL"), sheet.cell(row, mine + 1, f"={extent}{row}*2")
    sheet.auto_filter.ref = f"A{top}:{column_letters(mine if in_the_filter else mine - 2)}{sheet.max_row}"
    book.save(path)
    ours = {cell.column for cell in sheet[top] if cell.value in TITLES}
    before = {c.coordinate: c.value for row in sheet.iter_rows() for c in row if c.column not in ours or c.row <= top}

    for _ in range(2):
        summary = run("classify", path, "--in-place").output
        after = openpyxl.load_workbook(path)[sheet.title]
        assert {place: after[place].value for place in before} == before
        titles = [cell.value for cell in after[top] if cell.value in TITLES]
        assert sorted(titles) == sorted(TITLES)
        assert after.cell(top, mine + 2).value == titles[14]
        assert ("could not grow" in summary) != in_the_filter


def test_a_csv_of_format_1_takes_the_new_columns_beyond_the_user_s_own(samples, text_file, run):
    header, *rows = (samples / "classified_v1.csv").read_text(encoding="utf-8-sig").splitlines()
    path = text_file("\n".join([f"{header};Checked by;", *(f'{row};"K; L";=A2' for row in rows)]))
    before = open_book(path).records
    for _ in range(2):
        assert run("classify", path, "--in-place").exit_code == 0
        after = open_book(path).records
        mine = [at for at, title in enumerate(before[0]) if title not in TITLES]
        assert [[row[at] for at in mine] for row in after] == [[row[at] for at in mine] for row in before]
        assert after[0] == before[0] + [title for title in TITLES if title not in before[0]]
        assert {len(row) for row in after} == {len(after[0])}
        assert all(re.fullmatch(r"[\d,]+", row[after[0].index("ZC Extent (m)")]) for row in after[1:])
