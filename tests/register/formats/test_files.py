"""Kinds of file: those that are read alike, and those that are refused."""

import os
import re
import struct
import zipfile

import openpyxl
import pytest

from zoneclass.inputs.row import Unreadable
from zoneclass.register.formats import grid
from zoneclass.register.formats.xlsx import package
from zoneclass.register.formats.xlsx import workbook as xlsx

HEADER = ["Tag", "Fluid", "Pressure (barg)", "Hole (mm)"]
SOURCE = ["A-1", "methane", 4, 2]
VALUES = {"tag": "A-1", "substance": "methane", "pressure": 4, "hole": 2}


@pytest.mark.parametrize("name", ["korean_cp949.csv", "semicolon_cp1252.csv", "title_block.xlsx"])
def test_one_register_saved_four_ways_gives_the_same_results(samples, results, name):
    clean, other = results(samples / "clean.csv"), results(samples / name)
    assert [result["status"] for result in clean] == ["ok"] * 6
    for expected, found in zip(clean, other, strict=True):
        for key in ("tag", "substance", "zone", "status"):
            assert found[key] == expected[key]
        for key in ("distance_m", "release_rate_kg_s"):
            assert found[key] == pytest.approx(expected[key], rel=0.005)


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize(
    ("encoding", "word"),
    [
        *((encoding, "펌프 é") for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        ("cp949", "펌프"),
        ("cp1252", "Kühler"),
        ("cp1252", "plain"),
    ],
)
def test_encodings_and_separators_survive_a_round_trip(text_file, run, read, encoding, word, separator):
    lines = (["Plant; unit 1, east"], [*HEADER, "Temp °C", "Description"], ["A-1", "methane", "4", "2", "9", word])
    path = text_file("\r\n".join(map(separator.join, lines)), encoding)
    before = read(path).rows[0]
    assert (before.values["description"], before.units["temperature"]) == (word, "°C")
    assert run("classify", path, "--in-place").exit_code == 0
    assert read(path).rows[0].values == before.values
    assert path.read_bytes().startswith(b"\xff\xfe" if separator == "\t" else b"\xef\xbb\xbf")


def test_a_western_byte_in_utf8_spoils_nothing_else(text_file, read):
    path = text_file(",".join(HEADER) + "\n펌프실 옆 café,methane,4,2\n")
    path.write_bytes(path.read_bytes().replace("é".encode(), b"\xe9"))
    register = read(path)
    assert register.rows[0].values["tag"] == "펌프실 옆 café"
    assert "guessed" in register.remarks()[0]


def test_text_in_a_guessed_encoding_is_written_back_unchanged(text_file, run):
    line = "压缩机法兰,methane,4,2"
    path = text_file(",".join(HEADER) + f"\n{line}\n", "gbk")
    assert "guessed" in run("classify", path, "--in-place").output
    assert line.encode("gbk") in path.read_bytes()


def test_a_declared_separator_is_used_and_kept(text_file, run):
    path = text_file("sep=;\nFluid;Pressure (barg);Hole (mm)\nmethane;4,5;2\n")
    assert run("classify", path, "--in-place").exit_code == 0
    assert re.match(r"sep=;\n.*\nmethane;4,5;2;2;\d+,\d;", path.read_text(encoding="utf-16"))


@pytest.mark.parametrize("rows", ['A-1,"methane,4,2\nB-2,methane,4,2\n', 'A-1,",4,2\nB-2,",4,2\n'])
def test_a_stray_quote_never_swallows_rows(text_file, refusal, rows):
    assert "line 2 opens a quotation mark" in refusal(text_file(",".join(HEADER) + "\n" + rows))


@pytest.mark.parametrize(
    "edit",
    [
        lambda xml: re.sub(r' r="\w+"', "", xml),
        lambda xml: re.sub(r'<c (r="\w+") (t="\w+")', r"<c \2 \1", xml).replace('"', "'"),
        lambda xml: re.sub("<(/?)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: xml.replace("><", ">\n  <"),
        lambda xml: xml.replace("<v>4</v>", "<!-- <v>9</v> --><v><![CDATA[4]]></v>"),
        lambda xml: ('<?xml version="1.0" encoding="UTF-16"?>' + xml).encode("utf-16"),
    ],
    ids=["no references", "other quotes and order", "prefixes", "indented", "comment and CDATA", "UTF-16"],
)
def test_any_spelling_of_the_xml_is_read_and_written(workbook, rewrite, read, run, edit):
    path = rewrite(workbook(HEADER, SOURCE), edit)
    for _ in range(2):
        assert read(path).rows[0].values == VALUES
        assert run("classify", path, "--in-place").exit_code == 0
    assert [cell.value for cell in openpyxl.load_workbook(path).active[2]][:5] == [*SOURCE, "2"]


def test_a_sheet_formatted_to_the_last_row_is_ordinary(workbook, rewrite, results, parts):
    empty = "".join(f'<row r="{n}"><c r="A{n}" s="0"/></row>' for n in range(3, grid.LAST_ROW + 1))
    path = rewrite(workbook(HEADER, SOURCE), lambda xml: xml.replace("</sheetData>", f"{empty}</sheetData>"))
    assert [result["zone"] for result in results(path, "--in-place")] == ["2"]
    assert empty.encode() in parts(path)["xl/worksheets/sheet1.xml"]


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_other_formats_keep_errors_and_merges_and_go_to_a_new_xlsx(samples, tmp_path, run, refusal, results, suffix):
    """The samples were saved by LibreOffice. B-2 shares a merged temperature with A-1; that of C-3 is =1/0."""
    path = tmp_path / f"old.{suffix}"
    path.write_bytes((samples / f"merged_and_error.{suffix}").read_bytes())
    first, second, third = results(path)
    assert first["status"] == "ok"
    assert first["release_rate_kg_s"] == second["release_rate_kg_s"]
    assert re.match("Register!E4: .*#DIV/0!", third["notes"][0]["text"])
    assert "new workbook" in run("classify", path).output
    again = results(tmp_path / "old.classified.xlsx")
    assert (again[:2], again[2]["status"]) == ([first, second], "error")
    assert "can't be changed in place" in refusal(path, "--in-place")


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ('<table:table-cell table:formula="of:=[.C4]*10"/>', "no stored value"),
        ('<table:table-cell calcext:value-type="error"><text:p>Err:502</text:p></table:table-cell>', "Err:502"),
        ('<table:table-cell office:value-type="error"/>', "#N/A"),
    ],
)
def test_an_ods_formula_without_a_value_never_takes_the_default(samples, tmp_path, rewrite, run, results, cell, cause):
    path = tmp_path / "old.ods"
    path.write_bytes((samples / "merged_and_error.ods").read_bytes())
    rewrite(path, lambda xml: re.sub("<table:table-cell table:formula.*?</table:table-cell>", cell, xml), "content.xml")
    third = results(path)[2]
    assert third["status"] == "error"
    assert re.match(f"Register!E4: .*{cause}", third["notes"][0]["text"])
    assert run("classify", path).exit_code == 1
    assert results(tmp_path / "old.classified.xlsx")[2]["status"] == "error"


