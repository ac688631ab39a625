"""The HTML report."""

import hashlib
import json
import re
import shutil
import tomllib
from collections import Counter

import lxml.html
import pytest


def page_of(folder):
    return lxml.html.fromstring((folder / "r.html").read_bytes())


def test_the_schedule_and_the_counts_are_those_of_classify(example):
    results, folder = example
    page = page_of(folder)
    rows = [[cell.text_content() for cell in row] for row in page.xpath("//*[@id='schedule']//tbody/tr")]
    assert [row[1] for row in rows] == [result["tag"] for result in results]
    for row, result in zip(rows, results, strict=True):
        extent = f"{result['extent_m']} m" if result["extent_m"] else "inside" if result["zone"][0].isdigit() else "–"
        if "+" in result["zone"]:
            extent += f" ({result['outer_extent_m']} m)" if result["outer_extent_m"] else " (whole room)"
        assert row[7] == ("whole room" if result["whole_room"] else extent)
    counts = {div.get("data-zone"): int(div[0].text) for div in page.xpath("//*[@class='counts']/div")}
    assert +Counter(counts) == Counter(result["zone"] for result in results)
    assert page.xpath("//*[@id='open-points']//a/text()") == [r["tag"] for r in results if r["status"] == "review"]


def test_the_page_needs_nothing_outside_itself_and_every_link_leads_somewhere(example):
    page = page_of(example[1])
    links = set(page.xpath("//@href | //@src")) - {"data:,"}
    assert len(links) > len(example[0])
    assert links <= {f"#{each}" for each in page.xpath("//@id")}
    assert not re.search(r"https?:|@import", (example[1] / "r.html").read_text(encoding="utf-8"))


def test_the_basis_has_the_registers_hash(example, root):
    digest = hashlib.sha256((root / "examples/register.xlsx").read_bytes()).hexdigest()
    assert digest in page_of(example[1]).get_element_by_id("basis").text_content()


def test_a_sheet_has_the_working_and_the_point_on_both_charts(documents):
    """Qc is 1 m³/s: three fifths along an axis from 0.001 to 100, which spans 44 to 318."""
    row = {"substance": "methane", "release_rate": 0.0293464, "air_speed": 0.1}
    sheet = page_of(documents([row])[1]).get_element_by_id("source-1")
    assert "Wg / (ρg × k × LFL) = 0.029346 / (0.66694 × 1 × 0.044)" in sheet.text_content()
    points = [(float(c.get("cx")), float(c.get("cy"))) for c in sheet.xpath(".//circle")]
    assert points == [pytest.approx((208.4, 88), abs=0.1), pytest.approx((208.4, 168 - 80 * 0.6253), abs=0.1)]


def test_users_text_stays_text_and_errors_appear_as_errors(hostile):
    texts, folder = hostile
    page = page_of(folder)
    assert page.xpath("//*[@id='schedule']//tbody/tr/td[3]/text()") == texts
    assert len(page.xpath("//script")) == 1
    assert not page.xpath("//img")
    assert "<b>unobtainium</b>" in page.get_element_by_id("open-points").text_content()
    assert page.xpath("//*[@id='schedule']//tbody/tr/@data-status")[-1] == "error"


def test_the_korean_report_has_korean_headings_labels_and_notes(issued):
    page = page_of(issued("ko"))
    texts = page.xpath("//h2 | //dt | //*[@class='notes']/li | //*[@class='steps']/tr/td[1]")
    assert len(texts) > 1000
    assert [each.text_content() for each in texts if not re.search("[가-힣]", each.text_content())] == []


def test_an_output_never_replaces_the_register(run, root, tmp_path):
    register = shutil.copy(root / "examples/register.xlsx", tmp_path)
    outcome = run("report", register, "--datasheets", register)
    assert (outcome.exit_code, "is the input itself" in outcome.stderr) == (2, True)
    assert [path.name for path in tmp_path.iterdir()] == ["register.xlsx"]


def test_data_sheets_that_are_open_in_excel_are_refused_before_anything_is_written(run, root, tmp_path):
    (tmp_path / "~$sheets.xlsx").touch()
    outputs = ("-o", tmp_path / "r.html", "--datasheets", tmp_path / "sheets.xlsx")
    outcome = run("report", root / "examples/register.xlsx", *outputs)
    assert (outcome.exit_code, "is open in Excel" in outcome.stderr) == (2, True)
    assert [path.name for path in tmp_path.iterdir()] == ["~$sheets.xlsx"]


def test_an_unused_column_is_named_and_a_page_too_large_gets_a_warning(documents, monkeypatch):
    row = {"substance": "methane", "release_rate": 0.01, "Paint colour": "red"}
    outcome, folder = documents([row])
    assert "Paint colour" in page_of(folder).get_element_by_id("open-points").text_content()
    assert "Split the register" not in outcome.stdout
    monkeypatch.setattr("zoneclass.report.documents._LARGE_PAGE_MB", 0.01)
    assert "Split the register" in documents([row])[0].stdout


def rows_of(page, section):
    rows = page.xpath(f"//*[@id='{section}']//tbody/tr[td]")
    return [[" ".join(" ".join(cell.itertext()).split()) for cell in row] for row in rows]


