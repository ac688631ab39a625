"""From a vessel and its hole to what feeds the cloud, the jet and the pool, by the classification's discharge code."""

from dataclasses import dataclass
from math import inf, isinf, pi, sqrt

from zoneclass.consequence.cloud.source import (
    State,
    above_vapour_pressure_pa,
    cloud_spray_share,
    liquid_state,
    ramp,
    sprayed_share,
)
from zoneclass.consequence.common.checks import known
from zoneclass.consequence.common.rules import DISPERSION, SPILL
from zoneclass.consequence.common.weather import Weather
from zoneclass.consequence.fire.flames import burning_rate
from zoneclass.consequence.harm.endpoints import toxic_endpoints
from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Edition, Phase
from zoneclass.core.working import NO_WORKING
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.constants import ATMOSPHERE_PA, GRAVITY
from zoneclass.physics.discharge import circle_area, liquid_rate
from zoneclass.physics.evaporation import pool_evaporation, spill_area
from zoneclass.physics.flashing import airborne_share
from zoneclass.release.fluid import Fluid, fluid_of
from zoneclass.release.gas_leak import gas_compressibility, gas_leak
from zoneclass.release.liquid_leak import ALL_AIRBORNE, pool_temperature, spray_of, vapour_of
from zoneclass.substances.substance import Substance

CUT_SHORT = NoteKind(
    "release-cut-short",
    Message(
        "The vessel would take {hours:.3g} h to empty; only the first {minutes:g} min were followed. Give a "
        "duration to follow more."
    ),
)
COULD_BE_LIQUID = NoteKind(
    "release-as-gas",
    Message(
        "The pressure is below the vapour pressure, so gas was released. If the vessel holds liquid, leave "
        'the pressure out or put phase = "liquid": the release is then much larger.'
    ),
)
NO_HEAD = NoteKind(
    "liquid-head-missing",
    Message(
        "The pressure is worth only {metres:.2g} m of this liquid, so the liquid above the hole matters: "
        "give liquid_head."
    ),
)
IN_BUND = NoteKind(
    "pool-in-bund",
    Message(
        "The bund holds the pool, which is up to {depth:.2g} m deep. Its wall is taken to be high enough, "
        "and no liquid to shoot over it."
    ),
)
TOXIC_MIXTURE_BOILS = NoteKind(
    "all-airborne-assumed",
    Message(
        "A boiling mixture gives off its light parts first, which may be the toxic ones, so all of it was "
        "taken as vapour."
    ),
)

_TALL_TANK_M = 20


@dataclass(frozen=True)
class Vessel:
    """A vessel and its hole, in SI units. With no pressure it holds a liquid under its own vapour."""

    substance: Substance
    mass_kg: float
    hole_m: float
    pressure_pa: float | None = None
    temperature_k: float | None = None
    phase: Phase | None = None
    cd: float = 1.0
    height_m: float = 0.0
    liquid_head_m: float = 0.0
    liquid_density_kg_m3: float | None = None
    duration_s: float | None = None
    bund_area_m2: float = inf
    heat_of_combustion_j_kg: float | None = None


@dataclass(frozen=True)
class VesselRelease:
    """What leaves the hole, at its first rate throughout, and the part of it that becomes the cloud.

    ``aloft`` is the share that never reaches the ground, and ``bursting`` the share that its own pressure would
    throw into a fireball or a jet fire. ``jet_pressure_pa`` drives the cloud's jet, if that isn't the vapour pressure.
    """

    state: State
    temperature_k: float
    pressure_pa: float
    rate_kg_s: float
    duration_s: float
    vapour_rate_kg_s: float
    vapour_kg: float
    notes: tuple[Note, ...]
    pool_area_m2: float = 0.0
    aloft: float = 1.0
    bursting: float = 1.0
    jet_pressure_pa: float | None = None


