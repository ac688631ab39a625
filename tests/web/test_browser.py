"""The page in headless Chromium, on the real command. Without Chromium these tests skip, except in CI."""

import io
import json
import zipfile

import pytest
from openpyxl import Workbook, load_workbook

import zoneclass

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=30_000)

LIST = """Tag,Marking,X (m),Y (m),Height (m)
M-1,Ex db IIC T4 Gb,30,0.5,1
M-2,Ex db IIA T3 Gb,30,0.5,1
M-3,Ex db IIA T3 Gb,200,200,1
"""


@pytest.fixture
def messy(tmp_path):
    """A cover sheet, a title block, a pressure under a name of the plant's own, a row in error, and markup."""
    book = Workbook()
    book.active.append(["Area 7: release sources, revision B"])
    sheet = book.create_sheet("Sources")
    rows = [
        ["Area 7"],
        [],
        ["Tag No.", "Service", "Fluid", "PX-7", "Design pressure (barg)", "Leak size (mm)", "X (m)", "Y (m)"],
        ["FL-1", "<img src=x onerror=alert(1)>", "Methane", 2000, 50, 2, 0, 0],
        ["FL-2", "Hydrogen header", "H2", "1500-3000", 50, 1.5, 30, 0],
        ["FL-3", "Spare", "Propane", "TBC", 50, 1, 60, 0],
    ]  # fmt: skip
    for row in rows:
        sheet.append(row)
    book.save(tmp_path / "area 7.xlsx")
    return tmp_path / "area 7.xlsx"


def drop(page, name, content):
    make = """([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
    }"""
    page.wait_for_load_state()
    page.dispatch_event("main", "drop", {"dataTransfer": page.evaluate_handle(make, [name, list(content)])})


def take(page, button, folder):
    with page.expect_download() as waiting:
        page.get_by_role("button", name=button).click()
    path = folder / waiting.value.suggested_filename
    waiting.value.save_as(path)
    return path


def cells(path):
    return [list(sheet.values) for sheet in load_workbook(io.BytesIO(path.read_bytes()))]


def tab_to(page, locator):
    page.wait_for_load_state()
    for _ in range(40):
        page.keyboard.press("Tab")
        if locator.evaluate("element => element === document.activeElement"):
            return
    pytest.fail(f"the keyboard doesn't reach {locator}")


DEPOT = [
    ["Tag", "Service", "Fluid", "Pressure (psig)", "Temperature", "Hole (mm)", "Item", "Room", "P&ID", "Owner"],
    ["T-1", "Toluene tank", "toluene", None, 20, None, "tank interior", None, "A-1", "Operations"],
    ["P-1", "Transfer pump", "toluene", 45, 20, 1, None, "Pump house", "A-1", "Operations"],
    ["FL-1", "Fuel gas inlet", "methnae", 120, 15, "TBC", None, None, "A-2", "Operations"],
    ["D-1", "Diesel filter", "diesel", 150, 25, 1, None, None, "A-3", "Maintenance"],
    ["D-2", "Diesel pump", "diesel", 150, 25, 1, None, None, "A-3", "Maintenance"],
    ["D-3", "Diesel meter", "diesel", 120, 25, 1, None, None, "A-3", "Maintenance"],
]
DEPOT_LIST = "Tag,Marking,Maker\nM-1,Ex db IIB T4 Gb,Acme\nLT-1,Ex ec IIC T3 Gc,Acme\n"
PLACES = {"T-1": (25, 40), "P-1": (66, 14), "FL-1": (85, 50), "D-1": (10, 10), "D-2": (15, 10), "D-3": (20, 10)}


def press(page, name, role="button"):
    """Press a button or a link that leads to another page, or reloads this one."""
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()


def on_plan(page, x, y):
    """The pixel that shows a point of the PDF plan, from where its picture is on the screen."""
    page.evaluate("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))")
    box = page.locator(".view image").bounding_box()
    return box["x"] + box["width"] * (10 + 4 * x) / 420, box["y"] + box["height"] * (270 - 4 * y) / 297


