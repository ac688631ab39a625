"""A piece of a zone as a closed mesh that never cuts inside it."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from ezdxf.math.triangulation import mapbox_earcut_2d
from numpy.typing import NDArray
from shapely.geometry import Polygon
from shapely.geometry.polygon import orient

from zoneclass.plant.shapes import Piece, polygons_of
from zoneclass.plant.volumes import Volume

_Flat = tuple[float, float]


class Mesh(NamedTuple):
    """Corners in m, and faces that list their corners anticlockwise as seen from outside."""

    vertices: list[tuple[float, float, float]]
    faces: list[list[int]]


def mesh_of(piece: Piece, sectors: int) -> Mesh:
    """Cut the footprint into cells, give each a top and a bottom, and close the edge with upright faces."""
    volume = piece.volume
    radius = volume.radius / math.cos(math.pi / sectors) ** 2
    core = (volume.core + volume.side) / math.cos(math.pi / sectors)
    vertices: dict[tuple[float, float, float], int] = {}
    columns: dict[_Flat, tuple[int, int]] = {}

    def column(x: float, y: float) -> tuple[int, int]:
        """The lowest and the highest vertex over a point."""
        x, y = round(x, 6), round(y, 6)
        if (x, y) not in columns:
            outline = volume.outline
            across = outline.distance(shapely.Point(x, y)) if outline else math.hypot(x - volume.x, y - volume.y)
            rise = math.sqrt(max(radius**2 - max(across - core, 0.0) ** 2, 0.0))
            low, high = _limits(piece)
            ends = (x, y, max(volume.bottom - rise, low)), (x, y, min(volume.top + rise, high))
            columns[x, y] = vertices.setdefault(ends[0], len(vertices)), vertices.setdefault(ends[1], len(vertices))
        return columns[x, y]

    faces, edges = [], set()
    for cell in [piece.footprint] if volume.fills or not radius else _cells(piece, core, radius, sectors):
        rings = [list(ring.coords) for ring in shapely.get_rings(orient(cell))]
        for ring in rings:
            edges |= set(pairwise(column(*corner) for corner in ring))
        for flat in [rings[0][:-1]] if len(rings) == 1 and _is_convex(cell) else _triangles(rings):
            lows, highs = zip(*(column(*corner) for corner in flat), strict=True)
            faces += [list(highs), list(lows[::-1])]
    faces += [[one[0], other[0], other[1], one[1]] for one, other in sorted(edges) if (other, one) not in edges]
    distinct = (list(dict.fromkeys(face)) for face in faces)
    return Mesh(list(vertices), [face for face in distinct if len(face) > 2])


def _limits(piece: Piece) -> tuple[float, float]:
    """The heights at which the ground or a roof cuts the piece off; its own ends are round."""
    volume = piece.volume
    floor, roof = (volume.within.floor, volume.within.height) if volume.within else (0.0, math.inf)
    return piece.floor if piece.floor > volume.bottom - volume.radius else floor, roof


def _cells(piece: Piece, core: float, radius: float, sectors: int) -> list[Polygon]:
    """Sectors of rings round the source. A ring runs along each crease, where the ground or a roof cuts in."""
    volume, (low, high) = piece.volume, _limits(piece)
    creases = [math.sqrt(radius**2 - gap**2) for gap in (volume.bottom - low, high - volume.top) if 0 < gap < radius]
    steps = radius * np.sin(np.linspace(0, math.pi / 2, sectors // 4 + 1))
    distances = sorted({0.0, *(round(core + step, 6) for step in (*steps, *creases))})
    centres, angles = _spokes(volume, sectors)
    rings = np.multiply.outer(distances, np.column_stack([np.cos(angles), np.sin(angles)])) + centres
    turned = np.roll(rings, -1, axis=1)
    cells = shapely.polygons(np.stack([rings[:-1], rings[1:], turned[1:], turned[:-1]], axis=2).reshape(-1, 4, 2))
    every = [*np.asarray(cells), *filter(None, [volume.outline])]
    return polygons_of(shapely.GeometryCollection(list(shapely.intersection(every, piece.footprint))))


def _spokes(volume: Volume, sectors: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Where each line between two sectors starts, and its angle. A rectangle has a quarter of them at each corner."""
    if volume.outline is None:
        return np.array([volume.x, volume.y]), np.linspace(0, 2 * math.pi, sectors + 1)[:-1]
    corners = np.array(orient(volume.outline).exterior.coords[:-1])
    along_x, along_y = corners[0] - corners[-1]
    quarter = np.linspace(-math.pi / 2, 0, sectors // 4 + 1) + math.atan2(along_y, along_x)
    return np.repeat(corners, len(quarter), axis=0), np.add.outer(np.arange(4) * math.pi / 2, quarter).ravel()


def _is_convex(cell: Polygon) -> bool:
    return cell.convex_hull.area <= cell.area * (1 + 1e-9)


def _triangles(rings: list[list[tuple[float, ...]]]) -> list[list[tuple[float, ...]]]:
    triangles = mapbox_earcut_2d(rings[0][:-1], [ring[:-1] for ring in rings[1:]])
    return [list(orient(Polygon([(each.x, each.y) for each in corners])).exterior.coords)[:-1] for corners in triangles]
