"""The two data sheets."""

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
        extent = "whole room" if result["whole_room"] else result["extent_side_m"] or result["extent_m"] or None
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
