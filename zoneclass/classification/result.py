"""The classification of one source."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from zoneclass.classification.natural_ventilation import Draught
from zoneclass.core.notes import Note
from zoneclass.core.terms import (
    Availability,
    Dilution,
    GasGroup,
    Grade,
    Location,
    Method,
    Phase,
    ReleaseType,
    Status,
    VentilationKind,
    Zone,
)
from zoneclass.core.working import NO_WORKING, Working
from zoneclass.inputs.source import ReleaseSource
from zoneclass.methods import catalogue
from zoneclass.substances.substance import Substance

METHODS = tuple(catalogue.METHODS)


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


class Basis(NamedTuple):
    """What a result was computed from, for the documents and the plant. A row in error has none. Not public."""

    source: ReleaseSource
    substance: Substance  # with the user's overrides
    grade: Grade
    temperature_k: float
    hole_area_m2: float | None = None
    release_type: ReleaseType | None = None  # None, like the rest, where nothing flammable is released
    ventilation: Ventilation | None = None
    rate_at_lfl_m3_s: float | None = None  # Qg / LFL: the source's part in its room's total
    background_of_lfl: float | None = None  # the room's background, as a share of the LFL


@dataclass(frozen=True, slots=True)
class Result:
    """The zone and distance of one source. The attributes that ``to_dict`` gives are the JSON keys."""

    tag: str | None
    substance: str | None
    status: Status
    description: str | None = None
    phase: Phase | None = None
    zone: Zone | None = None
    distances_m: Mapping[str, float | None] = field(default_factory=lambda: {m.value: None for m in METHODS})
    distance_m: float | None = None
    governing_method: Method | None = None
    extent_m: float | None = None
    whole_room: bool | None = None
    surrogate_estimate_m: float | None = None
    release_rate_kg_s: float | None = None
    release_characteristic_m3_s: float | None = None
    dilution: Dilution | None = None
    background_fraction: float | None = None
    gas_group: GasGroup | None = None
    temperature_class: str | None = None
    notes: tuple[Note, ...] = ()
    working: Working = field(default=NO_WORKING, repr=False, compare=False)
    basis: Basis | None = field(default=None, repr=False, compare=False)
    jet_estimate_m: float | None = None
    outer_extent_m: float | None = None

    def to_dict(self) -> dict[str, Any]:
        """The result as plain data, the same as ``--json`` prints."""
        plain = {key: _plain(getattr(self, key)) for key in _KEYS}
        plain["distances_m"] = dict(self.distances_m)
        plain["notes"] = [{"code": note.code, "text": note.text} for note in self.notes]
        return plain


_KEYS = tuple(key for key in Result.__dataclass_fields__ if key not in ("working", "basis"))


def _plain(value: object) -> object:
    return str(value) if isinstance(value, str) else value
