"""The written file: our columns are there, and nothing of the user's is lost. openpyxl is the independent reader."""

import csv
import errno
import re
import shutil

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from openpyxl.utils.escape import unescape
from openpyxl.worksheet.table import Table
from python_calamine import CalamineWorkbook

import zoneclass
from zoneclass.classification.result import Result
from zoneclass.core.notes import NoteKind
from zoneclass.core.terms import Status, Zone
from zoneclass.register.formats.books import open_book
from zoneclass.register.formats.grid import column_letters
from zoneclass.register.write.layout import Look, ResultColumn, ResultColumns, Tone
from zoneclass.register.write.result_columns import COLUMNS
from zoneclass.register.write.writing import write_register, write_table
from zoneclass.substances.catalogue import Catalogue

HEADER = ["Tag", "Fluid", "Pressure (barg)", "Hole (mm)"]
ROWS = [["A-1", "methane", 4, 2], ["B-2", "hydrogen", 9, 3]]
TITLES = [column.title for column in COLUMNS]
LAST = column_letters(len(HEADER + TITLES) - 1)
SAID = NoteKind("said", "{text}", "{text}")


def cells(path):
    return [list(row) for row in openpyxl.load_workbook(path).active.iter_rows(values_only=True)]


def edited(path, edit):
    book = openpyxl.load_workbook(path)
    edit(book.active)
    book.save(path)


def test_the_columns_hold_the_results(workbook, results, tmp_path):
    path = workbook(HEADER, ROWS[0], ["C-3", "methane", "?", 2])
    good, _ = results(path, "-o", tmp_path / "out.xlsx")
    header, first, second = cells(tmp_path / "out.xlsx")
    assert header == HEADER + TITLES
    keys = ("zone", "extent_m", "", "status", "gas_group", "temperature_class", "governing_method")
    rates = [good[key] for key in ("outer_extent_m", "release_rate_kg_s", "release_characteristic_m3_s", "dilution")]
    later = (
        "governing_rule",
        "extent_side_m",
        "extent_up_m",
        "extent_down_m",
        "calculated_zone",
        "calculated_extent_m",
    )
    expected = [*ROWS[0], *map(good.get, keys), *good["distances_m"].values(), *rates, *map(good.get, later)]
    assert first[: len(expected)] == pytest.approx(expected)
    assert (second[4:8], second[-1][:11]) == ([None, None, None, "error"], "Register!C3")


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_any_set_of_columns_can_be_written_and_written_again(workbook, text_file, read, suffix):
    verdict = ResultColumn("ZC Verdict", Look.WORD, 12, {"pass": Tone.GOOD, "fail": Tone.BAD})
    layout = ResultColumns([verdict, ResultColumn("ZC Margin", Look.TENTHS, 12)], lambda item: item)
    lines = "\n".join(",".join(map(str, row)) for row in (HEADER, *ROWS))
    path = workbook(HEADER, *ROWS) if suffix == "xlsx" else text_file(lines)
    for items in ([("pass", "a"), ("pass", "b")], [("fail", "c"), ("pass", "d")]):
        write_table(read(path), layout, items, path, {})
        assert [tuple(row[4:]) for row in read(path).sheet.rows.values()] == [("ZC Verdict", "ZC Margin"), *items]


def test_a_row_that_overflows_is_written_as_an_error_beside_the_others(case, run, read, monkeypatch):
    """The vapour pressure of the second row's substance once overflowed; here it is made to again."""
    path, resolve = case("overflow.csv"), Catalogue.resolve
    assert run("classify", path).exit_code == 0
    monkeypatch.setattr(Catalogue, "resolve", lambda self, text: resolve(self, text) if text == "methane" else 9.0**999)
    assert run("classify", path, "--in-place").exit_code == 1
    _, good, bad = read(path).sheet.rows.values()
    assert (good[4], bad[4], bad[7]) == ("2", "", "error")


