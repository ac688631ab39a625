"""From a row's typical, declared zone and footprint to the shapes that they state. Bad input raises ``InputError``."""

from zoneclass.classification.standing import Form, ZoneShape
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.terms import Location, Zone
from zoneclass.decisions.shapes import Shapes, furthest, inner_and_outer, zone_of
from zoneclass.decisions.typicals import Typical
from zoneclass.inputs.source import ReleaseSource

_GIVE_OUTLINE = Message("give footprint_diameter, or footprint_length and footprint_width")
_ABOUT_THE_SOURCE = (Form.ROUND, Form.UPRIGHT)


def check_footprint(source: ReleaseSource) -> None:
    """Refuse half a footprint, which would leave the zone measured from a point."""
    sides = (source.footprint_length, source.footprint_width)
    if source.footprint_diameter and any(sides):
        raise InputError(
            Message("a footprint is a circle or a rectangle, not both; {advice}", advice=_GIVE_OUTLINE),
            "footprint_diameter",
        )
    if not _has_footprint(source):
        for name in ("footprint_length", "footprint_width", "footprint_height", "footprint_depth", "footprint_angle"):
            if getattr(source, name):
                raise InputError(Message("the footprint has no outline; {advice}", advice=_GIVE_OUTLINE), name)


def typical_shapes(typical: Typical, source: ReleaseSource, calculated: Shapes) -> Shapes:
    """A typical's zones on this row. Where the calculated zone sinks to the ground, they do too."""
    if typical.needs_footprint and not _has_footprint(source):
        raise InputError(
            Message("{name} is measured from a footprint; {advice}", name=typical.name, advice=_GIVE_OUTLINE), "typical"
        )
    fills_room = any(shape.form is Form.ROOM for shape in typical.shapes)
    if not source.indoors and (fills_room or typical.location is Location.INDOOR):
        raise InputError(
            Message("{name} is for a source indoors; give the row's room or location", name=typical.name), "typical"
        )
    if source.indoors and typical.location is Location.OUTDOOR:
        raise InputError(Message("{name} is for a source outdoors, and this one is not", name=typical.name), "typical")
    if not any(shape.to_ground for shape in calculated):
        return typical.shapes
    return tuple(each._replace(to_ground=True) if each.form in _ABOUT_THE_SOURCE else each for each in typical.shapes)


def declared_shapes(source: ReleaseSource, before: Shapes, heavy: bool) -> Shapes | None:
    """The zones that the row's own columns state, or None if they are blank.

    What the columns leave out is as it was ``before``: as in the row's typical, or else as calculated.
    """
    zone, extent, outer_extent = source.declared_zone, source.declared_extent, source.declared_outer_extent
    if zone is None and extent is None and outer_extent is None:
        return None
    if zone is Zone.NON_HAZARDOUS:
        if extent or outer_extent:
            raise InputError(Message("a non-hazardous area has no extent"), "declared_extent")
        return ()
    if zone is None and not before:
        raise InputError(Message("there is no zone for the declared extent; give declared_zone"), "declared_zone")
    zone = zone or zone_of(before)
    inner_before, outer_before = inner_and_outer(before)
    inner = _resized(zone.inner, extent, inner_before, source, heavy)
    if not inner and _has_footprint(source):
        inner = (ZoneShape(zone.inner, Form.INSIDE, 0.0),)
    if not inner:
        raise InputError(
            Message("the declared zone has no size; give declared_extent or a footprint"), "declared_extent"
        )
    if zone.outer is None:
        if outer_extent is not None:
            raise InputError(Message("an outer_extent goes with a pair of zones, such as 1+2"), "declared_outer_extent")
        return inner
    if not outer_before and zone_of(before) is zone.outer:  # Zone 1 is added within a calculated Zone 2.
        outer_before = before
    outer = _resized(zone.outer, outer_extent, outer_before, source, heavy)
    if not outer and source.indoors:
        outer = (ZoneShape(zone.outer, Form.ROOM),)
    if not outer:
        raise InputError(Message("the outer zone has no size; give declared_outer_extent"), "declared_outer_extent")
    reach, outer_reach = furthest(inner), furthest(outer)
    if outer_reach is not None and (reach is None or outer_reach < reach):
        if outer_extent is not None:
            raise InputError(Message("the outer extent lies inside the inner one"), "declared_outer_extent")
        outer = tuple(shape._replace(zone=zone.outer) for shape in inner)
    return inner + outer


def _resized(zone: Zone, extent: float | str | None, before: Shapes, source: ReleaseSource, heavy: bool) -> Shapes:
    """One zone to a declared extent, in the form that it had before. A layer on the ground stays as it was."""
    before = tuple(shape._replace(zone=zone) for shape in before)
    if extent is None:
        return before if all(shape.form is Form.ROOM or shape.extent_m is not None for shape in before) else ()
    if isinstance(extent, str):
        if not source.indoors:
            raise InputError(Message("a source outdoors has no room to fill; give its room"), "declared_extent")
        return (ZoneShape(zone, Form.ROOM),)
    if not extent:
        return ()
    extent, to_ground = round(extent, 6), heavy or any(shape.to_ground for shape in before)
    shape = ZoneShape(zone, Form.ROUND, extent, to_ground=to_ground)
    if any(each.form is Form.UPRIGHT for each in before):
        shape = ZoneShape(zone, Form.UPRIGHT, extent, extent, extent, to_ground)
    return shape, *(each for each in before if each.form is Form.LAYER)


def _has_footprint(source: ReleaseSource) -> bool:
    return bool(source.footprint_diameter or (source.footprint_length and source.footprint_width))
