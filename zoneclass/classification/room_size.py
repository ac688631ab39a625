"""Refuse a value that can't fit its room. It is nearly always a number in the wrong unit."""

from math import cbrt
from operator import attrgetter

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.inputs.entry import shown
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.rules import ROOM_LIMITS
from zoneclass.inputs.source import ReleaseSource

# Each field's largest value is its limit times the side of a cube of the room's volume, to this power.
_LARGEST = tuple(
    (name, limit, power)
    for limit, power, names in (
        (ROOM_LIMITS.opening_faces, 2, ("inlet_area", "outlet_area")),
        (ROOM_LIMITS.floor_faces, 2, ("room_section", "pool_area")),
        (ROOM_LIMITS.length_sides, 1, ("stack_height", "footprint_diameter", "footprint_length", "footprint_width")),
        (ROOM_LIMITS.air_speed_m_s, 2, ("air_flow",)),
    )
    for name in names
)
_sizes_of = attrgetter(*(name for name, _, _ in _LARGEST))


def check_fit(source: ReleaseSource) -> None:
    """Raise an error for a size or an air flow that no room of the source's volume could have."""
    if source.room_volume is None or not any(_sizes_of(source)):
        return
    side = cbrt(source.room_volume)
    misfits = [name for name, most, power in _LARGEST if (getattr(source, name) or 0.0) > most * side**power]
    if source.room_section and source.room_section < ROOM_LIMITS.least_section_faces * side**2:
        misfits.append("room_section")
    if misfits:
        raise InputError(
            Message(
                "{value:g} {unit} can't fit a room of {volume:g} m³; check both figures and their units",
                value=shown(misfits[0], getattr(source, misfits[0])),
                unit=FIELDS[misfits[0]].unit,
                volume=source.room_volume,
            ),
            misfits[0],
        )
