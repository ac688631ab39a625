"""The rate at which gas leaves a hole, with its working."""

from functools import lru_cache

from zoneclass.core.messages import Message
from zoneclass.core.working import Formula, Stage, Working
from zoneclass.inputs.entry import record
from zoneclass.physics.constants import ATMOSPHERE_PA, GAS_CONSTANT
from zoneclass.physics.discharge import critical_pressure, gas_rate
from zoneclass.physics.expansion import Gas
from zoneclass.physics.real_gas import compressibility
from zoneclass.release.fluid import Fluid
from zoneclass.substances.substance import Substance

EXPANSION = Message("Peng-Robinson, at constant entropy")

_CRITICAL = Formula(
    Stage.RELEASE, "pc", "Pa", "{pa} × (({γ} + 1) / 2)^({γ} / ({γ} - 1))", "B.2", Message("Critical pressure")
)
_Z = Formula(Stage.RELEASE, "Z", "", "", Message("Peng-Robinson, at most 1"), Message("Compressibility"))
_SONIC = Formula(
    Stage.RELEASE,
    "Wg",
    "kg/s",
    "{Cd} × {S} × {p} × sqrt({γ} × {M} / ({Z} × {R} × {T}) × (2 / ({γ} + 1))^(({γ} + 1) / ({γ} - 1)))",
    "B.4",
    Message("Sonic release rate"),
)
_SUBSONIC = Formula(
    Stage.RELEASE,
    "Wg",
    "kg/s",
    "{Cd} × {S} × {p} × sqrt({M} / ({Z} × {R} × {T}) × 2 × {γ} / ({γ} - 1) × (1 - ({pa} / {p})^(({γ} - 1) / {γ})))"
    " × ({pa} / {p})^(1 / {γ})",
    "B.3",
    Message("Subsonic release rate"),
)


@lru_cache(maxsize=1024)
def gas_of(substance: Substance) -> Gas:
    """What the real-gas expansion needs to know of a substance."""
    critical = substance.critical_pressure_pa, substance.critical_temperature_k, substance.acentric_factor
    return Gas(substance.molar_mass, substance.gamma, *critical)


def gas_compressibility(fluid: Fluid, pressure_pa: float, work: Working) -> float:
    """Z behind the leak, never above 1. A gas that would condense has the Z of its saturated vapour."""
    gas = fluid.substance
    if gas.critical_pressure_pa is None or gas.critical_temperature_k is None:
        record(work, "z", 1.0)
        return 1.0
    pressure, acentric = min(pressure_pa, fluid.condensation_pa), gas.acentric_factor or 0.0
    critical_pa, critical_k = gas.critical_pressure_pa, gas.critical_temperature_k
    z = min(compressibility(pressure, fluid.temperature_k, critical_pa, critical_k, acentric), 1.0) if pressure else 1.0
    if work.kept:
        work.step(_Z, z, p=pressure, T=fluid.temperature_k, Pc=critical_pa, Tc=critical_k, ω=acentric)
    return z


def gas_leak(
    fluid: Fluid, area_m2: float, pressure_pa: float, cd: float, z: float, work: Working
) -> tuple[float, bool]:
    """The rate in kg/s, and whether the flow is sonic."""
    gas, temperature = fluid.substance, fluid.temperature_k
    critical = critical_pressure(gas.gamma)
    rate, sonic = gas_rate(area_m2, pressure_pa, temperature, gas.molar_mass, gas.gamma, cd, z), pressure_pa >= critical
    if work.kept:
        work.step(_CRITICAL, critical, pa=ATMOSPHERE_PA, γ=gas.gamma)
        state = {"p": pressure_pa, "pa": ATMOSPHERE_PA, "T": temperature, "R": GAS_CONSTANT, "Z": z}
        work.step(_SONIC if sonic else _SUBSONIC, rate, Cd=cd, S=area_m2, γ=gas.gamma, M=gas.molar_mass, **state)
    return rate, sonic
