"""Editing input cells: the file changes in those cells alone, and reads back as the table in memory does."""

import random
import shutil
import zipfile

import openpyxl
import pytest
from openpyxl.styles import Font, PatternFill
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from zoneclass import InputError
from zoneclass.core.errors import FileChangedError, FormulaInCellError
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.entry import read_row
from zoneclass.inputs.glossary import FIELDS
from zoneclass.jobs.equipment_lists import EQUIPMENT
from zoneclass.jobs.rows import standing_results
from zoneclass.register import read_register
from zoneclass.register.edit import edit_table, editable_copy, save_table, start_register
from zoneclass.register.formats.xlsx.package import TRANSITIONAL
from zoneclass.register.reading import read_table

HEADER = ["Tag", "Fluid", "Pressure (psig)", "Hole (mm)", "Remarks"]
ROWS = [["A-1", "methane", 60, 2, "keep me"], ["B-2", "propane", 100, 1, None]]
SHEET = "xl/worksheets/sheet1.xml"
SIGNED = {"reason": "Shielded by a wall", "decided_by": "Process safety engineer"}


def values(path):
    return [list(row) for row in openpyxl.load_workbook(path).worksheets[0].iter_rows(values_only=True)]


def meanings(table):
    return [
        (number, read_row(row).values, row.notes, row.decided_on)
        for number, row in zip(table.numbers, table.rows, strict=True)
    ]


@pytest.fixture
def edit(read):
    """Edit and save, and check that the table in memory is the one that the file gives."""

    def change(path, edits, replace_formulas=False, **options):
        settings = load_settings(**options)
        table = edit_table(
            read_register(path, settings, allow_empty=True), edits, settings, replace_formulas=replace_formulas
        )
        saved = save_table(table)
        assert meanings(saved.table) == meanings(read(path, **options))
        return saved

    return change


def test_only_the_edited_cell_changes_and_it_keeps_its_style(workbook, edit, parts):
    path = workbook(
        HEADER, *ROWS, edit=lambda sheet: setattr(sheet["C2"], "fill", PatternFill("solid", "FFFF00")), Other=[["=1+1"]]
    )
    before = parts(path)
    edit(path, {2: {"pressure": "75 psig"}})
    after = parts(path)
    assert [name for name in before | after if before[name] != after[name]] == [SHEET]
    assert values(path) == [HEADER, ["A-1", "methane", 75, 2, "keep me"], ROWS[1]]
    assert openpyxl.load_workbook(path).active["C2"].fill.fgColor.rgb == "00FFFF00"


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("1", 14.50377377),
        ("100 kPag", 14.50377377),
        ("80 psig", 80),
        ("4 to 6", "4 to 6 barg"),
        ("ATM", "ATM"),
        (None, None),
    ],
)
def test_a_value_is_stored_in_its_columns_unit(workbook, edit, typed, stored):
    edit(path := workbook(HEADER, *ROWS), {2: {"pressure": typed}})
    assert values(path)[1][2] == stored  # 1 bar is 14.50377377 psi.


def test_a_unit_beside_the_cell_or_in_its_format_is_heeded(workbook, edit):
    def formats(sheet):
        sheet["E2"].number_format, sheet["F2"].number_format = '0.0 "in"', "0.0%"

    header = ["Tag", "Fluid", "Pressure", "Unit", "Hole (mm)", "LFL"]
    path = workbook(header, ["A-1", "methane", 400, "kPag", 0.1, 0.044], edit=formats)
    edit(path, {2: {"pressure": "5", "hole": "12.7", "lfl": "4"}, 3: {"substance": "methane", "pressure": "5"}})
    assert [row[2:] for row in values(path)[1:]] == [[500, "kPag", 0.5, 0.04], ["5 barg", None, None, None]]


def test_a_struck_out_or_date_style_does_not_spoil_the_new_value(workbook, edit):
    def spoil(sheet):
        sheet["C2"].font, sheet["D2"].number_format = Font(strike=True), "d-mmm"

    table, _ = edit(workbook(HEADER, *ROWS, edit=spoil), {2: {"pressure": "70 psig", "hole": "3"}})
    assert (table.rows[0].values["pressure"], table.rows[0].values["hole"]) == (70, 3)


@pytest.mark.parametrize("text", ["=1+1", "<b>&amp;</b>", "_x000A_", "12", "두 줄\n글 😀"])
def test_text_stays_text(workbook, edit, text):
    table, _ = edit(path := workbook(HEADER, *ROWS), {2: {"description": text}})
    assert table.rows[0].values["description"] == text
    assert openpyxl.load_workbook(path).active["F2"].data_type == "s"