def test_the_cover_has_the_project_and_its_revisions_newest_first(walled, root):
    config, page = tomllib.loads((root / "examples/site.toml").read_text(encoding="utf-8")), page_of(walled)
    cover = page.get_element_by_id("cover").text_content()
    assert [key for key in ("title", "client", "site", "number") if config["project"][key] not in cover] == []
    assert [row[:3] for row in rows_of(page, "revisions")] == [
        [each["id"], str(each["date"]), each["description"]] for each in reversed(config["revisions"])
    ]
    for key, section in (("scope", "scope"), ("conclusions", "summary")):
        assert config["project"][key].strip() in page.get_element_by_id(section).text_content()
    headings = [heading.text_content().partition(" ")[2] for heading in page.xpath("//h2[span]")]
    assert page.xpath("//*[@id='contents']//a/text()") == headings


def test_the_open_points_are_those_of_check(issued, run, root):
    examples = root / "examples"
    options = ("--config", examples / "site.toml", "--equipment", examples / "equipment.xlsx", "--json")
    points = json.loads(run("check", examples / "register.xlsx", *options).stdout)
    assert [row[1:] for row in rows_of(page_of(issued("en")), "open-points")] == [[p["tag"], p["text"]] for p in points]
    assert points


def test_the_projects_text_stays_text(hostile):
    page = page_of(hostile[1])
    assert page.xpath("//h1/text()") == ['"; } </style><script>alert(1)</script>']
    assert page.xpath("//*[@id='scope']/p/text()")[0].strip() == "<i>One.</i>"
    assert page.xpath("//*[@id='scope']//li/text()") == ["a", "b"]


LEAK = {"substance": "propane", "pressure (barg)": 8, "hole (mm)": 2, "grade": "secondary", "location": "outdoor"}


def test_a_declared_zone_has_its_reason_and_its_calculation_beside_it(documents):
    decided = {"declared_zone": 2, "declared_extent": "1.25 m", "reason": "Shrouded", "decided_by": "Engineer"}
    outcome, folder = documents([LEAK | {"tag": "A"}, LEAK | {"tag": "B"} | decided], "--json")
    calculated, page = f"Zone 2, {json.loads(outcome.stdout)[0]['extent_m']} m", page_of(folder)
    [[tag, stands, by_calculation, *signed]] = rows_of(page, "decisions")
    assert (tag, by_calculation, signed) == ("B", f"{calculated} The decision is milder.", ["Shrouded", "Engineer"])
    assert stands.startswith("Zone 2 to 1.25 m")
    assert rows_of(page, "schedule")[1][6:8] == [f"Zone 2 By calculation: {calculated}", "1.25 m"]
    sheet = page.get_element_by_id("source-2")
    assert "1.25 m" in sheet.find_class("verdict")[0].text_content()
    assert {calculated, "Shrouded", "Engineer"} <= set(sheet.xpath(".//*[@class='decided']//td/text()"))


def test_a_note_that_the_site_accepts_is_listed_with_its_sources(documents, tmp_path):
    diesel = LEAK | {"tag": "D", "substance": "diesel"}
    [point] = json.loads(documents([diesel], "--json")[0].stdout)
    code = next(note["code"] for note in point["notes"] if "mist" in note["code"])
    config = tmp_path / "site.toml"
    config.write_text(f'version = 1\n[[accepted]]\nnote = "{code}"\nreason = "Guards"\nby = "Engineer"\n')
    page = page_of(documents([LEAK, diesel], "--config", config)[1])
    assert rows_of(page, "decisions") == [[code, "D", "Guards", "Engineer"]]


def test_a_sheet_names_the_rule_explains_a_longer_figure_and_folds_the_other_working_away(documents):
    outcome, folder = documents([LEAK | {"height (m)": 3}, LEAK | {"substance": "toluene"}], "--json")
    result, page = json.loads(outcome.stdout)[0], page_of(folder)
    sheet = page.get_element_by_id("source-1")
    assert result["distances_m"]["surrogate"] > result["distance_m"]
    assert "on the ground" in sheet.xpath("string(.//*[@class='methods']//tr[th='surrogate'])")
    assert re.search(
        rf"Governed by: the \w.*, {result['distance_m']:.2f}", sheet.find_class("governs")[0].text_content()
    )
    shown, folded = (set(sheet.xpath(f"{where}/table[@class='steps']//th/text()")) for where in (".", "details"))
    assert [len([heading for heading in each if heading.startswith("Distance by")]) for each in (shown, folded)] == [
        1,
        3,
    ]
    assert page.xpath("//*[@id='source-2']//*[@class='methods']//tr[th='three-step']/td/text()") == ["n/a"]


def test_the_conclusions_give_each_zones_longest_extent_rooms_and_worst_rating(documents):
    room = {"location": "indoor", "room": "Cell", "room_volume": 20, "ach": 1}
    hydrogen = {"tag": "H", "substance": "hydrogen", "hole (mm)": 0.5}
    outcome, folder = documents([LEAK | {"tag": "P"}, LEAK | hydrogen, LEAK | room], "--json")
    propane = json.loads(outcome.stdout)[0]
    assert rows_of(page_of(folder), "zones") == [
        ["Zone 1", "–", "Cell", "Gb", "IIA T2"],
        ["Zone 2", f"{propane['extent_m']} m ( P )", "–", "Gc", "IIC T2"],
    ]


def test_a_pit_shows_no_property_of_a_substance_that_nobody_named(documents):
    pit = {"x": 1, "y": 0, "footprint_diameter": 2, "footprint_depth": 1}
    page = page_of(documents([LEAK | {"x": 0, "y": 0, "height": 1}, pit])[1])
    sheet = page.get_element_by_id("source-2")
    assert (sheet.xpath(".//*[@class='badge']/text()"), "LFL" in sheet.text_content()) == (["Zone 1"], False)
    assert page.xpath("//*[@id='substances']//tbody//th/text()") == ["propane"]
