"""How much of a superheated liquid boils off as it leaves a hole, and how much stays in the air."""

from zoneclass.physics.rules import IEC


def flash_fraction(
    temperature_k: float, boiling_point_k: float, heat_capacity_j_kg_k: float, latent_heat_j_kg: float
) -> float:
    """The mass share that boils off as the liquid cools to its boiling point: cp (T - Tb) / L, from 0 to 1.

    The linear heat balance gives more than its exponential form, so it errs towards more vapour.

    >>> round(flash_fraction(293.15, 231.05, 2400, 426_000), 2)
    0.35
    """
    return min(max(heat_capacity_j_kg_k * (temperature_k - boiling_point_k) / latent_heat_j_kg, 0.0), 1.0)


def airborne_share(flashed: float) -> float:
    """The share of a flashing leak that stays in the air as vapour and fine spray.

    Twice the flash fraction up to a fraction of 0.1, then a straight line to all of it at 0.36.

    >>> round(airborne_share(0.05), 3), round(airborne_share(0.23), 3), airborne_share(0.5)
    (0.1, 0.6, 1.0)
    """
    factor, knee, whole = IEC.spray_factor, IEC.spray_knee, IEC.spray_whole
    if flashed <= knee:
        return factor * flashed
    return min(factor * knee + (1 - factor * knee) * (flashed - knee) / (whole - knee), 1.0)