@pytest.mark.parametrize("name", [name for name in FIELDS if FIELDS[name].dimension or name in (*SIGNED, "room")])
def test_a_new_column_is_read_as_its_field_or_refused_with_the_reason(workbook, edit, name):
    field, path = FIELDS[name], workbook(HEADER, *ROWS)
    typed = min(max(field.limits[0], 1), field.limits[1])
    try:
        table, _ = edit(path, {3: {name: typed}})
    except InputError as error:
        assert "would not be read: a battery needs" in str(error) or "counts only for a room" in str(error)
        assert values(path) == [HEADER, *ROWS]
    else:
        assert name in read_row(table.rows[1]).values


def test_a_decision_gets_columns_of_its_own_beside_the_users_zone_and_reason(workbook, edit):
    path = workbook([*HEADER, "Zone", "Reason"], [*ROWS[0], 1, "legacy"], ROWS[1])
    edit(path, {3: {"declared_zone": "1", **SIGNED}})
    assert [row[5:] for row in values(path)] == [
        ["Zone", "Reason", "Declared zone", "Decision reason", "Decided by"],
        [1, "legacy", None, None, None],
        [None, None, "1", *SIGNED.values()],
    ]


def test_a_table_its_filter_and_the_print_area_grow_to_a_new_row_and_column(workbook, edit):
    def add_table(sheet):
        sheet.add_table(Table(displayName="Sources", ref="A1:E3"))
        sheet.print_area = "A1:E3"

    path = workbook(HEADER, *ROWS, edit=add_table)
    edit(path, {4: {"tag": "C-3", "substance": "ethane", "pressure": "9 psig", "hole": 1, "x": "12.5"}})
    sheet = openpyxl.load_workbook(path).active
    table = sheet.tables["Sources"]
    assert (table.ref, table.autoFilter.ref, table.column_names[-1]) == ("A1:F4", "A1:F4", "X (m)")
    assert (sheet.print_area, values(path)[3]) == ("'Register'!$A$1:$F$4", ["C-3", "ethane", 9, 1, None, 12.5])


def test_a_new_row_and_column_overwrite_nothing(workbook, read, edit):
    path = workbook(HEADER, [*ROWS[0], "aside"], ROWS[1], ["Notes: see the P&ID"])
    assert read(path).next_row == 5
    with pytest.raises(InputError, match="row 4 is not one of the sources"):
        edit(path, {4: {"tag": "C-3"}})
    edit(path, {5: {"tag": "C-3", "substance": "ethane", "pressure": 2, "y": 1}})
    found = values(path)
    assert (found[1][5], found[3][0], found[0][6], found[4][6]) == ("aside", "Notes: see the P&ID", "Y (m)", 1)


def test_blanking_every_field_removes_a_source_and_keeps_the_users_other_cells(workbook, edit):
    path = workbook(HEADER, *ROWS)
    table, _ = edit(path, {2: dict.fromkeys(("tag", "substance", "pressure", "hole"))})
    assert (table.numbers, values(path)[1]) == ([3], [None, None, None, None, "keep me"])


def test_the_old_table_is_untouched_and_unchanged_rows_are_the_same_objects(workbook, read):
    table = read(workbook(HEADER, *ROWS))
    edited = edit_table(table, {2: {"hole": 3, "x": 1}}, load_settings())
    assert (table.rows[0].values["hole"], table.sheet.cell(2, 3), "x" in table.columns.fields) == (2, 2, False)
    assert [old is new for old, new in zip(table.rows, edited.rows, strict=True)] == [False, True]


@pytest.mark.parametrize(
    ("rows", "merges", "edits", "cause"),
    [
        (ROWS, [], {2: {"hole": "wide"}}, "not a number"),
        (ROWS, [], {2: {"hoel": "1"}}, "did you mean 'hole'"),
        (ROWS, [], {1: {"hole": "1"}}, "not one of the sources"),
        (ROWS, [], {4: {"description": "A few words"}}, "heading or a note"),
        (ROWS, [], {2: {"tag": "Spare pump", "substance": None, "pressure": None, "hole": None}}, "heading or a note"),
        (ROWS, ["C2:C3"], {2: {"pressure": "1"}}, "C2:C3 are merged"),
        ([ROWS[0], ["B-2", "propane", '"', 1]], [], {2: {"pressure": "1"}}, "C3 would change too"),
    ],
)
def test_an_edit_that_would_not_do_what_it_says_changes_nothing(workbook, edit, rows, merges, edits, cause):
    before = (path := workbook(HEADER, *rows, merges=merges)).read_bytes()
    with pytest.raises(InputError, match=cause):
        edit(path, edits)
    assert path.read_bytes() == before


