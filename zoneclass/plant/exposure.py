"""Which zones reach a place, and which may: it is in a zone, clear of all, or in doubt."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from zoneclass.classification.result import Result
from zoneclass.classification.rooms import room_key
from zoneclass.core.terms import Zone
from zoneclass.plant.index import VolumeIndex
from zoneclass.plant.pits import collected, collects
from zoneclass.plant.placing import position_of
from zoneclass.plant.rooms import Enclosure
from zoneclass.plant.rules import RULES, room_length
from zoneclass.plant.volumes import ZONES, Doubt, Volume

_Volumes = tuple[Volume, ...]
_ORDER = {zone: place for place, zone in enumerate((None, *ZONES))}


class Place(NamedTuple):
    """A point in m, or a room by name, or both. With no ``height`` it stands for every height.

    ``outdoors`` is for a place that is said to be in no room.
    """

    x: float | None = None
    y: float | None = None
    height: float | None = None
    room: str | None = None
    outdoors: bool = False


class Answer(StrEnum):
    IN_ZONE = "in_zone"
    IN_DOUBT = "in_doubt"
    CLEAR = "clear"


class Exposure(NamedTuple):
    """What reaches one place. A source may be there more than once, with its inner and outer zones.

    volumes: the zones that reach it, the most onerous first. For a room alone, those that reach any part of it.
    doubts: those that may reach it, each with its ``doubt``.
    unbounded: the doubts that many places share. It is one tuple for all of them, so work on it can be kept by ``id``.
    misplaced: the point is outside the room named with it, and has the zones of both; or is in a room, not outdoors.
    """

    volumes: _Volumes
    doubts: _Volumes
    unbounded: _Volumes
    misplaced: bool = False

    @property
    def zone(self) -> Zone | None:
        """The most onerous zone that is known to reach the place."""
        return self.volumes[0].zone if self.volumes else None

    @property
    def answer(self) -> Answer:
        """The place's standing. One that is in a zone may be in doubt of a worse one too."""
        if self.volumes:
            return Answer.IN_ZONE
        return Answer.IN_DOUBT if self.doubts or self.unbounded else Answer.CLEAR


def worst_first(volumes: Iterable[Volume]) -> list[Volume]:
    """The volumes by their zone. One that may be any comes first."""
    return sorted(volumes, key=lambda volume: _ORDER[volume.zone])


