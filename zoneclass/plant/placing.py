"""From one result to the volumes of its zones and of its doubts, before an opening or a pit passes them on."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from shapely import affinity, box
from shapely.geometry import Polygon

from zoneclass.classification.basis import Basis
from zoneclass.classification.result import Result
from zoneclass.classification.standing import Footprint, Form, ZoneShape
from zoneclass.core.data import read_table
from zoneclass.core.terms import Grade, ReleaseType, Status, Zone
from zoneclass.decisions.shapes import footprint_of, shapes_of
from zoneclass.methods.distances import extent_of
from zoneclass.methods.iec import LINES, TOP_QC
from zoneclass.physics.discharge import circle_diameter
from zoneclass.plant.rooms import Enclosure
from zoneclass.plant.rules import RULES, room_length
from zoneclass.plant.volumes import Doubt, Volume

ZONE_OF_GRADE = {Grade.CONTINUOUS: Zone.ZONE_0, Grade.PRIMARY: Zone.ZONE_1, Grade.SECONDARY: Zone.ZONE_2}


class _LeftOpen(NamedTuple):
    """What a kind of note leaves open: a row of ``tables/plant/review_doubts.csv``."""

    reach: float
    grade: bool
    enclosed: bool
    gas: bool


_LEFT_OPEN = {
    row["note"]: _LeftOpen(float(row["reach"]), bool(row["grade"]), bool(row["enclosed"]), bool(row["gas"]))
    for row in read_table("plant/review_doubts")
}
_OF_THE_RELEASE = _LeftOpen(1.0, False, False, False)


def volumes_of(index: int, result: Result, room: Enclosure | None) -> list[Volume]:
    """Where the zones of a source are, and where they may be. ``room`` is its room, if that has an outline."""
    if result.basis is None:
        anywhere = Volume(index, result, None, doubt=Doubt.ERROR)
        if (position := position_of(result)) is None:
            return [anywhere]
        return [anywhere._replace(x=position[0], y=position[1], top=math.inf, radius=RULES.error_reach_m)]
    if result.zone is Zone.NON_HAZARDOUS and result.status is not Status.REVIEW:
        return []
    volumes = list(_Placer(index, result, result.basis, room).volumes())
    if result.status is Status.REVIEW and result.calculation and result.calculation.status is Status.REVIEW:
        # A larger zone that was declared without a reason and a name closes none of the calculation's doubts.
        volumes += [each._replace(result=result) for each in volumes_of(index, result.calculation, room) if each.doubt]
    return volumes


def position_of(result: Result) -> tuple[float, float] | None:
    """A source's x and y, if it has both."""
    if result.basis is None:
        return result.position
    source = result.basis.source
    return None if source.x is None or source.y is None else (source.x, source.y)


def rectangle_of(footprint: Footprint, x: float, y: float) -> Polygon | None:
    """The outline of a footprint that is centred on x and y; None for a round one."""
    if not (footprint.length_m and footprint.width_m):
        return None
    half_length, half_width = footprint.length_m / 2, footprint.width_m / 2
    upright = box(x - half_length, y - half_width, x + half_length, y + half_width)
    return affinity.rotate(upright, footprint.angle_deg, origin=(x, y))


