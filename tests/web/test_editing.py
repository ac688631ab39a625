"""Editing rows on the page: what goes into the user's file, what is refused, and undo."""

import random
import zipfile

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.styles import Font

import zoneclass

ROWS = [
    ["Tag", "Fluid", "Pressure (psig)", "Hole (mm)", "Grade", "Location", "Room", "Room volume (m3)", "ACH", "Remarks"],
    ["F-1", "methane", 100, 2, "secondary", "outdoor", None, None, None, "by the gate"],
    ["F-2", "propnae", 50, 1, "secondary", "outdoor", None, None, None, None],
    ["F-3", "methane", 60, 0.5, "primary", "indoor", "Shed", 100, 12, None],
    ["F-4", "methane", 60, 0.5, "primary", "indoor", "Shed", 100, 12, None],
]
LIST = "Tag,Marking,X (m),Y (m),Height (m)\nM-1,Ex db IIA T3 Gb,,,1\n"


@pytest.fixture
def register(folder):
    book = Workbook()
    for row in ROWS:
        book.active.append(row)
    book.active["C2"].font = Font(bold=True)
    book.active["J3"] = "=C2*2"
    book.create_sheet("Notes")["A1"] = "Surveyed in May"
    book.save(folder / "r.xlsx")
    return folder / "r.xlsx"


@pytest.fixture
def visitor(visit, register):
    return visit(register.parent)


def cells(path):
    return {
        (sheet.title, cell.coordinate): (cell.value, cell.font.b, cell.number_format)
        for sheet in load_workbook(path)
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None
    }


def parts(path):
    with zipfile.ZipFile(path) as package:
        return {name: package.read(name) for name in package.namelist()}


def save_in_excel(path, **values):
    book = load_workbook(path)
    for cell, value in values.items():
        book.active[cell] = value
    book.save(path)


def test_an_edit_goes_into_its_cell_in_the_columns_unit_and_nothing_else_changes(visitor, register, as_the_commands):
    before, earlier_parts = cells(register), parts(register)
    assert "error" not in visitor.submit(f"/source?row={visitor.key('F-1')}#source", pressure="10")
    after = cells(register)
    value, is_bold, _ = after.pop(("Sheet", "C2"))
    assert (value, is_bold) == (pytest.approx(145.038, abs=1e-3), True)  # 10 bar is 145.038 psi.
    del before["Sheet", "C2"]
    assert after == before
    changed = {name for name, content in parts(register).items() if content != earlier_parts.get(name)}
    assert changed <= {"xl/worksheets/sheet1.xml", "xl/workbook.xml"}
    assert visitor.result("F-1").extent_m == zoneclass.lookup(substance="methane", pressure=10, hole=2).extent_m
    as_the_commands(visitor.project)


def test_a_classified_workbook_changes_only_in_the_edited_cells_and_our_own_columns(visit, register, run):
    run("classify", register, "--in-place")
    visitor, before = visit(register.parent), cells(register)
    visitor.edit("F-1", hole="4")
    after, sheet = cells(register), load_workbook(register).active
    titles = {
        sheet.cell(1, sheet[at].column).value
        for name, at in before | after
        if before.get((name, at)) != after.get((name, at))
    }
    assert {title for title in titles if not title.startswith("ZC ")} == {"Hole (mm)"}
    extents = next(column for column in sheet.iter_cols(values_only=True) if column[0] == "ZC Extent (m)")
    assert extents[1] == visitor.result("F-1").extent_m


def test_a_result_that_was_raised_by_hand_is_told_with_how_to_declare_it(visit, register, run):
    run("classify", register, "--in-place")
    sheet = load_workbook(register).active
    [title] = (cell for cell in sheet[1] if cell.value == "ZC Extent (m)")
    save_in_excel(register, **{f"{title.column_letter}2": 25})
    visitor = visit(register.parent)
    told = [
        visitor.page("/schedule").find_class("remarks")[0].text_content(),
        visitor.send("/downloads/workbook", {})["said"],
        visitor.edit("F-1", hole="3")["said"],
    ]
    assert all("25" in text and "declare" in text.lower() for text in told), told


@pytest.mark.parametrize("path", ["/schedule", "/points"])
def test_did_you_mean_is_one_click(visitor, register, path):
    assert "error" not in visitor.press(path, "Use “propane”")
    assert (load_workbook(register).active["B3"].value, visitor.result("F-2").zone) == ("propane", "2")


