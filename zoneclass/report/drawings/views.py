"""A plan or an elevation within a frame, at one scale, with its labels. The report and the sheets share them."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from zoneclass.core.messages import Message
from zoneclass.plant.areas import Area, elevation_areas
from zoneclass.plant.shapes import Piece, polygons_of
from zoneclass.plant.volumes import ZONES
from zoneclass.report.drawings import marks
from zoneclass.report.drawings.backdrop import legible, plot_picture, plot_texts
from zoneclass.report.drawings.dimensions import dimension, sideways, upright
from zoneclass.report.drawings.labels import LINE_SPACING, Label, Placer, in_a_row, text_width
from zoneclass.report.drawings.marks import Fill, Lines, Mark, Mask, Pen, Text
from zoneclass.report.drawings.paper import Bounds
from zoneclass.report.drawings.scene import CROSS_MM, Point, Scene, area_marks, edges_of, point_marks, shortened
from zoneclass.report.phrases import Phrases

# By the axis that runs across an elevation.
TITLES = {
    None: Message("Plan"),
    0: Message("South elevation, looking north (x and height)"),
    1: Message("East elevation, looking west (y and height)"),
}

_GRID_TEXTS = 9  # The least distance between grid lines, in text heights.
_MOST_INK = 0.3  # The share of a frame that tags may take. In a more crowded view no source is tagged.
_MOST_AREAS_LABELLED = 300
_LEAST_LABELLED_MM2 = 2.0


class Style(NamedTuple):
    """The size of a view's type, and whether its extents are dimensioned."""

    text_mm: float
    dimensions: bool


@dataclass
class View:
    """One view in metres: the plan (``axis`` None), or an elevation with x (0) or y (1) across it.

    under, over: the shapes that lie under and over the masks of the words. A plan's reach beyond the frame.
    words: the labels and dimensions, but for the sources' tags, which are in ``tags``.
    no_room: the text that found no room at this scale, at the point that it names.
    """

    axis: int | None
    frame: Bounds
    metres_per_mm: float
    text_size: float
    under: list[Mark]
    over: list[Mark]
    grid: list[Mark] = field(default_factory=list)
    words: list[Mark] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    areas: list[tuple[Area, Label | None]] = field(default_factory=list)
    tags: list[tuple[Point, Label | None]] = field(default_factory=list)
    no_room: list[Text] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.placer = Placer(self.text_size, self.frame)

    @property
    def untagged(self) -> int:
        """How many of its sources have no tag."""
        return sum(label is None for _, label in self.tags)

    def lettering(self) -> list[Mark]:
        """The words and the tags."""
        return [*self.words, *(mark for _, label in self.tags if label for mark in label.marks(marks.TAGS))]

    def shapes(self) -> Iterator[Mark]:
        """All within the frame that isn't lettering, in the order of drawing."""
        masks: list[BaseGeometry] = [shapely.box(*label.bounds) for label in self.labels]
        masks += [shape for mark in self.words if isinstance(mark, Mask) for shape in mark.shapes]
        return marks.clipped([*self.grid, *self.under, Mask(masks), *self.over], self.frame)

    def all_marks(self) -> list[Mark]:
        return [*self.shapes(), *(mark for mark in self.lettering() if not isinstance(mark, Mask))]

    def holds(self, x: float, y: float) -> bool:
        return self.frame[0] <= x < self.frame[2] and self.frame[1] <= y < self.frame[3]

    def write(self, label: Label | None, pen: Pen) -> None:
        if label is not None:
            self.labels.append(label)
            self.words += label.marks(pen)

    def write_plot_texts(self, texts: Iterable[Text]) -> None:
        for text in texts:
            shown = legible(text, self.text_size, self.frame, self.placer)
            (self.words if shown else self.no_room).append(shown or text)

    def tag(self, point: Point, label: Label | None, pen: Pen) -> None:
        """Write the label of a source, a failure or a removed source."""
        if label is None:
            self.no_room.append(Text(pen, point.text, point.x, point.y, self.text_size))
        if pen is marks.TAGS:
            self.tags.append((point, label))
            self.labels += [label] if label else []
        else:
            self.write(label, pen)


