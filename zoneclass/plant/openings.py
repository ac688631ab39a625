"""Pass zones on through the openings in walls (IEC 60079-10-1, Table B.2), and through those that may be there."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

import shapely
from shapely.geometry import Point
from shapely.geometry.base import BaseGeometry

from zoneclass.classification.rooms import room_key
from zoneclass.core.data import read_table
from zoneclass.core.terms import Grade, Zone
from zoneclass.inputs.config.layout import WALL_M, Opening
from zoneclass.plant.placing import ZONE_OF_GRADE, past_unplaced_openings
from zoneclass.plant.rooms import Enclosure
from zoneclass.plant.rules import RULES
from zoneclass.plant.volumes import Doubt, Volume

_BEYOND = {
    (row["zone"], row["type"], seldom): ZONE_OF_GRADE[Grade(row[column])]
    for row in read_table("plant/opening_grades")
    for seldom, column in ((False, "grade"), (True, "grade_if_seldom_opened"))
    if row[column]
}


class _Way(NamedTuple):
    """A way from one side of a wall to the other: the room ``to``, or the open air if that is None.

    It takes up ``span`` on the plan, between two heights. With no ``opening`` it is one that may be anywhere there.
    """

    to: Enclosure | None
    span: BaseGeometry
    bottom: float
    top: float
    opening: Opening | None = None


class _Step(NamedTuple):
    """A volume on its way from room to room. ``carried_m`` is the reach that a filled room passes on."""

    volume: Volume
    carried_m: float
    visited: frozenset[Enclosure | None]


def zone_beyond(zone: Zone, opening: Opening) -> Zone | None:
    """The zone that an opening gives on its far side, or None if it stops this one."""
    return _BEYOND.get((zone, opening.type, opening.seldom_opened))


def span_of(opening: Opening, room: Enclosure) -> BaseGeometry:
    """The stretch of wall, or the patch of roof, that an opening takes up."""
    middle, walls = Point(opening.x, opening.y), room.outline.exterior
    if walls.distance(middle) > WALL_M:
        return middle.buffer(opening.width / 2)
    return walls.intersection(walls.interpolate(walls.project(middle)).buffer(opening.width / 2))


class Openings:
    """The ways out of each room, and in from the open air. The rooms in ``unplaced`` may have one anywhere."""

    def __init__(
        self, openings: Sequence[Opening], rooms: Mapping[str, Enclosure], unplaced: Collection[Enclosure]
    ) -> None:
        self._ways: dict[Enclosure | None, list[_Way]] = {side: [] for side in (None, *rooms.values())}
        for opening in openings:
            room, other = rooms[room_key(opening.room)], rooms[room_key(opening.to)] if opening.to else None
            self._join(room, _Way(other, span_of(opening, room), opening.bottom, opening.top, opening))
        every = self._rooms = list(rooms.values())
        walls = self._walls = shapely.STRtree([room.outline for room in every])
        self._ways_in = {room: _Way(room, room.outline, 0.0, room.height) for room in every}
        for room in unplaced:
            self._join(room, _Way(None, room.outline, 0.0, room.height))
            for other in (every[index] for index in sorted(walls.query(room.outline, "dwithin", WALL_M))):
                if other is not room:
                    shared = room.outline & other.outline.buffer(2 * WALL_M)
                    self._join(room, _Way(other, shared, 0.0, min(room.height, other.height)))
        self._outside = shapely.STRtree([way.span for way in self._ways[None]])

    def _join(self, room: Enclosure, way: _Way) -> None:
        self._ways[room].append(way)
        self._ways[way.to].append(way._replace(to=room))

    def passed_on(self, start: Volume) -> Iterator[Volume]:
        """What a volume becomes beyond each opening that it reaches, and beyond those that they reach in turn.

        In the open air it goes on for what is left of its extent. A room that it enters is filled, since nothing
        says how that room dilutes it, and passes on the same distance again.
        """
        if start.is_unbounded or start.is_vessel:
            return
        longest: dict[tuple[int, Zone, Doubt | None], float] = {}
        pending = [_Step(start, start.beyond_m, frozenset([start.within]))]
        if start.at_most_beyond_m > start.beyond_m:
            further = start._replace(doubt=start.doubt or Doubt.NO_EXTENT)
            pending.append(pending[0]._replace(volume=further, carried_m=start.at_most_beyond_m))
        while pending:
            volume, carried_m, visited = pending.pop()
            for way in self._ways_from(volume):
                opening, zone = way.opening, volume.zone or Zone.ZONE_0
                passed = zone_beyond(zone, opening) if opening else zone
                if passed is None or (opening and opening is volume.opening) or (way.to and way.to in visited):
                    continue
                reach = carried_m if volume.fills else _left_at(volume, way)
                if reach < 0 or reach <= longest.get((id(way), passed, volume.doubt), -1.0):
                    continue
                longest[id(way), passed, volume.doubt] = reach
                beyond = _beyond(volume._replace(zone=volume.zone and passed), way, reach)
                yield beyond
                pending.append(_Step(beyond, reach, visited | {way.to}))

    def _ways_from(self, volume: Volume) -> list[_Way]:
        if volume.within is not None:
            return self._ways[volume.within]
        reach = volume.core + volume.reach_m
        if volume.through_walls and volume.doubt:  # No door to a room with no outline can be listed.
            rooms = (self._rooms[index] for index in sorted(self._walls.query(volume.base, "dwithin", reach)))
            return [self._ways_in[room] for room in rooms]
        return [self._ways[None][index] for index in sorted(self._outside.query(volume.base, "dwithin", reach))]


def _left_at(volume: Volume, way: _Way) -> float:
    """How much of a volume's reach is left at a way. One that may be anywhere is met at the nearest wall or roof."""
    room = volume.within
    if way.opening is None and way.to is None and room is not None:
        at_wall = volume.left_over(room.outline.exterior, 0.0, room.height)
        return max(at_wall, volume.left_over(room.outline, room.height, room.height))
    return volume.left_over(way.span, way.bottom, way.top)


def _beyond(volume: Volume, way: _Way, reach: float) -> Volume:
    """The volume on the far side of a way, where ``reach`` is left of it."""
    opening, basis = way.opening, volume.result.basis
    doubt = volume.doubt or (None if opening else Doubt.NO_OPENINGS)
    beyond = Volume(
        volume.source, volume.result, volume.zone, doubt=doubt, any_gas=volume.any_gas, own=False, opening=opening
    )
    if way.to is not None:
        return beyond._replace(within=way.to)
    if opening is None:
        if not volume.fills:
            return past_unplaced_openings(volume)
        assert volume.within is not None
        room, half_width = volume.within, RULES.opening_allowance_m / 2
        return beyond._replace(outline=room.outline, core=half_width, top=way.top, radius=reach, around=room)
    bottom = 0.0 if basis is None or basis.heavy else opening.bottom
    beyond = beyond._replace(x=opening.x, y=opening.y, core=opening.width / 2, bottom=bottom, top=opening.top)
    if volume.radius == 0:  # A layer stays a layer.
        return beyond._replace(side=reach, radius=0.0, top=min(volume.top, opening.top))
    return beyond._replace(radius=reach)
