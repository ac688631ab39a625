"""Sources whose rate comes from no leak: a stated rate, a battery, or a tank that is being filled."""

from typing import NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Grade, Phase
from zoneclass.core.working import Formula, Stage, Working
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.constants import GAS_CONSTANT, HYDROGEN_CAS
from zoneclass.physics.discharge import gas_density
from zoneclass.release.battery import Battery, battery_of
from zoneclass.release.fluid import Fluid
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
    "Our rule",
    Message("Saturated vapour pushed out by filling"),
)

SIZES = ("release_rate", "cells", "fill_rate", "hole", "hole_area", "relief_orifice", "pool_area")
"""The fields that say how much is released. The first that a row has is the one that counts."""


class Vent(NamedTuple):
    """A rate of gas or vapour in kg/s, and the field that it comes from."""

    field: str
    rate_kg_s: float
    battery: Battery | None = None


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
        return Vent("release_rate", source.release_rate)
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


def check_battery_gas(source: ReleaseSource, fluid: Fluid) -> None:
    """Refuse a battery that names another substance, such as its acid, which might pass as harmless."""
    if is_battery(source) and fluid.substance.cas != HYDROGEN_CAS:
        raise InputError(
            Message(
                "a battery gives off hydrogen, not {name}; write hydrogen or leave it blank", name=fluid.substance.name
            ),
            "substance",
        )
