"""From a described source to what it releases. Nothing here depends on the other sources of its room."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from math import sqrt
from typing import Any, NamedTuple

from zoneclass.core.errors import InputError
from zoneclass.core.messages import Message
from zoneclass.core.notes import Note, NoteKind
from zoneclass.core.terms import Edition, Grade, Phase, ReleaseType
from zoneclass.core.working import NO_WORKING, Formula, Stage, Working
from zoneclass.inputs.entry import record
from zoneclass.inputs.source import ReleaseSource
from zoneclass.physics.constants import AIR_MOLAR_MASS, ATMOSPHERE_PA, GAS_CONSTANT, ZERO_CELSIUS_K
from zoneclass.physics.discharge import circle_diameter, critical_pressure, gas_density
from zoneclass.physics.rules import IEC
from zoneclass.release.fluid import Fluid, fluid_of
from zoneclass.release.gas_leak import gas_compressibility, gas_leak
from zoneclass.release.holes import find_item, hole_area
from zoneclass.release.liquid_leak import (
    Spray,
    VapourRate,
    boils_at,
    flash_point_notes,
    is_below_flash_point,
    liquid_emission,
    spray_of,
    vapour_of,
)
from zoneclass.release.record import Assessment, Release
from zoneclass.release.substance_units import plain_source
from zoneclass.release.vents import SIZES, Vent, check_battery_gas, usual_grade, vent_of
from zoneclass.substances.substance import Substance

NOT_FLAMMABLE = NoteKind("not-flammable", Message("{name} is not flammable."))
NO_OVERPRESSURE = NoteKind(
    "no-overpressure",
    Message(
        "At {barg:.3g} barg nothing drives a leak, so no rate can be worked out. Give the highest pressure "
        "at the leak (with any liquid head), or a release_rate or pool_area."
    ),
    review=True,
)
BOILING_SURFACE = NoteKind(
    "boiling-surface",
    Message("This open surface boils, and equation B.6 holds only below the boiling point. Give its release_rate."),
    review=True,
)
RATE_TOO_LOW = NoteKind(
    "rate-below-computed",
    Message("The {used} given was used, for {given:.3g} kg/s, but the {field} would give {computed:.3g} kg/s."),
    review=True,
)
MIST = NoteKind(
    "mist",
    Message(
        "Under pressure this liquid can leak as a mist, which burns even below the flash point. State mist as yes to "
        "zone its spray, or as no to leave it out."
    ),
    review=True,
)
MIST_UNSIZED = NoteKind(
    "mist", Message("The mist is to be zoned, but nothing sizes the leak. Give its hole or its item."), review=True
)
MIST_ZONED = NoteKind("mist-zoned", Message("The leak is zoned as a mist, since mist is stated as yes."))
MIST_LEFT_OUT = NoteKind("mist-left-out", Message("A mist from this leak is not zoned, since mist is stated as no."))

# What to change in a source to find its release at worst, by the code of a note that asks for review.
_AT_WORST: Mapping[str, Mapping[str, Any]] = {
    "mist": {"mist": True},
    "phase-uncertain": {"phase": Phase.LIQUID},
    "phase-conflict": {"phase": Phase.LIQUID},
    "fraction-below-computed": {"evaporating_fraction": None},
    "lfl-above-table": {"lfl": None},
}

_ABSOLUTE = Formula(Stage.RELEASE, "p", "Pa", "{pg} + {pa}", Message("Annex B"), Message("Absolute pressure"))
_VAPOUR = Formula(Stage.RELEASE, "LFL", "", "", Message("Raoult, Le Chatelier"), Message("LFL of the vapour"))
_DENSITY = Formula(Stage.RELEASE, "ρg", "kg/m³", "{pa} × {M} / ({R} × {Ta})", "B.5", Message("Gas density"))
_QC = Formula(
    Stage.RELEASE, "Qc", "m³/s", "{Wg} / ({ρg} × {k} × {LFL})", Message("Annex C"), Message("Release characteristic")
)


class Evaporation(NamedTuple):
    """How pools evaporate: the edition's formula, and the air speed in m/s over one on the ground (True) or not."""

    edition: Edition
    air_speed: Callable[[bool], float]


