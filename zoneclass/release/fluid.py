"""The fluid behind a source: its properties with the user's overrides, its temperature and its phase."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import GasGroup, Phase
from zoneclass.core.working import Formula, Origin, Stage, Working
from zoneclass.inputs.entry import record
from zoneclass.inputs.rules import STATED
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.constants import ATMOSPHERE_PA, ZERO_CELSIUS_K
from zoneclass.physics.rules import IEC
from zoneclass.release.stated_volatility import with_volatility
from zoneclass.substances.data.ratings import temperature_class
from zoneclass.substances.substance import Substance

STATED_GAS = NoteKind(
    "phase-conflict",
    Message(
        "The phase is stated as gas, but at {celsius:.4g} °C the vapour pressure is {vapour:.3g} bar "
        "absolute, below the {bara:.3g} bar absolute given, so the fluid would be liquid. Gas was used; a "
        "liquid would leak much more."
    ),
    review=True,
)
STATED_LIQUID = NoteKind(
    "phase-conflict",
    Message(
        "The phase is stated as liquid, but at {celsius:.4g} °C the vapour pressure is above the {bara:.3g} "
        "bar absolute given, so the fluid would be gas. Liquid was used; check the pressure and the "
        "temperature."
    ),
    review=True,
)
NEAR_SATURATION = NoteKind(
    "phase-uncertain",
    Message(
        "The gas is close to condensing ({bara:.3g} against {vapour:.3g} bar absolute). If liquid can reach "
        "this source the zone is much larger: state the phase."
    ),
    review=True,
)
NAMED_LIQUID = NoteKind(
    "phase-uncertain",
    Message(
        "The name says that the fluid is liquefied, but its pressure and temperature say gas. It was taken "
        "as {phase}; state the phase."
    ),
    review=True,
)
AT_BOILING_POINT = NoteKind(
    "temperature-assumed",
    Message(
        "No temperature is given and this fluid can't be liquid at ambient; its boiling point, {celsius:.0f} "
        "°C, was used."
    ),
)
HIGHER_LFL = NoteKind(
    "lfl-above-table",
    Message("The LFL given, {given:.3g}%, is above our table's {table:.3g}%; that makes the zone smaller."),
)
MUCH_HIGHER_LFL = replace(HIGHER_LFL, review=True)
LAXER_RATING = NoteKind(
    "rating-below-table",
    Message("The value given allows {given} equipment, where our table asks for {table}."),
    review=True,
)

_CONDENSES = Formula(
    Stage.RELEASE, "ps", "Pa", "", Message("Vapour pressure"), Message("Pressure above which there is liquid")
)
_PHASE = Formula(Stage.RELEASE, "phase", "", "", Message("Liquid if p > ps"), Message("Phase"))

_OVERRIDES = {
    "lfl": "lfl",
    "molar_mass": "molar_mass",
    "gamma": "gamma",
    "gas_group": "gas_group",
    "autoignition": "autoignition_k",
}
_NO_OVERRIDES = (None,) * len(_OVERRIDES)


class Fluid(NamedTuple):
    """The state behind the source. ``condensation_pa`` is infinite where the fluid can't be liquid."""

    substance: Substance
    phase: Phase
    temperature_k: float
    ambient_k: float
    condensation_pa: float


def fluid_of(source: ReleaseSource, listed: Substance, work: Working, notes: list[Note]) -> Fluid:
    """The fluid of a source whose substance, without the source's overrides, is ``listed``."""
    given = (source.lfl, source.molar_mass, source.gamma, source.gas_group, source.autoignition)
    substance = listed
    if given != _NO_OVERRIDES:
        substance = _overridden(listed, given)
        notes += _less_cautious(substance, listed)
    if work.kept:
        for name, attribute in _OVERRIDES.items():
            if getattr(source, name) is None and (value := getattr(substance, attribute)) is not None:
                record(work, name, value, Origin.TABLE, substance.sources.get(attribute, ""))

    ambient = source.ambient_temperature
    if ambient is None:
        ambient = IEC.default_ambient_c + ZERO_CELSIUS_K
        record(work, "ambient_temperature", ambient)
    temperature = source.temperature or _default_temperature(source, substance, ambient, work, notes)
    if (source.flash_point, source.boiling_point, source.vapour_pressure) != (None, None, None):
        substance = with_volatility(source, substance, temperature, work, notes)
    condensation = _condensation_pressure(substance, temperature)
    phase = _phase(source, substance, temperature, condensation, work, notes if substance.flammable else [])
    return Fluid(substance, phase, temperature, ambient, math.inf if condensation is None else condensation)


@lru_cache(maxsize=1024)
def _overridden(listed: Substance, given: tuple[Any, ...]) -> Substance:
    changes = {attribute: value for attribute, value in zip(_OVERRIDES.values(), given, strict=True) if value}
    if "lfl" in changes and listed.ufl is not None and changes["lfl"] >= listed.ufl:
        raise InputError(
            Message(
                "an LFL of {lfl:.1%} is not below the UFL of {name}, {ufl:.1%}",
                lfl=changes["lfl"],
                name=listed.name,
                ufl=listed.ufl,
            ),
            "lfl",
        )
    sources = {**listed.sources, **dict.fromkeys(changes, "given")}
    return replace(listed, **changes, sources=sources, notes=listed.notes_without(changes))


