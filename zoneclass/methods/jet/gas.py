"""The free jet of a gas, from a hole or from a vent with a stated rate."""

from functools import lru_cache
from math import inf
from typing import NamedTuple

from zoneclass.core.data import constants
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Phase
from zoneclass.core.working import Working
from zoneclass.methods.base import Blend, Distance
from zoneclass.methods.jet.parts import DIAMETER, RULES, formula, lfl_by_mass
from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA, ZERO_CELSIUS_K
from zoneclass.physics.discharge import circle_area, gas_density
from zoneclass.physics.expansion import Gas, driving_pressure, outflow
from zoneclass.physics.free_jet import CORE, DECAY, gas_reach, momentum_diameter
from zoneclass.release.liquid_leak import boils_at
from zoneclass.release.record import Release

NO_JET = NoteKind(
    "jet-not-applicable", Message("The jet method doesn't apply to vapour that a liquid gives off, or a battery.")
)
NO_SPEED = NoteKind(
    "jet-not-applicable", Message("The jet method doesn't apply to a vent with neither a hole nor a pressure.")
)
TOO_SLOW = NoteKind(
    "jet-not-applicable",
    Message("The jet method doesn't apply to gas that leaves at {speed:.2g} m/s, below {least:g} m/s."),
)

_EXPANSION = "Peng-Robinson, at constant entropy"
_DRIVE = formula("p0", "Pa", "", Message("Pressure that drives the stated rate"), _EXPANSION)
_FLUX = formula("ρu", "kg/(m² s)", "", Message("Flow through the throat"), _EXPANSION)
_RATE = formula("Wj", "kg/s", "{Cd} × {S} × {ρu}", Message("Real-gas release rate"), _EXPANSION)
_SPEED = formula("u0", "m/s", "", Message("Speed after expansion"), "Birch et al. (1987)")
_BENT = formula("u0", "m/s", "max({u0}, {umin})", Message("Speed taken for a slow jet"))
_ESTIMATE = formula(
    "F",
    "m",
    f"{{dm}} × ({DECAY:g} / {{Y}} + {CORE:g})",
    Message("Best estimate: the free jet"),
    "Chen and Rodi",
)
_SLOW = formula("F1", "m", "", Message("The free jet at a low pressure"))
_CLEAR = formula(
    "B",
    "m",
    f"max({RULES['least_margin']:g} × {{F}}, {RULES['slow_margin']:g} × {{F1}})",
    Message("Bound clear of the ground"),
)
_WEIGHT = formula("w", "", "max(1 - {h} / {hc}, 0)", Message("Weight of the ground"))

_SLOW_PA = ATMOSPHERE_PA + RULES["slow_barg"] * 1e5
_FAST_PA = 8 * _SLOW_PA  # From here F1 is under half of F and can't set the bound, so only the working needs it.
_COLDEST_K = constants("surrogate/constants")["gas_least_temperature_c"] + ZERO_CELSIUS_K
_outflow = lru_cache(maxsize=4096)(outflow)  # The sources of a plant share few gases and temperatures.


class _Nozzle(NamedTuple):
    """A gas behind an opening whose ``area_m2`` includes its Cd."""

    gas: Gas
    temperature_k: float
    area_m2: float
    air_kg_m3: float
    to_mass_fraction: float

    def reach_m(self, pressure_pa: float) -> float:
        flux, speed = _outflow(self.gas, pressure_pa, self.temperature_k)
        diameter = momentum_diameter(flux * self.area_m2, max(speed, RULES["bent_speed_m_s"]), self.air_kg_m3)
        return gas_reach(diameter, self.to_mass_fraction)


