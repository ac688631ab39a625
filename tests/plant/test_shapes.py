"""Declared zones, footprints, layers, cylinders and pits. Each expected point is worked by hand from the inputs."""

import math
from collections import Counter

import pytest
import shapely

from zoneclass.plant import Answer, Doubt, Place
from zoneclass.plant.areas import doubt_areas, elevation_areas, plan_areas
from zoneclass.plant.solids import mesh_of

SIGNED = {"reason": "Site practice", "decided_by": "Process safety engineer"}
HERE = {"substance": "toluene", "x": 0, "y": 0, "height": 0} | SIGNED
TANK = HERE | {"tag": "T", "footprint_diameter": 10, "footprint_height": 8}
# Its length lies along the y axis.
SKID = HERE | {"tag": "S", "footprint_length": 8, "footprint_width": 2, "footprint_height": 1, "footprint_angle": 90}
PIT = {"tag": "PIT", "x": 12, "y": 0, "footprint_length": 20, "footprint_width": 1, "footprint_depth": 2}
# 3 g/s of propane reaches 2.9 m by the chart, and 10 g/s of methane 2.5 m. The pit's near end is at x = 2.
HEAVY = {"tag": "H", "substance": "propane", "release_rate": 0.003, "x": 0, "y": 0, "height": 1}
LIGHT = HEAVY | {"tag": "L", "substance": "methane", "release_rate": 0.01, "height": 0}


def zones(plant, *places):
    return [exposure.zone for exposure in plant.exposures([Place(*place) for place in places])]


def doubts(plant, *place):
    [exposure] = plant.exposures([Place(*place)])
    return {(each.name, each.doubt, each.zone) for each in exposure.doubts + exposure.unbounded}


def test_a_declared_zone_replaces_the_calculated_one(plant_of):
    larger = plant_of([HEAVY | {"declared_zone": "1", "declared_extent": 5}])
    assert zones(larger, (4.9, 0, 1), (5.1, 0, 1)) == ["1", None]
    milder = {"declared_zone": "2", "declared_extent": 1}
    assert zones(plant_of([HEAVY | milder | SIGNED]), (0.9, 0, 1), (2, 0, 1)) == ["2", None]
    assert zones(plant_of([HEAVY | milder]), (2, 0, 1)) == ["2"]


def test_a_zone_is_measured_from_the_shell_and_the_roof_of_a_tank(plant_of):
    plant = plant_of([TANK | {"typical": "general/tank-interior"}, TANK | {"typical": "general/tank-shell"}])
    assert zones(plant, (4.9, 0, 7.9), (5.1, 0, 4), (0, 0, 8.1), (0, 7.9, 0), (0, 0, 10.9)) == ["0", *"2222"]
    # Round the rim, 2.1 m out and 2.1 m up is 2.97 m away.
    assert zones(plant, (7.1, 0, 10.1), (7.2, 0, 10.2), (8.1, 0, 0), (0, 0, 11.1)) == ["2", None, None, None]


def test_a_rectangle_turns_about_its_centre(plant_of):
    declared = {"declared_zone": "2", "declared_extent": 1}
    plant = plant_of([SKID | declared])
    assert zones(plant, (0, 4.9, 0), (1.9, 4, 0), (1.7, 4.7, 0), (1.8, 4.8, 0), (2.1, 0, 0)) == [*"222", None, None]
    plant = plant_of([SKID | declared | {"footprint_angle": 45}])
    along = 4.9 / math.sqrt(2)
    assert zones(plant, (along, along, 0), (along, -along, 0)) == ["2", None]


def test_a_layer_lies_on_the_ground_however_high_its_source_is(plant_of):
    config = (
        '[typicals.pump]\nsource = "Own"\ndescription = "Pump"\nzones = [{zone = "2", extent = 3, layer_depth = 0.5}]'
    )
    plant = plant_of([HERE | {"height": 2, "typical": "pump"}], config)
    assert zones(plant, (2.9, 0, 0.5), (2.9, 0, 0.6), (3.1, 0, 0)) == ["2", None, None]


def test_an_upward_vent_has_a_cylinder(plant_of):
    vent = {"substance": "hydrogen", "release_rate": 0.01, "hole": 25, "direction": "up", "x": 0, "y": 0, "height": 8}
    plant = plant_of([vent], method="auto")
    side, up, down = (getattr(plant.results[0], f"extent_{way}_m") for way in ("side", "up", "down"))
    assert zones(plant, (side, 0, 8 + up), (side, 0, 8 - down)) == ["2", "2"]
    assert zones(plant, (side + 0.1, 0, 8), (0, 0, 8.1 + up), (0, 0, 7.9 - down)) == [None] * 3
    [area] = elevation_areas(plant.pieces, 0)
    assert area.shape.area == pytest.approx(2 * side * (up + down), rel=1e-3)


