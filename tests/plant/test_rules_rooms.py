"""What reaches an item that names its room, or that is marked outdoor.

By the chart, 10 g/s of methane reaches 2.5 m, and 3 g/s of propane 2.9 m.
"""

import pytest

from zoneclass import InputError
from zoneclass.plant import Doubt, Place

LIGHT = {"tag": "L", "substance": "methane", "release_rate": 0.01, "x": 0, "y": 0, "height": 1}
HEAVY = LIGHT | {"tag": "H", "substance": "propane", "release_rate": 0.003}
AIRY = {"room": "Shed", "room_volume": 240, "air_flow": 10, "mixing_factor": 1}
SHED = "[rooms.Shed]\noutline = [[-1, -3], [9, -3], [9, 3], [-1, 3]]\nroom_height = 3\n"
OFFICE = "[rooms.Office]\nach = 2\n"


def door(kind="A", x=-1, y=0, width=1, room="Shed", more="top = 2"):
    return f'[[openings]]\nroom = "{room}"\ntype = "{kind}"\nx = {x}\ny = {y}\nwidth = {width}\n{more}\n'


def zones(plant, *places):
    return [exposure.zone for exposure in plant.exposures([Place(*place) for place in places])]


def doubts(plant, *place):
    [exposure] = plant.exposures([Place(*place)])
    return {(each.doubt, each.zone) for each in exposure.doubts + exposure.unbounded}


def test_a_place_with_half_a_position_has_all_of_its_room_and_does_not_shift_the_others(plant_of):
    plant = plant_of([LIGHT | AIRY], SHED)
    assert zones(plant, (8, None, 1, "Shed"), (1, 0, 1), (None, 0, 1, "Shed"), (8, 0, 1)) == ["2", "2", "2", None]


def test_a_zone_in_a_room_with_no_outline_is_certain_unless_the_place_is_marked_outdoor(plant_of):
    assert zones(plant_of([LIGHT | AIRY]), (1, 0, 1), (1, 0, 1, None, True)) == ["2", None]


@pytest.mark.parametrize(("source", "config"), [(LIGHT, ""), (LIGHT | AIRY, SHED + door())])
def test_a_place_that_is_marked_outdoor_keeps_the_zones_of_the_open_air(plant_of, source, config):
    assert zones(plant_of([source], config), (-2, 0, 1, None, True)) == ["2"]


def test_only_the_outer_zone_fills_a_room_with_no_outline(plant_of):
    assert zones(plant_of([LIGHT | AIRY | {"grade": "primary"}]), (2, 0, 1, "Shed"), (8, 0, 1, "Shed")) == ["1", "2"]


@pytest.mark.parametrize("place", [(50, 0, 1), (50, 0, 1, "Office"), (None, None, None, "Office")])
def test_an_outdoor_source_with_no_position_may_reach_any_room(plant_of, place):
    assert doubts(plant_of([LIGHT | {"x": None}], OFFICE), *place) == {(Doubt.NO_POSITION, "2")}


def test_a_source_with_no_position_in_a_room_with_no_outline_may_be_anywhere_but_in_another_room(plant_of):
    plant = plant_of([LIGHT | AIRY | {"x": None}], OFFICE)
    assert doubts(plant, 50, 0, 1) == doubts(plant, 50, 0, 1, "Shed") == {(Doubt.NO_POSITION, "2")}
    assert doubts(plant, 50, 0, -1) == {(Doubt.NO_POSITION, "2")}
    assert doubts(plant, 50, 0, 1, "Office") == doubts(plant, None, None, None, "Office") == set()


def test_a_source_with_no_height_may_reach_what_is_above_it_in_its_own_room(plant_of):
    plant = plant_of([LIGHT | AIRY | {"height": None}])
    assert (doubts(plant, 1, 0, 6, "Shed"), doubts(plant, 3, 0, 6, "Shed")) == ({(Doubt.NO_HEIGHT, "2")}, set())


def test_naming_a_room_with_no_outline_keeps_the_doubt_over_a_pit(plant_of):
    pit = {"x": 6, "y": 0, "footprint_diameter": 2, "footprint_depth": 2}
    assert (Doubt.NEAR_PIT, "1") in doubts(plant_of([HEAVY, pit], OFFICE), 6, 0, -1, "Office")


def test_a_room_has_the_zone_that_comes_in_by_its_door(plant_of):
    assert zones(plant_of([LIGHT | {"x": -2}], SHED + door()), (None, None, None, "Shed")) == ["2"]


@pytest.mark.parametrize(("x", "zone"), [(-3.45, "2"), (-3.55, None)])
def test_a_room_that_lists_no_opening_has_a_zone_that_only_just_passes_the_foot_of_its_wall(plant_of, x, zone):
    assert zones(plant_of([LIGHT | {"x": x, "height": 0}], SHED), (None, None, None, "Shed")) == [zone]


@pytest.mark.parametrize(("x", "zone"), [(-5.5, "1"), (-6, None)])
def test_a_room_has_the_zone_of_a_trench_that_runs_under_its_wall(plant_of, x, zone):
    """The trench is 10 m long, so 0.5 m² of it is in the room, or else it ends at the wall."""
    trench = {"x": x, "y": 0, "footprint_length": 10, "footprint_width": 1, "footprint_depth": 1}
    assert zones(plant_of([HEAVY | {"x": -10}, trench], SHED + door("D")), (None, None, None, "Shed")) == [zone]


def test_a_source_outside_its_room_is_found_among_others(plant_of):
    rows = [LIGHT, LIGHT | AIRY | {"height": 3}, *[LIGHT | AIRY | {"tag": None, "x": 20}] * 12]
    with pytest.raises(InputError, match=r"^#3 at .*; #12 at [^;]*; and 2 more\."):
        plant_of(rows, SHED)


def test_a_door_as_high_as_the_next_room_may_not_be_said_to_lead_outdoors(plant_of):
    store = "[rooms.Store]\noutline = [[9, -3], [12, -3], [12, 3], [9, 3]]\nroom_height = 3\n"
    with pytest.raises(InputError, match='give it to = "Store"'):
        plant_of([], SHED + store + door(x=9, more=""))
