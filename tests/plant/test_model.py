"""Which zones reach a place.

By the chart, 10 g/s of methane (Qc 0.341 m³/s) reaches 4.22 × 0.341^0.506 = 2.45 m, so its extent is 2.5 m;
3 g/s of propane reaches 2.9 m on the heavy-gas line.
"""

import math

import pytest

from zoneclass import InputError
from zoneclass.core.data import read_table
from zoneclass.plant import Doubt, Place

LIGHT = {"tag": "L", "substance": "methane", "release_rate": 0.01, "x": 0, "y": 0, "height": 1}
HEAVY = LIGHT | {"tag": "H", "substance": "propane", "release_rate": 0.003}
AIRY = {"room": "Shed", "room_volume": 240, "air_flow": 10, "mixing_factor": 1}
STUFFY = AIRY | {"air_flow": 0.5}
SHED = "[rooms.Shed]\noutline = [[-1, -3], [9, -3], [9, 3], [-1, 3]]\nroom_height = 3\n"


def door(kind="A", x=-1, y=0, more=""):
    return f'[[openings]]\nroom = "Shed"\ntype = "{kind}"\nx = {x}\ny = {y}\nwidth = 1\ntop = 2\n{more}\n'


def zones(plant, *places):
    return [exposure.zone for exposure in plant.exposures([Place(*place) for place in places])]


def doubts(plant, *place):
    [exposure] = plant.exposures([Place(*place)])
    return {(each.name, each.doubt) for each in exposure.doubts + exposure.unbounded}


def test_a_light_gas_makes_a_sphere(plant_of):
    plant = plant_of([LIGHT | {"height": 9}])
    assert zones(plant, (1.5, 0, 11), (0, 2.5, 9), (0, 0, 6.5), (2.4, 0)) == ["2"] * 4
    assert zones(plant, (1.6, 0, 11), (0, 0, 6.4), (0, 0, 0), (2.6, 0)) == [None] * 4


def test_heavy_vapour_is_carried_down_to_the_ground(plant_of):
    plant = plant_of([HEAVY | {"height": 9}])
    assert zones(plant, (2.9, 0, 0), (0, 0, 11.9), (3, 0, 0), (2.8, 0, 11)) == ["2", "2", None, None]


def test_the_extent_of_a_pool_counts_from_its_edge(plant_of):
    sump = {"substance": "toluene", "pool_area": math.pi * 4, "grade": "continuous", "x": 0, "y": 0, "height": 0}
    plant = plant_of([sump])
    extent = plant.results[0].extent_m
    assert zones(plant, (2 + extent, 0, 0), (2, 0, extent), (2.1 + extent, 0, 0)) == ["0", "0", None]


def test_walls_and_roof_clip_a_zone(plant_of):
    plant = plant_of([LIGHT | AIRY], SHED)
    assert zones(plant, (2, 0, 1), (-1, 0, 1), (0, 0, 3)) == ["2"] * 3
    assert zones(plant, (3, 0, 1), (-1.1, 0, 1), (0, 0, 3.1)) == [None] * 3


def test_low_dilution_fills_the_room_even_from_a_source_with_no_position(plant_of):
    plant = plant_of([LIGHT | STUFFY | {"x": None}], SHED)
    assert zones(plant, (8.9, 2.9, 2.9), (9.1, 0, 1), (5, 0, 3.1)) == ["1", None, None]
    assert doubts(plant, 20, 0, 1) == set()


def test_the_outer_zone_fills_the_room(plant_of):
    plant = plant_of([LIGHT | AIRY | {"grade": "primary"}], SHED)
    assert zones(plant, (2, 0, 1), (8, 0, 1), (10, 0, 1)) == ["1", "2", None]


@pytest.mark.parametrize(
    ("kind", "often", "seldom"), [("A", "1", "1"), ("B", "1", "2"), ("C", "2", None), ("D", None, None)]
)
def test_an_opening_passes_zone_1_on_by_table_b2(plant_of, kind, often, seldom):
    for more, zone in (("", often), ("seldom_opened = true", seldom)):
        assert zones(plant_of([LIGHT | STUFFY], SHED + door(kind, more=more)), (-1.5, 0, 1)) == [zone]


def test_what_is_left_of_the_extent_goes_on_from_the_opening(plant_of):
    """The door is 1 m from the source, which leaves 1.5 m beyond its edge at y = 0.5."""
    plant = plant_of([LIGHT | AIRY], SHED + door() + door(x=9))
    assert zones(plant, (-2.5, 0, 1), (-1.01, 1.9, 1), (-1.01, 2.1, 1), (9.1, 0, 1)) == ["2", "2", None, None]


