"""A real gas's expansion at constant entropy through a hole, by the equation of Peng and Robinson (1976).

Pressures are absolute, in Pa, and molar quantities are per kmol. The ideal heat capacity is constant, R / (γ - 1).
"""

from collections.abc import Callable
from functools import lru_cache
from math import exp, inf, log, log1p, sqrt
from typing import NamedTuple

from zoneclass.physics.constants import ATMOSPHERE_PA, GAS_CONSTANT
from zoneclass.physics.real_gas import ATTRACTION, COVOLUME, compressibility, kappa, wilson_pressure

_ROOT_2 = sqrt(2)
_TOLERANCE = 1e-5  # of ln(v / v0)
_SONIC_TOLERANCE = 3e-3  # Flux and speed are stationary at a sonic throat, so their error is the square of this.


class Gas(NamedTuple):
    """What the expansion needs of a gas. One without a critical point is ideal."""

    molar_mass: float
    gamma: float
    critical_pressure_pa: float | None = None
    critical_temperature_k: float | None = None
    acentric_factor: float | None = None


class Outflow(NamedTuple):
    """The flow through each m² of the throat, and the jet's speed once it has expanded to the atmosphere."""

    flux_kg_s_m2: float
    speed_m_s: float


@lru_cache(maxsize=4096)  # The sources of a plant share few gases, pressures and temperatures.
def outflow(gas: Gas, pressure_pa: float, temperature_k: float) -> Outflow:
    """The flow from a vessel of gas into the atmosphere; none without overpressure.

    The throat is where the gas reaches the speed of sound or the ambient pressure. Its excess pressure then
    speeds the jet up: u0 = ut + (pt - pa) / (ρt ut) (Birch et al., 1987). A gas that would condense in the
    vessel departs from an ideal gas only as far as its saturated vapour does.

    >>> flux, speed = outflow(Gas(16.04, 1.304, 45.99e5, 190.56, 0.011), 101.01e5, 293.15)
    >>> round(flux, -3), round(speed, -1)
    (20000.0, 640.0)
    """
    if pressure_pa <= ATMOSPHERE_PA:
        return Outflow(0.0, 0.0)
    state, gamma = _isentrope(gas, pressure_pa, temperature_k), gas.gamma
    sonic, open_air = log((gamma + 1) / 2) / (gamma - 1), log(pressure_pa / ATMOSPHERE_PA) / gamma
    # ln(v / v0) at the throat, by the secant method from an ideal gas's. A step out of the bracket halves it instead.
    low, high, at = 0.0, inf, min(sonic, open_air)
    last, last_past = 0.0, max(-1.0, -log(pressure_pa / ATMOSPHERE_PA))
    for _ in range(100):
        density, pressure, speed_2, sound_2 = state(at)
        past = max(speed_2 / sound_2 - 1, log(ATMOSPHERE_PA / pressure)) if sound_2 > 0 and pressure > 0 else inf
        low, high = (low, at) if past > 0 else (at, high)
        slope = (past - last_past) / (at - last)
        step = -past / slope if 0 < slope < inf else inf
        tolerance = _SONIC_TOLERANCE if pressure > 1.01 * ATMOSPHERE_PA else _TOLERANCE
        if abs(step) < tolerance * at or high - low < _TOLERANCE**2 * at:
            break
        last, last_past = at, past
        at = at + step if low < at + step < min(high, 2 * at) else min((low + high) / 2, 2 * at)
    speed = sqrt(max(speed_2, 1e-12))
    return Outflow(density * speed, speed + max(pressure - ATMOSPHERE_PA, 0.0) / (density * speed))


def _isentrope(gas: Gas, p0: float, t0: float) -> Callable[[float], tuple[float, float, float, float]]:
    """By ln(v / v0): the density, the pressure, and the squares of the gas's speed and of the speed of sound.

    With Λ = ln[(v + (1 + √2) b) / (v + (1 - √2) b)] / (2 √2 b) and a' = da/dT,
    s = cv ln T + R ln(v - b) + a' Λ and h = cv T + (T a' - a) Λ + p v.
    The attraction is a = (m - n √T)², so a' = n² - m n / √T and T a' - a = m n √T - m².
    """
    r, mass, cv = GAS_CONSTANT, gas.molar_mass, GAS_CONSTANT / (gas.gamma - 1)
    z, b, m, n = 1.0, 0.0, 0.0, 0.0
    if gas.critical_pressure_pa and gas.critical_temperature_k:
        pc, tc, acentric = gas.critical_pressure_pa, gas.critical_temperature_k, gas.acentric_factor or 0.0
        if t0 < tc:
            pc *= max(p0 / wilson_pressure(t0, pc, tc, acentric), 1.0)
        z, b = compressibility(p0, t0, pc, tc, acentric), COVOLUME * r * tc / pc
        scale, slope = r * tc * sqrt(ATTRACTION / pc), kappa(acentric)
        m, n = scale * (1 + slope), scale * slope / sqrt(tc)

    def departure(v: float) -> float:
        return log1p(2 * _ROOT_2 * b / (v + (1 - _ROOT_2) * b)) / (2 * _ROOT_2 * b) if b else 0.0

    v0, root_0, mn = z * r * t0 / p0, sqrt(t0), m * n
    s0 = (n * n - mn / root_0) * departure(v0)
    h0 = cv * t0 + (mn * root_0 - m * m) * departure(v0) + p0 * v0

    def state(expansion: float) -> tuple[float, float, float, float]:
        v = v0 * exp(expansion)
        free, lam, crowding = v - b, departure(v), v * v + 2 * b * v - b * b
        swelling = r * log(free / (v0 - b))
        rest = swelling + n * n * lam - s0
        cooling, change = -swelling / (2 * cv), 1.0  # ln √(T / T0), by Newton's method
        while abs(change) > 1e-5:
            pull = mn * lam / (root_0 * exp(cooling))
            change = (2 * cv * cooling + rest - pull) / (2 * cv + abs(pull))
            cooling -= change
        root = root_0 * exp(cooling)
        t, a = root * root, (m - n * root) ** 2
        p = r * t / free - a / crowding
        h = cv * t + (mn * root - m * m) * lam + p * v
        dp_dt = r / free - (n * n - mn / root) / crowding
        stiffness = r * t / free**2 - 2 * a * (v + b) / crowding**2 + t * dp_dt**2 / (cv + mn * lam / (2 * root))
        return mass / v, p, 2 * (h0 - h) / mass, v * v * stiffness / mass

    return state


def driving_pressure(gas: Gas, flux_kg_s_m2: float, temperature_k: float) -> float:
    """The pressure that drives this flow through each m² of an opening.

    >>> air = Gas(28.96, 1.4)
    >>> round(driving_pressure(air, outflow(air, 5e5, 293.15).flux_kg_s_m2, 293.15))
    500000
    """
    low, high = log(1e-3), log(1e9)  # of the overpressure
    at, slope, last = log(1e3), 0.5, None  # A slow flow grows as the square root of the overpressure.
    for _ in range(60):  # The secant method, on logarithms.
        excess = log(outflow(gas, ATMOSPHERE_PA + exp(at), temperature_k).flux_kg_s_m2 / flux_kg_s_m2)
        if last:
            slope = min(max((excess - last[1]) / (at - last[0]), 0.2), 2.0)
        last, at = (at, excess), min(max(at - excess / slope, low), high)
        if abs(at - last[0]) < 1e-7:
            break
    return ATMOSPHERE_PA + exp(at)
