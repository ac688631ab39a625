"""The cloud downwind of a release: the choice of model, its upper estimate and what to know of both."""

from collections.abc import Iterator
from dataclasses import replace
from enum import StrEnum
from math import inf

import numpy as np

from zoneclass.consequence.cloud import notes as cloud_notes
from zoneclass.consequence.cloud.dense import alpha_limit, criterion, dense_weight
from zoneclass.consequence.cloud.emission import Emission
from zoneclass.consequence.cloud.footprint import AT_SOURCE_M, GroundCloud, UpperEstimate
from zoneclass.consequence.cloud.gaussian import Passive, checked_heights
from zoneclass.consequence.cloud.jet import jet_speed
from zoneclass.consequence.cloud.source import State, cloud_source
from zoneclass.consequence.cloud.track import Track, TrackInputs
from zoneclass.consequence.common.checks import as_substance, positive, term
from zoneclass.consequence.common.profile import Array, Reach, Threshold, substance_notes
from zoneclass.consequence.common.quantities import PPM, read_ppm
from zoneclass.consequence.common.rules import DISPERSION
from zoneclass.consequence.common.weather import Terrain, Weather
from zoneclass.consequence.harm.endpoints import flammable_endpoints, named_endpoint, toxic_endpoints
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note
from zoneclass.physics.discharge import gas_density
from zoneclass.substances.substance import Substance


class Dispersion(StrEnum):
    GAUSSIAN = "gaussian"
    DENSE = "dense"


