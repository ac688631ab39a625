"""Pass zones on into the pits that they reach. Vapour that doesn't rise collects there, and makes a Zone 1."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from zoneclass.classification.result import Result
from zoneclass.classification.standing import DecisionKind, Form
from zoneclass.core.terms import Status, Zone
from zoneclass.decisions.shapes import footprint_of, shapes_of
from zoneclass.plant.placing import position_of, rectangle_of
from zoneclass.plant.rooms import Enclosure, name_of
from zoneclass.plant.rules import RULES
from zoneclass.plant.shapes import disc
from zoneclass.plant.volumes import Doubt, Volume


class Body(NamedTuple):
    """The footprint of a source in its place: a tank, a bund or a pit. Heights are in m above the ground."""

    source: int
    name: str
    outline: Polygon
    bottom: float
    top: float


def bodies_of(results: Sequence[Result]) -> list[Body]:
    """The footprints that have a position."""
    bodies = []
    for index, result in enumerate(results):
        if (footprint := footprint_of(result)) and (position := position_of(result)):
            outline = rectangle_of(footprint, *position) or disc(*position, (footprint.diameter_m or 0.0) / 2)
            bodies.append(Body(index, name_of(index, result), outline, footprint.bottom_m, footprint.top_m))
    return bodies


def collects(volume: Volume) -> bool:
    """Whether the vapour collects in low places. All does that doesn't rise, unless a vessel holds it."""
    basis = volume.result.basis
    return (basis is None or basis.heavy or not basis.light) and not volume.is_vessel


def collected(zone: Zone | None) -> Zone | None:
    """The zone of a pit that this zone of heavy vapour reaches."""
    return Zone.ZONE_1 if zone is Zone.ZONE_2 else zone


class Pits:
    """The pits of a plant. ``sources`` gives the index of each one's own row."""

    def __init__(self, results: Sequence[Result], bodies: Sequence[Body], rooms: Sequence[Enclosure]) -> None:
        self._results = results
        self.sources = {
            Enclosure(body.name, body.outline, 0.0, False, body.bottom): body.source
            for body in bodies
            if body.bottom < 0
        }
        self._pits = list(self.sources)
        self._index = shapely.STRtree([pit.outline for pit in self._pits])
        self._walled = shapely.union_all([room.outline for room in rooms if room.keeps_out and self._pits])
        self._openings: dict[tuple[Enclosure, Enclosure | None], BaseGeometry] = {}

    def passed_on(self, volume: Volume) -> Iterator[Volume]:
        """What a volume becomes in each pit that it reaches, and in the pits that those run into."""
        if volume.is_unbounded:
            return
        if volume.fills:
            assert volume.within is not None
            near = self._index.query(volume.within.outline, "intersects")
        else:
            near = self._index.query(volume.base, "dwithin", volume.core + volume.reach_m + RULES.pit_margin_m)
        for pit in (self._pits[index] for index in sorted(near)):
            gap, row = self._gap(volume, pit), self._results[self.sources[pit]]
            if self.sources[pit] == volume.source and row.declared_shapes is not None:
                if volume.own:  # A declared zone is what the engineer means the pit to have.
                    yield _filled(volume, pit, volume.zone)._replace(own=True)
            elif gap <= 0 and collects(volume):
                yield from self._collected(volume, pit)
            elif gap <= 0 and self.sources[pit] == volume.source:
                yield _filled(volume, pit, volume.zone)
            elif gap <= 0 and not volume.is_vessel:
                yield volume._replace(within=pit, own=False)
            elif gap <= RULES.pit_margin_m and collects(volume) and volume.reach_m and not _is_settled(row, volume):
                yield from self._collected(volume._replace(doubt=volume.doubt or Doubt.NEAR_PIT), pit)

    def _gap(self, volume: Volume, pit: Enclosure) -> float:
        """How far short of the pit's opening a volume stops, in m. Walls hide the part that is behind them."""
        opening = pit.outline if volume.through_walls else self._opening(pit, volume.within)
        if opening.area == 0:
            return math.inf
        return 0.0 if volume.fills else -volume.left_over(opening, 0.0, 0.0)

    def _opening(self, pit: Enclosure, room: Enclosure | None) -> BaseGeometry:
        """The part of a pit's opening that lies in a room, or else that no room keeps from the open air."""
        if (pit, room) not in self._openings:
            self._openings[pit, room] = pit.outline & room.outline if room else pit.outline.difference(self._walled)
        return self._openings[pit, room]

    def _collected(self, volume: Volume, first: Enclosure) -> Iterator[Volume]:
        joined = [first]
        for pit in joined:  # The list grows as it is read.
            row = self._results[self.sources[pit]]
            declared = row.decision and row.decision.kind in (DecisionKind.DECLARED, DecisionKind.TYPICAL)
            yield _filled(volume, pit, volume.zone if declared and _is_signed(row) else collected(volume.zone))
            touching = (self._pits[index] for index in sorted(self._index.query(pit.outline, "dwithin", 1e-6)))
            joined += [other for other in touching if other not in joined]


def _is_settled(row: Result, near: Volume) -> bool:
    """Whether vapour that ends near a pit leaves nothing open: the pit is signed, or already zoned for it."""
    if _is_signed(row):
        return True
    vapour, zone = near.result, collected(near.zone) or Zone.ZONE_0
    if not (row.zone and row.gas_group and row.temperature_class and vapour.gas_group and vapour.temperature_class):
        return False
    return (
        any(shape.form is Form.INSIDE and shape.zone.severity() >= zone.severity() for shape in shapes_of(row))
        and row.gas_group.severity() >= vapour.gas_group.severity()
        and row.temperature_class >= vapour.temperature_class
        and not near.any_gas
    )


def _is_signed(row: Result) -> bool:
    """Whether the engineer has decided a pit's row, with a reason and a name."""
    return row.status is not Status.REVIEW and bool(row.decision and row.decision.reason and row.decision.by)


def _filled(volume: Volume, pit: Enclosure, zone: Zone | None) -> Volume:
    return Volume(volume.source, volume.result, zone, within=pit, doubt=volume.doubt, any_gas=volume.any_gas, own=False)