def click_on_plan(page, *points):
    for point in points:
        page.mouse.click(*on_plan(page, *point))


def save_on_plan(page, button):
    with page.expect_response("**/plan/zones"):
        page.get_by_role("button", name=button).click()


def close_the_registers_points(page):
    press(page, "Open points", "link")
    hole = page.get_by_label("Hole diameter")
    hole.fill("2 bar")
    hole.press("Enter")
    expect(page.locator(".fault")).to_contain_text("not a unit of length")
    expect(hole).to_have_value("2 bar")
    hole.fill("2")
    with page.expect_navigation():
        hole.press("Enter")
    press(page, "Use “methane”")
    press(page, "Choose the typical", "link")
    page.get_by_label("Diameter").fill("10")
    page.get_by_label("Its height").fill("8")
    for button in ("Save the decision", "Ignore all 2", "Use this unit", "All secondary", "All outdoor", "Ignore"):
        press(page, button)
    page.get_by_role("button", name="Accept… D-1").click()
    page.keyboard.type("The filter is enclosed")
    page.keyboard.press("Tab")
    page.keyboard.type("Process safety engineer")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    page.get_by_role("button", name="Accept all 2").click()
    page.keyboard.type("Spray guards are fitted")
    press(page, "Accept for the whole site")
    press(page, "The ventilation of Pump house", "link")
    page.get_by_label("Room volume").fill("380")
    page.get_by_label("Air changes").fill("12")
    press(page, "Save")


