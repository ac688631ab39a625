"""How far a zone goes on past an opening, or past a wall that may have one.

By the chart, 10 g/s of methane reaches 2.5 m, and 3 g/s of propane 2.9 m.
"""

import pytest

from zoneclass.plant import Doubt, Place

SIGNED = {"reason": "Site practice", "decided_by": "Process safety engineer"}
LIGHT = {"tag": "L", "substance": "methane", "release_rate": 0.01, "x": 0, "y": 0, "height": 1}
HEAVY = LIGHT | {"tag": "H", "substance": "propane", "release_rate": 0.003}
AIRY = {"room": "Shed", "room_volume": 240, "air_flow": 10, "mixing_factor": 1}
STUFFY = AIRY | {"air_flow": 0.5}
SHED = "[rooms.Shed]\noutline = [[-1, -3], [9, -3], [9, 3], [-1, 3]]\nroom_height = 3\n"
STORE = "[rooms.Store]\noutline = [[9, -3], [12, -3], [12, 3], [9, 3]]\nroom_height = 3\n"
DECLARED = {"substance": "methane", "x": 0, "y": 0, "height": 0} | SIGNED
LAYER = '[typicals.own]\nsource = "Own"\ndescription = "Own"\nzones = [{zone = "2", extent = 3, layer_depth = 0.5}]\n'


def door(kind="A", x=-1, y=0, width=1, room="Shed", more="top = 2"):
    return f'[[openings]]\nroom = "{room}"\ntype = "{kind}"\nx = {x}\ny = {y}\nwidth = {width}\n{more}\n'


def zones(plant, *places):
    return [exposure.zone for exposure in plant.exposures([Place(*place) for place in places])]


def doubts(plant, *place):
    [exposure] = plant.exposures([Place(*place)])
    return {(each.doubt, each.zone) for each in exposure.doubts + exposure.unbounded}


def test_a_wide_door_is_met_at_its_nearest_part(plant_of):
    """The door's end is 1 m from the source. The 1.5 m that are left count from half its width about x = -1."""
    plant = plant_of([LIGHT | AIRY | {"y": 2}], SHED + door(width=4))
    assert zones(plant, (-4.45, 0, 1), (-4.55, 0, 1)) == ["2", None]
    assert zones(plant_of([LIGHT | AIRY | {"y": 2.9}], SHED + door()), (-1.1, 0, 1)) == [None]


def test_a_hatch_in_the_roof_is_met_at_its_rim(plant_of):
    """The rim is at x = 3, which is 1 m from the source and leaves 1.5 m."""
    plant = plant_of([LIGHT | AIRY | {"x": 2, "height": 3}], SHED + door(x=4, width=2, more="bottom = 3"))
    assert zones(plant, (4, 0, 4.45), (4, 0, 4.55)) == ["2", None]


def test_a_door_that_is_out_of_reach_does_not_hide_the_next(plant_of):
    assert zones(plant_of([LIGHT | AIRY], SHED + door(x=9) + door()), (-2, 0, 1)) == ["2"]


def test_heavy_vapour_lies_on_the_ground_to_the_end_of_its_reach_beyond_a_door(plant_of):
    """1.9 m are left at the door, and half its width adds 0.5 m."""
    assert zones(plant_of([HEAVY | AIRY], SHED + door()), (-3.35, 0, 0), (-3.45, 0, 0)) == ["2", None]


@pytest.mark.parametrize(("x", "end"), [(0, -3.5), (-0.5, -4)])
def test_a_layer_goes_on_past_a_door_as_a_layer(plant_of, x, end):
    """Of its 3 m, what is left at the door counts from half the door's width about x = -1."""
    plant = plant_of([DECLARED | {"typical": "own", "room": "Shed", "x": x}], LAYER + SHED + door())
    assert zones(plant, (end + 0.05, 0, 0.5), (end - 0.05, 0, 0), (-2, 0, 0.6)) == ["2", None, None]


def test_the_reach_that_is_left_at_a_door_counts_from_the_shell_of_a_vessel(plant_of):
    """The shell is 0.5 m from the door, which leaves 1.5 m of the 2 m."""
    drum = {"x": 1, "footprint_diameter": 3, "footprint_height": 1, "declared_zone": "2", "declared_extent": 2}
    plant = plant_of([DECLARED | drum | {"room": "Shed"}], SHED + door())
    assert zones(plant, (-2.95, 0, 1), (-3.05, 0, 1)) == ["2", None]


