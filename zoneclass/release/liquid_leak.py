"""The vapour from a liquid: what flashes or sprays into the air, and what evaporates from its pool."""

import math
from functools import lru_cache, partial
from typing import NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Edition
from zoneclass.core.working import OUR_RULE, Formula, Origin, Stage, Working
from zoneclass.inputs.entry import record
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.constants import ATMOSPHERE_PA, GAS_CONSTANT, ZERO_CELSIUS_K
from zoneclass.physics.discharge import liquid_rate
from zoneclass.physics.evaporation import evaporation_coefficient, pool_evaporation, spill_area
from zoneclass.physics.flashing import airborne_share, flash_fraction
from zoneclass.physics.rules import IEC
from zoneclass.release.fluid import Fluid
from zoneclass.substances.substance import Substance

BELOW_FLASH_POINT = NoteKind(
    "below-flash-point",
    Message(
        "The liquid and the air are at least {margin:g} K below the flash point, {celsius:.0f} °C: no flammable vapour."
    ),
)
AT_AMBIENT = NoteKind(
    "temperature-assumed",
    Message(
        "No temperature is given, so the liquid was taken to be at ambient, {celsius:.4g} °C. Give it if the "
        "liquid can be above {limit:.4g} °C."
    ),
)
ALL_AIRBORNE = NoteKind(
    "all-airborne-assumed",
    Message("The data to work out how much of the liquid evaporates are missing, so all of it was taken as vapour."),
)
LESS_THAN_COMPUTED = NoteKind(
    "fraction-below-computed",
    Message(
        "The evaporating fraction given, {given:.3g}, is below the {computed:.3g} that flashing alone puts "
        "into the air."
    ),
    review=True,
)

_step = partial(Formula, Stage.RELEASE)


_SPEED_POWER, _MASS_POWER = IEC.evaporation_speed_exponent, IEC.evaporation_mass_exponent
_B6 = f"{{C}} × {{uw}}^{_SPEED_POWER} × {{Ap}} × {{pv}} × {{M}}^{_MASS_POWER} / ({{R}} × {{T}})"

_LEAK = _step("W", "kg/s", "{Cd} × {S} × sqrt(2 × {ρ} × {Δp})", "B.1", Message("Liquid release rate"))
_FLASH = _step("xf", "", "min({cp} × ({T} - {Tb}) / {Lv}, 1)", Message("Heat balance"), Message("Flash fraction"))
_BOILS = _step("xa", "", "", OUR_RULE, Message("Airborne share: it boils below ambient"))
_SPRAY = _step("xa", "", "", OUR_RULE, Message("Airborne share, with spray"))
_AREA = _step("Ap", "m²", "(1 - {xa}) × {W} × {t} / ({ρ} × {hp})", OUR_RULE, Message("Pool area"))
_PRESSURE = _step("pv", "Pa", "", Message("Vapour pressure"), Message("Vapour pressure over the pool"))
_EVAPORATION = _step("We", "kg/s", _B6, "B.6", Message("Evaporation rate"))
_AIRBORNE = _step("Wg", "kg/s", "{xa} × {W}", Message("Annex B"), Message("Vapour release rate"))
_BOTH = _step("Wg", "kg/s", "{xa} × {W} + min({We}, (1 - {xa}) × {W})", OUR_RULE, Message("Vapour release rate"))


class VapourRate(NamedTuple):
    """The rate of vapour, of which a pool's part grows with the air speed. Rates are in kg/s."""

    direct: float
    pool_at_unit_speed: float = 0.0
    pool_limit: float = math.inf
    air_speed_m_s: float = 0.0

    def at(self, air_speed_m_s: float) -> float:
        """The rate at this air speed, or at the source's own if that is higher."""
        if not self.pool_at_unit_speed:
            return self.direct
        speed = max(air_speed_m_s, self.air_speed_m_s)
        return self.direct + min(float(self.pool_at_unit_speed * speed**_SPEED_POWER), self.pool_limit)


