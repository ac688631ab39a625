"""A result that was edited by hand is never overwritten without a word, and no other change is taken for one."""

import csv
import shutil

import openpyxl
import pandas
import pytest

from zoneclass.register.earlier import held_results

HEADER = ["Tag", "Fluid", "Pressure (barg)", "Hole (mm)", "Temperature (°C)"]
ROWS = [["A-1", "methane", 4, 2, 20], ["B-2", "propane", 7, 1, 25], ["C-3", "methane", "?", 1, 20]]
WORD = "hand edit"


def type_in(path, title, value, row=2):
    """Change one cell as a user would, under its title."""
    if path.suffix == ".csv":
        with path.open(encoding="utf-8-sig", newline="") as file:
            lines = list(csv.reader(file))
        lines[row - 1][lines[0].index(title)] = value
        with path.open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file).writerows(lines)
    else:
        book = openpyxl.load_workbook(path)
        [column] = [cell.column for cells in book.active.iter_rows(max_row=8) for cell in cells if cell.value == title]
        book.active.cell(row, column).value = value
        book.save(path)


@pytest.fixture(params=["xlsx", "csv"])
def original(request, workbook, text_file):
    lines = "\n".join(",".join(map(str, row)) for row in (HEADER, *ROWS))
    return workbook(HEADER, *ROWS) if request.param == "xlsx" else text_file(lines)


@pytest.mark.parametrize(
    ("title", "value"),
    [
        ("ZC Extent (m)", 25),
        ("ZC Extent (m)", "see the drawing"),
        ("ZC Zone", 1),
        ("ZC Whole room", "whole room"),
        ("ZC Status", "agreed"),
        ("ZC T class", "T4"),
        ("ZC IEC (m)", 33),
        ("ZC Notes", "현장 확인"),
    ],
)
def test_an_edit_is_quoted_once_with_the_way_to_declare_it(original, run, title, value):
    run("classify", original, "--in-place")
    type_in(original, title, value)
    [remark] = [line for line in run("classify", original, "--in-place").output.splitlines() if WORD in line]
    assert all(part in remark for part in ("row 2 (A-1)", title, str(value), "declared_extent"))
    assert remark.count(" held ") == 1
    assert WORD not in run("classify", original, "--in-place").output


def test_an_edit_in_the_copy_is_told_when_the_original_is_classified_again(original, run):
    run("classify", original)
    type_in(original.with_suffix(f".classified{original.suffix}"), "ZC Extent (m)", 25, row=3)
    type_in(original, "Hole (mm)", 3)
    [remark] = [line for line in run("classify", original).output.splitlines() if WORD in line]
    assert "(B-2)" in remark and "held 25" in remark


def test_an_edit_is_told_though_the_inputs_changed_too_and_with_json(original, run):
    run("classify", original, "--in-place")
    type_in(original, "ZC Extent (m)", 25)
    type_in(original, "Hole (mm)", 3)
    assert "held 25" in run("classify", original, "--in-place", "--json").stderr


def test_a_result_that_is_typed_in_a_new_row_is_an_edit(workbook, run):
    run("classify", path := workbook(HEADER, *ROWS), "--in-place")
    for title, value in zip([*HEADER, "ZC Zone"], ["D-4", *ROWS[0][1:], 0], strict=True):
        type_in(path, title, value, row=5)
    assert "row 5 (D-4): ZC Zone (Register!F5) held 0 and is now 2" in run("classify", path, "--in-place").output


def test_a_decision_that_was_typed_into_the_copy_is_not_lost_with_it(workbook, run):
    path = workbook([*HEADER, "Decision reason", "Decided by"], *ROWS)
    run("classify", path)
    type_in(path.with_suffix(".classified.xlsx"), "Decision reason", "Shielded by a wall")
    assert "had reason 'Shielded by a wall', which register.xlsx lacks" in run("classify", path).output


def test_new_inputs_and_a_deleted_column_are_no_edit(workbook, run):
    run("classify", path := workbook(HEADER, *ROWS), "--in-place")
    book = openpyxl.load_workbook(path)
    book.active.delete_cols([cell.value for cell in book.active[1]].index("ZC IEC (m)") + 1)
    book.active["D2"], book.active["C4"] = 5, 3
    book.save(path)
    output = run("classify", path, "--in-place").output
    assert "Changed since the last run" in output and WORD not in output


def test_saving_by_another_program_is_no_edit_even_if_every_result_changes(workbook, run, convert, tmp_path):
    rows = [[f"A-{n}", ("methane", "propane")[n % 2], 1 + n * 0.37, 0.5 + n * 0.11, 20] for n in range(40)]
    run("classify", workbook(HEADER, *rows), "-o", first := tmp_path / "first.xlsx")
    convert(tmp_path / "as_shown", "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true", first)
    pandas.read_excel(first, engine="openpyxl").astype({"ZC Zone": float}).to_csv(tmp_path / "frame.csv", index=False)
    for path in (tmp_path / "as_shown" / "first.csv", tmp_path / "frame.csv"):
        output = run("classify", path, "--in-place", "--set", "k=0.25").output
        assert "Changed since the last run" in output and WORD not in output


def test_in_a_file_of_an_earlier_version_whatever_changes_is_named_as_a_possible_edit(samples, tmp_path, run):
    path = shutil.copyfile(samples / "classified_v1_by_0.2.xlsx", tmp_path / "old.xlsx")
    type_in(path, "ZC Extent (m)", 25, row=8)
    [remark] = [line for line in run("classify", path, "--in-place").output.splitlines() if WORD in line]
    assert "(FL-101)" in remark and "ZC Extent (m) (Sources!M8) held 25" in remark and "declared_extent" in remark


def test_the_held_results_show_an_edit(original, run, read):
    run("classify", original, "--in-place")
    type_in(original, "ZC Extent (m)", 25)
    held = held_results(read(original))
    assert [(each.zone, each.status, each.edited_by_hand) for each in held.values()] == [
        ("2", "ok", True),
        ("2", "ok", False),
        (None, "error", False),
    ]
    assert held[2].extent_m == 25