def test_ods_rows_of_nothing_but_errors_are_errors_in_their_place(samples, tmp_path, rewrite, results):
    path = tmp_path / "old.ods"
    path.write_bytes((samples / "merged_and_error.ods").read_bytes())
    broken = (
        '</table:table-row><table:table-row table:number-rows-repeated="2">'
        '<table:table-cell table:number-columns-repeated="5" office:value-type="string" office:string-value="" '
        'calcext:value-type="error"><text:p>#REF!</text:p></table:table-cell></table:table-row>'
    )
    rewrite(path, lambda xml: xml.replace("</table:table-row>", broken, 1), "content.xml")
    assert [result["status"] for result in results(path)] == ["error", "error", "ok", "ok", "error"]


def test_xlsb_keeps_errors_and_merges(tmp_path, read, refusal, monkeypatch):
    """The least workbook that [MS-XLSB] describes, built record by record."""

    def record(kind, data=b""):
        return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(data)]) + data

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    def cell(column, value):
        kind, data = {str: (6, text), int: (5, struct.Struct("<d").pack), bytes: (3, bytes)}[type(value)]
        return record(kind, struct.pack("<II", column, 0) + data(value))

    rows = [HEADER, SOURCE, ["B-2", "methane", b"\x17"]]
    cells = b"".join(
        record(0, struct.pack("<I21x", number)) + b"".join(cell(*each) for each in enumerate(row))
        for number, row in enumerate(rows)
    )
    size, merge = record(148, struct.pack("<4I", 0, 2, 0, 3)), record(176, struct.pack("<4I", 1, 2, 3, 3))
    sheets = record(156, struct.pack("<II", 0, 1) + text("rId1") + text("Register"))
    with zipfile.ZipFile(tmp_path / "old.xlsb", "w") as archive:
        archive.writestr(
            "xl/workbook.bin", record(131) + record(143) + sheets + record(144) + record(157) + record(132)
        )
        archive.writestr("xl/worksheets/sheet1.bin", record(129) + size + record(145) + cells + record(146) + merge)
        link = '<Relationships><Relationship Id="rId1" Type="{}" Target="{}"/></Relationships>'
        kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
        archive.writestr("xl/_rels/workbook.bin.rels", link.format(f"{kinds}worksheet", "worksheets/sheet1.bin"))
        archive.writestr("_rels/.rels", link.format(f"{kinds}officeDocument", "xl/workbook.bin"))
    first, second = read(tmp_path / "old.xlsb").rows
    assert first.values == VALUES
    assert (second.values["pressure"], second.values["hole"]) == (Unreadable("it holds the error #REF!"), 2)
    monkeypatch.setattr(grid, "MAX_CELLS", 3 * 4 - 1)
    assert "limit of 11 cells" in refusal(tmp_path / "old.xlsb")


