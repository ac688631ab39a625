"""Take one release through each weather to its threat zones and the harm at each receptor."""

from collections.abc import Iterator
from math import hypot
from os import PathLike

from zoneclass.consequence.blast.overpressure import Blast, MultiEnergyBlast, TntBlast
from zoneclass.consequence.cloud.dispersion import Cloud
from zoneclass.consequence.cloud.source import State, is_toxic
from zoneclass.consequence.common.profile import SCREENING, Profile, Threshold, distinct
from zoneclass.consequence.common.rules import BLAST
from zoneclass.consequence.fire.flames import Fire, Fireball, FlameDirection, JetFire, PoolFire, heat_of_combustion
from zoneclass.consequence.harm.endpoints import flammable_endpoints, toxic_endpoints
from zoneclass.consequence.harm.probit import (
    PART_OF_MIXTURE,
    blast_probits,
    has_toxic_probit,
    thermal_probit,
    toxic_probit,
)
from zoneclass.consequence.scenario.file import (
    BlastModel,
    Explosion,
    Hazard,
    Receptor,
    Scenario,
    Toxicity,
    WeatherCase,
    placed,
    read_scenario,
)
from zoneclass.consequence.scenario.release import release_of
from zoneclass.consequence.scenario.results import ReceptorExposure, Screening, ThreatZone, WeatherOutcome
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import NoteKind
from zoneclass.physics.discharge import circle_diameter

NOT_ASSESSED_AS_TOXIC = NoteKind(
    "toxicity-not-assessed",
    Message("No toxic endpoint is known for {name}. If it is toxic, give its endpoints under [toxic]."),
)
NO_PROBIT = NoteKind(
    "probit-unknown",
    Message("No toxic probit is known for {name}, so there is no fatality; give probit = [a, b, n] under [toxic]."),
)
CENTRED_BLAST = NoteKind(
    "blast-at-source",
    Message(
        "The explosion is centred on the source; a cloud that drifts before it ignites moves these zones downwind."
    ),
)
LEANING_FLAME = NoteKind(
    "pool-fire-downwind",
    Message(
        "A pool fire's distances are downwind, where its flame leans. Its zones are shorter to the side and upwind."
    ),
)
PARTLY_BURSTING = NoteKind(
    "fire-partly-fed",
    Message(
        "The liquid is only a little above its boiling point, so {share:.0%} of it feeds the fireball and "
        "the jet fire. List them under hazards to have all of it burn."
    ),
)

_NO_DOSE = 1e-9  # in ppm, kW/m² or kPa
_LEAST_SHARE = 1e-6


def run_scenario(path: str | PathLike[str], config: str | PathLike[str] | None = None) -> Screening:
    """Screen the scenario in a TOML file. ``config`` is a site config, for the user's own substances."""
    scenario, outcomes = read_scenario(path, config), []
    for case in scenario.cases:
        with placed(f"{path}: in the weather {case.name!r}"):
            outcomes.append(_Run(scenario, case).outcome())
    return Screening(scenario, tuple(outcomes))


