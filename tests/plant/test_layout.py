"""The rooms' shapes and the openings in a site config."""

import random

import pytest
from shapely.geometry import LinearRing

from zoneclass import InputError
from zoneclass.inputs.config.layout import read_layout

SHED = {"outline": [[0, 0], [8, 0], [8, 5], [0, 5]], "room_height": 3}
DOOR = {"name": "D1", "room": "Shed", "type": "b", "x": 4, "y": 0, "width": "900 mm"}


def test_a_layout_takes_units_and_a_closed_outline():
    room = {"outline": [[0, 0], ["8000 mm", 0], [8, 5], [0, 5], [0, 0]], "room_height": "10 ft"}
    layout = read_layout({"Shed": room, "Hall": {"ach": 3}}, [DOOR], "site.toml")
    assert layout.rooms["Shed"].outline == ((0, 0), (8, 0), (8, 5), (0, 5))
    assert (layout.openings[0].width, layout.openings[0].top) == pytest.approx((0.9, 3.048))


@pytest.mark.parametrize(
    ("room", "message"),
    [
        (SHED | {"outline": [[0, 0], [8, 5], [8, 0], [0, 5]]}, r"crosses itself: the wall \(0, 0\) to \(8, 5\)"),
        (SHED | {"outline": [[0, 0], [8, 5]]}, "three corners"),
        (SHED | {"outline": [0, 0, 8, 5]}, "list the corners"),
        (SHED | {"outline": [[0, 0], [8, float("nan")], [0, 5]]}, "outline"),
        (SHED | {"room_height": 0}, "above 0"),
        (SHED | {"room_height": True}, "room_height"),
        ({"outline": SHED["outline"]}, "give room_height"),
    ],
)
def test_a_bad_shape_names_its_room(room, message):
    with pytest.raises(InputError, match=rf"site.toml, \[rooms.Shed\].*{message}"):
        read_layout({"Shed": room}, [], "site.toml")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"room": "Shad"}, "no room named 'Shad'"),
        ({"type": "door"}, "one of A, B, C, D"),
        ({"y": 2}, "2.0 m from the nearest wall"),
        ({"y": -2, "bottom": 3}, "2.0 m from the nearest wall"),
        ({"top": 4}, "roof at 3 m"),
        ({"to": "Shed"}, "the same room"),
        ({"seldom_opened": "no"}, "true or false"),
        ({"widht": 1}, "did you mean 'width'"),
    ],
)
def test_a_bad_opening_is_named(change, message):
    with pytest.raises(InputError, match=f"'D1'.*{message}"):
        read_layout({"Shed": SHED}, [DOOR | change], "site.toml")


def test_an_opening_may_be_in_the_roof():
    assert read_layout({"Shed": SHED}, [DOOR | {"y": 2, "bottom": 3}], "site.toml").openings[0].bottom == 3


def test_an_outline_is_refused_exactly_when_shapely_finds_it_not_simple():
    draw = random.Random(1)
    for _ in range(1500):
        corners = [[draw.randint(0, 4), draw.randint(0, 4)] for _ in range(draw.randint(3, 7))]
        try:
            read = bool(read_layout({"Shed": SHED | {"outline": corners}}, [], "site.toml"))
        except InputError:
            read = False
        assert read == (len(set(map(tuple, corners))) > 2 and LinearRing(corners).is_simple), corners
