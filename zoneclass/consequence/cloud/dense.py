"""Dense gas, by the correlations of Britter and McQuaid (1988), handed over to the passive model where they end."""

from functools import cache
from itertools import pairwise
from math import cbrt, inf, log10, pi, sqrt

import numpy as np

from zoneclass.consequence.cloud.emission import Emission
from zoneclass.consequence.cloud.gaussian import Passive, Section
from zoneclass.consequence.cloud.source import CloudSource, ramp
from zoneclass.consequence.common.profile import Array
from zoneclass.consequence.common.rules import DISPERSION
from zoneclass.consequence.common.weather import Weather
from zoneclass.core.data import read_table
from zoneclass.physics.constants import GRAVITY
from zoneclass.physics.discharge import gas_density

# The distances among which a virtual source is sought, and those among which the hand-over is.
_TRAVELS_M = np.geomspace(1e-9, 1e60, 3000)
_FRONTS_M = np.geomspace(1e-9, 1e9, 400)


class Dense:
    """The cloud of a source that is heavier than air.

    The correlations give a steady plume's distance to each of several dilutions, in units of D = sqrt(q/u), against
    α = log(g'² q / u⁵) / 5. Between the dilutions we interpolate in logarithms. Before the first, the dilution goes
    as 1 + k x², as in their near field. Past the last, the passive plume goes on from the virtual distance at which
    it has the same concentration. ``cold`` applies their correction for a cold source.
    """

    def __init__(self, source: CloudSource, weather: Weather, emission: Emission, cold: bool) -> None:
        self._source, self._weather, self._emission = source, weather, emission
        self._passive = Passive(weather, grounded=True)
        self._expansion = weather.temperature_k / source.temperature_k if cold else 1.0
        self._gravity = GRAVITY * (source.density_kg_m3 / weather.air_density_kg_m3 - 1)
        self._log_areas = np.log(np.prod(self._passive.sigmas(_TRAVELS_M), axis=0))
        rates = emission.peak_rate(self.spread_s(_FRONTS_M))
        ends = self._distances(rates)[-1]
        self.handover_m = float(np.exp(np.interp(0, np.log(_FRONTS_M / ends), np.log(_FRONTS_M))))

    def steady(self, rate_kg_s: Array, x: Array) -> Section:
        """The plume of each rate at its distance, with the spreads of the passive plume that has the same peak."""
        distances, ratios = self._distances(rate_kg_s), _curves()[0]
        logs = np.log(distances)
        along = np.clip((np.log(x) - logs[:-1]) / np.diff(logs, axis=0), 0, 1)
        near = 1 / (1 + (1 / ratios[0] - 1) * np.minimum(x / distances[0], 1) ** 2)
        ratio = near * np.exp(np.diff(np.log(ratios)) @ along)
        # A cubic metre of a cold source holds more gas than one at the air's temperature.
        fraction = self._source.fraction * ratio / (ratio + (1 - ratio) / self._expansion)
        peak = fraction * gas_density(self._source.vapour.molar_mass, self._weather.temperature_k)
        area = rate_kg_s / (pi * self._weather.wind_m_s * peak)
        virtual = np.exp(np.interp(np.log(area), self._log_areas, np.log(_TRAVELS_M)))
        start, sigmas = (self._passive.sigmas(virtual + past) for past in (0, np.maximum(x - distances[-1], 0)))
        return Section(peak * (start[0] / sigmas[0]) * (start[1] / sigmas[1]), *sigmas)

    def spread_s(self, x: Array) -> Array:
        """The deviation of the arrival times: the passive cloud's, plus a drifting disc's with σx = R/2."""
        if self._emission.mass_kg == inf:
            return self._passive.spread_s(x)
        drift = DISPERSION.puff_drift * self._weather.wind_m_s
        return np.hypot(self._passive.spread_s(x), self._disc_radius(x) / 2 / drift)

    @property
    def off_the_chart(self) -> bool:
        """Whether the cloud is heavier than any that Britter and McQuaid's plume and puff charts cover."""
        size = cbrt(self._emission.mass_kg * self._source.m3_per_kg)
        as_puff = log10(self._gravity * size / self._weather.wind_m_s**2) / 2
        return bool(min(self._alpha(np.array([self._emission.rate_kg_s]))[0], as_puff) > alpha_limit())

    def _alpha(self, rate_kg_s: Array) -> Array:
        return np.asarray(
            np.log10(self._gravity**2 * rate_kg_s * self._source.m3_per_kg / self._weather.wind_m_s**5) / 5
        )

    def radius(self, x: Array) -> Array:
        """Half the width that gravity has given the cloud when its front is at ``x``. It stops at the hand-over.

        It is the lesser of a steady plume's and that of the whole release as one disc. A disc of this radius behind
        the front never has its centre upwind of the source.
        """
        front, wind = np.minimum(x, self.handover_m), self._weather.wind_m_s
        flow = self._emission.rate_kg_s * self._source.m3_per_kg
        scale, slump = sqrt(flow / wind), self._gravity * flow / wind**3
        width = scale + DISPERSION.plume_source_width * slump + DISPERSION.plume_spread * np.cbrt(slump * front**2)
        upwind = scale / 2 + DISPERSION.plume_upwind * slump
        plume = np.minimum(np.minimum(width, (front + upwind) / 2), front)
        return plume if self._emission.mass_kg == inf else np.minimum(plume, self._disc_radius(front))

    def _disc_radius(self, front: Array) -> Array:
        """R² = R0² + k (front - R), since the centre has drifted front - R. R0 is that of a cloud as high as wide."""
        volume = self._emission.mass_kg * self._source.m3_per_kg
        k = DISPERSION.puff_spread * sqrt(self._gravity * volume) / (DISPERSION.puff_drift * self._weather.wind_m_s)
        swept = k * front + cbrt(volume / (2 * pi)) ** 2
        return swept / (np.sqrt(k * k / 4 + swept) + k / 2)

    def _distances(self, rate_kg_s: Array) -> Array:
        """The distance to each charted dilution (rows) for each rate (columns)."""
        alpha, curves = self._alpha(rate_kg_s), _curves()[1]
        scaled = 10 ** np.array([np.interp(alpha, *curve) for curve in curves])
        # Their near field would overtake the first curve for the heaviest plumes, so it shrinks with that curve.
        near = DISPERSION.plume_near_until * np.minimum(scaled[0] / 10 ** curves[0][1][0], 1.0)
        return np.vstack([near, scaled]) * np.sqrt(rate_kg_s * self._source.m3_per_kg / self._weather.wind_m_s)


