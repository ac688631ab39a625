"""The two data sheets."""

import json
import zipfile

import openpyxl


def tables(folder):
    book = openpyxl.load_workbook(folder / "r.xlsx")
    rows = [list(sheet.iter_rows(min_row=5, values_only=True)) for sheet in book]
    return book, *([dict(zip(header, row, strict=True)) for row in body] for header, *body in rows)


def test_the_sheets_list_every_source_and_each_flammable_substance_once(example):
    results, folder = example
    book, substances, sources = tables(folder)
    assert [row["Name"] for row in substances] == list(dict.fromkeys(r["substance"] for r in results if r["gas_group"]))
    for row, result in zip(sources, results, strict=True):
        extent = "whole room" if result["whole_room"] else result["extent_side_m"] or result["extent_m"]
        extent = None if result["zone"] == "non-hazardous" else extent or "inside"
        assert (row["Tag"], row["Extent sideways (m)"]) == (result["tag"], extent)
        if result["gas_group"]:
            assert substances[row["No. in part I"] - 1]["Name"] == result["substance"]
    propane = next(row for row in substances if row["Name"] == "propane")
    assert (propane["LFL (vol%)"], propane["Gas group"]) == (1.7, "IIA")
    assert all(sheet.print_title_rows and sheet.sheet_properties.pageSetUpPr.fitToPage for sheet in book)


def test_users_text_stays_text_and_errors_appear_as_errors(hostile):
    texts, folder = hostile
    book, _, sources = tables(folder)
    assert [row["Description"] for row in sources[:-1]] == texts
    assert "f" not in {cell.data_type for sheet in book for row in sheet.iter_rows() for cell in row}
    assert (sources[-1]["Zone"], sources[-1]["Status"]) == ("Error", "error")


def test_a_vent_has_its_cylinder_and_a_heavy_vapour_reaches_the_ground(documents):
    vent = {"substance": "hydrogen", "release_rate": "10 g/s", "hole (mm)": 25, "height": 8, "direction": "up"}
    pump = {"substance": "propane", "pressure (barg)": 10, "hole (mm)": 1, "height": 2}
    outcome, folder = documents([vent, pump], "--json")
    cylinder, sphere = json.loads(outcome.stdout)
    extents = [[row[f"Extent {way} (m)"] for way in ("sideways", "above", "below")] for row in tables(folder)[2]]
    assert extents[0] == [cylinder["extent_side_m"], cylinder["extent_up_m"], 1]
    assert extents[1] == [sphere["extent_m"], sphere["extent_m"], "to the ground"]


def test_every_printed_page_has_the_project_and_says_whether_it_is_a_draft(issued, walled):
    for folder, standing in ((issued("en"), "DRAFT. Open points: 9"), (walled, "No open points")):
        for sheet in tables(folder)[0]:
            repeated = " ".join(
                str(cell.value) for row in sheet[sheet.print_title_rows.replace("$", "")] for cell in row
            )
            assert [text for text in (standing, "HAC-001", "Revision: B") if text not in repeated] == []
            assert (sheet.page_setup.fitToWidth or 1, sheet.page_setup.fitToHeight) == (1, 0)


def test_an_ampersand_in_the_documents_number_is_no_code_in_the_footer(hostile):
    with zipfile.ZipFile(hostile[1] / "r.xlsx") as package:
        assert "R&amp;&amp;D \\ 7, Rev. =A1&amp;&amp;P" in package.read("xl/worksheets/sheet1.xml").decode()
