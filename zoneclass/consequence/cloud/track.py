"""A cloud's centre line, from the hole outwards, for a release of any duration.

At each distance the cloud is the steady plume of the rate at which it passes there. A release that ends is drawn out
along the wind, so that rate falls with distance: see ``Emission.peak_rate``.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from zoneclass.consequence.cloud.dense import Dense
from zoneclass.consequence.cloud.emission import Emission
from zoneclass.consequence.cloud.gaussian import Passive, Section, vertical_share
from zoneclass.consequence.cloud.jet import CloudJet
from zoneclass.consequence.cloud.source import CloudSource, State
from zoneclass.consequence.common.profile import Array
from zoneclass.consequence.common.quantities import PPM
from zoneclass.consequence.common.rules import DISPERSION
from zoneclass.consequence.common.weather import Stability, Terrain, Weather
from zoneclass.physics.discharge import gas_density

_TRAVELS_M = np.geomspace(1e-6, 1e7, 600)


@dataclass(frozen=True)
class TrackInputs:
    """What a track is worked out from. ``dense_weights`` has the dense model's weight for each part of the source.

    A ``cautious`` track is not drawn out by shear or slumping, keeps the correction for a cold source over a boiling
    pool, and has a jet that runs along the ground.
    """

    source: CloudSource
    weather: Weather
    emission: Emission
    dense_weights: Sequence[float]
    jet_speed_m_s: float | None
    height_m: float
    receptor_height_m: float
    cautious: bool = False

    def unblended(self) -> list["TrackInputs"]:
        """The setting of each part of a blended source as if it were the whole release; nothing for a single source."""
        if self.source.rest is None:
            return []
        return [
            replace(
                self,
                source=replace(part, weight=1.0, rest=None),
                dense_weights=[dense_weight / part.weight],
                jet_speed_m_s=self.jet_speed_m_s if part.state is State.FLASHING else None,
            )
            for part, dense_weight in zip(self.source.parts, self.dense_weights, strict=True)
            if part.weight
        ]

    def upper_bounds(self) -> list["TrackInputs"]:
        """The settings whose least concentration is the upper estimate.

        The first is the release without its end, in open country. The second ends, in more stable air.
        """
        rural = replace(self, weather=replace(self.weather, terrain=Terrain.RURAL), cautious=True)
        if self.emission.duration_s == inf:
            return [rural]
        classes = list(Stability)
        stabler = classes[classes.index(Stability(self.weather.stability)) :][
            : int(DISPERSION.upper_stability_steps) + 1
        ]
        endless = replace(rural, emission=Emission(self.emission.rate_kg_s))
        return [endless, replace(rural, weather=replace(rural.weather, stability=stabler[-1]))]


class Track:
    """The jet, if there is one, and then the cloud. Where two models both have a weight, it is their geometric mean."""

    def __init__(self, setting: TrackInputs) -> None:
        self._setting = setting
        source, weather, emission = setting.source, setting.weather, setting.emission
        self._density = gas_density(source.vapour.molar_mass, weather.temperature_k)
        self.richest_ppm = PPM * (source.fraction if source.state is State.EVAPORATING else 1.0)
        self.dense = [
            (weight, Dense(part, weather, emission, cold=setting.cautious or part.state is not State.BOILING))
            for part, weight in zip(source.parts, setting.dense_weights, strict=True)
            if weight
        ]
        passive = 1 - sum(setting.dense_weights)
        self._models: list[tuple[float, Dense | Passive]] = [*self.dense]
        self._models += [(passive, Passive(weather))] if passive > 1e-12 else []
        self._height_m = setting.height_m * passive  # A dense cloud comes down.

        self.jet: CloudJet | None = None
        # The cloud takes over from a gas's jet this far from the hole, and this far from its own virtual source.
        self.start_m = self._virtual_m = 0.0
        if setting.jet_speed_m_s:
            stretch = DISPERSION.upper_jet_stretch if setting.cautious else 1.0
            self.jet = jet = CloudJet(source, setting.jet_speed_m_s, weather, emission, stretch)
            if not jet.spray:
                self._jet_end_fraction = float(jet.fraction(np.array([jet.length_m]))[0])
                self._virtual_m, self.start_m = self._travel_to(self._jet_end_fraction), jet.length_m

    def _travel_to(self, fraction: float) -> float:
        """How far the cloud alone travels before it thins to this share by volume."""
        travels = _TRAVELS_M
        for _ in range(3):
            richer = np.count_nonzero(self.cloud(travels).peak >= fraction * self._density)
            last = min(max(int(richer) - 1, 0), len(travels) - 2)
            travels = np.geomspace(travels[last], travels[last + 1], len(travels))
        return float(travels[0])

    def axis(self, x: Array) -> tuple[Array, Array]:
        """The ppm at the receptor's height under the centre line, and σy."""
        peak, sigma_y, sigma_z = self.cloud(self.travel(x))
        fraction = peak / self._density
        if jet := self.jet:
            if jet.spray:
                fraction = np.maximum(fraction, jet.fraction(x))
            else:
                fraction = np.where(x < self.start_m, jet.fraction(x), np.minimum(fraction, self._jet_end_fraction))
            sigma_y, sigma_z = np.maximum(sigma_y, jet.sigma(x)), np.maximum(sigma_z, jet.sigma(x))
        return PPM * fraction * vertical_share(sigma_z, self._height_m, self._setting.receptor_height_m), sigma_y

    def travel(self, x: Array) -> Array:
        """The distance from the cloud's source, which behind a gas's jet is a virtual one."""
        if not self.start_m:
            return x
        return self._virtual_m * np.minimum(x / self.start_m, 1.0) + np.maximum(x - self.start_m, 0.0)

    def cloud(self, travel: Array) -> Section:
        """The cloud alone, this far from its source."""
        mean = np.ones((3, len(travel)))
        for weight, model in self._models:
            peak, *sigmas = model.steady(self.rate(model, travel), travel)
            mean *= np.array([np.minimum(peak, self.richest_ppm / PPM * self._density), *sigmas]) ** weight
        return Section(*mean)

    def rate(self, model: Dense | Passive, travel: Array) -> Array:
        """The highest rate at which the release passes."""
        setting = self._setting
        if setting.emission.duration_s == inf:
            return np.full_like(travel, setting.emission.rate_kg_s)
        if not setting.cautious:
            return setting.emission.peak_rate(model.spread_s(travel))
        sigma_x = DISPERSION.upper_sigma_x_factor * travel**DISPERSION.upper_sigma_x_power
        return setting.emission.peak_rate(sigma_x / setting.weather.wind_m_s)

    def passage_s(self, x: Array) -> Array:
        """How long the peak would have to last to bring all of the release past."""
        rates = [self.rate(model, self.travel(x)) ** weight for weight, model in self._models]
        rate, duration = self._setting.emission
        return np.asarray(duration * np.maximum(rate / np.prod(rates, axis=0), 1.0))

    def radius(self, x: Array) -> Array:
        """Half the width to which the gas has slumped when its front is at ``x``. A jet doesn't slump."""
        past = np.maximum(x - self.start_m, 0.0)
        return sum((weight * dense.radius(past) for weight, dense in self.dense), np.zeros_like(x))
