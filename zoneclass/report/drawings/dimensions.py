"""Dimension the extents: an arrow from a source to the edge of its zone, wherever that edge can be seen.

The figure on an arrow is always the arrow's own length.
"""

import cmath
import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from zoneclass.core.terms import Zone
from zoneclass.plant.shapes import Piece
from zoneclass.plant.volumes import Volume
from zoneclass.report.drawings.labels import Placer, text_width
from zoneclass.report.drawings.marks import DIMENSIONS, Fill, Lines, Mark, Mask, Text

# Level arrows read best. None lies along a grid line.
_DIRECTIONS = [
    cmath.rect(1, math.radians(angle + turn)) for angle in (-30, 30, -15, 15, -50, 50, -75, 75) for turn in (0, 180)
]
_ON_EDGE = 0.002  # Of the zone's size, since an outline is a polygon that stands just outside its circle.


class Arrow(NamedTuple):
    """One way to dimension an extent. Its ends are complex numbers, x + iy in m."""

    zone: Zone | None
    start: complex
    end: complex
    tolerance_m: float
    prefix: str = ""


def sideways(volume: Volume) -> Iterator[Arrow]:
    """The arrows that could show a volume's reach on the plan: radii, or squarely out from a footprint's sides."""
    reach, centre = volume.reach_m, complex(volume.x, volume.y)
    if volume.outline is None:
        starts = [(centre + volume.core * direction, direction) for direction in _DIRECTIONS]
    else:
        sides = list(pairwise(complex(*corner) for corner in orient(volume.outline).exterior.coords))
        starts = [(a + (b - a) * share, -1j * (b - a) / abs(b - a)) for share in (0.5, 0.2, 0.8) for a, b in sides]
        starts.sort(key=lambda start: round(abs(start[1].imag), 1))
    tolerance, prefix = _ON_EDGE * (reach + volume.core), "" if volume.core or volume.outline else "R"
    return (Arrow(volume.zone, start, start + reach * direction, tolerance, prefix) for start, direction in starts)


def upright(piece: Piece, axis: int, source_height: float) -> Iterator[list[Arrow]]:
    """The arrows that could show how far a piece reaches above its source or its body, and how far below."""
    volume, (low, high) = piece.volume, piece.footprint.bounds[axis::2]
    middle, tolerance = (volume.x, volume.y)[axis], _ON_EDGE * (piece.ceiling - piece.floor)

    def arrows(start: float, end: float, *places: float) -> list[Arrow]:
        return [Arrow(volume.zone, complex(x, start), complex(x, end), tolerance) for x in places]

    top = volume.top if volume.radius else source_height
    if piece.floor >= 0 and (volume.radius or (volume.side and volume.bottom > 0 and top < piece.ceiling)):
        yield arrows(top, piece.ceiling, middle)
    else:  # A layer, a pit or the inside of a tank is measured from the ground.
        end = piece.floor if piece.floor < 0 else piece.ceiling
        yield arrows(0.0, end, low + 0.1 * (high - low), high - 0.1 * (high - low))
    if 0 < piece.floor < source_height:
        yield arrows(source_height, piece.floor, middle)


def dimension(arrows: Iterable[Arrow], edges: Mapping[Zone, BaseGeometry], placer: Placer, size: float) -> list[Mark]:
    """The marks of the first arrow that ends on its zone's outline and has room for its figure; or none."""
    seen = [
        arrow
        for arrow in arrows
        if arrow.zone
        and abs(arrow.end - arrow.start) > size / 2
        and shapely.dwithin(edges[arrow.zone], shapely.Point(arrow.end.real, arrow.end.imag), arrow.tolerance_m)
    ]
    for strict in (True, False):
        for arrow in seen:
            if found := _marks(arrow, placer, size, strict):
                return found
    return []


def _marks(arrow: Arrow, placer: Placer, size: float, strict: bool) -> list[Mark]:
    """An arrow with its figure along it, or past its tip if it is short. A ``strict`` one keeps off other lines."""
    length = abs(arrow.end - arrow.start)
    along = (arrow.end - arrow.start) / length
    reading = along if along.real > 1e-9 or (along.real > -1e-9 and along.imag > 0) else -along
    text = f"{arrow.prefix}{length:.1f}"
    width = text_width(text, size)
    inside = length > width + 2 * size
    middle = arrow.end + along * (width / 2 + 0.6 * size) * (-1 if inside else 1) - along * inside * 0.4 * size
    end = arrow.end if inside else middle + along * width / 2
    steps = math.ceil(width / size)
    letters = [
        middle + reading * complex((width - size) * (step / steps - 0.5), 0.6 * size) for step in range(steps + 1)
    ]
    boxes = [_square(centre, 0.55 * size) for centre in letters]
    shaft = [_square(arrow.start + along * step * size, 0.0) for step in range(1, min(int(length / size), 60) + 1)]
    if not all(placer.is_free(box, strict) for box in boxes) or not all(
        map(placer.is_free, shaft if strict else shaft[-1:])
    ):
        return []
    for box in boxes:
        placer.keep_clear(box)
    stem = shapely.LineString(_spots(arrow.start, end))
    placer.avoid([stem])
    barb = min(0.7 * size, 0.6 * length) * along
    head = shapely.Polygon(_spots(arrow.end, arrow.end - barb * (1 + 0.2j), arrow.end - barb * (1 - 0.2j)))
    corners = (complex(x * width / 2, y * size) for x, y in ((-1, 0.1), (1, 0.1), (1, 1.1), (-1, 1.1)))
    baseline = middle + reading * 0.25j * size
    return [
        Mask([shapely.Polygon(_spots(*(middle + reading * corner for corner in corners)))]),
        Lines(DIMENSIONS, [stem]),
        Fill(DIMENSIONS, [head]),
        Text(DIMENSIONS, text, baseline.real, baseline.imag, size, "middle", math.degrees(cmath.phase(reading))),
    ]


def _square(centre: complex, half: float) -> tuple[float, float, float, float]:
    return centre.real - half, centre.imag - half, centre.real + half, centre.imag + half


def _spots(*points: complex) -> list[tuple[float, float]]:
    return [(point.real, point.imag) for point in points]
