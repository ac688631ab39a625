"""The zones that stand for a result, as shapes. Later stages need not ask whether they were calculated or declared."""

from zoneclass.classification.result import Result
from zoneclass.classification.standing import Footprint, Form, ZoneShape
from zoneclass.core.terms import Location, Phase, ReleaseType, Zone
from zoneclass.physics.constants import AIR_MOLAR_MASS


def shapes_of(result: Result) -> tuple[ZoneShape, ...]:
    """The result's zones, the most onerous first. There are none if it is non-hazardous, undecided or in error."""
    if result.declared_shapes is not None:
        return result.declared_shapes
    zone = result.zone
    if zone is None or zone is Zone.NON_HAZARDOUS:
        return ()
    if result.whole_room:
        return (ZoneShape(zone.inner, Form.ROOM),)
    sinks = is_heavy(result)
    inner = ZoneShape(zone.inner, Form.ROUND, result.extent_m, to_ground=sinks)
    if result.extent_side_m is not None:
        up, down = result.extent_up_m or 0.0, result.extent_down_m or 0.0
        inner = ZoneShape(zone.inner, Form.UPRIGHT, result.extent_side_m, up, down)
    if zone.outer is None:
        return (inner,)
    if is_indoors(result):
        return inner, ZoneShape(zone.outer, Form.ROOM)
    return inner, ZoneShape(zone.outer, Form.ROUND, result.outer_extent_m, to_ground=sinks)


def footprint_of(result: Result) -> Footprint | None:
    """What the result's zones are measured from, or None for a point."""
    if result.basis is None:
        return None
    given = result.basis.source._asdict()
    diameter, length, width = (given.get(f"footprint_{name}") for name in ("diameter", "length", "width"))
    if not (diameter or (length and width)):
        return None
    base, depth = given["height"] or 0.0, given.get("footprint_depth")
    top = base + (given.get("footprint_height") or 0.0)
    return Footprint(diameter, length, width, given.get("footprint_angle") or 0.0, -depth if depth else base, top)


def is_heavy(result: Result) -> bool:
    basis = result.basis
    return basis is not None and (
        basis.release_type is ReleaseType.HEAVY
        or result.phase is Phase.LIQUID
        or basis.substance.molar_mass > AIR_MOLAR_MASS
    )


def is_indoors(result: Result) -> bool:
    air = result.basis and result.basis.ventilation
    return air is not None and air.location is Location.INDOOR
