"""The form for one source gives what ``lookup`` gives, and for a row what the schedule gives."""

from urllib.parse import urlencode

import pytest

import zoneclass
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.row import Row
from zoneclass.web.one_source import OneSource, as_typed
from zoneclass.web.sweep import sweeps

ROOM = """Tag;Substance;Pressure (psig);Hole (mm);Grade;Room;Room volume (m3);Air changes (1/h)
A;methane;72,5;0,5;P;Shed;100;12
B;methane;72,5;0,5;P;shed;;
C;methane;72,5;0,5;S;;;
"""


def form_page(visitor, **fields):
    return visitor.page(f"/source?{urlencode(fields)}")


def test_the_form_has_every_field_once_with_a_label(visitor):
    page = visitor.page("/source")
    controls = page.xpath("//form[@id='source']//*[@name]")
    assert sorted(control.name for control in controls) == sorted(FIELDS)
    assert all(control.label is not None for control in controls)
    assert len(page.xpath("//form[@id='source']//*[@name][not(ancestor::details)]")) <= 10


def test_the_result_and_each_point_of_the_charts_are_those_of_lookup(visitor):
    leak = {"substance": "hydrogen", "pressure": 40, "hole": 2}
    page = form_page(visitor, **leak)
    assert page.get_element_by_id("extent").text == f"{zoneclass.lookup(**leak).extent_m:.1f} m"
    [governing] = page.get_element_by_id("result").find_class("governs")
    assert governing.text_content().endswith(f" {zoneclass.lookup(**leak).distance_m:.2f} m")
    for name in ("hole", "pressure"):
        values, _, extents = (row.xpath("td") for row in page.xpath(f"//*[@id='sweep-{name}']//tr"))
        assert [float(cell.text) / leak[name] for cell in values] == [1 / 8, 1 / 4, 1 / 2, 1, 2, 4]
        for value, extent in zip(values, extents, strict=True):
            expected = zoneclass.lookup(**leak | {name: value.text}).extent_m
            assert extent.text == (f"{expected:.1f}" if expected else "–")


@pytest.mark.parametrize("leak", [{"item": "pump seal"}, {"hole_area": "2.5"}])
def test_the_chart_replaces_a_hole_however_it_was_given(visitor, leak):
    form = OneSource(visitor.project, None, {"substance": "methane", "pressure": "30"} | leak)
    rates = [point.result.release_rate_kg_s for point in sweeps(form.result, form.instead)[0].ticks]
    assert [rate / rates[3] for rate in rates] == pytest.approx([4.0**n for n in range(-3, 3)], rel=1e-5)


def test_a_saturated_liquid_has_both_charts(visitor):
    page = form_page(visitor, substance="propane", pressure="saturated", hole="1")
    # Propane boils at 8.4 bar absolute at 20 °C.
    assert float(page.xpath("//*[@id='sweep-pressure']//td[@class='now']")[0].text) == pytest.approx(7.35, abs=0.15)


def test_a_vent_has_a_result_and_no_charts(visitor):
    page = form_page(visitor, substance="methane", release_rate="0.01")
    assert page.get_element_by_id("extent").text.endswith(" m")
    assert not page.find_class("sweeps")


def test_a_bad_value_marks_its_field_and_shows_no_result(visitor):
    page = form_page(visitor, substance="methane", pressure="5 mm", hole="1")
    assert page.xpath("//*[@aria-invalid='true']/@name") == ["pressure"]
    assert "not a unit of pressure" in page.get_element_by_id("result").text_content()
    assert not page.xpath("//*[@id='extent']")


def test_every_row_of_the_example_opens_on_its_own_result(visitor):
    visitor.open("/example", {})
    for index, expected in enumerate(visitor.project.results):
        opened = OneSource(visitor.project, index, {})
        assert opened.result.to_dict() == expected.to_dict() == visitor.project.with_working(index).to_dict()
        retyped = OneSource(visitor.project, index, {})
        retyped.changes = {name: text for name, text in opened.texts.items() if text}
        assert (retyped.result.zone, retyped.result.extent_m) == (expected.zone, expected.extent_m)


def test_a_row_keeps_its_units_and_its_room(visitor):
    visitor.add({"r.csv": ROOM})
    project = visitor.project
    form = OneSource(project, 1, {})
    assert [form.texts[name] for name in ("pressure", "hole", "grade")] == ["72,5 psig", "0,5", "primary"]
    alone = zoneclass.lookup(substance="methane", pressure="72.5 psig", hole=0.5, grade="P", room_volume=100, ach=12)
    assert form.result.background_fraction == pytest.approx(2 * alone.background_fraction, rel=0.01)
    # The room's air is the whole room's to change, and a bare number has the form's unit, not the column's.
    aired = OneSource(project, 1, {"ach": "24"}).result
    assert aired.background_fraction == pytest.approx(form.result.background_fraction / 2, rel=0.01)
    outdoors = zoneclass.lookup(substance="methane", pressure="10 barg", hole=0.5)
    assert OneSource(project, 2, {"pressure": "10"}).result.release_rate_kg_s == outdoors.release_rate_kg_s


@pytest.mark.parametrize(
    ("name", "cell", "unit", "text"),
    [
        ("pressure", "90 - 116 (note 1)", "psig", "90 to 116 psig"),
        ("pressure", "1,500", "kPag", "1.5 kPag"),
        ("pressure", "4 bara", "psig", "4 bara"),
        ("pressure", 4.0, "bar(g)", "4"),
        ("temperature", "50 - 104 (note 2)", "°F", "50 to 104 °F"),
        ("release_rate", 20.0, "Nm³/h", "20 Nm³/h"),
        ("pressure", "saturated", "psig", "saturated"),
        ("pressure", 1e6, "psig", "1000000 psig"),
        ("temperature", "ambient", "°F", "ambient"),
        ("hole", "TBC", "in", "TBC"),
    ],
)
def test_a_cell_is_put_into_the_form_with_its_meaning(name, cell, unit, text):
    assert as_typed(Row({name: cell}, {name: unit}, {name: ","}), FIELDS[name]) == text


@pytest.mark.parametrize(("typed", "name"), [("prop", "propane"), ("MEK", "methyl ethyl ketone"), ("수소", "hydrogen")])
def test_search_puts_the_likely_substance_first(visitor, typed, name):
    assert visitor.page(f"/substances?{urlencode({'q': typed})}").xpath("//li/@data-value")[0] == name
