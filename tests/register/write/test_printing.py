"""A checked equipment list prints on whole pages, and a user's own scaling stays."""

import openpyxl
from openpyxl.worksheet.table import Table

ROWS = [["Tag", "Marking", "Zone"], ["L-1", "II (1)G [Ex ia Ga] IIC", 1], ["L-2", "Ex db IIC T6 Gb", 1]]


def checked(run, path):
    run("equipment", path, "--in-place")
    return openpyxl.load_workbook(path).active


def test_a_checked_list_is_one_page_wide_with_its_titles_on_each_page_and_whole_reasons(workbook, run):
    path = workbook(*ROWS, edit=lambda sheet: sheet.add_table(Table(displayName="Items", ref="A1:C3")))
    for _ in range(2):
        sheet = checked(run, path)
        setup, reason = sheet.page_setup, sheet[2][-1]
        assert (sheet.sheet_properties.pageSetUpPr.fitToPage, setup.fitToWidth, setup.fitToHeight) == (True, 1, 0)
        assert (setup.orientation, sheet.print_title_rows, reason.alignment.wrap_text) == ("landscape", "$1:$1", True)
        lines = len(reason.value) / sheet.column_dimensions[reason.column_letter].width
        assert sheet.row_dimensions[2].height >= 15 * lines > 15


def test_the_users_own_scale_and_a_registers_page_stay(workbook, run):
    sheet = checked(run, workbook(*ROWS, edit=lambda sheet: setattr(sheet.page_setup, "scale", 60)))
    assert (sheet.page_setup.scale, sheet.page_setup.orientation) == (60, None)
    path = workbook(["Fluid", "Pressure (barg)", "Hole (mm)"], ["methane", 4, 2])
    run("classify", path, "--in-place")
    assert openpyxl.load_workbook(path).active.page_setup.orientation is None