@pytest.fixture
def with_formulas(workbook, rewrite, parts, tmp_path):
    """C2:C3 share the formula D2*30, as Excel stores one that was filled down, and a chain lists them."""
    path = workbook(HEADER, *ROWS)
    cells = {"60": '<f t="shared" ref="C2:C3" si="0">D2*30</f><v>60</v>', "100": '<f t="shared" si="0"/><v>30</v>'}
    for value, formula in cells.items():
        rewrite(path, lambda xml, value=value, formula=formula: xml.replace(f"<v>{value}</v>", formula))
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.calcChain+xml"
    rewrite(
        path,
        lambda xml: xml.replace("</Types>", f'<Override PartName="/xl/calcChain.xml" ContentType="{kind}"/></Types>'),
        "[Content_Types].xml",
    )
    link = f'<Relationship Id="c" Type="{TRANSITIONAL}relationships/calcChain" Target="calcChain.xml"/>'
    rewrite(path, lambda xml: xml.replace("</Relationships>", f"{link}</Relationships>"), "xl/_rels/workbook.xml.rels")
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("xl/calcChain.xml", '<calcChain><c r="C2" i="1"/><c r="C3"/></calcChain>')
    return path


def test_a_formula_is_replaced_only_when_allowed_and_the_cells_that_shared_it_keep_theirs(with_formulas, edit, parts):
    with pytest.raises(FormulaInCellError, match="Register!C2 holds a formula"):
        edit(with_formulas, {2: {"pressure": "9 psig"}})
    table, _ = edit(with_formulas, {2: {"pressure": "9 psig"}}, replace_formulas=True)
    assert [row[2] for row in values(with_formulas)[1:]] == [9, "=D3*30"]
    assert table.rows[1].values["pressure"] == 30
    assert not any(b"calcChain" in name.encode() + content for name, content in parts(with_formulas).items())


def test_an_input_that_is_calculated_from_the_edited_cell_never_keeps_its_old_value(with_formulas, edit):
    with pytest.raises(FormulaInCellError, match="formula in Register!C3 depends"):
        edit(with_formulas, {3: {"hole": 5}})
    table, remarks = edit(with_formulas, {3: {"hole": 5}}, replace_formulas=True)
    assert "no stored value" in str(read_row(table.rows[1]).errors[0])
    assert (table.rows[0].values["pressure"], remarks[0][:22]) == (60, "Formulas on 'Register'")


def test_a_cell_of_an_array_formula_is_never_edited(workbook, edit):
    def fill(sheet):
        sheet["D2"] = ArrayFormula("D2:D3", "=C2:C3/30")

    with pytest.raises(InputError, match="one formula fills all of D2:D3"):
        edit(workbook(HEADER, *ROWS, edit=fill), {3: {"hole": 1}}, replace_formulas=True)


def test_neither_version_is_lost_if_the_file_was_saved_or_is_open(workbook, read):
    path = workbook(HEADER, *ROWS)
    edited = edit_table(read(path), {2: {"hole": 3}}, load_settings())
    (lock := path.with_name(f"~${path.name}")).touch()
    with pytest.raises(FileChangedError, match="is open in Excel"):
        save_table(edited)
    lock.unlink()
    saved = save_table(edited).table
    save_table(edit_table(saved, {2: {"hole": 4}}, load_settings()))  # Our own saving is no other program's.
    theirs = workbook(HEADER, ROWS[1]).read_bytes()
    with pytest.raises(FileChangedError, match="changed by another program"):
        save_table(saved)
    assert (path.read_bytes(), list(path.parent.iterdir())) == (theirs, [path])


@pytest.mark.parametrize(
    ("encoding", "newline", "start"), [("cp949", "\r\n", ""), ("utf-8-sig", "\n", ""), ("utf-16", "\r\n", "sep=;\r\n")]
)
def test_a_csv_file_keeps_its_encoding_its_decimal_mark_and_its_other_lines(text_file, edit, encoding, newline, start):
    lines = [
        "설비번호;물질;압력 (barg);누출공 (mm);비고",
        '"A-1";메탄;4,5;2;"두\n줄"',
        "",
        "B-2;프로판;7;1;배관 플랜지",
    ]
    path = text_file(start + newline.join(lines), encoding)
    edit(path, {4: {"hole": "1.125"}, 5: {"tag": "C-3", "substance": "수소", "pressure": "250 kPag"}})
    expected = [*lines[:3], "B-2;프로판;7;1,1250;배관 플랜지", "C-3;수소;2,5;;", ""]
    assert path.read_bytes() == (start + newline.join(expected)).encode(encoding)


