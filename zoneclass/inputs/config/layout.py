"""What the site config says of the plant's shape: the rooms' outlines and heights, and the openings in their walls.

Every command reads the config, so the little geometry that checks it is done without shapely.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import combinations

from zoneclass.core.errors import InputError, suggestion
from zoneclass.core.messages import Message
from zoneclass.core.toml_files import check_keys
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.values.cells import read_value

SHAPE_KEYS = ("outline", "room_height")
WALL_M = 0.3  # How far an opening may be from an outline, which may follow either face of its wall.

_TALLEST_M = FIELDS["height"].limits[1]

Corner = tuple[float, float]
_Wall = tuple[Corner, Corner]


class OpeningType(StrEnum):
    """The types of IEC 60079-10-1 Table B.2, from always open (A) to sealed and bolted (D)."""

    A = "A"
    B = "B"
    C = "C"
    D = "D"


@dataclass(frozen=True)
class RoomShape:
    """A room that stands on the ground, with upright walls and a flat roof. Lengths are in m."""

    outline: tuple[Corner, ...]
    room_height: float

    @property
    def walls(self) -> list[_Wall]:
        return list(zip(self.outline, (*self.outline[1:], self.outline[0]), strict=True))


@dataclass(frozen=True)
class Opening:
    """A door, louvre or duct from ``room`` to another room, or to the open air if ``to`` is None.

    ``x`` and ``y`` are its middle; ``bottom`` and ``top`` are heights above the ground. Lengths are in m.
    """

    name: str
    room: str
    to: str | None
    type: OpeningType
    x: float
    y: float
    width: float
    bottom: float
    top: float
    seldom_opened: bool = False


@dataclass(frozen=True)
class Layout:
    """The shape of each room that has one, by its name, and the openings."""

    rooms: Mapping[str, RoomShape] = field(default_factory=dict)
    openings: Sequence[Opening] = ()


def read_layout(rooms: Mapping[str, Mapping[str, object]], openings: object, place: str) -> Layout:
    """The layout in a site config's ``[rooms]`` and ``[[openings]]``."""
    shapes = {
        name: _shape(room, f"{place}, [rooms.{name}]")
        for name, room in rooms.items()
        if any(key in room for key in SHAPE_KEYS)
    }
    if not isinstance(openings, list | tuple) or not all(isinstance(each, Mapping) for each in openings):
        raise InputError(Message("{place}: each opening must be a table of its own, headed [[openings]]", place=place))
    return Layout(shapes, tuple(_opening(each, number, shapes, place) for number, each in enumerate(openings, 1)))


def _shape(room: Mapping[str, object], place: str) -> RoomShape:
    if missing := [key for key in SHAPE_KEYS if key not in room]:
        raise InputError(
            Message(
                "{place}: a room's shape needs both outline and room_height; give {missing}",
                place=place,
                missing=missing[0],
            )
        )
    pairs = room["outline"]
    if not isinstance(pairs, list) or not all(isinstance(pair, list) and len(pair) == 2 for pair in pairs):
        raise InputError(
            Message(
                "{place}: outline must list the corners in turn, such as [[0, 0], [8, 0], [8, 5], [0, 5]]", place=place
            )
        )
    given = [(_metres(x, f"{place}: outline"), _metres(y, f"{place}: outline")) for x, y in pairs]
    corners = tuple(corner for index, corner in enumerate(given) if corner != given[(index + 1) % len(given)])
    if len(corners) < 3:
        raise InputError(Message("{place}: the outline needs at least three corners", place=place))
    shape = RoomShape(corners, _size(room["room_height"], f"{place}: room_height"))
    for one, other in combinations(shape.walls, 2):
        if _meet(one, other):
            raise InputError(
                Message(
                    "{place}: the outline crosses itself: the wall {one} meets the wall {other}. List the corners in "
                    "turn round the room",
                    place=place,
                    one=_named(one),
                    other=_named(other),
                )
            )
    return shape