def assess(source: ReleaseSource, listed: Substance, pools: Evaporation, work: Working) -> Assessment:
    """Work out what ``source`` releases, and what it would release if the doubts about it went the wrong way."""
    found = _assess(source, listed, pools, work)
    changes: dict[str, Any] = {}
    for note in found.notes:
        if note.kind is RATE_TOO_LOW:
            changes[str(note.values["used"])] = None
        elif note.kind.review:
            changes |= _AT_WORST.get(note.code, {})
    if not changes:
        return found
    return found._replace(in_doubt=True, at_worst=_release_with(found.source, changes, listed, pools))


def _assess(source: ReleaseSource, listed: Substance, pools: Evaporation, work: Working) -> Assessment:
    notes: list[Note] = []
    if source.stated:
        source = plain_source(source, listed, work, notes)
    if work.kept and source.pressure is not None:
        work.step(_ABSOLUTE, source.pressure, pg=source.pressure - ATMOSPHERE_PA, pa=ATMOSPHERE_PA)
    fluid = fluid_of(source, listed, work, notes)
    notes[:0] = fluid.substance.notes
    grade = source.grade or usual_grade(source)
    if work.kept and source.grade is None:
        record(work, "grade", grade)
    check_battery_gas(source, fluid)
    if not fluid.substance.flammable:
        notes.append(NOT_FLAMMABLE(name=listed.name[:1].upper() + listed.name[1:]))
        return Assessment(source, fluid, grade, tuple(notes), harmless=True)
    if fluid.phase is Phase.LIQUID and is_below_flash_point(source, fluid):
        return _below_flash_point(source, fluid, grade, pools, work, notes)
    vent = vent_of(source, fluid, work, notes)
    if isinstance(vent, Note):
        return Assessment(source, fluid, grade, (*notes, vent))
    if vent:
        area = None
        notes += _larger_size(source, vent, listed, pools)
    else:
        area = hole_area(source, work, notes)
        if obstacle := _why_no_rate(source, fluid, area):
            return Assessment(source, fluid, grade, (*notes, obstacle))
        area = area if _is_pressurised(source) else None
    release = _release(source, fluid, grade, vent or area, pools, work, notes)
    return Assessment(source, fluid, grade, tuple(notes), False, area, release)


def _below_flash_point(
    source: ReleaseSource, fluid: Fluid, grade: Grade, pools: Evaporation, work: Working, notes: list[Note]
) -> Assessment:
    """A liquid that gives off no flammable vapour. Under pressure, ``mist`` says whether to zone its spray."""
    notes += flash_point_notes(source, fluid)
    if not _is_pressurised(source) or _is_only_a_tank(source):
        return Assessment(source, fluid, grade, tuple(notes), harmless=True)
    if not source.mist:
        notes.append(MIST() if source.mist is None else MIST_LEFT_OUT())
        return Assessment(source, fluid, grade, tuple(notes), harmless=True)
    area = hole_area(source, work, notes)
    if area is None:
        return Assessment(source, fluid, grade, (*notes, MIST_UNSIZED()))
    release = _release(source, fluid, grade, area, pools, work, notes)._replace(mist=True)
    return Assessment(source, fluid, grade, (*notes, MIST_ZONED()), False, area, release)


def _is_only_a_tank(source: ReleaseSource) -> bool:
    """Whether the row describes a tank that is being filled, and no leak."""
    sized = source.hole or source.hole_area or source.relief_orifice
    return source.fill_rate is not None and not sized and (source.item is None or find_item(source.item) == "vent")


def _release_with(
    source: ReleaseSource, changes: Mapping[str, Any], listed: Substance, pools: Evaporation
) -> Release | None:
    """The release of the source with some of its fields changed, if it then has one."""
    with suppress(InputError):
        return _assess(source._replace(**changes), listed, pools, NO_WORKING).release
    return None


