"""Which vapour collects in a pit, and what may collect below the ground.

By the chart, 10 g/s of methane reaches 2.5 m, and 3 g/s of propane 2.9 m.
"""

import pytest

from zoneclass.core.terms import Zone
from zoneclass.plant import Doubt, Place

SIGNED = {"reason": "Site practice", "decided_by": "Process safety engineer"}
LIGHT = {"tag": "L", "substance": "methane", "release_rate": 0.01, "x": 0, "y": 0, "height": 1}
HEAVY = LIGHT | {"tag": "H", "substance": "propane", "release_rate": 0.003}
AIRY = {"room": "Shed", "room_volume": 240, "air_flow": 10, "mixing_factor": 1}
SHED = "[rooms.Shed]\noutline = [[-1, -3], [9, -3], [9, 3], [-1, 3]]\nroom_height = 3\n"
PIT = {"tag": "PIT", "x": 6, "y": 0, "footprint_length": 1, "footprint_width": 1, "footprint_depth": 2}
ROUND_PIT = {"tag": "PIT", "x": 6, "y": 0, "footprint_diameter": 6, "footprint_depth": 2}


def door(kind="A", x=-1, y=0, width=1, room="Shed", more="top = 2"):
    return f'[[openings]]\nroom = "{room}"\ntype = "{kind}"\nx = {x}\ny = {y}\nwidth = {width}\n{more}\n'


def zones(plant, *places):
    return [exposure.zone for exposure in plant.exposures([Place(*place) for place in places])]


def doubts(plant, *place):
    [exposure] = plant.exposures([Place(*place)])
    return {(each.doubt, each.zone) for each in exposure.doubts + exposure.unbounded}


@pytest.mark.parametrize(("x", "zone"), [(0.15, "1"), (0.05, None)])
def test_vapour_on_the_ground_that_only_just_touches_a_round_pit_fills_it(plant_of, x, zone):
    """The pit runs from x = 3 to 9."""
    assert zones(plant_of([HEAVY | {"x": x, "height": 0}, ROUND_PIT]), (8.9, 0, -1)) == [zone]


@pytest.mark.parametrize(
    "gas",
    [{"substance": "ethylene"}, {"release_rate": None, "pressure": 0.7, "temperature": -140, "hole": 8}],
    ids=["as dense as air", "light but cold"],
)
def test_gas_that_does_not_rise_collects_in_a_pit(plant_of, gas):
    assert zones(plant_of([LIGHT | gas | {"x": 5}, PIT]), (6, 0, -2)) == ["1"]


@pytest.mark.parametrize(("substance", "least"), [("propane", Zone.ZONE_1), ("methane", Zone.ZONE_2)])
def test_a_zone_that_fills_a_room_fills_the_pit_in_its_floor(plant_of, substance, least):
    filled = LIGHT | SIGNED | {"substance": substance, "release_rate": 0.001} | AIRY
    plant = plant_of([filled | {"declared_zone": "2", "declared_extent": "room"}, PIT], SHED + door("D"))
    [zone] = zones(plant, (6, 0, -2))
    assert zone.severity() >= least.severity()


@pytest.mark.parametrize(
    ("source", "config", "zone"),
    [
        ({"x": -2}, SHED, "1"),
        ({"x": -2}, SHED + door("D"), None),
        ({"x": 2}, SHED + door("D"), "1"),
        (AIRY | {"x": 2}, SHED + door("D"), "1"),
        (AIRY | {"x": 8}, SHED + door("D"), None),
    ],
)
def test_only_a_sealed_wall_between_them_keeps_vapour_from_a_pit_within_its_reach(plant_of, source, config, zone):
    assert zones(plant_of([HEAVY | source, PIT | {"x": 0}], config), (0, 0, -2)) == [zone]


@pytest.mark.parametrize(
    ("decision", "zone"), [(SIGNED, "1"), ({"declared_zone": "2"}, "1"), (SIGNED | {"declared_zone": "2"}, "2")]
)
def test_only_a_signed_declaration_makes_a_pit_that_vapour_reaches_milder(plant_of, decision, zone):
    assert zones(plant_of([HEAVY | {"x": 4}, PIT | {"substance": "propane"} | decision]), (6, 0, -2)) == [zone]