class Spray(NamedTuple):
    """A liquid leak, and how much of it never reaches the ground."""

    rate_kg_s: float
    density_kg_m3: float
    flash_fraction: float
    airborne: float


def is_below_flash_point(source: ReleaseSource, fluid: Fluid) -> bool:
    """Whether the liquid, and the air that may warm it, are too cold for a flammable vapour."""
    liquid, warmest = fluid.substance, max(fluid.temperature_k, fluid.ambient_k)
    if liquid.flash_point_k is None or warmest > liquid.flash_point_k - IEC.flash_point_margin_k + 1e-9:
        return False
    if source.release_rate is not None or source.evaporating_fraction is not None:
        return False
    if liquid.equilibrium is None:
        return True
    lfl = source.lfl or vapour_of(fluid).lfl or 0.0  # A wrong flash point must not make a volatile liquid safe.
    return liquid.equilibrium.flammable_pressure_pa(warmest) < lfl * ATMOSPHERE_PA


def flash_point_notes(source: ReleaseSource, fluid: Fluid) -> list[Note]:
    """The notes on a liquid that is below its flash point."""
    assert fluid.substance.flash_point_k is not None
    flash_point_c, margin = fluid.substance.flash_point_k - ZERO_CELSIUS_K, IEC.flash_point_margin_k
    notes = [BELOW_FLASH_POINT(margin=margin, celsius=flash_point_c)]
    if source.temperature is None:
        notes.append(AT_AMBIENT(celsius=fluid.temperature_k - ZERO_CELSIUS_K, limit=flash_point_c - margin))
    return notes


def pool_temperature(fluid: Fluid) -> float:
    """The warmer of the liquid and the air, but no warmer than the boiling point."""
    return min(max(fluid.temperature_k, fluid.ambient_k), fluid.substance.boiling_point_k or math.inf)


def vapour_of(fluid: Fluid) -> Substance:
    """The flammable vapour over the liquid, which for a mixture is richer in its lighter parts."""
    equilibrium = fluid.substance.equilibrium
    return (equilibrium and equilibrium.vapour_over_liquid(pool_temperature(fluid))) or fluid.substance


@lru_cache(maxsize=1024)
def boils_at(liquid: Substance, temperature_k: float) -> bool:
    """Whether the liquid boils in the open at this temperature."""
    if liquid.equilibrium is not None:
        return liquid.equilibrium.vapour_pressure_pa(temperature_k) > ATMOSPHERE_PA
    return liquid.boiling_point_k is not None and temperature_k > liquid.boiling_point_k


def spray_of(source: ReleaseSource, fluid: Fluid, area_m2: float, cd: float, work: Working, notes: list[Note]) -> Spray:
    """The leak of a liquid under pressure."""
    assert source.pressure is not None
    liquid, density = fluid.substance, source.liquid_density
    if density is None:
        density = liquid.equilibrium.liquid_density_kg_m3(fluid.temperature_k) if liquid.equilibrium else None
        if density is None:
            raise InputError(
                Message("the liquid density of {name} is unknown; give liquid_density", name=liquid.name),
                "liquid_density",
            )
        record(work, "liquid_density", density, Origin.TABLE, liquid.sources.get("liquid_density", ""))
    rate = liquid_rate(area_m2, source.pressure, density, cd)
    if work.kept:
        work.step(_LEAK, rate, Cd=cd, S=area_m2, ρ=density, Δp=source.pressure - ATMOSPHERE_PA)

    flashed, given = _flashed(fluid, work), source.evaporating_fraction
    if given is not None:
        if flashed is not None and given < flashed:
            notes.append(LESS_THAN_COMPUTED(given=given, computed=flashed))
        airborne = given
    elif boils_at(liquid, fluid.ambient_k):
        airborne = 1.0
        if work.kept:
            work.step(_BOILS, airborne, Ta=fluid.ambient_k, Tb=liquid.boiling_point_k or Message("unknown"))
    elif flashed is None or liquid.equilibrium is None:
        airborne = 1.0
        notes.append(ALL_AIRBORNE())
    else:
        airborne = airborne_share(flashed)
        if flashed and work.kept:
            work.step(_SPRAY, airborne, xf=flashed)
    return Spray(rate, density, flashed or 0.0, airborne)


