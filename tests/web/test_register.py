"""A register on the page: its columns, its schedule, its downloads, and what a bad file leaves behind."""

import io
import tomllib
import zipfile

import ezdxf
import pytest
from openpyxl import Workbook

from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.values.cells import unit_of
from zoneclass.web.columns import UNITS
from zoneclass.web.uploads import EXAMPLES, Files
from zoneclass.web.work import classified

HEADER = "Tag,Substance,Pressure (barg),Hole (mm)\n"
GOOD = HEADER + "F-10,methane,5,2\nF-9,propane,5,4\nF-2,nosuchgas,5,1\n"
ODD = "Ref,Stuff,P1,D\nF-1,methane,500,3\nF-2,propane,400,2\n"
PAGES = ["/", "/columns", "/schedule", "/plan", "/sheet/1", "/source", "/equipment", "/downloads"]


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
        ("bare.csv", HEADER.encode(), ("classify", "bare.csv")),
        ("site.toml", b"version = 1\n[defaults]\npresure = 5\n", ("classify", "r.csv", "--config", "site.toml")),
    ],
)
def test_a_bad_file_gets_the_commands_message_and_the_work_stays(
    visitor, run, tmp_path, monkeypatch, name, content, command
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_bytes(content)
    visitor.add({"r.csv": GOOD})
    [shown] = visitor.add({name: content}).find_class("bad")
    assert run(*command).stderr == f"Error: {shown.text}\n"
    assert len(tags(visitor.page("/schedule"))) == 3


def test_a_refused_register_is_rescued_and_the_saved_config_repeats_it(visitor, run, tmp_path):
    visitor.add({"r.csv": GOOD})
    page = visitor.add({"odd.csv": ODD})
    assert "not classified yet" in page.text_content()
    assert [cell.text_content().split() for cell in page.find_class("samples")][2] == ["500", "400"]
    assert len(tags(visitor.page("/schedule"))) == 3
    choices = {"field_A": "tag", "field_B": "substance", "field_C": "pressure", "unit_C": "kPag", "field_D": "hole"}
    page = visitor.submit(page, "columns", **choices, unit_D="mm", default_field="grade", default_value="primary")
    assert tags(page) == ["F-1", "F-2"]
    assert [(r.basis.source.pressure, r.zone) for r in visitor.work.results] == [(601_325, "1"), (501_325, "1")]
    (tmp_path / "odd.csv").write_text(ODD, encoding="utf-8")
    (tmp_path / "site.toml").write_bytes(visitor.download("config"))
    run("classify", tmp_path / "odd.csv", "--config", tmp_path / "site.toml")
    assert visitor.download("workbook") == (tmp_path / "odd.classified.csv").read_bytes()


def test_the_registers_own_words_are_given_a_meaning(visitor):
    visitor.add({"r.csv": f"{HEADER[:-1]},Grade of release\nA,methane,20,3,G-one\nB,methane,20,3,secondary\n"})
    page = visitor.page("/columns")
    assert page.xpath("//*[@class='word']//label/text()") == ["“G-one” means"]
    visitor.submit(page, "columns", word_E_0="primary")
    assert [result.basis.grade for result in visitor.work.results] == ["primary", "secondary"]
    assert tomllib.loads(visitor.download("config").decode())["values"] == {"grade": {"G-one": "primary"}}
    visitor.submit(visitor.page("/columns"), "columns", word_E_0="")
    assert visitor.work.results[0].status == "error"


def test_a_plot_plan_goes_under_the_plan_in_the_unit_chosen(visitor):
    visitor.add({"r.csv": f"{HEADER[:-1]},X (m),Y (m)\nA,methane,20,3,105,105\n"})
    drawing, text = ezdxf.new(units=ezdxf.units.M), io.StringIO()
    drawing.modelspace().add_line((100_000, 100_000), (110_000, 110_000))
    drawing.write(text)
    assert visitor.add({"plot.dxf": text.getvalue()}).find_class("warn")
    page = visitor.page("/plan/unit", {"unit": "mm"})
    assert page.find_class("plot") and not page.find_class("warn")
    assert "plot.dxf" in visitor.add({"plot.dxf": "no drawing"}).find_class("bad")[0].text
    assert b'class="plot"' in visitor.download("report")


def test_a_sheet_is_chosen_where_several_fit(visitor):
    book, content = Workbook(), io.BytesIO()
    for name in ("North", "South"):
        sheet = book.create_sheet(name)
        for row in (HEADER.strip().split(","), (name, "methane", 5, 1)):
            sheet.append(row)
    book.save(content)
    page = visitor.add({"r.xlsx": content.getvalue()})
    assert "several sheets" in page.text_content()
    visitor.page("/columns/sheet", {"sheet": "South", "reading": page.xpath("//*[@name='reading']/@value")[0]})
    assert tags(visitor.page("/schedule")) == ["South"]


def test_a_change_keeps_the_rest_of_the_config_and_names_only_what_changed(visitor):
    visitor.open("/example", {})
    before, results = tomllib.loads(visitor.download("config").decode()), visitor.work.results
    visitor.submit(visitor.page("/columns"), "columns")
    assert visitor.work.results is results
    visitor.submit(visitor.page("/columns"), "columns", field_B="")
    after = tomllib.loads(visitor.download("config").decode())
    assert after["columns"] == {"description": ""}
    assert [after.get(key) for key in ("rooms", "openings", "substances")] == [
        before.get(key) for key in ("rooms", "openings", "substances")
    ]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"field_D": "pressure"}, "columns C and D are both set to pressure"),
        ({"default_field": "height", "default_value": "tall"}, "height"),
        ({"default_value": "5"}, "has no field"),
        ({"reading": "of another tab"}, "Reload it"),
    ],
)
def test_a_bad_choice_is_named_and_changes_nothing(visitor, changes, message):
    visitor.add({"r.csv": GOOD})
    work = visitor.work
    assert message in visitor.submit(visitor.page("/columns"), "columns", **changes).find_class("bad")[0].text
    assert visitor.work is work