class _Placer:
    """Places the zones of one source that is not in error."""

    def __init__(self, index: int, result: Result, basis: Basis, room: Enclosure | None) -> None:
        self.index, self.result, self.basis, self.room = index, result, basis, room
        self.position, self.footprint = position_of(result), footprint_of(result)

    def volumes(self) -> Iterator[Volume]:
        result, shapes = self.result, shapes_of(self.result)
        for shape in shapes:
            if shape.form is Form.ROOM:
                yield from self._filling(shape.zone, None)
            elif shape.extent_m is None:
                yield from self._around(self._round(shape.zone, self._longest_figure()), Doubt.NO_EXTENT)
            else:
                yield from self._around(shape, None)
        if result.whole_room and result.extent_m:
            yield from self._near_source(self._round(shapes[0].zone, result.extent_m))
        if result.zone is None and self.basis.source.has_leak:
            possible = self._around(self._round(Zone.ZONE_0, self._longest_figure()), Doubt.UNDECIDED)
            filling = self._filling(Zone.ZONE_0, Doubt.UNDECIDED) if self.basis.source.indoors else ()
            yield from (volume._replace(zone=None) for volume in (*possible, *filling))
        elif result.status is Status.REVIEW:
            yield from self._under_review(shapes)

    def _round(self, zone: Zone, extent_m: float) -> ZoneShape:
        return ZoneShape(zone, Form.ROUND, extent_m, to_ground=self.basis.heavy)

    def _near_source(self, shape: ZoneShape) -> Iterator[Volume]:
        """The part of a room-filling zone that is within the extent. It needs no outline, and may pass an opening."""
        if self.position:
            yield from self._around(shape, None)
        elif self.room:
            yield Volume(self.index, self.result, shape.zone, within=self.room, beyond_m=shape.extent_m or 0.0)

    def _around(self, shape: ZoneShape, doubt: Doubt | None) -> Iterator[Volume]:
        """A shape about the source, and the doubts that come of a missing position, height or outline."""
        extent = shape.extent_m or 0.0
        if self.position is None:
            size = self.footprint and (self.footprint.diameter_m or self.footprint.length_m)
            reach = max(extent, shape.up_m, shape.down_m) + (size or 0.0) / 2
            doubt = doubt or Doubt.NO_POSITION
            yield Volume(self.index, self.result, shape.zone, within=self.room, doubt=doubt, beyond_m=reach)
            return
        body = self._body(shape.zone, doubt)
        bottom = 0.0 if shape.to_ground else max(body.bottom - shape.down_m, 0.0)
        if shape.form is Form.ROUND:
            volume = body._replace(bottom=bottom, radius=extent)
        elif shape.form is Form.LAYER:
            volume = body._replace(side=extent, bottom=0.0, top=shape.up_m)
            if self.footprint and body.top > shape.up_m:
                yield body
        else:
            volume = body._replace(side=extent, bottom=bottom, top=body.top + shape.up_m)
        yield volume
        lower_m, higher_m = self._height_unknown_by(shape)
        if lower_m or higher_m:
            bottom, top = max(volume.bottom - lower_m, 0.0), volume.top + higher_m
            volume = volume._replace(bottom=bottom, top=top, doubt=doubt or Doubt.NO_HEIGHT)
            yield volume
        if self.basis.source.indoors and self.room is None and volume.reach_m:
            yield past_unplaced_openings(volume)._replace(through_walls=True)

    def _body(self, zone: Zone, doubt: Doubt | None) -> Volume:
        """The source itself, as far as it is above the ground: its footprint, its pool or its point."""
        assert self.position is not None
        (x, y), footprint, source = self.position, self.footprint, self.basis.source
        if footprint:
            core, outline = (footprint.diameter_m or 0.0) / 2, rectangle_of(footprint, x, y)
            bottom, top = max(footprint.bottom_m, 0.0), footprint.top_m
        else:
            core, outline = circle_diameter(source.pool_area or 0.0) / 2, None
            bottom = top = source.height or 0.0
        return Volume(self.index, self.result, zone, x, y, core, outline, 0.0, bottom, top, 0.0, self.room, None, doubt)

    def _height_unknown_by(self, shape: ZoneShape) -> tuple[float, float]:
        """How much lower and how much higher than it is drawn a shape may be, in m.

        A layer, a pit and a body with a height of its own stand on the ground unless the row says otherwise.
        """
        footprint, source = self.footprint, self.basis.source
        if shape.form is Form.LAYER or (footprint and footprint.is_pit):
            return 0.0, 0.0
        is_flat = footprint is None or footprint.top_m <= footprint.bottom_m
        if is_flat and (source.height is None or shape.form is Form.INSIDE):
            return 0.0, math.inf
        drawn = source.height or 0.0
        low, high = source.height_range_m or (drawn, drawn)
        return drawn - low, high - drawn

    def _filling(self, zone: Zone, doubt: Doubt | None) -> Iterator[Volume]:
        """A zone that fills the source's room. With no outline, the room may run any way from the source."""
        outlet_m, at_most_m = self._outlet_distances()
        volume = Volume(self.index, self.result, zone, doubt=doubt)
        if self.room:
            yield volume._replace(within=self.room, beyond_m=outlet_m, at_most_beyond_m=at_most_m)
            return
        volume = volume._replace(doubt=doubt or Doubt.NO_OUTLINE)
        if self.position:
            reach = room_length(self.basis.source.room_volume) + max(at_most_m, self.result.extent_m or 0.0)
            (x, y), top = self.position, self.basis.source.height or 0.0
            volume = volume._replace(x=x, y=y, top=top, radius=reach, through_walls=True)
        yield volume

    def _outlet_distances(self) -> tuple[float, float]:
        """How far the air that leaves a filled room is flammable, as a slow release of Xb × Q2 of gas (our rule).

        The first distance stops at the chart's end, and the second follows the chart's line past it.
        """
        basis, air, qc = self.basis, self.basis.ventilation, self.result.release_characteristic_m3_s or 0.0
        if air and air.air_flow_m3_s and basis.background_of_lfl and basis.rate_at_lfl_m3_s:
            qc *= max(basis.background_of_lfl * air.air_flow_m3_s / basis.rate_at_lfl_m3_s, 1.0)
        return self._on_chart(min(qc, TOP_QC)), self._on_chart(qc)

    def _on_chart(self, qc: float) -> float:
        return extent_of(LINES[ReleaseType.HEAVY if self.basis.heavy else ReleaseType.DIFFUSIVE].at(qc))

    def _longest_figure(self) -> float:
        """The furthest that a source with no zone or no extent could reach, in m."""
        result, worst_m = self.result, self.basis.worst_reach_m
        figures = [result.extent_m or 0.0, worst_m if worst_m < math.inf else RULES.unsized_reach_m]
        if result.extent_m is None and result.release_characteristic_m3_s:
            figures.append(self._on_chart(result.release_characteristic_m3_s))
        return max(figures) or RULES.unsized_reach_m

    def _under_review(self, shapes: tuple[ZoneShape, ...]) -> Iterator[Volume]:
        """The zones that the source would have, were each open note to go the wrong way."""
        result, basis, leaks = self.result, self.basis, self.basis.source.has_leak
        kinds = [_LEFT_OPEN.get(note.code, _OF_THE_RELEASE) for note in result.notes if note.kind.review]
        if not (factor := max((kind.reach for kind in kinds), default=1.0)):
            return
        extent = (result.extent_m or 0.0) if shapes else extent_of(result.distance_m or RULES.least_reach_m)
        reach = extent * factor
        if any(kind is _OF_THE_RELEASE for kind in kinds) and basis.worst_reach_m:
            # The longest reach is that of the outer zone, if there is one.
            reach = max(reach, self._longest_figure() * (extent / outer if (outer := result.outer_extent_m) else 1.0))

        larger = [_scaled(shape, reach / extent if extent else 1.0) for shape in shapes if shape.extent_m is not None]
        zone = Zone.ZONE_0 if any(kind.grade for kind in kinds) else ZONE_OF_GRADE[basis.grade]
        if not shapes or (leaks and zone.severity() > shapes[0].zone.severity()):
            larger.append(larger[0]._replace(zone=zone) if larger else self._round(zone, reach))
        elif leaks and not (larger and extent) and reach:
            larger.append(self._round(shapes[0].zone, reach))
        volumes = [volume for shape in larger for volume in self._around(shape, Doubt.UNDER_REVIEW)]
        volumes += [each for s in shapes if s.form is Form.ROOM for each in self._filling(s.zone, Doubt.UNDER_REVIEW)]
        if leaks and (any(kind.enclosed for kind in kinds) or (basis.source.indoors and reach > extent)):
            volumes += self._filling(max(zone, Zone.ZONE_1, key=Zone.severity), Doubt.UNDER_REVIEW)
        any_gas = any(kind.gas for kind in kinds)
        yield from (volume._replace(any_gas=any_gas) for volume in volumes)


def past_unplaced_openings(volume: Volume) -> Volume:
    """Where a zone in a room may be outside it, if the room may have an opening wherever the zone meets a wall."""
    return volume._replace(
        radius=volume.radius + RULES.opening_allowance_m,
        within=None,
        around=volume.within,
        doubt=volume.doubt or Doubt.NO_OPENINGS,
        own=False,
    )


def _scaled(shape: ZoneShape, factor: float) -> ZoneShape:
    assert shape.extent_m is not None
    up_m = shape.up_m if shape.form is Form.LAYER else shape.up_m * factor
    return shape._replace(extent_m=shape.extent_m * factor, up_m=up_m)
