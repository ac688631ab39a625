"""The HTML report."""

import hashlib
import re
import shutil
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
        extent = f"{result['extent_m']} m" if result["extent_m"] else "–"
        assert row[7] == ("whole room" if result["whole_room"] else extent)
    counts = {div.get("data-zone"): int(div[0].text) for div in page.xpath("//*[@class='counts']/div")}
    assert +Counter(counts) == Counter(result["zone"] for result in results)
    assert page.xpath("//*[@id='open-points']//a/text()") == [r["tag"] for r in results if r["status"] != "ok"]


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


def test_the_korean_report_has_korean_headings_labels_and_notes(documents, root):
    page = page_of(documents(root / "examples/register.xlsx", "--lang", "ko")[1])
    texts = page.xpath("//h1 | //h2 | //dt | //*[@class='notes']/li | //*[@class='steps']/tr/td[1]")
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
