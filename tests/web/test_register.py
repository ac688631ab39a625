"""A register on the page: its columns, its schedule, its downloads, and what a bad file leaves behind."""

import io
import re
import tomllib
import zipfile

import ezdxf
import pytest
from openpyxl import Workbook

from zoneclass.core import messages
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.values.cells import unit_of
from zoneclass.jobs.project_folder import ProjectFolder
from zoneclass.web import rendering
from zoneclass.web.columns import units_of

HEADER = "Tag,Substance,Pressure (barg),Hole (mm)\n"
GOOD = HEADER + "F-10,methane,5,2\nF-9,propane,5,4\nF-2,nosuchgas,5,1\n"
ODD = "Ref,Stuff,P1,D\nF-1,methane,500,3\nF-2,propane,400,2\n"
PAGES = ["/", "/columns", "/columns?table=equipment", "/schedule", "/plan", "/drawings", "/source", "/equipment"]
PAGES += ["/item", "/points", "/project", "/project/revisions", "/project/rooms", "/project/substances", "/downloads"]


def tags(page):
    return page.xpath("//*[@id='rows']//tbody//th/a/text()")


def test_errors_come_first_and_the_query_sorts_and_filters(visitor):
    assert tags(visitor.add({"r.csv": GOOD})) == ["F-2", "F-10", "F-9"]
    expected = {
        "sort=tag": ["F-2", "F-9", "F-10"],
        "sort=-extent": ["F-9", "F-10", "F-2"],
        "q=PROP+f-": ["F-9"],
        "status=error": ["F-2"],
        "zone=error": ["F-2"],
        "status=ok&q=F-9&sort=nonsense&page=x": ["F-9"],
    }
    assert {query: tags(visitor.page(f"/schedule?{query}")) for query in expected} == expected


def test_pages_hold_every_row_once(visitor):
    names = [f"F-{number}" for number in range(230)]
    visitor.add({"r.csv": HEADER + "".join(f"{name},methane,5,1\n" for name in names)})
    assert [tag for page in (1, 2, 3) for tag in tags(visitor.page(f"/schedule?page={page}"))] == names


