"""A zone is drawn no smaller than it is, and hardly larger. The true outlines are worked from the declared sizes."""

import pytest
from shapely import Point, box, union_all

from zoneclass.plant import Place
from zoneclass.plant.areas import elevation_areas, plan_areas

SIGNED = {"reason": "Site practice", "decided_by": "Process safety engineer"}
GAS = {"substance": "methane", "x": 20, "y": 30, "height": 6} | SIGNED
TANK = {"footprint_diameter": 10, "footprint_height": 8}
SKID = {"footprint_length": 8, "footprint_width": 2, "footprint_height": 1}
SHED = "[rooms.Shed]\noutline = [[-1, -3], [9, -3], [9, 3], [-1, 3]]\nroom_height = 3\n"
SEALED = SHED + '[[openings]]\nroom = "Shed"\ntype = "D"\nx = 9\ny = 0\nwidth = 1\n'
FLOOR = box(-1, -3, 9, 3)


def ball(extent, zone="2", **more):
    return GAS | {"declared_zone": zone, "declared_extent": extent} | more


def within(distance, shape):
    return shape.buffer(distance, quad_segs=96)


def is_just_outside(drawn, true):
    return drawn.buffer(1e-6).covers(true) and true.buffer(0.01).covers(drawn)


def area_at(areas, *point):
    [area] = (area for area in areas if area.shape.contains(Point(point)))
    return area


@pytest.mark.parametrize("extent", [1, 3])
@pytest.mark.parametrize(
    ("body", "plan", "along_x", "along_y"),
    [
        ({}, Point(20, 30), Point(20, 6), Point(30, 6)),
        (TANK, within(5, Point(20, 30)), box(15, 6, 25, 14), box(25, 6, 35, 14)),
        (SKID, box(16, 29, 24, 31), box(16, 6, 24, 7), box(29, 6, 31, 7)),
    ],
)
def test_each_view_shows_all_that_is_within_the_extent_of_the_body(plant_of, extent, body, plan, along_x, along_y):
    pieces = plant_of([ball(extent, **body)]).pieces
    views = plan_areas(pieces), elevation_areas(pieces, 0), elevation_areas(pieces, 1)
    for [area], true in zip(views, (plan, along_x, along_y), strict=True):
        assert is_just_outside(area.shape, within(extent - 2e-3, true))


def test_the_outline_about_a_rectangle_does_not_cut_inside_its_straight_sides(plant_of):
    [piece] = plant_of([ball(3, **SKID)]).pieces
    assert piece.footprint.covers(box(13, 29, 27, 31))


def test_a_cylinder_is_drawn_from_the_shell_of_its_tank(plant_of):
    config = '[typicals.own]\nsource = "Own"\ndescription = "Own"\nzones = [{zone = "2", extent = 2, up = 3, down = 1}]'
    pieces = plant_of([GAS | TANK | {"typical": "own"}], config).pieces
    assert is_just_outside(plan_areas(pieces)[0].shape, within(7, Point(20, 30)))
    assert is_just_outside(elevation_areas(pieces, 0)[0].shape, box(13, 5, 27, 17))


def test_a_zone_is_drawn_around_a_sealed_building_and_over_its_roof(plant_of):
    """A sphere of 5 m about a point on the ground is 4 m in radius at the roof, which is 3 m up."""
    around, over = plant_of([ball(5, x=-2, y=0, height=0)], SEALED).pieces
    assert is_just_outside(around.footprint, within(5, Point(-2, 0)) - FLOOR)
    assert is_just_outside(over.footprint, within(4, Point(-2, 0)) & FLOOR)
    assert (around.floor, around.ceiling, over.floor, over.ceiling) == (0, 5, 3, 5)


@pytest.mark.parametrize(("x", "config"), [(-2, SHED), (0, SEALED)])
def test_walls_that_are_not_trusted_cut_nothing_from_the_drawing(plant_of, x, config):
    """The first room lists no opening, and the second has an outdoor source inside it."""
    [piece] = plant_of([ball(5, x=x, y=0, height=0)], config).pieces
    assert is_just_outside(piece.footprint, within(5, Point(x, 0)))


def test_a_zone_indoors_is_drawn_up_to_the_walls_and_the_roof(plant_of):
    pieces = plant_of([ball(2.5, x=0, y=0, height=1, room="Shed")], SEALED).pieces
    assert is_just_outside(plan_areas(pieces)[0].shape, within(2.5, Point(0, 0)) & FLOOR)
    assert is_just_outside(elevation_areas(pieces, 0)[0].shape, within(2.5, Point(0, 1)) & box(-1, 0, 9, 3))


def test_a_filled_room_is_drawn_whole(plant_of):
    pieces = plant_of([ball("room", x=0, y=0, height=1, room="Shed")], SEALED).pieces
    assert plan_areas(pieces)[0].shape.equals(FLOOR)
    assert elevation_areas(pieces, 0)[0].shape.equals(box(-1, 0, 9, 3))


def test_a_flat_bund_is_drawn_on_the_plan(plant_of):
    bund = GAS | {"height": 0, "footprint_length": 8, "footprint_width": 2, "typical": "general/bund"}
    assert union_all([piece.footprint for piece in plant_of([bund]).pieces]).equals(box(16, 29, 24, 31))


def test_only_a_zone_that_stays_above_head_height_is_shown_as_overhead(plant_of):
    """The Zone 1 is from 5 to 7 m up. The Zone 2 under it stands on the ground, and the other is from 4 to 8 m up."""
    areas = plan_areas(plant_of([ball(1, "1"), ball(3, height=0), ball(2, x=24)]).pieces)
    shown = [area_at(areas, x, 30) for x in (20, 18, 22.5, 25)]
    assert [(area.zone, area.overhead, area.below, area.sunken) for area in shown] == [
        ("1", (5, 7), "2", False),
        ("2", None, None, False),
        ("2", None, None, False),
        ("2", (4, 8), None, False),
    ]


def test_an_area_has_the_worst_group_and_class_of_the_zones_that_share_it(plant_of):
    """Hydrogen is IIC T1, and propane IIA T2."""
    pieces = plant_of([ball(0.5, "1", substance="propane"), ball(3, substance="hydrogen")]).pieces
    assert area_at(plan_areas(pieces), 20, 30).rating == ("IIC", "T2")
    assert area_at(elevation_areas(pieces, 0), 20, 6).rating == ("IIC", "T2")


def test_a_rating_that_is_not_known_is_not_hidden_by_one_that_is(plant_of):
    pieces = plant_of([ball(3), ball(3, substance=None)]).pieces
    assert area_at(plan_areas(pieces), 20, 30).rating == ("?", "?")


def test_a_source_is_marked_at_its_own_position(plant_of):
    plant = plant_of([ball(1, room="Hut"), ball(1, release_rate="TBD"), ball(1, x=None)])
    assert [plant.position_of(index) for index in range(3)] == [Place(20, 30, 6, "Hut"), Place(20, 30), None]