def _larger_size(source: ReleaseSource, vent: Vent, listed: Substance, pools: Evaporation) -> list[Note]:
    """A note for review if another field that sizes the release would give more than the vent's rate."""
    if vent.pressure_pa and source.item and find_item(source.item) in ("vent", "relief valve"):
        return []  # Its hole is the bore of the outlet, and its pressure is that behind the valve.
    if vent.field == "fill_rate" and source.item and find_item(source.item) == "vent":
        return []  # Its hole is the vent's bore, and its pressure is the tank's.
    others = [name for name in SIZES if name != vent.field and getattr(source, name) is not None]
    if source.release_rate is None and source.item and _is_pressurised(source):
        others.append("item")  # A tank's or a battery's figures may stand on the rows of nearby leaks too.
    other = _release_with(source, {vent.field: None}, listed, pools) if others else None
    if other and other.vapour_rate_kg_s > vent.rate_kg_s * IEC.stated_rate_ratio:
        return [RATE_TOO_LOW(used=vent.field, given=vent.rate_kg_s, computed=other.vapour_rate_kg_s, field=others[0])]
    return []


def _is_pressurised(source: ReleaseSource) -> bool:
    return source.pressure is not None and source.pressure > ATMOSPHERE_PA * (1 + 1e-12)


def _why_no_rate(source: ReleaseSource, fluid: Fluid, area_m2: float | None) -> Note | None:
    """Why neither the hole nor an open surface gives a rate."""
    pool = source.pool_area is not None and fluid.phase is Phase.LIQUID
    if area_m2 is not None:
        if source.pressure is None:
            raise InputError(
                Message("a leak needs a pressure; give it, or give release_rate or pool_area alone"), "pressure"
            )
        if _is_pressurised(source):
            return None
        if not pool:
            return NO_OVERPRESSURE(barg=round((source.pressure - ATMOSPHERE_PA) / 1e5, 9))
    elif not pool:
        raise InputError(
            Message("the fluid is a gas here, so it forms no pool; give a hole or a release_rate"), "pool_area"
        )
    return BOILING_SURFACE() if boils_at(fluid.substance, max(fluid.temperature_k, fluid.ambient_k)) else None


def _release(
    source: ReleaseSource,
    fluid: Fluid,
    grade: Grade,
    size: Vent | float | None,
    pools: Evaporation,
    work: Working,
    notes: list[Note],
) -> Release:
    """The release of a vent, of a hole of this area in m², or with no ``size`` of an open surface."""
    vent, area = (size, None) if isinstance(size, Vent) else (None, size)
    liquid, cd, z, subsonic_rate = fluid.phase is Phase.LIQUID, source.cd or 1.0, source.z or 1.0, None
    if work.kept and area is not None and source.cd is None:
        record(work, "cd", cd)
    spray = spray_of(source, fluid, area, cd, work, notes) if liquid and area is not None else None
    lfl, molar_mass = _in_the_air(source, fluid, spray, work)

    if vent:
        emission = VapourRate(vent.rate_kg_s)
    elif liquid:
        emission = liquid_emission(source, fluid, spray, pools.air_speed(spray is not None), pools.edition, work)
    else:
        assert area is not None and source.pressure is not None
        z = source.z or gas_compressibility(fluid, source.pressure, work)
        rate, sonic = gas_leak(fluid, area, source.pressure, cd, z, work)
        emission = VapourRate(rate)
        if sonic:
            critical = critical_pressure(fluid.substance.gamma)
            subsonic_z = source.z or gas_compressibility(fluid, critical, NO_WORKING)
            subsonic_rate = rate * critical / source.pressure * sqrt(z / subsonic_z)

    heaviness, release_type, k = 1.0 if liquid else _heaviness(molar_mass, fluid), source.release_type, source.k
    if release_type is None:
        slow_type = ReleaseType.HEAVY if heaviness == 1 else ReleaseType.DIFFUSIVE
        release_type = slow_type if subsonic_rate is None else ReleaseType.JET
    if k is None:
        k = IEC.default_k_blend if fluid.substance.varying_composition else 1.0

    rate, vapour_density = emission.at(0.0), gas_density(molar_mass, fluid.ambient_k)
    qc = rate / (vapour_density * k * lfl)
    if work.kept:
        for name, default in (("release_type", release_type), ("k", k)):
            if getattr(source, name) is None:
                record(work, name, default)
        work.step(_DENSITY, vapour_density, pa=ATMOSPHERE_PA, M=molar_mass, R=GAS_CONSTANT, Ta=fluid.ambient_k)
        work.step(_QC, qc, Wg=rate, ρg=vapour_density, k=k, LFL=lfl)
    surface = source.pool_area is not None and (size is None or source.release_rate is not None)
    return Release(
        source=source,
        substance=fluid.substance,
        grade=grade,
        phase=fluid.phase,
        pressure_pa=None if area is None else source.pressure,
        temperature_k=fluid.temperature_k,
        ambient_k=fluid.ambient_k,
        hole_m=None if area is None else circle_diameter(area),
        cd=cd,
        z=z,
        k=k,
        lfl=lfl,
        molar_mass=molar_mass,
        vapour_density_kg_m3=vapour_density,
        light=not liquid and _relative_density(molar_mass, fluid) < IEC.light_gas_density,
        heavy=heaviness == 1 or release_type is ReleaseType.HEAVY,
        heaviness=heaviness,
        spray=spray,
        battery=vent.battery if vent else None,
        emission=emission,
        vapour_rate_kg_s=rate,
        qc=qc,
        release_type=release_type,
        subsonic_qc=subsonic_rate and subsonic_rate / (vapour_density * k * lfl),
        pool_share=1 - emission.direct / rate if spray and rate else float(surface),
        open_liquid=surface or (liquid and _is_open_to_air(source)) or _vents_a_liquid(source, fluid, vent),
        mist=False,
        gas_vent=vent is not None and vent.of_gas,
        vent_pressure_pa=vent.pressure_pa if vent else None,
    )


