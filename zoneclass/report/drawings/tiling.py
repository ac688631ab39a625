"""Choose the scale of the plan, and cut a plant that is too large for one sheet into tiles."""

import math
from collections import Counter
from itertools import product, takewhile
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.report.drawings.paper import Bounds, Spot, round_scales
from zoneclass.report.drawings.scene import Scene

MOST_TILES = 200

_MOST_TILES_UNASKED = 60
_MARGIN_MM = 8  # Round a plant on one sheet, for its labels and the figures of the grid.
_SMALLEST_SCALE = 500  # At 1:500 an extent of 1 m is 2 mm. A plant of large zones may have a smaller scale:
_LEAST_TYPICAL_EXTENT_MM = 10
_LARGEST_TILED_SCALE = 100
_SHIFTS = (0.5, 0.3, 0.7, 0.1, 0.9)
_MOST_SHAPES_SHIFTED = 2000  # A denser plant has something on every tile.
_EDGE_M = 1e-6  # A source on the line between two tiles brings in both, however its coordinates round.
_CROWD_MM, _CROWD = 100, 24  # More sources than this in a square of this side leave no room for their tags.


class Tiling(NamedTuple):
    """The N of the scale 1:N, and the frame of each plan sheet by its row and column, from the north-west."""

    scale: int
    tiles: dict[tuple[int, int], Bounds]


def scale_to_fit(width_m: float, height_m: float, window_mm: Spot) -> int:
    """The largest round scale at which a rectangle fits in a window, with a margin."""
    needed = 1000 * max(width_m / (window_mm[0] - 2 * _MARGIN_MM), height_m / (window_mm[1] - 2 * _MARGIN_MM))
    return next(scale for scale in round_scales() if scale >= needed)


def centred(bounds: Bounds, window_mm: Spot, scale: int) -> Bounds:
    """The frame of a window that is centred on ``bounds``."""
    x, y = (bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2
    across, up = (side * scale / 2000 for side in window_mm)
    return x - across, y - up, x + across, y + up


def tiling(scene: Scene, window_mm: Spot, scale: int | None) -> Tiling:
    """The tiles at a given scale; or else at the smallest scale that fills a sheet and can still be read."""
    left, bottom, right, top = scene.bounds
    fitting = scale_to_fit(right - left, top - bottom, window_mm)
    if scale is not None:
        if tiles := _tiles(scene, window_mm, scale, MOST_TILES):
            return Tiling(scale, tiles)
        raise InputError(
            Message(
                "at 1:{scale} the plan needs more than {most} sheets; choose a smaller scale or larger paper. One "
                "sheet holds it at 1:{fitting}",
                scale=scale,
                most=MOST_TILES,
                fitting=fitting,
            )
        )
    chosen = Tiling(fitting, {(0, 0): centred(scene.bounds, window_mm, fitting)})
    most = min(max(len(scene.sources), 4), _MOST_TILES_UNASKED)  # So that one vast zone fills no empty sheets.
    scales = takewhile(lambda each: each < fitting, round_scales())
    for larger in reversed([each for each in scales if each >= _LARGEST_TILED_SCALE]):
        if _is_legible(scene, chosen.scale) or not (tiles := _tiles(scene, window_mm, larger, most)):
            break
        chosen = Tiling(larger, tiles)
    return chosen


def _is_legible(scene: Scene, scale: int) -> bool:
    """Whether the zones are large enough to see at this scale, and nearly all sources have room for their tags."""
    extents = [volume.reach_m for volume in scene.document.plant.volumes if volume.reach_m and not volume.fills]
    if scale > max(_SMALLEST_SCALE, 1000 * median(extents or [0]) / _LEAST_TYPICAL_EXTENT_MM):
        return False
    side_m = _CROWD_MM * scale / 1000
    places = {(round(point.x), round(point.y)) for point in scene.sources + scene.failures}
    squares = Counter((x // side_m, y // side_m) for x, y in places)
    return sum(number for number in squares.values() if number > _CROWD) <= len(places) / 20


def _tiles(scene: Scene, window_mm: Spot, scale: int, most: int) -> dict[tuple[int, int], Bounds]:
    """The fewest tiles that a shift of their grid gives; none if there would be over ``most``."""
    shifts = _SHIFTS if len(scene.shapes) <= _MOST_SHAPES_SHIFTED else _SHIFTS[:1]
    found = (_shifted_tiles(scene, window_mm, scale, most, shift) for shift in product(shifts, shifts))

    def cost(tiles: dict[tuple[int, int], Bounds]) -> int:
        """A tile with no source, which has only the edge of a zone, counts three times."""
        return sum(
            1 if any(left <= each.x < right and bottom <= each.y < top for each in scene.sources) else 3
            for left, bottom, right, top in tiles.values()
        )

    return min(filter(None, found), key=cost, default={})


def _shifted_tiles(scene: Scene, window_mm: Spot, scale: int, most: int, shift: Spot) -> dict[tuple[int, int], Bounds]:
    """The tiles that have something on them. ``shift`` is the share of the room to spare that lies west and north."""
    left, bottom, right, top = scene.bounds
    width, height = (side * scale / 1000 for side in window_mm)
    columns, rows = int((right - left) / width) + 1, int((top - bottom) / height) + 1
    west, north = left - shift[0] * (columns * width - right + left), top + shift[1] * (rows * height - top + bottom)
    tiles = {}
    for shape in scene.shapes:
        x1, y1, x2, y2 = np.add(shape.bounds, (-_EDGE_M, -_EDGE_M, _EDGE_M, _EDGE_M))
        across = range(math.floor((x1 - west) / width), math.floor((x2 - west) / width) + 1)
        down = range(math.floor((north - y2) / height), math.floor((north - y1) / height) + 1)
        if max(len(across), len(down)) > most:
            return {}
        for row, column in product(down, across):
            if (row, column) not in tiles:
                frame = (
                    west + column * width,
                    north - (row + 1) * height,
                    west + (column + 1) * width,
                    north - row * height,
                )
                if shape.dwithin(shapely.box(*frame), _EDGE_M):
                    tiles[row, column] = frame
            if len(tiles) > most:
                return {}
    return dict(sorted(tiles.items()))