def plan_view(
    scene: Scene, shapes: tuple[list[Mark], list[Mark]], frame: Bounds, metres_per_mm: float, style: Style
) -> View:
    """The part of the plan within a frame. ``shapes`` are those of ``scene.plan`` at this scale."""
    document = scene.document
    view = View(None, frame, metres_per_mm, style.text_mm * metres_per_mm, *shapes)
    placer = view.placer
    view.grid += plot_picture(scene.plot_plan, frame, metres_per_mm)
    _add_grid(view)
    pens = ((scene.failures, marks.FAILURES), (scene.sources, marks.TAGS), (scene.removed, marks.CHANGES))
    points = [(point, pen) for each, pen in pens for point in each if view.holds(point.x, point.y)]
    ink = sum(text_width(point.text, view.text_size) for point, _ in points) * LINE_SPACING * view.text_size
    roomy = ink < _MOST_INK * shapely.box(*frame).area
    texts = [text for text in plot_texts(scene.plot_plan) if view.holds(text.x, text.y)]
    view.write_plot_texts(text for text in texts if text.size >= view.text_size)
    rooms = [room for room in document.plant.rooms.values() if room.outline.intersects(shapely.box(*frame))]
    if roomy:
        _keep_off_lines(view)
        _keep_off_points(view, [point for point, _ in points])
    _name_rooms(view, [(room.name, room.outline) for room in rooms])
    volumes = (
        [each for each in document.plant.volumes if each.own and not each.fills] if roomy and style.dimensions else []
    )
    for volume in sorted((each for each in volumes if view.holds(each.x, each.y)), key=lambda each: each.reach_m):
        view.words += dimension(sideways(volume), scene.edges, placer, view.text_size)
    for point, pen in points:
        view.tag(point, placer.beside([point.text], point.x, point.y) if roomy else None, pen)
    for opening, _ in scene.openings:
        if roomy and view.holds(opening.x, opening.y):
            name = f"{shortened(opening.name)} ({opening.type})"
            view.write(placer.beside([name], opening.x, opening.y, rings=8), marks.OPENINGS)
    _label_areas(view, _areas_in(view, document.areas(None)), document.say, roomy)
    view.write_plot_texts(text for text in texts if text.size < view.text_size)
    return view


def elevation_view(scene: Scene, axis: int, ground: Bounds, frame: Bounds, metres_per_mm: float, style: Style) -> View:
    """An elevation of all that stands on a rectangle of ``ground``. Its tags hang in a row under all else."""
    plant, plot = scene.document.plant, shapely.box(*ground)
    pieces = pieces_on(scene, ground)
    areas = scene.document.areas(axis) if len(pieces) == len(plant.pieces) else elevation_areas(pieces, axis)
    sources, failures = (_from_side(each, axis, ground) for each in (scene.sources, scene.failures))

    def side_of(shape: BaseGeometry, bottom: float, top: float) -> Polygon:
        return shapely.box(shape.bounds[axis], bottom, shape.bounds[axis + 2], top)

    rooms = [(r.name, side_of(r.outline, 0.0, r.height)) for r in plant.rooms.values() if r.outline.intersects(plot)]
    bodies = [each for each in plant.footprints if each.outline.intersects(plot)]
    gaps = [side_of(span, each.bottom, each.top) for each, span in scene.openings if span.intersects(plot)]
    hatching, outlines = area_marks(areas)
    over = [
        Lines(marks.FOOTPRINTS, [side_of(each.outline, each.bottom, each.top) for each in bodies]),
        *outlines,
        Lines(marks.ROOMS._replace(width_mm=0.35), [wall for _, wall in rooms]),
        Lines(marks.OPENINGS._replace(width_mm=0.35), gaps),
        marks.line(marks.GROUND, (frame[0], 0.0), (frame[2], 0.0)),
        *point_marks(sources, failures, metres_per_mm),
    ]
    view = View(axis, frame, metres_per_mm, style.text_mm * metres_per_mm, hatching, over)
    _add_grid(view)
    lowest = heights_on(scene, ground)[0]
    view.placer.keep_clear((frame[0], frame[1], frame[2], lowest))
    roomy = _hang_tags(view, sources, failures, lowest - 3 * view.text_size)
    _keep_off_lines(view)
    shown, edges, heights = _areas_in(view, areas), edges_of(areas), {p.number - 1: p.y for p in sources}
    for piece in pieces if roomy and style.dimensions else ():
        if piece.volume.own and (piece.floor < 0 or not piece.volume.fills) and piece.volume.source in heights:
            for arrows in upright(piece, axis, heights[piece.volume.source]):
                view.words += dimension(arrows, edges, view.placer, view.text_size)
    view.placer.avoid(shapely.LineString(label.leader) for label in view.labels if label.turned)
    view.placer.keep_clear((frame[0], frame[1], frame[2], 0.0))  # A label under the ground would be taken for a pit's.
    _name_rooms(view, rooms)
    _label_areas(view, shown, scene.document.say, roomy)
    return view