def criterion(source: CloudSource, weather: Weather, emission: Emission) -> float:
    """Britter and McQuaid's (g' q / (u³ D))^(1/3), which is negative for a source that is lighter than air.

    A release counts as lasting longer by the time that the wind takes to cross it, so a sudden one has a rate too.
    """
    flow, wind = emission.rate_kg_s * source.m3_per_kg, weather.wind_m_s
    flow /= 1 + cbrt(flow / emission.duration_s**2) / wind
    return cbrt(GRAVITY * (source.density_kg_m3 / weather.air_density_kg_m3 - 1) * sqrt(flow / wind) / wind**2)


def dense_weight(source: CloudSource, weather: Weather, emission: Emission) -> float:
    """How far the dense model holds: 1 if the source meets the criterion, fading to 0 for a light or a small one."""
    heavy = ramp(source.density_kg_m3 / weather.air_density_kg_m3 - 1, 0, DISPERSION.dense_from_excess)
    return heavy * ramp(
        criterion(source, weather, emission), DISPERSION.plume_passive_below, DISPERSION.plume_dense_from
    )


def alpha_limit() -> float:
    """Where the charts end. Past it they are read at their end."""
    return min(alphas[-1] for alphas, _ in _curves()[1])


@cache
def _curves() -> tuple[Array, list[tuple[list[float], list[float]]]]:
    """The dilutions from the end of the near field on, and for each charted one the corners of its curve.

    The published pieces miss each other by up to 1%, so a corner is halfway between them.
    """
    pieces: dict[float, list[list[float]]] = {}
    for row in read_table("consequences/dispersion_dense"):
        fit = [float(row[key]) for key in ("alpha_max", "slope", "intercept")]
        pieces.setdefault(float(row["Cm_over_C0"]), []).append(fit)
    curves = []
    for fits in pieces.values():
        pairs = pairwise([*fits, fits[-1]])
        logs = [((slope + after[1]) * top + start + after[2]) / 2 for (top, slope, start), after in pairs]
        curves.append(([fit[0] for fit in fits], logs))
    return np.array([1 / (1 + DISPERSION.plume_near_until**2 / DISPERSION.plume_near_field), *pieces]), curves
