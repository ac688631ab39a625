"""Whether one zone covers another, how far it reaches, and how it is put in words."""

import pytest

from zoneclass.classification.standing import Form, ZoneShape
from zoneclass.core.terms import Zone
from zoneclass.decisions.shapes import covers, furthest
from zoneclass.decisions.wording import shape_text

ROOM = ZoneShape(Zone.ZONE_2, Form.ROOM)
INSIDE = ZoneShape(Zone.ZONE_2, Form.INSIDE, 0.0)


def sphere(radius, to_ground=False):
    return ZoneShape(Zone.ZONE_2, Form.ROUND, radius, to_ground=to_ground)


def cylinder(side, up, down, to_ground=False):
    return ZoneShape(Zone.ZONE_2, Form.UPRIGHT, side, up, down, to_ground)


def layer(side, depth):
    return ZoneShape(Zone.ZONE_2, Form.LAYER, side, depth)


@pytest.mark.parametrize(
    ("shape", "other", "covered"),
    [
        (ROOM, sphere(50), True),
        (sphere(50), ROOM, False),
        (sphere(5), cylinder(3, 4, 1), True),  # The cylinder's rim is sqrt(3² + 4²) = 5 m away.
        (sphere(4.9), cylinder(3, 4, 1), False),
        (sphere(4.9), cylinder(3, 1, 4), False),
        (sphere(0.5), INSIDE, True),
        (cylinder(3, 4, 1), cylinder(3, 3, 1), True),
        (cylinder(9, 1, 1), cylinder(1, 2, 1), False),
        (cylinder(3, 3, 3), sphere(3), True),
        (cylinder(9, 2, 3), sphere(3), False),
        (cylinder(9, 3, 2), sphere(3), False),
        (cylinder(3, 3, 0, to_ground=True), sphere(3), True),
        (sphere(9), sphere(1, to_ground=True), False),
        (sphere(9), layer(1, 0.5), False),  # The source may be any height above the ground.
        (sphere(9, to_ground=True), layer(1, 0.5), True),
        (layer(9, 9), sphere(1), False),
        (layer(9, 1), layer(8, 0.5), True),
    ],
)
def test_a_zone_covers_another_only_if_it_does_so_in_every_direction(shape, other, covered):
    assert covers([shape], [other]) is covered


@pytest.mark.parametrize(("shape", "metres"), [(cylinder(2, 5, 1), 5), (cylinder(5, 2, 1), 5), (layer(2, 3), 2)])
def test_a_cylinder_reaches_as_far_as_its_top_or_its_side_and_a_layer_only_sideways(shape, metres):
    assert furthest([shape]) == metres


@pytest.mark.parametrize(
    ("shape", "words"),
    [
        (sphere(3), "to 3 m"),
        (layer(7.5, 0.6), "to 7.5 m in a layer 0.6 m deep"),
        (layer(0, 0.6), "inside the footprint, in a layer 0.6 m deep"),
        (cylinder(2, 5, 1), "to 2 m sideways and 5 m above, and 1 m below"),
        (cylinder(0, 5, 0), "inside the footprint and to 5 m above it"),
    ],
)
def test_the_words_for_a_zone_give_each_of_its_sizes(shape, words):
    assert shape_text(shape) == f"Zone 2 {words}"