@pytest.mark.parametrize(
    ("name", "content", "command"),
    [
        ("bad.xlsx", b"PK\x03\x04 cut short", ("classify", "bad.xlsx")),
        ("empty.csv", b"", ("classify", "empty.csv")),
        ("site.toml", b"version = 1\n[defaults]\npresure = 5\n", ("classify", "r.csv", "--config", "site.toml")),
    ],
)
def test_a_bad_file_gets_the_commands_message_and_the_work_stays(
    visitor, run, tmp_path, monkeypatch, name, content, command
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_bytes(content)
    visitor.add({"r.csv": GOOD})
    before = visitor.saved()
    [shown] = visitor.add({name: content}).find_class("bad")
    assert visitor.saved() == before
    assert run(*command).stderr == f"Error: {shown.text}\n"
    assert len(tags(visitor.page("/schedule"))) == 3


def sheets(content):
    """A workbook's parts, but for those with the time of writing."""
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        return {name: package.read(name) for name in package.namelist() if not name.startswith("docProps")}


def entities(content):
    drawing = ezdxf.read(io.StringIO(content.decode()))
    return [(each.dxftype(), each.dxfattribs()) for each in drawing.modelspace()]


def test_every_download_is_what_its_command_writes(visitor, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    visitor.open("/example", {})
    register, listed, config = (
        visitor.project.folder / name for name in ("register.xlsx", "equipment.xlsx", "site.toml")
    )
    run("classify", register, "--config", config, "-o", "workbook.xlsx")
    run("equipment", listed, "--register", register, "--config", config, "-o", "equipment.xlsx")
    outputs = (
        "-o",
        "report.html",
        "--datasheets",
        "datasheets.xlsx",
        "--dxf",
        "drawing.dxf",
        "--dxf-3d",
        "volumes.dxf",
    )
    run("report", register, "--config", config, "--lang", "ko", *outputs)
    visitor.open("/?lang=ko")
    for name in ("workbook.xlsx", "equipment.xlsx", *outputs[1::2]):
        kind, ending = name.split(".")
        read = {"xlsx": sheets, "dxf": entities, "html": bytes}[ending]
        assert read(visitor.download(kind)) == read((tmp_path / name).read_bytes()), name


def test_a_refused_register_is_rescued_and_the_saved_config_repeats_it(visitor, as_the_commands):
    page = visitor.add({"odd.csv": ODD})
    assert "can't be used yet" in page.text_content()
    assert [cell.text_content().split() for cell in page.find_class("samples")][2] == ["500", "400"]
    choices = {"field-A": "tag", "field-B": "substance", "field-C": "pressure", "unit-C": "kPag", "field-D": "hole"}
    visitor.submit(
        "/columns#columns", choices | {"unit-D": "mm", "default-field-0": "grade", "default-value-0": "primary"}
    )
    assert [(r.basis.source.pressure, r.zone) for r in visitor.project.results] == [(601_325, "1"), (501_325, "1")]
    as_the_commands(visitor.project)


@pytest.mark.parametrize(
    "content",
    [ODD, "Tag,Substance,Pressure (barg),Leak\nF-1,methane,5,1\n", "Tag,Substance,Pressure,Hole\nF-1,methane,5,1\n"],
)
@pytest.mark.parametrize("lang", ["en", "ko"])
def test_advice_names_the_pages_own_control_in_the_pages_language(visitor, content, lang):
    visitor.open(f"/?lang={lang}")
    visitor.add({"odd.csv": content})
    for path in ("/columns", "/schedule", "/points"):
        page = visitor.page(path)
        advice = " ".join(part.text_content() for part in page.xpath("//*[contains(@class, 'notice') or @class='why']"))
        assert not re.search(r"--[a-z]|\[(columns|units|defaults)\]", page.get_element_by_id("content").text_content())
        assert lang == "en" or not re.search(r"\b(the|is|no|was|has)\b", advice), advice
    assert ("Columns tab" if lang == "en" else "탭") in visitor.page("/schedule").text_content()


def test_the_registers_own_words_are_given_a_meaning(visitor):
    visitor.add({"r.csv": f"{HEADER[:-1]},Grade of release\nA,methane,20,3,G-one\nB,methane,20,3,secondary\n"})
    assert visitor.page("/columns").xpath("//*[@class='word']//label/text()") == ["“G-one” means"]
    visitor.submit("/columns#columns", {"word-E-0": "primary"})
    assert [result.basis.grade for result in visitor.project.results] == ["primary", "secondary"]
    assert tomllib.loads(visitor.download("config").decode())["values"] == {"grade": {"G-one": "primary"}}
    visitor.submit("/columns#columns", {"word-E-0": ""})
    assert visitor.project.results[0].status == "error"


def workbook(*names):
    book, content = Workbook(), io.BytesIO()
    for name in names:
        sheet = book.create_sheet(name)
        for row in (HEADER.strip().split(","), (name, "methane", 5, 1)):
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def test_a_sheet_is_chosen_where_several_fit_and_again_if_a_revision_renames_it(visitor):
    assert "several sheets" in visitor.add({"r.xlsx": workbook("North", "South")}).text_content()
    visitor.press("/columns", "Read this sheet", sheet="South")
    assert tags(visitor.page("/schedule")) == ["South"]
    visitor.press(visitor.add({"r2.xlsx": workbook("East", "West")}), "Read this sheet", sheet="West")
    assert tags(visitor.page("/schedule")) == ["West"]


def test_a_change_keeps_the_rest_of_the_config_with_its_comments(visitor):
    visitor.open("/example", {})
    before = visitor.download("config").decode()
    visitor.submit("/columns#columns")
    assert visitor.download("config").decode() == before
    visitor.submit("/columns#columns", {"field-B": ""})
    after = visitor.download("config").decode()
    assert tomllib.loads(after) == tomllib.loads(before) | {"columns": {"description": ""}}
    assert set(before.splitlines()) <= set(after.splitlines())


@pytest.mark.parametrize(
    ("changes", "box", "message"),
    [
        ({"field-D": "pressure"}, "field-D", "columns C and D are both set to pressure"),
        ({"default-field-0": "height", "default-value-0": "tall"}, "default-value-0", "tall"),
        ({"default-value-0": "5"}, "default-field-0", "Choose the field"),
        ({"seen": "in another tab"}, None, "stale"),
    ],
)
def test_a_bad_choice_is_named_and_changes_nothing(visitor, changes, box, message):
    visitor.add({"r.csv": GOOD})
    before, answer = visitor.saved(), visitor.submit("/columns#columns", changes)
    assert message in answer["error"] and answer["field"] == box
    assert visitor.saved() == before


@pytest.mark.parametrize("lang", ["en", "ko"])
def test_every_control_has_a_name_and_the_browsers_language_is_used(visitor, lang):
    visitor.open("/example", {})
    for path in (*PAGES, f"/sheet/{visitor.key('P-101')}"):
        page = visitor.page(path, headers={"Accept-Language": f"{lang}-XX,fr;q=0.5"})
        assert (page.get("lang"), len(page.xpath("//h1")), "on-failure" in page.body.classes) == (lang, 1, False), path
        for control in page.xpath("//input[not(@type='hidden')] | //select | //textarea"):
            assert control.get("aria-label") or control.label is not None or control.xpath("ancestor::label"), path


def test_every_language_that_has_a_catalogue_is_offered(visitor, tmp_path, monkeypatch):
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n'
    (tmp_path / "de.po").write_text(f'{header}msgid "Files"\nmsgstr "Dateien"\n', encoding="utf-8")
    (tmp_path / "ko.po").write_text(header, encoding="utf-8")
    caches = (messages.languages, messages._catalogue, rendering.templates)
    monkeypatch.setattr(messages, "LOCALE", tmp_path)
    try:
        for cache in caches:
            cache.cache_clear()
        assert [link.text for link in visitor.page("/").find_class("language")] == ["Deutsch", "한국어"]
        assert visitor.page("/?lang=de").xpath("//nav/a/text()")[0] == "Dateien"
    finally:
        for cache in caches:
            cache.cache_clear()


def test_users_text_stays_text(visitor):
    text = "<b id=x>&amp;{0}'"
    visitor.add({f"{text}.csv": f"Tag,Description,{text},{HEADER[4:-1]},X,Y\n{text},{text},{text},methane,5,1,0,0\n"})
    visitor.add({"e.csv": f"Tag,Marking,X,Y,Height\n{text},{text},0,0,0\n"}, "equipment")
    visitor.submit("/project#details", scope=text)
    visitor.submit("/project/revisions#revision", description=text)
    visitor.submit("/project/rooms#room", room=text, ach="6")
    visitor.submit("/project/substances#substance", name=text, like="toluene")
    forms = ("/project", "/project/revisions", "/project/rooms", "/project/substances")
    rows = (f"/sheet/{visitor.key(text)}", f"/source?row={visitor.key(text)}")
    for path in ("/columns", "/schedule", "/drawings", "/equipment", "/points", *forms, *rows):
        page = visitor.page(path)
        assert text in page.text_content() and not page.xpath("//*[@id='x']"), path


def test_the_units_on_offer_are_known_distinct_and_say_gauge_or_absolute():
    for field in FIELDS.values():
        units = [unit_of(field, spelling) for spelling in units_of(field)]
        assert bool(units) >= bool(field.unit), field.name
        assert len(set(units)) == len(units) and not any(unit.unmarked for unit in units), field.name


def test_progress_counts_the_rows(folder):
    stages = []
    (folder / "r.csv").write_text(HEADER + "F,methane,5,1\n" * 700, encoding="utf-8")
    ProjectFolder(folder, lambda _, *counts: stages.append(counts))
    assert list(dict.fromkeys(stages)) == [(0, 0), (500, 700), (700, 700)]
