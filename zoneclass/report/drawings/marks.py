"""The marks that every drawing is made of, and the pens that draw them. SVG, PDF and DXF each draw the same marks."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from zoneclass.core.terms import Zone
from zoneclass.report.drawings.paper import Bounds, Spot

if TYPE_CHECKING:
    from PIL.Image import Image


class Colour(NamedTuple):
    """A colour for paper and the screen, and the nearest of CAD's numbered colours."""

    rgb: str
    number: int


class Pen(NamedTuple):
    """``layer`` is the pen's layer in CAD. Its width and its dashes and gaps are in mm on the paper."""

    layer: str
    colour: Colour
    width_mm: float = 0.18
    dashes_mm: tuple[float, ...] = ()


INK, GREY, PALE = Colour("#1d2733", 7), Colour("#77828e", 8), Colour("#dfe4e9", 254)
RED, ORANGE, BLUE = Colour("#b42318", 1), Colour("#b85c08", 30), Colour("#1f5fae", 5)
GREEN, MAGENTA, BROWN = Colour("#24703f", 94), Colour("#b5179e", 6), Colour("#7a5c00", 44)
VIOLET = Colour("#5b2bc4", 192)

ZONE_PENS = {
    Zone.ZONE_0: Pen("ZONE_0", RED, 0.35),
    Zone.ZONE_1: Pen("ZONE_1", ORANGE, 0.35),
    Zone.ZONE_2: Pen("ZONE_2", BLUE, 0.35),
}
# Paler than the outlines, so that text can be read over the hatching.
TINTS = {Zone.ZONE_0: Colour("#e58a82", 11), Zone.ZONE_1: Colour("#efb070", 31), Zone.ZONE_2: Colour("#9dbfe8", 151)}
OVERHEAD_DASHES_MM = (2.0, 1.0)
GRID_LINES, GRID = Pen("GRID", PALE, 0.13), Pen("GRID", INK)
GROUND = Pen("GRID", INK, 0.5)
PLOT_PLAN = Pen("PLOT_PLAN", GREY)
ROOMS, OPENINGS = Pen("ROOMS", INK, 0.5), Pen("OPENINGS", GREEN, 1.0)
FOOTPRINTS = Pen("FOOTPRINTS", INK, 0.35)
SOURCES, TAGS = Pen("SOURCES", INK), Pen("TAGS", INK)
FAILURES = Pen("EQUIPMENT", MAGENTA, 0.5)
DIMENSIONS = Pen("DIMENSIONS", INK)
DOUBTS = Pen("DOUBTS", BROWN, 0.35, (0.5, 1.0))
CHANGES = Pen("CHANGES", VIOLET, 0.35)
LEGEND, BORDER = Pen("LEGEND", INK), Pen("LEGEND", INK, 0.7)


class Lines(NamedTuple):
    """Lines, and the outlines of polygons."""

    pen: Pen
    shapes: Sequence[BaseGeometry]


class Fill(NamedTuple):
    """Polygons that are solid, or hatched as a ``zone``. An overhead zone's hatching is ``sparse``."""

    pen: Pen
    shapes: Sequence[BaseGeometry]
    zone: Zone | None = None
    sparse: bool = False


class Dots(NamedTuple):
    pen: Pen
    centres: Sequence[Spot]
    radius: float


class Text(NamedTuple):
    """One line in type of a ``size``. ``x`` and ``y`` are the start, middle or end of its baseline."""

    pen: Pen
    text: str
    x: float
    y: float
    size: float
    anchor: str = "start"
    degrees: float = 0.0
    bold: bool = False


class Mask(NamedTuple):
    """Polygons of white that keep hatching from behind words. CAD has none, so that its hatches stay whole."""

    shapes: Sequence[BaseGeometry]


class Picture(NamedTuple):
    image: "Image"
    bounds: Bounds


Mark = Lines | Fill | Dots | Text | Mask | Picture


def moved(marks: Iterable[Mark], east: float, north: float, times: float = 1.0) -> Iterator[Mark]:
    """The marks, enlarged ``times`` about the origin and then shifted."""
    for mark in marks:
        if isinstance(mark, Text):
            yield mark._replace(x=mark.x * times + east, y=mark.y * times + north, size=mark.size * times)
        elif isinstance(mark, Dots):
            centres = [(x * times + east, y * times + north) for x, y in mark.centres]
            yield mark._replace(centres=centres, radius=mark.radius * times)
        elif isinstance(mark, Picture):
            left, bottom, right, top = (side * times for side in mark.bounds)
            yield mark._replace(bounds=(left + east, bottom + north, right + east, top + north))
        elif len(mark.shapes):
            shapes = shapely.transform(list(mark.shapes), lambda points: points * times + (east, north))
            yield mark._replace(shapes=list(shapes))


def clipped(marks: Iterable[Mark], frame: Bounds) -> Iterator[Mark]:
    """The parts of the marks within a frame. The frame's edge never becomes an outline."""
    left, bottom, right, top = frame
    for mark in marks:
        if isinstance(mark, Lines | Fill):
            shapes = lines_of(mark.shapes) if isinstance(mark, Lines) else list(mark.shapes)
            parts = shapely.clip_by_rect(shapes, *frame)
            yield mark._replace(shapes=list(parts[~shapely.is_empty(parts)])) if shapes else mark
        elif isinstance(mark, Dots):
            yield mark._replace(centres=[(x, y) for x, y in mark.centres if left <= x <= right and bottom <= y <= top])
        else:
            yield mark


def lines_of(shapes: Iterable[BaseGeometry]) -> list[BaseGeometry]:
    """Every line among the shapes, and every ring of their polygons. Holes run against their outer rings."""
    parts = shapely.get_parts(shapely.get_parts(list(shapes) or [shapely.Point()]))
    parts = parts[~shapely.is_empty(parts)]
    dimensions = shapely.get_dimensions(parts)
    return [*shapely.get_rings(shapely.normalize(parts[dimensions == 2])), *parts[dimensions == 1]]


def line(pen: Pen, *points: Spot) -> Lines:
    return Lines(pen, [shapely.LineString(points)])


def zone_marks(zone: Zone, shapes: Sequence[BaseGeometry], overhead: bool) -> list[Mark]:
    """The hatching and the outlines of a zone's areas."""
    pen = ZONE_PENS[zone]
    outline = pen._replace(dashes_mm=OVERHEAD_DASHES_MM) if overhead else pen
    return [Fill(Pen(pen.layer, TINTS[zone], 0.13), shapes, zone, overhead), Lines(outline, shapes)]


def crosses(centres: Iterable[Spot], arm: float) -> Lines:
    """The marks of equipment that fails."""
    arms = [((x - arm, y - rise), (x + arm, y + rise)) for x, y in centres for rise in (arm, -arm)]
    return Lines(FAILURES, [shapely.LineString(each) for each in arms])


def clouds(shapes: Sequence[BaseGeometry], radius: float) -> Lines:
    """Revision clouds round shapes: a row of arcs of this ``radius``."""
    outlines = []
    for part in shapely.get_parts(shapely.union_all(shapely.buffer(list(shapes), radius, quad_segs=4))):
        edge = part.exterior
        count = min(max(round(edge.length / (1.6 * radius)), 5), 2000)
        centres = shapely.line_interpolate_point(edge, [step / count for step in range(count)], normalized=True)
        outlines.append(shapely.union_all([shapely.Polygon(edge), *shapely.buffer(centres, radius, quad_segs=4)]))
    return Lines(CHANGES, list(shapely.get_exterior_ring(shapely.get_parts(shapely.union_all(outlines)))))