def _flashed(fluid: Fluid, work: Working) -> float | None:
    """The flash fraction, or None if the liquid flashes and its heat data are unknown."""
    liquid, temperature = fluid.substance, fluid.temperature_k
    boiling, capacity, latent = liquid.boiling_point_k, liquid.liquid_heat_capacity_j_kg_k, liquid.latent_heat_j_kg
    if boiling is None or capacity is None or latent is None:
        return None if boils_at(liquid, temperature) else 0.0
    flashed = flash_fraction(temperature, boiling, capacity, latent)
    if flashed and work.kept:
        work.step(_FLASH, flashed, cp=capacity, T=temperature, Tb=boiling, Lv=latent)
    return flashed


def liquid_emission(
    source: ReleaseSource, fluid: Fluid, spray: Spray | None, air_speed_m_s: float, edition: Edition, work: Working
) -> VapourRate:
    """The vapour from a leak, or with no ``spray`` from an open surface."""
    if spray is None:
        assert source.pool_area is not None
        return VapourRate(
            0.0, _pool(source, fluid, source.pool_area, air_speed_m_s, edition, work), math.inf, air_speed_m_s
        )
    direct = spray.airborne * spray.rate_kg_s
    if spray.airborne == 1 or source.evaporating_fraction is not None:
        if work.kept:
            work.step(_AIRBORNE, direct, xa=spray.airborne, W=spray.rate_kg_s)
        return VapourRate(direct)
    rest, area = spray.rate_kg_s - direct, source.pool_area
    if area is None:
        duration = source.spill_duration or IEC.default_spill_minutes * 60
        if source.spill_duration is None:
            record(work, "spill_duration", duration)
        area = spill_area(rest, duration, spray.density_kg_m3)
        if work.kept:
            depth = IEC.pool_depth_m
            work.step(_AREA, area, xa=spray.airborne, W=spray.rate_kg_s, t=duration, ρ=spray.density_kg_m3, hp=depth)
    emission = VapourRate(direct, _pool(source, fluid, area, air_speed_m_s, edition, work), rest, air_speed_m_s)
    if work.kept:
        unlimited = emission._replace(direct=0.0, pool_limit=math.inf).at(0.0)
        work.step(_BOTH, emission.at(0.0), xa=spray.airborne, W=spray.rate_kg_s, We=unlimited)
    return emission


def surface_vapour(source: ReleaseSource, fluid: Fluid, field: str, work: Working) -> tuple[float, float]:
    """The partial pressure in Pa and the molar mass of the flammable vapour over the liquid, which ``field`` needs."""
    equilibrium, temperature = fluid.substance.equilibrium, pool_temperature(fluid)
    if equilibrium is None:
        raise InputError(
            Message("the vapour pressure of {name} is unknown; give release_rate", name=fluid.substance.name), field
        )
    pressure = min(equilibrium.flammable_pressure_pa(temperature), ATMOSPHERE_PA)
    work.step(_PRESSURE, pressure, T=temperature)
    return pressure, source.molar_mass or vapour_of(fluid).molar_mass


def _pool(source: ReleaseSource, fluid: Fluid, area_m2: float, speed: float, edition: Edition, work: Working) -> float:
    """The pool's evaporation at an air speed of 1 m/s. The working has it at ``speed``."""
    (pressure, molar_mass), temperature = surface_vapour(source, fluid, "pool_area", work), pool_temperature(fluid)
    if work.kept:
        rate = pool_evaporation(area_m2, speed, pressure, molar_mass, temperature, edition)
        pool = {"Ap": area_m2, "pv": pressure, "M": molar_mass, "T": temperature}
        work.step(_EVAPORATION, rate, C=evaporation_coefficient(edition), uw=speed, R=GAS_CONSTANT, **pool)
    return pool_evaporation(area_m2, 1.0, pressure, molar_mass, temperature, edition)
