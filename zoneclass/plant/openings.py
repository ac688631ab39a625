"""Pass zones on through the openings in walls (IEC 60079-10-1, Table B.2)."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import shapely
from shapely.geometry import Point
from shapely.geometry.base import BaseGeometry

from zoneclass.classification.governing import extent_of
from zoneclass.classification.rooms import room_key
from zoneclass.core.data import read_table
from zoneclass.core.terms import Grade, ReleaseType, Zone
from zoneclass.inputs.config.layout import WALL_M, Opening
from zoneclass.methods.iec import LINES, TOP_QC
from zoneclass.plant.rooms import Room
from zoneclass.plant.volumes import Doubt, Volume, around_source, is_heavy

_ZONE_OF_GRADE = {Grade.CONTINUOUS: Zone.ZONE_0, Grade.PRIMARY: Zone.ZONE_1, Grade.SECONDARY: Zone.ZONE_2}
_BEYOND = {
    (row["zone"], row["type"], seldom): _ZONE_OF_GRADE[Grade(row[column])]
    for row in read_table("plant/opening_grades")
    for seldom, column in ((False, "grade"), (True, "grade_if_seldom_opened"))
    if row[column]
}


class _Way(NamedTuple):
    """An opening in one direction. ``span`` is its place on the plan, and ``to`` is None for the open air."""

    opening: Opening
    span: BaseGeometry
    to: Room | None


def zone_beyond(zone: Zone, opening: Opening) -> Zone | None:
    """The zone that an opening gives on its far side, or None if it stops this one."""
    return _BEYOND.get((zone, opening.type, opening.seldom_opened))


class Openings:
    """The ways out of each room, and in from the open air."""

    def __init__(self, openings: Sequence[Opening], rooms: Mapping[str, Room]) -> None:
        self._ways: dict[Room | None, list[_Way]] = {None: []}
        for opening in openings:
            room, other = rooms[room_key(opening.room)], rooms[room_key(opening.to)] if opening.to else None
            span = span_of(opening, room)
            self._ways.setdefault(room, []).append(_Way(opening, span, other))
            self._ways.setdefault(other, []).append(_Way(opening, span, room))
        self._outside = shapely.STRtree([way.span for way in self._ways[None]])

    def passed_on(self, start: Volume) -> Iterator[Volume]:
        """What a volume becomes beyond each opening that it reaches, and beyond those that they reach in turn.

        In the open air it goes on for what is left of its extent. A room that it enters is filled, since nothing
        says how that room dilutes it, and passes on the same distance again.
        """
        if start.room is None and start.doubt:
            return
        longest: dict[tuple[Opening, Room | None, Zone], float] = {}
        pending: list[tuple[Volume, float | None, frozenset[Room | None]]] = [(start, None, frozenset([start.room]))]
        while pending:
            volume, carried, visited = pending.pop()
            for way in self._ways_from(volume):
                opening, zone = way.opening, zone_beyond(volume.zone or Zone.ZONE_0, way.opening)
                if zone is None or opening is volume.opening or (way.to is not None and way.to in visited):
                    continue
                reach = _reach_beyond(volume, way) if carried is None else carried
                if reach < 0 or reach <= longest.get((opening, way.to, zone), -1.0):
                    continue
                longest[opening, way.to, zone] = reach
                beyond = _beyond(volume, way, zone if volume.zone else None, reach)
                yield beyond
                if way.to or not beyond.fills:
                    pending.append((beyond, reach if way.to else None, visited | {way.to}))

    def _ways_from(self, volume: Volume) -> list[_Way]:
        if volume.room is not None:
            return self._ways.get(volume.room, [])
        near = self._outside.query(Point(volume.x, volume.y), "dwithin", volume.core + volume.radius)
        return [self._ways[None][index] for index in sorted(near)]


def span_of(opening: Opening, room: Room) -> BaseGeometry:
    """The stretch of wall, or the patch of roof, that an opening takes up."""
    middle, walls = Point(opening.x, opening.y), room.outline.exterior
    if walls.distance(middle) > WALL_M:
        return middle.buffer(opening.width / 2)
    return walls.intersection(walls.interpolate(walls.project(middle)).buffer(opening.width / 2))


def _beyond(volume: Volume, way: _Way, zone: Zone | None, reach: float) -> Volume:
    opening, result = way.opening, volume.result
    assert result.basis is not None
    if way.to is not None:
        return Volume(volume.source, result, zone, room=way.to, doubt=volume.doubt, opening=opening)
    doubt = volume.doubt or (Doubt.NO_EXTENT if reach == math.inf else None)
    bottom = 0.0 if is_heavy(result, result.basis) else opening.bottom
    shape = (opening.x, opening.y, opening.width / 2, bottom, opening.top, reach)
    return Volume(volume.source, result, zone, *shape, doubt=doubt, opening=opening)


def _reach_beyond(volume: Volume, way: _Way) -> float:
    """How far a zone goes on past an opening, in m: negative if it stops short, infinite if that is unknown."""
    if not volume.fills:
        return _left_over(volume, way)
    result, basis = volume.result, volume.result.basis
    assert basis is not None
    if result.extent_m is None:
        return math.inf
    if volume.doubt is Doubt.NO_POSITION:
        return result.extent_m
    if result.zone and not result.whole_room:  # The outer zone of a pair; the inner one has a volume of its own.
        return _outlet_distance(volume)
    own = result.extent_m
    if basis.source.x is not None and basis.source.y is not None:
        own = _left_over(around_source(volume._replace(radius=own), basis), way)
    return max(own, _outlet_distance(volume))


def _left_over(volume: Volume, way: _Way) -> float:
    across = max(way.span.distance(Point(volume.x, volume.y)) - volume.core, 0.0)
    up = max(way.opening.bottom - volume.top, volume.bottom - way.opening.top, 0.0)
    return volume.radius - math.hypot(across, up)


def _outlet_distance(volume: Volume) -> float:
    """The chart's distance for the air that leaves a filled room, as a slow release of Xb × Q2 of gas (our rule)."""
    result, basis = volume.result, volume.result.basis
    assert basis is not None
    qc, air = result.release_characteristic_m3_s or 0.0, basis.ventilation
    if air and air.air_flow_m3_s and basis.background_of_lfl and basis.rate_at_lfl_m3_s:
        qc *= max(basis.background_of_lfl * air.air_flow_m3_s / basis.rate_at_lfl_m3_s, 1.0)
    line = LINES[ReleaseType.HEAVY if is_heavy(result, basis) else ReleaseType.DIFFUSIVE]
    return extent_of(line.at(qc)) if qc <= TOP_QC else math.inf
