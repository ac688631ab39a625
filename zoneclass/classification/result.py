"""The classification of one source."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from zoneclass.classification.basis import Basis
from zoneclass.core.notes import Note
from zoneclass.core.terms import (
    Dilution,
    GasGroup,
    Method,
    Phase,
    Status,
    Zone,
)
from zoneclass.core.working import NO_WORKING, Working
from zoneclass.methods import catalogue

METHODS = tuple(catalogue.METHODS)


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
