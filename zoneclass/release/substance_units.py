"""Values that need the substance to become plain SI: a saturated pressure, a rate by volume, an LFL by mass."""

import math
from collections.abc import Callable, Mapping

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Phase
from zoneclass.core.working import NO_WORKING, Formula, Stage, Working
from zoneclass.inputs.entry import record
from zoneclass.inputs.glossary import FIELDS
from zoneclass.inputs.rules import STATED
from zoneclass.inputs.source import ReleaseSource, Stated
from zoneclass.inputs.values.units import StatedAs
from zoneclass.physics.constants import ATMOSPHERE_PA, GAS_CONSTANT, ZERO_CELSIUS_K
from zoneclass.physics.discharge import gas_density
from zoneclass.release.fluid import fluid_of
from zoneclass.release.liquid_leak import vapour_of
from zoneclass.substances.substance import Substance

SATURATED_LIQUID = NoteKind(
    "phase-assumed",
    Message(
        "A saturated fluid may leak as liquid or as vapour. Liquid, the larger release, was taken; state the "
        "phase if only vapour can reach this source."
    ),
)
VOLUME_UNDER_PRESSURE = NoteKind(
    "rate-basis",
    Message(
        "The release_rate was taken as a volume at atmospheric pressure. At the line's {bara:.3g} bar "
        "absolute it would be {ratio:.3g} times the mass: write it in Am³/h or acfm if so, and otherwise in "
        "Nm³/h, Sm³/h or scfm."
    ),
    review=True,
)
VOLUME_OF_LIQUID = NoteKind(
    "rate-basis",
    Message(
        "The fluid is a liquid here, and the release_rate was taken as a volume of its vapour. The same "
        "volume of liquid is hundreds of times the mass: give the rate in kg/s, or state the phase as gas."
    ),
    review=True,
)
OPEN_ENDED = NoteKind(
    "stated-open-ended",
    Message(
        "The {field} is given only as below {celsius:.4g} °C, and ours is not; that figure was used. Give the real one."
    ),
    review=True,
)

_SATURATED = Formula(Stage.RELEASE, "p", "Pa", "", Message("Vapour pressure"), Message("Saturation pressure"))
_RATE = Formula(
    Stage.RELEASE,
    "Wg",
    "kg/s",
    "{Qv} × {p} × {M} / ({R} × {T})",
    Message("Ideal gas"),
    Message("Release rate from its volume"),
)
_FILLING = Formula(
    Stage.RELEASE, "Qf", "m³/s", "{W} / {ρ}", Message("Mass balance"), Message("Fill rate from its mass")
)
_LFL = Formula(
    Stage.RELEASE,
    "LFL",
    "",
    "{LFLm} × {R} × {T} / ({pa} × {M})",
    Message("Ideal gas"),
    Message("LFL by volume, from that by mass"),
)


def plain_source(source: ReleaseSource, listed: Substance, work: Working, notes: list[Note]) -> ReleaseSource:
    """The source with each of its ``stated`` values as a plain number in its field."""
    waiting = {each.field: each for each in source.stated}
    source = source._replace(stated=())
    for name, convert in _CONVERSIONS.items():
        if name in waiting:
            source = convert(source, waiting[name], listed, work, notes)
    return source


def _below(source: ReleaseSource, stated: Stated, listed: Substance, work: Working, notes: list[Note]) -> ReleaseSource:
    """A flash or boiling point such as ``< 21``, which ours may well agree with."""
    celsius, ours = stated.value - ZERO_CELSIUS_K, getattr(listed, f"{stated.field}_k")
    work.input(stated.field, f"< {celsius:.4g}", "°C", stated.origin)
    ours = listed.boiling_point_k if ours is None else ours
    if ours is not None and ours <= stated.value:
        return source
    notes.append(OPEN_ENDED(field=stated.field, celsius=celsius))
    if stated.field == "flash_point":
        return source._replace(flash_point=stated.value)
    return source._replace(boiling_point=stated.value)


def _at_temperature(
    source: ReleaseSource, stated: Stated, _: Substance, work: Working, __: list[Note]
) -> ReleaseSource:
    record(work, "vapour_pressure", stated.value, stated.origin)
    return source._replace(vapour_pressure=stated.value, vapour_pressure_at=stated.at_k)