def _is_open_to_air(source: ReleaseSource) -> bool:
    """Whether the row states a pool, or its item is a vent or an open surface."""
    return source.pool_area is not None or find_item(source.item or "") in ("vent", "open surface")


def _vents_a_liquid(source: ReleaseSource, fluid: Fluid, vent: Vent | None) -> bool:
    """Whether a tank is being filled, or a stated rate is the vapour of something that is liquid in the open."""
    if vent is None or vent.battery:
        return False
    return not vent.of_gas or source.fill_rate is not None or (fluid.substance.boiling_point_k or 0.0) > fluid.ambient_k


def _in_the_air(source: ReleaseSource, fluid: Fluid, spray: Spray | None, work: Working) -> tuple[float, float]:
    """The LFL and molar mass of what reaches the air.

    Where only part of a liquid mixture evaporates, they are those of the whole mixture or of its first vapour,
    whichever makes more flammable cloud from a kilogram.
    """
    whole = fluid.substance
    assert whole.lfl is not None
    if fluid.phase is Phase.LIQUID and whole.components and not (spray and spray.airborne == 1):
        vapour = vapour_of(fluid)
        lfl, molar_mass = source.lfl or vapour.lfl or whole.lfl, source.molar_mass or vapour.molar_mass
        if lfl * molar_mass < whole.lfl * whole.molar_mass:
            work.step(_VAPOUR, lfl, M=molar_mass)
            return lfl, molar_mass
    return whole.lfl, whole.molar_mass


def _heaviness(molar_mass: float, fluid: Fluid) -> float:
    """1 for a heavy gas and 0 for another. It rises over the last 20 K before cold makes a gas heavy."""
    at_ambient = molar_mass / AIR_MOLAR_MASS
    if at_ambient > IEC.heavy_gas_density:
        return 1.0
    heavy_below_k = min(IEC.cold_gas_c + ZERO_CELSIUS_K - 1e-6, fluid.ambient_k * at_ambient / IEC.heavy_gas_density)
    return min(max(1 - (fluid.temperature_k - heavy_below_k) / IEC.heavy_onset_k, 0.0), 1.0)


def _relative_density(molar_mass: float, fluid: Fluid) -> float:
    """The density relative to air. Very cold gas, such as boil-off, is as dense as its own temperature makes it."""
    cold = fluid.temperature_k < IEC.cold_gas_c + ZERO_CELSIUS_K - 1e-6
    return molar_mass / AIR_MOLAR_MASS * (fluid.ambient_k / fluid.temperature_k if cold else 1.0)
