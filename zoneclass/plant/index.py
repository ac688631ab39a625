"""A spatial index of volumes, which tests many points at once."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from zoneclass.plant.rooms import Enclosure
from zoneclass.plant.volumes import Volume

_EDGE_M = 1e-6  # A point on a zone's edge is in the zone, however its coordinates round.


class VolumeIndex:
    """Volumes that each have a bound, and the rooms whose walls and roofs keep them out."""

    def __init__(self, volumes: Sequence[Volume], rooms: Sequence[Enclosure]) -> None:
        self._volumes, self._rooms = volumes, rooms
        self._walls = shapely.STRtree([room.outline for room in rooms])
        sizes = [(v.x, v.y, v.core + v.side, v.bottom, v.top, v.radius) for v in volumes]
        self._sizes = np.array(sizes, dtype=float).reshape(-1, 6)
        self._bases = np.array([volume.outline for volume in volumes], dtype=object)
        self._enclosures = np.array([volume.within and volume.within.outline for volume in volumes], dtype=object)
        self._polygonal, self._enclosed = ~shapely.is_missing(self._bases), ~shapely.is_missing(self._enclosures)

        bounds = np.hstack([self._sizes[:, :2], self._sizes[:, :2]])
        bounds[self._polygonal] = shapely.bounds(self._bases[self._polygonal])
        bounds += np.outer(self._sizes[:, 2] + self._sizes[:, 5] + _EDGE_M, (-1, -1, 1, 1))
        bounds[self._enclosed] = shapely.bounds(self._enclosures[self._enclosed])
        self._boxes = shapely.box(*bounds.T)

    def near(self, shape: BaseGeometry, margin_m: float) -> list[Volume]:
        """The volumes that come within a margin of a shape on the plan, whatever their heights."""
        found = (self._volumes[index] for index in sorted(self._tree.query(shape, "dwithin", margin_m + _EDGE_M)))
        return [volume for volume in found if _gap_on_plan(volume, shape) <= margin_m + _EDGE_M]

    def rooms_over(self, x: float, y: float) -> list[Enclosure]:
        """The rooms whose walls enclose a point on the plan."""
        return [self._rooms[index] for index in self._walls.query(shapely.Point(x, y), "within")]

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self._boxes)

    def at(self, points: NDArray[np.float64]) -> list[tuple[tuple[Volume, ...], tuple[Volume, ...]]]:
        """The zones and the doubts that hold each point: a row of x, y and a height, which is NaN for every height."""
        if not (len(points) and self._volumes):
            return [((), ())] * len(points)
        where = np.asarray(shapely.points(points[:, :2]))
        volume, point = shapely.STRtree(where).query(self._boxes)
        (x, y, height), (centre_x, centre_y, width, bottom, top, radius) = points[point].T, self._sizes[volume].T

        # fmax and fmin pass over NaN, so a point with no height spans all that walls and roofs allow.
        floor, ceiling = self._limits(where, volume, point)
        low, high = np.fmax(height, floor), np.fmin(height, ceiling)
        allowed, enclosed = low <= high, self._enclosed[volume]
        allowed[enclosed] &= shapely.intersects_xy(self._enclosures[volume[enclosed]], x[enclosed], y[enclosed])

        across, polygonal = np.hypot(x - centre_x, y - centre_y), self._polygonal[volume]
        across[polygonal] = shapely.distance(self._bases[volume[polygonal]], where[point[polygonal]])
        up = np.fmax(np.fmax(low - top, bottom - high), 0.0)
        meets = allowed & (np.hypot(np.maximum(across - width, 0.0), up) <= radius + _EDGE_M)

        # Each point has two slots: one for its zones, and then one for its doubts.
        slots = 2 * point[meets] + np.array([each.doubt is not None for each in self._volumes])[volume[meets]]
        found = tuple(map(self._volumes.__getitem__, volume[meets][np.argsort(slots, kind="stable")].tolist()))
        ends = [0, *np.bincount(slots, minlength=2 * len(points)).cumsum().tolist()]
        return [(found[ends[n] : ends[n + 1]], found[ends[n + 1] : ends[n + 2]]) for n in range(0, len(ends) - 1, 2)]

    def _limits(
        self, where: NDArray[np.object_], volume: NDArray[np.intp], point: NDArray[np.intp]
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The heights between which each volume can be over each point. A point on a wall is on both sides of it."""
        spans = [(each.within.floor, each.within.height) if each.within else (0.0, math.inf) for each in self._volumes]
        floor, ceiling = np.array(spans)[volume].T
        if self._rooms:
            inside, room = self._walls.query(where, "within")
            room_at = np.full(len(where), -1)
            room_at[inside] = room
            room_at = room_at[point]
            numbers = {each: number for number, each in enumerate(self._rooms)}
            left = np.array([numbers[each.around] if each.around else -2 for each in self._volumes])[volume]
            stopped = np.array([not (each.within or each.through_walls) for each in self._volumes])[volume]
            sealed = np.array([*(each.keeps_out for each in self._rooms), False])[room_at]
            roof = np.array([*(each.height for each in self._rooms), 0.0])[room_at]
            floor = np.where((stopped & sealed) | (left == room_at), roof, floor)
        return floor, ceiling


def _gap_on_plan(volume: Volume, shape: BaseGeometry) -> float:
    to_enclosure = volume.within.outline.distance(shape) if volume.within else 0.0
    return max(to_enclosure, shape.distance(volume.base) - volume.core - volume.reach_m)