def test_a_filled_room_releases_its_background_at_the_outlet(plant_of):
    """A mixing factor of 4 makes Xb × Q2 four times the leak: 4.22 × (4 × 0.341)^0.506 = 4.94 m."""
    plant = plant_of([LIGHT | STUFFY | {"mixing_factor": 4}], SHED + door(x=9))
    assert [volume.radius for volume in plant.volumes if volume.opening] == [5.0]


def test_walls_keep_a_zone_out_only_once_the_openings_are_listed(plant_of):
    outside, places = [LIGHT | {"x": -2, "height": 2.5}], [(-0.5, 0, 2), (-0.5, 0, 3.5), (8, 0, 1)]
    assert zones(plant_of(outside, SHED), *places, (None, None, None, "shed")) == ["2", "2", None, "2"]
    assert zones(plant_of(outside, SHED + door("C")), *places, (None, None, None, "shed")) == [None, "2", None, None]
    assert zones(plant_of(outside, SHED + door("A")), *places) == ["2", "2", "2"]


def test_an_outdoor_source_that_stands_in_a_room_is_not_walled_out(plant_of):
    assert zones(plant_of([LIGHT], SHED + door("D")), (1, 0, 1), (-2, 0, 1)) == ["2", "2"]


def test_a_zone_passes_from_room_to_room(plant_of):
    store = "[rooms.Store]\noutline = [[9, -3], [12, -3], [12, 3], [9, 3]]\nroom_height = 3\n"
    between = door("C", x=9, more='to = "Store"')
    plant = plant_of([LIGHT | STUFFY], SHED + store + between + door(x=12).replace("Shed", "Store"))
    assert zones(plant, (8, 0, 1), (11, 2, 2), (12.5, 0, 1), (10, 3.1, 1)) == ["1", "2", "2", None]
    with pytest.raises(InputError, match='give it to = "Store"'):
        plant_of([], SHED + store + door(x=9))


@pytest.mark.parametrize(
    ("change", "doubt"),
    [
        ({}, Doubt.NO_POSITION),
        ({"release_rate": "TBD"}, Doubt.ERROR),
        ({"release_rate": 9}, Doubt.NO_EXTENT),
        ({"location": "indoor"}, Doubt.UNDECIDED),
    ],
)
def test_a_source_with_no_position_may_reach_anywhere(plant_of, change, doubt):
    assert ("L", doubt) in doubts(plant_of([LIGHT | change | {"y": None}]), 5000, 0, 0)


def test_a_doubt_stays_in_its_room_and_near_its_openings(plant_of):
    plant = plant_of([LIGHT | AIRY | {"x": None}], SHED + door())
    assert doubts(plant, 8, 0, 1) == doubts(plant, -3, 0, 1) == {("L", Doubt.NO_POSITION)}
    assert doubts(plant, 10, 0, 1) == set()


def test_a_filled_room_with_no_outline_is_certain_by_name_and_a_doubt_by_position(plant_of):
    plant = plant_of([LIGHT | STUFFY], "[rooms.Office]\nach = 2")
    assert zones(plant, (None, None, None, "SHED"), (8, 0, 1, "Shed"), (8, 0, 1)) == ["1", "1", None]
    assert doubts(plant, 8, 0, 1) == {("L", Doubt.NO_OUTLINE)}
    assert doubts(plant, 8, 0, 1, "Shad") >= {("L", Doubt.NO_OUTLINE), ("L", Doubt.UNKNOWN_ROOM)}
    assert ("L", Doubt.NO_OUTLINE) in doubts(plant, 8, 0, 1, "Office")  # A door may join the two.
    assert doubts(plant, 500, 0, 1, "Office") == doubts(plant, 500, 0, 1) == set()
    assert (plant.knows_room("shed"), plant.knows_room("Shad")) == (True, False)


def test_a_source_with_no_height_may_reach_what_is_above_it(plant_of):
    plant = plant_of([LIGHT | {"height": None}])
    assert (doubts(plant, 1, 0, 6), doubts(plant, 3, 0, 6)) == ({("L", Doubt.NO_HEIGHT)}, set())


def test_a_place_outside_the_room_that_it_names_gets_the_zones_of_both(plant_of):
    [exposure] = plant_of([LIGHT | STUFFY], SHED).exposures([Place(20, 0, 1, "Shed")])
    assert (exposure.zone, exposure.misplaced) == ("1", True)