def test_a_table_with_no_header_needs_a_row_for_the_titles(workbook, text_file, run, refusal, read):
    by_letter = [f"--column={pair}" for pair in ("substance=B", "pressure=C", "hole=D")]
    by_letter += ["--unit=pressure=barg", "--unit=hole=mm", "--in-place"]
    assert "insert an empty row" in refusal(workbook(*ROWS), *by_letter)
    spaced, text = workbook([], *ROWS), text_file("A-1,methane,4,2\nB-2,hydrogen,9,3\n")
    for path in (spaced, text) * 2:
        assert run("classify", path, *by_letter).exit_code == 0
        book = open_book(path)
        titles, *rows = book.sheet(book.names[0]).rows.values()
        assert (titles[4:], [(row[0], row[4]) for row in rows]) == (TITLES, [("A-1", "2"), ("B-2", "2")])


def test_json_writes_no_file_and_keeps_remarks_apart(workbook, run, tmp_path):
    done = run("classify", workbook(HEADER, ["AREA 1"], *ROWS), "--json")
    assert (done.stdout[0], len(list(tmp_path.iterdir()))) == ("[", 1)
    assert "Row 2 was skipped" in done.stderr


def test_classify_file_writes_beside_the_register_and_warns(workbook, tmp_path):
    with pytest.warns(UserWarning, match="Row 2 was skipped"):
        found = zoneclass.classify_file(workbook(HEADER, ["AREA 1"], *ROWS), edition=2015, defaults={"cd": 0.8})
    book = openpyxl.load_workbook(tmp_path / "register.classified.xlsx")
    assert [book.active["F3"].value, book.active["F4"].value] == [result.extent_m for result in found]
    record = {each.name.removeprefix("zoneclass [Register] "): each.value for each in book.custom_doc_props}
    assert (record["zoneclass format"], record["version"], record["method"]) == ("2", zoneclass.__version__, "auto")
    assert (record["edition"], record["settings"]) == ("IEC 60079-10-1:2015", '{"defaults": {"cd": 0.8}}')


def test_the_user_s_zone_column_and_side_notes_stay(workbook, run):
    path = workbook([*HEADER, "Zone"], [*ROWS[0], "mine", None, "=1+1"], ROWS[1], merges=["H3:I3"])
    for _ in range(2):
        run("classify", path, "--in-place")
        header, first, _ = cells(path)
        assert header == [*HEADER, "Zone", None, None, None, None, *TITLES]
        assert first[4:7] == ["mine", None, "=1+1"]


def test_a_table_grows(workbook, run):
    def add_table(sheet):
        sheet.add_table(Table(displayName="Sources", ref="A1:D3"))

    path = workbook(HEADER, *ROWS, edit=add_table)
    for _ in range(2):
        run("classify", path, "--in-place")
        table = openpyxl.load_workbook(path).active.tables["Sources"]
        assert (table.ref, table.autoFilter.ref, table.column_names) == (f"A1:{LAST}3", f"A1:{LAST}3", HEADER + TITLES)
    assert "could not grow" in run("classify", workbook(HEADER, [*ROWS[0], "aside"], ROWS[1], edit=add_table)).output


def test_the_filter_and_the_print_area_grow(workbook, run, parts):
    def edit(sheet):
        sheet.auto_filter.ref, sheet.print_area = "A2:D4", "A1:D9"
        sheet.column_dimensions.group("C", "AZ", hidden=False)

    path = workbook(["Title"], HEADER, *ROWS, edit=edit)
    run("classify", path, "--in-place")
    sheet = openpyxl.load_workbook(path).active
    assert (sheet.auto_filter.ref, sheet.print_area) == (f"A2:{LAST}4", f"'Register'!$A$1:${LAST}$9")
    assert f"$A$2:${LAST}$4".encode() in parts(path)["xl/workbook.xml"]
    spans = [(each.min, each.max) for each in sheet.column_dimensions.values()]
    assert spans == [(3, 4), *((column, column) for column in range(5, 5 + len(TITLES))), (5 + len(TITLES), 52)]


def test_a_second_run_changes_nothing_but_the_date(workbook, run, parts):
    path = workbook(HEADER, *ROWS)
    run("classify", path, "--in-place")
    first = parts(path)
    assert "No zone or extent has changed" in run("classify", path, "--in-place").output
    assert {name for name, content in parts(path).items() if content != first[name]} <= {"docProps/custom.xml"}


