"""What stands on a site's drawings, in metres and before any scale is chosen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import shapely
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from zoneclass.core.messages import Message
from zoneclass.core.terms import Status, Zone
from zoneclass.inputs.config.layout import Opening
from zoneclass.plant.areas import Area, doubt_areas
from zoneclass.plant.openings import span_of
from zoneclass.plant.volumes import ZONES
from zoneclass.report.changes import Outcome
from zoneclass.report.document import Document
from zoneclass.report.drawings import marks
from zoneclass.report.drawings.marks import Dots, Lines, Mark
from zoneclass.report.drawings.paper import Bounds
from zoneclass.report.drawings.plot_plan import PlotPlan
from zoneclass.report.phrases import one_line

DOT_MM, CROSS_MM, CLOUD_MM = 0.7, 1.3, 2.0

_LONGEST_NAME = 40


class Point(NamedTuple):
    """A source, or an item of equipment that fails. ``number`` is its place in its list, from 1.

    In an elevation, ``x`` runs across the view and ``y`` is the height.
    """

    number: int
    text: str
    x: float
    y: float
    height: float | None = None


@dataclass(frozen=True)
class Scene:
    """A document's zones, rooms, sources, failures and changes, over the user's plot plan if there is one."""

    document: Document
    plot_plan: PlotPlan | None = None

    @cached_property
    def sources(self) -> list[Point]:
        """The sources that have a position. The tag of one under review ends in an asterisk."""
        points = []
        for source in self.document.sources:
            place = self.document.plant.position_of(source.number - 1)
            if place and place.x is not None and place.y is not None:
                text = shortened(source.name) + "*" * (source.result.status is Status.REVIEW)
                points.append(Point(source.number, text, place.x, place.y, place.height or 0.0))
        return points

    @cached_property
    def failures(self) -> list[Point]:
        """The items that fail. One that has only a room is marked in the middle of that room."""
        document, points = self.document, []
        for number, item in document.failures:
            text, room = shortened(item.tag or f"#{number}"), document.plant.room_named(item.room or "")
            if item.x is not None and item.y is not None:
                points.append(Point(number, text, item.x, item.y, item.height))
            elif room is not None:
                middle = room.outline.point_on_surface()
                points.append(Point(number, document.say("{tag} (in this room)", tag=text), middle.x, middle.y))
        return points

    @cached_property
    def openings(self) -> list[tuple[Opening, BaseGeometry]]:
        """Each opening, with the stretch of wall or the patch of roof that it takes up."""
        plant = self.document.plant
        return [(each, span_of(each, room)) for each in plant.layout.openings if (room := plant.room_named(each.room))]

    @cached_property
    def doubts(self) -> list[Polygon]:
        """The ground that a zone may reach while a doubt is open."""
        return doubt_areas(self.document.plant.doubts)

    @cached_property
    def changed(self) -> list[BaseGeometry]:
        """The ground that each changed source's zones cover now, and that they covered in the earlier revision."""
        comparison = self.document.comparison
        changes = [each for each in comparison.changes if each.alters_drawing] if comparison else []
        numbers = {each.number for each in changes}
        now = [piece.footprint for piece in self.document.plant.pieces if piece.volume.source + 1 in numbers]
        places = [shapely.Point(point.x, point.y) for point in self.sources if point.number in numbers]
        return [*now, *places, *(shape for each in changes if each.before for shape in self._former(each.before))]

    def _former(self, outcome: Outcome) -> Iterator[BaseGeometry]:
        room = self.document.plant.room_named(outcome.room or "")
        if room and (outcome.whole_room or outcome.x is None or (outcome.zone and outcome.zone.outer)):
            yield room.outline
        elif outcome.x is not None and outcome.y is not None:
            reach = max(outcome.extent_m or 0.0, outcome.outer_extent_m or 0.0, 0.01)
            disc = shapely.Point(outcome.x, outcome.y).buffer(reach)
            yield disc & room.outline if room and disc.intersects(room.outline) else disc

    @cached_property
    def removed(self) -> list[Point]:
        """Where the sources stood that the earlier revision had, and this one has not."""
        changes = self.document.comparison.changes if self.document.comparison else []
        return [
            Point(0, self.document.say("{tag} removed", tag=shortened(each.tag)), each.before.x, each.before.y)
            for each in changes
            if each.after is None and each.before and each.before.x is not None and each.before.y is not None
        ]

    @cached_property
    def shapes(self) -> list[BaseGeometry]:
        """All that a plan must show. The plot plan is no part of it, however large that is."""
        plant, points = self.document.plant, [(point.x, point.y) for point in self.sources + self.failures]
        return [
            *(area.shape for area in self.document.areas(None)),
            *(room.outline for room in plant.rooms.values()),
            *(footprint.outline for footprint in plant.footprints),
            *self.changed,
            *(shapely.points(points) if points else ()),
        ]

    @cached_property
    def bounds(self) -> Bounds:
        left, bottom, right, top = map(float, shapely.total_bounds(self.shapes or [shapely.Point(0, 0)]))
        return left, bottom, right, top

    @property
    def plot_plan_remarks(self) -> list[Message]:
        """The plot plan's unit and size, and what may be wrong with it."""
        return self.plot_plan.warnings([(point.x, point.y) for point in self.sources]) if self.plot_plan else []

    @cached_property
    def edges(self) -> dict[Zone, BaseGeometry]:
        return edges_of(self.document.areas(None))

    def plan(self, metres_per_mm: float) -> tuple[list[Mark], list[Mark]]:
        """The whole plan without its words: what lies under their masks, and what lies over them."""
        plant = self.document.plant
        hatching, outlines = area_marks(self.document.areas(None))
        return [Lines(marks.PLOT_PLAN, self.plot_plan.lines if self.plot_plan else []), *hatching], [
            Lines(marks.DOUBTS, self.doubts),
            Lines(marks.FOOTPRINTS, [footprint.outline for footprint in plant.footprints]),
            *outlines,
            Lines(marks.ROOMS, [room.outline for room in plant.rooms.values()]),
            Lines(marks.OPENINGS, [span for _, span in self.openings]),
            *([marks.clouds(self.changed, CLOUD_MM * metres_per_mm)] if self.changed else []),
            *point_marks(self.sources, self.failures, metres_per_mm),
        ]


