"""What the sources about an item ask of it, and what its notes say of them.

Methane is IIA T1, propane IIA T2 and hydrogen IIC T1. By the chart, 10 g/s of methane reaches 2.5 m.
"""

import pytest

from zoneclass.equipment.check import check_items
from zoneclass.equipment.items import Item
from zoneclass.equipment.nameplate import Nameplate
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.records import rows_of
from zoneclass.jobs.rows import standing_results

LEAK = {"tag": "L", "substance": "methane", "release_rate": 0.01, "x": 0, "y": 0, "height": 1}
HYDROGEN = LEAK | {"tag": "H", "substance": "hydrogen", "release_rate": 0.001}
SHED = "[rooms.Shed]\noutline = [[-1, -3], [9, -3], [9, 3], [-1, 3]]\nroom_height = 3\n"


@pytest.fixture
def check(tmp_path):
    def check(marking, rows, config="", **fields):
        path = tmp_path / "site.toml"
        path.write_text(f'version = 1\nmethod = "iec"\n{config}', encoding="utf-8")
        settings = load_settings(path)
        item = Item("A", Nameplate(marking), **{"x": 0.5, "y": 0, "height": 1} | fields)
        return check_items([item], standing_results(rows_of(rows), settings), settings)[0]

    return check


def codes(item):
    return [note.code for note in item.notes]


@pytest.mark.parametrize(("marking", "verdict"), [("Ex db IIC T6 Gb", "review"), ("Ex ia IIC T6 Ga", "pass")])
@pytest.mark.parametrize("fault", [{"release_rate": "TBD"}, {"location": "indoor"}])
def test_a_source_with_no_zone_may_make_zone_0(check, fault, marking, verdict):
    item = check(marking, [LEAK | fault])
    assert item.verdict == verdict
    assert {note.kind.review for note in item.notes if note.code == "may-be-reached"} == {True}


@pytest.mark.parametrize(("marking", "verdict"), [("Ex ia IIC T5 Ga", "review"), ("Ex ia IIC T6 Ga", "pass")])
def test_a_doubt_over_the_gas_leaves_its_class_open_too(check, marking, verdict):
    """The row's group is below hydrogen's own, so the gas may be another."""
    assert check(marking, [HYDROGEN | {"gas_group": "IIA"}]).verdict == verdict


def test_a_source_that_is_known_to_reach_an_item_is_not_also_said_to_be_in_doubt(check):
    item = check("Ex db IIA T1 Gb", [LEAK | {"height": None}])
    assert (item.verdict, codes(item), item.doubts) == ("pass", ["suitable"], ())


@pytest.mark.parametrize(
    ("substance", "verdict"),
    [
        ("50% hydrogen, 50% methane", "pass"),
        ("50% hydrogen, 50% nitrogen", "pass"),
        ("50% hydrogen, 50% acetylene", "fail"),
    ],
)
def test_iib_with_hydrogen_suits_a_mixture_only_if_hydrogen_is_its_one_iic_gas(check, substance, verdict):
    assert check("Ex db IIB+H2 T6 Gb", [LEAK | {"substance": substance}]).verdict == verdict


def test_a_failure_names_the_source_of_the_zone_of_the_group_and_of_the_class(check):
    rows = [HYDROGEN, LEAK | {"tag": "P", "substance": "propane"}, LEAK | {"grade": "primary"}]
    said = "The zone is set by L (methane), the group by H (hydrogen) and the class by P (propane)."
    assert said in check("none", rows).reason()
    assert "The zone is set by the list," in check("none", rows, zone=0).reason()


def test_a_note_counts_the_sources_that_it_does_not_name(check):
    rows = [LEAK | {"tag": f"S{number}", "x": None} for number in range(7)]
    assert "S0, S1, S2, S3, S4 (+2) may reach it" in check("none", rows).reason()


def test_a_doubt_names_the_room_whose_openings_would_settle_it(check):
    [doubt] = check("none", [LEAK | {"x": -2}], SHED, x=8).doubts
    assert (doubt.name, doubt.cause, doubt.room) == ("L", "no_openings", "Shed")


def test_a_pass_names_the_known_zone_or_else_the_one_that_there_may_be(check):
    lost = HYDROGEN | {"grade": "continuous", "x": None}
    assert check("Ex ia IIC T6 Ga", [LEAK, lost]).notes[0].text == "It suits Zone 2 IIA T1."
    assert check("Ex ia IIC T6 Ga", [lost]).notes[0].text == "It suits Zone 0 IIC T1."


def test_an_item_that_has_no_place_is_told_first_what_it_lacks(check):
    assert codes(check("none", [LEAK], x=None, room="Nowhere")) == ["no-position", "unknown-room"]
    assert codes(check_items([Item("A")], None, Settings())[0]) == ["no-register"]


def test_an_item_that_is_clear_of_the_zones_keeps_its_marking_and_says_why(check):
    item = check("Ex db IIB T3 Gb", [LEAK], x=50)
    assert (item.verdict, item.marking, item.reason()) == ("outside", "Ex db IIB T3 Gb", "No zone reaches it.")


@pytest.mark.parametrize(
    ("place", "said"),
    [({"outdoors": True}, "It is marked outdoor"), ({"x": 20, "room": "Shed"}, "outside the room 'Shed'")],
)
def test_an_item_whose_position_contradicts_its_room_is_for_review(check, place, said):
    item = check("Ex ia IIC T6 Ga", [LEAK | {"x": 100}], SHED, **place)
    assert item.verdict == "review"
    assert said in item.reason()


@pytest.mark.parametrize(("stated", "is_noted"), [(2, True), (1, False)])
def test_a_stated_zone_is_remarked_on_only_if_it_is_milder_than_the_register_s(check, stated, is_noted):
    item = check("Ex db IIA T1 Gb", [LEAK | {"grade": "primary"}], zone=stated)
    assert (item.zone, "stated-zone-lower" in codes(item)) == ("1", is_noted)


def test_an_item_that_passes_on_only_one_reading_of_its_row_is_not_said_to_suit(check):
    """If the 60 °C is the site's air, it is beyond the standard rating of 40 °C."""
    hot = Item("A", Nameplate("Ex db IIA T1 Gb"), ambient_c=(60, 60))
    item = check("Ex db IIA T1 Gb", [LEAK], otherwise=hot)
    assert (item.verdict, codes(item)) == ("review", ["ambient-unclear"])
