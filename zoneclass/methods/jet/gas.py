"""The free jet of a gas, from a hole or from a vent with a stated rate, and the plume that limits a light one."""

from math import inf

from zoneclass.core.messages import Message
from zoneclass.core.terms import Direction, Phase, ReleaseType
from zoneclass.core.working import NO_WORKING, Working
from zoneclass.methods.base import MethodAnswer
from zoneclass.methods.height import coldness, hindrance
from zoneclass.methods.jet.bounds import bounds
from zoneclass.methods.jet.reach import JetReach, VentReach
from zoneclass.methods.jet.steps import CHEN_AND_RODI, DIAMETER, formula, lfl_by_mass
from zoneclass.physics.constants import AIR_MOLAR_MASS, GRAVITY
from zoneclass.physics.discharge import circle_area, gas_density
from zoneclass.physics.expansion import outflow
from zoneclass.physics.free_jet import gas_reach, momentum_diameter, plume_reach
from zoneclass.physics.rules import JET
from zoneclass.release.gas_leak import EXPANSION, gas_of
from zoneclass.release.record import Release

_FLUX = formula("ρu", "kg/(m² s)", "", Message("Flow through the throat"), EXPANSION)
_RATE = formula("Wj", "kg/s", "{Cd} × {S} × {ρu}", Message("Real-gas release rate"), EXPANSION)
_SPEED = formula("uj", "m/s", "", Message("Speed after expansion"), Message("Birch et al. (1987)"))
_FREE = formula("F", "m", f"{{dm}} × ({JET.decay:g} / {{Y}} + {JET.core:g})", Message("The free jet"), CHEN_AND_RODI)
_BENT = formula(
    "E", "m", f"{{F}} × sqrt({{uj}} / {JET.bent_speed_m_s:g})", Message("The slow jet, bent by the moving air")
)
_PLUME = formula(
    "P",
    "m",
    f"({JET.plume:g} × ({{Wj}} / {{ρg}})^(2 / 3) / (({GRAVITY:g} × {{δ}})^(1 / 3) × {{LFL}}))^0.6",
    Message("Length of the plume"),
    CHEN_AND_RODI,
)
_LIMIT = formula(
    "rP", "m", f"max({JET.least_plume_limit_m:g}, {JET.plume_margin:g} × {{P}})", Message("The plume's limit")
)
_SIDE = formula("rs", "m", f"min({{s}} × {{F}}, {JET.plume_margin:g} × {{P}})", Message("Reach sideways from the tip"))
_UP = formula("ru", "m", f"{JET.gas_margin:g} × min({{F}}, {{P}})", Message("Reach above the tip"))
_COLDNESS = formula(
    "c",
    "",
    f"min(1, ({JET.warm_c:g} + 273.15 - {{T}}) / {JET.warm_c - JET.cold_c:g})^2",
    Message("Coldness of the gas"),
)
_NO_PLUME_M = 1e6  # The plume of a gas as dense as air never ends; the working needs a number.


def gas_jet(release: Release, surrogate: MethodAnswer, may_point_down: bool, work: Working) -> JetReach:
    """The reach of a gas leak, or of a vent whose speed is known. Only a stated ``k`` counts."""
    source, lfl = release.source, release.lfl * (release.source.k or 1.0)
    rate, speed = _rate_and_speed(release, work)
    fraction, air = lfl_by_mass(lfl, release.molar_mass, work), gas_density(AIR_MOLAR_MASS, release.ambient_k)
    diameter = momentum_diameter(rate, speed, air)
    free = gas_reach(diameter, fraction)
    bent = free * min(speed / JET.bent_speed_m_s, 1.0) ** 0.5
    buoyant = release.molar_mass < JET.buoyant_molar_mass and not (source.indoors or _is_stated_to_sink(release))
    upward_vent = release.hole_m is None and source.direction is Direction.UP and not hindrance(release)
    length = free if buoyant else bent
    if work.kept:
        work.step(DIAMETER, diameter, Wj=rate, ρair=air, uj=speed)
        work.step(_FREE, free, dm=diameter, Y=fraction)
    # The bounds of the sphere play no part in the cylinder of a vent that is clear of the ground.
    of_sphere = NO_WORKING if upward_vent and (source.height or 0.0) >= JET.below_vent_m else work
    if length < free:
        of_sphere.step(_BENT, bent, F=free, uj=speed)
    clear, ground = bounds(length, JET.gas_margin, JET.gas_ground_margin, surrogate.contribution_m, of_sphere)

    limit, vent = inf, None
    if buoyant or upward_vent:
        plume = _plume(release, rate, lfl, work)
        if buoyant:
            limit = max(JET.least_plume_limit_m, JET.plume_margin * plume)
            of_sphere.step(_LIMIT, limit, P=plume)
        if upward_vent:
            vent = _vent(release, free, plume, work)
    cold, cold_m = coldness(release), 0.0
    if cold:  # Cold gas is not buoyant, so it is bent as any other.
        cold_m = max(bounds(bent, JET.gas_margin, JET.gas_ground_margin, surrogate.contribution_m, NO_WORKING))
        work.step(_COLDNESS, cold, T=release.temperature_k)
    return JetReach(length, clear, ground, JET.gas_clearance, may_point_down, limit, cold, cold_m, vent)


def _is_stated_to_sink(release: Release) -> bool:
    """Whether a release is heavy for another reason than its cold, which counts by degrees."""
    return release.heavy and (release.phase is Phase.LIQUID or release.source.release_type is ReleaseType.HEAVY)


def _rate_and_speed(release: Release, work: Working) -> tuple[float, float]:
    """The real gas's mass flow in kg/s, and its speed in m/s once it has expanded to the atmosphere."""
    pressure, kelvin, rate = (
        release.pressure_pa or release.vent_pressure_pa,
        release.temperature_k,
        release.vapour_rate_kg_s,
    )
    assert pressure is not None
    flux, speed = outflow(gas_of(release.substance), pressure, kelvin)
    if release.hole_m:
        area = circle_area(release.hole_m)
        rate = release.cd * area * flux
        if work.kept:
            work.step(_FLUX, flux, p=pressure, T=kelvin)
            work.step(_RATE, rate, Cd=release.cd, S=area, ρu=flux)
    if work.kept:
        work.step(_SPEED, speed, p=pressure, T=kelvin)
    return rate, speed


def _plume(release: Release, rate_kg_s: float, lfl: float, work: Working) -> float:
    density, difference = release.vapour_density_kg_m3, abs(release.molar_mass / AIR_MOLAR_MASS - 1)
    if not difference:
        return _NO_PLUME_M
    plume = plume_reach(rate_kg_s / density, difference, lfl)
    if work.kept:
        work.step(_PLUME, plume, Wj=rate_kg_s, ρg=density, δ=difference, LFL=lfl)
    return plume


def _vent(release: Release, free_m: float, plume_m: float, work: Working) -> VentReach:
    dense = release.molar_mass >= AIR_MOLAR_MASS
    share = JET.dense_vent_side if dense else JET.light_vent_side
    side, up = min(share * free_m, JET.plume_margin * plume_m), JET.gas_margin * min(free_m, plume_m)
    work.step(_SIDE, side, s=share, F=free_m, P=plume_m)
    work.step(_UP, up, F=free_m, P=plume_m)
    return VentReach(side, up, sinks=dense or release.heavy)
