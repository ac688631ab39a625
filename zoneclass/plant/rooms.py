"""The rooms that have an outline, and the checks that they agree with each other and with the register."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry import Point, Polygon

from zoneclass.classification.basis import Basis
from zoneclass.classification.result import Result
from zoneclass.classification.rooms import room_key
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.terms import Location
from zoneclass.inputs.config.layout import Layout

_ROUNDING_M = 0.01
_MOST_NAMED = 10


@dataclass(frozen=True, eq=False)
class Room:
    """``keeps_out`` zones from outside, if its openings are listed. Until then gas may come in anywhere."""

    name: str
    outline: Polygon
    height: float
    keeps_out: bool


def rooms_of(layout: Layout) -> dict[str, Room]:
    """The rooms by ``room_key``. Rooms that overlap, or an opening that leads elsewhere than it says, are errors."""
    opened = {side for opening in layout.openings for side in (opening.room, opening.to)}
    rooms = [Room(name, Polygon(each.outline), each.room_height, name in opened) for name, each in layout.rooms.items()]
    outlines = [room.outline for room in rooms]
    shapely.prepare(outlines)
    index = shapely.STRtree(outlines)
    for room in rooms:
        for other in (rooms[found] for found in index.query(room.outline.buffer(-_ROUNDING_M), "intersects")):
            if other is not room:
                raise InputError(
                    Message(
                        "the outlines of the rooms {name!r} and {name2!r} overlap", name=room.name, name2=other.name
                    )
                )
    for opening in layout.openings:
        for other in (rooms[found] for found in index.query(Point(opening.x, opening.y), "dwithin", _ROUNDING_M)):
            if opening.to is None and other.name != opening.room and opening.top <= other.height:
                raise InputError(
                    Message(
                        '{name!r} of {room!r} is in a wall of {name2!r} too; give it to = "{name2}", or move it',
                        name=opening.name,
                        room=opening.room,
                        name2=other.name,
                    )
                )
    return {room_key(room.name): room for room in rooms}


def is_indoors(basis: Basis) -> bool:
    if basis.ventilation is not None:
        return basis.ventilation.location is Location.INDOOR
    return basis.source.location is Location.INDOOR or (basis.source.location is None and bool(basis.source.room))


def key_of_room(basis: Basis) -> str | None:
    """The ``room_key`` of the room that a source is in; None outdoors, or if it names none."""
    return room_key(basis.source.room) if basis.source.room and is_indoors(basis) else None


def name_of(index: int, result: Result) -> str:
    """A source's tag, or else its number in the register."""
    return result.tag or f"#{index + 1}"


def check_sources(results: Sequence[Result], rooms: dict[str, Room]) -> None:
    """Refuse sources that lie outside the room they name, since either the position or the room is wrong."""
    faults = []
    for index, result in enumerate(results):
        if result.basis is None or (room := rooms.get(key_of_room(result.basis) or "")) is None:
            continue
        source, name = result.basis.source, name_of(index, result)
        x, y, height = source.x, source.y, source.height or 0.0
        if x is not None and y is not None and (gap := room.outline.distance(Point(x, y))) > _ROUNDING_M:
            faults.append(f"{name} at ({x:.10g}, {y:.10g}) is {gap:.2f} m outside its room {room.name!r}")
        elif height > room.height + _ROUNDING_M:
            faults.append(
                f"{name} at a height of {height:g} m is outside its room {room.name!r}, {room.height:g} m high"
            )
    if faults:
        more = [f"and {len(faults) - _MOST_NAMED} more"] if faults[_MOST_NAMED:] else []
        raise InputError(
            Message(
                "{names}. Correct the position, the room or its shape", names="; ".join(faults[:_MOST_NAMED] + more)
            )
        )
