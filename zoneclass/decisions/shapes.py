"""The zones that stand for a result, as shapes. Later stages need not ask whether they were calculated or declared."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from zoneclass.classification.result import Result
from zoneclass.classification.standing import Footprint, Form, ZoneShape
from zoneclass.core.terms import Zone

Shapes = tuple[ZoneShape, ...]

_ROUNDING_M = 1e-9


def shapes_of(result: Result) -> Shapes:
    """The result's zones, the most onerous first. There are none if it is non-hazardous, undecided or in error."""
    if result.declared_shapes is not None:
        return result.declared_shapes
    zone, basis = result.zone, result.basis
    if zone is None or zone is Zone.NON_HAZARDOUS or basis is None:
        return ()
    if result.whole_room:
        return (ZoneShape(zone.inner, Form.ROOM),)
    inner = ZoneShape(zone.inner, Form.ROUND, result.extent_m, to_ground=basis.heavy)
    if result.extent_side_m is not None:
        up, down = result.extent_up_m or 0.0, result.extent_down_m or 0.0
        inner = ZoneShape(zone.inner, Form.UPRIGHT, result.extent_side_m, up, down, basis.heavy)
    if zone.outer is None:
        return (inner,)
    if basis.source.indoors:
        return inner, ZoneShape(zone.outer, Form.ROOM)
    if basis.outer_cylinder:
        return inner, ZoneShape(zone.outer, Form.UPRIGHT, *basis.outer_cylinder, to_ground=basis.heavy)
    return inner, ZoneShape(zone.outer, Form.ROUND, result.outer_extent_m, to_ground=basis.heavy)


def footprint_of(result: Result) -> Footprint | None:
    """What the result's zones are measured from, or None for a point."""
    source = result.basis and result.basis.source
    if source is None or not (source.footprint_diameter or (source.footprint_length and source.footprint_width)):
        return None
    base = source.height or 0.0
    return Footprint(
        source.footprint_diameter,
        source.footprint_length,
        source.footprint_width,
        source.footprint_angle or 0.0,
        bottom_m=-source.footprint_depth if source.footprint_depth else base,
        top_m=base + (source.footprint_height or 0.0),
    )


def is_pit(result: Result) -> bool:
    """Whether the result's footprint goes below the ground."""
    return result.basis is not None and bool(result.basis.source.footprint_depth)


def with_shapes(result: Result, shapes: Iterable[ZoneShape]) -> Result:
    """The result with these zones in place of its own. Each extent is the furthest that its zone reaches."""
    shapes = tuple(sorted(shapes, key=lambda shape: -shape.zone.severity()))
    inner, outer = inner_and_outer(shapes)
    whole_room = any(shape.form is Form.ROOM for shape in inner)
    vent = inner[0] if result.extent_side_m is not None and inner and inner[0].form is Form.UPRIGHT else None
    return replace(
        result,
        zone=zone_of(shapes),
        whole_room=whole_room,
        # As in a calculated result, a zone that fills its room keeps the leak's own reach, which openings pass on.
        extent_m=(result.extent_m or None) if whole_room else furthest(inner) if inner else 0.0,
        outer_extent_m=furthest(outer),
        extent_side_m=vent and vent.extent_m,
        extent_up_m=vent and vent.up_m,
        extent_down_m=vent and (max(vent.down_m, result.extent_down_m or 0.0) if vent.to_ground else vent.down_m),
        declared_shapes=shapes,
    )


def inner_and_outer(shapes: Sequence[ZoneShape]) -> tuple[Shapes, Shapes]:
    """The shapes of the most onerous zone, and the rest. The most onerous must come first."""
    inner = tuple(shape for shape in shapes if shape.zone is shapes[0].zone)
    return inner, tuple(shape for shape in shapes if shape not in inner)


def zone_of(shapes: Sequence[ZoneShape]) -> Zone:
    """The most onerous zone among the shapes, within the mildest if that is another."""
    zones = sorted({shape.zone for shape in shapes})
    return Zone("+".join(dict.fromkeys((zones[0], zones[-1])))) if zones else Zone.NON_HAZARDOUS


def furthest(shapes: Sequence[ZoneShape]) -> float | None:
    """How far the shapes reach from their footprint, in m. None if there are none, or one has no distance."""
    if not shapes or any(shape.extent_m is None for shape in shapes):
        return None
    return max(max(shape.extent_m or 0.0, shape.up_m if shape.form is Form.UPRIGHT else 0.0) for shape in shapes)


def covers(shapes: Sequence[ZoneShape], others: Iterable[ZoneShape]) -> bool:
    """Whether each of ``others`` lies wholly within one of ``shapes`` whose zone is at least as onerous.

    >>> small, large = (ZoneShape(Zone.ZONE_2, Form.ROUND, metres) for metres in (1.0, 3.0))
    >>> covers([large], [small]), covers([small], [large]), covers([small._replace(zone=Zone.ZONE_1)], [large])
    (True, False, False)
    """
    return all(
        any(shape.zone.severity() >= other.zone.severity() and _contains(shape, other) for shape in shapes)
        for other in others
    )


def _contains(shape: ZoneShape, other: ZoneShape) -> bool:
    """Whether one shape contains another about the same footprint, however high above the ground that is."""
    if shape.form is Form.ROOM or shape._replace(zone=other.zone) == other:
        return True
    if shape.extent_m is None or other.extent_m is None:
        return False
    if shape.form is Form.LAYER and other.form is not Form.LAYER:
        return False
    side, up, down, grounded = _reaches(other)
    own_side, own_up, own_down, own_grounded = _reaches(shape)
    if own_grounded:
        down = 0.0
    elif grounded:
        return False
    if shape.form is Form.ROUND and other.form is not Form.ROUND:
        return math.hypot(side, max(up, down)) <= own_side + _ROUNDING_M
    return max(side - own_side, up - own_up, down - own_down) <= _ROUNDING_M


def _reaches(shape: ZoneShape) -> tuple[float, float, float, bool]:
    """How far a shape goes sideways, up and down, and whether it goes to the ground."""
    side = shape.extent_m or 0.0
    up, down = (side, side) if shape.form is Form.ROUND else (shape.up_m, shape.down_m)
    return side, up, down, shape.to_ground or shape.form is Form.LAYER
