"""Vapour pressure and liquid density of one compound. Temperatures in K, pressures in Pa absolute."""

from collections.abc import Callable
from dataclasses import dataclass
from math import exp, inf, log, sqrt

from zoneclass.physics.constants import ATMOSPHERE_PA, ZERO_CELSIUS_K
from zoneclass.substances.rules import RULES
from zoneclass.substances.substance import Substance

Curve = Callable[[float], float]
Density = Callable[[float], float | None]


def is_gas(substance: Substance) -> bool:
    """Whether a substance boils below room temperature. One with no known boiling point counts as a gas."""
    return (substance.boiling_point_k or 0) < RULES.gas_below_c + ZERO_CELSIUS_K


@dataclass(frozen=True)
class Wagner:
    """Wagner's vapour pressure: ln(p/pc) = (a t + b t^1.5 + c t^2.5 + d t^5) Tc/T, with t = 1 - T/Tc.

    Above Tc only the first term goes on, which stands for a gas dissolved in a liquid mixture.
    """

    critical_k: float
    critical_pa: float
    a: float
    b: float
    c: float
    d: float

    def __call__(self, temperature_k: float) -> float:
        t = 1 - temperature_k / self.critical_k
        series = self.a * t + (t * sqrt(t) * (self.b + self.c * t) + self.d * t**5 if t > 0 else 0.0)
        return self.critical_pa * exp(series / (1 - t))


@dataclass(frozen=True)
class Clausius:
    """A vapour pressure through one point, with ln p straight in 1/T. The slopes, in K, hold below and above it."""

    point_k: float
    point_pa: float
    slope_below: float
    slope_above: float

    @classmethod
    def through(cls, points: list[tuple[float, float]]) -> "Clausius":
        """The line through two points (T, p), or a cautious one through a single point.

        >>> round(Clausius.through([(383.8, ATMOSPHERE_PA)])(293.15))  # toluene really has 2,900 Pa
        3821
        """
        (first_k, first_pa), (last_k, last_pa) = points[0], points[-1]
        # A slope s Tb puts the boiling point at T (1 + ln(atmosphere / p) / s).
        gap = log(ATMOSPHERE_PA / first_pa)
        gentle = first_k * max(RULES.trouton_slope + gap, 1.0)
        if len(points) > 1:
            slope = log(last_pa / first_pa) / (1 / first_k - 1 / last_k)
            return cls(first_k, first_pa, min(slope, gentle), slope)
        return cls(first_k, first_pa, gentle, first_k * (RULES.steepest_slope + gap) if gap > 0 else gentle)

    def __call__(self, temperature_k: float) -> float:
        slope = self.slope_below if temperature_k < self.point_k else self.slope_above
        return self.point_pa * exp(min(slope * (1 / self.point_k - 1 / temperature_k), 100.0))


@dataclass(frozen=True)
class Rackett:
    """A saturated liquid's density, from its value at one temperature: ρ ∝ Z^-(1 - T/Tc)^(2/7).

    Above Tc it keeps the critical density.
    """

    density_kg_m3: float
    at_k: float
    critical_k: float
    z: float

    def __call__(self, temperature_k: float) -> float:
        known, wanted = (max(1 - t / self.critical_k, 0.0) ** (2 / 7) for t in (self.at_k, temperature_k))
        return self.density_kg_m3 * exp(log(self.z) * (known - wanted))


@dataclass(frozen=True)
class PureEquilibrium:
    """The ``Equilibrium`` of something that boils at one temperature."""

    curve: Curve
    critical_k: float = inf
    density: Density | None = None

    def vapour_pressure_pa(self, temperature_k: float) -> float:
        return self.curve(temperature_k) if temperature_k <= self.critical_k else inf

    condensation_pressure_pa = flammable_pressure_pa = vapour_pressure_pa

    def liquid_density_kg_m3(self, temperature_k: float) -> float | None:
        return self.density(temperature_k) if self.density else None

    def vapour_over_liquid(self, temperature_k: float) -> None:
        return None


def temperature_at(curve: Curve, value: float) -> float:
    """The temperature, from 1 to 2,000 K, at which a rising curve reaches a value."""
    low, high = 1.0, 2000.0
    while high - low > 1e-3:
        middle = (low + high) / 2
        low, high = (middle, high) if curve(middle) < value else (low, middle)
    return high
