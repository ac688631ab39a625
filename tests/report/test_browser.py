"""The report in headless Chromium. Without one these tests skip, except in CI."""

import pypdfium2
import pytest

from zoneclass.core.messages import languages
from zoneclass.report.phrases import Phrases


@pytest.fixture
def open_report(browser):
    """Open a report. Any console message, script error, dialog or further request fails the test."""
    page, events = browser.new_page(), []
    for kind in ("console", "pageerror", "dialog"):
        page.on(kind, lambda event: events.append(str(event)))
    page.on("request", lambda request: request.is_navigation_request() or events.append(request.url))

    def go(folder):
        page.goto((folder / "r.html").as_uri())
        return page

    yield go
    page.close()
    assert events == []


def column(page, number):
    return page.locator(f"#schedule tbody tr:visible td:nth-child({number})").all_inner_texts()


def test_filter_the_schedule_and_follow_a_row_to_its_sheet(open_report, example):
    results, folder = example
    page = open_report(folder)
    page.fill("#filter", "hydrogen skid")
    assert column(page, 2) == [r["tag"] for r in results if r["description"].startswith("Hydrogen skid")]
    page.select_option("#zone-filter", "1")
    assert column(page, 2) == ["SP-501", "VT-501"]
    page.click("#schedule a:text-is('SP-501')")
    heading = page.locator("article:target h3")
    assert heading.inner_text().endswith("SP-501")
    assert 0 < heading.bounding_box()["y"] < 200


def test_sort_by_extent_and_print_every_row_despite_a_filter(open_report, example):
    results, folder = example
    page = open_report(folder)
    for _ in range(2):
        page.click("#schedule th:has-text('Extent')")
    extents = [float(text.split()[0]) for text in column(page, 8) if text[0].isdigit()]
    assert extents == sorted((r["extent_m"] for r in results if r["extent_m"] and not r["whole_room"]), reverse=True)
    page.select_option("#status-filter", "accepted")
    assert set(column(page, 11)) == {"accepted"}
    page.emulate_media(media="print")
    assert len(column(page, 2)) == len(results)


def test_markup_in_a_tag_is_shown_and_never_run(open_report, hostile):
    texts, folder = hostile
    assert column(open_report(folder), 3)[:3] == texts[:3]


def printed(page):
    """The text of each page that Chromium prints, without its spaces."""
    pdf = pypdfium2.PdfDocument(page.pdf(prefer_css_page_size=True))
    return ["".join(sheet.get_textpage().get_text_range().split()) for sheet in pdf]


@pytest.mark.parametrize("lang", languages())
def test_each_calculation_sheet_prints_on_one_page_and_every_page_says_draft(open_report, issued, lang):
    page = open_report(issued(lang))
    headings = ["".join(text.split()) for text in page.locator("article h3").all_text_contents()]
    pages = printed(page)
    assert len(headings) > 40
    assert [
        heading for heading, text in zip(headings, pages[-len(headings) :], strict=True) if heading not in text
    ] == []
    standing = "".join(Phrases(lang)("DRAFT. Open points: {count:,}", count=9).split())
    assert [number for number, text in enumerate(pages, 1) if standing not in text] == []


def test_a_long_sheet_fits_too_and_no_page_says_draft_once_nothing_is_open(open_report, documents):
    """A spray in a naturally ventilated room has the longest working, and this one has a decision too."""
    row = {"tag": "P-1", "substance": "gasoline", "pressure (barg)": 9, "temperature (°C)": "20 to 60"}
    row |= {"item": "pump seal", "grade": "secondary", "location": "indoor", "room_volume (m3)": 300}
    row |= {"inlet_area (m2)": 1, "outlet_area (m2)": 1, "stack_height (m)": 3, "outside_wind (m/s)": 1}
    row |= {"ambient_temperature (°C)": 20, "outside_temperature (°C)": 10}
    row |= {
        "declared_zone": 0,
        "declared_extent (m)": "room",
        "reason": "A long reason. " * 15,
        "decided_by": "Engineer",
    }
    pages = printed(open_report(documents([row])[1]))
    assert ("1.P-1" in pages[-1], "Extent,rounded" in pages[-1]) == (True, True)
    assert [text for text in pages if "DRAFT" in text or "Noopenpoints" not in text] == []


def test_the_other_methods_working_is_one_click_away(open_report, example):
    sheet = open_report(example[1]).locator("article:has(details)").first
    sheet.scroll_into_view_if_needed()
    assert not sheet.locator("details table").is_visible()
    sheet.locator("summary").click()
    assert sheet.locator("details table").is_visible()


def test_the_projects_title_is_printed_as_text_at_the_head_of_a_page(open_report, hostile):
    assert '";}</style><script>alert(1)</script>' in printed(open_report(hostile[1]))[-1]
