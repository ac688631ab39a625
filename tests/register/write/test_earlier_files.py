"""Files that earlier runs wrote. The samples stand for those that users hold, so never write them again."""

import shutil

import openpyxl
import pytest

from zoneclass.register.earlier import held_results
from zoneclass.register.write.result_columns import COLUMNS

HEADER = ["Tag", "Fluid", "Pressure (barg)", "Hole (mm)", "Declared extent (m)", "Decision reason", "Decided by"]
DECISION = [0.5, "Shielded by a wall", "Process safety engineer"]


def decided(tag, hole=2):
    return [tag, "methane", 4, hole, *DECISION]


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
@pytest.mark.parametrize(("name", "columns"), [("classified_v1", 14), ("classified_v1_by_0.2", 16)])
def test_the_new_columns_move_nothing_in_an_older_file(samples, tmp_path, read, results, name, columns, suffix):
    path = shutil.copy(samples / f"{name}.{suffix}", tmp_path)
    before = read(path)
    assert len(before.header.ours) == columns
    assert [each.zone for each in held_results(before).values()] == ["2", "2", "2", "1", "2", "1"]
    results(path, "--in-place")
    after = read(path)
    assert after.header.ours.items() >= before.header.ours.items() and len(after.header.ours) == len(COLUMNS)
    for number, cells in before.sheet.rows.items():
        own = [at for at in range(len(cells)) if at not in before.header.ours]
        assert [after.sheet.cell(number, at) for at in own] == [cells[at] for at in own]


def test_the_new_columns_follow_a_column_that_the_user_added_to_an_older_file(samples, tmp_path, read, run):
    book = openpyxl.load_workbook(samples / "classified_v1_by_0.2.xlsx")
    own = book["Sources"].cell(8, book["Sources"].max_column + 1, "checked on site")
    book.save(path := tmp_path / "old.xlsx")
    run("classify", path, "--in-place")
    assert read(path).sheet.cell(8, own.column - 1) == "checked on site"


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_a_file_of_format_2_keeps_its_checksums_and_its_decisions(samples, tmp_path, read, results, suffix):
    path = shutil.copy(samples / f"classified_v2.{suffix}", tmp_path)
    register = read(path)
    layout = register.kind.results
    assert [layout.failing_check(register.result_cells(number)) for number in register.numbers] == [[]] * 4
    assert [each.status for each in held_results(register).values()] == ["ok", "accepted", "accepted", "ok"]
    assert results(path, "--set", "k=0.1")[1]["notes"][0]["code"] == "decision-lapsed"


@pytest.mark.parametrize("output", [None, "other.xlsx"])
def test_a_decision_lapses_when_the_original_is_classified_again(workbook, results, run, tmp_path, output):
    options = ("-o", tmp_path / output) if output else ()
    run("classify", workbook(HEADER, decided("A-1"), decided("B-2", 5)), *options)
    path = workbook(HEADER, decided("new", 9), decided("B-2", 5), decided("A-1", 5))
    for _ in range(2):
        assert [each["status"] for each in results(path, *options)] == ["accepted", "accepted", "review"]
        run("classify", path, *options)


def test_every_command_sees_what_the_copy_remembers_even_after_a_new_tag(text_file, run):
    def register(tag, hole):
        return text_file("\n".join(",".join(map(str, row)) for row in (HEADER, decided(tag, hole))))

    run("classify", register("A-1", 2))
    assert "has lapsed" in run("check", register("A-1A", 5)).output


def test_a_registers_own_memory_gives_way_only_to_that_of_a_newer_decision(workbook, run, results):
    run("classify", path := workbook(HEADER, decided("A-1")), "--in-place")
    book = openpyxl.load_workbook(path)
    for cell, value, status in (("F2", "Shielded by a new wall", "accepted"), ("D2", 5, "review")):
        book.active[cell] = value
        book.save(path)
        assert results(path)[0]["status"] == status
        run("classify", path)


def test_a_copy_that_cant_be_read_is_named(workbook, run):
    path = workbook(HEADER, decided("A-1"))
    path.with_suffix(".classified.xlsx").write_bytes(b"PK\x03\x04 cut short")
    assert "register.classified.xlsx can't be read" in run("classify", path).output


def test_the_number_of_open_points_stands_on_every_row(workbook, run, read):
    path = workbook([*HEADER, "Grade", "Location", "Spare"], *[[*decided(tag), "S", "outdoor", "x7"] for tag in "AB"])
    for options, count in (((), 1), (("--column", "description=Spare"), 0)):
        run("classify", path, "--in-place", *options)
        register = read(path)
        at = register.result_column("ZC Open points (all rows)")
        assert [register.sheet.cell(number, at) for number in register.numbers] == [count, count]