def pieces_on(scene: Scene, ground: Bounds) -> list[Piece]:
    """The pieces of zones that lie over a rectangle of the plan."""
    pieces = scene.document.plant.pieces
    over = shapely.intersects(np.array([piece.footprint for piece in pieces], dtype=object), shapely.box(*ground))
    return [piece for piece, is_over in zip(pieces, over, strict=True) if is_over]


def heights_on(scene: Scene, ground: Bounds) -> tuple[float, float]:
    """The lowest and the highest of all that stands on a rectangle of the plan, in m."""
    plant, plot = scene.document.plant, shapely.box(*ground)
    heights = [0.0, 3.0, *(point.y for point in _from_side(scene.sources + scene.failures, 0, ground))]
    heights += [height for piece in pieces_on(scene, ground) for height in (piece.floor, piece.ceiling)]
    heights += [room.height for room in plant.rooms.values() if room.outline.intersects(plot)]
    heights += [z for each in plant.footprints if each.outline.intersects(plot) for z in (each.bottom, each.top)]
    return min(heights), max(heights)


def room_for_tags_mm(scene: Scene, text_mm: float) -> float:
    """The depth that an elevation needs under the ground, for its tags and the figures of its grid."""
    longest = max((text_width(point.text, text_mm) for point in scene.sources + scene.failures), default=0.0)
    return longest + 5.5 * text_mm


def round_length(least: float) -> float:
    """The shortest of 1, 2, 5, 10, 20 ... m that is at least this long."""
    return float(next(step * 10**power for power in count() for step in (1, 2, 5) if step * 10**power >= least))


def _from_side(points: Iterable[Point], axis: int, ground: Bounds) -> list[Point]:
    left, bottom, right, top = ground
    return [
        Point(point.number, point.text, (point.x, point.y)[axis], point.height)
        for point in points
        if point.height is not None and left <= point.x <= right and bottom <= point.y <= top
    ]


def _add_grid(view: View) -> None:
    """The grid lines, with their coordinates inside the bottom and left edges of the frame."""
    left, bottom, right, top = view.frame
    size, is_plan = view.text_size, view.axis is None
    step = round_length(max(_GRID_TEXTS * size, 1.5 * text_width(f"{max(-left, right):.0f}", size)))
    rise = step if is_plan else round_length(3 * size)
    xs = [n * step for n in range(math.ceil(left / step), math.floor(right / step) + 1)]
    ys = [n * rise for n in range(math.ceil(bottom / rise) if is_plan else 0, math.floor(top / rise) + 1)]
    lines = [((x, bottom if is_plan else 0.0), (x, top)) for x in xs] + [((left, y), (right, y)) for y in ys]
    view.grid.append(Lines(marks.GRID_LINES, [shapely.LineString(each) for each in lines]))
    view.grid.append(Lines(marks.GRID, [shapely.LineString([(x, bottom), (x, bottom + size / 2)]) for x in xs]))
    figures = [(f"{x:.10g}", x - text_width(f"{x:.10g}", size) / 2, bottom + size / 2) for x in xs]
    for text, x, y in figures + [(f"{y:.10g}", left + size / 3, y + size / 8) for y in ys]:
        label = Label([text], x, y, text_width(text, size), LINE_SPACING * size)
        if view.placer.is_free(label.bounds):
            view.placer.keep_clear(label.bounds)
            view.write(label, marks.GRID)


