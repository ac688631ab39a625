"""The reach of a round gas jet in still, open air. Pressures are absolute, in Pa; molar masses in kg/kmol."""

from math import cbrt, exp, pi, sqrt

from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA, GAS_CONSTANT, GRAVITY
from zoneclass.physics.rules import JET, SURROGATE


def mass_fraction(volume_fraction: float, molar_mass: float) -> float:
    """The mass fraction of a gas in air.

    >>> round(mass_fraction(0.04, 2.016), 5)
    0.00289
    """
    gas = volume_fraction * molar_mass
    return gas / (gas + (1 - volume_fraction) * AIR_MOLAR_MASS)


def exit_pressure(pressure_pa: float, gamma: float) -> float:
    """The pressure in the plane of the hole: that of the sonic throat, or the atmosphere's for a slower jet."""
    return max(float(pressure_pa * (2 / (gamma + 1)) ** (gamma / (gamma - 1))), ATMOSPHERE_PA)


def source_density(pressure_pa: float, temperature_k: float, molar_mass: float, gamma: float, z: float = 1.0) -> float:
    """The density, in kg/m³, of the plain jet that has this leak's hole, mass flow and thrust.

    It is the density in the hole, over 1 + (1 - pa / pe) / γ. The divisor is the thrust that a sonic jet gains
    from its excess pressure pe - pa, which makes it draw in more air. It is 1 for a subsonic jet.

    >>> round(source_density(101_325, 293.15, 28.96, gamma=1.4), 3)
    1.204
    """
    exit_pa = exit_pressure(pressure_pa, gamma)
    in_hole = pressure_pa * molar_mass / (z * GAS_CONSTANT * temperature_k) * (exit_pa / pressure_pa) ** (1 / gamma)
    return float(in_hole / (1 + (1 - ATMOSPHERE_PA / exit_pa) / gamma))


def jet_length(hole_m: float, density_kg_m3: float, air_density_kg_m3: float, to_mass_fraction: float) -> float:
    """The distance along the axis to a mass fraction Y, in m: 5.4 d sqrt(ρ / ρair) / Y.

    Chen and Rodi's similarity law. It holds where momentum, not buoyancy, drives the jet.

    >>> round(jet_length(0.001, 4.8, 1.2, 0.027), 2)
    0.4
    """
    return JET.decay * hole_m * sqrt(density_kg_m3 / air_density_kg_m3) / to_mass_fraction


def momentum_diameter(rate_kg_s: float, speed_m_s: float, air_density_kg_m3: float) -> float:
    """The diameter in m of the jet of air that has this mass flow and thrust (Thring and Newby).

    >>> round(momentum_diameter(0.06213, 643.5, 1.204) * 1e3, 2)
    10.1
    """
    return sqrt(4 * rate_kg_s / (pi * air_density_kg_m3 * speed_m_s))


def gas_reach(momentum_diameter_m: float, to_mass_fraction: float) -> float:
    """The distance from the hole to a mass fraction Y of a gas, with the jet's unmixed core: d* (5.4 / Y + 3.1).

    >>> round(gas_reach(0.01011, mass_fraction(0.044, 16.04)), 2)
    2.23
    """
    return momentum_diameter_m * (JET.decay / to_mass_fraction + JET.core)


def spray_reach(momentum_diameter_m: float, to_mass_fraction: float) -> float:
    """The distance to a mass fraction Y of a spray that stays in the air, as drops or vapour: 5.4 d* / Y."""
    return momentum_diameter_m * JET.decay / to_mass_fraction


def plume_reach(flow_m3_s: float, density_difference: float, to_volume_fraction: float) -> float:
    """The distance in m along a round plume's axis to a volume fraction C: (9.35 Q^⅔ / (g′^⅓ C))^0.6.

    Chen and Rodi's plume law, recalled. ``density_difference`` is |ρ / ρair - 1|, and g′ is gravity times that.
    10 g/s of hydrogen:

    >>> round(plume_reach(0.1193, 0.9304, 0.04), 1)
    7.2
    """
    buoyancy = cbrt(GRAVITY * density_difference)
    return float((JET.plume * cbrt(flow_m3_s**2) / (buoyancy * to_volume_fraction)) ** 0.6)


def rough_vapour_pressure(temperature_k: float, boiling_point_k: float) -> float:
    """The vapour pressure in Pa by Clausius-Clapeyron with Trouton's rule: pa exp(10.6 (1 - Tb / T)).

    It goes on smoothly past the critical point, where a jet may still condense as it expands and cools.
    Propane at 20 °C has about 8.4 bar:

    >>> round(rough_vapour_pressure(293.15, 231.05) / 1e5)
    10
    """
    return ATMOSPHERE_PA * exp(SURROGATE.trouton * (1 - boiling_point_k / temperature_k))