def test_a_second_run_follows_moved_columns_clears_stale_results_and_tells_the_changes(workbook, run):
    path = workbook(HEADER, *ROWS, ["C-3", "methane", 4, 2], ["D-4", "methane", 4, 2])
    run("classify", path, "--in-place")
    old_extent = cells(path)[1][5]

    def edit(sheet):
        sheet.insert_cols(7)
        sheet.delete_cols(10)
        sheet["G1"], sheet["G2"], sheet["E7"] = "Checked", "yes", "my footnote"
        sheet["D2"], sheet["C3"] = 5, "TBD"
        sheet["A4"] = sheet["B4"] = sheet["C4"] = sheet["D4"] = None

    edited(path, edit)
    summary = run("classify", path, "--in-place").output
    header, first, second, third, *_, last = cells(path)
    assert sorted(header[4:]) == sorted([*TITLES, "Checked"])
    assert first[5] > old_extent
    assert (first[6], second[4:6], set(third), last[4]) == ("yes", [None, None], {None}, "my footnote")
    assert f"A-1: Zone 2, {old_extent:g} m -> Zone 2, {first[5]:g} m" in summary
    assert re.search(r"B-2: Zone 2, .* -> error\n  row 4: Zone 2, .* -> no longer classified", summary)
    assert "D-4" not in summary
    assert "was not used" not in summary


def test_changes_are_told_against_the_output_that_is_replaced(workbook, run):
    run("classify", workbook(HEADER, *ROWS))
    summary = run("classify", workbook(HEADER, ROWS[1], ["C-3", "methane", 4, 2])).output
    assert re.search(r"run:\n  C-3: new -> .*\n  A-1: .* -> no longer classified\n\n", summary)


def test_a_formula_in_a_result_column_is_not_overwritten(workbook, run, refusal):
    path = workbook(HEADER, *ROWS)
    run("classify", path, "--in-place")
    edited(path, lambda sheet: sheet.cell(2, 6, "=2*3"))
    assert "Register!F2" in refusal(path, "--in-place")


@pytest.mark.parametrize("name", ["classified_v1.xlsx", "classified_v1.csv"])
def test_a_file_of_format_1_is_still_recognised(samples, tmp_path, read, results, name):
    """Never write these samples again: they stand for the files that users hold."""
    path = shutil.copy(samples / name, tmp_path)
    before = read(path)
    assert len(before.header.ours) == 14
    assert {"release_rate", "gas_group"}.isdisjoint(before.columns.fields)
    assert [result["zone"] for result in results(path, "--in-place")] == ["2", "2", "2", "1", "2", "1"]
    assert read(path).header.ours.items() >= before.header.ours.items()


def test_a_newer_format_is_not_written_to(samples, tmp_path, rewrite, refusal):
    path = shutil.copy(samples / "classified_v1.xlsx", tmp_path)
    assert "newer zoneclass" in refusal(rewrite(path, lambda xml: xml.replace(">1<", ">3<"), "docProps/custom.xml"))


@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.lists(st.sampled_from(["=", "@", "+", "-", "_x0041_", "<", "&", "\r", '"']) | st.text(max_size=4), max_size=5),
    st.floats(1e-9, 1e4),
)
def test_what_is_written_is_read_back_and_is_never_a_formula(workbook, text_file, read, tmp_path, pieces, extent):
    text = "".join(pieces).replace("\0", "").strip() + "."
    result = Result("A-1", "methane", Status.OK, zone=Zone.ZONE_0_IN_1, extent_m=extent, notes=(SAID(text=text),))
    register = read(workbook(HEADER, ROWS[0]))
    write_register(register, [result], tmp_path / "out.xlsx", {})
    row = openpyxl.load_workbook(tmp_path / "out.xlsx").active[2]
    assert (row[4].value, row[5].value) == ("0+1", pytest.approx(extent))
    assert (row[-1].data_type, unescape(row[-1].value)) == ("s", text)
    again = read(tmp_path / "out.xlsx")
    assert (again.rows[0].values, again.sheet.rows[2][-1]) == (register.rows[0].values, text)

    write_register(read(text_file(",".join(HEADER) + "\nA-1,methane,4,2")), [result], tmp_path / "out.csv", {})
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        _, line = csv.reader(file)
    assert line[:4] == ["A-1", "methane", "4", "2"]
    assert line[-1] == ("'" + text if text[0] in "=+-@" else text)