@pytest.mark.parametrize("name", ["encrypted.xlsx", "encrypted.xls", "encrypted.ods"])
def test_an_encrypted_file_is_refused(samples, refusal, name):
    assert "it is encrypted" in refusal(samples / name, "--json")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"\xd0\xcf\x11\xe0 and no more", "damaged"),
        (bytes(range(256)) * 9, "not a workbook|neither a workbook"),
        (b"<html><table></table></html>", "web page"),
        (b"a,b\n1,2\n", "no header"),
        (b"Fluid,Pressure (barg),Hole (mm)\n", "no sources"),
    ],
    ids=range(7),
)
def test_a_file_that_is_no_register_is_refused(tmp_path, refusal, content, cause):
    (tmp_path / "x.xlsx").write_bytes(content)
    assert re.search(f"x.xlsx: .*(?:{cause})", refusal(tmp_path / "x.xlsx"))


def test_a_missing_file_is_refused(tmp_path, refusal):
    assert "no such file" in refusal(tmp_path / "x.xlsx")


@pytest.mark.parametrize(
    "edit", [lambda xml: xml[:-150], lambda xml: xml.replace("</c>", "", 1), lambda xml: xml.replace(">4<", ">four<")]
)
def test_a_damaged_sheet_is_refused(workbook, rewrite, refusal, edit):
    assert "damaged" in refusal(rewrite(workbook(HEADER, SOURCE), edit))


@pytest.mark.parametrize(
    "part", ["xl/worksheets/sheet2.xml", "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml"]
)
def test_entities_are_never_expanded(samples, tmp_path, rewrite, refusal, part):
    path = tmp_path / "register.xlsx"
    path.write_bytes((samples / "title_block.xlsx").read_bytes())
    rewrite(path, lambda xml: xml.replace("?>", '?><!DOCTYPE x [<!ENTITY e "methane">]>', 1), part)
    assert "entities" in refusal(path)