@pytest.mark.parametrize(
    ("tag", "fields", "box"),
    [
        ("F-1", {"pressure": "5 mm"}, "pressure"),
        ("F-1", {"hole": "-1", "pressure": "3"}, "hole"),
        ("F-1", {"substance": "metane"}, "substance"),
        ("F-1", {"pressure": ""}, "pressure"),
        ("F-1", {"typical": "no/such"}, "typical"),
        ("F-1", {"declared_zone": "21"}, "declared_zone"),
        ("F-2", {"x": "far"}, "x"),
    ],
)
def test_a_bad_value_is_named_with_its_box_and_changes_nothing(visitor, tag, fields, box):
    before, results = visitor.saved(), visitor.project.results
    assert visitor.edit(tag, **fields)["field"] == box
    assert (visitor.saved(), visitor.project.results) == (before, results)


def test_a_row_in_error_can_be_placed_before_it_is_mended(visitor):
    assert "error" not in visitor.edit("F-2", x="3", y="4")
    assert visitor.result("F-2").position == (3, 4)


def test_a_formula_is_replaced_only_after_asking(visit, register):
    save_in_excel(register, D2="=1+1")
    visitor = visit(register.parent)
    before, question = visitor.saved(), visitor.edit("F-1", hole="3")
    assert question["yes"] and "D2" in question["error"] and visitor.saved() == before
    visitor.edit("F-1", hole="3", **{question["field"]: "1"})
    assert load_workbook(register).active["D2"].value == 3


def test_a_rooms_air_is_changed_for_all_of_its_sources(visitor, register, as_the_commands):
    before = visitor.result("F-4").background_fraction
    visitor.edit("F-3", ach="24")
    assert [load_workbook(register).active[cell].value for cell in ("I4", "I5")] == [24, 24]
    assert visitor.result("F-4").background_fraction == pytest.approx(before / 2, rel=0.01)
    as_the_commands(visitor.project)


def test_a_register_is_started_from_nothing_and_rows_come_and_go(visit, tmp_path, as_the_commands):
    visitor = visit(tmp_path / "new")
    assert visitor.submit("/source#source")["field"] == "tag"
    assert visitor.submit("/source#source", tag="A", hole="wide")["field"] == "hole" and visitor.saved() == {}
    for tag in ("A", "=B1", "C"):
        assert "error" not in visitor.submit("/source#source", tag=tag)
    assert visitor.submit("/source#source", tag="A")["yes"]
    assert visitor.edit("A", remove="1")["yes"]
    visitor.edit("A", remove="1", sure="1")
    assert [result.tag for result in visit(tmp_path / "new").project.results] == ["=B1", "C"]
    as_the_commands(visitor.project)


def test_an_item_of_equipment_is_edited_in_its_own_list(visitor, folder):
    visitor.edit("F-1", substance="hydrogen", x="0", y="0", height="1")
    visitor.edit("F-2", remove="1", sure="1")
    visitor.add({"list.csv": LIST}, "equipment")
    visitor.edit("M-1", "equipment", x="0.5", y="0")
    assert visitor.project.checked.items[0].verdict == "fail"
    assert visitor.edit("M-1", "equipment", height="high")["field"] == "height"
    assert (folder / "list.csv").read_text(encoding="utf-8") == LIST.replace(",,,1", ",0.5,0,1")


def test_a_format_that_cannot_be_written_goes_on_in_a_copy_after_asking(visitor, root):
    original = root / "tests" / "data" / "registers" / "merged_and_error.ods"
    visitor.add({"old.ods": original.read_bytes()})
    tag = next(result.tag for result in visitor.project.results if result.status != "error")
    question = visitor.edit(tag, x="7")
    visitor.edit(tag, x="7", **{question["field"]: "1"})
    assert (visitor.project.files.register, visitor.result(tag).basis.source.x) == ("old.xlsx", 7)
    assert visitor.saved()["old.ods"] == original.read_bytes()


def test_what_excel_saved_meanwhile_is_kept_with_the_edit(visitor, register):
    key = visitor.key("F-1")
    save_in_excel(register, D4=0.7)
    assert "error" not in visitor.send("/rows/register", {"row": key, "hole": "3"})
    assert [load_workbook(register).active[cell].value for cell in ("D2", "D4")] == [3, 0.7]