class Finder:
    """Finds the volumes that reach places.

    ``room_keys`` has the room of each result. ``lost_pit_m`` is the length of the longest pit that has no position.
    """

    def __init__(
        self,
        volumes: Sequence[Volume],
        results: Sequence[Result],
        room_keys: Sequence[str | None],
        rooms: Mapping[str, Enclosure],
        pits: Sequence[Enclosure],
        lost_pit_m: float,
    ) -> None:
        self._volumes, self._results, self._room_keys, self._rooms = volumes, results, room_keys, rooms
        self._pits, self._lost_pit_m = pits, lost_pit_m
        self._index = VolumeIndex([each for each in volumes if not each.is_unbounded], list(rooms.values()))
        self._unbounded = tuple(volume for volume in volumes if volume.is_unbounded)
        self._shared: dict[tuple[bool, bool], _Volumes] = {(False, False): self._unbounded}
        self._whole_rooms: dict[str, Exposure] = {}

    def exposures(self, places: Sequence[Place]) -> list[Exposure]:
        """What reaches each place. Any room that a place names must be a known one."""
        placed = [(p.x, p.y, p.height) for p in places if p.x is not None and p.y is not None]
        at_points = iter(self._at_points(np.array(placed, dtype=float).reshape(-1, 3)))
        answers = []
        for place in places:
            found = next(at_points) if place.x is not None and place.y is not None else None
            if place.room:
                found = self._in_room(place, room_key(place.room), found)
            elif found and place.outdoors:
                found = self._outdoors(place, found)
            answers.append(found or Exposure((), (), self._unbounded))
        return answers

    def in_unknown_room(self, place: Place, found: Exposure) -> Exposure:
        """Add the doubt that a nearby zone enters the place's room, which neither register nor site config has."""
        if place.x is None or place.y is None or (self._rooms and self._index.rooms_over(place.x, place.y)):
            return found
        near = self._index.near(shapely.Point(place.x, place.y), RULES.listed_room_m)
        return found._replace(doubts=(*found.doubts, *(_in_unknown_room(each) for each in near if _spreads(each))))

    def _at_points(self, points: NDArray[np.float64]) -> list[Exposure]:
        """``points`` has a row of x, y and height for each; a height of NaN is every height."""
        floors = np.zeros(len(points))
        if self._pits:
            pits = shapely.STRtree([pit.outline for pit in self._pits])
            point, pit = pits.query(shapely.points(points[:, :2]), "intersects")
            np.minimum.at(floors, point, np.array([each.floor for each in self._pits])[pit])
        may_be_sunk = ~(points[:, 2] >= 0)
        in_pit = may_be_sunk & (floors < 0)
        in_unlisted_pit = (may_be_sunk if self._lost_pit_m else points[:, 2] < 0) & ~in_pit

        # A point that is deeper than its pit, or in none, meets the zones at the lowest level that there is.
        found = self._index.at(np.column_stack([points[:, :2], np.maximum(points[:, 2], floors)]))
        exposures = []
        for number, (volumes, doubts) in enumerate(found):
            if in_unlisted_pit[number]:
                doubts += tuple(self._sinking_near(*points[number, :2]))
            sunk = bool(in_pit[number] or in_unlisted_pit[number])
            exposures.append(Exposure(volumes, doubts, self._anywhere(sunk=sunk)))
        return exposures

    def _sinking_near(self, x: float, y: float) -> Iterator[Volume]:
        """The vapour that may collect below a point, where the register has no pit."""
        point, margin = shapely.Point(x, y), RULES.pit_margin_m + self._lost_pit_m
        for volume in self._index.near(point, margin):
            if collects(volume) and (volume.fills or volume.left_over(point, 0.0, 0.0) >= -margin):
                yield volume._replace(zone=collected(volume.zone), doubt=volume.doubt or Doubt.BELOW_GROUND)

    def _anywhere(self, *, sunk: bool = False, named_room: bool = False) -> _Volumes:
        """The doubts with no bound, as they are below the ground, or in a room that a place names.

        Two rooms with neither an outline nor a placed source are taken to be apart.
        """
        if (sunk, named_room) not in self._shared:
            self._shared[sunk, named_room] = tuple(
                volume._replace(zone=collected(volume.zone)) if sunk and collects(volume) else volume
                for volume in self._unbounded
                if not (named_room and self._shapeless_room(volume))
            )
        return self._shared[sunk, named_room]

    def _shapeless_room(self, volume: Volume) -> str | None:
        """The key of the room of the volume's source, if that room has no outline."""
        key = self._room_keys[volume.source]
        return None if key in self._rooms else key

    def _outdoors(self, place: Place, found: Exposure) -> Exposure:
        """A wall may stand between a place that is outdoors and the zone of a room with no outline."""
        assert place.x is not None and place.y is not None
        if place.height is not None and self._rooms:
            over = self._index.rooms_over(place.x, place.y)
            found = found._replace(misplaced=any(place.height < room.height for room in over))
        indoors = [each for each in found.volumes if each.own and not each.within and _is_indoors(each)]
        if not indoors:
            return found
        doubts = (*found.doubts, *(each._replace(doubt=Doubt.NO_OPENINGS) for each in indoors))
        sure = tuple(each for each in found.volumes if not any(each is other for other in indoors))
        return found._replace(volumes=sure, doubts=doubts)

    def _in_room(self, place: Place, key: str, at_point: Exposure | None) -> Exposure:
        if at_point is None:
            return self._whole_room(key)
        assert place.x is not None and place.y is not None
        room, point = self._rooms.get(key), shapely.Point(place.x, place.y)
        volumes, doubts = list(at_point.volumes), list(at_point.doubts)
        misplaced = room is not None and not (room.outline.intersects(point) and (place.height or 0.0) <= room.height)
        if misplaced:
            volumes += self._whole_room(key).volumes
            doubts += self._whole_room(key).doubts
        elif room is None:
            own = self._own_volumes.get(key, [])
            volumes += [_filling_its_room(each) for each in own if each.doubt is Doubt.NO_OUTLINE]
            doubts = [each for each in doubts if self._room_keys[each.source] != key or _is_local(each)]
            doubts += [each for each in own if each.is_unbounded and each.doubt is not Doubt.NO_OUTLINE]
            doubts += self._from_outside(key, point)
        sunk = at_point.unbounded is not self._unbounded
        return Exposure(
            tuple(worst_first(volumes)), tuple(doubts), self._anywhere(sunk=sunk, named_room=True), misplaced
        )

    def _whole_room(self, key: str) -> Exposure:
        """What reaches any part of a room. A zone is certain to be in its own room, wherever in it."""
        if key in self._whole_rooms:
            return self._whole_rooms[key]
        room, shared = self._rooms.get(key), self._anywhere(named_room=True)
        found = [
            _filling_its_room(each) if each.doubt in (Doubt.NO_POSITION, Doubt.NO_OUTLINE, Doubt.NO_EXTENT) else each
            for each in self._own_volumes.get(key, [])
        ]
        if room is not None:
            found += [each for each in self._index.near(room.outline, 0.0) if _enters(each, room)]
        elif (anchor := self._anchors.get(key)) is not None:
            found += self._from_outside(key, anchor)
        else:
            shared = self._from_anywhere
        sure = worst_first(each for each in found if not each.doubt)
        self._whole_rooms[key] = Exposure(tuple(sure), tuple(each for each in found if each.doubt), shared)
        return self._whole_rooms[key]

    def _from_outside(self, key: str, inside: shapely.Point) -> list[Volume]:
        """The zones of other sources that may enter a room with no outline, of which one point is known."""
        near = self._index.near(inside, room_length(self._room_volumes.get(key)))
        return [_in_unknown_room(each) for each in near if self._room_keys[each.source] != key and _spreads(each)]

    @cached_property
    def _from_anywhere(self) -> _Volumes:
        """The zones that may enter a room of which only the name is known."""
        bounded = (_in_unknown_room(each) for each in self._volumes if not each.is_unbounded and _spreads(each))
        return *bounded, *self._anywhere(named_room=True)

    @cached_property
    def _own_volumes(self) -> dict[str | None, list[Volume]]:
        """The volumes that stand at the sources of each room."""
        own: dict[str | None, list[Volume]] = {}
        for volume in self._volumes:
            if volume.own:
                own.setdefault(self._room_keys[volume.source], []).append(volume)
        return own

    @cached_property
    def _anchors(self) -> dict[str, shapely.Point]:
        """A point in each room that has a source with a position."""
        positions = zip(self._room_keys, map(position_of, self._results), strict=True)
        return {key: shapely.Point(at) for key, at in {key: at for key, at in positions if key and at}.items()}

    @cached_property
    def _room_volumes(self) -> dict[str | None, float | None]:
        pairs = zip(self._room_keys, self._results, strict=True)
        return {key: result.basis.source.room_volume for key, result in pairs if result.basis}


def _is_indoors(volume: Volume) -> bool:
    return volume.result.basis is not None and volume.result.basis.source.indoors


def _is_local(doubt: Volume) -> bool:
    """Whether a doubt holds within its source's own room. The others are over what lies outside that room."""
    return doubt.own and doubt.doubt is not Doubt.NO_OUTLINE


def _spreads(volume: Volume) -> bool:
    """Whether a volume could pass a door. One that is held in a vessel or a pit could not."""
    return not (volume.is_vessel or (volume.within and volume.within.is_pit))


def _filling_its_room(volume: Volume) -> Volume:
    return Volume(volume.source, volume.result, volume.zone, radius=math.inf)


def _in_unknown_room(volume: Volume) -> Volume:
    return volume if volume.doubt else volume._replace(doubt=Doubt.UNKNOWN_ROOM)


def _enters(volume: Volume, room: Enclosure) -> bool:
    """Whether a volume that is near a room takes up any part of it, or of a pit in its floor."""
    if volume.within is not None:
        return volume.within is room or (volume.within.is_pit and (volume.within.outline & room.outline).area > 0)
    if volume.around is room or (room.keeps_out and not volume.through_walls):
        return False
    return volume.left_over(room.outline, 0.0, room.height) >= 0
