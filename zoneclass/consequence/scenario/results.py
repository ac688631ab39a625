"""What a scenario comes to: its threat zones and the harm at each receptor, by weather case."""

from dataclasses import dataclass
from typing import Any

from zoneclass.consequence.cloud.dispersion import Cloud
from zoneclass.consequence.common.profile import SCREENING, Effect, Profile, Reach, Threshold, note_dicts
from zoneclass.consequence.scenario.file import (
    Hazard,
    Receptor,
    Scenario,
    WeatherCase,
)
from zoneclass.consequence.scenario.release import VesselRelease
from zoneclass.core.notes import Note
from zoneclass.physics.constants import ATMOSPHERE_PA, ZERO_CELSIUS_K


@dataclass(frozen=True)
class ThreatZone:
    """How far one level of one hazard extends."""

    hazard: Hazard
    threshold: Threshold
    reach: Reach
    profile: Profile

    @property
    def label(self) -> str:
        level = float(f"{self.threshold.level:.4g}")
        return f"{self.profile.meaning(self.threshold)} ({level:,g} {self.profile.unit})"

    @property
    def upper(self) -> "ThreatZone | None":
        """The zone of the upper estimate, or None if it hardly differs from this zone."""
        reach, profile = self.reach.upper_apart, self.profile.upper
        return ThreatZone(self.hazard, self.threshold, reach, profile) if reach and profile else None

    def to_dict(self) -> dict[str, Any]:
        level = {"threshold": self.threshold.name, "level": self.threshold.level, "unit": self.profile.unit}
        reach = {**self.reach.to_dict(), "extrapolated": self.reach.extrapolated}
        return {"hazard": self.hazard, **level, "label": self.label, **reach}


@dataclass(frozen=True)
class ReceptorExposure:
    """One hazard at one receptor, for a person in the open. The fatality is None where there is no probit."""

    hazard: Hazard
    receptor: Receptor
    effect: Effect
    exposure_s: float | None
    fatality_fraction: float | None
    upper_fatality_fraction: float | None = None

    @property
    def in_words(self) -> str:
        return fatality_in_words(self.fatality_fraction, self.upper_fatality_fraction)

    def to_dict(self) -> dict[str, Any]:
        place = {"name": self.receptor.name, "distance_m": self.receptor.distance_m, "hazard": self.hazard}
        dose = {"value": self.effect.value, "unit": self.effect.unit, "exposure_s": self.exposure_s}
        upper = {"upper_value": self.effect.upper, "upper_fatality_fraction": self.upper_fatality_fraction}
        return {**place, **dose, "fatality_fraction": self.fatality_fraction, **upper}


def fatality_in_words(fraction: float | None, upper: float | None) -> str:
    """A fatality, and its upper estimate in brackets if that reads differently.

    >>> fatality_in_words(0.25, 0.5), fatality_in_words(1, 1), fatality_in_words(None, None)
    ('25.0% [50.0%]', '100.0%', 'no probit')
    """
    if fraction is None:
        return "no probit"
    own, most = f"{fraction:.1%}", f"{upper or fraction:.1%}"
    return own if own == most else f"{own} [{most}]"


@dataclass(frozen=True)
class WeatherOutcome:
    """The results in one weather case. Each hazard is an outcome of its own; their fatalities don't add."""

    case: WeatherCase
    release: VesselRelease
    cloud: Cloud
    zones: tuple[ThreatZone, ...]
    exposures: tuple[ReceptorExposure, ...]
    notes: tuple[Note, ...]

    def to_dict(self) -> dict[str, Any]:
        release = self.release
        return {
            "name": self.case.name,
            "model": self.cloud.model,
            "release": {
                "state": release.state,
                "pressure_barg": (release.pressure_pa - ATMOSPHERE_PA) / 1e5,
                "temperature_c": release.temperature_k - ZERO_CELSIUS_K,
                "rate_kg_s": release.rate_kg_s,
                "duration_s": release.duration_s,
                "vapour_rate_kg_s": release.vapour_rate_kg_s,
                "vapour_kg": release.vapour_kg,
                "pool_area_m2": release.pool_area_m2,
            },
            "zones": [zone.to_dict() for zone in self.zones],
            "receptors": [exposure.to_dict() for exposure in self.exposures],
            "notes": note_dicts(self.notes),
        }


@dataclass(frozen=True)
class Screening:
    """A scenario's results, by weather case."""

    scenario: Scenario
    outcomes: tuple[WeatherOutcome, ...]

    @property
    def notes(self) -> tuple[Note, ...]:
        return (SCREENING(), *self.scenario.notes)

    @property
    def hazards(self) -> tuple[Hazard, ...]:
        return tuple(dict.fromkeys(zone.hazard for outcome in self.outcomes for zone in outcome.zones))

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.scenario.name,
            "substance": self.scenario.vessel.substance.name,
            "cases": [outcome.to_dict() for outcome in self.outcomes],
            "notes": note_dicts(self.notes),
        }