def test_a_pit_that_heavy_vapour_reaches_is_zone_1_throughout(plant_of):
    plant = plant_of([HEAVY, PIT])
    assert zones(plant, (21.9, 0, -2), (21.9, 0, -5), (21.9, 0), (21.9, 0, 0.1), (21.9, 0.6)) == [*"111", None, None]
    [sunken] = (area for area in plan_areas(plant.pieces) if area.zone == "1")
    assert (sunken.sunken, sunken.shape.area, sunken.rating.gas_group) == (True, pytest.approx(20), "IIA")
    assert zones(plant_of([HEAVY | {"grade": "continuous"}, PIT]), (21.9, 0, -1)) == ["0"]


def test_vapour_runs_on_into_a_pit_that_joins_the_first(plant_of):
    sump = {"tag": "SUMP", "x": 23, "y": 0, "footprint_diameter": 3, "footprint_depth": 3}
    assert zones(plant_of([HEAVY, PIT, sump]), (24, 0, -2.5)) == ["1"]


def test_a_light_gas_does_not_collect_in_a_pit(plant_of):
    assert zones(plant_of([LIGHT, PIT]), (2.2, 0, -1), (2.2, 0, -1.5), (21, 0, -1)) == ["2", None, None]


def test_a_pit_close_to_heavy_vapour_is_in_doubt_until_that_is_accepted(plant_of):
    near, place = PIT | {"x": 15}, (24, 0, -1)
    assert doubts(plant_of([HEAVY, near]), *place) == {("H", Doubt.NEAR_PIT, "1")}
    assert doubts(plant_of([HEAVY, near | SIGNED]), *place) == set()
    zoned = near | {"typical": "general/pit", "substance": "propane"}
    assert doubts(plant_of([HEAVY, zoned]), *place) == set()
    assert ("H", Doubt.NEAR_PIT, "1") in doubts(plant_of([HEAVY, zoned | {"substance": "methane"}]), *place)
    assert doubts(plant_of([HEAVY, near | {"x": 16}]), *place) == set()


def test_the_inside_of_a_tank_does_not_flood_the_sunken_bund_that_it_stands_in(plant_of):
    bund = {"x": 0, "y": 0, "footprint_diameter": 20, "footprint_depth": 1}
    assert zones(plant_of([TANK | {"typical": "general/tank-interior"}, bund]), (8, 0, -0.5)) == [None]


def test_a_place_below_the_ground_may_be_in_a_pit_that_is_not_listed(plant_of):
    plant = plant_of([HEAVY])
    found = plant.exposures([Place(x, 0, -1) for x in (2, 5.8, 6)])
    assert [each.answer for each in found] == [Answer.IN_ZONE, Answer.IN_DOUBT, Answer.CLEAR]
    assert doubts(plant, 2, 0, -1) == {("H", Doubt.BELOW_GROUND, "1")}
    assert doubts(plant_of([LIGHT]), 2, 0, -1) == set()


def test_a_doubt_has_an_outline_on_the_plan(plant_of):
    [outline] = doubt_areas(plant_of([HEAVY | {"height": None}]).doubts)
    assert outline.area == pytest.approx(math.pi * 2.9**2, rel=1e-3)


def test_the_solid_about_a_rectangle_is_closed_and_holds_a_little_more_than_its_zone(plant_of):
    """By Steiner's formula, within 1 m of a box of 8 × 2 × 1 m and above the ground."""
    [piece] = plant_of([SKID | {"footprint_angle": 30, "declared_zone": "2", "declared_extent": 1}]).pieces
    exact = (16 + 20 + math.pi) * 1 + 16 + 20 * math.pi / 4 + 2 * math.pi / 3
    vertices, faces = mesh_of(piece, 24)
    edges = Counter((face[n - 1], face[n]) for face in faces for n in range(len(face)))
    assert edges == Counter({(end, start): count for (start, end), count in edges.items()})
    held = 0.0
    for face in faces:
        for n in range(1, len(face) - 1):
            corners = [vertices[index] for index in (face[0], face[n], face[n + 1])]
            flat = shapely.LinearRing([corner[:2] for corner in corners])
            held += shapely.Polygon(flat).area * (1 if flat.is_ccw else -1) * sum(c[2] for c in corners) / 3
    assert exact <= held <= 1.03 * exact
