"""The spread and evaporation of a pool below its boiling point."""

from zoneclass.core.terms import Edition
from zoneclass.physics.constants import GAS_CONSTANT
from zoneclass.physics.rules import IEC


def evaporation_coefficient(edition: Edition) -> float:
    """The constant of equation B.6, for a vapour pressure in Pa. That of 2020 is 2.8 times that of 2015."""
    return IEC.evaporation_2015 if edition is Edition.E2015 else IEC.evaporation_2020


def pool_evaporation(
    area_m2: float,
    air_speed_m_s: float,
    vapour_pressure_pa: float,
    molar_mass: float,
    temperature_k: float,
    edition: Edition,
) -> float:
    """The evaporation of a pool below its boiling point, in kg/s.

    IEC 60079-10-1, equation B.6: We = C uw^0.78 Ap pv M^0.667 / (R T).

    >>> f"{pool_evaporation(1, 0.25, 10_000, 78.11, 293, Edition.E2015):.2e}"
    '1.67e-04'
    """
    transfer = air_speed_m_s**IEC.evaporation_speed_exponent * molar_mass**IEC.evaporation_mass_exponent
    vapour = area_m2 * vapour_pressure_pa / (GAS_CONSTANT * temperature_k)
    return float(evaporation_coefficient(edition) * transfer * vapour)


def spill_area(rate_kg_s: float, duration_s: float, density_kg_m3: float) -> float:
    """The area of the pool, 1 cm deep, that a leak leaves on flat ground if none of it evaporates, in m².

    >>> round(spill_area(0.1, 600, 800), 2)
    7.5
    """
    return rate_kg_s * duration_s / (density_kg_m3 * IEC.pool_depth_m)