@pytest.mark.parametrize(
    ("line", "count", "limit"),
    [
        ("a\n", grid.MAX_ROWS + 1, "250,000 rows"),
        ("a\r", grid.MAX_ROWS + 1, "250,000 rows"),
        ("a" + "," * 12_999 + "\n", 2000, "25,000,000 cells"),
        ("a,", 13_000_000, "16,384 columns"),
        ("\n" * 1000 + "a", 1100, "1,048,576 lines"),
        ("a", 200_000, "131,072 characters"),
    ],
    ids=range(6),
)
def test_a_text_file_past_a_limit_is_refused(text_file, refusal, line, count, limit):
    assert f"limit of {limit}" in refusal(text_file(line * count))


def test_empty_lines_and_line_breaks_in_a_cell_are_no_rows(text_file, read):
    lines = ",".join(HEADER) + ',Remarks\nA-1,methane,4,2,"' + "a\n" * 9 + '"\n' + ",,,,\n" * grid.MAX_ROWS
    assert len(read(text_file(lines)).rows) == 1


@pytest.mark.parametrize("start", [b"Tag,Fluid\n", b"\xd0\xcf\x11\xe0"], ids=["csv", "xls"])
def test_a_file_that_is_held_whole_is_refused_by_its_size(tmp_path, refusal, start):
    (tmp_path / "x").write_bytes(start)
    os.truncate(tmp_path / "x", grid.MAX_WHOLE_BYTES + 1)
    assert "limit of 200 MB" in refusal(tmp_path / "x")


@pytest.mark.parametrize("checked_first", [False, True])
@pytest.mark.parametrize(
    ("row", "count", "limit"),
    [
        ("<row><c><v>1</v></c></row>", 250_000, "250,000 rows"),
        ('<row><c r="XFD1"><v>1</v></c></row>', 1600, "25,000,000 cells"),
    ],
    ids=["rows", "cells"],
)
def test_a_sheet_past_a_limit_is_refused(workbook, rewrite, refusal, monkeypatch, row, count, limit, checked_first):
    path = rewrite(workbook(HEADER, SOURCE), lambda xml: xml.replace("</sheetData>", f"{row * count}</sheetData>"))
    if checked_first:
        monkeypatch.setattr("zoneclass.register.formats.xlsx.workbook._QUICKLY_READ", 0)

        def only_the_top(book, name, first_rows, read=xlsx.Workbook._read):
            assert first_rows is not None
            return read(book, name, first_rows)

        monkeypatch.setattr(xlsx.Workbook, "_read", only_the_top)
    assert f"limit of {limit}" in refusal(path)


@pytest.mark.parametrize(
    ("rows", "columns", "limit"), [(260_000, 1, "250,000 rows"), (200_000, 130, "25,000,000 cells")]
)
def test_an_ods_past_a_limit_is_refused(case, rewrite, refusal, rows, columns, limit):
    row = (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell office:value-type="float" '
        f'office:value="1" table:number-columns-repeated="{columns}"/></table:table-row></table:table>'
    )
    path = rewrite(case("long_names.ods"), lambda xml: xml.replace("</table:table>", row, 1), "content.xml")
    assert f"limit of {limit}" in refusal(path)


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_WHOLE_BYTES"])
@pytest.mark.parametrize(
    ("name", "part"), [("long_names.ods", "content.xml"), ("sheet_recased.xlsx", "xl/sharedStrings.xml")]
)
def test_a_zip_is_refused_by_what_it_unpacks_to(case, rewrite, refusal, monkeypatch, name, part, limit):
    monkeypatch.setattr(package, limit, 1_000_000)
    assert "limit of 1 MB" in refusal(rewrite(case(name), lambda xml: xml + " " * 1_000_000, part))
