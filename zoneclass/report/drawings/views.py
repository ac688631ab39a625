"""The plan and the two elevations in metres, with their labels. The page and the DXF draw the same views."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import shapely
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from zoneclass.core.terms import Status
from zoneclass.plant.areas import Area
from zoneclass.plant.openings import span_of
from zoneclass.report.document import Document
from zoneclass.report.drawings.labels import LINE_SPACING, Label, Placer, below_ground, text_width
from zoneclass.report.drawings.plot_plan import PlotPlan, PlotText
from zoneclass.report.phrases import Phrases, one_line

_NAMES = {None: "plan", 0: "south", 1: "east"}  # By the axis that runs across an elevation.
_TEXTS_ACROSS = 95
_SHORTEST_SPAN_M = 20.0
_SHARE_FOR_TEXT = 0.3
_MARGIN = 1 / 40
_LONGEST_TAG = 40
_LEAST_LABELLED_M2 = 1e-3

Bounds = tuple[float, float, float, float]


class Mark(NamedTuple):
    """A source, or an item of equipment that fails. ``number`` is its place in its list, from 1."""

    number: int
    x: float
    y: float
    label: Label


@dataclass(frozen=True)
class View:
    """One view. ``frame`` holds all of it; its axes are x and y on the plan, and x or y and the height otherwise."""

    name: str
    frame: Bounds
    text_height: float
    tag_height: float
    grid: float
    areas: list[tuple[Area, Label | None]]
    rooms: list[tuple[Polygon, Label]]
    openings: list[tuple[BaseGeometry, Label | None]]
    sources: list[Mark]
    failures: list[Mark]

    def grid_lines(self, axis: int) -> list[tuple[float, str]]:
        """Each grid line's coordinate, and that as text."""
        upright = axis == 1 and self.name != "plan"
        low, grid = (0.0, self.grid / 2) if upright else (self.frame[axis], self.grid)
        steps = range(math.ceil(low / grid), math.floor(self.frame[axis + 2] / grid) + 1)
        return [(step * grid, f"{step * grid:.10g}") for step in steps]


class _Point(NamedTuple):
    number: int
    text: str
    x: float
    y: float
    height: float | None


def views_of(document: Document, tallest_text_m: float = math.inf, beneath: PlotPlan | None = None) -> Iterator[View]:
    """The plan, then both elevations; none if nothing has a position. The plan takes in some of what is ``beneath``."""
    sources, failures = list(_sources(document)), list(_failures(document))
    outlines = [room.outline for room in document.plant.rooms.values()]
    shapes: list[BaseGeometry] = [*(area.shape for area in document.areas(None)), *outlines]
    shapes += [shapely.Point(point.x, point.y) for point in sources + failures]
    if not shapes:
        return
    left, bottom, right, top = map(float, shapely.total_bounds(shapes))
    span = max(right - left, top - bottom, _SHORTEST_SPAN_M)
    plan = left, bottom, right, top
    if beneath is not None:
        near = shapely.box(left - span / 4, bottom - span / 4, right + span / 4, top + span / 4) & shapely.box(
            *beneath.bounds
        )
        plan = (near | shapely.box(*plan).envelope.buffer(1e-6)).bounds
        span = max(plan[2] - plan[0], plan[3] - plan[1], span)
    height = max(min(span / _TEXTS_ACROSS, tallest_text_m), span / 3000)
    heights = [piece.ceiling for piece in document.plant.pieces] + [
        room.height for room in document.plant.rooms.values()
    ]
    highest = max([*heights, *(point.height or 0.0 for point in sources + failures), 3.0])
    from_above = _view(document, None, plan, span, height, sources, failures, beneath.texts if beneath else ())
    yield from_above
    for axis in (0, 1):
        inset = span * _MARGIN  # So that the frames line up.
        bounds = from_above.frame[axis] + inset, 0.0, from_above.frame[axis + 2] - inset, highest
        yield _view(document, axis, bounds, span, height, sources, failures)


def _sources(document: Document) -> Iterator[_Point]:
    for source in document.sources:
        given = source.result.basis and source.result.basis.source
        if given and given.x is not None and given.y is not None:
            text = _short(source.name) + ("*" if source.result.status is Status.REVIEW else "")
            yield _Point(source.number, text, given.x, given.y, given.height or 0.0)


def _failures(document: Document) -> Iterator[_Point]:
    """The items that fail. One that has only a room is marked in the middle of that room."""
    for number, item in document.failures:
        text, room = _short(item.tag or f"#{number}"), document.plant.room_named(item.room or "")
        if item.x is not None and item.y is not None:
            yield _Point(number, text, item.x, item.y, item.height)
        elif room is not None:
            middle = room.outline.point_on_surface()
            yield _Point(number, document.say("{tag} (in this room)", tag=text), middle.x, middle.y, None)


def _short(name: str) -> str:
    name = one_line(name)
    return name if len(name) <= _LONGEST_TAG else f"{name[: _LONGEST_TAG - 1]}…"


