"""What would turn a room's low dilution into medium."""

import math

from zoneclass.classification.air import Ventilation
from zoneclass.classification.rooms import RoomTotals
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.physics.rules import IEC
from zoneclass.release.record import Release

MORE_FLOW = NoteKind(
    "low-dilution",
    Message("Dilution is low. An air flow of {flow:g} m³/s would make it medium."),
)
MORE_CHANGES = NoteKind(
    "low-dilution",
    Message("Dilution is low. An air flow of {flow:g} m³/s ({ach:g} air changes an hour) would make it medium."),
)
MORE_OPENING = NoteKind(
    "low-dilution",
    Message(
        "Dilution is low. An inlet and an outlet of {area:g} m² each, for an air flow of {flow:g} m³/s, "
        "would make it medium."
    ),
)
MORE_SPEED = NoteKind(
    "low-dilution",
    Message("Dilution is low. Medium dilution needs an air speed of {speed:g} m/s at the source."),
)
NO_REMEDY = NoteKind(
    "low-dilution",
    Message(
        "Dilution is low, and no practical ventilation would make it medium. Reduce the release, or move it outdoors."
    ),
)


def remedies(release: Release, air: Ventilation, room: RoomTotals) -> list[Note]:
    """The air speed and the air flow that medium dilution needs, where the source lacks them and could have them."""
    assert air.mixing_factor is not None
    speed, previous, rate = 0.0, -1.0, release.vapour_rate_kg_s
    while speed > previous * (1 + 1e-6):  # A pool evaporates faster in faster air.
        growth = release.emission.at(speed) / rate if rate else 0.0
        previous, speed = speed, IEC.low_dilution_slope * release.qc * growth
    section = air.section_m2 if release.source.air_speed is None else None
    flow = max(room.flow_for_background(release.grade, air.mixing_factor, air.section_m2), speed * (section or 0.0))
    if max(speed, flow / (air.section_m2 or math.inf)) > IEC.practical_air_speed:
        return [NO_REMEDY()]

    notes = []
    if section is None and air.air_speed_m_s is not None and air.air_speed_m_s < speed:
        notes.append(MORE_SPEED(speed=round_up(speed)))
    if flow > (air.air_flow_m3_s or 0.0):
        if air.draught:
            notes.append(
                MORE_OPENING(flow=round_up(flow), area=round_up(air.draught.area_m2 * flow / air.draught.flow_m3_s))
            )
        elif air.volume_m3 is None:
            notes.append(MORE_FLOW(flow=round_up(flow)))
        else:
            notes.append(MORE_CHANGES(flow=round_up(flow), ach=round_up(flow * 3600 / air.volume_m3)))
    return notes


def round_up(value: float) -> float:
    """The next number of three figures that is safely above ``value``.

    >>> round_up(0.12341)
    0.124
    """
    step = 10.0 ** (math.floor(math.log10(value)) - 2)
    return float(f"{math.ceil(value * (1 + 1e-4) / step) * step:.3g}")