def release_of(vessel: Vessel, weather: Weather) -> VesselRelease:
    """The release in one weather, whose temperature is the vessel's unless that has its own."""
    notes: list[Note] = []
    source = ReleaseSource(
        substance=vessel.substance.name,
        pressure=vessel.pressure_pa,
        temperature=vessel.temperature_k,
        phase=vessel.phase or (Phase.LIQUID if vessel.pressure_pa is None or vessel.liquid_head_m else None),
        ambient_temperature=weather.temperature_k,
    )
    fluid = fluid_of(source, vessel.substance, NO_WORKING, notes)
    pressure = vessel.pressure_pa or _own_pressure(vessel, fluid)
    if fluid.phase is Phase.LIQUID:
        return _liquid_release(vessel, fluid, pressure, weather, notes)
    z = gas_compressibility(fluid, pressure, NO_WORKING)
    rate = gas_leak(fluid, circle_area(vessel.hole_m), pressure, vessel.cd, z, NO_WORKING)[0]
    duration = _duration(vessel, rate, notes)
    notes += [COULD_BE_LIQUID()] if vessel.phase is None and fluid.condensation_pa < inf else []
    flow = rate, duration, rate, rate * duration
    return VesselRelease(State.GAS, fluid.temperature_k, pressure, *flow, tuple(notes), jet_pressure_pa=pressure)


def _liquid_release(
    vessel: Vessel, fluid: Fluid, pressure: float, weather: Weather, notes: list[Note]
) -> VesselRelease:
    """The release of a liquid as a spray and a pool. The cloud and the pool fire each take their worse split."""
    substance, area = vessel.substance, circle_area(vessel.hole_m)
    liquid = ReleaseSource(substance=substance.name, pressure=pressure, liquid_density=vessel.liquid_density_kg_m3)
    spray = spray_of(liquid, fluid, area, vessel.cd, NO_WORKING, notes)
    density = spray.density_kg_m3
    rate = liquid_rate(area, pressure + density * GRAVITY * vessel.liquid_head_m, density, vessel.cd)
    duration = _duration(vessel, rate, notes)
    driving_m = (pressure - ATMOSPHERE_PA) / (density * GRAVITY)
    if not vessel.liquid_head_m and driving_m < _TALL_TANK_M:
        notes.append(NO_HEAD(metres=driving_m))
    boiling_k = known(substance.boiling_point_k, Message("boiling point"), substance)
    state, superheat = liquid_state(boiling_k, fluid.temperature_k, fluid.ambient_k), fluid.temperature_k - boiling_k
    flux = _evaporation_kg_m2_s(fluid, state, boiling_k, weather)

    def pool_m2(airborne: float) -> float:
        """The pool stops at a depth of 1 cm, at the bund, or where it evaporates all that it is fed."""
        fed = rate * (1 - airborne)
        return min(spill_area(fed, duration, density), vessel.bund_area_m2, fed / flux if flux else inf)

    flashed = airborne_share(spray.flash_fraction)
    sprayed = cloud_spray_share(substance, boiling_k, fluid.temperature_k, fluid.ambient_k, pressure)
    aloft = airborne = max(flashed, sprayed, _pumped_share(fluid, pressure, boiling_k))
    if substance.equilibrium is None or any(note.kind is ALL_AIRBORNE for note in notes):
        airborne = 1.0
    elif airborne < 1 and state is not State.EVAPORATING and substance.components and toxic_endpoints(substance):
        airborne = 1.0
        notes.append(TOXIC_MIXTURE_BOILS())
    evaporating, fallen_kg = flux * pool_m2(airborne), rate * (1 - airborne) * duration
    vapour_kg = airborne * rate * duration + min(evaporating * max(_longest_s(), duration), fallen_kg)
    if pool_m2(airborne) == vessel.bund_area_m2:
        notes.append(IN_BUND(depth=fallen_kg / density / vessel.bund_area_m2))
    burning = _burning_area_m2(fluid, rate * (1 - flashed), duration, density, boiling_k)
    return VesselRelease(
        *(state, fluid.temperature_k, pressure, rate, duration, airborne * rate + evaporating, vapour_kg, tuple(notes)),
        pool_area_m2=max(pool_m2(flashed), min(burning, vessel.bund_area_m2)),
        aloft=aloft,
        bursting=ramp(superheat, DISPERSION.spray_from_superheat_k, DISPERSION.burst_whole_superheat_k),
        jet_pressure_pa=pressure if sprayed and pressure > max(fluid.condensation_pa, ATMOSPHERE_PA) else None,
    )