def place_everything(page):
    click_on_plan(page, (0, 0), (100, 0))
    page.keyboard.type("100")
    save_on_plan(page, "Set the scale")
    expect(page.locator("#hint")).to_have_text("Click where T-1 is.")
    page.locator("#place-height").fill("0")
    click_on_plan(page, PLACES["T-1"])
    page.locator("#place-height").fill("1")
    click_on_plan(page, PLACES["P-1"], (50, 30), PLACES["D-1"], PLACES["D-2"], PLACES["D-3"])
    expect(page.locator("#place-height")).to_have_value("")
    page.locator("#place-height").fill("0.5")
    click_on_plan(page, (68, 14))
    page.locator("#place-x").fill("90")
    for key in ("Tab", "5", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#hint")).to_contain_text("Drag LT-1")
    page.mouse.move(*on_plan(page, 50, 30))
    page.mouse.down()
    page.mouse.move(*on_plan(page, *PLACES["FL-1"]), steps=3)
    with page.expect_response("**/plan/zones"):
        page.mouse.up()
    page.locator(".tools").get_by_text("Footprint").click()
    click_on_plan(page, (25, 40), (31, 40))
    save_on_plan(page, "Save the footprint")
    page.locator(".tools").get_by_text("Room").click()
    click_on_plan(page, (60, 10), (72, 10), (72, 18), (60, 18), (60, 10))
    page.keyboard.type("4")
    save_on_plan(page, "Save the room")
    page.locator(".tools").get_by_text("Opening").click()
    click_on_plan(page, (66, 9))
    page.keyboard.type("2")
    save_on_plan(page, "Save the opening")
    expect(page.locator(".view .zones path[d^=M]")).to_have_count(2)


def test_a_bare_register_and_a_pdf_become_a_package_with_no_open_point(window, folder, pdf_plan, run, tmp_path):
    book, content = Workbook(), io.BytesIO()
    for row in DEPOT:
        book.active.append(row)
    book.save(content)
    with window(folder) as page:
        with page.expect_navigation():
            drop(page, "depot.xlsx", content.getvalue())
        press(page, "Equipment", "link")
        with page.expect_navigation():
            drop(page, "ex.csv", DEPOT_LIST.encode())
        close_the_registers_points(page)
        press(page, "Project", "link")
        page.get_by_label("Project title").fill("North depot")
        press(page, "Save")
        press(page, "Plan", "link")
        with page.expect_navigation():
            drop(page, "plan.pdf", pdf_plan)
        expect(page.locator("#hint")).to_contain_text("Click a point")
        place_everything(page)
        press(page, "Open points", "link")
        expect(page.locator("h1")).to_have_text("No open points")
        press(page, "Take the documents", "link")
        with zipfile.ZipFile(take(page, "Download all", tmp_path)) as package:
            issued, report = json.loads(package.read("documents/results.json")), package.read("documents/report.html")
        press(page, "Schedule", "link")
        schedule = page.locator("#rows").inner_text()
    assert b"North depot" in report and b"DRAFT" not in report

    with window(folder) as page:
        press(page, "Schedule", "link")
        assert page.locator("#rows").inner_text() == schedule
        expect(page.locator("#tabs .count")).to_have_text("0")
        expect(page.locator("[data-mark]")).to_have_count(len(PLACES))  # Of equipment, it shows only open points.
        scene = page.evaluate("fetch('plan/scene').then((answer) => answer.json())")
    places = {mark["name"]: (mark["x"], mark["y"]) for mark in scene["marks"]}
    assert places == {
        name: pytest.approx(at, abs=0.3) for name, at in (PLACES | {"M-1": (68, 14), "LT-1": (90, 5)}).items()
    }
    assert scene["rooms"][0]["corners"] == [
        pytest.approx(at, abs=0.3) for at in ((60, 10), (72, 10), (72, 18), (60, 18))
    ]
    assert (scene["openings"][0]["x"], scene["openings"][0]["y"]) == pytest.approx((66, 10), abs=0.3)
    assert float(scene["marks"][0]["texts"]["footprint_diameter"]) == pytest.approx(12, abs=0.5)

    files = (folder / "depot.xlsx", "--config", folder / "site.toml")
    assert json.loads(run("classify", *files, "--json", "-o", tmp_path / "out.xlsx").stdout) == issued
    assert run("check", *files, "--equipment", folder / "ex.csv").exit_code == 0
    original = [row[:10] for row in cells(folder / "depot.xlsx")[0]]
    assert original == [tuple({"methnae": "methane", "TBC": 2}.get(cell, cell) for cell in row) for row in DEPOT]


def test_the_page_asks_before_it_replaces_work_and_undo_takes_a_click_back(page, pdf_plan):
    with page.expect_navigation():
        drop(page, "r.csv", b"Tag,Substance,Pressure (barg),Hole (mm)\nA,methane,5,2\nB,methane,5,2\n")
    press(page, "Plan", "link")
    page.locator(".tools").get_by_text("Place").click()
    with page.expect_response("**/plan/zones"):
        page.locator(".view > svg").dblclick()
    expect(page.locator("#hint")).to_have_text("Click where B is.")
    expect(page.locator("#undo button")).to_have_attribute("title", "Undo: A (X, Y)")
    page.keyboard.press("Control+z")
    expect(page.locator("#hint")).to_have_text("Click where A is.")
    expect(page.locator("[data-mark]")).to_have_count(0)
    press(page, "Files", "link")
    page.get_by_role("button", name="Open the example").click()
    page.get_by_role("dialog").get_by_role("button", name="Cancel").click()
    expect(page.locator(".files")).to_contain_text("r.csv")
    page.get_by_role("button", name="Open the example").click()
    page.get_by_role("dialog").get_by_role("button", name="Open the example").click()
    expect(page.locator("#rows")).to_contain_text("P-101")


def test_a_messy_register_goes_from_drop_to_download(page, messy, run, tmp_path):
    tags, taken = page.locator("#rows tbody th a"), tmp_path / "taken"
    drop(page, messy.name, messy.read_bytes())
    expect(page.locator("main [role=alert]")).to_contain_text("no column for pressure")
    page.get_by_label("Field of column D").select_option("pressure")
    page.get_by_label("Unit of column D").select_option("kPag")
    page.get_by_role("button", name="Apply and classify").click()
    expect(tags).to_have_text(["FL-3", "FL-1", "FL-2"])
    expect(page.locator(".why").first).to_contain_text("Sources!D6")
    expect(page.locator("#row-1")).to_contain_text("<img src=x onerror=alert(1)>")
    drop(page, "broken.xlsx", b"PK\x03\x04 cut short")
    expect(page.locator("#message")).to_contain_text("broken.xlsx: ")
    page.get_by_role("link", name="Tag", exact=True).click()
    expect(tags).to_have_text(["FL-1", "FL-2", "FL-3"])
    page.get_by_role("searchbox").fill("hydrogen")
    expect(tags).to_have_text(["FL-2"])

    page.locator("[data-mark=FL-2]").click()
    expect(page.locator("article h3")).to_contain_text("FL-2")
    page.get_by_role("link", name="Edit").click()
    for hole in ("1.5", "3"):
        page.get_by_label("Hole diameter").fill(hole)
        extent = zoneclass.lookup(substance="hydrogen", pressure=30, hole=hole).extent_m
        expect(page.locator("#extent")).to_have_text(f"{extent:.1f} m")
        expect(page.locator("#sweep-hole td.now")).to_have_text([hole, "2", f"{extent:.1f}"])

    page.get_by_role("link", name="Equipment", exact=True).click()
    page.wait_for_url("**/equipment")
    drop(page, "list.csv", LIST.encode())
    expect(page.locator("#rows tbody th").first).to_have_text("M-2")
    expect(page.locator("#rows [data-verdict]").first).to_have_text("fail")
    checked = take(page, "Checked equipment list", taken)
    page.get_by_role("link", name="Downloads").click()
    workbook, config = (take(page, name, taken) for name in ("Classified register", "Site config"))

    (tmp_path / "list.csv").write_text(LIST, encoding="utf-8", newline="")
    run("classify", messy, "--column", "pressure=PX-7", "--unit", "pressure=kPag")
    assert cells(workbook) == cells(tmp_path / workbook.name)
    run("equipment", tmp_path / "list.csv", "--register", messy, "--config", config)
    assert checked.read_bytes() == (tmp_path / checked.name).read_bytes()


def test_the_keyboard_alone_opens_the_example_and_tries_a_source_in_korean(page):
    keys = page.keyboard
    for role, name, arrival in (
        ("link", "한국어", "**/?lang=ko"),
        ("button", "예제 열기", "**/schedule"),
        ("link", "개별 계산", "**/source"),
    ):
        tab_to(page, page.get_by_role(role, name=name))
        keys.press("Enter")
        page.wait_for_url(arrival)
    substance = page.get_by_role("combobox", name="인화성물질")
    tab_to(page, substance)
    keys.type("hydrog")
    expect(substance).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#found:not([aria-busy]) li").first).to_contain_text("수소")
    keys.press("ArrowDown")
    keys.press("Enter")
    expect(substance).to_have_value("수소")
    expect(page.locator("#spoken")).to_contain_text("IIC T1")
    page.get_by_role("link", name="English").press("Enter")
    expect(page.get_by_role("combobox", name="Substance")).to_have_value("수소")


def test_a_long_register_shows_its_progress_and_is_paged(page):
    rows = "".join(f"F-{n},methane,{1 + n / 500},2\n" for n in range(1200))
    file = {
        "name": "long.csv",
        "mimeType": "text/csv",
        "buffer": f"Tag,Fluid,Pressure (barg),Hole (mm)\n{rows}".encode(),
    }
    held = []
    page.route("**/files", lambda route: held.append(route))  # So that it is long on a machine of any speed.
    page.get_by_label("Choose a register").set_input_files(file)
    expect(page.get_by_role("progressbar")).to_be_visible()
    held[0].continue_()
    expect(page.locator(".pager span")).to_have_text("1–100 of 1,200")
    page.get_by_role("link", name="Next").press("Enter")
    expect(page.locator(".pager span")).to_have_text("101–200 of 1,200")
    expect(page.get_by_role("link", name="Next")).to_be_focused()
