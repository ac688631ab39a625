"""How far a doubt reaches, and which zone it may make.

By the chart, 10 g/s of methane reaches 2.5 m.
"""

from dataclasses import replace

import pytest

from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.inputs.config.reading import load_settings
from zoneclass.inputs.config.settings import Settings
from zoneclass.inputs.records import rows_of
from zoneclass.jobs.rows import standing_results
from zoneclass.plant import Doubt, Place, Plant

SIGNED = {"reason": "Site practice", "decided_by": "Process safety engineer"}
LIGHT = {"tag": "L", "substance": "methane", "release_rate": 0.01, "x": 0, "y": 0, "height": 1}
AIRY = {"room": "Shed", "room_volume": 240, "air_flow": 10, "mixing_factor": 1}
STUFFY = AIRY | {"air_flow": 0.5}
SHED = "[rooms.Shed]\noutline = [[-1, -3], [9, -3], [9, 3], [-1, 3]]\nroom_height = 3\n"
UPRIGHT = '[typicals.own]\nsource = "Own"\ndescription = "Own"\nzones = [{zone = "2", extent = 4, up = 4, down = 3}]\n'
LAYER = UPRIGHT.replace("4, up = 4, down = 3", "3, layer_depth = 0.5")


def door(kind="A", x=-1, y=0, width=1, room="Shed", more="top = 2"):
    return f'[[openings]]\nroom = "{room}"\ntype = "{kind}"\nx = {x}\ny = {y}\nwidth = {width}\n{more}\n'


def doubts(plant, *place):
    [exposure] = plant.exposures([Place(*place)])
    return {(each.doubt, each.zone) for each in exposure.doubts + exposure.unbounded}


@pytest.fixture
def under_review(tmp_path):
    """The plant of one row that has an open note with this code."""

    def build(code, row, config=""):
        path = tmp_path / "site.toml"
        path.write_text(f'version = 1\nmethod = "iec"\n{config}', encoding="utf-8")
        settings, note = load_settings(path), NoteKind(code, Message("Check this row."), review=True)()
        return Plant(standing_results([each._replace(notes=(note,)) for each in rows_of([row])], settings), settings)

    return build


@pytest.mark.parametrize(
    ("code", "reach", "zone"), [("lfl-estimated", 5, "2"), ("hole-from-maker", 7.5, "2"), ("short-row", 5, "0")]
)
def test_an_open_note_multiplies_the_extent_and_may_raise_the_zone(under_review, code, reach, zone):
    plant = under_review(code, LIGHT)
    assert (Doubt.UNDER_REVIEW, zone) in doubts(plant, reach - 0.05, 0, 1)
    assert doubts(plant, reach + 0.05, 0, 1) == set()


@pytest.mark.parametrize(("code", "zone"), [("lfl-estimated", "2"), ("short-row", "0")])
def test_a_cylinder_under_review_may_be_twice_as_wide_and_twice_as_high(under_review, code, zone):
    plant = under_review(code, LIGHT | {"typical": "own"}, UPRIGHT)
    assert (Doubt.UNDER_REVIEW, zone) in doubts(plant, 7.9, 0, 8.9)
    assert doubts(plant, 8.1, 0, 1) == doubts(plant, 0, 0, 9.1) == set()


def test_a_layer_under_review_may_be_wider_but_no_deeper(under_review):
    plant = under_review("lfl-estimated", LIGHT | {"release_rate": None, "typical": "own"}, LAYER)
    assert (doubts(plant, 5.9, 0, 0.5), doubts(plant, 5.9, 0, 0.6)) == ({(Doubt.UNDER_REVIEW, "2")}, set())


def test_a_non_hazardous_source_under_review_has_the_least_reach(under_review):
    """That is 1.5 m, which this note doubles."""
    plant = under_review("lfl-estimated", LIGHT | {"substance": "nitrogen"})
    assert (doubts(plant, 2.95, 0, 1), doubts(plant, 3.05, 0, 1)) == ({(Doubt.UNDER_REVIEW, "2")}, set())