def _opening(table: Mapping[str, object], number: int, shapes: Mapping[str, RoomShape], config: str) -> Opening:
    name = str(table.get("name", f"opening {number}"))
    place = f"{config}, [[openings]] {name!r}" if "name" in table else f"{config}, {name}"
    check_keys(table, Opening.__dataclass_fields__, place)
    if missing := [key for key in ("room", "type", "x", "y", "width") if key not in table]:
        raise InputError(Message("{place}: give {names}", place=place, names=", ".join(missing)))
    sides = [_room_name(table[key], shapes, f"{place}: {key}") for key in ("room", "to") if key in table]
    if len(set(sides)) < len(sides):
        raise InputError(
            Message(
                "{place}: it leads from {room!r} to the same room; leave out 'to' for the open air",
                place=place,
                room=sides[0],
            )
        )
    kind = str(table["type"]).strip().upper()
    if kind not in OpeningType.__members__:
        raise InputError(
            Message(
                "{place}: type must be one of {names}, not {type!r}",
                place=place,
                names=", ".join(OpeningType),
                type=table["type"],
            )
        )
    seldom = table.get("seldom_opened", False)
    if not isinstance(seldom, bool):
        raise InputError(
            Message("{place}: seldom_opened must be true or false, not {seldom!r}", place=place, seldom=seldom)
        )

    roof = min(shapes[side].room_height for side in sides)
    x, y = (_metres(table[key], f"{place}: {key}") for key in "xy")
    bottom, top = (
        _metres(table.get(key, default), f"{place}: {key}") for key, default in (("bottom", 0), ("top", roof))
    )
    if not 0 <= bottom <= top <= roof:
        raise InputError(
            Message(
                "{place}: bottom and top ({bottom:g} and {top:g} m) must rise from 0 to the roof at {roof:g} m",
                place=place,
                bottom=bottom,
                top=top,
                roof=roof,
            )
        )
    for side in sides:
        gap = min(_distance((x, y), wall) for wall in shapes[side].walls)
        in_roof = len(sides) == 1 and bottom == roof and _encloses(shapes[side], (x, y))
        if gap > WALL_M and not in_roof:
            raise InputError(
                Message(
                    "{place}: ({x:.10g}, {y:.10g}) is {gap:.1f} m from the nearest wall of {room!r}",
                    place=place,
                    x=x,
                    y=y,
                    gap=gap,
                    room=side,
                )
            )
    width = _size(table["width"], f"{place}: width")
    return Opening(name, sides[0], sides[1] if sides[1:] else None, OpeningType(kind), x, y, width, bottom, top, seldom)


def _room_name(name: object, shapes: Mapping[str, RoomShape], place: str) -> str:
    if str(name) not in shapes:
        raise InputError(
            Message(
                "{place}: no room named {name!r} has an outline{suggestion}",
                place=place,
                name=name,
                suggestion=suggestion(str(name), shapes),
            )
        )
    return str(name)


def _metres(value: object, place: str) -> float:
    """A number of metres, or a length with its unit."""
    try:
        metres = read_value(FIELDS["x"], value).value
    except InputError as error:
        raise InputError(Message("{place}: {error}", place=place, error=error)) from error
    if not isinstance(metres, float | int):
        raise InputError(Message("{place}: {value!r} is not a length", place=place, value=value))
    return float(metres)


def _size(value: object, place: str) -> float:
    metres = _metres(value, place)
    if not 0 < metres <= _TALLEST_M:
        raise InputError(
            Message(
                "{place} must be above 0 and at most {tallest_m:g} m, not {metres:g} m",
                place=place,
                tallest_m=_TALLEST_M,
                metres=metres,
            )
        )
    return metres


def _named(wall: _Wall) -> str:
    start, end = (f"({x:.10g}, {y:.10g})" for x, y in wall)
    return Message("{start} to {end}", start=start, end=end)


def _meet(one: _Wall, other: _Wall) -> bool:
    """Whether two walls of an outline cross or touch, other than at the corner between neighbours."""
    joint = one[1] if one[1] == other[0] else one[0] if one[0] == other[1] else None
    ends = [(end, wall) for own, wall in ((one, other), (other, one)) for end in own if end != joint]
    if any(_distance(end, wall) < 1e-6 for end, wall in ends):
        return True
    return _side(one, other[0]) * _side(one, other[1]) < 0 and _side(other, one[0]) * _side(other, one[1]) < 0


def _side(wall: _Wall, point: Corner) -> float:
    """Positive if the point is to the left of the wall."""
    (x1, y1), (x2, y2) = wall
    return (x2 - x1) * (point[1] - y1) - (y2 - y1) * (point[0] - x1)


def _distance(point: Corner, wall: _Wall) -> float:
    (x1, y1), (x2, y2) = wall
    along = ((point[0] - x1) * (x2 - x1) + (point[1] - y1) * (y2 - y1)) / math.dist(*wall) ** 2
    along = min(max(along, 0.0), 1.0)
    return math.dist(point, (x1 + along * (x2 - x1), y1 + along * (y2 - y1)))


def _encloses(shape: RoomShape, point: Corner) -> bool:
    """Whether a line due east from the point crosses an odd number of walls."""
    spanning = (wall for wall in shape.walls if (wall[0][1] > point[1]) != (wall[1][1] > point[1]))
    return sum((_side(wall, point) > 0) == (wall[1][1] > wall[0][1]) for wall in spanning) % 2 == 1