def test_a_csv_can_go_to_xlsx_and_its_text_stays_text(text_file, run, tmp_path):
    run("classify", text_file(",".join(HEADER) + "\n=1+1,methane,4,2\n"), "-o", tmp_path / "out.xlsx")
    row = openpyxl.load_workbook(tmp_path / "out.xlsx").active[2]
    assert (row[0].value, row[0].data_type, row[4].value) == ("=1+1", "s", "2")


@pytest.mark.parametrize(
    ("error", "cause"), [(OSError(errno.ENOSPC, ""), "disk is full"), (PermissionError(), "close it in Excel")]
)
def test_a_failed_write_leaves_the_original_whole(workbook, refusal, monkeypatch, tmp_path, error, cause):
    def fail(*_):
        raise error

    path = workbook(HEADER, *ROWS)
    before = path.read_bytes()
    monkeypatch.setattr(shutil, "copyfileobj", fail)
    assert cause in refusal(path, "--in-place")
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (before, [path])


def test_outputs_that_would_do_harm_are_refused(workbook, refusal, tmp_path):
    path = workbook(HEADER, *ROWS)
    assert "end its name in .xlsx" in refusal(path, "-o", tmp_path / "out.xlsm")
    assert "not both" in refusal(path, "-o", tmp_path / "out.xlsx", "--in-place")
    (tmp_path / "~$register.xlsx").touch()
    assert "open in Excel" in refusal(path, "--in-place")


@pytest.fixture(scope="module")
def appended(shared, tmp_path_factory, rewrite, append):
    """Each public workbook, with our columns added to each of its sheets in turn: original, sheet, result."""
    folder, found = tmp_path_factory.mktemp("appended"), []
    for original in sorted(shared("workbooks").glob("*.xls?")):
        book = open_book(original)
        if not any(book.sheet(name).rows for name in book.names):
            row = '<sheetData><row r="1"><c r="A1"><v>1</v></c></row></sheetData>'
            original = shutil.copyfile(original, folder / original.name)
            book = open_book(rewrite(original, lambda xml, row=row: xml.replace("<sheetData/>", row)))
        for number, name in enumerate(book.names):
            if book.sheet(name).rows:
                found.append((original, name, folder / f"{number}_{original.name}"))
                append(book, name, found[-1][2])
    return found


def test_workbooks_saved_by_excel_lose_nothing(appended, parts, faults):
    may_change = r"\[Content_Types]\.xml|_rels/\.rels|docProps/custom\.xml|xl/(styles|workbook|tables/table\d+)\.xml"
    assert len({original for original, _, _ in appended}) == 15
    for original, name, result in appended:
        old, new, sheet = parts(original), parts(result), open_book(original).parts[name]
        assert [part for part in old if old[part] != new[part] and not re.fullmatch(may_change, part)] == [sheet]
        assert faults(result) == faults(original) == []
        old_cells = re.findall(rb"<c [^>]*/>|<c .*?</c>", old[sheet], re.DOTALL)
        assert all(cell in new[sheet] for cell in old_cells if not cell.endswith(b"/>"))
        before, after = (
            CalamineWorkbook.from_path(path).get_sheet_by_name(name).to_python(skip_empty_area=False)
            for path in (original, result)
        )
        assert [row[: len(before[0])] for row in after[: len(before)]] == before
        assert any(row[-len(TITLES) :] == TITLES for row in after)


def test_libreoffice_opens_each_result(appended, convert, tmp_path):
    paths = list({original: result for original, _, result in appended}.values())
    convert(tmp_path, "fods", *paths)
    assert [path.name for path in paths if b"ZC Zone" not in (tmp_path / f"{path.stem}.fods").read_bytes()] == []


def test_our_columns_are_known_after_libreoffice_has_saved_the_file(samples, convert, tmp_path, run, results):
    run("classify", samples / "title_block.xlsx", "-o", tmp_path / "out.xlsx")
    convert(tmp_path / "saved", "xlsx", tmp_path / "out.xlsx")
    assert results(tmp_path / "saved" / "out.xlsx") == results(samples / "title_block.xlsx")
    assert "No zone or extent has changed" in run("classify", tmp_path / "saved" / "out.xlsx").output


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_unseen_strike_outs_put_every_row_under_review(samples, convert, tmp_path, read, suffix):
    convert(tmp_path, suffix, samples / "title_block.xlsx")
    assert {row.notes[-1].code for row in read(tmp_path / f"title_block.{suffix}").rows} == {"strike-out-unseen"}