class _Run:
    """One scenario in one weather."""

    def __init__(self, scenario: Scenario, case: WeatherCase) -> None:
        self.scenario, self.case, self.vessel = scenario, case, scenario.vessel
        self.release = release_of(scenario.vessel, case.weather)
        self.cloud = self._cloud(self.vessel.height_m * self.release.aloft)
        self.toxicity = scenario.toxicity or Toxicity()
        self.notes = [*self.release.notes, *case.weather.notes]

    def _cloud(self, height_m: float) -> Cloud:
        release = self.release
        return Cloud(
            self.vessel.substance,
            self.case.weather,
            rate_kg_s=release.vapour_rate_kg_s,
            duration_s=release.vapour_kg / release.vapour_rate_kg_s if release.vapour_kg else None,
            height_m=height_m,
            state=State.GAS if release.state is State.GAS else None,
            temperature_k=release.temperature_k,
            pressure_pa=release.jet_pressure_pa,
        )

    def outcome(self) -> WeatherOutcome:
        zones, exposures = [], []
        for hazard in self.scenario.hazards or tuple(self._likely_hazards()):
            profile, thresholds = self._profile(hazard)
            zones += [ThreatZone(hazard, level, profile.distance_to(level.level), profile) for level in thresholds]
            exposures += [self._exposure(hazard, profile, receptor) for receptor in self.scenario.receptors]
        notes = [note for zone in zones for note in (*zone.threshold.notes, *zone.reach.notes)]
        notes += [note for exposure in exposures for note in exposure.effect.notes]
        own = distinct(note for note in (*self.notes, *notes) if note.kind is not SCREENING)
        return WeatherOutcome(self.case, self.release, self.cloud, tuple(zones), tuple(exposures), own)

    def _likely_hazards(self) -> Iterator[Hazard]:
        substance, vapour, state = self.vessel.substance, self.cloud.source.vapour, self.release.state
        if self.scenario.toxicity or is_toxic(vapour) or not substance.flammable:
            yield Hazard.TOXIC
        else:
            self.notes.append(NOT_ASSESSED_AS_TOXIC(name=substance.name))
        if not substance.flammable:
            return
        yield Hazard.FLASH_FIRE
        if state in (State.GAS, State.FLASHING):
            yield Hazard.JET_FIRE
        if self.release.pool_area_m2:
            yield Hazard.POOL_FIRE
        if state is State.FLASHING:
            yield Hazard.FIREBALL
        lean = state is State.EVAPORATING and self.cloud.source.fraction < (vapour.lfl or 0.0)
        if self.scenario.explosion or not lean:
            yield Hazard.EXPLOSION

    def _profile(self, hazard: Hazard) -> tuple[Profile, tuple[Threshold, ...]]:
        substance = self.vessel.substance
        if hazard is Hazard.TOXIC:
            given = [
                self.cloud.threshold(level) if isinstance(level, str) else level for level in self.toxicity.endpoints
            ]
            if endpoints := given or toxic_endpoints(self.cloud.source.vapour):
                return self.cloud, tuple(sorted(endpoints, key=lambda endpoint: -endpoint.level))
            raise InputError(
                Message(
                    "no toxic endpoint is known for {name}; under [toxic], give them in ppm, as in endpoints = {{ "
                    '"ERPG-2" = 150 }}',
                    name=substance.name,
                )
            )
        if not substance.flammable:
            raise InputError(Message("{name} doesn't burn, so it has no {hazard}", name=substance.name, hazard=hazard))
        if hazard is Hazard.FLASH_FIRE:
            # A flammable cloud overhead still burns, so the hole's height is not credited.
            return self._cloud(0.0) if self.vessel.height_m else self.cloud, flammable_endpoints(
                self.cloud.source.vapour
            )
        heat = heat_of_combustion(substance, self.vessel.heat_of_combustion_j_kg)
        if hazard is Hazard.EXPLOSION:
            return self._blast(heat), Blast.thresholds()
        return self._fire(hazard, heat), Fire.thresholds()

    def _fire(self, hazard: Hazard, heat: float) -> Fire:
        substance, weather, release = self.vessel.substance, self.case.weather, self.release
        if hazard is Hazard.POOL_FIRE:
            if not release.pool_area_m2:
                raise InputError(
                    Message("no liquid reaches the ground, so there is no pool-fire; take it out of the hazards")
                )
            self.notes.append(LEANING_FLAME())
            return PoolFire(substance, circle_diameter(release.pool_area_m2), weather, heat_of_combustion_j_kg=heat)
        share = 1.0 if self.scenario.hazards else max(release.bursting, _LEAST_SHARE)
        self.notes += [PARTLY_BURSTING(share=share)] if share < 0.995 else []
        if hazard is Hazard.FIREBALL:
            return Fireball(substance, share * self.vessel.mass_kg, weather, heat_of_combustion_j_kg=heat)
        rate = share * release.rate_kg_s
        return JetFire(substance, rate, weather, heat_of_combustion_j_kg=heat, direction=FlameDirection.HORIZONTAL)

    def _blast(self, heat_j_kg: float) -> Blast:
        explosion = self.scenario.explosion or Explosion()
        mass = explosion.mass_kg or self.release.vapour_kg
        self.notes.append(CENTRED_BLAST())
        if explosion.model is BlastModel.TNT:
            return TntBlast(mass, heat_j_kg, explosion.efficiency)
        assert explosion.strength is not None
        volume = explosion.cloud_volume_m3 or mass * heat_j_kg / BLAST.cloud_energy_j_m3
        return MultiEnergyBlast(volume, explosion.strength)

    def _exposure(self, hazard: Hazard, profile: Profile, receptor: Receptor) -> ReceptorExposure:
        # A jet may point any way, so it is aimed at each receptor.
        x, y = receptor.in_wind(None if hazard is Hazard.JET_FIRE else self.case.wind_from_deg)
        effect = profile.at_point(x, y)
        dose, vapour = max(effect.value, _NO_DOSE), self.cloud.source.vapour
        if isinstance(profile, Fire):
            fatality = 1.0 if profile.in_flame(dose) else thermal_probit(dose, profile.exposure_s).fraction
            return ReceptorExposure(hazard, receptor, effect, profile.exposure_s, fatality)
        if hazard is Hazard.EXPLOSION:
            return ReceptorExposure(hazard, receptor, effect, None, blast_probits(dose)[0].fraction)
        upper = max(effect.upper or 0.0, dose)
        if hazard is Hazard.FLASH_FIRE:
            lfl = flammable_endpoints(vapour)[0].level
            return ReceptorExposure(hazard, receptor, effect, None, float(dose >= lfl), float(upper >= lfl))
        seconds, upper_s = (
            self.toxicity.exposure_s or c.exposure_s(hypot(x, y)) for c in (self.cloud, self.cloud.upper)
        )
        assert seconds is not None and upper_s is not None
        if not (self.toxicity.probit or has_toxic_probit(vapour)):
            self.notes.append(NO_PROBIT(name=vapour.name))
            return ReceptorExposure(hazard, receptor, effect, seconds, None)
        fatality = self._poisoned(dose, seconds)
        return ReceptorExposure(
            hazard, receptor, effect, seconds, fatality, max(fatality, self._poisoned(upper, upper_s))
        )

    def _poisoned(self, ppm: float, seconds: float) -> float:
        vapour, ambient_k = self.cloud.source.vapour, self.case.weather.temperature_k
        probit = toxic_probit(vapour, ppm, seconds / 60, constants=self.toxicity.probit, temperature_k=ambient_k)
        self.notes += [note for note in probit.notes if note.kind is PART_OF_MIXTURE]
        return probit.fraction