class GasJet(NamedTuple):
    """A ``Jet`` of gas."""

    nozzle: _Nozzle
    hole_m: float | None
    length_m: float
    estimate_m: float
    slow_m: float  # F1, or more
    clear: Blend
    hindrance: str | None
    level_clearance: float = RULES["level_clearance"]
    notes: tuple[Note, ...] = ()

    def on_ground(self, fitted: Distance) -> float:
        margin = RULES["ground_margin"]
        if fitted.starts_at is None or self.hole_m is None:
            return margin * self.length_m
        least_hole, least_pa = fitted.starts_at
        floor = self.length_m * min(least_hole / self.hole_m, 1.0)
        if margin * self.slow_m > fitted.at_least_m:  # Otherwise the still lower pressure can't matter.
            floor = max(floor, min(self.nozzle.reach_m(least_pa), self.length_m))
        return margin * floor

    def blend(self, height_m: float, clear_height_m: float, work: Working) -> Blend:
        weight = max(1 - height_m / clear_height_m, 0.0)
        work.step(_WEIGHT, weight, h=height_m, hc=clear_height_m)
        return Blend(weight, self.clear.least_m, self.clear.clear_m)


def gas_jet(release: Release, work: Working) -> GasJet | Note:
    """The jet of a gas leak or a vent, or why it has none."""
    fluid, kelvin = release.substance, release.temperature_k
    gas = Gas(
        release.molar_mass, fluid.gamma, fluid.critical_pressure_pa, fluid.critical_temperature_k, fluid.acentric_factor
    )
    pressure = release.pressure_pa or _vent_pressure(release, gas, work)
    if isinstance(pressure, Note):
        return pressure
    flux, speed = _outflow(gas, pressure, kelvin)
    if speed < RULES["least_speed_m_s"]:
        return TOO_SLOW(speed=speed, least=RULES["least_speed_m_s"])

    area = release.cd * circle_area(release.hole_m) if release.hole_m else release.vapour_rate_kg_s / flux
    air = gas_density(AIR_MOLAR_MASS, release.ambient_k)
    nozzle = _Nozzle(gas, kelvin, area, air, lfl_by_mass(release.lfl, release.molar_mass, release.source.k, work))
    diameter = momentum_diameter(flux * area, max(speed, bent := RULES["bent_speed_m_s"]), air)
    free = gas_reach(diameter, nozzle.to_mass_fraction)
    slow = nozzle.reach_m(min(pressure, _SLOW_PA)) if pressure < _FAST_PA or work.kept else free / 2
    least = RULES["least_margin"] * free
    clear = Blend(0.0, least, max(least, RULES["slow_margin"] * slow))
    if work.kept:
        if release.hole_m:
            work.step(_FLUX, flux, p=pressure, T=kelvin)
            work.step(_RATE, flux * area, Cd=release.cd, S=circle_area(release.hole_m), ρu=flux)
        work.step(_SPEED, speed, p=pressure, T=kelvin)
        if speed < bent:
            work.step(_BENT, bent, u0=speed, umin=bent)
        work.step(DIAMETER, diameter, Wj=flux * area, ρair=air, u0=max(speed, bent))
        work.step(_ESTIMATE, free, dm=diameter, Y=nozzle.to_mass_fraction)
        work.step(_SLOW, slow, p=min(pressure, _SLOW_PA))
        work.step(_CLEAR, clear.clear_m, F=free, F1=slow)
    return GasJet(nozzle, release.hole_m, free, free, slow, clear, "cold" if kelvin < _COLDEST_K - 0.01 else None)


def _vent_pressure(release: Release, gas: Gas, work: Working) -> float | Note:
    """The pressure behind a stated rate: as given, or what drives it through the hole if that is less."""
    source, kelvin = release.source, release.temperature_k
    if source.release_rate is None or (release.phase is Phase.LIQUID and not boils_at(release.substance, kelvin)):
        return NO_JET()
    pressure = source.pressure if source.pressure and source.pressure > ATMOSPHERE_PA else inf
    if bore := source.hole_area or (source.hole and circle_area(source.hole)):
        needed = driving_pressure(gas, source.release_rate / (release.cd * bore), kelvin)
        work.step(_DRIVE, needed, W=source.release_rate, Cd=release.cd, S=bore)
        pressure = min(pressure, needed)
    return NO_SPEED() if pressure == inf else pressure
