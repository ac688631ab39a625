"""The air around a source, as the classification carries it."""

from typing import NamedTuple

from zoneclass.classification.natural_ventilation import Draught
from zoneclass.core.notes import Note
from zoneclass.core.terms import (
    Availability,
    Location,
    VentilationKind,
)
from zoneclass.core.working import Working
from zoneclass.release.record import Assessment


class Ventilation(NamedTuple):
    """The air around a source, in SI units. The room's figures are None outdoors, or where unknown."""

    location: Location
    availability: Availability
    air_speed_m_s: float | None
    room: str | None = None
    volume_m3: float | None = None
    section_m2: float | None = None
    air_flow_m3_s: float | None = None
    ach: float | None = None
    mixing_factor: float | None = None
    kind: VentilationKind | None = None
    draught: Draught | None = None  # where the air flow is that through the openings
    least_opening_m2: float | None = None  # the smaller of the inlet and the outlet of natural ventilation
    lack: Note | None = None  # why the openings give no air flow
    notes: tuple[Note, ...] = ()


class SourceInAir(NamedTuple):
    """What a source releases and the air around it, before the sources of its room are added up."""

    assessment: Assessment
    ventilation: Ventilation | None  # None where nothing flammable is released
    work: Working
