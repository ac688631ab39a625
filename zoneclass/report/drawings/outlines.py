"""Shapes as SVG path data."""

from collections.abc import Iterable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from zoneclass.core.terms import Zone
from zoneclass.plant import Plant
from zoneclass.plant.volumes import ZONES
from zoneclass.report.drawings.marks import lines_of

_CHORD_M = 0.02


def path_data(shapes: Iterable[BaseGeometry], decimals: int) -> str:
    """The ``d`` of an SVG path of lines and polygons.

    >>> path_data([shapely.LineString([(0, 0), (1.26, 2)])], 1)
    'M0.0 0.0 1.3 2.0'
    """
    lines = lines_of(shapes)
    if not lines:
        return ""
    numbers = list(map(str, shapely.get_coordinates(lines).round(decimals).ravel().tolist()))
    ends = (2 * np.cumsum(shapely.get_num_coordinates(lines))).tolist()
    return "".join(f"M{' '.join(numbers[start:end])}" for start, end in zip([0, *ends], ends, strict=False))


def zone_paths(plant: Plant) -> dict[Zone, str]:
    """The path data of each zone's pieces in metres, the mildest zone first. Nothing is merged, so this is quick."""
    return {
        zone: path_data(
            shapely.simplify([piece.footprint for piece in plant.pieces if piece.volume.zone is zone], _CHORD_M), 2
        )
        for zone in reversed(ZONES)
    }