def _burning_area_m2(fluid: Fluid, fed_kg_s: float, duration_s: float, density: float, boiling_k: float) -> float:
    """The area of the pool when it ignites. A very cold liquid gathers only to the area that burns its feed."""
    gathered, cold = spill_area(fed_kg_s, duration_s, density), sprayed_share(fluid.ambient_k - boiling_k)
    if not (cold and gathered and fluid.substance.flammable):
        return gathered
    steady = fed_kg_s / burning_rate(fluid.substance, fluid.ambient_k)[0]
    return float(gathered * min(steady / gathered, 1.0) ** cold)


def _pumped_share(fluid: Fluid, pressure_pa: float, boiling_k: float) -> float:
    """The share of a cold liquid that a pump's pressure turns into drops, which the warm air then boils away."""
    above = above_vapour_pressure_pa(fluid.substance, fluid.temperature_k, pressure_pa)
    pumped = ramp(above, DISPERSION.spray_from_pump_pa, DISPERSION.spray_whole_pump_pa)
    return pumped * sprayed_share(fluid.ambient_k - boiling_k)


def _own_pressure(vessel: Vessel, fluid: Fluid) -> float:
    """The vessel's pressure when none is given: the vapour pressure, and at least the atmosphere's."""
    equilibrium = fluid.substance.equilibrium
    temperature = fluid.temperature_k if vessel.liquid_head_m else vessel.temperature_k or fluid.ambient_k
    pressure = equilibrium.vapour_pressure_pa(temperature) if equilibrium else inf
    if isinf(pressure):
        raise InputError(
            Message(
                "{name} has no known vapour pressure at this temperature; give the pressure", name=fluid.substance.name
            )
        )
    return max(pressure, ATMOSPHERE_PA)


def _longest_s() -> float:
    return DISPERSION.longest_release_s


def _duration(vessel: Vessel, rate_kg_s: float, notes: list[Note]) -> float:
    if rate_kg_s <= 1e-12:
        raise InputError(
            Message("nothing drives the release; give a pressure above the atmosphere's, or a liquid_head")
        )
    emptied = vessel.mass_kg / rate_kg_s
    if vessel.duration_s is None and emptied > _longest_s():
        notes.append(CUT_SHORT(hours=emptied / 3600, minutes=_longest_s() / 60))
    return min(emptied, vessel.duration_s or _longest_s())


def _evaporation_kg_m2_s(fluid: Fluid, state: State, boiling_k: float, weather: Weather) -> float:
    """A pool's evaporation: by the wind, plus 2 e ΔT / (L √(π t)) from the ground's heat if it is cold."""
    liquid, temperature = fluid.substance.equilibrium, pool_temperature(fluid)
    if liquid is None:
        return 0.0
    pressure = ATMOSPHERE_PA
    if state is State.EVAPORATING:
        pressure = min(liquid.flammable_pressure_pa(temperature), pressure)
    flux = pool_evaporation(1.0, weather.wind_m_s, pressure, vapour_of(fluid).molar_mass, temperature, Edition.E2020)
    if boiling_k < fluid.ambient_k and (latent := fluid.substance.latent_heat_j_kg):
        heat = 2 * SPILL.ground_effusivity * (fluid.ambient_k - boiling_k) / sqrt(pi * SPILL.ground_heat_span_s)
        flux += heat / latent
    return flux