def _view(
    document: Document,
    axis: int | None,
    bounds: Bounds,
    span: float,
    height: float,
    sources: Sequence[_Point],
    failures: Sequence[_Point],
    plot_texts: Sequence[PlotText] = (),
) -> View:
    plant, areas = document.plant, document.areas(axis)
    points = [[(point, at) for point in each if (at := _seen(point, axis))] for each in (failures, sources)]
    tags = [(point.text, *at) for each in points for point, at in each]
    lettering = 12 * len(areas) + (sum(text_width(text, 1.5) for text, _, _ in tags) if axis is None else 0)
    paper = max(bounds[2] - bounds[0], span / 2) * max(bounds[3] - bounds[1], span / 4)
    height = min(height, math.sqrt(_SHARE_FOR_TEXT * paper / (lettering or 1)))
    in_one_row = max(bounds[2] - bounds[0], span / 2) / (LINE_SPACING * len(tags) or 1)
    tag_height = height if axis is None else min(height, in_one_row)
    placer = Placer(height, bounds[0], -math.inf if axis is None else height / 5)

    walls = [
        room.outline if axis is None else _from_side(room.outline, axis, 0.0, room.height)
        for room in plant.rooms.values()
    ]
    gaps = []
    for opening in plant.layout.openings:
        room = plant.room_named(opening.room)
        assert room is not None
        gap = span_of(opening, room)
        gaps.append(gap if axis is None else _from_side(gap, axis, opening.bottom, opening.top))
    for line in (
        *(wall.exterior for wall in walls),
        *shapely.clip_by_rect(
            [
                shapely.box(t.x, t.y, t.x + text_width(t.text, 1.4 * t.height), t.y + t.height).exterior
                for t in plot_texts
            ],
            *bounds,
        ),
    ):
        placer.avoid(line)
    for _, at in points[0] + points[1]:
        placer.keep_clear(*at, tag_height / 3)
    for _, at in points[0]:
        placer.keep_clear(*at, tag_height)

    beside = (placer.beside([text], x, y) for text, x, y in tags)
    tagged = beside if axis is None else iter(below_ground(tags, tag_height, span / 35))
    marks = [[Mark(point.number, *at, next(tagged)) for point, at in each] for each in points]
    rooms = [
        (wall, _room_label(placer, _short(room.name), wall))
        for room, wall in zip(plant.rooms.values(), walls, strict=True)
    ]
    openings: list[tuple[BaseGeometry, Label | None]] = [
        (gap, placer.beside([f"{_short(each.name)} ({each.type})"], each.x, each.y) if axis is None else None)
        for each, gap in zip(plant.layout.openings, gaps, strict=True)
    ]
    for area in areas:
        placer.avoid(area.shape.boundary)
    named = [
        (area, placer.within(_words(area, document.say), area.shape) if area.shape.area > _LEAST_LABELLED_M2 else None)
        for area in areas
    ]
    labels = [label for _, label in (*rooms, *openings, *named) if label] + [m.label for each in marks for m in each]
    frame = _frame(bounds, labels, span, axis)
    power = 10 ** math.floor(math.log10(span / 10))
    grid = next(power * step for step in (1, 2, 5, 10) if power * step >= span / 14)
    return View(_NAMES[axis], frame, height, tag_height, grid, named, rooms, openings, marks[1], marks[0])


def _seen(point: _Point, axis: int | None) -> tuple[float, float] | None:
    if axis is None:
        return point.x, point.y
    return None if point.height is None else ((point.x, point.y)[axis], max(point.height, 0.0))


def _from_side(shape: BaseGeometry, axis: int, bottom: float, top: float) -> Polygon:
    return shapely.box(shape.bounds[axis], bottom, shape.bounds[axis + 2], top)


def _room_label(placer: Placer, name: str, wall: Polygon) -> Label:
    """A room's name stands over its northern wall, or over its roof."""
    middle = (shapely.LineString([(wall.bounds[0], wall.bounds[3]), wall.bounds[2:]]) & wall).centroid
    return placer.beside([name], middle.x, middle.y, above=True)


def _words(area: Area, say: Phrases) -> list[str]:
    words = [say.zone(area.zone), " ".join(area.rating)]
    if area.overhead:
        low, high = math.floor(area.overhead[0] * 10 + 1e-6) / 10, math.ceil(area.overhead[1] * 10 - 1e-6) / 10
        words = [" ".join(words), say("{low:g} to {high:g} m up", low=low, high=high)]
    return words + ([say("over {zone}", zone=say.zone(area.below))] if area.below else [])


def _frame(bounds: Bounds, labels: Sequence[Label], span: float, axis: int | None) -> Bounds:
    pad = span * _MARGIN
    left, bottom = (
        min([bounds[0], *(each.x + pad * 0.8 for each in labels)]),
        min([bounds[1], *(each.y for each in labels)]),
    )
    right = max([bounds[2], *(each.x + each.width - pad * 0.8 for each in labels)])
    top = max([bounds[3], *(each.y + each.height for each in labels)])
    spare = max(span / 3 - (right - left), 0.0) / 2
    return left - pad - spare, bottom - pad if axis is None else bottom - pad / 4, right + pad + spare, top + pad
