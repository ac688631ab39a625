"""Passive dispersion: the Gaussian plume over ground that reflects it."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from zoneclass.consequence.common.checks import positive, within
from zoneclass.consequence.common.profile import Array
from zoneclass.consequence.common.weather import Terrain, Weather
from zoneclass.core.data import read_table


def gaussian_plume(
    rate_kg_s: float,
    wind_m_s: float,
    sigma_y_m: float,
    sigma_z_m: float,
    height_m: float = 0.0,
    receptor_height_m: float = 0.0,
) -> float:
    """The concentration on a plume's centre line, in kg/m³, for spreads that are already known.

    Q / (2π u σy σz) × (exp(-(z - H)² / 2σz²) + exp(-(z + H)² / 2σz²)). The Purple Book's example has 21.3 g/m³:

    >>> round(1000 * gaussian_plume(100, 5, 28.8, 10.3, height_m=1, receptor_height_m=1), 1)
    21.3
    """
    sigma_y, sigma_z = np.array([positive(sigma_y_m, "σy", "m")]), np.array([positive(sigma_z_m, "σz", "m")])
    peak = _plume_peak(positive(rate_kg_s, "rate", "kg/s"), positive(wind_m_s, "wind", "m/s"), sigma_y, sigma_z)
    return float((peak * vertical_share(sigma_z, *checked_heights(height_m, receptor_height_m)))[0])


def checked_heights(height_m: float, receptor_height_m: float) -> tuple[float, float]:
    """The heights of a source and a receptor, if they are in the layer of air that the spreads describe."""
    return within(height_m, "height", "m", 0, 500), within(receptor_height_m, "receptor height", "m", 0, 500)


def vertical_share(sigma_z: Array, height_m: float, receptor_height_m: float) -> Array:
    """The concentration as a share of that with the source and the receptor both on the ground."""
    direct, reflected = ((receptor_height_m + sign * height_m) / sigma_z for sign in (-1, 1))
    return (np.exp(-(direct**2) / 2) + np.exp(-(reflected**2) / 2)) / 2


class Section(NamedTuple):
    """A cloud at each distance: its peak in kg/m³ if it and the receptor are on the ground, and its spreads in m."""

    peak: Array
    sigma_y: Array
    sigma_z: Array


@dataclass(frozen=True)
class Passive:
    """A cloud that the air's own turbulence dilutes.

    One that is ``grounded`` has been dense. It is wide already and lies low among the buildings, so a town
    doesn't widen it, and its σz is the geometric mean of the town's and the country's.
    """

    weather: Weather
    grounded: bool = False

    def sigmas(self, x: Array) -> tuple[Array, Array]:
        """Briggs's σy and σz after ``x`` m."""
        sigma_y, sigma_z = self._briggs(self.weather.terrain, x)
        if self.grounded and self.weather.terrain is Terrain.URBAN:
            sigma_y, rural_z = self._briggs(Terrain.RURAL, x)
            sigma_z = np.sqrt(sigma_z * rural_z)
        return sigma_y, sigma_z

    def steady(self, rate_kg_s: Array, x: Array) -> Section:
        """The plume of each rate at its distance."""
        sigmas = self.sigmas(x)
        return Section(_plume_peak(rate_kg_s, self.weather.wind_m_s, *sigmas), *sigmas)

    def spread_s(self, x: Array) -> Array:
        """The deviation of the times at which gas that left together arrives: Beals's σx, from the wind's shear."""
        fit = _fit("consequences/dispersion_shear", self.weather.stability, None)
        return np.asarray(fit["ax"] * x ** fit["px"] / self.weather.wind_m_s)

    def _briggs(self, terrain: str, x: Array) -> tuple[Array, Array]:
        fit = _fit("consequences/dispersion_plume_sigmas", self.weather.stability, terrain)
        return fit["ay"] * x / np.sqrt(1 + fit["by"] * x), fit["az"] * x * (1 + fit["bz"] * x) ** fit["pz"]


def _plume_peak(rate_kg_s: float | Array, wind_m_s: float, sigma_y: Array, sigma_z: Array) -> Array:
    return rate_kg_s / (np.pi * wind_m_s * sigma_y * sigma_z)


@cache
def _fit(table: str, stability: str, terrain: str | None) -> dict[str, float]:
    row = next(row for row in read_table(table) if (row["cls"], row.get("terrain")) == (stability, terrain))
    return {name: float(text) for name, text in row.items() if name not in ("cls", "terrain")}
