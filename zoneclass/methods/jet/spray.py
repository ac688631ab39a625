"""The spray of a liquid under pressure, all of which is taken to stay in the air."""

from math import inf, sqrt

from zoneclass.core.messages import Message
from zoneclass.core.working import NO_WORKING, Working
from zoneclass.methods.base import MethodAnswer
from zoneclass.methods.jet.bounds import bounds
from zoneclass.methods.jet.reach import JetReach
from zoneclass.methods.jet.steps import CHEN_AND_RODI, DIAMETER, formula, lfl_by_mass
from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA
from zoneclass.physics.discharge import circle_area, gas_density
from zoneclass.physics.free_jet import momentum_diameter, spray_reach
from zoneclass.physics.rules import JET
from zoneclass.release.liquid_leak import boils_at
from zoneclass.release.record import Release

_ATOMISING_PA = JET.atomising_barg * 1e5

_SPEED = formula("uj", "m/s", "sqrt(2 × {Δp} / {ρ})", Message("Speed of the liquid"), Message("Bernoulli"))
_RATE = formula(
    "Wj", "kg/s", f"{{xs}} × min({{Cd}}, {JET.spray_cd:g}) × {{S}} × {{ρ}} × {{uj}}", Message("Rate of the spray")
)
_LENGTH = formula("L", "m", f"{JET.decay:g} × {{dm}} / {{Y}}", Message("Length of the spray"), CHEN_AND_RODI)
_BREAKUP = formula(
    "g",
    "",
    f"{{ff}} + (1 - {{ff}}) × min(1, ({{Δp}} / {_ATOMISING_PA:.0f})^0.25)",
    Message("Factor for breaking into drops"),
)
_FLASHING = formula("ff", "", "", Message("Degree of flashing"))
_ESTIMATE = formula("E", "m", "{g} × {L}", Message("Best estimate"))
_GROUND_MARGIN = formula("n", "", f"{{g}} + {JET.flashing_ground_margin:g} × {{ff}}", Message("Margin for the ground"))


def spray_jet(release: Release, surrogate: MethodAnswer, may_point_down: bool, work: Working) -> JetReach:
    """The reach of a liquid leak. The ground lengthens it only as far as its drops are fine enough to drift."""
    source, liquid, leak = release.source, release.substance, release.spray
    assert leak and release.hole_m and release.pressure_pa and liquid.lfl
    share, density = source.evaporating_fraction or 1.0, leak.density_kg_m3
    lfl, molar_mass = (liquid.lfl, liquid.molar_mass) if share == 1 else (release.lfl, release.molar_mass)
    fraction, air = (
        lfl_by_mass(lfl * (source.k or 1.0), molar_mass, work),
        gas_density(AIR_MOLAR_MASS, release.ambient_k),
    )
    overpressure, area = release.pressure_pa - ATMOSPHERE_PA, circle_area(release.hole_m)
    speed = sqrt(2 * overpressure / density)
    rate = share * min(release.cd, JET.spray_cd) * area * density * speed
    diameter = momentum_diameter(rate, speed, air)
    length = spray_reach(diameter, fraction)

    flashing = _degree_of_flashing(release, leak.flash_fraction)
    if_flashing_m = surrogate.contribution_m
    surrogate_m = None if surrogate.other_kind and not flashing else if_flashing_m
    breakup = flashing + (1 - flashing) * min((overpressure / _ATOMISING_PA) ** 0.25, 1.0)
    estimate, ground_margin = breakup * length, breakup + JET.flashing_ground_margin * flashing
    if work.kept:
        work.step(_SPEED, speed, Δp=overpressure, ρ=density)
        work.step(_RATE, rate, xs=share, Cd=release.cd, S=area, ρ=density, uj=speed)
        work.step(DIAMETER, diameter, Wj=rate, ρair=air, uj=speed)
        work.step(_LENGTH, length, dm=diameter, Y=fraction)
        work.step(_FLASHING, flashing, xf=leak.flash_fraction, Ta=release.ambient_k)
        work.step(_BREAKUP, breakup, ff=flashing, Δp=overpressure)
        work.step(_ESTIMATE, estimate, g=breakup, L=length)
        if not surrogate_m:
            work.step(_GROUND_MARGIN, ground_margin, g=breakup, ff=flashing)
    clear, ground = bounds(estimate, JET.spray_margin, ground_margin, surrogate_m, work)
    jet = JetReach(estimate, clear, ground, JET.spray_clearance, may_point_down)
    if flashing == 1:
        return jet
    clear, ground = bounds(length, JET.spray_margin, 1 + JET.flashing_ground_margin, if_flashing_m, NO_WORKING)
    short_k = _short_of_flashing(release, if_flashing_m is not None)
    if JET.near_flashing_share**short_k * max(clear, ground) <= jet.clear_m:
        return jet
    return jet._replace(flashing=JetReach(length, clear, ground, jet.clearance, may_point_down), short_k=short_k)


def _short_of_flashing(release: Release, known_to_surrogate: bool) -> float:
    """How many kelvin a liquid is short of flashing wholly. To the surrogate it flashes from its boiling point."""
    liquid = release.substance
    flashes_at = liquid.boiling_point_k or inf
    if liquid.latent_heat_j_kg and liquid.liquid_heat_capacity_j_kg_k and not known_to_surrogate:
        flashes_at += JET.shattering_flash * liquid.latent_heat_j_kg / liquid.liquid_heat_capacity_j_kg_k
    return max(flashes_at - release.temperature_k, 0.0)


def _degree_of_flashing(release: Release, flash_fraction: float) -> float:
    """From 0 at the boiling point to 1 where flashing alone tears the liquid into drops, or the air boils it."""
    liquid = release.substance
    if boils_at(liquid, release.ambient_k):
        return 1.0
    if liquid.boiling_point_k and liquid.latent_heat_j_kg and liquid.liquid_heat_capacity_j_kg_k:
        return min(flash_fraction / JET.shattering_flash, 1.0)
    return float(boils_at(liquid, release.temperature_k))
