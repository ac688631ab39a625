"""Sources whose rate comes from no leak: a stated rate, a battery, or a tank that is being filled."""

from typing import NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Grade, Phase
from zoneclass.core.working import OUR_RULE, Formula, Stage, Working
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.constants import ATMOSPHERE_PA, GAS_CONSTANT, HYDROGEN_CAS
from zoneclass.physics.discharge import circle_area, gas_density
from zoneclass.physics.expansion import driving_pressure
from zoneclass.release.battery import Battery, battery_of
from zoneclass.release.fluid import Fluid
from zoneclass.release.gas_leak import EXPANSION, gas_of
from zoneclass.release.liquid_leak import boils_at, pool_temperature, surface_vapour

BOILING_TANK = NoteKind(
    "boiling-surface",
    Message(
        "This fluid boils in the open, so its vent passes more than filling pushes out. Give the vent's release_rate."
    ),
    review=True,
)

_FILLING = Formula(
    Stage.RELEASE,
    "Wg",
    "kg/s",
    "{Qf} × {pv} × {M} / ({R} × {T})",
    OUR_RULE,
    Message("Saturated vapour pushed out by filling"),
)

_DRIVE = Formula(Stage.JET, "p0", "Pa", "", EXPANSION, Message("Pressure that drives the stated rate"))

SIZES = ("release_rate", "cells", "fill_rate", "hole", "hole_area", "relief_orifice", "pool_area")
"""The fields that say how much is released. The first that a row has is the one that counts."""


class Vent(NamedTuple):
    """A rate of gas or vapour in kg/s, and the field that it comes from."""

    field: str
    rate_kg_s: float
    battery: Battery | None = None
    of_gas: bool = False  # whether it is a stated flow of gas, which may leave as a jet
    pressure_pa: float | None = None  # behind that flow, where its bore or its pressure is known


def is_battery(source: ReleaseSource) -> bool:
    """Whether the row describes a battery, wholly or in part, and not its rate."""
    if source.cells is None and source.capacity is not None:
        return source.item is None and all(getattr(source, name) is None for name in SIZES)
    return source.cells is not None and source.release_rate is None


def usual_grade(source: ReleaseSource) -> Grade:
    """A battery gasses all the time, a tank breathes whenever it is filled, and anything else leaks only by fault."""
    if is_battery(source):
        return Grade.CONTINUOUS
    return Grade.SECONDARY if source.fill_rate is None else Grade.PRIMARY


def vent_of(source: ReleaseSource, fluid: Fluid, work: Working, notes: list[Note]) -> Vent | Note | None:
    """The source's vent, or why it has no rate; None for a leak or an open surface."""
    if source.release_rate is not None:
        if fluid.phase is Phase.LIQUID and not boils_at(fluid.substance, fluid.temperature_k):
            return Vent("release_rate", source.release_rate)
        pressure = _pressure_behind(source, source.release_rate, fluid, work)
        return Vent("release_rate", source.release_rate, None, bool(pressure or not source.pool_area), pressure)
    if is_battery(source):
        battery = battery_of(source, work, notes)
        return Vent("cells", battery.hydrogen_kg_s, battery)
    if source.fill_rate is None:
        return None
    if fluid.phase is Phase.GAS or boils_at(fluid.substance, max(fluid.temperature_k, fluid.ambient_k)):
        return BOILING_TANK()
    (pressure, molar_mass), temperature = surface_vapour(source, fluid, "fill_rate", work), pool_temperature(fluid)
    rate = source.fill_rate * gas_density(molar_mass, temperature, pressure)
    work.step(_FILLING, rate, Qf=source.fill_rate, pv=pressure, M=molar_mass, R=GAS_CONSTANT, T=temperature)
    return Vent("fill_rate", rate)


def _pressure_behind(source: ReleaseSource, rate_kg_s: float, fluid: Fluid, work: Working) -> float | None:
    """The pressure as given, or what drives the rate through the bore if that is less: a slower jet reaches further."""
    pressure = source.pressure if source.pressure and source.pressure > ATMOSPHERE_PA + 1e-3 else None
    if bore := source.hole_area or (source.hole and circle_area(source.hole)):
        cd = source.cd or 1.0
        needed = driving_pressure(gas_of(fluid.substance), rate_kg_s / (cd * bore), fluid.temperature_k)
        work.step(_DRIVE, needed, W=rate_kg_s, Cd=cd, S=bore)
        return min(pressure or needed, needed)
    return pressure


def check_battery_gas(source: ReleaseSource, fluid: Fluid) -> None:
    """Refuse a battery that names another substance, such as its acid, which might pass as harmless."""
    if is_battery(source) and fluid.substance.cas != HYDROGEN_CAS:
        raise InputError(
            Message(
                "a battery gives off hydrogen, not {name}; write hydrogen or leave it blank", name=fluid.substance.name
            ),
            "substance",
        )
