"""The zones as flat areas that don't overlap: seen from above, and from the side."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from zoneclass.classification.result import Result
from zoneclass.core.terms import Zone
from zoneclass.plant.shapes import Piece, pieces_of, polygons_of, silhouette
from zoneclass.plant.volumes import ZONES, Volume

HEAD_HEIGHT_M = 2.0  # A zone that stays above this is shown as overhead.
UNKNOWN = "?"


class AreaRating(NamedTuple):
    """The gas group and temperature class that an area asks for; either may be ``UNKNOWN``."""

    gas_group: str
    temperature_class: str


class Area(NamedTuple):
    """One zone with one rating.

    A zone that is above head height has its lowest and highest point in ``overhead``, and the zone under it in
    ``below``. One that is ``sunken`` is only in a pit.
    """

    zone: Zone
    rating: AreaRating
    shape: Polygon
    overhead: tuple[float, float] | None = None
    below: Zone | None = None
    sunken: bool = False


class _Kind(NamedTuple):
    zone: Zone
    rating: AreaRating
    overhead: bool
    sunken: bool
    below: Zone | None = None


def plan_areas(pieces: Sequence[Piece]) -> list[Area]:
    """From above: at each point the most onerous zone, group and class of all that lie over it, at any height."""
    footprints = defaultdict(list)
    for piece in pieces:
        assert piece.volume.zone is not None
        kind = _Kind(piece.volume.zone, _rating(piece.volume.result), piece.floor > HEAD_HEIGHT_M, piece.floor < 0)
        footprints[kind].append(piece.footprint)
    merged = {kind: shapely.union_all(shapes) for kind, shapes in footprints.items()}
    faces = polygons_of(shapely.polygonize([shapely.union_all([shape.boundary for shape in merged.values()])]))
    x, y = shapely.get_coordinates(shapely.point_on_surface(faces)).T
    covers = np.array([shapely.intersects_xy(shape, x, y) for shape in merged.values()]).T.tolist()
    by_kind = defaultdict(list)
    for face, covered in zip(faces, covers, strict=True):
        if kinds := [kind for kind, over in zip(merged, covered, strict=True) if over]:
            zone = max((kind.zone for kind in kinds), key=Zone.severity)
            low = max((kind.zone for kind in kinds if not kind.overhead), key=Zone.severity, default=None)
            sunken = all(kind.sunken for kind in kinds if kind.zone is zone)
            rating = _worst(kind.rating for kind in kinds)
            by_kind[_Kind(zone, rating, low != zone, sunken, None if low == zone else low)].append(face)

    high = [piece for piece in pieces if piece.floor > HEAD_HEIGHT_M]
    index, areas = shapely.STRtree([piece.footprint for piece in high]), []
    for kind, parts in sorted(by_kind.items(), key=lambda pair: pair[0][:3]):
        for shape in polygons_of(shapely.make_valid(shapely.coverage_union_all(parts))):
            over = [high[n] for n in index.query(shape, "intersects")] if kind.overhead else []
            over = [piece for piece in over if piece.volume.zone == kind.zone]
            heights = (min(piece.floor for piece in over), max(piece.ceiling for piece in over)) if over else None
            areas.append(Area(kind.zone, kind.rating, shape, heights, kind.below, kind.sunken))
    return areas


def elevation_areas(pieces: Sequence[Piece], axis: int) -> list[Area]:
    """From the side, along x (``axis`` 0) or y (1).

    An area has the worst rating of the pieces that make it, and of those in line with it that share ground with them.
    """
    shapes = [silhouette(piece, axis) for piece in pieces]
    index, areas = shapely.STRtree(shapes), []
    footprints = np.array([piece.footprint for piece in pieces], dtype=object)
    taken: BaseGeometry = Polygon()
    for zone in ZONES:
        merged = shapely.union_all([s for s, piece in zip(shapes, pieces, strict=True) if piece.volume.zone == zone])
        for shape in polygons_of(merged.difference(taken)):
            # A zone that only borders this one doesn't count, so look from just inside the edge.
            in_line = index.query(shape.buffer(-1e-6), "intersects")
            if own := [n for n in in_line if pieces[n].volume.zone == zone]:
                sharing = in_line[
                    np.unique(shapely.STRtree(footprints[own]).query(footprints[in_line], "intersects")[0])
                ]
                areas.append(Area(zone, _worst(_rating(pieces[n].volume.result) for n in sharing), shape))
        taken = taken.union(merged)
    return areas


def doubt_areas(doubts: Sequence[Volume]) -> list[Polygon]:
    """From above: where a zone may be, by the doubts that have a bound."""
    pieces = (piece for doubt in doubts if not doubt.is_unbounded for piece in pieces_of(doubt, ()))
    return polygons_of(shapely.union_all([piece.footprint for piece in pieces]))


def _rating(result: Result) -> AreaRating:
    return AreaRating(str(result.gas_group or UNKNOWN), result.temperature_class or UNKNOWN)


def _worst(ratings: Iterable[AreaRating]) -> AreaRating:
    """The highest group and class, which are also the last as text. One that is unknown may be any, and so wins."""
    return AreaRating(*(UNKNOWN if UNKNOWN in values else max(values) for values in zip(*set(ratings), strict=True)))
