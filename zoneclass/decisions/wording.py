"""The shapes of zones, in words."""

from collections.abc import Sequence

from zoneclass.classification.result import Result
from zoneclass.classification.standing import Form, ZoneShape
from zoneclass.core.messages import Message, joined
from zoneclass.decisions.shapes import shapes_of


def zones_text(result: Result) -> Message:
    """Every zone that stands for a result, with its size."""
    return Message("no zone decided") if result.zone is None else shapes_text(shapes_of(result))


def shapes_text(shapes: Sequence[ZoneShape]) -> Message:
    return joined("; ", map(shape_text, shapes)) if shapes else Message("non-hazardous")


def shape_text(shape: ZoneShape) -> Message:
    """One zone with its size.

    >>> shape_text(ZoneShape("2", Form.ROUND, 4.6, to_ground=True))
    'Zone 2 to 4.6 m, down to the ground'
    """
    zone, extent, up = str(shape.zone), shape.extent_m, shape.up_m
    if shape.form is Form.ROOM:
        return Message("Zone {zone} throughout the room", zone=zone)
    if shape.form is Form.INSIDE:
        return Message("Zone {zone} inside the footprint", zone=zone)
    if extent is None:
        return Message("Zone {zone} to an unknown distance", zone=zone)
    if shape.form is Form.LAYER and not extent:
        return Message("Zone {zone} inside the footprint, in a layer {up:g} m deep", zone=zone, up=up)
    if shape.form is Form.LAYER:
        return Message("Zone {zone} to {extent:g} m in a layer {up:g} m deep", zone=zone, extent=extent, up=up)
    text = Message("Zone {zone} to {extent:g} m", zone=zone, extent=extent)
    if shape.form is Form.UPRIGHT and not extent:
        text = Message("Zone {zone} inside the footprint and to {up:g} m above it", zone=zone, up=up)
    elif shape.form is Form.UPRIGHT:
        text = Message("Zone {zone} to {extent:g} m sideways and {up:g} m above", zone=zone, extent=extent, up=up)
    if shape.to_ground:
        return Message("{shape}, down to the ground", shape=text)
    return Message("{shape}, and {down:g} m below", shape=text, down=shape.down_m) if shape.down_m else text
