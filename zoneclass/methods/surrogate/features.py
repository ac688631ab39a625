"""The physical features of a leak that the surrogate's laws are written in, with their working."""

from math import inf, log
from typing import NamedTuple

from zoneclass.core.messages import Message
from zoneclass.core.terms import Phase
from zoneclass.core.working import Formula, Stage, Working
from zoneclass.physics import free_jet
from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA, GAS_CONSTANT, ZERO_CELSIUS_K
from zoneclass.physics.discharge import circle_area, gas_density, liquid_rate
from zoneclass.physics.rules import JET, SURROGATE
from zoneclass.release.record import Release
from zoneclass.substances.substance import Substance

_CLAUSE = Message("Surrogate")


def formula(symbol: str, unit: str, expression: str, name: Message, clause: str = _CLAUSE) -> Formula:
    """A step of the surrogate's working."""
    return Formula(Stage.SURROGATE, symbol, unit, expression, clause, name)


SYMBOLS = {
    "jet": "lnL",
    "cloud": "lnQ",
    "pressure": "lnP",
    "saturation": "s",
    "lfl": "LFL_pct",
    "gamma": "γ",
    "lightness": "b",
}
"""How the working writes each feature."""

_JET = Message("Free jet (Chen and Rodi)")
_MASS_LFL = formula("Y", "", "{LFL} × {M} / ({LFL} × {M} + (1 - {LFL}) × {Mair})", Message("LFL by mass"), _JET)
_EXIT = formula("pe", "Pa", "max({p} × (2 / ({γ} + 1))^({γ} / ({γ} - 1)), {pa})", Message("Pressure in the hole"), _JET)
_DENSITY = formula(
    "ρj",
    "kg/m³",
    "{p} × {M} / ({Z} × {R} × {T}) × ({pe} / {p})^(1 / {γ}) / (1 + (1 - {pa} / {pe}) / {γ})",
    Message("Density of the equivalent jet"),
    _JET,
)
_LENGTH = formula("L", "m", "{C} × {d} × sqrt({ρj} / {ρair}) / {Y}", Message("Free-jet length"), _JET)
_CLOUD = formula(
    "lnQ",
    "",
    "ln(π / 4 × {d}^2 × sqrt(2 × {ρ} × {pg}) / ({ρg} × {LFL}))",
    Message("Feature: flow of flammable cloud"),
)
_LOG_LENGTH = formula("lnL", "", "ln({L})", Message("Feature: jet length"))
_LOG_PRESSURE = formula("lnP", "", "ln({p} / {pa})", Message("Feature: pressure"))
_LIGHTNESS = formula("b", "", "max(1 - {M} / {Mair}, 0)", Message("Feature: buoyancy"))
_DEW = formula(
    "ps", "Pa", "{pa} × exp({Tr} × (1 - {Tb} / {T}))", Message("Rough vapour pressure"), Message("Trouton's rule")
)
_MIXED_DEW = formula("ps", "Pa", "", Message("Rough dew pressure"), Message("Trouton's rule, Raoult's law"))
_SATURATION = formula("s", "", "min({p} / {ps}, 1)", Message("Feature: nearness to condensing"))


class Leak(NamedTuple):
    """What the surrogate knows of a release, in the units of a model's ranges."""

    substance: Substance
    phase: Phase
    hole_mm: float
    pressure_barg: float
    temperature_c: float
    lfl_pct: float
    molar_mass: float
    z: float
    ambient_k: float
    liquid_density_kg_m3: float

    @property
    def key(self) -> str:
        """What a model files the substance's own fit under."""
        return self.substance.cas or self.substance.name.casefold()

    @property
    def pressure_pa(self) -> float:
        """The absolute pressure."""
        return self.pressure_barg * 1e5 + ATMOSPHERE_PA

    @property
    def boiling_point_c(self) -> float:
        """The boiling point; infinite if it is unknown."""
        return (self.substance.boiling_point_k or inf) - ZERO_CELSIUS_K

    def at(self, hole_mm: float, pressure_barg: float, temperature_c: float, lfl_pct: float) -> "Leak":
        """The same fluid under other conditions."""
        substance, phase, _, _, _, _, molar_mass, z, ambient_k, density = self
        return Leak(substance, phase, hole_mm, pressure_barg, temperature_c, lfl_pct, molar_mass, z, ambient_k, density)