@pytest.mark.parametrize("change", [{"x": 9.5}, {"height": 4}])
def test_a_source_outside_its_room_is_named(plant_of, change):
    with pytest.raises(InputError, match=r"L at .* outside its room 'Shed'"):
        plant_of([LIGHT | AIRY | change], SHED)


def test_rooms_that_overlap_are_named(plant_of):
    with pytest.raises(InputError, match="'Shed' and 'Hut' overlap"):
        plant_of([], SHED + SHED.replace("Shed", "Hut").replace("-1", "5"))


def test_heavy_vapour_sinks_beyond_an_opening_and_a_light_gas_does_not(plant_of):
    """The louvre is 2.5 m up and 1 m from the source, so under 2 m of either extent is left beyond it."""
    louvre = door().replace("top = 2", "bottom = 2.5\ntop = 3")
    for source, zone in ((HEAVY, "2"), (LIGHT, None)):
        plant = plant_of([source | AIRY | {"height": 2.5}], SHED + louvre)
        assert zones(plant, (-1.5, 0, 2.5), (-1.5, 0, 0)) == ["2", zone]


def test_a_filled_room_whose_openings_are_not_placed_casts_a_doubt_as_far_as_a_door_would_let_it(plant_of):
    """With a mixing factor of 4 the outlet's distance is 5 m, as above. Half a door's width adds 1.5 m."""
    plant = plant_of([LIGHT | STUFFY | {"mixing_factor": 4}], SHED)
    assert doubts(plant, 15.4, 0, 1) == doubts(plant, 4, 0, 7.9) == {("L", Doubt.NO_OPENINGS)}
    assert doubts(plant, 15.6, 0, 1) == doubts(plant, 4, 0, 8.1) == doubts(plant, 8, 0, 1) == set()


def test_a_zone_that_meets_no_wall_casts_no_doubt_outside_its_room(plant_of):
    tall = SHED.replace("room_height = 3", "room_height = 6")
    assert plant_of([LIGHT | AIRY | {"x": 4}], tall).doubts == []
    assert doubts(plant_of([LIGHT | AIRY | {"x": 4}], SHED), 4, 0, 3.2) == {("L", Doubt.NO_OPENINGS)}


def test_a_sealed_door_does_not_stand_for_the_louvres_that_air_the_room(plant_of):
    louvred = LIGHT | {"room": "Shed", "room_volume": 240, "inlet_area": 0.2, "outlet_area": 0.2, "outside_wind": 1}
    assert doubts(plant_of([louvred], SHED + door("D")), 9.5, 0, 1) == {("L", Doubt.NO_OPENINGS)}
    assert doubts(plant_of([louvred], SHED + door("A")), 9.5, 0, 1) == set()


def test_a_zone_that_meets_a_room_whose_openings_are_not_placed_may_fill_it(plant_of):
    assert doubts(plant_of([LIGHT | {"x": -2}], SHED), 8, 0, 1) == {("L", Doubt.NO_OPENINGS)}


@pytest.mark.parametrize(
    ("change", "doubt", "near", "far"),
    [
        ({"release_rate": "TBD"}, Doubt.ERROR, 999, 1001),
        # The chart's line, carried past its end, gives 4.22 × 307^0.506 = 77 m.
        ({"release_rate": 9}, Doubt.NO_EXTENT, 70, 500),
        # A room of 240 m³ may be sqrt(10 × 240 / 2) = 34.6 m long, and the gas goes 2.5 m past its door.
        ({"location": "indoor", "room_volume": 240}, Doubt.UNDECIDED, 37, 38),
        ({"gas_group": "IIA", "substance": "hydrogen", "release_rate": 0.001}, Doubt.UNDER_REVIEW, 1, 5),
    ],
)
def test_a_doubt_has_a_reach(plant_of, change, doubt, near, far):
    plant = plant_of([LIGHT | change])
    assert ("L", doubt) in doubts(plant, near, 0, 1)
    assert doubts(plant, far, 0, 1) == set()


def test_every_note_with_a_reach_of_its_own_is_one_that_the_package_gives(root):
    source = "".join(path.read_text(encoding="utf-8") for path in (root / "zoneclass").rglob("*.py"))
    assert [row["note"] for row in read_table("plant/review_doubts") if f'"{row["note"]}"' not in source] == []


def test_a_height_that_is_given_as_a_range_may_be_anywhere_in_it(plant_of):
    plant = plant_of([LIGHT | {"height": "5 to 15"}])
    answers = [each.answer for each in plant.exposures([Place(0, 0, height) for height in (2.4, 2.6, 10, 17.4, 17.6)])]
    assert [answer == "clear" for answer in answers] == [True, False, False, False, True]
