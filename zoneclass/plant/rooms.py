"""The rooms that have an outline, and the checks that they agree with each other and with the register."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry import Point, Polygon

from zoneclass.classification.result import Result
from zoneclass.classification.rooms import room_key
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message, joined
from zoneclass.inputs.config.layout import Layout

_ROUNDING_M = 0.01
_MOST_NAMED = 10


@dataclass(frozen=True, eq=False)
class Enclosure:
    """A room or a pit: an outline, from its ``floor`` up to its ``height`` above the ground, in m.

    A room ``keeps_out`` the zones from outside once it has an opening listed. Until then gas may come in anywhere.
    """

    name: str
    outline: Polygon
    height: float
    keeps_out: bool
    floor: float = 0.0

    @property
    def is_pit(self) -> bool:
        return self.floor < 0


def rooms_of(layout: Layout) -> dict[str, Enclosure]:
    """The rooms by ``room_key``. Rooms that overlap, or an opening that leads elsewhere than it says, are errors."""
    opened = {side for opening in layout.openings for side in (opening.room, opening.to)}
    rooms = [
        Enclosure(name, Polygon(shape.outline), shape.room_height, name in opened)
        for name, shape in layout.rooms.items()
    ]
    outlines = [room.outline for room in rooms]
    shapely.prepare(outlines)
    index = shapely.STRtree(outlines)
    for room in rooms:
        for other in (rooms[found] for found in index.query(room.outline.buffer(-_ROUNDING_M), "intersects")):
            if other is not room:
                raise InputError(
                    Message(
                        "the outlines of the rooms {room!r} and {other!r} overlap", room=room.name, other=other.name
                    )
                )
    for opening in layout.openings:
        for other in (rooms[found] for found in index.query(Point(opening.x, opening.y), "dwithin", _ROUNDING_M)):
            if opening.to is None and other.name != opening.room and opening.top <= other.height:
                raise InputError(
                    Message(
                        '{opening!r} of {room!r} is in a wall of {other!r} too; give it to = "{other}", or move it',
                        opening=opening.name,
                        room=opening.room,
                        other=other.name,
                    )
                )
    return {room_key(room.name): room for room in rooms}


def key_of_room(result: Result) -> str | None:
    """The ``room_key`` of the room that a source is in; None outdoors, or if it names none."""
    basis = result.basis
    return room_key(basis.source.room) if basis and basis.source.room and basis.source.indoors else None


def name_of(index: int, result: Result) -> str:
    """A source's tag, or else its number in the register."""
    return result.tag or f"#{index + 1}"


def check_sources(results: Sequence[Result], rooms: Mapping[str, Enclosure]) -> None:
    """Refuse sources that lie outside the room they name, since either the position or the room is wrong."""
    faults = []
    for index, result in enumerate(results if rooms else ()):
        if result.basis is None or (room := rooms.get(key_of_room(result) or "")) is None:
            continue
        source, names = result.basis.source, {"source": name_of(index, result), "room": room.name}
        x, y, height = source.x, source.y, source.height or 0.0
        if x is not None and y is not None and (gap := room.outline.distance(Point(x, y))) > _ROUNDING_M:
            faults.append(
                Message(
                    "{source} at ({x:.10g}, {y:.10g}) is {gap:.2f} m outside its room {room!r}",
                    **names,
                    x=x,
                    y=y,
                    gap=gap,
                )
            )
        elif height > room.height + _ROUNDING_M:
            faults.append(
                Message(
                    "{source} at a height of {height:g} m is outside its room {room!r}, {roof:g} m high",
                    **names,
                    height=height,
                    roof=room.height,
                )
            )
    if faults:
        more = [Message("and {count} more", count=len(faults) - _MOST_NAMED)] if faults[_MOST_NAMED:] else []
        named = joined("; ", faults[:_MOST_NAMED] + more)
        raise InputError(Message("{faults}. Correct the position, the room or its shape", faults=named))