def _lfl(source: ReleaseSource, stated: Stated, listed: Substance, work: Working, _: list[Note]) -> ReleaseSource:
    molar_mass, temperature = source.molar_mass or listed.molar_mass, STATED.data_sheet_c + ZERO_CELSIUS_K
    lfl, (low, high) = stated.value / gas_density(molar_mass, temperature), FIELDS["lfl"].limits
    if not low <= lfl * 100 <= high:
        raise InputError(
            Message(
                "{value:.3g} kg/m³ of {name} is {lfl:.3g} vol%, not from {low:g} to {high:g}",
                value=stated.value,
                name=listed.name,
                lfl=lfl * 100,
                low=low,
                high=high,
            ),
            "lfl",
        )
    work.input("lfl", stated.value, "kg/m³", stated.origin)
    work.step(_LFL, lfl, LFLm=stated.value, R=GAS_CONSTANT, T=temperature, pa=ATMOSPHERE_PA, M=molar_mass)
    return source._replace(lfl=lfl)


def _saturated(
    source: ReleaseSource, stated: Stated, listed: Substance, work: Working, notes: list[Note]
) -> ReleaseSource:
    fluid = fluid_of(source._replace(phase=Phase.GAS), listed, NO_WORKING, [])
    equilibrium, temperature = fluid.substance.equilibrium, fluid.temperature_k
    if equilibrium is None:
        raise InputError(
            Message("the vapour pressure of {name} is unknown; give the pressure as a number", name=listed.name),
            "pressure",
        )
    pressure = equilibrium.vapour_pressure_pa(temperature)
    if math.isinf(pressure):
        raise InputError(
            Message(
                "{name} can't be saturated at {temperature:.4g} °C, where it is never liquid; give its temperature, "
                "or the pressure as a number",
                name=listed.name,
                temperature=temperature - ZERO_CELSIUS_K,
            ),
            "pressure",
        )
    work.input("pressure", "saturated", "", stated.origin)
    work.step(_SATURATED, pressure, T=temperature)
    if source.phase is None:
        notes.append(SATURATED_LIQUID())
        record(work, "phase", Phase.LIQUID)
        source = source._replace(phase=Phase.LIQUID)
    return source._replace(pressure=pressure)


def _rate(source: ReleaseSource, stated: Stated, listed: Substance, work: Working, notes: list[Note]) -> ReleaseSource:
    """The mass in a volume of gas: at its own reference conditions, or else at the source's temperature."""
    fluid = fluid_of(source._replace(release_rate=stated.value), listed, NO_WORKING, [])
    pressure, line = ATMOSPHERE_PA, source.pressure or ATMOSPHERE_PA
    if stated.basis is StatedAs.LINE_VOLUME:
        pressure = max(line, ATMOSPHERE_PA)
    elif stated.basis is StatedAs.VOLUME and line > ATMOSPHERE_PA * (1 + STATED.line_pressure_share):
        notes.append(VOLUME_UNDER_PRESSURE(bara=line / 1e5, ratio=line / ATMOSPHERE_PA))
    molar_mass, temperature = fluid.substance.molar_mass, stated.at_k or fluid.temperature_k
    if fluid.phase is Phase.LIQUID and fluid.substance.flammable:
        molar_mass = max(molar_mass, source.molar_mass or vapour_of(fluid).molar_mass)
        if stated.at_k is None:
            notes.append(VOLUME_OF_LIQUID())
    rate = stated.value * gas_density(molar_mass, temperature) * pressure / ATMOSPHERE_PA
    work.input("release_rate", stated.value, "m³/s", stated.origin)
    work.step(_RATE, rate, Qv=stated.value, p=pressure, M=molar_mass, R=GAS_CONSTANT, T=temperature)
    return source._replace(release_rate=rate)


def _fill_rate(source: ReleaseSource, stated: Stated, listed: Substance, work: Working, _: list[Note]) -> ReleaseSource:
    """The volume in a mass flow of liquid."""
    density = source.liquid_density
    if density is None and listed.equilibrium:
        temperature = fluid_of(source._replace(phase=Phase.LIQUID), listed, NO_WORKING, []).temperature_k
        density = listed.equilibrium.liquid_density_kg_m3(temperature)
    if density is None:
        raise InputError(
            Message("the liquid density of {name} is unknown; give liquid_density", name=listed.name), "liquid_density"
        )
    work.input("fill_rate", stated.value, "kg/s", stated.origin)
    work.step(_FILLING, stated.value / density, W=stated.value, ρ=density)
    return source._replace(fill_rate=stated.value / density)


# In this order, since each may rest on those before it.
_CONVERSIONS: Mapping[str, Callable[[ReleaseSource, Stated, Substance, Working, list[Note]], ReleaseSource]] = {
    "flash_point": _below,
    "boiling_point": _below,
    "vapour_pressure": _at_temperature,
    "lfl": _lfl,
    "pressure": _saturated,
    "release_rate": _rate,
    "fill_rate": _fill_rate,
}