def _less_cautious(given: Substance, listed: Substance) -> Iterator[Note]:
    """A note for each override that makes the zone smaller, or the equipment less protected, than our table would."""
    if given.lfl and listed.lfl and given.lfl > listed.lfl * 1.001:
        kind = MUCH_HIGHER_LFL if given.lfl > listed.lfl * IEC.lfl_review_ratio else HIGHER_LFL
        yield kind(given=given.lfl * 100, table=listed.lfl * 100)
    classes = [temperature_class(each.autoignition_k) for each in (given, listed)]
    for ours, tables in ((given.gas_group, listed.gas_group), classes):
        if ours and tables and _severity(ours) < _severity(tables):
            yield LAXER_RATING(given=ours, table=tables)


def _severity(rating: str) -> int:
    """How onerous a gas group is, or a temperature class from T1 to T6."""
    return rating.severity() if isinstance(rating, GasGroup) else int(rating.removeprefix("T"))


def _condensation_pressure(substance: Substance, temperature_k: float) -> float | None:
    return substance.equilibrium.condensation_pressure_pa(temperature_k) if substance.equilibrium else None


def _default_temperature(
    source: ReleaseSource, substance: Substance, ambient_k: float, work: Working, notes: list[Note]
) -> float:
    temperature = ambient_k
    liquid = source.phase is Phase.LIQUID or (source.phase is None and substance.stored_liquid)
    if liquid and substance.boiling_point_k and _condensation_pressure(substance, ambient_k) == math.inf:
        temperature = substance.boiling_point_k
        notes.append(AT_BOILING_POINT(celsius=temperature - ZERO_CELSIUS_K))
    record(work, "temperature", temperature)
    return temperature


def _phase(
    source: ReleaseSource,
    substance: Substance,
    temperature_k: float,
    condensation_pa: float | None,
    work: Working,
    notes: list[Note],
) -> Phase:
    pressure = ATMOSPHERE_PA if source.pressure is None else source.pressure
    leaks = source.release_rate is None and source.pressure is not None
    if condensation_pa is None:
        return source.phase or _phase_without_vapour_pressure(source, substance, temperature_k)
    computed = Phase.LIQUID if pressure > condensation_pa else Phase.GAS
    saturation = pressure / condensation_pa if condensation_pa else math.inf
    if work.kept and condensation_pa < math.inf:
        work.step(_CONDENSES, condensation_pa, T=temperature_k)
    phase = source.phase or computed
    if source.phase is None and source.pool_area is not None and not leaks and source.release_rate is None:
        phase = Phase.LIQUID
    elif leaks and (computed is not phase or (source.phase is None and computed is Phase.GAS)):
        facts = {"celsius": temperature_k - ZERO_CELSIUS_K, "bara": pressure / 1e5, "vapour": condensation_pa / 1e5}
        near = saturation > IEC.near_saturation
        if source.phase is Phase.GAS:
            notes.extend([] if _is_saturated(substance, pressure, temperature_k) else [STATED_GAS(**facts)])
        elif source.phase is Phase.LIQUID:
            notes.extend([] if near else [STATED_LIQUID(**facts)])
        elif substance.stored_liquid:
            phase = Phase.LIQUID if saturation > IEC.named_liquid_saturation else Phase.GAS
            notes.append(NAMED_LIQUID(phase=phase))
        elif near:
            notes.append(NEAR_SATURATION(**facts))
    if work.kept and source.phase is None:
        work.step(_PHASE, phase, p=pressure, ps=condensation_pa if condensation_pa < math.inf else Message("none"))
    return phase


def _is_saturated(substance: Substance, pressure_pa: float, temperature_k: float) -> bool:
    """Whether a gas at this pressure can be the vapour over its own liquid, as in the top of a tank."""
    assert substance.equilibrium is not None
    margin = 1 + STATED.saturation_margin
    dew, bubble = (
        substance.equilibrium.condensation_pressure_pa(temperature_k),
        substance.equilibrium.vapour_pressure_pa(temperature_k),
    )
    if pressure_pa <= dew * margin:
        return True
    return pressure_pa <= bubble * margin < math.inf and (substance.stored_liquid or pressure_pa >= bubble / margin)


def _phase_without_vapour_pressure(source: ReleaseSource, substance: Substance, temperature_k: float) -> Phase:
    if substance.boiling_point_k is not None and temperature_k < substance.boiling_point_k:
        return Phase.LIQUID
    if source.release_rate is not None or not substance.flammable:
        return Phase.GAS
    raise InputError(
        Message("the vapour pressure of {name} is unknown, so state its phase", name=substance.name), "phase"
    )