def leak_of(release: Release) -> Leak | None:
    """The leak behind a release; None for a stated rate or an open surface."""
    if release.hole_m is None or release.pressure_pa is None:
        return None
    return Leak(
        release.substance,
        release.phase,
        release.hole_m * 1e3,
        (release.pressure_pa - ATMOSPHERE_PA) / 1e5,
        release.temperature_k - ZERO_CELSIUS_K,
        release.lfl * 100,
        release.molar_mass,
        min(release.z, 1.0),
        max(release.ambient_k, SURROGATE.least_ambient_c + ZERO_CELSIUS_K),
        release.spray.density_kg_m3 if release.spray else 0.0,
    )


def jet_length(leak: Leak, work: Working) -> float:
    """The distance to the LFL of a gas leak's free jet, in m."""
    pressure, kelvin = leak.pressure_pa, leak.temperature_c + ZERO_CELSIUS_K
    gamma, mass, hole, lfl = leak.substance.gamma, leak.molar_mass, leak.hole_mm / 1e3, leak.lfl_pct / 100
    fraction, air = free_jet.mass_fraction(lfl, mass), gas_density(AIR_MOLAR_MASS, leak.ambient_k)
    density = free_jet.source_density(pressure, kelvin, mass, gamma, leak.z)
    length = free_jet.jet_length(hole, density, air, fraction)
    if work.kept:
        exit_pa, state = free_jet.exit_pressure(pressure, gamma), {"p": pressure, "γ": gamma, "pa": ATMOSPHERE_PA}
        work.step(_MASS_LFL, fraction, LFL=lfl, M=mass, Mair=AIR_MOLAR_MASS)
        work.step(_EXIT, exit_pa, **state)
        work.step(_DENSITY, density, M=mass, Z=leak.z, R=GAS_CONSTANT, T=kelvin, pe=exit_pa, **state)
        work.step(_LENGTH, length, C=JET.decay, d=hole, ρj=density, ρair=air, Y=fraction)
    return length


def features_of(leak: Leak, work: Working) -> dict[str, float]:
    """The features of the leak's phase, by name."""
    features = _gas_features(leak, work) if leak.phase is Phase.GAS else {"cloud": _log_cloud(leak, work)}
    features["pressure"] = log(leak.pressure_pa / ATMOSPHERE_PA)
    if work.kept:
        work.step(_LOG_PRESSURE, features["pressure"], p=leak.pressure_pa, pa=ATMOSPHERE_PA)
    return features


def _gas_features(leak: Leak, work: Working) -> dict[str, float]:
    gas, length = leak.substance, jet_length(leak, work)
    pressure, kelvin = leak.pressure_pa, leak.temperature_c + ZERO_CELSIUS_K
    dew = _dew_pressure(gas, kelvin)
    jet, saturation = log(length), min(pressure / dew, 1.0)
    lightness = max(1 - leak.molar_mass / AIR_MOLAR_MASS, 0.0)
    if work.kept:
        work.step(_LOG_LENGTH, jet, L=length)
        if gas.boiling_point_k and not gas.components:
            work.step(_DEW, dew, pa=ATMOSPHERE_PA, Tr=SURROGATE.trouton, Tb=gas.boiling_point_k, T=kelvin)
        else:
            work.step(_MIXED_DEW, dew, T=kelvin)
        work.step(_SATURATION, saturation, p=pressure, ps=dew)
        work.step(_LIGHTNESS, lightness, M=leak.molar_mass, Mair=AIR_MOLAR_MASS)
    return {"jet": jet, "saturation": saturation, "lfl": leak.lfl_pct, "gamma": gas.gamma, "lightness": lightness}


def _dew_pressure(gas: Substance, temperature_k: float) -> float:
    """In Pa. A gas with no known boiling point is taken to be about to condense, which gives the longest jet."""
    if gas.components:
        return 1 / sum(share / _dew_pressure(part, temperature_k) for part, share in gas.components)
    return max(free_jet.rough_vapour_pressure(temperature_k, gas.boiling_point_k or temperature_k), 1.0)


def _log_cloud(leak: Leak, work: Working) -> float:
    """The logarithm of the m³/s of mixture at the LFL that the whole leak would make, at a Cd of 1."""
    hole, gauge, lfl = leak.hole_mm / 1e3, leak.pressure_barg * 1e5, leak.lfl_pct / 100
    density, vapour = leak.liquid_density_kg_m3, gas_density(leak.molar_mass, leak.ambient_k)
    value = log(liquid_rate(circle_area(hole), leak.pressure_pa, density) / (vapour * lfl))
    if work.kept:
        work.step(_CLOUD, value, d=hole, ρ=density, pg=gauge, ρg=vapour, LFL=lfl)
    return value