def _keep_off_lines(view: View) -> None:
    view.placer.avoid(shape for mark in view.over if isinstance(mark, Lines) for shape in mark.shapes)


def _keep_off_points(view: View, points: Iterable[Point]) -> None:
    half = 0.8 * CROSS_MM * view.metres_per_mm
    for point in points:
        view.placer.keep_clear((point.x - half, point.y - half, point.x + half, point.y + half))


def _hang_tags(view: View, sources: list[Point], failures: list[Point], top: float) -> bool:
    """Tag an elevation's points in a row, the highest first if not all fit. Gives whether at least half did."""
    left, _, right, _ = view.frame
    points = [(point, marks.FAILURES) for point in failures] + [(point, marks.TAGS) for point in sources]
    places = int((right - left) / (LINE_SPACING * view.text_size)) - 1
    roomy = len(points) <= 2 * places
    chosen = sorted(range(len(points)), key=lambda index: -points[index][0].y)[:places] if roomy else []
    tags = [(point.text, point.x, point.y) for point, _ in (points[index] for index in chosen)]
    labels = dict(zip(chosen, in_a_row(tags, view.text_size, top, left, right), strict=True))
    for index, (point, pen) in enumerate(points):
        view.tag(point, labels.get(index), pen)
    _keep_off_points(view, [point for point, _ in points if roomy])
    return roomy


def _name_rooms(view: View, rooms: Iterable[tuple[str, Polygon]]) -> None:
    """A room's name stands over its northern wall, or over its roof."""
    for name, whole in rooms:
        for wall in polygons_of(whole & shapely.box(*view.frame))[:1]:
            middle = (shapely.LineString([(wall.bounds[0], wall.bounds[3]), wall.bounds[2:]]) & wall).centroid
            view.write(view.placer.beside([shortened(name)], middle.x, middle.y, above=True), marks.ROOMS)


def _areas_in(view: View, areas: Sequence[Area]) -> list[Area]:
    """The parts of the areas within the frame that are large enough to label, the largest first."""
    frame, shapes = shapely.box(*view.frame), [area.shape for area in areas]
    if not areas:
        return []
    large = shapely.area(shapes) > _LEAST_LABELLED_MM2 * view.metres_per_mm**2
    shown = [area for area, show in zip(areas, large & shapely.intersects(shapes, frame), strict=True) if show]
    largest = sorted(shown, key=lambda area: -area.shape.area)[:_MOST_AREAS_LABELLED]
    return [
        area._replace(shape=part)
        for area in largest
        for part in ([area.shape] if frame.contains(area.shape) else polygons_of(area.shape & frame))
    ]


def _label_areas(view: View, areas: Sequence[Area], say: Phrases, roomy: bool) -> None:
    """Label the areas. A label on a leader may stand only on a milder zone, so that it understates none."""
    barred = {
        zone: shapely.MultiPolygon([area.shape for area in areas if area.zone.severity() >= zone.severity()])
        for zone in ZONES
    }
    shapely.prepare(list(barred.values()))
    for area in areas:
        label = view.placer.within(_words(area, say), area.shape, 14 * roomy, barred[area.zone])
        view.areas.append((area, label))
        # CAD has no masks, so there the words are black over the hatching.
        pen = Pen("AREA_LABELS", marks.ZONE_PENS[area.zone].colour._replace(number=marks.INK.number))
        view.write(label, pen)
        if label and label.leader:
            view.words.append(Fill(pen, [shapely.Point(label.leader[-1]).buffer(view.text_size / 10, quad_segs=2)]))


def _words(area: Area, say: Phrases) -> list[str]:
    words = [say.zone(area.zone), " ".join(area.rating)]
    if area.overhead:
        low, high = math.floor(area.overhead[0] * 10 + 1e-6) / 10, math.ceil(area.overhead[1] * 10 - 1e-6) / 10
        words = [" ".join(words), say("{low:g} to {high:g} m up", low=low, high=high)]
    if area.sunken:
        words = [" ".join(words), say("below ground")]
    return words + ([say("over {zone}", zone=say.zone(area.below))] if area.below else [])