class Cloud(GroundCloud):
    """The highest concentration, in ppm, that a release brings to each place, with an upper estimate of it.

    Give ``rate_kg_s`` for a plume, with ``duration_s`` if it ends, or ``mass_kg`` for a puff. ``state``,
    ``temperature_k`` and the absolute ``pressure_pa`` describe the substance as stored; a gas with a pressure starts
    as a jet. ``model`` overrides Britter and McQuaid's criterion.

    >>> cloud = Cloud("ammonia", Weather(2, "E"), rate_kg_s=10)
    >>> str(cloud.source.state), str(cloud.model)
    ('flashing', 'dense')
    """

    upper: UpperEstimate

    def __init__(
        self,
        substance: Substance | str,
        weather: Weather,
        *,
        rate_kg_s: float | None = None,
        duration_s: float | None = None,
        mass_kg: float | None = None,
        height_m: float = 0.0,
        receptor_height_m: float = 0.0,
        state: str | None = None,
        temperature_k: float | None = None,
        pressure_pa: float | None = None,
        model: str | None = None,
    ) -> None:
        if weather.wind_m_s < (least := DISPERSION.least_wind_m_s):
            raise InputError(
                Message(
                    "the dispersion models need a wind of at least {least:g} m/s, not {wind_m_s:g}",
                    least=least,
                    wind_m_s=weather.wind_m_s,
                )
            )
        self.substance, self.weather, self.duration_s = as_substance(substance), weather, duration_s
        asked = None if model is None else term(Dispersion, model, "model")
        pressure = None if pressure_pa is None else positive(pressure_pa, "the absolute pressure", "Pa", 1e9)
        self.source = cloud_source(self.substance, weather.temperature_k, state, temperature_k, pressure)
        unsaid = (state, temperature_k, pressure) == (None, None, None) and self.source.state is State.GAS
        if unsaid and asked is Dispersion.DENSE and self.source.density_kg_m3 <= weather.air_density_kg_m3:
            # A light gas such as methane can only be dense as the vapour of its liquid.
            self.source = cloud_source(self.substance, weather.temperature_k, State.BOILING)
        self.gas_density_kg_m3 = gas_density(self.source.vapour.molar_mass, weather.temperature_k)
        heights, emission = (
            checked_heights(height_m, receptor_height_m),
            Emission.checked(rate_kg_s, duration_s, mass_kg),
        )

        self.model, weights, reasons = self._choose(emission, asked)
        self.reason = " ".join(note.text for note in reasons)
        speed = jet_speed(self.source, temperature_k or weather.temperature_k, pressure)
        self._setting = setting = TrackInputs(self.source, weather, emission, weights, speed, *heights)
        super().__init__(Track(setting))
        self.upper = UpperEstimate(self._track, setting, self._upper_notes())
        self.notes = (*substance_notes(self.substance), *self.source.notes, *reasons, *self._track_notes())

    def thresholds(self) -> tuple[Threshold, ...]:
        """The substance's ERPG levels and flammable endpoints."""
        return (*toxic_endpoints(self.source.vapour), *flammable_endpoints(self.source.vapour))

    def threshold(self, endpoint: str | float) -> Threshold:
        """An endpoint by its name, such as ``"ERPG-2"``, ``"AEGL-2"`` or ``"LFL"``, or by its concentration."""
        text = str(endpoint).strip()
        if text[:1].isalpha():
            return named_endpoint(self.source.vapour, text, self.substance.name)
        return Threshold("given", positive(read_ppm(text, self.gas_density_kg_m3, "endpoint"), "endpoint", "ppm", PPM))

    def mg_m3(self, ppm: float) -> float:
        """A concentration by mass, at the air's temperature."""
        return ppm * self.gas_density_kg_m3

    def distance_to(self, level: float) -> Reach:
        reach = super().distance_to(positive(level, self.quantity, self.unit, PPM))
        if self.source.state is not State.FLASHING:
            return reach
        if self._track.jet is None:
            notes = (
                [cloud_notes.ONLY_IN_JET(level=level)]
                if self._track.dense and level > PPM * self.source.fraction
                else []
            )
        else:
            x = np.array([reach.distance_m or self.limit_m])
            in_jet = self._track.jet.fraction(x) * self.gas_density_kg_m3 > self._track.cloud(x).peak
            notes = [cloud_notes.IN_JET(level=level)] if reach.distance_m and in_jet[0] else []
        return replace(reach, notes=(*reach.notes, *notes))

    def axis(self, x: Array) -> tuple[Array, Array]:
        return self._track.axis(x)

    def _choose(self, emission: Emission, asked: Dispersion | None) -> tuple[Dispersion, list[float], list[Note]]:
        """The model that counts most, the dense model's weight for each part of the source, and the reasons."""
        parts, air = self.source.parts, self.weather.air_density_kg_m3
        main = max(parts, key=lambda part: part.weight)
        ratio, limit = main.density_kg_m3 / air, DISPERSION.plume_dense_from
        found = criterion(main, self.weather, emission)
        fitting = Dispersion.DENSE if found >= limit else Dispersion.GAUSSIAN
        kind = cloud_notes.HEAVY if found >= limit else cloud_notes.TOO_WINDY if ratio > 1 else cloud_notes.NOT_HEAVY
        notes = [kind(ratio=ratio, criterion=found, limit=limit)]
        if asked is None:
            weights = [part.weight * dense_weight(part, self.weather, emission) for part in parts]
        else:
            weights = [part.weight * (asked is Dispersion.DENSE and part.density_kg_m3 > air) for part in parts]
            notes += [] if asked is fitting else [cloud_notes.OVERRIDDEN(model=asked)]
        if asked is Dispersion.DENSE and not any(weights):
            raise InputError(
                Message(
                    "the dense model needs a source that is heavier than air, and this one is {ratio:.2f} times as "
                    "dense; a light gas is dense only as a cold vapour or a flashing liquid",
                    ratio=ratio,
                )
            )
        notes += [cloud_notes.BLENDED(weight=sum(weights))] if 0.005 < sum(weights) < 0.995 else []
        return asked or (fitting if sum(weights) >= 0.5 else Dispersion.GAUSSIAN), weights, notes

    def _track_notes(self) -> Iterator[Note]:
        track, setting = self._track, self._setting
        if track.start_m:
            yield cloud_notes.STARTS_AS_JET(speed=setting.jet_speed_m_s, length=float(f"{track.start_m:.3g}"))
        if self.model is Dispersion.DENSE and track.dense:
            if (handover := self._handover_m()) > track.start_m:
                yield cloud_notes.HANDOVER(distance=handover)
            if any(dense.off_the_chart for _, dense in track.dense):
                yield cloud_notes.PAST_CHART(limit=alpha_limit())
            if setting.height_m:
                yield cloud_notes.GROUNDED(height=setting.height_m)

    def _handover_m(self) -> float:
        """How far from the hole the dense model ends."""
        track = self._track
        virtual = float(track.travel(np.array([track.start_m]))[0])
        return max(track.dense, key=lambda part: part[0])[1].handover_m + track.start_m - virtual

    def _upper_notes(self) -> Iterator[Note]:
        if self._setting.emission.duration_s < inf:
            yield cloud_notes.UPPER_ENDS()
        if self.weather.terrain is Terrain.URBAN:
            yield cloud_notes.UPPER_TOWN()
        if self._track.jet:
            yield cloud_notes.UPPER_JET(stretch=DISPERSION.upper_jet_stretch)
        parts = zip(self.source.parts, self._setting.dense_weights, strict=True)
        if any(weight and part.state is State.BOILING for part, weight in parts):
            yield cloud_notes.UPPER_COLD()

    def _notes_at(self, distance_m: float, value: float) -> Iterator[Note]:
        track, near, far = self._track, DISPERSION.briggs_nearest_m, DISPERSION.briggs_farthest_m
        if distance_m < track.start_m:
            return
        travel = track.travel(np.array([max(distance_m, AT_SOURCE_M)]))
        passive = Passive(self.weather)
        if self.model is Dispersion.GAUSSIAN or not track.dense:
            extrapolated = not near <= travel[0] <= far
            if value >= track.richest_ppm:
                yield cloud_notes.UNDILUTED(ppm=track.richest_ppm)
        else:
            dense, section = max(track.dense, key=lambda part: part[0])[1], track.cloud(travel)
            # The passive plume's own distance from its virtual source shows in its width.
            narrowest, widest = Passive(self.weather, grounded=True).sigmas(np.array([near, far]))[0]
            extrapolated = travel[0] > dense.handover_m and not narrowest <= section.sigma_y[0] <= widest
            if passive.steady(track.rate(passive, travel), travel).peak[0] > 2 * section.peak[0]:
                yield cloud_notes.PASSIVE_GIVES_MORE()
        if extrapolated or distance_m > far:
            yield cloud_notes.SPREADS_EXTRAPOLATED(near=near, far=far)