def test_one_plants_settings_do_not_pass_to_the_next(visitor):
    visitor.open("/example", {})
    visitor.add({"register.xlsx": GOOD})
    assert (visitor.work.files.config, visitor.work.files.equipment) == (None, None)
    visitor.add({"site.toml": "version = 1\n[defaults]\nheight = 2\n"})
    visitor.submit(visitor.page("/columns"), "columns", default_field="grade", default_value="primary")
    visitor.add({"register.xlsx": GOOD})
    assert visitor.work.settings.defaults == {"grade": "primary"}
    visitor.add({"next.csv": GOOD})
    assert visitor.work.settings.defaults == {"height": 2}


def sheets(content):
    """A workbook's parts, but for those with the time of writing."""
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        return {name: package.read(name) for name in package.namelist() if not name.startswith("docProps")}


def entities(content):
    drawing = ezdxf.read(io.StringIO(content.decode()))
    return [(each.dxftype(), each.dxfattribs()) for each in drawing.modelspace()]


def test_every_download_is_what_its_command_writes(visitor, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = ("register.xlsx", "equipment.xlsx", "site.toml", "plot-plan.dxf")
    register, listed, config, plot = (EXAMPLES / name for name in names)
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
    run("report", register, "--config", config, "--equipment", listed, "--plot-plan", plot, "--lang", "ko", *outputs)
    visitor.open("/example", {})
    visitor.open("/?lang=ko")
    for name in ("workbook.xlsx", "equipment.xlsx", *outputs[1::2]):
        kind, ending = name.split(".")
        read = {"xlsx": sheets, "dxf": entities, "html": bytes}[ending]
        assert read(visitor.download(kind)) == read((tmp_path / name).read_bytes()), name


@pytest.mark.parametrize("lang", ["en", "ko"])
def test_every_control_has_a_name_and_the_browsers_language_is_used(visitor, lang):
    visitor.open("/example", {})
    for path in PAGES:
        page = visitor.page(path, headers={"Accept-Language": f"{lang}-XX,fr;q=0.5"})
        assert (page.get("lang"), len(page.xpath("//h1"))) == (lang, 1), path
        for control in page.xpath("//input[not(@type='hidden')] | //select"):
            assert control.get("aria-label") or control.label is not None or control.xpath("ancestor::label"), path


def test_users_text_stays_text(visitor):
    text = "<b id=x>&amp;{0}'"
    visitor.add(
        {f"{text}.csv": f"Tag,Description,{text},{HEADER[4:-1]},X,Y\n{text},{text},{text},methane,5,1,0,0\n"},
    )
    visitor.add({"e.csv": f"Tag,Marking,X,Y,Height\n{text},{text},0,0,0\n"}, "equipment")
    for path in ("/columns", "/schedule", "/plan", "/sheet/1", f"/source?row=1&of={visitor.work.serial}", "/equipment"):
        page = visitor.page(path)
        assert text in page.text_content() and not page.xpath("//*[@id='x']"), path


def test_the_units_on_offer_are_known_distinct_and_say_gauge_or_absolute():
    assert UNITS.keys() >= {name for name, field in FIELDS.items() if field.unit}
    for name, spellings in UNITS.items():
        units = [unit_of(FIELDS[name], spelling) for spelling in spellings]
        assert len(set(units)) == len(units) and not any(unit.unmarked for unit in units), name


def test_progress_counts_the_rows(tmp_path):
    path, stages = tmp_path / "r.csv", []
    path.write_text(HEADER + "F,methane,5,1\n" * 700, encoding="utf-8")
    classified(Files(path), lambda *stage: stages.append(stage))
    assert stages == [("reading", 0, 0), ("classifying", 500, 700), ("classifying", 700, 700)]