@pytest.mark.parametrize("body", [{"footprint_diameter": 4}, {"footprint_length": 4, "footprint_width": 1}])
def test_a_vessel_with_no_position_may_be_centred_on_the_door(plant_of, body):
    """Its extent of 1 m, half its size and half the door's width make 3.5 m."""
    drum = body | {"x": None, "footprint_height": 1, "declared_zone": "2", "declared_extent": 1, "room": "Shed"}
    plant = plant_of([DECLARED | drum], SHED + door())
    assert (doubts(plant, -4.45, 0, 1), doubts(plant, -4.55, 0, 1)) == ({(Doubt.NO_POSITION, "2")}, set())


def test_a_jet_with_no_position_in_a_filled_room_goes_its_whole_extent_past_the_door(plant_of):
    jet = LIGHT | STUFFY | {"substance": "hydrogen", "release_rate": None, "pressure": 100, "hole": 1, "x": None}
    plant = plant_of([jet], SHED + door(), "jet")
    assert zones(plant, (-1.5 - plant.results[0].extent_m, 0, 1)) == ["1"]


@pytest.mark.parametrize(
    ("source", "place"),
    [({"x": -3.45}, (8, 0, 1)), (AIRY | {"x": 1.45}, (-2, 0, 0))],
    ids=["inwards", "outwards"],
)
def test_an_opening_that_is_not_placed_may_be_at_the_foot_of_the_wall(plant_of, source, place):
    """The source is on the ground, 2.45 m from the wall."""
    assert doubts(plant_of([LIGHT | source | {"height": 0}], SHED), *place) == {(Doubt.NO_OPENINGS, "2")}


@pytest.mark.parametrize(("x", "expected"), [(5.95, {(Doubt.NO_OPENINGS, "2")}), (5.8, set())])
def test_a_room_whose_openings_are_not_placed_may_open_into_the_next(plant_of, x, expected):
    """The wall between them is taken to begin 0.6 m before the store, at x = 8.4."""
    plant = plant_of([LIGHT | AIRY | {"x": x, "height": 0}], SHED + STORE + door("D", x=12, room="Store"))
    assert doubts(plant, 11.9, 0, 1) == expected


@pytest.mark.parametrize("louvre", ["inlet_area", "outlet_area"])
def test_one_louvre_that_is_not_placed_is_enough_to_leave_the_walls_in_doubt(plant_of, louvre):
    assert doubts(plant_of([LIGHT | AIRY | {louvre: 0.2}], SHED + door("D")), -1.5, 0, 1)


def test_a_room_with_no_outline_may_open_into_a_sealed_one(plant_of):
    """The zone of 2.5 m may go 3 m further by a door. A filled room of 240 m³ may be 34.6 m long."""
    hut, sealed = {"room": "Hut", "height": 0}, SHED + door("D")
    assert doubts(plant_of([LIGHT | AIRY | hut | {"x": -6.45}], sealed), 8, 0, 1) == {(Doubt.NO_OPENINGS, "2")}
    assert doubts(plant_of([LIGHT | STUFFY | hut | {"x": -30}], sealed), 8, 0, 1) == {(Doubt.NO_OUTLINE, "1")}


def test_a_sealed_room_keeps_out_a_source_on_its_roof_but_not_a_row_in_error_inside_it(plant_of):
    sealed = SHED + door("D")
    assert zones(plant_of([LIGHT | {"height": 3.5}], sealed), (0, 0, 2.5)) == [None]
    assert doubts(plant_of([LIGHT | {"release_rate": "TBD"}], sealed), 8, 0, 1) == {(Doubt.ERROR, None)}


@pytest.mark.parametrize(
    "zone",
    [{"declared_extent": "room"}, {"x": 8, "footprint_length": 2, "footprint_width": 2, "footprint_height": 1}],
    ids=["the whole room", "a footprint against the door"],
)
def test_a_declared_zone_that_only_touches_a_door_fills_the_next_room(plant_of, zone):
    plant = plant_of(
        [DECLARED | {"room": "Shed", "declared_zone": "2"} | zone], SHED + STORE + door(x=9, more='to = "Store"')
    )
    assert zones(plant, (11.9, 0, 1)) == ["2"]