@pytest.mark.parametrize("code", ["poor-ventilation", "lfl-estimated"])
def test_a_doubt_over_the_air_or_over_the_size_of_a_leak_may_fill_the_room_with_zone_1(under_review, code):
    assert doubts(under_review(code, LIGHT | AIRY, SHED + door("D")), 8, 0, 1) == {(Doubt.UNDER_REVIEW, "1")}


def test_a_filled_room_under_review_may_reach_further_past_its_door(under_review):
    """Three times 2.5 m leaves 6.5 m at the door, and half its width adds 0.5 m."""
    plant = under_review("hole-from-maker", LIGHT | STUFFY, SHED + door())
    assert (doubts(plant, -7.95, 0, 1), doubts(plant, -8.05, 0, 1)) == ({(Doubt.UNDER_REVIEW, "1")}, set())


def test_a_row_in_error_casts_its_doubt_about_its_own_position(plant_of):
    plant = plant_of([LIGHT | {"release_rate": "TBD", "x": 5000, "y": 200}])
    assert doubts(plant, 5000, 200, 1) == {(Doubt.ERROR, None)}


def test_a_filled_room_with_no_outline_is_measured_from_the_height_of_its_source(plant_of):
    """A room of 240 m³ may be 34.6 m long, and the gas goes 2.5 m past its door."""
    assert doubts(plant_of([LIGHT | STUFFY | {"height": 30}]), 37, 0, 30) == {(Doubt.NO_OUTLINE, "1")}


def test_a_flat_footprint_with_no_height_may_be_at_any(plant_of):
    assert doubts(plant_of([LIGHT | {"height": None, "footprint_diameter": 2}]), 0, 0, 20) == {(Doubt.NO_HEIGHT, "2")}


@pytest.mark.parametrize("more", [{}, {"substance": "propane"}, {"footprint_diameter": 1, "footprint_height": 0.1}])
def test_no_height_within_a_range_is_clear_of_a_small_zone(plant_of, more):
    plant = plant_of([LIGHT | SIGNED | more | {"height": "0 to 15", "declared_zone": "2", "declared_extent": 0.1}])
    found = plant.exposures([Place(0, 0, height) for height in (0, 0.5, 7, 15)])
    assert "clear" not in [each.answer for each in found]


def test_a_jet_beyond_the_chart_may_reach_as_far_as_a_slow_release_would(plant_of):
    """9 kg/s of methane is a Qc of 307 m³/s, for which the diffusive line gives 4.22 × 307^0.506 = 77 m."""
    plant = plant_of([LIGHT | {"release_rate": 9, "pressure": 100}])
    assert (Doubt.NO_EXTENT, "2") in doubts(plant, 76, 0, 1)


def test_a_doubt_over_the_release_takes_the_outer_zone_to_the_worst_reach(under_review):
    leak = LIGHT | {"release_rate": None, "pressure": 5, "hole": 2, "grade": "primary", "availability": "fair"}
    plant = under_review("mist", leak)
    reach = plant.results[0].basis.worst_reach_m
    assert (Doubt.UNDER_REVIEW, "2") in doubts(plant, reach - 0.01, 0, 1)
    assert doubts(plant, reach + 0.01, 0, 1) == set()


def test_a_zone_that_is_drawn_at_the_top_of_its_range_of_heights_may_be_lower(plant_of):
    [result] = plant_of([LIGHT | {"height": "5 to 15"}]).results
    at_top = result.basis._replace(source=result.basis.source._replace(height=15.0))
    plant = Plant([replace(result, basis=at_top)], Settings())
    assert (doubts(plant, 0, 0, 2.6), doubts(plant, 0, 0, 2.4)) == ({(Doubt.NO_HEIGHT, "2")}, set())
