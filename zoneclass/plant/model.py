"""The plant: every zone as a volume, and which of them reach a place."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from zoneclass.classification.result import Result
from zoneclass.classification.rooms import room_key
from zoneclass.core.terms import Zone
from zoneclass.inputs.config.layout import Layout
from zoneclass.inputs.config.settings import Settings
from zoneclass.plant.openings import Openings
from zoneclass.plant.rooms import Room, check_sources, key_of_room, rooms_of
from zoneclass.plant.shapes import Piece, pieces_of
from zoneclass.plant.volumes import Doubt, Volume, volumes_of

_Floats = NDArray[np.float64]
_Indices = NDArray[np.intp]

_EDGE_M = 1e-6  # A point on a zone's edge is in the zone, however its coordinates round.


class Place(NamedTuple):
    """A point in m, or a room by name, or both. With no ``height`` it stands for every height."""

    x: float | None = None
    y: float | None = None
    height: float | None = None
    room: str | None = None


class Exposure(NamedTuple):
    """What reaches one place. A source may be there more than once, with its inner and outer zones.

    volumes: the zones that reach it, the most onerous first. For a room alone, those that reach any part of it.
    doubts: those that may reach it, each with its ``doubt``.
    unbounded: the doubts that nothing bounds. Places share these tuples, so work on them can be kept by ``id``.
    misplaced: the point is outside the room named with it, and the zones of both are given.
    """

    volumes: tuple[Volume, ...]
    doubts: tuple[Volume, ...]
    unbounded: tuple[Volume, ...]
    misplaced: bool = False

    @property
    def zone(self) -> Zone | None:
        """The most onerous zone that is known to reach the place."""
        return self.volumes[0].zone if self.volumes else None


class Plant:
    """The zones of a register in space. Raises ``InputError`` if rooms overlap or a source is outside its room."""

    def __init__(self, results: Sequence[Result], settings: Settings) -> None:
        self.results = results
        self.layout: Layout = settings.layout
        self.rooms = rooms_of(self.layout)
        check_sources(results, self.rooms)
        self._room_keys = [result.basis and key_of_room(result.basis) for result in results]
        self._known_rooms = {*self._room_keys, *self.rooms, *map(room_key, settings.rooms)}
        self._walls = shapely.STRtree([room.outline for room in self.rooms.values()])
        found = [
            volume
            for index, (result, key) in enumerate(zip(results, self._room_keys, strict=True))
            for volume in volumes_of(index, result, self.rooms.get(key) if key else None)
        ]
        if self.layout.openings:
            found = self._through_openings(found)
        found.sort(key=lambda volume: volume.zone or "")
        self.volumes = [volume for volume in found if volume.doubt is None]
        self.doubts = [volume for volume in found if volume.doubt is not None]
        self._bounded = [volume for volume in found if volume.room or not volume.fills]
        self._unbounded = tuple(volume for volume in self.doubts if volume.fills and not volume.room)
        self._unbounded_indoors = tuple(volume for volume in self._unbounded if not self._shapeless_room(volume))

    def knows_room(self, name: str) -> bool:
        """Whether the register or the site config has this room."""
        return room_key(name) in self._known_rooms

    def room_named(self, name: str) -> Room | None:
        """The room of this name, if it has an outline."""
        return self.rooms.get(room_key(name))

    @cached_property
    def pieces(self) -> list[Piece]:
        """The zones as they are drawn: each volume, cut by the walls and roofs that it meets."""
        filled = {(v.room, v.zone, v.result.gas_group, v.result.temperature_class): v for v in self.volumes if v.fills}
        volumes = [*filled.values(), *(volume for volume in self.volumes if not volume.fills)]
        return [piece for volume in volumes for piece in pieces_of(volume, self._rooms_near(volume))]

    def _rooms_near(self, volume: Volume) -> list[Room]:
        """The rooms that a volume in the open air may touch."""
        if volume.room is not None or not self.rooms:
            return []
        near = self._walls.query(shapely.Point(volume.x, volume.y), "dwithin", volume.core + volume.radius)
        return [self._room_list[index] for index in sorted(near)]

    def exposures(self, places: Sequence[Place]) -> list[Exposure]:
        """What reaches each place. Ask for all places at once: the work is done in bulk."""
        points = [(p.x, p.y, p.height) for p in places if p.x is not None and p.y is not None]
        at_points = iter(self._at_points(np.array(points, dtype=float).reshape(-1, 3)))
        answers = []
        for place in places:
            found = next(at_points) if place.x is not None and place.y is not None else None
            if place.room and self.knows_room(place.room):  # A name that is unknown may be a misspelt one.
                found = self._in_room(place, room_key(place.room), found)
            answers.append(found or Exposure((), (), self._unbounded))
        return answers

    @cached_property
    def _room_list(self) -> list[Room]:
        return list(self.rooms.values())

    def _through_openings(self, volumes: list[Volume]) -> list[Volume]:
        at = np.array([(volume.x, volume.y) for volume in volumes]).reshape(-1, 2)
        for index, roof in enumerate(self._roofs(np.asarray(shapely.points(at))).tolist()):
            if volumes[index].room is None and volumes[index].top < roof:
                volumes[index] = volumes[index]._replace(through_walls=True)
        openings = Openings(self.layout.openings, self.rooms)
        return volumes + [beyond for volume in volumes for beyond in openings.passed_on(volume)]

    def _roofs(self, points: NDArray[np.object_]) -> _Floats:
        """For each point, the height up to which a room keeps outside zones out. A point on a wall is not kept."""
        roofs = np.zeros(len(points))
        inside, room = self._walls.query(points, "within")
        roofs[inside] = np.array([each.height * each.keeps_out for each in self._room_list])[room]
        return roofs

    def _shapeless_room(self, volume: Volume) -> str | None:
        """The key of the volume's room, if that has no outline."""
        key = self._room_keys[volume.source]
        return None if key in self.rooms else key

    def _at_points(self, points: _Floats) -> list[Exposure]:
        """``points`` has a row of x, y and height for each; a height of NaN is every height."""
        sure: list[list[Volume]] = [[] for _ in points]
        unsure: list[list[Volume]] = [[] for _ in points]
        if len(points) and self._bounded:
            volumes = self._bounded
            reached, from_higher = self._pairs(points)
            for point, index in zip(*(column.tolist() for column in reached), strict=True):
                volume = volumes[index]
                (unsure if volume.doubt else sure)[point].append(volume)
            for point, index in zip(*(column.tolist() for column in from_higher), strict=True):
                unsure[point].append(volumes[index]._replace(doubt=Doubt.NO_HEIGHT))
        return [Exposure(tuple(a), tuple(b), self._unbounded) for a, b in zip(sure, unsure, strict=True)]

    def _pairs(self, points: _Floats) -> tuple[tuple[_Indices, _Indices], tuple[_Indices, _Indices]]:
        """The indices of each point and volume that meet; and of those that would, were the source higher."""
        shapes = np.array([(v.x, v.y, v.core, v.bottom, v.top, v.radius) for v in self._bounded])
        reach = (shapes[:, 2] + shapes[:, 5] + _EDGE_M)[:, None]
        bounds = np.hstack([shapes[:, :2] - reach, shapes[:, :2] + reach])
        outlines = np.array([volume.room and volume.room.outline for volume in self._bounded], dtype=object)
        held = ~shapely.is_missing(outlines)
        bounds[held] = shapely.bounds(outlines[held])
        where = np.asarray(shapely.points(points[:, :2]))
        volume, point = shapely.STRtree(where).query(shapely.box(*bounds.T))

        (x, y, height), (centre_x, centre_y, core, bottom, top, radius) = points[point].T, shapes[volume].T
        walled = np.array([not (each.room or each.through_walls) for each in self._bounded])
        floor = np.where(walled[volume], self._roofs(where)[point], 0.0)
        ceiling = np.array([each.room.height if each.room else math.inf for each in self._bounded])[volume]
        # fmax and fmin pass over NaN, so a point with no height spans all that walls and roofs allow.
        low, high = np.fmax(height, floor), np.fmin(np.maximum(height, 0.0), ceiling)
        allowed, indoors = low <= high, held[volume]
        allowed[indoors] &= shapely.intersects_xy(outlines[volume[indoors]], x[indoors], y[indoors])
        across = np.maximum(np.hypot(x - centre_x, y - centre_y) - core, 0.0)
        up = np.maximum(np.maximum(low - top, bottom - high), 0.0)
        meets = allowed & (np.hypot(across, up) <= radius + _EDGE_M)
        grounded = np.array([_height_assumed(each) for each in self._bounded])
        might = allowed & ~meets & grounded[volume] & (across <= radius)
        return (point[meets], volume[meets]), (point[might], volume[might])

    def _in_room(self, place: Place, key: str, at_point: Exposure | None) -> Exposure:
        whole, room = self._rooms_whole.get(key), self.rooms.get(key)
        whole = whole or Exposure((), (), self._unbounded_indoors)
        if at_point is None:
            return whole
        assert place.x is not None and place.y is not None
        misplaced = room is not None and not (
            shapely.intersects_xy(room.outline, place.x, place.y) and (place.height or 0.0) <= room.height
        )
        volumes, doubts = at_point.volumes, [each for each in at_point.doubts if not self._shapeless_doubt(each)]
        if misplaced:
            volumes, doubts = volumes + whole.volumes, [*doubts, *whole.doubts]
        elif room is None:
            volumes += tuple(each for each in whole.volumes if each.fills and each.doubt is None)
            doubts += [each for each in whole.doubts + whole.volumes if each.doubt]
        return Exposure(
            tuple(sorted(volumes, key=lambda each: each.zone or "")), tuple(doubts), whole.unbounded, misplaced
        )

    def _shapeless_doubt(self, volume: Volume) -> bool:
        """Whether the doubt is only over where its room is, which a place that names its own room settles."""
        return volume.doubt is not Doubt.NO_HEIGHT and self._shapeless_room(volume) is not None

    @cached_property
    def _rooms_whole(self) -> dict[str, Exposure]:
        """What reaches any part of each room. A zone is certain to be in its own room, wherever in it."""
        sure: dict[str, list[Volume]] = {}
        unsure: dict[str, list[Volume]] = {}
        for volume in self.volumes + self.doubts:
            own = self._room_keys[volume.source] if volume.opening is None else None
            if own and volume.zone:
                if volume.doubt is Doubt.NO_OUTLINE:
                    volume = Volume(volume.source, volume.result, volume.zone)
                sure.setdefault(own, []).append(volume)
            elif key := own or (volume.room and room_key(volume.room.name)):
                (unsure if volume.doubt else sure).setdefault(key, []).append(volume)
            if not volume.fills and not (volume.doubt and own):
                for room in self._rooms_near(volume):
                    if (volume.through_walls or not room.keeps_out) and pieces_of(volume._replace(room=room), []):
                        (unsure if volume.doubt else sure).setdefault(room_key(room.name), []).append(volume)
        return {
            key: Exposure(
                tuple(sorted(sure.get(key, ()), key=lambda each: each.zone or "")),
                tuple(unsure.get(key, ())),
                self._unbounded_indoors,
            )
            for key in {*sure, *unsure}
        }


def _height_assumed(volume: Volume) -> bool:
    basis = volume.result.basis
    return volume.doubt is None and volume.opening is None and basis is not None and basis.source.height is None