def test_a_declared_pit_has_its_zone_down_to_its_floor(plant_of):
    plant = plant_of([PIT | SIGNED | {"substance": "propane", "declared_zone": "2"}])
    assert zones(plant, (6, 0, -2)) == ["2"]
    assert [(piece.floor, piece.ceiling) for piece in plant.pieces] == [(-2, 0)]


def test_a_pit_that_is_only_zone_2_stays_in_doubt_of_vapour_that_ends_near_it(plant_of):
    bund = PIT | {"substance": "propane", "typical": "general/bund"}
    assert (Doubt.NEAR_PIT, "1") in doubts(plant_of([HEAVY, bund]), 6, 0, -1)


def test_a_zone_1_pit_stays_in_doubt_of_an_unknown_vapour_that_ends_near_it(plant_of):
    """A row in error reaches 1,000 m, which is 1.5 m short of the pit."""
    zoned = PIT | {"substance": "propane", "typical": "general/pit"}
    plant = plant_of([HEAVY | {"release_rate": "TBD", "x": -996}, zoned])
    assert doubts(plant, 6, 0, -1) == {(Doubt.ERROR, None)}


@pytest.mark.parametrize("room", [None, "Office"])
@pytest.mark.parametrize("pits", [[], [PIT]])
def test_heavy_vapour_with_no_position_may_make_zone_1_below_the_ground(plant_of, pits, room):
    plant = plant_of([HEAVY | {"x": None}, *pits], "[rooms.Office]\nach = 2")
    assert (Doubt.NO_POSITION, "1") in doubts(plant, 6, 0, -1, room)
    assert doubts(plant, 6, 0, 0, room) == {(Doubt.NO_POSITION, "2")}


def test_a_pit_with_no_position_may_lie_under_a_place_with_no_height(plant_of):
    """The extent of 2.9 m, the margin of 3 m and the pit's 6 m make 11.9 m."""
    plant = plant_of([HEAVY, ROUND_PIT | {"x": None}])
    assert (doubts(plant, 11.85, 0), doubts(plant, 11.95, 0)) == ({(Doubt.BELOW_GROUND, "1")}, set())
    assert doubts(plant_of([HEAVY]), 4, 0) == set()


def test_the_margin_for_a_place_below_the_ground_counts_from_the_edge_of_the_zone(plant_of):
    """A pool of 4 m across, an extent of 2 m and the margin of 3 m make 7 m."""
    pool = HEAVY | SIGNED | {"release_rate": None, "height": 0, "footprint_diameter": 4}
    plant = plant_of([pool | {"declared_zone": "2", "declared_extent": 2}])
    assert (doubts(plant, 6.95, 0, -1), doubts(plant, 7.05, 0, -1)) == ({(Doubt.BELOW_GROUND, "1")}, set())


@pytest.mark.parametrize("source", ["room", "trench"])
def test_vapour_from_a_filled_room_or_from_the_trench_itself_runs_on_into_a_far_sump(plant_of, source):
    """The trench runs from x = 5 to 45, where it joins the sump."""
    trench, sump = PIT | {"x": 25, "footprint_length": 40}, PIT | {"tag": "SUMP", "x": 45.5}
    filled = HEAVY | SIGNED | {"release_rate": None, "room": "Shed", "declared_zone": "2", "declared_extent": "room"}
    rows, config = ([filled, trench], SHED + door("D")) if source == "room" else ([HEAVY | trench | {"height": 0}], "")
    plant = plant_of([*rows, sump], config)
    assert (plant.results[-1].zone, *zones(plant, (45.9, 0, -1))) == ("1", "1")


def test_a_zone_1_pit_stays_in_doubt_of_a_vapour_with_no_known_rating_that_ends_near_it(plant_of):
    unnamed = SIGNED | {"x": 0, "y": 0, "height": 0, "declared_zone": "2", "declared_extent": 4}
    plant = plant_of([unnamed, PIT | {"substance": "propane", "typical": "general/pit"}])
    assert (Doubt.NEAR_PIT, "1") in doubts(plant, 6, 0, -1)