def area_marks(areas: Sequence[Area]) -> tuple[list[Mark], list[Mark]]:
    """The hatching of areas, and their outlines. The more onerous outline lies on top."""
    pairs = [
        marks.zone_marks(zone, shapes, overhead)
        for zone in reversed(ZONES)
        for overhead in (True, False)
        if (shapes := [area.shape for area in areas if area.zone is zone and bool(area.overhead) == overhead])
    ]
    return [hatching for hatching, _ in pairs], [outlines for _, outlines in pairs]


def point_marks(sources: Sequence[Point], failures: Sequence[Point], metres_per_mm: float) -> list[Mark]:
    return [
        Dots(marks.SOURCES, [(point.x, point.y) for point in sources], DOT_MM * metres_per_mm),
        marks.crosses([(point.x, point.y) for point in failures], CROSS_MM * metres_per_mm),
    ]


def edges_of(areas: Sequence[Area]) -> dict[Zone, BaseGeometry]:
    """The outlines of each zone's areas as one shape, which can be asked quickly whether a point is on it."""
    edges = {
        zone: shapely.MultiLineString(marks.lines_of(area.shape for area in areas if area.zone is zone))  # type: ignore[arg-type]
        for zone in ZONES
    }
    shapely.prepare(list(edges.values()))
    return dict(edges)


def shortened(name: str) -> str:
    """A user's name as one line that is short enough for a label."""
    name = one_line(name)
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
