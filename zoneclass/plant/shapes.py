"""The outline of a volume: on the plan, cut by walls and roofs, and from the side."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from zoneclass.plant.rooms import Enclosure
from zoneclass.plant.volumes import Volume

SIDES = 96
_OUTWARDS = 1 / math.cos(math.pi / SIDES)  # So that no side of a polygon cuts inside its circle.
_ANGLES = np.linspace(0, 2 * math.pi, SIDES + 1)[:-1]
_CIRCLE = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]) * _OUTWARDS
_QUARTER = _CIRCLE[: SIDES // 4 + 1]
_SLIVER_M2 = 1e-9


class Piece(NamedTuple):
    """The part of a volume that lies over one ``footprint``, between two heights in m. In a pit they are negative."""

    volume: Volume
    footprint: Polygon
    floor: float
    ceiling: float


def polygons_of(shape: BaseGeometry) -> list[Polygon]:
    """The polygons in the result of an overlay, without its lines and slivers."""
    parts = [shape] if isinstance(shape, Polygon) else shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, Polygon) and part.area > _SLIVER_M2]


def disc(x: float, y: float, radius: float) -> Polygon:
    """The polygon that stands just outside a circle."""
    return Polygon(_CIRCLE * radius + (x, y))


def pieces_of(volume: Volume, rooms: Sequence[Enclosure]) -> list[Piece]:
    """A volume within its enclosure; or else around, and over the roofs of, those ``rooms`` that keep it out."""
    if volume.within is not None:
        return _between(volume, volume.within.floor, volume.within.height, volume.within.outline)
    walls = [room for room in rooms if room.keeps_out and not volume.through_walls]
    pieces = _between(volume, 0.0, math.inf, None)
    if walls and pieces:
        around = pieces[0].footprint.difference(shapely.union_all([room.outline for room in walls]))
        pieces = [pieces[0]._replace(footprint=part) for part in polygons_of(around)]
        pieces += [piece for room in walls for piece in _between(volume, room.height, math.inf, room.outline)]
    return pieces


def _between(volume: Volume, floor: float, ceiling: float, within: Polygon | None) -> list[Piece]:
    if volume.fills:
        assert within is not None
        return [Piece(volume, within, floor, ceiling)]
    gap = max(floor - volume.top, volume.bottom - ceiling, 0.0)
    if gap > volume.radius:
        return []
    width = volume.core + volume.side + math.sqrt(volume.radius**2 - gap**2)
    if volume.outline is None:
        outline = disc(volume.x, volume.y, width)
    else:
        outline = volume.outline.buffer(width * _OUTWARDS, quad_segs=SIDES // 4)
    low, high = max(floor, volume.bottom - volume.radius), min(ceiling, volume.top + volume.radius)
    if within is None:
        return [Piece(volume, outline, low, high)] if width or volume.outline else []
    return [Piece(volume, part, low, high) for part in polygons_of(outline & within)]


def silhouette(piece: Piece, axis: int) -> BaseGeometry:
    """A piece from the side: its x (``axis`` 0) or its y (1), against its height."""
    volume, bounds = piece.volume, piece.footprint.bounds
    if piece.ceiling <= piece.floor:
        return Polygon()
    frame = shapely.box(bounds[axis], piece.floor, bounds[axis + 2], piece.ceiling)
    if volume.fills or volume.radius == 0:
        return frame
    middle, half_width = (volume.x, volume.y)[axis], volume.core + volume.side
    if volume.outline is not None:
        half_width += volume.outline.bounds[axis + 2] - middle
    arc = _QUARTER * volume.radius + (half_width, 0.0)
    right = np.vstack([(arc * (1, -1) + (0.0, volume.bottom))[::-1], np.add(arc, (0.0, volume.top))])
    return Polygon(np.vstack([right, (right * (-1, 1))[::-1]]) + np.array([middle, 0.0])) & frame
