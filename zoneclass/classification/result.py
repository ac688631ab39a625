"""The classification of one source."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from zoneclass.classification.basis import Basis
from zoneclass.classification.standing import Decision, ZoneShape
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
    """The zone and distance of one source. The attributes that ``to_dict`` gives are the JSON keys.

    ``zone``, ``whole_room`` and the extents are those that stand: the engineer's, where a decision replaces the
    calculated ones. The distances are always the calculation's.
    """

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
    governing_rule: str | None = None
    extent_side_m: float | None = None  # These three are None unless the zone is a vent's cylinder.
    extent_up_m: float | None = None
    extent_down_m: float | None = None
    decision: Decision | None = None
    # The rest is not public. The first two are None where the calculated zone stands.
    calculation: "Result | None" = field(default=None, repr=False, compare=False)
    declared_shapes: tuple[ZoneShape, ...] | None = field(default=None, repr=False)
    decided_on: str | None = field(default=None, repr=False)  # What the decision was made on, as its column holds it.
    position: tuple[float, float] | None = field(default=None, repr=False)  # The x and y of a row in error.

    @property
    def calculated_zone(self) -> Zone | None:
        """The zone by calculation, whatever was decided. None for a row that is only a declaration."""
        return (self.calculation or self).zone

    @property
    def calculated_extent_m(self) -> float | None:
        """The extent by calculation, whatever was decided."""
        return (self.calculation or self).extent_m

    def to_dict(self) -> dict[str, Any]:
        """The result as plain data, the same as ``--json`` prints."""
        plain = {key: _plain(getattr(self, key)) for key in _KEYS}
        plain["distances_m"] = dict(self.distances_m)
        plain["notes"] = [{"code": note.code, "text": note.text} for note in self.notes]
        if self.decision:
            plain["decision"] = {key: _plain(getattr(self.decision, key)) for key in ("kind", "reason", "by")}
        return plain


_KEYS = (*(each.name for each in fields(Result) if each.repr), "calculated_zone", "calculated_extent_m")


def _plain(value: object) -> object:
    return str(value) if isinstance(value, str) else value