def test_a_row_that_excel_changed_or_moved_is_not_overwritten(visitor, register):
    keys = [visitor.key(tag) for tag in ("F-1", "F-3")]
    save_in_excel(register, D2=5, A4="F-4", A5="F-3")
    before = register.read_bytes()
    for key in keys:
        assert "stale" in visitor.send("/rows/register", {"row": key, "hole": "3"})["error"]
    assert register.read_bytes() == before
    assert "stale" in visitor.page(f"/sheet/{keys[1]}").text_content()
    assert "F-1" in visitor.page(f"/sheet/{keys[0]}").xpath("//title/text()")[0]


def test_a_save_by_excel_in_the_middle_of_ours_wins_and_is_told(visitor, register, monkeypatch):
    from zoneclass.jobs import project_folder

    monkeypatch.setattr(project_folder, "refuse_new_errors", lambda *_: save_in_excel(register, D4=0.7))
    assert "another program" in visitor.edit("F-1", hole="3")["error"]
    assert [load_workbook(register).active[cell].value for cell in ("D2", "D4")] == [2, 0.7]


def test_a_locked_workbook_is_left_alone_until_it_is_closed(visitor, register):
    visitor.edit("F-1", hole="4")
    lock, before = register.with_name("~$r.xlsx"), register.read_bytes()
    lock.touch()
    assert all("is open in Excel" in answer["error"] for answer in (visitor.edit("F-1", hole="3"), visitor.undo()))
    assert register.read_bytes() == before
    lock.unlink()
    assert "error" not in visitor.edit("F-1", hole="3")


def test_undo_never_takes_back_what_excel_saved(visitor, register):
    visitor.edit("F-1", hole="3")
    form = visitor.page("/").get_element_by_id("undo")
    save_in_excel(register, D4=0.7)
    assert "stale" in visitor.submit(form)["error"]
    assert [load_workbook(register).active[cell].value for cell in ("D2", "D4")] == [3, 0.7]


def test_a_tab_left_open_neither_shows_nor_changes_another_registers_row(visitor):
    link, key = visitor.page("/schedule").xpath("//*[@id='row-1']//th/a/@href")[0], visitor.key("F-1")
    undo = visitor.page("/").get_element_by_id("undo")
    visitor.add({"other.csv": "Tag,Substance,Pressure (barg),Hole (mm)\nX-1,hydrogen,5,1\n"})
    before = visitor.saved()
    for page in (visitor.page(link), visitor.page(f"/source?row={key}")):
        assert "This page is stale" in page.text_content() and "X-1" not in page.text_content()
    assert "stale" in visitor.send("/rows/register", {"row": key, "hole": "3"})["error"]
    assert "stale" in visitor.submit(undo)["error"]
    assert visitor.saved() == before


@pytest.mark.parametrize("seed", range(3))
def test_after_any_edits_the_page_shows_what_the_files_give_and_undo_restores_each_state(visit, visitor, seed):
    draw = random.Random(seed)
    choices = {
        "pressure": ["1", "30 psig", "4 to 8", "x"],
        "substance": ["propane", "toluene", "hydrogen"],
        "hole": ["0.3", "6", ""],
        "room": ["Shed", "Hut", ""],
        "location": ["indoor", "outdoor"],
        "ach": ["2", "30"],
        "x": ["0", "2.5"],
        "y": ["1"],
        "footprint_depth": ["2"],
        "footprint_diameter": ["3"],
        "declared_zone": ["2", "1", ""],
        "declared_extent": ["0.5", "40"],
        "reason": ["Seen on site"],
        "decided_by": ["Process safety engineer"],
    }
    states = [visitor.saved()]
    for _ in range(30):
        fields = {name: draw.choice(choices[name]) for name in draw.sample(list(choices), draw.randint(1, 4))}
        answer = visitor.edit(f"F-{draw.randint(1, 4)}", **fields)
        if "error" in answer or answer["said"] == "Nothing has changed.":
            assert visitor.saved() == states[-1]
            continue
        states.append(visitor.saved())
        assert visitor.project.results == visit(visitor.project.folder).project.results, fields
    assert len(states) > 5
    for state in reversed(states[:-1]):
        visitor.undo()
        assert visitor.saved() == state