@pytest.mark.parametrize(
    ("second", "edits"), [("4,〃", {"location": "outdoor"}), ('"1,500",indoor', {"pressure": "2.5"})]
)
def test_an_edit_never_changes_the_meaning_of_another_row(text_file, edit, second, edits):
    path = text_file(f"Fluid,Hole (mm),Pressure (barg),Location\nmethane,2,4,indoor\nmethane,2,{second}\n")
    with pytest.raises(InputError, match="3 would change too"):
        edit(path, {2: edits})


def test_a_csv_file_gains_a_column_a_mark_for_excel_and_no_formula(text_file, edit):
    path = text_file("Tag,Fluid,Pressure (barg),Hole (mm)\nA-1,methane,4,2\nB-2,propane,7,1\n")
    edit(path, {2: {"description": "=압력", "temperature": "-20 to 5"}})
    assert path.read_text("utf-8").splitlines() == [
        "\ufeffTag,Fluid,Pressure (barg),Hole (mm),Description,Temperature (°C)",
        "A-1,methane,4,2,'=압력,-20 to 5",
        "B-2,propane,7,1,,",
    ]


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
@pytest.mark.parametrize("classified", [False, True])
def test_a_decision_that_is_saved_with_its_result_lapses_later(
    workbook, text_file, read, run, results, suffix, classified
):
    lines = "\n".join(",".join(str(cell or "") for cell in row) for row in (HEADER, *ROWS))
    path, settings = workbook(HEADER, *ROWS) if suffix == "xlsx" else text_file(lines), load_settings()
    if classified:
        run("classify", path, "--in-place")
    table = read(path)
    for edits in ({"declared_zone": "2", "declared_extent": "0.5", **SIGNED}, {"hole": 9}, {"x": 4}):
        table = edit_table(table, {2: edits}, settings)
        table, remarks = save_table(table, {2: standing_results(table.rows, settings)[0]})
        assert (meanings(table), remarks) == (meanings(read(path)), [])
    assert [note["code"] for note in results(path)[0]["notes"]][:1] == ["decision-lapsed"]
    assert len(table.header.ours) == (len(table.kind.results.columns) if classified else 1)
    assert "hand edit" not in run("classify", path, "--in-place").output


def test_a_register_can_be_started_from_nothing(tmp_path, edit, results):
    start_register(path := tmp_path / "new.xlsx")
    assert read_register(path, load_settings(), allow_empty=True).next_row == 2
    edit(path, {2: {"tag": "A-1", "substance": "methane", "pressure": 4, "hole": 2}})
    assert [result["zone"] for result in results(path)] == ["2"]
    with pytest.raises(InputError, match="exists already"):
        start_register(path)


def test_an_equipment_list_is_edited_in_the_same_way(workbook):
    path, settings = workbook(["Tag", "Marking", "X (mm)"], ["L-1", "Ex db IIB T4 Gb", 1000]), load_settings()
    save_table(edit_table(read_table(path, settings, EQUIPMENT), {2: {"x": "2.5", "y": "3"}}, settings))
    assert values(path) == [["Tag", "Marking", "X (mm)", "Y (m)"], ["L-1", "Ex db IIB T4 Gb", 2500, 3]]


def test_an_old_format_is_edited_in_a_copy(text_file, samples, read, tmp_path):
    with pytest.raises(InputError, match="save it as xlsx"):
        edit_table(read(samples / "merged_and_error.xls"), {}, load_settings())
    table = read(samples / "clean.csv")
    assert "values alone" in editable_copy(table, tmp_path / "copy.xlsx")[0]
    assert meanings(read(tmp_path / "copy.xlsx")) == meanings(table)


@pytest.mark.parametrize("name", ["title_block.xlsx", "classified_v1.xlsx", "semicolon_cp1252.csv", "korean_cp949.csv"])
def test_random_edits_read_back_as_typed_and_leave_every_other_cell(samples, tmp_path, read, name):
    draw, settings = random.Random(name), load_settings()
    table = read(path := shutil.copyfile(samples / name, tmp_path / name))
    for _ in range(8):
        number, field = draw.choice(table.numbers), draw.choice(["hole", "height", "x", "temperature"])
        typed, before = round(draw.uniform(1, 40), 3), table.sheet
        if any(number in merge.rows for merge in before.merges):
            continue
        table = save_table(edit_table(table, {number: {field: typed}}, settings)).table
        again, at = read(path), table.columns.fields[field].at
        si = {"hole": typed / 1000, "temperature": typed + 273.15}.get(field, typed)
        assert read_row(again.rows[again.numbers.index(number)]).values[field] == pytest.approx(si)
        cells = [(row, column) for row, its in before.rows.items() for column in range(len(its))]
        assert all(again.sheet.cell(*cell) == before.cell(*cell) for cell in cells if cell != (number, at))
