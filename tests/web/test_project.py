"""The project's folder: opening it, new revisions, the package, and the plan's forms."""

import io
import shutil
import tomllib
from pathlib import Path

import ezdxf
import pytest
from openpyxl import Workbook

from zoneclass import InputError

HEADER = "Tag,Substance,Pressure (barg),Hole (mm),Grade,Location,Height (m)\n"
GOOD = HEADER + "A,propane,8,2,secondary,outdoor,1\nB,methane,20,3,primary,outdoor,1\n"
LIST = "Tag,Marking,X (m),Y (m),Height (m)\nM-1,Ex db IIC T4 Gb,0,0,1\n"
SIGNED = {"reason": "A wall screens it", "decided_by": "Process safety engineer"}
FENCE = {"across-1": 10, "down-1": 270, "across-2": 410, "down-2": 270, "x-1": 0, "y-1": 0}


def write(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")


def on_grid(visitor, across, down):
    a, b, c, d, e, f = visitor.open("/plan/scene").json["backdrop"]["matrix"]
    return pytest.approx((a * across + c * down + e, b * across + d * down + f), abs=1e-3)


def test_a_folder_of_the_users_files_opens_and_is_not_written_to_by_looking(visit, folder):
    write(folder, {"sources.csv": GOOD, "sources.classified.csv": GOOD, "ex.csv": LIST, "notes.txt": "Ring the site."})
    write(folder, {"mine.toml": "version = 1\nedition = 2015\n"})
    visitor = visit(folder)
    before = visitor.saved()
    for path in ("/", "/schedule", "/points", "/plan", "/downloads"):
        visitor.open(path)
    visitor.download("workbook")
    files = visitor.project.files
    assert (files.register, files.equipment, visitor.project.settings.edition) == ("sources.csv", "ex.csv", "2015")
    assert visitor.saved() == before


def test_of_two_registers_in_a_folder_the_user_chooses(visit, folder):
    write(folder, {"a.csv": GOOD, "b.csv": GOOD.replace("A,", "C,")})
    visitor = visit(folder)
    assert visitor.project.register is None
    visitor.press("/", "Use as: Register (b.csv)")
    assert visit(folder).project.results[0].tag == "C"


def test_a_config_that_is_broken_by_hand_is_told_and_the_page_follows_its_mending(visit, folder):
    write(folder, {"r.csv": GOOD, "site.toml": "version = 1\n"})
    visitor = visit(folder)
    write(folder, {"site.toml": "version = 1\n[defaults]\npresure = 3\n"})
    assert "presure" in visitor.page("/schedule").text_content() and not visitor.project.results
    assert "presure" in visitor.submit("/source#source", tag="C")["error"]
    write(folder, {"site.toml": "version = 1\n"})
    assert len(visitor.project.results) == 2


def test_a_new_revision_keeps_the_settings_and_shows_what_changed(visitor, root):
    first = (root / "tests" / "data" / "sources" / "grades_rev_a.xlsx").read_bytes()
    visitor.add({"grades_rev_a.xlsx": first})
    visitor.submit("/columns#columns", {"field-E": "grade", "field-F": "", "edition": "2015"})
    before, settings = visitor.project.results, visitor.project.settings
    assert [result.zone[0] for result in before] == ["1", "0", "2"]
    page = visitor.add({"grades_rev_b.xlsx": first})
    assert "those of the last revision" in page.text_content()
    assert (visitor.project.results, visitor.project.settings) == (before, settings)
    visitor.press(page, "It is another plant")
    assert (visitor.project.files.register, visitor.project.settings.edition) == ("grades_rev_b.xlsx", "2020")


def test_a_revision_of_the_same_name_loses_neither_the_old_file_nor_what_was_done_on_it(visit, folder, as_the_commands):
    visitor = visit(folder)
    visitor.add({"r.csv": GOOD})
    for tag in "AB":
        visitor.edit(tag, x="10", y="20", declared_zone="2", declared_extent="0.5", **SIGNED)
    worked_on = visitor.saved()["r.csv"]
    page = visitor.add({"r.csv": GOOD.replace("8,2", "8,5") + "C,methane,2,1,secondary,outdoor,1\n"})
    assert visitor.saved()["previous/r.csv"] == worked_on
    changes = {row[0].text_content(): row[1].text_content() for row in page.xpath("//table[@class='changes']/tbody/tr")}
    assert changes == {"A": "worse", "B": "worse", "C": "added"}
    assert visitor.page(page.xpath("//table//a/@href")[0]).xpath("//article")
    visitor.press(page, "Copy them over")
    assert [(r.basis.source.x, r.status) for r in visitor.project.results] == [
        (10, "review"),
        (10, "accepted"),
        (None, "ok"),
    ]
    as_the_commands(visitor.project)
    assert b'class="changes"' in visitor.download("report")
    visitor.press("/changes", "Leave them out")
    assert b'class="changes"' not in visitor.download("report")
    for _ in range(3):
        visitor.undo()
    assert visitor.saved()["r.csv"] == worked_on and "previous/r.csv" not in visitor.saved()


def test_the_example_asks_before_it_replaces_work_and_leaves_nothing_to_the_next_plant(visitor):
    visitor.add({"register.xlsx.csv": GOOD, "site.toml": "version = 1\nedition = 2015\n"})
    before, question = visitor.saved(), visitor.send("/example", {})
    assert question["yes"] and visitor.saved() == before
    visitor.send("/example", {question["field"]: "1"})
    assert len(visitor.project.results) > 40
    visitor.undo()
    assert visitor.saved() == before
    visitor.send("/example", {question["field"]: "1"})
    visitor.add({"mine.csv": GOOD})
    assert list(visitor.project.paths) == ["Register"]


def test_a_workbook_is_refused_as_the_plot_plan(visitor, root):
    visitor.add({"r.csv": GOOD})
    before, content = visitor.saved(), (root / "examples" / "register.xlsx").read_bytes()
    for name, options in (("plan.xlsx", {}), ("plan.pdf", {}), ("plan.xlsx", {"dropped": "1"})):
        assert name in visitor.add({name: content}, "plot_plan", **options).find_class("bad")[0].text
    assert visitor.saved() == before


def test_the_package_resumes_the_work_in_another_page(visit, pdf_plan, as_the_commands):
    first, second = visit(), visit()
    first.add({"old.csv": GOOD})
    first.add({"r.csv": GOOD, "plan.pdf": pdf_plan})
    first.add({"ex.csv": LIST}, "equipment")
    assert "Set it on the Plan tab" in first.send("/downloads/package", {})["error"]
    first.draw("scale", FENCE | {"distance": "100"})
    first.edit("A", x="10", y="20", declared_zone="2", declared_extent="0.5", **SIGNED)
    package = first.download("package")
    second.add({"other.csv": GOOD.replace("A,", "Z,")})
    assert "takes the place" in second.add({"p.zip": package}).text_content()
    second.add({"p.zip": package}, replace="1")
    assert [r.to_dict() for r in second.project.results] == [r.to_dict() for r in first.project.results]
    assert [each.to_dict() for each in second.project.open_points] == [
        each.to_dict() for each in first.project.open_points
    ]
    assert on_grid(second, 50, 190) == (10, 20) and second.project.comparison.changes
    second.edit("A", hole="5")
    assert second.result("A").status == "review"
    as_the_commands(second.project)


def test_two_points_set_the_scale_by_their_distance_or_their_coordinates(visitor, pdf_plan):
    visitor.add({"plan.pdf": pdf_plan}, "plot_plan")
    assert visitor.open("/plan/scene").json["backdrop"]["matrix"] is None
    assert visitor.open("/plan/image").data.startswith(b"\x89PNG")
    assert [visitor.draw("scale", FENCE | {"distance": text})["field"] for text in ("", "-5", "far")] == [
        "distance"
    ] * 3
    visitor.draw("scale", FENCE | {"distance": "328.084 ft"})
    assert on_grid(visitor, 410, 30) == (100, 60)
    visitor.draw(
        "scale", FENCE | {"x-1": 500_000, "y-1": 4_000_000, "x-2": 500_000, "y-2": 4_000_100}
    )  # North is to the right.
    assert on_grid(visitor, 410, 30) == (499_940, 4_000_100)
    visitor.add({"another.pdf": pdf_plan}, "plot_plan")
    assert visitor.open("/plan/scene").json["backdrop"]["matrix"] is None


def test_a_dxf_goes_under_the_plan_in_the_unit_chosen(visitor):
    visitor.add({"r.csv": f"{HEADER[:-1]},X (m),Y (m)\nA,methane,20,3,secondary,outdoor,1,105,105\n"})
    drawing, text = ezdxf.new(units=ezdxf.units.M), io.StringIO()
    drawing.modelspace().add_line((100_000, 100_000), (110_000, 110_000))
    drawing.write(text)
    visitor.add({"plot.dxf": text.getvalue()})
    assert "doesn't seem to fit" in visitor.open("/plan/scene").json["backdrop"]["remarks"][-1]
    visitor.draw("file", {"unit": "mm"})
    assert on_grid(visitor, 0, 0) == (100, 110) and len(visitor.open("/plan/scene").json["backdrop"]["remarks"]) == 1
    assert "plot.dxf" in visitor.add({"plot.dxf": "no drawing"}).find_class("bad")[0].text
    assert on_grid(visitor, 0, 0) == (100, 110)


def test_a_room_and_its_opening_are_drawn_refused_when_wrong_and_erased_together(visitor):
    visitor.add({"r.csv": GOOD})
    hut, door = {"room": "Hut", "room_height": "3"}, {"room": "Hut", "type": "B", "x": "2", "y": "0", "width": "0.9"}
    visitor.draw("room", hut | {"outline": "0, 0\n4, 3"})
    stale = visitor.open("/plan/scene").json["seen"]
    visitor.draw("opening", door | {"top": "2.1"})
    before = visitor.saved()
    content = tomllib.loads(before["site.toml"].decode())
    assert content["rooms"] == {"Hut": {"outline": [[0, 0], [4, 0], [4, 3], [0, 3]], "room_height": 3}}
    assert content["openings"] == [{"name": "O1", "room": "Hut", "type": "B", "x": 2, "y": 0, "width": 0.9, "top": 2.1}]
    assert "crosses itself" in visitor.draw("room", hut | {"outline": "0,0; 4,3; 4,0; 0,3"})["error"]
    assert visitor.draw("room", hut | {"outline": "0, 0\n4"})["field"] == "outline"
    assert "from the nearest wall" in visitor.draw("opening", door | {"y": "-5"})["error"]
    assert "stale" in visitor.send("/plan/opening", door | {"seen": stale, "index": "0", "remove": "1"})["error"]
    assert visitor.saved() == before
    visitor.draw("room", hut | {"remove": "1"})
    assert visitor.open("/plan/scene").json["rooms"] == visitor.open("/plan/scene").json["openings"] == []


def test_the_zones_follow_a_source_that_is_moved(visitor):
    visitor.add({"r.csv": GOOD})
    assert "2" in visitor.open("/plan/zones").json["missing"]
    for x in (10, 70):
        visitor.edit("A", x=x, y=5)
        xs = [float(each) for each in dict(visitor.open("/plan/zones").json["zones"])["2"][1:].split()[::2]]
        extent = visitor.result("A").extent_m
        assert (min(xs), max(xs)) == pytest.approx((x - extent, x + extent), abs=0.1)


def test_zones_that_are_worked_in_batches_are_those_of_the_whole_plant(visit, monkeypatch):
    def rings(batch):
        monkeypatch.setattr("zoneclass.web.scene._BATCH", batch)
        visitor = visit()
        visitor.open("/example", {})
        visitor.open("/plan/zones")
        visitor.edit("P-101", pressure="9")
        return sorted(
            (zone, ring) for zone, data in visitor.open("/plan/zones").json["zones"] for ring in data.split("M") if ring
        )

    assert rings(4) == rings(1000) != []


def test_a_source_is_not_put_outside_its_room_and_one_found_there_can_be_moved_back(visit, folder):
    room = "version = 1\n[rooms.Hut]\noutline = [[0, 0], [4, 0], [4, 4], [0, 4]]\nroom_height = 3\nroom_volume = 48\n"
    room += 'ach = 30\n[[openings]]\nroom = "Hut"\ntype = "B"\nx = 2\ny = 0\nwidth = 1\n'
    rows = "Tag,Substance,Pressure (barg),Hole (mm),Height (m),Room,X (m),Y (m)\n"
    rows += "A,methane,5,1,1,Hut,9,2\nB,methane,20,3,1,,20,2\n"
    write(folder, {"r.csv": rows, "site.toml": room, "ex.csv": LIST})
    visitor = visit(folder)
    for path in ("/schedule", "/points", "/equipment", "/downloads"):
        shown = visitor.page(path).text_content()
        assert "outside its room" in shown and "No open points" not in shown
    assert "outside its room" in visitor.open("/plan/zones").json["missing"]
    visitor.edit("A", x="2")
    assert visitor.project.checked.items
    assert "outside its room" in visitor.edit("A", x="9")["error"]
    assert "overlap" in visitor.draw("room", {"room": "Shed", "room_height": "3", "outline": "3, 3; 8, 8"})["error"]
    visitor.edit("B", x="3")
    assert "doesn't name: B" in visitor.open("/plan/zones").json["missing"]


def test_a_list_never_takes_the_place_of_a_register_of_its_name(visitor):
    visitor.add({"data.csv": GOOD})
    visitor.add({"data.csv": GOOD})
    visitor.add({"data.csv": LIST}, "equipment")
    assert (visitor.project.files.previous, visitor.saved()["data.csv"]) == (None, GOOD.encode())
    assert (len(visitor.project.results), len(visitor.project.checked.items)) == (2, 1)


def test_both_tables_of_one_workbook_can_be_edited_in_turn(visitor):
    book, content = Workbook(), io.BytesIO()
    for name, text in (("Sources", GOOD), ("Items", LIST)):
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(content)
    for role in ("register", "equipment"):
        visitor.add({"plant.xlsx": content.getvalue()}, role)
    answers = visitor.edit("A", x="1"), visitor.edit("M-1", "equipment", x="2"), visitor.edit("A", y="3")
    assert not any("error" in answer for answer in answers)
    assert (visitor.result("A").basis.source.y, visitor.project.checked.items[0].x) == (3, 2)
    assert [name for name in visitor.saved() if name.endswith(".xlsx")] == ["plant.xlsx"]


def test_a_whole_set_of_files_can_be_dropped_together_and_a_list_is_no_revision(visitor, pdf_plan):
    visitor.add({"ex.csv": LIST, "r.csv": GOOD, "mine.toml": "version = 1  # ours\n", "plan.pdf": pdf_plan})
    visitor.add({"ex2.csv": LIST})
    assert [path.name for path in visitor.project.paths.values()] == ["r.csv", "mine.toml", "ex2.csv", "plan.pdf"]
    assert b"# ours" in visitor.saved()["mine.toml"]


def test_a_folder_of_the_first_format_opens_whole(visit, tmp_path):
    project = visit(shutil.copytree(Path(__file__).parents[1] / "data/packages/project-v1", tmp_path / "copy")).project
    assert [path.name for path in project.paths.values()] == ["sources.csv", "site.toml", "items.csv"]
    assert (project.settings.project.title, project.problems) == ("North depot", {})
    assert [(change.tag, change.kind) for change in project.comparison.changes] == [("B", "added")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_config_from_notepad_keeps_its_comments_and_line_ends(visit, folder, encoding):
    (folder / "site.toml").write_bytes("version = 1\r\n# 30 °C in summer\r\n".encode(encoding))
    visitor = visit(folder)
    visitor.submit("/project#details", title="Depot")
    assert visitor.saved()["site.toml"].decode().startswith("version = 1\r\n# 30 °C in summer\r\n")
    assert visitor.project.settings.project.title == "Depot"


def test_a_folder_that_cannot_be_opened_is_named(visit, folder):
    with pytest.raises(InputError, match="can't open the folder"):
        visit(folder / "no" / "such")
    (folder / "zoneclass.toml").write_text("version = 2\n", encoding="utf-8")
    with pytest.raises(InputError, match="upgrade zoneclass"):
        visit(folder)


def test_a_config_that_names_absent_files_asks_for_them_and_keeps_their_settings(visitor, pdf_plan):
    points = "[{ plan = [10, 270], grid = [0, 0] }, { plan = [410, 270], grid = [100, 0] }]"
    config = "version = 1\n[equipment]\nfile = 'lists/ex.csv'\n"
    config += f"[plot_plan]\nfile = 'C:\\Plans\\plan.pdf'\npoints = {points}\n"
    shown = visitor.add({"r.csv": GOOD, "site.toml": config}).text_content()
    assert "ex.csv is not here" in shown and "plan.pdf is not here" in shown
    visitor.add({"plan.pdf": pdf_plan})
    assert on_grid(visitor, 410, 30) == (100, 60)
    visitor.press("/", "Stop using: Equipment list")
    assert "is not here" not in visitor.page("/points").text_content()
    assert visitor.download("report")


@pytest.mark.parametrize("change", ["a.csv", "b.csv", "site.toml"])
def test_a_decision_lapses_under_a_new_revision_or_config(visit, folder, as_the_commands, change):
    header = HEADER.replace("\n", ",declared_extent (m),reason,decided_by\n")
    register = header + "A,propane,8,2,secondary,outdoor,1,1,A wall screens it,Engineer\n"
    visitor = visit(folder)
    visitor.add({"a.csv": register})
    assert visitor.result("A").status == "accepted"
    if change == "site.toml":
        visitor.add({change: 'version = 1\n[defaults]\ngas_group = "IIC"\n'}, role="config")
    else:
        visitor.add({change: register.replace(",8,2,", ",8,4,")})
    assert visitor.result("A").status == "review"
    as_the_commands(visitor.project)
    visitor.undo()
    assert visitor.result("A").status == "accepted"
